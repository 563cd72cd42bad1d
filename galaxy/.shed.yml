name: signcore
owner: signcore
description: Find where a signed regulatory network and expression data disagree
long_description: |
  signcore thresholds expression data into up and down, checks it against a network of activations and
  inhibitions, lists and draws the minimal inconsistent cores, ranks the regulators that changed, and proposes
  repairs and predictions.
# A publisher puts the project's own addresses here: see docs/galaxy.md. Until then, the home page is the method's paper.
homepage_url: https://doi.org/10.1017/S1471068410000554
remote_repository_url: ""
categories:
  - Systems Biology
  - Transcriptomics
type: unrestricted
# Listed one by one: auto_tool_repositories would take in the data manager, whatever is excluded.
repositories:
  signcore_agreement:
    description: signcore agreement, from the signcore suite
    include: [signcore_agreement.xml, &shared {source: [macros.xml, pictures.xml, tool_data_table_conf.xml.sample, tool-data/**, test-data/**]}]
  signcore_audit:
    description: signcore audit, from the signcore suite
    include: [signcore_audit.xml, *shared]
  signcore_check:
    description: signcore check, from the signcore suite
    include: [signcore_check.xml, *shared]
  signcore_compare:
    description: signcore compare, from the signcore suite
    include: [signcore_compare.xml, *shared]
  signcore_example:
    description: signcore example, from the signcore suite
    include: [signcore_example.xml, *shared]
  signcore_extend:
    description: signcore extend, from the signcore suite
    include: [signcore_extend.xml, *shared]
  signcore_fit:
    description: signcore fit, from the signcore suite
    include: [signcore_fit.xml, *shared]
  signcore_get:
    description: signcore get, from the signcore suite
    include: [signcore_get.xml, *shared]
  signcore_merge:
    description: signcore merge, from the signcore suite
    include: [signcore_merge.xml, *shared]
  signcore_mics:
    description: signcore mics, from the signcore suite
    include: [signcore_mics.xml, *shared]
  signcore_network:
    description: signcore network, from the signcore suite
    include: [signcore_network.xml, *shared]
  signcore_predict:
    description: signcore predict, from the signcore suite
    include: [signcore_predict.xml, *shared]
  signcore_profile:
    description: signcore profile, from the signcore suite
    include: [signcore_profile.xml, *shared]
  signcore_reduce:
    description: signcore reduce, from the signcore suite
    include: [signcore_reduce.xml, *shared]
  signcore_regulators:
    description: signcore regulators, from the signcore suite
    include: [signcore_regulators.xml, *shared]
  signcore_repair:
    description: signcore repair, from the signcore suite
    include: [signcore_repair.xml, *shared]
  signcore_report:
    description: signcore report, from the signcore suite
    include: [signcore_report.xml, *shared]
  signcore_run:
    description: signcore run, from the signcore suite
    include: [signcore_run.xml, *shared]
suite:
  name: suite_signcore
  description: Find where a signed regulatory network and expression data disagree
