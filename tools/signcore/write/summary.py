"""The summary: the one place where results become a dictionary."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, TypeAlias

from signcore import __version__
from signcore.analysis.analysis import Analysis
from signcore.exact.mics import MicResult
from signcore.model import SIGN_TEXT
from signcore.notes import versions_in
from signcore.write.evidence import PROBABILITY, SIGN_OR_UNKNOWN
from signcore.write.tables import verdict_word

if TYPE_CHECKING:
    from signcore.evidence.audit import Audit
    from signcore.evidence.proposals import Extension
    from signcore.exact.fit import FitResult
    from signcore.exact.predict import Prediction
    from signcore.exact.repair import RepairResult

Facts: TypeAlias = dict[str, object]


def document(tool: str, settings: Mapping[str, object], parts: Mapping[str, object], warnings: Sequence[str]) -> Facts:
    return {"version": __version__, "tool": tool, "settings": settings, **parts, "warnings": warnings}


def of_verdict(analysis: Analysis) -> Facts:
    return {"verdict": verdict_word(analysis.verdict), "too_little_to_tell": analysis.too_little}


def of_mics(analysis: Analysis, result: MicResult | None = None) -> Facts:
    """Of the table of MICs, unless another result is given."""
    result = result or analysis.mics
    facts = {
        "mics": result.count,
        "families": len(result.families),
        "complete": result.complete,
        "complete_up_to_size": result.complete_up_to_size,
        "stopped_by": result.stopped_by,
        **_of_families(analysis),
    }
    if analysis.members_wanted:
        facts.update(containing=analysis.members_wanted, in_no_mic=analysis.in_no_mic)
    return facts


def _of_families(analysis: Analysis) -> Facts:
    """Families, regions and suspects may go further than the table of MICs."""
    return {
        "families_found": len(analysis.families),
        "mics_in_families": analysis.mic_count,
        "families_complete": analysis.search.complete,
        "families_complete_up_to_size": analysis.search.complete_up_to_size,
    }


def of_repairs(result: "RepairResult", by: str | None) -> Facts:
    shared = None
    if result.in_every_repair is not None:
        shared = [{**one._asdict(), "sign": SIGN_TEXT[one.sign] or None} for one in result.in_every_repair]
    return {
        "repair_by": by,
        "repair_size": result.size,
        "repair_is_minimum": result.minimum and bool(result.repairs),
        "repairs": len(result.repairs) if result.size else 0,
        "repairs_complete": result.complete,
        "repairs_stopped_by": result.stopped_by,
        "in_every_repair": shared,
    }


def of_prediction(analysis: Analysis, prediction: "Prediction", by: str | None) -> Facts:
    has_count = prediction.complete and (prediction.repair_size is not None or bool(prediction.states))
    return {
        "predicted_by": by,
        "predicted": analysis.newly_predicted(prediction) if has_count else None,
        "overturned": analysis.overturned(prediction),
        "predictions_complete": prediction.complete,
        "assumed_repair_size": prediction.repair_size,
    }


def of_stored_repairs(result: "RepairResult") -> Facts:
    """Only what a table of repairs can say."""
    facts = of_repairs(result, None)
    return {key: facts[key] for key in ("repair_size", "repair_is_minimum", "repairs_complete")}


def of_stored_prediction(analysis: Analysis, prediction: "Prediction") -> Facts:
    facts = of_prediction(analysis, prediction, None)
    return {key: facts[key] for key in ("predicted", "predictions_complete")}


def of_fits(result: "FitResult") -> Facts:
    shared = None
    if result.in_every_fit is not None:
        shared = [{**one._asdict(), "sign": SIGN_OR_UNKNOWN[one.sign]} for one in result.in_every_fit]
    return {
        "misfit_before": result.misfit_before,
        "misfit": result.misfit,
        "cost": result.cost,
        "fit_is_optimal": result.optimal,
        "fits": len(result.fits),
        "fits_complete": result.complete,
        "fits_stopped_by": result.stopped_by,
        "in_every_fit": shared,
    }


def of_agreement(analysis: Analysis) -> Facts:
    p, reason = analysis.agreement.p, analysis.agreement.reason
    return {
        "agreement_p": None if p is None else float(PROBABILITY.text(p)),
        "no_agreement_because": reason,
        "used": analysis.agreement.used,
        "groups_hardly_differ": analysis.profile.groups_hardly_differ,
    }


def of_regulators(analysis: Analysis) -> Facts:
    """The top regulator is named only if it stands out from chance."""
    ranking = analysis.regulators
    top = next(iter(ranking.supported), None)
    return {
        "used": ranking.used,
        "background": ranking.background,
        "supported_regulators": None if ranking.reason else len(ranking.supported),
        "top_regulator": top.name if top else None,
        "top_regulator_sign": SIGN_OR_UNKNOWN[top.sign] if top else None,
        "top_regulator_q": top.q if top else None,
        "singled_out": ranking.singled_out is not None,
        "no_regulators_because": ranking.reason,
        "groups_hardly_differ": ranking.groups_hardly_differ,
    }


def of_likely_signs(analysis: Analysis) -> Facts:
    reason = analysis.likely_signs.reason
    return {
        "likely_signs": None if reason else analysis.likely_count(0),
        "likely_signs_at_90_percent": None if reason else analysis.likely_count(0.9),
        "no_likely_signs_because": reason,
    }


def of_audit(audit: "Audit") -> Facts:
    contradicted = sum(edge.sign is not None for edge in audit)
    return {
        "edges_tested": audit.tested,
        "edges_contradicted": None if audit.reason else contradicted,
        "signs_suggested": None if audit.reason else len(audit.edges) - contradicted,
        "no_audit_because": audit.reason,
        "wrong_share": None if audit.wrong_share is None else round(audit.wrong_share, 3),
    }


def of_extension(extension: "Extension") -> Facts:
    return {
        "edges_proposed": len(extension.edges),
        "no_proposals_because": extension.reason,
        "self_test": extension.test_figures,
    }


def of_report(analysis: Analysis) -> Facts:
    from signcore.exact.suspects import first_suspects

    return {
        "verdict": verdict_word(analysis.verdict),
        "mics": analysis.mics.count,
        "families": len(analysis.mics.families),
        "regions": len(analysis.regions),
        "complete": analysis.mics.complete,
        "complete_up_to_size": analysis.mics.complete_up_to_size,
        "top_suspect": next((one.node for one in first_suspects(analysis.suspects)), None),
        **_of_families(analysis),
        **of_agreement(analysis),
        **of_regulators(analysis),
        **of_verdict(analysis),
        **of_versions(analysis.network_notes.origin.fetched, analysis.data_notes.origin.fetched),
    }


def of_versions(*lists: object) -> Facts:
    versions = versions_in(*lists)
    return {"fetched": versions} if versions else {}


def of_run(analysis: Analysis) -> Facts:
    by = analysis.settings.by
    return {
        **analysis.data_notes.facts,
        **of_mics(analysis),
        **of_repairs(analysis.repairs, by),
        **of_prediction(analysis, analysis.prediction, by),
        **of_report(analysis),
    }
