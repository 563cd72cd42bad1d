name: signcore_merge
description: Join overlapping MICs into regions, and rank suspects
keywords: [regulatory network, gene expression, sign consistency]
tools:
- signcore:
    description: Finds where a signed regulatory network and expression data disagree
    doi: 10.1017/S1471068410000554
    licence: [MIT]
    identifier: ''
input:
- - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
  - network: {type: file, description: 'A signed network, in any format that signcore reads, or the list [network, references]'}
  - profile: {type: file, description: Observed signs}
  - mics: {type: file, description: The MICs of this network and profile}
output:
  regions:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.regions.tsv': {type: file, description: The regions}
  suspects:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.suspects.tsv': {type: file, description: 'Ranked observations, edges and nodes'}
  sif:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.regions.sif': {type: file, description: The regions' part of the network}
  nodes:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.regions_nodes.tsv': {type: file, description: Its node attributes}
  cytoscape:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.regions.cyjs': {type: file, description: Both as Cytoscape JSON}
  summary:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.merge.yaml': {type: file, description: 'Settings, counts and warnings'}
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
