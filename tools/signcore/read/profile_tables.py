"""Tables that hold signs already: signcore's TSV, lists of genes, and CausalR's two columns."""

from collections.abc import Iterable, Iterator, Set
from typing import TYPE_CHECKING

from signcore.read.expression import gene_lists
from signcore.read.expression.headings import classify, names_a_change
from signcore.read.observations import SIGNS, VALUES, Observation, plain_value, value_or_word
from signcore.read.text.names import from_cell
from signcore.read.text.numbers import is_missing, is_number, shows_decimal_comma, to_number
from signcore.read.text.source import Source
from signcore.read.text.table import Header, Table, cell, key

if TYPE_CHECKING:
    from signcore.read.expression.choices import Choices

_INPUT_MARKS = dict.fromkeys(("1", "1.0", "true", "yes"), True) | dict.fromkeys(("", "0", "false", "no"), False)
_NODE_HEADINGS = ("node", "gene", "genesymbol", "symbol", "genename", "genenames", "name", "id", "geneid")
_SIGN_HEADINGS = ("sign", "direction", "observation")
_OUR_COLUMNS = ("value", "groupshardlydiffer", "volcanox", "volcanoy")


def holds_signs(table: Table) -> bool:
    if header := _header(table):
        is_plain = len(header.names) <= 3 or header.find("node") is not None
        is_signed = is_plain and header.find(*_SIGN_HEADINGS) is not None
        return not names_a_change(header.names) and (is_signed or gene_lists.is_gene_list(table, header))
    return bool(gene_lists.lists_header(table)) or _is_two_columns_of_signs(table)


def _is_two_columns_of_signs(table: Table) -> bool:
    if any(len(cells) > 2 for _, cells in table.sample):
        return False
    first, *values = (plain_value(cell(cells, 1)) for _, cells in table.rows())
    if first in VALUES or is_number(first):
        values.append(first)
    return any(values) and VALUES.issuperset(values) and not names_a_change([first])


def _header(table: Table) -> Header | None:
    if header := table.header(lambda row: len(row.names) > 1 and row.find(*_SIGN_HEADINGS) is not None):
        return header
    # Each try may take a pass through the file, so only the first rows of words are tried.
    top = [line for line, cells in table.sample if len(cells) > 1 and not any(map(is_number, cells))][:3]
    return table.header(
        lambda row: (
            (row.line in top or row.line < table.sample[0][0])
            and plain_value(row.names[-1]) not in VALUES
            and bool(gene_lists.worded_columns(table, table.aligned(row)))
        )
    )


def table_rows(table: Table, choices: "Choices | None") -> Iterable[Observation]:
    table.warn_of_hidden_rows(0, lambda cells: any(value_or_word(text) in SIGNS for text in cells[1:]))
    if header := _header(table):
        _refuse_statistics(header, table.source)
        return _headed_rows(table, header, choices)
    if header := gene_lists.lists_header(table):
        listed = gene_lists.listed_genes(table, header)
        return (Observation(line, from_cell(gene), sign, group=to) for line, gene, sign, to in listed)
    return _two_columns(table)


def _refuse_statistics(header: Header, source: Source) -> None:
    if names_a_change(header.names):
        remedy = "Turn it into a profile with `signcore profile`."
        raise source.error("this table has fold changes.", remedy, header.line)
    for name in header.names:
        if (heading := classify(name)) and heading.is_sure:
            cause = f"this table has signs and {name}, but no fold changes, so it is unclear which rows count."
            raise source.error(cause, "Keep the rows that passed, and remove that column.", header.line)


