"""Names in the place of files, against a folder as the mirror."""

import gzip
import hashlib
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

import signcore
from conftest import DATA, mics_in
from hosts import ANNOT, COLLECTRI, GEO, MATRICES, REGULONS, SERIES, SUBMITTED, platform, series
from signcore import InputError, Notes, analyse, analyse_all, read_matrix, read_network, read_profile
from signcore.get.sources import NAMED

GROUPS = ("--control", "calm", "--treatment", "hot")


@pytest.fixture
def put(tmp_path, monkeypatch):
    """Put a file into the mirror."""
    (tmp_path / "mirror").mkdir()
    monkeypatch.setenv("SIGNCORE_MIRROR", str(tmp_path / "mirror"))
    monkeypatch.setenv("SIGNCORE_DATA", str(tmp_path / "cache"))
    monkeypatch.chdir(tmp_path)

    def write(address, content):
        path = tmp_path / "mirror" / address.removeprefix("https://")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
        return hashlib.sha256(content).hexdigest()

    return write


@pytest.fixture
def sums(put):
    files = {COLLECTRI: REGULONS, SERIES: series(), ANNOT: gzip.compress(platform())}
    return [put(address, content) for address, content in files.items()]


def summary(path):
    return yaml.safe_load(Path(path).read_text())


def sums_in(entry):
    return [one["sha256"] for one in entry["fetched"]]


def signs(call):
    return dict(line.split("\t")[:2] for line in call.out.splitlines()[1:])


def test_the_papers_case_and_regulondb_have_their_pinned_bytes(cli, put, shared):
    for name, folder in (("yeast-guelzim", "yeast"), ("yeast-snf2", "yeast"), ("regulondb-2013", "ecoli")):
        put(NAMED[name].address, (shared / folder / NAMED[name].file).read_bytes())
    assert len(mics_in(cli("mics", "get:yeast-guelzim", "get:yeast-snf2").rows)["yeast-snf2"]) == 19
    assert len(read_profile("get:yeast-snf2").signs) == 574
    assert len(read_network("get:regulondb-2013").regulators) == 1742


def test_a_real_series_and_data_set(cli, put, shared):
    matrix = (shared / "formats/GSE20986_series_matrix.txt.gz").read_bytes()
    put(f"{GEO}/series/GSE20nnn/GSE20986/matrix/GSE20986_series_matrix.txt.gz", matrix)
    put(f"{GEO}/platforms/GPLnnn/GPL570/annot/GPL570.annot.gz", (shared / "formats/GPL97.annot.gz").read_bytes())
    put(f"{GEO}/datasets/GDSnnn/GDS507/soft/GDS507.soft.gz", (shared / "formats/GDS507.soft.gz").read_bytes())
    assert "GPL570.annot.gz" in cli("get", "GSE20986", "--annotation", "annotation").err
    assert signcore.get("gds507").name == "GDS507.soft.gz"


def test_run_says_which_versions_it_used_and_then_works_without_the_mirror(cli, sums):
    call = ("run", "get:collectri", "get:GSE12345", *GROUPS, "--shuffles", "20", "--outdir", "out")
    cli(*call)
    shutil.rmtree("mirror")
    cli(*call, "--summary", "all.yaml")
    for path in ("out/GSE12345/summary.yaml", "all.yaml"):
        entry = summary(path)["profiles"]["GSE12345"]
        assert (entry["verdict"], sums_in(entry)) == ("inconsistent", sums)
    for page in ("out/index.html", "out/GSE12345/report.html"):
        assert all(text in Path(page).read_text() for text in (*sums, "Zenodo record 8192729", "from a mirror on 2"))


def test_the_steps_carry_the_versions_along(cli, sums):
    assert cli("get", "collectri", "-o", "network", "--summary", "1.yaml").out == "network\n"
    cli("get", "GSE12345", "-o", "matrix", "--annotation", "probes", "--summary", "2.yaml")
    cli("profile", "matrix", "--id-map", "probes", *GROUPS, "-o", "hot.tsv")
    cli("mics", "network", "hot.tsv", "-o", "mics.tsv")
    earlier = ("--from-summary", "1.yaml", "--from-summary", "2.yaml")
    page = cli("report", "network", "hot.tsv", "mics.tsv", *earlier, "--summary", "3.yaml").out
    cli("compare", "3.yaml", "--html", "index.html")
    assert all(one in page and one in Path("index.html").read_text() for one in sums)


