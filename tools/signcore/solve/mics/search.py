"""The default engine: grow the MICs of all components side by side, by increasing size."""

import math
from collections import defaultdict
from collections.abc import Generator, Iterable, Iterator, Set
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from signcore.model import Family
from signcore.solve.clauses.groups import Group
from signcore.solve.clauses.problem import Component, Level, Problem, components, fails_alone
from signcore.solve.clauses.sat import lean_kernel
from signcore.solve.clauses.simplify import is_plain
from signcore.solve.deadline import Deadline
from signcore.solve.mics.cover import CoverSearch
from signcore.solve.mics.grow import Grower, Growth
from signcore.solve.mics.hitting import HittingSearch
from signcore.solve.mics.series import contracted
from signcore.solve.workers import Workers

# Work is counted in steps of the search, about half a million a second.
_QUICK_WORK = 20_000
_WORK_WORTH_SHARING = 30_000
_ROUND_GROWTH = 3.0
# Above this many groups, finding the lean kernel is cheaper than a first try without it.
_QUICK_GROUPS = 200
# The growing search needs memory in the square of a component's size.
_MOST_GROUPS_WITHOUT_KERNEL = 10_000
_KERNEL_CONFLICTS = 20_000
_MOST_GROUPS_TO_HIT = 120


class OutOfWork(Exception):
    """The next size would pass the budget."""


class Bounds(NamedTuple):
    max_size: float = math.inf
    max_work: float = math.inf
    least_size: int = 0
    """Up to this size, the search goes on whatever the work."""
    wanted: Set[Group] | None = None
    """Only the conflicts with one of these groups are needed."""


@dataclass(eq=False, repr=False)
class _Part:
    groups: Component
    starts: int | None
    """Only conflicts with one of this many first groups are needed."""
    complete_up_to: float = 1
    work: int = 0


def levels(problem: Problem, bounds: Bounds, deadline: Deadline, jobs: int) -> Generator[Level, None, None]:
    """Yield the MICs of each size, as soon as that size is finished in every component."""
    yield Level(1, [Family(((name,),)) for name in problem.alone], not problem.slots)
    if not problem.slots:
        return
    found: defaultdict[int, list[Family]] = defaultdict(list)

    def keep(part: _Part, growth: Growth) -> None:
        for conflict in growth.conflicts:
            if len(conflict) > part.complete_up_to:
                found[len(conflict)].append(problem.family(part.groups[index] for index in conflict))
        part.complete_up_to, part.work = growth.complete_up_to, growth.work

    unfinished = []
    for part, growth in _first_tries(components(problem.slots), bounds.wanted, deadline):
        if growth:
            keep(part, growth)
        else:
            unfinished.append(part)

    bound, step, last_work, spent, growth_rate = 1, 1, 0, 0, 1.0
    try:
        with Workers(_grow_part, jobs) as workers:
            while unfinished and bound < bounds.max_size:
                bound = int(min(bound + step, bounds.least_size if bound < bounds.least_size else bounds.max_size))
                left = bounds.max_work - spent if bound > bounds.least_size else math.inf
                if last_work * growth_rate**step > left:
                    raise OutOfWork
                due = [part for part in unfinished if part.complete_up_to < bound]
                growths = list(_grow_all(due, bound, left, deadline, workers))
                if (work := sum(growth.work for growth in growths)) > left:
                    raise OutOfWork
                for part, growth in zip(due, growths, strict=True):
                    keep(part, growth)
                growth_rate = max(1.0, work / (last_work or work or 1)) ** (1 / step)
                step, last_work, spent = _next_step(step, last_work, work), work, spent + work
                unfinished = [part for part in unfinished if part.complete_up_to < math.inf]
                if unfinished:
                    yield from _release(found, bound, exhausted=False)
    finally:
        _kept_searcher.cache_clear()
    if not unfinished:
        yield from _release(found, int(min(bounds.max_size, max(found, default=bound))), exhausted=True)


