"""Programs written against a release keep working, and the files that it wrote open whole."""

import json
import shutil
from pathlib import Path

import pytest
import surface
import yaml

import signcore
from conftest import DATA, rows_of

NETWORK, NAMES = DATA / "network.sif", ("deseq2", "calm")
SECOND, THIRD = DATA / "released/0.2.0", DATA / "released/0.3.0"


@pytest.fixture(params=["0.1.0", "0.2.0", "0.3.0"])
def release(request):
    return DATA / "released" / request.param


@pytest.fixture
def pinned(release):
    return json.loads((release / "surface.json").read_text())


@pytest.fixture(scope="module")
def outputs():
    return surface.outputs()


def assert_same_but_for_added_columns(text, stored):
    old = stored.read_text().splitlines()
    width = old[0].count("\t") + 1
    assert ["\t".join(line.split("\t")[:width]) for line in text.splitlines()] == old, stored


def entry_of(summary, name):
    return yaml.safe_load(Path(summary).read_text())["profiles"][name]


def test_every_call_still_fits(pinned):
    now = surface.signatures()
    for name, old in pinned["signatures"].items():
        positional = [one for one in old if "POSITIONAL" in one[1]]
        assert now[name][: len(positional)] == positional, name
        assert all(one in now[name] for one in old), name
        assert all(default is not None for _, _, default in (one for one in now[name] if one not in old)), name


def test_every_flag_keeps_its_default_and_choices(pinned):
    now = surface.flags()
    for flag, old in pinned["flags"].items():
        assert {**now[flag], "choices": []} == {**old, "choices": []}, flag
        assert set(old["choices"]) <= set(now[flag]["choices"]), flag
    old_tools = {flag.split()[0] for flag in pinned["flags"]}
    assert not [f for f in now.keys() - pinned["flags"].keys() if f.split()[0] in old_tools and now[f]["required"]]


def test_columns_keep_their_places_and_summaries_their_keys(pinned, outputs):
    columns, summaries = outputs
    assert {name: columns[name][: len(old)] for name, old in pinned["columns"].items()} == pinned["columns"]
    for name, old in pinned["summaries"].items():
        assert set(old) <= set(summaries[name]), name


def test_the_stored_config_gives_the_stored_tables(cli, release):
    run = release / "run"
    data = DATA / "deseq2.csv", DATA / "calm.tsv"
    cli("run", NETWORK, *data, "--config", release / "config.yaml", "--use", "signs", "--outdir", "new")
    stored = [path for name in NAMES for path in (run / name).iterdir() if path.suffix in (".tsv", ".sif")]
    assert len(stored) >= 26
    for path in (*stored, run / "recurring_suspects.tsv"):
        new = Path("new", path.relative_to(run))
        if path.suffix == ".sif":
            assert new.read_bytes() == path.read_bytes(), path
        elif path.name == "likely_signs.tsv":  # An observed gene's own sign had a say.
            new_rows, old_rows = (
                [row for row in rows_of(one.read_text()) if not row["observed"]] for one in (new, path)
            )
            assert new_rows == old_rows
        elif path.name == "regulators.tsv":  # q had a null that broke operons up.
            assert [{**row, "q": 0, "echo_of": 0} for row in rows_of(new.read_text())] == [
                {**row, "q": 0, "echo_of": 0} for row in rows_of(path.read_text())
            ]
        else:
            assert_same_but_for_added_columns(new.read_text(), path)


@pytest.mark.parametrize("name", NAMES)
def test_a_stored_folder_is_read_back_whole(cli, release, name):
    folder = release / "run" / name
    stored, flags = (NETWORK, folder / "profile.tsv", folder / "mics.tsv"), ("--name", name)
    assert_same_but_for_added_columns(cli("merge", *stored, *flags).out, folder / "regions.tsv")
    again = cli("mics", folder / "reduced.sif", folder / "reduced_profile.tsv", *flags)
    assert_same_but_for_added_columns(again.out, folder / "mics.tsv")
    extras = "--repairs", folder / "repairs.tsv", "--predictions", folder / "predictions.tsv"
    cli("report", *stored, *flags, *extras, "--from-summary", folder / "summary.yaml", "--summary", "s.yaml")
    old, new = entry_of(folder / "summary.yaml", name), entry_of("s.yaml", name)
    # It reads the profile, which has no genes without a sign, and has no --max-size.
    of_this_call = {"file", "format", "reading", "unchanged_or_weak", "complete_up_to_size", "background"}
    kept = old.keys() - of_this_call - {"no_regulators_because"}
    assert {key: new[key] for key in kept} == {key: old[key] for key in kept}


