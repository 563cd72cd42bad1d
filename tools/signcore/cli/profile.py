"""Turn a differential expression table, log ratios, read counts or a matrix into a profile of + and - signs."""

from argparse import ArgumentParser
from itertools import groupby

from signcore.analysis.data import DataReader
from signcore.analysis.loading import matched, profile_names
from signcore.analysis.sweep import sweep
from signcore.cli import messages, options
from signcore.cli.inputs import load_network
from signcore.cli.job import InputPath, Job
from signcore.errors import InputError
from signcore.model import Contrast
from signcore.notes import counted, sample
from signcore.write import tables
from signcore.write.file_names import file_names
from signcore.write.files import profile_table


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "data", type=InputPath, metavar="DATA", help="a table, a workbook, a GEO file or a folder of counts"
    )
    options.add_output(parser)
    parser.add_argument("--outdir", metavar="DIR", help="write NAME.tsv for each contrast of the table")
    options.add_name(parser)
    options.add_explain(parser)
    parser.add_argument(
        "--keep-measured",
        action="store_true",
        help="also list the genes that did not pass, and every value: for `agreement`, `regulators` and `report`",
    )
    parser.add_argument(
        "--measured-dir", metavar="DIR", help="also write NAME.tsv for each contrast as --keep-measured would"
    )
    parser.add_argument("--sweep", action="store_true", help="count genes over a grid of thresholds instead")
    options.add_input(parser, "--network", "count the genes that are in it")
    options.add(parser, "ignore_case")
    options.add_expression(parser)
    options.add_network_options(parser)


def run(job: Job) -> None:
    args = job.args
    if args.outdir and (args.output or args.sweep):
        raise InputError("--outdir goes with neither -o nor --sweep.", "Leave one of them out.")
    network = load_network(job)[0] if args.network else None
    reader = DataReader(job.settings, network)
    data = reader.read(args.data, profile_names([args.data], args.name)[0])
    warnings = [warning for _, notes in data for warning in notes.warnings]
    for _, notes in data:
        job.say(messages.how_read(notes))
    for one, notes in data:
        job.say(messages.direction(one.name, notes))
    if args.explain_input:
        for _, on_sheet in groupby(data, lambda one: one.notes.origin.sheet):
            own = list(on_sheet)
            job.outputs.write_text(None, messages.reading(own[0].notes, [one.data.name for one in own]))
        if not (args.output or args.outdir):
            job.warn(warnings)
            return
    if args.sweep:
        if not (contrasts := [one for one, _ in data if isinstance(one, Contrast)]):
            raise InputError("this is a profile, with no numbers.", "Leave out the sweep.", file=args.data)
        job.summary["data"] = data[0].notes.facts
        job.warn(warnings)
        counts = [list(sweep(one, reader, network, args.data)) for one in contrasts]
        job.outputs.write_table(args.output, tables.sweep, counts)
        return
    profiles = []
    for profile, notes in (reader.thresholded(*one) for one in data):
        profiles.append(profile if network is None else matched(profile, network, job.settings, notes))
        job.record(profile.name, notes.facts, notes.warnings, messages.thresholded(profile, notes))
    names = [f"{name}.tsv" for name in file_names(profile.name for profile in profiles)]
    if args.outdir:
        paths = [job.outputs.folder(args.outdir) / name for name in names]
    elif len(profiles) == 1:
        paths = [args.output]
    else:
        cause = f"it holds {counted(len(profiles), 'contrast')}: {sample((one.name for one in profiles), 6)}."
        raise InputError(
            cause, "Pass --outdir for a profile of each, or pick one with --contrast NAME.", file=args.data
        )
    for profile, path in zip(profiles, paths, strict=True):
        job.outputs.write_table(path, profile_table(profile, args.keep_measured), [profile])
    if args.measured_dir:
        folder = job.outputs.folder(args.measured_dir)
        for profile, name in zip(profiles, names, strict=True):
            job.outputs.write_table(folder / name, profile_table(profile, measured=True), [profile])
