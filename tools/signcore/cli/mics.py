"""List the minimal inconsistent cores (MICs): sets of nodes that cannot all be explained, though any fewer can."""

from argparse import ArgumentParser
from dataclasses import replace

from signcore.cli import messages, options
from signcore.cli.inputs import load_analyses, with_result
from signcore.cli.job import Job
from signcore.cli.messages import label
from signcore.errors import InputError
from signcore.write import shortfalls, summary, tables


def add_arguments(parser: ArgumentParser) -> None:
    options.add_profiles(parser, "*")
    options.add_output(parser)
    options.add_file(parser, "--families", "also write the MICs in compact form, as families")
    options.add(parser, "families_only", "containing")
    options.add_search(parser)
    options.add(parser, "time_limit", "jobs")


def run(job: Job) -> None:
    args = job.args
    if args.families and args.families_only:
        raise InputError("--families-only writes the families already.", "Leave out --families, and use -o.")
    with job.stoppable():
        job.settings = replace(job.settings, stop_at_row_cap=args.max_work is None)
        analyses = load_analyses(job)
        for analysis in with_result(job, analyses, "search"):
            name, warnings = analysis.profile.name, shortfalls.of_mics(analysis)
            if analysis.known_to_be_consistent():
                warnings += shortfalls.of_verdict(analysis)
            job.record(name, summary.of_mics(analysis), warnings, messages.mics(label(analysis), analysis))
            job.say(messages.families(name, analysis))
        if args.families:
            job.outputs.write_table(args.families, tables.families, analyses)
        job.outputs.write_table(args.output, tables.families if args.families_only else tables.mics, analyses)
