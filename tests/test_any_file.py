"""What holds for every reader: encodings, round trips, garbage and limits."""

import bz2
import contextlib
import gzip
import io
import lzma
import tracemalloc
from functools import cache

import pytest
from hypothesis import given, settings, strategies as st

import signcore
from conftest import DATA, MORE
from signcore import InputError, Network, Profile
from signcore.read.id_maps import read_id_map
from signcore.read.mic_tables import read_mic_table
from signcore.read.networks.reader import read_node_list
from signcore.read.text import limits
from test_matrices import SERIES, SOFT
from test_network_formats import DOCUMENTS
from test_networks import SPELLINGS

READERS = {
    "network.sif": signcore.read_network,
    "network.csv": signcore.read_network,
    "pathway.xml": signcore.read_network,
    "treated.tsv": signcore.read_profile,
    "deseq2.csv": lambda path: signcore.threshold(signcore.read_contrasts(path)[0]),
    "galaxy_deseq2.tabular": lambda path: signcore.threshold(signcore.read_contrasts(path)[0]),
    "matrix.tsv": lambda path: signcore.compare_groups(signcore.read_matrix(path, control=["*1"], treatment=["*2"])),
    "id_map.tsv": lambda path: read_id_map(path).symbols,
    "inputs.txt": read_node_list,
    "expected/mics.tsv": lambda path: read_mic_table(path).families,
}
SAVED_AS = {
    "gzip": lambda text: gzip.compress(text.encode()),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-be"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "blank rows": lambda text: text.replace("\n", "\n\n  \n"),
    "commas": lambda text: text.replace("\t", ","),
    "semicolons": lambda text: text.replace("\t", ";"),
    "padded cells": lambda text: text.replace("\t", " \t\xa0"),
}
NAMES = st.one_of(
    st.text("ab '\"=+-@#,;<>?!β01", min_size=1, max_size=5).map(str.strip).filter(bool),
    st.sampled_from(["NA", "source", "target", "node", "sign", "1", "-1", "a -> b", "a = +", "x 1 y", "sep=;"]),
)


@pytest.mark.parametrize("way", SAVED_AS)
@pytest.mark.parametrize("name", READERS)
def test_the_way_a_file_was_saved_changes_nothing(file, name, way):
    text = (DATA / name).read_text().replace("G3", "Gé3")
    clean = READERS[name](file(text))
    assert READERS[name](file(SAVED_AS[way](text))) == clean


@given(NAMES)
def test_a_network_of_one_node_comes_back(file, name):
    network, stream = Network.from_edges([], nodes=[name]), io.StringIO()
    signcore.write_network(network, stream)
    assert signcore.read_network(file(stream.getvalue())) == network


def test_mixed_encodings_are_refused(file):
    with pytest.raises(InputError, match="line 1: the text encoding is broken"):
        signcore.read_network(file(b"\xeb\t1\t" + "é".encode()))


@settings(max_examples=200 * MORE)
@given(st.lists(st.tuples(NAMES, NAMES, st.sampled_from([1, -1, None])), min_size=1, max_size=4), st.lists(NAMES))
def test_networks_come_back_unchanged(file, edges, nodes):
    network, stream = Network.from_edges(edges, nodes=nodes), io.StringIO()
    signcore.write_network(network, stream)
    assert signcore.read_network(file(stream.getvalue())) == network


@settings(max_examples=150 * MORE)
@given(st.dictionaries(NAMES, st.sampled_from([1, -1])), st.frozensets(NAMES))
def test_profiles_come_back_unchanged(file, signs, inputs):
    profile, stream = Profile("dataset", signs, inputs), io.StringIO()
    signcore.write_profile(profile, stream)
    assert signcore.read_profile(file(stream.getvalue())) == profile


@cache
def sound_files():
    samples = [(DATA / name).read_bytes() for name in READERS] + [
        t.encode() for t in (SERIES, SOFT, *SPELLINGS.values(), *DOCUMENTS.values())
    ]
    return samples + [path.read_bytes()[:700] for path in sorted((DATA / "cases").rglob("*.*"))]


