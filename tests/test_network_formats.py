"""Graph documents, logical models, directions, and what a database's rows mean together."""

import json

import networkx as nx
import pytest

import signcore
from conftest import DATA
from signcore import InputError, Notes, read_network
from signcore.read.text import limits

EDGES = (("A", "B", 1), ("A", "C", -1))
_GRAPH = nx.DiGraph([("n1", "n2", {"interaction": "activates"}), ("n1", "n3", {"interaction": "inhibits"})])
nx.set_node_attributes(_GRAPH, dict(zip(_GRAPH, "ABC", strict=True)), "name")
_TERM = """<q:transition><q:listOfInputs><q:input q:qualitativeSpecies="A" {}/></q:listOfInputs>
<q:listOfOutputs><q:output q:qualitativeSpecies="{}"/></q:listOfOutputs><q:listOfFunctionTerms>
<q:defaultTerm q:resultLevel="0"/><q:functionTerm q:resultLevel="1"><math>
<apply><eq/><ci> A </ci><cn>{}</cn></apply></math>
</q:functionTerm></q:listOfFunctionTerms></q:transition>"""
DOCUMENTS = {
    "graphml": "\n".join(nx.generate_graphml(_GRAPH)),
    "xgmml": '<?xml version="1.0"?>\n<graph directed="1" xmlns="http://www.cs.rpi.edu/XGMML"><node id="1" label="A"/>'
    '<node id="2" label="B"/><node id="3" label="C"/><edge source="1" target="2"><att name="sign" value="1"/></edge>'
    '<edge source="1" target="3"><att name="sign" value="-1"/></edge></graph>',
    "cx": json.dumps([
        {"nodes": [{"@id": n, "n": name} for n, name in enumerate("ABC")]},
        {"edges": [{"@id": 7, "s": 0, "t": 1, "i": "regulates"}, {"@id": 8, "s": 0, "t": 2, "i": "regulates"}]},
        {"edgeAttributes": [{"po": 7, "n": "effect", "v": "activation"}, {"po": 8, "n": "effect", "v": "-"}]},
    ]),
    "cx2": json.dumps([
        {"CXVersion": "2.0"},
        {"attributeDeclarations": [{"nodes": {"name": {"a": "n"}}, "edges": {"sign": {"a": "i", "v": "up"}}}]},
        {"nodes": [{"id": n, "v": {"n": name}} for n, name in enumerate("ABC")]},
        {"edges": [{"id": 0, "s": 0, "t": 1}, {"id": 1, "s": 0, "t": 2, "v": {"i": "decreases"}}]},
    ]),
    "sbml-qual": '<sbml xmlns:q="urn:qual">' + "".join(f'<q:qualitativeSpecies q:id="{n}"/>' for n in "ABC")
    + _TERM.format('q:sign="positive"', "B", 1) + _TERM.format("", "C", 0) + "</sbml>",
    "boolnet": "targets, factors\nB, !(!A | 0)\nC, !(A & 1)\nA, 1\n",
    "boolnet without header": "B, A\nC, !A\n",
    "passive": "B\tis activated by\tA\nC\tinhibited-by\tA\n",
    "arrows": "B\t<-\tA\nA\t-|\tC\nB\t-\tC\n",
    "direction": "node1,node2,sign,direction\nA,B,1,forward\nC,A,-1,reverse\nB,C,1,undirected\n",
    "a header with a relation": "TF\tregulates\tgene\nA\t1\tB\nA\t-1\tC\n",
    "pandas": ",0,1,2\n0,A,1,B\n1,A,-1,C\n",
    "a footnote": "source,target,mor\nA,B,1\nA,C,-1\nExported in May 2026\n",
}  # fmt: skip


@pytest.mark.parametrize("name", DOCUMENTS)
def test_every_document_gives_the_same_network(file, name):
    assert read_network(file(DOCUMENTS[name])).edges == EDGES


def test_our_own_cytoscape_json_comes_back(cli):
    folder = DATA / "released/0.1.0/run/deseq2"
    assert read_network(folder / "regions.cyjs") == read_network(folder / "regions.sif")


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ('<?xml version="1.0"?>\n<rdf:RDF xmlns:rdf="x"/>', "BioPAX"),
        ('<?xml version="1.0"?>\n<Pathway Name="x"/>', "GPML"),
        ("digraph G {\n A -> B\n}", "DOT"),
        ("graph [\n directed 1\n]", "GML"),
        ("*Vertices 2\n1 A\n", "Pajek"),
        ("SET_A\thttp://example.org\tA\tB\n", "GMT"),
        ("<!DOCTYPE html>\n<html>\n</html>", "web page"),
        (b"\x89HDF\r\n\x1a\n\0", "HDF5"),
        ('{"nodes": []}', "neither Cytoscape's nor CX"),
        ("\n".join(nx.generate_graphml(nx.DiGraph(["AB"]))), "no sign"),
        ("targets, factors\nA, maj(B, C, D)\n", "no plain Boolean rule"),
        ("A\t1\tB\tchip\nA\t1\tC\tchip\nB\t-1\tC\tpaper\n", "column 4"),
        ("from,to,type\nA,B,1\nA,C,2\n", "codes, not signs: 2"),
        ("source,target,sign,direction\nA,B,1,sideways\n", "which way"),
        ("source,target,sign,effect\nA,B,+,repression\n", "different signs"),
    ],
)
def test_other_files_are_refused_by_name(file, content, name):
    with pytest.raises(InputError, match=name):
        read_network(file(content))


