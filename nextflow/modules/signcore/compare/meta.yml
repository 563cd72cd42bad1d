name: signcore_compare
description: Put the reports of several data sets side by side
keywords: [regulatory network, gene expression, sign consistency]
tools:
- signcore:
    description: Finds where a signed regulatory network and expression data disagree
    doi: 10.1017/S1471068410000554
    licence: [MIT]
    identifier: ''
input:
- - meta: {type: map, description: 'Sample information, such as [id: "heat"]. `networks` names several networks, in the order of their tables'}
  - summaries: {type: file, description: The summaries of report or run}
  - tables: {type: file, description: 'Tables of suspects, and optionally *regulators.tsv, and for each network an *audit.tsv and a *.json from extend'}
output:
  table:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.comparison.tsv': {type: file, description: One row for each data set}
  html:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.index.html': {type: file, description: The same as a page}
  recurring:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.recurring_suspects.tsv': {type: file, description: In how many data sets each suspect comes up}
  multiqc:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.signcore_mqc.json': {type: file, description: Custom content for MultiQC}
  plots:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.{png,pdf,svg}': {type: file, description: 'The heat map, the audit and the proposals, if there is anything to draw'}
  summary:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.compare.yaml': {type: file, description: 'Settings, counts and warnings'}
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
