"""An input as lines of text, and its name in messages."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from signcore.errors import InputError
from signcore.found import GET, Origin
from signcore.notes import Notes, one_line
from signcore.read.text import limits

StrPath: TypeAlias = str | os.PathLike[str]


@dataclass(frozen=True, eq=False, repr=False)
class Source:
    """A file's lines, the name to use for it in messages, and the warnings that reading it gives."""

    name: str
    lines: list[str]
    origin: Origin = Origin()  # noqa: RUF009
    warnings: list[str] = field(default_factory=list)
    is_frame: bool = False
    """It came from a DataFrame, whose rows follow one line of headings."""
    measure: tuple[str, ...] | None = None
    """If it was joined from a file for each sample: what those say that they hold. Their names then say nothing."""

    def content(self) -> Iterator[tuple[int, str]]:
        """Yield the lines that are neither blank nor comments, trimmed and with their numbers."""
        for number, line in enumerate(map(str.strip, self.lines), 1):
            if line and line[0] != "#":
                yield number, line

    def error(self, cause: str, remedy: str, line: int | None = None) -> InputError:
        if self.is_frame:
            return InputError(cause, remedy, file=f"{self.name}.iloc[{line - 2}]" if line and line > 1 else self.name)
        return InputError(cause, remedy, file=self.name, line=line)

    def require_shallow(self, levels: int, line: int | None = None) -> None:
        if levels > limits.MOST_LEVELS:
            raise self.error(f"it is nested more than {limits.MOST_LEVELS} levels deep.", "Write it flatter.", line)

    def warn(self, message: str) -> None:
        self.warnings.append(f"{self.name}: {message}")

    def tell(self, notes: Notes | None, *found: NamedTuple) -> None:
        """Hand the caller what was found, once reading is done."""
        if notes is not None:
            notes.add(self.origin, *found)
            notes.warnings += self.warnings


def is_named(path: object) -> bool:
    """Is this get:NAME? A Path is always a file of this machine, since it drops the ./ that would say so."""
    return isinstance(path, str) and path.startswith(GET)


def display_name(path: object) -> str:
    if not isinstance(path, str | os.PathLike):
        return type(path).__name__
    if not isinstance(path, str) and is_named(os.fspath(path)):
        return f"./{os.fspath(path)}"
    return "standard input" if path == "-" else os.fspath(path)


def stem(path: object) -> str:
    """The name that a data set takes from its file."""
    if not isinstance(path, str | os.PathLike):
        return "data"
    if path == "-":
        return "stdin"
    if is_named(path):
        return one_line(os.fspath(path).removeprefix(GET))
    name = os.fsencode(os.path.basename(os.path.normpath(path))).decode(errors="replace")
    return one_line(os.path.splitext(name.removesuffix(".gz"))[0]).strip()
