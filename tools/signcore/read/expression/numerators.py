"""Which group is on top in a comparison, worded as `KO over WT`."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import permutations

from signcore.read.expression import checks
from signcore.read.expression.data_table import DataTable
from signcore.read.expression.dialects import Dialect
from signcore.read.expression.headings import quotient
from signcore.read.text.table import key

_VERSUS = re.compile(r"(?i)[\s_.-]+(?:vs?|versus|over)[\s_.-]+|(?<=[A-Z\d])(?-i:vs)(?=[A-Z\d])")
_MEAN = re.compile(
    r"(?i)(?:base|ls|group)?mean|average|(?<![a-z])av[eg](?![a-z])|[rf]pkm|[tc]pm|readcount|^value(?=_?\d)"
)
_OVERALL = ("basemean", "logcpm", "mean", "average")
_MOST_MEANS, _MOST_MISFIT, _MOST_WORDS = 6, 0.25, 6


def stated(data: DataTable, dialect: Dialect, groups: Mapping[int, str], label: str, title: str) -> str | None:
    """As the cells that name the comparison say, or else its headings, its title, or a line above the header."""
    cells = {data.keys[column]: text for column, text in groups.items()}
    if dialect.over and all(map(cells.get, dialect.over)):
        return " over ".join(cells[heading] for heading in dialect.over)
    # Elsewhere, a slash may be part of a name, as in NK/T cells.
    names = [text for heading, text in cells.items() if heading.startswith(("compar", "contrast", "label"))] + [label]
    above = data.source.lines[max(0, data.header.line - 6) : max(0, data.header.line - 1)]
    texts = [*names, *cells.values(), title, *(line.strip('#",;\t ') for line in reversed(above))]
    readings = (
        # DESeq2 begins with `log2 fold change (MLE): `.
        *(_VERSUS.split(text.rpartition(": ")[2]) for text in texts),
        *(quotient(name.rpartition(": ")[2]) or () for name in names),
        *(name.split(mark) for name in names for mark in dialect.minus),
    )
    for sides in ([side.strip("()[] _.") for side in reading] for reading in readings):
        if len(sides) == 2 and all(0 < len(side.split()) <= _MOST_WORDS for side in sides):
            return " over ".join(sides)
    return None


def mean_columns(data: DataTable, free: Iterable[int]) -> list[int]:
    """Those that may be the means of the groups. Many are rather the samples."""
    names = data.header.names
    found = [c for c in free if c in data.numeric and _MEAN.search(names[c]) and data.keys[c] not in _OVERALL]
    return found if 1 < len(found) <= _MOST_MEANS else []


def borne_out(data: DataTable, said: str | None, means: Sequence[int], lfc: checks.Numbers) -> str | None:
    """The means of the two groups have the last word."""
    if not means:
        return said
    misfits = {
        (top, bottom): checks.misfit_of_means(data.values(top), data.values(bottom), lfc)
        for top, bottom in permutations(means, 2)
    }
    if min(misfits.values()) > _MOST_MISFIT:
        return said
    top, bottom = (_group_of(data.heading(column)) for column in min(misfits, key=misfits.__getitem__))
    if said and key(said).endswith(key(f"{bottom} over {top}")):
        data.source.warn(f"the comparison is named as {said}, but the groups' means show {top} over {bottom}.")
        said = None
    return said or f"{top} over {bottom}"


def _group_of(heading: str) -> str:
    rest = _MEAN.sub("", heading).strip("()[] _.:-")
    return heading if rest.isdecimal() or not rest else rest
