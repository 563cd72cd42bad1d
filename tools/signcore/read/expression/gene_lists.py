"""Lists of the genes that went up and down: with a column of such words, or under them as headings."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import zip_longest

from signcore.read.expression.headings import ANNOTATIONS, direction_of, names_genes
from signcore.read.text.numbers import is_missing, is_number
from signcore.read.text.source import Source
from signcore.read.text.table import Header, Table, cell, key

_WAY = re.compile(r"(?i)(?<![a-z])(?:(up|increased|induced)|down|dn|decreased|repressed)([\W_]?reg[a-z]*)?(?![a-z\d])")
_WHOLE = re.compile(r"[-+]?\d+(\.0)?")
_FILLER = re.compile(r"(?i)\(.*\)|(?<![a-z])(genes?|degs?|proteins?|list|sig[a-z]*)(?![a-z])")
_COMPARISONS = ("profile", "contrast", "comparison")
_CLASSES = ("cluster", "group")
_CONDITIONS = ("condition", "celltype", "timepoint", "time", "treatment", "experiment", "sample")
_STRAY_SHARE = 0.05


def worded_columns(table: Table, header: Header) -> list[int]:
    """The columns of words such as up, down and ns, whatever their heading. A stray word is left to the reader."""
    if not any(map(names_genes, header.names)):
        return []
    top = [cells for line, cells in table.sample if line > header.line and len(cells) > 1]
    # The first rows rule most columns out, which spares most tables a whole pass.
    words = {
        column: Counter[str]()
        for column, name in enumerate(header.names)
        if direction_of(name) is None and all(direction_of(cell(cells, column)) is not None for cells in top)
    }
    for _, cells in table.rows(header.line) if words else ():
        for column, own in words.items() if len(cells) > 1 else ():
            own[cell(cells, column)] += 1

    def are_worded(own: Counter[str]) -> bool:
        strays = sum(count for word, count in own.items() if direction_of(word) is None)
        return any(map(_WAY.match, own)) and strays <= _STRAY_SHARE * own.total()

    return [column for column, own in words.items() if are_worded(own)]


def is_gene_list(table: Table, header: Header) -> bool:
    """Beside its signs, a list names genes and has no measurements, not even whole-numbered ones."""
    if not any(re.search(r"(?i)gene|symbol|protein|probe|^(id|name)?$", name) for name in header.names):
        return False
    numeric = _numeric_columns(table, header)
    amounts = [name for name, _ in numeric if key(name) not in (*ANNOTATIONS, "", "sign") and not names_genes(name)]
    return len(amounts) < 2 and all(is_whole for _, is_whole in numeric)


def group_columns(header: Header) -> list[int]:
    """Those whose headings may name comparisons, the likeliest first."""
    return [column for name in (*_COMPARISONS, *_CLASSES, *_CONDITIONS) if (column := header.find(name)) is not None]


def comparison_columns(
    header: Header, rows: Sequence[tuple[list[str], int | None]], node: int, source: Source
) -> list[int]:
    """The column that splits these signed rows, if any. Comparisons share genes; the classes of one list do not."""
    for column in group_columns(header):
        name = header.names[column]
        if len({cells[column] for cells, _ in rows}) < 2:
            continue
        listed = {(gene, cells[column], sign) for cells, sign in rows if (gene := cell(cells, node))}
        genes = len({gene for gene, _, _ in listed})
        if key(name) in _COMPARISONS or len({(gene, sign) for gene, _, sign in listed}) > genes:
            return [column]
        if key(name) in _CONDITIONS or len(listed) > (1 + _STRAY_SHARE) * genes:
            source.warn(f"each value of {name} is taken for a comparison. For one list, pass --contrast-column none.")
            return [column]
        source.warn(f"{name} seems only to sort the genes. If it names comparisons, pass --contrast-column {name}.")
    return []


def lists_header(table: Table) -> Header | None:
    """The headings `Up` and `Down`, side by side or one further down, in a table that has no measurements."""
    rows = [(line, _cells(table, cells)) for line, cells in table.sample]
    header = next((Header(line, cells) for line, cells in rows[:5] if _are_headings(cells)), None)
    if header is None or any(len(cells) > len(header.names) for line, cells in rows if line > header.line):
        return None
    headings = (cells for _, cells in table.rows(header.line - 1) if _are_headings(_cells(table, cells)))
    ways = {bool(found[1]) for cells in headings for text in cells if (found := _WAY.search(text))}
    return header if len(ways) == 2 and all(is_whole for _, is_whole in _numeric_columns(table, header)) else None


def listed_genes(table: Table, header: Header) -> list[tuple[int, str, str, str]]:
    """The line, the gene, its sign, and the comparison that the rest of its heading names."""
    lists: list[tuple[str, str] | None] = []
    listed: list[tuple[int, str, str, str]] = []
    for line, cells in table.rows(header.line - 1):
        if _are_headings(own := _cells(table, cells)):
            lists = list(map(_list_named, own))
            continue
        if len(cells) > len(lists) or (table.delimiter is None and len(cells) < len(lists)):
            cause = "it is unclear to which list the genes of this row belong."
            raise table.source.error(cause, "Put tabs or commas between the lists.", line)
        listed += [
            (line, gene, *to) for gene, to in zip(cells, lists, strict=False) if to and key(gene) and gene != "NA"
        ]
    names = sorted({name for *_, name in listed})
    if len(names) == 2 and len({(sign, name) for *_, sign, name in listed}) == 2:
        cause = f"it is unclear whether the lists {names[0]!r} and {names[1]!r} are of one comparison."
        raise table.source.error(cause, "If they are, head them Up and Down.", header.line)
    return listed


def _numeric_columns(table: Table, header: Header) -> list[tuple[str, bool]]:
    """The heading of each column that holds mostly numbers, and whether all of them are whole."""
    found = []
    for column, texts in enumerate(zip_longest(*(cells for _, cells in table.rows(header.line)), fillvalue="")):
        filled = Counter(text for text in texts if not is_missing(text))
        numbers = list(filter(is_number, filled))
        if 2 * sum(filled[text] for text in numbers) > filled.total():
            found.append((cell(header.names, column), all(map(_WHOLE.fullmatch, numbers))))
    return found


def _cells(table: Table, cells: list[str]) -> list[str]:
    """In a file of one column, the spaces of a heading separate nothing."""
    whole = " ".join(cells)
    is_one_heading = table.delimiter is None and len(_WAY.findall(whole)) == 1 and not _comparison_in(whole)
    return [whole] if is_one_heading else cells


def _are_headings(cells: Sequence[str]) -> bool:
    return all(len(_WAY.findall(text)) == 1 for text in cells if text)


def _list_named(heading: str) -> tuple[str, str] | None:
    found = _WAY.search(heading)
    return ("+" if found[1] else "-", _comparison_in(heading)) if found else None


def _comparison_in(heading: str) -> str:
    return " ".join(_FILLER.sub("", _WAY.sub("", heading)).split()).strip(" _.:-")
