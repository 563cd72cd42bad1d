"""How the samples lie to each other, and which of them lie where they should not."""

from collections.abc import Sequence
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from signcore.found import Samples
from signcore.model import Matrix
from signcore.notes import Notes, sample
from signcore.signs.gene_rows import Mask, Numbers

_VARIABLE_ROWS = 500  # As in limma's and DESeq2's plots of samples.
_ROWS_TO_JUDGE, _ROWS_AT_ONCE, _ROWS_FOR_PERCENTILES = 100, 2_000, 5_000
_NEAR_THE_OTHER, _ALONE, _FAR = 0.7, 0.5, 2.5
_HARDLY_ANY = 0.1
_STRAYS, _IS_FAR = "lies with the other group", "lies far from all other samples"
_ADVICE = {_STRAYS: "Check the labels", _IS_FAR: "Check the quality"}


def survey(matrix: Matrix, notes: Notes) -> None:
    """Of the values as they are tested. A large matrix is never copied whole."""

    def values(rows: slice | NDArray[np.intp]) -> Numbers:
        return np.hstack([matrix.control[rows], matrix.treatment[rows]])

    filled = np.concatenate([np.isfinite(group).sum(axis=0) for group in (matrix.control, matrix.treatment)])
    count, controls = len(filled), matrix.control.shape[1]
    names = list(matrix.samples) if len(matrix.samples) == count else [f"#{number + 1}" for number in range(count)]
    if empty := list(compress(names, filled < _HARDLY_ANY * np.median(filled))):
        notes.warnings.append(f"{matrix.name}: {sample(empty, 6)} has hardly any values. Consider leaving it out.")
    starts = range(0, max(len(matrix.genes), 1), _ROWS_AT_ONCE)
    variances = np.concatenate([values(slice(start, start + _ROWS_AT_ONCE)).var(axis=1) for start in starts])
    whole = np.flatnonzero(np.isfinite(variances))
    if count < 3 or len(whole) < 2:
        return
    is_treated = np.arange(count) >= controls
    variable = values(whole[np.argsort(-variances[whole], kind="stable")[:_VARIABLE_ROWS]]).astype(float)
    variable -= variable.mean(axis=1, keepdims=True)
    doubts: list[str | None] = [None] * count
    if len(whole) >= _ROWS_TO_JUDGE:
        far = _far(variable, is_treated)
        near = ~is_treated & ~far, is_treated & ~far
        strays = _strays(variable, near)
        if matrix.blocks and not far.any():
            strays |= _strays(_within(variable, matrix.blocks), near)
        doubts = [_IS_FAR if is_far else _STRAYS if stray else None for stray, is_far in zip(strays, far, strict=True)]
    for doubt, advice in _ADVICE.items():
        if odd := [name for name, own in zip(names, doubts, strict=True) if own == doubt]:
            said = f"sample {odd[0]}" if len(odd) == 1 else f"each of the samples {sample(odd, 6)}"
            notes.warnings.append(f"{matrix.name}: {said} {doubt}. {advice}, or compare the groups without it.")
    sides = (matrix.direction or "").split(" over ")
    treatment, control = sides if len(sides) == 2 else ("treatment", "control")
    some = values(whole[:: 1 + len(whole) // _ROWS_FOR_PERCENTILES])
    percentiles = np.percentile(some, [5, 25, 50, 75, 95], axis=0).T.round(2).tolist()
    places, shares = _components(variable)
    groups = [treatment if own else control for own in is_treated]
    notes.add(Samples(names, groups, percentiles, places.tolist(), doubts, shares.tolist()))


def _components(centred: Numbers) -> tuple[Numbers, Numbers]:
    _, sizes, axes = np.linalg.svd(centred, full_matrices=False)
    places = (axes[:2].T * sizes[:2]).round(2)
    places *= np.where(places[0] > 0, -1, 1)  # Which way an axis points is the machine's choice.
    return places + 0.0, (sizes[:2] ** 2 / ((sizes**2).sum() or 1)).round(3)


def _within(values: Numbers, blocks: Sequence[str]) -> Numbers:
    """Without what a patient's or a batch's samples share."""
    members = np.unique(blocks)[:, None] == np.array(blocks)
    return np.asarray(values - values @ (members / members.sum(axis=1, keepdims=True)).T @ members)


def _distances(values: Numbers) -> Numbers:
    """NaN from a sample to itself."""
    products = values.T @ values
    distances = np.sqrt(np.maximum(np.add.outer(products.diagonal(), products.diagonal()) - 2 * products, 0))
    np.fill_diagonal(distances, np.nan)
    return np.asarray(distances)


def _strays(values: Numbers, groups: tuple[Mask, Mask]) -> Mask:
    """On the line from the centre of its own group (0) to that of the other (1), a stray is near 1, and alone.

    Being alone spares a group as varied as tumours are, some of which always lie near the normal tissue.
    """
    found = np.zeros(values.shape[1], dtype=bool)
    for own, other in (groups, groups[::-1]):
        if own.sum() > 2 and other.sum() > 1:
            members = values[:, own]
            centres = (members.sum(axis=1, keepdims=True) - members) / (own.sum() - 1)  # Each without itself.
            lines = values[:, other].mean(axis=1, keepdims=True) - centres
            places = ((members - centres) * lines).sum(axis=0) / ((lines**2).sum(axis=0) + 1e-12)
            usual = np.array([np.quantile(np.delete(places, one), 0.9) for one in range(len(places))])
            found[own] = (places > _NEAR_THE_OTHER) & (places - usual > _ALONE)
    if not found.any():
        return found
    # Where the rest are not split either, any sample may seem to stray.
    first, second = (values[:, own & ~found] for own in groups)
    spread = max(np.var(own, axis=1, ddof=own.shape[1] > 1).sum() for own in (first, second))
    return found & bool(((first.mean(axis=1) - second.mean(axis=1)) ** 2).sum() > spread)


def _far(values: Numbers, is_treated: Mask) -> Mask:
    """Even its nearest sample is far further than is usual in its group, and further than most samples are apart."""
    distances, found = _distances(values), np.zeros(len(is_treated), dtype=bool)
    nearest = np.nanmin(distances, axis=1)
    for one in np.flatnonzero(nearest > np.median(nearest)):
        rest = np.arange(len(nearest)) != one
        own = rest & (is_treated == is_treated[one])
        if own.any() and rest.sum() > 2 and nearest[one] > _FAR * np.median(nearest[own if own.sum() > 1 else rest]):
            found[one] = nearest[one] > np.nanmedian(distances[np.ix_(rest, rest)])
    return found
