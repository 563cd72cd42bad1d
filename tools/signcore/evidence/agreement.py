"""Do the data follow the network better than they would if each module went its way at random?"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from signcore.errors import require_at_least
from signcore.evidence import DEFAULT_SHUFFLES
from signcore.evidence.arrays import SHRINKAGE, Graph, Indices, Values, graph_of, too_few
from signcore.model import Network, Profile, Use, observed_in_network

_LEAST_GENES = 10
_PEERS, _FEWEST_PEERS = 30, 5
_CELLS_AT_ONCE = 1 << 20


@dataclass(frozen=True)
class Agreement:
    """Where there is a `reason`, the test could not be made, and the numbers are None."""

    in_network: int
    score: float | None = None
    expected: float | None = None
    """The mean score of the shuffles."""
    p: float | None = None
    reason: str | None = None
    shuffled: tuple[float, ...] = field(default=(), repr=False)
    used: Literal["values", "signs"] = "signs"


def measure_agreement(
    network: Network, profile: Profile, *, shuffles: int = DEFAULT_SHUFFLES, seed: int = 0, use: Use = "auto"
) -> Agreement:
    """Score how much the targets of each regulator point one way, and compare that with shuffled directions.

    Genes with the same regulators count as one, and swap directions with those that have about as many.
    """
    require_at_least(1, shuffles=shuffles)
    require_at_least(0, seed=seed)
    graph, kind = graph_of(network), profile.used(use)
    result = Agreement(observed_in_network(network, profile), used=kind)
    of_genes = graph.values(profile) if kind == "values" else graph.signs(profile)
    counts = (~np.isnan(of_genes) if kind == "values" else of_genes != 0) & (graph.regulator_counts > 0)
    genes = "measured genes" if kind == "values" else "changed genes"
    if reason := too_few(int(counts.sum()), _LEAST_GENES, f"{genes} with a regulator of known sign"):
        return replace(result, reason=reason)
    sizes = np.bincount(graph.modules, counts)
    levels = np.bincount(graph.modules, np.where(counts, of_genes, 0)) / np.maximum(sizes, 1)
    if kind == "values":
        measured = np.flatnonzero(sizes)
        for run in _runs(peers_of(graph, measured)):
            levels[measured[run]] = _symmetric(levels[measured[run]])
        if not levels.any():
            return replace(result, reason="the genes have the same value, or the same regulators")
    edges = graph.module_edges.where(levels[graph.module_edges.target] != 0)
    modules, rows = np.unique(edges.target, return_inverse=True)
    _, starts, shared = np.unique(edges.source, return_index=True, return_counts=True)
    ways = np.sign(levels[modules]).astype(np.int8)
    if abs(int(ways.sum(dtype=int))) == len(ways):
        return replace(result, reason=f"all {genes} went the same way, so shuffling changes nothing")
    if shared.max() < 2:
        return replace(result, reason=f"the {genes} that share a regulator have the same ones, and may move as one")

    # Each module keeps how far it moved, since that goes with its number of regulators. Only its way is shuffled.
    effects = edges.sign * np.abs(levels[edges.target])
    spreads = np.add.reduceat(effects**2, starts) + SHRINKAGE * np.mean(levels[modules] ** 2)
    # Centred among peers: about the overall mean, the little that peers still differ in would be magnified.
    peers = peers_of(graph, modules)
    leanings = (np.bincount(peers, ways) / np.bincount(peers))[peers]
    offsets = np.add.reduceat(effects * leanings[rows], starts)
    summing = csr_array((effects, rows, np.append(starts, len(rows))), shape=(len(starts), len(modules)))
    # A module that goes against its peers would then raise the score by itself, and a hub would drown the rest.
    by_itself = 2 * (ways.mean() - leanings) * (summing.power(2).T @ (1 / spreads))

    def scores(columns: NDArray[np.int8]) -> Values:
        votes = summing @ columns.astype(float) - offsets[:, None]
        return np.asarray((votes**2 / spreads[:, None]).sum(axis=0) - by_itself @ (columns - leanings[:, None]))

    score = float(scores(ways[:, None])[0])
    shuffled = np.concatenate([scores(some) for some in shuffles_of(ways, peers, shuffles, seed)])
    as_high = int((shuffled >= score * (1 - 1e-9)).sum())  # A tie must count, whatever the rounding.
    p = (as_high + 1) / (shuffles + 1)
    return replace(result, score=score, expected=float(shuffled.mean()), p=p, shuffled=tuple(shuffled.tolist()))


def _symmetric(levels: Values) -> Values:
    """The same order, with both sides of the median alike. Or else a skew to one side would look like agreement."""
    levels = (levels - np.median(levels)).round(12)
    up, down = levels > 0, levels < 0  # They differ in number if many lie at the median, as where adjusted p is 1.
    if up.any() and down.any():
        levels[up], levels[down] = _halfway(levels[up], -levels[down]), -_halfway(-levels[down], levels[up])
    return np.asarray(levels)


def _halfway(sizes: Values, others: Values) -> Values:
    """The mean of each size and of the same quantile of the others."""
    own_places, other_places = ((np.arange(len(side)) + 0.5) / len(side) for side in (sizes, others))
    matching = np.interp(own_places, other_places, np.sort(others))
    _, tie, counts = np.unique(sizes, return_inverse=True, return_counts=True)
    of_ties = np.add.reduceat(matching, np.cumsum(counts) - counts) / counts
    return np.asarray((sizes + of_ties[tie]) / 2)


def peers_of(graph: Graph, modules: Indices) -> Indices:
    """Number runs of modules with about as many regulators: those with many tend to lean one way, in any experiment.

    A run ends only where that number changes, so that no name decides. Hubs are few and far apart, so theirs are short.
    """
    counts = np.zeros(graph.modules.max() + 1, dtype=np.intp)
    counts[graph.modules] = graph.regulator_counts
    falling, of_modules, sizes = np.unique(-counts[modules], return_inverse=True, return_counts=True)
    runs, run, length, left, most = [], 0, 0, len(modules), -falling[0]
    for count, size in zip((-falling).tolist(), sizes.tolist(), strict=True):
        if left >= _PEERS and length >= (_FEWEST_PEERS if 2 * count <= most else _PEERS):
            run, length, most = run + 1, 0, count
        runs.append(run)
        length, left = length + size, left - size
    return np.array(runs, dtype=np.intp)[of_modules]


def _runs(peers: Indices) -> list[Indices]:
    return [np.flatnonzero(peers == run) for run in range(peers.max() + 1)]


def shuffles_of(ways: NDArray[np.int8], peers: Indices, shuffles: int, seed: int) -> Iterator[NDArray[np.int8]]:
    """Yield shuffles among peers as columns, a few at a time so that memory stays small."""
    rng, at_once = np.random.default_rng(seed), max(1, _CELLS_AT_ONCE // len(ways))
    for done in range(0, shuffles, at_once):
        columns = np.empty((len(ways), min(at_once, shuffles - done)), dtype=np.int8)
        for run in _runs(peers):
            columns[run] = rng.permuted(np.tile(ways[run], (columns.shape[1], 1)), axis=1).T
        yield columns
