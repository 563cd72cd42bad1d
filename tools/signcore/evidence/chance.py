"""How many regulators would reach a score if each module took the results of another, drawn at random.

Draws could not count chances of one in a million, and would make q depend on the seed. But a score is the mean of
twelve ratios, and the log of each is a sum over modules. Tilting the draws by one such sum shows how the score rises
with it, and the saddle point gives the chance of getting there. docs/method.md has the formula, in the same letters.

The axes:
    tilt        t, one of _TILTS
    way, share  the ratio j that is tilted: the regulator went up or down, and moved this share of its targets
    ratio       any ratio i of the twelve: the shares of j's way, then those of the other way
    level       one of the scores at which the count is worked out
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from signcore.evidence.activity import Evidence, Scores
from signcore.evidence.arrays import Graph, Indices, Mask, Rough, Values

_TILTS = np.array([0, 0.25, 0.55, 0.9, 1.4, 2.4, 5, 16], dtype=np.float32)[:, None, None, None]
_LEAST_POOL = 30
_LEVELS = 10
_MOST_REGULATORS = 250
_LEAST_EXPONENT = -60
"""Far below it, single precision is slow and then ends."""


class _Tilted(NamedTuple):
    """Of a sum of gains. That of several modules is the sum of theirs, so a last axis may be of pools or regulators."""

    cumulants: Rough
    """K, by tilt, way and share."""
    variances: Rough
    """V, by tilt, way and share."""
    means: Rough
    """M, by tilt, way, share and ratio."""


class _Draws(NamedTuple):
    """What is drawn from what, for a sample of the regulators. The results of the genes have no part in it."""

    pools: list[Indices]
    """The modules of each."""
    modules: Rough
    """By regulator: how many of each pool it activates, and then how many it represses."""
    priors: Values
    stands_for: Values


def expected_by_chance(graph: Graph, evidence: Evidence, universe: Mask, tested: Indices, found: Scores) -> Values:
    """For each tested regulator, how many would have its score or a higher one."""
    draws = graph.reused(_draws, universe, tested, found.priors)
    of_pools = _of_pools(graph, evidence, draws.pools)
    of_regulators = _Tilted(*(_summed(part, draws.modules) for part in of_pools))
    levels = _levels(found.scores)
    needed = (levels[:, None] * np.log(10) - draws.priors).astype(np.float32)
    counts = _chances(of_regulators, needed) @ draws.stands_for
    counts = np.maximum.accumulate(counts[::-1])[::-1]  # No fewer reach a level than reach a higher one.
    return np.asarray(np.exp(np.interp(found.scores, levels, np.log(counts))))


def _levels(scores: Values) -> Values:
    """Some of the scores, rising. They lie closest among the best."""
    ranks = np.geomspace(1, len(scores), _LEVELS).round().astype(int)
    return np.unique(np.sort(scores)[-ranks])


def _draws(graph: Graph, universe: Mask, tested: Indices, priors: Values) -> _Draws:
    pools = pools_of(graph, universe)
    modules = _modules_by_pool(graph, pools)[tested]
    some, stands_for = _sample(modules, priors)
    members = [np.flatnonzero(pools == pool) for pool in range(pools.max() + 1)]
    return _Draws(members, modules[some], priors[some], stands_for)


def pools_of(graph: Graph, universe: Mask) -> Indices:
    """For each module, the number of those that it may swap with: of like size, and with about as many regulators.

    It is -1 for a module with no gene in the universe.
    """
    sizes = np.bincount(graph.modules, universe)
    degrees = np.zeros(len(sizes), dtype=np.intp)
    np.maximum.at(degrees, graph.modules, graph.degree_classes)
    by_size = np.log2(np.maximum(sizes, 1)).astype(np.intp)
    classes = np.where(by_size > 0, degrees.max() + by_size, degrees)
    counts = np.bincount(classes[sizes > 0], minlength=classes.max() + 1)
    pool_of_class, pool, filled = np.zeros(len(counts), dtype=np.intp), 0, 0
    for own in reversed(range(len(counts))):  # A class that is too small to draw from joins the next.
        pool_of_class[own] = pool
        filled += counts[own]
        if filled >= _LEAST_POOL and counts[:own].sum() >= _LEAST_POOL:
            pool, filled = pool + 1, 0
    return np.where(sizes > 0, pool_of_class[classes], -1)


def _modules_by_pool(graph: Graph, pools: Indices) -> Rough:
    """For each node, how many modules of each pool it activates, and then how many it represses."""
    edges, count = graph.module_edges, int(pools.max()) + 1
    own = pools[edges.target]
    cells = (2 * edges.source + np.where(edges.sign < 0, 1, 0)) * count + own
    return np.bincount(cells[own >= 0], minlength=2 * edges.nodes * count).reshape(edges.nodes, -1).astype(np.float32)


def _sample(modules: Rough, priors: Values) -> tuple[Indices, Values]:
    """Of many regulators, one stands for a few that are like it. The largest, which differ most, stand alone."""
    order = np.lexsort((*modules.T, -priors))
    alone = _MOST_REGULATORS // 5
    if len(order) <= _MOST_REGULATORS:
        return order, np.ones(len(order))
    bounds = np.append(np.arange(alone), np.linspace(alone, len(order), _MOST_REGULATORS - alone + 1).astype(np.intp))
    return order[(bounds[:-1] + bounds[1:]) // 2], np.diff(bounds).astype(float)


def _of_pools(graph: Graph, evidence: Evidence, pools: list[Indices]) -> _Tilted:
    """For one module that is drawn from each pool: first as an activated one, then as a repressed one."""
    gains = np.array([[np.bincount(graph.modules, of_genes) for of_genes in way] for way in evidence.gains], np.float32)
    each = [_of_one_draw(gains.take(modules, axis=-1)) for modules in pools]
    if_activated = (np.stack(part, axis=-1) for part in zip(*each, strict=True))
    # A repressed module gains as an activated one does for the other way.
    return _Tilted(*(np.concatenate([part, part[:, ::-1]], axis=-1) for part in if_activated))


def _of_one_draw(gains: Rough) -> _Tilted:
    """`gains` are by way, share and module. A tilt t draws a module in proportion to exp(t * gain)."""
    highest = gains.max(axis=-1)
    below = gains - highest[..., None]  # So that exp cannot overflow.
    weights = _exp_in_place(_TILTS * below)  # By tilt, way, share and module.
    totals = weights.sum(axis=-1)
    means = weights @ _by_ratio(below).swapaxes(-1, -2) / totals[..., None]
    squares = np.einsum("...m,...m", weights, below**2) / totals  # The weighted mean over the modules.
    return _Tilted(
        cumulants=np.log(totals / np.float32(gains.shape[-1])) + _TILTS[..., 0] * highest,
        variances=np.maximum(squares - _of_tilted_ratio(means) ** 2, 0),
        means=means + _by_ratio(highest)[:, None, :],
    )


def _by_ratio(by_way_and_share: Rough) -> Rough:
    """Turn the axis of shares into that of ratios."""
    return np.concatenate([by_way_and_share, by_way_and_share[::-1]], axis=1)


def _of_tilted_ratio(means: Rough) -> Rough:
    """M of the ratio that is itself tilted, which stands at the place of its share."""
    return np.stack([means[:, :, share, share] for share in range(means.shape[2])], axis=2)


def _exp_in_place(logs: Rough) -> Rough:
    return np.exp(np.maximum(logs, _LEAST_EXPONENT, out=logs), out=logs)


def _summed(by_pool: Rough, modules: Rough) -> Rough:
    """Over each regulator's modules. The last axis becomes that of the regulators."""
    *axes, pools = by_pool.shape
    return (by_pool.reshape(-1, pools) @ modules.T).reshape(*axes, -1)


