"""Propose new signed edges from the network's regulators to any measured gene, from many data sets."""

from argparse import ArgumentParser
from dataclasses import replace

from signcore.analysis.rules import number
from signcore.analysis.together import extension_of
from signcore.cli import options
from signcore.cli.inputs import load_data
from signcore.cli.job import Job
from signcore.evidence import DEFAULT_TOP
from signcore.evidence.proposals import apply_extension
from signcore.notes import counted
from signcore.pipeline.details import details_json
from signcore.write import evidence, shortfalls, summary
from signcore.write.files import write_network


def add_arguments(parser: ArgumentParser) -> None:
    options.add_data(parser)
    options.add_output(parser)
    options.add_number(parser, "--top", "N", number(int, 1), DEFAULT_TOP, "how many edges to propose")
    options.add_file(parser, "--apply", "write the network as SIF, with the proposed edges")
    options.add_file(parser, "--details", "write JSON with all that `compare --proposals` needs for its page")
    options.add(parser, "use", "seed")


def run(job: Job) -> None:
    args, analyses = job.args, load_data(job)
    network = analyses[0].network
    extension = extension_of(network, [analysis.profile for analysis in analyses], job.settings, args.top)
    job.summary["extension"] = summary.of_extension(extension)
    job.warn(shortfalls.of_extension(extension))
    if extension.test and not extension.reason:
        job.say(
            f"proposed {counted(len(extension.edges), 'edge')}. With a tenth of the known edges hidden, "
            f"{extension.test.in_words(extension.without_data)}. The head of the list is its best part."
        )
    if args.apply:
        extended = apply_extension(extension, network)
        job.warn(shortfalls.of_applied(extended))
        job.outputs.write(args.apply, write_network, extended)
    if args.details:
        # Even with no proposals, `compare` learns here which data sets go with this network.
        names = extension.data_sets or tuple(analysis.profile.name for analysis in analyses)
        job.outputs.write_text(args.details, details_json(replace(extension, data_sets=names)))
    job.outputs.write_table(args.output, evidence.proposed_edges, [extension])
