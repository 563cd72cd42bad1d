"""Say in plain sentences why the members of a MIC cannot all be explained."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from signcore.errors import InputError
from signcore.exact.check import check_case
from signcore.exact.explain_states import NoArgument, StateArgument
from signcore.model import Mic, Network, Profile, Sign, States
from signcore.notes import listed
from signcore.solve.case import Case

_MOST_CASES = 16
_MOST_ARGUED = 300
_WAY = {1: "up", -1: "down"}


class _Forced(NamedTuple):
    node: str
    sign: Sign


class _Step(NamedTuple):
    """One member's need for an explanation, and the sign that it forces. None is a contradiction."""

    member: str
    forced: _Forced | None


@dataclass(frozen=True)
class _Argument:
    steps: list[_Step]
    uses: set[str]
    """The signs from before that it rests on."""
    split: "tuple[str, _Argument, _Argument] | None" = None
    """Unless the last step is a contradiction: a node, and the arguments for its going up and down."""


def explain_mic(mic: Mic, network: Network, profile: Profile, *, states: States = 2, founded: bool = False) -> str:
    """Argue from the observations to a contradiction. Raises InputError if there is none."""
    return " ".join(explanation_steps(mic, network, profile, states, founded))


def explanation_steps(
    mic: Mic, network: Network, profile: Profile, states: States = 2, founded: bool = False
) -> list[str]:
    case = Case(network, profile, "none", states, founded)
    try:
        if not case.is_classic:
            return StateArgument(mic, case).sentences()
        return list(_Narrator(network, profile).tell(_Reasoner(mic, network).refute(profile.signs), {}, ""))
    except NoArgument:
        pass
    part = Network.from_edges(network.edges_into(mic), nodes=mic, gates=network.gates)
    alone = replace(case, network=part, profile=replace(profile, inputs=frozenset(part.nodes).difference(mic)))
    if check_case(alone).consistent:
        cause = f"{listed(mic)} can all be explained, so this is no MIC of {profile.name}."
        raise InputError(cause, "Pass the network, profile, --states and --founded that gave these MICs.")
    if founded and check_case(replace(alone, founded=False)).consistent:
        return [f"{listed(mic)} could be explained only by a loop, and no change from outside the loop drives it."]
    if case.is_classic and len(mic) > _MOST_ARGUED:
        return [f"These {len(mic):,} members cannot all be explained. The argument is too long to list."]
    whatever, did = ("Whichever way", "went") if case.is_classic else ("Whatever", "did")
    return [
        f"{whatever} their unobserved regulators {did}, one of {listed(mic)} is left unexplained.",
        "Showing this means splitting into too many cases to list.",
    ]


class _Reasoner:
    def __init__(self, mic: Mic, network: Network) -> None:
        if len(mic) > _MOST_ARGUED or any(
            None in network.regulators[node].values() or network.regulators[node].get(node) == 1 for node in mic
        ):
            raise NoArgument
        self._regulators = {member: _others(member, network) for member in mic}
        self._cases_left = _MOST_CASES

    def refute(self, observed: Mapping[str, Sign]) -> _Argument:
        context = {node for member, sources in self._regulators.items() for node in (member, *sources)}
        return self._argue({node: observed[node] for node in context if node in observed})

    def _argue(self, signs: dict[str, Sign]) -> _Argument:
        self._cases_left -= 1
        if self._cases_left < 0:
            raise NoArgument
        steps = []
        while (step := self._next_step(signs)) and step.forced:
            steps.append(step)
            signs[step.forced.node] = step.forced.sign
        if step:
            return self._pruned(steps, _Argument([step], self._uses(step)))
        pivot = self._pivot(signs)
        up, down = (self._argue({**signs, pivot: sign}) for sign in (1, -1))
        for case in (up, down):
            if pivot not in case.uses:
                return self._pruned(steps, case)
        return self._pruned(steps, _Argument([], (up.uses | down.uses) - {pivot}, (pivot, up, down)))

    def _next_step(self, signs: Mapping[str, Sign]) -> _Step | None:
        """A contradiction if there is one. Else reason from a target back to its regulator, as people do."""
        backward = forward = None
        for member, regulators in self._regulators.items():
            if not regulators:
                return _Step(member, None)
            pushes = {signs[source] * sign for source, sign in regulators.items() if source in signs}
            unknown = [source for source in regulators if source not in signs]
            if member not in signs:
                if not unknown and len(pushes) == 1:
                    forward = forward or _Step(member, _Forced(member, pushes.pop()))
            elif signs[member] not in pushes:
                if not unknown:
                    return _Step(member, None)
                if len(unknown) == 1:
                    backward = backward or _Step(member, _Forced(unknown[0], signs[member] * regulators[unknown[0]]))
        return backward or forward

    def _pivot(self, signs: Mapping[str, Sign]) -> str:
        """The open node that the most constraints mention, with short ones counting more."""
        weights: dict[str, float] = {}
        for member, regulators in self._regulators.items():
            if not any(s in signs and signs[s] * sign == signs.get(member) for s, sign in regulators.items()):
                unknown = [node for node in (member, *regulators) if node not in signs]
                for node in unknown:
                    weights[node] = weights.get(node, 0) + 2.0 ** -len(unknown)
        if not weights:
            raise NoArgument
        return max(sorted(weights), key=weights.__getitem__)

    def _uses(self, step: _Step) -> set[str]:
        nodes = {step.member, *self._regulators[step.member]}
        if step.forced:
            nodes.discard(step.forced.node)
        return nodes

    def _pruned(self, steps: list[_Step], ending: _Argument) -> _Argument:
        """Put before the ending just those steps that it rests on."""
        kept, uses = list(ending.steps), set(ending.uses)
        for step in reversed(steps):
            if step.forced and step.forced.node in uses:
                kept.insert(0, step)
                uses = (uses - {step.forced.node}) | self._uses(step)
        return _Argument(kept, uses, ending.split)


