"""A result table, defined once for TSV and for DataFrames."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from operator import call
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TextIO, TypeAlias, TypeVar

from signcore.model import SIGN_TEXT
from signcore.read.text.names import to_cell

if TYPE_CHECKING:
    import pandas as pd

Subject = TypeVar("Subject")
Row: TypeAlias = tuple[Any, ...]
"""None is a blank."""
Block: TypeAlias = tuple[Row, Iterable[Row]]
"""The cells that some rows begin with, and the rest of each. Even millions of rows have few distinct ends."""


class Kind(NamedTuple):
    text: Callable[[Any], str]
    dtype: str | type = str
    parse: Callable[[str], object] | None = None
    """Gives a DataFrame the value that the text shows, if that is not the value itself."""


NAME = Kind(to_cell)
"""A user's text."""
WORD = Kind(str, parse=str)
SIGN = Kind(SIGN_TEXT.__getitem__, parse=str)
COUNT = Kind(str, "int64")
FLAG = Kind(lambda value: str(value).lower(), "bool")
_WITH_BLANKS: dict[str | type, str] = {"int64": "Int64", "bool": "boolean"}


def decimal(format: str) -> Kind:
    return Kind(f"{{:{format}}}".format, "float64", float)


class Ending(NamedTuple):
    """How the search behind some rows ended."""

    complete: bool
    stand_in: Row | None = None
    """If it was stopped: the first cells of a row to write when there is no other. A bare header says nothing."""


class Table(Generic[Subject]):
    """With an `ending`, it has the last column `complete`, unless its blocks fill that in themselves."""

    def __init__(
        self,
        columns: Mapping[str, Kind],
        blocks: Callable[[Subject], Iterable[Block]],
        ending: Callable[[Subject], Ending] | None = None,
    ) -> None:
        self.columns, self._blocks, self._ending = columns, blocks, ending
        self._mark = None if "complete" in columns else ending

    def of(self, part: Callable[[Any], Subject]) -> "Table[Any]":
        """The same table, for things that hold its subject."""
        blocks, ending = self._blocks, self._ending
        return Table(self.columns, lambda whole: blocks(part(whole)), ending and (lambda whole: ending(part(whole))))

    @property
    def _all_columns(self) -> Mapping[str, Kind]:
        return {**self.columns, "complete": FLAG} if self._mark else self.columns

    def write(self, subjects: Iterable[Subject], stream: TextIO) -> None:
        texts = [kind.text for kind in self.columns.values()]

        def line(cells: Row, own: Sequence[Callable[[Any], str]]) -> str:
            if None in cells:
                return "\t".join(["" if cell is None else text(cell) for text, cell in zip(own, cells, strict=False)])
            return "\t".join(map(call, own, cells))

        @lru_cache(1 << 16)
        def rest_of_line(cells: Row) -> str:
            return line(cells, texts[-len(cells) :])

        stream.write("\t".join(self._all_columns) + "\n")
        for subject in subjects:
            end = f"\t{FLAG.text(self._mark(subject).complete)}\n" if self._mark else "\n"
            for first, rests in self._filled_blocks(subject):
                start = line(first, texts) + "\t" if first else ""
                stream.write(start + (end + start).join(map(rest_of_line, rests)) + end)

    def frame(self, subjects: Iterable[Subject]) -> "pd.DataFrame":
        import pandas as pd

        rows: list[Row] = []
        for subject in subjects:
            end = (self._mark(subject).complete,) if self._mark else ()
            rows += [first + rest + end for first, rests in self._filled_blocks(subject) for rest in rests]
        series = {}
        for position, (name, (text, dtype, parse)) in enumerate(self._all_columns.items()):
            values = [row[position] for row in rows]
            if parse:
                values = [None if value is None else parse(text(value)) for value in values]
            blanks = None in values
            column = pd.Series(values, dtype=_WITH_BLANKS.get(dtype, dtype) if blanks else dtype)
            series[name] = column.mask(pd.Series([value is None for value in values])) if blanks else column
        return pd.DataFrame(series)

    def _filled_blocks(self, subject: Subject) -> Iterator[tuple[Row, list[Row]]]:
        is_empty = True
        for first, rests in self._blocks(subject):
            if rows := list(rests):
                is_empty = False
                yield first, rows
        if is_empty and self._ending and (cells := self._ending(subject).stand_in) is not None:
            blanks = (None,) * (len(self.columns) - len(cells))
            yield (), [cells + blanks]


def table(
    ending: Callable[[Any], Ending] | None = None, /, **columns: Kind
) -> Callable[[Callable[[Subject], Iterable[Block]]], Table[Subject]]:
    """Make a table of the function that yields its blocks."""
    return lambda blocks: Table(columns, blocks, ending)
