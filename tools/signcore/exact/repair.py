"""The smallest changes that make a network and profiles consistent."""

from collections.abc import Callable, Generator, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import count
from typing import Literal, NamedTuple, get_args

from signcore.errors import InputError, require_at_least, require_choice
from signcore.exact import DEFAULT_LIMIT, DEFAULT_REPAIR, RepairBy
from signcore.exact.check import Engine
from signcore.model import DEFAULT_GUESS, Change, GuessInputs, Network, Profile, Repair, States
from signcore.solve.case import Case
from signcore.solve.deadline import DEFAULT_TIME_LIMIT, Deadline, OutOfTime
from signcore.solve.repairs.by_kernel import KernelRepairs, has_kernel, system_of
from signcore.solve.repairs.by_program import RepairProgram, in_time
from signcore.solve.repairs.listing import Listing

_SECONDS_FOR_ANY_REPAIR = 2.0


@dataclass(frozen=True)
class RepairResult:
    repairs: tuple[Repair, ...]
    """Consistent data have one repair, which is empty. With `complete`, none means that none exists."""
    minimum: bool
    """It is proved that no smaller repair exists."""
    in_every_repair: Repair | None
    """The changes that all minimum repairs share, listed or not. None if that is not known."""
    stopped_by: Literal["limit", "max-rows", "time-limit", "signal"] | None
    """Why minimum repairs may be missing."""
    cost: int | None = field(default=None, compare=False, repr=False)

    @property
    def complete(self) -> bool:
        return self.stopped_by is None

    @property
    def size(self) -> int | None:
        """The number of changes; but with three states, moving an observation may count for 2."""
        return (self.cost or len(self.repairs[0])) if self.repairs else None


def find_repairs(
    network: Network,
    profiles: Profile | Sequence[Profile],
    *,
    by: RepairBy = DEFAULT_REPAIR,
    guess_inputs: GuessInputs = DEFAULT_GUESS,
    limit: int = DEFAULT_LIMIT,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    max_rows: int | None = None,
    engine: Engine = "auto",
    states: States = 2,
    founded: bool = False,
) -> RepairResult:
    """Find up to `limit` repairs of minimum size, or all for 0. A sequence of profiles is repaired jointly."""
    several = [profiles] if isinstance(profiles, Profile) else profiles
    cases = [Case(network, one, guess_inputs, states, founded) for one in several]
    return repair_cases(cases, by, limit, time_limit, max_rows, engine, joint=not isinstance(profiles, Profile))


def repair_cases(
    cases: Sequence[Case],
    by: RepairBy,
    limit: int,
    time_limit: float | None,
    max_rows: int | None,
    engine: Engine,
    joint: bool = False,
) -> RepairResult:
    require_choice("by", by, get_args(RepairBy))
    require_choice("engine", engine, get_args(Engine))
    require_at_least(0, limit=limit, time_limit=time_limit, max_rows=max_rows)
    if joint and by == "observations":
        cause = "a joint repair changes the network, so it cannot flip observations."
        raise InputError(cause, "Repair by edges, inputs or new-edges, or each profile alone.")
    if not cases:
        raise InputError("there is no profile to repair.", "Give at least one.")
    deadline = Deadline(time_limit)
    if engine == "auto" and has_kernel(cases[0], by, joint):
        reports = _search(partial(_by_kernel, cases, by, joint, deadline), limit, max_rows, deadline)
    else:
        search = partial(_search, partial(RepairProgram, cases, by, joint=joint), limit, max_rows, deadline)
        reports = in_time(deadline.extended(_SECONDS_FOR_ANY_REPAIR), cases, search)
    with closing(reports):
        return _collected(reports, deadline)


class _Report(NamedTuple):
    kind: Literal["minimum", "unproved", "shared", "limit", "max-rows"]
    changes: Repair = ()
    cost: int = 0


def _by_kernel(cases: Sequence[Case], by: RepairBy, joint: bool, deadline: Deadline) -> KernelRepairs:
    systems = []
    for case in cases:
        deadline.check()
        systems.append(system_of(replace(case) if joint else case, by, joint))  # A copy, which keeps no clauses.
    return KernelRepairs(systems)


def _search(
    prepare: Callable[[], KernelRepairs | RepairProgram], limit: int, max_rows: int | None, deadline: Deadline
) -> Generator[_Report, None, None]:
    """Yield the minimum repairs; at a cap, its name and what all share. Out of time with none, yield any repair."""
    program, listed = prepare(), 0
    try:
        with closing(program.minimum(deadline)) as answers:
            for changes, cost in answers:
                if limit and listed == limit:
                    yield _Report("limit")
                    break
                if listed and max_rows and (listed + 1) * len(changes) > max_rows:
                    yield _Report("max-rows")
                    break
                listed += 1
                yield _Report("minimum", _sorted(changes), cost)
            else:
                return
    except OutOfTime:
        if not listed and (best := program.any_repair()) is not None:
            if not best.changes:  # The data are consistent.
                yield _Report("minimum")
                return
            yield _Report("unproved", _sorted(best.changes), best.cost)
        raise
    if (shared := program.shared(deadline)) is not None:
        yield _Report("shared", _sorted(shared))


def _collected(reports: Iterable[_Report], deadline: Deadline) -> RepairResult:
    repairs, cost = Listing(_order), None
    result = RepairResult((), True, None, None)
    try:
        for report in reports:
            match report.kind:
                case "minimum":
                    repairs.add(report.changes)
                    cost = report.cost
                case "unproved":
                    return RepairResult((report.changes,), False, None, deadline.reason, report.cost)
                case "shared":
                    result = replace(result, in_every_repair=report.changes)
                case "limit" | "max-rows":
                    result = replace(result, stopped_by=report.kind)
    except OutOfTime:
        result = replace(result, stopped_by=result.stopped_by or deadline.reason, minimum=bool(repairs))
    if result.complete:
        result = replace(result, in_every_repair=repairs.shared)
    return replace(result, repairs=repairs.in_order(), cost=cost)


def apply_repair(repair: Iterable[Change], network: Network, profile: Profile) -> tuple[Network, Profile]:
    """Make the changes. A new regulator is an unobserved input of its own, named after its target."""
    regulators = {node: dict(incoming) for node, incoming in network.regulators.items()}
    signs, weak, inputs = dict(profile.signs), dict(profile.weak), set(profile.inputs)
    for action, source, node, sign in repair:
        if action == "flip-observation" and sign is not None:
            signs.pop(node, None)
            weak.pop(node, None)
            (signs if sign else weak)[node] = sign
        elif action == "flip-edge" and source:
            regulators[node][source] = sign
        elif action == "make-input":
            inputs.add(node)
        else:
            names = (f"new_regulator_of_{node}" + "_" * tries for tries in count())
            new = next(name for name in names if name not in network.regulators and name not in signs)
            regulators[node][new], regulators[new] = 1, {}
            inputs.add(new)
    return replace(network, regulators=regulators), replace(profile, signs=signs, weak=weak, inputs=frozenset(inputs))


def _sorted(changes: Iterable[Change]) -> Repair:
    return tuple(sorted(changes, key=_order))


def _order(change: Change) -> tuple[str, str, int]:
    return change.node, change.source or "", change.sign or 0
