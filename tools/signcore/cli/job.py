"""One call of a tool: its outputs, its messages and its summary."""

import sys
from argparse import Namespace
from collections.abc import Iterable, Sequence
from contextlib import AbstractContextManager
from types import TracebackType
from typing import Any, Self, TextIO

from signcore import __version__
from signcore.errors import InputError
from signcore.formats.output import Outputs
from signcore.formats.writers import write_table, write_yaml
from signcore.notes import Notes


class InputPath(str):
    """An argument that names a file to read. No output may replace it."""


class OutputPath(str):
    """An argument that names a file to write."""


class Job:
    """Holds messages back until the input is known to be good, so that bad input gives just its error."""

    def __init__(self, tool: str, args: Namespace) -> None:
        self.tool, self.args = tool, args
        self.status = 0
        self.summary: dict[str, Any] = {}
        self.warnings: list[str] = []
        self._messages: list[str] = []
        self._showing_progress = False
        if self._paths(InputPath).count("-") > 1:
            raise InputError("standard input can be read only once.", "Give `-` for one file at most.")
        self.outputs = Outputs(protected=self._paths(InputPath))

    def __enter__(self) -> Self:
        self.outputs.check(self._paths(OutputPath))
        return self

    def __exit__(
        self, error_type: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self.progress("")
        if error_type is not None:
            self.outputs.abandon()
            return
        with self.outputs:
            if self.args.summary:
                with self.open(self.args.summary) as stream:
                    write_yaml(self.full_summary(), stream)
        self.flush()

    def full_summary(self) -> dict[str, Any]:
        """The number of jobs and the outputs' paths are left out, since they do not change the result."""
        settings = {
            name: value
            for name, value in vars(self.args).items()
            if value is not None and not isinstance(value, OutputPath) and name not in ("jobs", "quiet", "outdir")
        }
        head = {"version": __version__, "tool": self.tool, "settings": settings}
        return {**head, **self.summary, "warnings": self.warnings}

    def about(self, profile: str) -> dict[str, Any]:
        """The summary's entry for one profile."""
        entry: dict[str, Any] = self.summary.setdefault("profiles", {}).setdefault(profile, {})
        return entry

    def record(self, notes: Notes, entry: dict[str, Any]) -> None:
        entry.update(notes.facts)
        for warning in notes.warnings:
            self.warn(warning)

    def open(self, path: str | None) -> AbstractContextManager[TextIO]:
        return self.outputs.open(path)

    def write_table(self, path: str | None, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        with self.open(path) as stream:
            write_table(header, rows, stream)

    def say(self, message: str) -> None:
        if not self.args.quiet:
            self._messages.append(message)

    def warn(self, message: str) -> None:
        if message not in self.warnings:
            self.warnings.append(message)
            self._messages.append(f"warning: {message}")

    def flush(self) -> None:
        self.progress("")
        sys.stderr.writelines(f"{message}\n" for message in self._messages)
        self._messages.clear()

    def progress(self, message: str) -> None:
        """Show one line that the next replaces, on a terminal only."""
        if (message or self._showing_progress) and not self.args.quiet and sys.stderr.isatty():
            print(f"\r\x1b[K{message[:79]}", end="", file=sys.stderr, flush=True)
            self._showing_progress = bool(message)

    def _paths(self, kind: type[str]) -> list[str]:
        values = (value if isinstance(value, list) else [value] for value in vars(self.args).values())
        return [path for paths in values for path in paths if isinstance(path, kind)]
