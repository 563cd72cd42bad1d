"""Read a profile: signcore's TSV, BioQuali's and iggy's .obs, or CausalR's two columns."""

import math
import re
from collections.abc import Iterator, Mapping, Set
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from signcore.errors import InputError
from signcore.model import SIGN_TEXT, Profile, Sign, State
from signcore.notes import Notes
from signcore.read.reading import record_reading
from signcore.read.text.names import check_names, from_cell, plain_minus, unquoted
from signcore.read.text.opening import Readable, read_source
from signcore.read.text.source import Source, stem
from signcore.read.text.table import Header, Table, cell, key

if TYPE_CHECKING:
    from signcore.read.expression.choices import Choices

_SIGNS = {
    **dict.fromkeys(("+", "1", "+1", "1.0", "up"), 1),
    **dict.fromkeys(("-", "-1", "-1.0", "down"), -1),
}
_WEAK: dict[str, State] = {"0": 0, "0.0": 0, "nc": 0, "notplus": "notPlus", "notminus": "notMinus"}
_VALUES = {*_SIGNS, *_WEAK, "min", "max", "", "?", "na", "n/a", "nan", "input"}
_ODD_GENES = 2
_ODD_SHARE = 0.3
_FAINT_SHARE = 0.2
_INPUT_MARKS = {
    "1": True,
    "1.0": True,
    "true": True,
    "yes": True,
    "": False,
    "0": False,
    "false": False,
    "no": False,
}
_NODE_HEADINGS = ("node", "gene", "genesymbol", "symbol", "genename", "genenames", "name", "id", "geneid")
_OUR_HEADER = re.compile(r"node\tsign(\tinput)?(\tvalue)?")
_SIGN_HEADINGS = ("sign", "direction", "observation")
_GROUP_HEADINGS = (
    "profile contrast comparison cluster group condition celltype timepoint time treatment experiment sample".split()
)


class _Observation(NamedTuple):
    line: int
    node: str
    value: str
    is_input: bool = False
    group: str = ""
    number: float | None = None


def read_profile(
    path: Readable, *, name: str | None = None, sheet: str | None = None, notes: Notes | None = None
) -> Profile:
    """Read a profile, told apart by content. The name defaults to the file's stem."""
    source = read_source(path, notes, sheet, "Choose one with --sheet NAME.")
    first, *others = parse_profiles(source, stem(path) if name is None else name)
    if others:
        remedy = "Split it with `signcore profile --outdir`, or pass it to `signcore run`."
        raise source.error("this table holds several profiles.", remedy)
    return first


def is_profile(source: Source) -> bool:
    """Does this file hold signs already, rather than numbers to threshold? A fault is left to its reader."""
    try:
        return _holds_signs(source)
    except InputError:
        return False


def _holds_signs(source: Source) -> bool:
    from signcore.read.expression.gene_lists import is_gene_list, lists_header
    from signcore.read.expression.headings import names_a_change
    from signcore.read.text.numbers import is_number

    if is_obs(source):
        return True
    table = Table(source)
    if header := _header(table):
        is_plain = len(header.names) <= 3 or header.find("node") is not None
        has_sign_heading = header.find(*_SIGN_HEADINGS) is not None
        return not names_a_change(header.names) and ((is_plain and has_sign_heading) or is_gene_list(table, header))
    if lists_header(table):
        return True
    rows = [cells for _, cells in table.rows()] if all(len(cells) <= 2 for _, cells in table.sample) else []
    values = [_value(cell(cells, 1)) for cells in rows]
    is_headed = bool(rows) and values[0] not in _VALUES and not is_number(values[0])
    if is_headed:
        heading, *values = values
        if names_a_change([heading]):
            return False
    return any(values) and _VALUES.issuperset(values)


def parse_profiles(source: Source, name: str, choices: "Choices | None" = None) -> list[Profile]:
    """A lone profile takes `name`. Several take the names in their column."""
    as_obs = is_obs(source)
    groups: dict[str, list[_Observation]] = {}
    for one in _obs_lines(source) if as_obs else _table_rows(Table(source), choices):
        groups.setdefault(one.group, []).append(one)
    # Where no gene passed, `signcore profile` writes its header alone.
    if not groups and not _OUR_HEADER.fullmatch(next(source.content())[1]):
        raise source.error("this table has a header, but no rows.", "Check the step that wrote it.")
    source.notes.found.format = "obs" if as_obs else "table"
    named = groups if len(groups) > 1 else {name: next(iter(groups.values()), [])}
    profiles = [_profile(source, own or name, rows) for own, rows in named.items()]
    rows = ((node, SIGN_TEXT[sign]) for node, sign in profiles[0].signs.items())
    record_reading(source.notes, "profile of signs", (), None, ("node", "sign"), rows)
    return profiles


