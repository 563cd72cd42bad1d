# Each step states all its settings: with one missing, Galaxy refuses to show the run form.
class: GalaxyWorkflow
label: 'signcore: expression table to report'
doc: Thresholds one expression table, finds where it conflicts with a network, and reports on that.
license: MIT
creator:
- {class: Organization, name: signcore}
inputs:
  Expression table:
    type: data
    optional: true
    doc: From DESeq2, limma, edgeR or GEO2R; a matrix; or a ready profile. Choose this, or the two collections of counts.
    position: {left: 0, top: 0}
  Network from the list:
    type: text
    optional: true
    restrictOnConnections: true
    doc: One network is needed. Choose it here, or from your history below.
    position: {left: 0, top: 110}
  Network:
    type: data
    optional: true
    doc: From your history. SIF, or an export of CollecTRI, OmniPath, TRRUST, SIGNOR, RegulonDB or KEGG
    position: {left: 0, top: 220}
  Gene names from the list:
    type: text
    optional: true
    restrictOnConnections: true
    doc: Choose your species if the data have Ensembl or Entrez ids, or older or newer symbols than the network
    position: {left: 0, top: 330}
  Id map:
    type: data
    optional: true
    doc: For probe ids, or ids that the list does not cover
    position: {left: 0, top: 440}
  Least log2 fold change:
    type: float
    default: 1.0
    position: {left: 0, top: 550}
  Largest adjusted p:
    type: float
    default: 0.05
    position: {left: 0, top: 660}
  Largest MIC:
    type: int
    optional: true
    doc: Leave this empty at first. For thousands of observed genes, 6 is a good choice.
    position: {left: 0, top: 770}
  Ignore letter case:
    type: boolean
    default: false
    doc: For mouse data against a human network
    position: {left: 0, top: 880}
  Control counts:
    type: collection
    collection_type: list
    optional: true
    doc: In place of the table. A file for each sample, as from featureCounts or HTSeq
    position: {left: 0, top: 990}
  Treated counts:
    type: collection
    collection_type: list
    optional: true
    doc: Up means higher in these
    position: {left: 0, top: 1100}
  Control samples:
    type: text
    optional: true
    doc: For a matrix of counts or intensities. Names with commas between, a word from their titles, or a group of the sample sheet
    position: {left: 0, top: 1210}
  Treated samples:
    type: text
    optional: true
    doc: Up means higher in these
    position: {left: 0, top: 1320}
  Sample sheet:
    type: data
    optional: true
    doc: A table of sample and group, or GEO's series matrix
    position: {left: 0, top: 1430}
  A matrix holds read counts:
    type: text
    default: auto
    restrictOnConnections: true
    doc: They are tested as limma-voom does
    position: {left: 0, top: 1540}
  Normalise the arrays:
    type: text
    default: none
    restrictOnConnections: true
    doc: For arrays that were deposited as they came
    position: {left: 0, top: 1650}
  Column of a test statistic:
    type: text
    optional: true
    doc: Leave this empty unless it is not found
    position: {left: 0, top: 1760}
  Also write the pictures as:
    type: text
    optional: true
    restrictOnConnections: true
    doc: PNG is always written
    position: {left: 0, top: 1870}
  Test within pairs or batches of:
    type: text
    optional: true
    doc: A column of the sample sheet, a characteristic of GEO's samples, or the word title
    position: {left: 0, top: 1980}
outputs:
  MICs: {outputSource: mics/mics}
  Suspects: {outputSource: merge/suspects}
  Overview picture: {outputSource: report/overview}
  Regulators: {outputSource: regulators/regulators}
  Plots of the evidence: {outputSource: report/plots}
  Report page: {outputSource: report/report}
