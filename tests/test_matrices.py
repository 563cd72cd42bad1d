import math
from dataclasses import replace

import numpy as np
import pytest

from conftest import DATA, rows_of
from signcore import InputError, Network, Notes, compare_groups, read_matrix

MATRIX = DATA / "matrix.tsv"
SERIES = """!Series_title\t"Made up"
!Sample_title\t"wt, day 1"\t"wt, day 2"\t"ko 1"\t"ko 2"
!Sample_geo_accession\t"GSM1"\t"GSM2"\t"GSM10"\t"GSM11"
!Sample_characteristics_ch1\t"genotype: wild"\t"genotype: wild"\t"genotype: mutant"\t"genotype: mutant"
!series_matrix_table_begin
"ID_REF"\t"GSM1"\t"GSM2"\t"GSM10"\t"GSM11"
"1_at"\t5.0\t5.1\t8.0\t8.2
"2_at"\t9.0\t9.2\t6.1\tnull
!series_matrix_table_end
"""
SOFT = """^DATASET = GDS0
^SUBSET = GDS0_1
!subset_description = wild
!subset_sample_id = GSM1,GSM2
!subset_type = genotype
^SUBSET = GDS0_2
!subset_description = mutant
!subset_sample_id = GSM10,GSM11
!subset_type = genotype
#GSM1 = Value for GSM1: wt, day 1; src: liver
!dataset_table_begin
ID_REF\tIDENTIFIER\tGSM1\tGSM2\tGSM10\tGSM11
1_at\tA\t100\t110\t900\t950
2_at\tB\t800\t820\t90\t-4
!dataset_table_end
"""
ANNOTATION = (
    '^Annotation\n!platform_table_begin\nID\tGene title\tGene symbol\n1_at\t"a" b\tA\n2_at\tc\tB\n!platform_table_end\n'
)


@pytest.mark.parametrize("case", ["full", "one_control", "equal_variances"])
def test_moderated_t_gives_the_figures_of_limma(case):
    """test-data/limma/figures.R made them, with limma 3.54."""
    matrix = read_matrix(MATRIX, control=["ctrl"], treatment=["drug"])
    if case == "one_control":
        matrix = replace(matrix, control=matrix.control[:, 2:])
    elif case == "equal_variances":
        noise = np.tile([-0.1, 0, 0.1], (25, 1))
        matrix = replace(matrix, control=noise, treatment=noise + np.arange(1, 26)[:, None] / 10)
    contrast = compare_groups(matrix)
    rows = [row for row in rows_of((DATA / "limma/figures.tsv").read_text()) if row["case"] == case]
    for column in ("lfc", "padj"):
        expected = [float(row[column].replace("NA", "nan")) for row in rows]
        assert getattr(contrast, column) == pytest.approx(expected, rel=1e-7, abs=0, nan_ok=True)


def test_with_gaps_the_prior_is_that_of_newer_limma():
    """The figures are pylimma 0.2's. tests/peers compares more."""
    matrix = read_matrix(MATRIX, control=["ctrl"], treatment=["drug"])
    matrix.control[0, 0] = matrix.treatment[1, :2] = math.nan
    notes = Notes()
    assert compare_groups(matrix, notes=notes).padj[:3] == pytest.approx([3.0293e-07, 3.8669e-05, 0.00044192], rel=1e-3)
    assert type(notes.facts["prior_degrees_of_freedom"]) is float  # YAML takes no number of numpy's.


@pytest.mark.parametrize(
    ("headings", "wanted", "picked"),
    [
        ("treated_1,treated_2,untreated_1,untreated_2", "treated", 2),
        ("LPS a,LPS b,no LPS a,no LPS b", "LPS", 2),
        ("serum1,serum2,serum-free1,serum-free2", "serum", 2),
        ("KO_1,KO_2,KO_rescue_1,KO_rescue_2", "ko", 2),
        ("dose_0_run7,dose_0_run8,dose_0p5_run9,dose_0p5_run10", "dose_0", 2),
        ("xresp1,xresp2,xresp3,nonresp1", "resp", 3),
    ],
)
def test_a_name_catches_neither_its_negation_nor_another_group(file, headings, wanted, picked):
    notes = Notes()
    read_matrix(file(f"id,c,{headings}\nA,5.5,6.5,7.5,5.1,6.1\n"), control=["c"], treatment=[wanted], notes=notes)
    assert notes.facts["treatment"] == headings.split(",")[:picked]


