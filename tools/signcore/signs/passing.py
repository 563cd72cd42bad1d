"""The genes whose rows pass the thresholds, and the sign that each gets."""

from typing import NamedTuple

import numpy as np

from signcore.found import PassingRows
from signcore.model import Contrast, Sign
from signcore.notes import Notes
from signcore.signs.gene_rows import GeneRows, Mask, Numbers


class Passing(NamedTuple):
    signs: dict[str, Sign]
    genes: Mask
    """Those with a passing row."""
    unsettled: Mask
    """Those of them that get no sign, because their rows disagree."""
    rows: Mask
    """Those that passed, and went the way of a gene that they measure."""


def passing(
    contrast: Contrast, genes: GeneRows, min_lfc: float, max_padj: float, disagree: str, notes: Notes
) -> Passing:
    changes = np.asarray(contrast.lfc, dtype=float)
    p = np.zeros(len(changes)) if contrast.padj is None else np.asarray(contrast.padj, dtype=float)
    passes = (p <= max_padj) & (np.abs(changes) >= min_lfc) & (changes != 0)
    up, down = genes.sums(passes & (changes > 0)) > 0, genes.sums(passes & (changes < 0)) > 0
    ways = up.astype(int) - down
    for gene, rows in genes.rows_of(up & down, passes).items():
        ways[gene] = _settled(changes[rows], p[rows], disagree)
    notes.add(
        PassingRows(
            rows=len(changes),
            rows_with_missing_values=int((np.isnan(changes) | np.isnan(p)).sum()),
            rows_passing=int(passes.sum()),
            passing_rows_without_gene=int((genes.genes_in_row[passes] == 0).sum()),
            passing_rows_of_several_genes=int((genes.genes_in_row[passes] > 1).sum()),
            genes_with_disagreeing_rows=int((up & down).sum()),
        )
    )
    signs = dict(zip(genes.names(ways != 0), ways[ways != 0].tolist(), strict=True))
    return Passing(signs, up | down, up & down & (ways == 0), passes & genes.going_with(changes, ways))


def _settled(changes: Numbers, p: Numbers, rule: str) -> Sign:
    """The sign that the rule picks. 0 for a tie."""
    if rule == "drop":
        return 0
    if rule == "lowest-p":
        changes = changes[p == p.min()]
    if rule != "majority":
        changes = changes[np.abs(changes) == np.abs(changes).max()]
    return int(np.sign(np.sign(changes).sum()))
