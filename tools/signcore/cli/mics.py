"""List the minimal inconsistent cores (MICs): the smallest sets of nodes that cannot all be explained."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import get_args

from signcore.analyses.check import Engine
from signcore.analyses.mics import MicResult, Mode, find_mics
from signcore.cli import options
from signcore.cli.job import Job, OutputPath
from signcore.cli.loading import coverage, load_network, load_profiles
from signcore.cli.main import run_tool
from signcore.errors import InputError
from signcore.formats.mic_tables import FAMILY_COLUMNS, MIC_COLUMNS, family_lines, mic_lines
from signcore.formats.writers import write_table
from signcore.model import Network, Profile
from signcore.notes import counted
from signcore.solve.asp_search import Connectivity
from signcore.solve.deadline import stopping_on_sigterm
from signcore.solve.workers import map_in_order

_STOPS = {
    "time-limit": "the time limit was reached",
    "signal": "the search was told to stop",
    "max-rows": "more MICs would pass --max-rows",
}


def add_arguments(parser: ArgumentParser) -> None:
    options.add_network(parser)
    options.add_profiles(parser, "*")
    options.add_output(parser)
    parser.add_argument(
        "--families", type=OutputPath, metavar="FILE", help="also write the MICs in compact form, as families"
    )
    parser.add_argument(
        "--families-only", action="store_true", help="write families as the main result, and spell out no MIC"
    )
    add_search_arguments(parser)
    options.add_time_limit(parser)
    options.add_jobs(parser)


def add_search_arguments(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("the search for MICs")
    group.add_argument(
        "--mode",
        choices=get_args(Mode),
        default="all",
        help="every MIC, a smallest one, or disjoint ones that cover all conflicts (default: %(default)s)",
    )
    group.add_argument("--max-size", type=options.number(int, 1), metavar="K", help="only MICs of up to K nodes")
    options.add_max_rows(parser)
    group.add_argument(
        "--engine", choices=get_args(Engine), default="auto", help="asp is the paper's program, which is slow"
    )
    group.add_argument(
        "--connectivity",
        choices=get_args(Connectivity),
        default="dynamic",
        help="the refinement that --engine asp uses (default: %(default)s)",
    )


def run(job: Job) -> None:
    args = job.args
    if args.families and args.families_only:
        raise InputError("--families-only writes the families already.", "Leave out --families, and use -o.")
    with stopping_on_sigterm():
        network = load_network(job)
        profiles = load_profiles(job, network)
        job.flush()
        found = []
        for profile, result in zip(profiles, _search_all(job, network, profiles), strict=True):
            found.append((profile, result))
            describe(job, profile, result)
            job.flush()
        if args.families or args.families_only:
            write_families(job, args.families or args.output, found)
        if not args.families_only:
            write_mics(job, args.output, found)


def search(
    args: Namespace,
    network: Network,
    profile: Profile,
    jobs: int = 1,
    progress: Callable[[int, int], None] | None = None,
) -> MicResult:
    return find_mics(
        network,
        profile,
        guess_inputs=args.guess_inputs,
        mode=args.mode,
        max_size=args.max_size,
        time_limit=args.time_limit,
        max_rows=args.max_rows,
        families_only=getattr(args, "families_only", False),
        engine=args.engine,
        connectivity=args.connectivity,
        jobs=jobs,
        progress=progress,
    )


def show_progress(job: Job, profile: Profile, size: int, count: int) -> None:
    job.progress(f"{profile.name}: {counted(count, 'MIC')} up to size {size}, searching on")


def describe(job: Job, profile: Profile, result: MicResult) -> None:
    size, count = result.complete_up_to_size, result.count
    job.about(profile.name).update(
        mics=count,
        families=len(result.families),
        complete=result.complete,
        complete_up_to_size=size,
        stopped_by=result.stopped_by,
    )
    found = counted(count, "MIC")
    if len(result.families) < count:
        found += f" in {counted(len(result.families), 'family')}"
    if result.complete:
        found = f"{found}; the list is complete" if count else "consistent, so no MIC"
    elif result.stopped_by == "max-size":
        found += f" up to size {size}; there may be larger ones"
    else:
        found += "; there may be more"
    job.say(f"{coverage(job, profile)}: {found}")
    if result.stopped_by in _STOPS:
        job.warn(
            f"{profile.name}: {_STOPS[result.stopped_by]}, so the list is incomplete. {_advice(result, job.args.mode)}"
        )


def write_mics(job: Job, path: str | None, found: Iterable[tuple[Profile, MicResult]]) -> None:
    with job.open(path) as stream:
        write_table(MIC_COLUMNS, (), stream)
        for profile, result in found:
            stream.writelines(mic_lines(result, profile))


def write_families(job: Job, path: str | None, found: Iterable[tuple[Profile, MicResult]]) -> None:
    with job.open(path) as stream:
        write_table(FAMILY_COLUMNS, (), stream)
        for profile, result in found:
            stream.writelines(family_lines(result.families, profile))


def _search_all(job: Job, network: Network, profiles: list[Profile]) -> Iterator[MicResult]:
    jobs = job.args.jobs
    if 1 < jobs <= len(profiles):
        return map_in_order(partial(search, job.args, network), profiles, jobs)
    return (search(job.args, network, one, jobs, partial(show_progress, job, one)) for one in profiles)


def _advice(result: MicResult, mode: Mode) -> str:
    size = result.complete_up_to_size
    if not result.families:
        bound = f"There is no MIC up to size {size}, but that" if size else "No MIC was found, but that"
        return f"{bound} does not mean consistent: ask `signcore check`."
    if mode != "all":
        return "Raise the limit to finish."
    if result.families[-1].size > size:
        return "It holds just one MIC, to show that the profile is inconsistent. Raise the limit for more."
    return f"It holds every MIC up to size {size}: --max-size {size} gives this same result."


def main() -> int:
    return run_tool("mics")
