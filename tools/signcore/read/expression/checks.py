"""What the numbers of a column must be like to bear out its role. Rows with a missing value are left aside."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Numbers: TypeAlias = NDArray[np.float64]

HIGHEST_LOG = 50
"""No log2 intensity comes near this, and the top percent of unlogged ones nearly always passes it."""
_ENOUGH_ROWS = 20
"""In fewer, an order may be chance."""
_ROWS_TO_PAIR, _MOST_CELLS = 150, 4_000_000
# Shares of the pairs of rows that are in order. Chance gives a half.
_NEARLY_ALL, _MOST, _HARDLY_ANY = 0.9, 0.6, 0.2
# A rank test and a ratio of means may differ on genes that hardly changed.
_LEAST_AGREEMENT, _LEAST_AGREEMENT_OF_THE_STRONG = 0.75, 0.95


def thinned(rows: Numbers) -> Numbers:
    """Of a vast matrix, evenly spaced rows tell the distribution as well as all."""
    return rows[:: 1 + rows.size // _MOST_CELLS]


def are_probabilities(seen: Numbers) -> bool:
    return bool(len(seen)) and bool(seen.min() >= 0 and seen.max() <= 1)


def look_like_p_values(values: Numbers) -> bool:
    """They lie between 0 and 1, and some are tiny. Log ratios would have both signs."""
    (values,) = _complete(values)
    return len(values) > 3 and are_probabilities(values) and bool(((values > 0) & (values < 0.005)).any())


def is_flag(values: Numbers) -> bool:
    """Many rows, with both 0 and 1 and nothing between."""
    (values,) = _complete(values)
    return len(values) >= _ENOUGH_ROWS and set(values) == {0, 1}


def are_nearly_all_small(p: Numbers) -> bool:
    """As the q-values of identifications are, since the others were not reported."""
    (p,) = _complete(p)
    return bool(np.count_nonzero(p <= 0.05) >= _NEARLY_ALL * len(p))


def is_raw_p_of(raw: Numbers, adjusted: Numbers) -> bool:
    """An adjusted p is never below its raw p, and rises with it."""
    is_tested = ~np.isnan(adjusted)
    raw, adjusted = raw[is_tested], adjusted[is_tested]
    if not (len(raw) and (raw <= adjusted * (1 + 1e-9)).all()):
        return False
    return bool(adjusted.min() == adjusted.max()) or rises_with(raw, adjusted)


def may_be_one_test(raw: Numbers, adjusted: Numbers, may_lie_below: bool) -> bool:
    """The same, but allowing for rounding and for weights. Storey's q-values and s-values `may_lie_below`."""
    raw, adjusted = _complete(raw, adjusted)
    are_swapped = not (adjusted > raw).any() and ((adjusted > 0) & (adjusted < raw / 2)).any()
    if are_swapped and not may_lie_below:
        return False
    if (in_order := _share_in_order(raw, adjusted, _ENOUGH_ROWS)) is not None:
        return in_order >= _MOST
    if may_lie_below and (adjusted > 0).all() and (np.diff(adjusted[np.argsort(raw)]) >= 0).all():
        return True
    far_below = (raw > 0.05) & (adjusted < raw / 20)
    return bool(np.count_nonzero(far_below) <= 0.05 * len(raw))


def falls_as_change_grows(p: Numbers, lfc: Numbers) -> bool:
    in_order = _share_in_order(-np.abs(lfc), p, _ENOUGH_ROWS)
    return in_order is not None and in_order >= _MOST


def rises_as_change_grows(p: Numbers, lfc: Numbers) -> bool:
    """As a confidence does. Among significant genes alone, the order may be any."""
    in_order = _share_in_order(-np.abs(lfc), p, _ENOUGH_ROWS)
    return in_order is not None and in_order < _HARDLY_ANY and bool((p > 0.5).any())


def rises_with(values: Numbers, p: Numbers) -> bool:
    return (_share_in_order(values, p) or 0) >= _NEARLY_ALL