def _profile(source: Source, name: str, observations: list[_Observation]) -> Profile:
    signs: dict[str, Sign] = {}
    first_lines: dict[str, int] = {}
    weak: dict[str, State] = {}
    inputs, unsigned = set(), set()
    limits: dict[str, set[str]] = {"min": set(), "max": set()}
    for line, node, text, is_input, _, _ in observations:
        value = text if text in _VALUES else _value_or_word(text)
        if not node or value not in _VALUES:
            cause = f"{text[:40]!r} is not a sign." if node else "this row names no node."
            remedy = "Give a node and +, - or 0. `signcore profile` turns expression data into signs."
            raise source.error(cause, remedy, line)
        if value in _SIGNS:
            first = first_lines.setdefault(node, line)
            if signs.setdefault(node, _SIGNS[value]) != _SIGNS[value]:
                cause = f"{node} has both signs, on line {first} and on line {line}."
                raise source.error(cause, "Keep one, or remove both to leave it unobserved.", line)
        elif value in _WEAK:
            if weak.setdefault(node, _WEAK[value]) != _WEAK[value]:
                weak[node] = 0  # Any two of the three have only this in common.
        elif value in limits:
            limits[value].add(node)
        elif not (value or is_input):
            unsigned.add(node)
        if is_input or value == "input":
            inputs.add(node)
    check_names(inputs.union(signs), source)
    source.notes.found.unchanged_or_weak = len(set(weak).union(*limits.values()) - signs.keys())
    numbers = {one.node: one.number for one in observations if one.number is not None}
    values = {node: number for node, number in numbers.items() if math.isfinite(number)}
    measured = unsigned.union(weak).difference(node for node, number in numbers.items() if math.isnan(number))
    if values and (doubt := _doubt_of(values, signs, inputs)):
        source.warn(f"the column `value` {doubt}, so only the signs of {name} are used.")
        values = {}
    at_min, at_max = frozenset(limits["min"]), frozenset(limits["max"])
    return Profile(name, signs, frozenset(inputs), frozenset(measured.union(values)), weak, at_min, at_max, values)


