name: signcore_get
description: Fetch a network, a table of genes or GEO's data by name
keywords: [regulatory network, gene expression, sign consistency]
tools:
- signcore:
    description: Finds where a signed regulatory network and expression data disagree
    doi: 10.1017/S1471068410000554
    licence: [MIT]
    identifier: ''
input:
- - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
  - name: {type: string, description: 'Such as collectri or GSE20986'}
output:
  cache:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.signcore-cache': {type: directory, description: 'Give it to other modules as their network, data or id map. A series has its platform with it, or for RNA-seq its counts and table of genes'}
  summary:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.get.yaml': {type: file, description: 'The version, licence and citation of each file'}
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
