"""Has a table changed no more than replicates of one condition do?

Cultures and donors always differ, and in whole modules, which the statistics would find. Tests of few samples let
some of those genes pass, but neither many nor clearly. A treatment shows in one of two ways: widely, or sharply.
"""

import numpy as np

from signcore.model import Contrast
from signcore.read.expression.significance import benjamini_hochberg
from signcore.signs.gene_rows import Mask

_USUAL_LEVEL = 0.05
_BEYOND_DOUBT = 0.001
_TWOFOLD = 1.0
_FEWEST_FOR_A_PATTERN = 10  # As for the statistics themselves.


def hardly_differ(contrast: Contrast, tested: Mask) -> bool | None:
    """Of a whole table, whatever the user's thresholds. Without p, it cannot be told."""
    if contrast.padj is None:
        return None
    padj, changes = (np.asarray(column, dtype=float)[tested] for column in (contrast.padj, contrast.lfc))
    if contrast.p is not None and np.array_equal(np.asarray(contrast.p, dtype=float)[tested], padj):
        padj = benjamini_hochberg(padj)  # The table has only raw p.
    # Tools give genes with no reads a change of 0, and those must not dilute the rest.
    moved = int(np.count_nonzero(changes)) or 1
    # Chance alone puts a twentieth of the genes below 0.05 before adjustment. A wide response keeps as many after it.
    is_wide = np.count_nonzero(padj <= _USUAL_LEVEL) >= _USUAL_LEVEL * moved
    is_sharp = np.count_nonzero((padj <= _BEYOND_DOUBT) & (np.abs(changes) >= _TWOFOLD)) >= _FEWEST_FOR_A_PATTERN
    return not (is_wide or is_sharp)
