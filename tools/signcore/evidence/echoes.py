"""Which regulators score only because they share targets with a better one."""

import numpy as np

from signcore.evidence.activity import Evidence, log_mean
from signcore.evidence.arrays import Graph, Indices, Values


def find_echoes(graph: Graph, evidence: Evidence, changes: Values, nodes: Indices, ways: Indices) -> dict[str, str]:
    """For each echo among `nodes`, which come best first, the best one that stands alone and accounts for it.

    One accounts for another if the targets that went its way hold most of the other's evidence: without them,
    less than half of the log of the likelihood ratio is left.
    """
    if len(nodes) < 2:
        return {}
    places = np.full(len(graph.names), -1)
    places[nodes] = np.arange(len(nodes))
    edges = graph.signed.where(places[graph.signed.source] >= 0)
    owners = places[edges.source]
    pushes = edges.sign * ways[owners]
    followed = pushes * changes[edges.target] > 0
    gains = evidence.gains[np.where(pushes > 0, 0, 1), :, edges.target]  # By edge and share.

    def sums(chosen: Indices) -> Values:
        """Of these edges' gains, by share and regulator."""
        return np.array([np.bincount(owners[chosen], of_share, len(nodes)) for of_share in gains[chosen].T])

    whole, names = sums(np.arange(len(owners))), graph.named(nodes)
    half = log_mean(whole) / 2
    echo_of: dict[str, str] = {}
    for place, cause in enumerate(names):
        if cause not in echo_of:
            is_explained = np.zeros(len(graph.names), dtype=bool)
            is_explained[edges.target[followed & (owners == place)]] = True
            left = log_mean(whole - sums(np.flatnonzero(is_explained[edges.target])))
            for other in np.flatnonzero((left < half) & (half > 0)):
                if other > place:
                    echo_of.setdefault(names[other], cause)
    return {name: echo_of[name] for name in names if name in echo_of}
