"""Which regulators' activity changed, judging by their targets."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from signcore.errors import require_at_least
from signcore.evidence import SIGNIFICANT
from signcore.evidence.activity import from_signs, from_values, score
from signcore.evidence.arrays import Graph, Indices, Mask, Values, around_median, graph_of, too_few
from signcore.evidence.chance import expected_by_chance
from signcore.evidence.echoes import find_echoes
from signcore.model import Network, Profile, Sign, Use

_LEAST_TARGETS = 3
_LEAST_GENES = 5
_CLEAR_LEAD = 2.0


class Regulator(NamedTuple):
    name: str
    sign: Sign | None
    """The way that its activity went. None if its targets favour neither."""
    score: float
    """Log10 of the odds by which the data favour a change, times its share of the prior."""
    q: float
    targets: int
    """Its measured targets with an edge of known sign."""
    agree: tuple[str, ...]
    disagree: tuple[str, ...]
    """The changed targets that went against that way. From values, those that moved further than is usual."""
    observed: Sign | None
    mrna: Literal["same", "opposite", "unchanged"] | None
    """What its own mRNA did. None if it is not known to have been measured."""

    @property
    def is_mixed(self) -> bool:
        """Over a quarter of its changed targets disagree. Targets that are merely well expressed look like that."""
        return 3 * len(self.disagree) > len(self.agree)


@dataclass(frozen=True)
class Ranking:
    """Regulators, best first. Where there is a `reason`, there are none."""

    regulators: tuple[Regulator, ...]
    background: Literal["measured", "network"]
    """The genes that could have changed: those known to be measured, or else all."""
    reason: str | None = None
    used: Literal["values", "signs"] = "signs"
    echo_of: Mapping[str, str] = field(default_factory=dict, hash=False)
    """For a supported regulator that does not stand alone, the better one whose targets account for its score."""
    groups_hardly_differ: bool = False
    """The profile's own. Whatever moved may then be no effect of the treatment."""

    def __setstate__(self, state: Mapping[str, object]) -> None:
        vars(self).update({"echo_of": {}, **state})  # Older pickles lack it.

    def __iter__(self) -> Iterator[Regulator]:
        return iter(self.regulators)

    @property
    def supported(self) -> tuple[Regulator, ...]:
        """Those with q <= 0.05."""
        return tuple(one for one in self.regulators if one.q <= SIGNIFICANT)

    @property
    def causes(self) -> tuple[tuple[Regulator, tuple[Regulator, ...]], ...]:
        """The supported ones that stand alone, best first, each with its echoes."""
        supported = self.supported
        return tuple(
            (cause, tuple(one for one in supported if self.echo_of.get(one.name) == cause.name))
            for cause in supported
            if cause.name not in self.echo_of
        )

    @property
    def singled_out(self) -> Regulator | None:
        """The first, if it is supported, not mixed, and a hundred times better than the second."""
        if self.groups_hardly_differ:
            return None
        first = self.regulators[:2]
        leads = len(first) < 2 or first[0].score - first[1].score >= _CLEAR_LEAD
        return first[0] if first and first[0].q <= SIGNIFICANT and not first[0].is_mixed and leads else None