class _Curves(NamedTuple):
    """What each tilt reaches, and how likely that is. By tilt, way, share and regulator."""

    reached: Rough
    """S, the log of the mean of the twelve ratios."""
    log_chances: Rough
    """log P."""
    parts: Rough
    """W, the tilted ratio's part of the sum of the twelve."""


def _curves(tilted: _Tilted) -> _Curves:
    ratio_axis = 3
    own_means, highest = _of_tilted_ratio(tilted.means), tilted.means.max(axis=ratio_axis)
    relative = _exp_in_place(tilted.means - np.expand_dims(highest, ratio_axis))
    log_sums = highest + np.log(relative.sum(axis=ratio_axis))
    reached = log_sums - np.float32(np.log(tilted.means.shape[ratio_axis]))
    for weaker, stronger in pairwise(reached):  # A stronger tilt reaches no less.
        np.maximum(weaker, stronger, out=stronger)
    chernoff_bound = tilted.cumulants - _TILTS * own_means
    sharpening = np.log(1 + _TILTS * np.sqrt(2 * np.pi * tilted.variances))
    return _Curves(reached, chernoff_bound - sharpening, np.exp(np.maximum(own_means - log_sums, -30)))


def _chances(tilted: _Tilted, needed: Rough) -> Values:
    """That the log of the mean ratio reaches what is `needed`. Both are by level and regulator."""
    reached, log_chances, parts = _curves(tilted)
    # Between two tilts the log of the chance is taken as straight. Beyond the last, it falls as that tilt says.
    slopes = np.diff(log_chances, axis=0) / np.maximum(np.diff(reached, axis=0), np.float32(1e-4))
    slopes = np.concatenate([slopes, np.full_like(slopes[:1], -_TILTS.max())])

    # From here on, the axes are level, way, share and regulator.
    needed, way_axis, share_axis = needed[:, None, None], 1, 2
    last_short = _last_tilt_below(needed, reached)
    still_needed = np.maximum(needed - reached.take(last_short), 0)
    at_needed = log_chances.take(last_short) + slopes.take(last_short) * still_needed
    chances = np.exp(np.clip(at_needed, -600, 0).astype(float))
    # The ratios are high together, so each counts by its part of their sum; but none alone is likelier than all.
    by_parts = (chances * parts.take(last_short)).sum(axis=(way_axis, share_axis))
    by_likeliest = chances.max(axis=share_axis).sum(axis=way_axis)
    return np.asarray(np.minimum(np.maximum(by_parts, by_likeliest), 1))


def _last_tilt_below(needed: Rough, reached: Rough) -> Indices:
    """For each level and curve, the last tilt that falls short, or else the first: as places in a flat `_Curves`."""
    curves = np.arange(reached[0].size).reshape(reached[0].shape)
    tilts = (needed > reached[1:, None]).sum(axis=0, dtype=np.int8)
    return np.asarray(tilts.astype(np.intp) * curves.size + curves)
