"""Which rows head a table of numbers: its headings, a title above them, and a second row of comparisons or units."""

import re
from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from signcore.errors import InputError
from signcore.read.expression.headings import classify, names_a_change
from signcore.read.symbols import SYMBOL_HEADINGS
from signcore.read.text.numbers import is_missing, is_number
from signcore.read.text.source import Source
from signcore.read.text.table import ID_HEADINGS, Header, Row, Table, cell, key

_UNIT = re.compile(r"(?i)[(\[].*[)\]]|log\W?(2|10|e)?|ln|linear|fold|-?log10|n\.?a\.?|a\.?u\.?|%")


class Head(NamedTuple):
    header: Header
    labels: Sequence[str] = ()
    """For each column, the comparison that a second row of headings names."""
    title: str = ""


def find_head(table: Table) -> Head:
    return _with_row_below(table, _with_row_above(table, _find_header(table)))


def no_numbers(source: Source) -> InputError:
    remedy = "Pass a table with gene ids and their log2 fold changes, or intensities."
    return source.error("no rows of numbers were found.", remedy, next(source.content())[0])


def _find_header(table: Table) -> Header:
    """The row above the first row of numbers. Without one, the columns have no names."""
    width = max(len(cells) for _, cells in table.sample)
    for line, cells in table.sample[:50]:
        if len(cells) > max(1, width // 2) and not any(map(is_number, cells)) and names_a_change(cells[1:]):
            return table.aligned(Header(line, cells))
    above = None
    for line, cells in table.sample[_stray_rows(table.sample, width) :]:
        if _is_data(cells, width) or (above and all(map(is_missing, cells))):
            break
        if len(cells) > 1 and (above is None or len(cells) >= len(above.names) or len(cells) >= width - 1):
            above = Header(line, cells)
    else:
        if above is None or above.line != table.sample[-1][0] or len(table.sample) > 3:
            raise no_numbers(table.source)
    if above:
        return table.aligned(above)
    first = table.sample[0][0]
    commented = table.header(lambda row: row.line < first and _is_commented_header(row, width, table.delimiter))
    return commented or Header(line - 1, [""] * width)


def _with_row_above(table: Table, header: Header) -> Head:
    """It may name the comparisons, or be a title."""
    names = header.names
    above = next((cells for line, cells in reversed(table.sample) if line < header.line), [])
    carried, filled = _carried(above, len(names)), list(filter(None, above))
    if len({cell(carried, column) for column in _changes(names)} - {""}) > 1:
        return Head(Header(header.line, [names[0] or cell(above, 0), *names[1:]]), carried)
    return Head(header, title=filled[0] if len(filled) == 1 else "")


def _with_row_below(table: Table, head: Head) -> Head:
    """It may name the comparisons, the units, or the ids."""
    names, below = head.header.names, [row for row in table.sample if row[0] > head.header.line]
    if len(below) < 2 or not any(names):
        return head
    line, cells = below[0]
    under, changes = [text for text in cells[1:] if not is_missing(text)], _changes(names)
    if len(cells) == 1 and key(cells[0]) in (*ID_HEADINGS, *SYMBOL_HEADINGS) and (head.labels or not names[0]):
        return head._replace(header=Header(line, [cells[0], *names[1:]]))  # As pandas writes the name of an index.
    if not under or any(map(is_number, under)):
        return head
    if all(map(_UNIT.fullmatch, under)):
        table.note_skipped("a row of units", below[:1])
        joined = (f"{name} {unit}".strip() for name, unit in zip_longest(names, ["", *cells[1:]], fillvalue=""))
        return head._replace(header=Header(line, list(joined)))
    if changes and len(set(under)) > 1 and all(not is_missing(cell(cells, column)) for column in changes):
        statistics = _carried(names, max(len(names), len(cells)))
        labels = [cell(cells, c) if classify(name) else "" for c, name in enumerate(statistics)]
        return Head(Header(line, [name or cell(cells, c) for c, name in enumerate(statistics)]), labels, head.title)
    return head


def _changes(names: Sequence[str]) -> list[int]:
    return [column for column, name in enumerate(names) if names_a_change([name])]


def _carried(cells: Sequence[str], width: int) -> list[str]:
    """A merged cell is saved as its text, and blanks to the right."""
    carried = [cell(cells, 0)]
    for column in range(1, width):
        carried.append(cell(cells, column) or carried[-1])
    return carried


def _is_data(cells: list[str], width: int) -> bool:
    """Headings may be numbers too, such as time points; but then the first heading says what the ids are."""
    if len(cells) < 2 or (key(cells[0]) in ("", *ID_HEADINGS, *SYMBOL_HEADINGS) and cells[0].isascii()):
        return any(is_number(text) and not text.isdecimal() for text in cells[1:]) and not key(cells[0])
    numbers = sum(map(is_number, cells))
    return (numbers > 0 and (numbers > 1 or 2 * len(cells) > width)) or all(map(is_missing, cells[1:]))


def _stray_rows(rows: Sequence[Row], width: int) -> int:
    """How many rows stand above the header with a few numbers, such as thresholds or sums, in them."""
    for index, (_, cells) in enumerate(rows[:10]):
        if len(cells) >= max(width - 1, 3) and not any(is_number(text) or is_missing(text) for text in cells[1:]):
            is_sparse = all(not own[0] or 2 * len(list(filter(None, own))) <= width for _, own in rows[:index])
            return index if is_sparse or any(map(classify, cells[1:])) else 0
    return 0


def _is_commented_header(row: Header, width: int, delimiter: str | None) -> bool:
    """A remark may have commas and spaces, but hardly a tab for each column."""
    if len(row.names) != width:
        return False
    is_tabbed = delimiter == "\t" and not any(map(is_number, row.names))
    return is_tabbed or row.find(*ID_HEADINGS, *SYMBOL_HEADINGS) is not None or any(map(classify, row.names[1:]))
