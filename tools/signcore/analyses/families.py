"""Spell out families as MICs, in order, without holding them all."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby, product
from math import prod
from typing import TypeAlias

from signcore.model import Family, Mic

_Slots: TypeAlias = tuple[tuple[str, ...], ...]
_MOST_SORTED_AT_ONCE = 50_000


def expand(families: Iterable[Family]) -> Iterator[Mic]:
    """Yield the families' MICs by size, then by names."""
    for _, same_size in groupby(sorted((family.slots for family in families), key=len), key=len):
        yield from _in_order(list(same_size), ())


def _in_order(products: list[_Slots], prefix: Mic) -> Iterator[Mic]:
    if sum(prod(map(len, slots)) for slots in products) <= _MOST_SORTED_AT_ONCE:
        yield from sorted([(*prefix, *sorted(rest)) for slots in products for rest in product(*slots)])
        return
    by_first: defaultdict[str, list[tuple[_Slots, int]]] = defaultdict(list)
    for slots in products:
        last_possible = min(slot[-1] for slot in slots)
        for index, slot in enumerate(slots):
            for node in slot[: bisect(slot, last_possible)]:
                by_first[node].append((slots, index))
    for node in sorted(by_first):
        rests = [
            tuple(slot[bisect(slot, node) :] for slot in slots[:index] + slots[index + 1 :])
            for slots, index in by_first[node]
        ]
        yield from _in_order(rests, (*prefix, node))
