name: signcore_audit
description: Find the edges whose sign many data sets contradict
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
  - ids: {type: list, description: A name for each profile}
  - profiles: {type: file, description: 'Observed signs, a file for each experiment'}
output:
  audit:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.audit.tsv': {type: file, description: 'The edges to doubt, and signs for those that have none'}
  network:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.audited.sif': {type: file, description: The network with the suggested signs}
  summary:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.audit.yaml': {type: file, description: 'Settings, counts and warnings'}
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
