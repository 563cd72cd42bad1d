"""Which comparison each row belongs to: by the titles between the rows, and by the columns that name it."""

import re
from collections import Counter
from collections.abc import Hashable, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from signcore.errors import InputError
from signcore.notes import sample
from signcore.read.expression.choices import Choices
from signcore.read.expression.data_table import DataTable
from signcore.read.expression.headings import ANNOTATIONS, are_flags, names_genes
from signcore.read.text.table import key

# The first kind of heading means a comparison wherever it stands. The second may also sort the genes of one.
_COMPARISON = re.compile(r"(contrast|comparison|coefficient)s?(name|id|label)?|comp|profile")
_GROUP = re.compile(
    r"(cluster|group|celltype|cellline|condition|treatment|tissue|time(point)?|day|dose|experiment|dataset|study|strain"
    r"|genotype|sample|perturbation|drug|ident|coef|term)s?(name|id|label)?|seuratclusters"
)
_SIDE = re.compile(
    r"(group|condition|cond|sample|ident|cluster|treatment)[12ab]|numerator|denominator|case|test|ref(erence)?"
)
_MANY_REPEATS, _LEAST_REPEATS = 0.1, 2
_MOST_IN_DOUBT = 30
"""More labels than this tell a few repeated genes apart by chance."""


class Part(NamedTuple):
    """The rows of one comparison."""

    names: Sequence[str]
    cells: dict[int, str]
    """Those that name it, by their column."""
    rows: list[int] | None
    """None for all."""


def names_a_group(heading: str) -> bool:
    return bool(_COMPARISON.fullmatch(key(heading)) or _GROUP.fullmatch(key(heading)))


def parts_of(data: DataTable, groups: Sequence[int], has_content: Sequence[bool]) -> list[Part]:
    """`groups` are the columns that name the comparisons."""
    titles = data.layout.titles
    if not (groups or titles) or not len(data):
        return [Part([], {}, None)]
    members: dict[tuple[str, ...], list[int]] = {}
    named, labels = [data.title if titles else "", *titles.values()], list(map(data.texts, groups))
    is_labelled = any(map(any, labels))
    for row, (title, *own) in enumerate(zip(np.searchsorted(list(titles), data.rows, "right"), *labels, strict=True)):
        if has_content[row]:
            if is_labelled and not any(own):
                raise data.error("this row names no comparison, though others do.", "Fill it in for every row.", row)
            members.setdefault((named[title], *own), []).append(row)
    # A model's intercept is a level, not a change.
    effects = {names: rows for names, rows in members.items() if "(Intercept)" not in names} or members
    return [Part(names, dict(zip(groups, names[1:], strict=True)), rows) for names, rows in effects.items()]


def group_columns(data: DataTable, genes: int, free: Sequence[int], declared: str, choices: Choices) -> list[int]:
    """Those of the `free` columns that tell the comparisons apart. `declared` is the dialect's."""
    if choices.contrast_column:
        return [] if "none" in choices.contrast_column else list(map(data.column, choices.contrast_column))
    keys, names = data.keys, data.texts(genes)
    free = [column for column in free if not _is_measured(data, column)]
    sure = [c for c in free if keys[c] in declared.split() or _COMPARISON.fullmatch(keys[c])]
    likely = [c for c in free if c not in sure and (_GROUP.fullmatch(keys[c]) or _is_a_side(data, c))]
    rest = sorted(set(free).difference(sure, likely)) if _repeats(names) else []
    others = [column for column in rest if _recur(data, column)]
    # Probes of one gene repeat its symbol anyway, so look at their own ids too.
    has_question = sure or likely or others or _times_listed(names) > 1
    probes = [c for c in rest if has_question and (c == 0 or names_genes(data.header.names[c])) and c not in others]
    found, ids = {column: data.texts(column) for column in sure}, [names, *map(data.texts, probes)]
    for column in sure:
        if len(set(found[column])) == len(names) > 3 and not _repeats(names):  # A profile for each gene.
            raise _in_doubt(data, column)
    for column in (*likely, *others):
        if _tells_apart(data, column, ids, list(found.values()), is_likely=column in likely):
            found[column] = data.texts(column)
    times = min(_times_listed(list(zip(own, *found.values(), strict=True))) for own in ids)
    if times > 1 and not data.layout.titles:
        cause = f"every gene is listed {times} times, as in joined tables, and no column tells them apart."
        remedy = "Add a column `contrast` or, for repeats of one comparison, pass --contrast-column none."
        raise data.error(cause, remedy)
    return sorted(found)


