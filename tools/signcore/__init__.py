"""Find where a signed regulatory network and expression data disagree.

The public API is the names in `__init__.pyi`, which `__all__` lists. The submodules are internal.
"""

import sys
from types import ModuleType

__version__ = "0.4.0"


class _Package(ModuleType):
    def __setattr__(self, name, value):
        """Importing the folder get/ would put it in the place of the function `get`."""
        if not (name == "get" and isinstance(value, ModuleType)):
            super().__setattr__(name, value)


sys.modules[__name__].__class__ = _Package


def __getattr__(name):
    """Load a name on first use, so that no tool pays at start-up for the libraries of another."""
    import lazy_loader

    load, _, names = lazy_loader.attach_stub(__name__, __file__)
    globals()[name] = value = names if name == "__all__" else load(name)
    return value


def __dir__():
    return [*__getattr__("__all__"), "__version__"]
