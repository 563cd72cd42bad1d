"""The references of edges, from the network's file to the tables and pages."""

import pickle
import random
import re

import pandas as pd
import pytest

from conftest import rows_of
from signcore import Network, read_network
from signcore.cli.main import main
from signcore.read.stored import read_audit
from signcore.report.references import shortened

SIGNOR_API = "\t".join(["A", "protein", "P1", "UNIPROT", "B", "protein", "P2", "UNIPROT", "up-regulates", *[""] * 12])
REGULONDB = (
    "1)regulatorId\t2)regulatorName\t3)RegulatorGeneName\t4)regulatedId\t5)regulatedName\t6)function\t7)confidenceLevel"
)
COLLECTRI = "source,target,weight,PMID,sign.decision\n"


def read(tmp_path, text, **options):
    (tmp_path / "network.txt").write_text(text)
    return read_network(tmp_path / "network.txt", **options)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("A\tB\tActivation\t22;11\nA\tB\tUnknown\t11;33\n", "22;11;33"),
        ("source,target,weight,references\nA,B,1,CollecTRI:123;TRRUST:456\n", "CollecTRI:123;TRRUST:456"),
        (f'{COLLECTRI}A,B,1,"11,22",default activation\n', "11;22;default activation"),
        (f"{COLLECTRI}A,B,1,11,default activation\nA,B,1,22,PMID\n", "11;22"),
        ("ENTITYA\tENTITYB\tEFFECT\tPMID\nA\tB\tup-regulates\tOther\nA\tB\tup-regulates\tNBK1\n", "Other;NBK1"),
        (f"{SIGNOR_API}\t19530226\tt\n", "19530226"),
        ("A\tB\t+\t[BPP, GEA]\tStrong\n", "[BPP, GEA];confidence Strong"),
        ("E1\tA\tE2\tB\t-\t[GEA]\tWeak\n", "[GEA];confidence Weak"),
        (f"{REGULONDB}\nR1\tAp\tA\tR2\tB\t-\tS\n", "confidence S"),
        ("source,target,sign,evidence\nA,B,-1,ChIP;20190;PMID:7\n", "ChIP;evidence 20190;PMID:7"),
        ("source,target,sign,pubmed\nA,B,activates,11\nA,B,binding,22\n", "11"),
        ('source,target,sign,references\nA,B,-1,"two\nlines\there"\n', "two lines here"),
        ("source,target,sign,n_references,n_pmids,PMID\nA,B,-1,12345,12345,NA\n", None),
        ("A\tB\t-1\t1234567\n", None),
    ],
)
def test_layouts(tmp_path, text, expected):
    assert read(tmp_path, text).references.get(("A", "B")) == expected


def test_a_frame_with_blanks():
    frame = pd.DataFrame({"source": "A", "target": ["B", "C"], "sign": [1, -1], "PMID": [22909821, None]})
    assert read_network(frame).references == {("A", "B"): "22909821"}


def test_they_follow_names_and_complexes(tmp_path):
    text = "source,target,sign,PMID\nA_B,c,1,1\nA,C,1,2\nA,c,1,3\nB,D,-1,4\n"
    network = read(tmp_path, text, merge_case=True, complexes="expand")
    assert network.references == {("A", "c"): "2;3", ("B", "c"): "1", ("B", "D"): "4"}
    assert pickle.loads(pickle.dumps(network.with_inputs(["A"]))).references == network.references


def test_equality_and_earlier_pickles(tmp_path):
    network, bare = read(tmp_path, "A\tB\tActivation\t11\n"), Network.from_edges([("A", "B", 1)])
    assert network == bare
    assert not read_network(tmp_path / "network.txt", references=False).references
    del vars(bare)["references"]
    assert pickle.loads(pickle.dumps(bare)).references == {}


@pytest.mark.parametrize(
    "text",
    ["2019", "0.95", "Smith:2019", "10.1000/1234567", "doi:12345", "PMC1234567", "NBK12345", "javascript:12345",
     "١٢٣٤٥٦٧", "123456789", "0123456", "1234567x", "evidence 1234567", "score:12345",
     "Reactome:1234567", "GEO:211781"],
)  # fmt: skip
def test_what_is_no_pubmed_id(text):
    assert shortened(text) == (False, [], [text], 0)


def test_a_paper_counts_once():
    short = shortened("CollecTRI:123;TRRUST:123;HPRD:7592979;22909821;PMID: 7;default activation")
    assert short == (True, ["123", "7592979", "22909821"], [], 1)


def test_step_by_step_shows_what_run_does(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rows = [f"T,G{n},{-1 if n == 29 else 1},{1000000 + n},PMID" for n in range(1, 30)]
    read(tmp_path, COLLECTRI + "\n".join(["T,G0,1,=1+1;<b>x</b>;22909821,default activation", *rows]))
    profiles = [f"p{n}.tsv" for n in range(12)]
    for name in profiles:
        way, other = random.Random(name).sample("+-", 2)
        signs = {"T": way, **{f"G{n}": way for n in range(1, 29)}, "G0": other, "G29": other}
        (tmp_path / name).write_text("node\tsign\n" + "".join(f"{node}\t{sign}\n" for node, sign in signs.items()))
    carried = "--references references.tsv"
    for command in (
        f"run network.txt {' '.join(profiles)} --outdir out --jobs 2",
        "network network.txt -o network.sif --out-references references.tsv",
        "mics network.sif p0.tsv -o mics.tsv",
        f"merge network.sif p0.tsv mics.tsv --suspects suspects.tsv {carried}",
        f"report network.sif p0.tsv mics.tsv -o report.html --summary p0.yaml {carried}",
        f"audit network.sif {' '.join(profiles)} -o audit.tsv {carried}",
        "compare p0.yaml --audit audit.tsv --html index.html",
    ):
        assert main(command.split()) == 0
    for own, of_run in (("suspects.tsv", "out/p0/suspects.tsv"), ("audit.tsv", "out/audit.tsv")):
        text = (tmp_path / own).read_text()
        assert text == (tmp_path / of_run).read_text()
        assert [list(row.items())[-1] for row in rows_of(text) if row["source"]] == [
            ("references", "'=1+1;<b>x</b>;22909821;default activation")
        ]
    for name, times in {"report.html": 2, "out/p0/report.html": 2, "index.html": 1, "out/index.html": 1}.items():
        page = (tmp_path / name).read_text()
        links = re.findall(r'<a href="(https://pubmed[^"]*)" rel="noreferrer noopener">', page)
        assert links == ["https://pubmed.ncbi.nlm.nih.gov/22909821/"] * times
        assert page.count("only a default") == page.count("=1+1, &lt;b&gt;x") == times
    lines = (tmp_path / "audit.tsv").read_text().splitlines()
    (tmp_path / "earlier.tsv").write_text("".join(line.rpartition("\t")[0] + "\n" for line in lines))
    assert [row.references for row in read_audit("earlier.tsv")] == [""]
    (tmp_path / "references.tsv").write_text("source\ttarget\treferences\nX\tY\t1\n")
    assert main(f"audit network.sif p0.tsv {carried}".split()) == 2