def _doubt_of(values: Mapping[str, float], signs: Mapping[str, Sign], inputs: Set[str]) -> str | None:
    """A column `value` may be anyone's. Ours goes the way of the signs, and has the unchanged genes too."""
    # An input's sign is set by hand, and one probe may pass while the mean of all goes the other way.
    along = [values[node] * sign for node, sign in signs.items() if node in values and node not in inputs]
    against, down = sum(product < 0 for product in along), sum(signs.get(node) == -1 for node in values)
    if against > _ODD_GENES + _ODD_SHARE * len(along) or (down > _ODD_GENES and min(values.values()) > 0):
        return "does not go the way of the signs"
    if values.keys() <= signs.keys():  # With no threshold, even the faintest gene has a sign.
        sizes = sorted(map(abs, values.values()))
        if sizes[0] > _FAINT_SHARE * sizes[len(sizes) // 2]:
            return "has no gene that stayed as it was"
    return None


def _value(text: str) -> str:
    return plain_minus(text).lstrip("'").lower().replace(",", ".")


def _value_or_word(text: str) -> str:
    """A word such as `ns` leaves its gene without a sign."""
    if (value := _value(text)) in _VALUES or not key(text):
        return value
    from signcore.read.expression.headings import direction_of

    return {1: "+", -1: "-", 0: "", None: value}[direction_of(text)]


def is_obs(source: Source) -> bool:
    lines = [line for _, line in islice(source.content(), 200)]
    stated = sum("=" in line and _value(line.rpartition("=")[2].strip()) in _VALUES - {""} for line in lines)
    is_ours = lines[0].split("\t")[:2] == ["node", "sign"]
    return not is_ours and stated > 0 and 2 * stated >= len(lines) - 2


def _obs_lines(source: Source) -> Iterator[_Observation]:
    """The first and the last line may be a title and a footer."""
    lines = list(source.content())
    for index, (number, line) in enumerate(lines):
        node, equals, value = (part.strip() for part in line.rpartition("="))
        is_phrase = not equals or (index == 0 and " " in node and _value(value) not in _VALUES)
        if is_phrase and index in (0, len(lines) - 1) and not _is_garbled_observation(line):
            if index:
                source.notes.found.footer = line
            else:
                source.notes.found.title = line
        elif equals and value:
            yield _Observation(number, from_cell(unquoted(node)), value)
        else:
            raise source.error(f"{line[:60]!r} is not an observation.", "Write it as `A = +`.", number)


def _is_garbled_observation(line: str) -> bool:
    words = line.split()
    last = _value(words[-1])
    return len(words) <= 2 and (last in _VALUES or last.endswith(("+", "-")))


def _header(table: Table) -> Header | None:
    if header := table.header(lambda row: len(row.names) > 1 and row.find(*_SIGN_HEADINGS) is not None):
        return header
    from signcore.read.expression.gene_lists import worded_columns

    return table.header(
        lambda row: _value(row.names[-1]) not in _VALUES and bool(worded_columns(table, table.aligned(row)))
    )


def _table_rows(table: Table, choices: "Choices | None") -> Iterator[_Observation]:
    source, header = table.source, _header(table)
    table.warn_of_hidden_rows(0, lambda cells: any(_value_or_word(text) in _SIGNS for text in cells[1:]))
    if header is None:
        yield from _without_header(table)
        return
    from signcore.read.expression.headings import classify, names_a_change

    if names_a_change(header.names):
        raise source.error(
            "this table has fold changes.", "Turn it into a profile with `signcore profile`.", header.line
        )
    signs, marks, listed_under = (
        _sign_columns(table, header, choices),
        header.find("input"),
        header.find(*_GROUP_HEADINGS),
    )
    node = _node_column(table, header, {*signs, marks, listed_under}, choices)
    is_annotated = len(header.names) > 3 and header.find("node") is None
    for name in header.names:
        heading = classify(name)
        if heading and heading.is_sure:
            cause = f"this table has signs and {name}, but no fold changes, so it is unclear which rows count."
            raise source.error(cause, "Keep the rows that passed, and remove that column.", header.line)
    value = header.find("value") if header.find("node") is not None else None
    numbers = None
    if value is not None:
        from signcore.read.text.numbers import NumberColumns

        numbers = NumberColumns(table, header, [value])
    for number, cells in table.body(header):
        is_input = _INPUT_MARKS.get(cell(cells, marks).lower())
        if is_input is None:
            raise source.error(f"input cannot be {cell(cells, marks)!r}.", "Write 1, or nothing.", number)
        own = numbers.number_or_none(cell(cells, value)) if numbers else None
        name, group = from_cell(cell(cells, node)), from_cell(cell(cells, listed_under))
        if is_annotated and not name:
            source.warn(f"rows with nothing under {header.names[node]} are left out.")
            continue
        for sign in signs:
            comparison = f"{group} {header.names[sign]}".strip() if len(signs) > 1 else group
            yield _Observation(number, name, cell(cells, sign), is_input, comparison, own)


def _sign_columns(table: Table, header: Header, choices: "Choices | None") -> list[int]:
    if choices and choices.direction_column not in (None, "none"):
        return [table.column(header, str(choices.direction_column))]
    if (sign := header.find(*_SIGN_HEADINGS)) is not None:
        return [sign]
    from signcore.read.expression.gene_lists import worded_columns

    return worded_columns(table, header)


def _node_column(table: Table, header: Header, taken: Set[int | None], choices: "Choices | None") -> int:
    """The one that the user names; else that which fits the id map or the network best; else by its heading."""
    if choices and header.find("node") is None and (named := choices.id_column or choices.symbol_column):
        return table.column(header, named)
    free = [column for column in range(len(header.names) + 1) if column not in taken]
    headed = header.find(*_NODE_HEADINGS)
    symbols = [column for column in free if "symbol" in key(cell(header.names, column))]
    able = [*([] if headed is None else [headed]), *symbols, *free]
    if choices is None or header.find("node") is not None:
        return able[0]
    known = choices.id_map.symbols if choices.id_map else choices.nodes

    def fits(text: str) -> bool:
        if choices.renaming and not choices.id_map and not text.isdecimal():  # Any rank would pass as an Entrez id.
            return choices.renaming.fits(text)
        return text in known

    return max(able, key=lambda column: sum(map(fits, {cell(row, column) for _, row in table.sample})))


def _without_header(table: Table) -> Iterator[_Observation]:
    """Lists under the headings Up and Down, or two columns of nodes and signs."""
    from signcore.read.expression.gene_lists import listed_genes, lists_header

    if header := lists_header(table):
        listed = [_Observation(n, from_cell(gene), sign, group=to) for n, gene, sign, to in listed_genes(table, header)]
        names = sorted({one.group for one in listed})
        if len(names) == 2 and len({(one.group, one.value) for one in listed}) == 2:
            cause = f"it is unclear whether the lists {names[0]!r} and {names[1]!r} are of one comparison."
            raise table.source.error(cause, "If they are, head them Up and Down.", header.line)
        yield from listed
        return
    start, first = next(((n, cells) for n, cells in table.sample if len(cells) > 1), table.sample[0])
    if len(first) == 2 and key(first[0]) in _NODE_HEADINGS and _value(first[1]) not in _VALUES:
        start += 1
    for number, cells in table.rows(start - 1):
        if len(cells) > 2 or not table.reaches(number, 1):
            cause = f"{' '.join(cells)[:60]!r} is not a node and its sign."
            remedy = "Give two columns, `node` and `sign`. `signcore profile` makes them from expression data."
            raise table.source.error(cause, remedy, number)
        yield _Observation(number, from_cell(cells[0]), cell(cells, 1))
