"""Find the edges whose sign many data sets contradict, and suggest signs for those that have none."""

from argparse import ArgumentParser

from signcore.analysis.rules import number
from signcore.cli import options
from signcore.cli.inputs import load_data
from signcore.cli.job import Job
from signcore.evidence import DEFAULT_MIN_CONFIDENCE
from signcore.evidence.audit import apply_audit, audit_edges
from signcore.notes import counted
from signcore.write import evidence, shortfalls, summary
from signcore.write.files import write_network


def add_arguments(parser: ArgumentParser) -> None:
    options.add_data(parser)
    options.add_references(parser)
    options.add_output(parser)
    options.add(parser, "wrong_share")
    options.add_file(parser, "--apply", "write the network as SIF, with the suggested signs")
    options.add_number(
        parser,
        "--min-confidence",
        "P",
        number(float, 0.5, 1),
        DEFAULT_MIN_CONFIDENCE,
        "of the suggestions that --apply takes",
    )


def run(job: Job) -> None:
    args, analyses = job.args, load_data(job)
    network = analyses[0].network
    audit = audit_edges(network, [analysis.profile for analysis in analyses], wrong_share=job.settings.wrong_share)
    facts, sure = summary.of_audit(audit), audit.surer_than(args.min_confidence)
    flipped = sum(edge.sign is not None for edge in sure)
    job.summary["audit"] = facts
    job.warn(shortfalls.of_audit(audit))
    if not audit.reason:
        found = f"{flipped:,} are contradicted and {len(sure) - flipped:,} of unknown sign get one"
        job.say(f"of {counted(audit.tested, 'edge')} tested, {found}, with a confidence of {args.min_confidence:g}")
        job.say(f"{audit.wrong_share:.1%} of the listed signs are taken to be wrong")
    if args.apply:
        facts.update(signs_flipped=flipped, signs_filled_in=len(sure) - flipped)
        job.warn(shortfalls.of_applied(network))
        job.outputs.write(args.apply, write_network, apply_audit(audit, network, min_confidence=args.min_confidence))
    job.outputs.write_table(args.output, evidence.audit, [audit])
