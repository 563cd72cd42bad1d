"""Columns of gene symbols, whose cells may name several genes or none."""

import re
from collections.abc import Container, Sequence
from typing import TypeAlias

from signcore.read.text.names import from_cell

Genes: TypeAlias = tuple[str, ...]
"""What a probe measures: no gene, one, or several."""

SYMBOL_HEADINGS = """genesymbol symbol genesymbols genesym hgncsymbol mgisymbol officialsymbol approvedsymbol
    externalgenename extgene geneshortname genenames genename featurename geneassignment identifier""".split()
NO_GENE = {"", "---", "--", "-", ".", "--Control", "#N/A", "N/A", "<NA>", "NULL", "NaN", "nan", "None"}
_SYMBOL = re.compile(r"\d*[^\W\d_][\w.@/()-]+")


def genes_in(cells: Sequence[str], whole_names: Container[str] = ()) -> list[Genes]:
    """Read a column of symbols. One `NA` in it is a name; several are R's mark for a missing value."""
    missing = NO_GENE | {"NA"} if cells.count("NA") > 1 else NO_GENE

    def genes(text: str) -> Genes:
        if text in missing:
            return ()
        return (text,) if text in whole_names else split_genes(text)

    return list(map(genes, cells))


def split_genes(text: str) -> Genes:
    """Split a list of genes. Names such as PIP1;2 and 2',3'-cAMP stay whole."""
    if text.isalnum():
        return (text,)
    if "//" in text:
        # In Affymetrix's gene_assignment, each entry is `accession // symbol // title ...`.
        entries = (entry.split(" // ") for entry in text.split("///"))
        symbols = (fields[1] if len(fields) > 1 else fields[0] for fields in entries)
        return tuple(dict.fromkeys(symbol for symbol in map(str.strip, symbols) if symbol not in NO_GENE))
    parts = [part.strip() for part in re.split("[;,]", text.rstrip(";"))]
    if len(parts) > 1 and (all(map(_SYMBOL.fullmatch, parts)) or all(map(str.isdecimal, parts))):
        return tuple(dict.fromkeys(parts))
    return (from_cell(text),)
