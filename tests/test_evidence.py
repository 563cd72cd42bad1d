"""The statistics find what was planted, and stay quiet on noise."""

import random
import re
from dataclasses import replace
from itertools import combinations
from pathlib import Path
from statistics import mean

import pytest

import signcore
from conftest import rows_of
from planted import NETWORK, experiment, experiments, shuffled
from signcore import Network, Profile, analyse, audit_edges, likely_signs, measure_agreement, rank_regulators
from test_report import HOSTILE, text_of

R3_DOWN = experiment(random.Random(1), NETWORK, {"R3": -1})
GENES = [node for node in NETWORK.nodes if node[0] == "g"]


def save(name, thing):
    with open(name, "w") as stream:
        (signcore.write_network if isinstance(thing, Network) else signcore.write_profile)(thing, stream)
    return name


def test_p_is_that_of_all_permutations():
    edges = [(f"R{gene // 5}", f"g{gene}", -1 if gene == 2 else 1) for gene in range(10)]
    network = Network.from_edges([*edges, *((f"own{gene}", f"g{gene}", 1) for gene in range(10))])
    signs = [1, 1, -1, 1, 1, -1, -1, -1, 1, -1]

    def score(values):
        votes = [value * network.regulators[f"g{g}"][f"R{g // 5}"] for g, value in enumerate(values)]
        return (sum(votes[:5]) ** 2 + sum(votes[5:]) ** 2) / 7 + 10 / 3

    every = [score([1 if g in up else -1 for g in range(10)]) for up in combinations(range(10), 5)]
    found = measure_agreement(network, Profile("p", {f"g{g}": sign for g, sign in enumerate(signs)}), shuffles=20_000)
    assert found.score == pytest.approx(score(signs))
    assert found.expected == pytest.approx(mean(every), rel=0.03)
    assert found.p == pytest.approx(mean(one >= score(signs) for one in every), abs=0.006)


def test_agreement_is_seeded_and_quiet_on_shuffled_signs():
    rng = random.Random(0)
    assert measure_agreement(NETWORK, R3_DOWN).p == 0.001
    assert (
        measure_agreement(NETWORK, R3_DOWN)
        == measure_agreement(NETWORK, R3_DOWN)
        != measure_agreement(NETWORK, R3_DOWN, seed=1)
    )
    chance = [measure_agreement(NETWORK, shuffled(rng, R3_DOWN), shuffles=99).p for _ in range(300)]
    assert 0.02 <= mean(p <= 0.05 for p in chance) <= 0.08


@pytest.mark.parametrize(("observed", "mark"), [(1, "opposite"), (-1, "same"), (None, None)])
def test_the_planted_regulator_is_singled_out_whatever_its_mrna(observed, mark):
    top = rank_regulators(
        NETWORK, Profile("p", {**R3_DOWN.signs, **({"R3": observed} if observed else {})})
    ).singled_out
    assert (top.name, top.sign, top.mrna, top.q < 1e-6) == ("R3", -1, mark, True)
    assert all(NETWORK.regulators[gene]["R3"] == -R3_DOWN.signs[gene] for gene in top.agree)
    assert {*top.agree, *top.disagree} == {gene for gene in R3_DOWN.signs if "R3" in NETWORK.regulators[gene]}


def test_two_equal_causes_single_out_neither():
    twin = Network.from_edges([*NETWORK.edges, *(("twin", b, s) for a, b, s in NETWORK.edges if a == "R3")])
    ranking = rank_regulators(twin, R3_DOWN)
    assert ({one.name for one in ranking.supported}, ranking.singled_out) == ({"R3", "twin"}, None)


def test_random_genes_support_no_regulator_even_if_well_studied_ones_change_more():
    rng = random.Random(0)
    draws = (
        {gene: rng.choice((1, 1, -1)) for gene in GENES if rng.random() < 0.05 * len(NETWORK.regulators[gene]) ** 2}
        for _ in range(150)
    )
    assert mean(bool(rank_regulators(NETWORK, Profile("p", signs)).supported) for signs in draws) <= 0.05


