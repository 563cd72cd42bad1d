"""Rank the regulators whose activity changed, judging by their targets."""

from argparse import ArgumentParser
from collections.abc import Iterator, Sequence

from signcore.analysis.analysis import Analysis
from signcore.cli import messages, options
from signcore.cli.inputs import described, load_data
from signcore.cli.job import Job
from signcore.write import evidence, shortfalls, summary


def add_arguments(parser: ArgumentParser) -> None:
    options.add_data(parser)
    options.add_output(parser)
    options.add(parser, "use", "seed", "jobs")


def run(job: Job) -> None:
    job.outputs.write_table(job.args.output, evidence.regulators, _ranked(job, load_data(job)))


def _ranked(job: Job, analyses: Sequence[Analysis]) -> Iterator[Analysis]:
    """Each ranking is let go once it is written, since thousands would fill the memory."""
    said = summary.of_regulators, shortfalls.of_regulators, messages.regulators
    for analysis in described(job, analyses, "regulators", *said):
        yield analysis
        del analysis.regulators
