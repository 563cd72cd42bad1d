"""Read back the summaries of earlier steps."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, get_args

from signcore.analysis.analysis import Analysis
from signcore.exact import RepairBy
from signcore.exact.repair import RepairResult
from signcore.model import Change
from signcore.notes import Notes
from signcore.read.stored import read_mapping
from signcore.read.text.source import Source, StrPath
from signcore.write.comparison import Outcome, outcome_of
from signcore.write.summary import Facts, of_versions

_STATES = {"+": 1, "-": -1, "0": 0}


def _read_summary(path: StrPath, or_of_get: bool = False) -> tuple[Source, dict[str, Any]]:
    source, summary = read_mapping(path)
    if or_of_get and summary.get("tool") == "get":
        return source, summary
    profiles = summary.get("profiles")
    has_parts = isinstance(summary.get("settings"), dict) and isinstance(summary.get("warnings"), list)
    if not (has_parts and isinstance(profiles, dict) and all(isinstance(one, dict) for one in profiles.values())):
        raise source.error("this is no summary of profiles.", "Pass a file that a tool wrote with --summary.")
    return source, summary


def read_outcomes(path: StrPath) -> Iterator[Outcome]:
    source, summary = _read_summary(path)
    for name, entry in summary["profiles"].items():
        if not {"verdict", "complete"} <= entry.keys() and "error" not in entry:
            raise source.error("this is not the summary of a report.", "Pass what `report --summary` wrote.")
        warnings = entry["warnings"] if isinstance(entry.get("warnings"), list) else summary["warnings"]
        yield outcome_of(str(name), entry, list(map(str, warnings)))


@dataclass
class Earlier:
    """What earlier steps said of one profile. The report's own summary passes it on."""

    entry: Facts
    warnings: list[str] = field(default_factory=list)

    def read(self, path: StrPath, analysis: Analysis) -> None:
        source, summary = _read_summary(path, or_of_get=True)
        if summary.get("tool") == "get":
            self.entry |= of_versions(self.entry.get("fetched"), summary.get("fetched"))
            return
        name, observed = analysis.profile.name, len(analysis.profile.signs)
        profiles: dict[str, Facts] = summary["profiles"]
        if name not in profiles and (len(profiles) != 1 or summary.get("tool") != "profile"):
            raise source.error(f"it says nothing of the profile {name}.", "Give both the same --name.")
        entry = profiles.get(name) or next(iter(profiles.values()))
        up, down = entry.get("up"), entry.get("down")
        total = up + down if isinstance(up, int) and isinstance(down, int) else observed
        if total != observed and not analysis.settings.ignore_case:
            cause = f"it is about a profile of {total:,} genes, but {name} has {observed:,}."
            raise source.error(cause, "Pass the summary that was written with this profile.")
        self.entry |= of_versions(self.entry.get("fetched"), entry.get("fetched"))
        self.entry |= {key: fact for key, fact in entry.items() if key not in self.entry}
        if summary.get("tool") == "profile":
            self.entry |= {key: entry[key] for key in ("file", "reading") if key in entry}
        others = tuple(f"{one}{end}" for one in profiles if one != name and len(profiles) > 1 for end in (":", " ("))
        self.warnings += [one for one in map(str, summary["warnings"]) if not one.startswith(others)]

    @property
    def data(self) -> Notes:
        return Notes(self.entry)

    @property
    def repair_by(self) -> RepairBy | None:
        return _kind_of_repair(self.entry.get("repair_by"))

    @property
    def predicted_by(self) -> RepairBy | None:
        return _kind_of_repair(self.entry.get("predicted_by"))

    @property
    def prediction_was_stopped(self) -> bool:
        return self.entry.get("predictions_complete") is False

    def completed(self, table: RepairResult) -> RepairResult:
        """Add to a table of repairs what only its summary says, if that is about these very repairs."""
        said = self.entry
        if table.complete or (said.get("repair_size", 0), said.get("repairs")) != (table.size, len(table.repairs)):
            return table
        shared = said.get("in_every_repair")
        if isinstance(shared, list):
            table = replace(table, in_every_repair=tuple(_change(one) for one in shared if isinstance(one, dict)))
        if said.get("repairs_complete") is True:
            return replace(table, stopped_by=None)
        return table


def _kind_of_repair(said: Any) -> RepairBy | None:
    return said if said in get_args(RepairBy) else None


def _change(said: Mapping[str, Any]) -> Change:
    action: Any = str(said.get("action"))
    source = str(said["source"]) if said.get("source") else None
    return Change(action, source, str(said.get("node")), _STATES.get(str(said.get("sign"))))
