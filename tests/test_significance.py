"""The test statistic and the raw p of result tables, and the work that many columns take."""

import cProfile
import pstats

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from signcore import InputError, Notes, read_contrasts


def results(seed=0, genes=80):
    rng = np.random.default_rng(seed)
    stat, error = rng.normal(0, 2, genes), rng.uniform(0.1, 1, genes)
    p = 2 * stats.norm.sf(abs(stat))
    columns = {"baseMean": rng.uniform(1, 99, genes), "log2FoldChange": stat * error, "lfcSE": error, "stat": stat}
    index = pd.Index([f"G{number}" for number in range(genes)], name="gene")
    return pd.DataFrame({**columns, "pvalue": p, "padj": stats.false_discovery_control(p)}, index)


ONE, TWO = results(), results(1)
BARE = ONE.drop(columns="lfcSE")


def assert_has_its_test(contrast, table):
    assert list(contrast.statistic) == pytest.approx(list(table["stat"]))
    assert list(contrast.p) == pytest.approx(list(table["pvalue"]))


@pytest.mark.parametrize("heading", ["stat", "t", "scores", "test_stat", "Tvalue", "z"])
def test_a_signed_statistic_is_read_and_shown(heading):
    notes = Notes()
    assert_has_its_test(*read_contrasts(BARE.rename(columns={"stat": heading}), notes=notes), ONE)
    assert {f"{heading}: test statistic", "pvalue: raw p"} <= set(notes.facts["reading"]["columns"])


@pytest.mark.parametrize("table", [ONE.drop(columns="stat"), ONE.assign(stat=ONE["stat"] ** 2)])
def test_without_a_signed_statistic_the_standard_error_gives_one(table):
    assert_has_its_test(*read_contrasts(table), ONE)


def test_a_standard_error_is_on_the_scale_of_its_fold_change():
    sleuth = ONE.drop(columns="stat").rename(columns={"log2FoldChange": "b", "lfcSE": "se_b"}).rename_axis("target_id")
    assert_has_its_test(*read_contrasts(sleuth), ONE)


DOUBTFUL = {
    "unsigned": BARE.assign(stat=ONE["stat"] ** 2),
    "unsigned, and all went up": BARE.abs(),
    "reversed": BARE.assign(stat=-ONE["stat"]),
    "another test's": BARE.assign(stat=np.sign(ONE["stat"]) * TWO["stat"].abs()),
    "B": BARE.rename(columns={"stat": "B"}),
    "text": BARE.assign(stat=[*ONE["stat"][:-1], "failed"]),
    "a gap": BARE.assign(stat=[*ONE["stat"][:-1], None]),
    "the error of something else": ONE.drop(columns="stat").assign(lfcSE=TWO["lfcSE"]),
}


@pytest.mark.parametrize("name", DOUBTFUL)
def test_a_doubtful_statistic_is_left_out(name):
    [contrast] = read_contrasts(DOUBTFUL[name])
    assert contrast.statistic is None and len(contrast.p) == len(ONE)


@pytest.mark.parametrize("p", [TWO["pvalue"] * 1e-30, -ONE["pvalue"], [*ONE["pvalue"][:-1], "?"]])
def test_a_doubtful_raw_p_is_left_out(p):
    [contrast] = read_contrasts(ONE.assign(pvalue=p))
    assert contrast.p is None and len(contrast.statistic) == len(ONE)


LAYOUTS = {
    "wide": ONE.add_suffix("_a").join(TWO.add_suffix("_b").iloc[:, ::-1]).to_csv(),
    "long": pd.concat([ONE.assign(contrast="a"), TWO.assign(contrast="b")]).to_csv(),
    "stacked": f"drug a\n{ONE.to_csv()}\ndrug b\n{TWO.to_csv()}",
    "side by side": pd.concat([ONE.reset_index(), TWO.reset_index()], axis=1).to_csv(index=False),
    "repeated headings": pd.concat([ONE, TWO], axis=1).to_csv(),
    "two rows of headings": pd.concat({"a": ONE, "b": TWO}, axis=1).to_csv(),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_comparison_gets_its_own_test_and_all_share_their_genes(file, layout):
    first, second = read_contrasts(file(LAYOUTS[layout]))
    assert_has_its_test(first, ONE)
    assert_has_its_test(second, TWO)
    assert first.genes is second.genes


def test_lists_of_up_and_down_keep_their_tests_when_joined(file):
    up, down = ONE[ONE["stat"] > 0], ONE[ONE["stat"] < 0]
    text = f"Up-regulated genes\n{up.to_csv()}\nDown-regulated genes\n{down.to_csv()}"
    assert_has_its_test(*read_contrasts(file(text)), pd.concat([up, down]))


def test_galaxys_table_has_its_test(file):
    assert_has_its_test(*read_contrasts(file(ONE.to_csv(sep="\t", header=False))), ONE)


def test_a_chosen_fold_change_does_not_take_the_statistic_of_another(file):
    assert_has_its_test(*read_contrasts(file(LAYOUTS["wide"]), lfc_columns=["log2FoldChange_b"]), TWO)
    [contrast] = read_contrasts(ONE.assign(mine=TWO["log2FoldChange"]), lfc_columns=["mine"], padj_column="none")
    assert contrast.statistic is None


@pytest.mark.parametrize(
    "last", ["G9,NA,NA,NA", "G9, -inf ,-1e2,0", "Total,3,3,1", "G9,1_0,4,0", "G9,NAN,,", "G9,1,2,7"]
)
def test_a_table_is_read_at_once_as_it_is_row_by_row(file, last):
    def outcome(heading):
        notes = Notes()
        try:
            return repr(
                read_contrasts(file(f"{heading},logFC,t,FDR\nA,2,5,0.01\n B ,-1,-2,0.3\n{last}\n"), notes=notes)
            ), notes.warnings
        except InputError as error:
            return str(error)

    assert outcome("gene") == outcome('"gene"')


def ratios(number):
    return results(number, 20)[["log2FoldChange"]].set_axis([f"ko{number}x"], axis=1)


def labelled(number):
    table = results(number, 20)
    return table.assign(direction=np.where(table["stat"] > 0, "up", "down")).add_suffix(f" ko{number}x")


def with_own_genes(number):
    return results(number, 20).reset_index()


@pytest.mark.parametrize("part", [ratios, labelled, with_own_genes])
def test_work_grows_linearly_with_the_columns(file, part):
    def calls(count):
        text = pd.concat(map(part, range(count)), axis=1).to_csv(index=part is not with_own_genes)
        path = file(text)
        read_contrasts(path)  # Imports and caches.
        with cProfile.Profile() as profile:
            assert len(read_contrasts(path)) == count
        return pstats.Stats(profile).total_calls

    assert calls(60) < 6 * calls(10)
