"""The one place where an input is opened, unpacked and decoded."""

import codecs
import io
import os
import re
import sys
from collections.abc import Mapping
from contextlib import nullcontext, suppress
from typing import IO, TYPE_CHECKING, Any, TypeAlias

from signcore.notes import Notes, copied, sample
from signcore.read.text import limits
from signcore.read.text.source import Source, StrPath, display_name, is_named

if TYPE_CHECKING:
    import pandas as pd

Readable: TypeAlias = "StrPath | pd.DataFrame | pd.Series[Any] | Mapping[Any, Any]"

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_OTHER_FILES = {
    b"\xd0\xcf\x11\xe0": "an old or encrypted Excel file",
    b"\x89HDF": "HDF5, such as .h5ad or .gctx",
    b"X\n\0\0\0": "an .rds file of R",
    b"RDX2\nX": "an .RData file of R",
    b"RDX3\nX": "an .RData file of R",
    b"PAR1\x15": "a Parquet file",
    b"ARROW1\0": "a Feather file",
    b"%PDF-": "a PDF file",
    b"BZh91AY": "packed with bzip2",
    b"\xfd7zXZ": "packed with xz",
    b"\x28\xb5\x2f\xfd": "packed with zstd",
    b"\x80\x04\x95": "a Python pickle",
    b"\x80\x05\x95": "a Python pickle",
}
_GEO_START = re.compile(
    rb"(?i)(\xef\xbb\xbf)?\s*(\^(database|series|dataset|platform|sample|annotation)\b|!(series|sample)_)"
)
EVERY_SHEET = "*"
_ZIP = b"PK\x03\x04"
_READ_AT_ONCE = 1 << 24
_INVISIBLE = ("\ufeff", "\u200b", "\x1a")


def read_source(
    path: Readable, notes: Notes | None = None, sheet: str | None = None, if_several: str = "Save one of them alone."
) -> Source:
    """Read a text file, a workbook's sheet or a table in memory, which must not be empty. `-` is standard input."""
    if not isinstance(path, str | os.PathLike):
        from signcore.read.text.frames import frame_lines

        return Source(display_name(path), frame_lines(path), notes or Notes(), is_frame=True)
    source = Source(display_name(path), [], notes or Notes())
    return _with_lines(source, _text(_read_bytes(path, source), sheet, source, if_several))


def read_sheets(path: Readable, notes: Notes) -> list[Source]:
    """Every sheet of a workbook, each with notes of its own. Any other input is one sheet."""
    if not isinstance(path, str | os.PathLike):
        return [read_source(path, notes)]
    whole = Source(display_name(path), [], notes)
    data = _read_bytes(path, whole)
    if not data.startswith(_ZIP):
        return [_with_lines(whole, _decode(data, whole))]
    from signcore.read.text.workbooks import sheet_texts

    sheets = []
    for title, text in sheet_texts(data, whole).items():
        sheets.append(_with_lines(Source(f"{whole.name}, sheet {title}", [], copied(notes)), text))
        sheets[-1].notes.found.sheet = title
    return sheets


def may_be_workbook(path: object) -> bool:
    """A pipe is not looked into, since it can be read only once."""
    if not isinstance(path, str | os.PathLike) or is_named(path):
        return False
    if not (os.path.isfile(path) and os.access(path, os.R_OK)):
        return True
    with open(path, "rb") as stream:
        return stream.read(len(_ZIP)) == _ZIP or os.fspath(path).endswith(".xlsx.gz")


def _text(data: bytes, sheet: str | None, source: Source, if_several: str) -> str:
    if not data.startswith(_ZIP):
        return _decode(data, source)
    from signcore.read.text.workbooks import sheet_text

    return sheet_text(data, sheet, source, if_several)


def _with_lines(source: Source, text: str) -> Source:
    for invisible in _INVISIBLE:
        text = text.replace(invisible, "")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    _require_lines(text.count("\n"), source)
    source.lines.extend(text.split("\n"))
    # GEO repeats a protocol for each of thousands of samples, on one line.
    longest = max((line for line in source.lines if not line.startswith("!Sample_")), key=len, default="")
    if longest and text[:1] not in "[{<":  # JSON and XML may be one line.
        _require_short(len(longest), source, source.lines.index(longest) + 1)
    if not any(source.content()):
        raise source.error("the file is empty.", "Check the step that wrote it.")
    return source


