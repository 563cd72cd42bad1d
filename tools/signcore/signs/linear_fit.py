"""Weighted least squares for limma's `~ block + group`, row by row and without a design matrix."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from signcore.signs.gene_rows import Mask, Numbers

_CELLS_AT_ONCE = 2_000_000


class Fit(NamedTuple):
    """For each row."""

    change: Numbers
    unscaled_variance: Numbers
    """Of the change, if the residual variance were 1."""
    residual: Numbers
    """The sum of squares."""
    freedom: Numbers


class _Group(NamedTuple):
    """One group's samples in one block, for each row."""

    size: Numbers
    weight: Numbers
    mean: Numbers
    squares: Numbers


def fit(control: Numbers, treatment: Numbers, blocks: Sequence[str], weights: Numbers | None = None) -> Fit:
    """Without controls, the change is from 0."""
    # Each step makes a copy, so a large matrix goes through some rows at a time.
    step, controls, fits = 1 + _CELLS_AT_ONCE // len(blocks), control.shape[1], []
    for start in range(0, max(len(treatment), 1), step):
        rows = slice(start, start + step)
        values = np.hstack([control[rows], treatment[rows]])
        own = ~np.isnan(values) * (1.0 if weights is None else weights[rows])
        if controls:
            fits.append(_within_blocks(values, own, np.arange(len(blocks)) >= controls, blocks))
        else:
            size, weight, mean, squares = _group(values, own)
            fits.append(Fit(mean, 1 / weight, squares, np.maximum(size - 1, 0)))
    return Fit._make(map(np.concatenate, zip(*fits, strict=True)))


def fitted_values(values: Numbers, is_treated: Mask, blocks: Sequence[str], change: Numbers) -> Numbers:
    """For values without gaps or weights."""
    found = np.empty_like(values)
    for members in _members(blocks):
        within = is_treated[members] - is_treated[members].mean()
        found[:, members] = values[:, members].mean(axis=1, keepdims=True) + np.outer(change, within)
    return found


def _members(blocks: Sequence[str]) -> Iterator[Mask]:
    return (np.equal(blocks, block) for block in dict.fromkeys(blocks))


def _within_blocks(values: Numbers, weights: Numbers, is_treated: Mask, blocks: Sequence[str]) -> Fit:
    """The change is the weighted mean of the blocks' own changes."""
    shares, changes = [], []
    residual, freedom = np.zeros((2, len(values)))
    for members in _members(blocks):
        control, treated = (
            _group(values[:, own], weights[:, own]) for own in (members & ~is_treated, members & is_treated)
        )
        has_both = (control.size > 0) & (treated.size > 0)
        shares.append(np.where(has_both, control.weight * treated.weight / (control.weight + treated.weight), 0))
        changes.append(np.where(has_both, treated.mean - control.mean, 0))
        residual += control.squares + treated.squares
        freedom += np.maximum(control.size + treated.size - 1, 0)
    total = np.sum(shares, axis=0)
    change = sum(share / total * own for share, own in zip(shares, changes, strict=True))
    residual += np.nansum([share * (own - change) ** 2 for share, own in zip(shares, changes, strict=True)], axis=0)
    return Fit(np.asarray(change), 1 / total, residual, np.where(total > 0, freedom - 1, freedom))


def _group(values: Numbers, weights: Numbers) -> _Group:
    weight = weights.sum(axis=1)
    mean = np.nansum(weights * values, axis=1) / weight
    return _Group(
        (weights > 0).sum(axis=1) * 1.0, weight, mean, np.nansum(weights * (values - mean[:, None]) ** 2, axis=1)
    )