def _tells_apart(data: DataTable, column: int, ids: list[list[str]], found: list[list[str]], is_likely: bool) -> bool:
    """Beyond the labels that were `found`. It is an error if that is unclear."""
    labels = data.texts(column)
    kinds = len(set(labels))
    adds_nothing = found and len(set(zip(labels, *found, strict=True))) == len(set(zip(*found, strict=True)))
    if kinds < 2 or are_flags(labels) or adds_nothing:
        return False
    in_blocks = sum(1 for _ in groupby(labels)) == kinds < len(labels)
    explained, is_crossed = max(_explained(own, labels, found) for own in ids)
    explains_many = explained >= max(_MANY_REPEATS * len(labels), _LEAST_REPEATS)
    if is_likely:
        if explained or in_blocks:
            return True
        if 2 * kinds > len(labels) > 20:
            return False
    elif not explained or kinds == len(labels) or (kinds > _MOST_IN_DOUBT and not explains_many):
        return False
    elif column in data.numeric:  # Counts and ranks tell a gene's rows apart by chance.
        if len(set(zip(labels, ids[0], strict=True))) < 2 * kinds or not (explains_many or is_crossed):
            return False
        if in_blocks or is_crossed:
            return True
    elif len(set(zip(labels, ids[0], strict=True))) < 1.5 * kinds:  # So do probes, but few of them serve two genes.
        return False
    elif explains_many or in_blocks or is_crossed:
        return True
    raise _in_doubt(data, column)


def _in_doubt(data: DataTable, column: int) -> InputError:
    labels = sample(dict.fromkeys(data.texts(column)))
    cause = f"the column {data.heading(column)} ({labels}) may name several comparisons."
    return data.error(cause, f"If so, pass --contrast-column {column + 1}; if not, --contrast-column none.")


def _is_measured(data: DataTable, column: int) -> bool:
    """Numbers that hardly recur are no labels, unless they are small and whole, and headed like clusters or days."""
    if column not in data.numeric:
        return False
    values = data.seen(column)
    may_be_labels = names_a_group(data.header.names[column]) and np.isin(values, range(100)).all()
    return not may_be_labels and len(np.unique(values)) > max(2, 1 + len(values) // 2)


def _recur(data: DataTable, column: int) -> bool:
    filled = data.seen(column).tolist() if column in data.numeric else data.filled(column)
    return data.keys[column] not in ANNOTATIONS and len(set(filled)) <= 1 + len(filled) // 2


def _is_a_side(data: DataTable, column: int) -> bool:
    """It names one of the two groups that are compared."""
    return bool(_SIDE.fullmatch(data.keys[column])) and column not in data.numeric


def _repeats(names: Sequence[Hashable]) -> int:
    return len(names) - len(set(names))


def _explained(names: Sequence[str], labels: Sequence[str], found: list[list[str]]) -> tuple[int, bool]:
    """How many repeated names the labels tell apart, if that is all; and whether nearly each name has each label."""
    rows = [row for row in zip(names, labels, *found, strict=True) if row[0] not in ("", "NA", "-")]
    before, after = _repeats([(row[0], *row[2:]) for row in rows]), _repeats(rows)
    is_crossed = len(set(rows)) >= 0.9 * len(set(labels)) * (len(rows) - before)
    return before - after if not after or is_crossed else 0, is_crossed


def _times_listed(rows: Sequence[Hashable]) -> int:
    """How often each is listed, if that is the same for all, and there are at least three."""
    counts = set(Counter(rows).values())
    return min(counts) if len(counts) == 1 and len(rows) >= 3 * min(counts) else 1