def test_the_library_takes_names(sums):
    one = analyse("get:collectri", "get:GSE12345", control="calm", treatment="hot")
    assert (one.profile.name, dict(one.profile.signs)) == ("GSE12345", {"G1": 1, "G2": -1})
    study = analyse_all("get:collectri", ["get:GSE12345"], control="calm", treatment="hot")
    assert study["GSE12345"].profile.signs == one.profile.signs
    notes = Notes()
    assert read_matrix("get:GSE12345", control="calm", treatment="hot", notes=notes).genes[0] == ("G1",)
    assert sums_in(notes.facts) == sums[1:]
    assert signcore.get("collectri").read_bytes() == REGULONS


def test_get_is_a_function_even_after_its_folder_is_imported(sums):
    program = "import signcore; signcore.read_network('get:collectri'); print(signcore.get('collectri').name)"
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "CollecTRI_regulons.csv\n"


def test_plain_files_import_nothing_of_get():
    program = (
        "import sys; from signcore.cli.main import main; main(sys.argv[1:]);"
        "print([name for name in sys.modules if name.startswith(('signcore.get', 'requests', 'filelock'))])"
    )
    command = [sys.executable, "-c", program, "mics", DATA / "network.csv", "-q"]
    assert subprocess.check_output(command, text=True).endswith("[]\n")


def test_names_as_flags_and_in_a_config(cli, sums, file):
    matrix = file(series())
    call = cli("profile", matrix, "--id-map", "get:GPL7", "--network", "get:collectri", *GROUPS, "--summary", "s")
    assert signs(call) == {"G1": "+", "G2": "-"}
    assert sums_in(summary("s")["network"]) + sums_in(summary("s")["profiles"]["dataset"]) == [sums[0], sums[2]]
    Path("sub").mkdir()
    config = file("id-map: get:GPL7\ncontrol: calm\ntreatment: hot\n", "sub/config.yaml")
    assert "G1" in analyse("get:collectri", matrix, config=config).profile.signs
    assert (
        "get:collectri: none of these inputs" in cli("check", "get:collectri", "--inputs=get:collectri", status=2).err
    )


def test_a_users_id_map_takes_the_place_of_the_annotation(cli, put, file):
    put(SERIES, series())
    call = cli("profile", "get:GSE12345", *GROUPS, "--id-map", file(platform(gene="OWN")))
    assert signs(call) == {"OWN1": "+", "OWN2": "-"}


def test_a_local_file_may_be_named_like_a_name(cli, put, file):
    file("a\t1\tb\n", "get:collectri")
    file("a\tALPHA\nb\tBETA\n", "get:GPL7")
    assert cli("network", "./get:collectri").out == "a\t1\tb\n"
    one = analyse(Path("./get:collectri"))
    assert set(one.network.regulators) == {"a", "b"}
    assert signcore.Settings().updated(id_map=Path("./get:GPL7")).id_map == "./get:GPL7"


@pytest.mark.parametrize(
    "name",
    ["", "GSE", "GSE0", "GSE01", "GSE1\n", "GSE1/../x", "../GSE1", "GSE1?a", "GSE٣", "GDS1-GPL1", "GSM1", "GSEn"],
)
def test_names_are_matched_strictly(put, name):
    with pytest.raises(InputError, match="there is nothing named"):
        read_network(f"get:{name}")
    assert not Path("cache").exists()


def test_no_output_replaces_a_file_of_the_cache(cli, sums):
    path = cli("get", "collectri").out.strip()
    Path("link").symlink_to(path)
    for output in (path, "link", f"{path}.signcore.json"):
        assert "belongs to the cache" in cli("network", "get:collectri", "-o", output, status=2).err
    assert Path(path).read_bytes() == REGULONS


def test_the_list_fetches_nothing_and_shows_what_is_cached(cli, put):
    checksum = put(NAMED["genes-ecoli"].address, gzip.compress(b"#tax_id\tGeneID\tSymbol\n511145\t1\tthrL\n"))
    rows = {row["name"]: row for row in cli("get", "--list").rows}
    assert rows.keys() == {*NAMED, "GSEn", "GDSn", "GPLn"} and all(all(row.values()) for row in rows.values())
    assert not Path("cache").exists()
    cli("get", "genes-ecoli")
    assert checksum in cli("get", "--list").out


