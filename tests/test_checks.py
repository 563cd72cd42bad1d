"""A result table's numbers must bear its reading out, and honest tables must pass."""

import re
import shlex

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from conftest import DATA
from signcore import InputError, Notes, read_contrasts, read_network, threshold


def results(seed=0, genes=600):
    rng = np.random.default_rng(seed)
    error = rng.uniform(0.05, 0.3, genes)
    lfc = np.where(rng.random(genes) < 0.4, rng.normal(0, 2, genes), 0) + rng.normal(0, error)
    p = 2 * stats.norm.sf(abs(lfc / error))
    columns = {"logFC": lfc, "pvalue": p, "padj": stats.false_discovery_control(p)}
    return pd.DataFrame(columns, pd.Index([f"G{number}" for number in range(genes)], name="gene")).sort_values("pvalue")


TABLE = results()
NOISE = np.random.default_rng(1).random(len(TABLE))
SIGNED = np.sign(TABLE["logFC"]) * 2 ** TABLE["logFC"].abs()
HONEST = {
    "shrunken": TABLE.assign(logFC=TABLE["logFC"] * np.where(TABLE["padj"] < 0.1, 1, NOISE / 100)),
    "Storey": TABLE.assign(padj=TABLE["padj"] * 0.03),
    "s-values": TABLE.assign(padj=(TABLE["pvalue"] / 2).expanding().mean()),
    "weighted": TABLE.assign(padj=(TABLE["padj"] / (0.2 + 2 * NOISE)).clip(upper=1)),
    "Bonferroni": TABLE.assign(padj=(TABLE["pvalue"] * 30_000).clip(upper=1)),
    "rounded": TABLE.round({"logFC": 1, "pvalue": 4, "padj": 2}),
    "cut by p": TABLE[TABLE["padj"] < 0.05],
    "cut by change": TABLE[TABLE["logFC"].abs() > 1],
    "only up": TABLE[TABLE["logFC"] > 0.25],
    "cut, of proteins": TABLE[TABLE["padj"] < 0.05].assign(Peptides=7),
}
HEADINGS = {"Storey": "qvalue", "s-values": "svalue", "cut, of proteins": "Q-value"}


@pytest.mark.parametrize("kind", HONEST)
def test_an_honest_table_keeps_its_adjusted_p(kind):
    whole, heading = HONEST[kind], HEADINGS.get(kind, "FDR")
    for table in (whole, *(whole.sample(rows, random_state=rows) for rows in (1, 3, 8, 25))):
        [contrast] = read_contrasts(table.rename(columns={"padj": heading}), notes=Notes())
        assert list(contrast.padj) == pytest.approx(list(table["padj"]))


@pytest.mark.parametrize(
    ("others", "right"),
    [
        ({"Q-value": NOISE / 100}, "pvalue"),
        ({"FDR": NOISE}, "pvalue"),
        ({"PG.Qvalue": NOISE / 100, "Protein Probability": 1 - NOISE / 100, "PEP": NOISE}, "pvalue"),
        ({"Global.Q.Value": NOISE / 100, "adj.P.Val": TABLE["padj"]}, "padj"),
        ({"Q-value": NOISE, "adj.P.Val": TABLE["padj"]}, "padj"),
        ({"FDR": (TABLE["padj"] < 0.05).astype(int)}, "pvalue"),
        ({"passes FDR": TABLE["padj"] < 0.05}, "pvalue"),
    ],
)
def test_what_is_no_p_of_this_test_gives_way(others, right):
    [contrast] = read_contrasts(TABLE.drop(columns="padj").assign(**others), notes=Notes())
    assert list(contrast.padj) == pytest.approx(list(TABLE[right]))


def test_an_identifications_q_value_is_no_test_even_if_alone():
    notes = Notes()
    [contrast] = read_contrasts(TABLE[["logFC"]].assign(**{"Peptides": 3, "Q-value": NOISE / 100}), notes=notes)
    assert contrast.padj is None and "identification" in notes.warnings[0]


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (TABLE.assign(pvalue=TABLE["padj"], padj=TABLE["pvalue"]), "padj, pvalue. They are not"),
        (TABLE[["logFC"]].assign(pvalue=1 - TABLE["pvalue"]), "pvalue rises as logFC grows"),
        (TABLE[["logFC"]].assign(FDR=(TABLE["padj"] < 0.05).astype(int)), "FDR seems to say"),
        (TABLE[["logFC"]].assign(Significant=np.where(TABLE["padj"] < 0.05, "+", "")), "Significant seems to say"),
        (TABLE.assign(logFC=SIGNED), "lie at 1"),
        (TABLE.assign(logFC=2 ** TABLE["logFC"]), "lie at 1"),
        (TABLE.assign(logFC=1000 * NOISE), "too large"),
        (SIGNED.to_frame("drug"), "--scale linear"),
        ((100 * TABLE["logFC"]).to_frame("drug"), "too large"),
    ],
)
def test_numbers_that_refute_every_reading_stop_it(table, cause):
    with pytest.raises(InputError, match=cause):
        read_contrasts(table)


