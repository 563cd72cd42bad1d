"""Find where a signed regulatory network and expression data disagree.

The names in `__all__` are the public API. The submodules are internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

if TYPE_CHECKING:
    from signcore.analyses.check import Verdict, check
    from signcore.analyses.differential import compare_groups
    from signcore.analyses.matching import match_profile
    from signcore.analyses.merge import Region, merge_overlapping
    from signcore.analyses.mics import MicResult, find_mics
    from signcore.analyses.reduce import Reduction, reduce
    from signcore.analyses.threshold import threshold
    from signcore.errors import InputError
    from signcore.examples import write_example
    from signcore.formats.matrices import read_matrix
    from signcore.formats.networks import read_network
    from signcore.formats.profiles import read_profile
    from signcore.formats.result_tables import read_contrasts
    from signcore.formats.writers import write_network, write_profile
    from signcore.model import Contrast, Edge, Family, Matrix, Mic, Network, Profile
    from signcore.notes import Notes

# Loaded on first use, so that no tool pays at start-up for the libraries of another.
_EXPORTS = {
    "analyses.check": ("Verdict", "check"),
    "analyses.differential": ("compare_groups",),
    "analyses.matching": ("match_profile",),
    "analyses.merge": ("Region", "merge_overlapping"),
    "analyses.mics": ("MicResult", "find_mics"),
    "analyses.reduce": ("Reduction", "reduce"),
    "analyses.threshold": ("threshold",),
    "errors": ("InputError",),
    "examples": ("write_example",),
    "formats.matrices": ("read_matrix",),
    "formats.networks": ("read_network",),
    "formats.profiles": ("read_profile",),
    "formats.result_tables": ("read_contrasts",),
    "formats.writers": ("write_network", "write_profile"),
    "model": ("Contrast", "Edge", "Family", "Matrix", "Mic", "Network", "Profile"),
    "notes": ("Notes",),
}

__all__ = [
    "Contrast",
    "Edge",
    "Family",
    "InputError",
    "Matrix",
    "Mic",
    "MicResult",
    "Network",
    "Notes",
    "Profile",
    "Reduction",
    "Region",
    "Verdict",
    "check",
    "compare_groups",
    "find_mics",
    "match_profile",
    "merge_overlapping",
    "read_contrasts",
    "read_matrix",
    "read_network",
    "read_profile",
    "reduce",
    "threshold",
    "write_example",
    "write_network",
    "write_profile",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _EXPORTS.items():
            if name in names:
                return getattr(import_module(f"signcore.{module}"), name)
        raise AttributeError(f"module 'signcore' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
