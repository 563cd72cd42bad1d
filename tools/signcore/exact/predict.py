"""The signs that hold however the rest is filled in."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Literal, get_args

from signcore.errors import require_at_least, require_choice
from signcore.exact import DEFAULT_REPAIR, RepairBy
from signcore.exact.check import Engine
from signcore.model import DEFAULT_GUESS, MEANS, NO_PROFILE, GuessInputs, Network, Profile, Sign, State, States
from signcore.solve.case import Case
from signcore.solve.clauses.states import domains
from signcore.solve.deadline import DEFAULT_TIME_LIMIT, Deadline, OutOfTime, StopReason, last_try
from signcore.solve.repairs.backbone import backbone, quick_states
from signcore.solve.repairs.by_program import RepairProgram, in_time

_WORDS = {frozenset(states): word for word, states in MEANS.items()}
_SECONDS_FOR_QUICK_STATES = 5.0


@dataclass(frozen=True)
class Prediction:
    signs: Mapping[str, Sign]
    """Proved signs of the network's nodes, observed ones included."""
    complete: bool
    """False if time ran out. Then the signs are proved, but there may be more."""
    repair_size: int | None
    """The size of the minimum repairs assumed: 0 for consistent data. None if none exists or time ran out."""
    weak: Mapping[str, State] = field(default_factory=dict)
    """With three states, the nodes that are proved 0, "notPlus", "notMinus" or "change"."""
    stopped_by: Literal["time-limit", "signal"] | None = None
    """What stopped the search. None if it is `complete`."""

    @property
    def states(self) -> dict[str, State]:
        """All that is predicted, by node."""
        return dict(sorted({**self.weak, **self.signs}.items()))


def predict(
    network: Network,
    profile: Profile = NO_PROFILE,
    *,
    by: RepairBy = DEFAULT_REPAIR,
    guess_inputs: GuessInputs = DEFAULT_GUESS,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    engine: Engine = "auto",
    states: States = 2,
    founded: bool = False,
) -> Prediction:
    """Find the signs that hold in every consistent labelling, under every minimum repair of the given kind."""
    return predict_case(Case(network, profile, guess_inputs, states, founded), by, time_limit, engine)


def predict_case(case: Case, by: RepairBy, time_limit: float | None, engine: Engine = "auto") -> Prediction:
    require_choice("by", by, get_args(RepairBy))
    require_choice("engine", engine, get_args(Engine))
    require_at_least(0, time_limit=time_limit)
    deadline = Deadline(time_limit)
    if engine == "auto" and case.is_classic:
        proved, size, complete = backbone(case, by, deadline)
        return Prediction(dict(sorted(proved.items())), complete, size, {}, None if complete else deadline.reason)
    with suppress(OutOfTime):
        (whole,) = in_time(deadline, [case], partial(_by_program, case, by, deadline))
        return whole
    return _stopped(case, by, deadline.reason)


def _stopped(case: Case, by: RepairBy, reason: StopReason) -> Prediction:
    """The programs prove nothing until they end, so spend a moment more on the clauses."""
    stopped = Prediction({}, False, None, stopped_by=reason)
    with suppress(OutOfTime):
        (states,) = in_time(last_try(_SECONDS_FOR_QUICK_STATES), [case], partial(_quickly, case, by))
        return _with_states(stopped, states, case)
    if by != "inputs":
        return stopped
    # A repair by inputs always exists, and changes no observation.
    allowed = domains(case.network, case.profile, case.states)
    return _with_states(stopped, {node: set(own) for node, own in allowed.items() if len(own) == 1}, case)


def _by_program(case: Case, by: RepairBy, deadline: Deadline) -> Iterator[Prediction]:
    if (found := RepairProgram([case], by, predict=True).states(deadline)) is None:
        yield Prediction({}, True, None)
    else:
        taken, size = found
        yield _with_states(Prediction({}, True, size), taken, case)


def _quickly(case: Case, by: RepairBy) -> Iterator[dict[str, set[int]]]:
    yield {node: {state} for node, state in quick_states(case, by).items()}


def _with_states(prediction: Prediction, taken: Mapping[str, set[int]], case: Case) -> Prediction:
    """Put into words the states that the nodes take, for those that do not take all."""
    gates = case.network.gates if case.states == 3 else ()
    bound = {node: taken[node] for node in sorted(taken) if len(taken[node]) < case.states and node not in gates}
    signs = {node: min(own) for node, own in bound.items() if own in ({1}, {-1})}
    weak = {node: _WORDS[frozenset(own)] for node, own in bound.items() if node not in signs}
    return replace(prediction, signs=signs, weak=weak)
