"""The signs that hold under every minimum repair.

Only the groups that can be in a conflict are ever given up, so the others propagate. clingo decides what is left.
"""

import math
from collections.abc import Iterator, Mapping, Sequence, Set
from contextlib import suppress
from itertools import chain
from typing import Any, NamedTuple

from signcore.model import Sign
from signcore.solve.case import Case
from signcore.solve.clauses.components import connected
from signcore.solve.clauses.groups import Group, variables_of
from signcore.solve.clauses.problem import kernel
from signcore.solve.clauses.sat import GroupSolver
from signcore.solve.clauses.simplify import propagated
from signcore.solve.deadline import Deadline, OutOfTime, last_try
from signcore.solve.repairs.paths import shortened
from signcore.solve.repairs.rotation import varying
from signcore.solve.repairs.soft import Facts, SoftModels
from signcore.solve.repairs.soft_clauses import followers_apart, relaxed, state_clauses

_GROUPS_SOLVED_TOGETHER = 300
_LAST_TRY_SECONDS = 0.5


class Backbone(NamedTuple):
    signs: dict[str, Sign]
    cost: int | None
    """None if no repair exists, or time ran out."""
    complete: bool


class _Shared(NamedTuple):
    """What all optimal models are proved to share."""

    true: set[int]
    is_given_up: dict[Any, bool]
    """By the keys of soft groups."""
    cost: int | None
    """None if time ran out."""


class _NoRepair(Exception):
    pass


def backbone(case: Case, by: str, deadline: Deadline) -> Backbone:
    """For the classic model. When time runs out, it has the signs that are proved so far."""
    signs, regulators = case.profile.signs, case.network.regulators
    groups: Mapping[Any, Group]
    conflicting: set[Any]
    soft: set[Any]
    if by == "observations":
        groups, variables, followers = relaxed(case)
        conflicting = _conflicting(groups)
        soft = {(node, new_sign) for node, new_sign in conflicting if new_sign}
    else:
        variables = case.constraints.variables
        groups, apart = followers_apart(*case.constraints)
        followers = list(apart.values())
        conflicting = set(chain(case.problem.alone, *case.problem.slots.values()))
        soft = {node for node in conflicting if by != "edges" or regulators[node]}
    try:
        true, is_given_up, cost = _shared(groups, conflicting, soft, deadline, of_keys=by == "observations")
    except _NoRepair:
        return Backbone({}, None, True)
    except OutOfTime:
        return Backbone({}, None, False)
    observed = {node: sign for node, sign in signs.items() if node in regulators}
    if by == "observations":
        for node, sign in list(observed.items()):
            flip = node, -sign
            if flip in soft and flip not in is_given_up:
                del observed[node]
            elif is_given_up.get(flip):
                observed[node] = -sign
        true.update(sign * variables[node] for node, sign in observed.items())
    # A follower can go any way that a regulator can push it, so propagation says all there is to say.
    for group in reversed(followers):
        for clause in group:
            if len(left := [literal for literal in clause if -literal not in true]) == 1:
                true.add(left[0])
    nodes = {own: node for node, own in variables.items() if node not in signs}
    found = {nodes[abs(literal)]: 1 if literal > 0 else -1 for literal in true if abs(literal) in nodes}
    return Backbone(found | observed, cost, cost is not None)


def quick_states(case: Case, by: str) -> dict[str, int]:
    """For any model, the nodes that a moment's search proves to have one state. More may have."""
    encoder, groups, changeable = state_clauses(case, by)
    conflicting = _conflicting(groups)
    try:
        true = _shared(groups, conflicting, conflicting & changeable, last_try(_LAST_TRY_SECONDS), of_keys=False).true
    except (_NoRepair, OutOfTime):
        return {}
    return {node: state for node in case.network.nodes if (state := encoder.proved_state(node, true)) is not None}


def _conflicting(groups: Mapping[Any, Group]) -> set[Any]:
    alone, slots = kernel(groups)
    return set(chain(alone, *slots.values()))


def _shared(
    groups: Mapping[Any, Group], conflicting: Set[Any], soft: Set[Any], deadline: Deadline, *, of_keys: bool
) -> _Shared:
    """Only with `of_keys` is `is_given_up` whole. Raises OutOfTime if it is left open whether any repair exists."""
    true = propagated(clause for key, group in groups.items() if key not in soft for clause in group)
    if true is None:
        raise _NoRepair
    is_given_up: dict[Any, bool] = {}
    hard: set[Group] = set()
    priced: dict[Group, list[Any]] = {}
    for key, group in groups.items():
        rest = tuple(tuple(x for x in clause if -x not in true) for clause in group if true.isdisjoint(clause))
        if key not in soft:
            hard.add(rest)
        elif rest and () not in rest:
            priced.setdefault(rest, []).append(key)
        else:
            is_given_up[key] = bool(rest)
    cost = sum(is_given_up.values())
    everything = [*priced, *sorted(hard - {()})]
    with suppress(OutOfTime):
        for batch in _batches(everything):
            deadline.check()
            items = [everything[index] for index in batch if index < len(priced)]
            others = [everything[index] for index in batch if index >= len(priced)]
            prices = [len(priced[group]) for group in items]
            if of_keys:
                facts, paid = _solved(items, prices, others, deadline, of_items=True)
                for item, is_paid in facts.is_paid.items():
                    is_given_up |= dict.fromkeys(priced[items[item]], is_paid)
            else:
                left, stand_ins = shortened(items, prices, others)
                prices = [prices[item] for item in left]
                facts, paid = _solved(list(left.values()), prices, others, deadline, of_items=False)
                true.update(literal for literal, stand_in in stand_ins.items() if stand_in in facts.true)
            true |= facts.true
            cost += paid
        return _Shared(true, is_given_up, cost)
    if rigid := [group for key, group in groups.items() if key in conflicting and key not in soft]:
        solver = GroupSolver(rigid)
        if not solver.satisfiable(solver.everything, last_try(_LAST_TRY_SECONDS)):
            raise _NoRepair
    return _Shared(true, is_given_up, None)


def _solved(
    items: list[Group], prices: list[int], hard: list[Group], deadline: Deadline, *, of_items: bool
) -> tuple[Facts, int]:
    """What all optimal models share, and their cost. What flips show to vary is spared the solver."""
    soft_groups = [(group, [item]) for item, group in enumerate(items)]
    models = SoftModels([*soft_groups, *((group, None) for group in hard)], prices)
    if (first := models.one(deadline)) is None:
        raise _NoRepair
    loose = varying([*items, *hard], [*prices, *(math.inf for _ in hard)], first.true, deadline)
    candidates = Facts(
        {literal for literal in first.true if abs(literal) not in loose.variables},
        {item: is_paid for item, is_paid in first.is_paid.items() if of_items and item not in loose.groups},
    )
    return models.in_all(candidates, deadline), sum(prices[item] for item, is_paid in first.is_paid.items() if is_paid)


def _batches(groups: Sequence[Group]) -> Iterator[list[int]]:
    """Independent parts, smallest first, so that a hard one holds up no other. The small ones share a call."""
    batch: list[int] = []
    for part in sorted(connected([variables_of(group) for group in groups]), key=len):
        if batch and len(batch) + len(part) > _GROUPS_SOLVED_TOGETHER:
            yield sorted(batch)
            batch = []
        batch += part
    if batch:
        yield sorted(batch)
