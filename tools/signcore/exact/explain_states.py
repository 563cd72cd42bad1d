"""Say in plain sentences why a MIC is one, with three states or with foundedness."""

from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from signcore.model import Mic, Network
from signcore.notes import listed
from signcore.solve.case import Case
from signcore.solve.clauses.states import domains

Options: TypeAlias = frozenset[int]
Known: TypeAlias = dict[str, Options]

_MOST_CASES = 12
# How to say that a node had one of these states, and that it must have had.
_WORDS = {
    frozenset({1}): ("went up", "must have gone up"),
    frozenset({-1}): ("went down", "must have gone down"),
    frozenset({0}): ("did not change", "cannot have changed"),
    frozenset({0, 1}): ("did not go down", "cannot have gone down"),
    frozenset({0, -1}): ("did not go up", "cannot have gone up"),
    frozenset({1, -1}): ("changed", "must have changed"),
}


class _Step(NamedTuple):
    """What one member's need for an explanation leaves of a node's states. With no node, it is a contradiction."""

    member: str
    known: Known
    node: str | None = None
    left: Options = frozenset()


class NoArgument(Exception):
    """The members can be explained, or it takes too many cases to show that they cannot."""


class StateArgument:
    def __init__(self, mic: Mic, case: Case) -> None:
        self._mic, self._case, self._cases_left = mic, case, _MOST_CASES
        self._part = Network.from_edges(case.network.edges_into(mic), nodes=mic)
        self._anything = frozenset((1, 0, -1) if case.states == 3 else (1, -1))

    def sentences(self) -> list[str]:
        given = domains(self._part, self._case.profile, self._case.states)
        return self._refute({node: frozenset(states) for node, states in given.items()}, "")[0]

    def _refute(self, known: Known, label: str) -> tuple[list[str], set[str]]:
        """The sentences, and the nodes that they rest on."""
        self._cases_left -= 1
        steps = []
        while (step := self._next_step(known)) and step.node:
            steps.append(step)
            known = {**known, step.node: step.left}
        if step:
            told, used = [self._contradiction(step)], self._scope(step.member)
        else:
            pivot = max(
                sorted(known), key=lambda node: (len(known[node]) > 1, sum(node in self._scope(m) for m in self._mic))
            )
            if self._cases_left < 0 or len(known[pivot]) < 2:
                raise NoArgument
            told, used = [f"That leaves {len(known[pivot])} cases for {pivot}."], {pivot}
            for number, state in enumerate(sorted(known[pivot], reverse=True), 1):
                more, own = self._refute({**known, pivot: frozenset({state})}, f"{label}{number}.")
                told += [f"Case {label}{number}: suppose {pivot} {self._did(frozenset({state}))}.", *more]
                used |= own
        for step in reversed(steps):
            if step.node in used:
                told.insert(0, self._inference(step))
                used |= self._scope(step.member)
        return told, used

    def _scope(self, member: str) -> set[str]:
        return {member, *self._part.regulators[member]}

    def _next_step(self, known: Known) -> _Step | None:
        """A contradiction if there is one. Else the surest inference, and of those one from regulators to a target."""
        if failing := next((member for member in self._mic if not self._can_explain(member, known)), None):
            return _Step(failing, known)
        steps = []
        for member in self._mic:
            for node in sorted(node for node in self._scope(member) if len(known[node]) > 1):
                left = frozenset(s for s in known[node] if self._can_explain(member, {**known, node: frozenset({s})}))
                if left != known[node]:
                    steps.append(_Step(member, known, node, left))
        return min(steps, key=lambda step: (len(step.left), step.node != step.member), default=None)

    def _can_explain(self, member: str, known: Mapping[str, Options]) -> bool:
        case, regulators = self._case, self._part.regulators[member]
        for state in known[member]:
            pushes = [
                {
                    effect * own
                    for own in ({state} if source == member else known[source])
                    for effect in ((sign,) if sign else (1, -1))
                }
                for source, sign in regulators.items()
                if not (source == member and state and case.founded)
            ]
            if state == 0:
                if self._can_stay(member, pushes):
                    return True
            elif any(state in own for own in pushes):
                return True
        return False

    def _can_stay(self, member: str, pushes: list[set[int]]) -> bool:
        profile = self._case.profile
        harmless = {0}
        if member in profile.at_min:
            harmless.add(-1)
        if member in profile.at_max:
            harmless.add(1)
        up, down = ({index for index, own in enumerate(pushes) if way in own} for way in (1, -1))
        is_shut = member in self._case.network.gates and any(0 in own for own in pushes)
        return is_shut or all(own & harmless for own in pushes) or bool(up and down and len(up | down) > 1)

    def _inference(self, step: _Step) -> str:
        member, known, node, left = step
        _, must = _WORDS[left]
        if node == member:
            regulators = self._regulators(member, known, None)
            return f"{self._name(member)} {must}, since {regulators}.{self._remark(member)}"
        assert node
        role = self._role(member, node)
        others = f", and {self._regulators(member, known, node)}" if len(self._others(member)) > 1 else ""
        did = self._did(known[member]) if known[member] != self._anything else "needs an explanation"
        return f"{self._name(member)} {did}{others}, so its {role} {node} {must}.{self._remark(member)}"

    def _contradiction(self, step: _Step) -> str:
        member, known = step.member, step.known
        did = self._did(known[member])
        if not self._others(member):
            other = "other " if self._part.regulators[member] else ""
            return f"{self._name(member)} {did}, though it has no {other}regulator and is not an input."
        return f"{self._name(member)} {did}, though {self._regulators(member, known, None)}.{self._remark(member)}"

    def _regulators(self, member: str, known: Known, but: str | None) -> str:
        sources = [source for source in self._others(member) if source != but]
        return listed([f"its {self._role(member, source)} {source} {self._did(known[source])}" for source in sources])

    def _others(self, member: str) -> list[str]:
        return sorted(source for source in self._part.regulators[member] if source != member)

    def _role(self, member: str, source: str) -> str:
        sign, is_gate = self._part.regulators[member][source], member in self._case.network.gates
        if len(self._others(member)) == 1:
            only = {1: "only regulator", -1: "only regulator, the repressor", None: "only regulator, of unknown sign,"}
            return only[sign]
        roles = {1: "part", -1: "negated part"} if is_gate else {1: "activator", -1: "repressor"}
        return roles[sign] if sign else "regulator of unknown sign"

    def _did(self, options: Options) -> str:
        if options == self._anything:
            return "is unobserved"
        did, _ = _WORDS[options]
        return did

    def _name(self, member: str) -> str:
        return f"The gate {member}" if member in self._case.network.gates else member

    def _remark(self, member: str) -> str:
        is_idle = self._case.founded and self._part.regulators[member].get(member, -1) != -1
        return " Its edge to itself cannot start a change." if is_idle else ""
