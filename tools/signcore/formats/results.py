"""The columns and rows of the result tables."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from itertools import groupby
from typing import TYPE_CHECKING, TypeAlias

from signcore.formats.names import to_cell
from signcore.formats.writers import SIGN_TEXT
from signcore.model import Change, Profile, Repair, Sign

if TYPE_CHECKING:
    from signcore.analyses.check import Verdict
    from signcore.analyses.merge import Region
    from signcore.analyses.reduce import Reduction
    from signcore.analyses.suspects import Suspect

Row: TypeAlias = tuple[object, ...]

VERDICT_COLUMNS = ("profile", "verdict", "observed", "in_network")
WITNESS_COLUMNS = ("profile", "node", "sign", "input")
REASON_COLUMNS = ("node", "rule", "reason")
REGION_COLUMNS = ("profile", "region", "mics", "node", "role", "sign")
SUSPECT_COLUMNS = ("profile", "kind", "rank", "source", "node", "sign", "score", "families", "mics")
EXPLANATION_COLUMNS = ("profile", "mic", "size", "members", "explanation")
REPAIR_COLUMNS = ("profile", "repair", "size", "action", "source", "node", "sign", "minimum")
PREDICTION_COLUMNS = ("profile", "node", "sign", "observed")

_RULES = {
    1: "it activates itself",
    2: "an edge of unknown sign can explain it",
    3: "observed regulators push it both ways",
    4: "an observed regulator explains it",
    5: "it is unobserved and regulates only inputs",
    6: "an unobserved input regulates it and otherwise only inputs",
}


def verdict_word(verdict: "Verdict") -> str:
    return "consistent" if verdict.consistent else "inconsistent"


def verdict_row(verdict: "Verdict", profile: Profile) -> Row:
    return to_cell(profile.name), verdict_word(verdict), verdict.observed, verdict.in_network


def witness_rows(verdict: "Verdict", profile: Profile) -> Iterator[Row]:
    for node, sign in (verdict.witness or {}).items():
        yield to_cell(profile.name), to_cell(node), SIGN_TEXT[sign], "1" if node in profile.inputs else ""


def reason_rows(reduction: "Reduction") -> Iterator[Row]:
    return ((to_cell(node), rule, _RULES[rule]) for node, rule in reduction.freed.items())


def region_rows(regions: Iterable["Region"], profile: Profile) -> Iterator[Row]:
    for number, region in enumerate(regions, 1):
        for role, nodes in (("member", region.members), ("regulator", region.regulators)):
            for node in nodes:
                sign = SIGN_TEXT[profile.signs.get(node)]
                yield to_cell(profile.name), number, len(region.mics), to_cell(node), role, sign


def suspect_rows(suspects: Iterable["Suspect"], profile: Profile) -> Iterator[Row]:
    for kind, same_kind in groupby(suspects, key=lambda suspect: suspect.kind):
        for rank, one in enumerate(same_kind, 1):
            names = to_cell(one.source or ""), to_cell(one.node), SIGN_TEXT[one.sign]
            yield to_cell(profile.name), kind, rank, *names, f"{one.score:.3f}", one.families, one.mics


def repair_rows(repairs: Iterable[Repair], name: str, minimum: bool) -> Iterator[Row]:
    mark = "proved" if minimum else "unproved"

    @cache
    def cells(change: Change) -> str:  # Thousands of repairs share most of their changes.
        return "\t".join(
            (change.action, to_cell(change.source or ""), to_cell(change.node), SIGN_TEXT[change.sign], mark)
        )

    for number, repair in enumerate(repairs, 1):
        start = f"{to_cell(name)}\t{number}\t{len(repair)}"
        yield from ((start, cells(change)) for change in repair)


def prediction_rows(signs: Mapping[str, Sign], profile: Profile) -> Iterator[Row]:
    for node, sign in signs.items():
        yield to_cell(profile.name), to_cell(node), SIGN_TEXT[sign], SIGN_TEXT[profile.signs.get(node)]
