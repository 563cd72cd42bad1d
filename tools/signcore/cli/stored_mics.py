"""The NETWORK PROFILE MICS arguments of `merge` and `report`."""

from argparse import ArgumentParser
from typing import cast

from signcore.analysis.stored import StoredAnalysis
from signcore.cli import options
from signcore.cli.inputs import load_analyses
from signcore.cli.job import InputPath, Job


def add_arguments(parser: ArgumentParser) -> None:
    options.add_profiles(parser, 1)
    parser.add_argument("mics", type=InputPath, metavar="MICS", help="the table that `signcore mics` wrote")
    options.add(parser, "overlap")
    options.add_references(parser)


def load_analysis(job: Job) -> StoredAnalysis:
    (analysis,) = cast(list[StoredAnalysis], load_analyses(job, StoredAnalysis))
    job.warn(analysis.read_mics(job.args.mics))
    return analysis
