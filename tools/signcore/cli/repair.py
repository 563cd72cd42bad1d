"""Find the fewest changes that make a network and a profile consistent."""

from argparse import ArgumentParser
from dataclasses import replace

from signcore.analysis.analysis import Analysis
from signcore.analysis.rules import number
from signcore.cli import messages, options
from signcore.cli.inputs import load_analyses, with_result
from signcore.cli.job import Job
from signcore.cli.messages import label
from signcore.errors import InputError
from signcore.exact.repair import RepairResult, apply_repair, repair_cases
from signcore.model import two_state
from signcore.notes import counted
from signcore.write import shortfalls, summary, tables
from signcore.write.file_names import file_names
from signcore.write.files import write_network, write_profile

_JOINT = "joint"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_profiles(parser, "+")
    options.add_output(parser)
    options.add(parser, "by", "limit")
    parser.add_argument("--joint", action="store_true", help="find one change to the network for all profiles")
    parser.add_argument("--apply", metavar="DIR", help="write the repaired NAME.sif and NAME.tsv")
    options.add_number(parser, "--apply-repair", "K", number(int, 1), 1, "which of the listed repairs to apply")
    options.add(parser, "max_rows", "engine", "time_limit", "jobs")


def run(job: Job) -> None:
    args, settings = job.args, job.settings
    with job.stoppable():
        analyses = load_analyses(job)
        if args.joint:
            limits = settings.limit, settings.time_limit, settings.max_rows, settings.engine
            joint = repair_cases([one.case for one in analyses], settings.by, *limits, joint=True)
            for analysis in analyses:
                job.say(label(analysis))
            _describe(job, _JOINT, "all profiles jointly", joint)
        else:
            for analysis in with_result(job, analyses, "repairs"):
                _describe(job, analysis.profile.name, label(analysis), analysis.repairs)
        results = [joint if args.joint else analysis.repairs for analysis in analyses]
        for analysis, result in zip(analyses, results, strict=True):
            if result.size == 0:
                job.warn(shortfalls.of_verdict(analysis))
        if args.apply:
            _apply(job, analyses, results)
        named = [(_JOINT, joint)] if args.joint else [(one.profile.name, one.repairs) for one in analyses]
        job.outputs.write_table(args.output, tables.named_repairs, named)


def _describe(job: Job, name: str, label: str, result: RepairResult) -> None:
    by = job.settings.by
    warnings = shortfalls.of_repairs(name, result, by)
    job.record(name, summary.of_repairs(result, by), warnings, messages.repairs(label, result, by))


def _apply(job: Job, analyses: list[Analysis], results: list[RepairResult]) -> None:
    folder, chosen = job.outputs.folder(job.args.apply), job.args.apply_repair
    names = file_names(one.profile.name for one in analyses)
    for analysis, result, name in zip(analyses, results, names, strict=True):
        if result.size is None:
            for suffix in ("sif", "tsv"):
                job.outputs.discard(folder / f"{name}.{suffix}")
            continue
        if result.size and chosen > len(result.repairs):
            cause = f"{analysis.profile.name} has only {counted(len(result.repairs), 'repair')} listed."
            raise InputError(cause, "Lower --apply-repair, or raise --limit.")
        repair = result.repairs[chosen - 1] if result.size else ()
        network, profile = apply_repair(repair, analysis.network, analysis.profile)
        profile = profile if job.settings.states == 3 else two_state(profile)
        job.outputs.write(folder / f"{name}.sif", write_network, network)
        # SIF has no place for declared inputs.
        job.outputs.write(
            folder / f"{name}.tsv", write_profile, replace(profile, inputs=profile.inputs | network.inputs)
        )