def test_measured_genes_are_the_background():
    """On a panel of one regulator's targets, it is no surprise that the changed genes are its targets."""
    rng = random.Random(2)
    panel = [gene for gene in GENES if "R3" in NETWORK.regulators[gene]]
    profile = Profile("p", {gene: rng.choice((1, -1)) for gene in panel[::2]})
    assert rank_regulators(NETWORK, profile).supported[0].name == "R3"
    ranking = rank_regulators(NETWORK, replace(profile, measured=frozenset([*panel, "R3"])))
    assert (ranking.background, ranking.supported) == ("measured", ())
    assert next(one.mrna for one in ranking if one.name == "R3") == "unchanged"


@pytest.mark.parametrize("is_noise", [False, True])
def test_confidence_is_the_share_that_is_right(is_noise):
    rng, calls = random.Random(3), []
    for profile in experiments(rng, NETWORK, 60):
        profile = shuffled(rng, profile) if is_noise else profile
        hidden = rng.sample(sorted(profile.signs), len(profile.signs) // 5)
        likely = likely_signs(NETWORK, Profile("p", {g: s for g, s in profile.signs.items() if g not in hidden}))
        calls += [(likely.confidence[gene], likely.signs[gene] == profile.signs[gene]) for gene in hidden]
    stated, right = map(mean, zip(*calls, strict=True))
    assert stated == pytest.approx(right, abs=0.05)
    assert right < 0.65 if is_noise else right > 0.8


@pytest.fixture(scope="module")
def damaged():
    rng = random.Random(4)
    profiles, edges = experiments(rng, NETWORK, 40), rng.sample(NETWORK.edges, 20)
    signs = {edge: -edge.sign for edge in edges[:10]} | dict.fromkeys(edges[10:])
    return Network.from_edges((*edge[:2], signs.get(edge, edge.sign)) for edge in NETWORK.edges), profiles, edges


def test_the_audit_finds_wrong_signs_and_fills_in_missing_ones(damaged, cli):
    network, profiles, edges = damaged
    files = save("n.sif", network), *(save(f"{one.name}.tsv", one) for one in profiles)
    rows = cli("audit", *files, "--apply", "mended.sif", "--wrong-share", 0.2, "--min-confidence", 0.7).rows
    assert {(row["source"], row["target"]) for row in rows[:10]} == {edge[:2] for edge in edges[:10]}
    assert all(int(row["disagree"]) > int(row["agree"]) for row in rows[:10])
    assert [row["sign"] for row in rows[-10:]] == ["?"] * 10
    assert signcore.read_network("mended.sif") == NETWORK


def test_the_audit_trusts_the_list_until_strong_data_say_otherwise(damaged):
    network, profiles, _ = damaged
    assert not [edge for edge in audit_edges(network, profiles).surer_than(0.9) if edge.sign]
    wrong = set(random.Random(7).sample(NETWORK.edges, len(NETWORK.edges) // 5))
    audit = audit_edges(
        Network.from_edges((a, b, -s if (a, b, s) in wrong else s) for a, b, s in NETWORK.edges), profiles
    )
    mended = [(edge.source, edge.target, edge.suggested) in wrong for edge in audit.surer_than(0.8)]
    assert 0.12 < audit.wrong_share < 0.25 and len(mended) > 100 and mean(mended) > 0.9


def test_copies_of_a_data_set_are_one_witness(damaged):
    network, (first, second, *_), _ = damaged
    copies = [replace(one, name=f"{one.name}_{number}") for one in (first, second) for number in range(15)]
    once, again = (audit_edges(network, profiles, wrong_share=0.2) for profiles in ([first, second], copies))
    assert max(again.scores) > 0.85
    assert max(edge.confidence for edge in (*once, *again) if edge.sign) < 0.85  # What two witnesses allow.


def test_the_audit_is_quiet_on_shuffled_signs(damaged):
    rng = random.Random(5)
    audit = audit_edges(damaged[0], [shuffled(rng, one) for one in damaged[1]])
    assert (audit.surer_than(0.8), audit.wrong_share) == ([], 0.01)


@pytest.mark.parametrize("call", ["agreement", "regulators", "predict --method evidence", "audit"])
def test_too_few_genes_give_a_reason_and_no_number(cli, call):
    done = cli(*call.split(), save("n", NETWORK), save("p", Profile("p", {"g1": 1, "g2": -1})))
    assert re.search(r"warning: .* it takes \d+ .*, and there (is|are) \d", done.err)
    assert [(row["score"], row["expected"], row["p"]) for row in done.rows] == [("", "", "")] * (call == "agreement")


def test_one_sided_data_cannot_be_shuffled():
    assert "same way" in measure_agreement(NETWORK, Profile("p", dict.fromkeys(GENES[:50], 1))).reason


def test_run_writes_what_the_tools_write_and_leads_with_the_cause(cli):
    files = save("n.sif", NETWORK), save("p.tsv", Profile("p", {**R3_DOWN.signs, "R3": 1}))
    assert "look first at R3, down" in cli("run", *files, "--outdir", "out", "--max-size", 3).err
    for name, call in {
        "agreement": ["agreement"],
        "regulators": ["regulators"],
        "likely_signs": ["predict", "--method=evidence"],
    }.items():
        assert Path(f"out/p/{name}.tsv").read_text() == cli(*call, *files).out
    assert Path("out/audit.tsv").read_text() == cli("audit", *files).out
    text = text_of(Path("out/p/report.html").read_text())
    for words in (
        "Look first at ▼ R3",
        "own mRNA went the other way",
        "Yes (p = 0.001)",
        "At its centre is R3",
        "By logic",
    ):
        assert words in text
    assert {"agreement.png", "regulators.png"} <= {path.name for path in Path("out/p/figures").iterdir()}
    assert rows_of(Path("out/comparison.tsv").read_text())[0]["top_regulator"] == "R3"
    assert (
        "would be shown as proved"
        in cli("report", *files, "out/p/mics.tsv", "--predictions=out/p/likely_signs.tsv", status=2).err
    )


def test_a_report_on_noise_names_no_gene_and_says_each_thing_once(tmp_path):
    rng = random.Random(6)
    noise = Profile("p", {gene: rng.choice((1, -1)) for gene in rng.sample(GENES, 120)})
    with pytest.warns(UserWarning, match="incomplete"):
        text = text_of(analyse(NETWORK, noise, max_rows=40).write(tmp_path).read_text())
    assert all(words in text for words in ("No regulator stands out", "are to be expected", "Not clearly"))
    assert ("Look first" in text, len(re.findall("not complete|incomplete", text))) == (False, 1)


def test_names_stay_text_in_the_plots(damaged, tmp_path):
    names = {f"R{number}": name for number, name in enumerate([*HOSTILE, "$x^$"])}
    network = Network.from_edges((names.get(a, a), b, sign) for a, b, sign in damaged[0].edges)
    data = {f"<i>${number}": one for number, one in enumerate(damaged[1][:4])}
    index = signcore.analyse_all(network, data, max_size=1).write(tmp_path)
    assert "Regulators by data set" in index.read_text()
    for page in (index, *tmp_path.glob("*/report.html")):
        assert [page.read_text().count(tag) for tag in ("<script", "<img", "<i>")] == [1, 0, 0]


def test_dexamethasone_activates_its_receptor(shared):
    analysis = analyse(shared / "human/collectri.csv", shared / "human/airway_lfc1.tsv")
    assert ("NR3C1", 1) in [one[:2] for one in analysis.regulators.regulators[:3]]
    assert analysis.agreement.p <= 0.05


def test_ume6_is_marked(ume6):
    assert next(one[:2] + one[-1:] for one in rank_regulators(*ume6) if one.name == "ume6") == ("ume6", -1, "opposite")
