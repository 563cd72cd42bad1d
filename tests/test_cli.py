"""What every tool promises, and the core tools' tables."""

import io
import os
import pkgutil
import signal
import subprocess
import sys
import time
import tomllib
from contextlib import contextmanager
from itertools import product
from pathlib import Path

import pytest
import yaml

import signcore
from conftest import DATA, ROOT, mics_in, rows_of
from oracle import hard_case
from signcore.cli.main import TOOLS
from signcore.write.leftovers import staging_name

NETWORK, TREATED, CALM = DATA / "network.sif", DATA / "treated.tsv", DATA / "calm.tsv"
MICS = DATA / "expected/mics.tsv"
AWKWARD = ["NKX2-1", "NA", "1-Mar", "TGF-β", "a b", 'x"y', "007", 'a"). :- b("', "back\\slash", "$(id)", "<b>&amp;"]


def summary(path="summary.yaml"):
    return yaml.safe_load(Path(path).read_text())


@contextmanager
def start(*arguments, workers="fork"):
    """Start a tool as a terminal would. A test run in the background would pass on that Ctrl-C is ignored."""
    spawning = (
        "import multiprocessing as m, sys, signcore.cli.main as c; m.set_start_method('spawn'); sys.exit(c.main())"
    )
    with subprocess.Popen(
        [sys.executable, *(("-c", spawning) if workers == "spawn" else ("-m", "signcore")), *map(str, arguments)],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            yield process
            process.wait(60)
        finally:
            process.kill()


@pytest.fixture
def hard(tmp_path):
    network, profile = hard_case()
    with open(tmp_path / "hard.sif", "w") as sif, open(tmp_path / "hard.tsv", "w") as tsv:
        signcore.write_network(network, sif)
        signcore.write_profile(profile, tsv)
    return tmp_path / "hard.sif", tmp_path / "hard.tsv"


def test_each_tool_is_also_an_executable(capsys):
    scripts = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["scripts"]
    assert set(scripts) == {"signcore", *(f"signcore-{tool}" for tool in TOOLS)}
    for tool in TOOLS:
        with pytest.raises(SystemExit):
            pkgutil.resolve_name(scripts[f"signcore-{tool}"])(["--help"])
        assert capsys.readouterr().out.startswith(f"usage: signcore {tool} ")


@pytest.mark.parametrize("tool", TOOLS)
def test_help(cli, tool):
    assert "--summary" in cli(tool, "--help").out


def test_every_public_name_loads():
    assert all(getattr(signcore, name) for name in signcore.__all__)
    assert not hasattr(signcore, "no_such_name")


def test_check_writes_verdicts_and_a_witness_that_is_a_consistent_profile(cli):
    call = cli("check", NETWORK, TREATED, CALM, "--witness", "witness.tsv")
    assert call.out == "profile\tverdict\tobserved\tin_network\ntreated\tinconsistent\t11\t10\ncalm\tconsistent\t6\t6\n"
    assert cli("check", NETWORK, "witness.tsv").out.endswith("witness\tconsistent\t14\t14\n")


def test_exit_status_is_1_only_on_request(cli):
    assert cli("check", NETWORK, TREATED, "--fail-if-inconsistent", status=1).rows
    assert cli("check", NETWORK, CALM, "--fail-if-inconsistent").rows


def test_without_a_profile_the_network_is_checked_against_itself(cli, file):
    loop = file("a\t1\tb\nb\t-1\ta\n")
    assert cli("mics", loop).out.splitlines()[1:] == ["none\t1\t2\ta\t\ttrue", "none\t1\t2\tb\t\ttrue"]


def test_mics_families_and_summary(cli):
    call = cli("mics", NETWORK, TREATED, CALM, "--families", "families.tsv", "--summary", "summary.yaml")
    assert mics_in(call.rows) == {"treated": [("G5",), ("G1", "G3"), ("G2", "G3"), ("G3", "G4"), ("G6", "TFC")]}
    assert call.out == MICS.read_text()
    second = [row for row in rows_of(Path("families.tsv").read_text()) if row["family"] == "2"]
    assert [(row["mics"], row["slot"], row["node"]) for row in second] == [
        ("3", "1", "G1"), ("3", "1", "G2"), ("3", "1", "G4"), ("3", "2", "G3"),
    ]  # fmt: skip
    assert cli("mics", NETWORK, TREATED, "--families-only").out == Path("families.tsv").read_text()
    profiles = summary()["profiles"]
    assert (profiles["treated"]["mics"], profiles["treated"]["complete"], profiles["calm"]["mics"]) == (5, True, 0)
    assert summary()["version"] == signcore.__version__


def test_a_bounded_list_is_not_called_complete(cli):
    cli("mics", NETWORK, TREATED, "--max-size", 1, "--summary", "summary.yaml")
    entry = summary()["profiles"]["treated"]
    assert (entry["mics"], entry["complete"], entry["complete_up_to_size"]) == (1, False, 1)


def test_row_cap_prints_the_max_size_that_reproduces_it(cli, hard):
    capped = cli("mics", *hard, "--max-rows", 200, "--summary", "summary.yaml")
    size = summary()["profiles"]["hard"]["complete_up_to_size"]
    assert f"--max-size {size} " in capped.err
    assert cli("mics", *hard, "--max-size", size).out == capped.out


def test_declared_inputs_count(cli):
    assert mics_in(cli("mics", NETWORK, TREATED, "--inputs", DATA / "inputs.txt").rows) == {"treated": [("G6", "TFC")]}


@pytest.mark.parametrize("profile", [TREATED, CALM])
@pytest.mark.parametrize("guess", ["no-other-regulator", "none"])
def test_reduced_files_give_the_same_table(cli, profile, guess):
    flags = "--guess-inputs", guess, "--name", "same"
    cli("reduce", NETWORK, profile, "--out-network", "n", "--out-profile", "p", "--reasons", "why", *flags)
    assert cli("mics", "n", "p", *flags).out == cli("mics", NETWORK, profile, *flags).out
    assert {row["node"]: row["rule"] for row in rows_of(Path("why").read_text())}["G9"] == "2"


def test_merge_writes_regions_and_their_subgraph(cli):
    rows = cli("merge", NETWORK, TREATED, MICS, "--sif", "regions.sif").rows
    assert [(row["mics"], row["node"], row["role"]) for row in rows if row["region"] == "2"] == [
        ("2", "G5", "member"), ("2", "G6", "member"), ("2", "TFC", "member"), ("2", "TFB", "regulator"),
    ]  # fmt: skip
    assert len(signcore.read_network("regions.sif").edges) == 7
    assert cli("merge", NETWORK, TREATED, MICS, "--overlap", "members").rows[-1]["region"] == "3"


def test_merge_refuses_the_mics_of_other_data(cli, file):
    assert "is not the one in profile" in cli("merge", NETWORK, CALM, MICS, "--name", "treated", status=2).err
    assert cli("merge", NETWORK, CALM, MICS).rows == []
    wider = file(NETWORK.read_text() + "TFX\t1\tG5\n")
    assert "G5 can all be explained" in cli("merge", wider, TREATED, MICS, status=2).err


@pytest.mark.parametrize("engine", ["auto", "asp"])
def test_names_stay_text(cli, file, engine):
    names = [*AWKWARD, "=SUM(A1)", "-x"]
    network = file("".join(f"TF\t1\t{name}\n" for name in names), "n")
    profile = file("node\tsign\nTF\t+\n" + "".join(f"{name}\t-\n" for name in names), "p")
    cli("mics", network, profile, "--engine", engine, "--name", "=1+1", "-o", "mics.tsv")
    written = [line.split("\t") for line in Path("mics.tsv").read_text().splitlines()[1:]]
    assert {cells[3] for cells in written} == {*AWKWARD, "'=SUM(A1)", "'-x"}
    assert written[0][0] == "'=1+1"
    assert len(cli("merge", network, profile, "mics.tsv", "--name", "=1+1").out.splitlines()) == len(names) + 2


def test_standard_input(cli, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(TREATED.read_bytes())))
    assert cli("mics", NETWORK, "-", "--name", "treated").out == MICS.read_text()
    assert "only once" in cli("mics", "-", "-", status=2).err


