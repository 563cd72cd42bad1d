"""Reading profiles, and matching them to a network."""

import pytest

from conftest import DATA
from signcore import InputError, Network, Notes, Profile, match_profile, read_profile


@pytest.mark.parametrize(
    "content",
    [
        "node\tsign\nA\t+\nB\t-\nC\t0\nD\t\n",
        "Sign;Node\n+;A\n\u2212;B\nnc;C\n",
        "gene,direction\nA,up\nB,DOWN\nC,0\n",
        "A\t1\r\nB\t-1\r\nC\t0",
        "A = +\nB=-\nC = notPlus\n",
        "pUC19 at OD = 0.5 v s. none\nA = +\nB = -\nC = notMinus\nA = +\nNodes in net not observed: 0\n",
    ],
)
def test_every_format_gives_the_same_profile(file, content):
    notes = Notes()
    assert read_profile(file(content), notes=notes) == Profile("dataset", {"A": 1, "B": -1})
    assert notes.facts["unchanged_or_weak"] == 1


@pytest.mark.parametrize("content", ["node\tsign\tinput\nA\t+\t1\nB\t\t1\n", "A = +\nA = input\nB = input\n"])
def test_inputs(file, content):
    assert read_profile(file(content)) == Profile("dataset", {"A": 1}, frozenset("AB"))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("node\tsign\nA\t+\nB\t+\nA\t-\n", "A has both signs, on line 2 and on line 4"),
        ("A = +\nB +\nC = -\n", "line 2: 'B \\+' is not an observation"),
        ("B +\nA = +\nC = -\n", "line 1: 'B \\+' is not an observation"),
        ("A = +\nB -1\n", "line 2: 'B -1' is not an observation"),
        ("A = +\nC = -\nB = perhaps\n", "line 3: 'perhaps' is not a sign"),
        ("gene\tlogFC\nA\t2.5\n", "signcore profile"),
        ("profile\tnode\tsign\na\tA\t+\nb\tB\t+\n", "several profiles"),
    ],
)
def test_what_cannot_be_read_is_named(file, content, message):
    with pytest.raises(InputError, match=message):
        read_profile(file(content))


def test_no_match_is_an_error_with_its_likely_cause(cli):
    error = cli("check", DATA / "network.sif", DATA / "mouse.tsv", status=2).err
    assert "none of the 2 observed genes is in the network" in error
    assert "profile: Tfb, Tfd    network: TFA, G1, G2 ..." in error
    assert "2 match when letter case is ignored" in error
    assert cli("check", DATA / "network.sif", DATA / "mouse.tsv", "--ignore-case").rows[0]["in_network"] == "2"


@pytest.mark.parametrize(("gene", "cause"), [("ENSG00000141510.3", "Ensembl ids"), ("1007_s_at", "probe ids")])
def test_other_kinds_of_id_are_recognised(gene, cause):
    with pytest.raises(InputError, match=cause):
        match_profile(Profile("p", {gene: 1}), Network.from_edges([("TP53", "MYC", 1)]))


@pytest.mark.parametrize(
    ("signs", "warning"),
    [({}, "no gene is observed"), (dict.fromkeys(["MYC", *map(str, range(50))], 1), "only 1 of 51 observed")],
)
def test_few_matches_give_a_warning(signs, warning):
    notes = Notes()
    match_profile(Profile("p", signs), Network.from_edges([("TP53", "MYC", 1)]), notes=notes)
    assert warning in notes.warnings[0]


def test_ignoring_case_never_guesses():
    network, notes = Network.from_edges([("Fis", "fis", 1), ("fis", "MYC", 1), ("fis", "JUN", 1)]), Notes()
    profile = Profile("p", {"FIS": 1, "fis": -1, "Myc": 1, "myc": -1, "Jun": 1})
    assert match_profile(profile, network, ignore_case=True, notes=notes).signs == {"FIS": 1, "fis": -1, "JUN": 1}
    assert notes.facts["ambiguous_without_case"] == 2


def test_public_samples(shared, yeast):
    assert len(yeast[1].signs) == 574
    assert read_profile(shared / "formats/causalr_data.txt").signs["NodeJ"] == -1


def test_a_column_that_only_sorts_the_genes_leaves_one_list_and_a_warning(file):
    notes = Notes()
    profile = read_profile(file("gene,direction,cluster\nA,up,adhesion\nB,down,growth\n"), notes=notes)
    assert profile.signs == {"A": 1, "B": -1}
    assert "--contrast-column cluster" in notes.warnings[0]
