"""Numbers as statistics programs and spreadsheets write them."""

import math
import re
from contextlib import suppress

from signcore.read.text.names import plain_minus

MISSING = {"", *"na n/a nan -nan null none #n/a #num! #div/0! #value! - -- . <na>".split()}
_NUMBER = re.compile(r"[-+]?(?:(?:\d[\d.,]*|[.,]\d+)(?:e[-+]?\d+)?|inf(?:inity)?)")
_GROUPED_BY_COMMAS = re.compile(r"[-+]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?")
_GROUPED_BY_POINTS = re.compile(r"[-+]?[1-9]\d{0,2}(?:\.\d{3})+,\d+")


def is_missing(text: str) -> bool:
    return text.lower() in MISSING


def is_number(text: str) -> bool:
    if (text[:1].isalpha() or text[-1:].isalpha()) and "inf" not in text.lower():  # Most names, and quickly.
        return False
    return bool(_NUMBER.fullmatch(text) or _NUMBER.fullmatch(_bare(text)))


def _bare(text: str) -> str:
    """`< 2e-16` counts as its bound, and spaces or apostrophes between thousands are dropped."""
    return re.sub(r"(?<=\d)[\s'\u2019](?=\d{3}\b)", "", plain_minus(text).lower().lstrip("'<≤ "))


def to_number(text: str, decimal_comma: bool) -> float | None:
    """NaN for a missing value, and None for what is no number or an ambiguous one."""
    if is_missing(text):
        return math.nan
    if not is_number(text):
        return None
    for spelt in (str, _bare):  # Few cells need the second, which is slow.
        with suppress(ValueError):
            return float(_with_point(spelt(text), decimal_comma))
    return None


def why_no_number(text: str) -> tuple[str, str]:
    """What a cell is in place of one, and the remedy."""
    if not is_number(text):
        return "not a number", "Write a number or NA, or choose another column."
    if _GROUPED_BY_COMMAS.fullmatch(_bare(text)):
        remedy = "If it is a decimal comma, write decimal points, or put semicolons between the columns."
        return "an ambiguous number", f"{remedy} If it marks thousands, remove it."
    return "an ambiguous number", "Use one decimal mark throughout, and no separator for thousands."


def shows_decimal_comma(text: str) -> bool:
    """Is this a number whose comma cannot be one between thousands?"""
    return "," in text and is_number(text) and not _GROUPED_BY_COMMAS.fullmatch(_bare(text))


def _with_point(text: str, decimal_comma: bool) -> str:
    if not decimal_comma:
        return text.replace(",", "") if "." in text and _GROUPED_BY_COMMAS.fullmatch(text) else text
    if "." not in text:
        return text.replace(",", ".")
    if _GROUPED_BY_POINTS.fullmatch(text):
        return text.replace(".", "").replace(",", ".")
    if _GROUPED_BY_POINTS.fullmatch(text + ",0"):  # Is 1.234 a thousand?
        raise ValueError(text)
    return text
