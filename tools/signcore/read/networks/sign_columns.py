"""Which columns of an edge table hold the signs, and what their cells mean."""

import math
import re
from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

from signcore.model import Sign
from signcore.read.networks import dialects
from signcore.read.networks.dialects import DIRECTIONS, FLAGS, NUMERIC_SIGNS, REVERSALS, SIGNS, WAYS
from signcore.read.networks.listing import Listing
from signcore.read.networks.relations import Arrows, Meaning, NoSign, Relations, flagged_sign, joined, words_of
from signcore.read.text.names import plain_minus
from signcore.read.text.table import Header, cell, key

EdgeRow: TypeAlias = tuple[int | None, list[str]]

NO_VALUE = ("", "na", "n/a", "#n/a", "<na>", "nan", "none", "null")
NO_WEIGHT = re.compile(r"^strand$|hash|id$|logp|distance|position|offset")
_TICKS = {**FLAGS, "x": True, **dict.fromkeys(NO_VALUE, False)}


@dataclass(frozen=True)
class Column:
    place: int
    name: str
    values: frozenset[str]
    """The distinct cells that are filled."""

    @property
    def title(self) -> str:
        return self.name or f"column {self.place + 1}"

    @cached_property
    def numbers(self) -> set[float]:
        return {found for found in map(number, self.values) if found is not None}

    @property
    def flagged(self) -> Sign | None:
        """The sign that this column ticks, if it is one such as `is_inhibitory`."""
        sign = flagged_sign(self.name)
        return sign if sign and all(text.lower() in _TICKS for text in self.values) else None

    @property
    def has_tick(self) -> bool:
        return any(_TICKS.get(text.lower()) for text in self.values)

    @property
    def is_direction(self) -> bool:
        """A `direction` of up and down, or of 1 and -1, is a sign instead."""
        return key(self.name) in (*DIRECTIONS, *REVERSALS) and all(text.lower() in WAYS for text in self.values)


def columns_of(header: Header, rows: Sequence[EdgeRow], ends: Sequence[int]) -> list[Column]:
    """All but the ends, and those with neither a heading nor a value."""
    values: dict[int, set[str]] = {place: set() for place in range(len(header.names))}
    for _, cells in rows:
        for place, text in enumerate(cells):
            if place not in ends:
                values.setdefault(place, set()).add(text)
    return [
        Column(place, cell(header.names, place), frozenset(text for text in own if text.lower() not in NO_VALUE))
        for place, own in values.items()
        if place not in ends and (any(own) or cell(header.names, place))
    ]


def flags_among(columns: Sequence[Column]) -> list[Column]:
    """The consensus first. Beside one sound flag, another with odd cells is an error and must not be passed over."""
    if not any(column.flagged and column.values for column in columns):
        return []
    flags = [column for column in columns if flagged_sign(column.name)]
    return sorted(flags, key=lambda flag: "consensus" not in key(flag.name))


def propose_signs(listing: Listing, columns: Sequence[Column]) -> list[Column]:
    """The flags, or else the columns that state signs, best first. Words beat numbers, under any heading."""
    relations, flags = listing.relations, flags_among(columns)
    if {flagged_sign(flag.name) for flag in flags} == {1, -1}:
        return flags
    named = sorted((one for one in columns if key(one.name) in SIGNS), key=lambda one: SIGNS.index(key(one.name)))
    likely = [one for one in named if not one.is_direction]
    others = [one for one in columns if key(one.name) not in (*SIGNS, "strand") and not one.is_direction]

    def has_sign_words(column: Column) -> bool:
        return any(number(word) is None and relations.sign(word) for word in column.values)

    def is_mark(column: Column) -> bool:
        """For no value, or a tick."""
        return column.values == {"-"} or (column.values == {"+"} and bool(likely))

    worded = [one for one in likely if has_sign_words(one)]
    worded += [
        one
        for one in others
        if all(word in relations for word in one.values) and has_sign_words(one) and not is_mark(one)
    ]
    numeric = [one for one in likely if one.numbers and (key(one.name) in NUMERIC_SIGNS or one.numbers <= {1, 0, -1})]
    signed = [one for one in numeric if min(one.numbers) < 0 and one not in worded]
    if worded or signed:
        first, *rest = *worded, *signed
        return [first, *(one for one in rest if key(one.name) != "weight")]
    inhibitions = [flag for flag in flags if flag.flagged == -1 and flag.has_tick]
    negative = [one for one in others if min(one.numbers, default=0) < 0]
    hinted = ([one for one in negative if words.intersection(words_of(one.name))] for words in dialects.SIGNED_NUMBERS)
    measures = next(filter(None, hinted), [])
    if len(measures) > 1 or any(one.numbers <= {0, 1} for one in numeric):
        measures = []  # It is open which is meant. The checks name them.
    directions = [one for one in named if "directed" not in one.values]
    return [*inhibitions, *measures, *numeric, *likely, *flags, *directions][:1]


