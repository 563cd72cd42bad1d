"""The paper's engine: the disjunctive program in encodings/mics.lp, solved size by size."""

import math
from collections.abc import Iterator
from itertools import count
from typing import Any, Literal, TypeAlias

from clingo import Function, Number

from signcore.model import GuessInputs, Network, Profile
from signcore.solve.asp import facts, first_answer, ground, guess_option
from signcore.solve.problem import Level, Problem

Connectivity: TypeAlias = Literal["static", "dynamic"]

_FIRST_CONFLICT_BUDGET = 1000


def levels(
    network: Network,
    profile: Profile,
    guess_inputs: GuessInputs,
    problem: Problem,
    connectivity: Connectivity,
    max_size: float = math.inf,
) -> Iterator[Level]:
    """Yield the MICs of each size. `problem` serves only to write them as families."""
    atoms, guess = list(facts(network, profile)), guess_option(guess_inputs)
    if first_answer(ground(["inputs", "labelling", "consistency"], atoms, [guess])) is not None:
        yield Level(1, [], True)
        return
    programs = ["inputs", "reduction", "connectivity", "mics", "size"]
    if connectivity == "dynamic":
        programs.append("connectivity_dynamic")
    control = ground(programs, atoms, [guess, "--project"])
    settings: Any = control.configuration.solve
    for size in count(1):
        larger, large_enough = (Function("larger_than", [Number(k)]) for k in (size, size - 1))
        settings.models, settings.solve_limit = 0, "umax"
        with control.solve([(large_enough, True), (larger, False)], yield_=True) as answers:
            mics = [tuple(atom.arguments[0].string for atom in answer.symbols(shown=True)) for answer in answers]
        families = problem.families_of(mics)
        yield Level(size, families, False)
        # Proving that nothing larger exists can cost more than the next size, so its budget grows with size.
        settings.models, settings.solve_limit = 1, str(min(_FIRST_CONFLICT_BUDGET << size, 1 << 31))
        if control.symbolic_atoms[larger] is None or control.solve([(larger, True)]).unsatisfiable:
            yield Level(size, [], True)
            return
        if size >= max_size:
            return
