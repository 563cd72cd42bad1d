"""Result tables and log ratios, through `signcore profile`."""

import datetime
from pathlib import Path

import openpyxl
import pytest
import yaml

from conftest import DATA
from signcore import Contrast, Notes, threshold

TREATED = (DATA / "treated.tsv").read_text()
UP_DOWN = "node\tsign\nA\t+\nB\t-\n"
TABLES = {
    "write.table": "baseMean\tlog2FoldChange\tlfcSE\tpvalue\tpadj\nA\t9\t2\t1\t0\t0.01\nB\t9\t-1\t1\t0\t0.05\n"
    "C\t9\t3\t1\t0.001\tNA\n",
    "raw p comes first": "ID,P.Value,logFC,adj.P.Val\nA,0,2,0.01\nB,0,-2,1e-9\nC,0.001,2,0.2\n",
    "row numbers": '"","gene","logFC","FDR"\n"1","A",2,0\n"2","B",-2,0\n"3","C",0.9,0\n',
    "ids last, unnamed": "padj,log2FoldChange,\n0.01,2.5,A\n0.01,-2.5,B\n",
    "German Excel": "Ergebnisse vom Mai\n\nGENE;LOG2FC;PADJ\nA;1,5;1,2E-05\n;;\nB;\u22122,25;< 0,001\nC;0,5;0,01\n",
    "commas beside exponents": "gene\tlogFC\tFDR\nA\t1,5\t1.52e-07\nB\t-1,5\t0,01\n",
    "a row of units": "gene\tnote\tlogFC\tFDR\n-\t\t-\t-\nA\tx\t1.5\t0.01\nB\ty\t-1.5\t0.01\n",
    "cuffdiff": "test_id\tgene\tlog2(fold_change)\tp_value\tq_value\nX1\tA\tinf\t0\t0\nX2\tB\t-inf\t0\t0\n",
    "seurat": ",p_val,avg_log2FC,pct.1,p_val_adj\nA,0,2,0.5,0\nB,0,-2,0.5,0\nC,0,2,0.5,1\n",
    "geo2r": "ID\tadj.P.Val\tlogFC\tGene.symbol\n1_at\t0\t2\tA\n2_at\t0\t-2\tB\n3_at\t0\t2\t\n4_at\t0\t2\tC///D\n",
    "missing symbols": "id,logFC,FDR,SYMBOL\n1,2,0,A\n2,-2,0,B\n3,2,0,NA\n4,2,0,NA\n",
    "three bare columns": "A 2 0.01\nB -2 0.01\nC 2 0.5\n",
    "log ratios": "ORF\tsnf2\nA\t1.2\nB\t-3\nC\t0.1\n",
    "bare log ratios": "A,1.2\nB,-3\nC,\n",
    "blank p under a short header": "baseMean\tlog2FoldChange\tpadj\nA\t9\t2\t0\nB\t9\t-2\t0\n" + "C\t9\t3\t\n" * 3,
    "settings above": "Comparison\tKO vs WT\nFDR cutoff\t0.05\n\ngene\tlogFC\tFDR\nA\t2\t0.01\nB\t-2\t0.01\n",
    "scanpy": "group,names,scores,logfoldchanges,pvals,pvals_adj\n0,A,5,2,0,0\n0,B,-5,-2,0,0\n",
    "edger's genes": ",genes,logFC,logCPM,PValue,FDR\n17,A,2,3,0,0\n4,B,-2,3,0,0\n",
    "a direction beside": "gene\tlog2FC\tdirection\nA\t2\tup\nB\t-2\tdown\nC\t0.2\tup\n",
    "flags beside": "gene,abs(log2FC),log2FC,FDR<0.05,BH.adj\nA,2,2,1,0\nB,2,-2,1,0\nC,2,2,0,0.9\n",
    "large ratios": "A\t4.2\nB\t-5.1\n",
    "whole ratios": "A\t2\nB\t-1\nC\t0\n",
    "a profile already": "A = +\nB = -\n",
}


@pytest.mark.parametrize("kind", TABLES)
def test_every_table_gives_the_same_profile(cli, file, kind):
    assert cli("profile", file(TABLES[kind])).out == UP_DOWN


@pytest.mark.parametrize(
    "arguments",
    [
        ["deseq2.csv"],
        ["galaxy_deseq2.tabular"],
        ["galaxy_limma.tabular"],
        ["galaxy_edger.tabular", "--id-map", DATA / "id_map.tsv"],
        ["ratios.tsv", "--lfc-column", "late"],
        ["deseq2.csv", "--id-column", 1, "--lfc-column", 3, "--padj-column", "PVALUE"],
    ],
)
def test_the_test_data_agree(cli, arguments):
    assert cli("profile", DATA / arguments[0], *arguments[1:]).out == TREATED


