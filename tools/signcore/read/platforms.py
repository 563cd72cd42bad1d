"""Which column of a GEO platform names the genes. Headings propose, and values from the whole column decide."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from signcore.read.symbols import NO_GENE, SYMBOL_HEADINGS, Genes, genes_in, split_genes
from signcore.read.text.table import key

SYMBOLS, TRANSCRIPTS = "symbols", "Ensembl's ids of transcripts"
ENTREZ, ENSEMBL, LOCUS_TAGS = GENE_IDS = "Entrez ids", "Ensembl ids", "locus tags"
"""The kinds that a table of genes turns into symbols."""

_MOST_JUDGED = 1000
_SYMBOL_HEADING = re.compile(r"(symbols?|sym|hugo|hgnc|genenames?)(list|v?\d+)?$|^(ilmn)?genes?$")
_ENTREZ_HEADING = re.compile(r"(entrez|locuslink|ncbigene)(gene)?(ids?)?(list)?$|^(llid|egid)$")
_OF_OTHER_GENES = re.compile(
    r"alias|synonym|previous|ortholog|homolog|targetgene|near|closest|neighbo|stream|flank|host|associated|control"
)

_ACCESSION = r"([A-NR-Z]\d{5}|[A-Z]{1,2}\d{6,}|[NX][MRP]_\d+)(\.\d+)?"
_UNIPROT = r"[OPQ]\d[A-Z\d]{3}\d|[A-NR-Z]\d([A-Z][A-Z\d]{2}\d){1,2}"
_CLONE = r"IMAGE:?\d+|[A-Z][a-z]{1,2}\.\d+|[A-Z]\d{4}[A-Z]\d\d|(RP\d+|CT[A-D])-\d+[A-Z]\d+"
_PROBE = r".*_(at|st)|ILMN_\d+|A_\d+_P\d+|rs\d+"
_SEQUENCE = r"[ACGTUN]{15,}"
_MIRNA = re.compile(r"(?i)([a-z]{3,4}-(mir|let)-?\w|MIMAT\d).*")
_NO_SYMBOL = re.compile(rf"{_ACCESSION}|{_CLONE}|{_PROBE}|{_SEQUENCE}|ENS[A-Z]*\d{{11}}.*|[\d\W]+|.*[\s|].*|.{{26,}}")
_USUAL_SYMBOL = re.compile(rf"(?!({_UNIPROT})$)[A-Za-z][A-Za-z\d-]{{1,14}}(\.\d)?|\w{{10}}Rik")
_KNOWN_TAG = re.compile(r"Y[A-P][LR]\d{3}[WC](-[A-Z])?|b\d{4}|(?i:AT[1-5CM]G\d{5})")
_ANY_TAG = re.compile(rf"{_KNOWN_TAG.pattern}|(?!LOC\d)[A-Za-z]\w{{0,12}}\d{{4}}[a-z]?")
_NUMBERS = re.compile(r"[1-9]\d{0,9}([ ,;|/]+[1-9]\d{0,9})*[,;]?")
_ENSEMBL_GENE = re.compile(r"ENS[A-Z]{0,6}G\d{11}|FBgn\d{7}|WBGene\d{8}")
_ENSEMBL_TRANSCRIPT = re.compile(r"ENS[A-Z]{0,6}T\d{11}(\.\d+)?")
_REFSEQ_ENTRY = re.compile(r"[NX][MR]_[\d.]+ // RefSeq // (.{0,500}?)(?= //|$)")
_REFSEQ_TITLE = re.compile(r" \((\S{1,30})\), [^()]{0,200}RNA\.?(?: \[[\w.]+\])?$")

_IN_PLACE_OF_GENES = {
    "it measures miRNAs": _MIRNA.pattern,
    "it measures SNPs": r"rs\d+",
    "it has only GenBank or RefSeq accessions": rf"(?i)({_ACCESSION})([ ,;].*|_at)?",
    "it has only ids of transcripts or proteins": rf"(ENS[A-Z]*[TP]\d+|{_UNIPROT})(\W.*|_at)?",
    "it has only clones or UniGene clusters": _CLONE,
    "it has only sequences or positions": rf"(?i){_SEQUENCE}|chr\w+(\W.*)?",
    "it has only descriptions": r"\S+ \S+ .*",
}


class PlatformGenes(NamedTuple):
    column: int
    genes: list[Genes]
    kind: str
    is_guess: bool = False
    """Neither the heading nor the form of the values is sure."""


class _Reading(NamedTuple):
    column: int
    read: Callable[[Sequence[str]], list[Genes]]
    kind: str = SYMBOLS
    is_guess: bool = False


def platform_genes(headings: Sequence[str], columns: Sequence[Sequence[str]]) -> PlatformGenes | None:
    """The surest reading, unless another names ten times as many probes. The first column has the probes' ids."""
    readings = list(_readings(list(map(key, headings)), columns))
    shares = [_share_named(reading, columns[reading.column]) for reading in readings]
    for (column, read, kind, is_guess), share in zip(readings, shares, strict=True):
        if 10 * share >= max(shares) and any(genes := read(columns[column])):
            return PlatformGenes(column, genes, kind, is_guess)
    return None


