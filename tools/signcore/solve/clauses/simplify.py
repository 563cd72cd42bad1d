"""Remove clauses that cannot be part of any conflict."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from itertools import chain, compress
from operator import neg
from typing import TypeVar

from signcore.solve.clauses.groups import Clause, Group

Key = TypeVar("Key", str, tuple[str, int])

# Testing a literal for being blocked costs a pass over its opposite's clauses; hubs are not worth it.
_MOST_PARTNERS = 16


def simplify(groups: Mapping[Key, Group]) -> dict[Key, Group]:
    """Drop blocked clauses and the groups left empty. No subset of the groups changes its satisfiability."""
    groups = _without_self_sufficient(groups)
    kept = _unblocked(_without_plainly_blocked(groups.values()))
    return {
        key: tuple(clause for clause in group if clause in kept)
        for key, group in groups.items()
        if not kept.isdisjoint(group)
    }


def interchangeable(groups: Mapping[Key, Group]) -> dict[Group, tuple[Key, ...]]:
    """Collect the names that have the same clauses. A minimal conflict uses at most one of them."""
    names: dict[Group, list[Key]] = {}
    for name, group in groups.items():
        names.setdefault(tuple(sorted(group)), []).append(name)
    return {group: tuple(sorted(alike)) for group, alike in names.items()}


def is_plain(group: Group) -> bool:
    """Is this one clause, or a clause together with its literal-by-literal opposite?"""
    return len(group) == 1 or (len(group) == 2 and group[1] == tuple(map(neg, group[0])))


def propagated(clauses: Iterable[Clause]) -> set[int] | None:
    """The literals that unit propagation forces. None if it breaks a clause."""
    waiting: defaultdict[int, list[Clause]] = defaultdict(list)
    pending = []
    for clause in clauses:
        if len(clause) < 2:
            pending.append(clause)
        else:
            for literal in clause:
                waiting[-literal].append(clause)
    true: set[int] = set()
    for clause in pending:
        if true.isdisjoint(clause):
            if not (left := [literal for literal in clause if -literal not in true]):
                return None
            if len(left) == 1:
                true.add(left[0])
                pending += waiting.pop(left[0], ())
    return true


def _without_self_sufficient(groups: Mapping[Key, Group]) -> dict[Key, Group]:
    """Peel off the groups that a variable of their own satisfies: a common kind of blocked clauses.

    This is only a shortcut for large sparse networks. It keeps two numbers per variable, not sets of clauses.
    """
    listed: list[Group | None] = list(groups.values())
    highest = max(map(abs, chain.from_iterable(chain.from_iterable(groups.values()))), default=0)
    uses, user_sum = [0] * (highest + 1), [0] * (highest + 1)
    for index, group in enumerate(groups.values()):
        if is_plain(group) and len(group[0]) >= len(group):
            for variable in map(abs, group[0]):
                uses[variable] += 1
                user_sum[variable] += index
        else:
            for variable in map(abs, chain.from_iterable(group)):
                uses[variable] += 2  # Never a variable's only user, so never peeled.
    private = [variable for variable, count in enumerate(uses) if count == 1]
    for own in private:
        if uses[own] == 1 and (peeled := listed[index := user_sum[own]]):
            listed[index] = None
            for variable in map(abs, peeled[0]):
                uses[variable] -= 1
                user_sum[variable] -= index
                if uses[variable] == 1:
                    private.append(variable)
    return {key: left for key, left in zip(groups, listed, strict=True) if left}


def _without_plainly_blocked(groups: Collection[Group]) -> set[Clause]:
    """A second shortcut, by counting: drop a clause if only its own opposite, or nothing, opposes one literal."""
    clauses: list[Clause] = []
    twins: list[int | None] = []
    for group in groups:
        are_twins = len(group) == 2 and len(group[0]) > 1 and is_plain(group)
        first = len(clauses)
        twins += [first + 1, first] if are_twins else [None for _ in group]
        clauses += group
    highest = max(map(abs, chain.from_iterable(clauses)), default=0)
    if 10 * len(clauses) < highest:  # Setting up would cost more than it saves.
        return set(clauses)
    # Negative literals index these lists from the end.
    holders: list[list[int]] = [[] for _ in range(2 * highest + 1)]
    for index, clause in enumerate(clauses):
        for literal in clause:
            holders[literal].append(index)
    uses, user_sum = list(map(len, holders)), list(map(sum, holders))
    alive = [True] * len(clauses)
    scarce = [literal for literal in range(-highest, highest + 1) if uses[literal] < 2]
    for literal in scarce:
        for blocked in (twins[user_sum[literal]],) if uses[literal] else holders[-literal]:
            if blocked is not None and alive[blocked]:
                alive[blocked] = False
                for other in clauses[blocked]:
                    uses[other] -= 1
                    user_sum[other] -= blocked
                    if uses[other] < 2:
                        scarce.append(other)
    return set(compress(clauses, alive))


def _unblocked(clauses: set[Clause]) -> set[Clause]:
    """Remove blocked clauses, to a fixed point.

    A clause is blocked on a literal when each clause with the opposite literal clashes with it on a second
    variable too. Then making the literal true breaks nothing. Pure literals are the case with no such clause.
    """
    holders: defaultdict[int, set[Clause]] = defaultdict(set)
    for clause in clauses:
        for literal in clause:
            holders[literal].add(clause)
    pending = dict.fromkeys(holders)  # Popping from a set that once was large takes time in that size.
    while pending:
        literal, _ = pending.popitem()
        partners = holders[-literal]
        if len(partners) > _MOST_PARTNERS:
            continue
        for clause in _blocked(holders[literal], literal, partners):
            clauses.remove(clause)
            for other in clause:
                holders[other].remove(clause)
                pending[-other] = None
    return clauses


def _blocked(candidates: Iterable[Clause], literal: int, partners: Iterable[Clause]) -> list[Clause]:
    blocked = list(candidates)
    for partner in partners:
        if not blocked:
            break
        clashes = {-other for other in partner if other != -literal}
        blocked = [clause for clause in blocked if not clashes.isdisjoint(clause)]
    return blocked
