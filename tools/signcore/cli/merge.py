"""Join overlapping MICs into regions."""

from argparse import ArgumentParser

from signcore.analyses.merge import merge_overlapping, subnetwork
from signcore.cli import options, stored_mics
from signcore.cli.job import Job, OutputPath
from signcore.cli.loading import coverage, load_network, load_profiles
from signcore.cli.main import run_tool
from signcore.formats import results
from signcore.formats.writers import write_network
from signcore.notes import counted


def add_arguments(parser: ArgumentParser) -> None:
    options.add_network(parser)
    options.add_profiles(parser, 1)
    stored_mics.add_arguments(parser)
    options.add_output(parser)
    parser.add_argument("--sif", type=OutputPath, metavar="FILE", help="write the regions' part of the network")


def run(job: Job) -> None:
    args = job.args
    network = load_network(job)
    (profile,) = load_profiles(job, network)
    _, mics = stored_mics.load_mics(job, network, profile)
    regions = merge_overlapping(mics, network, args.overlap)
    if args.sif:
        with job.open(args.sif) as stream:
            write_network(subnetwork(regions, network), stream)
    job.write_table(args.output, results.REGION_COLUMNS, results.region_rows(regions, profile))
    job.about(profile.name).update(mics=len(mics), regions=len(regions))
    job.say(f"{coverage(job, profile)}: {counted(len(mics), 'MIC')} in {counted(len(regions), 'region')}")


def main() -> int:
    return run_tool("merge")