def rank_regulators(network: Network, profile: Profile, *, seed: int = 0, use: Use = "auto") -> Ranking:
    """Rank the regulators with at least three signed targets by the evidence that their activity changed.

    Nothing is drawn at random, so `seed` changes nothing.
    """
    require_at_least(0, seed=seed)
    graph, kind = graph_of(network), profile.used(use)
    is_regulated = graph.regulator_counts > 0
    if kind == "values":
        values = graph.values(profile)
        measured, is_whole = ~np.isnan(values), True
    else:
        signs = graph.signs(profile)
        measured = graph.mask(profile.measured) | (signs != 0)
        # If nearly all the listed genes have a sign, they are not all that were measured.
        is_whole = bool(profile.values) or int(measured.sum()) >= 1.25 * max(1, int(np.count_nonzero(signs)))
    empty = Ranking(
        (), "measured" if is_whole else "network", used=kind, groups_hardly_differ=profile.groups_hardly_differ
    )
    universe = is_regulated & measured if is_whole else is_regulated
    tested, targets = graph.reused(_testable, universe)
    count, genes = (universe.sum(), "measured") if kind == "values" else (np.count_nonzero(signs[universe]), "changed")
    if reason := too_few(int(count), _LEAST_GENES, f"{genes} genes with a regulator of known sign"):
        return replace(empty, reason=reason)
    if not len(tested):
        return replace(empty, reason=f"no regulator has {_LEAST_TARGETS} targets with an edge of known sign")

    if kind == "values":
        values = around_median(values, universe)
        if not values.any():
            return replace(empty, reason="all genes have the same value")
        evidence, changes = from_values(graph, values, universe), values
        moved = np.where(np.abs(values) >= np.sqrt(np.mean(values[universe] ** 2)), values, 0)
    else:
        evidence, changes, moved = from_signs(graph, signs, universe), signs, signs
    found = score(graph, evidence, tested, targets[tested])
    order = np.argsort(-found.scores.round(9), kind="stable")
    false_shares = expected_by_chance(graph, evidence, universe, tested, found)[order] / np.arange(1, len(order) + 1)
    q_values = np.minimum(np.minimum.accumulate(false_shares[::-1])[::-1], 1.0)
    nodes, ways = tested[order], found.ways[order].astype(int)
    names, leaning = graph.named(nodes), np.where(ways < 0, -1, 1)
    observed = list(map(profile.signs.get, names))
    followers = _Followers(graph, moved)
    rows = map(
        Regulator,
        names,
        [way or None for way in ways.tolist()],
        (found.scores[order].round(3) + 0.0).tolist(),
        map(_three_digits, q_values.tolist()),
        targets[nodes].astype(int).tolist(),
        followers.of(nodes, leaning),
        followers.of(nodes, -leaning),
        observed,
        map(_own_mrna, ways.tolist(), observed, map(profile.measured.__contains__, names)),
    )
    ranking = replace(empty, regulators=tuple(rows))
    best = slice(len(ranking.supported))
    return replace(ranking, echo_of=find_echoes(graph, evidence, changes, nodes[best], leaning[best]))


def _testable(graph: Graph, universe: Mask) -> tuple[Indices, Values]:
    """The regulators to rank, and each node's number of targets in the universe."""
    targets = graph.signed.by_source(universe[graph.signed.target])
    return np.flatnonzero((graph.signed.by_source() >= _LEAST_TARGETS) & (targets > 0)), targets


class _Followers:
    """The targets that moved, by regulator and by the way of it that would explain them; the furthest first."""

    def __init__(self, graph: Graph, moved: Values) -> None:
        edges = graph.signed.where((moved != 0)[graph.signed.target])
        lists = 2 * edges.source + np.where(edges.sign * moved[edges.target] > 0, 1, 0)
        genes, places = np.flatnonzero(moved), np.zeros(edges.nodes, dtype=np.intp)
        places[genes[np.argsort(-np.abs(moved[genes]), kind="stable")]] = np.arange(len(genes))
        order = np.argsort(lists * edges.nodes + places[edges.target])
        self._names = tuple(graph.named(edges.target[order]))
        self._starts = np.append(0, np.bincount(lists, minlength=2 * edges.nodes).cumsum())

    def of(self, regulators: Indices, ways: Indices) -> list[tuple[str, ...]]:
        lists = 2 * regulators + np.where(ways > 0, 1, 0)
        bounds = zip(self._starts[lists].tolist(), self._starts[lists + 1].tolist(), strict=True)
        return [self._names[start:end] for start, end in bounds]


@lru_cache(1)  # Most have the q of the one before.
def _three_digits(q: float) -> float:
    return float(f"{q:.3g}")


def _own_mrna(way: int, observed: Sign | None, measured: bool) -> Literal["same", "opposite", "unchanged"] | None:
    if observed is None:
        return "unchanged" if measured else None
    return None if not way else "same" if observed == way else "opposite"