def has_sign_of(statistic: Numbers, lfc: Numbers) -> bool:
    """Ups and downs are judged apart: an unsigned statistic agrees with every gene that went up."""
    moved = (statistic != 0) & (lfc != 0)
    if np.isnan(statistic).any() or not moved.any():
        return False
    sizes, is_up = np.abs(statistic[moved]), lfc[moved] > 0
    agrees = (statistic[moved] > 0) == is_up
    strong = sizes >= np.sort(sizes)[len(sizes) // 2]
    return bool(agrees[strong].mean() >= _LEAST_AGREEMENT_OF_THE_STRONG) and all(
        agrees[side].mean() >= _LEAST_AGREEMENT for side in (is_up, ~is_up) if side.any()
    )


def typical_size(values: Numbers) -> float:
    (values,) = _complete(values)
    return float(np.median(np.abs(values))) if len(values) else 0.0


def lie_far_above_zero(values: Numbers) -> bool:
    """As intensities do, and log ratios do not."""
    (values,) = _complete(values)
    return len(values) > 1 and bool(np.median(values) > 2 and (values > 0).mean() > 0.75)


def has_gap_around_zero(values: Numbers) -> bool:
    """Both signs, and nothing between -1 and 1: signed ratios, or log ratios cut to the genes that changed."""
    (values,) = _complete(values)
    return len(values) > 3 and bool(values.min() < 0 < values.max() and np.abs(values).min() >= 1)


def crowd_at_one(values: Numbers) -> bool:
    """As the signed ratios of unchanged genes do. Of log ratios that were cut at 1, a third may lie there."""
    sizes = np.abs(*_complete(values))
    return bool(((sizes > 1) & (sizes < 1.2)).mean() >= 0.4)


def unchanged_lie_at_one(values: Numbers, p: Numbers) -> bool:
    """So these are ratios. In a table that was cut at a log ratio of 1, significant genes lie there too."""
    values, p = _complete(values, p)
    is_near = np.abs(np.abs(values) - 1) <= 0.1
    unchanged, changed = is_near[p > 0.5], is_near[p <= 0.05]
    if len(unchanged) < 3 or not len(changed) or ((values > -1) & (values < 0)).any():
        return False
    return bool(unchanged.mean() > 0.5 and changed.mean() < 0.1)


def look_like_samples(columns: Numbers) -> bool:
    """Samples lie away from 0, all look alike, or were centred for each gene."""
    rows = columns.T[np.isfinite(columns).all(axis=0)]
    is_long = len(rows) >= _ENOUGH_ROWS
    if abs(np.median(columns[np.isfinite(columns)])) >= (1.5 if is_long else 2):
        return True
    if len(columns) > 2 and len(rows) > 2 and (abs(rows.sum(axis=1)) <= 0.02 * abs(rows).sum(axis=1)).all():
        return True
    if not is_long:
        return False
    first, *others = rows.T
    with np.errstate(all="ignore"):  # A constant column has no correlation.
        return all(np.corrcoef(first, other)[0, 1] > 0.95 for other in others)


def misfit_of_means(top: Numbers, bottom: Numbers, lfc: Numbers) -> float:
    """How far two groups' means, logged or not, are from giving the changes: 0 if they do, 2 if turned round."""
    with np.errstate(all="ignore"):
        errors = [np.abs(found / lfc - 1) for found in (np.log2(top / bottom), top - bottom)]
    return min((typical_size(own) for own in errors if np.isfinite(own).sum() > 1), default=np.inf)


def _complete(*columns: Numbers) -> list[Numbers]:
    is_complete = np.isfinite(columns).all(axis=0)
    return [column[is_complete] for column in columns]


def _share_in_order(values: Numbers, p: Numbers, least_rows: int = 0) -> float | None:
    """Of the pairs of rows, those that both put in the same order. Ties say nothing; None if too little is said."""
    is_known = ~np.isnan(values) & ~np.isnan(p)
    _, by_p = np.unique(p[is_known], return_index=True)
    ordered = values[is_known][by_p[:: 1 + len(by_p) // _ROWS_TO_PAIR]]
    is_lower = ordered[:, None] < ordered
    pairs = int(np.count_nonzero(is_lower))
    return int(np.count_nonzero(np.triu(is_lower))) / pairs if pairs and len(by_p) >= least_rows else None
