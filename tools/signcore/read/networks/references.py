"""What an edge table says in support of its edges."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from signcore.read.networks.sign_columns import NO_VALUE, EdgeRow
from signcore.read.text.names import from_cell
from signcore.read.text.table import Header, cell, key

BY_DEFAULT = "default activation"
"""CollecTRI's words for a sign that no paper gave. They stand among the edge's references."""
_HEADINGS = {
    "references": r".*(pmid|pubmed)(s|ids?)?|(literature)?(ref|reference|citation|publication)s?|dois?",
    "evidence": r"\d*(ri|supporting)?evidences?(codes?|types?)?",
    "confidence": r"\d*confidencelevel",
}
_COUNT = re.compile(r"(n|num|no|number|count)(of)?(pmid|pubmed)")
_ID = r"(?:#?[A-Za-z][\w.-]*: ?|PMID )?[0-9]+"
_WRAPPING = re.compile(r"""[]'"[]|\.0$""")  # As Python writes a list, and pandas a column with blanks.
_LIST_OF_IDS = re.compile(rf"{_ID}(?: ?[,|] ?{_ID})*")


def columns_with(header: Header, rows: Sequence[EdgeRow], sign: int) -> dict[int, str]:
    """The places of the columns that hold references, and of what kind."""
    return _by_heading(header, rows) if header.names else _by_layout(rows, sign)


def of_row(cells: list[str], columns: dict[int, str], is_default: bool) -> list[str]:
    found = [one for place, kind in columns.items() for one in _split(cell(cells, place), kind)]
    return [*found, BY_DEFAULT] if is_default else found


def joined(rows: Iterable[tuple[str, str, Sequence[str]]]) -> dict[tuple[str, str], str]:
    """Each edge's references in order, without repeats. A sign is only a default if every row says so."""
    of_edges: dict[tuple[str, str], list[Sequence[str]]] = {}
    for source, target, references in rows:
        of_edges.setdefault((source, target), []).append(references)
    texts = {}
    for edge, own in of_edges.items():
        distinct = dict.fromkeys(chain.from_iterable(own))
        if not all(BY_DEFAULT in references for references in own):
            distinct.pop(BY_DEFAULT, None)
        if text := ";".join(filter(None, distinct)):
            texts[edge] = text
    return texts


def _by_heading(header: Header, rows: Sequence[EdgeRow]) -> dict[int, str]:
    """Counts of papers are left out, and so is OmniPath's `evidences`, which says its references again as JSON."""
    return {
        place: kind
        for kind, pattern in _HEADINGS.items()
        for place, heading in enumerate(map(key, header.names))
        if re.fullmatch(pattern, heading) and not _COUNT.match(heading)
        if not any(cell(cells, place).startswith('{"') for _, cells in rows)
    }


def _by_layout(rows: Sequence[EdgeRow], sign: int) -> dict[int, str]:
    """Without a header: SIGNOR's API, TRRUST by its words, and RegulonDB by the brackets around its evidence."""
    if sign == 8:
        return {21: "references"}
    if sign == 2 and {cell(cells, sign) for _, cells in rows} <= {"Activation", "Repression", "Unknown"}:
        return {3: "references"}
    has_brackets = any(cell(cells, sign + 1).startswith("[") for _, cells in rows)
    return {sign + 1: "evidence", sign + 2: "confidence"} if has_brackets else {}


def _split(text: str, kind: str) -> Iterator[str]:
    for part in map(str.strip, " ".join(from_cell(text).split()).split(";")):
        if part.lower() in (*NO_VALUE, "-", "[]"):
            continue
        if kind == "references":
            bare = _WRAPPING.sub("", part)
            yield from map(str.strip, bare.replace("|", ",").split(",")) if _LIST_OF_IDS.fullmatch(bare) else [part]
        elif kind == "confidence" or (re.fullmatch(_ID, part) and not re.match("(?i)#?(pmid|pubmed)", part)):
            yield f"{kind} {part}"  # Bare, a number would pass for a PubMed id.
        else:
            yield part