def test_two_colour_ratios(cli, file):
    series = (DATA / "cases/two_colour_series_matrix.txt").read_text()
    assert "--scale" in cli("profile", file(series), status=2).err
    declared = file('!Sample_data_processing\t"log10(Cy5/Cy3)"\n' + series)
    assert "one-sample" in cli("profile", declared).err
    assert read_matrix(declared).treatment[0, 0] == pytest.approx(2.1 * math.log2(10))
    swapped = series.replace("\t1.9", "\t-1.9").replace("\t-1.5", "\t1.5")
    assert "dye swap" in cli("profile", file(swapped), "--scale", "log2", status=2).err
    assert "--treatment alone" in cli("profile", file(series.replace("ko vs wt rep3", "heat")), status=2).err


def test_gct_with_annotations(file):
    gct = "#1.3\n2\t2\t1\t1\nid\tsize\ta\tb\ndose\tna\tlow\thigh\nA\t900.5\t5.5\t7.5\nB\t70.5\t6.5\t4.5\n"
    matrix = read_matrix(file(gct), control=["low"], treatment=["dose: high"])
    assert (matrix.genes, matrix.treatment.tolist()) == ([("A",), ("B",)], [[7.5], [4.5]])
    with pytest.raises(InputError, match="states 2 rows"):
        read_matrix(file(gct.rsplit("B", 1)[0]), control=["a"], treatment=["b"])


def test_a_family_file_has_samples_and_symbols(cli, file):
    text = (DATA / "cases/family.soft").read_text().replace("2.1", "8.1").replace("-1.6", "5.5")
    other = text[text.index("^SAMPLE") :].replace("GSM1", "GSM2").replace("ko vs wt", "ctrl").replace("8.1", "6.0")
    rows = cli("profile", file(text + other.replace("5.5", "9.5")), "--control", "ctrl", "--treatment", "GSM1").rows
    assert [row["node"] + row["sign"] for row in rows] == ["G1+", "G2-"]


def test_samplesheet_and_unlogged_intensities(cli):
    call = cli("profile", MATRIX, "--samplesheet", DATA / "samples.tsv")
    assert call.out == (DATA / "treated.tsv").read_text()
    assert "took log2" in call.err


def test_a_samplesheet_with_more_columns_needs_its_groups_named(cli, file):
    sheet = file("batch,array,agent\n" + "".join(f"1,{k}_{n},{k}\n" for k in ("ctrl", "drug") for n in (1, 2, 3)))
    assert "--group-column" in cli("profile", MATRIX, "--samplesheet", sheet, status=2).err
    flags = "--samplesheet", sheet, "--group-column", "agent"
    assert "from ctrl, drug" in cli("profile", MATRIX, *flags, status=2).err
    assert len(cli("profile", MATRIX, *flags, "--control", "ctrl", "--treatment", "drug").rows) == 11


@pytest.mark.parametrize(
    ("control", "picked"),
    [
        (["GSM1"], ["GSM1"]),
        (["GSM1,GSM2"], ["GSM1", "GSM2"]),
        (["wt, day 1", "GSM2"], ["GSM1", "GSM2"]),
        (["wt*"], ["GSM1", "GSM2"]),
        (["^wt.*2$"], ["GSM2"]),
        (["Wild"], ["GSM1", "GSM2"]),
        (["genotype: wild"], ["GSM1", "GSM2"]),
    ],
)
def test_samples_by_name_title_pattern_or_subset(file, control, picked):
    notes = Notes()
    read_matrix(file(SERIES), control=control, treatment=["ko"], notes=notes)
    assert (notes.facts["control"], notes.facts["log2_taken"]) == (picked, False)


def test_a_word_wins_over_a_part_of_one(file):
    notes = Notes()
    read_matrix(file("id,0h_a,1h_a,21h_a\nA,5.5,6.5,7.5\n"), control=["0h"], treatment=["1h"], notes=notes)
    assert notes.facts["treatment"] == ["1h_a"]


def test_a_samplesheet_takes_every_column_of_a_repeated_name(file):
    sheet = file("sample,group\nWT,control\nKO,treatment\n", "sheet")
    assert read_matrix(file("id,WT,WT,KO,KO\nA,5.5,5.6,7.5,7.7\n"), samplesheet=sheet).control.shape == (1, 2)


def test_a_series_matrix_saved_with_commas(file):
    assert read_matrix(file(SERIES.replace("\t", ",")), control=["wild"], treatment=["ko"]).control.shape == (2, 2)


def test_series_matrix_with_a_platform_annotation(cli, file):
    flags = "--control", "wild", "--treatment", "mutant", "--id-map", file(ANNOTATION, "gpl")
    assert cli("profile", file(SERIES), *flags).out == "node\tsign\nA\t+\nB\t-\n"


