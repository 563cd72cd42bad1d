"""Write one self-contained page that shows where a network and a profile disagree."""

import re
from argparse import ArgumentParser
from dataclasses import replace
from typing import Any

from signcore.analyses.diagnosis import Diagnosis
from signcore.analyses.mics import MicResult
from signcore.cli import options, stored_mics
from signcore.cli.job import InputPath, Job
from signcore.cli.loading import coverage
from signcore.cli.main import run_tool
from signcore.errors import InputError
from signcore.formats.results import verdict_word
from signcore.formats.source import display_name
from signcore.formats.stored import read_predictions, read_repairs, read_summary
from signcore.report.figures import figures
from signcore.report.page import Extras, completeness, first_suspects, page


def add_arguments(parser: ArgumentParser) -> None:
    stored_mics.add_arguments(parser)
    options.add_output(parser)
    parser.add_argument("--figures", metavar="DIR", help="also write overview.png, and PNG and SVG for each region")
    parser.add_argument("--repairs", type=InputPath, metavar="FILE", help="show what `signcore repair` wrote")
    parser.add_argument("--predictions", type=InputPath, metavar="FILE", help="show what `signcore predict` wrote")
    parser.add_argument(
        "--from-summary",
        type=InputPath,
        action="append",
        metavar="FILE",
        help="show the thresholds and warnings in the --summary of profile, repair or predict; may be repeated",
    )
    options.add_time_limit(parser)


def run(job: Job) -> None:
    args = job.args
    diagnosis = stored_mics.load_diagnosis(job)
    network, name = diagnosis.network, diagnosis.profile.name
    for path in args.from_summary or ():
        _adopt_summary(job, path, name)
    extras = Extras()
    if args.repairs:
        # A consistent profile has no rows, even in a table that has some for others.
        repairs, proved = ([], True) if diagnosis.verdict.consistent else read_repairs(args.repairs, name, network)
        extras = replace(extras, repairs=repairs, repairs_are_minimum=proved)
        job.about(name).setdefault(
            "repair_size", len(repairs[0]) if repairs else 0 if diagnosis.verdict.consistent else None
        )
    if args.predictions:
        signs = read_predictions(args.predictions, name, network)
        extras = replace(extras, predictions=signs)
        job.about(name)["predicted"] = len(signs.keys() - diagnosis.profile.signs.keys())
    try:
        search = diagnosis.search_again(args.time_limit)
    except InputError as error:
        error.file = display_name(args.mics)
        raise
    write_report(job, diagnosis, search, extras, args.output, args.figures)
    verdict = diagnosis.verdict
    job.say(f"{coverage(job, diagnosis.profile)}: {verdict_word(verdict)}. {completeness(search)}")


def write_report(
    job: Job, diagnosis: Diagnosis, search: MicResult, extras: Extras, path: str | None, figure_folder: str | None
) -> None:
    entry = job.about(diagnosis.profile.name)
    entry.update(
        verdict=verdict_word(diagnosis.verdict),
        mics=len(diagnosis.mics),
        families=len(diagnosis.families),
        regions=len(diagnosis.regions),
        complete=search.complete,
        complete_up_to_size=search.complete_up_to_size,
        top_suspect=next((one.node for one in first_suspects(diagnosis)), None),
    )
    settings = {
        "network": job.summary["network"]["file"],
        "guess_inputs": diagnosis.guess_inputs,
        "overlap": diagnosis.overlap,
    }
    html = page(diagnosis, search, replace(extras, facts={**settings, **entry}, warnings=job.warnings))
    if figure_folder:
        folder = job.outputs.folder(figure_folder)
        for earlier in folder.iterdir():
            if re.fullmatch(r"region_\d+\.(png|svg)", earlier.name):
                job.outputs.discard(earlier)
        for name, content in figures(diagnosis, completeness(search)):
            job.outputs.write_bytes(folder / name, content)
    with job.open(path) as stream:
        stream.write(html)


def _adopt_summary(job: Job, path: str, name: str) -> None:
    source, summary = read_summary(path)
    profiles: dict[str, dict[str, Any]] = summary["profiles"]
    if name not in profiles and (len(profiles) != 1 or summary.get("tool") != "profile"):
        raise source.error(f"it says nothing of the profile {name}.", "Give both the same --name.")
    own = job.about(name)
    earlier = profiles.get(name) or next(iter(profiles.values()))
    own.update({**earlier, **own})
    if summary.get("tool") == "profile" and "file" in earlier:
        own["file"] = earlier["file"]
    others = tuple(f"{other}{end}" for other in profiles if other != name and len(profiles) > 1 for end in (":", " ("))
    for warning in map(str, summary["warnings"]):
        if not warning.startswith(others):
            job.warn(warning)


def main() -> int:
    return run_tool("report")
