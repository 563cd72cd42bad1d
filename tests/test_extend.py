"""Proposed edges: the missing ones come back, and noise proposes nothing."""

import random
from dataclasses import replace
from itertools import permutations, product
from pathlib import Path

import numpy as np
import pytest
import yaml

import signcore
from planted import NETWORK, experiments, table
from signcore import Network, Profile, apply_extension, find_mics, propose_edges
from signcore.evidence import edge_scores
from signcore.evidence.explained import conflicts_explained
from signcore.model import all_inputs
from signcore.pipeline.details import read_details
from signcore.signs.matching import match_profile
from test_evidence import save

SOURCES = [node for node in NETWORK.nodes if node[0] == "R"]
MISSING = set(random.Random(0).sample(NETWORK.edges, 40))
KNOWN = Network.from_edges(edge for edge in NETWORK.edges if edge not in MISSING)
SIGNS = experiments(random.Random(1), NETWORK, 40)


@pytest.fixture(scope="module")
def tables():
    rng = random.Random(2)
    active = ({name: rng.choice((1, -1)) for name in rng.sample(SOURCES, 3)} for _ in range(120))
    return [signcore.threshold(table(rng, NETWORK, own, f"t{number}")) for number, own in enumerate(active)]


def triples(edges):
    return {(edge.source, edge.target, edge.sign) for edge in edges}


def test_missing_edges_lead_the_list_from_signs_and_from_values(tables):
    for profiles in (SIGNS, tables):
        extension = propose_edges(KNOWN, profiles, top=40)
        assert len(triples(extension) & MISSING) >= 25
        assert any(edge.target not in KNOWN.regulators for edge in extension)
        assert all(edge.source not in KNOWN.regulators.get(edge.target, ()) for edge in extension)
        assert all(edge.source in KNOWN.regulators[gene] for edge in extension for gene in edge.like)
        assert extension.test.found > 30 > 10 * extension.test.by_chance
    assert propose_edges(KNOWN, tables[::-1], top=40) == extension


def test_shuffled_data_propose_nothing(tables):
    rng, genes = random.Random(3), list(tables[0].values)
    for _ in range(5):
        order = rng.sample(genes, len(genes))
        alike = [Profile(one.name, values=dict(zip(order, one.values.values(), strict=True))) for one in tables]
        apart = [
            Profile(one.name, dict(zip(rng.sample(genes, len(one.signs)), one.signs.values(), strict=True)))
            for one in SIGNS
        ]
        for extension in (propose_edges(KNOWN, alike), propose_edges(KNOWN, apart)):
            assert (extension.edges, extension.test.passed) == ((), False)
            assert "by chance" in extension.reason


@pytest.mark.parametrize("lean", [0.3, 1, 5])
def test_noise_that_leans_with_the_number_of_regulators_proposes_nothing(lean):
    rng, sizes = np.random.default_rng(7), 1 / np.arange(3, 63)
    counts = {f"g{number}": int(count) for number, count in enumerate(rng.zipf(1.8, 1500).clip(max=30))}
    network = Network.from_edges(
        (f"R{source}", gene, 1)
        for gene, count in counts.items()
        for source in rng.choice(len(sizes), count, replace=False, p=sizes / sizes.sum())
    )
    profiles = [
        Profile(f"t{number}", values={gene: rng.normal(shift * np.log(count)) for gene, count in counts.items()})
        for number, shift in enumerate(rng.normal(0, lean, 20).tolist())
    ]
    extension = propose_edges(network, profiles)
    assert (extension.edges, extension.test.passed) == ((), False)
    assert extension.without_data > 20 and f"finds {extension.without_data:.1f}" in extension.reason


def test_a_gene_does_not_lead_for_having_many_regulators():
    best = next(edge for edge in propose_edges(KNOWN, SIGNS) if edge.target not in KNOWN.regulators)
    partners = [f"P{number}" for number in range(40)]
    shared = [f"unmeasured{number}" for number in range(3)] + list(best.like)
    edges = [*KNOWN.edges, *product(partners, shared, [1]), *product(partners, ["famous"], [1])]
    twin = [
        replace(one, signs={**one.signs, "famous": one.signs[best.target]}) if best.target in one.signs else one
        for one in SIGNS
    ]
    scores = {edge[:2]: edge.score for edge in propose_edges(Network.from_edges(edges), twin, top=1000)}
    assert scores[best.source, "famous"] < 2 * scores[best.source, best.target]


def test_too_little_proposes_nothing(cli):
    files = save("n.sif", KNOWN), *(save(f"{one.name}.tsv", one) for one in SIGNS[:9])
    call = cli("extend", *files, "--apply", "same.sif")
    assert "it takes 10 data sets, and there are 9" in call.err and call.rows == []
    assert signcore.read_network("same.sif") == KNOWN
    assert "signed edges" in propose_edges(Network.from_edges(KNOWN.edges[:40]), SIGNS).reason
    alone = Network.from_edges(("R0", target, sign) for _, target, sign in KNOWN.edges)
    assert "it takes 2 regulators" in propose_edges(alone, SIGNS).reason


