"""The species of a GEO file, and its table of genes."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import takewhile

from signcore.found import GET

_KNOWN = {
    "human": r"9606|Homo sapiens|ENSG",
    "mouse": r"10090|Mus musculus.*|ENSMUSG",
    "rat": r"10116|Rattus norvegicus|ENSRNOG",
    "yeast": r"4932|559292|Saccharomyces cerevisiae.*",
    "ecoli": r"562|83333|511145|Escherichia coli( K-12| str\. K-12.*)?",
}
_FIELDS = ("platform_organism", "platform_taxid", "sample_organism", "sample_taxid")
_ENSEMBL_PREFIX = re.compile(r"ENS[A-Z]*G(?=\d{11})")


def species_of(lines: Iterable[str], genes: Sequence[str] = ()) -> str | None:
    """By Ensembl's prefix, else by the first kind of line that names just one. A known one is named as for `get`."""
    prefixes = Counter(match[0] for gene in genes if (match := _ENSEMBL_PREFIX.match(gene)))
    prefix = next((prefix for prefix, count in prefixes.items() if 2 * count > len(genes)), None)
    if prefix and _short(prefix) in _KNOWN:
        return _short(prefix)
    above = [line for line in takewhile(lambda line: "_table_begin" not in line, lines) if line.startswith("!")]
    said = [re.split(r"\t| = ", line) for line in above]
    for field in _FIELDS:
        named = {_short(text.strip('" ')) for name, *texts in said if field in name.lower() for text in texts} - {""}
        if len(named) == 1 and not (prefix and named <= _KNOWN.keys()):
            return named.pop()
    return prefix and f"the species of {prefix}"


def genes_name(species: str | None) -> str | None:
    return f"{GET}genes-{species}" if species in _KNOWN else None


def table_to_add(species: str | None) -> str:
    if name := genes_name(species):
        return f"--id-map {name}"
    if species is None:
        return f"the species' table of genes, such as --id-map {GET}genes-human"
    whose = f"taxon {species}" if species.isdecimal() else species
    return f"as --id-map NCBI's gene_info file for {whose}, from ftp.ncbi.nlm.nih.gov/gene/DATA/GENE_INFO"


def _short(species: str) -> str:
    return next((name for name, pattern in _KNOWN.items() if re.fullmatch(pattern, species)), species)
