"""Propose the edges that a network lacks, from many data sets."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from signcore.errors import require_at_least
from signcore.evidence import DEFAULT_TOP, LEAST_DATA_SETS, self_test
from signcore.evidence.arrays import Graph, Indices, graph_of, too_few
from signcore.evidence.courses import Courses
from signcore.evidence.edge_scores import LEAST_TARGETS, Best, Regulons, parts
from signcore.evidence.explained import conflicts_explained
from signcore.evidence.self_test import SelfTest
from signcore.evidence.whole_genes import stem, whole_genes
from signcore.model import DEFAULT_GUESS, GuessInputs, Network, Profile, Sign, Use

_LEAST_EDGES = 50
_LEAST_SOURCES = 2
_MOST_LIKE = 3
_ALIKE = 0.3
_AS_ONE = 0.75
_PLOTTED = 12


class ProposedEdge(NamedTuple):
    source: str
    target: str
    sign: Sign
    score: float
    """It orders the proposals, and is no probability."""
    like: tuple[str, ...]
    """The known targets of the source that this one moves with most."""
    conflicts: int
    """The data sets in which it would explain the target, and its known regulators cannot."""
    group: str | None = None
    """The best target of those that are one proposal with this: parts of a gene, or genes that move as one."""


class Course(NamedTuple):
    """A proposed edge over the data sets."""

    source: str
    target: str
    activities: tuple[float, ...]
    values: tuple[float, ...]


@dataclass(frozen=True)
class Extension:
    """The proposed edges, best first. With a `reason`, there are none."""

    edges: tuple[ProposedEdge, ...]
    test: SelfTest | None
    reason: str | None = None
    data_sets: tuple[str, ...] = field(default=(), repr=False)
    courses: tuple[Course, ...] = field(default=(), repr=False)
    """Of the best edges, one for each group."""
    known: Mapping[str, Mapping[str, Sign | None]] = field(default_factory=dict, repr=False)
    """The known targets of each source."""
    without_data: float | None = None
    """What `test.found` is for a guess with no data: the source's targets times the target's regulators."""

    def __iter__(self) -> Iterator[ProposedEdge]:
        return iter(self.edges)

    @property
    def test_figures(self) -> dict[str, float] | None:
        """Those of the `test`, with `without_data` and `added_by_data` where they are known."""
        if self.test is None:
            return None
        if self.without_data is None:
            return self.test._asdict()
        return {**self.test._asdict(), "without_data": self.without_data, "added_by_data": self.test.added_by_data}


def propose_edges(
    network: Network,
    profiles: Sequence[Profile],
    *,
    top: int = DEFAULT_TOP,
    use: Use = "auto",
    guess_inputs: GuessInputs = DEFAULT_GUESS,
    seed: int = 0,
) -> Extension:
    """Find the measured genes that move like a regulator's known targets. First test that on hidden edges."""
    require_at_least(1, top=top)
    require_at_least(0, seed=seed)
    if reason := too_few(len(profiles), LEAST_DATA_SETS, "data sets"):
        return Extension((), None, reason)
    graph, profiles = graph_of(network), sorted(profiles, key=lambda one: one.name)  # Sums depend on their order.
    courses = Courses(graph, profiles, use)
    if reason := _shortfall(graph, courses):
        return Extension((), None, reason)
    sources, wholes = np.unique(graph.edges.source), whole_genes(courses.names, len(graph.names), courses.moving)
    regulons = Regulons(graph.edges, sources, courses)
    best, test, guessed = _search(graph, courses, sources, regulons, _no_news(graph, wholes, sources), top, seed)
    if not test.passed:
        reason = f"known edges that were hidden did not come back clearly: {test.in_words(guessed)}"
        return Extension((), test, reason, without_data=guessed)

    names, signs = courses.names, np.sign(best.scores).astype(float)
    activities = regulons.activities(courses.values)[best.rows]
    counts = conflicts_explained(network, profiles, guess_inputs, sources[best.rows], best.genes, signs, activities)
    edges, plotted = list[ProposedEdge](), list[Course]()
    for index, group in enumerate(_groups(courses, wholes, sources[best.rows], best)):
        source, gene, sign = int(sources[best.rows[index]]), int(best.genes[index]), int(signs[index])
        like, score = _like(graph, courses, source, gene, sign), round(abs(float(best.scores[index])), 3)
        edges.append(ProposedEdge(names[source], names[gene], sign, score, like, int(counts[index]), group))
        if len(plotted) < _PLOTTED and group in (None, names[gene]):
            along = (tuple(own.astype(float).round(3).tolist()) for own in (activities[index], courses.values[gene]))
            plotted.append(Course(names[source], names[gene], *along))
    known: dict[str, dict[str, Sign | None]] = {edge.source: {} for edge in edges}
    for old in network.edges:
        if old.source in known:
            known[old.source][old.target] = old.sign
    return Extension(tuple(edges), test, None, tuple(one.name for one in profiles), tuple(plotted), known, guessed)


