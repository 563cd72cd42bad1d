"""CellNOpt's MIDAS format, whose TR: columns are treatments, DA: times, and DV: readouts."""

import math
import re
from itertools import islice
from statistics import fmean
from typing import TypeAlias

from signcore.found import MidasReading
from signcore.model import Contrast, Sign
from signcore.notes import sample
from signcore.read.expression.choices import Choices
from signcore.read.reading import shown
from signcore.read.text.numbers import is_number, shows_decimal_comma, to_number
from signcore.read.text.source import Source
from signcore.read.text.table import Header, Table, key

Cells: TypeAlias = dict[int, float]
"""A row's numbers, by column."""
Condition: TypeAlias = tuple[float, ...]
"""The doses of the treatments."""
Readouts: TypeAlias = dict[tuple[Condition, float], dict[str, list[float]]]
"""By condition and time, the replicates of each readout."""

_NORMALISED = "normalised, in which a difference of 0.5 counts as twofold"
_CELL_LINE = re.compile(r"(?i)cell.?(line|type)$")
_NO_TREATMENT = re.compile(r"no(cyto|inhib|lig|stim).*|control|ctrl|untreated|dmso|vehicle|pbs|mock")
"""These mark the rows without a stimulus, or without an inhibitor."""


def is_midas(source: Source) -> bool:
    return any(_is_header(line) for _, line in islice(source.content(), 50))


def _is_header(line: str) -> bool:
    return all(re.search(rf'(?i)(^|[\s,;"]){kind}:\s?\w', line) for kind in ("TR", "DV"))


def parse_midas(table: Table, choices: Choices) -> tuple[list[Contrast], MidasReading]:
    """Each treated condition, at each time, against the untreated one."""
    source = table.source
    header = next((Header(*row) for row in table.sample if _is_header("\t".join(row[1]))), Header(*table.sample[0]))
    kinds = {
        kind: [c for c, name in enumerate(header.names) if name.upper().startswith(f"{kind}:")]
        for kind in ("TR", "DA", "DV")
    }
    lines = [column for column in kinds["TR"] if _CELL_LINE.search(header.names[column])]
    treatments = [c for c in kinds["TR"] if c not in lines and _is_treatment(_name(header.names[c]), choices)]
    nodes = _readout_nodes(header, kinds["DV"], choices, source)
    clocks = _clocks(header, kinds["DA"], kinds["DV"], source)
    rows = _numbers(table, header, [*lines, *treatments, *kinds["DA"], *kinds["DV"]])
    rows = [cells for cells in rows if any(math.isfinite(cells[column]) for column in nodes)]
    rows, cell_line = _of_one_line(rows, header, lines, choices.cell_line, source)
    readouts = _readouts(rows, treatments, clocks, nodes)
    scale = _scale(readouts, choices, source)
    targets = [_target(header.names[column], choices, source) for column in treatments]
    contrasts = []
    for (condition, time), own in readouts.items():
        if time > 0 and any(condition):
            control = _control(readouts, condition, time, source)
            names = [name for name in own if name in control]
            changes = [_change(fmean(own[name]), fmean(control[name]), scale) for name in names]
            treated = _treated(targets, condition)
            doses = zip(treatments, condition, strict=True)
            given = "+".join(_dosed(header.names[column], dose) for column, dose in doses if dose)
            genes: list[tuple[str, ...]] = [(name,) for name in names]
            direction = f"{given} over untreated"
            contrasts.append(Contrast(f"{given}_{time:g}", genes, changes, None, treated, direction=direction))
    if not contrasts:
        cause = "this MIDAS file has no treated row with a readout after time 0."
        raise source.error(cause, "Check the step that wrote it.")
    roles = dict.fromkeys(kinds["DA"], "time") | dict.fromkeys(nodes, "readout") | dict.fromkeys(lines, "cell line")
    for column, (node, way) in zip(treatments, targets, strict=True):
        roles[column] = f"{'stimulates' if way == 1 else 'inhibits'} {node}"
    described = ((name, roles.get(column)) for column, name in enumerate(header.names))
    first = ((genes[0], change) for genes, change in zip(contrasts[0].genes, contrasts[0].lfc, strict=True))
    reading = shown(
        "MIDAS", described, _NORMALISED if scale == "normalised" else scale, [("node", "log2 fold change"), *first]
    )
    return contrasts, MidasReading("midas", reading, cell_line)


def _numbers(table: Table, header: Header, columns: list[int]) -> list[Cells]:
    body = list(table.body(header))
    texts = [cells[column] for _, cells in body for column in columns]
    comma = any(map(shows_decimal_comma, texts)) or (table.delimiter == ";" and "." not in "".join(texts))

    def number(text: str, column: int, line: int) -> float:
        if (found := to_number(text, comma)) is not None:
            return found
        problem = "an ambiguous number" if is_number(text) else "not a number"
        cause = f"{text[:40]!r} in column {header.names[column]} is {problem}."
        raise table.source.error(cause, "Write a number or NA, with one decimal mark throughout.", line)

    return [{column: number(cells[column], column, line) for column in columns} for line, cells in body]


def _scale(readouts: Readouts, choices: Choices, source: Source) -> str:
    values = [value for own in readouts.values() for replicates in own.values() for value in replicates]
    if choices.scale in ("linear", "log2"):
        return choices.scale
    if choices.scale == "auto" and all(-1 <= value <= 1 for value in values):
        return "normalised"
    if choices.scale == "auto" and min(values) >= 0:
        return "linear"
    raise source.error("it is unclear on which scale these readouts are.", "Pass --scale linear or --scale log2.")


