"""Numbers as statistics programs and spreadsheets write them."""

import math
import re
from array import array
from collections.abc import Sequence
from contextlib import suppress

from signcore.errors import InputError
from signcore.read.text.names import plain_minus
from signcore.read.text.table import Header, Row, Table, cell

_MISSING = {
    "",
    "na",
    "n/a",
    "nan",
    "null",
    "none",
    "#n/a",
    "#num!",
    "#div/0!",
    "#value!",
    "-",
    "--",
    ".",
    "<na>",
}
_NUMBER = re.compile(r"[-+]?(?:(?:\d[\d.,]*|[.,]\d+)(?:e[-+]?\d+)?|inf(?:inity)?)")
_DIGIT_OR_INFINITY = re.compile(r"(?i)\d|inf|nan")
_GROUPED_BY_COMMAS = re.compile(r"[-+]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?")
_GROUPED_BY_POINTS = re.compile(r"[-+]?[1-9]\d{0,2}(?:\.\d{3})+,\d+")


def is_missing(text: str) -> bool:
    return text.lower() in _MISSING


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text) or _NUMBER.fullmatch(_bare(text)))


def _bare(text: str) -> str:
    """`< 2e-16` counts as its bound, and spaces or apostrophes between thousands are dropped."""
    return re.sub(r"(?<=\d)[\s'\u2019](?=\d{3}\b)", "", plain_minus(text).lower().lstrip("'<≤ "))


class NumberColumns:
    """Reads some columns of a table as numbers. A missing value is NaN."""

    def __init__(self, table: Table, header: Header, columns: Sequence[int]) -> None:
        self._table, self._header, self._columns = table, header, columns
        rows = [cells for line, cells in table.sample if line > header.line]
        seen = [cells[column] for cells in rows for column in columns if column < len(cells)]
        with_comma = [_bare(text) for text in seen if "," in text and is_number(_bare(text))]
        self._decimal_comma = any(not _GROUPED_BY_COMMAS.fullmatch(text) for text in with_comma) or (
            bool(with_comma) and table.delimiter == ";" and not any("." in text for text in seen)
        )

    def read(self, row: Row) -> list[float]:
        line, cells = row
        if not self._decimal_comma:
            try:
                return [float(cells[column]) for column in self._columns]
            except ValueError:
                pass
        return [self._number(cells[column], column, line) for column in self._columns]

    def read_leniently(self, row: Row) -> list[float]:
        """Whatever is no number is NaN."""
        try:
            return self.read(row)
        except InputError:
            numbers = (self.number_or_none(row[1][column]) for column in self._columns)
            return [math.nan if number is None else number for number in numbers]

    def read_at_once(self, lines: Sequence[str]) -> dict[int, "array[float]"] | None:
        """The columns of plain lines. None unless every cell is a plain number or NA."""
        import numpy as np

        if self._decimal_comma or (mark := self._table.delimiter) is None:
            return None
        with_nan = (line.replace(f"{mark}NA", f"{mark}nan") for line in lines)
        try:
            found = np.loadtxt(with_nan, delimiter=mark, comments=None, usecols=self._columns, ndmin=2)
        except ValueError:
            return None
        return {column: array("d", own.tobytes()) for column, own in zip(self._columns, found.T, strict=True)}

    def number_or_none(self, text: str) -> float | None:
        with suppress(ValueError):
            return float(self._with_point(_bare(text)))
        return None

    def _number(self, text: str, column: int, line: int) -> float:
        if text.lower() in _MISSING:
            return math.nan
        with suppress(ValueError):  # Few cells need `_bare`, which is slow.
            return float(self._with_point(text))
        with suppress(ValueError):
            return float(self._with_point(_bare(text)))
        if is_number(text):
            problem, remedy = "an ambiguous number", "Use one decimal mark throughout, and no separator for thousands."
        else:
            problem, remedy = "not a number", "Write a number or NA, or choose another column."
        heading = cell(self._header.names, column) or column + 1
        raise self._table.source.error(f"{text[:40]!r} in column {heading} is {problem}.", remedy, line)

    def _with_point(self, text: str) -> str:
        if not self._decimal_comma:
            return text.replace(",", "") if "." in text and _GROUPED_BY_COMMAS.fullmatch(text) else text
        if "." not in text:
            return text.replace(",", ".")
        if _GROUPED_BY_POINTS.fullmatch(text):
            return text.replace(".", "").replace(",", ".")
        if _GROUPED_BY_POINTS.fullmatch(text + ",0"):  # Is 1.234 a thousand?
            raise ValueError(text)
        return text


def to_number(text: str, decimal_comma: bool) -> float | None:
    """NaN for a missing value, and None for what is no number or an ambiguous one."""
    if is_missing(text):
        return math.nan
    if not _DIGIT_OR_INFINITY.search(text):
        return None
    for spelt in (str, _bare):  # Few cells need the second, which is slow.
        with suppress(ValueError):
            return float(_with_point(spelt(text), decimal_comma))
    return None


def shows_decimal_comma(text: str) -> bool:
    """Is this a number whose comma cannot be one between thousands?"""
    return "," in text and is_number(text) and not _GROUPED_BY_COMMAS.fullmatch(_bare(text))


def _with_point(text: str, decimal_comma: bool) -> str:
    if not decimal_comma:
        return text.replace(",", "") if "." in text and _GROUPED_BY_COMMAS.fullmatch(text) else text
    if "." not in text:
        return text.replace(",", ".")
    if _GROUPED_BY_POINTS.fullmatch(text):
        return text.replace(".", "").replace(",", ".")
    if _GROUPED_BY_POINTS.fullmatch(text + ",0"):  # Is 1.234 a thousand?
        raise ValueError(text)
    return text
