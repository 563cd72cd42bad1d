"""Which samples of two groups belong together: those of one patient, or of one batch."""

import re
import shlex
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import permutations, takewhile

from signcore.notes import counted, sample
from signcore.read.expression.characteristics import BLOCKS, INCIDENTAL, Characteristic, Characteristics, table
from signcore.read.expression.measures import without_measure
from signcore.read.expression.samples import Samples
from signcore.read.text.source import Source
from signcore.read.text.table import key

_TITLE = "title"
_MISSING = re.compile(r"(?i)|n[./]?a\.?|#n/a|nan|null|none|unknown|missing|not (available|applicable|known)|[-?.]+")
_SUBJECT_IN_TITLE = re.compile(
    r"(?i)(?<![a-z])(patient|donor|subject|individual|participant|volunteer|pair|batch|pt|p(?=\d))[\W_]*(?:\d|[a-z]\b)"
)
_TUMOUR_OR_NORMAL = re.compile(r"\d[TN](?![^\W_])")
_OF_ONE_SUBJECT = (
    ("before", "after"),
    ("pre|baseline", "post"),
    ("normal|adjacent", "tumou?r|cancer|carcinoma"),
    ("non.?lesional|uninvolved", "lesional|involved"),
)
"""Two such groups are mostly taken from the same people, so even the numbers 1, 2, 3 are likely to pair them."""
_CONDITION_IN_TITLE = re.compile(
    r"(?i)(?<![a-z])(rep[a-z]*|day|week|dose|time|[dt])[\W_]*\d"
    r"|\d[\W_]?(h|hrs?|hours?|min|d|days?|[mnuµ][mg])(?![a-z])"
)


