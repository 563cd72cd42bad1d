"""A network and a profile as arrays, in memory that is linear in the edges."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from signcore.model import Network, Profile, per_network
from signcore.signs.gene_rows import GeneRows
from signcore.signs.values import GeneValues

Values: TypeAlias = NDArray[np.float64]
Rough: TypeAlias = NDArray[np.float32]
Indices: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]
Derived = TypeVar("Derived")

SHRINKAGE = 2
"""A regulator's vote counts this many targets more, which did not move. So one target cannot make it sure."""


@dataclass(frozen=True, eq=False)
class Edges:
    """Sorted by source and target."""

    source: Indices
    target: Indices
    sign: Values
    """0 if unknown."""
    nodes: int

    def where(self, kept: Mask) -> "Edges":
        places = np.flatnonzero(kept)  # Faster than masking three times.
        return Edges(self.source[places], self.target[places], self.sign[places], self.nodes)

    def by_source(self, weights: NDArray[Any] | None = None) -> Values:
        """Sum a value of each edge, or count the edges, for each node as regulator."""
        return np.bincount(self.source, weights, self.nodes).astype(float)

    def by_target(self, weights: NDArray[Any] | None = None) -> Values:
        return np.bincount(self.target, weights, self.nodes).astype(float)

    def vote_of_others(self, votes: Values, voters: NDArray[Any]) -> Values:
        """For each edge, the shrunk mean of the votes of its source's other edges."""
        others = self.by_source(voters)[self.source] - voters
        return np.asarray((self.by_source(votes)[self.source] - votes) / (others + SHRINKAGE))


class Graph:
    """Self-loops are left out: a gene's change is no evidence for its own cause."""

    def __init__(self, network: Network) -> None:
        self.names = network.nodes
        self.index = index = {name: number for number, name in enumerate(self.names)}
        rows = [(index[a], index[b], sign or 0) for a, b, sign in network.edges if a != b]
        source, target, sign = np.array(rows, dtype=np.intp).reshape(-1, 3).T.copy()
        self.edges = Edges(source, target, sign.astype(float), len(index))
        self.signed = self.edges.where(sign != 0)
        self.regulator_counts = self.signed.by_target()
        self._network = network
        self._places: tuple[GeneRows | None, Indices] = None, np.zeros(0, dtype=np.intp)
        """Where the nodes stand among the genes of the last table."""
        self._last: dict[object, tuple[list[NDArray[Any]], object]] = {}

    def reused(self, derive: Callable[..., Derived], *arrays: NDArray[Any]) -> Derived:
        """`derive(self, *arrays)`, kept until they differ. The comparisons of a table often measure the same genes."""
        last = self._last.get(derive)
        if last is None or not all(map(np.array_equal, last[0], arrays)):
            last = self._last[derive] = [array.copy() for array in arrays], derive(self, *arrays)
        return cast(Derived, last[1])

    @cached_property
    def kin(self) -> Indices:
        """The same number for genes that have the same regulators and signs, as those of an operon do."""
        numbers: dict[object, int] = {}
        regulators = self._network.regulators
        looks = (frozenset(edge for edge in regulators[name].items() if edge[0] != name) for name in self.names)
        return np.array([numbers.setdefault(look, len(numbers)) for look in looks], dtype=np.intp)

    @cached_property
    def modules(self) -> Indices:
        """The same number for genes that may move as one, whatever the cause. Every null keeps them together.

        They have the same signed regulators. A gene that regulates itself may stand in the operon of its targets.
        """
        regulators = self._network.regulators
        looks = [frozenset((source, sign) for source, sign in regulators[name].items() if sign) for name in self.names]
        counts, numbers, modules = Counter(looks), dict[object, int](), []
        for name, look in zip(self.names, looks, strict=True):
            others = frozenset((source, sign) for source, sign in look if source != name)
            key = look if others and counts[look] > 1 else others or name
            modules.append(numbers.setdefault(key, len(numbers)))
        return np.array(modules, dtype=np.intp)

    @cached_property
    def module_edges(self) -> Edges:
        """The signed edges, with modules as their targets."""
        signed = self.signed
        triples = np.column_stack([signed.source, self.modules[signed.target], signed.sign.astype(np.intp)])
        source, module, sign = np.unique(triples, axis=0).T
        return Edges(source, module, sign.astype(float), signed.nodes)

    @cached_property
    def degree_classes(self) -> Indices:
        """Well-studied genes have more regulators, and change more often. So genes are compared within these."""
        return (2 * np.log2(np.maximum(self.regulator_counts, 1))).astype(np.intp)

    @cached_property
    def _name_array(self) -> NDArray[np.object_]:
        return np.array(self.names, dtype=object)

    def named(self, nodes: Indices) -> list[str]:
        return list(self._name_array[nodes].tolist())

    def values(self, profile: Profile) -> Values:
        """NaN for a gene that has none."""
        values = profile.values
        if not isinstance(values, GeneValues):
            return np.array([values.get(name, np.nan) for name in self.names], dtype=float)
        if self._places[0] is not values.genes:
            self._places = values.genes, np.array([values.genes.index.get(name, -1) for name in self.names], np.intp)
        return np.asarray(np.append(values.numbers, np.nan)[self._places[1]])

    def signs(self, profile: Profile) -> Values:
        """1, -1, or 0 for a gene that is not known to have changed."""
        signs = np.zeros(len(self.names))
        known = list(profile.signs.keys() & self.index.keys())
        signs[[self.index[name] for name in known]] = [profile.signs[name] for name in known]
        return signs

    def mask(self, names: frozenset[str]) -> Mask:
        return np.array([name in names for name in self.names], dtype=bool)


graph_of = per_network(Graph)


def around_median(values: Values, universe: Mask) -> Values:
    """A shift of all genes says nothing of any regulator. Outside the universe they are 0."""
    return np.where(universe, values - np.median(values[universe]), 0.0)


def centred(signs: Values, prior_signs: int = 0) -> Values:
    """Take off the mean of the changed genes, so that a profile in which most go up favours no activator."""
    changed = signs != 0
    return np.where(changed, signs - signs.sum() / max(1, int(changed.sum()) + prior_signs), 0.0)


def too_few(count: int, least: int, things: str) -> str | None:
    """The reason to give instead of a number."""
    if count >= least:
        return None
    return f"it takes {least} {things}, and there {'is' if count == 1 else 'are'} {count}"
