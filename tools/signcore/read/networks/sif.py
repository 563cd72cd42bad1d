"""SIF: a source, a relation and one or more targets on each line, or a lone node."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import cache

from signcore.read.networks.listing import Layout, Listing
from signcore.read.networks.sign_columns import number
from signcore.read.text.names import from_cell
from signcore.read.text.table import CELL_END, Row, Table


def read_sif(listing: Listing, table: Table, rows: Sequence[Row], is_certain: bool) -> Layout:
    """Unless it `is_certain` that this is SIF, further columns that look like anything but targets stop it."""
    listing.relations.settle_dash({cells[1] for _, cells in rows if len(cells) > 2})
    return add_lines(listing, table, rows, None if is_certain else _end_of_targets(listing, rows))


def is_plain(listing: Listing, table: Table) -> bool:
    """Each row is one edge with a clear relation, so the rows need not be held to be judged."""
    middles = {record.partition(CELL_END)[2].rpartition(CELL_END)[0] for _, record in table.records()}
    return all(re.fullmatch(r"[-+]?[\w?]+", word) and word in listing.relations for word in middles)


def add_lines(listing: Listing, table: Table, rows: Iterable[Row], end: int | None = None) -> Layout:
    add, meaning = listing.add, listing.relations.meaning
    for line, cells in rows:
        if len(cells) == 3:
            add(from_cell(cells[0]), from_cell(cells[2]), meaning(cells[1], line), line)
        elif len(cells) > 3:
            for target in filter(None, cells[2:end]):
                add(from_cell(cells[0]), from_cell(target), meaning(cells[1], line), line)
        elif len(cells) == 1 and not _is_edge_in_one_cell(listing, line):
            listing.nodes.append(from_cell(cells[0]))
        else:
            apart = {"\t": "tabs", ",": "commas", ";": "semicolons", None: "spaces"}.get(table.delimiter, "bars")
            remedy = f"Write source, relation (1, -1 or ?) and target, separated by {apart} on every line."
            raise listing.source.error(f"{' '.join(cells)[:60]!r} is not an edge.", remedy, line)
    targets = [("column 3", "target"), ("column 4 and on", None)] if end else [("column 3 and on", "target")]
    return Layout("sif", "SIF", [("column 1", "source"), ("column 2", "sign"), *targets])


def _end_of_targets(listing: Listing, rows: Sequence[Row]) -> int | None:
    """SIF makes a target of every further cell. Stop where those look like anything else."""
    is_relation = cache(listing.relations.__contains__)
    wide = {line: cells for line, cells in rows if len(cells) > 3 and is_relation(cells[1])}
    if not wide:
        return None
    if any(re.match(r"https?://", text) for cells in wide.values() for text in cells[3:5]):  # As in CausalPath.
        return 3

    def nearly_all(holds: Callable[[list[str]], object]) -> bool:
        return sum(bool(holds(cells)) for cells in wide.values()) >= 0.9 * len(wide)

    edges = [cells for _, cells in rows if len(cells) > 2 and is_relation(cells[1])]
    if 200 * len(edges) < sum(len(cells) > 2 for _, cells in rows):  # No SIF at all, as its relations will show.
        return None
    has_numeric_names = any(cells[0].isdecimal() for cells in edges)
    evidence = r"(?i)-?\d*[.,]\d+(e.\d+)?|(pmid|pubmed|doi):.*" + ("" if has_numeric_names else r"|-?\d[\d;]*")
    is_evidence = nearly_all(lambda cells: any(re.fullmatch(evidence, text) for text in cells[3:]))
    are_signs = nearly_all(lambda cells: number(cells[3]) is None and listing.relations.sign(cells[3]))
    # Several targets go on one line so that its source and relation need not be repeated.
    third, fourth = ({cells[place] for cells in wide.values()} for place in (2, 3))
    is_repetitive = len({(cells[0], cells[1]) for cells in wide.values()}) < len(wide) or len(fourth) < len(third)
    names = {name for cells in edges for name in (cells[0], cells[2])}
    [(width, _)] = Counter(map(len, wide.values())).most_common(1)
    is_column = 2 * len(wide) > len(edges) and nearly_all(lambda cells: len(cells) == width and cells[3] not in names)
    if is_evidence or are_signs or (is_column and is_repetitive):
        line, cells = next(iter(wide.items()))
        cause = f"{cells[3]} in column 4 looks like a score, a sign or a reference, but SIF would make a target of it."
        remedy = f"Pass --network-columns 1,{4 if are_signs else 2},3 or, if it is one, --network-format sif."
        raise listing.source.error(cause, remedy, line)
    return None


def _is_edge_in_one_cell(listing: Listing, line: int) -> bool:
    """A line with other separators than the rest of its file must not pass for a lone node."""
    text = listing.source.lines[line - 1]
    words = [] if text.endswith("\t") and text.count("\t") == 1 else re.split(r"[\s,;|]+", text.strip())
    return len(words) > 2 and (words[1] in listing.relations or words[2] in ("+", "-", "-1"))
