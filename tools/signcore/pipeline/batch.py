"""Take several data sets through every step, each into a folder of its own, and compare them."""

import gc
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from signcore.analysis.analysis import Analysis
from signcore.analysis.entries import Entry
from signcore.analysis.settings import FIGURE_FORMATS, Settings
from signcore.analysis.together import extension_of
from signcore.errors import InputError
from signcore.evidence import LEAST_DATA_SETS
from signcore.evidence.audit import Audit, audit_edges
from signcore.evidence.proposals import Extension
from signcore.exact.recurring import Activation, Sighting, recurring
from signcore.model import Network
from signcore.pipeline.folder import write_folder
from signcore.read.stored import AuditRow
from signcore.read.text.source import StrPath
from signcore.report.comparison import Across, OfNetwork, index_page, multiqc_json, overall_plots
from signcore.solve.workers import map_in_order
from signcore.write import evidence
from signcore.write.comparison import Outcome, Recurring, comparison, failed, recurring_suspects
from signcore.write.file_names import file_names
from signcore.write.leftovers import clear_leftovers
from signcore.write.output import Outputs

_COMPARISON = ("comparison.tsv", "index.html", "recurring_suspects.tsv", "signcore_mqc.json")
_PICTURES = [f"{stem}.{format}" for stem in ("regulators", "audit", "proposals") for format in FIGURE_FORMATS]
OVERALL_FILES = (*_COMPARISON, *_PICTURES, "audit.tsv", "proposed_edges.tsv")


def sightings(analysis: Analysis) -> list[Sighting]:
    return [
        Sighting(analysis.profile.name, one.kind, one.source or "", one.node, one.score) for one in analysis.suspects
    ]


def activations(analysis: Analysis) -> list[Activation]:
    favoured = (one for one in analysis.regulators if one.score > 0)
    return [Activation(analysis.profile.name, one.name, one.sign * one.score, one.q) for one in favoured if one.sign]


class Done(NamedTuple):
    """What the process that wrote a data set's folder hands back."""

    outcome: Outcome
    sightings: Sequence[Sighting] = ()
    activations: Sequence[Activation] = ()
    messages: Sequence[str | None] = ()


def recurring_in(
    outcomes: Iterable[Outcome], seen: Iterable[Sighting], extension: Extension | None, partial: Container[str] = ()
) -> Recurring:
    not_whole = [one.name for one in outcomes if not one.has_every_mic or one.name in partial]
    return Recurring(recurring(seen), not_whole, extension.edges if extension else ())


def _as_written(audit: Audit) -> list[AuditRow]:
    """To the table's three places, so that `compare` makes the same page of that."""
    return [
        AuditRow(*edge._replace(confidence=round(edge.confidence, 3)), round(score, 3), references)
        for edge, score, references in zip(audit.edges, audit.scores, audit.references, strict=True)
    ]


@dataclass(frozen=True)
class Batch:
    network: Network
    settings: Settings
    analysis_of: Callable[[Entry], Analysis]
    entries: Sequence[Entry]
    outdir: Path
    protected: Sequence[StrPath]
    recorded_settings: Mapping[str, object]
    describe: Callable[[Analysis], Sequence[str | None]] | None = None

    def write(self, outputs: Outputs, jobs: int, after_each: Callable[[Done], None]) -> list[Outcome]:
        """Write a folder for each data set, and then stage the overall files."""
        outputs.folder(self.outdir)
        self._clear_leftovers()
        folders = file_names((entry.profile.name for entry in self.entries), taken=OVERALL_FILES)
        finished = []
        try:
            for done in map_in_order(self._write_one, list(enumerate(folders)), jobs):
                finished.append(done)
                after_each(done)
        except BaseException:
            self._clear_leftovers()  # The workers were killed.
            raise
        profiles = [entry.profile for entry in self.entries if not entry.error]
        audit = audit_edges(self.network, profiles, wrong_share=self.settings.wrong_share) if profiles else Audit((), 0)
        outputs.discard(self.outdir / "proposed_edges.tsv")
        extension = None
        if len(profiles) >= LEAST_DATA_SETS:
            extension = extension_of(self.network, profiles, self.settings)
            outputs.write_table(self.outdir / "proposed_edges.tsv", evidence.proposed_edges, [extension])
        outputs.write_table(self.outdir / "audit.tsv", evidence.audit, [audit])
        outcomes = [done.outcome for done in finished]
        suspects = recurring_in(outcomes, (seen for done in finished for seen in done.sightings), extension)
        active = [one for done in finished for one in done.activations]
        across = Across(outcomes, suspects, active, [OfNetwork(_as_written(audit), extension)])
        table, html, recurrences, multiqc = (self.outdir / name for name in _COMPARISON)
        write_comparison(outputs, across, table, html, recurrences, multiqc, self.outdir, self.settings.figure_format)
        return outcomes

    def _write_one(self, task: tuple[int, str]) -> Done:
        """Each data set has outputs of its own, so that its files are whole and do not depend on the others."""
        gc.collect(0)  # The tools turn the collector off, and the last data set has left cycles behind.
        index, folder = task
        entry = self.entries[index]
        name = entry.profile.name
        try:
            if entry.error:
                raise entry.error
            analysis = self.analysis_of(entry)
            with Outputs(self.protected) as outputs:
                outcome = write_folder(analysis, self.outdir / folder, outputs, self.recorded_settings)
        except InputError as error:
            if (self.outdir / folder).is_dir():
                return Done(failed(name, f"{error}\n  {folder}/ still holds the results of an earlier run."))
            return Done(failed(name, str(error)))
        messages = self.describe(analysis) if self.describe else ()
        return Done(
            outcome._replace(link=f"{folder}/report.html"), sightings(analysis), activations(analysis), messages
        )

    def _clear_leftovers(self) -> None:
        for folder in (self.outdir, *self.outdir.glob("*/"), *self.outdir.glob("*/figures/")):
            clear_leftovers(folder)


def write_comparison(
    outputs: Outputs,
    across: Across,
    table: StrPath | None,
    html: StrPath | None,
    recurrences: StrPath | None,
    multiqc: StrPath | None,
    pictures: StrPath | None,
    formats: Sequence[str],
) -> None:
    plots = overall_plots(across) if html or pictures else {}
    if html:
        outputs.write_text(html, index_page(across, plots))
    if recurrences and across.suspects:
        outputs.write_table(recurrences, recurring_suspects, [across.suspects])
    if multiqc:
        outputs.write_text(multiqc, multiqc_json(across.outcomes))
    if pictures:
        folder = outputs.folder(pictures)
        for name in {*_PICTURES, *(f"{stem}.{format}" for stem in plots for format in FIGURE_FORMATS)}:
            outputs.discard(folder / name)
        for stem, plot in plots.items():
            for format in formats or ["png"]:
                if plot:
                    outputs.write_bytes(folder / f"{stem}.{format}", plot.file(format))
    outputs.write_table(table, comparison, across.outcomes)
