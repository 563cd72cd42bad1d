"""Regulators by data set, with like ones side by side."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from signcore.evidence import SIGNIFICANT
from signcore.evidence.arrays import Values
from signcore.exact.recurring import Activation
from signcore.report.canvas import Box, Canvas, width_of
from signcore.report.style import DOWN, UP, label, paler

_USUAL_ROWS, _FEWEST_OTHERS, _MOST_COLUMNS = 30, 5, 110
_WIDTH, _TOP = 1148, 58
_LEAST_HEIGHT, _LOWEST_ROW, _HIGHEST_ROW = 300, 18, 36
_WIDEST_COLUMN = 360
_SHADES = 8


def heat_map(activations: Sequence[Activation], data_sets: Sequence[str]) -> Canvas | None:
    """Each data set's best regulator, then those that most support. Of too many data sets, those that support most."""
    supported = [one for one in activations if one.q <= SIGNIFICANT]
    if not supported:
        return None
    columns = _numbered(_by_support(data_sets, ((one.data_set, one) for one in supported))[:_MOST_COLUMNS])
    supported = [one for one in supported if one.data_set in columns]
    rising = sorted(supported, key=lambda one: (abs(one.signed_score), one.regulator))
    leaders = set({one.data_set: one.regulator for one in rising}.values())
    others = _by_support({one.regulator for one in supported} - leaders, ((one.regulator, one) for one in supported))
    rows = _numbered([*leaders, *others[: max(_USUAL_ROWS - len(leaders), _FEWEST_OTHERS)]])
    supported = [one for one in supported if one.regulator in rows]
    scores, is_supported = np.zeros((len(rows), len(columns))), np.zeros((len(rows), len(columns)), dtype=bool)
    for one in activations:
        if one.regulator in rows and one.data_set in columns:
            cell = rows[one.regulator], columns[one.data_set]
            scores[cell], is_supported[cell] = one.signed_score, one.q <= SIGNIFICANT
    # One very high score must not leave all the others pale.
    hottest = max(1, math.ceil(np.quantile([abs(one.signed_score) for one in supported], 0.75)))
    heat = np.clip(scores / hottest, -1, 1)
    down, across = _like_together(heat), _like_together(heat.T)
    title = "Regulators by data set (dot: q ≤ 0.05)"
    if len(columns) < len(data_sets):
        title += f", in the {len(columns)} of {len(data_sets):,} that support most of them"
    row_names, column_names = list(rows), list(columns)
    canvas = _grid(
        title,
        [label(row_names[row], 24) for row in down],
        [label(column_names[column], 36) for column in across],
        heat[np.ix_(down, across)],
        is_supported[np.ix_(down, across)].nonzero(),
    )
    _legend(canvas, hottest)
    return canvas


def _by_support(names: Iterable[str], support: Iterable[tuple[str, Activation]]) -> list[str]:
    counts, totals = Counter[str](), defaultdict[str, float](float)
    for name, one in support:
        counts[name] += 1
        totals[name] += abs(one.signed_score)
    return sorted(names, key=lambda name: (-counts[name], -round(totals[name], 6), name))


def _numbered(names: Iterable[str]) -> dict[str, int]:
    """By name, so that the order of the input does not show."""
    return {name: number for number, name in enumerate(sorted(names))}


def _like_together(rows: Values) -> list[int]:
    """By average linkage on the cosine, which sees the pattern and not its strength. Blank rows go last."""
    is_filled = rows.any(axis=1)
    filled = np.flatnonzero(is_filled)
    if len(filled) > 2:
        from scipy.cluster.hierarchy import leaves_list, linkage
        from scipy.spatial.distance import pdist

        distances = np.maximum(pdist(rows[filled], "cosine").round(9), 0)
        filled = filled[leaves_list(linkage(distances, "average", optimal_ordering=True))]
    return [*filled.tolist(), *np.flatnonzero(~is_filled).tolist()]


def _grid(
    title: str, rows: Sequence[str], columns: Sequence[str], heat: Values, dots: Sequence[Iterable[int]]
) -> Canvas:
    left = round(width_of(rows)) + 16
    width = min((_WIDTH - left - 8) / len(columns), _WIDEST_COLUMN)
    height = min(max(_LEAST_HEIGHT // len(rows), _LOWEST_ROW), _HIGHEST_ROW)
    right, bottom = left + width * len(columns), _TOP + height * len(rows)
    size = min(12, int(width))
    longest = width_of(columns, size)
    are_turned = longest > width - 8
    canvas = Canvas(title, max(right + 8, 480), bottom + (longest + 14 if are_turned else 28))
    cells = defaultdict[int, list[Box]](list)
    for (row, column), own in np.ndenumerate(heat):
        x, y = left + width * column, _TOP + height * row
        cells[round(_SHADES * own)].append((x, y, x + width - 1, y + height - 1))
    for shade, boxes in sorted(cells.items()):
        canvas.boxes(_colour(shade), boxes)
    for row, column in zip(*dots, strict=True):
        canvas.text(left + width * (column + 0.5) - 0.5, _TOP + height * (row + 0.5) - 1, "•", "middle", size=15)
    for row, name in enumerate(rows):
        canvas.text(left - 8, _TOP + height * (row + 0.5), name, "end")
    for column, name in enumerate(columns):
        x = left + width * (column + 0.5)
        if are_turned:
            canvas.text(x, bottom + 5, name, "end", size=size, turned=True)
        else:
            canvas.text(x, bottom + 12, name, "middle")
    return canvas


def _legend(canvas: Canvas, hottest: int) -> None:
    down = f"down, score ≥ {hottest}"
    left, step = round(width_of([down])) + 16, 10
    canvas.text(8, 38, down)
    for place, shade in enumerate(range(-_SHADES, _SHADES + 1)):
        canvas.boxes(_colour(shade), [(left + step * place, 32, left + step * (place + 1), 44)])
    canvas.text(left + step * (2 * _SHADES + 1) + 8, 38, f"up, score ≥ {hottest}")


def _colour(shade: int) -> str:
    if shade == 0:
        return "#f5f5f5"
    return paler(UP if shade > 0 else DOWN, 0.1 + 0.9 * abs(shade) / _SHADES)