def test_the_columns_used_are_named(cli):
    call = cli("profile", DATA / "galaxy_limma.tabular", "--summary", "s.yaml", "--network", DATA / "network.sif")
    assert "ids from SYMBOL, log2 fold change from logFC, p from adj.P.Val" in call.err
    entry = yaml.safe_load(Path("s.yaml").read_text())["profiles"]["galaxy_limma"]
    assert (entry["rows"], entry["up"], entry["down"], entry["in_network"]) == (15, 7, 4, 10)


def test_raw_p_is_used_with_a_warning(cli, file):
    call = cli("profile", file("gene,logFC,PValue\nA,2,0.01\nB,-2,0.01\nC,2,0.2\n"))
    assert call.out == UP_DOWN
    assert "the raw PValue is used" in call.err


@pytest.mark.parametrize("values", [("4", "0.25", "1.5"), ("4", "-4", "-1.5")])
def test_linear_fold_changes_need_a_word(cli, file, values):
    path = file("gene,Fold Change,FDR\nA,{},0\nB,{},0\nC,{},0\n".format(*values))
    assert "--scale" in cli("profile", path, status=2).err
    assert cli("profile", path, "--scale", "linear").out == UP_DOWN


def test_a_wide_table_gives_a_profile_for_each_column(cli, file):
    assert "--outdir" in cli("profile", DATA / "ratios.tsv", status=2).err
    cli("profile", DATA / "ratios.tsv", "--outdir", "wide")
    assert Path("wide/late.tsv").read_text() == TREATED
    cli("profile", file("gene,x_logFC,../y_logFC,../y_FDR,x_FDR\nA,2,2,1,0\nB,-2,-2,0,0\n"), "--outdir", "two")
    assert {path.name: path.read_text() for path in Path("two").iterdir()} == {
        "x.tsv": UP_DOWN,
        "_._y.tsv": "node\tsign\nB\t-\n",
    }


@pytest.mark.parametrize("headings", ["logFC,FDR,logFC,FDR", "heat_logFC,heat_FDR,cold_logFC,cold_PValue"])
def test_a_contrast_never_takes_the_p_values_of_another(cli, file, headings):
    table = file(f"gene,{headings}\nA,2,0.01,2,0.9\nB,2,0.9,-2,0.0001\n")
    assert cli("profile", table, "--lfc-column", 4).out == "node\tsign\nB\t-\n"


def test_a_short_header_is_seen_with_no_p_at_all(cli, file):
    assert cli("profile", file("baseMean\tlog2FoldChange\tlfcSE\tpadj\nA\t10\t-2\t0.01\t\n")).rows == []


def test_workbook(cli):
    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    sheet = book.create_sheet("results")
    for row in (["Table S1"], [], ["gene", "logFC", "FDR"], ["007", 2, 0.01], [datetime.date(2026, 3, 1), -2, 0]):
        sheet.append(row)
    book.save("one.dat")
    call = cli("profile", "one.dat")
    assert call.out == "node\tsign\n007\t+\n1-Mar\t-\n"
    assert "into dates (1-Mar)" in call.err
    book.copy_worksheet(sheet)
    book.save("two.dat")
    assert "several sheets" in cli("profile", "two.dat", status=2).err
    assert cli("profile", "two.dat", "--sheet", "results").out == call.out


def test_names_survive(cli, file):
    table = file("gene,logFC,FDR\nNA,2,0\n007,2,0\nNKX2-1,2,0\n1e5,2,0\n")
    assert [row["node"] for row in cli("profile", table).rows] == ["007", "1e5", "NA", "NKX2-1"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("gene,logFC,FDR\nA,2,0\nB,high,0\n", "line 3: 'high' in column logFC is not a number"),
        ("gene\tlogFC\tFDR\nA\t2.5\t0\nB\t1,234\t0\n", "line 3: '1,234' in column logFC is an ambiguous number"),
        ("gene,logFC,FDR\nA,2,0\nB,2,7.5\n", "line 3: 7.5 in FDR is not a p-value"),
        ("gene,logFC,FDR\nA,2,0\nB,2,0\nC,2,5,0,01\n", "line 4: this row has 5 cells"),
        ("gene,logFC,FDR\nA,2,0\nB,-2", "line 3: this row ends before FDR"),
        ("gene,t,FDR\nA,2,0\n", "no column of log2 fold changes"),
        ("gene,logFC,FDR\n,2.5,0\n,2.5,0\n", "names no gene"),
        ("gene,s1,s2\nA,10,0\nB,250,31\n", "read counts, so two groups"),
        ("gene,s1,s2\nA,7.5,8.1\nB,11.2,9.9\n", "--control and --treatment"),
        ("gene\tlogFC\nA\t-2\t4\nB\t-3\t8\n", "line 2: this row has 3 cells"),
        ("gene\tFold Change (KO/WT)\nA\t0.25\nB\t2\n", "--scale"),
        ("A\t0.25\nB\t2\n", "--scale"),
        ("gene,logFC,FDR\nA,,0.01\n", "holds no values"),
        ("just some words\nand more\n", "no rows of numbers"),
    ],
)
def test_what_cannot_be_read_is_named(cli, file, content, message):
    assert message in cli("profile", file(content), status=2).err


