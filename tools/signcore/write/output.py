"""Output files that appear whole, and together, or not at all."""

import errno
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, Self, TextIO

from signcore.errors import InputError
from signcore.found import RECORD_ENDING
from signcore.read.text.source import StrPath
from signcore.write.leftovers import clear_leftovers, staging_name
from signcore.write.table import Subject, Table

if TYPE_CHECKING:
    from pathlib import Path


class Outputs:
    """Stages files beside their destinations, and moves them into place if the `with` block succeeds."""

    def __init__(self, protected: Iterable[StrPath] = ()) -> None:
        self._protected = {os.path.realpath(path) for path in protected if path != "-"}
        self._staged: dict[str, str] = {}
        self._new_folders: list[Path] = []
        self._outdated: list[Path] = []
        self._swept: set[str] = set()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, error_type: type[BaseException] | None, *_: object) -> None:
        try:
            if error_type is None:
                for destination, staged in self._staged.items():
                    with _reporting(destination):
                        os.replace(staged, destination)
                for path in self._outdated:
                    if str(path.resolve()) not in self._staged and str(path.resolve()) not in self._protected:
                        with _reporting(path):
                            path.unlink(missing_ok=True)
                self._staged.clear()
                self._new_folders.clear()
        finally:
            self.abandon()

    def abandon(self) -> None:
        """Remove whatever has not been moved into place."""
        for staged in self._staged.values():
            with suppress(FileNotFoundError):
                os.unlink(staged)
        for folder in reversed(self._new_folders):
            with suppress(OSError):
                folder.rmdir()

    def check(self, paths: Iterable[StrPath]) -> None:
        """Fail now, not after a long analysis, if these files cannot all be written."""
        trial = Outputs(self._protected)
        try:
            for path in paths:
                with _reporting(path):
                    if os.path.isdir(path):
                        raise IsADirectoryError(errno.EISDIR, "it is a folder")
                    if path != "-":
                        trial._stage(path)
        finally:
            trial.abandon()

    def folder(self, path: StrPath) -> "Path":
        """Make a folder for outputs. It is removed again if they fail."""
        from pathlib import Path  # Slow to import, and most calls make no folder.

        with _reporting(path):
            for folder in (*reversed(Path(path).parents), Path(path)):
                if not folder.is_dir():
                    folder.mkdir()
                    self._new_folders.append(folder)
        return Path(path)

    @contextmanager
    def open(self, path: StrPath | None) -> Iterator[TextIO]:
        """Open a text output. None and `-` are standard output."""
        if path is None or path == "-":
            with _reporting("standard output"):
                yield sys.stdout
                sys.stdout.flush()
        else:
            with _reporting(path), open(self._stage(path), "a", encoding="utf-8", newline="\n") as stream:
                yield stream

    def write(self, path: StrPath | None, writer: Callable[[Subject, TextIO], None], subject: Subject) -> None:
        with self.open(path) as stream:
            writer(subject, stream)

    def write_table(self, path: StrPath | None, table: Table[Subject], subjects: Iterable[Subject]) -> None:
        self.write(path, table.write, subjects)

    def write_text(self, path: StrPath | None, text: str) -> None:
        with self.open(path) as stream:
            stream.write(text)

    def discard(self, path: "Path") -> None:
        """Remove an output of an earlier call, if this one succeeds and does not write it again."""
        self._outdated.append(path)

    def write_bytes(self, path: StrPath, data: bytes) -> None:
        with _reporting(path), open(self._stage(path), "wb") as stream:
            stream.write(data)

    def _stage(self, path: StrPath) -> str:
        if os.path.abspath(path).startswith(("/dev/std", "/dev/fd/")) or (
            os.path.exists(path) and not os.path.isfile(path)
        ):
            return os.fspath(path)  # A device or a pipe cannot be replaced; a folder fails to open.
        destination = os.path.realpath(path)
        if destination in self._protected or destination in self._staged:
            raise InputError(
                "this file is also an input or another output of the same call.",
                "Give each output a name of its own.",
                file=os.fspath(path),
            )
        if destination.endswith(RECORD_ENDING) or (
            os.path.exists(destination) and os.path.exists(destination + RECORD_ENDING)
        ):
            raise InputError("this file belongs to the cache of `get`.", "Choose another name.", file=os.fspath(path))
        folder = os.path.dirname(destination)
        if folder not in self._swept:
            self._swept.add(folder)
            clear_leftovers(folder)
        staged = os.path.join(folder, staging_name())
        open(staged, "x").close()
        self._staged[destination] = staged
        if os.path.exists(destination):
            os.chmod(staged, os.stat(destination).st_mode)
        return staged


@contextmanager
def _reporting(path: StrPath) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        if error.errno == errno.ENOMEM:
            raise MemoryError from error
        raise InputError(
            f"cannot be written ({error.strerror}).",
            "Check that the folder exists, is yours to write in, and has room.",
            file=os.fspath(path),
        ) from None
