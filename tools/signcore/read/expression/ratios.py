"""Stop where numbers that would be taken for log ratios are something else, such as plain ratios or samples."""

from collections import Counter
from collections.abc import Mapping

import numpy as np

from signcore.read.expression import checks
from signcore.read.expression.changes import scale_needed
from signcore.read.expression.characteristics import example_flags, groups_needed
from signcore.read.expression.count_files import without_shared_parts
from signcore.read.expression.data_table import DataTable
from signcore.read.expression.samples import COUNTS_REMEDY, ONE_SAMPLE_REMEDY, replicate_stem

_HIGHEST_LOG_RATIO = 30


def refuse_intensities(data: DataTable, column: int, lfc: checks.Numbers) -> None:
    """For a column that may be a sample. Taken for ratios, its intensities would make every gene go up."""
    if checks.lie_far_above_zero(lfc):
        cause = f"{data.heading(column)} holds the intensities of one sample, which show no change."
        raise data.source.error(cause, ONE_SAMPLE_REMEDY)


def require_logarithms(data: DataTable, column: int, values: checks.Numbers, p: checks.Numbers | None) -> None:
    """For a column that is said to hold them."""
    remedy = f"Pass --lfc-column {column + 1} with --scale linear or, if they are after all, with --scale log2."
    if checks.typical_size(values) > checks.HIGHEST_LOG:
        cause = "they are far too large"
        if checks.lie_far_above_zero(values):  # As linear ratios, they would all go up too.
            remedy = "Choose another column or, for intensities, name the samples with --control and --treatment."
    elif p is not None and checks.unchanged_lie_at_one(values, p):
        cause = "its unchanged genes lie at 1, not at 0"
    else:
        return
    raise data.error(f"the values of {data.heading(column)} are no log ratios: {cause}.", remedy)


def require_ratios(data: DataTable, numbers: Mapping[int, checks.Numbers]) -> None:
    """For columns whose headings say nothing."""
    columns = checks.thinned(np.column_stack(list(numbers.values()))).T
    seen = columns[np.isfinite(columns)]
    if not len(seen):
        return
    lowest, highest, first = seen.min(), seen.max(), next(iter(numbers))
    shares = [c for c, own in zip(numbers, columns, strict=True) if checks.look_like_p_values(own)]
    if shares and lowest < 0:
        cause = f"{data.heading(shares[0])} seems to hold p-values, so no column of log2 fold changes is sure."
        raise data.error(
            cause, "Name them with --lfc-column and --padj-column or, if all are log ratios, pass --scale log2."
        )
    stems = Counter(replicate_stem(data.heading(column)) for column in numbers)
    has_replicates = sum(count > 1 for count in stems.values()) > 1
    if checks.has_gap_around_zero(seen) and not has_replicates:
        if checks.crowd_at_one(seen):
            raise scale_needed(data, first)
        data.source.warn("no value lies between -1 and 1. If they are signed ratios, not log2, pass --scale linear.")
    if lowest < 0 and checks.typical_size(seen) > 10:
        remedy = "Head percentages `% change`. For other numbers, pass --scale linear or --scale log2."
        if max(highest, -lowest) > _HIGHEST_LOG_RATIO:
            raise data.error(f"the values of {data.heading(first)} are too large for log ratios.", remedy)
        data.source.warn(f"the values of {data.heading(first)} are taken for log2 ratios, but are large. {remedy}")
    are_samples = len(columns) > 1 and (has_replicates or checks.look_like_samples(columns))
    if lowest < 0 and highest < checks.HIGHEST_LOG and not are_samples:
        return
    if len(columns) == 1 and highest < 20:
        if 0 < lowest < 1:  # As a linear ratio, such a gene went down.
            raise scale_needed(data, first)
        data.source.warn("no value is negative. They are taken for log2 ratios.")
        return
    are_counts = lowest >= 0 and (seen == seen.round()).all()
    if are_counts and (len(columns) == 1 or not any(data.header.names)):
        raise data.error("these look like the read counts of one sample.", COUNTS_REMEDY)
    names = without_shared_parts(list(map(data.heading, numbers)))
    samples = {column: [name, ""] for column, name in zip(numbers, names, strict=True)}
    kind = "read counts" if are_counts else "samples"
    error = data.source.error(
        f"this looks like a matrix of {kind}, so two groups of them must be compared.",
        "Pass --control and --treatment or, if these are log2 ratios after all, --scale log2.",
    )
    may_be_ratios = np.quantile(seen, 0.25) < 0 and not has_replicates  # An example of groups would then mislead.
    raise groups_needed(error, samples, {}, [] if may_be_ratios else example_flags(samples, {}, data.source))
