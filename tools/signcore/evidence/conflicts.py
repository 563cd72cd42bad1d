"""Are there more conflicts than shuffled signs give? Counting MICs for each shuffle would be too slow."""

from collections.abc import Set
from typing import NamedTuple

import numpy as np

from signcore.evidence.agreement import peers_of, shuffles_of
from signcore.evidence.arrays import Edges, Values, graph_of
from signcore.model import Network, Profile

_SHUFFLES = 119
_IN_EACH_TAIL = 2


class Conflicts(NamedTuple):
    """Changed genes that stay unexplained at best, among those with at most one unobserved regulator."""

    real: int
    low: int
    high: int
    """By chance, the real count is outside `low` to `high` one time in twenty at most."""


def plain_conflicts(network: Network, profile: Profile, inputs: Set[str], seed: int) -> Conflicts:
    graph = graph_of(network)
    signs, edges = graph.signs(profile), graph.edges
    free = frozenset(inputs).union(
        node for node in profile.signs if network.regulators.get(node, {}).get(node, 0) in (1, None)
    )
    is_plain = (edges.by_target(edges.sign == 0) == 0) & (edges.by_target(signs[edges.source] == 0) <= 1)
    edges = edges.where((is_plain & (signs != 0) & ~graph.mask(free))[edges.target])
    changed = np.flatnonzero(signs)
    # A module is turned round as a whole, so what its genes have in common stays.
    modules, first, module = np.unique(graph.modules[changed], return_index=True, return_inverse=True)
    ways = signs[changed][first].astype(np.int8)
    counts = []
    for some in shuffles_of(ways, peers_of(graph, modules), _SHUFFLES, seed):
        for column in some.T:
            shuffled = np.zeros_like(signs)
            shuffled[changed] = signs[changed] * (ways * column)[module]
            counts.append(_unexplained(edges, shuffled))
    counts.sort()
    return Conflicts(_unexplained(edges, signs), counts[_IN_EACH_TAIL], counts[-1 - _IN_EACH_TAIL])


def _unexplained(edges: Edges, signs: Values) -> int:
    """An unobserved regulator goes the way that most of the genes which depend on it need."""
    needed, went = edges.sign * signs[edges.target], signs[edges.source]
    has_hope = edges.by_target((went == 0) | (went == needed)) > 0
    open_edges = (went == 0) & (edges.by_target(went == needed) == 0)[edges.target]
    minorities = np.minimum(*(edges.by_source(open_edges & (needed == way)) for way in (1, -1)))
    return int(minorities.sum()) + len(np.unique(edges.target[~has_hope[edges.target]]))
