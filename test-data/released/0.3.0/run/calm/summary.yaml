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
  calm:
    file: calm.tsv
    format: table
    unchanged_or_weak: 0
    reading:
      dialect: profile of signs
      columns: []
      scale: null
      first_rows:
      - node | sign
      - G1 | +
      - G2 | +
      - G3 | +
      - G5 | +
      - G6 | -
    observed: 6
    in_network: 6
    mics: 0
    families: 0
    complete: true
    complete_up_to_size: 0
    stopped_by: null
    families_found: 0
    mics_in_families: 0
    families_complete: true
    families_complete_up_to_size: 0
    repair_by: edges
    repair_size: 0
    repair_is_minimum: true
    repairs: 0
    repairs_complete: true
    repairs_stopped_by: null
    in_every_repair: []
    predicted_by: edges
    predicted: 4
    overturned: 0
    predictions_complete: true
    assumed_repair_size: 0
    verdict: consistent
    regions: 0
    top_suspect: null
    agreement_p: null
    no_agreement_because: it takes 10 changed genes with a regulator of known sign, and there are 5
    used: signs
    background: network
    supported_regulators: 0
    top_regulator: null
    top_regulator_sign: null
    top_regulator_q: null
    singled_out: false
    no_regulators_because: null
    too_little_to_tell: null
warnings: []
