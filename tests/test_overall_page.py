"""The proposals and the audit on the page that compares the data sets."""

import json
import re
from dataclasses import replace
from pathlib import Path

import pytest

import signcore
from conftest import DATA, rows_of
from signcore import Extension, InputError, ProposedEdge
from signcore.evidence.proposals import Course
from signcore.evidence.self_test import SelfTest
from signcore.exact.recurring import Recurrence
from signcore.pipeline.details import details_json, read_details
from signcore.report.proposals import proposals_of
from signcore.write.comparison import Recurring, recurring_suspects
from test_plots import axes, texts
from test_report import HOSTILE

NETWORK, CONDITIONS = DATA / "cells.sif", DATA / "conditions.tsv"
"""The conditions were made with edges that the network lacks. Those to g12 and g14 give conflicts."""
SUMMARY = DATA / "expected/report.yaml"
AUDIT = "rank\tsource\ttarget\tsign\tsuggested\tconfidence\tagree\tdisagree"
SMALL = Extension(
    edges=(
        ProposedEdge("R", "a", 1, 0.9, ("k7",), 0, "a"),
        ProposedEdge("S", "b", -1, 0.8, ("x",), 2),
        ProposedEdge("R", "b", 1, 0.7, ("k9",), 5, "a"),
    ),
    test=SelfTest(40, 100, 21.4, 0.53, True),
    data_sets=("d1", "d2", "d3"),
    courses=(Course("R", "a", (-1, 0.5, 2), (-2, 1, 3)), Course("S", "b", (-1, 0.5, 2), (4, -1, -3))),
    known={"R": {f"k{number}": 1 for number in range(30)}, "S": {"x": -1, "y": None}},
)


def section(page, name):
    return re.search(rf'<section id="{name}">.*?</section>', page, re.S)[0]


def page_of(cli, *flags):
    cli("compare", SUMMARY, *flags, "--html", "index.html", "--figures", "figures")
    return Path("index.html").read_text()


def test_the_steps_give_the_page_of_run(cli):
    cli("run", NETWORK, CONDITIONS, "--max-size", 2, "--shuffles", 99, "--outdir", "out")
    folders = sorted(Path("out").glob("*/"))
    data = NETWORK, *(one / "measured.tsv" for one in folders), *(f"--name={one.name}" for one in folders)
    assert cli("extend", *data, "--details", "details.json").out == Path("out/proposed_edges.tsv").read_text()
    cli("audit", *data, "-o", "audit.tsv")
    stored = [f"--{table}={one}/{table}.tsv" for one in folders for table in ("suspects", "regulators")]
    stored += "--audit=audit.tsv", "--proposals=details.json", "--link-reports", "--figures=."
    written = "--html=index.html", "--recurring=recurring_suspects.tsv"
    cli("compare", *(one / "summary.yaml" for one in folders), *stored, *written)
    for name in ("index.html", "recurring_suspects.tsv", "proposals.png"):
        assert Path(name).read_bytes() == Path("out", name).read_bytes(), name

    rows = rows_of(Path("recurring_suspects.tsv").read_text())
    named = {row["node"]: row["proposed_regulator"] + row["proposed_sign"] for row in rows}
    assert (named["g12"], named["g14"]) == ("TF3+", "TF4-")
    assert "<b>TF3</b> activates" in section(Path("index.html").read_text(), "recurring")
    with pytest.warns(UserWarning, match="no p-values"):
        frame = signcore.analyse_all(NETWORK, CONDITIONS, max_size=2).table("recurring_suspects")
    assert list(frame.proposed_regulator.fillna("")) == [row["proposed_regulator"] for row in rows]


def test_too_few_data_sets_give_one_page_with_and_without_extend(cli):
    cli("extend", NETWORK, DATA / "cells.tsv", "--details", "details.json")
    assert page_of(cli, "--proposals=details.json") == page_of(cli)


def test_each_of_several_networks_has_its_own_audit_and_proposals(cli, file):
    cli("run", DATA / "network.sif", DATA / "treated.tsv", DATA / "calm.tsv", "--outdir", "out", "--summary", "all")
    cli("extend", DATA / "network.sif", DATA / "calm.tsv", "--details", "few.json")
    many = file(details_json(replace(SMALL, data_sets=("treated", "d2", "d3"))), "many.json")
    flags = ["--html", "index.html", "--figures", "figures", "--suspects", "out/treated/suspects.tsv"]
    for name, details, target in (("<i>few", "few.json", "first"), ("many", many, "second")):
        audit = file(f"{AUDIT}\tscore\n1\tA\t{target}\t+\t-\t0.7\t0\t9\t0.9\n", target)
        flags += "--network-name", name, "--proposals", details, "--audit", audit
    cli("compare", "all", *flags)
    page = Path("index.html").read_text()
    assert "against 2 networks" in page and "<i>" not in page
    assert [re.findall(r"<td>A<td>(\w+)", section(page, f"audit_{n}")) for n in (1, 2)] == [["first"], ["second"]]
    assert "Proposed edges for many" in section(page, "proposals_2") and 'id="proposals_1"' not in page
    assert re.findall(r'<td>(\w+)<td><a href="#network_(\d)', page) == [("treated", "2"), ("calm", "1")]
    assert {one.name for one in Path("figures").iterdir()} == {"audit_1.png", "audit_2.png", "proposals_2.png"}
    assert "3 of --audit and 2 of --proposals" in cli("compare", "all", *flags, "--audit", "first", status=2).err


