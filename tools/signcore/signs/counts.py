"""From read counts to log2 counts per million and their weights, as edgeR and limma's voom make them."""

from collections.abc import Sequence

import numpy as np

from signcore.errors import InputError
from signcore.model import Matrix
from signcore.notes import Notes, sample
from signcore.signs.gene_rows import Mask, Numbers
from signcore.signs.normalising import mean_ranks

# The defaults of edgeR's filterByExpr and calcNormFactors, and of voom.
_LEAST_COUNT, _LEAST_TOTAL, _LARGE_GROUP, _SHARE_OF_A_LARGE_GROUP = 10, 15, 10, 0.7
_TRIM_OF_RATIOS, _TRIM_OF_LEVELS = 0.3, 0.05
_SPAN = 0.5
_ROUNDING = 1e-14
_MOST_OF_ONE_GENE = 0.4
_FEW_READS, _ALIKE_DEPTHS, _GENES_TO_JUDGE = 0.1, 1.02, 1000


def require_reads(counts: Numbers, matrix: Matrix, notes: Notes) -> None:
    """Refuse what are no counts, and name a sample that has hardly any."""
    names, place = _names(counts, matrix), notes.file or matrix.name
    if not (counts >= 0).all():
        row, column = np.argwhere(~(counts >= 0))[0]
        cause = f"the count of {'///'.join(matrix.genes[row])} in {names[column]} is negative or missing."
        raise InputError(cause, "Give raw counts, with 0 for no read.", file=place)
    totals = counts.sum(axis=0)
    require_some(counts, matrix, notes)
    usual = np.quantile(totals, 0.5, method="higher")
    for name, total in zip(names, totals, strict=True):
        if total < _FEW_READS * usual:
            notes.warnings.append(
                f"{matrix.name}: {name} has hardly any reads: {total:,.0f}, where {usual:,.0f} are usual. "
                "Consider leaving it out of the groups."
            )
    if len(counts) >= _GENES_TO_JUDGE and (shares := counts.max(axis=0) / totals).max() > _MOST_OF_ONE_GENE:
        genes = "///".join(matrix.genes[int(counts[:, shares.argmax()].argmax())]) or "a row with no gene"
        notes.warnings.append(
            f"{matrix.name}: {genes} has {shares.max():.0%} of the reads of {names[shares.argmax()]}. "
            "If it is a total, or counts unassigned reads, remove its row."
        )


def require_some(counts: Numbers, matrix: Matrix, notes: Notes) -> None:
    if empty := [name for name, own in zip(_names(counts, matrix), counts.T, strict=True) if not own.any()]:
        cause = f"{sample(empty)} has no reads in the genes that can be tested."
        raise InputError(cause, "Leave it out of the groups.", file=notes.file or matrix.name)


def _names(counts: Numbers, matrix: Matrix) -> Sequence[str]:
    return matrix.samples or [f"sample {number + 1}" for number in range(counts.shape[1])]


def expressed(counts: Numbers, least_samples: float) -> Mask:
    """The genes with about ten reads in as many samples as a group has (Chen et al. 2016)."""
    totals = counts.sum(axis=0)
    if least_samples > _LARGE_GROUP:
        least_samples = _LARGE_GROUP + (least_samples - _LARGE_GROUP) * _SHARE_OF_A_LARGE_GROUP
    is_seen = counts / totals * 1e6 >= _LEAST_COUNT / np.median(totals) * 1e6
    return np.asarray(
        (is_seen.sum(axis=1) >= least_samples - _ROUNDING) & (counts.sum(axis=1) >= _LEAST_TOTAL - _ROUNDING)
    )


def samples_behind_a_mean(is_treated: Mask, blocks: Sequence[str]) -> float:
    """The least number of samples that a fitted value rests on: one over the design's highest leverage."""
    _, block, sizes = np.unique(blocks, return_inverse=True, return_counts=True)
    within = is_treated - (np.bincount(block, is_treated) / sizes)[block]
    return float(1 / (1 / sizes[block] + within**2 / (within**2).sum()).max())


def depths(counts: Numbers) -> Numbers:
    """Each sample's reads, scaled by the trimmed mean of M-values (Robinson and Oshlack 2010)."""
    totals = counts.sum(axis=0)
    upper = np.quantile(counts, 0.75, axis=0) / totals
    reference = np.abs(upper - upper.mean()).argmin() if np.median(upper) > 0 else np.sqrt(counts).sum(axis=0).argmax()
    logs = np.array([_trimmed_log_ratio(own, counts[:, reference]) for own in counts.T])
    return np.asarray(totals * 2 ** (logs - logs.mean()))


def _trimmed_log_ratio(own: Numbers, reference: Numbers) -> float:
    total, reference_total, is_in_both = own.sum(), reference.sum(), (own > 0) & (reference > 0)
    own, reference = own[is_in_both], reference[is_in_both]
    ratios = np.log2((own / total) / (reference / reference_total))
    levels = (np.log2(own / total) + np.log2(reference / reference_total)) / 2
    variances = (total - own) / total / own + (reference_total - reference) / reference_total / reference
    kept = _is_central(ratios, _TRIM_OF_RATIOS) & _is_central(levels, _TRIM_OF_LEVELS) & (variances > 0)
    return float(np.average(ratios[kept], weights=1 / variances[kept])) if kept.any() else 0.0


def _is_central(values: Numbers, trim: float) -> Mask:
    ranks, cut = mean_ranks(values), np.floor(len(values) * trim)
    return np.asarray((ranks >= cut) & (ranks <= len(values) - 1 - cut))


def doubt_of_raw(counts: Numbers, depth: Numbers) -> str | None:
    """No two libraries are sequenced to the same depth, be it counted plainly or after TMM."""
    are_alike = any(own.max() < _ALIKE_DEPTHS * own.min() for own in (depth, counts.sum(axis=0)))
    if len(depth) > 3 and len(counts) >= _GENES_TO_JUDGE and are_alike:
        return "all samples have the same depth, as normalised counts do. If they are such, pass the raw ones"
    return None


def per_million(counts: Numbers, depth: Numbers) -> Numbers:
    """As log2."""
    return np.asarray(np.log2((counts + 0.5) / (depth + 1) * 1e6))


def precisions(logs: Numbers, fitted: Numbers, deviations: Numbers, depth: Numbers) -> Numbers:
    """The weight of each value, from the trend of the genes' noise over their counts (Law et al. 2014)."""
    from statsmodels.nonparametric.smoothers_lowess import lowess

    to_counts = np.log2((depth + 1) / 1e6)
    levels = logs.mean(axis=1) + to_counts.mean()
    places, trend = lowess(np.sqrt(deviations), levels, frac=_SPAN, delta=0.01 * np.ptp(levels)).T
    if not (trend > 0).all():  # Too few genes, or replicates that are copies.
        return np.ones_like(logs)
    return np.asarray(np.interp(fitted + to_counts, places, trend) ** -4.0)