@dataclass(frozen=True)
class _Narrator:
    """Observed nodes "went" a way; for the others that "is then" so."""

    network: Network
    profile: Profile

    def tell(self, argument: _Argument, inferred: dict[str, Sign], case: str) -> Iterator[str]:
        for step in argument.steps:
            yield from self._sentences(step, inferred)
            if step.forced:
                inferred[step.forced.node] = step.forced.sign
        if argument.split:
            pivot, *cases = argument.split
            yield f"{pivot} is unobserved, so there are two cases."
            for letter, sign, branch in zip("12", (1, -1), cases, strict=True):
                yield f"Case {case}{letter}: suppose {pivot} went {_WAY[sign]}."
                yield from self.tell(branch, {**inferred, pivot: sign}, f"{case}{letter}.")

    def _sentences(self, step: _Step, inferred: dict[str, Sign]) -> Iterator[str]:
        member, forced = step
        regulators = _others(member, self.network)
        represses_itself = member in self.network.regulators[member]
        if represses_itself:
            yield f"{member} represses itself, which can never explain its change."
        other = "other " if represses_itself else ""
        if not regulators:
            yield f"{member} has no {other}regulator and is not an input, so nothing can explain it."
            return
        sign = self.profile.signs.get(member) or inferred.get(member)
        if sign is None:
            assert forced
            yield f"{member} is unobserved. {self._states(regulators, inferred, 'Its')}, so {_must(*forced)}."
            return
        went = f"{member} {'is then' if member in inferred else 'went'} {_WAY[sign]}"
        # A contradiction reads best as one more inference, against the latest one.
        clash = None if forced else next((node for node in reversed(inferred) if node in regulators), None)
        needed = forced.node if forced else clash
        if needed is None:
            alone = f"Nothing else regulates {member}."
            yield f"{went}, but {self._states(regulators, inferred, 'its')}. {alone}"
            return
        effect = regulators.pop(needed)
        if regulators:
            must = _must(needed, sign * effect)
            yield f"{went}. {self._states(regulators, inferred, 'Its')}, so its {_role(effect)} {must}."
        else:
            yield f"{went}, so its only {other}regulator, the {_role(effect)} {_must(needed + ',', sign * effect)}."
        if clash:
            yield f"But {clash} cannot have gone both ways."

    def _states(self, regulators: Mapping[str, Sign], inferred: Mapping[str, Sign], its: str) -> str:
        groups: dict[tuple[bool, Sign, Sign], list[str]] = {}
        for node, effect in sorted(regulators.items()):
            sign = inferred[node] if node in inferred else self.profile.signs[node]
            groups.setdefault((node in inferred, effect, sign), []).append(node)
        phrases = []
        for (is_inferred, effect, sign), nodes in groups.items():
            role, follows = (f"{_role(effect)}s", "are then") if len(nodes) > 1 else (_role(effect), "is then")
            verb = follows if is_inferred else "went"
            phrases.append(f"{role} {listed(nodes)} {verb} {_WAY[sign]}")
        return f"{its} " + ", and its ".join(phrases)


def _others(member: str, network: Network) -> dict[str, Sign]:
    return {source: sign for source, sign in sorted(network.regulators[member].items()) if sign and source != member}


def _role(effect: Sign) -> str:
    return "activator" if effect == 1 else "repressor"


def _must(node: str, sign: Sign) -> str:
    return f"{node} must have gone {_WAY[sign]}"
