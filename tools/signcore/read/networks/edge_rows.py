"""Read edges from rows whose ends are known: their signs, which way they point, and the names of their ends."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from signcore.notes import sample
from signcore.read.networks import checks, references, sign_columns
from signcore.read.networks.dialects import DIRECTIONS, FLAGS, GENERAL, IDS_OF_SYMBOLS, REVERSALS, SIGNS, WAYS, Dialect
from signcore.read.networks.listing import Layout, Listing
from signcore.read.networks.relations import Meaning, NoSign, flagged_sign, joined
from signcore.read.networks.sign_columns import Column, EdgeRow, Words, columns_of, flags_among, propose_signs
from signcore.read.text.names import from_cell, plain_minus
from signcore.read.text.table import Header, cell, key


class Ends(NamedTuple):
    source: int
    target: int
    sign: int | None = None
    """Only if a user or a layout without a header says so."""


def read_rows(
    listing: Listing, header: Header, body: Iterable[EdgeRow], ends: Ends, dialect: Dialect = GENERAL
) -> Layout:
    rows = list(body)
    columns = columns_of(header, rows, (ends.source, ends.target))
    listing.relations.own = dialect.codes
    stated = header.find(dialect.sign) if ends.sign is None and dialect.sign else ends.sign
    signs = _sign_columns(listing, header, columns, stated)
    listing.relations.settle_dash(signs[0].values)
    if _is_read_as_flag(listing, signs[0]) or (len(signs) > 1 and all(flagged_sign(one.name) for one in signs)):
        checks.require_flags_for_inhibition(listing, signs)
        words, meanings = None, sign_columns.flagged_meanings(listing, signs, rows)
    else:
        words = sign_columns.read_words(listing.relations, signs[0], rows)
        annotation = header.find(dialect.annotation) if dialect.annotation else None
        meanings = _worded_meanings(listing, words, signs, annotation, rows)
    directions = [column for column in columns if column not in signs and _points(listing, column)]
    forward, default = header.find(dialect.forward) if dialect.forward else None, header.find("signdecision")
    names, by_default = _name_reader(listing, header, ends, rows), 0
    cited = references.columns_with(header, rows, signs[0].place) if listing.keeps_references else {}
    cites = listing.keeps_references and (cited or default is not None)
    for (line, cells), meaning in zip(rows, meanings, strict=True):
        if is_default := default is not None and key(cell(cells, default)) == "defaultactivation":
            by_default += 1
            meaning = meaning if listing.default_signs == "keep" else NoSign.UNSTATED
        way = _way(listing, directions, cells, line)
        if forward is not None and way == "forward" and not FLAGS.get(cell(cells, forward).lower()):
            continue
        for source, target in names(cells):
            if way == "none":
                listing.add_undirected(source, target, meaning, line)
            if way in ("forward", "both"):
                listing.add(source, target, meaning, line)
            if way in ("backward", "both"):
                listing.add(target, source, meaning, line)
        if cites:
            listing.cite(references.of_row(cells, cited, is_default))
    roles: dict[int | None, str] = {column.place: "sign" for column in signs}
    roles |= {column.place: "direction" for column in directions}
    roles |= {forward: "direction", default: "origin of the sign", ends.source: "source", ends.target: "target"}
    if words:
        if not (listing.chosen or dialect.sign or listing.relations.overrides("*")):
            unused = [column for column in columns if column.place not in roles]
            checks.require_no_inhibition_left_over(listing, signs[0], unused, len(rows))
        checks.require_numbers_are_signs(listing, signs[0], words)
    width = max([len(header.names), *(len(cells) for _, cells in rows[:1])])
    headings = [(cell(header.names, c) or f"column {c + 1}", roles.get(c)) for c in range(width)]
    used = (ends.source, *(column.place for column in signs[:2]), ends.target)
    named = [cell(header.names, c) or c + 1 for c in used]
    return Layout("table", dialect.name, headings, named, None if default is None else by_default)


def _sign_columns(listing: Listing, header: Header, columns: Sequence[Column], stated: int | None) -> list[Column]:
    if stated is not None:
        chosen = next((one for one in columns if one.place == stated), Column(stated, "", frozenset()))
        return flags_among(columns) if _is_read_as_flag(listing, chosen) else [chosen]
    if found := propose_signs(listing, columns):
        return found
    cause = f"no column holds the edges' signs (there are {sample(header.names, 12)})."
    remedy = "Add one or, if it has another name, pass --network-columns SOURCE,SIGN,TARGET."
    raise listing.source.error(cause, remedy, header.line or None)


def _is_read_as_flag(listing: Listing, column: Column) -> bool:
    return bool(column.flagged and column.values) and not any(map(listing.relations.overrides, column.values))


def _worded_meanings(
    listing: Listing, words: Words, signs: Sequence[Column], annotation: int | None, rows: Sequence[EdgeRow]
) -> Iterator[Meaning]:
    """The other columns must agree with the first. Where it states no sign, one with a heading for signs may."""
    first, *others = signs
    sign, seconds = cache(listing.relations.sign), [one.place for one in others if key(one.name) in SIGNS]
    for line, cells in rows:
        meaning = words.meanings[word := cell(cells, first.place)]
        for other in others:
            if {meaning, sign(cell(cells, other.place))} == {1, -1}:
                cause = f"{first.title} and {other.title} give different signs."
                raise listing.source.error(cause, checks.CHOOSE, line)
        if annotation is not None and not listing.relations.overrides(word):
            meaning = sign_columns.annotated(meaning, set(cell(cells, annotation).lower().split(";")))
        elif seconds and meaning is NoSign.UNSTATED and not listing.relations.overrides(word):
            meaning = joined(sign(cell(cells, place)) or NoSign.UNSTATED for place in seconds)
        yield meaning


def _points(listing: Listing, column: Column) -> bool:
    """A column of directions, known or not. One of up and down is a second sign."""
    if key(column.name) not in (*DIRECTIONS, *REVERSALS):
        return False
    return not any(word.lower() not in WAYS and listing.relations.sign(word) for word in column.values)


def _way(listing: Listing, directions: Sequence[Column], cells: list[str], line: int | None) -> str:
    for column in directions:
        if (word := plain_minus(cell(cells, column.place)).lower()) not in WAYS:
            cause = f"it is unclear which way {word!r} in the column {column.name} points."
            raise listing.source.error(cause, "Write forward, reverse, both or undirected, or remove the column.", line)
        if key(column.name) in REVERSALS and word in FLAGS:
            if FLAGS[word]:
                return "backward"
        elif WAYS[word] != "forward":
            return WAYS[word]
    return "forward"


def _name_reader(
    listing: Listing, header: Header, ends: Ends, rows: Sequence[EdgeRow]
) -> Callable[[list[str]], Iterable[tuple[str, str]]]:
    source, target = ends.source, ends.target
    if key(cell(header.names, source)).endswith("regulatorgenename"):  # RegulonDB lists the genes of a regulator.
        protein = header.find("2regulatorname", "regulatorname")
        return lambda cells: (
            (gene.strip(), from_cell(cell(cells, target)))
            for gene in re.split("[,;]", cell(cells, source) or cell(cells, protein))
        )
    headings = (key(cell(header.names, end)) for end in (source, target))
    ids = [header.find(IDS_OF_SYMBOLS[heading]) if heading in IDS_OF_SYMBOLS else None for heading in headings]
    kinds = [header.find("typea"), header.find("typeb")]
    if ids == kinds == [None, None]:
        last = max(source, target)
        return lambda cells: ((from_cell(cells[source]), from_cell(cells[target])) if len(cells) > last else ("", ""),)
    columns = list(zip((source, target), ids, kinds, strict=True))
    # One NA is a name; several are R's mark for a missing symbol.
    called_na = {cell(cells, id) for _, cells in rows for own, id, _ in columns if cell(cells, own) == "NA"}
    missing = ("", "-", "NA") if len(called_na) > 1 else ("", "-")

    def name(cells: list[str], own: int, id: int | None, kind: int | None) -> str:
        text = from_cell(cell(cells, id) if cell(cells, own) in missing else cells[own])
        if cell(cells, kind) == "complex" or cell(cells, id).startswith("COMPLEX:"):
            listing.complexes.add(text)
        return text

    return lambda cells: ((name(cells, *columns[0]), name(cells, *columns[1])),)
