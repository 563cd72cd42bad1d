"""Several data sets side by side: a page, and custom content for MultiQC."""

import html
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple
from urllib.parse import quote

from signcore.evidence import LEAST_DATA_SETS, SIGNIFICANT
from signcore.exact.recurring import Activation
from signcore.notes import versions_in
from signcore.read.stored import AuditRow
from signcore.report import plots
from signcore.report.heat_map import heat_map
from signcore.report.pages import fill
from signcore.report.plot import Plot
from signcore.write.comparison import Outcome, Recurring
from signcore.write.table import FLAG

if TYPE_CHECKING:
    from signcore.evidence.proposals import Extension
    from signcore.report.proposals import Proposals

TITLES = {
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
    "agreement_p": "Agreement p",
    "top_regulator": "Top regulator",
    "top_regulator_sign": "Its direction",
    "top_regulator_q": "Its q",
    "too_little_to_tell": "Too little to tell",
    "groups_hardly_differ": "Groups hardly differ",
}
_MOST_ROWS = 300
_PLOTTED_EDGES = 15
_LEAST_SCORE = 0.8


@dataclass(frozen=True)
class OfNetwork:
    """What the data sets of one network say of its edges. None is what was not given."""

    audit: Sequence[AuditRow] | None
    extension: "Extension | None"
    name: str = ""

    @cached_property
    def audited(self) -> list[AuditRow]:
        """The edges to show: those with the best scores, the contradicted ones first."""
        ordered = sorted(self.audit or (), key=lambda edge: -edge.score)
        firm = [edge for edge in ordered if edge.score >= _LEAST_SCORE or edge.is_likely_wrong]
        contradicted, unsigned = [edge for edge in firm if edge.sign], [edge for edge in firm if not edge.sign]
        return contradicted[: _MOST_ROWS // 2] + unsigned[: _MOST_ROWS // 2]

    @cached_property
    def proposals(self) -> "Proposals | None":
        if not (self.extension and self.extension.edges):
            return None
        from signcore.report.proposals import proposals_of

        return proposals_of(self.extension)


class Across(NamedTuple):
    """What is known across the data sets. None is what was not given."""

    outcomes: Sequence[Outcome]
    suspects: Recurring | None
    activations: Sequence[Activation] | None
    networks: Sequence[OfNetwork]

    @property
    def by_ending(self) -> dict[str, OfNetwork]:
        """If there are several networks, their sections and pictures are numbered."""
        if len(self.networks) == 1:
            return {"": self.networks[0]}
        return {f"_{number}": network for number, network in enumerate(self.networks, 1)}


class _Part(NamedTuple):
    """What the page shows of one network."""

    ending: str
    name: str
    members: Sequence[str]
    audit: Sequence[AuditRow] | None
    audited: Sequence[AuditRow]
    extension: "Extension | None"
    proposals: "Proposals | None"
    has_too_few: bool


def overall_plots(across: Across) -> dict[str, Plot | None]:
    """By the stems of their files. None is where there is nothing to draw."""
    found = {"regulators": heat_map(across.activations or (), [one.name for one in across.outcomes])}
    for ending, network in across.by_ending.items():
        doubtful = [edge for edge in network.audited if edge.sign and edge.disagree][:_PLOTTED_EDGES]
        found[f"audit{ending}"] = plots.doubtful_edges(doubtful) if doubtful else None
        found[f"proposals{ending}"] = network.proposals.sheet if network.proposals else None
    return found


def _part(ending: str, network: OfNetwork, outcomes: Sequence[Outcome]) -> _Part:
    extension = network.extension
    names = [one.name for one in outcomes if not one.error]
    members = [one for one in names if one in extension.data_sets] if ending and extension else []
    # With so few, `run` does not try, and the page is the same whether `extend` was asked or not.
    has_too_few = len(members or names) < LEAST_DATA_SETS and not (extension and extension.test)
    shown = None if has_too_few else extension
    return _Part(ending, network.name, members, network.audit, network.audited, shown, network.proposals, has_too_few)


def index_page(across: Across, drawn: Mapping[str, Plot | None]) -> str:
    data_sets, suspects = across.outcomes, across.suspects
    networks = [_part(ending, network, data_sets) for ending, network in across.by_ending.items()]
    recurring = [one for one in (suspects.suspects if suspects else ()) if len(one.data_sets) > 1]
    members = {one.node: one for one in recurring if one.kind == "node"}
    others = [one for one in recurring if one.kind == "observation" and one.node not in members]
    kinds = {"node": list(members.values()), "observation": others}
    return fill(
        "index.html",
        data_sets=data_sets,
        verdicts=[one.findings.verdict for one in data_sets],
        links={one.name: quote(one.link) for one in data_sets if one.link},
        partial=suspects.partial if suspects else (),
        untold=sum(one.findings.too_little_to_tell is not None for one in data_sets),
        faint=[one.name for one in data_sets if one.findings.groups_hardly_differ],
        recurring=None if suspects is None else kinds,
        tested=[p for one in data_sets if (p := one.findings.agreement_p)],
        significant=SIGNIFICANT,
        plots={name: plot for name, plot in drawn.items() if plot},
        networks=networks,
        network_of={member: network for network in networks for member in network.members},
        least_score=_LEAST_SCORE,
        proposed=suspects.proposed if suspects else {},
        data_sets_needed=LEAST_DATA_SETS,
        most_rows=_MOST_ROWS,
        fetched=versions_in(*(one.fetched for one in data_sets)),
    )


def multiqc_json(data_sets: Sequence[Outcome]) -> str:
    """MultiQC puts names and values into its page as they come, so they are escaped here."""

    def safe(value: object) -> object:
        if isinstance(value, bool):
            return FLAG.text(value)
        return html.escape(value) if isinstance(value, str) else value

    def cells(outcome: Outcome) -> dict[str, object]:
        found = outcome.findings._asdict()
        return {column: safe(found[column]) for column in TITLES if found[column] is not None}

    content = {
        "id": "signcore",
        "section_name": "signcore",
        "description": "Agreement of expression data with a signed network. A MIC is a minimal inconsistent core.",
        "plot_type": "table",
        "pconfig": {"id": "signcore_table", "title": "signcore", "col1_header": "Data set"},
        "headers": {
            column: {"title": title, "format": "{:.2g}" if column.endswith(("_p", "_q")) else "{:,.0f}"}
            for column, title in TITLES.items()
        },
        "data": {safe(one.name): cells(one) for one in data_sets},
    }
    return json.dumps(content, indent=1, default=str) + "\n"
