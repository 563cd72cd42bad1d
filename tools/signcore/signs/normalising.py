"""Give samples the same distribution, or say that they need it."""

from dataclasses import replace

import numpy as np

from signcore.model import Matrix
from signcore.signs.gene_rows import Numbers

_ROWS_TO_JUDGE, _MOST_ROWS = 200, 5000
_MOST_SPREAD, _MOST_SHIFT = 1.0, 0.5
"""Of log2 values: between any two samples, and between the groups. The default threshold of a change is 1."""


def quantile_normalised(matrix: Matrix) -> Matrix:
    """As Bolstad et al. (2003), doi:10.1093/bioinformatics/19.2.185, with limma's handling of gaps and ties."""
    values, controls = np.hstack([matrix.control, matrix.treatment]), matrix.control.shape[1]
    places = np.linspace(0, 1, len(values))
    samples = [sample for sample in values.T if np.count_nonzero(~np.isnan(sample)) > 1]
    target = sum(np.interp(places, *_quantiles(sample)) for sample in samples) / max(len(samples), 1)
    for sample in samples:
        is_seen = ~np.isnan(sample)
        sample[is_seen] = np.interp(mean_ranks(sample[is_seen]) / (is_seen.sum() - 1), places, target)
    return replace(matrix, control=values[:, :controls], treatment=values[:, controls:])


def mean_ranks(values: Numbers) -> Numbers:
    """From 0. Ties share theirs. SciPy's version would cost half a second to import."""
    _, which, ties = np.unique(values, return_inverse=True, return_counts=True)
    return np.asarray((np.cumsum(ties) - (ties + 1) / 2)[which])


def _quantiles(sample: Numbers) -> tuple[Numbers, Numbers]:
    ordered = np.sort(sample[~np.isnan(sample)])
    return np.linspace(0, 1, len(ordered)), ordered


def unevenness(matrix: Matrix) -> str | None:
    """How the samples' distributions differ, if they differ much. Low values are too noisy to tell."""
    step = 1 + len(matrix.genes) // _MOST_ROWS
    values, controls = np.hstack([matrix.control[::step], matrix.treatment[::step]]), matrix.control.shape[1]
    values = values[~np.isnan(values).any(axis=1)]
    if not controls or len(values) < _ROWS_TO_JUDGE:
        return None
    for name, levels in zip(("medians", "upper quartiles"), np.quantile(values, [0.5, 0.75], axis=0), strict=True):
        if (shift := abs(levels[:controls].mean() - levels[controls:].mean())) > _MOST_SHIFT:
            return f"the groups' {name} differ {2 ** min(shift, 99):.1f}-fold"
        if (spread := np.ptp(levels)) > _MOST_SPREAD:
            return f"the samples' {name} differ up to {2 ** min(spread, 99):.1f}-fold"
    return None