@pytest.mark.parametrize("heading", ["z-score", "KO_zscore", "Cohen's d", "effect size", "dCt", "log odds ratio", "%"])
def test_other_measures_are_no_log_ratios(file, heading):
    with pytest.raises(InputError, match="no column of log2 fold changes"):
        read_contrasts(file(f"gene,{heading}\nA,2.5\nB,-2.5\nC,0.2\n"))


@pytest.mark.parametrize(
    "heading", ["TGF-beta", "STAT3 KO", "5% O2", "delta_fur", "rho mutant", "del_yieP", "perchlorate"]
)
def test_conditions_may_sound_like_other_measures(file, heading):
    assert list(read_contrasts(file(f"gene,{heading}\nA,2.5\nB,-2.5\nC,0.2\n"))[0].lfc) == [2.5, -2.5, 0.2]


@pytest.mark.parametrize(
    ("heading", "up", "down"),
    [
        ("ΔΔCt", -2, 1),
        ("delta delta Cq", -2, 1),
        ("KO-ddCt", -2, 1),
        ("-ddCt", 2, -1),
        ("2^-ΔΔCt", 4, 0.5),
        ("Fold change (2^(-ddCt))", 4, 0.5),
        ("log2(2^-ddCt)", 2, -1),
        ("Change (%)", 300, -50),
        ("percent_change", 300, -50),
        ("% of control", 400, 50),
        ("lg2FC", 2, -1),
    ],
)
def test_other_units_become_log2(file, heading, up, down):
    [contrast] = read_contrasts(file(f"gene,{heading},p\nA,{up},0.01\nB,{down},0.01\n"), notes=Notes())
    assert list(contrast.lfc) == [2, -1]


@pytest.mark.parametrize(
    ("content", "advice"),
    [
        ("id,M,D,prob\nA,2,9,0.85\nB,-2,9,0.99\nC,2,1,0.7\n", "--padj-column prob --max-padj 0.2"),
        (
            "Upstream Regulator,Expr Log Ratio,Activation z-score,p-value of overlap\nA,,3.1,1e-9\nB,1.3,-2.6,1e-7\n"
            "C,-1.4,1.3,0.001\n",
            "--lfc-column 'Activation z-score' --min-lfc 2",
        ),
        ("gene,drug\nA,2.5\nB,-3.1\nC,1.1\nD,-1.05\n", "--scale linear"),
        ("gene,lgFC\nA,2.5\nB,-3.1\nC,-0.1\n", "--scale log2"),
        ("gene,logFC,significant\nA,2.5,yes\nB,-3.1,yes\nC,0.1,no\n", "--padj-column none"),
    ],
)
def test_following_the_advice_gives_the_result(cli, file, content, advice):
    assert advice in cli("profile", file(content), status=2).err
    assert cli("profile", file(content), *shlex.split(advice)).out == "node\tsign\nA\t+\nB\t-\n"


@pytest.mark.parametrize(
    "form", ["ENSG0000014151{n}.7_{gene}", "{gene}|715{n}", "715{n}|{gene}", "{gene} (715{n})", "{gene}_ENSMUSG000{n}"]
)
def test_ids_joined_to_symbols(file, form):
    genes = ["TP53", "HLA-A", "P2RY12"]
    path = file("gene\tlogFC\n" + "".join(f"{form.format(n=n, gene=gene)}\t2.5\n" for n, gene in enumerate(genes)))
    assert read_contrasts(path, notes=Notes())[0].genes == [(gene,) for gene in genes]


@pytest.mark.parametrize("name", ["ENSG01_at", "ENSG01_ENST02", "ENSG01.5_PAR_Y", "PA14_01234", "P04637_S15"])
def test_other_names_stay_whole(file, name):
    assert read_contrasts(file(f"gene\tlogFC\n{name}\t2.5\n"), notes=Notes())[0].genes == [(name,)]


def test_a_network_or_a_map_chooses_the_half(file):
    table = pd.DataFrame({"protein": ["sp|P04637|P53_HUMAN"], "logFC": [2.5]})

    def gene(**settings):
        return read_contrasts(table, notes=Notes(), **settings)[0].genes[0][0]

    assert gene() == "P53"
    assert gene(id_map=file("P04637\tTP53\n")) == "TP53"
    for node in ("P04637", "sp|P04637|P53_HUMAN"):
        assert gene(network=read_network(file(f"{node}\t1\tB\n"))) == node