def apply_extension(extension: Extension, network: Network) -> Network:
    """Add the proposed edges, and their targets where those are new."""
    regulators = {node: dict(incoming) for node, incoming in network.regulators.items()}
    for edge in extension:
        regulators.setdefault(edge.target, {})[edge.source] = edge.sign
    return replace(network, regulators=regulators)


def in_groups(edges: Sequence[ProposedEdge]) -> list[list[int]]:
    """The places of the edges that are one proposal, best first."""
    groups: dict[tuple[str, str], list[int]] = {}
    for place, edge in enumerate(edges):
        key = (stem(edge.source), edge.group) if edge.group else (edge.source, edge.target)
        groups.setdefault(key, []).append(place)
    return list(groups.values())


def _shortfall(graph: Graph, courses: Courses) -> str | None:
    usable = graph.signed.where(np.isin(graph.signed.target, courses.moving))
    regulators = int((usable.by_source() >= LEAST_TARGETS).sum())
    return (
        too_few(courses.different_data_sets, LEAST_DATA_SETS, "different data sets in which genes changed")
        or too_few(len(usable.sign), _LEAST_EDGES, "signed edges to genes that changed")
        or too_few(regulators, _LEAST_SOURCES, f"regulators with {LEAST_TARGETS} signed targets that changed")
    )


def _search(
    graph: Graph,
    courses: Courses,
    sources: Indices,
    regulons: Regulons,
    no_news: Mapping[int, list[int]],
    top: int,
    seed: int,
) -> tuple[Best, SelfTest, float]:
    """The proposals and the trials share one pass over the genes."""
    units, rng, best = self_test.units_of(graph), np.random.default_rng(seed), Best(top)
    hidden = self_test.hidden_edges(graph, units, rng)
    trials = [self_test.Trial(mask, Regulons(graph.edges.where(~mask), sources, courses)) for mask in hidden]
    everyone = [regulons, *(trial.regulons for trial in trials)]
    for genes, fits in parts(courses, everyone, self_test.by_regulators(graph, courses)):
        is_news = np.ones((len(sources), len(genes)), dtype=bool)
        for column, gene in enumerate(genes.tolist()):
            is_news[no_news.get(gene, []), column] = False
        best.add(next(fits) * regulons.prior(genes) * is_news, genes)
        for trial, fit in zip(trials, fits, strict=True):
            trial.add(genes, fit, trial.regulons.prior(genes) * is_news, rng)
    return best, *self_test.judged(graph, units, sources, trials)


def _no_news(graph: Graph, wholes: Sequence[str], sources: Indices) -> dict[int, list[int]]:
    """By gene, the rows of the sources that it is itself, or that are known to regulate it under another name."""
    genes_of: dict[str, list[int]] = {}
    for gene, whole in enumerate(wholes):
        genes_of.setdefault(whole, []).append(gene)
    barred: dict[int, list[int]] = {}
    for row, source in enumerate(sources.tolist()):
        for gene in genes_of[wholes[source]]:
            barred.setdefault(gene, []).append(row)
    rows = np.searchsorted(sources, graph.edges.source)
    for row, target in zip(rows.tolist(), graph.edges.target.tolist(), strict=True):
        for gene in genes_of[wholes[target]]:
            if gene != target:
                barred.setdefault(gene, []).append(row)
    return barred


def _groups(courses: Courses, wholes: Sequence[str], sources: Indices, best: Best) -> list[str | None]:
    """Each proposal joins the first better one of its source that it is one with."""
    names, signed = courses.names, courses.directions[best.genes] * np.sign(best.scores)[:, None]
    genes = [wholes[gene] for gene in best.genes.tolist()]
    leaders: dict[str, list[int]] = {}
    leader_of = []
    for index, source in enumerate(sources.tolist()):
        own = leaders.setdefault(wholes[source], [])
        as_one = (signed[own] @ signed[index] >= _AS_ONE).tolist()
        joined = (one for one, is_alike in zip(own, as_one, strict=True) if is_alike or genes[one] == genes[index])
        leader_of.append(next(joined, index))
        if leader_of[-1] == index:
            own.append(index)
    sizes = np.bincount(leader_of, minlength=1)
    return [names[best.genes[leader]] if sizes[leader] > 1 else None for leader in leader_of]


def _like(graph: Graph, courses: Courses, source: int, gene: int, sign: Sign) -> tuple[str, ...]:
    known = graph.signed.where(graph.signed.source == source)
    alike = sign * known.sign * (courses.directions[known.target] @ courses.directions[gene])
    first, *others = np.argsort(-alike.round(5), kind="stable")[:_MOST_LIKE]
    return tuple(graph.names[known.target[edge]] for edge in (first, *(one for one in others if alike[one] >= _ALIKE)))
