"""GEO's own files: each gives a profile, or a refusal that names its true cause."""

import gzip
import re
import shlex
import shutil

import pytest

import hosts
from conftest import SHARED, rows_of
from signcore import Notes, read_matrix

SOFT = sorted(SHARED.glob("geo/soft/*")) or [SHARED]
WITHOUT_VALUES = {"GDS244", "GDS1862", "GSE29006", "GSE156689", "GSE235534"}


def samples_by_platform(path):
    text = gzip.decompress(path.read_bytes()).decode("latin-1")
    if path.name.startswith("GDS"):
        return {"": re.findall(r"GSM\d+", re.search(r"(?m)^ID_REF.*", text)[0])}
    found = {}
    for sample, platform in re.findall(r"(?s)\^SAMPLE = (\w+).*?!Sample_platform_id = (\w+)", text):
        found.setdefault(platform, []).append(sample)
    return found


def halves(samples):
    middle = len(samples) // 2
    return "--control", ",".join(samples[:middle]), "--treatment", ",".join(samples[middle:])


@pytest.mark.parametrize("path", SOFT, ids=lambda path: path.name)
def test_samples_of_one_platform_give_a_profile(shared, cli, path):
    flags = halves(max(samples_by_platform(path).values(), key=len)[:4])
    if re.match(r"[A-Z\d]+", path.name)[0] in WITHOUT_VALUES:
        assert "holds no values" in cli("profile", path, *flags, status=2).err
    else:
        assert "test: " in cli("profile", path, *flags).err


@pytest.mark.parametrize("name", ["GSE469", "GSE473", "GSE479", "GSE482", "GSE8872"])
def test_the_advice_for_several_platforms_works(shared, cli, name):
    path = shared / f"geo/soft/{name}_family.soft.gz"
    mixed = [sample for own in zip(*samples_by_platform(path).values(), strict=False) for sample in own]
    refusal = cli("profile", path, *halves(mixed), status=2).err
    assert "several platforms" in refusal
    assert "test: " in cli(*shlex.split(refusal.splitlines()[-1])[1:]).err


@pytest.mark.parametrize("name", ["GSE61", "GSE3193"])
def test_the_plain_ratios_overrule_a_wrong_word_on_the_base(shared, name):
    """Both say log10, beside a ratio such as 1.223 for the value 0.29."""
    path, notes = shared / f"geo/soft/{name}_family.soft.gz", Notes()
    first, second, *_ = max(samples_by_platform(path).values(), key=len)
    read_matrix(path, control=[first], treatment=[second], notes=notes)
    assert notes.facts["reading"]["scale"] == "log2"


@pytest.mark.parametrize("name", ["GSE99709", "GSE211781"])
def test_a_series_of_rna_seq_says_that_it_has_no_values(shared, cli, name):
    refusal = cli("profile", shared / f"geo/series/{name}_series_matrix.txt.gz", "--control", "x", status=2).err
    assert "no values, as is usual for RNA-seq" in refusal


@pytest.mark.parametrize("name", ["GSE14520-GPL571", "GSE42872", "GSE56421"])
def test_a_normalised_series_gets_no_advice(shared, cli, name):
    path = shared / f"geo/series/{name}_series_matrix.txt.gz"
    samples = re.findall(r"GSM\d+", re.search(r'(?m)^"ID_REF.*', gzip.decompress(path.read_bytes()).decode())[0])
    said = cli("profile", path, *halves(samples)).err
    assert "values taken as log2 already" in said
    assert "--normalise" not in said


def test_values_below_the_background_are_counted(shared, cli):
    path = shared / "corpus/matrices/gse71868_series_matrix.txt.gz"
    assert "(26%) are 0 or less" in cli("profile", path, "--control", "Young", "--treatment", "Middle-aged").err


@pytest.fixture
def mirror(shared, tmp_path, monkeypatch):
    monkeypatch.setenv("SIGNCORE_MIRROR", str(tmp_path / "mirror"))
    monkeypatch.setenv("SIGNCORE_DATA", str(tmp_path / "cache"))

    def put(address, path):
        (tmp_path / "mirror" / address).parent.mkdir(parents=True)
        shutil.copyfile(shared / path, tmp_path / "mirror" / address)

    put(hosts.COLLECTRI, "human/collectri.csv")
    return put


def test_an_accession_gives_a_report(mirror, cli, tmp_path):
    matrix = "GSE14520-GPL571_series_matrix.txt.gz"
    mirror(f"{hosts.GEO}/series/GSE14nnn/GSE14520/matrix/{matrix}", f"geo/series/{matrix}")
    mirror(f"{hosts.GEO}/platforms/GPLnnn/GPL571/annot/GPL571.annot.gz", "geo/GPL96.txt.gz")
    groups = "--control", "Liver Non-Tumor*", "--treatment", "Liver Tumor*"
    cli("run", "get:collectri", "get:GSE14520-GPL571", *groups, "--max-size", 3, "--outdir", "liver")
    signs = {row["node"]: row["sign"] for row in rows_of((tmp_path / "liver/GSE14520-GPL571/profile.tsv").read_text())}
    assert (signs["GPC3"], signs["CYP1A2"]) == ("+", "-")
    assert "Inconsistent" in (tmp_path / "liver/GSE14520-GPL571/report.html").read_text()


def test_an_accession_of_rna_seq_leads_with_the_receptor_of_its_hormone(mirror, cli):
    matrix, counts = "GSE211781_series_matrix.txt.gz", "GSE211781_raw_counts_GRCh38.p13_NCBI.tsv.gz"
    download = "www.ncbi.nlm.nih.gov/geo/download/?type=rnaseq_counts&acc=GSE211781&format=file&file="
    genes = "Homo_sapiens.gene_info.gz"
    mirror(f"{hosts.GEO}/series/GSE211nnn/GSE211781/matrix/{matrix}", f"geo/series/{matrix}")
    mirror(download + counts, f"geo/series/{counts}")
    mirror(f"ftp.ncbi.nlm.nih.gov/gene/DATA/GENE_INFO/Mammalia/{genes}", f"geo/{genes}")
    best = cli("regulators", "get:collectri", "get:GSE211781", "--control", "VEH", "--treatment", "DHT+VEH").rows[0]
    assert (best["regulator"], best["sign"]) == ("AR", "+")
