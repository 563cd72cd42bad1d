"""Write one self-contained page that shows where a network and a profile disagree."""

from argparse import ArgumentParser
from dataclasses import replace

from signcore.analysis.loading import about_file
from signcore.analysis.stored_predictions import judged
from signcore.cli import options, stored_mics
from signcore.cli.job import Job
from signcore.cli.messages import label
from signcore.pipeline.summaries import Earlier
from signcore.read.stored import read_predictions
from signcore.report.files import write_report
from signcore.report.page import Extras, completeness
from signcore.write import summary
from signcore.write.tables import verdict_word


def add_arguments(parser: ArgumentParser) -> None:
    stored_mics.add_arguments(parser)
    options.add_output(parser)
    parser.add_argument("--figures", metavar="DIR", help="also write the pictures as files")
    options.add_input(parser, "--repairs", "show what `signcore repair` wrote")
    options.add_input(parser, "--predictions", "show what `signcore predict` wrote")
    options.add_input(
        parser,
        "--from-summary",
        "show what the --summary of get, profile, repair or predict says; may be repeated",
        repeats=True,
    )
    options.add(parser, "time_limit", "use", "shuffles", "seed", "figure_format")


def run(job: Job) -> None:
    args, analysis = job.args, stored_mics.load_analysis(job)
    name, earlier = analysis.profile.name, Earlier(dict(analysis.data_notes.facts), list(job.warnings))
    for path in args.from_summary or ():
        earlier.read(path, analysis)
    if earlier.entry.get("groups_hardly_differ") is True:  # A profile of signs alone cannot say so.
        analysis.profile = replace(analysis.profile, groups_hardly_differ=True)
    extras = Extras(earlier.data, repair_by=earlier.repair_by, predicted_by=earlier.predicted_by)
    of_tables: summary.Facts = {}
    if args.repairs:
        repairs = earlier.completed(analysis.read_repairs(args.repairs))
        extras = replace(extras, repairs=repairs)
        of_tables |= summary.of_stored_repairs(repairs)
    if args.predictions:
        states, complete = read_predictions(args.predictions, name, analysis.network)
        if complete is None and earlier.prediction_was_stopped:
            complete = False
        prediction, by, shortfall = judged(analysis, states, complete, earlier.predicted_by)
        extras = replace(extras, prediction=prediction, predicted_by=by)
        of_tables |= summary.of_stored_prediction(analysis, prediction)
        if shortfall:
            earlier.warnings.append(f"{name}: {shortfall}.")
    with about_file(args.mics):
        how_complete = completeness(analysis.search)
    extras = replace(extras, warnings=earlier.warnings)
    warnings = write_report(analysis, extras, job.outputs, args.output, args.figures)
    said = f"{label(analysis)}: {verdict_word(analysis.verdict)}. {how_complete}"
    versions = summary.of_versions(analysis.network_notes.origin.fetched, earlier.data.origin.fetched)
    job.record(name, earlier.entry | of_tables | summary.of_report(analysis) | versions, warnings, said)
