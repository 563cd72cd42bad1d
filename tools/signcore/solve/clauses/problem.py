"""What is left to search once the easy cases are taken out."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

from signcore.model import Family, Mic
from signcore.solve.clauses.components import connected
from signcore.solve.clauses.groups import Group, variables_of
from signcore.solve.clauses.sat import GroupSolver
from signcore.solve.clauses.simplify import Key, interchangeable, is_plain, propagated, simplify
from signcore.solve.deadline import NEVER, Deadline

Component: TypeAlias = tuple[Group, ...]
"""Distinct groups that hang together by their variables, shortest first."""


class Level(NamedTuple):
    """One step of an engine's answer. Steps come by growing size, and skip only sizes without a MIC."""

    size: int
    families: list[Family]
    """Every MIC of this size."""
    is_last: bool
    """It is proved that no larger MIC exists."""


@dataclass(frozen=True, eq=False, repr=False)
class Problem:
    alone: list[str]
    """The nodes that are MICs by themselves."""
    slots: dict[Group, tuple[str, ...]]
    """The nodes that may be in a larger MIC, by their clauses."""

    def family(self, groups: Iterable[Group]) -> Family:
        return Family(tuple(sorted(self.slots[group] for group in groups)))

    def families_of(self, mics: Iterable[Mic]) -> list[Family]:
        """Write a complete list of MICs in compact form."""
        return [Family(tuple(map(self.slot_of, first))) for first in sorted(self.grouped(mics))]

    def grouped(self, mics: Iterable[Mic]) -> dict[Mic, set[Mic]]:
        """Sort MICs by their family, which is known by the first node of each slot."""
        groups: dict[Mic, set[Mic]] = {}
        for mic in mics:
            groups.setdefault(tuple(sorted(self.slot_of(name)[0] for name in mic)), set()).add(tuple(sorted(mic)))
        return groups

    def slot_of(self, name: str) -> tuple[str, ...]:
        return self._slots_by_name.get(name) or (name,)

    @cached_property
    def _slots_by_name(self) -> dict[str, tuple[str, ...]]:
        return {name: slot for slot in self.slots.values() for name in slot}

    @cached_property
    def _groups_by_name(self) -> dict[str, Group]:
        return {name: group for group, slot in self.slots.items() for name in slot}

    def is_conflict(self, mic: Mic) -> bool:
        """A quick test, by unit propagation. False proves nothing."""
        return propagated(clause for name in mic for clause in self._groups_by_name.get(name, ())) is None

    def any_mic(self, deadline: Deadline) -> Mic | None:
        """Some MIC, quickly and whatever its size. None if there is none."""
        if self.alone:
            return (self.alone[0],)
        for component in components(self.slots):
            deadline.check()
            if core := GroupSolver(component).minimal_core(deadline):
                return next(iter(self.family(component[index] for index in core)))
        return None


def kernel(groups: Mapping[Key, Group]) -> tuple[list[Key], dict[Group, tuple[Key, ...]]]:
    """The keys whose groups fail alone, and the others that may be in a conflict, by what is left of their clauses."""
    alone = {key for key, group in groups.items() if fails_alone(group)}
    rest = {key: group for key, group in groups.items() if key not in alone} if alone else groups
    return sorted(alone), interchangeable(simplify(rest))


def components(groups: Iterable[Group]) -> list[Component]:
    """Split groups into parts that share no variable, smallest part first."""
    ordered = sorted(groups, key=lambda group: (sum(map(len, group)), group))
    parts = connected([variables_of(group) for group in ordered])
    return [tuple(ordered[index] for index in part) for part in sorted(parts, key=len)]


def fails_alone(group: Group) -> bool:
    if len(group[0]) >= len(group) and (len(group) == 1 or is_plain(group)):
        return False
    if is_plain(group) or () in group:
        return True
    true: set[int] = set()
    for clause in sorted(group, key=len):  # One greedy pass nearly always finds a model.
        if true.isdisjoint(clause):
            if (free := next((literal for literal in clause if -literal not in true), None)) is None:
                return not GroupSolver([group]).satisfiable([0], NEVER)
            true.add(free)
    return False
