"""Split a file into rows and cells, whatever separates them."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import NamedTuple, TypeAlias

from signcore.notes import counted, sample
from signcore.read.text import limits
from signcore.read.text.names import unquoted
from signcore.read.text.source import Source

Row: TypeAlias = tuple[int, list[str]]
"""A line number, and the trimmed cells up to the last one that is filled."""

ID_HEADINGS = """idref id geneid gene genes probeid probesetid probe probename ensemblgeneid ensembl ensemblid featureid
    targetid names name rownames row node""".split()
CELL_END, ROW_END = "\x1f", "\x1e"
"""ASCII's own separators, which no text keeps when it is opened."""
_FIRST_STATISTICS = ("basemean", "logfc", "log2foldchange")
_DECIMAL = re.compile(r"-\d.*|\d+[.,]\d+")
_SAMPLE_ROWS = 200
_MOST_TITLE_ROWS = 50
_WORD = re.compile(r'"(?:[^"]|"")*"(?=\s|$)|\S+')
_CAPTION = re.compile(r"(?i)(table|tab\.|figure|fig\.|sheet) \d+\.?")
_NEEDLESS_QUOTES = re.compile(r'"(?<![^\t]")[^"\t]*"(?![^\t])')
"""Around a whole cell between tabs, as R and GEO write them."""
_QUOTED = re.compile(r'"[^"]*"')


@lru_cache(maxsize=1024)
def key(heading: str) -> str:
    """A heading or a word without its case and punctuation: `adj.P.Val` is `adjpval`."""
    return "".join(filter(str.isalnum, heading.casefold()))


class Header(NamedTuple):
    line: int
    names: list[str]

    def find(self, *keys: str) -> int | None:
        """The column with the first of these keys that there is."""
        own = [key(name) for name in self.names]
        return next((own.index(wanted) for wanted in keys if wanted in own), None)

    def column(self, wanted: str, source: Source) -> int:
        """The column that a user names, by its number from 1 or else by its heading."""
        if wanted.isdecimal() and len(wanted) < 9 and 1 <= int(wanted) <= len(self.names):
            return int(wanted) - 1
        if wanted in self.names:
            return self.names.index(wanted)
        if key(wanted) and (found := self.find(key(wanted))) is not None:
            return found
        choices = sample(filter(None, self.names), 20)
        remedy = f"Give a number from 1 to {len(self.names)}" + (f", or one of {choices}" if choices else "")
        raise source.error(f"there is no column {wanted!r}.", remedy + ".", self.line or None)