def test_gds_has_subsets_and_its_own_symbols(file):
    notes = Notes()
    matrix = read_matrix(file(SOFT), control=["wild"], treatment=["mutant"], notes=notes)
    assert matrix.genes == [("A",), ("B",)]
    assert matrix.control[0, 0] == pytest.approx(math.log2(100))
    assert notes.facts["values_not_positive"] == 1


def test_without_replicates_the_fold_change_decides(cli):
    call = cli("profile", MATRIX, "--control", "ctrl_1", "--treatment", "drug_1")
    assert "no replicates" in call.err
    assert {"node": "G8", "sign": "+"} in call.rows


@pytest.mark.parametrize(
    ("content", "control", "message"),
    [
        (SERIES, "liver", "no sample matches 'liver'(.|\n)*GSM1 +wt, day 1 +wild"),
        (SERIES, "GSM*", "both groups hold GSM10"),
        (SERIES.rsplit("!", 1)[0], "wt", "cut short"),
        ("gene,wt,ko\nA,0,12\nB,1500,NA\n", "wt", "line 3: the count of ko is missing"),
    ],
)
def test_what_cannot_be_compared_is_named(file, content, control, message):
    with pytest.raises(InputError, match=message):
        read_matrix(file(content), control=[control], treatment=["ko"])


@pytest.mark.parametrize(
    ("name", "control", "treatment", "shape", "logged"),
    [
        ("GDS507.soft.gz", "normal", "RCC", (22_645, 8), True),
        ("GSE20986_series_matrix.txt.gz", "huvec", "iris", (54_675, 3), False),
    ],
)
def test_public_geo_files(shared, name, control, treatment, shape, logged):
    notes = Notes()
    matrix = read_matrix(shared / "formats" / name, control=[control], treatment=[treatment], notes=notes)
    assert (matrix.control.shape, notes.facts["log2_taken"]) == (shape, logged)


def test_public_platform_annotation(shared):
    groups = {"control": ["normal"], "treatment": ["RCC"]}
    matrix = read_matrix(shared / "formats/GDS507.soft.gz", id_map=shared / "formats/GPL97.annot.gz", **groups)
    assert matrix.genes[:2] == [("PRPF8",), ("CAPNS1",)]


def test_another_measure_can_be_named_in_full():
    notes, path = Notes(), DATA / "cases/samples/maxquant_groups.tsv"
    control, treatment = ([f"iBAQ {group}_1,iBAQ {group}_2"] for group in ("ctrl", "drug"))
    read_matrix(path, control=control, treatment=treatment, notes=notes)
    assert notes.facts["treatment"] == ["iBAQ drug_1", "iBAQ drug_2"]
    with pytest.raises(InputError, match="different measures"):
        read_matrix(path, control=["Peptides ctrl_1"], treatment=treatment)


def test_a_sample_may_be_named_like_a_measure(file):
    notes, path = Notes(), file("id,wt_SD_1,wt_SD_2,wt_HF_1,wt_HF_2,ko_1\nA,5.5,6.5,7.5,5.1,6.1\n")
    read_matrix(path, control=["wt"], treatment=["ko"], notes=notes)
    assert len(notes.facts["control"]) == 4


@pytest.mark.parametrize("last", ["ko_FLAG", "ko_hep_valproate", "ko_recall", "ko_early_detection"])
def test_a_sample_may_be_named_like_a_column_of_flags(file, last):
    beside = "ko_1 Detection Pval\tko_1.flag\tko_1 ABS_CALL\tko_1.BEAD_STDERR\tko -log10 p.value"
    rows = (
        f"G{n}\t{n + 5.1}\t{n + 5.2}\t{n + 6.3}\t{n + 6.4}\t{n / 30}\t{n % 2 * -50}\t1\t{n}.5\t{n}.7\n"
        for n in range(20)
    )
    path = file(f"gene\twt_1\twt_2\tko_1\t{last}\t{beside}\n" + "".join(rows))
    assert read_matrix(path, control=["wt"], treatment=["ko"]).samples == ["wt_1", "wt_2", "ko_1", last]


def test_the_symbols_of_a_gct_may_be_its_descriptions(file):
    gct = file("#1.2\n2\t2\nName\tDescription\twt\tko\nENSG01\tMYC\t5.1\t7.2\nENSG02\tJUN\t8.1\t6.2\n")
    network = Network.from_edges([("JUN", "MYC", 1)])
    assert read_matrix(gct, control="wt", treatment="ko", network=network).genes == [("MYC",), ("JUN",)]
