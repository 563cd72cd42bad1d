# Untested: this recipe has not been built. Build it from the checkout with: conda build -c conda-forge conda
package:
  name: signcore
  version: 0.4.0

source:
  path: ..

build:
  noarch: python
  number: 0
  script: "{{ PYTHON }} -m pip install . --no-deps --no-build-isolation -vv"
  run_exports:
    - '{{ pin_subpackage("signcore", max_pin="x.x") }}'

requirements:
  host:
    - python >=3.11
    - hatchling >=1.27
    - pip
  run:
    - python >=3.11
    - biopython >=1.83
    - boolean.py >=4
    - clingo >=5.8,<6
    - filelock >=3.13.1
    - fonts-conda-forge
    - jinja2 >=3.1
    - lazy-loader >=0.4
    - matplotlib-base >=3.8
    - networkx >=3.2
    - numpy >=1.26
    - openpyxl >=3.1
    - pandas >=2.1
    - pygraphviz >=1.14
    - pyyaml >=6
    - requests >=2.32.2
    - scipy >=1.11.1
    - statsmodels >=0.14.0
    - tqdm >=4.66
    - urllib3 >=2.0.7

test:
  commands:
    - signcore example ume6 demo
    - signcore run demo/network.sif demo/expression.tsv --outdir demo/results

about:
  license: MIT
  license_file: LICENSE
  summary: Find where a signed regulatory network and expression data disagree
