"""Read counts: their test, the files that they come in, and what must not pass for them."""

import gzip
import shlex
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import hosts
import signcore
from conftest import DATA
from signcore import InputError, Notes, compare_groups, read_matrix

ALL = pd.read_csv(DATA / "counts.tsv", sep="\t", index_col=0)
COUNTS = ALL.iloc[:, [0, 1, 2, 13, 14, 15]]
GROUPS = "--control", "ctrl", "--treatment", "drug"
UNASSIGNED = 10**7


def compared(data, **keywords):
    return compare_groups(read_matrix(data, control="ctrl", treatment="drug", **keywords))


@pytest.fixture(scope="module")
def plain():
    return compared(COUNTS)


def assert_same(contrast, other):
    assert (contrast.genes, contrast.statistic) == (other.genes, pytest.approx(other.statistic))


@pytest.mark.parametrize(
    ("case", "columns", "blocks"),
    [
        ("large", range(25), None),
        ("small", [0, 1, 13], None),
        ("pairs", [0, 1, 2, 13, 14, 15], "abcabc"),
        ("uneven", [0, 1, 2, 3, 4, 13, 14, 15, 16], "aaabcabbd"),
    ],
)
def test_the_figures_are_those_of_voom(case, columns, blocks):
    """test-data/limma/voom.R made them, with edgeR 3.40 and limma 3.54."""
    matrix = read_matrix(ALL.iloc[:, list(columns)], control="ctrl", treatment="drug")
    contrast = compare_groups(replace(matrix, blocks=blocks and list(blocks)))
    expected = pd.read_csv(DATA / "limma/voom.tsv", sep="\t").query("case == @case")
    assert contrast.genes == [(gene,) for gene in expected["gene"]]
    assert contrast.statistic == pytest.approx(list(expected["t"]), rel=1e-5)
    assert contrast.padj == pytest.approx(list(expected["padj"]), rel=1e-4, abs=0)  # At 1e-28, p magnifies t's error.


@pytest.mark.parametrize("name", ["airway", "mammary", "pasilla", "thapsigargin"])
def test_public_counts_give_the_results_of_r(shared, name):
    counts, sheet, result = (shared / f"counts/{name}_{end}" for end in ("counts.tsv.gz", "samples.tsv", "voom.tsv.gz"))
    pair_by = "block" if "block" in sheet.read_text() else None
    contrast = compare_groups(read_matrix(counts, samplesheet=sheet, treatment="treated", pair_by=pair_by))
    expected = pd.read_csv(result, sep="\t")
    np.testing.assert_allclose(contrast.statistic, expected["stat"], rtol=1e-5)
    np.testing.assert_allclose(contrast.padj, expected["padj"], rtol=1e-5)


def test_the_message_the_summary_and_the_page_name_the_test(cli, tmp_path, plain):
    said = cli(
        "run",
        DATA / "network.sif",
        DATA / "counts.tsv",
        "--control",
        "ctrl_1,ctrl_2,ctrl_3",
        "--treatment",
        "drug_1,drug_2,drug_3",
        "--outdir",
        "out",
    ).err
    filtered = len(ALL) - len(plain.genes)
    assert f"without {filtered} faint ones, normalised by TMM" in said
    assert "test: limma-voom\n    normalised: TMM" in (tmp_path / "out/counts/summary.yaml").read_text()
    assert f"{filtered} with too few reads were filtered out" in (tmp_path / "out/counts/report.html").read_text()


def feature_counts(counts):
    paths = counts.add_prefix("/runs/ctrl_vs_drug/").add_suffix(".sorted.bam").rename_axis("Geneid")
    for place, (name, text) in enumerate({"Chr": "1;1", "Start": "5;90", "End": "70;99", "Strand": "+;+"}.items()):
        paths.insert(place, name, text)
    paths.insert(4, "Length", range(500, 500 + len(paths)))
    return '# Program:featureCounts v2.0.1; Command:"featureCounts" "-a"\n' + paths.to_csv(sep="\t")


def with_rows(counts, *names):
    return pd.concat([counts, pd.DataFrame(UNASSIGNED, names, counts.columns)]).rename_axis("gene")


@pytest.mark.parametrize(
    "text",
    [
        feature_counts(COUNTS),
        with_rows(COUNTS, "__no_feature", "__ambiguous").to_csv(),
        with_rows(COUNTS, "N_unmapped", "N_noFeature").to_csv(),
        COUNTS.set_index([COUNTS.index.str.replace("G", "ENSG0"), COUNTS.index])
        .rename_axis(["gene_id", "gene_name"])
        .to_csv(sep="\t"),
    ],
    ids=["featureCounts", "HTSeq", "STAR", "nf-core"],
)
def test_a_table_is_read_as_it_comes(file, plain, text):
    assert_same(compared(file(text)), plain)


