"""Turn a sheet of an .xlsx workbook into tab-separated text, a line for each row."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import openpyxl

from signcore.errors import InputError
from signcore.notes import one_line
from signcore.read.text import limits
from signcore.read.text.source import Source

_LAST_ROW = 1 << 20
_HIGH_ROW = re.compile(rb"""row r=["'](\d{7,20})""")
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


def sheet_text(data: bytes, sheet: str | None, source: Source, remedy: str) -> tuple[str, str]:
    """Its title and its text. `remedy` says how to choose among several sheets."""
    with _opened(data, source) as sheets:
        chosen = _choose(sheets, sheet, source, remedy)
        return chosen.title, _text(chosen, source)


def sheet_texts(data: bytes, source: Source) -> dict[str, str]:
    """Every visible sheet that is not empty, by its title."""
    with _opened(data, source) as sheets:
        return {sheet.title: _text(sheet, source) for sheet in _filled(sheets, 1) or sheets[:1]}


@contextmanager
def _opened(data: bytes, source: Source) -> Iterator[list[Any]]:
    try:
        _refuse_bombs(zipfile.ZipFile(io.BytesIO(data)), source)
        with warnings.catch_warnings(action="ignore"):
            workbook = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            for sheet in workbook.worksheets:
                sheet.reset_dimensions()  # Some programs state them wrongly, which would cut rows off.
            yield workbook.worksheets
    except (InputError, MemoryError):
        raise
    except Exception:  # A damaged workbook makes openpyxl raise almost anything.
        raise source.error("this zip file is no readable .xlsx.", "Unpack it, or save it again.") from None


def _refuse_bombs(archive: zipfile.ZipFile, source: Source) -> None:
    """openpyxl would spend long on a small file that stands for a vast one."""
    if sum(part.file_size for part in archive.infolist()) > limits.MOST_BYTES:
        raise source.error(f"it unpacks to more than {limits.MOST_BYTES:,} bytes.", "Save one sheet as text.")
    for part in archive.infolist():
        with archive.open(part) as stream:
            while piece := stream.read(1 << 24):
                if b"<!ENTITY" in piece:
                    raise source.error("this workbook declares XML entities, which none needs.", "Save it again.")
                if any(int(row) > _LAST_ROW for row in _HIGH_ROW.findall(piece)):
                    raise source.error(f"this workbook has a row past Excel's last, {_LAST_ROW:,}.", "Save it again.")


def _choose(sheets: list[Any], wanted: str | None, source: Source, remedy: str) -> Any:
    names = ", ".join(sheet.title for sheet in sheets)
    if wanted is not None:
        for chosen in (
            [sheet for sheet in sheets if sheet.title == wanted],
            [sheet for number, sheet in enumerate(sheets, 1) if str(number) == wanted],
        ):
            if chosen:
                return chosen[0]
        raise source.error(f"there is no sheet {wanted!r}.", f"Choose from {names}.")
    filled = _filled(sheets, 2) or _filled(sheets, 1)
    if len(filled) > 1:
        raise source.error(f"several sheets hold data: {names}.", remedy)
    return (filled or sheets)[0]


def _filled(sheets: list[Any], cells: int) -> list[Any]:
    return [sheet for sheet in sheets if sheet.sheet_state == "visible" and _has_row(sheet, cells)]


def _has_row(sheet: Any, cells: int) -> bool:
    return any(len(row) - row.count(None) >= cells for row in sheet.iter_rows(values_only=True))


def _text(sheet: Any, source: Source) -> str:
    lines, size = [], 0
    for row in sheet.iter_rows():
        lines.append("\t".join(map(_cell_text, row)) + "\t")
        size += len(lines[-1])
        if size > limits.MOST_BYTES or len(lines) > limits.MOST_LINES:
            raise source.error("the sheet is too large.", "Keep only the rows and columns that you need.")
    return "\n".join(lines)


def _cell_text(cell: Any) -> str:
    if isinstance(value := cell.value, datetime.date):  # A gene name that Excel took for a date, as Excel shows it.
        month = _MONTHS[value.month - 1]
        return f"{value.day}-{month}" if "d" in cell.number_format.lower() else f"{month}-{value:%y}"
    text = "" if value is None else one_line(str(value))
    return '"' + text.replace('"', '""') + '"' if text.startswith('"') else text
