"""Shrink a network and a profile to the part that can be in a MIC. Repairs and predictions need the originals."""

from argparse import ArgumentParser
from collections import Counter

from signcore.analyses.reduce import Reduction, reduce
from signcore.cli import options
from signcore.cli.job import Job, OutputPath
from signcore.cli.loading import coverage, load_network, load_profiles
from signcore.cli.main import run_tool
from signcore.formats import results
from signcore.formats.writers import write_network, write_profile
from signcore.notes import counted


def add_arguments(parser: ArgumentParser) -> None:
    options.add_network(parser)
    options.add_profiles(parser, 1)
    parser.add_argument("--out-network", type=OutputPath, metavar="FILE", required=True, help="the smaller SIF")
    parser.add_argument(
        "--out-profile",
        type=OutputPath,
        metavar="FILE",
        required=True,
        help="its profile, which marks the inputs",
    )
    parser.add_argument("--reasons", type=OutputPath, metavar="FILE", help="which rule freed which node")


def run(job: Job) -> None:
    args = job.args
    network = load_network(job)
    (profile,) = load_profiles(job, network)
    reduction = reduce(network, profile, guess_inputs=args.guess_inputs)
    write_reduction(job, reduction, args.out_network, args.out_profile, args.reasons)
    nodes, edges = len(reduction.network.nodes), len(reduction.network.edges)
    job.about(profile.name).update(
        nodes_kept=nodes,
        edges_kept=edges,
        nodes_freed=len(reduction.freed),
        freed_by_rule=dict(sorted(Counter(reduction.freed.values()).items())),
    )
    job.say(f"{coverage(job, profile)}: kept {counted(nodes, 'node')} and {counted(edges, 'edge')}")


def write_reduction(job: Job, reduction: Reduction, network: str, profile: str, reasons: str | None) -> None:
    with job.open(network) as stream:
        write_network(reduction.network, stream)
    with job.open(profile) as stream:
        write_profile(reduction.profile, stream)
    if reasons:
        job.write_table(reasons, results.REASON_COLUMNS, results.reason_rows(reduction))


def main() -> int:
    return run_tool("reduce")
