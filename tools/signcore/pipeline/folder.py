"""The folder of one data set's results."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from signcore.analysis.analysis import Analysis
from signcore.analysis.settings import recorded
from signcore.exact.merge import subnetwork
from signcore.model import Profile, two_state
from signcore.notes import warn
from signcore.read.text.source import StrPath
from signcore.report.positions import positions
from signcore.write import cytoscape, evidence, shortfalls, summary, tables
from signcore.write.comparison import Outcome, outcome_of
from signcore.write.files import profile_table, write_network, write_yaml
from signcore.write.output import Outputs
from signcore.write.table import Table

TABLES: dict[str, Table[Analysis]] = {
    "check": tables.check,
    "reasons": tables.reasons,
    "mics": tables.mics,
    "families": tables.families,
    "regions": tables.regions,
    "regions_nodes": tables.region_nodes,
    "suspects": tables.suspects,
    "repairs": tables.repairs,
    "predictions": tables.predictions,
    "agreement": evidence.agreement,
    "regulators": evidence.regulators,
    "likely_signs": evidence.likely_signs,
}
PROFILES: tuple[str, ...] = ("profile", "measured", "reduced_profile")
_OF_THE_REDUCTION = ("reasons.tsv", "reduced_profile.tsv", "reduced.sif")


def profile_named(name: str, analysis: Analysis) -> tuple[Table[Profile], list[Profile]]:
    profile = analysis.reduction.profile if name == "reduced_profile" else analysis.profile
    if name == "profile" and analysis.settings.states == 2:
        profile = two_state(profile)
    return profile_table(profile, measured=name == "measured"), [profile]


def _warnings(analysis: Analysis) -> list[str]:
    """Of the input, and of every search."""
    return [
        *analysis.network_notes.warnings,
        *analysis.data_notes.warnings,
        *shortfalls.of_mics(analysis),
        *shortfalls.of_repairs(analysis.profile.name, analysis.repairs, analysis.settings.by),
        *shortfalls.of_prediction(analysis),
    ]


def write_folder(analysis: Analysis, folder: Path, outputs: Outputs, settings: Mapping[str, object]) -> Outcome:
    """`settings` are recorded in the summary."""
    from signcore.report.files import write_report
    from signcore.report.page import Extras

    outputs.folder(folder)
    warnings = _warnings(analysis)
    skipped = () if analysis.case.is_classic else _OF_THE_REDUCTION
    for name in skipped:
        outputs.discard(folder / name)
    for name, table in TABLES.items():
        if f"{name}.tsv" not in skipped:
            outputs.write_table(folder / f"{name}.tsv", table, [analysis])
    for name in PROFILES:
        if f"{name}.tsv" not in skipped:
            outputs.write_table(folder / f"{name}.tsv", *profile_named(name, analysis))
    if not skipped:
        outputs.write(folder / "reduced.sif", write_network, analysis.reduction.network)
    part = subnetwork(analysis.regions, analysis.network)
    outputs.write(folder / "regions.sif", write_network, part)
    outputs.write_text(folder / "regions.cyjs", cytoscape.as_json(analysis, part, positions(part)))
    name, by = analysis.profile.name, analysis.settings.by
    extras = Extras(analysis.data_notes, analysis.repairs, by, analysis.prediction, by, warnings)
    warnings = write_report(analysis, extras, outputs, folder / "report.html", folder / "figures")
    entry = summary.of_run(analysis)
    parts = {"network": analysis.network_notes.facts, "profiles": {name: entry}}
    outputs.write(folder / "summary.yaml", write_yaml, summary.document("run", settings, parts, warnings))
    return outcome_of(name, entry, warnings)


def write_alone(analysis: Analysis, folder: StrPath) -> Path:
    """Write the folder for a Python program. Returns the path of its report."""
    with Outputs(input_files([analysis])) as outputs:
        outcome = write_folder(analysis, Path(folder), outputs, recorded(analysis.settings))
    told = *analysis.network_notes.warnings, *analysis.data_notes.warnings
    warn(one for one in outcome.warnings if one not in told)
    return Path(folder, "report.html")


def input_files(analyses: Iterable[Analysis]) -> set[str]:
    """The files that no output may replace."""
    named = (
        path
        for one in analyses
        for path in (
            one.network_notes.file,
            one.data_notes.file,
            *vars(one.settings).values(),
        )
    )
    return {path for path in named if isinstance(path, str) and os.path.isfile(path)}
