"""Which column names the genes."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import chain, pairwise
from typing import TypeAlias

from signcore.found import Naming
from signcore.model import Contrast, Matrix
from signcore.notes import counted
from signcore.read.expression.choices import Choices
from signcore.read.expression.data_table import DataTable
from signcore.read.expression.headings import ANNOTATIONS, GENE_WORD, NO_IDS, are_flags, classify, names_a_statistic
from signcore.read.expression.joined_ids import halves
from signcore.read.id_maps import IdMap
from signcore.read.platforms import ENTREZ, GENE_IDS
from signcore.read.renaming import PROBES_REMEDY, Renaming
from signcore.read.symbols import SYMBOL_HEADINGS, Genes, genes_in, split_genes
from signcore.read.text.names import check_names
from signcore.read.text.numbers import is_number
from signcore.read.text.source import Source
from signcore.read.text.table import ID_HEADINGS, key

Measured: TypeAlias = Contrast | Matrix

_UNNAMED = ("", "x", "x1", "1", "unnamed0", "index", "row", "rownames", "v1")
_PROBES = ("idref", "probe", "probeid", "probesetid", "probename")
_PREFIXED_SYMBOLS = re.compile(r"(?i)\w{1,3}[.:] ?(genes|gene.?(name|symbol)s?)")
_CONDITION = re.compile(r"[_ ]|^[a-z]+\d{0,2}$|^\d+[a-z]+$")
"""Spelt as symbols seldom are: `LPS_2h`, `day1`, `24h`."""
_ABOUT_AS_MANY = 0.9
_ENTREZ = re.compile("entrez|ncbi|^geneid$")


def gene_column(data: DataTable, columns: Iterable[int], choices: Choices, preferred: str = "") -> int:
    """Of these columns, the one that fits the id map or the network best; else symbols, else ids."""
    if choices.symbol_column and choices.id_map is None:
        return data.column(choices.symbol_column)
    if choices.id_column:
        return data.column(choices.id_column)
    names = data.header.names
    columns = list(columns)
    able = [column for column in columns if could_name_genes(data, column, choices)]
    able = able or [column for column in columns if _are_distinct_numbers(data, column)]
    if not able:
        cause = "no column holds gene ids: row numbers, constants and descriptions are none."
        raise data.error(cause, "Add the genes' names, or give --id-column. If they head the columns, transpose it.")
    symbols, ids = [*preferred.split(), *SYMBOL_HEADINGS, "gene"], [*ID_HEADINGS, *ANNOTATIONS[:4]]
    order = [*ids, *symbols] if choices.id_map else [*symbols, *ids]

    def is_varied(column: int) -> bool:
        return 2 * len(set(data.filled(column))) > len(data.filled(column))

    def rank(column: int) -> tuple[int, int]:
        heading, is_numeric = data.keys[column], column in data.numeric
        if heading in order and not (is_numeric and heading in _UNNAMED):
            if heading in symbols and not choices.id_map:
                return 0, order.index(heading)
            return (1, column) if not is_numeric or column == 0 else (3, column)
        if is_numeric:
            return 4, column
        if _PREFIXED_SYMBOLS.fullmatch(names[column]) and not choices.id_map:
            return 0, len(order)
        if heading in _UNNAMED and is_varied(column):
            return 1, column
        # Of other text, what looks like symbols comes first, then what is headed like genes, and classes last.
        lead = 2 * _look_like_symbols(data.filled(column)) + bool(GENE_WORD.search(names[column]))
        return 2, column - (2 * lead + is_varied(column)) * len(names)

    able.sort(key=rank)
    fits = _matcher(choices)
    if choices.gene_table and not choices.id_map:  # By chance, many numbers of probes are Entrez ids too.
        able = [c for c in able if c not in data.numeric or data.keys[c] not in (*_PROBES, "id")] or able
    if fits is None or len(able) == 1:
        return able[0]
    varied = [c for c in able if rank(c)[0] < 2 or is_varied(c)] or able
    matches = [sum(map(fits, _spellings(data.filled(column)))) for column in varied]
    return next(column for column, own in zip(varied, matches, strict=True) if own >= _ABOUT_AS_MANY * max(matches))


def could_name_genes(data: DataTable, column: int, choices: Choices) -> bool:
    heading, name = data.keys[column], data.header.names[column]
    is_named = heading in (*ID_HEADINGS, *SYMBOL_HEADINGS, *ANNOTATIONS[:4])
    if heading == "description" and column not in data.numeric:  # In GCT, it often has the symbols.
        return 10 * len(choices.nodes & set(data.filled(column))) > min(len(data), len(choices.nodes))
    if heading in NO_IDS or (not is_named and classify(name)):
        return False
    if data.is_empty(column):
        return is_named or (column == 0 and not len(data))
    if column in data.numeric and not (is_named or column == 0 or GENE_WORD.search(name)):
        return False
    filled = data.filled(column)
    distinct = set(filled)
    if 2 * sum(len(split_genes(text)) == 1 for text in filled if " " in text) > len(filled):
        return bool(choices.nodes & distinct or halves(filled))
    if len(distinct) == 1 and len(filled) > 1:
        return is_named and heading != "feature"
    if not all(map(is_number, distinct)):
        is_a_class = 1 < len(distinct) <= 3 and (len(filled) >= 20 or are_flags(distinct))
        return is_named or not is_a_class
    if not all(text.isdecimal() and len(text) < 100 for text in distinct):
        return False
    if int(filled[0]) <= 1 and all(int(b) == int(a) + 1 for a, b in pairwise(filled)):
        # GEO numbers the probes of some platforms like that.
        is_mapped = choices.id_map is not None or (choices.gene_table is not None and "entrez" in heading)
        return is_named and heading not in _UNNAMED and (is_mapped or heading == "idref")
    return is_named or column == 0 or 2 * len(distinct) > len(filled) or bool(_ENTREZ.search(heading))


def _are_distinct_numbers(data: DataTable, column: int) -> bool:
    """Many whole numbers that neither recur nor number the rows are ids, under any heading that says nothing else."""
    if column not in data.numeric or data.keys[column] in NO_IDS or names_a_statistic(data.header.names[column]):
        return False
    seen = data.seen(column)
    return len(set(seen)) == len(data) >= 50 and not (seen % 1).any() and seen.min() > 0 and seen.max() > 2 * len(seen)


def _look_like_symbols(names: Sequence[str]) -> bool:
    """Symbols begin in many ways. Ids, sites and classes begin in few."""
    stems = {found[1].upper() for name in set(names) if (found := re.fullmatch(r"([A-Za-z]{3})[\w.-]{0,7}", name))}
    return len(stems) >= max(10, min(len(set(names)) / 4, 200))


def refuse_genes_in_columns(data: DataTable, genes: int, numbers: Sequence[int], choices: Choices) -> None:
    """A few rows and many columns, headings that fit the network better than the rows do, or a row of fold changes."""
    rows, headings = data.texts(genes), [data.header.names[column] for column in numbers]
    is_headed = data.keys[genes] in ("gene", "genes", "geneid", "protein", *SYMBOL_HEADINGS)
    if choices.id_column or choices.symbol_column or is_headed or not choices.nodes.isdisjoint(rows):
        return
    are_nodes = len(choices.nodes & set(headings)) > 1 and len(numbers) > len(rows)
    are_conditions = all(map(str.isupper, rows)) and all(map(_CONDITION.search, headings))
    is_flat = len(numbers) >= max(4, 4 * len(rows)) and not are_conditions
    if are_nodes or is_flat or (len(rows) < 20 and any(key(row).startswith(("logf", "log2f")) for row in rows)):
        cause = f"its genes seem to be in columns: it has {len(numbers):,} of those, and {counted(len(data), 'row')}."
        raise data.error(cause, f"Transpose it or, if the rows are genes after all, pass --id-column {genes + 1}.")


def measurement_columns(data: DataTable, genes: int | None) -> list[int]:
    """The columns of numbers, but for ids, row numbers and positions."""
    keys = data.keys
    is_index = keys[0] in (*_UNNAMED, *ID_HEADINGS) and all(map(str.isdecimal, data.filled(0)))
    return [c for c in sorted(data.numeric) if c != genes and keys[c] not in ANNOTATIONS and not (c == 0 and is_index)]


def genes_of(data: DataTable, column: int, choices: Choices) -> list[Genes]:
    """The genes behind each row, before a table of genes renames them."""
    names = data.texts(column)
    joined = halves(names) if choices.nodes.isdisjoint(names) else None
    if (id_map := choices.id_map) is not None:
        genes = list(map(id_map.genes, names))
        if joined:
            genes = [whole or id_map.genes(id) for whole, id in zip(genes, joined.ids, strict=True)]
        if names and not any(genes):
            raise id_map.mismatch(names, data.source)
        check_platform(id_map, genes, data.source, choices)
    elif joined and choices.renaming:
        genes = genes_in(list(map(choices.renaming.surer, joined.ids, joined.symbols)), choices.nodes)
    elif joined and len(choices.nodes & set(joined.ids)) > len(choices.nodes & set(joined.symbols)):
        genes = genes_in(joined.ids, choices.nodes)
    else:
        genes = genes_in(joined.symbols if joined else names, choices.nodes)
        if joined and joined.are_entry_names:
            data.source.warn("UniProt's entry names are taken for symbols, but many differ (P53, TP53). Pass --id-map.")
    if names and not any(genes):
        raise data.source.error(
            f"{data.heading(column)} names no gene.", "Name the genes in it, or choose another column."
        )
    if choices.renaming and id_map is None and not (choices.id_column or choices.symbol_column):
        _refuse_numbered_probes(data, column, names, choices.renaming)
    return genes


def named(found: Sequence[Measured], source: Source, choices: Choices) -> tuple[list[Measured], Naming]:
    """The same with the names that a table of genes gives them. Comparisons that share their rows still do."""
    lists = {id(one.genes): one.genes for one in found}
    treated = [node for one in found if isinstance(one, Contrast) for node in one.treated]
    names = dict.fromkeys(chain(*map(chain.from_iterable, lists.values()), treated))
    naming, fetched = Naming(), choices.id_map.fetched if choices.id_map else ()
    if renaming := choices.renaming:
        naming, names = renaming.note(names, source), dict.fromkeys(map(renaming.name, names))
        lists = {place: list(map(renaming.names, genes)) for place, genes in lists.items()}
        found = [_renamed(one, lists[id(one.genes)], renaming) for one in found]
    dates = check_names(names, source)
    return list(found), naming._replace(date_like_names=dates, fetched=[*fetched, *naming.fetched])


def _renamed(one: Measured, genes: Sequence[Genes], renaming: Renaming) -> Measured:
    if isinstance(one, Contrast):
        return replace(one, genes=genes, treated={renaming.name(node): sign for node, sign in one.treated.items()})
    return replace(one, genes=genes)


def check_platform(id_map: IdMap, rows: Sequence[Genes], source: Source, choices: Choices) -> None:
    """Say if a platform's column was a guess, or if its ids are left without symbols."""
    names = {gene for genes in rows for gene in genes}
    if id_map.guessed_column and id_map.kind == ENTREZ and choices.renaming:
        if doubt := choices.renaming.doubt_of_entrez_ids(names):
            cause = f"the column {id_map.guessed_column} of {id_map.name} seems to hold no Entrez ids: {doubt}"
            raise source.error(cause, "Check the species. If they are Entrez ids, head the column ENTREZ_GENE_ID.")
    elif id_map.guessed_column:
        source.warn(f"the column {id_map.guessed_column} of {id_map.name} is taken for {id_map.kind}, by their look.")
    is_renamed = choices.renaming is not None and id_map.kind in GENE_IDS
    if not is_renamed and choices.nodes.isdisjoint(names) and (advice := id_map.advice()):
        source.warn(advice)


def _refuse_numbered_probes(data: DataTable, column: int, names: Sequence[str], renaming: Renaming) -> None:
    heading, how_to_insist = data.heading(column), f"--id-column {column + 1}"
    if column in data.numeric and key(heading) in _PROBES:
        cause = f"the numbers in {heading} may be those of probes, and would be taken for Entrez ids."
        raise data.source.error(cause, f"{PROBES_REMEDY} {how_to_insist}.")
    if not _ENTREZ.search(key(heading)):
        renaming.require_entrez_ids(names, data.source, how_to_insist)


def _spellings(names: Sequence[str]) -> set[str]:
    joined = halves(names)
    return {*names, *joined.ids, *joined.symbols} if joined else set(names)


def _matcher(choices: Choices) -> Callable[[str], bool] | None:
    if (id_map := choices.id_map) is not None:
        return lambda text: bool(id_map.genes(text))
    if choices.renaming:
        return choices.renaming.fits
    folded = set(map(str.casefold, choices.nodes))
    return (lambda text: text.casefold() in folded) if folded else None
