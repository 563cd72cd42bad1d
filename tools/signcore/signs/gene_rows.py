"""Which rows of a table measure which genes."""

from collections import deque
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Numbers: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]


class GeneRows:
    """The genes are numbered in the order of their names. The comparisons of one table share this."""

    def __init__(self, of_rows: Sequence[tuple[str, ...]], most: int | None) -> None:
        """Of a row with several genes, at `most` that many count."""
        pairs = [(row, gene) for row, own in enumerate(of_rows) for gene in (own if len(own) == 1 else own[:most])]
        self.index = {gene: number for number, gene in enumerate(sorted({gene for _, gene in pairs}))}
        self.genes_in_row = np.array(list(map(len, of_rows)), dtype=np.intp)
        self._rows = np.array([row for row, _ in pairs], dtype=np.intp)
        self._genes = np.array([self.index[gene] for _, gene in pairs], dtype=np.intp)
        self._names, self._all = np.array(list(self.index), dtype=object), frozenset(self.index)

    def sums(self, of_rows: Numbers | Mask) -> Numbers:
        return np.bincount(self._genes, of_rows[self._rows], len(self.index)).astype(float)

    def rows_of(self, genes: Mask, among: Mask) -> dict[int, list[int]]:
        found: dict[int, list[int]] = {}
        kept = genes[self._genes] & among[self._rows]
        for gene, row in zip(self._genes[kept].tolist(), self._rows[kept].tolist(), strict=True):
            found.setdefault(gene, []).append(row)
        return found

    def going_with(self, changes: Numbers, ways: NDArray[np.intp]) -> Mask:
        """The rows whose change has the way of one of their genes."""
        found = np.zeros(len(changes), dtype=bool)
        found[self._rows[np.sign(changes[self._rows]) == ways[self._genes]]] = True
        return found

    def best_rows(self, merits: Numbers) -> NDArray[np.intp]:
        """For each gene, its row with the highest merit. NaN is the lowest."""
        order = np.lexsort((-merits[self._rows], self._genes))
        return self._rows[order][np.searchsorted(self._genes[order], np.arange(len(self.index)))]

    def names(self, chosen: Mask) -> list[str]:
        return list(self._names[chosen].tolist())

    def name_set(self, chosen: Mask) -> frozenset[str]:
        return self._all if chosen.all() else frozenset(self.names(chosen))


_recent: deque[tuple[list[tuple[str, ...]], int | None, GeneRows]] = deque(maxlen=2)


def gene_rows(of_rows: Sequence[tuple[str, ...]], most: int | None) -> GeneRows:
    """The same object for the comparisons of one table. Their rows are compared, which is faster than hashing them."""
    rows = of_rows if isinstance(of_rows, list) else list(of_rows)
    for known_rows, known_most, genes in tuple(_recent):
        if known_most == most and known_rows == rows:
            return genes
    genes = GeneRows(rows, most)
    _recent.appendleft((list(map(tuple, rows)), most, genes))  # A program may have given lists, and may change them.
    return genes
