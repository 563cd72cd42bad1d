"""Which column of a GEO platform names the genes, and the table of genes that its ids need."""

import gzip

import pytest

from hosts import SERIES, SUBMITTED, series
from signcore import InputError
from signcore.get.sources import NAMED
from signcore.read.id_maps import read_id_map
from signcore.read.platforms import platform_genes
from signcore.read.species import species_of, table_to_add
from test_get import GROUPS, put, signs  # noqa: F401

SYMBOLS = ["TP53", "MYC", "CDKN1A", "EGR1", "SOX2"]
NUMBERS = ["7157", "4609", "1026", "1958", "6657"]
ENSEMBL = [f"ENSG{number:0>11}" for number in NUMBERS]
PROBES = [f"p{n}" for n in range(5)]
GENE_INFO = b"#tax_id\tGeneID\tSymbol\tLocusTag\tSynonyms\tdbXrefs\n" + b"".join(
    b"9606\t%d\tG%d\t-\t-\t-\n" % (7 * n, n) for n in range(1, 31)
)


def each(form, values):
    return list(map(form.format, values))


def read(columns):
    columns = {"ID": PROBES, **columns}
    return platform_genes(list(columns), list(columns.values()))


def soft(columns, above=""):
    rows = "".join("\t".join(row) + "\n" for row in (columns, *zip(*columns.values(), strict=True)))
    return f"^PLATFORM = GPL7\n{above}!platform_table_begin\n{rows}!platform_table_end\n".encode()


def refseq(symbol):
    return f"NM_1 // RefSeq // Homo sapiens a (b), c ({symbol}), transcript variant 2, mRNA. // chr1 // 100 // 0"


@pytest.mark.parametrize(
    ("columns", "genes", "kind"),
    [
        ({"HUGO": SYMBOLS, "gene_id": ENSEMBL}, SYMBOLS, "symbols"),
        ({"Target": SYMBOLS[::-1], "EntrezGeneSymbol": SYMBOLS}, SYMBOLS, "symbols"),
        ({"Well": ["A1", "B2", "C3", "D4", "E5"], "Assay": SYMBOLS}, SYMBOLS, "symbols"),
        ({"SPOT_ID": list(map(refseq, SYMBOLS))}, SYMBOLS, "symbols"),
        ({"SPOT_ID": each("NM_1 // {} // a title // 1|1 A1 // 12", SYMBOLS)}, SYMBOLS, "symbols"),
        ({"DESCRIPTION": each("Homo sapiens a protein ({}), mRNA [NM_1]", SYMBOLS)}, SYMBOLS, "symbols"),
        ({"GENE_NAME": each("protein {}", NUMBERS), "GENE": NUMBERS}, NUMBERS, "Entrez ids"),
        ({"Symbol": [""] * 5, "LOCUSLINK_ID": NUMBERS}, NUMBERS, "Entrez ids"),
        ({"ID": each("{}_at", NUMBERS), "SPOT_ID": NUMBERS}, NUMBERS, "Entrez ids"),
        ({"ID": each("{}_at", ENSEMBL)}, ENSEMBL, "Ensembl ids"),
        ({"ORF": each("YAL00{}C", range(5))}, each("YAL00{}C", range(5)), "locus tags"),
    ],
)
def test_the_column_is_found_by_its_values(columns, genes, kind):
    found = read(columns)
    assert (found.genes, found.kind) == ([(gene,) for gene in genes], kind)


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ({"ID": NUMBERS, "SPOT_ID": NUMBERS}, "no names or numbers"),
        ({"ID": NUMBERS, "GENE_ID": NUMBERS}, "no names or numbers"),
        ({"GENE_ID": ["1", "2", "3", "4", "5"]}, "no names or numbers"),
        ({"ID": each("{}_at", NUMBERS), "GI": NUMBERS[::-1]}, "no names or numbers"),
        ({"Nearest gene symbol": SYMBOLS}, "no names or numbers"),
        ({"Tissue": ["liver", "brain", "heart", "lung", "skin"]}, "no names or numbers"),
        ({"GENE_NAME": each("AA12{}", NUMBERS)}, "GENE_NAME holds no symbols.*GenBank"),
        ({"GENE": each("IMAGE:{}", NUMBERS)}, "only clones"),
        ({"Title": each("homolog {} (yeast), mRNA (cDNA clone MGC:1)", NUMBERS)}, "only descriptions"),
        ({"miRNA_ID": each("hsa-miR-{}", NUMBERS), "Target Genes": SYMBOLS}, "miRNAs"),
        ({"SEQUENCE": ["ACGT" * n for n in range(5, 10)]}, "sequences"),
    ],
)
def test_what_names_no_genes_is_refused_with_its_cause(file, columns, cause):
    with pytest.raises(InputError, match=cause):
        read_id_map(file(soft({"ID": PROBES, **columns})))


