"""Names as table cells: safe in a spreadsheet, and unchanged when they are read back."""

import re
from collections.abc import Iterable

from signcore.errors import InputError
from signcore.notes import counted, sample
from signcore.read.text.source import Source

_FORMULA_STARTS = ("=", "+", "-", "@")
_MONTH = "(?:jan|feb|mar|mär|mrz|apr|may|jun|jul|aug|sept?|oct|okt|nov|dec|dez)"
_DATE = (
    rf"\d\d?[-. ]+{_MONTH}(?:-\d+)?|{_MONTH}-\d\d"
    r"|\d{4}-\d\d-\d\d(?: [\d:]+)?|\d\d?/\d\d?/\d{2,4}|\d\d\.\d\d\.\d{4}"
)


def to_cell(name: str) -> str:
    """Write a name so that neither a spreadsheet nor our readers take it for anything but text."""
    if name.isalnum():
        return name
    if "\t" in name or "\n" in name or "\r" in name:
        raise InputError(f"the name {name!r} holds a tab or a line break.", "Rename it.")
    name = escaped(name)
    if name.startswith(('"', "#")):
        name = '"' + name.replace('"', '""') + '"'
    return name


def escaped(name: str) -> str:
    return "'" + name if name.lstrip("'").startswith(_FORMULA_STARTS) else name


def from_cell(cell: str) -> str:
    """Take off the apostrophe that `to_cell` puts on. Quotes are gone when a line is split into cells."""
    return cell[1:] if cell[:1] == "'" and cell.lstrip("'").startswith(_FORMULA_STARTS) else cell


def plain_minus(text: str) -> str:
    """Replace the minus sign and the dashes that word processors put for a hyphen."""
    return text.replace("\u2212", "-").replace("\u2013", "-").replace("\u2014", "-").replace("\u2011", "-")


def unquoted(text: str) -> str:
    if len(text) > 1 and text[0] == text[-1] == '"':
        return text[1:-1].replace('""', '"').strip()
    return text


def check_names(names: Iterable[str], source: Source) -> int | None:
    """Refuse names that no table can hold. Warn of any that Excel turned into dates, and count them."""
    listed = list(names)
    joined = "".join(listed)
    if "\t" in joined or "\n" in joined:
        broken = next(name for name in listed if "\t" in name or "\n" in name)
        start = re.split("[\t\n]", broken)[0]
        line = next((number for number, text in source.content() if start in text), None)
        cause = f"the name {broken[:40]!r} holds a tab or a line break."
        raise source.error(cause, "Look for a stray quote or tab.", line)
    suspects = [name for name in listed if "-" in name or not name[:1].isalpha()]
    if dates := sorted({name for name in suspects if re.fullmatch(_DATE, name, re.IGNORECASE)}):
        source.warn(
            f"Excel may have turned {counted(len(dates), 'name')} into dates ({sample(dates)}), as it does "
            "with MARCH1 and SEPT2. They are kept as they stand."
        )
    return len(dates) or None
