"""NCBI's gene_info and HGNC's table, which list all the names of each gene."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

from signcore.read.text.source import Source
from signcore.read.text.table import Header, Table, cell, key


class Rank(IntEnum):
    """The kinds of names. Of two genes with one name, the name means that for which it is of the earlier kind."""

    APPROVED = 0
    UNAPPROVED = 1
    """NCBI's own symbol, where the species' committee has none or another."""
    ID = 2
    FORMER = 3
    ALIAS = 4


SEVERAL = -1
"""In the place of a gene's number."""

_GENE_INFO = ["taxid", "geneid", "symbol", "locustag", "synonyms", "dbxrefs"]
_APPROVED_COLUMN = 10
_DATABASES = {"Ensembl", "HGNC", "MGI", "SGD", "ECOCYC", "FLYBASE", "WormBase", "UniProtKB/Swiss-Prot"}
_FEW_GENES = 1000
_HGNC_RANKS = {
    Rank.APPROVED: r"(approved)?symbol",
    Rank.ID: r"(hgnc|entrez|entrezgene|ncbigene|ensembl|ensemblgene|uniprot|refseq)(ids?|accession)?(suppliedby.*)?",
    Rank.FORMER: r"prev(ious)?symbols?",
    Rank.ALIAS: r"aliassymbols?|synonyms",
}
_DECORATED = re.compile(
    r"((?:ENS[A-Z]*|[NX][MR]_)\d+)\.\d+(?:_PAR_Y)?|[a-z]{3,4}:(\S+)|([A-Z]\d[A-Z\d]{3}\d(?:[A-Z\d]{3}\d)?)-\d+"
)
"""An id with its version, its KEGG organism or its UniProt isoform."""


class Meaning(NamedTuple):
    rank: Rank
    gene: int


class GeneTable:
    """The genes are numbered in the order of their rows."""

    def __init__(self, source: Source) -> None:
        self.name, self.fetched, self.warnings = source.name, source.origin.fetched, source.warnings
        self.symbols: list[str] = []
        self.names: dict[Rank, dict[str, int]] = {rank: {} for rank in Rank}

    def meaning(self, name: str, ignore_case: bool = False) -> Meaning | None:
        """None for a name that is not listed."""
        exact = _first(self.names, name)
        if not exact and (bare := _DECORATED.fullmatch(name)):
            exact = _first(self.names, "".join(bare.groups("")))
        folded = _first(self._folded, name.casefold()) if ignore_case else None
        # The kind of name counts for more than its letter case.
        return min(filter(None, (exact, folded)), key=lambda meaning: meaning.rank, default=None)

    @cached_property
    def _folded(self) -> dict[Rank, dict[str, int]]:
        folded: dict[Rank, dict[str, int]] = {rank: {} for rank in Rank}
        for rank, genes in self.names.items():
            for name, gene in genes.items():
                _add(folded[rank], (name.casefold(),), gene)
        return folded


def gene_table(source: Source) -> GeneTable | None:
    """None if the source is neither kind of table."""
    first = next((line for line in source.lines if line.strip()), "")[:5000]
    # Older files of NCBI begin with `#Format:`, and have spaces between the headings.
    if list(map(key, re.split(r"[\s,;]+", first.removeprefix("#Format:").strip())[: len(_GENE_INFO)])) == _GENE_INFO:
        table = _gene_info(_as_ncbi_wrote_it(source, first))
    elif _is_of_hgnc([key(heading) for heading in re.split("[\t,;]", first) if key(heading)]):
        table = _hgnc(source)
    else:
        return None
    if not table.symbols:
        raise source.error("it lists no gene.", "Download it again.")
    for rank in (Rank.FORMER, Rank.ALIAS):  # A bare number is an Entrez id or nothing.
        table.names[rank] = {name: gene for name, gene in table.names[rank].items() if not name.isdecimal()}
    for genes in table.names.values():
        genes.pop("-", None)
        genes.pop("", None)
    return table


