"""Run the repair programs in encodings/."""

from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple, TypeVar

from clingo import Control, Symbol, SymbolType

from signcore.model import NO_PROFILE, Action, Change, Network, edge_count
from signcore.solve.asp import load, model_options, numbered_facts
from signcore.solve.case import Case
from signcore.solve.clauses.groups import constraints
from signcore.solve.deadline import Deadline
from signcore.solve.repairs.optimum import OPTIONS, Answer, any_answer, consequences, optimal_answers
from signcore.solve.workers import until

Item = TypeVar("Item")

_EDGES_GROUNDED_QUICKLY = 10_000
_ACTIONS: dict[str, Action] = {
    "observation": "flip-observation",
    "edge": "flip-edge",
    "input": "make-input",
    "regulator": "add-regulator",
}


class Found(NamedTuple):
    changes: list[Change]
    cost: int


class RepairProgram:
    """A grounded repair problem. Nodes are numbers in it, which parse much faster than symbols are built."""

    def __init__(self, cases: Sequence[Case], by: str, *, joint: bool = False, predict: bool = False) -> None:
        self._case = first = cases[0]
        kind = f"repair_{by.replace('-', '_')}"
        if first.is_classic:
            cases = _reduced(cases, by, joint)
            programs = ["repair", kind, "predict"] if predict else ["repair", kind]
        else:
            names = ["model", "misfit", kind] if by == "observations" else ["model", kind]
            if predict:
                names.append("labels")
            programs = [f"states/{name}" for name in names]
        self._nodes = cases[0].network.nodes
        self._change = cache(partial(_change, self._nodes))
        self._control = Control([*OPTIONS, *model_options(first)])
        self._control.add("".join(numbered_facts(cases, joint)))
        load(self._control, programs)

    def minimum(self, deadline: Deadline) -> Generator[Found, None, None]:
        """Yield each repair that is proved minimum, once."""
        with closing(optimal_answers(self._control, deadline)) as found:
            yield from map(self._found, found)

    def shared(self, deadline: Deadline) -> list[Change] | None:
        """The changes that all of them have. None if no repair exists."""
        answer = consequences(self._control, deadline, "cautious")
        return answer and self._found(answer).changes

    def any_repair(self) -> Found | None:
        """The best repair that a moment's search finds."""
        answer = any_answer(self._control)
        return answer and self._found(answer)

    def states(self, deadline: Deadline) -> tuple[dict[str, set[int]], int] | None:
        """The states that nodes take over all minimum repairs, and their size. A free node may be left out."""
        case = self._case
        if (answer := consequences(self._control, deadline, "cautious" if case.is_classic else "brave")) is None:
            return None
        # No constraint mentions the nodes that were left out of the program, so no minimum repair touches them.
        untouched = (case.profile.signs.keys() & case.network.regulators.keys()).difference(self._nodes)
        states = {node: {case.profile.signs[node]} for node in untouched}
        for node, state in (atom.arguments for atom in answer.atoms if atom.name != "change"):
            states.setdefault(self._nodes[node.number], set()).add(state.number)
        return states, sum(answer.costs)

    def _found(self, answer: Answer) -> Found:
        return Found(list(map(self._change, answer.atoms)), sum(answer.costs))


def in_time(
    deadline: Deadline, cases: Sequence[Case], produce: Callable[[], Iterator[Item]]
) -> Generator[Item, None, None]:
    """Yield what `produce` yields. Grounding cannot be interrupted, so for large cases that is worth a process."""
    deadline.check()
    if len(cases) * edge_count(cases[0].network) > _EDGES_GROUNDED_QUICKLY:
        yield from until(deadline, produce)
    else:
        yield from produce()


def _reduced(cases: Sequence[Case], by: str, joint: bool) -> list[Case]:
    """Keep the edges into the nodes that some labelling may leave unexplained. The other nodes become inputs."""
    network = cases[0].network
    # A flipped observation, or an edge flipped for another profile's sake, can undo an explanation.
    explanations_last = by != "observations" and not (joint and by == "edges")
    bound = [
        set((case.constraints if explanations_last else constraints(network, NO_PROFILE, case.inputs)).groups)
        for case in cases
    ]
    targets = set[str]().union(*bound)
    part = Network.from_edges(network.edges_into(targets), nodes=targets)
    return [
        Case(part, replace(case.profile, inputs=frozenset(part.nodes) - own), "none")
        for case, own in zip(cases, bound, strict=True)
    ]


def _change(nodes: Sequence[str], atom: Symbol) -> Change:
    (term,) = atom.arguments
    numbers = [part.number if part.type == SymbolType.Number else None for part in term.arguments]
    sign = None if term.name == "input" else numbers.pop()
    *source, node = (nodes[number] for number in numbers if number is not None)
    return Change(_ACTIONS[term.name], source[0] if source else None, node, sign)
