"""The way that each gene would have gone, had it changed."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from signcore.evidence.arrays import SHRINKAGE, Graph, Indices, Values, centred, graph_of, too_few
from signcore.evidence.logistic import fit
from signcore.model import Network, Profile, Sign

_LEAST_GENES = 10
_FOLDS = 10
# For the columns of `_features`: how large a weight may plausibly be, and which are votes.
_SPREAD = np.array([1.5, 0.15, 1.5, 1.0, 1.5, 0.5])
_ARE_VOTES = np.array([False, False, True, True, True, True])


@dataclass(frozen=True)
class LikelySigns:
    """An observed gene's sign is worked out from the others'. Where there is a `reason`, there are no signs."""

    signs: Mapping[str, Sign]
    confidence: Mapping[str, float]
    """The probability that the gene, if it changed, went that way."""
    reason: str | None = None


def likely_signs(network: Network, profile: Profile) -> LikelySigns:
    """Let each gene's regulators vote, and learn from the observed genes how far such votes hold in this profile."""
    graph = graph_of(network)
    signs = graph.signs(profile)
    if reason := too_few(int(np.count_nonzero(signs)), _LEAST_GENES, "changed genes in the network"):
        return LikelySigns({}, {}, reason)
    up, changed = probability_up(graph, signs), np.flatnonzero(signs)
    for fold in range(_FOLDS):  # A gene's own sign would reach it through the weights and the overall mean.
        hidden = changed[fold::_FOLDS]
        up[hidden] = probability_up_if_hidden(graph, signs, hidden)
    ways, confidence = np.where(up >= 0.5, 1, -1).tolist(), np.maximum(up, 1 - up).tolist()
    return LikelySigns(dict(zip(graph.names, ways, strict=True)), dict(zip(graph.names, confidence, strict=True)))


def probability_up_if_hidden(graph: Graph, signs: Values, hidden: Indices) -> Values:
    """For these genes, from the signs of all others."""
    rest = signs.copy()
    rest[hidden] = 0
    return probability_up(graph, rest)[hidden]


def probability_up(graph: Graph, signs: Values) -> Values:
    features, changed = _features(graph, signs), signs != 0
    return fit(features[changed], signs[changed], _SPREAD, _ARE_VOTES).probability_up(features)


def _features(graph: Graph, signs: Values) -> Values:
    """No column of a gene depends on its own sign, but for the overall mean."""
    edges, signed, level, changed = graph.edges, graph.signed, centred(signs), (signs != 0).astype(float)
    regulators = edges.by_target()
    scale = np.maximum(regulators, 1) ** -0.5
    activity = signed.vote_of_others(signed.sign * level[signed.target], changed[signed.target])
    drift = edges.vote_of_others(level[edges.target], changed[edges.target])
    kin, voters = (np.bincount(graph.kin, values)[graph.kin] - values for values in (level, changed))
    studied = np.log1p(regulators)
    return np.column_stack(
        [
            np.ones(len(signs)),
            studied - studied[signs != 0].mean(),
            scale * signed.by_target(signed.sign * activity),
            scale * edges.by_target(drift),  # Targets also move together whatever their edges' signs.
            np.where(regulators > 0, kin / (voters + SHRINKAGE), 0.0),
            scale * signed.by_target(signed.sign * signs[signed.source]),
        ]
    )