steps:
  profile:
    tool_id: signcore_profile
    tool_version: 0.4.0+galaxy0
    position: {left: 300, top: 0}
    in:
      data: Expression table
      network: Network
      listed_network: Network from the list
      listed_genes: Gene names from the list
      id_map: Id map
      more|ignore_case: Ignore letter case
      min_lfc: Least log2 fold change
      max_padj: Largest adjusted p
      per_sample|control_counts: Control counts
      per_sample|treated_counts: Treated counts
      kind|control: Control samples
      kind|treatment: Treated samples
      kind|samplesheet: Sample sheet
      kind|pair_by: Test within pairs or batches of
      more|counts: A matrix holds read counts
      more|normalise: Normalise the arrays
      more|stat_columns_0|stat_column: Column of a test statistic
    out:
      summary: {hide: true}
    state:
      kind: {layout: matrix, group_column: null}
      keep_measured: true
      more: {multi_gene: drop, disagree: drop, scale: auto, sheet: null, contrasts: [], contrast_column: null,
        direction_column: null, unchanged: null, weak: false, reverse: false, cell_line: null, gene_table: null, sweep: false,
        explain_input: false, symbol_column: null, stat_columns: [{}]}
      reading: &network {guess_inputs: no-other-regulator, inputs: null, network_columns: null, network_sheet: null, relations: [],
        complexes: keep, default_signs: keep, undirected: drop}
  mics:
    tool_id: signcore_mics
    tool_version: 0.4.0+galaxy0
    position: {left: 600, top: 0}
    in:
      network: Network
      listed_network: Network from the list
      against|profile: profile/profile
      reading|ignore_case: Ignore letter case
      max_size: Largest MIC
    out:
      summary: {hide: true}
      families: {hide: true}
      mics: {rename: MICs}
    state:
      against: {data: profile}
      mode: all
      genes: []
      model: &model {states: '2', founded: false}
      reading: &reading {guess_inputs: no-other-regulator, inputs: null, network_columns: null, network_sheet: null, relations: [],
        complexes: keep, default_signs: keep, undirected: drop, sheet: null}
      limits: {time_limit: 60, max_rows: 2000000, max_work: 3000000}
  repair:
    tool_id: signcore_repair
    tool_version: 0.4.0+galaxy0
    position: {left: 600, top: 380}
    in:
      network: Network
      listed_network: Network from the list
      reading|ignore_case: Ignore letter case
      scope|profile: profile/profile
    out:
      summary: {hide: true}
      repairs: {rename: Repairs}
    state:
      scope: {joint: 'no'}
      by: inputs
      limit: 10
      apply: false
      model: *model
      reading: *reading
      limits: {time_limit: 60}
  predict:
    tool_id: signcore_predict
    tool_version: 0.4.0+galaxy0
    position: {left: 600, top: 720}
    in:
      network: Network
      listed_network: Network from the list
      profile: profile/profile
      reading|ignore_case: Ignore letter case
    out:
      summary: {hide: true}
      predictions: {rename: Predictions}
    state:
      method: logic
      by: inputs
      model: *model
      reading: *reading
      limits: {time_limit: 60}
  merge:
    tool_id: signcore_merge
    tool_version: 0.4.0+galaxy0
    position: {left: 900, top: 0}
    in:
      network: Network
      listed_network: Network from the list
      profile: profile/profile
      reading|ignore_case: Ignore letter case
      mics: mics/families
    state:
      overlap: context
      references: null
      explanations: true
      cytoscape: false
      model: *model
      reading: *reading
    out:
      summary: {hide: true}
      regions: {rename: Regions}
      suspects: {rename: Suspects}
      sentences: {rename: MICs in words}
  regulators:
    tool_id: signcore_regulators
    tool_version: 0.4.0+galaxy0
    position: {left: 600, top: 1060}
    in:
      network: Network
      listed_network: Network from the list
      data: profile/profile
      reading|ignore_case: Ignore letter case
    state:
      id_map: null
      listed_genes: null
      min_lfc: 1.0
      max_padj: 0.05
      use: auto
      seed: 0
      reading: *network
      more: {multi_gene: drop, disagree: drop, scale: auto, sheet: null, contrasts: [], contrast_column: null,
        direction_column: null, unchanged: null, weak: false, id_column: null, lfc_column: null, padj_column: null,
        control: null, treatment: null, pair_by: null, reverse: false, cell_line: null, gene_table: null, samplesheet: null,
        group_column: null, symbol_column: null, stat_columns: [], counts: auto, normalise: none}
    out:
      summary: {hide: true}
      regulators: {rename: Regulators}
  report:
    tool_id: signcore_report
    tool_version: 0.4.0+galaxy0
    position: {left: 900, top: 440}
    in:
      network: Network
      listed_network: Network from the list
      profile: profile/profile
      reading|ignore_case: Ignore letter case
      mics: mics/families
      figure_format: Also write the pictures as
      extras|repairs: repair/repairs
      extras|predictions: predict/predictions
      extras|summaries_0|from_summary: profile/summary
      extras|summaries_1|from_summary: repair/summary
      extras|summaries_2|from_summary: predict/summary
    state:
      overlap: context
      references: null
      use: auto
      extras: {summaries: [{}, {}, {}]}
      model: *model
      reading: *reading
      limits: {time_limit: 60, shuffles: 999, seed: 0}
    out:
      summary: {hide: true}
      plots: {rename: Plots of the evidence}
      overview: {rename: Overview picture}
      pictures: {rename: Pictures of the regions}
      report: {rename: Report page}
