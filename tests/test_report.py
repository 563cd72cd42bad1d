import html
import os
import random
import re
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pygraphviz
import pytest
from hypothesis import given, settings

import planted
from conftest import DATA
from oracle import cases, hard_case
from signcore import Analysis, Network, Profile, Settings, analyse, find_mics, render_report
from signcore.evidence.holdout import Tally
from signcore.report import drawing
from signcore.report.figures import figures
from signcore.report.scenes import Scenes

NETWORK, TREATED, MICS = DATA / "network.sif", DATA / "treated.tsv", DATA / "expected/mics.tsv"
HOSTILE = [
    "<script>alert(1)</script>",
    '"><img src=x>',
    "&amp;",
    "a\\N\\",
    "x]",
    "}; y",
    "TGF-β",
    "{{ 7 }}",
    "'",
    "a\x01",
]


def diagnose(network, profile, guess="no-other-regulator", overlap="context", **limits):
    return Analysis(network, profile, Settings(guess_inputs=guess, overlap=overlap, **limits))


def text_of(page):
    return " ".join(html.unescape(re.sub(r"<(style|script)>.*?</\1>|<[^>]*>", " ", page, flags=re.S)).split())


def test_ume6_region_is_the_papers_figure(ume6):
    graph = pygraphviz.AGraph(string=drawing.dot([Scenes(diagnose(*ume6)).of_region(0)]))
    labels = {node: node.attr["label"].strip("<>") for node in graph.nodes()}
    assert {(labels[edge[0]], edge.attr["arrowhead"], labels[edge[1]]) for edge in graph.edges()} == {
        *(("○ reb1", "normal", target) for target in ("▼ hsc82", "▼ rap1", "○ sin3", "▲ top1")),
        *(("▲ ume6", "tee", target) for target in ("▲ hsf1", "▲ spo12", "▲ top1")),
        ("▲ ume6", "normal", "▼ ino2"),
        ("○ sin3", "tee", "▲ ume6"),
    }
    assert [labels[node] for node in graph.nodes() if node.attr["shape"] == "ellipse"] == ["○ reb1"]


def test_an_unknown_edge_is_dashed():
    network = Network.from_edges([("a", "c", 1), ("b", "c", 1), ("a", "b", None)])
    scene = Scenes(diagnose(network, Profile("p", {"a": 1, "b": 1, "c": -1}))).of_region(0)
    assert drawing.dot([scene]).count("dashed") == 1


@settings(max_examples=200)
@given(cases(25))
def test_pictures_show_only_true_edges_and_own_up_to_the_rest(case):
    network, profile, guess = case
    analysis = diagnose(network, profile, guess, "members")
    scenes = Scenes(analysis)
    for scene in (*map(scenes.of_family, analysis.families), *map(scenes.of_region, range(len(analysis.regions)))):
        shapes = scene.shapes
        drawn = {(a, b, sign) for i, j, sign in scene.edges for a in shapes[i].nodes for b in shapes[j].nodes}
        members = [node for shape in shapes if shape.is_member for node in shape.nodes]
        assert drawn <= set(network.edges)
        assert drawn >= set(network.edges_into(members)) or "Not drawn" in scene.caption
        assert all(profile.signs.get(node) == shape.sign for shape in shapes for node in shape.nodes)


def test_a_family_is_drawn_once_with_its_alternatives_in_one_box(ume6):
    analysis = diagnose(*ume6)
    (family,) = (family for family in analysis.families if family.count > 1)
    assert ("hsc82", "rap1") in [shape.nodes for shape in Scenes(analysis).of_family(family).shapes]


def test_a_hub_shows_its_top_suspects_part_and_says_so():
    analysis = diagnose(*hard_case(20), max_size=6)
    scene = Scenes(analysis).of_region(0)
    assert len(scene.shapes) <= 26 < len(analysis.regions[0].members)
    assert analysis.suspects[0].node in [node for shape in scene.shapes for node in shape.nodes]
    assert "members are left out" in scene.caption


def test_names_stay_text_in_html_svg_and_dot():
    network = Network.from_edges(("TF", name, 1) for name in HOSTILE)
    profile = Profile("<b>name</b>", {"TF": 1, **dict.fromkeys(HOSTILE, -1)})
    page = render_report(network, profile, find_mics(network, profile), predictions={HOSTILE[0]: 1})
    assert (page.count("<script"), page.count("<img"), page.count("<b>name")) == (1, 0, 0)
    assert all(name in text_of(page) for name in HOSTILE)
    analysis = diagnose(network, profile)
    svg = ElementTree.fromstring(dict(figures(analysis, Scenes(analysis), ""))["region_1.svg"])
    labels = {element.text for element in svg.iter("{http://www.w3.org/2000/svg}text")}
    assert labels >= {f"▼ {name}".replace("\x01", "\ufffd") for name in HOSTILE}