def test_a_failed_self_test_is_said_and_nothing_is_drawn(cli, file):
    page_of(cli, "--proposals", file(details_json(SMALL)))
    assert Path("figures/proposals.png").exists()
    failed = Extension((), SMALL.test._replace(passed=False), "they did not come back")
    shown = section(page_of(cli, "--proposals", file(details_json(failed))), "proposals")
    assert "No edge is proposed: they did not come back." in shown and "<svg" not in shown
    assert not Path("figures/proposals.png").exists()


def test_a_group_takes_one_row(cli, file):
    shown = section(page_of(cli, "--proposals", file(details_json(SMALL))), "proposals")
    assert "21.4 of the best 100" in shown and "0.5 by chance" in shown and "%" not in shown
    assert [re.split("<td[^>]*>", row)[1:] for row in re.findall("<tr data-genes.*", shown)] == [
        ["1", "R", "activates", "a", "0.90", "k7", "5", "b"],
        ["2", "S", "inhibits", "b", "0.80", "x", "2", ""],
    ]


def test_a_big_regulon_shows_the_targets_that_the_proposals_move_with():
    big, small = (set(texts(axes(plot))) for plot, _ in proposals_of(SMALL).regulons)
    assert big == {"R", "30 known", "2 proposed", "k7", "and 29 more", "a +1"}
    assert small == {"S", "2 known", "1 proposed", "x", "y", "b"}


def test_an_activated_target_rises_to_the_right_and_an_inhibited_one_falls():
    for (plot, _), falls in zip(proposals_of(SMALL).scatters, (False, True), strict=True):
        heights = [y for _, y in sorted(axes(plot).lines[-1].get_xydata().tolist())]
        assert len(heights) == 3 and heights == sorted(heights, reverse=falls)


def test_signs_name_no_data_set_as_the_one_that_moves_most():
    by_signs = replace(SMALL, courses=(Course("R", "a", (-1, 0.5, 2), (-1, 0, 1)),))
    remarks = [texts(axes(proposals_of(one).scatters[0][0]))[0] for one in (SMALL, by_signs)]
    assert remarks == ["moves most in d3", "changed in 2 of 3 data sets"]


def test_a_suspect_gets_the_best_proposal_that_explains_a_conflict():
    suspects = [Recurrence("node", "", node, ("d1", "d2"), 1) for node in "abc"]
    frame = recurring_suspects.frame([Recurring(suspects, [], SMALL.edges)])
    assert frame.dropna(subset="proposed_regulator").iloc[:, 2:].values.tolist() == [["b", 2, 1, True, "S", "-", 2, 2]]


def test_names_stay_text(cli, file):
    names = tuple(HOSTILE)
    hostile = replace(
        SMALL,
        edges=tuple(ProposedEdge(name, name, 1, 0.5, (name,), 1) for name in names),
        data_sets=names,
        courses=tuple(Course(name, name, (0,) * len(names), (0,) * len(names)) for name in names),
        known={name: {name: 1} for name in names},
    )
    assert read_details(file(details_json(hostile))) == hostile
    shown = section(page_of(cli, "--proposals", file(details_json(hostile))), "proposals")
    assert "&lt;script&gt;" in shown and not re.search("<script|<img", shown)


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda whole: whole.update(format_version=2), "format_version is not 1"),
        (lambda whole: whole.pop("format"), "holds no proposals"),
        (lambda whole: whole.pop("known"), "`known` of the file"),
        (lambda whole: whole.update(self_test=None), "neither a self-test"),
        (lambda whole: whole.update(reason="none"), "and a reason"),
        (lambda whole: whole["self_test"].update(found="<b>"), "`found` of the self-test must be a number"),
        (lambda whole: whole["edges"][1].update(sign=True), "`sign` of edge 2 must be 1 or -1"),
        (lambda whole: whole["edges"][0].update(target="a\tb"), "`target` of edge 1"),
        (lambda whole: whole["edges"][0].update(target="\ud800"), "`target` of edge 1"),
        (lambda whole: whole["known"]["R"].pop("k7"), "lacks targets of R"),
        (lambda whole: whole["courses"][0]["values"].append(float("nan")), "`values` of course 1"),
        (lambda whole: whole["courses"][0]["values"].pop(), "one point for each data set"),
    ],
)
def test_edited_details_get_one_clear_error(file, edit, message):
    whole = json.loads(details_json(SMALL))
    edit(whole)
    with pytest.raises(InputError, match=message):
        read_details(file(json.dumps(whole)))


def test_the_table_is_not_taken_for_the_details(cli, file):
    assert "extend --details" in cli("compare", SUMMARY, "--proposals", file("rank\tsource\n"), status=2).err


def test_the_audit_goes_by_score_and_counts_the_likely_wrong_signs(cli, file):
    rows = ["A weak + - 0.7 0 9 0.7", "A firm + - 0.1 0 4 0.99", "A unseen - + 0.02 0 0 0.9", "A new ? + 0.95 5 0 0.9"]
    table = f"{AUDIT}\tscore\n" + "".join(f"1 {row}\n".replace(" ", "\t") for row in rows)
    shown = section(page_of(cli, "--audit", file(table)), "audit")
    assert "1 listed sign is more likely wrong than right" in shown and "sure" not in shown
    assert re.findall(r"<td>A<td>(\w+)", shown) == ["firm", "unseen", "weak", "new"]
    assert re.findall(r">A [→⊣] (\w+)<", shown) == ["firm", "weak"]
    assert "No listed sign is more" in page_of(cli, "--audit", file(table.replace("0.7\t0", "0.4\t0")))


def test_an_audit_of_the_last_release_shows_no_probability(cli, file):
    shown = section(page_of(cli, "--audit", file(f"{AUDIT}\n1\tA\tb\t-\t+\t0.994\t0\t3\n")), "audit")
    assert "score 0.99" in shown
    assert not re.search("%|Confidence|more likely wrong", shown)
