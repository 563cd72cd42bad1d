"""Regulators by data set, with like ones side by side."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap

from signcore.evidence import SIGNIFICANT
from signcore.evidence.arrays import Values
from signcore.exact.recurring import Activation
from signcore.report.plot import INK, Plot
from signcore.report.style import DOWN, UP, label

_USUAL_ROWS, _FEWEST_OTHERS, _MOST_COLUMNS = 30, 5, 110
_WIDTH, _WIDEST_COLUMN = 10.0, 1.5
_LEAST_HEIGHT, _LOWEST_ROW, _HIGHEST_ROW = 3.0, 0.17, 0.35
_COLOURS = LinearSegmentedColormap.from_list("activity", [DOWN, "#f5f5f5", UP], 255)


def heat_map(activations: Sequence[Activation], data_sets: Sequence[str]) -> Plot | None:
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
    width = min(_WIDTH / len(columns), _WIDEST_COLUMN)
    height = min(max(_LEAST_HEIGHT / len(rows), _LOWEST_ROW), _HIGHEST_ROW)

    def draw(ax: Axes) -> None:
        cells = np.ix_(down, across)
        image = ax.imshow(scores[cells], _COLOURS, vmin=-hottest, vmax=hottest, aspect="auto", interpolation="none")
        dot_rows, dot_columns = is_supported[cells].nonzero()
        ax.plot(dot_columns, dot_rows, ".", color=INK, markersize=3)
        names = [label(column_names[column], 36) for column in across]
        are_turned = 0.08 * max(map(len, names)) > width
        ax.set_xticks(range(len(names)), names, rotation=90 * are_turned, size=min(9, 68 * width))
        ax.set_yticks(range(len(down)), [label(row_names[row], 24) for row in down])
        ax.tick_params(length=0)
        ax.spines[:].set_visible(False)
        across_an_inch, top = 1 / (width * len(columns)), min(1, 1.5 / (height * len(rows)))
        bar = ax.inset_axes((1 + 0.15 * across_an_inch, 1 - top, 0.12 * across_an_inch, top))
        ax.figure.colorbar(image, bar, extend="both", label="down ← score → up")

    return Plot(title, width * len(columns), height * len(rows), draw)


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
