"""Compare two groups of samples with the moderated t-test of Smyth (2004), doi:10.2202/1544-6115.1027."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import compress
from typing import get_args

import numpy as np
from scipy import special

from signcore.errors import InputError, require_choice
from signcore.found import GroupTest, MatrixReading
from signcore.model import Contrast, Matrix, Normalise
from signcore.notes import Notes, counted
from signcore.read.expression.significance import benjamini_hochberg
from signcore.signs import counts
from signcore.signs.gene_rows import Numbers
from signcore.signs.linear_fit import Fit, fit, fitted_values
from signcore.signs.normalising import quantile_normalised, unevenness
from signcore.signs.samples import survey


def compare_groups(matrix: Matrix, *, normalise: Normalise = "none", notes: Notes | None = None) -> Contrast:
    """Treatment against control, with Benjamini-Hochberg adjusted p. Without replicates there is no p.

    With no control samples, the values are log ratios, and are tested against 0. With `blocks`, the model is
    limma's `~ block + group`. Read counts go through TMM and voom, and faint genes are left out.
    """
    notes = notes or Notes()
    require_choice("normalise", normalise, get_args(Normalise))
    found, weights = _design(matrix, notes), None
    blocks = matrix.blocks or [""] * (matrix.control.shape[1] + matrix.treatment.shape[1])
    with np.errstate(all="ignore"):
        if matrix.are_counts:
            rows, (matrix, weights) = len(matrix.genes), _voom(matrix, blocks, notes)
            tested = len(matrix.genes)
            found = found._replace(normalised="TMM", genes_tested=tested, genes_filtered=rows - tested)
        elif normalise == "quantile":
            matrix, found = quantile_normalised(matrix), found._replace(normalised=normalise)
        elif uneven := unevenness(matrix):
            notes.warnings.append(f"{matrix.name}: {uneven}. If they were not normalised, pass --normalise quantile.")
        fitted = fit(matrix.control, matrix.treatment, blocks, weights)
        survey(matrix, notes)
        contrast = Contrast(
            matrix.name, matrix.genes, fitted.change.tolist(), direction=matrix.direction, tested=matrix
        )
        if not fitted.freedom.any():
            notes.add(found._replace(test="none"))
            notes.warnings.append(f"{matrix.name}: there are no replicates, so the fold change alone decides.")
            return contrast
        t, p, prior_freedom = _moderated(fitted)
    notes.add(found._replace(prior_degrees_of_freedom=round(prior_freedom, 3)))
    return replace(contrast, padj=benjamini_hochberg(p).tolist(), statistic=t.tolist(), p=p.tolist())


def _voom(matrix: Matrix, blocks: Sequence[str], notes: Notes) -> tuple[Matrix, Numbers | None]:
    """The log2 counts per million of the genes that are expressed, and their weights if there are replicates."""
    reads, controls = np.hstack([matrix.control, matrix.treatment]), matrix.control.shape[1]
    counts.require_reads(reads, matrix, notes)
    is_treated = np.arange(len(blocks)) >= controls
    is_kept = counts.expressed(reads, counts.samples_behind_a_mean(is_treated, blocks))
    if is_kept.sum() < 2:
        cause = f"only {counted(int(is_kept.sum()), 'gene')} with enough reads for a test of counts."
        remedy = "Pass the counts of all genes. To test the values as they are, pass --scale linear or --scale log2."
        raise InputError(cause, remedy, file=notes.file or matrix.name)
    counts.require_some(reads := reads[is_kept], matrix, notes)
    depth = counts.depths(reads)
    if doubt := counts.doubt_of_raw(reads, depth):
        notes.warnings.append(f"{matrix.name}: {doubt}.")
    logs, genes = counts.per_million(reads, depth), list(compress(matrix.genes, is_kept))
    matrix = replace(matrix, genes=genes, control=logs[:, :controls], treatment=logs[:, controls:], are_counts=False)
    change, _, residual, freedom = fit(matrix.control, matrix.treatment, blocks)
    if not freedom.any():
        return matrix, None
    fitted = fitted_values(logs, is_treated, blocks, change)
    return matrix, counts.precisions(logs, fitted, np.sqrt(residual / freedom), depth)


def _moderated(fitted: Fit) -> tuple[Numbers, Numbers, float]:
    """t, its p, and the prior's degrees of freedom."""
    change, unscaled_variance, residual, freedom = fitted
    variances, own = (residual / freedom)[freedom > 0], freedom[freedom > 0]
    is_uneven = own.min() < own.max() and np.count_nonzero(variances) > 1
    prior_freedom, prior_variance = (_likeliest_prior if is_uneven else _prior)(variances, own)
    variance = (
        (prior_freedom * prior_variance + residual) / (prior_freedom + freedom)
        if prior_freedom < math.inf
        else np.full_like(residual, prior_variance)
    )
    t = change / np.sqrt(variance * unscaled_variance)
    return t, 2 * special.stdtr(np.minimum(freedom + prior_freedom, freedom.sum()), -np.abs(t)), prior_freedom


