"""What a sample's heading says that it measures. Proteomics and RNA-seq tables have several measures for each."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Literal, TypeAlias

from signcore.notes import sample
from signcore.read.text.source import Source

Unit: TypeAlias = Literal["intensity", "per million", "count"]
Measure: TypeAlias = tuple[str, ...]
"""The words of `_WORDS` that a heading has, in their order there."""

# The most preferred first.
_WORDS = {
    "LFQ": r"(max)?lfq",
    "normalised": r"normali[sz]ed|corrected|norm(?=[\W_]*(count|read|int|abund))",
    "TPM": r"tpm",
    "intensity": r"(reporter[\W_])?intensit(y|ies)|abundances?|area|quantity|signal",
    "FPKM": r"[fr]pkm",
    "CPM": r"[cr]pm",
    "iBAQ": r"r?ibaq",
    "Top3": r"top[\W_]?3",
    "count": r"(read|raw|norm)?counts?|reads",
    "spectral": r"spectr(al|um|a)|psms?|spc|ms[\W_]ms",
    "peptides": r"peptides?",
    "coverage": r"coverage",
    "score": r"score",
    "ratio": r"ratio|(log2?)?fc|fold[\W_]?change",
    "mean": r"mean|average|avg(?![\W_]signal)|median|grouped",
    "spread": r"sd|sem|cv|variability",
    "log": r"log(2|10)?",
    **{word: word for word in ("raw", "unique", "total", "razor", "scaled")},
    **{label: rf"(?<=intensity[\W_]){label[0]}(?=[\W_])" for label in ("light", "medium", "heavy")},
    "SILAC": r"(?<=ratio[\W_])[hm][\W_][lm]",
}
_START, _END = r"(?:(?<![a-z])|(?<=log)|(?-i:(?<=[a-z])(?=[A-Z])))", r"(?:(?![a-z])|(?-i:(?<=[a-z])(?=[A-Z])))"
_PATTERNS = {word: re.compile(f"{_START}(?:{pattern}){_END}", re.IGNORECASE) for word, pattern in _WORDS.items()}
_INSIDE_A_BARCODE = re.compile(r"(?:(?<=TCGA[-.])|(?<=GTEX[-.]))[A-Z\d]+")
"""As in TCGA-CV-7090 and GTEX-111FC."""
_UNITS: dict[Unit, set[str]] = {
    "count": {"count", "spectral", "peptides"},
    "per million": {"TPM", "FPKM", "CPM"},
    "intensity": {"LFQ", "intensity", "iBAQ", "Top3"},
}
_NO_AMOUNTS = {"coverage", "score", "ratio", "mean", "spread"}


@lru_cache(4096)
def measure_of(heading: str) -> Measure:
    heading = _INSIDE_A_BARCODE.sub("-", heading)
    return tuple(word for word, pattern in _PATTERNS.items() if pattern.search(heading))


def unit_of(measure: Measure) -> Unit | None:
    return next((unit for unit, words in _UNITS.items() if words.intersection(measure)), None)


@lru_cache(4096)
def without_measure(heading: str) -> str:
    """`ctrl_1` of `LFQ intensity ctrl_1`."""
    return heading if unit_of(measure_of(heading)) is None else _bare(heading)


def _bare(heading: str) -> str:
    for word in reversed(measure_of(heading)):
        heading = _PATTERNS[word].sub("", heading)
    return heading.strip(" _.:-()[]")


def are_of_one_each(headings: Sequence[str]) -> bool:
    """No sample stands here with two measures, and no two with different units."""
    units = {unit_of(measure_of(heading)) for heading in headings} - {None}
    return len({_bare(heading) or heading for heading in headings}) == len(headings) and len(units) <= 1


def of_one_measure(groups: Sequence[list[int]], headings: Mapping[int, str], source: Source) -> list[list[int]]:
    """A sample's other measures, and a group's mean, are no replicates. Keep the best measure that all groups have."""
    measures = [{column: _told_apart(column, group, headings) for column in group} for group in groups]
    kinds = [set(own.values()) for own in measures if own]
    if all(len(own) == 1 for own in kinds) and len({unit_of(min(own)) for own in kinds} - {None}) <= 1:
        return list(groups)
    shared = set.intersection(*kinds)
    if not shared or any("SILAC" in measure for measure in shared):
        examples = {measure: headings[column] for own in measures for column, measure in own.items()}
        cause = f"the chosen columns hold different measures: {sample(examples.values(), 8)}."
        raise source.error(cause, "Name the columns of one measure, in full and with commas between.")
    best = min(shared, key=_preference)
    left = [headings[column] for own in measures for column, measure in own.items() if measure != best]
    kept = [[column for column, measure in own.items() if measure == best] for own in measures]
    source.warn(
        f"the samples have several measures, so only columns like {headings[kept[-1][0]]} are used, "
        f"and not {sample(left)}. For another measure, name its columns in full."
    )
    return kept


def _told_apart(column: int, group: Sequence[int], headings: Mapping[int, str]) -> Measure:
    """In `SD_1` and `SD_2`, or `total_1` and `nuclear_1`, such words are part of the samples' names."""
    measure = measure_of(headings[column])
    if unit_of(measure) or {"log", "normalised", "raw", "ratio", "coverage", "score"}.intersection(measure):
        return measure
    is_lone = Counter(measure_of(headings[other]) for other in group)[measure] == 1
    return measure if is_lone and _NO_AMOUNTS.intersection(measure) else ()


def _preference(measure: Measure) -> tuple[bool, bool, int, int, Measure]:
    """Amounts come before counts, and the plain form of a measure before its variants."""
    order = list(_WORDS)
    place = order.index(measure[0] if measure else "count")
    return bool(_NO_AMOUNTS.intersection(measure)), unit_of(measure) == "count", place, len(measure), measure