def why_no_genes(headings: Sequence[str], columns: Sequence[Sequence[str]]) -> str:
    """The cause for an error: what a platform has in their place."""
    # Some makers' names of probes look like accessions, so GEO's own columns of those come first.
    order = sorted(range(len(headings)), key=lambda column: not headings[column].startswith("GB_"))
    samples = [(headings[column], _values(columns[column])) for column in order]
    causes = (
        f"{cause} ({heading})"
        for cause, pattern in _IN_PLACE_OF_GENES.items()
        for heading, values in samples
        if _most(values, re.compile(pattern).fullmatch)
    )
    cause = next(causes, "no names or numbers in it are known to be those of genes")
    if promising := [heading for heading in headings if key(heading) in SYMBOL_HEADINGS]:
        return f"this platform's column {promising[0]} holds no symbols, and {cause}."
    return f"this platform has no column of gene symbols or ids: {cause}."


def _readings(keys: Sequence[str], columns: Sequence[Sequence[str]]) -> Iterator[_Reading]:
    """All that the values bear out, the surest first."""
    samples = {c: _values(columns[c]) for c, heading in enumerate(keys) if not _OF_OTHER_GENES.search(heading)}
    usual = [c for wanted in (*SYMBOL_HEADINGS, "entrezgeneid", "orf") for c in samples if keys[c] == wanted]
    for c in (*usual, *(c for c in samples if _SYMBOL_HEADING.search(keys[c]))):
        if keys[c] in ("entrezgeneid", "orf") and _most(samples[c], _numbers):
            yield _Reading(c, _each(_numbers), ENTREZ)
        elif _are_names(samples[c]):
            are_tags = keys[c] == "orf" and _most(samples[c], _ANY_TAG.fullmatch)
            yield _Reading(c, _symbols, LOCUS_TAGS if are_tags else SYMBOLS)
    for c, values in samples.items():
        if any(_assigned(text) for text in values if text[-1].isdecimal()):
            yield _Reading(c, _each(_assigned))
    for c, values in samples.items():
        if any(map(_of_refseq_entries, values)):
            yield _Reading(c, _each(_of_refseq_entries))
    for c, values in samples.items():
        if _most(values, _numbers) and (_ENTREZ_HEADING.search(keys[c]) or _is_of_brainarray(columns[c], columns[0])):
            yield _Reading(c, _each(_numbers), ENTREZ)
    for c, values in samples.items():
        if _most(values, _ENSEMBL_GENE.match):
            yield _Reading(c, _each(_ensembl_genes), ENSEMBL)
        elif _most(values, _KNOWN_TAG.fullmatch):
            yield _Reading(c, _symbols, LOCUS_TAGS)
    for c, values in samples.items():
        if keys[c] in ("geneid", "geneids", "gene") and _most(values, _numbers) and not _numbers_probes(c, columns):
            yield _Reading(c, _each(_numbers), ENTREZ, is_guess=True)
    for c, values in samples.items():
        if _look_like_symbols(values, len(columns[c])):
            yield _Reading(c, _usual_symbols, is_guess=True)
    for c, values in samples.items():
        if _most(values, _of_refseq_titles):
            yield _Reading(c, _each(_of_refseq_titles))
        elif _most(values, _ENSEMBL_TRANSCRIPT.fullmatch) and _is_of_brainarray(columns[c], columns[0]):
            yield _Reading(c, _symbols, TRANSCRIPTS)
        elif (c, len(keys)) == (1, 2) and _most(values, _MIRNA.fullmatch):  # A plain map from probes to miRNAs.
            yield _Reading(c, _symbols)