@pytest.mark.parametrize(
    ("content", "direction"),
    [
        ("gene,KO_vs_WT_logFC\nA,2\n", "KO over WT"),
        ("gene,Abundance Ratio (log2): (KO) / (WT)\nA,2\n", "KO over WT"),
        ("gene,log2(KO/WT),FDR\nA,2,0.01\n", "KO over WT"),
        ("# log2 fold change (MLE): dex treated vs control\ngene,log2FoldChange\nA,2\n", "dex treated over control"),
        ("test_id,gene,sample_1,sample_2,log2(fold_change)\nX,A,WT,KO,2\n", "KO over WT"),
        ("Protein,Label,log2FC\nA,KO-WT,2\n", "KO over WT"),
        ("gene,baseMean,baseMeanA,baseMeanB,log2FoldChange\nA,25,10,40,2\nB,6,8,4,-1\n", "B over A"),
        ("gene,mean_WT,mean_KO,logFC\nA,5,7,2\nB,8,7,-1\n", "KO over WT"),
        ("gene,WT_FPKM,KO_FPKM,logFC WT-vs-KO\nA,10,40,2\nB,8,4,-1\n", "KO over WT"),
        ("gene,value1,value2,log2FC\nA,40,10,2\nB,4,8,-1\n", "value1 over value2"),
        ("id,PPEE,PPDE,PostFC\nA,0,1,4\n", "the first condition over the second"),
        ("gene,mean_WT,mean_KO,logFC\nA,5,5.1,2\nB,8,9,-1\n", None),
        ("gene,logFC 10 ng/ml\nA,2\n", None),
        ("gene,logFC,cluster\nA,2,NK/T\nA,2,B\n", None),
        ("gene,log2 Ratio H/L\nA,2\n", "H over L"),
    ],
)
def test_the_numerator_is_recorded(file, content, direction):
    assert read_contrasts(file(content), notes=Notes())[0].direction == direction


def test_a_first_condition_on_top_gets_a_warning(file):
    notes = Notes()
    text = "id,WT_mean,KO_mean,theta,prob,log2FC\nA,40,10,1,0.99,2\nB,4,8,-1,0.9,-1\n"
    [contrast] = read_contrasts(file(text), notes=notes)
    assert (contrast.direction, threshold(contrast).signs) == ("WT over KO", {"A": 1})
    assert any(re.search("first condition on top.*--reverse", warning) for warning in notes.warnings)


@pytest.mark.parametrize("header", ["gene,logFC,FDR", "baseMean,log2FoldChange,lfcSE,stat,pvalue,padj", "gene,drug"])
def test_a_header_without_rows_is_an_error(cli, file, header):
    assert "no rows" in cli("profile", file(header + "\n"), status=2).err


def test_proteins_that_msstats_could_not_test_get_a_warning(file):
    notes = Notes()
    read_contrasts(file("Protein,Label,log2FC,adj.pvalue\nA,KO-WT,2,0\nB,KO-WT,-Inf,0\nC,KO-WT,Inf,NA\n"), notes=notes)
    assert any(re.search("1 row with an infinite change.*not tested", warning) for warning in notes.warnings)


def test_intensities_are_not_advised_to_be_read_as_ratios(cli, file):
    said = cli("profile", file("gene,signal\nA,812.1\nB,55.5\nC,1100.2\n"), "--lfc-column", "signal", status=2).err
    assert "--control" in said and "--scale" not in said


def test_a_table_that_may_hold_ratios_gets_no_example_of_groups(cli, file):
    """A copied command would compare two conditions that are each a comparison already."""
    response = [number / 10 - 5 for number in range(100)]
    rows = (
        f"G{row}\t{lfc:.2f}\t{lfc + row % 3 / 10:.2f}\t{lfc - row % 4 / 10:.2f}\n" for row, lfc in enumerate(response)
    )
    table = file("gene\twt_heat\tko_heat\tko_cold\n" + "".join(rows))
    said = cli("profile", table, "--outdir", "out", status=2).err
    assert "--scale log2" in said and "For example" not in said
    assert cli("profile", table, "--outdir", "out", "--scale", "log2").status == 0


def test_the_message_names_only_the_first_of_many_columns(cli):
    said = cli("profile", DATA / "conditions.tsv", "--outdir", "out").err.splitlines()[0]
    assert said.endswith("log2FC_c06 ..., p from no column")


def test_a_column_that_names_few_of_the_rows_is_pointed_out(cli, file):
    table = file("locus,gene,log2FoldChange,padj\nb1,araC,2,0.01\nb2,,2,0.01\nb3,,0.1,0.9\n")
    assert "2 of its 3 rows name no gene in gene" in cli("profile", table).err
