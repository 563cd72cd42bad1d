"""The command line: one module per tool, each with `add_arguments`, `run` and `main`."""