def test_a_map_that_fits_no_id_is_an_error(cli):
    error = cli("profile", DATA / "deseq2.csv", "--id-map", DATA / "id_map.tsv", status=2).err
    assert "none of its ids is in the id map" in error


PROBES = Contrast(
    "p", [("A",), ("A",), ("A",), ("A",), ("B", "C"), ()], [1, 1.5, -3, -9, 2, 2], [0.001, 0.02, 0.01, 0.9, 0, 0]
)


@pytest.mark.parametrize(
    ("rule", "signs"),
    [
        ({}, {}),
        ({"multi_gene": "first"}, {"B": 1}),
        ({"multi_gene": "all"}, {"B": 1, "C": 1}),
        ({"disagree": "majority"}, {"A": 1}),
        ({"disagree": "lowest-p"}, {"A": 1}),
        ({"disagree": "largest-change"}, {"A": -1}),
    ],
)
def test_rules_for_probes(rule, signs):
    notes = Notes()
    assert threshold(PROBES, notes=notes, **rule).signs == signs
    counted = "passing_rows_without_gene", "passing_rows_of_several_genes", "genes_with_disagreeing_rows"
    assert [notes.facts[fact] for fact in counted] == [1, 1, 1]


def test_no_change_has_no_sign_even_without_a_threshold():
    assert threshold(Contrast("p", [("A",)], [0.0]), min_lfc=0).signs == {}


def test_sweep(cli):
    rows = cli("profile", DATA / "deseq2.csv", "--sweep", "--network", DATA / "network.sif").rows
    counts = {(row["min_lfc"], row["max_padj"]): (row["up"], row["down"], row["in_network"]) for row in rows}
    assert (counts["1", "0.05"], counts["2", "0.05"]) == (("7", "4", "10"), ("3", "1", "3"))


def test_nothing_passing_is_valid_with_a_warning(cli):
    assert "no gene passed" in cli("profile", DATA / "deseq2.csv", "--min-lfc", 9, "-o", "none.tsv").err
    assert "no gene is observed" in cli("check", DATA / "network.sif", "none.tsv").err


@pytest.mark.parametrize("lfc", [0, 1])
def test_the_public_human_profiles_are_reproduced(cli, shared, lfc):
    human = shared / "human"
    assert cli("profile", human / "geo2r_GSE15852.tsv", "--min-lfc", lfc).out == (
        (human / f"gse15852_lfc{lfc}.tsv").read_text()
    )
    airway = human / "deseq2_writecsv_airway.csv", "--id-map", human / "ensembl_to_symbol.csv"
    assert cli("profile", *airway, "--min-lfc", lfc).out == (human / f"airway_lfc{lfc}.tsv").read_text()


@pytest.mark.parametrize(
    ("name", "lfc", "padj"),
    [("deseq2_galaxy.tabular", 2, 6), ("deseq2_writetable.txt", 2, 6), ("nfcore_deseq2.results.tsv", 2, 6)],
)
def test_public_deseq2_tables(cli, shared, name, lfc, padj):
    rows = [line.split("\t") for line in (shared / "formats" / name).read_text().splitlines()]
    tested = [row for row in rows if len(row) == 7 and row[padj] not in ("NA", "padj")]
    passing = {row[0] for row in tested if float(row[padj]) <= 0.05 and abs(float(row[lfc])) >= 1}
    assert {row["node"] for row in cli("profile", shared / "formats" / name).rows} == passing != set()


def test_public_limma_table_has_one_gene(cli, shared):
    assert cli("profile", shared / "formats/limma_KOvsWT.csv").out == "node\tsign\nRHBDL2\t-\n"
