"""The numbers behind a profile that only the pictures need."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from signcore.model import Contrast, Deferred, Matrix, Profile
from signcore.signs.gene_rows import GeneRows, Mask, Numbers
from signcore.signs.values import LARGEST, SMALLEST_P

_DECIMALS = 3
_CLEAR_P = 1e-10


class _OfGenes(Mapping[str, Sequence[float]]):
    """One row of a table for each gene. Those with no merit are left out."""

    def __init__(self, genes: GeneRows, table: NDArray[Any], merits: Numbers) -> None:
        self._genes, self._table, self._rows = genes, table, genes.best_rows(merits)
        self._is_there = ~np.isnan(merits[self._rows])

    def __getitem__(self, gene: str) -> Sequence[float]:
        if not self._is_there[number := self._genes.index[gene]]:
            raise KeyError(gene)
        return cast(list[float], self._table[self._rows[number]].tolist())

    def __iter__(self) -> Iterator[str]:
        return iter(self._genes.names(self._is_there))

    def __len__(self) -> int:
        return int(self._is_there.sum())


def with_drawn(profile: Profile, contrast: Contrast, genes: GeneRows, gave_signs: Mask, min_lfc: float) -> Profile:
    """`gave_signs` are the rows that passed, and went the way of their gene."""
    if contrast.padj is not None:
        changes, padj = np.array(contrast.lfc, dtype=float), np.array(contrast.padj, dtype=float)
        profile = replace(profile, volcano=Deferred(lambda: _points(genes, changes, padj, gave_signs, min_lfc)))
    if (matrix := contrast.tested) is not None and len(matrix.genes) == len(contrast.lfc):
        profile = replace(profile, by_sample=Deferred(lambda: _brightest_rows(genes, matrix)))
    return profile


def _points(genes: GeneRows, changes: Numbers, padj: Numbers, gave_signs: Mask, min_lfc: float) -> _OfGenes:
    """A gene is its surest row, and one that gave its sign if any did."""
    # A p of 0 stands just above the others, and an infinite change beside them. Cuffdiff's is the largest float.
    top = 1.05 * -np.log10(padj[padj > 0].min(initial=_CLEAR_P))
    heights = np.minimum(-np.log10(np.clip(padj, SMALLEST_P, 1)), top)
    edge = np.abs(changes[np.abs(changes) < LARGEST]).max(initial=min_lfc)
    points = np.column_stack([changes.clip(-edge, edge), heights]).round(_DECIMALS) + 0.0
    merits = np.where(np.isnan(changes), np.nan, heights + gave_signs * -np.log10(SMALLEST_P))
    return _OfGenes(genes, points, merits)


def _brightest_rows(genes: GeneRows, matrix: Matrix) -> _OfGenes:
    samples = np.hstack([matrix.control, matrix.treatment], dtype=np.float32)
    return _OfGenes(genes, samples, np.nansum(samples, axis=1, dtype=float))
