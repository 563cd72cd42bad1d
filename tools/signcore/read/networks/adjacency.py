"""Adjacency matrices. Tools differ on whether rows regulate columns, so the file or the user must say."""

import re
from collections.abc import Iterator, Sequence

from signcore.read.networks.dialects import SOURCES, TARGETS
from signcore.read.networks.edge_rows import Ends, read_rows
from signcore.read.networks.listing import Layout, Listing
from signcore.read.networks.relations import words_of
from signcore.read.networks.sign_columns import number
from signcore.read.text.numbers import is_missing
from signcore.read.text.table import Header, Row, Table, key

ROWS_REGULATE, COLUMNS_REGULATE = ("rows", "values", "columns"), ("columns", "values", "rows")
_BETWEEN_AXES = re.compile(r"(?i)[/\\|;,\n]|\s(?:vs\.?|versus|x|\u00d7)\s")
_ACTING = "tf regulator regulating regulatory controlling controller source from upstream factor effector cause".split()
_ACTED_ON = "target tg regulated affected controlled to downstream".split()
_TOTALS = ("total", "grandtotal")


def first_wide_row(table: Table) -> Header:
    """Titles may stand above it."""
    return Header(*next((row for row in table.sample if len(row[1]) > 1), table.sample[0]))


def matrix_header(table: Table) -> Header | None:
    """Names above, names at the left, and nothing but numbers. Either the names recur, or the corner is no heading."""
    first = first_wide_row(table)
    if any(number(text) in (0, 1, -1) for text in first.names[1:]):  # An edge.
        return None
    values = {text for line, cells in table.sample if line > first.line for text in cells[1:] if not is_missing(text)}
    if not values or None in map(number, values):
        return None
    header = table.aligned(first)
    corner, *names = header.names
    if len(names) < 2:
        return None
    left = [cells[0] for _, cells in table.rows(first.line)]
    recurring = set(left).intersection(names)
    has_no_ends = header.find(*SOURCES) is None or header.find(*TARGETS) is None
    names_both = _stated_way(corner) or {True, False} <= set(map(_regulates, _BETWEEN_AXES.split(corner)))
    is_matrix = 2 * len(recurring) > min(len(left), len(names)) or names_both or (not corner and has_no_ends)
    return header if is_matrix else None


def read_matrix(listing: Listing, table: Table, header: Header, chosen: Sequence[str] | None) -> Layout:
    if not (way := chosen or _stated_way(header.names[0])):
        cause = "this looks like an adjacency matrix, and does not say whether its rows or its columns regulate."
        remedy = f"Pass --network-columns {','.join(ROWS_REGULATE)} if the rows do, or {','.join(COLUMNS_REGULATE)}."
        raise listing.source.error(cause, remedy, header.line)

    if any(key(name) in _TOTALS for name in header.names[1:]):
        raise listing.source.error("the matrix has a column of totals.", "Remove it.", header.line)

    def edges() -> Iterator[Row]:
        for line, (name, *values) in table.body(header):
            if not name or key(name) in _TOTALS:
                raise listing.source.error("this row of the matrix is no node's.", "Remove it.", line)
            listing.nodes.append(name)
            for other, value in zip(header.names[1:], values, strict=True):
                if not is_missing(value) and number(value) != 0:
                    yield line, [name, value, other]

    listing.nodes += filter(None, header.names[1:])
    ends = Ends(way.index("rows"), way.index("columns"), sign=1)
    layout = read_rows(listing, Header(header.line, ["rows", "weight", "columns"]), edges(), ends)
    return layout._replace(dialect="adjacency matrix")


def _stated_way(corner: str) -> Sequence[str] | None:
    """A corner such as `from/to` names the rows first, unless it says otherwise: `cols regulators/rows targets`."""
    parts = [(_regulates(part), _is_of_rows(part)) for part in _BETWEEN_AXES.split(corner) if key(part)]
    roles = [regulates for regulates, _ in parts]
    if None in roles or len(set(roles)) < len(roles):
        return None
    rows_regulate = {regulates == is_of_rows for regulates, is_of_rows in parts if is_of_rows is not None}
    if not rows_regulate and len(parts) == 2:
        rows_regulate = {bool(roles[0])}
    if len(rows_regulate) != 1:
        return None
    return ROWS_REGULATE if True in rows_regulate else COLUMNS_REGULATE


def _regulates(text: str) -> bool | None:
    """None if the words say neither that these regulate nor that they are regulated, or say both."""
    if key(text) in (*SOURCES, *TARGETS):
        return key(text) in SOURCES
    words = {word.removesuffix("s") for word in words_of(text.replace("TFs", "TF"))}
    acts, is_acted_on = bool(words.intersection(_ACTING)), bool(words.intersection(_ACTED_ON))
    if "by" in words or (acts and is_acted_on):
        return None
    if acts or is_acted_on:
        return acts
    return False if key(text) == "genes" else None


def _is_of_rows(text: str) -> bool | None:
    words = {word.removesuffix("s") for word in words_of(text)}
    rows, columns = "row" in words or "↓" in text, bool(words & {"col", "column"})
    return None if rows == columns else rows
