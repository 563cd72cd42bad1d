"""Find where a signed regulatory network and expression data disagree.

The names in `__all__` are the public API. The submodules are internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

if TYPE_CHECKING:
    from signcore.analyses.check import Verdict, check
    from signcore.analyses.differential import compare_groups
    from signcore.analyses.explain import explain_mic
    from signcore.analyses.families import group_into_families
    from signcore.analyses.matching import match_profile
    from signcore.analyses.merge import Region, merge_overlapping
    from signcore.analyses.mics import MicResult, find_mics
    from signcore.analyses.predict import Prediction, predict
    from signcore.analyses.reduce import Reduction, reduce
    from signcore.analyses.repair import RepairResult, apply_repair, find_repairs
    from signcore.analyses.suspects import Suspect, rank_suspects
    from signcore.analyses.threshold import threshold
    from signcore.errors import InputError
    from signcore.examples import write_example
    from signcore.formats.matrices import read_matrix
    from signcore.formats.networks import read_network
    from signcore.formats.profiles import read_profile
    from signcore.formats.result_tables import read_contrasts
    from signcore.formats.writers import write_network, write_profile
    from signcore.model import Change, Contrast, Edge, Family, Matrix, Mic, Network, Profile
    from signcore.notes import Notes
    from signcore.report.page import render_report

# Loaded on first use, so that no tool pays at start-up for the libraries of another.
_EXPORTS = {
    "analyses.check": ("Verdict", "check"),
    "analyses.differential": ("compare_groups",),
    "analyses.explain": ("explain_mic",),
    "analyses.families": ("group_into_families",),
    "analyses.matching": ("match_profile",),
    "analyses.merge": ("Region", "merge_overlapping"),
    "analyses.mics": ("MicResult", "find_mics"),
    "analyses.predict": ("Prediction", "predict"),
    "analyses.reduce": ("Reduction", "reduce"),
    "analyses.repair": ("RepairResult", "apply_repair", "find_repairs"),
    "analyses.suspects": ("Suspect", "rank_suspects"),
    "analyses.threshold": ("threshold",),
    "errors": ("InputError",),
    "examples": ("write_example",),
    "formats.matrices": ("read_matrix",),
    "formats.networks": ("read_network",),
    "formats.profiles": ("read_profile",),
    "formats.result_tables": ("read_contrasts",),
    "formats.writers": ("write_network", "write_profile"),
    "model": ("Change", "Contrast", "Edge", "Family", "Matrix", "Mic", "Network", "Profile"),
    "notes": ("Notes",),
    "report.page": ("render_report",),
}

__all__ = [
    "Change",
    "Contrast",
    "Edge",
    "Family",
    "InputError",
    "Matrix",
    "Mic",
    "MicResult",
    "Network",
    "Notes",
    "Prediction",
    "Profile",
    "Reduction",
    "Region",
    "RepairResult",
    "Suspect",
    "Verdict",
    "apply_repair",
    "check",
    "compare_groups",
    "explain_mic",
    "find_mics",
    "find_repairs",
    "group_into_families",
    "match_profile",
    "merge_overlapping",
    "predict",
    "rank_suspects",
    "read_contrasts",
    "read_matrix",
    "read_network",
    "read_profile",
    "reduce",
    "render_report",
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
