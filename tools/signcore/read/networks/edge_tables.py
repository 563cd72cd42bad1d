"""Networks with an edge a row: find the header, if there is one, and the columns of source and target."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from signcore.read.networks.adjacency import COLUMNS_REGULATE, ROWS_REGULATE, first_wide_row, matrix_header, read_matrix
from signcore.read.networks.dialects import GENERAL, HEADERLESS, MODES, SIGNS, SOURCES, TARGETS, dialect_of
from signcore.read.networks.edge_rows import Ends, read_rows
from signcore.read.networks.listing import Layout, Listing
from signcore.read.networks.sif import add_lines, is_plain, read_sif
from signcore.read.networks.sign_columns import Column
from signcore.read.text.numbers import is_number
from signcore.read.text.table import Header, Row, Table, cell, key

_SIF = (0, 1, 2)
_WEIGHTS = (*MODES, "weight")
_NO_HEADER = Header(0, [])
_CYTOSCAPE_NAME = re.compile(r"(.+?) \(([^()]*)\) (.+)")


def read_as_sif(listing: Listing) -> Layout:
    return read_edge_table(listing, as_sif=True)


def read_edge_table(listing: Listing, as_sif: bool = False) -> Layout:
    table, columns = Table(listing.source), tuple(listing.chosen or ())
    if columns in (ROWS_REGULATE, COLUMNS_REGULATE):
        layout = read_matrix(listing, table, table.aligned(first_wide_row(table)), columns)
    elif columns:
        layout = _read_chosen(listing, table, columns)
    elif not as_sif and (header := matrix_header(table)):
        layout = read_matrix(listing, table, header, None)
    elif header := table.header(lambda row: _is_cytoscapes(row, table)):
        layout = _read_cytoscapes(listing, table, header)
    elif header := _find_header(listing, table):
        layout = _read_with_header(listing, table, header, as_sif)
    else:
        layout = _read_without_header(listing, table, as_sif)
    table.warn_of_hidden_rows(0, lambda cells: any(word in listing.relations for word in cells[1:3]))
    return layout


def _read_without_header(listing: Listing, table: Table, as_sif: bool) -> Layout:
    if key(cell(table.sample[0][1], 1)) not in SIGNS and is_plain(listing, table):
        return add_lines(listing, table, table.rows())
    rows = list(table.rows())
    (line, first), *body = rows
    is_made_up = all(re.fullmatch(r"[VX]?\d?", text) for text in first) or not first[0]
    if is_made_up and _are_numbered(body):  # As R and pandas write a table.
        first, rows = [], [(number, cells[1:]) for number, cells in body]
    places = _SIF if as_sif else _places(listing, rows)
    source, sign, target = places
    word = cell(first, sign)
    is_heading = key(word) in SIGNS or re.fullmatch(r"[VX]\d", word)
    is_new = is_heading and all(cell(cells, sign) != word for _, cells in body)
    has_header = is_new and (body or word not in listing.relations)
    if has_header and len(first) > 3:  # It names the further columns, so they are no targets.
        header, ends = Header(line, first), Ends(source, target, None if key(word) in SIGNS else sign)
        return read_rows(listing, header, _without_footnotes(table, table.body(header)), ends)
    rows = body if has_header else _without_titles(listing, rows)
    if places == _SIF:
        return read_sif(listing, table, rows, as_sif)
    layout = read_rows(listing, _NO_HEADER, _without_footnotes(table, rows), Ends(source, target, sign))
    return layout._replace(dialect=HEADERLESS[places])


def _places(listing: Listing, rows: Sequence[Row]) -> tuple[int, int, int]:
    """The layout with the most relations. A long and wide table has a stray 1 in nearly any column."""
    if _known(listing, rows, 1) == sum(len(cells) > 1 for _, cells in rows):
        return _SIF
    known = {places: _known(listing, rows, places[1]) for places in HEADERLESS}
    is_stray = 200 * max(known.values()) < sum(len(cells) > 3 for _, cells in rows)
    return _SIF if is_stray else max(known, key=known.__getitem__)


def _are_numbered(rows: Sequence[Row]) -> bool:
    numbers = [cells[0] for _, cells in rows if len(cells) > 3]
    return bool(rows) and numbers in ([str(n + start) for n in range(len(rows))] for start in (0, 1))


def _known(listing: Listing, rows: Iterable[Row], column: int) -> int:
    words = Counter(cells[column] for _, cells in rows if len(cells) > column)
    return sum(count for word, count in words.items() if word in listing.relations)


def _find_header(listing: Listing, table: Table) -> Header | None:
    """Both ends are named, or one end and the sign of three columns."""

    def is_relation(word: str, line: int, column: int) -> bool:
        if word not in listing.relations:
            return False
        below = frozenset(cell(cells, column) for number, cells in table.sample if number > line) - {""}
        is_flags_heading = below and Column(column, word, below).flagged
        is_repeated = word in below and key(word) not in SIGNS
        return is_repeated or word == "?" or bool(listing.relations.sign(word) and not is_flags_heading)

    edges = (line for line, cells in table.sample if any(is_relation(cell(cells, c), line, c) for c in (1, 2)))
    first_edge = next(edges, len(listing.source.lines) + 1)

    def accepts(header: Header) -> bool:
        named = [header.find(*SOURCES), header.find(*TARGETS)]
        if len(header.names) == 3 and header.find(*SIGNS) is not None and named != [None, None]:
            return header.line < first_edge
        return header.line < first_edge and None not in named

    header = table.header(accepts)
    if header and header.names[0] == "":
        # Several targets a line also make rows wider than their header.
        is_sif = header.find(*SIGNS) == 2 and _known(listing, table.rows(), 1) > _known(listing, table.rows(), 2)
        return Header(header.line, header.names[1:]) if is_sif else header
    return header


def _read_with_header(listing: Listing, table: Table, header: Header, as_sif: bool) -> Layout:
    source, target, sign = header.find(*SOURCES), header.find(*TARGETS), header.find(*SIGNS)
    if source is None or target is None:
        other = max(set(range(len(header.names))) - {source, target, sign})
        source, target = (other if end is None else end for end in (source, target))
    dialect = dialect_of(header)
    is_sif = (source, sign, target) == _SIF and len(header.names) == 3 and key(header.names[1]) not in _WEIGHTS
    if is_sif and (as_sif or not dialect.codes):
        return read_sif(listing, table, [row for row in table.rows(header.line) if row[1] != header.names], as_sif)
    ends = (n for n, line in enumerate(table.source.lines, 1) if line.startswith(dialect.last_line))
    rows = table.body(header, next(ends, None) if dialect.last_line else None)
    return read_rows(listing, header, _without_footnotes(table, rows), Ends(source, target), dialect)


def _read_chosen(listing: Listing, table: Table, columns: Sequence[str]) -> Layout:
    named = [key(column) for column in columns if not column.isdecimal()]
    header = table.header(lambda row: all(row.find(name) is not None for name in named)) if named else None
    header = header or table.aligned(Header(*next((row for row in table.sample if len(row[1]) > 2), table.sample[0])))
    source, sign, target = (table.column(header, column) for column in columns)
    word = header.names[sign]
    is_known = header.find(*SOURCES, *TARGETS, *SIGNS) is not None or re.fullmatch(r"[VX]\d+", word)
    is_header = _find_header(listing, table) == header
    has_header = named or is_header or (is_known and (word not in listing.relations or key(word) in SIGNS))
    rows = _without_footnotes(table, table.rows(header.line if has_header else header.line - 1))
    header = header if has_header else _NO_HEADER
    dialect = dialect_of(header)
    dialect = dialect if header.find(dialect.sign) == sign else GENERAL
    return read_rows(listing, header, rows, Ends(source, target, sign), dialect)._replace(dialect=GENERAL.name)


def _is_cytoscapes(header: Header, table: Table) -> bool:
    """Its table of edges has the ends only in a name: `A (activates) B`."""
    name = header.find("sharedname", "name")
    if name is None or header.find(*TARGETS) is not None:
        return False
    below = [cell(cells, name) for line, cells in table.sample if line > header.line]
    return bool(below) and all(map(_CYTOSCAPE_NAME.fullmatch, below))


def _read_cytoscapes(listing: Listing, table: Table, header: Header) -> Layout:
    name, width = header.find("sharedname", "name"), len(header.names)

    def rows() -> Iterator[Row]:
        for line, cells in table.body(header):
            if not (parts := _CYTOSCAPE_NAME.fullmatch(cell(cells, name))):
                raise listing.source.error(
                    "this edge is not named `A (relation) B`.", "Export the network as SIF.", line
                )
            yield line, [*cells, parts[1], parts[3], parts[2]]

    headings = [*header.names, "source in the name", "target in the name", "edge"]
    layout = read_rows(listing, Header(header.line, headings), rows(), Ends(width, width + 1))
    return layout._replace(dialect="Cytoscape's edge table")


def _without_footnotes(table: Table, rows: Iterable[Row]) -> Iterator[Row]:
    held: list[Row] = []
    for row in rows:
        _, cells = row
        first = cells[0]
        is_total = first.lower() in ("total", "grand total") and all(is_number(text) for text in cells[1:] if text)
        if is_total or (" " in first and not any(cells[1:])):
            held.append(row)
            continue
        if held:
            yield from held
            held.clear()
        yield row
    table.note_skipped("a footnote", held)


def _without_titles(listing: Listing, rows: list[Row]) -> list[Row]:
    """Skip the phrases above the first edge. A lone word there is a node, as SIF has it."""
    start = next((place for place, (_, cells) in enumerate(rows) if len(cells) > 1), 0)
    titles = {line: cells[0] for line, cells in rows[:start] if " " in cells[0]}
    if not titles or not set(titles.values()).isdisjoint(name for _, cells in rows[start:] for name in cells):
        return rows
    line, title = next(iter(titles.items()))
    listing.source.warn(f"line {line} is taken for a title: {title[:60]!r}.")
    return [row for row in rows if row[0] not in titles]
