"""What the plots show, read back from their axes and their files."""

import io
import pickle
import random
import re
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pandas as pd
import pytest
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from PIL import Image

import signcore
from conftest import DATA
from signcore import InputError, Network, Profile, rank_regulators
from signcore.exact.recurring import Activation
from signcore.report import plots
from signcore.report.heat_map import heat_map
from signcore.report.plot import Plot
from signcore.report.style import label
from test_report import HOSTILE


def axes(plot):
    return plot.on(Figure().add_subplot())


def texts(ax):
    return [one.get_text().strip() for one in ax.texts]


def labels(ticks):
    return [one.get_text() for one in ticks]


def test_names_stay_text_and_the_bytes_repeat_whatever_the_users_settings():
    names = [*HOSTILE, r"a$\frac$b", "$x^2$"]

    def files():
        plot = Plot("t", 3, 3, lambda ax: ax.set_yticks(range(len(names)), [label(name, 99) for name in names]))
        return plot.svg, *map(plot.file, ("svg", "png", "pdf"))

    inline, svg, png, pdf = first = files()
    with matplotlib.rc_context({"font.size": 30, "svg.fonttype": "path", "text.usetex": True}):
        assert files() == first
    for drawn in (re.sub(" xlink:href", " href", inline), svg):
        shown = {one.text for one in ElementTree.fromstring(drawn).iter() if one.tag.endswith("text")}
        assert shown >= {name.replace("\x01", "\ufffd").strip() for name in names}
    assert Image.open(io.BytesIO(png)).info["dpi"] == pytest.approx((300, 300), abs=1)
    assert b"/FontFile2" in pdf and b"CreationDate" not in pdf


def ticks_of(values):
    """Of a regulator that activates g0 to g9 and represses g10 to g14: where those above and below the line stand."""
    edges = [("R", f"g{gene}", 1 if gene < 10 else -1) for gene in range(15)]
    network = Network.from_edges(edges + [(f"S{gene % 9}", f"g{gene}", 1) for gene in range(200)])
    profile = Profile("p", values={f"g{gene}": value for gene, value in enumerate(values)})
    ax = axes(plots.barcodes([one for one in rank_regulators(network, profile) if one.name == "R"], network, profile))
    ends = np.vstack([line.get_xydata()[1::3] for line in ax.lines]) / (ax.get_xlim()[1], 1)
    assert ax.yaxis_inverted()
    return [round(x, 2) for x, y in ends if y < 0], [round(x, 2) for x, y in ends if y > 0]


def test_a_barcode_has_activated_targets_above_and_repressed_ones_below():
    rng = random.Random(0)
    above, below = ticks_of([*range(10, 20), *range(-15, -10), *(rng.gauss(0, 1) for _ in range(185))])
    assert (len(above), len(below)) == (10, 5)
    assert min(above) >= 0.95 and max(below) <= 0.025


def test_equal_values_share_one_place():
    above, below = ticks_of([0.0] * 190 + [1.0, -1.0] * 5)
    assert above == below == [0.5]


def two_kinds(count):
    """Even data sets have the even regulators up, and odd ones the odd."""
    rng, names = random.Random(count), [f"d{number:03}" for number in range(count)]
    found = [
        Activation(name, f"R{regulator}", rng.uniform(3, 6), 0.01)
        for number, name in enumerate(names)
        for regulator in range(number % 2, 8, 2)
    ]
    return found, names


@pytest.mark.parametrize("count", [4, 25, 105])
def test_the_heat_map_puts_like_together(count):
    found, names = two_kinds(count)
    ax = axes(heat_map(found, names))
    across, down = labels(ax.get_xticklabels()), labels(ax.get_yticklabels())
    assert (len(across), len(down)) == (count, 8)
    for order in (across, down):
        assert np.count_nonzero(np.diff([int(name[1:]) % 2 for name in order])) == 1
    assert labels(axes(heat_map(found[::-1], names[::-1])).get_xticklabels()) == across


def test_a_dot_stands_at_its_regulator_and_data_set():
    found = [Activation("c", "X", 5, 0.01), Activation("a", "Y", -4, 0.01), Activation("d", "X", 1, 0.5)]
    ax = axes(heat_map(found, "abcd"))
    across, down = labels(ax.get_xticklabels()), labels(ax.get_yticklabels())
    assert {(across[int(x)], down[int(y)]) for x, y in ax.lines[0].get_xydata()} == {("c", "X"), ("a", "Y")}
    assert across[-1] == "b" and ax.images[0].get_array()[down.index("Y"), across.index("a")] == -4


