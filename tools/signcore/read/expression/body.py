"""The rows below a header: which of them hold data, and their columns as pandas parses them."""

import csv
import io
import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from signcore.read.expression.checks import Numbers
from signcore.read.expression.headings import names_a_change
from signcore.read.text.numbers import MISSING, is_missing, is_number, shows_decimal_comma, to_number
from signcore.read.text.source import Source
from signcore.read.text.table import CELL_END, ROW_END, Header, Row, Table, cell, cells_of, key

_PLAIN_NUMBER = r"-?\d+(\.\d*)?([eE][-+]?\d+)?"
_HAS_A_NUMBER = re.compile(f"{CELL_END}{_PLAIN_NUMBER}({CELL_END}|$)")
_TOTALS = re.compile(
    r"(?i)(grand |sub)?totals?\b.*|(sum|mean|average|median|std\W? ?dev|standard deviation)( of .*)?:?"
)
_TOTAL_ROW = re.compile(f"(?i) *(sub)?total *{CELL_END}")
_BELOW_TOTALS = ("sd", "se", "sem", "min", "max", "minimum", "maximum", "n", "count")  # Some are genes too.
_SPELT_MISSING = ["NaN", *(spelt(word) for word in MISSING for spelt in (str, str.upper, str.title))]
_ROWS_AT_ONCE, _CELLS_AT_ONCE = 20_000, 2_000_000


class Layout:
    """Tells rows of data from titles, footnotes, totals and the header of another table."""

    def __init__(self, table: Table, header: Header) -> None:
        self._table, self._header, self._source = table, header, table.source
        top = [cells for line, cells in table.sample if line > header.line and len(cells) > 1]
        self._of_numbers = {column for cells in top[:20] for column, text in enumerate(cells) if is_number(text)}
        self.lines: list[int] = []
        self.titles: dict[int, str] = {}
        """By the place of the row below."""
        self.short: dict[int, int] = {}
        """For each line that ends early, its number of cells."""
        self.rest: Source | None = None
        """From where another table begins."""
        self._find_rows()
        if not self._source.is_frame:
            self._drop_totals()
        table.warn_of_hidden_rows(header.line, lambda cells: any(is_number(cell(cells, c)) for c in self._of_numbers))

    def _find_rows(self) -> None:
        """A row without numbers is held back until the next shows what it is."""
        names, held = self._header.names, list[Row]()
        marks, repeated = len(names) - 1, CELL_END.join(names)
        for line, record in self._table.records(self._header.line):
            is_whole = record.count(CELL_END) == marks
            is_plain = is_whole and _HAS_A_NUMBER.search(record) and not _TOTAL_ROW.match(record)
            if is_plain and not held and record != repeated:
                self.lines.append(line)
                continue
            if not (cells := cells_of(record)):
                continue
            if self._is_header(cells):
                start = held[0][0] if held else line
                self.rest = replace(self._source, lines=[""] * (start - 1) + self._source.lines[start - 1 :])
                return
            if not self._holds_data(cells, is_whole):
                held.append((line, cells))
                continue
            for row in held:
                if len(row[1]) == 1 and self._is_remark(row):
                    self.titles[len(self.lines)] = row[1][0]
                else:
                    self._add(row)
            held.clear()
            is_total = _TOTAL_ROW.match(record) and all(is_number(text) or is_missing(text) for text in cells[1:])
            if is_total and not self._source.is_frame:
                self._table.note_skipped("a row of totals", [(line, cells[:1])])
            else:
                self._add((line, cells))
        notes = next((index for index, row in enumerate(held) if self._is_remark(row)), len(held))
        for row in held[:notes]:
            self._add(row)
        self._table.note_skipped("a footnote", held[notes:])

    def _holds_data(self, cells: list[str], is_whole: bool) -> bool:
        """It has a number where the first rows have theirs, or nothing but missing values."""
        texts = [cell(cells, column) for column in self._of_numbers or range(1, len(cells))]
        return len(cells) > 1 and (any(map(is_number, texts)) or (is_whole and all(map(is_missing, texts))))

    def _add(self, row: Row) -> None:
        (line, cells), width, lines = row, len(self._header.names), self._source.lines
        if len(cells) > width:
            cause = f"this row has {len(cells)} cells, but the table has {width} columns."
            raise self._source.error(cause, "Quote the cells that hold the separator.", line)
        # A workbook stores no empty cells at a row's end, but each of its lines ends with a tab.
        is_of_a_sheet = lines[line - 1].endswith("\t") and lines[self._table.sample[0][0] - 1].endswith("\t")
        if len(cells) < width and not is_of_a_sheet and (reach := self._table.reach(line)) < width:
            self.short[line] = reach
        self.lines.append(line)

    def _is_remark(self, row: Row) -> bool:
        """Words, or anything below a blank line. A lone name may be a gene whose row was cut short."""
        line, cells = row
        text = next(filter(None, cells))
        is_set_off = not self._source.lines[line - 2].strip(' \t,;"') and line - 1 > self._header.line + 1
        return not self._source.is_frame and (" " in text or text[0] in "*†‡" or is_set_off)

    def _is_header(self, cells: list[str]) -> bool:
        if list(filter(None, cells)) == list(filter(None, self._header.names)):
            return True
        if len(cells) < 2 or any(map(is_number, cells)):
            return False
        return all(len(text.split()) <= 6 for text in cells) and names_a_change(cells[1:])

    def _drop_totals(self) -> None:
        """The last rows, from the first that is surely no gene."""
        last: list[Row] = []
        for line in reversed(self.lines):
            name = next(filter(None, self._table.split(self._source.lines[line - 1])), "")
            if not (_TOTALS.fullmatch(name) or key(name) in _BELOW_TOTALS):
                break
            last.append((line, [name]))
        while last and not _TOTALS.fullmatch(last[-1][1][0]):
            last.pop()
        for row in last:
            self._table.note_skipped("a row of totals", [row])
            self.lines.pop()


