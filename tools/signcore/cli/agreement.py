"""Test whether the data follow the network better than chance."""

from argparse import ArgumentParser

from signcore.cli import messages, options
from signcore.cli.inputs import described, load_data
from signcore.cli.job import Job
from signcore.write import evidence, shortfalls, summary


def add_arguments(parser: ArgumentParser) -> None:
    options.add_data(parser)
    options.add_output(parser)
    options.add(parser, "use", "shuffles", "seed", "jobs")


def run(job: Job) -> None:
    said = summary.of_agreement, shortfalls.of_agreement, messages.agreement
    job.outputs.write_table(
        job.args.output, evidence.agreement, list(described(job, load_data(job), "agreement", *said))
    )
