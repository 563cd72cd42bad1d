"""Tables that turn probe or Ensembl ids into gene symbols."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

from signcore.errors import InputError
from signcore.found import GET, Version
from signcore.notes import sample
from signcore.read import geo, platforms
from signcore.read.gene_tables import GeneTable, gene_table
from signcore.read.species import genes_name, species_of, table_to_add
from signcore.read.symbols import SYMBOL_HEADINGS, Genes, genes_in, split_genes
from signcore.read.text.names import from_cell
from signcore.read.text.opening import Readable, read_source
from signcore.read.text.source import Source, is_named
from signcore.read.text.table import Header, Table, cell, key

_STABLE = re.compile(r"(ENS[A-Z]*|[NX][MR]_|FB[a-z]{2}|WBGene)\d+(\.\d+)?")
_ID_HEADING = re.compile(
    r"(gene|transcript|protein|tx|entrez|ensembl|refseq|uniprot).*id|^(ensembl|refseq|uniprot|txname|locustag)"
)
_ANNOTATION_LINE = re.compile(r"([^\t]*\t){3}\d+\t\d+\t[^\t]*\t[-+.?]\t[^\t]*\t.*[=\"]")
_ATTRIBUTE = re.compile(r'\b(gene_id|transcript_id|locus_tag|gene_name|gene|Name|ID|Parent)[ =]"?([^";]+)')
_VERSIONED = re.compile(r"((?:ENS[A-Z]*|[NX][MR]_)\d+)\.\d+(?:_PAR_Y)?")
_BRAINARRAY = re.compile(r"(ENS[A-Z]*\d+|[NX][MR]_\d+)(?:\.\d+)?_at")
_OWN_MAP = (
    "Pass as --id-map a table of probe and symbol, as from the array's maker, Bioconductor or BioMart. "
    "If the probes' ids are the network's names, pass --symbol-column ID_REF and no map."
)


@dataclass(frozen=True)
class IdMap:
    name: str
    symbols: dict[str, Genes]
    fetched: Sequence[Version] = ()
    kind: str = platforms.SYMBOLS
    """Some platforms have only ids, for a table of genes to rename."""
    guessed_column: str | None = None
    species: str | None = None

    def genes(self, id: str) -> Genes:
        """Look an id up as it stands, then without its Ensembl version, its KEGG organism or Brainarray's ending."""
        if found := self.symbols.get(id):
            return found
        if probe := _BRAINARRAY.fullmatch(id):
            id = probe[1]
        return self.symbols.get(_unversioned(id)) or self.symbols.get(re.sub("^[a-z]{3,4}:", "", id), ())

    def advice(self) -> str | None:
        """How to get from its ids to symbols. None if it has symbols."""
        if self.kind == platforms.TRANSCRIPTS:
            return f"{self.name} has only {self.kind}. For symbols, pass Ensembl's GTF as --id-map in its place."
        if self.kind in platforms.GENE_IDS:
            return f"{self.name} has only {self.kind}. For symbols, add {table_to_add(self.species)}."
        return None

    def mismatch(self, ids: Iterable[str], source: Source) -> InputError:
        return source.error(
            f"none of its ids is in the id map.\n  ids: {sample(ids)}    {self.name}: {sample(self.symbols)}",
            "Pass a map for this platform and species, with a column of these ids.",
        )


class IdMaps(NamedTuple):
    """They apply in this order."""

    ids: IdMap | None = None
    genes: GeneTable | None = None


IdMapLike: TypeAlias = "Readable | IdMap | Sequence[Readable | IdMap]"


