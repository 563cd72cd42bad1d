"""The tables of the statistics."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import TYPE_CHECKING

from signcore.analysis.analysis import Analysis
from signcore.model import SIGN_TEXT
from signcore.write.table import COUNT, NAME, SIGN, WORD, Block, decimal, table
from signcore.write.tables import SCORE

if TYPE_CHECKING:
    from signcore.evidence.audit import Audit
    from signcore.evidence.proposals import Extension

PROBABILITY = decimal(".3g")
SIGN_OR_UNKNOWN = {**SIGN_TEXT, None: "?"}


@table(profile=NAME, in_network=COUNT, score=SCORE, expected=SCORE, p=PROBABILITY, reason=WORD)
def agreement(analysis: Analysis) -> Iterator[Block]:
    one = analysis.agreement
    yield (analysis.profile.name,), [(one.in_network, one.score, one.expected, one.p, one.reason)]


@table(
    profile=NAME, rank=COUNT, regulator=NAME, sign=WORD, score=SCORE, q=PROBABILITY, targets=COUNT, agree=COUNT,
    disagree=COUNT, observed=SIGN, mrna=WORD, agreeing=NAME, disagreeing=NAME, echo_of=NAME,
)  # fmt: skip
def regulators(analysis: Analysis) -> Iterator[Block]:
    rows, echo_of = [], analysis.regulators.echo_of
    for rank, (name, sign, score, q, targets, agree, disagree, observed, mrna) in enumerate(analysis.regulators, 1):
        counts, names = (targets, len(agree), len(disagree)), (", ".join(agree) or None, ", ".join(disagree) or None)
        rows.append((rank, name, SIGN_OR_UNKNOWN[sign], score, q, *counts, observed, mrna, *names, echo_of.get(name)))
    yield (analysis.profile.name,), rows


@table(profile=NAME, node=NAME, sign=SIGN, observed=SIGN, confidence=SCORE)
def likely_signs(analysis: Analysis) -> Iterator[Block]:
    likely, profile = analysis.likely_signs, analysis.profile
    rows = ((node, sign, profile.signs.get(node), likely.confidence[node]) for node, sign in likely.signs.items())
    yield (profile.name,), rows


@table(
    rank=COUNT, source=NAME, target=NAME, sign=WORD, suggested=SIGN, confidence=SCORE, agree=COUNT, disagree=COUNT,
    score=SCORE, references=NAME,
)  # fmt: skip
def audit(result: "Audit") -> Iterator[Block]:
    rows = zip_longest(result.edges, result.scores, result.references)
    for rank, ((source, target, sign, *rest), score, references) in enumerate(rows, 1):
        yield (rank,), [(source, target, SIGN_OR_UNKNOWN[sign], *rest, score, references or None)]


@table(rank=COUNT, source=NAME, target=NAME, sign=SIGN, score=SCORE, like=NAME, conflicts=COUNT, group=NAME)
def proposed_edges(result: "Extension") -> Iterator[Block]:
    for rank, (source, target, sign, score, like, conflicts, group) in enumerate(result, 1):
        yield (rank,), [(source, target, sign, score, ", ".join(like), conflicts, group)]
