"""What many data sets say of the signs of the edges."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from signcore.errors import InputError
from signcore.evidence import DEFAULT_MIN_CONFIDENCE, DEFAULT_WRONG_SHARE, MOST_WRONG_SHARE
from signcore.evidence.arrays import Edges, Values, centred, graph_of, too_few
from signcore.evidence.logistic import fit
from signcore.evidence.wrong_signs import confidences, independent_witnesses, share_of_wrong_signs
from signcore.model import Network, Profile, Sign

_LEAST_EDGES = 8
_LEAST_DOUBT = 0.6
_CLEAR_PUSH = 0.2
_PRIOR_DATA_SETS = 3
_SPREAD = 3.0
_PRIOR_SIGNS = 5
_TARGETS_AT_ONCE = 256


class AuditedEdge(NamedTuple):
    source: str
    target: str
    sign: Sign | None
    suggested: Sign
    confidence: float
    """The probability of the suggested sign, given the data and the sign that is listed."""
    agree: int
    """The data sets in which both changed as the edge's sign says or, if that is unknown, the suggested one."""
    disagree: int


@dataclass(frozen=True)
class Audit:
    """The contradicted edges and then those of unknown sign, each by falling score. With a `reason`, there are none."""

    edges: tuple[AuditedEdge, ...]
    tested: int
    """The edges of which the data say anything."""
    reason: str | None = None
    wrong_share: float | None = None
    """The share of the listed signs that are wrong, after the data have had their say."""
    scores: tuple[float, ...] = ()
    """For each edge, from 0.5 to 1: how firmly the data alone suggest its sign. It is no probability."""
    references: tuple[str, ...] = field(default=(), compare=False, repr=False)
    """For each edge: those of the network."""

    def __iter__(self) -> Iterator[AuditedEdge]:
        return iter(self.edges)

    def surer_than(self, min_confidence: float) -> list[AuditedEdge]:
        """Going by the confidence as it is written, to three places."""
        return [edge for edge in self.edges if round(edge.confidence, 3) >= min_confidence]


def audit_edges(network: Network, profiles: Sequence[Profile], *, wrong_share: float = DEFAULT_WRONG_SHARE) -> Audit:
    """Judge each edge's sign without looking at it, and then weigh that against the sign that is listed.

    `wrong_share` is the share of the listed signs that is taken to be wrong at the start.
    """
    if not 0 < wrong_share <= MOST_WRONG_SHARE:
        remedy = f"Give a share above 0 and up to {MOST_WRONG_SHARE}, such as {DEFAULT_WRONG_SHARE}."
        raise InputError(f"wrong_share cannot be {wrong_share}.", remedy)
    if not profiles:
        raise InputError("there is no profile to audit with.", "Give at least one.")
    graph = graph_of(network)
    edges = graph.edges
    ordered = sorted(profiles, key=lambda profile: profile.name)  # Sums depend a little on their order.
    levels = np.array([centred(graph.signs(profile), _PRIOR_SIGNS) for profile in ordered])
    follows, weight, with_mrna, seen, up, down = (np.zeros(len(edges.sign)) for _ in range(6))
    leanings = np.zeros((len(edges.sign), len(levels)), dtype=np.int8)
    for column, row in enumerate(levels):
        moved = row[edges.target] != 0
        push, say, own = _votes(edges.where(moved), row)
        follows[moved] += push * say
        weight[moved] += push**2 * say
        with_mrna[moved] += own
        seen[moved] += 1
        leanings[moved, column] = np.sign(push)
        up[moved] += push >= _CLEAR_PUSH
        down[moved] += push <= -_CLEAR_PUSH
    features = np.column_stack([follows / np.sqrt(weight + 0.5), with_mrna / np.sqrt(seen + 2), _peers(edges, levels)])
    features *= (seen / (seen + _PRIOR_DATA_SETS))[:, None]  # However well they fit, one or two data sets say little.
    tested = weight > 0
    known = tested & (edges.sign != 0)
    if reason := too_few(int(known.sum()), _LEAST_EDGES, "signed edges of which the data say anything"):
        return Audit((), int(tested.sum()), reason)
    votes = np.ones(features.shape[1], dtype=bool)
    activates = fit(features[known], edges.sign[known], np.full(len(votes), _SPREAD), votes).probability_up(features)
    suggested, score = np.where(activates > 0.5, 1, -1), np.maximum(activates, 1 - activates)
    is_unknown = edges.sign == 0
    listed = tested & np.where(is_unknown, score > 0.5, (suggested != edges.sign) & (score >= _LEAST_DOUBT))
    witnesses = independent_witnesses(leanings == suggested[:, None].astype(np.int8), levels)
    share = share_of_wrong_signs(graph, features[:, -1], witnesses, wrong_share)
    confidence = confidences(graph, features, known, suggested, witnesses, share)
    found, rounded = [], score.round(9).tolist()
    order = sorted(np.flatnonzero(listed).tolist(), key=lambda edge: (is_unknown[edge], -rounded[edge]))
    for edge in order:
        sign, way = int(edges.sign[edge]), int(suggested[edge])
        judged_sign = way if sign == 0 else sign
        agree, disagree = (up[edge], down[edge]) if judged_sign == 1 else (down[edge], up[edge])
        ends = graph.names[edges.source[edge]], graph.names[edges.target[edge]]
        found.append(AuditedEdge(*ends, sign or None, way, float(confidence[edge]), int(agree), int(disagree)))
    references = tuple(network.references.get((edge.source, edge.target), "") for edge in found)
    return Audit(tuple(found), int(tested.sum()), None, share, tuple(score[order].tolist()), references)


