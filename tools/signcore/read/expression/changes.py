"""What the numbers mean: turn fold changes into signed log2 values, and p-values into probabilities."""

import math
import re
from collections.abc import Sequence

from signcore.errors import InputError
from signcore.model import Scale
from signcore.notes import sample
from signcore.read.expression.choices import Choices
from signcore.read.expression.headings import Heading, Unit, classify, direction_of
from signcore.read.expression.layout import DataTable, Rows
from signcore.read.text.names import plain_minus
from signcore.read.text.table import cell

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
        if classify(name) and column in data.numeric:
            return False
        if _DIRECTION_HEADING.search(name):
            return True
        words = {cell(cells, column) for cells in data.sample}
        return all(direction_of(word) is not None for word in words) and any(map(direction_of, words))

    found = list(filter(is_one, sorted(set(block).difference(changes))))
    if len(changes) == 1:
        return dict(zip(changes, filter(data.filled, found), strict=False))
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


def overlooked_direction(data: DataTable, rows: Rows, free: Sequence[int], is_alone: bool) -> int | None:
    """For changes that are never negative: a column that says `down` anywhere, whatever its heading."""
    able = [c for c in free if c not in data.numeric and not re.search("(?i)strand|descr|name|title", data.heading(c))]
    for column, texts in data.texts(rows, [c for c in able if len(set(data.filled(c))) <= _MOST_WORDS]).items():
        words = set(map(plain_minus, texts))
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


def log2_changes(
    data: DataTable,
    column: int,
    heading: Heading | None,
    values: Sequence[float],
    lines: Sequence[int],
    choices: Choices,
) -> tuple[Sequence[float], Scale]:
    """The values as log2, and the scale that they had."""
    stated, scale = heading.scale if heading else "log2", choices.scale
    if heading and heading.unit and (scale == "auto" or not choices.lfc_column):
        values = _converted(data, column, heading.unit, values)
    if scale == "auto":
        scale = stated
        if heading and stated == "auto":
            if not (heading.is_sure and any(-1 < value < 0 for value in values)):
                raise scale_needed(data, column)
            scale = "log2"
    elif (
        heading and stated not in ("auto", scale) and not choices.lfc_column and (heading.is_sure or scale == "linear")
    ):
        cause = f"the heading {data.heading(column)} says {stated}, not {scale}."
        raise data.error(cause, f"Leave the scale out or, if the heading is wrong, add --lfc-column {column + 1}.")
    if scale == "log2":
        return values, scale
    if scale != "linear":
        return [value * LOG2_OF_BASE[scale] for value in values], scale
    if any(ratio < 0 for ratio in values):  # Signed fold changes, in which -2 means half.
        for line, ratio in zip(lines, values, strict=True):
            if abs(ratio) < 1:
                cause = f"{ratio:g} cannot be a linear fold change in a column with negative values."
                raise data.source.error(cause, "If these are logarithms, give their base as the scale.", line)
    return [math.copysign(1, ratio) * math.log2(abs(ratio)) if ratio else -math.inf for ratio in values], scale


def _converted(data: DataTable, column: int, unit: Unit, values: Sequence[float]) -> list[float]:
    """As log2 ratios for ddCt, and as ratios for percentages."""
    title = data.heading(column)
    if unit == "ddCt":
        data.source.warn(f"{title} is taken for treated minus control, so the log2 fold change is its negative.")
        return [-value for value in values]
    ratios = [value / 100 + 1 if unit == "% change" else value / 100 for value in values]
    if any(ratio < 0 for ratio in ratios) or not any(abs(value) > 5 for value in values):
        remedy = f"If they are ratios or logarithms, pass --lfc-column {column + 1} with --scale."
        raise data.error(f"the values of {title} do not look like a {unit}.", remedy)
    data.source.warn(f"{title} is taken for a {unit}, and turned into ratios.")
    return ratios


def scale_needed(data: DataTable, column: int) -> InputError:
    return data.error(
        f"it is unclear whether {data.heading(column)} holds logarithms, and to which base.", SCALE_REMEDY
    )


def directed(
    data: DataTable, column: int, words: Sequence[str], lfc: Sequence[float], lines: Sequence[int]
) -> Sequence[float]:
    """Give unsigned changes their direction. Signed ones must agree with it."""
    has_symbols = set(map(plain_minus, words)) & {"+", "1", "+1", "↑", "▲"} or set(words) & {"↓", "▼", "-1"}
    meanings = {
        word: _SYMBOLS.get(plain_minus(word), direction_of(word)) if has_symbols else direction_of(word)
        for word in set(words)
    }
    ignore = "If it says nothing of this fold change, pass --direction-column none."
    if any(value < 0 for value in lfc):
        for line, word, value in zip(lines, words, lfc, strict=True):
            if (meanings[word] or 0) * value < 0:
                cause = f"{data.heading(column)} says {word}, but the fold change says the opposite."
                raise data.source.error(cause, f"Check which way round the comparison is. {ignore}", line)
        return lfc
    if unknown := sorted(word for word, way in meanings.items() if way is None):
        cause = f"no fold change is negative, and {data.heading(column)} may hold their signs ({sample(unknown)})."
        raise data.error(cause, f"Write up or down in it. {ignore}")
    if -1 not in meanings.values():
        return lfc
    ways = (meanings[word] for word in words)
    return [value * way if way else math.nan for way, value in zip(ways, lfc, strict=True)]


def probabilities(
    data: DataTable, column: int, heading: Heading | None, values: Sequence[float], lines: Sequence[int]
) -> Sequence[float]:
    import numpy as np

    if heading and heading.scale in LOG2_OF_BASE:
        if any(value < 0 for value in values) and any(value > 0 for value in values):
            cause = f"{data.heading(column)} has both signs, so it is no logarithm of p-values."
            raise data.error(cause, "Give the p-values in a column of their own.")
        return [2.0 ** (-abs(value) * LOG2_OF_BASE[heading.scale]) for value in values]
    if re.search(r"(?<![\d\s])\s*%", data.heading(column)):  # `q-value (%)`, but not `FDR 5%`.
        values = [value / 100 for value in values]
    numbers = np.asarray(values)
    if wrong := np.flatnonzero((numbers < 0) | (numbers > 1)).tolist():
        remedy = "Choose another column or, if these are logarithms, head it `-log10 padj`."
        cause = f"{values[wrong[0]]:g} in {data.heading(column)} is not a p-value."
        raise data.source.error(cause, remedy, lines[wrong[0]])
    return [1 - p for p in values] if heading and heading.kind == "probability" else values
