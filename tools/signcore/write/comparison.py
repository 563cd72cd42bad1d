"""The tables that put several data sets side by side."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from signcore.exact.recurring import Recurrence
from signcore.found import Version
from signcore.notes import versions_in
from signcore.write.evidence import PROBABILITY
from signcore.write.summary import Facts, of_versions
from signcore.write.table import COUNT, FLAG, NAME, SIGN, WORD, Block, table
from signcore.write.tables import SCORE

if TYPE_CHECKING:
    from signcore.evidence.proposals import ProposedEdge


class Findings(NamedTuple):
    """A data set's row in the comparison. None is what is not known, or not proved."""

    verdict: str | None
    observed: int | None = None
    in_network: int | None = None
    mics: int | None = None
    families: int | None = None
    regions: int | None = None
    complete: bool | None = None
    complete_up_to_size: int | None = None
    top_suspect: str | None = None
    repair_size: int | None = None
    predicted: int | None = None
    agreement_p: float | None = None
    top_regulator: str | None = None
    top_regulator_sign: str | None = None
    top_regulator_q: float | None = None
    too_little_to_tell: str | None = None
    groups_hardly_differ: bool | None = None


class Reach(NamedTuple):
    """How far the families go, on which the suspects rest."""

    families_found: int | None = None
    mics_in_families: int | None = None
    families_complete: bool | None = None
    families_complete_up_to_size: int | None = None


class Outcome(NamedTuple):
    """How the analysis of one data set ended."""

    name: str
    findings: Findings
    reach: Reach = Reach()
    error: str | None = None
    link: str | None = None
    warnings: Sequence[str] = ()
    fetched: Sequence[Version] = ()

    @property
    def has_every_mic(self) -> bool:
        return bool(self.findings.complete or self.reach.families_complete)


def failed(name: str, error: str) -> Outcome:
    return Outcome(name, Findings("failed"), error=error)


def outcome_of(name: str, entry: Mapping[str, object], warnings: Sequence[str] = ()) -> Outcome:
    """From a data set's entry in a summary. A stored one may have been edited, and no text may pass as a number."""

    def number(key: str) -> Any:
        return fact if isinstance(fact := entry.get(key), int | float) else None

    def text(key: str) -> str | None:
        return None if entry.get(key) is None else str(entry[key])

    findings = Findings._make(text(key) if kind in (NAME, WORD) else number(key) for key, kind in _COLUMNS.items())
    if findings.top_regulator_sign not in ("+", "-", "?"):
        findings = findings._replace(top_regulator_sign=None)
    # A cell cannot say "at most" or "at least". The entries of `compare` and `run` have only the proved counts.
    is_sifted = "warnings" in entry
    if not entry.get("repair_is_minimum", is_sifted):
        findings = findings._replace(repair_size=None)
    if not entry.get("predictions_complete", is_sifted):
        findings = findings._replace(predicted=None)
    reach = Reach._make(map(number, Reach._fields))
    return Outcome(name, findings, reach, text("error"), None, warnings, versions_in(entry.get("fetched")))


def entry_of(outcome: Outcome) -> Facts:
    """Its entry in the summary of `compare` or `run`."""
    if outcome.error:
        return {"verdict": outcome.findings.verdict, "error": outcome.error, "warnings": list(outcome.warnings)}
    facts = {**outcome.findings._asdict(), **outcome.reach._asdict(), **of_versions(outcome.fetched)}
    return {**facts, "warnings": list(outcome.warnings)}


_COLUMNS = {
    "verdict": NAME,
    **dict.fromkeys(("observed", "in_network", "mics", "families", "regions"), COUNT),
    "complete": FLAG,
    "complete_up_to_size": COUNT,
    "top_suspect": NAME,
    "repair_size": COUNT,
    "predicted": COUNT,
    "agreement_p": PROBABILITY,
    "top_regulator": NAME,
    "top_regulator_sign": WORD,
    "top_regulator_q": PROBABILITY,
    "too_little_to_tell": NAME,
    "groups_hardly_differ": FLAG,
}


@table(profile=NAME, **_COLUMNS)
def comparison(outcome: Outcome) -> Iterator[Block]:
    yield (outcome.name,), [tuple(outcome.findings)]


class Recurring(NamedTuple):
    suspects: Sequence[Recurrence]
    partial: Sequence[str]
    """The data sets that failed, or of which not every MIC is known."""
    proposals: Sequence["ProposedEdge"] = ()

    @property
    def proposed(self) -> dict[str, tuple[int, "ProposedEdge"]]:
        """By node, the best proposal into it that would explain a conflict, and its rank."""
        best: dict[str, tuple[int, ProposedEdge]] = {}
        for rank, edge in enumerate(self.proposals, 1):
            if edge.conflicts:
                best.setdefault(edge.target, (rank, edge))
        return best


# `complete` is a plain column here, since released columns keep their places.
@table(
    kind=NAME, source=NAME, node=NAME, data_sets=COUNT, score=SCORE, complete=FLAG,
    proposed_regulator=NAME, proposed_sign=SIGN, proposed_rank=COUNT, proposed_conflicts=COUNT,
)  # fmt: skip
def recurring_suspects(found: Recurring) -> Iterator[Block]:
    proposed = {node: (edge.source, edge.sign, rank, edge.conflicts) for node, (rank, edge) in found.proposed.items()}
    blanks = (None,) * 4
    for one in found.suspects:
        suspect = one.kind, one.source or None, one.node, len(one.data_sets), one.score
        yield (), [(*suspect, not found.partial, *proposed.get(one.node, blanks))]
    if found.partial and not found.suspects:
        yield (), [(None, None, None, None, None, False, *blanks)]