@pytest.mark.parametrize(
    "nested",
    [
        lambda n: DOCUMENTS["xgmml"].replace("</graph>", "<att>" * (n - 1) + "</att>" * (n - 1) + "</graph>"),
        lambda n: DOCUMENTS["cx"][:-1] + ', {"note": ' + "[" * (n - 2) + '"[["' + "]" * (n - 2) + "}]",
        lambda n: "targets, factors\nB, A\nC, !" + "(" * n + "A" + ")" * n,
    ],
    ids=["XML", "JSON", "rule"],
)
def test_nesting_is_read_up_to_its_limit(file, nested):
    assert read_network(file(nested(limits.MOST_LEVELS))).edges == EDGES
    with pytest.raises(InputError, match="nested more than 200 levels"):
        read_network(file(nested(limits.MOST_LEVELS + 1)))


@pytest.mark.parametrize(
    ("limit", "name", "message"),
    [
        ("MOST_LEVELS", "cases/networks/n_nested_groups.kgml", "nested more than 5"),
        ("MOST_IMPLIED_EDGES", "pathway.xml", "stand for more than 1 edges"),
        ("MOST_EDGE_ATTRIBUTES", "cases/networks/n_polarity.cx", "more than 1 attributes"),
    ],
)
def test_limits_of_documents(monkeypatch, limit, name, message):
    monkeypatch.setattr(limits, limit, 5 if limit == "MOST_LEVELS" else 1)
    with pytest.raises(InputError, match=message):
        read_network(DATA / name)


@pytest.mark.parametrize("name", ["graphml", "xgmml", "cx", "cx2"])
def test_columns_can_be_chosen_in_a_graph(file, name):
    sign = {"graphml": "interaction", "cx": "effect"}.get(name, "sign")
    network = read_network(file(DOCUMENTS[name]), columns=["target", sign, "source"])
    assert network.edges == (("B", "A", 1), ("C", "A", -1))


def test_a_middle_level_acts_both_ways(file):
    model = DOCUMENTS["sbml-qual"].replace('q:sign="positive"', "")
    assert read_network(file(model)).edges == EDGES
    assert read_network(file(model.replace('q:id="A"', 'q:id="A" q:maxLevel="2"'))).regulators["B"] == {"A": None}


def test_a_split_beside_stated_signs_gets_a_warning(cli):
    assert "the unused evidence (ChIP, paper)" in cli("network", DATA / "cases/networks/split_evidence.csv").err


def test_advice_on_codes_and_scores_works(cli, file):
    assert cli("network", file("from,to,type\nA,B,1\nA,C,2\n"), "--relation", "2=-").out == "A\t1\tB\nA\t-1\tC\n"
    assert cli("network", DATA / "cases/n_genie3.csv", "--relation", "*=+").out.count("\t1\t") == 4


def test_the_verdict_does_not_depend_on_the_order_of_partners(cli, file):
    profile = file("A = +\nB = -\n", "p")
    for pair in ("C pp B", "B pp C"):
        call = cli("check", file(f"A 1 B\n{pair}\n"), profile)
        assert (call.rows[0]["verdict"], "3 nodes" in call.err, "1 undirected edge" in call.err) == (
            "inconsistent",
            True,
            True,
        )
    assert (
        cli("check", file("A 1 B\nC pp B\n"), profile, "--undirected", "as-listed").rows[0]["verdict"] == "consistent"
    )


@pytest.mark.parametrize(
    ("content", "sign"),
    [
        ("tf,target,effect\nA,B,+\nA,B,?\n", 1),
        ("tf,target,effect\nA,B,+\nA,B,dual\n", None),
        ("tf,target,effect\nA,B,+\nA,B,unknown\nA,B,-\n", None),
        ("A\t1\tB\nA\t?\tB\n", None),
        ("A -> B\n?A -> B\n", None),
        ("A -> B +\nA -> B ?\n", None),
    ],
)
def test_a_row_without_a_sign_yields_only_in_a_database(file, content, sign):
    assert read_network(file(content)).edges == (("A", "B", sign),)


def test_complexes_and_default_signs(file):
    rows = "A_B,X,1,PMID\nA,X,-1,PMID\nB,Y,1,default activation\nAP1,Y,1,PMID\nJUN,gatR_1,1,PMID\n"
    path, notes = file("source,target,weight,sign_decision\n" + rows), Notes()
    read_network(path, notes=notes)
    assert (notes.facts["complexes"], notes.facts["default_activation_edges"]) == (2, 1)
    network = read_network(path, complexes="expand", default_signs="unknown")
    assert network.regulators["X"] == {"A": -1, "B": 1}
    assert (network.regulators["Y"]["B"], network.regulators["Y"]["FOS"], "AP1" in network.nodes) == (None, 1, False)


def test_trrust_shows_the_mics_that_unsigned_rows_hid(shared):
    analysis = signcore.analyse(shared / "formats/trrust_human.tsv", shared / "human/airway_lfc0.tsv")
    assert (analysis.mics.count, analysis.mics.complete) == (107, True)


def test_signs_may_begin_after_many_rows(file):
    text = "source,target,weight,effect\n" + "A,B,1,\n" * 250 + "C,D,1,inhibits\n"
    assert read_network(file(text)) == read_network(file("A\t?\tB\nC\t-1\tD\n", "plain.sif"))


def test_a_score_far_down_a_sif_is_no_target(tmp_path):
    path = tmp_path / "sorted.sif"
    path.write_text("".join(f"A\t1\tG{n}\n" for n in range(300)) + "A\t-1\tB\t0.75\n")
    with pytest.raises(InputError, match="in column 4 looks like a score"):
        read_network(path)
