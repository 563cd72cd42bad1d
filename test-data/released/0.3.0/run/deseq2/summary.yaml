version: 0.3.0
tool: run
settings:
  guess_inputs: no-other-regulator
  network_format: auto
  undirected: drop
  complexes: keep
  default_signs: keep
  ignore_case: false
  min_lfc: 1.0
  max_padj: 0.05
  unchanged: 0.1
  weak: true
  scale: auto
  reverse: false
  multi_gene: drop
  disagree: drop
  config: config.yaml
  overlap: context
  by: edges
  limit: 0
  time_limit: 60.0
  use: signs
  wrong_share: 0.05
  shuffles: 99
  seed: 7
  states: 2
  founded: false
  mode: all
  max_rows: 2000000
  max_work: 1000000
  engine: auto
  connectivity: dynamic
  network: network.sif
  data:
  - deseq2.csv
  - calm.tsv
network:
  file: network.sif
  format: sif
  nodes: 14
  edges: 11
  edges_of_unknown_sign: 1
  declared_inputs: 0
  repeated_edges_joined: 0
  relations_dropped: 0
  undirected_edges: 0
  undirected_edges_dropped: 0
  default_activation_edges: null
  reading:
    dialect: SIF
    columns:
    - 'column 1: source'
    - 'column 2: sign'
    - 'column 3 and on: target'
    scale: null
    first_rows:
    - source | sign | target
    - TFA | + | G1
    - TFA | + | G2
    - TFA | + | G3
    - TFA | - | G4
    - TFB | + | G5
  unsigned_rows_overruled: 0
  complexes: 0
  gates: 0
profiles:
  deseq2:
    file: deseq2.csv
    id_column: column 1
    format: result table
    lfc_column: log2FoldChange
    padj_column: padj
    reading:
      dialect: DESeq2
      columns:
      - 'column 1: genes'
      - 'baseMean: not used'
      - 'log2FoldChange: fold change, log2'
      - 'lfcSE: not used'
      - 'stat: test statistic'
      - 'pvalue: raw p'
      - 'padj: adjusted p'
      scale: log2
      first_rows:
      - gene | log2 fold change | p
      - G1 | 2.1 | 1.98e-07
      - G2 | 1.6 | 8.23e-05
      - G3 | -1.9 | 2.64e-06
      - G4 | -2.4 | 2.57e-09
      - G5 | -1.5 | 0.00023
    min_lfc: 1.0
    max_padj: 0.05
    unchanged: 0.1
    rows: 15
    rows_with_missing_values: 1
    rows_passing: 11
    passing_rows_without_gene: 0
    passing_rows_of_several_genes: 0
    genes_with_disagreeing_rows: 0
    unchanged_or_weak: 4
    up: 7
    down: 4
    table: whole
    values_from: the test statistic
    observed: 11
    in_network: 10
    mics: 5
    families: 3
    complete: true
    complete_up_to_size: 2
    stopped_by: null
    families_found: 3
    mics_in_families: 5
    families_complete: true
    families_complete_up_to_size: 2
    repair_by: edges
    repair_size: 3
    repair_is_minimum: true
    repairs: 2
    repairs_complete: true
    repairs_stopped_by: null
    in_every_repair:
    - action: flip-edge
      source: TFA
      node: G3
      sign: '-'
    - action: flip-edge
      source: TFB
      node: G5
      sign: '-'
    predicted_by: edges
    predicted: 2
    overturned: 0
    predictions_complete: true
    assumed_repair_size: 3
    verdict: inconsistent
    regions: 2
    top_suspect: TFB
    agreement_p: null
    no_agreement_because: it takes 10 changed genes with a regulator of known sign, and there are 7
    used: signs
    background: measured
    supported_regulators: 0
    top_regulator: null
    top_regulator_sign: null
    top_regulator_q: null
    singled_out: false
    no_regulators_because: null
    too_little_to_tell: null
warnings: []
