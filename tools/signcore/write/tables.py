"""The tables of the exact results."""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import groupby
from typing import TYPE_CHECKING

from signcore.analysis.analysis import Analysis
from signcore.exact.check import Verdict
from signcore.model import SIGN_TEXT, Network
from signcore.write.table import COUNT, FLAG, NAME, SIGN, WORD, Block, Ending, Row, Table, decimal, table

if TYPE_CHECKING:
    from signcore.exact.fit import FitResult
    from signcore.exact.repair import RepairResult

SCORE = decimal(".3f")
_RULES = {
    1: "it activates itself",
    2: "an edge of unknown sign can explain it",
    3: "observed regulators push it both ways",
    4: "an observed regulator explains it",
    5: "it is unobserved and regulates only inputs",
    6: "an unobserved input regulates it and otherwise only inputs",
}


def verdict_word(verdict: Verdict) -> str:
    return "consistent" if verdict.consistent else "inconsistent"


def _of_families(analysis: Analysis) -> Ending:
    return Ending(analysis.has_every_mic, (analysis.profile.name,) if analysis.was_stopped else None)


def _of_mics(analysis: Analysis) -> Ending:
    ending = _of_families(analysis)
    return ending._replace(complete=ending.complete and analysis.spelt_out.complete)


def _of_nodes(analysis: Analysis) -> Ending:
    return Ending(analysis.has_every_mic, () if analysis.was_stopped else None)


def _of_suspects(analysis: Analysis) -> Ending:
    complete, stand_in = _of_families(analysis)
    return Ending(complete, stand_in and (*stand_in, *[None] * 8, complete))


def _of_repairs(named: tuple[str, "RepairResult"]) -> Ending:
    name, result = named
    return Ending(result.complete, None if result.complete or result.size == 0 else (name,))


def _of_predictions(analysis: Analysis) -> Ending:
    complete = analysis.prediction.complete
    return Ending(complete, None if complete else (analysis.profile.name,))


def _of_fits(result: "FitResult") -> Ending:
    """The best fit of a stopped search may be to change nothing."""
    number = 1 if result.fits else None
    return Ending(result.complete, None if result.complete else (number, None, None, None, None, _mark(result.optimal)))


def _mark(is_proved: bool) -> str:
    return "proved" if is_proved else "unproved"


@table(profile=NAME, min_lfc=decimal("g"), max_padj=decimal("g"), up=COUNT, down=COUNT, in_network=COUNT)
def sweep(counts: Iterable[Row]) -> Iterator[Block]:
    yield (), counts


@table(source=NAME, target=NAME, references=NAME)
def references(network: Network) -> Iterator[Block]:
    yield (), ((*edge, text) for edge, text in sorted(network.references.items()))


@table(profile=NAME, verdict=WORD, observed=COUNT, in_network=COUNT)
def check(analysis: Analysis) -> Iterator[Block]:
    verdict = analysis.verdict
    yield (analysis.profile.name,), [(verdict_word(verdict), verdict.observed, verdict.in_network)]


@table(profile=NAME, node=NAME, sign=SIGN, input=COUNT)
def witness(analysis: Analysis) -> Iterator[Block]:
    profile, signs = analysis.profile, analysis.verdict.witness or {}
    yield (profile.name,), ((node, sign, 1 if node in profile.inputs else None) for node, sign in signs.items())


@table(node=NAME, rule=COUNT, reason=WORD)
def reasons(analysis: Analysis) -> Iterator[Block]:
    yield (), ((node, rule, _RULES[rule]) for node, rule in analysis.reduction.freed.items())


@table(_of_mics, profile=NAME, mic=COUNT, size=COUNT, node=NAME, sign=SIGN)
def mics(analysis: Analysis) -> Iterator[Block]:
    name, member = analysis.profile.name, cache(lambda node: _signed(node, analysis))
    for number, mic in enumerate(analysis.mics, 1):
        yield (name, number, len(mic)), map(member, mic)