def test_the_page_begins_with_coverage_and_three_answers(cli):
    text = text_of(cli("report", NETWORK, TREATED, MICS).out)
    parts = [
        "10 of the 11 observed genes", "Inconsistent: 5 MICs in 2 regions", "is complete.", "better than chance?",
        "What most likely changed?", "What could be wrong", "Region 1", "G5 went down", "Thresholds and settings",
    ]  # fmt: skip
    assert "Look first" not in text
    assert [text.index(part) for part in parts] == sorted(text.index(part) for part in parts)


@pytest.mark.parametrize(
    ("flags", "words"),
    [(["--max-size", 1], "it has all up to size 1, and there are larger"), (["--mode", "approximate"], "not complete")],
)
def test_a_partial_list_is_never_called_complete(cli, flags, words):
    cli("mics", NETWORK, TREATED, *flags, "-o", "some.tsv")
    text = text_of(cli("report", NETWORK, TREATED, "some.tsv").out)
    assert words in text
    assert "at least" in text


def test_the_limit_to_raise_is_named_where_it_is_known(cli, tmp_path):
    cli("run", NETWORK, TREATED, "--max-size", 1, "--outdir", "out")
    assert "search again with a higher --max-size." in (tmp_path / "out/treated/report.html").read_text()
    assert "search again with higher limits." in cli("report", NETWORK, TREATED, "out/treated/mics.tsv").out


def test_an_empty_list_is_not_taken_for_consistency(cli, file):
    empty = file(MICS.read_text().splitlines()[0])
    assert "Inconsistent, but no MIC is listed" in cli("report", NETWORK, TREATED, empty, "--figures", "f").out
    assert "<h2>Consistent</h2>" in cli("report", NETWORK, DATA / "calm.tsv", empty).out


def test_mics_of_other_settings_are_refused(cli, file):
    assert "is an input" in cli("report", NETWORK, TREATED, MICS, "--inputs", DATA / "inputs.txt", status=2).err
    made_up = file(MICS.read_text() + "treated\t6\t2\tG1\t+\ntreated\t6\t2\tG5\t-\n")
    assert "G1 and G5 is no MIC" in cli("report", NETWORK, TREATED, made_up, status=2).err


@pytest.mark.skipif(sys.platform != "linux", reason="other systems do not find fonts through fontconfig")
def test_a_machine_without_fonts_is_told_so(file, tmp_path):
    environment = {**os.environ, "FONTCONFIG_FILE": str(file("<fontconfig/>"))}
    command = [sys.executable, "-m", "signcore", "report", NETWORK, TREATED, MICS, "--figures", tmp_path]
    assert "no font was found" in subprocess.run(command, env=environment, capture_output=True, text=True).stderr


def test_figures_replace_those_of_an_earlier_call(cli):
    Path("figures").mkdir()
    for name in ("region_9.png", "mine.png"):
        Path("figures", name).touch()
    cli("report", NETWORK, TREATED, MICS, "--figures", "figures", "-o", "report.html")
    regions = {f"region_{number}.{kind}" for number in (1, 2) for kind in ("png", "svg")}
    assert {path.name for path in Path("figures").iterdir()} == {"overview.png", "mine.png", "regulators.png", *regions}
    assert Path("figures/overview.png").read_bytes().startswith(b"\x89PNG")


def test_repairs_predictions_and_thresholds_come_from_the_other_tools(cli):
    cli("profile", DATA / "deseq2.csv", "--min-lfc", 1.25, "-o", "treated.tsv", "--summary", "a.yaml")
    cli("repair", NETWORK, "treated.tsv", "--by", "edges", "-o", "repairs.tsv", "--summary", "b.yaml")
    cli("predict", NETWORK, "treated.tsv", "--by", "observations", "-o", "predictions.tsv")
    extras = "--repairs", "repairs.tsv", "--predictions", "predictions.tsv"
    text = text_of(
        cli("report", NETWORK, "treated.tsv", MICS, *extras, "--from-summary=a.yaml", "--from-summary=b.yaml").out
    )
    for words in ("Let ○ TFA inhibit ▼ G3 2 yes", "there is no other", "G3 ▲ up down, overturned", "change| 1.25"):
        assert words in text