def apply_audit(audit: Audit, network: Network, *, min_confidence: float = DEFAULT_MIN_CONFIDENCE) -> Network:
    """Give the edges the signs that are suggested with at least this confidence."""
    regulators = {node: dict(incoming) for node, incoming in network.regulators.items()}
    for edge in audit.surer_than(min_confidence):
        regulators[edge.target][edge.source] = edge.suggested
    return replace(network, regulators=regulators)


def _votes(moved: Edges, levels: Values) -> tuple[Values, Values, Values]:
    """For each edge into a changed gene: how it went with its regulator, how much that says, and with its mRNA.

    The regulator's way is the vote of its other targets and of its own mRNA. A target that its other regulators
    explain says less.
    """
    went, own = levels[moved.target], levels[moved.source]
    activity = moved.vote_of_others(moved.sign * went, moved.sign != 0)
    push = went * (activity + 0.25 * own)
    explains = np.maximum(moved.sign * push, 0)
    return push, 1 / (1 + 2 * (moved.by_target(explains)[moved.target] - explains)), went * own


def _peers(edges: Edges, levels: Values) -> Values:
    """For each edge, the vote of the regulator's other targets that behave most like this one, or most unlike."""
    lengths = np.sqrt(np.square(levels).sum(axis=0) + 1)
    active = np.flatnonzero(lengths[edges.target] > 1)
    votes = np.zeros(len(edges.sign))
    starts = np.flatnonzero(np.diff(edges.source[active], prepend=-1, append=-1))
    for start, end in pairwise(starts):
        own = active[start:end]
        courses = (levels[:, edges.target[own]] / lengths[edges.target[own]]).T
        for first in range(0, len(own), _TARGETS_AT_ONCE):
            some = slice(first, first + _TARGETS_AT_ONCE)
            likeness = courses[some] @ courses.T
            np.fill_diagonal(likeness[:, first:], 0)
            likeness *= np.square(np.square(likeness))
            votes[own[some]] = likeness @ edges.sign[own] / (np.abs(likeness) @ np.abs(edges.sign[own]) + 0.05)
    return votes