@pytest.mark.parametrize(
    ("heading", "text", "genes"),
    [
        ("Symbol", "TP53 // MYC", ("TP53", "MYC")),
        ("Symbol", "TP53|MYC", ("TP53", "MYC")),
        ("gene_assignment", "AK123456 // TP53", ("TP53",)),
        ("Entrez_GENE_ID_LIST", "7157 4609", ("7157", "4609")),
        ("Ensembl", ";".join(ENSEMBL[:2]), tuple(ENSEMBL[:2])),
        ("SPOT_ID", " /// ".join(map(refseq, ["TP53", "TP53", "MYC"])), ("TP53", "MYC")),
        ("SPOT_ID", refseq("TP53") + " /// BC1 // GenBank // a homolog (yeast), mRNA. // chr1", ("TP53",)),
    ],
)
def test_a_probe_keeps_all_its_genes_and_no_others(heading, text, genes):
    assert read({"ID": ["p"], heading: [text]}).genes == [genes]


def test_controls_in_the_first_rows_do_not_decide(file):
    symbols = ["negative control"] * 3000 + SYMBOLS
    assert read_id_map(file(soft({"ID": each("p{}", range(3005)), "Symbol": symbols}))).genes("p3000") == ("TP53",)


def test_a_table_without_its_markers(file):
    assert read_id_map(file("#ID = \nID\tSPOT_ID\tDescription\n7157_at\t7157\ta b\n")).genes("7157_at") == ("7157",)


def test_a_map_of_transcripts_names_brainarrays_probes(file):
    assert read_id_map(file("ENST00000000233.4\tARF5\n")).genes("ENST00000000233_at") == ("ARF5",)


@pytest.mark.parametrize(
    ("lines", "genes", "advice"),
    [
        (['!Sample_taxid_ch1\t"9544"', '!Series_platform_taxid\t"9606"'], [], "--id-map get:genes-human"),
        (["!Platform_organism = Rattus norvegicus"], [], "--id-map get:genes-rat"),
        ([], ["ENSMUSG00000000001"], "--id-map get:genes-mouse"),
        (["!Platform_organism = Sus scrofa"], [], "as --id-map NCBI's gene_info file for Sus scrofa"),
        (['!Sample_taxid_ch1\t"9606"\t"10090"'], [], "the species' table of genes"),
    ],
)
def test_the_species_names_the_table_to_add(lines, genes, advice):
    assert table_to_add(species_of(lines, genes)).startswith(advice)


@pytest.fixture
def entrez_only(put):  # noqa: F811
    """Put a series whose platform has only numbers, and return what puts other files."""

    def write(heading="ENTREZ_GENE_ID", step=7):
        columns = {"ID": each("p{}_at", range(1, 31)), heading: [str(step * n) for n in range(1, 31)]}
        put(SUBMITTED, soft(columns))
        put(SERIES, gzip.compress(b'!Series_platform_taxid\t"9606"\n' + gzip.decompress(series())))
        return put

    return write


def test_a_series_brings_the_table_of_genes_along(cli, entrez_only):
    mirror = entrez_only()
    error = cli("profile", "get:GSE12345", *GROUPS, status=2).err
    assert "only Entrez ids, and get:genes-human" in error and "--id-map get:GPL7" in error
    kept = cli("profile", "get:GSE12345", *GROUPS, "--id-map", "get:GPL7")
    assert signs(kept) == {"7": "+", "14": "-"} and "--id-map get:genes-human" in kept.err
    mirror(NAMED["genes-human"].address, gzip.compress(GENE_INFO))
    assert signs(cli("profile", "get:GSE12345", *GROUPS)) == {"G1": "+", "G2": "-"}


def test_get_names_the_table_to_add(cli, entrez_only):
    entrez_only()
    assert "add --id-map get:genes-human" in cli("get", "GSE12345", "--annotation", "probes").err


def test_numbers_under_a_vague_heading_must_be_in_the_table_of_genes(cli, entrez_only, file):
    entrez_only("GENE_ID", step=11)
    call = cli("profile", "get:GSE12345", *GROUPS, "--id-map", file(GENE_INFO), status=2)
    assert "GENE_ID of get:GPL7 seems to hold no Entrez ids" in call.err


def test_public_platforms(shared):
    genes = {}
    for path in (shared / "geo/platforms").iterdir():
        try:
            genes[path.name.split(".")[0].removeprefix("of_")] = set(read_id_map(path).symbols.values())
        except InputError as error:
            assert "this platform" in error.cause
    expected = {"GSE186798": "St18", "GSE235070": "ISG15", "GSE243243": "ISG15", "GSE117668": "10002"}
    expected |= {"GSE117589": "ENSG00000000460", "GSE169149": "ACAN", "GSE251792": "IL10RA", "GSE114783": "9726"}
    assert all((gene,) in genes[name] for name, gene in expected.items())
    assert len(genes) >= 90 and genes.keys().isdisjoint({"GSE206793", "GSE34945", "GSE39684", "GSE49278"})