def star(counts):
    rows = [("N_unmapped", *[UNASSIGNED] * 3), *((gene, n + 7, 1, n) for gene, n in counts.items())]
    return "".join("\t".join(map(str, row)) + "\n" for row in rows)


def quantified(heading):
    return lambda counts: pd.DataFrame({"Length": 900, "TPM": 1.5, heading: counts}).to_csv(sep="\t")


@pytest.mark.parametrize(
    "write",
    [
        lambda counts: feature_counts(counts.to_frame()),
        lambda counts: counts.rename_axis("Geneid").rename("HISAT2 on data 4").to_csv(sep="\t"),
        lambda counts: with_rows(counts.to_frame(), "__no_feature").to_csv(sep="\t", header=False),
        star,
        quantified("NumReads"),
        quantified("expected_count"),
    ],
    ids=["featureCounts", "Galaxy", "HTSeq", "STAR", "Salmon", "RSEM"],
)
def test_a_folder_has_a_file_for_each_sample(tmp_path, plain, write):
    for name, counts in COUNTS.items():
        path = tmp_path / name.replace("_", "/rep") / "counts.txt"
        path.parent.mkdir(parents=True)
        path.write_text(write(counts.iloc[::-1] if name == "drug_2" else counts))
    assert_same(compared(tmp_path), plain)
    path.write_text(write(counts.iloc[:-9]))
    with pytest.raises(InputError, match="its genes are not those of"):
        compared(tmp_path)


def test_estimated_counts_are_counts_and_transcripts_are_summed(plain):
    halves = pd.concat([(COUNTS / 2).rename(lambda gene, n=n: f"ENST{n}{gene[1:]}") for n in (1, 2)])
    assert_same(compared(halves, id_map={name: f"G{name[5:]}" for name in halves.index}), plain)


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        (COUNTS.add_suffix(" normalised counts"), "normalised or scaled"),
        ((COUNTS / COUNTS.sum() * 1e6).round(), "TPM or CPM"),
        ((COUNTS * (COUNTS > 3) * 91.37 * np.pi).round(3), "normalised or scaled"),
    ],
)
def test_what_may_be_normalised_needs_a_choice(values, cause):
    with pytest.raises(InputError, match=cause):
        compared(values)
    assert read_matrix(values, control="ctrl", treatment="drug", counts="yes").are_counts
    assert not read_matrix(values, control="ctrl", treatment="drug", counts="no").are_counts


def test_tpm_are_no_counts():
    assert not read_matrix((COUNTS / COUNTS.sum() * 1e6).round(2), control="ctrl", treatment="drug").are_counts


@pytest.mark.parametrize(("value", "fault"), [(-4, "negative"), (np.nan, "missing")])
def test_what_is_no_count_is_refused(cli, file, value, fault):
    counts = COUNTS.astype(float)
    counts.iloc[20, 4] = value
    assert f"line 22: the count of drug_2 is {fault}" in cli("profile", file(counts.to_csv()), *GROUPS, status=2).err


