"""Turn fold changes into a profile of signs."""

from collections.abc import Mapping, Set
from typing import Literal, TypeAlias, get_args

from signcore.errors import InputError, require_at_least, require_choice
from signcore.found import SignCounts
from signcore.model import Contrast, Profile, Sign, State
from signcore.notes import Notes

MultiGene: TypeAlias = Literal["drop", "first", "all"]
Disagree: TypeAlias = Literal["drop", "majority", "lowest-p", "largest-change"]

DEFAULT_MIN_LFC = 1.0
DEFAULT_MAX_PADJ = 0.05
MOST_GENES = {"drop": 0, "first": 1, "all": None}
"""How many count, of a row with several."""


def threshold(
    contrast: Contrast,
    *,
    min_lfc: float = DEFAULT_MIN_LFC,
    max_padj: float = DEFAULT_MAX_PADJ,
    multi_gene: MultiGene = "drop",
    disagree: Disagree = "drop",
    unchanged: float | None = None,
    weak: bool = False,
    notes: Notes | None = None,
) -> Profile:
    """Give a sign to each gene with |log2 fold change| >= `min_lfc` and adjusted p <= `max_padj`.

    `multi_gene` is the rule for a probe of several genes, `disagree` for a gene whose passing probes disagree.
    Another gene is 0 if its |log2 fold change| is at most `unchanged`, and else, with `weak`, notPlus or notMinus.
    If the contrast has the unchanged genes too, the profile keeps them all as `measured`, with their `values`.
    """
    require_at_least(0, min_lfc=min_lfc, max_padj=max_padj, unchanged=unchanged)
    if max_padj > 1:
        raise InputError(f"max_padj cannot be {max_padj:g}.", "Give a probability, such as 0.05.")
    require_choice("multi_gene", multi_gene, get_args(MultiGene))
    require_choice("disagree", disagree, get_args(Disagree))
    from signcore.signs.drawn import with_drawn
    from signcore.signs.gene_rows import gene_rows
    from signcore.signs.passing import passing
    from signcore.signs.values import with_values

    notes, most_genes = notes or Notes(), MOST_GENES[multi_gene]
    genes = gene_rows(contrast.genes, most_genes)
    signs, passed, unsettled, rows = passing(contrast, genes, min_lfc, max_padj, disagree, notes)
    others: dict[str, State] = {}
    if unchanged is not None or weak:
        others = _others(contrast, genes.name_set(passed), most_genes, unchanged, weak)
    for node, sign in contrast.treated.items():
        signs.pop(node, None)
        others.pop(node, None)
        if sign:
            signs[node] = sign
        else:
            others[node] = sign
    notes.add(counts_of(signs)._replace(unchanged_or_weak=len(others) or None))
    profile = Profile(contrast.name, signs, frozenset(contrast.treated), weak=others)
    profile = with_drawn(profile, contrast, genes, rows, min_lfc)
    # A gene whose rows disagree is no example of one that did not change.
    return with_values(profile, contrast, genes, unsettled, notes)


def signs_by_gene(signs: Contrast, multi_gene: MultiGene, disagree: Disagree, notes: Notes) -> dict[str, Sign]:
    """For rows that are signs already, and have been given the names of their genes."""
    from signcore.signs.gene_rows import gene_rows
    from signcore.signs.passing import passing

    found = passing(signs, gene_rows(signs.genes, MOST_GENES[multi_gene]), 0, 1, disagree, notes).signs
    notes.add(counts_of(found))
    return found


def counts_of(signs: Mapping[str, Sign]) -> SignCounts:
    up = list(signs.values()).count(1)
    return SignCounts(up, len(signs) - up)


def _others(
    contrast: Contrast, passing: Set[str], most_genes: int | None, unchanged: float | None, weak: bool
) -> dict[str, State]:
    """A gene is 0 only if all its rows are, and weak only if those that are not lean one way."""
    leanings: dict[str, set[Sign]] = {}
    for genes, change in zip(contrast.genes, contrast.lfc, strict=True):
        for gene in (genes if len(genes) == 1 else genes[:most_genes]) if change == change else ():
            own = leanings.setdefault(gene, set())
            if abs(change) > (unchanged or 0):
                own.add(1 if change > 0 else -1)
    words: dict[tuple[Sign, ...], State] = {(1,): "notMinus", (-1,): "notPlus"} if weak else {}
    words |= {} if unchanged is None else {(): 0}
    return {
        gene: words[tuple(own)] for gene, own in sorted(leanings.items()) if gene not in passing and tuple(own) in words
    }
