"""Networks, profiles and MICs: the frozen values that every analysis works on."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, wraps
from itertools import product
from math import prod
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias, TypeVar, cast, get_args

from signcore.errors import InputError, require_choice

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Derived = TypeVar("Derived")
Value = TypeVar("Value")

Sign: TypeAlias = int
"""1 for up or activation, -1 for down or inhibition."""

Mic: TypeAlias = tuple[str, ...]
"""The members of a minimal inconsistent core, sorted by name."""

State: TypeAlias = Sign | Literal["notPlus", "notMinus", "change"]
"""With three states: a sign, 0 for no change, or a word for two of the three."""

MEANS: dict[State, tuple[int, ...]] = {
    **{state: (state,) for state in (1, 0, -1)},
    "notPlus": (0, -1),
    "notMinus": (1, 0),
    "change": (1, -1),
}
SIGN_TEXT: dict[State | None, str] = {**{state: str(state) for state in MEANS}, 1: "+", -1: "-", None: ""}
States: TypeAlias = Literal[2, 3]

Scale: TypeAlias = Literal["auto", "log2", "linear", "log10", "ln"]
"""How the numbers in expression data are written."""

Counts: TypeAlias = Literal["auto", "yes", "no"]
"""Whether a matrix holds read counts."""

Normalise: TypeAlias = Literal["none", "quantile"]

Use: TypeAlias = Literal["auto", "values", "signs"]
"""What the statistics go by. `auto` takes the values where there are any."""

GuessInputs: TypeAlias = Literal["no-other-regulator", "no-regulator", "none"]
DEFAULT_GUESS: GuessInputs = "no-other-regulator"


class Deferred(Mapping[str, Value]):
    """Worked out when it is first read. Few tools draw, and a table may have thousands of comparisons."""

    def __init__(self, make: Callable[[], Mapping[str, Value]]) -> None:
        self._make = make

    @cached_property
    def _made(self) -> Mapping[str, Value]:
        return self._make()

    def __getitem__(self, name: str) -> Value:
        return self._made[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._made)

    def __len__(self) -> int:
        return len(self._made)

    def __getstate__(self) -> dict[str, object]:
        return {"_made": self._made}


class Edge(NamedTuple):
    """One regulation. A sign of None is unknown."""

    source: str
    target: str
    sign: Sign | None


@dataclass(frozen=True)
class Network:
    """A signed network. Build one with `from_edges`."""

    regulators: Mapping[str, Mapping[str, Sign | None]]
    """For every node, its regulators and the signs of their edges."""
    inputs: frozenset[str] = frozenset()
    """The declared inputs."""
    gates: frozenset[str] = frozenset()
    """The nodes that are AND gates of their regulators."""
    references: Mapping[tuple[str, str], str] = field(default_factory=dict, compare=False, repr=False)
    """By source and target: what the network's file gives in support of an edge, joined by `;`."""

    def __setstate__(self, state: Mapping[str, object]) -> None:
        vars(self).update({"references": {}, **state})  # Pickles up to 0.3.0 have none.

    @classmethod
    def from_edges(
        cls,
        edges: Iterable[tuple[str, str, Sign | None]],
        *,
        nodes: Iterable[str] = (),
        inputs: Iterable[str] = (),
        gates: Iterable[str] = (),
    ) -> "Network":
        """Join (source, target, sign) triples. A pair listed with differing signs gets an unknown sign."""
        regulators: dict[str, dict[str, Sign | None]] = {}
        for source, target, sign in edges:
            if sign not in (1, -1, None):
                raise InputError(f"the edge {source} -> {target} has sign {sign!r}.", "Use 1, -1 or None.")
            if source not in regulators:
                regulators[source] = {}
            incoming = regulators.get(target)
            if incoming is None:
                regulators[target] = {source: sign}
            elif incoming.setdefault(source, sign) != sign:
                incoming[source] = None
        declared = frozenset(inputs)
        for node in (*nodes, *sorted(declared)):
            regulators.setdefault(node, {})
        return cls(regulators, declared, frozenset(regulators.keys() & gates))

    @cached_property
    def nodes(self) -> tuple[str, ...]:
        """The nodes, sorted by name."""
        return tuple(sorted(self.regulators))

    @cached_property
    def edges(self) -> tuple[Edge, ...]:
        """The edges, sorted by source and target."""
        return tuple(sorted(self.edges_into(self.regulators)))

    def edges_into(self, targets: Iterable[str]) -> Iterator[Edge]:
        """Yield the edges that end in these nodes."""
        for target in targets:
            for source, sign in self.regulators[target].items():
                yield Edge(source, target, sign)

    def with_inputs(self, nodes: Iterable[str]) -> "Network":
        """Declare more inputs. Names that are not in the network are ignored."""
        return replace(self, inputs=self.inputs | (self.regulators.keys() & nodes))