def read_id_maps(given: "IdMapLike | None") -> IdMaps:
    """Read a map of ids, a table of genes, or one of each in any order."""
    if given is None:
        return IdMaps()
    paths = given if isinstance(given, Sequence) and not isinstance(given, str) else [given]
    maps = [path if isinstance(path, IdMap) else _either_map(read_source(path)) for path in paths]
    of_ids = [one for one in maps if isinstance(one, IdMap)]
    of_genes = [one for one in maps if isinstance(one, GeneTable)]
    for same, kind in ((of_ids, "maps of ids"), (of_genes, "tables of genes")):
        if len(same) > 1:
            remedy = "Give at most one map of ids, such as a GPL file, and one of gene_info and HGNC's table."
            raise InputError(f"{same[0].name} and {same[1].name} are both {kind}.", remedy)
    return IdMaps(next(iter(of_ids), None), next(iter(of_genes), None))


def read_id_map(path: Readable) -> IdMap:
    """Read a GEO platform annotation, GTF or GFF3, or any table with columns of ids and one of symbols."""
    return _id_map(read_source(path))


def platform_maps(source: Source, given: IdMaps) -> IdMaps:
    """Add what get:GSEn brings along: its platform and, if that has only ids, the species' table of genes."""
    if given.ids:
        return given._replace(ids=_with_species(given.ids, source))
    if not is_named(source.name):
        return given
    from signcore.get.named import get, platform_of

    if not (platform := platform_of(source.name)):
        return given
    get(platform)
    if not platform.startswith("GPL"):  # Read counts are by Entrez id, and need only a table of genes.
        return IdMaps(None, given.genes or gene_table(read_source(GET + platform)))
    ids = _with_species(read_id_map(GET + platform), source)
    if given.genes or ids.kind not in platforms.GENE_IDS or not (name := genes_name(ids.species)):
        return IdMaps(ids, given.genes)
    try:
        return IdMaps(ids, gene_table(read_source(name)))
    except InputError as error:
        cause = f"its platform has only {ids.kind}, and {name}, which names them, cannot be had.\n  {error}"
        remedy = f"Or pass a copy of NCBI's gene_info as --id-map. To keep the ids, pass --id-map {ids.name}."
        raise source.error(cause, remedy) from None


def platform_advice(platform: Readable, series: Readable) -> str | None:
    """What a series needs beside its platform's file, if anything."""
    try:
        ids = read_id_map(platform)
    except InputError as error:
        return str(error)
    return ids.advice() and _with_species(ids, read_source(series)).advice()


def _with_species(ids: IdMap, series: Source) -> IdMap:
    """The platform's own species counts: a monkey may be measured on a human array."""
    return ids if ids.species else replace(ids, species=species_of(series.lines))


def _either_map(source: Source) -> IdMap | GeneTable:
    return gene_table(source) or _id_map(source)


def _id_map(source: Source) -> IdMap:
    if _ANNOTATION_LINE.match(next(source.content())[1]):
        return IdMap(source.name, _by_id(_annotated(source)), source.origin.fetched)
    table = Table(geo.table_part(source))
    if geo.is_geo(source) or _is_bare_platform(table):
        return _platform_map(table, source)
    return IdMap(source.name, _by_id(_tabled(table)), source.origin.fetched)


def _by_id(rows: Iterable[tuple[str, Genes]]) -> dict[str, Genes]:
    symbols: dict[str, Genes] = {}
    for id, genes in rows:
        if not (id and genes):
            continue
        spellings = (id, _unversioned(id)) if "." in id else (id,)
        for spelling in spellings:
            if (known := symbols.setdefault(spelling, genes)) != genes:
                symbols[spelling] = tuple(dict.fromkeys(known + genes))
    return symbols


def _is_bare_platform(table: Table) -> bool:
    """As GEO's button "Download full table" gives it, with no markers."""
    line, headings = table.sample[0]
    is_described = any(remark.startswith("#ID =") for remark in table.source.lines[:line])
    return headings[0] == "ID" and (is_described or not {"SPOT_ID", "GB_ACC", "GB_LIST"}.isdisjoint(headings))


