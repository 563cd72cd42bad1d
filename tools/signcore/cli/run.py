"""Take data sets through every step, from thresholds to the report, and compare them."""

import shlex
from argparse import ArgumentParser
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import takewhile
from pathlib import Path

from signcore.analysis.analysis import Analysis
from signcore.analysis.config import read_config
from signcore.analysis.entries import Entry, read_entries
from signcore.analysis.settings import ONLY_FOR_MICS, RULES, Settings
from signcore.cli import messages, options
from signcore.cli.inputs import load_network, show_progress
from signcore.cli.job import Job
from signcore.errors import GroupsNeeded
from signcore.model import Network
from signcore.notes import Notes
from signcore.pipeline.batch import Batch, Done
from signcore.write.comparison import entry_of


def add_arguments(parser: ArgumentParser) -> None:
    options.add_data(parser)
    parser.add_argument("--outdir", required=True, metavar="DIR", help="gets index.html, and a folder per data set")
    options.add_input(parser, "--config", "these flags as YAML; flags override it")
    options.add(parser, "overlap", "by", "limit", "time_limit", "jobs", "use", "wrong_share", "shuffles", "seed")
    options.add(parser, "figure_format")
    options.add_model(parser)
    options.add_search(parser)


def expand_arguments(arguments: Sequence[str]) -> list[str]:
    """Add the flags of `--config FILE` that the command line does not give."""
    finder = ArgumentParser(add_help=False, allow_abbrev=False)
    finder.add_argument("--config", nargs="?")
    if not (path := finder.parse_known_args(arguments)[0].config):
        return list(arguments)
    given = {argument.partition("=")[0] for argument in takewhile("--".__ne__, arguments)}
    added = []
    for name, setting in read_config(
        path, {name: rule for name, rule in RULES.items() if name not in ONLY_FOR_MICS}
    ).items():
        if (flag := options.flag(name)) not in given:
            values = setting if isinstance(setting, tuple) else [setting]
            added += [flag if value is True else f"{flag}={value}" for value in values if value is not False]
    return [*added, *arguments]


def run(job: Job) -> None:
    args, settings = job.args, job.settings
    network, network_notes = load_network(job)
    entries = list(read_entries(network, args.data, args.name, settings))
    if entries[0].error and (len(entries) == 1 or _all_need_the_same_groups(entries)):
        raise entries[0].error
    for entry in entries:
        if isinstance(entry.error, GroupsNeeded) and entry.error.flags:
            entry.error.remedy += (
                "\n  Groups are named for all files at once, so make this one's profile first, with `signcore profile`."
                f"\n  For example, if these are the groups that you mean: {shlex.join(entry.error.flags)}"
            )
    job.say(messages.unused_words([entry.profile for entry in entries], settings.states))
    if len(entries) == 1:
        analysis_of = partial(_analysis, network, settings, network_notes, job)
    else:
        analysis_of = partial(_analysis, network, replace(settings, jobs=1), network_notes, None)
    batch = Batch(
        network, settings, analysis_of, entries, Path(args.outdir), job.inputs, job.recorded_settings, _messages
    )
    said: set[str] = set()
    with job.console.counting(len(entries)) as advance:

        def after_each(done: Done) -> None:
            _describe(job, done, said)
            advance()

        outcomes = batch.write(job.outputs, settings.jobs, after_each)
    page = outcomes[0].link if len(outcomes) == 1 else None
    job.say(f"results: {batch.outdir}\nopen:    {batch.outdir / (page or 'index.html')}")


def _all_need_the_same_groups(entries: Sequence[Entry]) -> bool:
    """Then one command mends all."""
    flags = {tuple(entry.error.flags) if isinstance(entry.error, GroupsNeeded) else () for entry in entries}
    return len(flags) == 1 and () not in flags


def _analysis(network: Network, settings: Settings, notes: Notes, watcher: Job | None, entry: Entry) -> Analysis:
    analysis = Analysis(network, entry.profile, settings, notes, entry.notes)
    if watcher:
        show_progress(watcher, analysis)
    return analysis


def _messages(analysis: Analysis) -> list[str | None]:
    name = analysis.profile.name
    return [
        messages.how_read(analysis.data_notes),
        messages.direction(name, analysis.data_notes),
        messages.mics(messages.label(analysis), analysis),
        messages.families(name, analysis),
        messages.agreement(name, analysis),
        messages.regulators(name, analysis),
        messages.repairs(name, analysis.repairs, analysis.settings.by),
        messages.predictions(name, analysis),
    ]


def _describe(job: Job, done: Done, said: set[str]) -> None:
    outcome = done.outcome
    job.about(outcome.name).update(entry_of(outcome))
    if outcome.error:
        job.warn([f"{outcome.name} failed: {outcome.error}"])
        job.status = 2
    for warning in outcome.warnings:  # First, since they say how far to trust the findings.
        if warning not in job.warnings and warning not in said:
            said.add(warning)
            job.console.warn(warning)
    for message in done.messages:
        job.say(message)
