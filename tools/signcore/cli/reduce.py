"""Shrink a network and a profile to the part that can be in a MIC. Repairs and predictions need the originals."""

from argparse import ArgumentParser
from collections import Counter

from signcore.cli import options
from signcore.cli.inputs import load_analyses
from signcore.cli.job import Job
from signcore.cli.messages import label
from signcore.notes import counted
from signcore.write import tables
from signcore.write.files import write_network, write_profile


def add_arguments(parser: ArgumentParser) -> None:
    options.add_profiles(parser, 1)
    options.add_file(parser, "--out-network", "the smaller SIF", required=True)
    options.add_file(parser, "--out-profile", "its profile, which marks the inputs", required=True)
    options.add_file(parser, "--reasons", "which rule freed which node")


def run(job: Job) -> None:
    args, (analysis,) = job.args, load_analyses(job)
    reduction = analysis.reduction
    job.outputs.write(args.out_network, write_network, reduction.network)
    job.outputs.write(args.out_profile, write_profile, reduction.profile)
    if args.reasons:
        job.outputs.write_table(args.reasons, tables.reasons, [analysis])
    nodes, edges = len(reduction.network.nodes), len(reduction.network.edges)
    job.about(analysis.profile.name).update(
        nodes_kept=nodes,
        edges_kept=edges,
        nodes_freed=len(reduction.freed),
        freed_by_rule=dict(sorted(Counter(reduction.freed.values()).items())),
    )
    job.say(f"{label(analysis)}: kept {counted(nodes, 'node')} and {counted(edges, 'edge')}")