def _headed_rows(table: Table, header: Header, choices: "Choices | None") -> Iterator[Observation]:
    source, body, is_ours = table.source, list(table.body(header)), header.find("node") is not None
    rows = [cells for _, cells in body]
    signs, marks = _sign_columns(table, header, choices), header.find("input")
    value, faint, x, y = ours = [header.find(name) if is_ours else None for name in _OUR_COLUMNS]
    # The flag holds for all files of a run, among which may be profiles with no column to spare.
    has_spare = len(set(range(len(header.names))) - {*signs, marks, *ours}) > 1
    named = choices.contrast_column if choices and has_spare else ()
    groups = [] if "none" in named else [table.column(header, name) for name in named]
    node = _node_column(
        header, rows, {*signs, marks, faint, x, y, *(groups or gene_lists.group_columns(header))}, source, choices
    )
    if not named:
        signed = [(cells, SIGNS.get(value_or_word(cell(cells, signs[0])))) for cells in rows]
        groups = gene_lists.comparison_columns(header, signed, node, source)
    numbers = (_numbers([cell(cells, column) for cells in rows], table.delimiter) for column in (value, x, y))
    for (line, cells), number, change, height in zip(body, *numbers, strict=True):
        is_input = _INPUT_MARKS.get(cell(cells, marks).lower())
        if is_input is None:
            raise source.error(f"input cannot be {cell(cells, marks)!r}.", "Write 1, or nothing.", line)
        name, group = from_cell(cell(cells, node)), "_".join(from_cell(cells[column]) for column in groups)
        if not name and not is_ours and len(header.names) > 3:
            source.warn(f"rows with nothing under {header.names[node]} are left out.")
            continue
        is_faint = faint is not None and cell(cells, faint).lower() == "true"
        point = None if change is None or height is None else (change, height)
        for sign in signs:
            comparison = f"{group} {header.names[sign]}".strip() if len(signs) > 1 else group
            yield Observation(line, name, cells[sign], is_input, comparison, number, is_faint, point)


def _numbers(texts: list[str], delimiter: str | None) -> list[float | None]:
    """NaN says that a gene was not measured. A blank or NA says nothing."""
    comma = any(map(shows_decimal_comma, texts)) or (delimiter == ";" and "." not in "".join(texts))
    return [None if is_missing(text) and text.lower() != "nan" else to_number(text, comma) for text in texts]


def _sign_columns(table: Table, header: Header, choices: "Choices | None") -> list[int]:
    if choices and choices.direction_column not in (None, "none"):
        return [table.column(header, str(choices.direction_column))]
    sign = header.find(*_SIGN_HEADINGS)
    return gene_lists.worded_columns(table, header) if sign is None else [sign]


def _node_column(
    header: Header, rows: list[list[str]], taken: Set[int | None], source: Source, choices: "Choices | None"
) -> int:
    """The one that the user names; else that which fits the id map or the network best; else by its heading."""
    if choices and header.find("node") is None and (named := choices.id_column or choices.symbol_column):
        return header.column(named, source)
    free = [column for column in range(len(header.names) + 1) if column not in taken]
    headed = header.find(*_NODE_HEADINGS)
    symbols = [column for column in free if "symbol" in key(cell(header.names, column))]
    able = [*([] if headed is None else [headed]), *symbols, *free]
    if choices is None or header.find("node") is not None:
        return able[0]
    known = choices.id_map.symbols if choices.id_map else choices.nodes

    def fits(text: str) -> bool:
        if choices.renaming and not choices.id_map and not text.isdecimal():  # Any rank would pass as an Entrez id.
            return choices.renaming.fits(text)
        return text in known

    return max(able, key=lambda column: sum(map(fits, {cell(row, column) for row in rows})))


def _two_columns(table: Table) -> Iterator[Observation]:
    start, first = next(((n, cells) for n, cells in table.sample if len(cells) > 1), table.sample[0])
    if len(first) == 2 and key(first[0]) in _NODE_HEADINGS and plain_value(first[1]) not in VALUES:
        start += 1
    for number, cells in table.rows(start - 1):
        if len(cells) > 2 or not table.reaches(number, 1):
            cause = f"{' '.join(cells)[:60]!r} is not a node and its sign."
            remedy = "Give two columns, `node` and `sign`. `signcore profile` makes them from expression data."
            raise table.source.error(cause, remedy, number)
        yield Observation(number, from_cell(cells[0]), cell(cells, 1))