def test_omnipath_as_its_server_sends_it(cli, put):
    header = (
        "source target source_genesymbol target_genesymbol is_directed is_stimulation is_inhibition "
        "consensus_direction consensus_stimulation consensus_inhibition sources references curation_effort"
    )
    rows = [
        "P1 P2 CALM1 TRPC1 True False True True False True TRIP TRIP:1;TRIP:2 2",
        "P3 P2 MDFI TRPC1 True True False True True False HPRD;TRIP  0",
    ]
    put("omnipathdb.org/interactions", "\n".join([header, *rows]).replace(" ", "\t").encode())
    assert cli("network", "get:omnipath").out == "CALM1\t-1\tTRPC1\nMDFI\t1\tTRPC1\n"


def test_collectri_for_the_mouse(cli, put):
    orthologs = [("TFA", "Tfa", 3), ("G1", "G1a", 4), ("G1", "G1b", 3), ("G1", "Weak", 2), ("G3", "G3", 9)]
    orthologs += [("G3", "-", 3), ("G4", "G4", 3), *(("G2", f"Many{n}", 3) for n in range(6))]
    rows = "".join(f"{human}\t{mouse}\t{','.join('x' * support)}\n" for human, mouse, support in orthologs)
    table = "storage.googleapis.com/public-download-files/hcop/human_mouse_hcop_fifteen_column.txt.gz"
    parts = [
        put(COLLECTRI, REGULONS),
        put(table, gzip.compress(f"human_symbol\tmouse_symbol\tsupport\n{rows}".encode())),
    ]
    assert cli("network", "get:collectri-mouse", "--summary", "s").out == "Tfa\t1\tG1a\nTfa\t1\tG1b\nTfa\t-1\tG3\n"
    assert sums_in(summary("s")["network"])[1:] == parts


def test_a_series_on_several_platforms(cli, put):
    for name in ("GPL7", "GPL8"):
        put(f"{MATRICES}/GSE12345-{name}_series_matrix.txt.gz", series(name))
    put(ANNOT.replace("GPL7", "GPL8"), gzip.compress(platform(gene="B")))
    for name in ("get:GSE12345", "get:GSE12345-GPL9"):
        assert "Choose from get:GSE12345-GPL7, get:GSE12345-GPL8." in cli("profile", name, *GROUPS, status=2).err
    assert signs(cli("profile", "get:GSE12345-GPL8", *GROUPS)) == {"B1": "+", "B2": "-"}


def test_a_platform_with_no_annot_file(cli, put):
    put(SERIES, series())
    error = cli("profile", "get:GSE12345", *GROUPS, status=2).err
    assert ANNOT in error and SUBMITTED in error and "cache/GPL7.soft" in error
    put(SUBMITTED.partition("?")[0], platform("^PLATFORM = GPL77"))
    assert "it is not the file" in cli("profile", "get:GSE12345", *GROUPS, status=2).err
    put(SUBMITTED, platform("^PLATFORM = GPL7", "GENE_SYMBOL"))
    assert signs(cli("profile", "get:GSE12345", *GROUPS)) == {"G1": "+", "G2": "-"}
    shutil.rmtree("mirror")
    assert signs(cli("profile", "get:GSE12345", *GROUPS)) == {"G1": "+", "G2": "-"}


def test_a_platform_with_no_symbols(cli, put):
    put(SERIES, series())
    put(SUBMITTED, platform("^PLATFORM = GPL7", "GB_ACC"))
    assert "--symbol-column ID_REF" in cli("profile", "get:GSE12345", *GROUPS, status=2).err
    assert signs(cli("profile", "get:GSE12345", *GROUPS, "--symbol-column", "ID_REF")) == {"p1_at": "+", "p2_at": "-"}


def test_a_series_without_values_says_what_to_do(cli, put):
    put(SERIES, series(probes=0))
    error = cli("profile", "get:GSE12345", *GROUPS, status=2).err
    assert "geo/download/?acc=GSE12345" in error and "supplementary" in error
