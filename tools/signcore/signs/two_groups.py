"""Compare two groups of arrays with the moderated t-test of Smyth (2004), doi:10.2202/1544-6115.1027."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, get_args

import numpy as np
from numpy.typing import NDArray
from scipy import special

from signcore.errors import InputError, require_choice
from signcore.found import GroupTest, MatrixReading
from signcore.model import Contrast, Matrix, Normalise
from signcore.notes import Notes
from signcore.signs.normalising import quantile_normalised, unevenness

Values = NDArray[np.float64]

_CELLS_AT_ONCE = 2_000_000


class _Fit(NamedTuple):
    """Least squares, for each row."""

    change: Values
    unscaled_variance: Values
    """Of the change, if the residual variance were 1."""
    residual: Values
    """The sum of squares."""
    freedom: Values


def compare_groups(matrix: Matrix, *, normalise: Normalise = "none", notes: Notes | None = None) -> Contrast:
    """Treatment against control, with Benjamini-Hochberg adjusted p. Without replicates there is no p.

    With no control samples, the values are log ratios, and are tested against 0. With `blocks`, the model is
    limma's `~ block + group`.
    """
    notes = notes or Notes()
    require_choice("normalise", normalise, get_args(Normalise))
    if normalise == "quantile":
        matrix = quantile_normalised(matrix)
    elif uneven := unevenness(matrix):
        notes.warnings.append(f"{matrix.name}: {uneven}. If they were not normalised, pass --normalise quantile.")
    found = _design(matrix, notes)._replace(normalised=None if normalise == "none" else normalise)
    with np.errstate(all="ignore"):
        change, unscaled_variance, residual, freedom = _fit_in_pieces(matrix)
        if not freedom.any():
            notes.add(found._replace(test="none"))
            notes.warnings.append(f"{matrix.name}: there are no replicates, so the fold change alone decides.")
            return Contrast(matrix.name, matrix.genes, change.tolist(), None, direction=matrix.direction)
        variances, own = (residual / freedom)[freedom > 0], freedom[freedom > 0]
        is_uneven = own.min() < own.max() and np.count_nonzero(variances) > 1
        prior_freedom, prior_variance = (_likeliest_prior if is_uneven else _prior)(variances, own)
        variance = (
            (prior_freedom * prior_variance + residual) / (prior_freedom + freedom)
            if prior_freedom < math.inf
            else np.full_like(residual, prior_variance)
        )
        t = change / np.sqrt(variance * unscaled_variance)
        p = 2 * special.stdtr(np.minimum(freedom + prior_freedom, freedom.sum()), -np.abs(t))
    notes.add(found._replace(prior_degrees_of_freedom=round(prior_freedom, 3)))
    padj = _benjamini_hochberg(p).tolist()
    return Contrast(matrix.name, matrix.genes, change.tolist(), padj, {}, t.tolist(), direction=matrix.direction)


def _fit_in_pieces(matrix: Matrix) -> _Fit:
    """Each step of a fit makes a copy, so a large matrix goes through some rows at a time."""
    step, fits = 1 + _CELLS_AT_ONCE // (matrix.control.shape[1] + matrix.treatment.shape[1]), []
    for start in range(0, max(len(matrix.treatment), 1), step):
        piece = replace(
            matrix, control=matrix.control[start : start + step], treatment=matrix.treatment[start : start + step]
        )
        fits.append(_fit_groups(piece) if matrix.blocks is None else _fit_blocks(piece, matrix.blocks))
    return _Fit._make(map(np.concatenate, zip(*fits, strict=True)))


def _fit_groups(matrix: Matrix) -> _Fit:
    size, mean, squares = _moments(matrix.treatment)
    freedom = np.maximum(size - 1, 0)
    if not matrix.control.shape[1]:
        return _Fit(mean, 1 / size, squares, freedom)
    controls, level, spread = _moments(matrix.control)
    return _Fit(mean - level, 1 / controls + 1 / size, spread + squares, np.maximum(controls - 1, 0) + freedom)


def _fit_blocks(matrix: Matrix, blocks: Sequence[str]) -> _Fit:
    """The change is the weighted mean of the blocks' own changes, so gaps need no design matrix for each row."""
    first_treated = matrix.control.shape[1]
    weights, changes = [], []
    residual, freedom = np.zeros((2, len(matrix.control)))
    for block in dict.fromkeys(blocks):
        controls, level, spread = _moments(matrix.control[:, [own == block for own in blocks[:first_treated]]])
        size, mean, squares = _moments(matrix.treatment[:, [own == block for own in blocks[first_treated:]]])
        has_both = (controls > 0) & (size > 0)
        weights.append(np.where(has_both, controls * size / (controls + size), 0))
        changes.append(np.where(has_both, mean - level, 0))
        residual += spread + squares
        freedom += np.maximum(controls + size - 1, 0)
    total = np.sum(weights, axis=0)
    change = sum(weight * own for weight, own in zip(weights, changes, strict=True)) / total
    residual += np.nansum([weight * (own - change) ** 2 for weight, own in zip(weights, changes, strict=True)], axis=0)
    return _Fit(change, 1 / total, residual, np.where(total > 0, freedom - 1, freedom))