def _read_bytes(path: StrPath, source: Source) -> bytes:
    if is_named(path):
        from signcore.get.named import get

        path = get(os.fspath(path), notes=source.notes)
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as stream:
            if path != "-":
                _require_size(os.fstat(stream.fileno()).st_size, source)
            data = _read_limited(stream, source)
    except OSError as error:
        raise source.error(f"cannot be read ({error.strerror}).", "Check the path.") from None
    if data.startswith(_ZIP):
        from signcore.read.text.archives import refuse_bombs

        refuse_bombs(data, source)
    if not data.startswith(b"\x1f\x8b"):
        return data
    import gzip
    import zlib

    try:
        return _read_limited(gzip.GzipFile(fileobj=io.BytesIO(data)), source)
    except (OSError, EOFError, zlib.error):
        raise source.error("this gzip file is damaged or cut short.", "Fetch or pack it again.") from None


def _read_limited(stream: IO[bytes] | io.BufferedIOBase, source: Source) -> bytes:
    """A large input is first only measured, on disk if it cannot be read twice, so that refusing it takes no memory."""
    data = stream.read(_READ_AT_ONCE)
    _require_size(len(data), source)
    if len(data) < _READ_AT_ONCE:
        return data
    from tempfile import TemporaryFile

    with nullcontext(stream) if stream.seekable() else TemporaryFile() as kept:
        size = lines = unbroken = 0
        is_text = not data.startswith((b"\x1f\x8b", b"PK"))
        while data:
            if kept is not stream:
                kept.write(data)
            size += len(data)
            _require_size(size, source)
            if is_text:
                breaks = data.count(b"\n") or data.count(b"\r")
                lines += breaks
                unbroken = 0 if breaks else unbroken + len(data)
                _require_lines(lines, source)
                _require_short(unbroken // 4, source, lines + 1)
            data = stream.read(_READ_AT_ONCE)
        kept.seek(0)
        return kept.read()


def _require_lines(lines: int, source: Source) -> None:
    if lines > limits.MOST_LINES:
        raise source.error(f"it has more than {limits.MOST_LINES:,} lines.", "Check that this is the right file.")


def _require_short(characters: int, source: Source, line: int) -> None:
    if characters > limits.MOST_LINE_CHARACTERS:
        cause = f"this line has more than {limits.MOST_LINE_CHARACTERS:,} characters."
        raise source.error(cause, "Check that this is the right file.", line)


def _require_size(size: int, source: Source) -> None:
    if size > limits.MOST_BYTES:
        cause = f"it holds more than {limits.MOST_BYTES:,} bytes."
        raise source.error(cause, "Keep only the rows and columns that you need.")


def _decode(data: bytes, source: Source) -> str:
    if known := next((what for start, what in _OTHER_FILES.items() if data.startswith(start)), None):
        raise source.error(f"this is {known}, which is not read.", "Save it as text or as .xlsx.")
    if _GEO_START.match(data):
        return _decode_geo(data, source)
    marked = next((encoding for mark, encoding in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    marked = marked or _unmarked_utf16(data[:200])
    try:
        text = data.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        text = _decode_legacy(data, error.start, marked, source)
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise source.error("this is not text.", "Pass a text file, gzip of one, or .xlsx.", line)
    return text


def _decode_geo(data: bytes, source: Source) -> str:
    """Submitters paste their text from anywhere, so each line may have an encoding of its own, or none."""
    with suppress(UnicodeDecodeError):
        return data.decode().replace("\0", "")
    lines, odd = [], []
    for number, line in enumerate(data.split(b"\n"), 1):
        try:
            lines.append(line.decode())
        except UnicodeDecodeError:
            lines.append(line.decode("cp1252", "replace"))
            odd.append(str(number))
    source.notes.found.encoding = "windows-1252"
    source.warn(f"not UTF-8, so read as Windows-1252: line {sample(odd)}.")
    return "\n".join(lines).replace("\0", "")


def _unmarked_utf16(start: bytes) -> str | None:
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if len(high_bytes) > 1 and high_bytes.count(0) > 0.8 * len(high_bytes):
            return encoding
    return None


def _decode_legacy(data: bytes, bad_at: int, marked: str | None, source: Source) -> str:
    line = data.count(b"\n", 0, bad_at) + 1
    if b"\0" in data and not marked:
        raise source.error("this is not text.", "Pass a text file, gzip of one, or .xlsx.", line)
    # Valid UTF-8 letters as well mean mixed encodings, and either reading would garble some name.
    if not marked and data.decode(errors="ignore").isascii():
        try:
            text = data.decode("cp1252")
        except UnicodeDecodeError:
            pass
        else:
            source.notes.found.encoding = "windows-1252"
            source.warn(f"not UTF-8, so read as Windows-1252: line {line} then has {text[bad_at]!r}.")
            return text
    raise source.error("the text encoding is broken or unknown.", "Save the file as UTF-8.", line)