class Words(NamedTuple):
    """What the cells of a column of signs mean."""

    meanings: dict[str, Meaning]
    numbers: dict[str, tuple[float, int | None]]
    """With their first lines, since they may turn out to be codes or scores."""


def read_words(relations: Relations, column: Column, rows: Sequence[EdgeRow]) -> Words:
    meanings: dict[str, Meaning] = {}
    numbers = {}
    for line, cells in rows:
        if (word := cell(cells, column.place)) in meanings:
            continue
        is_defined = relations.overrides(word) or word in relations.own
        if not is_defined and word.lower() in NO_VALUE and (word or column.name):
            meanings[word] = NoSign.UNSTATED
        elif is_defined or (value := number(word)) is None or (relations.overrides("*") and value not in (1, -1)):
            meanings[word] = relations.meaning(word, line)
        else:
            numbers[word] = value, line
            meanings[word] = NoSign.UNSTATED if value == 0 else int(math.copysign(1, value))
    return Words(meanings, numbers)


def flagged_meanings(listing: Listing, flags: Sequence[Column], rows: Sequence[EdgeRow]) -> Iterator[Meaning]:
    """OmniPath's consensus beats the flags of single sources. Beside a lone flag of inhibition, the rest activate."""
    consensus = [(flag.place, flagged_sign(flag.name)) for flag in flags if "consensus" in key(flag.name)]
    single = [(flag.place, flagged_sign(flag.name)) for flag in flags if "consensus" not in key(flag.name)]
    if is_lone := len(flags) == 1:
        listing.source.warn(f"the edges whose {flags[0].name} is false are taken to activate.")
    for line, cells in rows:
        for group in (consensus, single):
            texts = [(cell(cells, place).lower(), sign) for place, sign in group]
            if odd := [text for text, _ in texts if text not in _TICKS]:
                raise listing.source.error(f"{odd[0]!r} is no flag of a sign.", "Write 0 or 1.", line)
            if ticked := [sign for text, sign in texts if sign and _TICKS[text]]:
                yield joined(ticked)
                break
        else:
            yield 1 if is_lone and cell(cells, flags[0].place).lower() in FLAGS else NoSign.UNSTATED


def annotated(drawn: Meaning, terms: Set[str]) -> Meaning:
    """Reactome FI draws `->` for `expression regulates` and `catalyze` too, which state no sign."""
    if not isinstance(drawn, Arrows):
        return _head(drawn, terms)
    if drawn.forward is NoSign.NO_REGULATION:
        return Arrows(drawn.forward, _head(drawn.backward, terms))
    passive = {term for term in terms if re.search(r"(ted|\bby)\b", term)}
    return Arrows(_head(drawn.forward, terms - passive), _head(drawn.backward, passive))


def _head(drawn: Sign | NoSign, terms: Set[str]) -> Sign | NoSign:
    if isinstance(drawn, NoSign):
        return drawn
    signs = [1 for term in terms if re.search("activat|gerel: expression", term)]
    signs += [-1 for term in terms if re.search("inhibit|repress", term)]
    return joined([*signs, -1] if drawn == -1 else signs)


def number(word: str) -> float | None:
    try:
        value = float(plain_minus(word).lstrip("'").replace(",", "."))
    except ValueError:
        return None
    return value if math.isfinite(value) else None