@dataclass(frozen=True)
class Profile:
    """The signs observed in one experiment, and the nodes that it declares to be inputs."""

    name: str = "none"
    signs: Mapping[str, Sign] = field(default_factory=dict)
    inputs: frozenset[str] = frozenset()
    measured: frozenset[str] = field(default=frozenset(), compare=False, repr=False)
    """Genes known to have been measured, with a sign or without. Only the statistics use them, as their background."""
    weak: Mapping[str, State] = field(default_factory=dict, compare=False, repr=False)
    """The observations 0, "notPlus" and "notMinus". Like the next two, they count only with three states."""
    at_min: frozenset[str] = field(default=frozenset(), compare=False, repr=False)
    """These nodes cannot go down."""
    at_max: frozenset[str] = field(default=frozenset(), compare=False, repr=False)
    values: Mapping[str, float] = field(default_factory=dict, compare=False, repr=False)
    """From a whole table: how far each measured gene moved, and which way. Only the statistics use them."""
    groups_hardly_differ: bool = field(default=False, compare=False, repr=False)
    """The table changed no more than replicates do, so no finding is put down to the treatment."""
    volcano: Mapping[str, Sequence[float]] = field(default_factory=dict, compare=False, repr=False)
    """By gene: the log2 fold change and -log10 of the adjusted p. Like the next, it is only drawn."""
    by_sample: Mapping[str, Sequence[float]] = field(default_factory=dict, compare=False, repr=False)

    def __post_init__(self) -> None:
        if wrong := set(self.signs.values()) - {1, -1}:
            raise InputError(
                f"profile {self.name} has the sign {wrong.pop()!r}.",
                "Use 1 or -1, and leave unobserved nodes out.",
            )
        if others := set(self.weak.values()) - {0, "notPlus", "notMinus"}:
            raise InputError(f"profile {self.name} has the weak value {others.pop()!r}.", "Use 0, notPlus or notMinus.")

    def __setstate__(self, state: Mapping[str, object]) -> None:
        vars(self).update({"values": {}, "volcano": {}, "by_sample": {}, **state})  # Older pickles lack them.

    def used(self, use: Use) -> Literal["values", "signs"]:
        """What the statistics go by."""
        require_choice("use", use, get_args(Use))
        if use == "values" and not self.values:
            remedy = "Give the whole table, or what `signcore profile --keep-measured` made of it; or leave out --use."
            raise InputError(f"{self.name} has no values for the genes that did not change.", remedy)
        return "values" if use != "signs" and self.values else "signs"

    def observations(self, states: States) -> Mapping[str, State]:
        """What counts as observed with that many states."""
        return {**self.weak, **self.signs} if states == 3 and self.weak else self.signs


NO_PROFILE = Profile()
"""Checks a network against itself."""


@dataclass(frozen=True)
class Contrast:
    """One comparison of two conditions, with a row for each probe or gene. A missing value is NaN."""

    name: str
    genes: Sequence[tuple[str, ...]]
    """The genes that each row measures: none, one or several."""
    lfc: Sequence[float]
    padj: Sequence[float] | None = None
    treated: Mapping[str, Sign] = field(default_factory=dict)
    """The nodes that the experiment set, to 1, -1 or 0. They become inputs."""
    statistic: Sequence[float] | None = field(default=None, compare=False, repr=False)
    """The test's own, such as t, with the sign of the change."""
    p: Sequence[float] | None = field(default=None, compare=False, repr=False)
    """Before adjustment."""
    direction: str | None = field(default=None, compare=False)
    """Which group is the numerator, such as `KO over WT`, where the data tell."""
    tested: "Matrix | None" = field(default=None, compare=False, repr=False)
    """The samples behind it, as the log2 values that were tested."""


@dataclass(frozen=True, eq=False)
class Matrix:
    """Log2 intensities or read counts of two groups of samples, with a row for each probe or gene."""

    name: str
    genes: Sequence[tuple[str, ...]]
    control: "NDArray[np.float64]"
    treatment: "NDArray[np.float64]"
    direction: str | None = None
    """The groups' names, as in "KO over WT"."""
    blocks: Sequence[str] | None = None
    """For a paired test: the patient or batch of each sample, the controls first."""
    are_counts: bool = False
    samples: Sequence[str] = ()
    """Their names, the controls first."""


