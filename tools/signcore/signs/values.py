"""One number for each measured gene of a comparison, for the statistics."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from signcore.found import Wholeness
from signcore.model import Contrast, Profile, Sign
from signcore.notes import HARDLY_DIFFER, Notes
from signcore.signs.gene_rows import GeneRows, Mask, Numbers, gene_rows
from signcore.signs.replicates import hardly_differ

# Tables are cut at a p of 0.2 or less, but the p-values of unchanged genes spread up to 1.
_HIGHEST_CUT = 0.2
_ROWS_TO_JUDGE = 50
_NEAR_ZERO = 0.2
_LOWEST_USUAL_THRESHOLD = 0.58  # 1.5-fold
SMALLEST_P = 1e-300
_DECIMALS = 6
LARGEST = 1e100  # Its square is finite.


class GeneValues(Mapping[str, float]):
    """Hundreds of comparisons would take ten times the memory as dictionaries."""

    def __init__(self, genes: GeneRows, numbers: Numbers) -> None:
        self.genes, self.numbers = genes, numbers
        """NaN for a gene that has no value."""

    def __getitem__(self, gene: str) -> float:
        number = float(self.numbers[self.genes.index[gene]])
        if number != number:
            raise KeyError(gene)
        return number

    def __iter__(self) -> Iterator[str]:
        has_value = (~np.isnan(self.numbers)).tolist()
        return (gene for gene, is_there in zip(self.genes.index, has_value, strict=True) if is_there)

    def __len__(self) -> int:
        return int(np.count_nonzero(~np.isnan(self.numbers)))

    @property
    def measured(self) -> frozenset[str]:
        return self.genes.name_set(~np.isnan(self.numbers))

    def respelled(self, respell: Callable[[str], str]) -> "GeneValues":
        """Genes that get one name get their mean."""
        genes = gene_rows([(respell(gene),) for gene in self.genes.index], None)
        return _means(genes, self.numbers, ~np.isnan(self.numbers), np.zeros(len(genes.index), dtype=bool))


def with_values(profile: Profile, contrast: Contrast, genes: GeneRows, left_out: Mask, notes: Notes) -> Profile:
    """Add the measured genes and the mean value of each one's rows, unless the table was cut to those that changed."""
    tested = ~np.isnan(np.asarray(contrast.lfc, dtype=float))
    if contrast.padj is not None:
        tested &= ~np.isnan(np.asarray(contrast.padj, dtype=float))
    if not tested.any():
        return profile
    contrast = _without_stale_columns(contrast, tested)
    if cut := _sign_of_a_cut(contrast, tested):
        notes.add(Wholeness("cut"))
        if len(tested) >= _ROWS_TO_JUDGE:
            notes.warnings.append(
                f"{contrast.name}: {cut}, so the table was cut to the genes that changed. Regulators are ranked from "
                "signs, among all genes of the network; the whole table would rank them better."
            )
        return profile
    numbers, source = _row_values(contrast, tested)
    is_faint = hardly_differ(contrast, tested)
    notes.add(Wholeness("whole", source, is_faint))
    if is_faint:
        notes.warnings.append(f"{contrast.name}: {HARDLY_DIFFER}")
    values = _means(genes, numbers.round(_DECIMALS), tested, left_out)
    return replace(profile, measured=values.measured, values=values, groups_hardly_differ=bool(is_faint))


def values_by_gene(
    of_probes: Profile, genes_of: Callable[[str], tuple[str, ...]], most: int | None, settled: Mapping[str, Sign]
) -> GeneValues:
    """What the table would have given, had its probes been mapped first. `settled` are the signs of the genes."""
    probes = list(of_probes.values)
    genes = GeneRows(list(map(genes_of, probes)), most)
    passed = genes.sums(np.array([probe in of_probes.signs for probe in probes])) > 0
    unsigned = np.array([gene not in settled for gene in genes.index], dtype=bool)
    return _means(genes, np.array(list(of_probes.values.values())), np.ones(len(probes), dtype=bool), passed & unsigned)


def _means(genes: GeneRows, of_rows: Numbers, tested: Mask, left_out: Mask) -> GeneValues:
    counts = np.where(left_out, 0, genes.sums(tested))
    means = (genes.sums(np.where(tested, of_rows, 0)) / np.maximum(counts, 1)).round(_DECIMALS) + 0.0
    return GeneValues(genes, np.where(counts > 0, means, np.nan))


def _without_stale_columns(contrast: Contrast, tested: Mask) -> Contrast:
    """A program may have filtered the rows or turned the changes round, and left the other columns as they were."""

    def fitting(column: Sequence[float] | None) -> Sequence[float] | None:
        return column if column is not None and len(column) == len(tested) else None

    statistic = fitting(contrast.statistic)
    if statistic is not None:
        along = (np.sign(np.asarray(statistic, dtype=float)) * np.sign(np.asarray(contrast.lfc, dtype=float)))[tested]
        if (along > 0).sum() < 2 * (along < 0).sum():
            statistic = None
    return replace(contrast, statistic=statistic, p=fitting(contrast.p))


def _sign_of_a_cut(contrast: Contrast, tested: Mask) -> str | None:
    """What shows that the unchanged genes were left out of a table, if anything does."""
    changes = np.asarray(contrast.lfc, dtype=float)[tested]
    # Raw p tells better: Storey's q never passes the share of unchanged genes, which may be small.
    name, column = ("adjusted p", contrast.padj) if contrast.p is None else ("p", contrast.p)
    if column is not None:
        highest = float(np.nan_to_num(np.asarray(column, dtype=float)[tested]).max())
        if highest <= _HIGHEST_CUT:
            return f"no {name} is above {highest:.2g}"
    sizes = np.abs(changes)
    if len(changes) < _ROWS_TO_JUDGE:
        lacks_small = column is None and sizes.min() >= _LOWEST_USUAL_THRESHOLD
    elif (changes > 0).all() or (changes < 0).all():
        return "every gene went the same way"
    else:
        lacks_small = sizes.min() > _NEAR_ZERO * np.median(sizes)
    return f"no |log2 fold change| is below {sizes.min():.2g}" if lacks_small else None


class _RowValues(NamedTuple):
    numbers: Numbers
    source: str


def _row_values(contrast: Contrast, tested: Mask) -> _RowValues:
    """The test statistic if there is one. Else the fold change, tempered by its p: alone, it favours faint genes."""
    changes = np.asarray(contrast.lfc, dtype=float)
    if contrast.statistic is not None:
        statistic = np.asarray(contrast.statistic, dtype=float)
        if not np.isnan(statistic[tested]).any():
            return _RowValues(_finite(statistic, tested), "the test statistic")
    for name, column in (("p", contrast.p), ("adjusted p", contrast.padj)):
        if column is not None and not np.isnan(p := np.asarray(column, dtype=float))[tested].any():
            z = np.sqrt(-2 * np.log(np.clip(p, SMALLEST_P, 1)))  # About the z of that p.
            tempered = np.sign(changes) * np.sqrt(np.abs(_finite(changes, tested)) * z)
            return _RowValues(tempered, f"the fold change and its {name}")
    return _RowValues(_finite(changes, tested), "the fold change")


def _finite(numbers: Numbers, tested: Mask) -> Numbers:
    """A gene that is absent from one group changed infinitely. It counts as the largest of the others."""
    largest = np.abs(numbers[tested & (np.abs(numbers) < LARGEST)]).max(initial=0)
    return np.asarray(np.clip(numbers, -largest, largest))
