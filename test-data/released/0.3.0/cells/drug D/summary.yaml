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
  weak: false
  scale: auto
  reverse: false
  multi_gene: drop
  disagree: drop
  overlap: context
  by: inputs
  limit: 10
  time_limit: 60.0
  use: auto
  wrong_share: 0.01
  shuffles: 999
  seed: 0
  states: 2
  founded: false
  mode: all
  max_size: 2
  max_rows: 2000000
  engine: auto
  connectivity: dynamic
  network: cells.sif
  data:
  - cells.tsv
network:
  file: cells.sif
  format: sif
  nodes: 212
  edges: 420
  edges_of_unknown_sign: 0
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
    - TF1 | - | g0
    - TF1 | + | g1
    - TF1 | + | g2
    - TF1 | - | g3
    - TF1 | + | g4
  unsigned_rows_overruled: 0
  complexes: 0
  gates: 0
profiles:
  drug D:
    file: cells.tsv
    id_column: gene
    format: result table
    lfc_column: log2FoldChange
    padj_column: padj
    reading:
      dialect: result table
      columns:
      - 'contrast: comparison'
      - 'gene: genes'
      - 'log2FoldChange: fold change, log2'
      - 'padj: adjusted p'
      scale: log2
      first_rows:
      - gene | log2 fold change | p
      - g0 | 1.38 | 1.9e-05
      - g1 | 2.23 | 1e-12
      - g2 | 2.23 | 1e-12
      - g3 | -0.14 | 0.9
      - g4 | 3.19 | 2.1e-24
    min_lfc: 1.0
    max_padj: 0.05
    rows: 200
    rows_with_missing_values: 0
    rows_passing: 70
    passing_rows_without_gene: 0
    passing_rows_of_several_genes: 0
    genes_with_disagreeing_rows: 0
    up: 38
    down: 32
    table: whole
    values_from: the fold change and its adjusted p
    observed: 70
    in_network: 70
    mics: 7
    families: 2
    complete: false
    complete_up_to_size: 2
    stopped_by: max-size
    families_found: 2
    mics_in_families: 7
    families_complete: false
    families_complete_up_to_size: 2
    repair_by: inputs
    repair_size: 2
    repair_is_minimum: true
    repairs: 1
    repairs_complete: true
    repairs_stopped_by: null
    in_every_repair:
    - action: make-input
      source: null
      node: g0
      sign: null
    - action: make-input
      source: null
      node: g102
      sign: null
    predicted_by: inputs
    predicted: 9
    overturned: 0
    predictions_complete: true
    assumed_repair_size: 2
    verdict: inconsistent
    regions: 2
    top_suspect: g102
    agreement_p: 0.001
    no_agreement_because: null
    used: values
    background: measured
    supported_regulators: 2
    top_regulator: TF1
    top_regulator_sign: +
    top_regulator_q: 1.47e-15
    singled_out: true
    no_regulators_because: null
    too_little_to_tell: null
warnings: []
