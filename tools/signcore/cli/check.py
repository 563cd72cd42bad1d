"""Say whether the missing signs can be filled in so that every node but the inputs is explained."""

from argparse import ArgumentParser
from typing import get_args

from signcore.analyses.check import Engine, check
from signcore.cli import options
from signcore.cli.job import Job, OutputPath
from signcore.cli.loading import coverage, load_network, load_profiles
from signcore.cli.main import run_tool
from signcore.errors import InputError
from signcore.formats import results
from signcore.solve.asp import facts


def add_arguments(parser: ArgumentParser) -> None:
    options.add_network(parser)
    options.add_profiles(parser, "*")
    options.add_output(parser)
    parser.add_argument(
        "--witness",
        type=OutputPath,
        metavar="FILE",
        help="write a sign for every node, where that is possible",
    )
    parser.add_argument("--fail-if-inconsistent", action="store_true", help="exit with 1 if any profile is")
    parser.add_argument("--engine", choices=get_args(Engine), default="auto", help="asp is the paper's program")
    parser.add_argument("--facts", type=OutputPath, metavar="FILE", help="write the facts, to run clingo by hand")


def run(job: Job) -> None:
    args = job.args
    network = load_network(job)
    profiles = load_profiles(job, network)
    if args.facts:
        if len(profiles) > 1:
            raise InputError("--facts holds one profile.", "Call it once for each.")
        with job.open(args.facts) as stream:
            stream.writelines(f"{atom}.\n" for atom in facts(network, profiles[0]))
    verdicts: list[results.Row] = []
    witnesses: list[results.Row] = []
    for profile in profiles:
        verdict = check(network, profile, guess_inputs=args.guess_inputs, engine=args.engine)
        verdicts.append(results.verdict_row(verdict, profile))
        if args.witness:
            witnesses += results.witness_rows(verdict, profile)
        job.about(profile.name)["verdict"] = results.verdict_word(verdict)
        job.say(f"{coverage(job, profile)}: {results.verdict_word(verdict)}")
        if args.fail_if_inconsistent and not verdict.consistent:
            job.status = 1
    if args.witness:
        job.write_table(args.witness, results.WITNESS_COLUMNS, witnesses)
    job.write_table(args.output, results.VERDICT_COLUMNS, verdicts)


def main() -> int:
    return run_tool("check")
