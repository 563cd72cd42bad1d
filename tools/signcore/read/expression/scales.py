"""On which scale a matrix's values are. What a file says is believed only where the values bear it out."""

import re
from collections.abc import Sequence
from itertools import permutations

import numpy as np

from signcore.model import Scale
from signcore.notes import counted, listed
from signcore.read.expression.changes import LOG2_OF_BASE, SCALE_REMEDY
from signcore.read.expression.checks import HIGHEST_LOG, Numbers
from signcore.read.expression.matrix_checks import are_shares, known, look_linear
from signcore.read.geo import Sample
from signcore.read.text.source import Source

_LOG_TO_BASE = r"log(arithm\w*)?([\W_]{0,2}|(\W?transform\w+)?\W{0,2}((to|in|with|using) )?(the )?base\W{0,2}(of )?)"
_BASES: dict[Scale, str] = {
    "log2": rf"(?i:{_LOG_TO_BASE}2(?!\d|\.\d)|base\W?2 log)",
    "log10": rf"(?i:{_LOG_TO_BASE}10(?!\d)|(base\W?10|common|decadic) log)",
    # LN alone is a lymph node, or liquid nitrogen.
    "ln": rf"(?i:{_LOG_TO_BASE}e\b|natural\W?(log|base\b)|\bln(?=\(|\W?(transform|scale)))"
    r"|\bln\b(?= ?(of|value|signal|intens|ratio))",
}
_OF_VALUES = re.compile(r"(?i)transform|scale|conver|value|intensit|signal|ratio|express|normali[sz]|data|cy[35]")
_OF_SOMETHING_ELSE = re.compile(
    r"(?i)\W{0,3}((of|the|adj\w*|transformed|corrected)\W{1,2}){0,4}"
    r"([pq](\b|val|adj)|fdr|odds|bayes|likelihood|copies|dose|titer|titre|cfu|conc|viral|ic50)"
)
_OF_A_CHANGE = re.compile(r"(?i)\W{0,3}(fold|fc\b)")
_OF_A_FIGURE = re.compile(r"(?i)plot|heat.?map|visuali[sz]|figure|graph\b|display")
_ALWAYS_LOG2 = re.compile(r"(?i)(?<![a-z])(gc|f)?rma\b|robust multi")
_AGILENT = re.compile(r"(?i)agilent|feature.?extraction|processed.?signal")
# A scanner has 20 bits at most. No log ratio comes near these, either.
_HIGHEST: dict[Scale, float] = {"log2": np.inf, "log10": 7, "ln": 14}
_WIDEST_LOG10_RATIO = 1.5
"""Fewer than one probe in a hundred changes thirtyfold."""
_CLEAR_OF_NOISE, _SWITCHED_ON = 3, 10
"""Multiples of the noise. A group with a positive value can be tested as it is, so the other must be far above it."""


def scale_of(values: Numbers, samples: Sequence[Sample], heading: str, source: Source, has_control: bool) -> Scale:
    seen = known(values)
    is_linear = look_linear(seen) or are_shares(values)
    if all(sample.on_values == "count" for sample in samples):
        if not is_linear:
            source.warn("it declares unlogged values, but they look like logarithms. If they are, pass --scale log2.")
        return "linear"
    is_of_two_colours = any(sample.has_two_colours for sample in samples) and abs(float(np.median(seen))) < 2
    are_ratios = is_of_two_colours or not has_control
    said = _bases_named(samples, are_ratios)
    if np.quantile(seen, 0.99) > HIGHEST_LOG and (said or has_control):
        if said and (are_ratios or said != ["log2"]):
            source.warn(f"it speaks of {said[0]}, but its values are too large for that. Log2 is taken.")
        return "linear"
    if said and (are_ratios or said != ["log2"]):  # Intensities are often said to be log2 for a later step.
        return _borne_out(said, seen, samples, source)
    if are_ratios and not (is_linear and has_control):
        return _of_unexplained_ratios(seen, samples, source, has_control)
    if is_linear:
        return "linear"
    if seen.min() >= 0 and seen.max() <= 1:
        source.warn(
            "all values lie between 0 and 1, and are taken for logarithms. If they are not, pass --scale linear."
        )
    return "log10" if "log10" in heading.lower() else "log2"


def _bases_named(samples: Sequence[Sample], are_ratios: bool) -> list[Scale]:
    """By the words on the values themselves, or else by the sentences on processing that speak of them."""
    on_processing = [
        sentence
        for text in {sample.on_processing for sample in samples}
        for sentence in re.split(r"[.;]\s", text)
        if _OF_VALUES.search(sentence) and not _OF_A_FIGURE.search(sentence)
    ]
    for texts in ({sample.on_values for sample in samples}, on_processing):
        if found := [base for base in _BASES if any(_names(base, text, are_ratios) for text in texts)]:
            return found
    return []


