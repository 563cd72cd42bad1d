"""A table of numbers as whole, typed columns. Titles, footnotes, quotes and decimal marks end here."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from signcore.errors import InputError
from signcore.read.expression.body import Body, Layout
from signcore.read.expression.checks import Numbers
from signcore.read.expression.header_rows import Head, find_head
from signcore.read.symbols import SYMBOL_HEADINGS
from signcore.read.text import limits
from signcore.read.text.numbers import is_missing, is_number, why_no_number
from signcore.read.text.source import Source
from signcore.read.text.table import ID_HEADINGS, Header, Table, key


@dataclass(frozen=True, eq=False)
class DataTable:
    """All of a table's rows, or some of them."""

    source: Source
    header: Header
    labels: Sequence[str]
    """For each column, the comparison that a second row of headings names."""
    title: str
    columns: Sequence[int]
    """Those that were read."""
    layout: Layout
    _body: Body
    _rows: NDArray[np.intp] | None = None
    _whole: "DataTable | None" = None
    _filled: dict[int, list[str]] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.layout.lines if self._rows is None else self._rows)

    @property
    def width(self) -> int:
        return len(self.header.names)

    @cached_property
    def keys(self) -> list[str]:
        return list(map(key, self.header.names)) if self._whole is None else self._whole.keys

    @cached_property
    def rows(self) -> NDArray[np.intp]:
        """The place of each among all."""
        return np.arange(len(self)) if self._rows is None else self._rows

    def take(self, rows: NDArray[np.bool_] | Sequence[int]) -> "DataTable":
        return replace(self, _rows=self.rows[rows], _whole=self if self._whole is None else self._whole, _filled={})

    def line(self, row: int) -> int:
        return self.layout.lines[int(self.rows[row])]

    def column(self, wanted: str) -> int:
        return self.header.column(wanted, self.source)

    def heading(self, column: int) -> str:
        return self.header.names[column] or f"column {column + 1}"

    def error(self, cause: str, remedy: str, row: int | None = None) -> InputError:
        return self.source.error(cause, remedy, (self.header.line or None) if row is None else self.line(row))

    def texts(self, column: int) -> list[str]:
        texts = self._body.texts(column)
        return texts if self._rows is None else [texts[row] for row in self._rows.tolist()]

    def filled(self, column: int) -> list[str]:
        """Its cells, but for missing values."""
        if column not in self._filled:
            self._filled[column] = [text for text in self.texts(column) if not is_missing(text)]
        return self._filled[column]

    def values(self, column: int) -> Numbers:
        """To judge a column by. Whatever is no number is NaN."""
        values = self._body.values(column)
        return values if self._rows is None else values[self._rows]

    def seen(self, column: int) -> Numbers:
        """Its numbers, but for missing ones."""
        values = self.values(column)
        return values[~np.isnan(values)]

    def numbers(self, column: int, is_ragged: bool = False) -> Numbers:
        """Of a column that is used, so that each row must have a number or say that it has none."""
        for line, cells in self.layout.short.items():
            if cells <= column and not is_ragged:
                cause = f"this row ends before {self.heading(column)}."
                raise self.source.error(cause, "Check that the file is whole, and write NA for no value.", line)
        values = self.values(column)
        if not self._body.is_typed(column):
            texts = self.texts(column)
            for row in np.flatnonzero(np.isnan(values)).tolist():
                if not is_missing(texts[row]):
                    problem, remedy = why_no_number(texts[row])
                    raise self.error(
                        f"{texts[row][:40]!r} in column {self.header.names[column] or column + 1} is {problem}.",
                        remedy,
                        row,
                    )
        return values

    def matrix(self, columns: Sequence[int]) -> Numbers:
        """The `numbers` of these columns, side by side, for the caller to keep and to change."""
        for column in columns:
            self.numbers(column)
        found = self._body.side_by_side(columns)
        return found if self._rows is None else found[self._rows]

    @cached_property
    def numeric(self) -> frozenset[int]:
        """The columns that are mostly numbers, or that have a heading but no value."""

        def is_numeric(column: int) -> bool:
            if self.is_empty(column):
                return self.keys[column] not in ("", *ID_HEADINGS, *SYMBOL_HEADINGS)
            return self._body.is_typed(column) or 2 * sum(map(is_number, self.filled(column))) >= len(
                self.filled(column)
            )

        return frozenset(filter(is_numeric, self.columns)) if self._whole is None else self._whole.numeric

    def is_empty(self, column: int) -> bool:
        return bool(np.isnan(self.values(column)).all()) if self._body.is_typed(column) else not self.filled(column)


def data_table(table: Table, head: Head, columns: Sequence[int] | None = None) -> DataTable:
    """The first table below this head: all its columns, or only these."""
    table.require_fit(head.header)
    layout, columns = Layout(table, head.header), range(len(head.header.names)) if columns is None else columns
    return DataTable(table.source, *head, columns, layout, Body(table, head.header, layout.lines, columns))


def stacked_tables(table: Table, has_header: bool) -> Iterator[DataTable]:
    """One below the other. With `has_header`, the first row of each is its header."""
    for _ in range(limits.MOST_STACKED_TABLES):
        yield (data := data_table(table, Head(Header(*table.sample[0])) if has_header else find_head(table)))
        if data.layout.rest is None:
            return
        table = Table(data.layout.rest)
    cause = f"more than {limits.MOST_STACKED_TABLES} tables stand below one another."
    raise table.source.error(cause, "Split the file.", table.sample[0][0])
