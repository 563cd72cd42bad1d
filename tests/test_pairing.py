"""--pair-by, the warning that asks for it, and the help with naming groups."""

import subprocess

import numpy as np
import pytest

from conftest import DATA
from signcore import InputError, Matrix, Notes, analyse, compare_groups, read_matrix

GROUPS = {"control": "normal", "treatment": "tumour"}
FLAGS = "--control", "normal", "--treatment", "tumour"
STATE = ["normal"] * 4 + ["tumour"] * 4


def series(titles=None, **characteristics):
    """Patients differ much, and G0 goes up a little in the second half of the samples, which repeats the patients."""
    size = len(titles or next(iter(characteristics.values())))
    rng, names = np.random.default_rng(0), [f"GSM{number}" for number in range(size)]
    values = np.tile(rng.normal(9, 2, (30, size // 2)), 2) + rng.normal(0, 0.1, (30, size))
    values[0, size // 2 :] += 1.5
    rows = [["!Sample_title", *(titles or names)], ["!Sample_geo_accession", *names]]
    for name, own in characteristics.items():
        rows.append(["!Sample_characteristics_ch1", *(f"{name.replace('_', ' ')}: {value}" for value in own)])
    rows += [["!series_matrix_table_begin"], ["ID_REF", *names]]
    rows += [[f"G{number}", *(f"{value:.3f}" for value in row)] for number, row in enumerate(values)]
    return "".join("\t".join(row) + "\n" for row in rows) + "!series_matrix_table_end\n"


def titled(file, titles):
    titles = titles.split(",")
    return file(series(titles, state=["normal"] * (len(titles) // 2) + ["tumour"] * (len(titles) // 2)))


def test_blocks_give_the_least_squares_fit():
    rng, blocks = np.random.default_rng(1), np.array(list("aabcxx" + "abbcy"))
    treated = np.arange(11) >= 6
    values = rng.normal(size=(60, 11)) * rng.gamma(2, 1, (60, 1))
    values[rng.random(values.shape) < 0.3] = np.nan
    values[0, :4] = np.nan
    model = np.column_stack([blocks[:, None] == np.unique(blocks), treated]).astype(float)
    tested = 0
    for row in values:
        seen = ~np.isnan(row)
        fit, _, rank, _ = np.linalg.lstsq(model[seen], row[seen], rcond=None)
        # A lone row has no prior, so its t is the ordinary one.
        ours = compare_groups(Matrix("m", [("g",)], row[None, :6], row[None, 6:], None, list(blocks)))
        if rank == np.linalg.matrix_rank(model[seen, :-1]):
            assert np.isnan(ours.lfc[0])
            continue
        assert ours.lfc[0] == pytest.approx(fit[-1])
        if freedom := seen.sum() - rank:
            variance = ((row[seen] - model[seen] @ fit) ** 2).sum() / freedom
            error = np.sqrt(variance * np.linalg.pinv(model[seen].T @ model[seen])[-1, -1])
            assert ours.statistic[0] == pytest.approx(fit[-1] / error)
            tested += 1
    assert tested > 40


def test_pairing_finds_what_the_patients_hide(cli, file, tmp_path):
    path = file(series(state=STATE, patient_id="abcdabcd"))
    unpaired = cli("profile", path, *FLAGS)
    assert not unpaired.rows and "pass --pair-by 'patient id'" in unpaired.err
    paired = cli("profile", path, *FLAGS, "--pair-by", "Patient ID")
    assert paired.rows == [{"node": "G0", "sign": "+"}]
    assert "paired moderated t, by patient id (4 blocks" in paired.err and "--pair-by" not in paired.err
    network = file("G1\t1\tG0\n", "network")
    assert analyse(network, path, pair_by="patient id", reverse=True, **GROUPS).profile.signs == {"G0": -1}
    cli("run", network, path, *FLAGS, "--pair-by", "patient id", "--outdir", "out")
    assert "paired_by: patient id" in next(tmp_path.glob("out/**/summary.yaml")).read_text()
    assert "Paired by" in next(tmp_path.glob("out/**/report.html")).read_text()


@pytest.mark.parametrize("name", ["donor", "3"])
def test_a_samplesheet_pairs_in_any_order(file, name):
    rows = [
        f"{group}_{n},{group},{donor}\n"
        for group, own in [("drug", "zxy"), ("ctrl", "xyz")]
        for n, donor in enumerate(own, 1)
    ]
    flags = {"samplesheet": file("sample,group,donor\n" + "".join(rows)), "control": "ctrl", "treatment": "drug"}
    assert read_matrix(DATA / "matrix.tsv", pair_by=name, **flags).blocks == list("xyzzxy")
    read_matrix(DATA / "matrix.tsv", notes=(notes := Notes()), **flags)
    assert "--pair-by donor" in notes.warnings[0]


def test_a_family_file_and_gct_have_characteristics(file):
    sample = "^SAMPLE = GSM{0}\n!Sample_characteristics_ch1 = state: {1}; donor: {2}\n!Sample_title = {1} {0}\n"
    sample += "!sample_table_begin\nID_REF\tVALUE\nA\t5.{0}\nB\t7.{0}\n!sample_table_end\n"
    family = "".join(sample.format(n, *own) for n, own in enumerate(zip(STATE[2:6], "xyyx", strict=True)))
    gct = "#1.3\n1\t4\t0\t2\nid\ta\tb\tc\td\nstate\tnormal\tnormal\ttumour\ttumour\ndonor\tx\ty\ty\tx\n"
    for text in (family, gct + "A\t5.5\t7.5\t6.1\t6.2\n"):
        assert read_matrix(file(text), pair_by="donor", **GROUPS).blocks == list("xyyx")


def test_a_public_gds_is_paired_by_its_subsets_as_by_its_titles(shared):
    path, groups, notes = shared / "formats/GDS507.soft.gz", {"control": "normal", "treatment": "RCC"}, Notes()
    blocks = read_matrix(path, pair_by="individual", notes=notes, **groups).blocks
    assert "no match for 3 samples" in notes.warnings[0]
    assert read_matrix(path, pair_by="title", **groups).blocks == blocks


@pytest.mark.parametrize(
    ("titles", "partners", "warns"),
    [
        ("Normal BC0043N,Normal BC0117N,Normal BC0155N,Cancer BC0155T,Cancer BC0043T,Cancer BC0117T", [2, 0, 1], True),
        ("Lung Normal 1N,Lung Normal 2N,Lung Cancer 2T,Lung Cancer 1T", [1, 0], True),
        ("day 1 patient 1,day 1 patient 2,day 2 patient 2,day 2 patient 1", [1, 0], True),
        ("donor 1 array 11,donor 2 array 12,donor 2 array 13,donor 1 array 14", [1, 0], True),
        ("X-A0CE-11A,X-B1FF-11B,X-C2DD-11A,X-B1FF-01A,X-C2DD-01A,X-A0CE-01B", [1, 2, 0], True),
        ("HeLa ctrl,MCF7 ctrl,K562 ctrl,K562 drug,HeLa drug,MCF7 drug", [2, 0, 1], True),
        (
            "huvec-cellline-1,huvec-cellline-2,huvec-cellline-3,iris-cellline-2,iris-cellline-1,iris-cellline-3",
            [1, 0, 2],
            False,
        ),
        ("Normal 1,Normal 2,Normal 3,Tumor 3,Tumor 1,Tumor 2", [2, 0, 1], True),
        ("post_1,post_2,post_3,pre_1,pre_2,pre_3", [0, 1, 2], True),
        ("normal rep1,normal rep2,normal rep3,tumor rep1,tumor rep2,tumor rep3", [0, 1, 2], False),
        ("ctrlA,ctrlB,ctrlC,drugA,drugB,drugC", [0, 1, 2], False),
        ("wt mouse 1,wt mouse 2,wt mouse 4,ko mouse 1,ko mouse 2,ko mouse 4", [0, 1, 2], False),
        ("wt_6h,wt_24h,wt_48h,ko_6h,ko_24h,ko_48h", [0, 1, 2], False),
    ],
)
def test_pairs_in_titles(file, titles, partners, warns):
    path, notes = titled(file, titles), Notes()
    blocks = read_matrix(path, pair_by="title", **GROUPS).blocks
    assert [blocks.index(block) for block in blocks[len(partners) :]] == partners
    assert read_matrix(path, notes=notes, **GROUPS).blocks is None
    assert any("--pair-by title" in warning for warning in notes.warnings) == warns


@pytest.mark.parametrize(
    ("name", "values", "warns"),
    [
        ("batch", "11121222", True),
        ("cell_line", ["HeLa", "MCF7", "K562", "A549"] * 2, True),
        ("case_id", "12341234", True),
        ("sex", "FMFMFMFM", False),
        ("age", [31, 45, 52, 67] * 2, False),
        ("replicate", "12341234", False),
        ("array", "12341234", False),
        ("smoker", "ynynynyn", False),
        ("batch", "11111111", False),
        ("patient", "abcdefgh", False),
    ],
)
def test_what_looks_paired(file, name, values, warns):
    read_matrix(file(series(state=STATE, **{name: values})), notes=(notes := Notes()), **GROUPS)
    assert any("--pair-by" in warning for warning in notes.warnings) == warns


@pytest.mark.parametrize(
    ("patients", "name", "message"),
    [
        ("aabbccdd", "patient", "no patient has samples of both groups"),
        ("abcdaefg", "patient", "no replicate"),
        ([*"abcdabc", "NA"], "patient", "no patient for GSM7"),
        ([*"abc", "not available"] * 2, "patient", "no patient for GSM3, GSM7"),
        ("abcdabcd", "donor", "from title, state, patient"),
        ("abcdabcd", "title", "no part of the titles"),
    ],
)
def test_what_cannot_be_paired(cli, file, patients, name, message):
    path = file(series(state=STATE, patient=patients))
    assert message in cli("profile", path, *FLAGS, "--pair-by", name, status=2).err


def test_titles_that_pair_in_two_ways_are_refused(file):
    with pytest.raises(InputError, match="more than one way"):
        read_matrix(titled(file, "n 1 x71,n 2 x85,n 3 x93,t 1 x85,t 2 x93,t 3 x71"), pair_by="title", **GROUPS)


def test_pairing_is_never_ignored_in_silence(cli):
    assert "--pair-by is not used" in cli("profile", DATA / "galaxy_limma.tabular", "--pair-by", "patient").err
    ratios = DATA / "cases/two_colour_series_matrix.txt"
    assert "no groups to pair" in cli("profile", ratios, "--scale", "log2", "--pair-by", "title", status=2).err


def pasted(cli, *arguments):
    """Let a shell read the command that the error ends in, and run what it made of it."""
    command = cli(*arguments, status=2).err.splitlines()[-1]
    script = 'signcore() { printf "%s\\0" "$@"; }\n' + command
    words = subprocess.run(["sh", "-c", script], capture_output=True, text=True, check=True).stdout
    return cli(*words.split("\0")[:-1]).err


@pytest.mark.parametrize("flags", [(), ("--control", "liver"), ("--treatment=liver", "--control", "GSM2,GSM3")])
def test_the_printed_command_works(cli, file, flags):
    agents = ["-it's $(echo x) `id` *"] * 2 + ['mock; "a" $HOME'] * 2
    path = file(series(sex="FMFM", agent=agents), "my data's.txt")
    assert "GSM0, GSM1 against GSM2, GSM3" in pasted(cli, "profile", *flags, "-o", "a b.tsv", path)


def test_the_printed_command_for_titles_tables_and_sheets(cli, file):
    titles = ["Cancer BC43T", "Normal BC43N", "Cancer BC57T", "Normal BC57N"]
    assert "GSM0, GSM2 against GSM1, GSM3" in pasted(cli, "profile", file(series(titles)))
    matrix, expected = DATA / "matrix.tsv", "drug_1, drug_2, drug_3 against ctrl_1, ctrl_2, ctrl_3"
    assert expected in pasted(cli, "regulators", file("G1\t1\tG2\n", "network"), matrix)
    for heading in ("agent", "group"):
        rows = "".join(f"{n},{k}_{n},{k}\n" for k in ("drug", "ctrl") for n in (1, 2, 3))
        assert expected in pasted(cli, "profile", matrix, "--samplesheet", file(f"batch,array,{heading}\n{rows}"))


def test_the_printed_command_for_a_run_of_several_files(cli, file):
    run = "run", file("G1\t1\tG0\n", "network"), file(series(state=STATE), "a"), "--outdir", "out"
    assert pasted(cli, *run, file(series(state=STATE), "b")).count("tumour over normal") == 2
    error = cli(*run, file("G0\t+\n", "signs"), status=2).err
    assert "`signcore profile`" in error and "mean: --control=normal --treatment=tumour" in error


def test_the_table_of_many_samples_is_short_and_aligned(cli, file):
    states = ["tumour\x1b[2J"] * 299 + ["normal"]
    text = series([f"array {n}" for n in range(300)], organism=["human"] * 300, state=states)
    error = cli("profile", file(text), status=2).err
    assert "    sample  title      state\n    GSM0    array 0    tumour [2J\n" in error
    assert "GSM299  array 299  normal\n    ... and 288 more samples\n    state: tumour [2J (299), normal (1)" in error
    assert "human" not in error and "\x1b" not in error