def _name(heading: str) -> str:
    return heading.split(":")[1].strip()


def _is_treatment(name: str, choices: Choices) -> bool:
    return name in choices.nodes or not _NO_TREATMENT.fullmatch(key(name))


def _protein(heading: str) -> str:
    """`Erk` of `DV:p-Erk`."""
    return re.sub("^[pP]-", "", heading[3:].strip())


def _readout_nodes(header: Header, measures: list[int], choices: Choices, source: Source) -> dict[int, str]:
    """A readout keeps its `p-` if the network has it, or if the protein is also measured without."""
    written = {column: header.names[column][3:].strip() for column in measures}
    nodes = {c: name if name in choices.nodes else _protein(header.names[c]) for c, name in written.items()}
    both = {c: written[c] for c, node in nodes.items() if node != written[c] and node in written.values()}
    if both:
        source.warn(f"{sample(both.values())} is also measured without its p-, so both keep their names.")
    return nodes | both


def _clocks(header: Header, times: list[int], measures: list[int], source: Source) -> dict[int, int]:
    """For each readout, its column of times: that of its name, else the only one, else that in its place."""
    by_name = {_protein(header.names[column]).casefold(): column for column in times}
    in_place = dict(zip(measures, times, strict=True)) if len(times) == len(measures) else {}
    clocks = {}
    for column in measures:
        clock = by_name.get(_protein(header.names[column]).casefold(), by_name.get("all", in_place.get(column)))
        if clock is None:
            cause = f"{header.names[column]} has no DA: column for its times."
            raise source.error(cause, "Add one, or DA:ALL.", header.line)
        clocks[column] = clock
    return clocks


def _of_one_line(
    rows: list[Cells], header: Header, lines: list[int], wanted: str | None, source: Source
) -> tuple[list[Cells], str | None]:
    by_line: dict[str, list[Cells]] = {}
    for cells in rows:
        name = "+".join(_name(header.names[column]) for column in lines if cells[column] > 0)
        by_line.setdefault(name or "none", []).append(cells)
    if wanted is None and len(by_line) <= 1:
        return rows, None
    known = sample(by_line, 30)
    if wanted is None:
        raise source.error(f"this MIDAS file has several cell lines: {known}.", "Choose one with --cell-line NAME.")
    chosen = wanted if wanted in by_line else next((name for name in by_line if key(name) == key(wanted)), None)
    if chosen is None:
        raise source.error(f"no row is of the cell line {wanted!r}.", f"Choose from {known}.")
    return by_line[chosen], chosen


def _readouts(rows: list[Cells], treatments: list[int], clocks: dict[int, int], nodes: dict[int, str]) -> Readouts:
    found: Readouts = {}
    for cells in rows:
        condition = tuple(cells[column] if cells[column] > 0 else 0.0 for column in treatments)
        for column, clock in clocks.items():
            if math.isfinite(cells[column]) and math.isfinite(cells[clock]):
                found.setdefault((condition, cells[clock]), {}).setdefault(nodes[column], []).append(cells[column])
    return found


def _target(heading: str, choices: Choices, source: Source) -> tuple[str, Sign]:
    """`TR:Meki` inhibits Mek, unless the network has a node Meki. `TR:MEKI` does if it has MEK, and no MEKI."""
    name, kind = _name(heading), "".join(heading.split(":")[2:]).strip().lower()
    is_node, bare = name in choices.nodes, name[:-1].rstrip(" _-")
    has_mark = not is_node and (name.endswith("i") or (name.endswith("I") and key(bare) in map(key, choices.nodes)))
    if kind.startswith("inhib") or (has_mark and not kind):
        return bare if has_mark else name, -1
    if name.endswith("I") and not (kind or is_node):
        source.warn(f"{heading} is taken for a stimulus. If it is an inhibitor, head it TR:{bare}i.")
    return name, 1


def _treated(targets: list[tuple[str, Sign]], condition: Condition) -> dict[str, Sign]:
    """A stimulus that is not given leaves its node unchanged. An inhibitor that is given wins over a stimulus."""
    doses = list(zip(targets, condition, strict=True))
    stimulated = {node: 1 if dose > 0 else 0 for (node, way), dose in doses if way == 1}
    inhibited = {node: -1 for (node, way), dose in doses if way == -1 and dose > 0}
    return stimulated | inhibited


def _dosed(heading: str, dose: float) -> str:
    name = _name(heading)
    return name if dose == 1 else f"{name}={dose:g}"


def _control(readouts: Readouts, condition: Condition, time: float, source: Source) -> dict[str, list[float]]:
    """The untreated rows of the same time; else those of time 0; else any of time 0, if all are the same."""
    untreated = (0.0,) * len(condition)
    starts = [own for (_, when), own in readouts.items() if when == 0]
    alike = starts[0] if starts and all(own == starts[0] for own in starts) else None
    if found := readouts.get((untreated, time)) or readouts.get((untreated, 0)) or alike:
        return found
    cause = f"this MIDAS file has no clear control for time {time:g}."
    raise source.error(cause, "Add a row with no treatment, for that time or for time 0.")


def _change(value: float, control: float, scale: str) -> float:
    if scale != "linear":
        return round((value - control) * (2 if scale == "normalised" else 1), 12)
    return math.log2(value / control) if value > 0 and control > 0 else math.nan
