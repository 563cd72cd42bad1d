"""Rank observations, edges and nodes by the conflicts that they take part in."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from math import prod
from typing import Literal, TypeAlias, get_args

from signcore.model import Family, Network, Profile, State, States

Kind: TypeAlias = Literal["observation", "edge", "node"]
_Item: TypeAlias = tuple[Kind, str | None, str]
_Slot: TypeAlias = tuple[str, ...]


@dataclass(frozen=True)
class Suspect:
    kind: Kind
    source: str | None
    """The regulator, for an edge."""
    node: str
    sign: State | None
    """The edge's sign, or the node's observed sign."""
    score: float
    """Each family adds the share of its MICs that involve this suspect."""
    families: int
    mics: int


def rank_suspects(
    families: Iterable[Family], network: Network, profile: Profile, *, states: States = 2
) -> list[Suspect]:
    """Observations, then edges, then nodes; each kind by falling score.

    A MIC involves its members, the edges into them, and the observations on its members and their regulators.
    """
    observed = profile.observations(states)
    # Millions of families have few slots between them, so count by slot, and spread that over its nodes afterwards.
    uses: Counter[_Slot] = Counter()
    weights: Counter[_Slot] = Counter()
    twice: defaultdict[str, Counter[int]] = defaultdict(Counter)
    families_twice: Counter[str] = Counter()
    touched = cache(
        lambda slot: Counter(o for node in slot for o in observed.keys() & {node, *network.regulators[node]})
    )
    for family in families:
        total, seen, shared = family.count, set[str](), set[str]()
        for slot in family.slots:
            uses[slot] += 1
            weights[slot] += total // len(slot)
            shared.update(seen.intersection(touched(slot)))
            seen.update(touched(slot))
        for node in shared:  # It touches several slots, so some MICs were counted more than once.
            counts = [(touched(slot)[node], len(slot)) for slot in family.slots]
            counted = sum(total // size * count for count, size in counts)
            twice[node][total] += counted - (total - prod(size - count for count, size in counts))
            families_twice[node] += sum(count > 0 for count, _ in counts) - 1

    scores: defaultdict[_Item, Fraction] = defaultdict(Fraction)
    family_counts, mic_counts = Counter[_Item](), Counter[_Item]()
    for slot, times in uses.items():
        for item, members in _involved(slot, touched(slot), network):
            scores[item] += Fraction(times * members, len(slot))
            family_counts[item] += times
            mic_counts[item] += weights[slot] * members
    for node, excess in twice.items():
        scores["observation", None, node] -= sum(Fraction(mics, total) for total, mics in excess.items())
        family_counts["observation", None, node] -= families_twice[node]
        mic_counts["observation", None, node] -= excess.total()
    kinds = get_args(Kind)

    def rank(item: _Item) -> tuple[int, Fraction, int, str, str]:
        kind, source, node = item
        return kinds.index(kind), -scores[item], -mic_counts[item], node, source or ""

    ranked = sorted(scores, key=rank)
    return [
        Suspect(*item, _sign(item, network, observed), float(scores[item]), family_counts[item], mic_counts[item])
        for item in ranked
    ]


def _involved(slot: _Slot, touched: Mapping[str, int], network: Network) -> Iterator[tuple[_Item, int]]:
    """Each suspect, with the number of the slot's nodes that involve it."""
    for node in slot:
        yield ("node", None, node), 1
        yield from ((("edge", source, node), 1) for source in network.regulators[node])
    yield from ((("observation", None, node), count) for node, count in touched.items())


def _sign(item: _Item, network: Network, seen: Mapping[str, State]) -> State | None:
    _, source, node = item
    return seen.get(node) if source is None else network.regulators[node][source]


def first_suspects(suspects: Sequence[Suspect]) -> list[Suspect]:
    """The top suspect and those tied with it. An observation is the easier to check, so it wins a tie."""
    observations, nodes = ([one for one in suspects if one.kind == k] for k in ("observation", "node"))
    ranked = observations if observations and observations[0].score >= nodes[0].score else nodes
    return [one for one in ranked if (one.score, one.mics) == (ranked[0].score, ranked[0].mics)]
