- doc: From Galaxy's DESeq2 result to the report
  job:
    Expression table: {class: File, path: ../../../galaxy_deseq2.tabular, filetype: tabular}
    Network: {class: File, path: ../../../network.csv, filetype: csv}
    Least log2 fold change: 1.25
  outputs:
    MICs:
      asserts:
        - {that: has_n_lines, n: 10}
    Overview picture:
      asserts:
        - {that: has_size, min: 10000}
    Report page:
      asserts:
        - {that: has_text, text: "Inconsistent: 5 MICs in 2 regions"}
        - {that: has_text, text: "It takes 3 changes"}
        - {that: has_text, text: "<dd>1.25</dd>"}