def _names(base: Scale, text: str, are_ratios: bool) -> bool:
    for found in re.finditer(_BASES[base], text):
        is_negated = re.search(
            r"(?i)((?<![\w)])[-\u2212\u2013]|minus |negative |not |un|anti-?)$", text[: found.start()][-10:]
        )
        is_of_a_change = not are_ratios and _OF_A_CHANGE.match(text, found.end())
        if not (is_negated or is_of_a_change or _OF_SOMETHING_ELSE.match(text, found.end())):
            return True
    return False


def _borne_out(said: Sequence[Scale], seen: Numbers, samples: Sequence[Sample], source: Source) -> Scale:
    if any(_ALWAYS_LOG2.search(sample.on_processing) for sample in samples) and "log2" not in said:
        said = [*said, "log2"]
    fitting = [base for base in said if np.abs(seen).max() <= _HIGHEST[base]]
    if len(fitting) == 1 and (seen.min() < 0 or not look_linear(seen) or fitting != ["log2"]):
        return fitting[0]
    if len(fitting) > 1:
        cause = f"it is unclear on which scale its values are: what it says of them fits {listed(fitting)}."
    else:
        cause = f"it speaks of {listed(said)}, but values from {seen.min():.3g} to {seen.max():.3g} do not fit that."
    raise source.error(cause, SCALE_REMEDY)


def _of_unexplained_ratios(seen: Numbers, samples: Sequence[Sample], source: Source, has_control: bool) -> Scale:
    cause = "it does not say on which scale its ratios are."
    if any(_AGILENT.search(f"{one.on_values} {one.on_processing} {one.on_scanning}") for one in samples):
        remedy = "Agilent's Feature Extraction writes log10, and GeneSpring log2: pass --scale log10 or --scale log2."
        raise source.error(cause, remedy)
    # Only old DataSets have this type, which names no base, and they have no other text that could.
    is_old = samples[0].on_values == "log ratio"
    if not has_control or not (is_old or np.quantile(np.abs(seen), 0.99) >= _WIDEST_LOG10_RATIO):
        raise source.error(cause, SCALE_REMEDY)
    source.warn(f"{cause} They are taken for log2. If that is wrong, pass --scale.")
    return "log2"


def as_log2(values: Numbers, scale: Scale, controls: int, is_array: bool, source: Source) -> Numbers:
    """The first columns are the `controls`. An array's 0 was measured, but a mass spectrometer's was not."""
    if scale != "linear":
        return values if scale == "log2" else values * LOG2_OF_BASE[scale]
    may_be_off = is_array and controls and (values <= 0).any() and (values > 0).any()
    if may_be_off and (switched := _raise_switched_off(values, controls)):
        source.warn(
            f"in {counted(switched, 'row')}, one group is off and the other clearly on. There, values below the "
            "background's noise are raised to it."
        )
    if (dropped := values <= 0).any():
        share = dropped.sum() / (~np.isnan(values)).sum()
        values[dropped] = np.nan
        groups = [group for group in np.split(values, [controls], axis=1) if group.size]
        lost = np.any([np.isnan(group).all(axis=1) for group in groups], axis=0) & dropped.any(axis=1)
        source.warn(
            f"{dropped.sum():,} of its values ({share:.0%}) are 0 or less, and count as missing. "
            f"That leaves {lost.sum():,} of its {counted(len(values), 'row')} untested."
        )
    return np.log2(values, out=values)


def _raise_switched_off(values: Numbers, controls: int) -> int:
    """Change these rows in place, and count them. What lies below 0 shows how noisy the background is."""
    negative = values[values < 0]
    noise = np.sqrt(np.mean(negative**2)) if negative.size else np.quantile(values[values > 0], 0.01)
    switched = np.zeros(len(values), dtype=bool)
    for off, on in permutations(np.split(values, [controls], axis=1)):
        highest = np.fmax.reduce(off, axis=1, keepdims=True)
        bar = np.where(highest > 0, _SWITCHED_ON * np.fmax(highest, noise), _CLEAR_OF_NOISE * noise)
        is_on = 2 * (on > bar).sum(axis=1) > (~np.isnan(on)).sum(axis=1)
        switched |= (off <= 0).any(axis=1) & is_on
    values[switched] = np.maximum(values[switched], noise)
    return int(switched.sum())
