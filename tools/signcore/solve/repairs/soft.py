"""Clauses that may be given up at a price, as a clingo program."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

from clingo import Backend, Control, Function, Model, Number

from signcore.solve.clauses.groups import Group
from signcore.solve.clauses.sat import solver_literal
from signcore.solve.deadline import Deadline
from signcore.solve.repairs.optimum import OPTIONS, consequences, one_optimum

SoftGroups: TypeAlias = Iterable[tuple[Group, Sequence[int] | None]]
"""Each group holds, unless all of its items are paid for; with None for items, it always holds."""


class Facts(NamedTuple):
    """What holds in a model, or in many."""

    true: set[int]
    is_paid: dict[int, bool]
    """By item."""


def soft_program(groups: SoftGroups, prices: Sequence[int]) -> Control:
    """The atom `paid(I)` is shown."""
    control = Control(list(OPTIONS))
    with control.backend() as backend:
        paid = [backend.add_atom(Function("paid", [Number(item)])) for item in range(len(prices))]
        _add_groups(backend, groups, paid, prices)
    return control


class SoftModels:
    """The same program, for what its optimal models say of the variables."""

    def __init__(self, groups: SoftGroups, prices: Sequence[int]) -> None:
        self._control = Control([*OPTIONS])
        with self._control.backend() as backend:
            self._paid = [backend.add_atom() for _ in prices]
            self._atoms = _add_groups(backend, groups, self._paid, prices)

    def one(self, deadline: Deadline) -> Facts | None:
        """An optimal model. None if there is no model."""

        def read(model: Model) -> Facts:
            true = {variable if model.is_true(atom) else -variable for variable, atom in self._atoms.items()}
            return Facts(true, dict(enumerate(map(model.is_true, self._paid))))

        return one_optimum(self._control, deadline, read)

    def in_all(self, candidates: Facts, deadline: Deadline) -> Facts:
        """Those facts of one optimal model that hold in every one. It can be asked once."""
        if not (candidates.true or candidates.is_paid):
            return candidates
        with self._control.backend() as backend:
            for literal in sorted(candidates.true):
                shown = backend.add_atom(Function("true", [Number(literal)]))
                backend.add_rule([shown], [solver_literal(literal, self._atoms)])
            for item, is_paid in candidates.is_paid.items():
                shown = backend.add_atom(Function("same", [Number(item)]))
                backend.add_rule([shown], [self._paid[item] if is_paid else -self._paid[item]])
        answer = consequences(self._control, deadline, "cautious")
        assert answer is not None
        found = Facts(set(), {})
        for atom in answer.atoms:
            number = atom.arguments[0].number
            if atom.name == "true":
                found.true.add(number)
            else:
                found.is_paid[number] = candidates.is_paid[number]
        return found


def _add_groups(backend: Backend, groups: SoftGroups, paid: Sequence[int], prices: Sequence[int]) -> dict[int, int]:
    """Returns the atom of each variable."""
    atoms: dict[int, int] = {}
    for group, items in groups:
        for clause in group:
            for variable in map(abs, clause):
                if variable not in atoms:
                    atoms[variable] = backend.add_atom()
            broken = [-solver_literal(literal, atoms) for literal in clause]
            if items is None:
                backend.add_rule([], broken)
            else:
                for item in items:
                    backend.add_rule([], [*broken, -paid[item]])
    backend.add_rule([*paid, *atoms.values()], choice=True)
    backend.add_minimize(0, list(zip(paid, prices, strict=True)))
    return atoms