def test_results_of_other_settings_are_refused(cli):
    cli("repair", NETWORK, TREATED, "--inputs", DATA / "inputs.txt", "-o", "repairs.tsv")
    assert (
        "leaves treated inconsistent" in cli("report", NETWORK, TREATED, MICS, "--repairs", "repairs.tsv", status=2).err
    )
    cli("profile", DATA / "deseq2.csv", "--min-lfc", 2, "--summary", "other.yaml")
    assert "of 4 genes" in cli("report", NETWORK, TREATED, MICS, "--from-summary", "other.yaml", status=2).err


def test_no_prediction_is_not_shown_as_a_count_of_zero(cli, file):
    empty = file("profile\tnode\tsign\tobserved\n")
    page = cli("report", NETWORK, TREATED, MICS, "--predictions", empty).out
    assert "0 nodes are listed, of 12" in page and "one way to go" not in page


@pytest.mark.parametrize(
    ("tally", "p", "verdict"),
    [
        (Tally(40, 30, 22, 21), 11 / 1024, True),  # Nine to one, where they differ.
        (Tally(40, 30, 22, 13), 0.0843, False),  # The same counts, but seventeen to nine.
        (Tally(300, 200, 200, 200), 1, False),
        (Tally(134, 70, 56, 46), 0.333, False),  # Better than guessing, but no better than a coin.
        (Tally(10, 5, 7, 3), 0.891, None),
        (Tally(37, 35, 35, 35), 1, None),
        (Tally(0, 0, 0, 0), 1, None),
    ],
)
def test_a_method_is_held_against_guessing_gene_by_gene(tally, p, verdict):
    assert (tally.p, tally.beats_guessing) == (pytest.approx(p, rel=0.01), verdict)


def folded(page):
    return re.findall(r'<details class="failed-test"><summary>The (.*?) did not clearly beat guessing', page)


def written(analysis, folder):
    return analysis.write(folder).read_text()


@pytest.mark.filterwarnings("ignore:.*incomplete")
def test_only_predictions_that_fail_their_test_are_folded(tmp_path, ume6):
    rng = random.Random(1)
    real = planted.experiment(rng, planted.NETWORK, {"R1": 1, "R2": -1, "R3": 1}, noise=0)
    noise = Profile("noise", {gene: rng.choice((1, -1)) for gene in rng.sample(planted.NETWORK.nodes, 300)})
    pages = [written(analyse(planted.NETWORK, one, max_size=2), tmp_path / one.name) for one in (real, noise)]
    assert [folded(page) for page in pages] == [[], ["likely signs", "predictions by logic"]]
    assert all("one way to go" in page for page in pages)
    small = written(analyse(*ume6), tmp_path / "small")
    assert "one way to go" in small and not folded(small)


def test_a_weak_experiment_names_its_regulator_from_the_values(tmp_path):
    rng = random.Random(2)
    pushed = {target: sign for source, target, sign in planted.NETWORK.edges if source == "R3"}
    values = {f"g{gene}": rng.gauss(0, 1) - 3 * pushed.get(f"g{gene}", 0) for gene in range(500)}
    weak = Profile("weak", {"g1": 1}, measured=frozenset(values), values=values)
    with pytest.warns(UserWarning, match="too little"):
        text = text_of(written(analyse(planted.NETWORK, weak), tmp_path / "values"))
    for words in ("too little to tell", "do not depend on the thresholds", "Look first at ▼ R3", "activated targets"):
        assert words in text
    assert "values of 500 measured genes" in text and "changed target" not in text
    with pytest.warns(UserWarning, match="too little"):
        text = text_of(written(analyse(planted.NETWORK, weak, use="signs"), tmp_path / "signs"))
    assert "not from its values" in text and "activated targets" not in text


@pytest.mark.parametrize(("changed", "is_shown"), [(3, False), (12, True)])
def test_shuffled_conflicts_need_changed_genes_and_nothing_else(changed, is_shown):
    """One module, on which agreement cannot be told."""
    network = Network.from_edges(("TF", f"g{gene}", 1) for gene in range(12))
    profile = Profile("p", {"TF": 1, "g0": -1, **{f"g{gene}": 1 for gene in range(1, changed)}})
    text = text_of(render_report(network, profile, find_mics(network, profile)))
    assert "better than chance? This cannot be told" in text
    assert ("with shuffled directions, they leave" in text) == is_shown


@pytest.mark.parametrize(("last_p", "words"), [(0.01, "The table was cut"), (0.9, "taken from the fold change")])
def test_the_page_says_whether_the_table_was_whole(cli, file, last_p, words):
    rows = "".join(f"G{gene},{2 * (-1) ** gene},0.01\n" for gene in range(1, 6))
    table = file(f"gene,log2FoldChange,padj\n{rows}G6,0.1,{last_p}\n", "t.csv")
    cli("run", NETWORK, table, "--outdir", "out")
    assert words in text_of(Path("out/t/report.html").read_text())
