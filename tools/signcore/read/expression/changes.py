"""What the numbers mean: turn fold changes into signed log2 values, and p-values into probabilities."""

import math
import re
from collections.abc import Sequence
from itertools import filterfalse

import numpy as np

from signcore.errors import InputError
from signcore.model import Scale
from signcore.notes import sample
from signcore.read.expression.checks import Numbers
from signcore.read.expression.choices import Choices
from signcore.read.expression.data_table import DataTable
from signcore.read.expression.headings import Heading, Unit, classify, direction_of
from signcore.read.text.names import plain_minus

LOG2_OF_BASE: dict[Scale, float] = {"log2": 1.0, "log10": math.log2(10), "ln": math.log2(math.e)}
SCALE_REMEDY = "Pass --scale linear, or --scale log2, log10 or ln."

_SYMBOLS = {"+": 1, "↑": 1, "▲": 1, "1": 1, "+1": 1, "-": -1, "↓": -1, "▼": -1, "-1": -1, "0": 0}
_MOST_WORDS = 6
_DIRECTION_HEADING = re.compile(
    r"(?i)direction|regulat(ion|ed)|up.{0,4}down|trend|(?<![a-z])(sign|dir)(?![a-z])|(higher|up).?in"
)


def direction_columns(data: DataTable, changes: Sequence[int], block: range, choices: Choices) -> dict[int, int]:
    """For each change that has one. Known by its heading or by its words, and paired by name, else by order."""
    if (wanted := choices.direction_column) is not None:
        return {} if wanted == "none" else dict.fromkeys(changes, data.column(wanted))

    def is_one(column: int) -> bool:
        name = data.header.names[column]
        if column in data.numeric or _DIRECTION_HEADING.search(name):
            return bool(_DIRECTION_HEADING.search(name)) and not (column in data.numeric and classify(name))
        words = set(data.texts(column))
        return all(direction_of(word) is not None for word in words) and any(map(direction_of, words))

    found = list(filter(is_one, sorted(set(block).difference(changes))))
    if len(changes) == 1:
        return dict(zip(changes, filterfalse(data.is_empty, found), strict=False))
    headings = {c: classify(data.header.names[c]) for c in changes}
    by_label = {_words(heading.label): c for c, heading in headings.items() if heading and heading.label}
    owned: dict[int, int] = {}
    if len(by_label) == len(changes):
        longest = max(map(len, by_label))
        for column in found:
            words = _words(data.header.names[column])
            runs = (words[start : start + size] for start in range(len(words)) for size in range(longest + 1))
            if named := sorted(by_label.keys() & runs, key=lambda label: (-len(" ".join(label)), by_label[label])):
                owned.setdefault(by_label[named[0]], column)
    if owned or len(found) != len(changes):
        return owned
    return dict(zip(sorted(changes), found, strict=True))


def _words(text: str) -> tuple[str, ...]:
    return tuple(re.findall(r"[^\W_]+", text.casefold()))


def signed_changes(
    data: DataTable,
    column: int,
    heading: Heading | None,
    direction: int | None,
    free: Sequence[int],
    choices: Choices,
    is_alone: bool,
) -> tuple[Numbers, Scale]:
    """The changes as log2 and with their direction, and the scale that they had."""
    lfc, scale = _log2_changes(data, column, heading, choices)
    title, is_unsigned = data.heading(column), not (lfc < 0).any()
    if direction is not None and any(data.texts(direction)):
        return _directed(data, direction, lfc), scale
    if is_unsigned and choices.direction_column is None and (other := _overlooked(data, free, is_alone)) is not None:
        data.source.warn(f"no value of {title} is negative, so their signs are taken from {data.heading(other)}.")
        return _directed(data, other, lfc), scale
    if heading and heading.kind == "size":
        raise data.error(f"{title} has no signs, and no column gives the direction.", "Add a column with up or down.")
    if scale == "linear" and len(lfc) > 2 and is_unsigned:
        data.source.warn(
            f"no value of {title} is below 1, so every gene goes up. Check that they have their direction."
        )
    return lfc, scale


def _overlooked(data: DataTable, free: Sequence[int], is_alone: bool) -> int | None:
    """For changes that are never negative: a column that says `down` anywhere, whatever its heading."""
    able = [c for c in free if c not in data.numeric and not re.search("(?i)strand|descr|name|title", data.heading(c))]
    for column in able:
        words = set(map(plain_minus, set(data.texts(column))))
        says_down = {"+", "-"} <= words or any(
            re.match(r"(?i)(down(reg\w*)?|decreased?)(?![a-z])|[↓▼]", w) for w in words
        )
        if says_down and len(words) <= _MOST_WORDS:
            if is_alone and "+" not in words and None not in map(direction_of, words):
                return column
            cause = f"a fold change is never negative, and {data.heading(column)} may hold its signs."
            one = "" if is_alone else " and read its comparison alone"
            raise data.error(
                cause, f"If so, pass --direction-column {column + 1}{one}; if not, --direction-column none."
            )
    return None


