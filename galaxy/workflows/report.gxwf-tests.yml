- doc: From Galaxy's DESeq2 result to the report
  job:
    Expression table: {class: File, path: ../../test-data/galaxy_deseq2.tabular, filetype: tabular}
    Network: {class: File, path: ../../test-data/network.csv, filetype: csv}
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
- doc: From two collections of counts, with names that a shell would act on, or that come out the same as files
  job:
    Control counts:
      class: Collection
      collection_type: list
      elements:
        - {class: File, identifier: "it's $(echo a) #1.log", path: ../../test-data/per_sample/calm_1.tabular}
        - {class: File, identifier: "it s (echo a) 1.log", path: ../../test-data/per_sample/calm_2.tabular}
    Treated counts:
      class: Collection
      collection_type: list
      elements:
        - {class: File, identifier: .no control, path: ../../test-data/per_sample/hot_1.tabular}
        - {class: File, identifier: hot, path: ../../test-data/per_sample/hot_2.tabular}
    Network: {class: File, path: ../../test-data/network.sif}
    Also write the pictures as: svg
  outputs:
    Plots of the evidence:
      element_tests:
        volcano: {asserts: [{that: has_size, min: 10000}]}
        samples: {asserts: [{that: has_size, min: 5000}]}
        distributions: {asserts: [{that: has_size, min: 5000}]}
    Report page:
      asserts:
        - {that: has_text, text: "Inconsistent: 5 MICs in 2 regions"}