def test_facts_run_with_plain_clingo(cli):
    cli("check", NETWORK, TREATED, "--facts", "facts.lp")
    programs = [ROOT / f"encodings/{name}.lp" for name in ("inputs", "reduction", "connectivity", "mics")]
    command = [sys.executable, "-m", "clingo", "facts.lp", *programs, "--project", "0"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.stdout.count("Answer:") == 5
    assert 'member("G5")' in done.stdout
    assert not done.stderr


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (None, "bad: cannot be read"),
        ("", "bad: the file is empty"),
        ("a\t1\tb\nc\t1\n", "bad, line 2: 'c 1' is not an edge"),
        ("a\t1\tb\nc 1 d\n", "bad, line 2: 'c 1 d' is not an edge"),
        (b"\x89PNG\r\n\x1a\n\0\0", "this is not text"),
    ],
)
def test_bad_input_gives_one_message_and_touches_no_output(cli, file, tmp_path, content, message):
    if content is not None:
        file(content, "bad")
    kept = file("earlier result", "out.tsv")
    call = cli("mics", "bad", TREATED, "-o", kept, "--summary", "summary.yaml", status=2)
    assert message in call.err
    assert (len(call.err.splitlines()), call.out) == (2, "")
    assert kept.read_text() == "earlier result"
    assert {path.name for path in tmp_path.iterdir()} <= {"bad", "out.tsv"}


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["-o", "no/such/folder.tsv"], "cannot be written"),
        (["-o", "."], "it is a folder"),
        (["-o", "x", "--families", "x"], "a name of its own"),
        (["-o", "copy.tsv"], "also an input"),
        (["--max-size", "0"], "at least 1"),
        (["--time-limit", "nan"], "at least 0"),
        (["--name", "a", "--name", "b"], "2 names for 1 file"),
        (["copy.tsv"], "also named copy"),
    ],
)
def test_bad_arguments(cli, file, tmp_path, flags, message):
    file(TREATED.read_text(), "copy.tsv")
    assert message in cli("mics", NETWORK, "copy.tsv", *flags, status=2).err
    assert [path.name for path in tmp_path.iterdir()] == ["copy.tsv"]


