name: signcore
owner: signcore
description: Find where a signed regulatory network and expression data disagree
long_description: |
  signcore thresholds expression data into up and down, checks it against a network of activations and
  inhibitions, lists and draws the minimal inconsistent cores, and proposes repairs and predictions.
categories:
  - Systems Biology
  - Transcriptomics
type: unrestricted
exclude:
  - workflows
auto_tool_repositories:
  name_template: "{{ tool_id }}"
  description_template: "{{ tool_name }}, from the signcore suite"
suite:
  name: suite_signcore
  description: Find where a signed regulatory network and expression data disagree
