"""Turn a network in any format that signcore reads into clean SIF, with one line for each distinct edge."""

from argparse import ArgumentParser

from signcore.cli import messages, options
from signcore.cli.inputs import load_network
from signcore.cli.job import Job
from signcore.model import NO_PROFILE, Network, all_inputs
from signcore.notes import counted, sample
from signcore.write import tables
from signcore.write.files import write_network, write_node_list


def add_arguments(parser: ArgumentParser) -> None:
    options.add_network(parser)
    options.add_output(parser)
    options.add_explain(parser)
    options.add(parser.add_argument_group("renaming nodes"), "id_map")
    parser.add_argument("--merge-case", action="store_true", help="join names that differ only in letter case")
    options.add_file(parser, "--out-inputs", "write the declared and guessed inputs, for --inputs")
    options.add_file(parser, "--out-references", "write the edges' references, for --references")


def run(job: Job) -> None:
    args = job.args
    network, notes = load_network(job, args.id_map, args.merge_case)
    if args.explain_input:
        job.outputs.write_text(None, messages.reading(notes))
        if not args.output:
            return
    guessed = all_inputs(Network(network.regulators), NO_PROFILE, args.guess_inputs)
    job.summary["network"]["inputs"] = len(guessed | network.inputs)
    if args.out_inputs:
        job.outputs.write(args.out_inputs, write_node_list, guessed | network.inputs)
    elif lost := sorted(network.inputs - guessed):
        job.warn(
            [
                f"SIF cannot hold the {counted(len(lost), 'declared input')} ({sample(lost)}). "
                "Write them with --out-inputs, and pass that file to the other tools as --inputs."
            ]
        )
    if args.out_references:
        job.outputs.write_table(args.out_references, tables.references, [network])
    job.outputs.write(args.output, write_network, network)
