"""Find the signs that hold in every consistent labelling or, for inconsistent data, under every minimum repair."""

from argparse import ArgumentParser

from signcore.analysis.analysis import Analysis
from signcore.cli import messages, options
from signcore.cli.inputs import described, load_analyses
from signcore.cli.job import Job
from signcore.cli.memory import reserve_for_numpy
from signcore.write import evidence, shortfalls, summary, tables


def add_arguments(parser: ArgumentParser) -> None:
    options.add_profiles(parser, "+")
    options.add_output(parser)
    parser.add_argument(
        "--method",
        choices=("logic", "evidence"),
        default="logic",
        help="signs that are proved, or likely signs with their probability (default: %(default)s)",
    )
    options.add(parser, "by", "engine", "time_limit", "jobs")


def run(job: Job) -> None:
    if job.args.method == "logic":
        with job.stoppable():
            analyses = list(described(job, load_analyses(job), "prediction", _facts, _warnings, messages.predictions))
            job.outputs.write_table(job.args.output, tables.predictions, analyses)
    else:
        reserve_for_numpy()
        said = summary.of_likely_signs, shortfalls.of_likely_signs, messages.likely_signs
        analyses = list(described(job, load_analyses(job), "likely_signs", *said))
        job.outputs.write_table(job.args.output, evidence.likely_signs, analyses)


def _facts(analysis: Analysis) -> summary.Facts:
    return summary.of_prediction(analysis, analysis.prediction, analysis.settings.by)


def _warnings(analysis: Analysis) -> list[str]:
    doubts = shortfalls.of_verdict(analysis) if analysis.prediction.complete else []
    return shortfalls.of_prediction(analysis) + doubts
