"""Ask clingo whether a choice of clause groups can be satisfied together."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from clingo import Control, Function, Model, Number

from signcore.solve.clauses.groups import Group, variables_of
from signcore.solve.deadline import Deadline
from signcore.solve.solver import answer_within, decide, final_answer, shown


class Outcome(NamedTuple):
    model: frozenset[int] | None
    """The true literals, if the groups are satisfiable."""
    core: list[int]
    """Otherwise, some of the groups that are already unsatisfiable."""


def solver_literal(literal: int, atoms: Mapping[int, int]) -> int:
    return atoms[literal] if literal > 0 else -atoms[-literal]


class GroupSolver:
    """A solver in which each group, known by its index, is switched on by an assumption."""

    def __init__(self, groups: Sequence[Group]) -> None:
        self._groups = groups
        self.everything = range(len(groups))
        self._control = Control(["--warn=none", "--eq=0"])
        with self._control.backend() as backend:
            self._atoms: dict[int, int] = {variable: backend.add_atom() for variable in sorted(variables_of(*groups))}
            self._switches = [backend.add_atom() for _ in groups]
            backend.add_rule([*self._atoms.values(), *self._switches], choice=True)
            for switch, group in zip(self._switches, groups, strict=True):
                for clause in group:
                    backend.add_rule([], [switch, *(-solver_literal(literal, self._atoms) for literal in clause)])
        self._indices = {switch: index for index, switch in enumerate(self._switches)}

    def solve(self, chosen: Iterable[int], deadline: Deadline, read: Iterable[int] = ()) -> Outcome:
        """Solve the chosen groups. The model covers the variables in `read`."""

        def literals(model: Model) -> frozenset[int]:
            return frozenset(v if model.is_true(self._atoms[v]) else -v for v in read)

        true, core = decide(self._control, deadline, literals, [self._switches[index] for index in chosen])
        return Outcome(true, sorted(self._indices[switch] for switch in core))

    def satisfiable(self, chosen: Iterable[int], deadline: Deadline) -> bool:
        return self.solve(chosen, deadline).model is not None

    def minimal_core(self, deadline: Deadline) -> list[int] | None:
        """Shrink all groups to a minimal unsatisfiable set. None if they are satisfiable."""
        model, untested = self.solve(self.everything, deadline)
        if model is not None:
            return None
        needed: set[int] = set()
        variables = variables_of(*(self._groups[index] for index in untested))
        while untested:
            candidate = untested.pop()
            model, core = self.solve([*sorted(needed), *untested], deadline, variables)
            if model is None:
                untested = sorted(set(core) - needed)
            else:
                self._rotate(set(model), candidate, needed, [*needed, *untested, candidate], deadline)
                untested = [index for index in untested if index not in needed]
        return sorted(needed)

    def _rotate(self, model: set[int], broken: int, needed: set[int], current: list[int], deadline: Deadline) -> None:
        """The model breaks just one group, so that is needed. So is any that alone is broken after a flip."""
        users: dict[int, list[int]] = {}
        for index in current:
            for variable in variables_of(self._groups[index]):
                users.setdefault(variable, []).append(index)

        def flips(index: int) -> Iterator[int]:
            needed.add(index)
            return iter(next(clause for clause in self._groups[index] if model.isdisjoint(clause)))

        # One model is flipped and flipped back, since copies would take time in the square of a chain's length.
        path: list[tuple[set[int], Iterator[int]]] = [(set(), flips(broken))]
        while path:
            deadline.check()
            if (literal := next(path[-1][1], None)) is None:
                model.symmetric_difference_update(path.pop()[0])
                continue
            model.symmetric_difference_update(flip := {literal, -literal})
            now = [index for index in users[abs(literal)] if any(map(model.isdisjoint, self._groups[index]))]
            path.append((flip, flips(now[0]) if len(now) == 1 and now[0] not in needed else iter(())))


def lean_kernel(groups: Sequence[Group], deadline: Deadline, most_conflicts: int | None) -> list[int]:
    """The indices of the groups that keep a clause when every autarky is removed.

    An autarky is a partial assignment that satisfies each clause that it touches, so those clauses are in
    no minimal conflict. Nothing is left of satisfiable groups. Past `most_conflicts`, some autarkies may stay.
    """
    deadline.check()
    control = Control(["--warn=none", "--eq=0", "--enum-mode=brave", "--models=0", "--sign-def=pos"])
    clauses = {clause for group in groups for clause in group}
    with control.backend() as backend:
        true = {s * v: backend.add_atom(Function("t", [Number(s * v)])) for v in variables_of(*groups) for s in (1, -1)}
        backend.add_rule(list(true.values()), choice=True)
        for literal, atom in true.items():
            if literal > 0:
                backend.add_rule([], [atom, true[-literal]])
        for clause in clauses:
            unsatisfied = backend.add_atom()
            backend.add_rule([unsatisfied], [-true[literal] for literal in clause])
            for literal in clause:
                backend.add_rule([], [unsatisfied, true[-literal]])
    # There is an answer, since the empty assignment is an autarky.
    find = final_answer if most_conflicts is None else partial(answer_within, most_conflicts=most_conflicts)
    in_autarky = {atom.arguments[0].number for atom in find(control, deadline, shown) or ()}
    return [index for index, group in enumerate(groups) if any(map(in_autarky.isdisjoint, group))]