def test_copies_and_empty_data_sets_do_not_count():
    copies = [replace(one, name=f"{one.name}_{number}") for one in SIGNS[:9] for number in range(2)]
    reason = propose_edges(KNOWN, [*copies, Profile("empty")]).reason
    assert reason == "it takes 10 different data sets in which genes changed, and there are 9"


@pytest.mark.parametrize("names", [("R{}", "g{}"), ("TF_{}", "gene_{}")])
def test_regulators_that_share_no_target_are_tested_edge_by_edge(names):
    rng, (regulator, gene) = random.Random(5), names
    edges = [(regulator.format(number // 20), gene.format(number), 1) for number in range(120)]
    truth = Network.from_edges(edges, nodes=map(gene.format, range(400)))
    known = Network.from_edges(set(edges) - set(edges[::7]))
    sources = sorted({source for source, *_ in edges})
    active = ({name: rng.choice((1, -1)) for name in rng.sample(sources, 2)} for _ in range(120))
    profiles = [signcore.threshold(table(rng, truth, own, f"t{number}")) for number, own in enumerate(active)]
    assert len(triples(propose_edges(known, profiles, top=18)) & set(edges[::7])) >= 16
    for _ in range(2):
        order = rng.sample(truth.nodes, len(truth.nodes))
        noise = [Profile(one.name, values=dict(zip(order, one.values.values(), strict=True))) for one in profiles]
        assert not propose_edges(known, noise).test.passed


def test_genes_with_one_value_throughout_are_not_alike(tables):
    stuck = dict.fromkeys([*(edge.target for edge in KNOWN.edges if edge.source == "R0"), "stuck"], 2.0)
    extension = propose_edges(KNOWN, [replace(one, values={**one.values, **stuck}) for one in tables])
    assert extension.edges and not stuck.keys() & {edge.target for edge in extension}


@pytest.mark.filterwarnings("error")
def test_a_huge_value_overflows_nothing(tables):
    first = replace(tables[0], values={**tables[0].values, "g0": 1e60})
    assert propose_edges(KNOWN, [first, *tables[1:]]).test.hidden > 0


def test_a_known_edge_in_another_letter_case_is_no_news():
    upper = {f"g{number}": f"G{number}" for number in range(0, 500, 8)}
    profiles = [replace(one, signs={upper.get(gene, gene): sign for gene, sign in one.signs.items()}) for one in SIGNS]
    edges = propose_edges(KNOWN, profiles).edges
    assert edges and not [edge for edge in edges if edge.source in KNOWN.regulators.get(edge.target.lower(), ())]


def test_ignoring_case_keeps_the_values_of_a_table_compact(tables):
    network = Network.from_edges((a, b.upper(), sign) for a, b, sign in NETWORK.edges)
    first, second = (match_profile(one, network, ignore_case=True) for one in tables[:2])
    assert dict(first.values) == {gene.upper(): value for gene, value in tables[0].values.items()}
    assert first.measured == set(first.values) and first.values.genes is second.values.genes


def test_scores_do_not_depend_on_names(monkeypatch):
    monkeypatch.setattr(edge_scores, "_CELLS_AT_ONCE", 1)
    other = {node: node[::-1] for node in NETWORK.nodes}
    network = Network.from_edges((other[a], other[b], sign) for a, b, sign in KNOWN.edges)
    profiles = [Profile(one.name[::-1], {other[gene]: sign for gene, sign in one.signs.items()}) for one in SIGNS]
    renamed = {(other[e.source], other[e.target], e.sign): e.score for e in propose_edges(KNOWN, SIGNS, top=30)}
    assert {edge[:3]: edge.score for edge in propose_edges(network, profiles, top=30)} == renamed


def test_a_counted_conflict_is_a_mic_that_the_edge_mends():
    rng, names, total = random.Random(6), "abcdefg", 0
    for _ in range(300):
        edges = [(*rng.choices(names, k=2), rng.choice((1, 1, 1, -1, -1, None))) for _ in range(9)]
        network = Network.from_edges(edges, nodes=names)
        profile = Profile("p", {name: rng.choice((1, -1)) for name in rng.sample(names, 5)}, frozenset("a"))
        guess = rng.choice(("no-other-regulator", "no-regulator"))
        new = [(a, b, s) for a, b in permutations(names, 2) if a not in network.regulators[b] for s in (1, -1)]
        sources, targets, signs = np.array([(names.index(a), names.index(b), s) for a, b, s in new]).T
        counts = conflicts_explained(network, [profile], guess, sources, targets, signs, np.ones((len(new), 1)))
        inputs = all_inputs(network, profile, guess)
        mics = [set(mic) for family in find_mics(network, profile, guess_inputs=guess).families for mic in family]
        for edge in (edge for edge, count in zip(new, counts, strict=True) if count):
            extended = Network.from_edges([*edges, edge], nodes=names)
            assert any(can_hold(extended, profile, mic - inputs) for mic in mics if edge[1] in mic)
            total += 1
    assert total > 300


def can_hold(network, profile, members):
    """By trying every labelling."""
    hidden = [node for node in network.nodes if node not in profile.signs]
    for ways in product((1, -1), repeat=len(hidden)):
        went = {**profile.signs, **dict(zip(hidden, ways, strict=True))}
        explained = {b for a, b, sign in network.edges if sign is None or went[a] * sign == went[b]}
        if members <= explained:
            return True
    return False


def test_a_source_that_is_forced_the_other_way_explains_nothing():
    network = Network.from_edges([("a", "t", 1), ("x", "s", 1)])
    profiles = [Profile(name, {"a": -1, "t": 1, "x": way}) for name, way in (("p", 1), ("q", -1), ("r", -1))]
    source, target = np.array([network.nodes.index("s")]), np.array([network.nodes.index("t")])
    assert conflicts_explained(network, profiles, "no-regulator", source, target, np.ones(1), np.ones((1, 3))) == [1]


@pytest.mark.parametrize("tool", ["extend", "audit"])
def test_apply_says_that_declared_inputs_are_lost(cli, tool):
    Path("inputs.txt").write_text("g1\nR0\n")
    files = save("n.sif", KNOWN), save("p.tsv", SIGNS[0])
    assert "the 1 declared input (g1)" in cli(tool, *files, "--inputs", "inputs.txt", "--apply", "new.sif").err


def test_parts_of_a_gene_are_one_proposal_and_no_news_if_one_is_known():
    new = next(edge for edge in propose_edges(KNOWN, SIGNS) if edge.target not in KNOWN.regulators)
    old = next(edge for edge in KNOWN.edges if len(NETWORK.regulators[edge.target]) == 1)
    parts = {new.target: ["new_1", "new_2"], old.target: ["old", "old_2"]}
    profiles = [
        replace(one, signs={part: sign for gene, sign in one.signs.items() for part in parts.get(gene, [gene])})
        for one in SIGNS
    ]
    network = Network.from_edges((a, "old" if b == old.target else b, sign) for a, b, sign in KNOWN.edges)
    edges = propose_edges(network, profiles).edges
    groups = {edge.group for edge in edges if edge.source == new.source and edge.target.startswith("new_")}
    assert len(groups) == 1 and None not in groups
    assert (old.source, "old_2") not in {(edge.source, edge.target) for edge in edges}


def test_a_big_regulator_does_not_win_by_size():
    rng = random.Random(4)
    idle = [("big", gene, 1) for gene in KNOWN.nodes if gene[0] == "g" and rng.random() < 0.5]
    extension = propose_edges(Network.from_edges([*KNOWN.edges, *idle]), SIGNS, top=30)
    assert len(extension.edges) == 30 and "big" not in {edge.source for edge in extension}


def test_conflicts_count_only_data_sets_in_which_the_target_is_in_a_mic():
    edges = [edge for edge in propose_edges(KNOWN, SIGNS[:20], top=60) if edge.target in KNOWN.regulators]
    assert sum(edge.conflicts for edge in edges) > 10
    members = [
        {node for family in find_mics(KNOWN, one, max_size=4).families for slot in family.slots for node in slot}
        for one in SIGNS[:20]
    ]
    assert all(edge.conflicts <= sum(edge.target in own for own in members) for edge in edges)


def test_the_tool_the_library_and_the_extended_network_agree(cli):
    files = save("n.sif", KNOWN), *(save(f"{one.name}.tsv", one) for one in SIGNS)
    call = cli("extend", *files, "--top", 10, "--apply", "more.sif", "--summary", "s.yaml", "--details", "d.json")
    extension = propose_edges(KNOWN, SIGNS, top=10)
    assert list(call.rows[0])[:7] == ["rank", "source", "target", "sign", "score", "like", "conflicts"]
    assert [(row["source"], row["target"], int(row["sign"] + "1")) for row in call.rows] == [e[:3] for e in extension]
    assert signcore.read_network("more.sif") == apply_extension(extension, KNOWN)
    assert set(apply_extension(extension, KNOWN).edges) == set(KNOWN.edges) | triples(extension)
    test = yaml.safe_load(Path("s.yaml").read_text())["extension"]["self_test"]
    assert test["passed"] and test["without_data"] == extension.without_data < test["added_by_data"] < test["found"]
    assert f"the data add {test['added_by_data']:.1f}" in call.err and f"finds {test['without_data']:.1f}" in call.err
    assert read_details("d.json") == extension


def test_hidden_edges_of_regulondb_come_back(shared):
    with pytest.warns(UserWarning):
        study = signcore.analyse_all(shared / "ecoli/Ecoli_2013.cif", shared / "ecoli/precise_lfc.tsv.gz", scale="log2")
    assert study.extension.test.found >= 18
    assert not [edge for edge in study.audit.surer_than(0.9) if edge.sign]
    assert len(study.audit.surer_than(0.9)) > 50
