"""The one place where an input is opened, unpacked and decoded."""

import codecs
import io
import os
import re
import sys
from collections.abc import Mapping
from contextlib import nullcontext
from dataclasses import replace
from importlib import import_module
from typing import IO, TYPE_CHECKING, Any, TypeAlias

from signcore.errors import InputError
from signcore.notes import Notes, sample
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
_SAVE = "Save it as text or as .xlsx."
_OTHER_FILES = {
    rb"\xd0\xcf\x11\xe0": ("an old or encrypted Excel file", _SAVE),
    rb"X\n\0\0\0|A\n[23]\n\d{6}\n\d{6}\n": (
        "an .rds file of R",
        'In R, export its table: write.csv(as.data.frame(readRDS("FILE.rds")), "table.csv")',
    ),
    rb"RD[XA][23]\n[XA]\n": (
        "an .RData file of R",
        'In R, print(load("FILE.RData")) names its objects. Export one: write.csv(as.data.frame(NAME), "table.csv")',
    ),
    rb"\x89HDF": (
        "HDF5, such as .h5ad or .gctx",
        "For .h5ad, export Scanpy's result: "
        'sc.get.rank_genes_groups_df(sc.read_h5ad("FILE.h5ad"), group=None).to_csv("table.csv")',
    ),
    rb"\[CEL\]\s|@\0\0\0\x04\0\0\0|;\x01\0\0": (
        "a CEL file, with the raw probes of one array",
        "In R, export a matrix of all: "
        'write.csv(Biobase::exprs(oligo::rma(oligo::read.celfiles(dir(pattern = "CEL")))), "table.csv")',
    ),
    rb"PAR1\x15": ("a Parquet file", 'Export it: pandas.read_parquet("FILE").to_csv("table.csv")'),
    rb"ARROW1\0": ("a Feather file", 'Export it: pandas.read_feather("FILE").to_csv("table.csv")'),
    rb"%PDF-": ("a PDF file", _SAVE),
    rb"\x28\xb5\x2f\xfd": ("packed with zstd", "Unpack it."),
    rb"\x80[\x04\x05]\x95": ("a Python pickle", _SAVE),
}
_PACKED = {rb"\x1f\x8b": "gzip", rb"BZh\d1AY": "bz2", rb"\xfd7zXZ": "lzma"}
_GEO_START = re.compile(
    rb"(?i)(\xef\xbb\xbf)?\s*(\^(database|series|dataset|platform|sample|annotation)\b|!(series|sample)_)"
)
EVERY_SHEET = "*"
_ZIP = b"PK\x03\x04"
_READ_AT_ONCE = 1 << 24
_INVISIBLE = ("\ufeff", "\u200b", "\x1a", "\x1e", "\x1f")


def read_source(path: Readable, sheet: str | None = None, if_several: str = "Save one of them alone.") -> Source:
    """Read a text file, a workbook's sheet or a table in memory, which must not be empty. `-` is standard input."""
    if not isinstance(path, str | os.PathLike):
        from signcore.read.text.frames import frame_lines

        return Source(display_name(path), frame_lines(path), is_frame=True)
    source, data = _read_bytes(path)
    if not data.startswith(_ZIP):
        source, text = _decode(data, source)
        del data
        return _with_lines(source, text)
    from signcore.read.text.workbooks import sheet_text

    title, text = sheet_text(data, sheet, source, if_several)
    return _with_lines(replace(source, origin=source.origin._replace(sheet=title)), text)


def read_sheets(path: Readable) -> list[Source]:
    """Every sheet of a workbook. Any other input is one sheet."""
    if not isinstance(path, str | os.PathLike):
        return [read_source(path)]
    whole, data = _read_bytes(path)
    if not data.startswith(_ZIP):
        return [_with_lines(*_decode(data, whole))]
    from signcore.read.text.workbooks import sheet_texts

    return [
        _with_lines(Source(f"{whole.name}, sheet {title}", [], whole.origin._replace(sheet=title)), text)
        for title, text in sheet_texts(data, whole).items()
    ]


def may_be_workbook(path: object) -> bool:
    """A pipe is not looked into, since it can be read only once."""
    if not isinstance(path, str | os.PathLike) or is_named(path):
        return False
    if not (os.path.isfile(path) and os.access(path, os.R_OK)):
        return True
    with open(path, "rb") as stream:
        return stream.read(len(_ZIP)) == _ZIP or os.fspath(path).endswith(".xlsx.gz")


def _with_lines(source: Source, text: str) -> Source:
    for invisible in _INVISIBLE:
        text = text.replace(invisible, "")
    if "\r" in text:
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


def _read_bytes(path: StrPath) -> tuple[Source, bytes]:
    """The source has no lines yet."""
    name, fetching = display_name(path), Notes()
    if is_named(path):
        from signcore.get.named import get

        path = get(os.fspath(path), notes=fetching)
    source = Source(name, [], fetching.origin)
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as stream:
            if path != "-":
                _require_size(os.fstat(stream.fileno()).st_size, source)
            data = _read_limited(stream, source)
    except OSError as error:
        raise source.error(f"cannot be read ({error.strerror}).", "Check the path.") from None
    if not (packer := _packer(data)):
        return source, data
    try:
        return source, _read_limited(import_module(packer).open(io.BytesIO(data)), source)
    except (InputError, MemoryError):
        raise
    except Exception:  # Each packer has errors of its own.
        raise source.error(f"this {packer} file is damaged or cut short.", "Fetch or pack it again.") from None


def _packer(data: bytes) -> str | None:
    return next((module for start, module in _PACKED.items() if re.match(start, data)), None)


def _read_limited(stream: IO[bytes] | io.BufferedIOBase, source: Source) -> bytes:
    """A large input is first only measured, on disk if it cannot be read twice, so that refusing it takes no memory."""
    data = stream.read(_READ_AT_ONCE)
    _require_size(len(data), source)
    if len(data) < _READ_AT_ONCE:
        return data
    from tempfile import TemporaryFile

    with nullcontext(stream) if stream.seekable() else TemporaryFile() as kept:
        size = lines = unbroken = 0
        is_text = not (_packer(data) or data.startswith(_ZIP))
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


def _decode(data: bytes, source: Source) -> tuple[Source, str]:
    for start, (what, remedy) in _OTHER_FILES.items():
        if re.match(start, data):
            raise source.error(f"this is {what}, which is not read.", remedy)
    marked = next((encoding for mark, encoding in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    marked = marked or _unmarked_utf16(data[:200])
    is_of_geo = _GEO_START.match(data)
    try:
        text = data.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        text = _decode_by_line(data, source) if is_of_geo else _decode_legacy(data, error.start, marked, source)
        source = replace(source, origin=source.origin._replace(encoding="windows-1252"))
    if "\0" in text and not is_of_geo:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise source.error("this is not text.", "Pass a text file, gzip of one, or .xlsx.", line)
    return source, text.replace("\0", "")


def _decode_by_line(data: bytes, source: Source) -> str:
    """GEO's submitters paste their text from anywhere, so each line may have an encoding of its own, or none."""
    lines, odd = [], []
    for number, line in enumerate(data.split(b"\n"), 1):
        try:
            lines.append(line.decode())
        except UnicodeDecodeError:
            lines.append(line.decode("cp1252", "replace"))
            odd.append(str(number))
    source.warn(f"not UTF-8, so read as Windows-1252: line {sample(odd)}.")
    return "\n".join(lines)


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
            source.warn(f"not UTF-8, so read as Windows-1252: line {line} then has {text[bad_at]!r}.")
            return text
    raise source.error("the text encoding is broken or unknown.", "Save the file as UTF-8.", line)
