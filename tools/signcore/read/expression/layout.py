"""The rows of a table of numbers: a sample to judge its columns by, and all of them but for titles and notes."""

import re
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice, takewhile
from typing import NamedTuple

from signcore.errors import InputError
from signcore.read.expression.header_rows import Head, find_head, no_numbers
from signcore.read.expression.headings import names_a_change
from signcore.read.symbols import SYMBOL_HEADINGS
from signcore.read.text.numbers import NumberColumns, is_missing, is_number
from signcore.read.text.source import Source
from signcore.read.text.table import ID_HEADINGS, Header, Row, Table, cell, key

_TOTALS = re.compile(
    r"(?i)(grand |sub)?totals?\b.*|(sum|mean|average|median|std\W? ?dev|standard deviation)( of .*)?:?"
)
_TOTAL_ROWS = ("total", "subtotal")
_BELOW_TOTALS = ("sd", "se", "sem", "min", "max", "minimum", "maximum", "n", "count")  # Some are genes too.
_MOST_LATE_VALUES = 20
_SPREAD_ROWS = 300
_FRACTION = re.compile(r"\d[.,]\d")


class Rows(NamedTuple):
    lines: "array[int]"
    texts: dict[int, list[str]]
    numbers: dict[int, "array[float]"]
    titles: dict[int, str]
    """The titles between the rows, by the index of the row below."""
    optional: dict[int, "array[float]"]
    """Numbers from columns that may hold anything."""