def test_example_does_not_replace_an_edited_file(cli):
    cli("example", "lac", "lac")
    Path("lac/profile2.tsv").write_text("mine")
    assert "would be lost" in cli("example", "lac", "lac", status=2).err
    assert Path("lac/profile2.tsv").read_text() == "mine"


def test_a_closed_pipe_ends_quietly(hard):
    with start("mics", *hard, "--max-size", 6, "-q") as process:
        process.stdout.close()
        assert process.stderr.read() == ""
    assert process.returncode == 141


@pytest.mark.parametrize(
    ("flags", "workers"), [([], "fork"), *product([["--jobs", "2"], ["--engine", "asp"]], ["fork", "spawn"])]
)
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_ctrl_c_ends_quietly_and_sigterm_like_a_time_limit(hard, tmp_path, flags, workers, number):
    limits = "--time-limit", 0, "--max-rows", 0
    outputs = "-o", tmp_path / "out", "--summary", tmp_path / "summary"
    with start("mics", *hard, *limits, *outputs, *flags, workers=workers) as process:
        assert process.stderr.readline().startswith("network:")
        time.sleep(1)
        os.killpg(process.pid, number)
        messages = process.communicate(timeout=60)[1]
    if number == signal.SIGINT:
        assert (process.returncode, messages) == (130, "")
        assert {path.name for path in tmp_path.iterdir()} == {"hard.sif", "hard.tsv"}
    else:
        entry = summary(tmp_path / "summary")["profiles"]["hard"]
        assert (process.returncode, entry["complete"], entry["stopped_by"]) == (0, False, "signal")
        assert summary(tmp_path / "summary")["terminated"] is True
        assert len(mics_in(rows_of((tmp_path / "out").read_text()))["hard"]) == entry["mics"] > 0


@pytest.mark.parametrize("workers", ["fork", "spawn"])
@pytest.mark.parametrize("delay", [0.05, 1])
def test_sigterm_ends_a_run_with_its_own_status_and_leaves_no_part(hard, tmp_path, workers, delay):
    flags = "--name=a", "--name=b", "--jobs", 2, "--max-size", 99, "--max-rows", 0, "--outdir", tmp_path / "out"
    with start("run", *hard, hard[1], *flags, workers=workers) as process:
        assert process.stderr.readline().startswith("network:")
        time.sleep(delay)
        os.killpg(process.pid, signal.SIGTERM)
        assert process.communicate(timeout=60)[1] == ""
    assert (process.returncode, list(tmp_path.rglob("*.part"))) == (143, [])


def test_a_run_clears_the_parts_of_dead_processes_only(cli, tmp_path):
    folder = tmp_path / "out/earlier/figures"
    folder.mkdir(parents=True)
    script = "import os, signcore.write.output as o; o.Outputs().write_text('x', ''); os.kill(os.getpid(), 9)"
    subprocess.run([sys.executable, "-c", script], cwd=folder)
    (dead,) = folder.iterdir()
    alive, foreign, old = (folder / name for name in (staging_name(), *(f".signcore-{c * 12}.part" for c in "ab")))
    for path in (alive, foreign, old):
        path.touch()
    os.utime(old, (0, 0))
    cli("run", NETWORK, CALM, "--outdir", "out")
    assert (dead.suffix, set(folder.iterdir())) == (".part", {alive, foreign})


def test_many_data_sets_get_one_bar_on_a_terminal(cli, monkeypatch):
    arguments = "run", NETWORK, TREATED, CALM, "--outdir", "out"
    assert "\r" not in cli(*arguments).err
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    shown = cli(*arguments).err
    assert ("0/2" in shown, "1/2" in shown, "searching on" in shown) == (True, True, False)
    assert cli(*arguments, "-q").err == ""


def test_progress_shows_on_a_terminal_only(cli, hard, monkeypatch):
    assert "\r" not in cli("mics", *hard, "--max-size", 5).err
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "up to size 4, searching on" in cli("mics", *hard, "--max-size", 5).err


@pytest.mark.parametrize("tool", ["check", "mics"])
def test_solver_tools_import_nothing_heavy(tool):
    script = "import sys; from signcore.cli.main import main; main(sys.argv[1:]); print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", script, tool, NETWORK, TREATED], capture_output=True, text=True)
    loaded = set(done.stdout.split())
    assert "clingo" in loaded
    assert not loaded & {"pandas", "numpy", "scipy", "Bio", "yaml", "jinja2", "pygraphviz", "openpyxl"}
