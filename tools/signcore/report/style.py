"""What all pictures and pages share."""

import re

from signcore.model import State

# Orange and blue stay apart in every kind of colour blindness. The symbols say the same without colour.
FILLS: dict[State | None, str] = {
    1: "#f6c36b",
    -1: "#9ccbee",
    None: "#ffffff",
    0: "#d4d4d4",
    "notMinus": "#fcebcb",
    "notPlus": "#deeefa",
    "change": "#ffffff",
}
SYMBOLS: dict[State | None, str] = {1: "▲", -1: "▼", None: "○", 0: "■", "notMinus": "△", "notPlus": "▽", "change": "◇"}
WORDS: dict[State | None, str] = {
    1: "up",
    -1: "down",
    None: "unobserved",
    0: "unchanged",
    "notMinus": "not down",
    "notPlus": "not up",
    "change": "changed",
}
EFFECTS = {1: "activates", -1: "inhibits", None: "unknown"}
ARROWS: dict[State | None, str] = {1: "→", -1: "⊣"}
UP, DOWN, AGAINST = "#e8890c", "#3a8fd0", "#b3124a"
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f\ufffe\uffff]")


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("\ufffd", text)


def shortened(name: str, most: int = 40) -> str:
    return name if len(name) <= most else name[: most - 1] + "…"


def label(name: str, most: int) -> str:
    """Cut the middle, since the names of data sets often differ only at their ends."""
    return printable(name if len(name) <= most else f"{name[: most // 2]}…{name[-(most // 2 - 1) :]}")


def chance(probability: float) -> str:
    """Never 0% or 100%: no data make a sign certain."""
    return f"{min(max(probability, 0.01), 0.99):.0%}"


def paler(colour: str, strength: float) -> str:
    """From white at 0 to the colour itself at 1."""
    return "#" + bytes(round(255 - strength * (255 - part)) for part in bytes.fromhex(colour[1:])).hex()