def test_a_stored_sif_comes_back_unchanged(cli, release):
    folder = release / "run/deseq2"
    assert cli("network", folder / "regions.sif").out == (folder / "regions.sif").read_text()
    assert len(signcore.read_profile(folder / "reduced_profile.tsv").inputs) == 2


def test_stored_summaries_are_compared_as_before(cli, release):
    run = release / "run"
    files = [flag for name in NAMES for flag in (run / name / "summary.yaml", f"--suspects={run / name}/suspects.tsv")]
    assert_same_but_for_added_columns(cli("compare", *files, "--recurring", "r.tsv").out, run / "comparison.tsv")
    assert_same_but_for_added_columns(Path("r.tsv").read_text(), run / "recurring_suspects.tsv")


@pytest.mark.parametrize("run", [SECOND / "cells", THIRD / "cells"], ids=["0.2.0", "0.3.0"])
def test_stored_statistics_are_compared_as_before(cli, run):
    folders = sorted(run.glob("drug*"))
    files = [flag for one in folders for flag in (one / "summary.yaml", f"--regulators={one}/regulators.tsv")]
    compared = cli("compare", *files, "--audit", run / "audit.tsv", "--html", "index.html", "--figures", "figures")
    assert_same_but_for_added_columns(compared.out, run / "comparison.tsv")
    assert sorted(path.name for path in Path("figures").iterdir()) == ["audit.png", "regulators.png"]


def test_stored_measured_genes_and_weak_words_are_read_whole():
    path = SECOND / "run/deseq2/measured.tsv"
    profile, rows = signcore.read_profile(path), rows_of(path.read_text())
    assert profile.measured | profile.signs.keys() == {row["node"] for row in rows}
    assert profile.weak == {"G10": 0, "G7": "notMinus", "TFA": "notMinus", "TFC": "notPlus"}


def test_a_stored_folder_of_three_states_is_read_back_whole(cli):
    folder = SECOND / "three-states/kinases_inhibited"
    stored = DATA / "kinases.cif", folder / "profile.tsv", folder / "families.tsv", "--name", folder.name, "--states", 3
    assert_same_but_for_added_columns(cli("merge", *stored).out, folder / "regions.tsv")
    extras = "--repairs", folder / "repairs.tsv", "--predictions", folder / "predictions.tsv"
    assert "warning" not in cli("report", *stored, *extras, "--summary", "s.yaml").err
    assert entry_of("s.yaml", folder.name)["predicted"] == entry_of(folder / "summary.yaml", folder.name)["predicted"]


def test_stored_values_give_the_stored_ranking(cli):
    folder = THIRD / "cells/drug A"
    ranked = cli("regulators", DATA / "cells.sif", folder / "measured.tsv", "--name", folder.name)
    assert_same_but_for_added_columns(ranked.out, folder / "regulators.tsv")


def test_stored_proposals_are_shown_whole(cli):
    cli("compare", THIRD / "cells/drug A/summary.yaml", "--proposals", THIRD / "details.json", "--html", "index.html")
    page, stored = Path("index.html").read_text(), rows_of((THIRD / "proposed_edges.tsv").read_text())
    assert len(stored) == 5
    assert all(f">{row['target']}<" in page for row in stored)


def test_a_stored_cache_serves_its_files_with_their_records(tmp_path, monkeypatch):
    monkeypatch.setenv("SIGNCORE_DATA", str(shutil.copytree(THIRD / "cache", tmp_path / "cache")))
    notes, record = signcore.Notes(), json.loads(next(THIRD.glob("cache/*.json")).read_text())
    assert len(signcore.read_network("get:collectri", notes=notes).edges) == 4
    assert {key: notes.facts["fetched"][0][key] for key in record} == record
