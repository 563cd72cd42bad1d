"""Several data sets against one network, as Python programs use them."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from signcore.analysis.analyse import settings_from
from signcore.analysis.analysis import Analysis
from signcore.analysis.data import DataLike
from signcore.analysis.entries import Entry, read_entries
from signcore.analysis.loading import load_network
from signcore.analysis.settings import Settings, recorded
from signcore.analysis.together import extension_of
from signcore.errors import InputError, require_choice
from signcore.evidence.audit import Audit, audit_edges
from signcore.evidence.proposals import Extension
from signcore.exact.recurring import recurring
from signcore.model import Network
from signcore.notes import counted, one_line, sample, warn
from signcore.pipeline.batch import Batch, activations, sightings
from signcore.pipeline.folder import input_files
from signcore.pipeline.frames import TABLE_NAMES
from signcore.read.networks.reader import NetworkLike
from signcore.read.text.source import StrPath
from signcore.report.heat_map import heat_map
from signcore.write import evidence, shortfalls, summary
from signcore.write.comparison import Recurring, comparison, outcome_of, recurring_suspects
from signcore.write.output import Outputs


class Study(Mapping[str, Analysis]):
    """The analyses of several data sets, by name. Make one with `analyse_all`."""

    def __init__(self, analyses: Sequence[Analysis]) -> None:
        self._analyses = {one.profile.name: one for one in analyses}
        self._network, self._settings = analyses[0].network, analyses[0].settings

    def __getitem__(self, name: str) -> Analysis:
        return self._analyses[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._analyses)

    def __len__(self) -> int:
        return len(self._analyses)

    def __repr__(self) -> str:
        return f"<Study of {counted(len(self), 'data set')}: {sample(self, 6)}>"

    @cached_property
    def audit(self) -> Audit:
        return audit_edges(
            self._network, [one.profile for one in self.values()], wrong_share=self._settings.wrong_share
        )

    @cached_property
    def extension(self) -> Extension:
        return extension_of(self._network, [one.profile for one in self.values()], self._settings)

    def table(self, name: str) -> pd.DataFrame:
        """A table that `signcore run` writes across the data sets, or those of each, one under the other."""
        require_choice("the table", name, ("comparison", "recurring_suspects", "proposed_edges", *TABLE_NAMES))
        if name == "audit":
            warn(shortfalls.of_audit(self.audit))
            return evidence.audit.frame([self.audit])
        if name == "proposed_edges":
            warn(shortfalls.of_extension(self.extension))
            return evidence.proposed_edges.frame([self.extension])
        if name == "comparison":
            return comparison.frame(outcome_of(own, summary.of_run(one)) for own, one in self.items())
        if name == "recurring_suspects":
            suspects = recurring(seen for one in self.values() for seen in sightings(one))
            partial = [own for own, one in self.items() if not one.has_every_mic]
            return recurring_suspects.frame([Recurring(suspects, partial, self.extension.edges)])
        frames = {own: one.table(name) for own, one in self.items()}
        for own, frame in frames.items():
            if "profile" not in frame:
                frame.insert(0, "profile", own)
        return pd.concat(frames.values(), ignore_index=True)

    def plot(self, name: str, ax: Axes | None = None) -> Axes:
        """Draw `regulators`, the heat map of the page that compares the data sets."""
        require_choice("the plot", name, ("regulators",))
        if plot := heat_map([found for one in self.values() for found in activations(one)], list(self)):
            return plot.on(ax)
        raise InputError("no regulator stands out from chance in any data set.", 'See table("regulators").')

    def write(self, folder: StrPath) -> Path:
        """Write what `signcore run` writes. Returns the path of the page that compares the data sets."""
        entries = [Entry(one.profile, one.data_notes) for one in self.values()]
        protected = list(input_files(self.values()))
        batch = Batch(
            self._network, self._settings, self._analysis_of, entries, Path(folder), protected, recorded(self._settings)
        )
        with Outputs(protected) as outputs:
            outcomes = batch.write(outputs, self._settings.jobs, lambda _: None)
        for outcome in outcomes:
            if outcome.error:
                raise InputError(f"{outcome.name} failed: {outcome.error}")
            told = (*self[outcome.name].network_notes.warnings, *self[outcome.name].data_notes.warnings)
            warn(one for one in outcome.warnings if one not in told)
        return Path(folder, "index.html")

    def _analysis_of(self, entry: Entry) -> Analysis:
        return self[entry.profile.name]


def analyse_all(
    network: "NetworkLike | Network",
    data: "DataLike | Sequence[DataLike] | Mapping[str, DataLike]",
    settings: Settings | None = None,
    *,
    config: StrPath | None = None,
    **keywords: Any,
) -> Study:
    """Like `analyse`, for a table of several comparisons, a list of data sets, or a dict of them by name."""
    settings = settings_from(settings, config, keywords)
    names = [one_line(str(name)) for name in data] if isinstance(data, Mapping) else None
    several = data.values() if isinstance(data, Mapping) else data if isinstance(data, list | tuple) else [data]
    graph, network_notes = load_network(network, settings, several)
    analyses = []
    for profile, notes, error in read_entries(graph, list(several), names, settings):  # type: ignore[arg-type]
        if error:
            raise error
        analyses.append(Analysis(graph, profile, settings, network_notes, notes))
    if not analyses:
        raise InputError("there is no data set.", "Give at least one.")
    warn(dict.fromkeys(chain(network_notes.warnings, *(one.data_notes.warnings for one in analyses))))
    return Study(analyses)