@dataclass(frozen=True, slots=True)
class Family:
    """MICs in compact form: any choice of one node from each slot is a MIC."""

    slots: tuple[tuple[str, ...], ...]

    @property
    def size(self) -> int:
        """The number of members in each of these MICs."""
        return len(self.slots)

    @property
    def count(self) -> int:
        """The number of MICs."""
        return prod(map(len, self.slots))

    def __iter__(self) -> Iterator[Mic]:
        return (tuple(sorted(members)) for members in product(*self.slots))


Action: TypeAlias = Literal["flip-observation", "flip-edge", "make-input", "add-regulator"]


class Change(NamedTuple):
    """One change of a repair."""

    action: Action
    source: str | None
    """The regulator, for a flipped edge."""
    node: str
    sign: Sign | None
    """The new state of an observation, the new sign of an edge, or the way that a new regulator must push."""


Repair: TypeAlias = tuple[Change, ...]


def per_network(derive: Callable[[Network], Derived]) -> Callable[[Network], Derived]:
    """Work something out once for each network, and keep it for as long as the network lives."""
    key = f"{derive.__module__}.{derive.__qualname__}"

    @wraps(derive)
    def remembered(network: Network) -> Derived:
        if key not in vars(network):
            vars(network)[key] = derive(network)
        return cast(Derived, vars(network)[key])

    return remembered


def all_inputs(network: Network, profile: Profile, guess_inputs: GuessInputs) -> frozenset[str]:
    """The nodes that need no explanation: declared by the network or the profile, or guessed."""
    require_choice("guess_inputs", guess_inputs, get_args(GuessInputs))
    declared = network.inputs | (network.regulators.keys() & profile.inputs)
    if guess_inputs == "none":
        return declared
    ignore_self = guess_inputs == "no-other-regulator"
    return declared.union(
        node
        for node, incoming in network.regulators.items()
        if not incoming or (ignore_self and node in incoming and len(incoming) == 1)
    )


def observed_in_network(network: Network, profile: Profile, states: States = 2) -> int:
    """Count the profile's observations that fall on nodes of the network."""
    return len(network.regulators.keys() & profile.observations(states).keys())


def two_state(profile: Profile) -> Profile:
    """The profile without what counts only with three states."""
    return replace(profile, weak={}, at_min=frozenset(), at_max=frozenset())


def renamed(profile: Profile, names_of: Callable[[str], Iterable[str]], signs: Mapping[str, Sign]) -> Profile:
    """The profile under other names, with these signs. Merged names keep a shared weak value, and their mean value."""

    def all_of(nodes: Iterable[str]) -> frozenset[str]:
        return frozenset(name for node in nodes for name in names_of(node))

    def gathered(of_nodes: Mapping[str, Value]) -> dict[str, list[Value]]:
        found: dict[str, list[Value]] = {}
        for node, value in of_nodes.items():
            for name in names_of(node):
                found.setdefault(name, []).append(value)
        return found

    signed = all_of(profile.signs) if profile.weak else ()
    weak = {name: own[0] for name, own in gathered(profile.weak).items() if len(set(own)) == 1 and name not in signed}
    values = {name: sum(own) / len(own) for name, own in gathered(profile.values).items()}
    sets = {name: all_of(getattr(profile, name)) for name in ("inputs", "measured", "at_min", "at_max")}

    def surest_points() -> dict[str, Sequence[float]]:
        return {
            gene: max(own, key=lambda point: (signs.get(gene, 0) * point[0] > 0, point[1]))
            for gene, own in gathered(profile.volcano).items()
        }

    def brightest_rows() -> dict[str, Sequence[float]]:
        return {gene: max(own, key=sum) for gene, own in gathered(profile.by_sample).items()}

    drawn = {"volcano": Deferred(surest_points), "by_sample": Deferred(brightest_rows)}
    return replace(profile, signs=signs, weak=weak, values=values, **sets, **drawn)  # type: ignore[arg-type]


def gate_name(parts: Iterable[tuple[str, Sign | None]]) -> str:
    """`A & !B`."""
    return " & ".join({1: "", -1: "!", None: "?"}[sign] + part for part, sign in sorted(parts, key=lambda one: one[0]))


def edge_count(network: Network) -> int:
    """Count the edges without building and sorting them."""
    return sum(map(len, network.regulators.values()))


def sorted_mics(mics: Iterable[Mic]) -> list[Mic]:
    """The distinct MICs, by size and then by names."""
    return sorted({tuple(sorted(mic)) for mic in mics}, key=lambda mic: (len(mic), mic))