def _first_tries(
    parts: Iterable[Component], wanted: Set[Group] | None, deadline: Deadline
) -> Iterator[tuple[_Part, Growth | None]]:
    """Finish the components that take little work. Cut the others down to their lean kernels."""
    for part in _needed(parts, wanted):
        deadline.check()
        if growth := _try_briefly(part, deadline):
            yield part, growth
            continue
        groups = part.groups
        kept = lean_kernel(groups, deadline, _KERNEL_CONFLICTS if len(groups) <= _MOST_GROUPS_WITHOUT_KERNEL else None)
        for smaller in _needed(components(groups[index] for index in kept), wanted):
            yield smaller, _try_briefly(smaller, deadline) if len(smaller.groups) < len(groups) else None


def _needed(parts: Iterable[Component], wanted: Set[Group] | None) -> Iterator[_Part]:
    for groups in parts:
        if wanted is None:
            yield _Part(groups, None)
        elif starts := sum(group in wanted for group in groups):
            yield _Part(tuple(sorted(groups, key=lambda group: group not in wanted)), starts)


def _try_briefly(part: _Part, deadline: Deadline) -> Growth | None:
    if len(part.groups) <= _QUICK_GROUPS:
        growth = _searcher(part.groups, part.starts).grow(deadline, max_work=_QUICK_WORK)
        return growth if growth.complete_up_to == math.inf else None
    if len(rows := contracted(part.groups)) > _QUICK_GROUPS:
        return None
    conflicts = [tuple(row.members) for row in rows if fails_alone(row.group)]
    rest = [row for row in rows if not fails_alone(row.group)]
    if (found := _try_briefly(_Part(tuple(row.group for row in rest), None), deadline)) is None:
        return None
    conflicts += [tuple(index for row in conflict for index in rest[row].members) for conflict in found.conflicts]
    return found._replace(conflicts=conflicts)


def _grow_all(
    parts: list[_Part], bound: int, max_work: float, deadline: Deadline, workers: Workers
) -> Iterator[Growth]:
    # Roots differ widely in cost, so there are many more shares than processes.
    is_shared = workers.jobs > 1 and sum(part.work for part in parts) >= _WORK_WORTH_SHARING
    shares = 16 * workers.jobs if is_shared else 1
    tasks = ((part, slice(share, None, shares), bound, max_work, deadline) for part in parts for share in range(shares))
    results = workers.map(tasks) if is_shared else map(_grow_part, tasks)
    for _ in parts:
        growths = [next(results) for _ in range(shares)]
        yield Growth(
            [conflict for growth in growths for conflict in growth.conflicts],
            min(growth.complete_up_to for growth in growths),
            sum(growth.work for growth in growths),
        )


def _grow_part(task: tuple[_Part, slice, int, float, Deadline]) -> Growth:
    part, roots, bound, max_work, deadline = task
    return _kept_searcher(part.groups, part.starts).grow(deadline, max_size=bound, max_work=max_work, roots=roots)


def _searcher(groups: Component, starts: int | None) -> Grower | HittingSearch:
    """Two states give groups that are about one clause. The other models' have many, and cannot use the starts."""
    if all(map(is_plain, groups)):
        return Grower(groups, starts)
    return HittingSearch(groups) if len(groups) <= _MOST_GROUPS_TO_HIT else CoverSearch(groups)


_kept_searcher = lru_cache(maxsize=64)(_searcher)


def _next_step(step: int, last_work: int, work: int) -> int:
    """Each round repeats the one before, so raise the bound by enough to make that a small share."""
    if not last_work:
        return 1
    if work <= last_work:
        return step + 1
    wanted = step * math.log(_ROUND_GROWTH) / math.log(work / last_work)
    return max(1, min(2 * step, round(wanted)))


def _release(found: dict[int, list[Family]], up_to: int, exhausted: bool) -> Iterator[Level]:
    for size in sorted({up_to, *(size for size in found if size <= up_to)}):
        families = sorted(found.pop(size, []), key=lambda family: family.slots)
        yield Level(size, families, exhausted and not found)
