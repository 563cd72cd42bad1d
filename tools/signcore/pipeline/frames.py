"""An analysis's tables as DataFrames."""

import pandas as pd

from signcore.analysis.analysis import Analysis
from signcore.errors import require_choice
from signcore.notes import warn
from signcore.pipeline.folder import PROFILES, TABLES, profile_named
from signcore.write import evidence, shortfalls, summary, tables

_TABLES = {**TABLES, "explanations": tables.explanations, "witness": tables.witness}
TABLE_NAMES = (*PROFILES, *_TABLES, "audit")


def frame_of(analysis: Analysis, name: str) -> pd.DataFrame:
    require_choice("the table", name, TABLE_NAMES)
    if name in PROFILES:
        table, profiles = profile_named(name, analysis)
        return table.frame(profiles)
    frame = evidence.audit.frame([analysis.audit]) if name == "audit" else _TABLES[name].frame([analysis])
    facts, warnings = _how_it_ended(analysis, name)
    frame.attrs.update(facts.items())
    warn(warnings)
    return frame


def _how_it_ended(analysis: Analysis, table: str) -> tuple[summary.Facts, list[str]]:
    by = analysis.settings.by
    match table:
        case "check":
            return summary.of_verdict(analysis), shortfalls.of_verdict(analysis)
        case "mics" | "explanations" | "families" | "regions" | "regions_nodes" | "suspects":
            result = analysis.mics if table in ("mics", "explanations") else analysis.search
            warnings = shortfalls.of_mics(analysis, result) + shortfalls.of_verdict(analysis)
            return summary.of_mics(analysis, result), warnings
        case "repairs":
            repairs = analysis.repairs
            return summary.of_repairs(repairs, by), shortfalls.of_repairs(analysis.profile.name, repairs, by)
        case "predictions":
            return summary.of_prediction(analysis, analysis.prediction, by), shortfalls.of_prediction(analysis)
        case "agreement":
            return summary.of_agreement(analysis), shortfalls.of_agreement(analysis)
        case "regulators":
            return summary.of_regulators(analysis), shortfalls.of_regulators(analysis)
        case "likely_signs":
            return summary.of_likely_signs(analysis), shortfalls.of_likely_signs(analysis)
        case "audit":
            return summary.of_audit(analysis.audit), shortfalls.of_audit(analysis.audit)
    return {}, []
