name: signcore_analysis
description: Threshold expression data, confront it with a signed network, and report the conflicts
keywords: [regulatory network, gene expression, sign consistency]
components:
  - signcore/profile
  - signcore/reduce
  - signcore/check
  - signcore/mics
  - signcore/merge
  - signcore/repair
  - signcore/predict
  - signcore/report
input:
  - samples:
      description: "[meta, data, network, id_map]. meta.id names the sample; id_map may be []"
output:
  - profile: {description: "[meta, the signs that passed the thresholds]"}
  - verdict: {description: "[meta, consistent or inconsistent]"}
  - mics: {description: "[meta, the MICs]"}
  - families: {description: "[meta, the MICs in compact form]"}
  - regions: {description: "[meta, overlapping MICs joined]"}
  - suspects: {description: "[meta, ranked observations, edges and nodes]"}
  - repairs: {description: "[meta, minimum repairs]"}
  - predictions: {description: "[meta, proved signs]"}
  - report: {description: "[meta, the page]"}
  - figures: {description: "[meta, a folder of pictures]"}
  - summary: {description: "[meta, the report's summary, which says whether the list of MICs is complete]"}
  - versions: {description: "[process, tool, version]"}
