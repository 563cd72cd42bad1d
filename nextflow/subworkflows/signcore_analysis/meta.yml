name: signcore_analysis
description: Threshold expression data, confront it with a signed network, and report the conflicts
keywords: [regulatory network, gene expression, sign consistency]
components:
  - signcore/profile
  - signcore/agreement
  - signcore/regulators
  - signcore/reduce
  - signcore/check
  - signcore/mics
  - signcore/merge
  - signcore/repair
  - signcore/predict
  - signcore/report
input:
  - samples:
      description: "[meta, data, network, id_map]. meta.id names the sample; network may be [network, references]; id_map may be []. Each of a table's comparisons becomes a sample"
output:
  - profile: {description: "[meta, the signs that passed the thresholds]"}
  - measured: {description: "[meta, the network, the profile with all measured genes]"}
  - agreement: {description: "[meta, whether the data follow the network better than chance]"}
  - regulators: {description: "[meta, the regulators, best first]"}
  - likely: {description: "[meta, likely signs with their probability]"}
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
  - unsplit: {description: "[meta, data, network, id_map] of the tables with more comparisons than their meta.max_split, if that is set. They are not analysed"}
  - versions: {description: "[process, tool, version]"}
authors: [The signcore project]
