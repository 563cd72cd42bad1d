"""Write one self-contained page that shows where a network and a profile disagree."""

import re
from argparse import ArgumentParser
from dataclasses import replace
from typing import Any

from signcore.analyses.check import check
from signcore.analyses.diagnosis import Diagnosis
from signcore.analyses.mics import MicResult
from signcore.analyses.repair import apply_repair
from signcore.cli import options, stored_mics
from signcore.cli.job import InputPath, Job
from signcore.cli.loading import about_file, coverage
from signcore.cli.main import run_tool
from signcore.errors import InputError
from signcore.formats.results import verdict_word
from signcore.formats.source import display_name
from signcore.formats.stored import read_predictions, read_repairs, read_summary
from signcore.model import Profile
from signcore.report.drawing import has_font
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
        _adopt_summary(job, path, diagnosis.profile)
    extras = Extras()
    if args.repairs:
        extras = _with_repairs(job, diagnosis, extras)
    if args.predictions:
        signs = read_predictions(args.predictions, name, network)
        extras = replace(extras, predictions=signs)
        job.about(name).setdefault("predicted", len(signs.keys() - diagnosis.profile.signs.keys()) if signs else None)
    with about_file(args.mics):
        search = diagnosis.search_again(args.time_limit)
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
        if not has_font():
            job.warn("no font was found, so the PNG pictures show boxes for letters. Install DejaVu Sans.")
        folder = job.outputs.folder(figure_folder)
        for earlier in folder.iterdir():
            if re.fullmatch(r"region_\d+\.(png|svg)", earlier.name):
                job.outputs.discard(earlier)
        for name, content in figures(diagnosis, completeness(search)):
            job.outputs.write_bytes(folder / name, content)
    with job.open(path) as stream:
        stream.write(html)


def _with_repairs(job: Job, diagnosis: Diagnosis, extras: Extras) -> Extras:
    network, profile, guess = diagnosis.network, diagnosis.profile, diagnosis.guess_inputs
    if diagnosis.verdict.consistent:  # It has no rows, even in a table that has some for others.
        job.about(profile.name).update(repair_size=0, repair_is_minimum=True)
        return replace(extras, repairs=[])
    repairs, proved = read_repairs(job.args.repairs, profile.name, network)
    if repairs and not check(*apply_repair(repairs[0], network, profile), guess_inputs=guess).consistent:
        cause = f"its first repair leaves {profile.name} inconsistent."
        raise InputError(cause, "Give both tools the same files and inputs.", file=display_name(job.args.repairs))
    job.about(profile.name).update(repair_size=len(repairs[0]) if repairs else None, repair_is_minimum=proved)
    return replace(extras, repairs=repairs, repairs_are_minimum=proved)


def _adopt_summary(job: Job, path: str, profile: Profile) -> None:
    name = profile.name
    source, summary = read_summary(path)
    profiles: dict[str, dict[str, Any]] = summary["profiles"]
    if name not in profiles and (len(profiles) != 1 or summary.get("tool") != "profile"):
        raise source.error(f"it says nothing of the profile {name}.", "Give both the same --name.")
    own = job.about(name)
    earlier = profiles.get(name) or next(iter(profiles.values()))
    up, down = earlier.get("up"), earlier.get("down")
    if isinstance(up, int) and isinstance(down, int) and up + down != len(profile.signs) and not job.args.ignore_case:
        cause = f"it is about a profile of {up + down:,} genes, but {name} has {len(profile.signs):,}."
        raise source.error(cause, "Pass the summary that was written with this profile.")
    own.update({**earlier, **own})
    if summary.get("tool") == "profile" and "file" in earlier:
        own["file"] = earlier["file"]
    others = tuple(f"{other}{end}" for other in profiles if other != name and len(profiles) > 1 for end in (":", " ("))
    for warning in map(str, summary["warnings"]):
        if not warning.startswith(others):
            job.warn(warning)


def main() -> int:
    return run_tool("report")
