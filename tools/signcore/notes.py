"""What a reader has to say besides its result, and how such things are worded."""

import sys
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple, TypeVar, cast

from signcore.found import Naming, Origin, Shown, Version

Finding = TypeVar("Finding", bound=NamedTuple)
HARDLY_DIFFER = (
    "the groups hardly differ: the table changed no more than replicates of one condition do. "
    "Whatever stands out may come from cultures or donors, and not from the treatment."
)
OTHER_THRESHOLDS = "`signcore profile --sweep` tries other thresholds."
NONE_PASSED = f"no gene passed. {OTHER_THRESHOLDS}"
NO_SIGN = "no gene has a sign, so only the statistics have anything to go by."
NO_OBSERVATION = "no gene is observed, so only the network itself is tested."


@dataclass
class Notes:
    """Collects facts about an input (format found, rows dropped and why) and warnings."""

    facts: dict[str, object] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)

    def add(self, *findings: NamedTuple) -> None:
        """Publish what steps have found. The package goes by those values; the facts are for programs and summaries."""
        for found in findings:
            for name, value in found._asdict().items():
                if isinstance(value, Naming):
                    self.add(value)
                elif name == "fetched":
                    self.add_versions(value)
                elif value is not None or name not in found._field_defaults:
                    self.facts[name] = value._asdict() if isinstance(value, Shown) else value

    def add_versions(self, *lists: object) -> None:
        if joined := versions_in(self.facts.get("fetched"), *lists):
            self.facts["fetched"] = joined

    def of(self, kind: type[Finding]) -> Finding | None:
        """What was added of this kind, here or in the process that wrote a summary."""
        own = {name: self.facts[name] for name in kind._fields if name in self.facts}
        if not own or not own.keys() >= set(kind._fields) - kind._field_defaults.keys():
            return None
        return kind._make((kind._field_defaults | own | {"reading": self.shown})[name] for name in kind._fields)

    @property
    def shown(self) -> Shown | None:
        """A stored summary may have been edited, so only a whole entry counts."""
        said = self.facts.get("reading")
        if isinstance(said, dict) and all(isinstance(said.get(part), list) for part in ("columns", "first_rows")):
            return Shown._make(map(said.get, Shown._fields))
        return None

    @property
    def file(self) -> str | None:
        return cast(str | None, self.facts.get("file"))

    @property
    def origin(self) -> Origin:
        return self.of(Origin) or Origin()

    @property
    def found(self) -> Any:
        """Each fact as an attribute, or None, for pages and programs that only show them."""
        return _Attributes(self.facts)

    def include(self, other: "Notes") -> None:
        self.facts |= other.facts
        self.warnings += [warning for warning in dict.fromkeys(other.warnings) if warning not in self.warnings]


class _Attributes:
    def __init__(self, facts: dict[str, object]) -> None:
        self.__dict__ = facts

    def __getattr__(self, name: str) -> object:
        return () if name == "fetched" else None


class Progress:
    """Whether a download may show its bar. `--quiet` says no, from many layers away."""

    is_wanted = True


def versions_in(*lists: Any) -> list[Version]:
    """Each version once. A stored summary may have been edited, so only whole entries count."""
    entries = (one for own in lists if isinstance(own, list | tuple) for one in own if isinstance(one, dict))
    whole = (cast(Version, one) for one in entries if one.keys() >= Version.__required_keys__)
    return list({f"{one['address']} {one['sha256']}": one for one in whole}.values())


def worded_version(version: Version) -> str:
    release = f" ({version['release']})" if version["release"] else ""
    return f"{version['address']}{release}, {version['origin']} on {version['date']}, SHA-256 {version['sha256']}"


def notes_on(file: str) -> Notes:
    return Notes({"file": file})


def copied(notes: Notes) -> Notes:
    """For one of the several data sets in a file. Each warning is kept once."""
    return Notes(dict(notes.facts), list(dict.fromkeys(notes.warnings)))


def warn(messages: Iterable[str]) -> None:
    """What the tools print as warnings, a Python program gets at the line on which it called signcore."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("signcore."):
        frame, level = frame.f_back, level + 1
    for message in messages:
        warnings.warn(message, stacklevel=level)


def counted(count: int, noun: str) -> str:
    """Word a count: `1 MIC`, `1,562 MICs`, `2 families`."""
    if count != 1:
        noun = noun[:-1] + "ies" if noun.endswith("y") else noun + ("es" if noun.endswith("x") else "s")
    return f"{count:,} {noun}"


def sample(names: Iterable[str], most: int = 3) -> str:
    """List the first few names, with an ellipsis if there are more."""
    first = list(islice(names, most + 1))
    return ", ".join(first[:most]) + (" ..." if len(first) > most else "")


def listed(names: Sequence[str]) -> str:
    """`a`, `a and b`, `a, b and c`."""
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def one_line(text: str) -> str:
    """Put spaces for tabs and line breaks, so that the text fits a table's cell."""
    return " ".join(text.replace("\t", " ").splitlines())
