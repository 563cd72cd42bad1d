"""Read the files that the shared arguments name into analyses, and say what was found in them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from signcore.analysis import loading
from signcore.analysis.analysis import Analysis
from signcore.cli import messages
from signcore.cli.job import Job
from signcore.found import Match
from signcore.model import Network, Profile
from signcore.notes import Notes, counted, notes_on
from signcore.read.profiles import read_profile
from signcore.read.text.source import display_name
from signcore.solve.workers import map_in_order
from signcore.write.summary import Facts


def load_network(job: Job, id_map: str | list[str] | None = None, merge_case: bool = False) -> tuple[Network, Notes]:
    data = getattr(job.args, "data", None) or getattr(job.args, "profiles", ())
    files = [data] if isinstance(data, str) else data
    cites = job.tool in ("run", "report", "merge", "audit") or bool(getattr(job.args, "out_references", None))
    network, notes = loading.load_network(job.args.network, job.settings, files, id_map, merge_case, cites)
    if path := getattr(job.args, "references", None):
        from signcore.read.stored import with_references

        network = with_references(network, path)
    job.summary["network"] = notes.facts
    job.say(messages.network(network, notes))
    job.say(messages.renaming(notes))
    job.warn(notes.warnings)
    return network, notes


def load_analyses(job: Job, kind: type[Analysis] = Analysis) -> list[Analysis]:
    """One for each PROFILE, or one of the network alone."""
    (network, network_notes), paths, names = load_network(job), job.args.profiles, job.args.name
    read = []
    if not paths:
        notes = Notes()
        notes.add(Match(0, 0))
        read.append((Profile(names[0]) if names else Profile(), notes))
    for path, name in zip(paths, loading.profile_names(paths, names) if paths else (), strict=True):
        notes = notes_on(display_name(path))
        profile = read_profile(path, name=name, sheet=job.settings.sheet, notes=notes)
        read.append((loading.matched(profile, network, job.settings, notes), notes))
    for profile, notes in read:
        job.record(profile.name, notes.facts, notes.warnings)
    job.say(messages.unused_words([profile for profile, _ in read], job.settings.states))
    return [kind(network, profile, job.settings, network_notes, notes) for profile, notes in read]


def load_data(job: Job) -> list[Analysis]:
    """One for each data set of DATA."""
    from signcore.analysis.entries import read_entries

    (network, network_notes), analyses = load_network(job), []
    for profile, notes, error in read_entries(network, job.args.data, job.args.name, job.settings):
        if error:
            raise error
        job.record(profile.name, notes.facts, notes.warnings, messages.how_read(notes))
        job.say(messages.direction(profile.name, notes))
        analyses.append(Analysis(network, profile, job.settings, network_notes, notes))
    return analyses


def with_result(job: Job, analyses: Sequence[Analysis], result: str) -> Iterator[Analysis]:
    """Yield each analysis once it has this result. With more jobs than profiles, the jobs share each search."""
    jobs = job.settings.jobs if len(analyses) >= job.settings.jobs or result != "search" else 1
    for analysis in analyses:
        if jobs > 1:
            analysis.settings = replace(analysis.settings, jobs=1)
        else:
            show_progress(job, analysis)
    values = map_in_order(partial(_result, analyses, result), list(range(len(analyses))), jobs)
    with job.console.counting(len(analyses)) as advance:
        for analysis, value in zip(analyses, values, strict=True):
            setattr(analysis, result, value)
            yield analysis
            advance()


def described(
    job: Job,
    analyses: Sequence[Analysis],
    result: str,
    facts_of: Callable[[Analysis], Facts],
    warnings_of: Callable[[Analysis], list[str]],
    message: Callable[[str, Analysis], str | None],
) -> Iterator[Analysis]:
    """Work one result out for each analysis, say what it is, and yield the analysis."""
    for analysis in with_result(job, analyses, result):
        said = message(messages.label(analysis), analysis)
        job.record(analysis.profile.name, facts_of(analysis), warnings_of(analysis), said)
        yield analysis


def show_progress(job: Job, analysis: Analysis) -> None:
    name, status = analysis.profile.name, job.console.status
    analysis.progress = lambda size, count: status(f"{name}: {counted(count, 'MIC')} up to size {size}, searching on")


def _result(analyses: Sequence[Analysis], result: str, index: int) -> object:
    analysis = analyses[index]
    value = getattr(analysis, result)
    analysis.case = replace(analysis.case)  # Its clauses are as large as the network, and no longer needed.
    return value
