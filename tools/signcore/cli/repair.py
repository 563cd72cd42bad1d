"""Find the fewest changes that make a network and a profile consistent."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import get_args

from signcore.analyses.repair import DEFAULT_LIMIT, DEFAULT_REPAIR, RepairBy, RepairResult, apply_repair, find_repairs
from signcore.cli import options
from signcore.cli.job import Job
from signcore.cli.loading import coverage, load_network, load_profiles
from signcore.cli.main import run_tool
from signcore.errors import InputError
from signcore.formats import results
from signcore.formats.names import file_names
from signcore.formats.writers import SIGN_TEXT, write_network, write_profile
from signcore.model import Network, Profile
from signcore.notes import counted
from signcore.solve.deadline import stopping_on_sigterm
from signcore.solve.workers import map_in_order

_JOINT = "joint"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_network(parser)
    options.add_profiles(parser, "+")
    options.add_output(parser)
    add_by(parser)
    add_limit(parser)
    parser.add_argument("--joint", action="store_true", help="find one change to the network for all profiles")
    parser.add_argument("--apply", metavar="DIR", help="write the repaired NAME.sif and NAME.tsv")
    parser.add_argument(
        "--apply-repair",
        type=options.number(int, 1),
        default=1,
        metavar="K",
        help="which of the listed repairs to apply (default: %(default)s)",
    )
    options.add_max_rows(parser)
    options.add_time_limit(parser)
    options.add_jobs(parser)


def add_by(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--by",
        choices=get_args(RepairBy),
        default=DEFAULT_REPAIR,
        help="repair by flipping measured signs, flipping edges' signs, making nodes inputs, "
        "or giving nodes one more regulator (default: %(default)s)",
    )


def add_limit(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--limit",
        type=options.number(int, 0),
        default=DEFAULT_LIMIT,
        metavar="N",
        help="how many minimum repairs to list; 0 for all (default: %(default)s)",
    )


def run(job: Job) -> None:
    args = job.args
    with stopping_on_sigterm():
        network = load_network(job)
        profiles = load_profiles(job, network)
        tasks: list[Profile | Sequence[Profile]] = [profiles] if args.joint else [*profiles]
        found = list(map_in_order(partial(search, args, network), tasks, args.jobs))
        names = [_JOINT] if args.joint else [profile.name for profile in profiles]
        if args.joint:
            for profile in profiles:
                job.say(coverage(job, profile))
        for name, task, result in zip(names, tasks, found, strict=True):
            describe(job, name, coverage(job, task) if isinstance(task, Profile) else "all profiles jointly", result)
        if args.apply:
            _apply(job, network, profiles, found * len(profiles) if args.joint else found)
        rows = (
            row
            for name, one in zip(names, found, strict=True)
            for row in results.repair_rows(one.repairs, name, one.minimum)
        )
        job.write_table(args.output, results.REPAIR_COLUMNS, rows)


def search(args: Namespace, network: Network, profiles: Profile | Sequence[Profile]) -> RepairResult:
    limits = {"limit": args.limit, "time_limit": args.time_limit, "max_rows": args.max_rows}
    return find_repairs(network, profiles, by=args.by, guess_inputs=args.guess_inputs, **limits)


def describe(job: Job, name: str, label: str, result: RepairResult) -> None:
    shared, by = result.in_every_repair, job.args.by
    job.about(name).update(
        repair_by=by,
        repair_size=result.size,
        repair_is_minimum=result.minimum and bool(result.repairs),
        repairs=len(result.repairs) if result.size else 0,
        repairs_complete=result.complete,
        repairs_stopped_by=result.stopped_by,
        in_every_repair=None
        if shared is None
        else [{**one._asdict(), "sign": SIGN_TEXT[one.sign] or None} for one in shared],
    )
    if result.size is None:
        outcome = (
            f"no repair by {by} exists; try --by inputs"
            if result.complete
            else "the search was stopped before any repair"
        )
        job.warn(f"{label}: {outcome}.")
    elif not result.minimum:
        job.warn(
            f"{label}: the search was stopped. This repair of {counted(result.size, 'change')} is not proved minimum."
        )
    elif not result.size:
        job.say(f"{label}: consistent, so no repair is needed")
    else:
        listed = f"{counted(len(result.repairs), 'repair')} listed, " + (
            "which is all" if result.complete else "not all"
        )
        in_all = "" if shared is None else f"; {counted(len(shared), 'change')} in every one"
        job.say(f"{label}: a minimum repair by {by} has {counted(result.size, 'change')}; {listed}{in_all}")
        if result.stopped_by not in (None, "limit") or shared is None:
            job.warn(
                f"{name}: {'--max-rows' if result.stopped_by == 'max-rows' else 'time'} cut the repairs' search short."
            )


def _apply(job: Job, network: Network, profiles: list[Profile], found: list[RepairResult]) -> None:
    args = job.args
    folder = job.outputs.folder(args.apply)
    for profile, name, result in zip(profiles, file_names(one.name for one in profiles), found, strict=True):
        if result.size is None:
            for suffix in ("sif", "tsv"):
                job.outputs.discard(folder / f"{name}.{suffix}")
            continue
        if result.size and args.apply_repair > len(result.repairs):
            cause = f"{profile.name} has only {counted(len(result.repairs), 'repair')} listed."
            raise InputError(cause, "Lower --apply-repair, or raise --limit.")
        repair = result.repairs[args.apply_repair - 1] if result.size else ()
        new_network, new_profile = apply_repair(repair, network, profile)
        with job.open(str(folder / f"{name}.sif")) as stream:
            write_network(new_network, stream)
        with job.open(str(folder / f"{name}.tsv")) as stream:  # SIF has no place for declared inputs.
            write_profile(replace(new_profile, inputs=new_profile.inputs | network.inputs), stream)


def main() -> int:
    return run_tool("repair")
