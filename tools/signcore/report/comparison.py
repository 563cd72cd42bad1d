"""Several data sets side by side: a table, a page, and custom content for MultiQC."""

import html
import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from urllib.parse import quote

from signcore.analyses.compare import Recurrence
from signcore.formats.names import to_cell
from signcore.report.pages import fill

COLUMNS = {
    "verdict": "Verdict",
    "observed": "Observed",
    "in_network": "In network",
    "mics": "MICs",
    "families": "Families",
    "regions": "Regions",
    "complete": "List complete",
    "complete_up_to_size": "Complete up to size",
    "top_suspect": "Top suspect",
    "repair_size": "Repair size",
    "predicted": "Predicted",
}
RECURRENCE_COLUMNS = ("kind", "source", "node", "data_sets", "score")
_MOST_ROWS = 300


@dataclass(frozen=True)
class DataSet:
    name: str
    facts: Mapping[str, object]
    """Its entry in the summary of `report`; or the verdict `failed`, and an `error`."""
    link: str | None = None
    warnings: Sequence[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        if self.facts.get("repair_is_minimum") is False:  # A table's cell cannot say "at most".
            object.__setattr__(self, "facts", {**self.facts, "repair_size": None})


def table_rows(data_sets: Sequence[DataSet]) -> Iterator[list[str]]:
    for one in data_sets:
        yield [to_cell(one.name), *(to_cell(_text(one.facts.get(column))) for column in COLUMNS)]


def recurrence_rows(suspects: Sequence[Recurrence]) -> Iterator[tuple[object, ...]]:
    for one in suspects:
        yield to_cell(one.kind), to_cell(one.source), to_cell(one.node), len(one.data_sets), f"{one.score:.3f}"


def index_page(data_sets: Sequence[DataSet], suspects: Sequence[Recurrence] | None) -> str:
    kinds = {
        kind: [one for one in suspects or () if one.kind == kind and len(one.data_sets) > 1]
        for kind in ("node", "edge", "observation")
    }
    return fill(
        "index.html",
        data_sets=data_sets,
        verdicts=[one.facts.get("verdict") for one in data_sets],
        links={one.name: quote(one.link) for one in data_sets if one.link},
        partial=[one.name for one in data_sets if not one.facts.get("complete")],
        recurring=None if suspects is None else kinds,
        most_rows=_MOST_ROWS,
    )


def multiqc_json(data_sets: Sequence[DataSet]) -> str:
    """MultiQC puts names and values into its page as they come, so they are escaped here."""

    def safe(value: object) -> object:
        return html.escape(_text(value)) if isinstance(value, str | bool) else value

    content = {
        "id": "signcore",
        "section_name": "signcore",
        "description": "Agreement of expression data with a signed network. A MIC is a minimal inconsistent core.",
        "plot_type": "table",
        "pconfig": {"id": "signcore_table", "title": "signcore", "col1_header": "Data set"},
        "headers": {column: {"title": title, "format": "{:,.0f}"} for column, title in COLUMNS.items()},
        "data": {
            safe(one.name): {c: safe(one.facts[c]) for c in COLUMNS if one.facts.get(c) is not None}
            for one in data_sets
        },
    }
    return json.dumps(content, indent=1, default=str) + "\n"


def _text(value: object) -> str:
    return "" if value is None else str(value).lower() if isinstance(value, bool) else str(value)
