"""The typed functions behind the tools. They do no I/O."""