class Pairing:
    """Two groups of a matrix's samples, and what is known of them."""

    def __init__(
        self, control: Sequence[int], treatment: Sequence[int], samples: Samples, known: Characteristics, source: Source
    ) -> None:
        self._groups, self._chosen = (control, treatment), [*control, *treatment]
        self._samples = {column: samples[column] for column in self._chosen}
        self._titles = {column: without_measure(own[1] or own[0]) for column, own in self._samples.items()}
        self._known, self._source = known, source

    def blocks(self, wanted: str) -> tuple[str, list[str]]:
        """What pairs the samples, and the block of each sample, the controls first."""
        source = self._source
        if not self._groups[0]:
            raise source.error("ratios that are tested against 0 have no groups to pair.", "Leave out --pair-by.")
        name = wanted if wanted in self._known else next((own for own in self._known if key(own) == key(wanted)), None)
        if name is not None:
            blocks = self._of(self._known[name])
        elif key(wanted) == _TITLE:
            name, blocks = _TITLE, self._by_title()
        else:
            choices = sample(dict.fromkeys([_TITLE, *self._known]), 20)
            remedy = f"Choose --pair-by from {choices}, or give a --samplesheet with that column."
            raise source.error(f"nothing named {wanted!r} is known of the samples.", remedy + self._table())
        if lacking := [column for column in self._chosen if column not in blocks]:
            cause = f"there is no {name} for {self._names(lacking)}."
            raise source.error(cause, "Give it in a --samplesheet, or leave those samples out of the groups.")
        shared = self._shared(blocks)
        if shared and (alone := [column for column in self._chosen if blocks[column] not in shared]):
            source.warn(
                f"by {name}, the other group has no match for {counted(len(alone), 'sample')}, "
                f"which the fold changes therefore leave out: {self._names(alone)}."
            )
        return name, [blocks[column] for column in self._chosen]

    def warn_if_paired(self) -> None:
        if not self._groups[0]:
            return
        found = {name: self._of(values) for name, values in self._known.items()}
        found = {name: blocks for name, blocks in found.items() if self._look_like_blocks(name, blocks)}
        readings = [] if _TITLE in map(key, self._known) else self._title_readings()
        if len(readings) == 1 and self._titles_name_subjects(readings[0]):
            found[_TITLE] = readings[0]
        if found:
            name = max(found, key=lambda name: (len(self._shared(found[name])), bool(BLOCKS.search(name))))
            first = next(found[name][c] for c in self._chosen if found[name][c] in self._shared(found[name]))
            pair = (next(column for column in group if found[name][column] == first) for group in self._groups)
            self._source.warn(
                f"the groups look paired by {name}, as {' and '.join(map(self._titles.__getitem__, pair))} are, "
                f"but were tested as unpaired. If they are paired, pass --pair-by {shlex.quote(name)}"
            )

    def _of(self, values: Characteristic) -> dict[int, str]:
        return {column: values[column] for column in self._chosen if not _MISSING.fullmatch(values.get(column, ""))}

    def _shared(self, blocks: Characteristic) -> set[str]:
        """The blocks that have samples of both groups."""
        control, treatment = ({blocks[column] for column in group if column in blocks} for group in self._groups)
        return control & treatment

    def _match_most(self, blocks: Characteristic) -> bool:
        """Every sample has a block, and at least half of the smaller group meets the other in two or more."""
        shared = self._shared(blocks)
        if len(blocks) < len(self._chosen) or len(shared) < 2:
            return False
        return any(2 * sum(blocks[column] in shared for column in group) >= len(group) for group in self._groups)

    def _look_like_blocks(self, name: str, blocks: Characteristic) -> bool:
        if INCIDENTAL.search(name) or not self._match_most(blocks):
            return False
        if BLOCKS.search(name):
            return True
        control, treatment = (Counter(blocks[column] for column in group) for group in self._groups)
        return control == treatment and len(control) > 2 and not self._are_serial(blocks)

    def _are_serial(self, blocks: Characteristic) -> bool:
        """Replicates are numbered or lettered from the start in each group, which pairs nothing."""
        highest = 2 * max(map(len, self._groups))

        labels = list(map(_parts, self._shared(blocks)))
        ending = _same_start([parts[::-1] for parts in labels])  # Such as STAR's `Aligned`.

        def is_serial(parts: list[str]) -> bool:
            last = ["", *parts][-1 - ending]
            if last.isdecimal():
                return len(last) < 4 and int(last) <= highest
            return re.fullmatch("[a-z]|[ivx]+", last) is not None

        return all(map(is_serial, labels))

    def _titles_name_subjects(self, blocks: Characteristic) -> bool:
        titles = self._titles.values()
        words = {found[1].casefold() if (found := _SUBJECT_IN_TITLE.search(title)) else None for title in titles}
        if (len(words) == 1 and None not in words) or all(map(_TUMOUR_OR_NORMAL.search, titles)):
            return True
        conditions = ({found[0] for found in _CONDITION_IN_TITLE.finditer(title)} for title in titles)
        said = dict(zip(self._titles, map(frozenset, conditions), strict=True))
        if any(len({said[column] for column in group}) > 1 for group in self._groups):
            return False  # Times, doses or replicates tell a group's samples apart.
        if len(self._shared(blocks)) < 3:
            return False
        return not self._are_serial(blocks) or self._are_states_of_one_subject()

    def _are_states_of_one_subject(self) -> bool:
        def all_say(words: str, group: Sequence[int]) -> bool:
            return all(re.search(f"(?i)(?<![a-z])({words})(?![a-z])", self._titles[column]) for column in group)

        return any(
            all_say(first, one) and all_say(second, other)
            for first, second in _OF_ONE_SUBJECT
            for one, other in permutations(self._groups)
        )

    def _by_title(self) -> dict[int, str]:
        readings = self._title_readings()
        if len(readings) == 1:
            return readings[0]
        cause = "the titles pair the samples in more than one way." if readings else "no part of the titles pairs them."
        remedy = "Give a --samplesheet with a column of pairs, and name that with --pair-by."
        raise self._source.error(f"the groups cannot be paired: {cause}", remedy + self._table())

    def _title_readings(self) -> list[dict[int, str]]:
        """The part of the titles that makes most blocks of both groups, and then any that contradict it."""
        candidates = [{c: own for group in self._groups for c, own in _varying({c: self._titles[c] for c in group})}]
        for pattern in (r"\d+", r"[^\W_]+"):
            parts = {column: re.findall(pattern, title.casefold()) for column, title in self._titles.items()}
            depth = min(8, *map(len, parts.values()))
            candidates += [{column: own[place] for column, own in parts.items()} for place in range(-depth, depth)]
        readings = list(filter(self._match_most, candidates))
        if not readings:
            return []
        best = max(readings, key=lambda blocks: (len(self._shared(blocks)), len("".join(blocks.values()))))
        rivals = (other for other in readings if 2 * len(self._shared(other)) > len(self._shared(best)))
        return [best, *(other for other in rivals if not self._nests(best, other) and not self._nests(other, best))]

    def _nests(self, inner: Characteristic, outer: Characteristic) -> bool:
        """Samples that one pairs stay together in the other, as a patient's do under their sex."""
        shared = self._shared(inner)
        return len({(block, outer[column]) for column, block in inner.items() if block in shared}) == len(shared)

    def _names(self, columns: Sequence[int]) -> str:
        return sample((self._samples[column][0] for column in columns), 6)

    def _table(self) -> str:
        return table(self._samples, self._known)


def _parts(title: str) -> list[str]:
    """`bc`, `0043` and `n` of `BC0043N`; `ctrl` and `a` of `ctrlA`."""
    return re.findall(r"\d+|[^\W\d_]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", title).casefold())


def _varying(titles: Mapping[int, str]) -> list[tuple[int, str]]:
    """One group's titles without the start, the end and the words that they all have."""
    parts = list(map(_parts, titles.values()))
    start, end = _same_start(parts), _same_start([own[::-1] for own in parts])
    words = {part for part in parts[0] if not part.isdecimal()}.intersection(*parts)
    middles = (" ".join(part for part in own[start : len(own) - end] if part not in words) for own in parts)
    return [(column, middle) for column, middle in zip(titles, middles, strict=True) if middle]


def _same_start(titles: Sequence[Sequence[str]]) -> int:
    return sum(1 for _ in takewhile(lambda parts: len(set(parts)) == 1, zip(*titles, strict=False)))
