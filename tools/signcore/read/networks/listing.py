"""A network as its file lists it, before repeats are joined."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, product
from typing import Literal, NamedTuple, TypeAlias

from signcore.model import Sign, gate_name
from signcore.read.networks.gates import parts_of
from signcore.read.networks.relations import Arrows, Meaning, NoSign, Relations
from signcore.read.text import limits
from signcore.read.text.source import Source

Undirected: TypeAlias = Literal["drop", "as-listed"]
Complexes: TypeAlias = Literal["keep", "expand"]
DefaultSigns: TypeAlias = Literal["keep", "unknown"]


class Layout(NamedTuple):
    """How a file sets out its network. Each format's reader returns one."""

    format: str
    dialect: str
    roles: Sequence[tuple[str, str | None]] = ()
    """The file's headings, and what each is used for."""
    columns: Sequence[str | int] | None = None
    """Those of source, signs and target."""
    default_edges: int | None = None
    """The edges that activate only by default. None if the file does not say."""


@dataclass(eq=False, repr=False)
class Listing:
    """What a file lists, on its way to a network."""

    source: Source
    relations: Relations
    undirected: Undirected = "drop"
    default_signs: DefaultSigns = "keep"
    chosen: Sequence[str] | None = None
    """The columns of source, sign and target, if the user names them."""
    keeps_references: bool = False
    references: list[tuple[str, str, Sequence[str]]] = field(default_factory=list)
    """Source, target and references of each row that gave an edge."""
    edges: list[tuple[str, str, Sign | None]] = field(default_factory=list)
    nodes: list[str] = field(default_factory=list)
    inputs: list[str] = field(default_factory=list)
    labels: dict[str, str] = field(default_factory=dict)
    """Gene symbols that the file gives for its own ids."""
    unstated: list[tuple[str, str]] = field(default_factory=list)
    """Edges that are listed without a sign."""
    complexes: set[str] = field(default_factory=set)
    """The nodes that the file says are complexes."""
    gates: set[str] = field(default_factory=set)
    dropped: int = 0
    implied: int = 0
    undirected_rows: int = 0
    _cited_up_to: tuple[int, int] = (0, 0)

    @property
    def pairs(self) -> list[tuple[str, str]]:
        return [*((source, target) for source, target, _ in self.edges), *self.unstated]

    @property
    def names(self) -> set[str]:
        return set(chain.from_iterable(self.pairs)).union(self.nodes, self.inputs)

    def add(self, source: str, target: str, meaning: Meaning, line: int | None) -> None:
        if not (source and target):
            raise self.source.error("this edge lacks its source or target.", "Fill it in or remove it.", line)
        if isinstance(meaning, int):
            self.edges.append((source, target, meaning))
        elif isinstance(meaning, Arrows):
            for first, second, own in ((source, target, meaning.forward), (target, source, meaning.backward)):
                if own is not NoSign.NO_REGULATION:
                    self.add(first, second, own, line)
        elif meaning is NoSign.EITHER:
            self.edges.append((source, target, None))
        elif meaning is NoSign.NO_REGULATION:
            self.dropped += 1
        elif meaning is NoSign.UNDIRECTED:
            self.add_undirected(source, target, NoSign.UNSTATED, line)
        else:
            self.unstated.append((source, target))
        if len(self.edges) + len(self.unstated) + self.undirected_rows > limits.MOST_EDGES:
            cause = f"it lists more than {limits.MOST_EDGES:,} edges."
            raise self.source.error(cause, "Keep the edges that you trust most.", line)

    def cite(self, references: Sequence[str]) -> None:
        """Give these references to the edges that were added since the last call."""
        signed, unstated = self._cited_up_to
        self.references += [(source, target, references) for source, target, _ in self.edges[signed:]]
        self.references += [(source, target, references) for source, target in self.unstated[unstated:]]
        self._cited_up_to = len(self.edges), len(self.unstated)

    def add_pairs(self, sources: Sequence[str], targets: Sequence[str], meaning: Meaning) -> None:
        """An edge from each source to each target, which a small file can make very many."""
        self.implied += len(sources) * len(targets) - 1
        if self.implied > limits.MOST_IMPLIED_EDGES:
            cause = f"its groups stand for more than {limits.MOST_IMPLIED_EDGES:,} edges."
            raise self.source.error(cause, "Split it, or export it as SIF.")
        for source, target in product(sources, targets):
            self.add(source, target, meaning, None)

    def add_gate(self, parts: Sequence[tuple[str, Sign | None]]) -> str:
        """Returns its name. The same parts are the same gate, for however many targets."""
        if (name := gate_name(parts)) not in self.gates:
            self.gates.add(name)
            self.edges += [(part, name, sign) for part, sign in parts]
        return name

    def add_undirected(self, first: str, second: str, as_listed: Meaning, line: int | None) -> None:
        """Read as a regulation, it would make whichever partner is listed second always explained."""
        self.undirected_rows += 1
        if self.undirected == "drop":
            self.nodes += filter(None, (first, second))
        else:
            self.add(first, second, as_listed, line)

    def rename(self, new: Mapping[str, str]) -> None:
        gates = {gate: gate_name((new.get(part, part), sign) for part, sign in parts_of(gate)) for gate in self.gates}
        new = {**new, **{old: name for old, name in gates.items() if name}}
        self.gates = {new.get(gate, gate) for gate in self.gates}
        self.edges = [(new.get(a, a), new.get(b, b), sign) for a, b, sign in self.edges]
        self.unstated = [(new.get(a, a), new.get(b, b)) for a, b in self.unstated]
        self.references = [(new.get(a, a), new.get(b, b), own) for a, b, own in self.references]
        self.complexes = {new.get(name, name) for name in self.complexes}
        self.nodes = [new.get(name, name) for name in self.nodes]
        self.inputs = [new.get(name, name) for name in self.inputs]

    def settled(self, is_database: bool) -> list[tuple[str, str, Sign | None]]:
        """All edges. In a database, a row with no sign yields to one that has."""
        signed = {(source, target) for source, target, _ in self.edges} if is_database and self.unstated else set()
        return [*self.edges, *((*pair, None) for pair in self.unstated if pair not in signed)]
