"""Which plots an analysis has."""

import numpy as np
from matplotlib.axes import Axes

from signcore.analysis.analysis import Analysis
from signcore.errors import InputError, require_choice
from signcore.evidence.regulators import Regulator
from signcore.found import Samples
from signcore.notes import Notes
from signcore.report import data_plots, plots
from signcore.report.plot import Plot

_MOST_REGULATORS = 10
_NO_SAMPLES = "it takes a matrix of three samples or more, and rows with a value in each"
NEEDS = {
    "agreement": "the agreement cannot be tested",
    "regulators": "no regulator can be ranked",
    "volcano": "it takes fold changes with p-values",
    "samples": _NO_SAMPLES,
    "distributions": _NO_SAMPLES,
    "activity": "it takes a matrix with two groups, and a ranking of regulators",
}
"""By the stems of the plots' files: why there may be none."""


def plots_of(analysis: Analysis, data: Notes) -> dict[str, Plot]:
    found = {name: _plot(analysis, name, data) for name in NEEDS}
    return {name: plot for name, plot in found.items() if plot}


def drawn_on(ax: Axes | None, analysis: Analysis, name: str) -> Axes:
    require_choice("the plot", name, tuple(NEEDS))
    if plot := _plot(analysis, name, analysis.data_notes):
        return plot.on(ax)
    raise InputError(f"{analysis.profile.name} has no plot {name!r}: {NEEDS[name]}.", "Choose another plot.")


def _plot(analysis: Analysis, name: str, data: Notes) -> Plot | None:
    network, profile, samples = analysis.network, analysis.profile, _samples(data)
    if name == "agreement" and not analysis.agreement.reason:
        return plots.shuffles(analysis.agreement)
    if name == "regulators" and (top := _top(analysis)):
        by_values = analysis.regulators.used == "values"
        return plots.barcodes(top, network, profile) if by_values else plots.top_regulators(top)
    if name == "volcano" and profile.volcano:
        members = [one.node for one in analysis.suspects if one.kind == "node"]
        return data_plots.volcano(profile, network, members, data)
    if name == "samples" and samples:
        return data_plots.components(samples)
    if name == "distributions" and samples:
        return data_plots.distributions(samples)
    # Ratios against 0 are one group, whose change is what z-scores take out.
    if (
        name == "activity"
        and samples
        and len(set(samples.sample_groups)) > 1
        and profile.by_sample
        and (top := _top(analysis))
    ):
        return data_plots.activities(top, network, profile, samples)
    return None


def _top(analysis: Analysis) -> list[Regulator]:
    return [one for one in analysis.regulators.regulators[:_MOST_REGULATORS] if one.agree]


def _samples(data: Notes) -> Samples | None:
    """A stored summary may have been edited, so only a whole entry counts."""
    if not (found := data.of(Samples)):
        return None
    try:
        count = len(found.sample_names)
        np.reshape(np.array(found.sample_percentiles, dtype=float), (count, 5))
        np.reshape(np.array([*found.sample_components, found.component_shares], dtype=float), (count + 1, 2))
        is_whole = count == len(found.sample_groups) == len(found.sample_doubts)
        return found if is_whole and all(isinstance(one, str) for one in (*found[0], *found[1])) else None
    except (TypeError, ValueError):
        return None
