"""The report on one profile: a single HTML file that needs no network."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain

from signcore.analysis.analysis import Analysis
from signcore.analysis.settings import Settings
from signcore.analysis.stored import StoredAnalysis
from signcore.analysis.stored_predictions import judged
from signcore.evidence import SIGNIFICANT
from signcore.evidence.conflicts import Conflicts
from signcore.exact import Overlap, RepairBy
from signcore.exact.families import single
from signcore.exact.mics import MicResult
from signcore.exact.predict import Prediction
from signcore.exact.repair import RepairResult
from signcore.exact.suspects import Suspect
from signcore.found import Shown
from signcore.model import (
    DEFAULT_GUESS,
    MEANS,
    GuessInputs,
    Mic,
    Network,
    Profile,
    Repair,
    State,
    States,
    edge_count,
)
from signcore.notes import HARDLY_DIFFER, NO_OBSERVATION, NO_SIGN, OTHER_THRESHOLDS, Notes, versions_in
from signcore.report import graphviz
from signcore.report.gallery import plots_of
from signcore.report.pages import fill
from signcore.report.plot import Plot
from signcore.report.regions import region_views
from signcore.report.scenes import Scenes
from signcore.solve.deadline import DEFAULT_TIME_LIMIT
from signcore.write import shortfalls

# A page must stay small enough to mail and quick to open. The tables hold what it leaves out.
_MOST_ROWS = 1000
_MOST_PREDICTIONS = 3000
_MOST_LIKELY = 300
_MOST_REGULATORS = 100
_LEAST_GENES_TO_SHUFFLE = 10
_LIMITS = {name: f"--{name}" for name in ("max-size", "max-rows", "max-work", "time-limit")}


@dataclass(frozen=True)
class Extras:
    """What a report shows besides the MICs. None is what was not given."""

    data: Notes
    repairs: RepairResult | None = None
    repair_by: RepairBy | None = None
    prediction: Prediction | None = None
    predicted_by: RepairBy | None = None
    warnings: Sequence[str] = ()


def render_report(
    network: Network,
    profile: Profile,
    mics: Iterable[Mic],
    *,
    guess_inputs: GuessInputs = DEFAULT_GUESS,
    overlap: Overlap = "context",
    repairs: Sequence[Repair] | None = None,
    repairs_are_minimum: bool = False,
    predictions: Mapping[str, State] | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    states: States = 2,
    founded: bool = False,
) -> str:
    """Return the page. `time_limit` bounds the searches that find out how complete `mics` and `predictions` are."""
    settings = Settings(
        guess_inputs=guess_inputs, overlap=overlap, time_limit=time_limit or 0, states=states, founded=founded
    )
    analysis = StoredAnalysis(network, profile, settings)
    analysis.take(mics.families if isinstance(mics, MicResult) else map(single, mics))
    extras = Extras(analysis.data_notes)
    if repairs is not None:
        extras = replace(extras, repairs=RepairResult(tuple(repairs), repairs_are_minimum, None, "limit"))
    if predictions is not None:
        prediction, by, shortfall = judged(analysis, predictions, None)
        extras = replace(
            extras, prediction=prediction, predicted_by=by, warnings=[f"{shortfall}."] if shortfall else ()
        )
    return page(analysis, Scenes(analysis), plots_of(analysis, extras.data), extras)


def completeness(search: MicResult) -> str:
    if search.complete:
        return "The list of MICs is complete."
    size = search.complete_up_to_size
    more = "are" if search.stopped_by == "max-rows" else "may be"
    if not size:
        return f"The list of MICs is not complete: there {more} others of any size."
    return f"The list of MICs is not complete: it has all up to size {size}, and there {more} larger ones."


def page(analysis: Analysis, scenes: Scenes, drawn: Mapping[str, Plot], extras: Extras) -> str:
    signs, search, settings = analysis.case.observations, analysis.search, analysis.settings
    states = extras.prediction.states if extras.prediction else {}
    predicted = [(node, sign) for node, sign in states.items() if signs.get(node) != sign]
    likely = analysis.likely_signs
    by = (extras.predicted_by or settings.by) if states else None
    said_anyway = {*shortfalls.of_mics(analysis), *shortfalls.of_verdict(analysis)}
    in_other_words = (HARDLY_DIFFER, *((OTHER_THRESHOLDS, NO_SIGN, NO_OBSERVATION) if analysis.too_little else ()))
    said_anyway.update(warning for warning in extras.warnings if warning.endswith(in_other_words))
    return fill(
        "report.html",
        analysis=analysis,
        signs=signs,
        means=MEANS,
        complete=search.complete,
        completeness=completeness(search),
        how_to_go_on=_how_to_go_on(analysis),
        listed=None if analysis.mics is search else analysis.mics,
        warnings=[warning for warning in extras.warnings if warning not in said_anyway],
        edges=edge_count(analysis.network),
        plots=drawn,
        conflicts=_conflicts(analysis),
        significant=SIGNIFICANT,
        regulators=[one for one in analysis.regulators if one.score > 0 or one.q <= SIGNIFICANT][:_MOST_REGULATORS],
        suspects=_suspects_by_gene(analysis),
        changes=Counter(chain.from_iterable(extras.repairs.repairs if extras.repairs else ())).most_common(),
        settings=_settings(analysis, extras),
        readings=_readings(analysis, extras),
        fetched=versions_in(analysis.network_notes.origin.fetched, extras.data.origin.fetched),
        regions=region_views(analysis, scenes),
        can_draw=not graphviz.failure(),
        extras=extras,
        holdout=analysis.holdout(by),
        likely=sorted(
            likely.signs.keys() - analysis.profile.signs.keys() - analysis.network.gates,
            key=lambda node: (-round(likely.confidence[node], 9), node),
        ),
        predicted=sorted(predicted, key=lambda item: (item[0] not in signs, item[0])),
        most_rows=_MOST_ROWS,
        most_likely=_MOST_LIKELY,
        most_predictions=_MOST_PREDICTIONS,
    )


def _how_to_go_on(analysis: Analysis) -> str:
    """A stored list does not say which limit ended its search."""
    limit = None if isinstance(analysis, StoredAnalysis) else _LIMITS.get(str(analysis.search.stopped_by))
    return f"For more, search again with {f'a higher {limit}' if limit else 'higher limits'}."


def _conflicts(analysis: Analysis) -> Conflicts | None:
    verdict = analysis.verdict
    if verdict.consistent or not analysis.case.is_classic or verdict.in_network < _LEAST_GENES_TO_SHUFFLE:
        return None
    return analysis.plain_conflicts


def _suspects_by_gene(analysis: Analysis) -> list[tuple[Suspect, bool]]:
    """Each gene once, with its best score, and whether it is a member. The edges into a member tie with it."""
    members = {one.node: one for one in analysis.suspects if one.kind == "node"}
    best = members | {one.node: one for one in analysis.suspects if one.kind == "observation"}
    return [(one, one.node in members) for one in sorted(best.values(), key=lambda s: (-s.score, -s.mics, s.node))]


def _readings(analysis: Analysis, extras: Extras) -> dict[str, Shown]:
    return {what: one for what, one in (("data", extras.data.shown), ("network", analysis.network_notes.shown)) if one}


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        return ", ".join(map(str, value))
    return f"{value:g}" if isinstance(value, float) else str(value)


def _settings(analysis: Analysis, extras: Extras) -> list[tuple[str, str]]:
    data, settings = extras.data.found, analysis.settings
    values = {
        "Network": analysis.network_notes.file,
        "Data": data.file,
        "Least |log2 fold change|": data.min_lfc,
        "Largest adjusted p": data.max_padj,
        "Unchanged up to |log2 fold change|": data.unchanged,
        "Gene names from": data.id_column,
        "Fold changes from": data.lfc_column,
        "Test statistic from": data.stat_column,
        "Adjusted p from": data.padj_column,
        "Comparison": data.contrast,
        "Sheet": data.sheet,
        "Cell line": data.cell_line,
        "Direction": data.direction,
        "Reversed": data.reversed,
        "Control samples": data.control,
        "Treated samples": data.treatment,
        "Log2 taken": data.log2_taken,
        "Test": data.test,
        "Normalised by": data.normalised,
        "Genes tested": data.genes_tested,
        "Faint genes filtered": data.genes_filtered,
        "Paired by": data.paired_by,
        "Blocks with both groups": data.blocks,
        "Table": data.table,
        "Values from": data.values_from,
        "Statistics from": analysis.regulators.used,
        "States": settings.states,
        "Changes trace back to inputs": settings.founded,
        "Inputs guessed by": settings.guess_inputs,
        "Regions joined by": settings.overlap,
        "Repairs by": extras.repair_by,
        "Predictions under repairs by": extras.predicted_by,
        "Shuffles": settings.shuffles,
        "Seed": settings.seed,
    }
    return [(label, _shown(value)) for label, value in values.items() if value is not None]
