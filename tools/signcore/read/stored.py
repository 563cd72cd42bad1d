"""Read back the tables that signcore's tools wrote, and YAML."""

import math
from collections.abc import Iterator, Sequence, Set
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple, cast, get_args

from signcore.errors import InputError
from signcore.model import SIGN_TEXT, Action, Change, Network, Repair, Sign, State
from signcore.notes import sample
from signcore.read.text.names import from_cell, plain_minus
from signcore.read.text.opening import read_source
from signcore.read.text.source import Source, StrPath
from signcore.read.text.table import Table, cell

# The columns that every release has written. Later ones may add to them.
_REPAIR_COLUMNS = ("profile", "repair", "size", "action", "source", "node", "sign", "minimum")
_PREDICTION_COLUMNS = ("profile", "node", "sign", "observed")
_SUSPECT_COLUMNS = ("profile", "kind", "rank", "source", "node", "sign", "score", "families", "mics")
_SIGNS = {"+": 1, "-": -1, "": None}
_MARKS = {"true": True, "false": False}
_STATES = {text: state for state, text in SIGN_TEXT.items()}


class StoredRepairs(NamedTuple):
    repairs: tuple[Repair, ...]
    size: int | None
    minimum: bool
    complete: bool | None
    """Here and below, None if the table does not say."""


class StoredPredictions(NamedTuple):
    states: dict[str, State]
    complete: bool | None


class StoredSuspects(NamedTuple):
    sightings: list[tuple[str, str, str, str, float]]
    """Profile, kind, source, node and score."""
    partial: set[str]
    """The profiles of which the table says that it is not whole."""


class AuditRow(NamedTuple):
    source: str
    target: str
    sign: Sign | None
    suggested: Sign
    confidence: float | None
    """None in a table of 0.2.0, which gave no probability."""
    agree: int
    disagree: int
    score: float
    references: str = ""

    @property
    def is_likely_wrong(self) -> bool:
        return self.sign is not None and self.confidence is not None and self.confidence > 0.5


def stored_rows(
    source: Source, columns: Sequence[str], tool: str, optional: Sequence[str] = ()
) -> Iterator[tuple[int, list[str], bool | None]]:
    """Yield the line, the cells of these columns and the optional ones, and whether the row says `complete`."""
    table = Table(source)
    header = table.header(lambda row: all(row.find(column.replace("_", "")) is not None for column in columns))
    if header is None:
        remedy = f"Pass the whole table that `signcore {tool}` wrote."
        raise source.error(f"the header is not `{' '.join(columns)}`.", remedy, table.sample[0][0])
    positions = [*(table.column(header, column) for column in columns), *map(header.find, optional)]
    mark = header.find("complete")
    for line, cells in table.body(header):
        yield line, [from_cell(cell(cells, position)) for position in positions], _MARKS.get(cell(cells, mark).lower())


def all_complete(marks: Set[bool | None]) -> bool | None:
    """What rows say together. A table with no rows says nothing."""
    if False in marks:
        return False
    return True if marks == {True} else None


def read_repairs(path: StrPath, name: str, network: Network) -> StoredRepairs:
    source = read_source(path)
    repairs: dict[str, list[Change]] = {}
    size, proved = None, True
    rows, complete = _own_rows(source, _REPAIR_COLUMNS, "repair", name)
    for line, (number, stated, action, regulator, node, sign, mark) in rows:
        if action not in get_args(Action):
            raise source.error(f"{action!r} is no action.", "Pass the table that `signcore repair` wrote.", line)
        if action == "flip-edge" and regulator not in network.regulators.get(node, ()):
            raise source.error(f"{regulator} does not regulate {node}.", "Pass the network that gave this table.", line)
        if isinstance(state := _sign(node, sign, network, source, line), str):
            raise source.error(f"{sign!r} is not a sign.", "Write +, - or 0.", line)
        size = int(_number(stated, "repair", source, line))
        repairs.setdefault(number, []).append(Change(cast(Action, action), regulator or None, node, state))
        proved = proved and mark == "proved"
    return StoredRepairs(tuple(map(tuple, repairs.values())), size, proved and bool(repairs), complete)


def read_predictions(path: StrPath, name: str, network: Network) -> StoredPredictions:
    source = read_source(path)
    if "confidence" in next(source.content())[1]:
        remedy = "Pass those of --method logic. The report works the likely signs out itself."
        raise source.error("these predictions are by evidence, and would be shown as proved.", remedy, 1)
    rows, complete = _own_rows(source, _PREDICTION_COLUMNS, "predict", name)
    states = {node: _sign(node, text, network, source, line) for line, (node, text, _) in rows}
    return StoredPredictions({node: state for node, state in states.items() if state is not None}, complete)