def _design(matrix: Matrix, notes: Notes) -> GroupTest:
    """Which test this is. Blocks must leave something to test."""
    test = "limma-voom" if matrix.are_counts else "moderated t"
    if matrix.are_counts and not matrix.control.shape[1]:
        raise InputError("read counts need a control.", "Pass --control.", file=notes.file or matrix.name)
    if (blocks := matrix.blocks) is None:
        return GroupTest(test if matrix.control.shape[1] else f"one-sample {test}")
    controls, samples = matrix.control.shape[1], matrix.control.shape[1] + matrix.treatment.shape[1]
    reading = notes.of(MatrixReading)
    file, name = notes.file or matrix.name, (reading and reading.paired_by) or "block"
    if len(blocks) != samples:
        cause = f"there are {samples} samples, but blocks for {len(blocks)}."
        raise InputError(cause, "Give one for each sample, the controls first.", file=file)
    shared = set(blocks[:controls]) & set(blocks[controls:])
    remedy = "Pair by something else, or leave out --pair-by."
    if not shared:
        cause = f"no {name} has samples of both groups, so its effect cannot be told from the groups'."
        raise InputError(cause, remedy, file=file)
    if samples - len(set(blocks)) < 2:
        raise InputError(f"pairing by {name} leaves one pair, and no replicate for a test.", remedy, file=file)
    return GroupTest(f"paired {test}", paired_by=name, blocks=len(shared))


def _prior(variances: Numbers, freedom: Numbers) -> tuple[float, float]:
    """Fit the prior's degrees of freedom and variance to the moments of the log variances (section 6.2)."""
    if len(variances) == 1:
        return 0.0, float(variances[0])
    # A variance of zero has no logarithm. limma uses the same floor.
    variances = np.maximum(variances, 1e-5 * (np.median(variances) or 1.0))
    centred = np.log(variances) - special.digamma(freedom / 2) + np.log(freedom / 2)
    excess = float(centred.var(ddof=1) - special.polygamma(1, freedom / 2).mean())
    if not excess > 0:
        return math.inf, float(variances.mean())
    half = _inverse_trigamma(excess)
    return 2 * half, math.exp(centred.mean() + special.digamma(half) - math.log(half))


def _likeliest_prior(variances: Numbers, freedom: Numbers) -> tuple[float, float]:
    """As limma does since 3.62, when gaps make the degrees of freedom differ.

    The variance comes from a weighted mean of the log variances, and the degrees of freedom by maximum likelihood.
    """
    from scipy.optimize import minimize_scalar

    # limma's rounding leaves the variance of a constant row just above 0, so such rows count for the median.
    half, positive = freedom / 2, np.maximum(variances, 1e-12 * (np.median(variances) or variances.mean()))
    centred = np.log(positive) - special.digamma(half) + np.log(half)
    level = float(np.average(centred, weights=1 / special.polygamma(1, half)))

    def prior(share: float) -> tuple[float, float]:
        own = share / (1 - share)
        return 2 * own, math.exp(level + special.digamma(own) - math.log(own))

    def misfit(share: float) -> float:
        own, scale = prior(share)[0] / 2, math.prod(prior(share)) / 2
        spread = (half + own) * np.log1p(half * positive / scale) + half * math.log(scale)
        return float((spread - special.gammaln(half + own) + special.gammaln(own)).sum())

    return prior(float(minimize_scalar(misfit, bounds=(0.5, 0.9998), method="bounded").x))


def _inverse_trigamma(target: float) -> float:
    """Newton's method on the reciprocal, which is nearly linear (the paper's appendix)."""
    x = 0.5 + 1 / target
    for _ in range(100):
        value = float(special.polygamma(1, x))
        step = value * (1 - value / target) / float(special.polygamma(2, x))
        x += step
        if abs(step) < 1e-10 * x:
            break
    return x