def _as_ncbi_wrote_it(source: Source, header: str) -> Source:
    """A spreadsheet or R may have saved it with quotes, or with commas for its tabs."""
    separator = next((mark for mark in ",;" if f"Symbol{mark}" in header.replace('"', "")), "\t")
    if separator == "\t" and '"' not in header:
        return source
    try:
        return replace(source, lines=["\t".join(cells) for cells in csv.reader(source.lines, delimiter=separator)])
    except csv.Error:
        raise source.error("a quote in it is not closed.", "Download it again, and keep its tabs.") from None


def _gene_info(source: Source) -> GeneTable:
    table = GeneTable(source)
    approved, unapproved, ids, _, aliases = table.names.values()
    for gene, cells in enumerate(_rows_of_main_species(source)):
        _, entrez, symbol, locus_tag, synonyms, references = cells[:6]
        if (official := cells[_APPROVED_COLUMN]) in ("-", ""):
            table.symbols.append(symbol)
        else:
            table.symbols.append(official)
            _add(approved, (official,), gene)
        if symbol != official:
            _add(unapproved, (symbol,), gene)
        own = [entrez] if locus_tag == "-" else [entrez, locus_tag]
        if references != "-":
            for reference in references.split("|"):
                database, _, id = reference.partition(":")
                if database in _DATABASES:
                    own.append(reference if id.isdecimal() else id)
        _add(ids, own, gene)
        if synonyms != "-":
            _add(aliases, synonyms.split("|"), gene)
    return table


def _rows_of_main_species(source: Source) -> Iterator[list[str]]:
    """A species' file also has the mitochondrial genes of its kin, under the same symbols."""
    taxa = Counter(line.partition("\t")[0] for line in source.lines if line[:1].isdecimal())
    (main, _), *others = taxa.most_common(2) or [("", 0)]
    if others and others[0][1] > _FEW_GENES:
        source.warn(f"it is of several species. Only the genes of the commonest, tax_id {main}, are used.")
    for number, line in enumerate(source.lines, 1):
        if line[:1].isdecimal():
            cells = line.split("\t", _APPROVED_COLUMN + 1)
            if len(cells) < len(_GENE_INFO):
                cause = f"this row of gene_info has only {len(cells)} of its columns."
                raise source.error(cause, "Download it again, and keep its tabs.", number)
            if cells[0] == main and cells[2] != "NEWENTRY":
                yield cells if len(cells) > _APPROVED_COLUMN else cells + ["-"] * _APPROVED_COLUMN


def _is_of_hgnc(keys: list[str]) -> bool:
    """A table that begins with other ids, such as probes, is a map of those."""
    ranks = list(map(_hgnc_rank, keys))
    has_old_names = Rank.FORMER in ranks or Rank.ALIAS in ranks
    return Rank.APPROVED in ranks and ranks[0] is not None and has_old_names


def _hgnc_rank(heading: str) -> Rank | None:
    return next((rank for rank, pattern in _HGNC_RANKS.items() if re.fullmatch(pattern, key(heading))), None)


def _hgnc(source: Source) -> GeneTable:
    table, rows = GeneTable(source), Table(source)
    header = rows.header(lambda row: Rank.APPROVED in map(_hgnc_rank, row.names)) or Header(0, [])
    ranks = {column: rank for column, name in enumerate(header.names) if (rank := _hgnc_rank(name)) is not None}
    symbol, status = header.find("approvedsymbol", "symbol"), header.find("status")
    genes: dict[str, int] = {}  # An export may repeat a gene, with one of its aliases or ids in each row.
    for _, cells in rows.rows(header.line):
        current = cell(cells, symbol)
        if current and "withdrawn" not in f"{current} {cell(cells, status)}".lower():
            gene = genes.setdefault(current, len(genes))
            for column, rank in ranks.items():
                if text := cell(cells, column):
                    _add(table.names[rank], map(str.strip, text.replace(", ", "|").split("|")), gene)
    table.symbols = list(genes)
    return table


def _add(genes: dict[str, int], names: Iterable[str], gene: int) -> None:
    for name in names:
        if genes.setdefault(name, gene) != gene:
            genes[name] = SEVERAL


def _first(names: dict[Rank, dict[str, int]], name: str) -> Meaning | None:
    for rank, genes in names.items():
        if name in genes:
            return Meaning(rank, genes[name])
    return None