def _design(matrix: Matrix, notes: Notes) -> GroupTest:
    """Which test this is. Blocks must leave something to test."""
    if (blocks := matrix.blocks) is None:
        return GroupTest("moderated t" if matrix.control.shape[1] else "one-sample moderated t")
    controls, samples = matrix.control.shape[1], matrix.control.shape[1] + matrix.treatment.shape[1]
    reading = notes.of(MatrixReading)
    file, name = notes.file or matrix.name, (reading and reading.paired_by) or "block"
    if len(blocks) != samples:
        cause = f"there are {samples} samples, but blocks for {len(blocks)}."
        raise InputError(cause, "Give one for each sample, the controls first.", file=file)
    shared = set(blocks[:controls]) & set(blocks[controls:])
    remedy = "Pair by something else, or leave out --pair-by."
    if not shared:
        cause = f"no {name} has samples of both groups, so its effect cannot be told from the groups'."
        raise InputError(cause, remedy, file=file)
    if samples - len(set(blocks)) < 2:
        raise InputError(f"pairing by {name} leaves one pair, and no replicate for a test.", remedy, file=file)
    return GroupTest("paired moderated t", paired_by=name, blocks=len(shared))


def _moments(values: Values) -> tuple[Values, Values, Values]:
    """For each row: how many values it has, their mean, and their sum of squared deviations."""
    size = (~np.isnan(values)).sum(axis=1).astype(float)
    mean = np.nansum(values, axis=1) / size
    return size, mean, np.nansum((values - mean[:, None]) ** 2, axis=1)


def _prior(variances: Values, freedom: Values) -> tuple[float, float]:
    """Fit the prior's degrees of freedom and variance to the moments of the log variances (section 6.2)."""
    if len(variances) == 1:
        return 0.0, float(variances[0])
    # A variance of zero has no logarithm. limma uses the same floor.
    variances = np.maximum(variances, 1e-5 * (np.median(variances) or 1.0))
    centred = np.log(variances) - special.digamma(freedom / 2) + np.log(freedom / 2)
    excess = float(centred.var(ddof=1) - special.polygamma(1, freedom / 2).mean())
    if not excess > 0:
        return math.inf, float(variances.mean())
    half = _inverse_trigamma(excess)
    return 2 * half, math.exp(centred.mean() + special.digamma(half) - math.log(half))


def _likeliest_prior(variances: Values, freedom: Values) -> tuple[float, float]:
    """As limma does since 3.62, when gaps make the degrees of freedom differ.

    The variance comes from a weighted mean of the log variances, and the degrees of freedom by maximum likelihood.
    """
    from scipy.optimize import minimize_scalar

    # limma's rounding leaves the variance of a constant row just above 0, so such rows count for the median.
    half, positive = freedom / 2, np.maximum(variances, 1e-12 * (np.median(variances) or variances.mean()))
    centred = np.log(positive) - special.digamma(half) + np.log(half)
    level = float(np.average(centred, weights=1 / special.polygamma(1, half)))

    def prior(share: float) -> tuple[float, float]:
        own = share / (1 - share)
        return 2 * own, math.exp(level + special.digamma(own) - math.log(own))

    def misfit(share: float) -> float:
        own, scale = prior(share)[0] / 2, math.prod(prior(share)) / 2
        spread = (half + own) * np.log1p(half * positive / scale) + half * math.log(scale)
        return float((spread - special.gammaln(half + own) + special.gammaln(own)).sum())

    return prior(float(minimize_scalar(misfit, bounds=(0.5, 0.9998), method="bounded").x))


def _inverse_trigamma(target: float) -> float:
    """Newton's method on the reciprocal, which is nearly linear (the paper's appendix)."""
    x = 0.5 + 1 / target
    for _ in range(100):
        value = float(special.polygamma(1, x))
        step = value * (1 - value / target) / float(special.polygamma(2, x))
        x += step
        if abs(step) < 1e-10 * x:
            break
    return x


def _benjamini_hochberg(p: Values) -> Values:
    """Missing values stay missing and are not counted. SciPy's version would cost half a second to import."""
    tested = np.flatnonzero(~np.isnan(p))
    descending = tested[np.argsort(-p[tested])]
    adjusted = np.full_like(p, np.nan)
    adjusted[descending] = np.minimum.accumulate(p[descending] * len(tested) / np.arange(len(tested), 0, -1))
    return adjusted