class Table:
    """The rows of a source that are neither blank nor comments."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.delimiter = "\t" if source.is_frame else _delimiter(source)
        self._margin = self._above = 0
        is_tabbed = self.delimiter == "\t"
        quoted = (line for line in source.lines if '"' in line)
        self._needs_quotes = any(not is_tabbed or '"' in _NEEDLESS_QUOTES.sub("", line) for line in quoted)
        self._is_csv = self._needs_quotes and self.delimiter is not None and self._follows_csv_rules()
        self.sample = list(islice(self.rows(), _SAMPLE_ROWS))
        if not self.sample:
            raise source.error("the file is empty.", "Check the step that wrote it.")
        line, first = self.sample[0]
        if self.delimiter is None and _CAPTION.fullmatch(" ".join(first)):  # It would pass for a name and its number.
            self._above, self.sample = line, self.sample[1:]
            if not self.sample:
                raise source.error("this file has a title, but no rows.", "Check the step that wrote it.", line)
        if all(not cells[0] for _, cells in self.sample):
            self._margin = min(next(i for i, cell in enumerate(cells) if cell) for _, cells in self.rows())
            self.sample = list(islice(self.rows(), _SAMPLE_ROWS))

    def rows(self, after: int = 0) -> Iterator[Row]:
        """Yield the rows below line `after`."""
        for number, record in self.records(after):
            if cells := cells_of(record):
                yield number, cells

    def records(self, after: int = 0) -> Iterator[tuple[int, str]]:
        """The same rows, each as one text without quotes and with CELL_END between its cells. Some may be blank."""
        after = max(after, self._above)
        lines = islice(enumerate(self.source.lines, 1), max(after - 1, 0), None)
        for number, record in self._csv_records(lines) if self._is_csv else self._line_records(lines):
            if number > after:
                yield number, CELL_END.join(record.split(CELL_END)[self._margin :]) if self._margin else record

    def header(self, accepts: Callable[[Header], bool]) -> Header | None:
        """The first row near the top that passes as a header. It may be a comment just above the rows."""
        for number, cells in (*self.sample[:_MOST_TITLE_ROWS], *self._last_comment()):
            if accepts(header := Header(number, cells)):
                return self.aligned(header)
        return None

    def aligned(self, header: Header) -> Header:
        """Put back the heading that R's write.table leaves out above the row names."""
        # Headings meet many patterns, and none is told by what follows its first thousand characters.
        header = Header(header.line, [name[: limits.MOST_HEADING_CHARACTERS] for name in header.names])
        wider, below = len(header.names) + 1, [row for row in self.sample if row[0] > header.line]
        filled = [cells for _, cells in below if len(cells) == wider]
        # A last column with blanks leaves rows short of cells, but not of separators.
        all_reach = bool(below) and all(self.reaches(line, wider - 1) for line, _ in below)
        starts_with_numbers = key(header.names[0]) in _FIRST_STATISTICS
        if not (2 * len(filled) > len(below) or (all_reach and (filled or starts_with_numbers))):
            return header
        if self.delimiter is not None and self.source.lines[header.line - 1].rstrip(' "').endswith(self.delimiter):
            if filled and not starts_with_numbers:
                return Header(header.line, [*header.names, ""])
            if not self.reaches(below[0][0], wider):
                return header
        if key(header.names[0]) in ID_HEADINGS and all(_DECIMAL.fullmatch(cells[1]) for cells in filled):
            return header  # The ids stand where their heading is, so the rows have a cell too many.
        return Header(header.line, ["", *header.names])

    def body(self, header: Header, end: int | None = None) -> Iterator[Row]:
        """Yield the rows below a header, each with exactly one cell for each heading."""
        self.require_fit(header)
        width = len(header.names)
        for number, cells in self.rows(header.line):
            if number == end:
                return
            if len(cells) > width:
                cause = f"this row has {len(cells)} cells, but the table has {counted(width, 'column')}."
                raise self.source.error(cause, "Quote the cells that hold the separator.", number)
            if len(cells) < width:
                cells += [""] * (width - len(cells))
            if cells[-1] != header.names[-1] or cells != header.names:  # Joined files repeat the header.
                yield number, cells

    def reach(self, line: int) -> int:
        """How many cells a line has, if only empty ones. One whose quote goes on below may have any number."""
        text = self.source.lines[line - 1]
        return limits.MOST_LINE_CHARACTERS if text.count('"') % 2 else len(self.split(text)) - self._margin

    def reaches(self, line: int, column: int) -> bool:
        return self.reach(line) > column

    def column(self, header: Header, wanted: str) -> int:
        return header.column(wanted, self.source)

    def warn_of_hidden_rows(self, below: int, is_row: Callable[[list[str]], bool]) -> None:
        """A name that starts with `#` would otherwise vanish as a comment."""
        hidden = [
            str(number)
            for number, line in enumerate(self.source.lines, 1)
            if line[:1] == "#" and number > below and line[1:2].strip(" #") and is_row(self.split(line))
        ]
        if hidden:
            self.source.warn(f"skipped as a comment: line {sample(hidden)}. Quote a name that starts with #.")

    def note_skipped(self, what: str, rows: Sequence[Row]) -> None:
        if rows:
            lines, text = sample(str(line) for line, _ in rows), " ".join(filter(None, rows[0][1]))
            self.source.warn(f"skipped as {what}: line {lines} ({text[:40]!r}).")

    def require_fit(self, header: Header) -> None:
        """Short rows are filled up, which could make a small file vast."""
        below = [self.source.lines[line - 1] for line, _ in self.sample if line > header.line]
        if 2 * sum(len(header.names) > 200 + 10 * len(text) for text in below) > len(below):
            cause = f"this header has {len(header.names):,} columns, but most rows have very few."
            raise self.source.error(cause, "Check the separators and quotes of this line.", header.line)

    def _last_comment(self) -> list[Row]:
        above = self.source.lines[: self.sample[0][0] - 1]
        comments = [(number, line) for number, line in enumerate(above, 1) if line.startswith("#")]
        return [(number, self.split(line.lstrip("# ").rstrip())) for number, line in comments[-1:]]

    def split(self, line: str) -> list[str]:
        if self.delimiter is None:
            return [unquoted(word) for word in _WORD.findall(line)]
        return [unquoted(cell.strip()) for cell in line.split(self.delimiter)]

    def _line_records(self, lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, str]]:
        for number, line in lines:
            if not line or _is_comment(line):
                continue
            if self._needs_quotes and '"' in line:
                yield number, CELL_END.join(self.split(line))
            elif self.delimiter:
                yield number, line.replace('"', "").replace(self.delimiter, CELL_END)
            else:
                yield number, CELL_END.join(line.split())

    def _csv_records(self, numbered: Iterable[tuple[int, str]]) -> Iterator[tuple[int, str]]:
        assert self.delimiter
        start = 0

        def lines() -> Iterator[str]:
            nonlocal start
            for number, line in numbered:
                if start or not _is_comment(line):
                    start = start or number
                    yield line.rstrip(" ") + "\n"

        csv.field_size_limit(max(csv.field_size_limit(), limits.MOST_LINE_CHARACTERS))
        try:
            for cells in csv.reader(lines(), delimiter=self.delimiter, strict=True, skipinitialspace=True):
                number, start = start, 0
                yield number, CELL_END.join(cells)
        except csv.Error:
            remedy = 'Close the quote, and double any quote inside it ("").'
            raise self.source.error("a quoted cell does not end properly.", remedy, start) from None

    def _follows_csv_rules(self) -> bool:
        """Tab-separated files seldom do: in most, a quote is a letter like any other."""
        if self.delimiter != "\t":
            return True
        open_quote = re.compile(r'(?:^|\t)"(?:[^"\t]|"")*(?:\t|$)')
        if not any('"' in line and open_quote.search(line) for line in self.source.lines):
            return False
        # Stray quotes in rows that are whole by themselves would swallow the rows between them.
        lines = [line for line in self.source.lines if line.strip() and not _is_comment(line)]
        is_unclosed = any(line.count('"') % 2 for line in lines)
        if is_unclosed and len({line.count("\t") for line in lines}) == 1:
            return False
        try:
            return all(True for _ in self._csv_records(enumerate(self.source.lines, 1)))
        except ValueError:
            return False


