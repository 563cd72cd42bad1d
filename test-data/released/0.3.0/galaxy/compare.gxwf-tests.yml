- doc: Three data sets, one with a name that a shell would act on, end in one table
  job:
    Expression tables:
      class: Collection
      collection_type: list
      elements:
        - {class: File, identifier: "it's \"my\" $(echo run) `id`; #1", path: ../../../deseq2.csv}
        - {class: File, identifier: limma, path: ../../../galaxy_limma.tabular}
        - {class: File, identifier: calm, path: ../../../calm.tsv}
    Network: {class: File, path: ../../../network.sif}
  outputs:
    Comparison:
      asserts:
        - {that: has_n_lines, n: 4}
        - {that: has_text, text: "it's \"my\" $(echo run) `id`; #1\tinconsistent\t11\t10\t5"}
        - {that: has_text, text: "calm\tconsistent"}
    Recurring suspects:
      asserts:
        - {that: has_text, text: "observation\t\tTFB\t2"}
- doc: Made-up experiments end in the heat map and the audit, though they are too few for proposals
  job:
    Expression tables:
      class: Collection
      collection_type: list
      elements:
        - {class: File, identifier: first, path: ../../../cells_profile.tsv}
        - {class: File, identifier: again, path: ../../../cells_profile.tsv}
    Network: {class: File, path: ../../../cells.sif}
  outputs:
    Audit:
      asserts:
        - {that: has_text, text: "TF1\tg0\t-\t+"}
    Proposed edges:
      asserts:
        - {that: has_n_lines, n: 1}
    Comparison page:
      asserts:
        - {that: has_text, text: Regulators by data set}
        - {that: has_text, text: The edges that the data contradict most}
