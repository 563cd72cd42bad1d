"""Which column names the genes."""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

from signcore.notes import note_versions
from signcore.read.expression.choices import Choices
from signcore.read.expression.headings import ANNOTATIONS, GENE_WORD, NO_IDS, classify
from signcore.read.expression.joined_ids import halves
from signcore.read.expression.layout import DataTable
from signcore.read.id_maps import IdMap
from signcore.read.platforms import ENTREZ, GENE_IDS
from signcore.read.renaming import PROBES_REMEDY, Renaming
from signcore.read.symbols import SYMBOL_HEADINGS, Genes, genes_in, split_genes
from signcore.read.text.names import check_names
from signcore.read.text.numbers import is_number
from signcore.read.text.source import Source
from signcore.read.text.table import ID_HEADINGS, key

_UNNAMED = ("", "x", "x1", "1", "unnamed0", "index", "row", "rownames", "v1")
_PROBES = ("idref", "probe", "probeid", "probesetid", "probename")
_ENTREZ = re.compile("entrez|ncbi|^geneid$")


def gene_column(data: DataTable, columns: Iterable[int], choices: Choices, preferred: str = "") -> int:
    """Of these columns, the one that fits the id map or the network best; else symbols, else ids."""
    if choices.symbol_column and choices.id_map is None:
        return data.column(choices.symbol_column)
    if choices.id_column:
        return data.column(choices.id_column)
    names = data.header.names
    able = [column for column in columns if could_name_genes(data, column, choices)]
    if not able:
        cause = "no column holds gene ids: row numbers, constants and descriptions are none."
        raise data.error(cause, "Add the genes' names, or name their column with --id-column.")
    symbols, ids = [*preferred.split(), *SYMBOL_HEADINGS, "gene"], [*ID_HEADINGS, *ANNOTATIONS[:4]]
    order = [*ids, *symbols] if choices.id_map else [*symbols, *ids]

    def rank(column: int) -> tuple[int, int]:
        heading, is_numeric = key(names[column]), column in data.numeric
        if heading in order and not (is_numeric and heading in _UNNAMED):
            if heading in symbols and not choices.id_map:
                return 0, order.index(heading)
            return (1, column) if not is_numeric or column == 0 else (3, column)
        if is_numeric:
            return 4, column
        if heading in _UNNAMED:
            return 1, column
        if GENE_WORD.search(names[column]):
            return 2, column - len(names)  # Ahead of all other text.
        return 2, column

    able.sort(key=rank)
    fits = _matcher(choices)
    if choices.gene_table and not choices.id_map:  # By chance, many numbers of probes are Entrez ids too.
        able = [c for c in able if c not in data.numeric or key(names[c]) not in (*_PROBES, "id")] or able
    if fits is None or len(able) == 1:
        return able[0]
    varied = [c for c in able if rank(c)[0] < 2 or 2 * len(set(data.filled(c))) > len(data.filled(c))] or able
    return max(varied, key=lambda column: sum(map(fits, _spellings(data.filled(column)))))


def could_name_genes(data: DataTable, column: int, choices: Choices) -> bool:
    heading, filled = key(data.header.names[column]), data.filled(column)
    is_named = heading in (*ID_HEADINGS, *SYMBOL_HEADINGS, *ANNOTATIONS[:4])
    if heading in NO_IDS or (not is_named and classify(data.header.names[column])):
        return False
    if not filled:
        return is_named or (column == 0 and not data.sample)
    if 2 * sum(len(split_genes(text)) == 1 for text in filled if " " in text) > len(filled):
        return bool(choices.nodes & set(filled) or halves(filled))
    if len(set(filled)) == 1 and len(filled) > 1:
        return is_named and heading != "feature"
    if not all(map(is_number, filled)):
        return True
    if not all(text.isdecimal() and len(text) < 100 for text in filled):
        return False
    counts_up = int(filled[0]) <= 1 and all(int(b) == int(a) + 1 for a, b in pairwise(filled))
    if counts_up:  # GEO numbers the probes of some platforms like that.
        is_mapped = choices.id_map is not None or (choices.gene_table is not None and "entrez" in heading)
        return is_named and heading not in _UNNAMED and (is_mapped or heading == "idref")
    return is_named or column == 0 or bool(GENE_WORD.search(data.header.names[column]))


def measurement_columns(data: DataTable, genes: int | None) -> list[int]:
    """The columns of numbers, but for ids, row numbers and positions."""
    keys = list(map(key, data.header.names))
    is_index = keys[0] in (*_UNNAMED, *ID_HEADINGS) and all(map(str.isdecimal, data.filled(0)))
    return [c for c in sorted(data.numeric) if c != genes and keys[c] not in ANNOTATIONS and not (c == 0 and is_index)]


def genes_of(data: DataTable, column: int, names: Sequence[str], choices: Choices) -> list[Genes]:
    """The genes behind each row."""
    joined = halves(names) if choices.nodes.isdisjoint(names) else None
    if (id_map := choices.id_map) is not None:
        note_versions(data.source.notes, id_map.fetched)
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
    if renaming := choices.renaming:
        if id_map is None and not (choices.id_column or choices.symbol_column):
            _refuse_numbered_probes(data, column, names, renaming)
        genes = renaming.rows(genes, data.source)
    check_names((gene for several in genes for gene in several), data.source)
    return genes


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
