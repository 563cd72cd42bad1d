"""Minimum repairs from the few groups that can be in a conflict: a repair is a set of them that meets every MIC."""

from collections.abc import Callable, Generator, Iterator, Mapping, Sequence
from contextlib import closing
from itertools import chain, product
from typing import Any, NamedTuple

from signcore.model import Change
from signcore.solve.case import Case
from signcore.solve.clauses.groups import Group
from signcore.solve.clauses.problem import kernel
from signcore.solve.deadline import NEVER, Deadline
from signcore.solve.repairs.by_program import Found
from signcore.solve.repairs.optimum import Answer, any_answer, consequences, optimal_answers
from signcore.solve.repairs.soft import soft_program
from signcore.solve.repairs.soft_clauses import Key, by_push, relaxed


class System(NamedTuple):
    """What is left of one profile's clauses, by keys that a repair can give up."""

    alone: Sequence[Any]
    slots: Mapping[Group, Sequence[Any]]
    changes: Callable[[Any], Sequence[Change]]
    """The changes that each lift a key's clauses, at a cost of 1. There are none for a key that must stay."""


def has_kernel(case: Case, by: str, joint: bool) -> bool:
    """Can repairs of this kind be told from the conflicts? An edge flipped for one profile may break another."""
    if case.is_classic:
        return not (joint and by == "edges")
    return not case.founded and by in ("inputs", "new-edges")


def system_of(case: Case, by: str, joint: bool) -> System:
    regulators, gates = case.network.regulators, case.network.gates if case.states == 3 else frozenset()

    def new_regulator(node: str, push: int | None = None) -> list[Change]:
        return [] if node in gates else [Change("add-regulator", None, node, push)]

    def flipped_edges(node: str) -> list[Change]:  # All its regulators push the wrong way, so any one will do.
        return [Change("flip-edge", source, node, -sign) for source, sign in sorted(regulators[node].items()) if sign]

    def flipped_observation(key: Key) -> list[Change]:
        node, new_sign = key
        return [Change("flip-observation", None, node, new_sign)] if new_sign else []

    if by == "observations":
        return System(*kernel(relaxed(case).groups), flipped_observation)
    if by == "new-edges" and not joint:
        pushes = by_push(case) if case.is_classic else case.encoder.pushes()
        return System(*kernel(pushes), lambda key: new_regulator(*key))
    changes: dict[str, Callable[[Any], Sequence[Change]]] = {
        "inputs": lambda node: [Change("make-input", None, node, None)],
        "new-edges": new_regulator,
        "edges": flipped_edges,
    }
    return System(case.problem.alone, case.problem.slots, changes[by])


class KernelRepairs:
    """It answers as a RepairProgram does."""

    def __init__(self, systems: Sequence[System]) -> None:
        changes = systems[0].changes
        alone = dict.fromkeys(key for system in systems for key in system.alone)
        self._forced = [changes(key) for key in alone]
        groups: list[tuple[Group, list[Any]]] = []
        offset = 0
        places: dict[Any, list[int]] = {}
        for system in systems:  # Each profile has variables of its own.
            for group, keys in system.slots.items():
                if left := [key for key in keys if key not in alone]:
                    for key in left:
                        places.setdefault(key, []).append(len(groups))
                    shifted = tuple(tuple(x + offset if x > 0 else x - offset for x in clause) for clause in group)
                    groups.append((shifted, left))
            offset += max((abs(x) for group in system.slots for clause in group for x in clause), default=0)
        # Keys that stand in the same groups are given up together or not at all.
        alike: dict[tuple[int, ...], list[Any]] = {}
        for key, own in places.items():
            alike.setdefault(tuple(own), []).append(key)
        items = [keys for keys in alike.values() if all(map(changes, keys))]
        item_of = {key: item for item, keys in enumerate(items) for key in keys}
        self._items = [list(map(changes, keys)) for keys in items]
        priced = (
            (group, sorted({item_of[key] for key in keys}) if item_of.keys() >= set(keys) else None)
            for group, keys in groups
        )
        self._control = soft_program(priced, list(map(len, items))) if groups else None

    def minimum(self, deadline: Deadline) -> Generator[Found, None, None]:
        if self._control is None:
            yield from self._repairs(Answer((), ()), deadline)
        elif all(self._forced):
            with closing(optimal_answers(self._control, deadline)) as found:
                for answer in found:
                    yield from self._repairs(answer, deadline)

    def shared(self, deadline: Deadline) -> list[Change] | None:
        answer = Answer((), ()) if self._control is None else consequences(self._control, deadline, "cautious")
        return answer and [options[0] for options in self._options(answer) if len(options) == 1]

    def any_repair(self) -> Found | None:
        answer = Answer((), ()) if self._control is None else any_answer(self._control)
        return answer and next(self._repairs(answer, NEVER), None)

    def _options(self, answer: Answer) -> list[Sequence[Change]]:
        return [*self._forced, *chain.from_iterable(self._items[atom.arguments[0].number] for atom in answer.atoms)]

    def _repairs(self, answer: Answer, deadline: Deadline) -> Iterator[Found]:
        for changes in product(*self._options(answer)):
            deadline.check()
            yield Found(list(changes), len(changes))
