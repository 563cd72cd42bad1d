name: signcore_network
description: Turn any network file into clean SIF
keywords: [regulatory network, gene expression, sign consistency]
tools:
- signcore:
    description: Finds where a signed regulatory network and expression data disagree
    doi: 10.1017/S1471068410000554
    licence: [MIT]
    identifier: ''
input:
- - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
  - network: {type: file, description: 'A signed network, in any format that signcore reads'}
  - id_map: {type: file, description: 'Optional: a table from ids to gene symbols, a table of genes, or both'}
output:
  sif:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.network.sif': {type: file, description: One line for each distinct edge}
  inputs:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.inputs.txt': {type: file, description: The declared and guessed inputs}
  summary:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.network.yaml': {type: file, description: 'Settings, counts and warnings'}
  versions_signcore:
  - - ${task.process}: {type: string, description: The process}
    - signcore: {type: string, description: The tool}
    - signcore --version | cut -c 10-: {type: eval, description: Its version}
  references:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.references.tsv': {type: file, description: 'The references of the edges, which SIF cannot hold. For merge, report and audit'}
topics:
  versions:
  - - ${task.process}: {type: string, description: The process}
    - signcore: {type: string, description: The tool}
    - signcore --version | cut -c 10-: {type: eval, description: Its version}
authors: [The signcore project]
maintainers: [The signcore project]
