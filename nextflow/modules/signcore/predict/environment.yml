# The package is on no public channel: build conda/meta.yaml first.
channels:
  - local
  - conda-forge
dependencies:
  - signcore=0.4.0