def _platform_map(table: Table, source: Source) -> IdMap:
    (line, headings), *rows = table.rows()
    columns = [[cell(cells, column) for _, cells in rows] for column in range(len(headings))]
    if not (found := platforms.platform_genes(headings, columns)):
        raise source.error(platforms.why_no_genes(headings, columns), _OWN_MAP, line)
    symbols = _by_id(zip(map(from_cell, columns[0]), found.genes, strict=True))
    guessed = headings[found.column] if found.is_guess else None
    species = species_of(source.lines, [genes[0] for genes in found.genes if genes])
    return IdMap(source.name, symbols, source.origin.fetched, found.kind, guessed, species)


def _annotated(source: Source) -> Iterator[tuple[str, Genes]]:
    last, names = "", 0
    parents: dict[str, str] = {}
    for _, line in source.content():
        kind, text = "".join(line.split("\t", 3)[2:3]), line.rpartition("\t")[2]
        start = text.partition("exon_number")[0]
        if start == last:  # Most lines are further exons of the same transcript.
            continue
        last, is_gene = start, "gene" in kind
        found = {name: re.sub("^gene[:-]", "", value) for name, value in _ATTRIBUTE.findall(text)}
        if symbol := found.get("gene_name") or found.get("gene") or (found.get("Name") if is_gene else None):
            names += 1
            for name in ("gene_id", "transcript_id", "locus_tag"):
                yield found.get(name, ""), (symbol,)
            if is_gene and "ID" in found:
                yield found["ID"], (symbol,)
                parents[found["ID"]] = symbol
        elif symbol := parents.get(found.get("Parent", "")):  # In GFF3, a transcript may only point to its gene.
            yield found.get("transcript_id") or found.get("ID", ""), (symbol,)
    if not names:
        raise source.error("this annotation names no gene.", "Pass one with gene_name attributes.")


def _tabled(table: Table) -> Iterator[tuple[str, Genes]]:
    source = table.source
    header = table.header(lambda row: len(row.names) > 1 and row.find(*SYMBOL_HEADINGS) is not None)
    width = max(len(cells) for _, cells in table.sample)
    if header:
        symbol = header.find(*SYMBOL_HEADINGS) or 0
        ids = _id_columns(header, symbol)
    elif width == 2 or (width == 3 and all(_STABLE.fullmatch(text) for _, cells in table.sample for text in cells[:2])):
        header, symbol, ids = Header(0, []), width - 1, list(range(width - 1))
    else:
        remedy = "Give two columns, id and symbol, or head the symbols' column `symbol`."
        raise source.error("no column of gene symbols was found.", remedy, table.sample[0][0])
    rows = [cells for _, cells in table.rows(header.line)]
    texts = [cell(cells, symbol) for cells in rows]
    phrases = [text for text in texts if " " in text and len(split_genes(text)) == 1 and "//" not in text]
    if header.line and 2 * len(phrases) > sum(map(bool, texts)):
        cause = f"the column {header.names[symbol]} holds descriptions, not symbols."
        raise source.error(cause, "Add a column headed `symbol`.", header.line)
    genes = genes_in(texts)
    for column in ids:
        yield from zip((from_cell(cell(cells, column)) for cells in rows), genes, strict=True)


def _id_columns(header: Header, symbol: int) -> list[int]:
    """The first column beside the symbols, and any other of ids. R's row numbers count only if there is no other."""
    others = [column for column in range(len(header.names)) if column != symbol]
    named = [column for column in others if header.names[column]]
    first = named[0] if named and named[0] < max(symbol, 2) else others[0]
    # On a platform, the numbers of probes and those of genes would get mixed up.
    is_platform = key(header.names[first]) in ("id", "idref", "probeid", "probesetid")
    return [first, *(c for c in named if c != first and not is_platform and _ID_HEADING.search(key(header.names[c])))]


def _unversioned(id: str) -> str:
    return match[1] if "." in id and (match := _VERSIONED.fullmatch(id)) else id
