"""Hide known edges, and see how many come back among the proposals."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from scipy.special import pdtrc

from signcore.evidence.arrays import Graph, Indices, Mask, Rough
from signcore.evidence.courses import Courses
from signcore.evidence.edge_scores import LEAST_TARGETS, Best, Regulons

TRIALS = 5
LISTED = 100
SWAPS = 3
_PEERS = 30
_LEAST_UNITS = 50
_LEAST_FOUND = 5
_MOST_P = 0.001


class SelfTest(NamedTuple):
    """Means over five trials, in each of which another tenth of the signed edges was hidden."""

    hidden: float
    listed: float
    """The best proposals that were looked at."""
    found: float
    """Those of them that were hidden edges, with the right sign."""
    by_chance: float
    """The same, when each gene has the data of another with about as many regulators."""
    passed: bool

    @property
    def added_by_data(self) -> float:
        return round(self.found - self.by_chance, 2)

    def in_words(self, without_data: float | None) -> str:
        """A stored test that lacks the guess swapped data among all genes, so it cannot tell what the data add."""
        counts = (
            f"{self.found:.1f} of the best {self.listed:.0f} were hidden ones, against {self.by_chance:.1f} by chance"
        )
        if without_data is None:
            return counts
        added = f"{self.added_by_data:.1f}" if self.passed else "too little to tell from noise"
        return (
            f"{counts}, when genes with about as many regulators swap their data. "
            f"So the data add {added}. A guess with no data, which pairs the regulators that have "
            f"most targets with the genes that have most regulators, finds {without_data:.1f}"
        )


@dataclass
class Trial:
    """The best proposals while some edges are hidden: from the data, from swapped data, and from none."""

    hidden: Mask
    regulons: Regulons
    real: Best = field(default_factory=lambda: Best(LISTED))
    swapped: list[Best] = field(default_factory=lambda: [Best(LISTED) for _ in range(SWAPS)])
    guessed: Best = field(default_factory=lambda: Best(LISTED))

    def add(self, genes: Indices, fit: Rough, prior: Rough, rng: np.random.Generator) -> None:
        """The genes come in the order of their numbers of regulators, and swap data within runs of `_PEERS`."""
        self.real.add(fit * prior, genes)
        self.guessed.add(self.regulons.guess(genes) * (prior > 0), genes)
        runs = np.arange(len(genes)) // _PEERS
        for best in self.swapped:
            best.add(fit.take(np.lexsort((rng.random(len(genes)), runs)), axis=1) * prior, genes)


def by_regulators(graph: Graph, courses: Courses) -> Indices:
    """The genes that moved, those with most regulators first, and equals at random.

    Genes with many regulators have more edges to hide, and tend to lean one way, so chance must keep that number.
    """
    genes = np.random.default_rng(0).permutation(courses.moving)
    counts = np.bincount(graph.signed.target, minlength=len(courses.names))
    return genes[np.argsort(-counts[genes], kind="stable")]


def units_of(graph: Graph) -> Indices:
    """The same number for the edges that are hidden together, and that count once when they come back.

    These are a regulator's edges to one module, or else the rest would give them away. But where regulators seldom
    share targets, a module is most of a regulon, and nothing would be left to find it by. Then each edge stands alone.
    """
    edges = graph.edges
    _, units = np.unique(edges.source * edges.nodes + graph.modules[edges.target], return_inverse=True)
    is_signed = edges.sign != 0
    targets_left = edges.by_source(is_signed)[edges.source] - np.bincount(units, is_signed)[units]
    can_come_back = np.unique(units[is_signed & (targets_left >= LEAST_TARGETS)])
    return units if len(can_come_back) >= _LEAST_UNITS else np.arange(len(units))


def hidden_edges(graph: Graph, units: Indices, rng: np.random.Generator) -> list[Mask]:
    tenth = rng.permutation(units.max() + 1)[units] % 10
    return [(tenth == trial) & (graph.edges.sign != 0) for trial in range(TRIALS)]


def judged(graph: Graph, units: Indices, sources: Indices, trials: Sequence[Trial]) -> tuple[SelfTest, float]:
    """Also how many hidden edges the guess without data finds."""

    def came_back(mask: Mask, best: Best) -> tuple[int, int]:
        """How many edges, and how many units."""
        edges = graph.edges.where(mask)
        truth = zip(edges.source.tolist(), edges.target.tolist(), edges.sign.tolist(), strict=True)
        listed = set(zip(sources[best.rows].tolist(), best.genes.tolist(), np.sign(best.scores).tolist(), strict=True))
        found = [unit for edge, unit in zip(truth, units[mask].tolist(), strict=True) if edge in listed]
        return len(found), len(set(found))

    found, apart = np.sum([came_back(one.hidden, one.real) for one in trials], axis=0)
    by_chance = [came_back(one.hidden, best) for one in trials for best in one.swapped]
    chance_found, chance_apart = np.sum(by_chance, axis=0)
    # The rate by chance is itself counted, so it is taken at the high end of what its count allows.
    rate = (chance_apart + 2 * np.sqrt(chance_apart) + 2) / SWAPS
    test = SelfTest(
        float(np.mean([one.hidden.sum() for one in trials])),
        float(np.mean([len(one.real.scores) for one in trials])),
        float(found / TRIALS),
        round(float(chance_found / TRIALS / SWAPS), 2),
        bool(apart >= _LEAST_FOUND and pdtrc(apart - 1, rate) <= _MOST_P),
    )
    return test, sum(came_back(one.hidden, one.guessed)[0] for one in trials) / TRIALS
