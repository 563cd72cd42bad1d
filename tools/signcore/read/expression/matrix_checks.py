"""What the values of a matrix must bear out, before they count as replicates of two groups."""

from collections.abc import Sequence

import numpy as np

from signcore.read.expression.checks import HIGHEST_LOG, Numbers, thinned
from signcore.read.expression.measures import Measure, Unit, unit_of
from signcore.read.text.source import Source

_MOST_FOLD_BETWEEN_REPLICATES = 20
_LEAST_USUAL_INTENSITY = 100_000  # Of a mass spectrometer. The median gene never has as many reads.
_OFTEN_WHOLE = 0.25  # Salmon and RSEM give whole numbers for the genes whose reads fit no other.
_UNLIKE = 0.9
_FEW_FAULTS = 0.05
_FAR_BELOW = 0.001
_MOST_PER_MILLION = 3e6  # TPM add up to a million, and FPKM to about that.


def known(values: Numbers) -> Numbers:
    """Enough of them to tell their distribution."""
    some = thinned(values)
    return values[~np.isnan(values)] if np.isnan(some).all() else some[~np.isnan(some)]


def look_linear(seen: Numbers) -> bool:
    """GEO2R's rule: large values, a wide range from 0 up, or ratios around 1."""
    least, lower, upper, high, most = np.nanquantile(seen, [0, 0.25, 0.75, 0.99, 1]).tolist()
    is_wide = most - least > HIGHEST_LOG and lower >= 0
    return bool(high > HIGHEST_LOG or is_wide or (least >= 0 and 0 < lower < 1 < upper < 2))


def are_shares(values: Numbers) -> bool:
    """Each sample's values add up to 1 or less, as NSAF does, or to 100%. No logarithms do that."""
    if np.nanmax(values) > 101:
        return False
    totals = np.array([np.nansum(sample) for sample in values.T])
    are_percentages = len(values) >= 50 and np.allclose(totals, 100, rtol=0.01)
    return bool(np.nanmin(values) >= 0 and (totals.max() <= 1.01 or are_percentages))


def stand_in_for_zero(values: Numbers) -> float | None:
    """Such as 1e-10, put in so that a logarithm can be taken. Its logarithm would look like a vast change."""
    seen = known(values)
    distinct, counts = np.unique(seen, return_counts=True)
    commonest = float(distinct[counts.argmax()])
    above, is_shared = seen[seen > commonest], counts.max() > 1 + _FEW_FAULTS * len(seen)
    if not (is_shared and above.size):
        return None
    return commonest if 0 < commonest < _FAR_BELOW * min(1, np.quantile(above, 0.05)) else None


def unit_by_values(values: Numbers) -> Unit | None:
    """For samples whose headings name no unit."""
    seen = known(values)
    positive = seen[seen > 0]
    if (seen < 0).mean() > _FEW_FAULTS or not positive.size:
        return None
    if np.median(positive) >= _LEAST_USUAL_INTENSITY:
        return "intensity"
    is_linear, zeros = look_linear(seen), (seen == 0).mean()
    # A scanner's medians are often whole too, but never near 0.
    are_estimates = is_linear and _whole_share(seen) > _OFTEN_WHOLE and seen.min() <= 1
    if (_whole_share(seen) == 1 and (is_linear or zeros > 0)) or are_estimates:
        return "count"
    if not (is_linear and zeros > 0.1 and seen.min() >= 0):
        return None
    # Normalised counts add up to the size of a library.
    return "count" if np.nansum(values, axis=0).max() > _MOST_PER_MILLION else "per million"


def are_read_counts(values: Numbers, measure: Measure, source: Source) -> bool:
    """Their noise depends on their size, so the test must know. It is an error if they may as well be normalised."""
    seen, named = known(values), unit_of(measure)
    if named in (None, "count") and _may_group_thousands(seen):
        cause = "these may be counts with a point between thousands: none is above 999, and some are like 1.234."
        raise source.error(cause, "Save them without it. If the points are decimal, pass --counts yes or --counts no.")
    if named is None and "normalised" not in measure:
        may_be = unit_by_values(values) == "count"
    else:
        is_sparse = look_linear(seen) and (seen == 0).mean() > 0.1
        may_be = named in ("count", None) and (_whole_share(seen) > _OFTEN_WHOLE or is_sparse) and "log" not in measure
    if not may_be:
        return False
    if {"spectral", "peptides"}.intersection(measure):
        cause = "these are counts of spectra or peptides, not of reads."
    elif {"normalised", "scaled"}.intersection(measure) or _whole_share(seen) <= _OFTEN_WHOLE:
        cause = "these look like counts that were normalised or scaled, and a test of counts needs the raw ones."
    elif np.ptp([_whole_share(known(own)) for own in values.T if (own > 0).any()]) > _UNLIKE:
        cause = "some samples have whole numbers and others fractions, so they may be different measures."
    elif np.allclose(np.nansum(values, axis=0), 1e6, rtol=0.02):
        cause = "each sample adds up to a million, so these may be rounded TPM or CPM, not read counts."
    else:
        return True
    remedy = (
        "Pass the raw read counts. Or test these as counts with --counts yes, or by their logarithms with --counts no."
    )
    raise source.error(cause, remedy)


def _may_group_thousands(seen: Numbers) -> bool:
    """Estimated counts have fractions too, but then some lie below 1 or above 1,000."""
    fractions = seen[seen != seen.round()]
    if not (fractions.size and fractions.min() > 1 and HIGHEST_LOG < seen.max() < 1000):
        return False
    has_three_decimals = (fractions == fractions.round(3)).all() and (fractions != fractions.round(2)).mean() > 0.5
    return bool(has_three_decimals and _whole_share(seen[seen > seen.min()]) > _FEW_FAULTS)


def _whole_share(seen: Numbers) -> float:
    nonzero = seen[seen != 0]
    return float((nonzero == nonzero.round()).mean()) if nonzero.size else 0.0


def require_one_scale(replicates: Numbers, headings: Sequence[str], will_normalise: bool, source: Source) -> None:
    """Counts beside intensities, or logarithms beside unlogged values, lie far apart in every row."""
    amounts = replicates[(replicates > 0).all(axis=1)]
    if len(amounts) < 3 or len(headings) < 2:
        return
    levels = np.quantile(amounts, 0.75, axis=0)
    low, high = int(levels.argmin()), int(levels.argmax())
    if will_normalise and amounts[:, low].max() > HIGHEST_LOG:
        return
    if levels[high] > max(HIGHEST_LOG, _MOST_FOLD_BETWEEN_REPLICATES * levels[low]):
        cause = (
            f"{headings[high]} is {levels[high] / levels[low]:,.0f} times as large as {headings[low]}, "
            "so they are different measures, or not normalised."
        )
        remedy = "Name only the replicates of one measure, in full and with commas between"
        could_normalise = amounts[:, low].max() > HIGHEST_LOG
        raise source.error(cause, f"{remedy}, or pass --normalise quantile." if could_normalise else f"{remedy}.")


def refuse_dye_swaps(ratios: Numbers, source: Source) -> None:
    """Averaged with their mirror images, replicates would cancel out."""
    filled = np.nan_to_num(ratios)
    lengths = np.linalg.norm(filled, axis=0)
    if (filled.T @ filled < -0.5 * np.outer(lengths, lengths)).any():
        remedy = "Change the sign of their log ratios, or choose only the samples of one orientation."
        raise source.error("some of these replicates mirror the others, as in a dye swap.", remedy)
