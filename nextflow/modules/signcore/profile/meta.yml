name: signcore_profile
description: Turn expression data into a profile of signs
keywords: [regulatory network, gene expression, sign consistency]
tools:
- signcore:
    description: Finds where a signed regulatory network and expression data disagree
    doi: 10.1017/S1471068410000554
    licence: [MIT]
    identifier: ''
input:
- - meta: {type: map, description: 'Sample information, such as [id: "heat"]. `contrast` picks one of a table''s comparisons'}
  - data: {type: file, description: 'A result table, a matrix of arrays or read counts, a folder with the counts of each sample, or a ready profile'}
  - network: {type: file, description: 'Optional: a network in which to count the genes'}
  - id_map: {type: file, description: 'Optional: a table from ids to gene symbols, a table of genes, and the groups of a matrix as *.samplesheet'}
output:
  profile:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.profile.tsv': {type: file, description: The signs of the genes that passed the thresholds}
  measured:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.measured.tsv': {type: file, description: 'The same, with the genes that did not pass, and the value of each gene'}
  summary:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.profile.yaml': {type: file, description: 'Settings, counts and warnings'}
  comparisons:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.comparisons.yaml': {type: file, description: 'The only output for a table of several comparisons: it names them'}
  versions_signcore:
  - - ${task.process}: {type: string, description: The process}
    - signcore: {type: string, description: The tool}
    - signcore --version | cut -c 10-: {type: eval, description: Its version}
topics:
  versions:
  - - ${task.process}: {type: string, description: The process}
    - signcore: {type: string, description: The tool}
    - signcore --version | cut -c 10-: {type: eval, description: Its version}
authors: [The signcore project]
maintainers: [The signcore project]