@st.composite
def damaged(draw):
    data = draw(st.sampled_from(sound_files()))
    pieces = st.binary(max_size=3) | st.sampled_from([*(bytes([c]) for c in b'\t\n",;#= -.'), b"NA", b"1e999", b"->"])
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(data)))
        data = data[:start] + draw(pieces) + data[start + draw(st.sampled_from([0, 1, 5, 40, 9999])) :]
    return data


@settings(max_examples=450 * MORE)
@given(damaged() | st.binary(max_size=40) | st.binary(max_size=20).map(lambda rest: b"PK\x03\x04" + rest))
def test_a_reader_returns_or_raises_our_error(file, data):
    path = file(data)
    for reader in dict.fromkeys(READERS.values()):
        with contextlib.suppress(InputError):
            assert reader(path) is not None


@pytest.mark.parametrize(
    ("limit", "content", "message"),
    [
        ("MOST_BYTES", gzip.compress(b"a 1 b\n" * 1000, mtime=0), "more than 100 bytes"),
        ("MOST_LINES", "a 1 b\n" * 101, "more than 100 lines"),
        ("MOST_LINE_CHARACTERS", "a 1 b\n" + "b" * 101, "line 2: this line has more than 100"),
    ],
)
def test_limits(file, monkeypatch, limit, content, message):
    monkeypatch.setattr(limits, limit, 100)
    with pytest.raises(InputError, match=message):
        signcore.read_network(file(content))


def test_a_cut_gzip_file_is_refused(file):
    with pytest.raises(InputError, match="cut short"):
        signcore.read_network(file(gzip.compress(b"a 1 b\n" * 1000)[:-9]))


def test_a_gzip_past_the_limit_is_refused_before_it_fills_the_memory(file, monkeypatch):
    monkeypatch.setattr(limits, "MOST_BYTES", 100 << 20)
    path = file(gzip.compress(b"a\t1\tb\n" * (1 << 20), 1) * 20)
    tracemalloc.start()
    with pytest.raises(InputError, match="holds more than"):
        signcore.read_network(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 70 << 20


@pytest.mark.parametrize("heading", ["note", "n" * 5000])
def test_a_long_cell_that_nobody_reads_is_no_fault(cli, file, heading):
    long = "1;" * 3000
    table = file(f"gene\tlog2FC\tpadj\t{heading}\nG1\t2.5\t0.01\t{long}\nG2\t-2.5\t0.01\t{long}\n")
    assert cli("profile", table).out == "node\tsign\nG1\t+\nG2\t-\n"
    listed = file(f"gene\tdirection\t{heading}\tsource\nG1\tup\t{long}x\ta\nG2\tdown\t{long}x\ta\n")
    assert cli("profile", listed).out == "node\tsign\nG1\t+\nG2\t-\n"


@pytest.mark.parametrize("packer", [gzip, bz2, lzma])
def test_a_packed_table_is_read(cli, file, packer):
    assert cli("profile", file(packer.compress(b"gene,log2FC\nG1,2.5\nG2,-0.1\n"))).out == "node\tsign\nG1\t+\n"


@pytest.mark.parametrize(
    ("content", "name", "export"),
    [
        (gzip.compress(b"X\n\0\0\0\3\0\4\2\2"), ".rds", "readRDS"),
        (lzma.compress(b"RDX3\nX\n\0\0\0\3"), ".RData", "load("),
        (b"\x89HDF\r\n\x1a\n\0\0", ".h5ad", "rank_genes_groups_df"),
        (b"[CEL]\r\nVersion=3\r\n", "CEL", "rma("),
        (gzip.compress(b"@\0\0\0\4\0\0\0\xc8\2"), "CEL", "rma("),
        (b";\1\0\0\0\1\0\0", "CEL", "rma("),
    ],
    ids=["rds", "RData", "h5ad", "CEL 3", "CEL 4", "Calvin"],
)
def test_a_binary_format_is_named_with_the_line_that_exports_it(cli, file, content, name, export):
    cause, remedy = cli("profile", file(content), status=2).err.splitlines()
    assert (name in cause, export in remedy) == (True, True)