def cells_of(record: str) -> list[str]:
    cells = list(map(str.strip, record.split(CELL_END)))
    while cells and not cells[-1]:
        cells.pop()
    return cells


def cell(cells: Sequence[str], column: int | None) -> str:
    return cells[column] if column is not None and column < len(cells) else ""


def _is_comment(line: str) -> bool:
    return line.startswith(("#", "sep=")) and (line[0] == "#" or len(line) <= len("sep=;"))


def _delimiter(source: Source) -> str | None:
    """Tab, semicolon, comma or, as None, runs of white space: whichever gives the most regular rows."""
    numbers = [number for number, _ in islice(source.content(), _SAMPLE_ROWS)]
    lines = [source.lines[number - 1] for number in numbers]
    if len(lines[0]) == len("sep=;") and lines[0].startswith("sep="):
        return lines[0][-1] if lines[0][-1] in ",;|\t" else None
    bare = [_QUOTED.sub("x", line) for line in lines]
    inner_tabs = ["\t" in line.strip() for line in lines]
    if "\t" in bare[0].strip() or 2 * sum(inner_tabs) >= len(lines):
        return "\t"
    if all(line.endswith("\t") for line in lines) and not any(inner_tabs):
        return "\t"  # How SIF marks a file of lone nodes whose names may hold spaces.
    scores = {mark: _regularity(line.split(mark) for line in bare) for mark in (";", ",", None)}
    best = max(scores, key=lambda mark: scores[mark])
    if best is not None and 2 * scores[best] >= len(lines):
        return best
    if any(inner_tabs):
        return "\t"
    return best if scores[best] and not scores[None] else None


def _regularity(rows: Iterable[list[str]]) -> int:
    return max(Counter(len(cells) for cells in rows if len(cells) > 1).values(), default=0)
