"""Lists of the genes that went up and down: with a column of such words, or under them as headings."""

import re
from collections.abc import Iterator, Sequence

from signcore.read.expression.headings import ANNOTATIONS, direction_of, names_genes
from signcore.read.text.numbers import is_number
from signcore.read.text.table import Header, Table, cell, key

_WAY = re.compile(r"(?i)(?<![a-z])(?:(up|increased|induced)|down|dn|decreased|repressed)([\W_]?reg[a-z]*)?(?![a-z\d])")
_WHOLE = re.compile(r"[-+]?\d+(\.0)?")
_FILLER = re.compile(r"(?i)\(.*\)|(?<![a-z])(genes?|degs?|proteins?|list|sig[a-z]*)(?![a-z])")


def worded_columns(table: Table, header: Header) -> list[int]:
    """The columns that hold nothing but words such as up, down and ns, whatever their heading."""
    if not any(map(names_genes, header.names)):
        return []
    below = [cells for line, cells in table.sample if line > header.line and len(cells) > 1]
    return [
        column
        for column, name in enumerate(header.names)
        if direction_of(name) is None
        and all(direction_of(cell(cells, column)) is not None for cells in below)
        and any(_WAY.match(cell(cells, column)) for cells in below)
    ]


def is_gene_list(table: Table, header: Header) -> bool:
    """Beside its signs, a list names genes and has no measurements, not even whole-numbered ones."""
    first = next((cells for line, cells in table.sample if line > header.line), [])
    numbers = [name for name, text in zip(header.names, first, strict=False) if _WHOLE.fullmatch(text)]
    amounts = [name for name in numbers if key(name) not in (*ANNOTATIONS, "", "sign") and not names_genes(name)]
    has_genes = any(re.search(r"(?i)gene|symbol|protein|probe|^(id|name)?$", name) for name in header.names)
    return has_genes and len(amounts) < 2 and not _has_decimals(table)


def lists_header(table: Table) -> Header | None:
    """The headings `Up` and `Down`, side by side or one further down, in a table that has no measurements."""
    if _has_decimals(table):
        return None
    rows = [(line, _cells(table, cells)) for line, cells in table.sample]
    header = next((Header(line, cells) for line, cells in rows[:5] if _are_headings(cells)), None)
    if header is None or any(len(cells) > len(header.names) for line, cells in rows if line > header.line):
        return None
    headings = (cells for _, cells in table.rows(header.line - 1) if _are_headings(_cells(table, cells)))
    ways = {bool(found[1]) for cells in headings for text in cells if (found := _WAY.search(text))}
    return header if len(ways) == 2 else None


def listed_genes(table: Table, header: Header) -> Iterator[tuple[int, str, str, str]]:
    """The line, the gene, its sign, and the comparison that the rest of its heading names."""
    lists: list[tuple[str, str] | None] = []
    for line, cells in table.rows(header.line - 1):
        if _are_headings(own := _cells(table, cells)):
            lists = list(map(_list_named, own))
            continue
        if len(cells) > len(lists) or (table.delimiter is None and len(cells) < len(lists)):
            cause = "it is unclear to which list the genes of this row belong."
            raise table.source.error(cause, "Put tabs or commas between the lists.", line)
        yield from (
            (line, gene, *to) for gene, to in zip(cells, lists, strict=False) if to and key(gene) and gene != "NA"
        )


def _has_decimals(table: Table) -> bool:
    return any(is_number(text) and not _WHOLE.fullmatch(text) for _, cells in table.sample for text in cells)


def _cells(table: Table, cells: list[str]) -> list[str]:
    """In a file of one column, the spaces of a heading separate nothing."""
    whole = " ".join(cells)
    is_one_heading = table.delimiter is None and len(_WAY.findall(whole)) == 1 and not _comparison_in(whole)
    return [whole] if is_one_heading else cells


def _are_headings(cells: Sequence[str]) -> bool:
    return all(len(_WAY.findall(text)) == 1 for text in cells if text)


def _list_named(heading: str) -> tuple[str, str] | None:
    found = _WAY.search(heading)
    if found is None:
        return None
    return "+" if found[1] else "-", _comparison_in(heading)


def _comparison_in(heading: str) -> str:
    return " ".join(_FILLER.sub("", _WAY.sub("", heading)).split()).strip(" _.:-")