def test_the_heat_map_says_what_it_leaves_out():
    assert "in the 110 of 120" in heat_map(*two_kinds(120)).title
    assert heat_map([Activation("a", "X", 1, 0.5)], ["a"]) is None


NETWORK = Network.from_edges([("TF", f"g{n}", 1) for n in range(41)] + [("other", f"g{n}", 1) for n in range(50, 200)])
GROUPS = {"control": "ctrl", "treatment": "drug"}


def matrix(effect=3.0, size=4, seed=0):
    """The drug raises g0 to g39, and lowers g40, which TF cannot explain."""
    rng = np.random.default_rng(seed)
    values = rng.uniform(5, 12, (300, 1)) + rng.normal(0, 0.25, (300, 2 * size))
    values[:41, size:] += effect * np.append(np.ones(40), -1)[:, None]
    names = [f"{group}_{number}" for group in GROUPS.values() for number in range(size)]
    return pd.DataFrame(values, pd.Index([f"g{n}" for n in range(300)], name="gene"), names)


@pytest.fixture(scope="module")
def analysis():
    return signcore.analyse(NETWORK, matrix(), **GROUPS, min_lfc=1.5)


def test_the_volcano_has_the_thresholds_the_network_and_the_conflicts(analysis):
    ax = analysis.plot("volcano", Figure().add_subplot())
    lines = {line.get_label(): line for line in ax.lines}
    assert {"not in the network (109)", "in it (150)", "in it, up (40)", "in it, down (1)"} <= lines.keys()
    assert lines["in it, down (1)"].get_xdata()[0] == pytest.approx(
        matrix().loc["g40"] @ np.repeat([-0.25, 0.25], 4), abs=0.001
    )
    dashed = [line.get_xydata()[0].tolist() for line in ax.lines if line.get_linestyle() == "--"]
    (left, _), (right, _), (_, level) = dashed
    assert (left, right, level) == (-1.5, 1.5, pytest.approx(1.301, abs=0.001))
    assert "g40" in texts(ax)


def test_the_samples_and_their_activities_are_split_by_group(analysis):
    for name in ("samples", "activity"):
        control, treated = analysis.plot(name, Figure().add_subplot()).collections
        assert (control.get_label(), treated.get_label()) == ("ctrl", "drug")
        assert control.get_offsets()[:4, 0].max() < 0 < treated.get_offsets()[:4, 0].min()


def test_plot_makes_axes_or_says_why_not(analysis):
    assert isinstance(analysis.plot("regulators"), Axes)
    with pytest.raises(InputError, match="it takes a matrix"):
        signcore.analyse(DATA / "network.sif", DATA / "treated.tsv").plot("samples")
    with pytest.raises(InputError, match="volcano"):
        analysis.plot("pie")
    study = signcore.analyse_all(DATA / "cells.sif", DATA / "conditions.tsv", scale="log2")
    assert set(labels(study.plot("regulators", Figure().add_subplot()).get_xticklabels())) == set(study)


def test_step_by_step_draws_what_run_does(cli, file, tmp_path):
    network = file("".join(f"{a}\t1\t{b}\n" for a, b, _ in NETWORK.edges), "network.sif")
    data, groups = file(matrix().to_csv(), "m.csv"), ("--control", "ctrl", "--treatment", "drug", "--reverse")
    formats = "--figure-format", "pdf", "--figure-format", "svg"
    cli("run", network, data, *groups, *formats, "--outdir", "out")
    cli("profile", data, *groups, "--keep-measured", "-o", "m.tsv", "--summary", "s.yaml")
    cli("mics", network, "m.tsv", "-o", "mics.tsv")
    cli("report", network, "m.tsv", "mics.tsv", "--from-summary", "s.yaml", *formats, "--figures", "steps")
    whole, steps = (
        {one.name: one.read_bytes() for one in (tmp_path / to).iterdir()} for to in ("out/m/figures", "steps")
    )
    assert {name.partition(".")[2] for name in whole} == {"pdf", "svg"}
    assert whole.keys() - steps.keys() == {"activity.pdf", "activity.svg"}
    for stem in ("volcano", "samples", "distributions", "regulators"):
        assert (steps[f"{stem}.pdf"], steps[f"{stem}.svg"]) == (whole[f"{stem}.pdf"], whole[f"{stem}.svg"])
    assert b"CreationDate" not in whole["region_1.pdf"]


