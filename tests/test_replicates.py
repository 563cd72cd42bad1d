"""What keeps noise from passing as a finding: the caution for faint tables, and the null of agreement."""

import numpy as np
import pandas as pd
import pytest
import yaml
from scipy.stats import false_discovery_control, norm

from conftest import DATA
from signcore import analyse_all, measure_agreement, read_contrasts, read_profile, threshold
from signcore.exact.recurring import Activation
from signcore.report.heat_map import heat_map

GENES = [f"g{number}" for number in range(2000)]


def table(shifted=0, z=0.0, lfc_per_z=0.2, adjusted=True):
    scores = np.random.default_rng(0).normal(size=len(GENES))
    scores[:shifted] = z
    p = 2 * norm.sf(np.abs(scores))
    columns = {"gene": GENES, "log2FoldChange": lfc_per_z * scores, "pvalue": p}
    if adjusted:
        columns["padj"] = false_discovery_control(p)
    return pd.DataFrame(columns).to_csv(index=False)


@pytest.fixture
def network(file):
    """The regulator has the first 40 genes, which differ in their other regulators. Each gene has three."""
    edges = [f"TF\t1\t{gene}\n" for gene in GENES[:40]]
    for number, gene in enumerate(GENES):
        edges += [f"r{number % step}_{step}\t1\t{gene}\n" for step in (47, 53, 59)[: 2 + (number >= 40)]]
    return file("".join(edges), "network.sif")


@pytest.mark.parametrize(
    ("content", "hardly"),
    [
        (table(), True),
        (table(adjusted=False), True),
        (table(40, 3.5), True),
        (table(3, 12), True),
        (table(12, 12), False),
        (table(300, 3.5), False),
    ],
    ids=["noise", "raw p", "a faint module", "three genes", "sharp", "wide"],
)
@pytest.mark.parametrize("flags", [(), ("--min-lfc", 0, "--max-padj", 1)])
def test_the_caution_goes_by_the_table_and_not_by_the_thresholds(cli, file, tmp_path, content, hardly, flags):
    call = cli("profile", file(content, "one.csv"), *flags, "--summary", "s.yaml")
    assert yaml.safe_load((tmp_path / "s.yaml").read_text())["profiles"]["one"]["groups_hardly_differ"] is hardly
    assert ("the groups hardly differ" in call.err) is hardly


def test_the_caution_comes_before_the_findings_and_nothing_is_singled_out(cli, file, network, tmp_path):
    data = file(table(40, 3.5), "faint.csv"), file(table(40, 12), "clear.csv")
    cli("run", network, *data, "--outdir", "out")
    said = cli("run", network, data[0], "--outdir", "alone").err
    assert said.index("faint: the groups hardly differ") < said.index("the best fit is TF")
    for name, hardly in (("faint", True), ("clear", False)):
        entry = yaml.safe_load((tmp_path / "out" / name / "summary.yaml").read_text())["profiles"][name]
        assert (entry["top_regulator"], entry["groups_hardly_differ"]) == ("TF", hardly)
        assert entry["singled_out"] is not hardly
        assert read_profile(tmp_path / "out" / name / "measured.tsv").groups_hardly_differ is hardly
        assert (tmp_path / "out" / name / "report.html").read_text().count("groups hardly differ") == hardly
    page = (tmp_path / "out/faint/report.html").read_text()
    assert page.index("groups hardly differ") < page.index("Are data and network consistent?")
    assert "In 1 data set, the groups hardly differ" in (tmp_path / "out/index.html").read_text()


@pytest.mark.parametrize(("kept", "told"), [(["--keep-measured"], []), ([], ["--from-summary", "s.yaml"])])
def test_the_caution_passes_from_step_to_step(cli, file, network, tmp_path, kept, told):
    cli("profile", file(table(40, 3.5), "one.csv"), "--min-lfc", 0.5, *kept, "-o", "one.tsv", "--summary", "s.yaml")
    cli("mics", network, "one.tsv", "-o", "mics.tsv")
    cli("report", network, "one.tsv", "mics.tsv", *told, "-o", "page.html")
    assert (tmp_path / "page.html").read_text().count("groups hardly differ") == 1


@pytest.mark.filterwarnings("ignore:.*no p-values")
@pytest.mark.parametrize("use", ["values", "signs"])
def test_agreement_is_quiet_where_only_the_number_of_regulators_matters(use):
    noise = analyse_all(DATA / "cases/field/hubs.sif.gz", DATA / "cases/field/hubs.tsv.gz", scale="log2").values()
    found = [measure_agreement(one.network, one.profile, use=use, shuffles=199).p for one in noise]
    assert len(found) == 20 and sum(p <= 0.05 for p in found) <= 3


def test_the_heat_map_has_each_data_sets_best_regulator():
    found = [Activation(name, f"common{number}", 3.0, 0.01) for name in "abc" for number in range(40)]
    assert ">rare<" in heat_map([*found, Activation("c", "rare", 5.0, 0.01)], "abc").svg


def test_genes_that_were_never_tested_do_not_dilute_a_response(file):
    empty = "".join(f"none{number},0,1,1\n" for number in range(8000))
    (contrast,) = read_contrasts(file(table(300, 3.5) + empty))
    assert not threshold(contrast).groups_hardly_differ


def test_cuffdiffs_untested_rows_are_not_measured(file):
    header = "test_id,gene,sample_1,sample_2,status,log2(fold_change),p_value,q_value\n"
    rows = "x1,A,c,t,OK,2,0.001,0.01\nx2,B,c,t,NOTEST,1.6,1,1\nx3,C,c,t,OK,-0.1,0.8,0.9\nx4,D,c,t,HIDATA,0,1,1\n"
    (contrast,) = read_contrasts(file(header + rows))
    assert threshold(contrast).measured == {"A", "C"}
