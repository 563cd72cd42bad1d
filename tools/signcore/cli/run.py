"""Take data sets through every step, from thresholds to the report, and compare them."""

import gc
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from signcore.analyses.compare import Sighting, recurring
from signcore.analyses.diagnosis import Diagnosis
from signcore.analyses.reduce import reduce
from signcore.cli import expression, mics, options, predict, repair, stored_mics
from signcore.cli.compare import OVERALL_FILES, write_comparison
from signcore.cli.config import with_config
from signcore.cli.job import InputPath, Job, OutputPath
from signcore.cli.loading import load_network, matched, profile_names
from signcore.cli.main import run_tool
from signcore.cli.merge import write_regions
from signcore.cli.reduce import write_reduction
from signcore.cli.report import write_report
from signcore.errors import InputError
from signcore.formats import results
from signcore.formats.names import file_names
from signcore.formats.writers import write_profile
from signcore.model import Network, Profile
from signcore.notes import Notes
from signcore.report.comparison import DataSet
from signcore.report.page import Extras
from signcore.solve.workers import map_in_order

expand_arguments = with_config


class _Task(NamedTuple):
    profile: Profile
    notes: Notes
    folder: str = ""
    error: str | None = None


def add_arguments(parser: ArgumentParser) -> None:
    options.add_network(parser)
    parser.add_argument("data", type=InputPath, nargs="+", metavar="DATA", help="expression data or ready profiles")
    parser.add_argument("--outdir", required=True, metavar="DIR", help="gets index.html, and a folder per data set")
    parser.add_argument("--config", type=InputPath, metavar="FILE", help="these flags as YAML; flags override it")
    options.add_name(parser)
    options.add_ignore_case(parser)
    stored_mics.add_overlap(parser)
    repair.add_by(parser)
    repair.add_limit(parser)
    options.add_time_limit(parser)
    options.add_jobs(parser)
    expression.add_arguments(parser)
    mics.add_search_arguments(parser)


def run(job: Job) -> None:
    args = job.args
    network = load_network(job)
    tasks = list(_read(job, network))
    if len(tasks) == 1 and tasks[0].error:
        raise InputError(tasks[0].error)
    outdir = job.outputs.folder(args.outdir)
    folders = file_names((task.profile.name for task in tasks), taken=OVERALL_FILES)
    tasks = [task._replace(folder=folder) for task, folder in zip(tasks, folders, strict=True)]
    job.flush()
    inner_jobs = args.jobs if len(tasks) == 1 else 1
    analyse = partial(_analyse, args, network, job.summary["network"], job.warnings, inner_jobs)
    data_sets: list[DataSet] = []
    sightings: list[Sighting] = []
    for data_set, suspects in map_in_order(analyse, tasks, args.jobs):
        data_sets.append(data_set)
        sightings += suspects
        if "error" in data_set.facts:
            job.warn(f"{data_set.name} failed: {data_set.facts['error']}")
            job.status = 2
    write_comparison(job, data_sets, recurring(sightings), *(str(outdir / name) for name in OVERALL_FILES))
    page = data_sets[0].link if len(data_sets) == 1 else None
    job.say(f"results: {outdir}\nopen:    {outdir / (page or 'index.html')}")


def _read(job: Job, network: Network) -> Iterator[_Task]:
    args, seen = job.args, set()
    for path, name in zip(args.data, profile_names(args.data, args.name), strict=True):
        read = Notes()
        try:
            made = list(expression.profiles_of(args, expression.read_data(args, path, name, read), read))
        except InputError as error:
            yield _Task(Profile(name), read, error=str(error))
            continue
        for profile, notes in made:
            own_name = f"{name}.{profile.name}" if len(made) > 1 and (len(args.data) > 1 or args.name) else profile.name
            if own_name in seen:
                raise InputError(f"another data set is also named {own_name}.", "Give each a --name.", file=path)
            seen.add(own_name)
            profile = replace(profile, name=own_name)
            try:
                yield _Task(matched(profile, network, args.ignore_case, notes), notes)
            except InputError as error:
                yield _Task(profile, notes, error=str(error))


def _analyse(
    args: Namespace, network: Network, network_facts: object, warnings: list[str], jobs: int, task: _Task
) -> tuple[DataSet, list[Sighting]]:
    """Each data set is a job of its own, so that its files are whole and do not depend on the others."""
    gc.collect()  # The collector is off, and solvers and drawings leave cycles behind.
    name, folder = task.profile.name, Path(args.outdir, task.folder)
    try:
        if task.error:
            raise InputError(task.error)
        with Job("run", Namespace(**{**vars(args), "summary": None})) as job:
            job.args.summary = OutputPath(job.outputs.folder(folder) / "summary.yaml")
            job.summary["network"], job.warnings = network_facts, list(warnings)
            job.record(task.notes, job.about(name))
            if how := expression.how_read(task.notes):
                job.say(how)
            diagnosis = _all_steps(job, network, task.profile, folder, jobs)
    except InputError as error:
        stale = f"\n  {task.folder}/ still holds the results of an earlier run." if folder.is_dir() else ""
        return DataSet(name, {"verdict": "failed", "error": f"{error}{stale}"}), []
    sightings: list[Sighting] = [(name, one.kind, one.source or "", one.node, one.score) for one in diagnosis.suspects]
    return DataSet(name, job.about(name), f"{task.folder}/report.html", job.warnings), sightings


def _all_steps(job: Job, network: Network, profile: Profile, folder: Path, jobs: int) -> Diagnosis:
    args = job.args

    def paths(*names: str) -> list[str]:
        return [str(folder / name) for name in names]

    with job.open(str(folder / "profile.tsv")) as stream:
        write_profile(profile, stream)
    reduction = reduce(network, profile, guess_inputs=args.guess_inputs)
    write_reduction(job, reduction, *paths("reduced.sif", "reduced_profile.tsv", "reasons.tsv"))

    found = mics.search(args, network, profile, jobs, partial(mics.show_progress, job, profile))
    mics.describe(job, profile, found)
    mics.write_mics(job, str(folder / "mics.tsv"), [(profile, found)])
    mics.write_families(job, str(folder / "families.tsv"), [(profile, found)])

    diagnosis = Diagnosis(network, profile, args.guess_inputs, args.overlap, list(found))
    job.write_table(
        str(folder / "check.tsv"), results.VERDICT_COLUMNS, [results.verdict_row(diagnosis.verdict, profile)]
    )
    write_regions(
        job, diagnosis, *paths("regions.tsv", "suspects.tsv", "regions.sif", "regions_nodes.tsv", "regions.cyjs")
    )

    repairs, prediction = repair.search(args, network, profile), predict.search(args, network, profile)
    repair.describe(job, profile.name, profile.name, repairs)
    predict.describe(job, profile, profile.name, prediction)
    rows = results.repair_rows(repairs.repairs, profile.name, repairs.minimum)
    job.write_table(str(folder / "repairs.tsv"), results.REPAIR_COLUMNS, rows)
    rows = results.prediction_rows(prediction.signs, profile)
    job.write_table(str(folder / "predictions.tsv"), results.PREDICTION_COLUMNS, rows)

    extras = Extras(repairs.repairs, repairs.minimum, prediction.signs)
    write_report(job, diagnosis, found, extras, *paths("report.html", "figures"))
    return diagnosis


def main() -> int:
    return run_tool("run")
