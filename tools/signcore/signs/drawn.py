"""The numbers behind a profile that only the pictures need."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from numpy.typing import NDArray

from signcore.model import Contrast, Deferred, Profile
from signcore.signs.gene_rows import GeneRows, Mask, Numbers
from signcore.signs.values import LARGEST, SMALLEST_P

_DECIMALS = 3
_CLEAR_P = 0.001


def with_drawn(profile: Profile, contrast: Contrast, genes: GeneRows, gave_signs: Mask, min_lfc: float) -> Profile:
    """`gave_signs` are the rows that passed, and went the way of their gene."""
    if contrast.padj is not None:
        changes, padj = np.array(contrast.lfc, dtype=float), np.array(contrast.padj, dtype=float)
        profile = replace(profile, volcano=Deferred(partial(_points, genes, changes, padj, gave_signs, min_lfc)))
    if (samples := contrast.by_sample) is not None and len(samples) == len(contrast.lfc):
        profile = replace(profile, by_sample=Deferred(partial(_brightest_rows, genes, samples)))
    return profile


def _points(
    genes: GeneRows, changes: Numbers, padj: Numbers, gave_signs: Mask, min_lfc: float
) -> dict[str, Sequence[float]]:
    """A gene is its surest row, and one that gave its sign if any did."""
    # A p of 0 stands just above the others, and an infinite change beside them. Cuffdiff's is the largest float.
    top = 1.05 * -np.log10(padj[padj > 0].min(initial=_CLEAR_P))
    heights = np.minimum(-np.log10(np.clip(padj, SMALLEST_P, 1)), top)
    edge = np.abs(changes[np.abs(changes) < LARGEST]).max(initial=min_lfc)
    points = np.column_stack([changes.clip(-edge, edge), heights]).round(_DECIMALS) + 0.0
    merits = np.where(np.isnan(changes), np.nan, heights + gave_signs * -np.log10(SMALLEST_P))
    rows = genes.best_rows(merits)
    is_tested = ~np.isnan(merits[rows])
    return dict(zip(genes.names(is_tested), points[rows[is_tested]].tolist(), strict=True))


def _brightest_rows(genes: GeneRows, samples: NDArray[np.float32]) -> dict[str, Sequence[float]]:
    rows = genes.best_rows(np.nansum(samples, axis=1, dtype=float))
    return {gene: samples[row] for gene, row in zip(genes.index, rows, strict=True)}
