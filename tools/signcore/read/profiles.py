"""Read a profile: signcore's TSV, BioQuali's and iggy's .obs, or CausalR's two columns."""

import math
import re
from collections.abc import Mapping, Set
from typing import TYPE_CHECKING

from signcore.errors import InputError
from signcore.found import Naming, ProfileReading
from signcore.model import SIGN_TEXT, Profile, Sign, State
from signcore.notes import HARDLY_DIFFER, Notes
from signcore.read.observations import SIGNS, VALUES, WEAK, Observation, is_obs, obs_lines, value_or_word
from signcore.read.reading import shown
from signcore.read.text.names import check_names
from signcore.read.text.opening import Readable, read_source
from signcore.read.text.source import Source, stem
from signcore.read.text.table import Table

if TYPE_CHECKING:
    from signcore.read.expression.choices import Choices

_ODD_GENES = 2
_ODD_SHARE = 0.3
_FAINT_SHARE = 0.2
_OUR_HEADER = re.compile(r"node\tsign(\tinput)?(\tvalue)?(\tvolcano_x\tvolcano_y)?")


def read_profile(
    path: Readable, *, name: str | None = None, sheet: str | None = None, notes: Notes | None = None
) -> Profile:
    """Read a profile, told apart by content. The name defaults to the file's stem."""
    source = read_source(path, sheet, "Choose one with --sheet NAME.")
    (first, *others), reading = parse_profiles(source, stem(path) if name is None else name)
    if others:
        remedy = "Split it with `signcore profile --outdir`, or pass it to `signcore run`."
        raise source.error("this table holds several profiles.", remedy)
    source.tell(notes, reading)
    return first


def is_profile(table: Table) -> bool:
    """Does this table hold signs already, rather than numbers to threshold? A fault is left to its reader."""
    from signcore.read.profile_tables import holds_signs

    try:
        return holds_signs(table)
    except InputError:
        return False


def parse_profiles(
    source: Source, name: str, choices: "Choices | None" = None, table: Table | None = None
) -> tuple[list[Profile], ProfileReading]:
    """A lone profile takes `name`. Several take the names in their column."""
    if as_obs := is_obs(source):
        observations, title, footer = obs_lines(source)
    else:
        from signcore.read.profile_tables import table_rows  # The solver tools start sooner on .obs without it.

        observations, title, footer = list(table_rows(table or Table(source), choices)), None, None
    # Where no gene passed, `signcore profile` writes its header alone.
    if not observations and not _OUR_HEADER.fullmatch(next(source.content())[1]):
        raise source.error("this table has a header, but no rows.", "Check the step that wrote it.")
    groups: dict[str, list[Observation]] = {}
    for one in observations:
        groups.setdefault(one.group, []).append(one)
    named = groups if len(groups) > 1 else {name: observations}
    profiles = [_profile(source, own or name, rows) for own, rows in named.items()]
    dates = check_names({node for one in profiles for node in (*one.signs, *one.inputs)}, source)
    last = profiles[-1]
    weak = len(last.at_min.union(last.at_max, last.weak).difference(last.signs))
    rows = [("node", "sign"), *((node, SIGN_TEXT[sign]) for node, sign in profiles[0].signs.items())]
    reading, naming = shown("profile of signs", (), None, rows), Naming(date_like_names=dates)
    return profiles, ProfileReading("obs" if as_obs else "table", weak, reading, title, footer, naming)


def _profile(source: Source, name: str, observations: list[Observation]) -> Profile:
    signs: dict[str, Sign] = {}
    first_lines: dict[str, int] = {}
    weak: dict[str, State] = {}
    inputs, unsigned = set(), set()
    limits: dict[str, set[str]] = {"min": set(), "max": set()}
    for line, node, text, is_input, *_ in observations:
        value = text if text in VALUES else value_or_word(text)
        if not node or value not in VALUES:
            cause = f"{text[:40]!r} is not a sign." if node else "this row names no node."
            remedy = "Give a node and +, - or 0. `signcore profile` turns expression data into signs."
            raise source.error(cause, remedy, line)
        if value in SIGNS:
            first = first_lines.setdefault(node, line)
            if signs.setdefault(node, SIGNS[value]) != SIGNS[value]:
                cause = f"{node} has both signs, on line {first} and on line {line}."
                raise source.error(cause, "Keep one, or remove both to leave it unobserved.", line)
        elif value in WEAK:
            if weak.setdefault(node, WEAK[value]) != WEAK[value]:
                weak[node] = 0  # Any two of the three have only this in common.
        elif value in limits:
            limits[value].add(node)
        elif not (value or is_input):
            unsigned.add(node)
        if is_input or value == "input":
            inputs.add(node)
    numbers = {one.node: one.number for one in observations if one.number is not None}
    values = {node: number for node, number in numbers.items() if math.isfinite(number)}
    measured = unsigned.union(weak).difference(node for node, number in numbers.items() if math.isnan(number))
    if values and (doubt := _doubt_of(values, signs, inputs)):
        source.warn(f"the column `value` {doubt}, so only the signs of {name} are used.")
        values = {}
    at_min, at_max = frozenset(limits["min"]), frozenset(limits["max"])
    if is_faint := any(one.groups_hardly_differ for one in observations):
        source.warnings.append(f"{name}: {HARDLY_DIFFER}")
    background = frozenset(measured.union(values))
    points = {one.node: one.point for one in observations if one.point}
    return Profile(name, signs, frozenset(inputs), background, weak, at_min, at_max, values, is_faint, points)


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
