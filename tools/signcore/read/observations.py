"""One statement of a profile, the ways to write its sign, and .obs files, which have one a line."""

from itertools import islice
from typing import NamedTuple

from signcore.model import State
from signcore.read.text.names import from_cell, plain_minus, unquoted
from signcore.read.text.source import Source
from signcore.read.text.table import key

SIGNS = dict.fromkeys(("+", "1", "+1", "1.0", "up"), 1) | dict.fromkeys(("-", "-1", "-1.0", "down"), -1)
WEAK: dict[str, State] = {"0": 0, "0.0": 0, "nc": 0, "notplus": "notPlus", "notminus": "notMinus"}
VALUES = {*SIGNS, *WEAK, "min", "max", "", "?", "na", "n/a", "nan", "input"}


class Observation(NamedTuple):
    line: int
    node: str
    value: str
    is_input: bool = False
    group: str = ""
    number: float | None = None
    groups_hardly_differ: bool = False
    point: tuple[float, float] | None = None


def plain_value(text: str) -> str:
    return plain_minus(text).lstrip("'").lower().replace(",", ".")


def value_or_word(text: str) -> str:
    """A word such as `ns` leaves its gene without a sign."""
    if (value := plain_value(text)) in VALUES or not key(text):
        return value
    from signcore.read.expression.headings import direction_of

    return {1: "+", -1: "-", 0: "", None: value}[direction_of(text)]


def is_obs(source: Source) -> bool:
    lines = [line for _, line in islice(source.content(), 200)]
    stated = sum("=" in line and plain_value(line.rpartition("=")[2].strip()) in VALUES - {""} for line in lines)
    return stated > 0 and 2 * stated >= len(lines) - 2 and lines[0].split("\t")[:2] != ["node", "sign"]


def obs_lines(source: Source) -> tuple[list[Observation], str | None, str | None]:
    """Also the title and the footer, which the first and the last line may be."""
    lines, observations, phrases = list(source.content()), [], {}
    for index, (number, line) in enumerate(lines):
        node, equals, value = (part.strip() for part in line.rpartition("="))
        is_phrase = not equals or (index == 0 and " " in node and plain_value(value) not in VALUES)
        if is_phrase and index in (0, len(lines) - 1) and not _is_garbled_observation(line):
            phrases["footer" if index else "title"] = line
        elif equals and value:
            observations.append(Observation(number, from_cell(unquoted(node)), value))
        else:
            raise source.error(f"{line[:60]!r} is not an observation.", "Write it as `A = +`.", number)
    return observations, phrases.get("title"), phrases.get("footer")


def _is_garbled_observation(line: str) -> bool:
    words = line.split()
    last = plain_value(words[-1])
    return len(words) <= 2 and (last in VALUES or last.endswith(("+", "-")))
