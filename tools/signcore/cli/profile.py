"""Turn a differential expression table, log ratios or a microarray matrix into a profile of + and - signs."""

from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import suppress
from itertools import product

from signcore.analyses.matching import match_profile
from signcore.cli import expression, options
from signcore.cli.job import InputPath, Job
from signcore.cli.loading import load_network, matched, profile_names
from signcore.cli.main import run_tool
from signcore.errors import InputError
from signcore.formats.names import file_names, to_cell
from signcore.formats.writers import write_profile
from signcore.model import Contrast, Network, Profile
from signcore.notes import Notes, counted, sample

SWEEP_COLUMNS = ("profile", "min_lfc", "max_padj", "up", "down", "in_network")
_SWEEP_LFC = (0, 0.25, 0.585, 1, 1.5, 2)
_SWEEP_PADJ = (0.001, 0.01, 0.05, 0.1)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("data", type=InputPath, metavar="DATA", help="a table, a workbook or a GEO file")
    options.add_output(parser)
    parser.add_argument("--outdir", metavar="DIR", help="write NAME.tsv for each contrast of the table")
    options.add_name(parser)
    parser.add_argument("--sweep", action="store_true", help="count genes over a grid of thresholds instead")
    parser.add_argument("--network", type=InputPath, metavar="FILE", help="count the genes that are in it")
    options.add_ignore_case(parser)
    expression.add_arguments(parser)
    options.add_network_options(parser)


def run(job: Job) -> None:
    args, read = job.args, Notes()
    if args.outdir and (args.output or args.sweep):
        raise InputError("--outdir goes with neither -o nor --sweep.", "Leave one of them out.")
    network = load_network(job) if args.network else None
    data = expression.read_data(args, args.data, profile_names([args.data], args.name)[0], read)
    if how := expression.how_read(read):
        job.say(how)
    if args.sweep:
        if isinstance(data, Profile):
            raise InputError("this is a profile, with no numbers.", "Leave out --sweep.", file=args.data)
        job.record(read, job.summary.setdefault("data", {}))
        job.write_table(args.output, SWEEP_COLUMNS, [row for one in data for row in _sweep(job, one, network)])
        return
    profiles = [_described(job, *made, network) for made in expression.profiles_of(args, data, read)]
    if args.outdir:
        folder = job.outputs.folder(args.outdir)
        paths = [str(folder / f"{name}.tsv") for name in file_names(profile.name for profile in profiles)]
    elif len(profiles) == 1:
        paths = [args.output]
    else:
        cause = f"it holds {counted(len(profiles), 'contrast')}: {sample((one.name for one in profiles), 6)}."
        raise InputError(cause, "Pass --outdir for a profile of each, or choose with --lfc-column.", file=args.data)
    for profile, path in zip(profiles, paths, strict=True):
        with job.open(path) as stream:
            write_profile(profile, stream)


def _described(job: Job, profile: Profile, notes: Notes, network: Network | None) -> Profile:
    message = f"{profile.name}: {expression.outcome(profile, notes)}"
    if network is not None:
        profile = matched(profile, network, job.args.ignore_case, notes)
        message += f"; {notes.facts['in_network']:,} in the network"
    job.say(message)
    job.record(notes, job.about(profile.name))
    return profile


def _sweep(job: Job, contrast: Contrast, network: Network | None) -> Iterator[tuple[object, ...]]:
    args = job.args
    cuts = [None] if contrast.padj is None else sorted({*_SWEEP_PADJ, args.max_padj})
    for lfc, padj in product(sorted({*_SWEEP_LFC, args.min_lfc}), cuts):
        notes = Notes()
        profile = expression.with_thresholds(args, contrast, lfc, 1 if padj is None else padj, notes)
        if network is not None:
            with suppress(InputError):  # A strict threshold may leave no gene in the network.
                match_profile(profile, network, ignore_case=args.ignore_case, notes=notes)
        counts = (notes.facts.get(fact, "") for fact in SWEEP_COLUMNS[3:])
        yield to_cell(contrast.name), f"{lfc:g}", "" if padj is None else f"{padj:g}", *counts
    if network is not None:
        loosest = expression.with_thresholds(args, contrast, 0, 1, Notes())
        matched(loosest, network, args.ignore_case, Notes({"file": args.data}))


def main() -> int:
    return run_tool("profile")