def read_suspects(path: StrPath) -> StoredSuspects:
    source, found = read_source(path), StoredSuspects([], set())
    for line, (name, kind, _, regulator, node, _, score, _, _), mark in stored_rows(source, _SUSPECT_COLUMNS, "merge"):
        if mark is False:
            found.partial.add(name)
        if node or mark is not False:
            found.sightings.append((name, kind, regulator, node, _number(score, "merge --suspects", source, line)))
    return found


def read_mapping(path: StrPath, as_text: bool = False) -> tuple[Source, dict[Any, Any]]:
    """Read YAML that holds `name: value` lines. `as_text` keeps names such as 007 and NO as they are."""
    import yaml

    source = read_source(path)
    text = "\n".join(source.lines)
    try:
        depth = 0
        for event in yaml.parse(text, yaml.SafeLoader):
            if isinstance(event, yaml.AliasEvent):
                raise source.error("it uses a YAML alias.", "Write the value out, and quote one that starts with *.")
            if isinstance(event, yaml.CollectionStartEvent | yaml.CollectionEndEvent):
                depth += 1 if isinstance(event, yaml.CollectionStartEvent) else -1
                source.require_shallow(depth)
        content = yaml.load(text, yaml.BaseLoader if as_text else yaml.SafeLoader)
    except InputError:
        raise
    except (yaml.YAMLError, ValueError, RecursionError) as error:
        mark = getattr(error, "problem_mark", None)
        cause = f"this is not valid YAML ({getattr(error, 'problem', None) or 'unreadable value'})."
        raise source.error(cause, "Write one `name: value` a line.", mark and mark.line + 1) from None
    if not isinstance(content, dict):
        raise source.error("it holds no settings.", "Write one `name: value` a line.")
    return source, content


def _own_rows(
    source: Source, columns: Sequence[str], tool: str, name: str
) -> tuple[list[tuple[int, list[str]]], bool | None]:
    """One profile's rows, without the one that only stands for a stopped search, and whether they are complete."""
    rows = list(stored_rows(source, columns, tool))
    names = dict.fromkeys(cells[0] for _, cells, _ in rows)
    if names and name not in names:
        raise source.error(f"it is about {sample(names)}, not {name}.", "Give both the same --name.")
    own = [(line, cells, mark) for line, (profile, *cells), mark in rows if profile == name]
    filled = [(line, cells) for line, cells, mark in own if any(cells) or mark is not False]
    return filled, all_complete({mark for _, _, mark in own})


def _sign(node: str, text: str, network: Network, source: Source, line: int) -> State | None:
    if node not in network.regulators:
        raise source.error(f"{node} is not in the network.", "Pass the network that gave this table.", line)
    if plain_minus(text) not in _STATES:
        raise source.error(f"{text!r} is not a sign.", "Write + or -.", line)
    return _STATES[plain_minus(text)]


def read_activations(path: StrPath) -> Iterator[tuple[str, str, float, float]]:
    """Yield profile, regulator, signed score and q, where the score favours a change."""
    source = read_source(path)
    columns = "profile", "regulator", "sign", "score", "q"
    for line, (name, regulator, sign, *numbers), _ in stored_rows(source, columns, "regulators"):
        score, q = (_number(text, "regulators", source, line) for text in numbers)
        if score > 0 and (way := _SIGNS.get(plain_minus(sign))):
            yield name, regulator, way * score, q


def read_audit(path: StrPath) -> Iterator[AuditRow]:
    """Release 0.2.0 wrote no column `score`: its `confidence` was that."""
    source = read_source(path)
    has_score = Table(source).header(lambda row: row.find("score") is not None) is not None
    columns = "source", "target", "sign", "suggested", "confidence", "agree", "disagree"
    rows = stored_rows(source, (*columns, "score" if has_score else "confidence"), "audit", ["references"])
    for line, (regulator, target, sign, suggested, *numbers, references), _ in rows:
        confidence, agree, disagree, score = (_number(text, "audit", source, line) for text in numbers)
        if not (way := _SIGNS.get(plain_minus(suggested))):
            raise source.error(f"{suggested!r} is not a sign.", "Write + or -.", line)
        listed, probability = _SIGNS.get(plain_minus(sign)), confidence if has_score else None
        yield AuditRow(regulator, target, listed, way, probability, int(agree), int(disagree), score, references)


def with_references(network: Network, path: StrPath) -> Network:
    source = read_source(path)
    rows = stored_rows(source, ("source", "target", "references"), "network --out-references")
    found = {(regulator, target): " ".join(text.split()) for _, (regulator, target, text), _ in rows}
    own = {edge: text for edge, text in found.items() if edge[0] in network.regulators.get(edge[1], ())}
    if found and not own:
        raise source.error("none of its edges is in the network.", "Pass the network that gave this table.")
    return replace(network, references={**network.references, **own})


def _number(text: str, tool: str, source: Source, line: int) -> float:
    with suppress(ValueError):
        if math.isfinite(number := float(plain_minus(text).replace(",", "."))):
            return number
    raise source.error(f"{text!r} is no number.", f"Pass the table that `signcore {tool}` wrote.", line)
