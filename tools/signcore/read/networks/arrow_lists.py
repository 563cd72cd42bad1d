"""Networks written with arrows: BioQuali's `A -> B +`, and iggy's CIF with `A -> B`, `!A -> B`, `?A -> B`."""

import re
from itertools import islice

from signcore.model import Sign
from signcore.read.networks.listing import Layout, Listing
from signcore.read.networks.relations import NoSign, Relations
from signcore.read.text.names import from_cell, plain_minus, unquoted
from signcore.read.text.source import Source

_ARROW = re.compile(r"[-\u2212\u2013]{1,2}>")
# A bar for a head, or an arrow that is a cell of a table: between commas, or after two other cells.
_NOT_AN_ARROW_LIST = re.compile(r"-\||[,;]<?-+>([,;]|$)|^[^\t&>]++\t++[^\t&>]++\t([^&>]*\t)?[<|]?-+>(\t|$)")
_CIF_SIGNS = {"!": -1, "?": None}


def arrow_format(source: Source, relations: Relations) -> str | None:
    """`bioquali` or `cif` if the file's edges are written with arrows."""
    lines = list(islice((line for _, line in source.content() if len(line.split()) > 1 or "->" in line), 200))
    if lines and _is_sif_row(lines[0], relations):
        return None
    with_arrow = [line for line in lines if _ARROW.search(line)]
    if 2 * len(with_arrow) < len(lines) or not with_arrow or any(map(_NOT_AN_ARROW_LIST.search, lines)):
        return None
    return "bioquali" if any(_split_sign(_ARROW.split(line, 1)[1])[1] for line in with_arrow) else "cif"


def read_bioquali(listing: Listing) -> Layout:
    listing.relations.own = {"x": NoSign.EITHER}
    _read_arrows(listing, is_cif=False)
    return Layout("bioquali", "BioQuali")


def read_cif(listing: Listing) -> Layout:
    _read_arrows(listing, is_cif=True)
    if len(listing.edges) > 1 and all(target[-1] in "+-" for _, target, _ in listing.edges):
        raise listing.source.error("every target ends in + or -.", "If these are signs, put a space before them.")
    return Layout("cif", "CIF")


def _read_arrows(listing: Listing, is_cif: bool) -> None:
    for number, line in listing.source.content():
        left, *rest = map(str.strip, _ARROW.split(line))
        if not rest and len(line.split()) == 1:
            (listing.nodes if is_cif else listing.inputs).append(_name(line))
            continue
        if not rest and not listing.edges and not re.search(r"[>|]|\s[-+?]$", line):
            listing.source.warn(f"line {number} is taken for a title: {line[:60]!r}.")
            continue
        target, word = _split_sign(rest[0]) if len(rest) == 1 else ("", "")
        if not target or bool(word) == is_cif or left.endswith("<"):
            remedy = f"Write every edge as {'`A -> B`, `!A -> B` or `?A -> B`' if is_cif else '`A -> B +`'}."
            raise listing.source.error(f"{line[:60]!r} is not an edge.", remedy, number)
        sign: Sign | None = 1
        if "&" in left and left == unquoted(left):
            parts = [_signed(part.strip()) for part in left.split("&")]
            if not all(name for name, _ in parts) or len(dict(parts)) < len(parts):
                raise listing.source.error(
                    f"the gate {left!r} lacks a part, or repeats one.", "Write it as `A & !B`.", number
                )
            regulator = listing.add_gate(parts)
        else:
            regulator, sign = _signed(left) if is_cif else (_name(left), 1)
        meaning = (sign or NoSign.EITHER) if is_cif else listing.relations.meaning(word, number)
        listing.add(regulator, _name(target), meaning, number)


def _is_sif_row(line: str, relations: Relations) -> bool:
    cells = line.split("\t")
    return len(cells) > 2 and not _ARROW.fullmatch(cells[1].strip()) and cells[1].strip() in relations


def _split_sign(right: str) -> tuple[str, str]:
    """Split what follows the arrow into the target and BioQuali's sign, if there is one."""
    text = right.strip()
    words = text.rsplit(None, 1)
    if len(words) < 2 or text != unquoted(text):
        return text, ""
    return words[0], plain_minus(words[1])


def _signed(text: str) -> tuple[str, Sign | None]:
    return (_name(text[1:].lstrip()), _CIF_SIGNS[text[0]]) if text[:1] in _CIF_SIGNS else (_name(text), 1)


def _name(text: str) -> str:
    return text if text.isalnum() else from_cell(unquoted(text))
