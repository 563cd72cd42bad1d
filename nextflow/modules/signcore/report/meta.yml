name: signcore_report
description: Show the conflicts as one page, in text and pictures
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
  - repairs: {type: file, description: 'Optional: a table of repairs'}
  - predictions: {type: file, description: 'Optional: a table of predictions'}
  - summaries: {type: file, description: 'Optional: the summaries of profile, repair and predict'}
output:
  html:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.report.html': {type: file, description: The page}
  figures:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.figures': {type: directory, description: 'The plots, an overview, and each region'}
  summary:
  - - meta: {type: map, description: 'Sample information, such as [id: "heat"]'}
    - '*.report.yaml': {type: file, description: 'Settings, counts and warnings'}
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
