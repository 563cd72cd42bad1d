"""One call of a tool: its settings, its outputs, its messages and its summary."""

from argparse import Namespace
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, Self

from signcore.analysis.settings import RULES, Settings
from signcore.cli.console import Console
from signcore.errors import InputError
from signcore.notes import Progress
from signcore.solve.deadline import Termination, stopping_on_sigterm
from signcore.write.files import write_yaml
from signcore.write.output import Outputs
from signcore.write.summary import document


class InputPath(str):
    """An argument that names a file to read. No output may replace it."""


class OutputPath(str):
    """An argument that names a file to write."""


class Job:
    def __init__(self, tool: str, args: Namespace) -> None:
        self.tool, self.args = tool, args
        self.settings = Settings(**{name: value for name, value in vars(args).items() if name in RULES})
        self.status = 0
        self.summary: dict[str, Any] = {}
        self.warnings: list[str] = []
        self.console = Console(args.quiet)
        Progress.is_wanted = not args.quiet
        self.say = self.console.say
        self.inputs = self._paths(InputPath)
        if self.inputs.count("-") > 1:
            raise InputError("standard input can be read only once.", "Give `-` for one file at most.")
        self.outputs = Outputs(protected=self.inputs)

    def __enter__(self) -> Self:
        self.outputs.check(self._paths(OutputPath))
        return self

    def __exit__(self, error_type: type[BaseException] | None, *_: object) -> None:
        self.console.status("")
        Progress.is_wanted = True
        if error_type is not None:
            self.outputs.abandon()
            return
        with self.outputs:
            if self.args.summary:
                content = document(self.tool, self.recorded_settings, self.summary, self.warnings)
                self.outputs.write(self.args.summary, write_yaml, content)
        self.console.flush()

    @property
    def recorded_settings(self) -> dict[str, object]:
        """The number of jobs and the outputs' paths are left out, since they do not change the result."""
        return {
            name: value
            for name, value in vars(self.args).items()
            if value is not None and not isinstance(value, OutputPath) and name not in ("jobs", "quiet", "outdir")
        }

    @contextmanager
    def stoppable(self) -> Iterator[None]:
        """SIGTERM ends the searches, and the tool ends well. The summary says so, for a scheduler to run it again."""
        with stopping_on_sigterm():
            yield
            if Termination.requested():
                self.summary["terminated"] = True

    def about(self, profile: str) -> dict[str, Any]:
        """The summary's entry for one profile."""
        entry: dict[str, Any] = self.summary.setdefault("profiles", {}).setdefault(profile, {})
        return entry

    def record(
        self, profile: str, facts: Mapping[str, object], warnings: Iterable[str] = (), message: str | None = None
    ) -> None:
        self.about(profile).update(facts)
        self.say(message)
        self.warn(warnings)

    def warn(self, messages: Iterable[str]) -> None:
        for message in messages:
            if message not in self.warnings:
                self.warnings.append(message)
                self.console.warn(message)

    def _paths(self, kind: type[str]) -> list[str]:
        values = (value if isinstance(value, list) else [value] for value in vars(self.args).values())
        return [path for paths in values for path in paths if isinstance(path, kind)]
