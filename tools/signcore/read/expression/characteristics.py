"""What is known of the samples, as a table, and two groups that a user could ask for."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import TypeAlias

from signcore.errors import GroupsNeeded, InputError
from signcore.notes import counted, sample
from signcore.read.expression.measures import without_measure
from signcore.read.expression.samples import Samples, pick, replicate_stem
from signcore.read.text.source import Source

Characteristic: TypeAlias = Mapping[int, str]
"""Its value for each sample's column."""
Characteristics: TypeAlias = Mapping[str, Characteristic]

BLOCKS = re.compile(
    r"(?i)(?<![a-z])(patient|donor|subject|individual|participant|volunteer|pair|batch|block|litter|animal|mouse"
    r"|person|pairing|(case|pt)(?=[\W_]*(id|no|number)))([\W_]*(id|identifier|no|number|code))?\W*$"
)
"""Characteristics that are named so tie samples together."""
INCIDENTAL = re.compile(r"(?i)(?<![a-z])(sex|gender|age|race|ethnicity|rep|\w*replicates?|repeat)(?![a-z])")
"""These make neither groups nor pairs, however they fall."""
_CONTROL = re.compile(
    r"(?i)(?<![a-z])(control|ctrl?|ctl|normal|healthy|wt|wild|untreated|veh(icle)?|mock|dmso|sham|baseline"
    r"|non.?tumou?r|adjacent)(?![a-z])"
)
_MOST_ROWS, _MOST_VALUES, _CELL_WIDTH, _TABLE_WIDTH = 12, 6, 40, 116


def groups_needed(error: InputError, samples: Samples, known: Characteristics, flags: Sequence[str]) -> GroupsNeeded:
    return GroupsNeeded(error.cause, error.remedy + table(samples, known), flags, file=error.file, line=error.line)


def table(samples: Samples, known: Characteristics) -> str:
    """Lines to end a message with. Constant columns are left out; what does not fit is counted below."""
    described = {"title": {column: own[1] for column, own in samples.items()}, **known}
    columns = {"sample": [own[0] for own in samples.values()]}
    for name, values in described.items():
        cells = [values.get(column, "") for column in samples]
        if len(set(cells)) > 1 and cells not in columns.values():
            columns[name if name not in columns else f"{name} 2"] = cells
    factors = [name for name in columns if len(set(columns[name])) < len(samples)]
    factors.sort(key=lambda name: _rank(name, columns[name]))
    rows = _varied_rows([columns[name] for name in factors], len(samples))
    shown: dict[str, list[str]] = {}
    for name in dict.fromkeys([*list(columns)[:2], *factors, *columns]):
        cells = [_cut(text) for text in (name, *(columns[name][row] for row in rows))]
        width = max(map(len, cells)) + 2
        if sum(len(own[0]) for own in shown.values()) + width <= _TABLE_WIDTH:
            shown[name] = [text.ljust(width) for text in cells]
    lines = ["".join(cells).rstrip() for cells in zip(*shown.values(), strict=True)]
    is_cut = len(rows) < len(samples)
    if is_cut:
        lines.append(f"... and {counted(len(samples) - len(rows), 'more sample')}")
    tallied = [name for name in factors if is_cut or name not in shown][:_MOST_VALUES]
    for name in tallied:
        counts = (f"{_cut(value) or 'none'} ({count})" for value, count in Counter(columns[name]).most_common())
        lines.append(f"{_cut(name)}: {sample(counts, _MOST_VALUES)}")
    if others := [_cut(name) for name in columns if name not in shown and name not in tallied]:
        lines.append(f"not shown: {sample(others, 12)}")
    return "".join(f"\n    {line}" for line in lines)


def _rank(name: str, values: Iterable[str]) -> tuple[bool, bool, bool, bool, int, int]:
    """Least for the likeliest to hold the groups: it has replicates, a control, and few, short values of like size."""
    sizes = Counter(values)
    largest, second, *_ = *sorted(sizes.values(), reverse=True), 0, 0
    is_aside = bool(BLOCKS.search(name) or INCIDENTAL.search(name))
    has_control = any(map(_CONTROL.search, sizes))
    return largest < 2, is_aside, not has_control, largest > 2 * second, len(sizes), len("".join(sizes))


def _varied_rows(factors: Sequence[Sequence[str]], size: int) -> list[int]:
    """The first sample of each kind, so that a file sorted by group still shows every group."""
    firsts = [cells.index(value) for cells in factors[:3] for value in list(dict.fromkeys(cells))[:_MOST_VALUES]]
    return sorted(list(dict.fromkeys([*firsts, 0, size - 1, *range(size)]))[:_MOST_ROWS])


def _cut(text: str) -> str:
    """Long labels tend to differ at their ends. A control character would speak to the terminal."""
    if len(text) > _CELL_WIDTH:
        text = f"{text[: _CELL_WIDTH - 18]}...{text[-15:]}"
    return "".join(letter if letter.isprintable() else " " for letter in text)


def likely_groups(known: Characteristics) -> Iterator[tuple[str, dict[str, set[int]]]]:
    """Each characteristic that divides the samples, with the samples of each value. Likely controls come first."""
    for name in sorted(known, key=lambda name: _rank(name, known[name].values())):
        members: dict[str, set[int]] = {}
        for column, value in known[name].items():
            if value and value.isprintable():
                members.setdefault(value, set()).add(column)
        if len(members) > 1:
            yield name, dict(sorted(members.items(), key=lambda one: (len(one[1]) < 2, not _CONTROL.search(one[0]))))


def example_flags(
    samples: Samples, known: Characteristics, source: Source, control: Sequence[str] = (), treatment: Sequence[str] = ()
) -> list[str]:
    """Flags that select two groups of these samples. A group that is given, and is found, is kept."""
    given = {"--control": control, "--treatment": treatment}
    picked = {flag: _picked(items, samples, source) for flag, items in given.items()}
    flags = {flag: given[flag] for flag in given if picked[flag]}
    taken = set.union(*picked.values())
    titles = {column: without_measure(own[1] or own[0]) for column, own in samples.items()}
    words = {column: re.findall(r"[^\W_]+", title) or [""] for column, title in titles.items()}
    candidates = {
        **known,
        "title's stem": {column: replicate_stem(title) for column, title in titles.items()},
        "title's first word": {column: own[0] for column, own in words.items()},
        "title's last word": {column: own[-1] for column, own in words.items() if not own[-1].isdecimal()},
        "sample's name": {column: own[0] for column, own in samples.items()},
    }
    lacking = [flag for flag in given if flag not in flags]
    for name, members in islice(likely_groups(candidates), _MOST_VALUES):
        free = [(value, own) for value, own in members.items() if own.isdisjoint(taken)][: len(lacking)]
        spelt = [_spelling(name, value, own, samples, source) for value, own in free]
        if len(spelt) == len(lacking) and all(spelt):
            flags |= dict(zip(lacking, spelt, strict=True))
            return [f"{flag}={item}" for flag in given for item in flags[flag]]
    return []


def _picked(items: Sequence[str], samples: Samples, source: Source) -> set[int]:
    try:
        return {column for item in items for column in pick(item, samples, source)}
    except InputError:
        return set()


def _spelling(name: str, value: str, members: set[int], samples: Samples, source: Source) -> list[str]:
    """The shortest way to ask for just these samples."""
    names = ",".join(samples[column][0] for column in sorted(members))
    ways = [value, f"{name}: {value}", *([names] if len(members) <= 100 else [])]
    return next(([way] for way in ways if way.isprintable() and _picked([way], samples, source) == members), [])
