"""The evidence in a regulator's targets that its activity changed: a likelihood ratio, from signs or from values."""

from typing import NamedTuple

import numpy as np

from signcore.evidence.arrays import Graph, Indices, Mask, Values

_SHARES = np.array([0.025, 0.05, 0.1, 0.2, 0.4, 0.8])
"""An active regulator moves one of these shares of its targets."""

# From signs. As many made-up genes pull each rate towards the overall one, and the share going up towards a half.
_WRONG_SIGN = 0.15
_PRIOR_GENES = 20
_PRIOR_SIGNS = 10

# From values. A target that responds is drawn in proportion to this power of its value.
_POWER = 2.5
_WRONG_SIDE = 0.05
_CROWDING = 0.25
"""A target with n regulators counts 1 / n to this power, since any of them may have moved it."""


class Evidence(NamedTuple):
    gains: Values
    """By way (up, down), share and gene: the log of the ratio that it gives a regulator which pushes it that way."""
    size_power: float
    """A regulator's prior is this power of its number of targets."""


def from_signs(graph: Graph, signs: Values, universe: Mask) -> Evidence:
    """`universe` is the genes that count."""
    signs, classes = signs * universe, graph.degree_classes
    changed = signs != 0
    overall = _PRIOR_GENES * changed.sum() / universe.sum()
    rates = ((np.bincount(classes, changed) + overall) / (np.bincount(classes, universe) + _PRIOR_GENES))[classes]
    share_up = ((signs > 0).sum() + _PRIOR_SIGNS / 2) / (changed.sum() + _PRIOR_SIGNS)
    up, down = (signs > 0) / (rates * share_up), (signs < 0) / (rates * (1 - share_up))
    return Evidence(_gains(up, down, _WRONG_SIGN, graph.reused(_kin_weights, universe)), 1.0)


def from_values(graph: Graph, values: Values, universe: Mask) -> Evidence:
    """The values lie around 0."""
    sizes = np.abs(values / np.abs(values).max()) ** _POWER
    sides = np.where(values > 0, sizes, 0), np.where(values < 0, sizes, 0)
    # Halfway between each side's own mean and that of both: a heavy side is in part signal, and in part skew.
    up, down = (side / (side[universe].mean() / 2 + sizes[universe].mean() / 4) for side in sides)
    weights = graph.reused(_kin_weights, universe) * np.maximum(graph.regulator_counts, 1) ** -_CROWDING
    return Evidence(_gains(up, down, _WRONG_SIDE, weights), 0.5)


def _kin_weights(graph: Graph, universe: Mask) -> Values:
    """Genes with the very same regulators move together, so n of them count as the root of n."""
    return np.where(universe, np.maximum(np.bincount(graph.kin, universe), 1)[graph.kin] ** -0.5, 0.0)


def _gains(up: Values, down: Values, wrong_way: float, weights: Values) -> Values:
    """`up` and `down` are how much likelier each gene's result is for one that responded that way."""
    surprise = np.array([(1 - wrong_way) * own + wrong_way * other for own, other in ((up, down), (down, up))])
    return np.asarray(weights * np.log1p(_SHARES[:, None] * (surprise[:, None, :] - 1)))


class Scores(NamedTuple):
    scores: Values
    """Log10 of the likelihood ratio of "changed" to "did not", times the prior."""
    ways: Values
    priors: Values
    """As natural logarithms."""


def score(graph: Graph, evidence: Evidence, tested: Indices, targets: Values) -> Scores:
    """`tested` are regulators with signed edges, in rising order, and `targets` how many each has in the universe."""
    places, starts = graph.reused(_edges_of, tested)
    up, down = evidence.gains
    by_ratio = np.block([[up, down], [down, up]])
    sums = np.array([np.add.reduceat(gains.take(places), starts) for gains in by_ratio])
    if_up, if_down = (log_mean(half) for half in np.split(sums, 2))
    sizes = targets**evidence.size_power
    priors = np.log(sizes / sizes.mean())
    return Scores(
        (log_mean(np.array([if_up, if_down])) + priors) / np.log(10), np.sign((if_up - if_down).round(9)), priors
    )


def _edges_of(graph: Graph, tested: Indices) -> tuple[Indices, Indices]:
    """The place of each edge's gain, and where each regulator's edges start."""
    edges = graph.signed.where(np.isin(graph.signed.source, tested))
    # A repressor that went up pushes its targets down, so its edges look into the second half.
    return np.where(edges.sign > 0, edges.target, edges.target + edges.nodes), np.searchsorted(edges.source, tested)


def log_mean(rows: Values) -> Values:
    highest = rows.max(axis=0)
    return np.asarray(highest + np.log(np.exp(rows - highest).mean(axis=0)))