class Body:
    """Whole columns. Those that pandas cannot take for numbers are kept as text, and converted by our own rules."""

    def __init__(self, table: Table, header: Header, lines: Sequence[int], wanted: Sequence[int]) -> None:
        self._table, self._header, self._lines = table, header, lines
        self._texts: dict[int, list[str]] = {}
        first = cells_of(next(self._records(), ""))
        texts = {c for c in wanted if not (c and _may_be_plain(cell(first, c), header.names[c]))}
        self._parsed_order = [column for column in wanted if column not in texts]
        self._parsed = np.empty((len(self._parsed_order), len(lines)))
        self._values = self._read(texts, dict(zip(self._parsed_order, self._parsed, strict=True)))
        self._read([column for column in self._parsed_order if column not in self._values], {})
        self._has_decimal_commas = self._mostly_has_decimal_commas()
        if self._has_decimal_commas:  # Then a point may stand between thousands.
            self._read(list(self._values), {})
            self._values.clear()
        self._typed = frozenset(self._values)

    def texts(self, column: int) -> list[str]:
        if column not in self._texts:  # Few columns of numbers are ever needed as they were spelt.
            self._read([column], {})
        return self._texts[column]

    def values(self, column: int) -> Numbers:
        """Whatever is no number is NaN."""
        if column not in self._values:
            texts = self.texts(column)
            distinct = set(texts)
            decimal_comma = self._has_decimal_commas or any(map(shows_decimal_comma, distinct))
            numbers = {text: to_number(text, decimal_comma) for text in distinct}
            self._values[column] = np.array([numbers[text] for text in texts], dtype=float)
        return self._values[column]

    def side_by_side(self, columns: Sequence[int]) -> Numbers:
        """If they were parsed in this order, they are not copied: a vast table is then held only once."""
        if self._typed.issuperset(columns):
            start = self._parsed_order.index(columns[0])
            if self._parsed_order[start : start + len(columns)] == list(columns):
                return self._parsed[start : start + len(columns)].T
        return np.array(list(map(self.values, columns))).T

    def is_typed(self, column: int) -> bool:
        """Is each of its cells a number or missing?"""
        return column in self._typed

    def _mostly_has_decimal_commas(self) -> bool:
        marked = Counter(text for texts in self._texts.values() if "," in "".join(texts) for text in texts)
        commas = {text: count for text, count in marked.items() if "," in text and is_number(text)}
        if not commas:
            return False
        points = sum(count for text, count in marked.items() if "." in text and "," not in text and is_number(text))
        points += sum(int((own[np.isfinite(own)] % 1 > 0).sum()) for own in self._values.values())
        is_sure = any(map(shows_decimal_comma, commas)) or (self._table.delimiter == ";" and not points)
        return is_sure and sum(commas.values()) > points

    def _records(self) -> Iterator[str]:
        """Each with one cell for each heading."""
        wanted, width, last = set(self._lines), len(self._header.names), self._lines[-1] if self._lines else 0
        for line, record in self._table.records(self._header.line):
            if line > last:
                return
            if line in wanted:
                is_whole = record.count(CELL_END) == width - 1
                yield record if is_whole else CELL_END.join((record.split(CELL_END) + [""] * width)[:width])

    def _read(self, texts: Collection[int], values: dict[int, Numbers]) -> dict[int, Numbers]:
        """Keep these texts, and fill these arrays, batch by batch. Return those whose cells were all numbers."""
        if not (values or texts):
            return values
        self._texts |= {column: [] for column in texts}
        records, done, splits = self._records(), 0, max(texts, default=0) + 1
        while batch := list(islice(records, 1 + min(_ROWS_AT_ONCE, _CELLS_AT_ONCE // len(self._header.names)))):
            starts = [record.split(CELL_END, splits) for record in batch] if texts else []
            for column in texts:
                self._texts[column] += [cells[column].strip() for cells in starts]
            for column, parsed in _parsed(batch, sorted(values)):
                if parsed.dtype.kind in "fi":
                    values[column][done : done + len(batch)] = parsed
                else:
                    del values[column]
            done += len(batch)
        return values


def _parsed(records: Sequence[str], columns: Sequence[int]) -> Iterator[tuple[int, NDArray[Any]]]:
    if not columns:
        return
    import pandas as pd

    # A p of 0.05 must be the float 0.05. Before 3.1, pandas had to be asked for the nearest one.
    is_old = tuple(map(int, pd.__version__.split(".")[:2])) < (3, 1)
    exactly: dict[str, Any] = {"float_precision": "round_trip"} if is_old else {}
    frame = pd.read_csv(
        io.BytesIO((ROW_END.join(records) + ROW_END).encode(errors="replace")),
        sep=CELL_END,
        lineterminator=ROW_END,
        quoting=csv.QUOTE_NONE,
        header=None,
        usecols=list(columns),
        na_values=_SPELT_MISSING,
        keep_default_na=False,
        skip_blank_lines=False,
        low_memory=False,
        **exactly,
    )
    yield from zip(columns, (cells.to_numpy() for _, cells in frame.items()), strict=True)


def _may_be_plain(text: str, heading: str) -> bool:
    """A blank without a heading is most likely padding, of which there may be thousands of columns."""
    return (is_missing(text) and bool(text or heading)) or re.fullmatch(_PLAIN_NUMBER, text) is not None
