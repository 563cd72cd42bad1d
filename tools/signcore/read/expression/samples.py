"""Which columns of a matrix are the samples of a group."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from fnmatch import fnmatchcase
from typing import TypeAlias

from signcore.read.expression.measures import without_measure
from signcore.read.text.source import Source

Samples: TypeAlias = Mapping[int, Sequence[str]]
"""For each sample's column: its name, its title, and its other labels."""

COUNTS_REMEDY = "Pass a matrix of both groups, or a folder with a file for each sample, and name the groups."
ONE_SAMPLE_REMEDY = "Pass a file with the samples of both groups, such as GEO's series matrix, and name the groups."
_NOT_BEFORE = r"(?:(?<![a-z])(?:non|not|no|un|in|without|w/o|anti|minus|pre|mock|sham)[\W_]?)"
_NOT_AFTER = r"(?:[\W_]?(?:free|neg(?:ative)?|naive|less|minus)(?![a-z]))"


def replicate_stem(label: str) -> str:
    """`drug` of `drug_2`, `drug rep 2` and `Drug-B`."""
    marker = r"(?:(?<![a-z])(?:(?:bio|tech)\w*[\W_]*)?(?:rep(?:licate|eat)?|r)[\W_]*)?"
    folded = without_measure(label).casefold()
    start, end = folded[:-40], folded[-40:]  # The pattern is slow on a long label.
    return start + re.sub(rf"[\W_]*{marker}(?:\d+|(?<=[\W_])[a-f])\W*$", "", end)


def pick(wanted: str, samples: Samples, source: Source) -> list[int]:
    """The most literal reading that selects anything wins."""
    folded = wanted.casefold()
    tests: list[Callable[[Sequence[str]], bool]] = [
        lambda own: own[0] == wanted,
        lambda own: own[1] == wanted,
        lambda own: folded in map(str.casefold, own),
    ]
    if "," not in wanted:
        # Beside `drug_1` and `drug_2`, `drug_washout_1` and `drug_washout_2` are a group of their own.
        stems = Counter(replicate_stem(own[1] or own[0]) for own in samples.values())
        others = {stem for stem, count in stems.items() if count > 1 and stem != folded and folded in stems}
        negated = re.compile(f"{_NOT_BEFORE}{re.escape(folded)}|{re.escape(folded)}{_NOT_AFTER}")

        def names(own: Sequence[str]) -> list[str]:
            labels = (label.casefold() for label in own[:2] if label)
            return [label for label in labels if not negated.search(label) and replicate_stem(label) not in others]

        tests += [
            lambda own: any(fnmatchcase(label.casefold(), folded) for label in own if label),
            lambda own: any(_has_word(label, folded) for label in names(own)),
            lambda own: any(folded in label for label in names(own)),
            lambda own: any(_matches(wanted, label) for label in names(own)),
        ]
    if wanted:
        for test in tests:
            if columns := [column for column, own in samples.items() if test(own)]:
                return columns
    if "," in wanted and wanted.strip(", "):
        return [c for part in wanted.split(",") if part.strip() for c in pick(part.strip(), samples, source)]
    raise source.error(f"no sample matches {wanted!r}.", "Give a name, title, subset or pattern.")


def _has_word(label: str, word: str) -> bool:
    """`1h` is in `1h_a` but not in `21h_a`, and `ctrl` is in `ctrl2`. `dose_0` is not in `dose_0p5`."""
    before, after = (r"\d" if end.isdigit() else r"[^\W\d_]" for end in (word[0], word[-1]))
    fraction = r"(?!p\d)" if word[-1].isdigit() else ""
    return re.search(f"(?<!{before}){re.escape(word)}(?!{after}){fraction}", label) is not None


def _matches(pattern: str, label: str) -> bool:
    # A repeated group can take exponential time, and a shared server runs whatever its users type.
    if re.search(r"\)[*+{]", pattern) or len(re.findall(r"[*+?{]", pattern)) > 4:
        return False
    try:
        return re.search(pattern, label, re.IGNORECASE) is not None
    except (re.error, OverflowError):
        return False
