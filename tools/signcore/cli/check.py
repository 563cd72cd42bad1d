"""Say whether the missing signs can be filled in so that every node but the inputs is explained."""

from argparse import ArgumentParser

from signcore.cli import options
from signcore.cli.inputs import load_analyses, with_result
from signcore.cli.job import Job
from signcore.cli.messages import label
from signcore.errors import InputError
from signcore.solve.asp import facts
from signcore.write import shortfalls, summary, tables


def add_arguments(parser: ArgumentParser) -> None:
    options.add_profiles(parser, "*")
    options.add_output(parser)
    options.add_file(parser, "--witness", "write a sign for every node, where that is possible")
    parser.add_argument("--fail-if-inconsistent", action="store_true", help="exit with 1 if any profile is")
    options.add(parser, "engine")
    options.add_file(parser, "--facts", "write the facts, to run clingo by hand")


def run(job: Job) -> None:
    args, analyses = job.args, load_analyses(job)
    if args.facts:
        if len(analyses) > 1:
            raise InputError("--facts holds one profile.", "Call it once for each.")
        job.outputs.write_text(args.facts, "".join(f"{atom}.\n" for atom in facts(analyses[0].case)))
    for analysis in with_result(job, analyses, "verdict"):
        said = f"{label(analysis)}: {tables.verdict_word(analysis.verdict)}"
        job.record(analysis.profile.name, summary.of_verdict(analysis), shortfalls.of_verdict(analysis), said)
        if args.fail_if_inconsistent and not analysis.verdict.consistent:
            job.status = 1
    if args.witness:
        job.outputs.write_table(args.witness, tables.witness, analyses)
    job.outputs.write_table(args.output, tables.check, analyses)