def test_a_sample_with_hardly_any_reads_is_named(cli, file):
    assert (
        "drug_2 has hardly any reads"
        in cli("profile", file(COUNTS.assign(drug_2=COUNTS["drug_2"] // 200).to_csv()), *GROUPS).err
    )
    assert "drug_2 has no reads" in cli("profile", file(COUNTS.assign(drug_2=0).to_csv()), *GROUPS, status=2).err


def test_without_replicates_the_fold_change_decides(cli):
    call = cli("profile", DATA / "counts.tsv", "--control", "ctrl_1", "--treatment", "drug_1")
    assert "no replicates" in call.err
    assert [{"node": "G1", "sign": "+"} in call.rows, {"node": "G3", "sign": "-"} in call.rows] == [True, True]


ADDRESS = (
    "www.ncbi.nlm.nih.gov/geo/download/?type=rnaseq_counts&acc=GSE12345&format=file"
    "&file=GSE12345_raw_counts_{}_NCBI.tsv.gz"
)


def series(taxon):
    fields = {
        "title": [f"{group} {n}" for group in ("calm", "hot") for n in (1, 2, 3, 4)],
        "geo_accession": [f"GSM{n}" for n in range(8)],
        "characteristics_ch1": ["heat: no"] * 4 + ["heat: yes"] * 4,
        "type": ["SRA"] * 8,
        "taxid_ch1": [taxon] * 8,
    }
    lines = ["\t".join([f"!Sample_{field}", *texts]) for field, texts in fields.items()]
    header = "\t".join(["ID_REF", *fields["geo_accession"]])
    return "\n".join([*lines, "!series_matrix_table_begin", header, "!series_matrix_table_end\n"])


def ncbi_counts():
    """They lack the fourth sample of each group."""
    counts = COUNTS.set_axis([f"GSM{n}" for n in (0, 1, 2, 4, 5, 6)], axis=1).rename(lambda gene: 7 * int(gene[1:]))
    return counts.rename_axis("GeneID").to_csv(sep="\t")


@pytest.fixture
def mirror(tmp_path, monkeypatch):
    monkeypatch.setenv("SIGNCORE_MIRROR", str(tmp_path / "mirror"))
    monkeypatch.setenv("SIGNCORE_DATA", str(tmp_path / "cache"))

    def put(address, text):
        (tmp_path / "mirror" / address).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "mirror" / address).write_bytes(gzip.compress(text.encode()))

    return put


@pytest.mark.parametrize(
    ("taxon", "genome", "species"), [("9606", "GRCh38.p13", "Homo_sapiens"), ("10090", "GRCm39", "Mus_musculus")]
)
def test_an_accession_brings_counts_samples_and_symbols(cli, mirror, file, taxon, genome, species):
    mirror(hosts.SERIES, series(taxon))
    assert "NCBI seems to have no counts" in cli("profile", "get:GSE12345", status=2).err
    mirror(ADDRESS.format(genome), ncbi_counts())
    genes = "".join(f"{taxon}\t{7 * n}\tG{n}\t-\t-\t-\n" for n in range(1, 151))
    mirror(
        f"ftp.ncbi.nlm.nih.gov/gene/DATA/GENE_INFO/Mammalia/{species}.gene_info.gz",
        "#tax_id\tGeneID\tSymbol\tLocusTag\tSynonyms\tdbXrefs\n" + genes,
    )
    refusal = cli("profile", "get:GSE12345", "--control", "calm", "--treatment", "hot", status=2).err
    assert "the counts lack GSM3, GSM7" in refusal
    expected = cli("profile", file(COUNTS.to_csv()), *GROUPS).out
    assert cli(*shlex.split(refusal.splitlines()[-1])[1:]).out == expected
    cli("get", "GSE12345", "-o", "series.gz", "--annotation", "genes.gz")
    groups = "--control", "GSM0,GSM1,GSM2", "--treatment", "hot 1,hot 2,hot 3", "--id-map", "genes.gz"
    assert cli("profile", "series.gz", *groups).out == expected
    assert cli("profile", file(ncbi_counts()), "--samplesheet", file(series(taxon), "series"), *groups).out == expected


def test_a_species_without_counts_is_told_where_to_look(cli, mirror):
    mirror(hosts.SERIES, series("7227"))
    assert "only for humans and mice" in cli("get", "GSE12345", status=2).err


Z = pd.Series({"G1": 6.0, "G2": -5.0, "G3": 2.1, **{f"F{n}": np.sin(n) for n in range(60)}}, name="stat").rename_axis(
    "gene"
)


def test_a_statistic_alone_is_thresholded_as_a_z(cli, file):
    assert "--stat-column stat" in cli("profile", file(Z.to_csv()), status=2).err
    assert "--stat-column" in cli("profile", file(Z.to_csv()), "--lfc-column", "stat").err
    for path, column in ((file(Z.to_csv()), "stat"), (file(Z.to_csv(sep="\t", header=False), "list.rnk"), 2)):
        rows = cli("profile", path, "--stat-column", column, "--keep-measured").rows
        assert {row["node"]: row["sign"] for row in rows if row["sign"]} == {"G1": "+", "G2": "-"}
        assert {row["node"]: float(row["value"]) for row in rows} == pytest.approx(Z.to_dict(), abs=1e-6)
    assert signcore.analyse(DATA / "network.sif", Z, stat_column="stat").profile.signs == {"G1": 1, "G2": -1}


def test_a_named_statistic_goes_with_its_fold_change():
    table, notes = pd.DataFrame({"log2FC": Z / 4, "mine": Z, "F": Z**2}), Notes()
    (contrast,) = signcore.read_contrasts(table, stat_column="mine", notes=notes)
    assert (contrast.statistic, contrast.lfc, notes.facts["stat_column"]) == (list(Z), list(Z / 4), "mine")
    with pytest.raises(InputError, match="F does not go the way of log2FC"):
        signcore.read_contrasts(table, stat_column="F")


def test_a_table_of_transcripts_with_their_genes_is_summed(file):
    halves = pd.concat([ALL // 3, ALL - ALL // 3]).rename_axis("gene_id").reset_index()
    halves.insert(0, "tx", [f"t{number}" for number in range(len(halves))])
    groups = {"control": "ctrl", "treatment": "drug"}
    summed = read_matrix(file(halves.to_csv(index=False)), **groups)
    assert_same(compare_groups(summed), compare_groups(read_matrix(ALL, **groups)))


def test_salmons_folders_are_the_samples(tmp_path):
    for name in ("ctrl1", "ctrl2", "drug1", "drug2"):
        (tmp_path / name / "libParams").mkdir(parents=True)
        (tmp_path / name / "libParams/flenDist.txt").write_text("0\t0.5\t0.5\n")
        (tmp_path / name / "quant.sf").write_text("Name\tLength\tTPM\tNumReads\nA\t9\t0.5\t700\nB\t9\t1.5\t0\n")
    assert read_matrix(tmp_path, control="ctrl", treatment="drug").samples == ["ctrl1", "ctrl2", "drug1", "drug2"]


def test_medians_of_a_scanner_are_no_counts_and_two_measures_are_refused():
    groups = {"control": "ctrl", "treatment": "drug"}
    assert not read_matrix(ALL / 2 + 40, **groups).are_counts
    mixed = ALL.iloc[:, [0, 1, 13, 14]] * [1, 1, 0.3141, 0.3141]
    with pytest.raises(signcore.InputError, match="different measures"):
        read_matrix(mixed, **groups)


def test_a_statistic_with_no_direction_is_refused(cli, file):
    rows = "".join(f"g{number},{number / 7}\n" for number in range(60))
    assert "never negative" in cli("profile", file("gene,stat\n" + rows), "--stat-column", "stat", status=2).err


def write_samples(folder, names):
    for name, (_, counts) in zip(names, COUNTS.items(), strict=True):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(counts.to_csv(sep="\t", header=False))
    return folder


def test_links_in_a_folder_are_followed(tmp_path, plain):
    names = ["all/ctrl1/c", "all/ctrl2/c", "all/ctrl3/c", "all/drug1/c", "all/drug2/c", "else/drug3/c"]
    folder = write_samples(tmp_path, names) / "all"
    (folder / "drug3").symlink_to(tmp_path / "else/drug3")
    (folder / "drug1/loop").symlink_to(folder)
    assert_same(compared(folder), plain)
    (folder / "drug4").symlink_to(tmp_path / "gone")
    with pytest.raises(InputError, match="drug4: cannot be read"):
        compared(folder)


@pytest.mark.parametrize("again", ["ctrl_1.txt", "ctrl_latest.tsv"])
def test_a_copy_or_a_link_is_no_replicate(tmp_path, again):
    write_samples(tmp_path, [f"{name}.tsv" for name in ("ctrl_1", "ctrl_2", "ctrl_3", "drug_1", "drug_2", "drug_3")])
    if "latest" in again:
        (tmp_path / again).symlink_to(tmp_path / "ctrl_1.tsv")
    else:
        (tmp_path / again).write_text((tmp_path / "ctrl_1.tsv").read_text())
    with pytest.raises(InputError, match="seem to be one sample"):
        compared(tmp_path)


@pytest.mark.parametrize(
    "endings", [["_raw_counts", "_normalized_counts"], ["", ".normalized"], ["_normalized_counts"]]
)
def test_the_names_of_files_may_say_that_they_are_normalised(tmp_path, endings):
    for ending in endings:
        write_samples(tmp_path, [f"{name}{ending}.txt" for name in COUNTS])
    with pytest.raises(InputError, match="normalised or scaled"):
        compared(tmp_path)


@pytest.mark.parametrize("heading", ["drug_L2FC", "drug.FC.24H", "drug.SD.24H", "drug_pValAdj", "drug_adjP.Val"])
def test_a_statistic_beside_the_samples_is_none_of_them(plain, heading):
    assert_same(compared(COUNTS.assign(**{heading: np.linspace(0.001, 0.9, len(COUNTS))})), plain)


@pytest.mark.parametrize("treated", [["CPM_1", "CPM_2", "CPM_3"], ["a", "b", "c raw"]])
def test_the_name_of_a_samples_file_is_no_measure(tmp_path, plain, treated):
    folder = write_samples(tmp_path, [*(f"control/{n}.tsv" for n in "abc"), *(f"treatment/{n}.tsv" for n in treated)])
    matrix = read_matrix(folder)
    assert len(set(matrix.samples)) == 6
    assert_same(compare_groups(matrix), plain)


def test_a_sheet_of_pairs_leaves_the_groups_to_the_folders(tmp_path, file):
    folder = write_samples(tmp_path / "all", [*(f"control/c {n}" for n in "123"), *(f"treatment/t {n}" for n in "123")])
    sheet = file("sample,donor\nc 1,x\nc 2,y\nc 3,z\nt 1,z\nt 2,x\nt 3,y\n")
    assert read_matrix(folder, samplesheet=sheet, pair_by="donor").blocks == list("xyzzxy")


def test_a_flag_for_another_kind_of_file_is_said_to_be_unused(cli):
    assert "--counts is not used" in cli("profile", DATA / "deseq2.csv", "--counts", "yes").err
    assert "--stat-column is not used" in cli("profile", DATA / "counts.tsv", *GROUPS, "--stat-column", "t").err


@pytest.mark.parametrize(
    ("values", "warning"),
    [
        (np.arange(1, 13), "never negative"),
        (np.random.default_rng(0).normal(0, 0.4, 300), "If it holds log2 fold changes"),
        (np.random.default_rng(0).normal(0, 1, 300), None),
    ],
)
def test_a_statistic_that_may_be_something_else_is_doubted(file, values, warning):
    notes, rows = Notes(), "".join(f"g{number},{value}\n" for number, value in enumerate(values))
    signcore.read_contrasts(file("gene,stat\n" + rows), stat_column="stat", notes=notes)
    assert [warning in own for own in notes.warnings] == ([True] if warning else [])


def test_a_statistic_with_no_direction_is_not_advised(cli, file):
    assert "--stat-column" not in cli("profile", file("gene,test_stat,qval\na,9,0.01\nb,1,0.9\n"), status=2).err


@pytest.mark.parametrize("odd", ["GTEX-111FC-1126", "TCGA-CV-7090"])
def test_a_barcode_is_no_measure(plain, odd):
    assert_same(compared(COUNTS.rename(columns={COUNTS.columns[1]: f"ctrl {odd}"})), plain)


def test_a_sample_that_is_named_in_full_is_kept(plain):
    named = COUNTS.set_axis(["AB", "SD", "raw", "d1", "d2", "d3"], axis=1)
    sheet = pd.DataFrame({"sample": named.columns, "group": ["control"] * 3 + ["treatment"] * 3})
    assert_same(compare_groups(read_matrix(named, samplesheet=sheet)), plain)
    assert_same(compare_groups(read_matrix(named, control="AB, SD, raw", treatment="d1,d2,d3")), plain)


def test_a_stand_in_for_zero_is_zero():
    fpkm = (COUNTS * 0.0371).mask(COUNTS.stack().quantile(0.3) > COUNTS, 0)
    floored = fpkm.replace(0, 1e-10)
    fpkm.iloc[0, 0], floored.iloc[0, 0] = 0, 1e-90
    assert_same(compared(floored), compared(fpkm))


def test_a_floor_of_one_below_intensities_is_a_value():
    intensities = (COUNTS * 9371.3 + 1e5).mask(COUNTS.stack().quantile(0.3) > COUNTS, 1)
    assert read_matrix(intensities, control="ctrl", treatment="drug").control.min() == 0


def test_a_point_between_thousands_is_no_decimal_point(file):
    grouped = file(COUNTS.map(lambda count: f"{count:,}".replace(",", ".")).to_csv(sep="\t"))
    with pytest.raises(InputError, match="point between thousands"):
        compared(grouped)


def test_dexseqs_other_reads_are_no_genes(plain):
    assert_same(compared(with_rows(with_rows(COUNTS, "_empty"), "_lowaqual")), plain)


def test_a_row_with_most_of_the_reads_is_named():
    many = pd.concat([COUNTS.rename(lambda gene, n=n: f"{gene}_{n}") for n in range(1 + 1000 // len(COUNTS))])
    many.loc["unmapped"] = many.sum()
    compare_groups(read_matrix(many, control="ctrl", treatment="drug"), notes=(notes := Notes()))
    assert "unmapped has 50% of the reads" in notes.warnings[0]


def test_kallistos_estimates_are_counts_though_none_is_whole(tmp_path):
    for name, counts in COUNTS.items():
        (counts + 2.31).rename("est_counts").to_csv(tmp_path / f"{name}.tsv", sep="\t")
    assert read_matrix(tmp_path, control="ctrl", treatment="drug").are_counts


def test_the_numbers_in_stars_names_pair_nothing():
    names = [f"{group}_{number}Aligned" for group in ("ctrl", "drug") for number in "123"]
    read_matrix(COUNTS.set_axis(names, axis=1), control="ctrl", treatment="drug", notes=(notes := Notes()))
    assert notes.warnings == []