def _spread(cells: Sequence[str]) -> Sequence[str]:
    return cells[:: 1 + len(cells) // _MOST_JUDGED]


def _values(cells: Sequence[str]) -> Sequence[str]:
    """Different values from all over a column, so that a control that comes again and again counts once."""
    return _spread([text for text in dict.fromkeys(cells) if text not in NO_GENE and text not in ("NA", "n/a")])


def _most(values: Sequence[str], test: Callable[[str], object]) -> bool:
    return 2 * sum(map(bool, map(test, values))) > len(values)


def _share_named(reading: _Reading, cells: Sequence[str]) -> float:
    genes = reading.read(_spread(cells))
    return sum(map(bool, genes)) / len(genes)


def _are_names(values: Sequence[str]) -> bool:
    """For a column whose heading speaks of symbols. Makers put in an accession where they know none."""
    names = [genes[0] for genes in _symbols(values) if genes]
    symbols = [name for name in names if not _NO_SYMBOL.fullmatch(name)]
    return 4 * len(symbols) > len(names) and not _most(names, lambda name: " " in name)


def _look_like_symbols(values: Sequence[str], rows: int) -> bool:
    """Symbols begin in many ways, and many have a digit. Clones, wells and classes of probes begin in few."""
    symbols = [genes[0] for genes in _usual_symbols(values) if len(genes) == 1]
    stems = {stem[0].upper() for symbol in symbols if (stem := re.match("[A-Za-z]{3,}", symbol))}
    numbered = sum(not symbol.replace("-", "").isalpha() for symbol in symbols)
    is_varied = len(stems) >= max(4, min(rows / 10, 100), len(symbols) / 5)
    return is_varied and len(symbols) > 0.7 * len(values) and 4 * numbered > len(symbols)


def _is_of_brainarray(cells: Sequence[str], probes: Sequence[str]) -> bool:
    """It names each set of probes for its gene: 7157_at."""
    return 2 * sum(probe == f"{text}_at" for text, probe in zip(cells, probes, strict=True)) > len(probes)


def _numbers_probes(column: int, columns: Sequence[Sequence[str]]) -> bool:
    """Its numbers are the probes' own, or hardly have a gap."""
    repeats = sum(text == probe for text, probe in zip(columns[column], columns[0], strict=True))
    numbers = [text for text in set(columns[column]) if text.isdecimal()]
    span = max(map(float, numbers), default=0) - min(map(float, numbers), default=0)
    return 2 * repeats > len(columns[0]) or len(numbers) > 0.9 * span


def _each(read: Callable[[str], Genes]) -> Callable[[Sequence[str]], list[Genes]]:
    return lambda cells: list(map(read, cells))


def _symbols(cells: Sequence[str]) -> list[Genes]:
    return genes_in(list(map(_with_usual_separator, cells)))


def _with_usual_separator(text: str) -> str:
    """`A|B` and `A // B` are lists. `NM_000546 // TP53` is none."""
    if "|" not in text and " // " not in text:
        return text
    parts = [part.strip() for part in re.split(r"\|+|//+", text)]
    is_list = all(_USUAL_SYMBOL.fullmatch(part) and not _NO_SYMBOL.fullmatch(part) for part in parts)
    return "///".join(parts) if is_list else text


def _usual_symbols(cells: Sequence[str]) -> list[Genes]:
    def is_usual(name: str) -> bool:
        return bool(_USUAL_SYMBOL.fullmatch(name)) and not (_NO_SYMBOL.fullmatch(name) or _MIRNA.fullmatch(name))

    return [genes if any(map(is_usual, genes)) else () for genes in _symbols(cells)]


def _numbers(text: str) -> Genes:
    return tuple(dict.fromkeys(re.findall(r"\d+", text))) if _NUMBERS.fullmatch(text) else ()


def _ensembl_genes(text: str) -> Genes:
    return tuple(dict.fromkeys(_ENSEMBL_GENE.findall(text)))


def _assigned(text: str) -> Genes:
    """Affymetrix's `accession // symbol // title // band // Entrez id`, under any heading."""
    fields = text.partition(" /// ")[0].split(" // ")
    if len(fields) != 5:
        return ()
    _, symbol, _, _, entrez = fields
    return split_genes(text) if re.fullmatch(r"\d+|---", entrez) and not re.search("[: ]", symbol) else ()


def _of_refseq_entries(text: str) -> Genes:
    """Clariom's `NM_000546 // RefSeq // Homo sapiens tumor protein p53 (TP53), mRNA. // chr17 ...`."""
    return _of_refseq_titles("///".join(_REFSEQ_ENTRY.findall(text))) if " // RefSeq // " in text else ()


def _of_refseq_titles(text: str) -> Genes:
    found = (_REFSEQ_TITLE.search(title.strip()) for title in text.split("///"))
    return tuple(dict.fromkeys(match[1] for match in found if match))