def doubts(frame):
    notes = signcore.Notes()
    signcore.compare_groups(signcore.read_matrix(frame, **GROUPS), notes=notes)
    return [warning for warning in notes.warnings if " lies " in warning]


@pytest.mark.parametrize("size", [3, 4, 12])
def test_a_swap_and_a_failed_sample_are_named(size):
    swapped = matrix(size=size).rename(columns={"ctrl_1": "drug_2", "drug_2": "ctrl_1"})
    (warning,) = doubts(swapped)
    assert "ctrl_1, drug_2 lies with the other group" in warning
    failed = matrix(size=size)
    failed["drug_0"] = np.random.default_rng(0).permutation(failed["drug_0"])
    (warning,) = doubts(failed)
    assert "sample drug_0 lies far from all" in warning


@pytest.mark.parametrize("effect", [0, 0.3, 3])
def test_honest_samples_are_not_doubted(effect):
    assert not [one for seed in range(5) for size in (2, 3, 8) for one in doubts(matrix(effect, size, seed))]


def test_a_weak_data_set_says_each_thing_once(cli, file, tmp_path):
    network = file("".join(f"{a}\t1\t{b}\n" for a, b, _ in NETWORK.edges), "network.sif")
    cli(
        "run", network, file(matrix(0).to_csv(), "m.csv"), "--control", "ctrl", "--treatment", "drug", "--outdir", "out"
    )
    head = (tmp_path / "out/m/report.html").read_text().partition("<nav>")[0]
    assert "0 of the 0" not in head and '<p class="warning">' not in head
    assert head.count("No gene passed") == head.count("groups hardly differ") == 1


def test_a_gene_is_drawn_by_a_row_that_gave_its_sign():
    rows = [("A", 2, 1e-3), ("A", 2, 1e-4), ("A", -3, 1e-9), ("B", np.inf, 1e-5), ("C", 0.1, 0.9)]
    names, changes, p = zip(*rows, strict=True)
    profile = signcore.threshold(signcore.Contrast("c", [(name,) for name in names], changes, p), disagree="majority")
    assert (profile.volcano["A"], profile.volcano["B"]) == ([2, 4], [3, 5])
    probes = Profile("p", {"b": 1}, volcano={"a": (0.1, 0.2), "b": (3, 9)})
    assert signcore.analyse(NETWORK, probes, id_map={"a": "g0", "b": "g0"}).profile.volcano == {"g0": (3, 9)}


def test_a_gap_does_not_hide_an_activity():
    gappy = matrix()
    gappy.iloc[:41, 0] = np.nan
    control, treated = signcore.analyse(NETWORK, gappy, **GROUPS).plot("activity", Figure().add_subplot()).collections
    assert control.get_offsets()[:3, 0].max() < -0.5 and treated.get_offsets()[:4, 0].min() > 0.5


def test_the_volcano_does_not_call_a_raw_p_adjusted():
    table = pd.DataFrame({"gene": ["g0", "g1"], "logFC": [2, 0.1], "P.Value": [0.001, 0.9]})
    with pytest.warns(UserWarning):
        assert signcore.analyse(NETWORK, table).plot("volcano", Figure().add_subplot()).get_ylabel() == "-log10 p"


def test_the_points_follow_a_new_spelling_and_a_pickle():
    contrast = signcore.Contrast("c", [("Myc",), ("Jun",), ("Fos",)], [2.0, -0.1, np.nan], [0.01, 1.0, np.nan])
    profile = signcore.match_profile(
        signcore.threshold(contrast), Network.from_edges([("JUN", "MYC", 1)]), ignore_case=True
    )
    assert dict(pickle.loads(pickle.dumps(profile)).volcano) == {"MYC": [2, 2], "JUN": [-0.1, 0]}


def test_the_largest_float_and_a_p_of_zero_stay_in_the_picture():
    contrast = signcore.Contrast("c", [("A",), ("B",)], [-1.79769e308, 3], [0, 1e-20])
    assert dict(signcore.threshold(contrast).volcano) == {"A": [-3, 21], "B": [3, 20]}