@table(_of_families, profile=NAME, family=COUNT, size=COUNT, mics=COUNT, slot=COUNT, node=NAME, sign=SIGN)
def families(analysis: Analysis) -> Iterator[Block]:
    members = cache(lambda position, slot: [(position, *_signed(node, analysis)) for node in slot])
    for number, family in enumerate(analysis.search.families, 1):
        rows = [row for position, slot in enumerate(family.slots, 1) for row in members(position, slot)]
        yield (analysis.profile.name, number, family.size, family.count), rows


@table(_of_mics, profile=NAME, mic=COUNT, size=COUNT, members=NAME, explanation=NAME)
def explanations(analysis: Analysis) -> Iterator[Block]:
    for number, mic in enumerate(analysis.spelt_out, 1):
        yield (analysis.profile.name, number, len(mic)), [(", ".join(mic), " ".join(analysis.explanation(mic)))]


@table(_of_families, profile=NAME, region=COUNT, mics=COUNT, node=NAME, role=WORD, sign=SIGN)
def regions(analysis: Analysis) -> Iterator[Block]:
    name, seen = analysis.profile.name, analysis.case.observations
    for number, region in enumerate(analysis.regions, 1):
        for role, nodes in (("member", region.members), ("regulator", region.regulators)):
            yield (name, number, region.count), [(node, role, seen.get(node)) for node in nodes]


@table(_of_nodes, node=NAME, sign=SIGN, role=WORD, region=COUNT, mics=COUNT, score=decimal(""))
def region_nodes(analysis: Analysis) -> Iterator[Block]:
    yield (), region_node_rows(analysis)


def region_node_rows(analysis: Analysis) -> Iterator[Row]:
    """A regulator of several regions is listed with the first."""
    places: dict[str, tuple[str, int]] = {}
    for number, region in enumerate(analysis.regions, 1):
        places |= dict.fromkeys(region.members, ("member", number))
        for node in region.regulators:
            places.setdefault(node, ("regulator", number))
    counts = {one.node: (one.mics, round(one.score, 3)) for one in analysis.suspects if one.kind == "node"}
    for node, place in sorted(places.items()):
        yield *_signed(node, analysis), *place, *counts.get(node, (0, 0.0))


@table(
    _of_suspects,
    profile=NAME, kind=WORD, rank=COUNT, source=NAME, node=NAME, sign=SIGN, score=SCORE, families=COUNT, mics=COUNT,
    complete=FLAG, references=NAME,
)  # fmt: skip
def suspects(analysis: Analysis) -> Iterator[Block]:
    complete = analysis.has_every_mic
    for kind, same_kind in groupby(analysis.suspects, key=lambda suspect: suspect.kind):
        rows = []
        for rank, one in enumerate(same_kind, 1):
            cited = analysis.network.references.get((one.source or "", one.node))
            rows.append((rank, one.source, one.node, one.sign, one.score, one.families, one.mics, complete, cited))
        yield (analysis.profile.name, kind), rows


@table(
    _of_repairs,
    profile=NAME, repair=COUNT, size=COUNT, action=WORD, source=NAME, node=NAME, sign=SIGN, minimum=WORD,
)  # fmt: skip
def named_repairs(named: tuple[str, "RepairResult"]) -> Iterator[Block]:
    name, result = named
    for number, repair in enumerate(result.repairs, 1):
        yield (name, number, result.size), [(*change, _mark(result.minimum)) for change in repair]


repairs: Table[Analysis] = named_repairs.of(lambda analysis: (analysis.profile.name, analysis.repairs))


@table(_of_predictions, profile=NAME, node=NAME, sign=SIGN, observed=SIGN)
def predictions(analysis: Analysis) -> Iterator[Block]:
    seen = analysis.case.observations
    yield (
        (analysis.profile.name,),
        ((node, state, seen.get(node)) for node, state in analysis.prediction.states.items()),
    )


@table(_of_fits, fit=COUNT, action=WORD, source=NAME, node=NAME, sign=WORD, optimal=WORD)
def fits(result: "FitResult") -> Iterator[Block]:
    for number, fit in enumerate(result.fits, 1):
        rows = [(action, source, node, SIGN_TEXT[sign] or "?") for action, source, node, sign in fit]
        yield (number,), [(*row, _mark(result.optimal)) for row in rows]


def _signed(node: str, analysis: Analysis) -> Row:
    return node, analysis.case.observations.get(node)