def _log2_changes(data: DataTable, column: int, heading: Heading | None, choices: Choices) -> tuple[Numbers, Scale]:
    values = data.values(column)
    stated, scale = heading.scale if heading else "log2", choices.scale
    if heading and heading.unit and (scale == "auto" or not choices.lfc_column):
        values = _converted(data, column, heading.unit, values)
    if scale == "auto":
        scale = stated
        if heading and stated == "auto":
            if not (heading.is_sure and ((values > -1) & (values < 0)).any()):
                raise scale_needed(data, column)
            scale = "log2"
    elif (
        heading and stated not in ("auto", scale) and not choices.lfc_column and (heading.is_sure or scale == "linear")
    ):
        cause = f"the heading {data.heading(column)} says {stated}, not {scale}."
        raise data.error(cause, f"Leave the scale out or, if the heading is wrong, add --lfc-column {column + 1}.")
    if scale != "linear":
        return values * LOG2_OF_BASE[scale], scale
    if (values < 0).any() and (small := np.flatnonzero(np.abs(values) < 1).tolist()):  # Else -2 means half.
        cause = f"{values[small[0]]:g} cannot be a linear fold change in a column with negative values."
        raise data.error(cause, "If these are logarithms, give their base as the scale.", small[0])
    with np.errstate(divide="ignore"):
        return np.where(values < 0, -1, 1) * np.log2(np.abs(values)), scale


def _converted(data: DataTable, column: int, unit: Unit, values: Numbers) -> Numbers:
    """As log2 ratios for ddCt, and as ratios for percentages."""
    title = data.heading(column)
    if unit == "ddCt":
        data.source.warn(f"{title} is taken for treated minus control, so the log2 fold change is its negative.")
        return -values
    ratios = values / 100 + 1 if unit == "% change" else values / 100
    if (ratios < 0).any() or not (np.abs(values) > 5).any():
        remedy = f"If they are ratios or logarithms, pass --lfc-column {column + 1} with --scale."
        raise data.error(f"the values of {title} do not look like a {unit}.", remedy)
    data.source.warn(f"{title} is taken for a {unit}, and turned into ratios.")
    return ratios


def scale_needed(data: DataTable, column: int) -> InputError:
    return data.error(
        f"it is unclear whether {data.heading(column)} holds logarithms, and to which base.", SCALE_REMEDY
    )


def _directed(data: DataTable, column: int, lfc: Numbers) -> Numbers:
    """Give unsigned changes their direction. Signed ones must agree with it."""
    words = data.texts(column)
    has_symbols = set(map(plain_minus, words)) & {"+", "1", "+1", "↑", "▲"} or set(words) & {"↓", "▼", "-1"}
    meanings = {
        word: _SYMBOLS.get(plain_minus(word), direction_of(word)) if has_symbols else direction_of(word)
        for word in set(words)
    }
    ignore = "If it says nothing of this fold change, pass --direction-column none."
    ways = np.array([meanings[word] or math.nan for word in words])
    if (lfc < 0).any():
        if against := np.flatnonzero(ways * lfc < 0).tolist():
            cause = f"{data.heading(column)} says {words[against[0]]}, but the fold change says the opposite."
            raise data.error(cause, f"Check which way round the comparison is. {ignore}", against[0])
        return lfc
    if unknown := sorted(word for word, way in meanings.items() if way is None):
        cause = f"no fold change is negative, and {data.heading(column)} may hold their signs ({sample(unknown)})."
        raise data.error(cause, f"Write up or down in it. {ignore}")
    return lfc * ways if -1 in meanings.values() else lfc


def probabilities(data: DataTable, column: int, heading: Heading | None, values: Numbers) -> Numbers:
    if heading and heading.scale in LOG2_OF_BASE:
        if (values < 0).any() and (values > 0).any():
            cause = f"{data.heading(column)} has both signs, so it is no logarithm of p-values."
            raise data.error(cause, "Give the p-values in a column of their own.")
        return 2.0 ** (-np.abs(values) * LOG2_OF_BASE[heading.scale])
    if re.search(r"(?<![\d\s])\s*%", data.heading(column)):  # `q-value (%)`, but not `FDR 5%`.
        values = values / 100
    if wrong := np.flatnonzero((values < 0) | (values > 1)).tolist():
        remedy = "Choose another column or, if these are logarithms, head it `-log10 padj`."
        raise data.error(f"{values[wrong[0]]:g} in {data.heading(column)} is not a p-value.", remedy, wrong[0])
    return 1 - values if heading and heading.kind == "probability" else values


def as_p_values(data: DataTable, column: int, heading: Heading | None) -> Numbers:
    """To judge a column by. What cannot be p-values is missing here, and an error only once it is used."""
    try:
        return probabilities(data, column, heading, data.values(column))
    except InputError:
        return np.full(len(data), np.nan)
