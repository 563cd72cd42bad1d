"""The numbers behind a profile that only the pictures need."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from signcore.model import Contrast, Profile
from signcore.signs.gene_rows import GeneRows, Numbers

_SMALLEST_P = 1e-300
_DECIMALS = 3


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


def with_drawn(profile: Profile, contrast: Contrast, genes: GeneRows, min_lfc: float, max_padj: float) -> Profile:
    """In the volcano a gene is its surest row, and one that passed if any did. In the samples it is its brightest."""
    if contrast.padj is not None:
        changes, padj = np.asarray(contrast.lfc, dtype=float), np.asarray(contrast.padj, dtype=float)
        heights = -np.log10(np.clip(padj, _SMALLEST_P, 1))
        signs = np.array([profile.signs.get(own[0], 0) if own else 0 for own in contrast.genes])
        is_passing = (np.abs(changes) >= min_lfc) & (padj <= max_padj) & (np.sign(changes) == signs)
        edge = np.abs(changes[np.isfinite(changes)]).max(initial=min_lfc)  # An infinite change is drawn there.
        points = np.column_stack([changes.clip(-edge, edge), heights]).round(_DECIMALS) + 0.0
        merits = np.where(np.isnan(changes), np.nan, heights + is_passing * -np.log10(_SMALLEST_P))
        profile = replace(profile, volcano=_OfGenes(genes, points, merits))
    if (samples := contrast.by_sample) is not None and len(samples) == len(contrast.lfc):
        profile = replace(profile, by_sample=_OfGenes(genes, samples, np.nansum(samples, axis=1, dtype=float)))
    return profile