class DataTable:
    """The first table of a source. Reading it finds out whether another follows."""

    def __init__(self, source: Source, has_header: bool = False) -> None:
        self.source, self.table = source, Table(source)
        self.header, self.labels, self.title = (
            Head(Header(*self.table.sample[0])) if has_header else find_head(self.table)
        )
        self.table.require_fit(self.header)
        self.rest: Source | None = None
        self.sample = self._sample_rows()
        self._filled: dict[int, list[str]] = {}
        self._values: dict[int, list[float]] = {}

    @property
    def width(self) -> int:
        return len(self.header.names)

    def column(self, wanted: str) -> int:
        return self.table.column(self.header, wanted)

    def heading(self, column: int) -> str:
        return self.header.names[column] or f"column {column + 1}"

    def error(self, cause: str, remedy: str) -> InputError:
        return self.source.error(cause, remedy, self.header.line or None)

    def filled(self, column: int) -> list[str]:
        """The column's cells in the first rows, but for missing values. If there are none, the first that follow."""
        if column not in self._filled:
            found = [cells[column] for cells in self.sample if column < len(cells) and not is_missing(cells[column])]
            self._filled[column] = found or self._late_values.get(column, [])
        return self._filled[column]

    @cached_property
    def _late_values(self) -> dict[int, list[str]]:
        found: dict[int, list[str]] = {
            c: [] for c in range(self.width) if all(is_missing(cell(cells, c)) for cells in self.sample)
        }
        wanted = list(found)
        for _, cells in self.table.rows(self.header.line):
            if own := [column for column in wanted if not is_missing(cell(cells, column))]:
                if self._is_header(cells):
                    break
                if any(map(is_number, cells)):
                    for column in own:
                        found[column].append(cells[column])
                wanted = [column for column in wanted if len(found[column]) < _MOST_LATE_VALUES]
            if not wanted:
                break
        return found

    @cached_property
    def numeric(self) -> frozenset[int]:
        """The columns that are mostly numbers, or that have a heading but no value."""

        def is_numeric(column: int) -> bool:
            filled, heading = self.filled(column), key(self.header.names[column])
            if not filled:
                return bool(heading) and heading not in (*ID_HEADINGS, *SYMBOL_HEADINGS)
            half = (len(filled) + 1) // 2
            return len(list(islice(filter(is_number, filled), half))) == half

        return frozenset(filter(is_numeric, range(self.width)))

    def first_values(self, column: int) -> list[float]:
        numbers = NumberColumns(self.table, self.header, [column])
        return [value for value in map(numbers.number_or_none, self.filled(column)) if value is not None]

    def values(self, column: int) -> list[float]:
        """Those of the rows in `spread`. Whatever is no number is NaN."""
        if column not in self._values:
            numbers = NumberColumns(self.table, self.header, [column])
            self._values[column] = [numbers.read_leniently((0, cells))[0] for cells in self.spread]
        return self._values[column]

    @cached_property
    def spread(self) -> list[list[str]]:
        """Some rows from all over the table, which may be sorted. Those that need a closer look are left out."""

        def goes_on(line: str) -> bool:
            return bool(_FRACTION.search(line)) or not self._is_header(self.table.split(line))

        lines = list(takewhile(goes_on, islice(self.source.lines, self.header.line, None)))
        found = (self.table.split(line) for line in lines[:: 1 + len(lines) // _SPREAD_ROWS] if line[:1] != "#")
        whole = [cells for cells in found if len(cells) == self.width]
        if len(lines) > _SPREAD_ROWS and 2 * len(whole) > len(self.sample):
            return whole
        return [cells + [""] * (self.width - len(cells)) for cells in self.sample]

    def read(
        self, numbers: Sequence[int], texts: Sequence[int], is_ragged: bool = False, optional: Sequence[int] = ()
    ) -> Rows:
        """Read these columns to the table's end. In a ragged table, a row may stop short."""
        rows = self._read_at_once(numbers, texts, optional) or self._read_by_row(numbers, texts, optional, is_ragged)
        self._drop_totals(rows)
        self.table.warn_of_hidden_rows(self.header.line, lambda cells: is_number(cell(cells, numbers[0])))
        return rows

    def texts(self, rows: Rows, columns: Sequence[int]) -> dict[int, list[str]]:
        """More columns of rows that were read."""
        wanted = set(rows.lines)
        found = [cells for line, cells in self.table.rows(self.header.line) if line in wanted] if columns else []
        return {column: [cell(cells, column) for cells in found] for column in columns}

    def _read_at_once(self, numbers: Sequence[int], texts: Sequence[int], optional: Sequence[int]) -> Rows | None:
        """Most large tables are nothing but rows. None if any line needs a closer look."""
        lines, last = self.table.plain_lines(self.header), max(texts, default=0)
        starts = [line.split(self.table.delimiter, last + 1)[: last + 1] for line in lines]
        no_genes = (*_TOTAL_ROWS, self.header.names[0].lower())
        if not lines or max(numbers) == 0 or any(cells[0].strip().lower() in no_genes for cells in starts):
            return None
        found = NumberColumns(self.table, self.header, [*numbers, *optional]).read_at_once(lines)
        if found is None:
            return None
        return Rows(
            array("l", range(self.header.line + 1, self.header.line + 1 + len(lines))),
            {column: [cells[column].strip() for cells in starts] for column in texts},
            {column: found[column] for column in numbers},
            {},
            {column: found[column][:] for column in optional},
        )

    def _read_by_row(
        self, numbers: Sequence[int], texts: Sequence[int], optional: Sequence[int], is_ragged: bool
    ) -> Rows:
        rows, flat = Rows(array("l"), {column: [] for column in texts}, {}, {}, {}), array("d")
        lenient, flat_optional = NumberColumns(self.table, self.header, optional), array("d")
        for (line, cells), values in self._number_rows(numbers, is_ragged, rows):
            if cells[0].lower() in _TOTAL_ROWS and not (is_ragged or self.source.is_frame):
                self.table.note_skipped("a row of totals", [(line, cells[:1])])
                continue
            rows.lines.append(line)
            flat.fromlist(values)
            if optional:
                flat_optional.fromlist(lenient.read_leniently((line, cells)))
            for column, own in rows.texts.items():
                own.append(cells[column])
        rows.numbers.update({column: flat[index :: len(numbers)] for index, column in enumerate(numbers)})
        rows.optional.update({column: flat_optional[index :: len(optional)] for index, column in enumerate(optional)})
        return rows

    def no_numbers(self) -> InputError:
        return no_numbers(self.table)

    def _number_rows(self, columns: Sequence[int], is_ragged: bool, rows: Rows) -> Iterator[tuple[Row, list[float]]]:
        """A row without numbers is held back until the next shows what it is: a title, a note, or a fault."""
        numbers, width, last = NumberColumns(self.table, self.header, columns), self.width, max(columns)

        def parsed(row: Row) -> tuple[Row, list[float]]:
            line, cells = row
            if len(cells) > width:
                cause = f"this row has {len(cells)} cells, but the table has {width} columns."
                raise self.source.error(cause, "Quote the cells that hold the separator.", line)
            if len(cells) <= last and not is_ragged and not self._is_whole(line, last):
                cause = f"this row ends before {self.heading(last)}."
                raise self.source.error(cause, "Check that the file is whole, and write NA for no value.", line)
            if len(cells) < width:
                row = line, cells + [""] * (width - len(cells))
            return row, numbers.read(row)

        held: list[Row] = []
        for row in self.table.rows(self.header.line):
            line, cells = row
            try:
                found = parsed(row) if len(cells) > 1 and cells != self.header.names else None
            except InputError:
                if any(is_number(cell(cells, column)) for column in columns) and not self._is_header(cells):
                    raise
                found = None
            if found is None:
                if self._is_header(cells):
                    self._end_at(held[0][0] if held else line)
                    return
                held.append(row)
                continue
            for earlier in held:
                if len(earlier[1]) == 1 and self._is_remark(earlier):
                    rows.titles[len(rows.lines)] = earlier[1][0]
                else:
                    yield parsed(earlier)
            held.clear()
            yield found
        start = next((index for index, row in enumerate(held) if self._is_remark(row)), len(held))
        yield from map(parsed, held[:start])
        self.table.note_skipped("a footnote", held[start:])

    def _is_whole(self, line: int, last: int) -> bool:
        """A workbook stores no empty cells at a row's end, but each of its lines ends with a tab."""
        lines = self.source.lines
        is_sheet = lines[line - 1].endswith("\t") and lines[self.table.sample[0][0] - 1].endswith("\t")
        return is_sheet or self.table.reaches(line, last)

    def _is_remark(self, row: Row) -> bool:
        """Words, or anything below a blank line. A lone name may be a gene whose row was cut short."""
        line, cells = row
        text = next(filter(None, cells))
        is_set_off = not self.source.lines[line - 2].strip(' \t,;"') and line - 1 > self.header.line + 1
        return not self.source.is_frame and (" " in text or text[0] in "*†‡" or is_set_off)

    def _is_header(self, cells: list[str]) -> bool:
        own = list(filter(None, self.header.names))
        if list(filter(None, cells)) == own:
            return True
        if len(cells) < 2 or any(map(is_number, cells)):
            return False
        return all(len(text.split()) <= 6 for text in cells) and names_a_change(cells[1:])

    def _end_at(self, line: int) -> None:
        self.rest = replace(self.source, lines=[""] * (line - 1) + self.source.lines[line - 1 :])

    def _drop_totals(self, rows: Rows) -> None:
        """The last rows, from the first that is surely no gene."""
        if self.source.is_frame:
            return
        start = len(rows.lines)

        def first(index: int) -> str:
            return next(filter(None, self.table.split(self.source.lines[rows.lines[index] - 1])), "")

        for index in reversed(range(start)):
            if _TOTALS.fullmatch(first(index)):
                start = index
            elif key(first(index)) not in _BELOW_TOTALS:
                break
        for index in reversed(range(start, len(rows.lines))):
            self.table.note_skipped("a row of totals", [(rows.lines[index], [first(index)])])
            for column in (rows.lines, *rows.texts.values(), *rows.numbers.values(), *rows.optional.values()):
                column.pop()  # type: ignore[attr-defined]

    def _sample_rows(self) -> list[list[str]]:
        found = []
        for line, cells in self.table.sample:
            if line > self.header.line:
                if self._is_header(cells):
                    break
                if len(cells) > 1 and not _TOTALS.fullmatch(cells[0]):
                    found.append(cells)
        with_numbers = [cells for cells in found if any(map(is_number, cells))]
        return with_numbers or found
