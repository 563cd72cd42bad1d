"""Put the results of several data sets side by side, and find the suspects that recur."""

from argparse import ArgumentParser
from collections.abc import Sequence

from signcore.cli import options
from signcore.cli.job import InputPath, Job
from signcore.errors import InputError
from signcore.evidence.proposals import Extension
from signcore.exact.recurring import Activation, Sighting
from signcore.notes import counted
from signcore.pipeline.batch import OVERALL_FILES, recurring_in, write_comparison
from signcore.pipeline.details import read_details
from signcore.pipeline.summaries import read_outcomes
from signcore.read.stored import read_activations, read_audit, read_suspects
from signcore.read.text.source import display_name
from signcore.report.comparison import Across, OfNetwork
from signcore.write.comparison import Outcome, Recurring, entry_of
from signcore.write.file_names import file_names


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "summaries", type=InputPath, nargs="+", metavar="SUMMARY", help="what `report` or `run` wrote with --summary"
    )
    options.add_output(parser)
    options.add_input(parser, "--suspects", "from `merge --suspects`; may be repeated", repeats=True)
    options.add_input(parser, "--regulators", "for the heat map; may be repeated", repeats=True)
    for flag, tool in (("--audit", "signcore audit"), ("--proposals", "extend --details")):
        told = f"show what `{tool}` wrote; once for each network"
        options.add_input(parser, flag, told, repeats=True)
    parser.add_argument(
        "--network-name", action="append", metavar="NAME", help="once for each of several networks, in the same order"
    )
    parser.add_argument("--figures", metavar="DIR", help="write the heat map, the audit and the proposals as files")
    options.add(parser, "figure_format")
    parser.add_argument("--sort", action="store_true", help="list the data sets by name, not in the order given")
    parser.add_argument("--link-reports", action="store_true", help="link each name in --html to NAME/report.html")
    options.add_file(parser, "--html", "write the comparison as a page")
    options.add_file(parser, "--recurring", "count the data sets of each suspect")
    options.add_file(parser, "--multiqc", "for MultiQC; end its name in _mqc.json")


def run(job: Job) -> None:
    args = job.args
    if args.recurring and not args.suspects:
        raise InputError("--recurring has no suspects to count.", "Give --suspects for each data set.")
    data_sets: dict[str, Outcome] = {}
    for path in args.summaries:
        for outcome in read_outcomes(path):
            if outcome.name in data_sets:
                cause = f"another data set is also named {outcome.name}."
                raise InputError(cause, "Give each report a --name.", file=display_name(path))
            data_sets[outcome.name] = outcome
    ordered = [data_sets[name] for name in (sorted(data_sets) if args.sort else data_sets)]
    if args.link_reports:
        folders = file_names(data_sets, taken=OVERALL_FILES)
        links = {name: f"{folder}/report.html" for name, folder in zip(data_sets, folders, strict=True)}
        ordered = [one if one.error else one._replace(link=links[one.name]) for one in ordered]
    networks = _networks(args.audit or (), args.proposals or (), args.network_name or ())
    # Suspects are counted over all networks, and a proposal is for just one.
    extension = networks[0].extension if len(networks) == 1 else None
    suspects = _recurring(args.suspects, ordered, extension) if args.suspects else None
    job.summary["profiles"] = {one.name: entry_of(one) for one in ordered}
    activations = [Activation(*one) for path in args.regulators or () for one in read_activations(path)]
    across = Across(ordered, suspects, [one for one in activations if one.data_set in data_sets], networks)
    paths = args.output, args.html, args.recurring, args.multiqc, args.figures
    write_comparison(job.outputs, across, *paths, job.settings.figure_format)
    job.say(f"compared {counted(len(data_sets), 'data set')}")
    if args.audit and len(args.audit) == 1:
        args.audit = args.audit[0]  # The summary of 0.2.0 has no list here.


def _networks(audits: Sequence[str], proposals: Sequence[str], names: Sequence[str]) -> list[OfNetwork]:
    counts = {"--audit": len(audits), "--proposals": len(proposals), "--network-name": len(names)}
    if len(set(counts.values()) - {0}) > 1:
        given = " and ".join(f"{count} of {flag}" for flag, count in counts.items() if count)
        raise InputError(f"there are {given}.", "Give each of them once for each network, in the same order.")
    return [
        OfNetwork(
            list(read_audit(audits[index])) if audits else None,
            read_details(proposals[index]) if proposals else None,
            names[index] if names else f"network {index + 1}",
        )
        for index in range(max(1, *counts.values()))
    ]


def _recurring(paths: Sequence[str], outcomes: Sequence[Outcome], extension: Extension | None) -> Recurring:
    tables, names = list(map(read_suspects, paths)), {one.name for one in outcomes}
    sightings = [Sighting(*row) for table in tables for row in table.sightings]
    covered = {one.data_set for one in sightings}
    if lacking := [one.name for one in outcomes if one.findings.mics and one.name not in covered]:
        raise InputError(f"no table of suspects is about {lacking[0]}.", "Give --suspects for each data set.")
    partial = {name for table in tables for name in table.partial}
    return recurring_in(outcomes, (one for one in sightings if one.data_set in names), extension, partial)
