"""The pipeline on the real engine. `make test-nextflow` runs this."""

import gzip
import hashlib
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
import yaml
from engine import HERE, PIPELINE, nextflow, table, tasks

from conftest import DATA
from hosts import ANNOT, COLLECTRI, REGULONS, SERIES, platform, reply, series, serving
from signcore.get.sources import NAMED
from test_counts import ADDRESS, COUNTS, feature_counts, ncbi_counts, series as sequenced_series
from test_gene_names import gene_info

NETWORK = DATA / "network.sif"
STEPS = ["PROFILE", "REDUCE", "CHECK", "MICS", "MERGE", "REPAIR", "PREDICT", "REPORT"]
STEPS += ["AGREEMENT", "REGULATORS", "LIKELY_SIGNS"]
TERMINATING = """#!{python}
import os, signal, sys
from signcore.cli.main import main
from signcore.solve.deadline import Deadline

start = Deadline.__init__
def terminated(*arguments, **keywords):
    os.kill(os.getpid(), signal.SIGTERM)
    start(*arguments, **keywords)
if os.environ["ATTEMPT"] == "1":
    Deadline.__init__ = terminated
sys.exit(main())
"""


def strict_parse(*paths):
    parser = Path(os.environ["SIGNCORE_CACHE"], "nextflow/parser.jar")
    return subprocess.run(["java", "-cp", parser, HERE / "StrictParse.java", *paths], capture_output=True, text=True)


def results(folder):
    """Summaries, and a few lines of each report, say which file was read. Nothing else may differ."""
    of_the_files = b"<dt>Network<", b"<dt>Data<", b"<dt>Comparison<"
    files = {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
    return {
        name: [line for line in content.splitlines() if not line.startswith(of_the_files)]
        if name.endswith("report.html")
        else content
        for name, content in files.items()
        if not name.endswith(".yaml")
    }


def without_activity(files, name):
    """That picture takes each sample's values, which a profile does not hold."""
    del files[f"{name}/figures/activity.png"]
    page = b"\n".join(files[f"{name}/report.html"])
    page = re.sub(rb'(?s)<figure id="plot-activity">.*?</figure>| The regulators were chosen for [^<]*', b"", page)
    return {**files, f"{name}/report.html": page.splitlines()}


def test_strict_syntax(file):
    done = strict_parse(*PIPELINE.rglob("*.nf"), *PIPELINE.rglob("*.config"), *HERE.glob("*.nf"))
    assert done.returncode == 0, done.stdout + done.stderr
    assert "is not defined" in strict_parse(file("workflow { println(nothing) }", "bad.nf")).stdout


def test_help(tmp_path):
    assert "--batch-size" in nextflow(tmp_path, "--help")


@pytest.mark.parametrize(("batch", "count"), [(1, 49), (3, 8)])
def test_stub(tmp_path, batch, count):
    nextflow(tmp_path, "-profile", "test", "-stub", "--outdir", "out", "--batch-size", batch)
    assert len(tasks(tmp_path)) == count
    assert (tmp_path / "out/comparison.tsv").read_text() == ""


@pytest.mark.parametrize("batch", [1, 2])
def test_the_test_profile_gives_the_bytes_of_the_command_line(cli, tmp_path, batch):
    nextflow(tmp_path, "-profile", "test", "--outdir", "out", "--batch-size", batch)
    samples = {
        "array": [NETWORK, DATA / "matrix.tsv", "--control", "ctrl", "--treatment", "drug"],
        "calm": [NETWORK, DATA / "calm.tsv"],
        "edger": [
            DATA / "network.csv",
            DATA / "galaxy_edger.tabular",
            "--id-map",
            DATA / "id_map.tsv",
            "--min-lfc",
            1.55,
        ],
        "treated": [NETWORK, DATA / "deseq2.csv"],
    }
    for name, arguments in samples.items():
        cli("run", *arguments, "--name", name, "--outdir", "cli")
    stored = [part for name in samples for part in (f"cli/{name}/summary.yaml", f"--suspects=cli/{name}/suspects.tsv")]
    overall = "-o", "cli/comparison.tsv", "--html", "cli/index.html", "--recurring", "cli/recurring_suspects.tsv"
    stored += [f"--regulators=cli/{name}/regulators.tsv" for name in samples]
    (tmp_path / "cli/audit.tsv").unlink()
    for first, network, names in [("array", NETWORK, "array calm treated"), ("edger", DATA / "network.csv", "edger")]:
        profiles = [part for name in names.split() for part in (f"cli/{name}/measured.tsv", f"--name={name}")]
        cli("audit", network, *profiles, "-o", f"cli/from_{first}.audit.tsv")
        cli("extend", network, *profiles, "-o", f"cli/from_{first}.proposed_edges.tsv", "--details", first)
        stored += f"--audit=cli/from_{first}.audit.tsv", f"--proposals={first}", f"--network-name={network.name}"
    cli("compare", *stored, *overall, "--multiqc", "cli/signcore_mqc.json", "--link-reports", "--figures", "cli")
    assert len(tasks(tmp_path)) == (49 if batch == 1 else 8)
    ours = results(tmp_path / "out")
    assert yaml.safe_load(ours.pop("versions.yml"))["SIGNCORE_COMPARE"] == {"signcore": cli("--version").out.split()[1]}
    expected = results(tmp_path / "cli")
    assert ours == (without_activity(expected, "array") if batch == 1 else expected)


@pytest.mark.parametrize(
    ("batch", "flags"),
    [
        (1, ["--reverse", "--wrong-share", 0.1]),
        (2, []),
        (1, ["--states", 3, "--unchanged", 0.3, "--max-size", 2, "--seed", 7, "--use", "signs"]),
    ],
)
def test_a_table_of_comparisons_gives_the_samples_heat_map_and_audit_of_run(cli, tmp_path, file, batch, flags):
    network, data = DATA / "cells.sif", file((DATA / "cells.tsv").read_text().replace("drug D", "it's: 1/2 $(id)"))
    given = [re.sub(r"(?<=[a-z])-", "_", str(flag)) for flag in flags]
    if batch > 1:
        given, flags = ["--figure_format", "png,pdf"], ["--figure-format=png", "--figure-format=pdf"]
    sheet = file(f"id,expression\ncells,{data}\n", "sheet.csv")
    nextflow(tmp_path, "--input", sheet, "--network", network, "--outdir", "out", "--batch-size", batch, *given)
    cli("run", network, data, "--name", "cells", "--outdir", "cli", *flags)
    ours, expected = results(tmp_path / "out"), results(tmp_path / "cli")
    assert {"regulators.png", "audit.png", "cells.it's_ 1_2 $(id)/report.html"} <= expected.keys()
    assert ours.pop("proposed_edges.tsv").count(b"\n") == 1
    assert not (tmp_path / "out/cells").exists()
    assert ours.pop("versions.yml") and ours.keys() == expected.keys()
    if "--max-size" in flags:
        # `report` searches again, and so knows what `run` leaves open. The drawings' captions say it too.
        expected = {name: content for name, content in expected.items() if not re.search("/(overview|region_)", name)}
        for name in (name for name in expected if name.endswith("report.html")):
            expected[name] = [line.replace(b"there may be larger", b"there are larger") for line in expected[name]]
            # Only `run` knows which limit ended the search: a stored list does not say.
            expected[name] = [line.replace(b"a higher --max-size.", b"higher limits.") for line in expected[name]]
    assert [name for name in expected if ours[name] != expected[name]] == []


def test_a_table_of_many_comparisons_is_one_task_and_gives_the_proposals_of_run(cli, tmp_path, file):
    (tmp_path / "data1").mkdir()  # A warning names the file, by the path that it has in a task.
    network, data = DATA / "cells.sif", shutil.copy(DATA / "conditions.tsv", "data1")
    sheet = file(f"id,expression,scale\nc,{data},log2\n")
    nextflow(tmp_path, "--input", sheet, "--network", network, "--outdir", "out", "--max_size", 2, "--shuffles", 99)
    cli("run", network, data, "--name", "c", "--scale", "log2", "--outdir", "cli", "--max-size", 2, "--shuffles", 99)
    steps = sorted(name.split()[0] for name, _ in tasks(tmp_path))
    assert steps == ["AUDIT", "COMPARE", "EXTEND", "PROFILE", "RUN"]
    ours, expected = results(tmp_path / "out"), results(tmp_path / "cli")
    assert "proposals.png" in expected and ours.pop("versions.yml") and ours.keys() == expected.keys()
    assert [name for name in expected if ours[name] != expected[name]] == []


@pytest.mark.parametrize("batch", [1, 2])
def test_names_are_fetched_once_and_by_no_other_step(tmp_path, file, batch):
    """The other steps have conftest's empty mirror and empty cache. Only the table of genes knows that X1 is G1."""
    files = {
        COLLECTRI + "?download=1": REGULONS,
        SERIES: series(),
        ANNOT: gzip.compress(platform(gene="X")),
        NAMED["genes-human"].address.removeprefix("https://"): gzip.compress(
            gene_info("9606 1 G1 - X1 - G1", "9606 2 G2 - X2 - G2").encode()
        ),
    }
    rows = ["hot,get:GSE12345,calm,hot,"]
    if batch > 1:
        files[SERIES.replace("12345", "12346")] = series(probes=29)
        rows += ["again,get:gse12345,calm,hot,get:CollecTRI", "same platform,get:GSE12346,calm,hot,"]
    sheet = file("\n".join(["id,expression,control,treatment,network", *rows]))
    with serving() as host:
        host.replies = {address: [reply(content)] for address, content in files.items()}
        exports = f"export SIGNCORE_MIRROR={host.url} SIGNCORE_DATA='{tmp_path}/my cache'"
        config = file(f'process {{ withLabel: needs_internet {{ beforeScript = "{exports}" }} }}', "own.config")
        names = "--network", "get:collectri", "--gene_table", "get:genes-human"
        nextflow(tmp_path, "--input", sheet, *names, "--outdir", "out", "--batch-size", batch, "-c", config)
    assert sorted(host.asked) == sorted(f"/{address}" for address in files)
    assert sum(name.startswith("GET") for name, _ in tasks(tmp_path)) == len(files) - 1
    assert [row["verdict"] for row in table(tmp_path / "out/comparison.tsv")] == ["inconsistent"] * len(rows)
    sums = [hashlib.sha256(content).hexdigest() for content in files.values()]
    for name, own in (("index.html", sums), ("hot/report.html", sums[:4]), ("hot/summary.yaml", sums[:4])):
        assert all(one in (tmp_path / "out" / name).read_text() for one in own), name
    assert (tmp_path / "out/audit.tsv").exists()


def assert_as_run(cli, rows, *flags):
    """Each row, given as the data and flags of `signcore run`, has that tool's files in the pipeline's results."""
    for name, arguments in rows.items():
        cli("run", NETWORK, *arguments, "--name", name, "--outdir", "cli", *flags)
        ours, expected = results(Path("out", name)), results(Path("cli", name))
        assert any(row["sign"] for row in table(f"out/{name}/measured.tsv"))
        assert ours.keys() == expected.keys()
        assert [one for one in expected if ours[one] != expected[one] and one != "report.html"] == []


def write_counts(folder, counts):
    for name, own in counts.items():
        path = folder / f"{name.replace('_', '/rep')}.txt"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(feature_counts(own.to_frame()))


def test_counts_statistics_and_raw_arrays_give_the_results_of_run(cli, tmp_path, file):
    ids = [COUNTS.index.str.replace("G", "ENSG0"), COUNTS.index]
    salmon = COUNTS.set_index(ids).rename_axis(["gene_id", "gene_name"]).astype(float)
    salmon.iloc[::3] += 0.25
    merged = file(salmon.to_csv(sep="\t"), "salmon.merged.gene_counts.tsv").name
    file("sample,condition\n" + "".join(f"{name},{name[:4]}\n" for name in COUNTS), "groups.csv")
    file(ncbi_counts(), "ncbi.tsv")
    file(gzip.compress(sequenced_series("9606").encode()), "series.txt.gz")
    file("id\tsymbol\n" + "".join(f"{7 * n}\tG{n}\n" for n in range(1, 151)), "symbols.tsv")
    file("gene,mine\nG1,6\nG2,-5\n" + "".join(f"F{n},{n / 30 - 1}\n" for n in range(60)), "ranks.csv")
    write_counts(tmp_path / "my $counts", COUNTS)
    groups = {"control": "ctrl", "treatment": "drug"}
    by_series = {"samplesheet": "series.txt.gz", "control": "GSM0,GSM1,GSM2", "treatment": "hot 1,hot 2,hot 3"}
    rows = {
        "named": (merged, groups),
        "listed": (merged, {**groups, "samplesheet": "groups.csv", "group_column": "condition"}),
        "intensities": (merged, {**groups, "counts": "no", "normalise": "quantile"}),
        "folder": ("my $counts", groups),
        "described": ("ncbi.tsv", {**by_series, "id_map": "symbols.tsv"}),
        "ranks": ("ranks.csv", {"stat_column": "mine"}),
    }
    sheet = pd.DataFrame([{"id": name, "expression": data, **cells} for name, (data, cells) in rows.items()])
    files = "--input", file(sheet.to_csv(index=False)), "--network", NETWORK, "--outdir", "out"
    nextflow(tmp_path, *files, "--batch-size", 2, "--figure_format", "pdf,svg")
    calls = {
        name: [data, *(f"--{column.replace('_', '-')}={cell}" for column, cell in cells.items())]
        for name, (data, cells) in rows.items()
    }
    assert_as_run(cli, calls, "--figure-format", "pdf", "--figure-format", "svg")
    voom = {name for name in rows if "test: limma-voom" in Path("out", name, "summary.yaml").read_text()}
    assert voom == {"named", "listed", "folder", "described"}


def test_resume_sees_a_changed_file_in_a_folder_of_counts(tmp_path, file):
    sheet = file("id,expression,control,treatment\na,counts,ctrl,drug\n")
    for counts, sign in ((COUNTS, "+"), (COUNTS.set_axis(COUNTS.columns[::-1], axis=1), "-")):
        write_counts(tmp_path / "counts", counts)
        nextflow(tmp_path, "--input", sheet, "--network", NETWORK, "--outdir", "out", "--batch-size", 2, "-resume")
        assert {"node": "G1", "sign": sign} in table(tmp_path / "out/a/profile.tsv")


def test_an_rna_seq_accession_gives_a_report_with_its_pictures_step_by_step(cli, tmp_path, file):
    """Only the task that fetches has the mirror."""
    genes = gene_info(*(f"9606 {7 * n} G{n} - - - G{n}" for n in range(1, 151)))
    for address, text in {
        SERIES: sequenced_series("9606"),
        ADDRESS.format("GRCh38.p13"): ncbi_counts(),
        NAMED["genes-human"].address.removeprefix("https://"): genes,
    }.items():
        (tmp_path / "mirror" / address).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "mirror" / address).write_bytes(gzip.compress(text.encode()))
    exports = f"export SIGNCORE_MIRROR={tmp_path}/mirror SIGNCORE_DATA={tmp_path}/cache"
    config = file(f'process {{ withLabel: needs_internet {{ beforeScript = "{exports}" }} }}', "own.config")
    sheet = file('id,expression,control,treatment\nhot,get:GSE12345,"GSM0,GSM1,GSM2","hot 1,hot 2,hot 3"\n')
    files = "--input", sheet, "--network", NETWORK, "--outdir", "out"
    nextflow(tmp_path, *files, "-c", config, "--counts", "yes", "--figure_format", "pdf")
    expected = cli("profile", file(COUNTS.to_csv()), "--control", "ctrl", "--treatment", "drug").out
    assert Path("out/hot/profile.tsv").read_text() == expected
    assert {"volcano.pdf", "samples.pdf", "distributions.pdf"} <= set(os.listdir("out/hot/figures"))
    assert hashlib.sha256(Path("mirror", ADDRESS.format("GRCh38.p13")).read_bytes()).hexdigest() in (
        Path("out/hot/report.html").read_text()
    )


def test_a_module_works_when_it_is_copied_alone(tmp_path, file):
    shutil.copytree(PIPELINE / "modules/signcore/check", tmp_path / "check")
    script = file(
        "include { SIGNCORE_CHECK } from './check/main'\n"
        "workflow {\n"
        f"    SIGNCORE_CHECK([[id: 'alone'], file('{NETWORK}'), file('{DATA / 'treated.tsv'}')])\n"
        "    SIGNCORE_CHECK.out.verdict.view { _meta, table -> table.text }\n"
        "}\n",
        "own.nf",
    )
    assert "alone\tinconsistent" in nextflow(tmp_path, script=script)


def test_references_follow_a_network_that_was_turned_into_sif(tmp_path, file):
    edges = "".join(f"T,G{n},1,{22909800 + n}\n" for n in range(30))
    file(f"source,target,weight,PMID\n{edges}", "network.csv")
    for number in range(12):
        way, other = ("+-", "-+")[number % 2]
        signs = {"T": way, **{f"G{n}": way for n in range(1, 30)}, "G0": other}
        file("node\tsign\n" + "".join(f"{node}\t{sign}\n" for node, sign in signs.items()), f"p{number}.tsv")
    config = file("process.publishDir = [path: 'out', mode: 'copy']", "own.config")
    nextflow(tmp_path, "-c", config, script=HERE / "references.nf")
    for name in ("cited.suspects.tsv", "cited.audit.tsv"):
        assert [row["references"] for row in table(tmp_path / "out" / name) if row["source"]] == ["22909800"]
    assert "22909800" in (tmp_path / "out/cited.report.html").read_text()


def test_a_name_that_cannot_be_fetched_stops_the_run_before_any_analysis(tmp_path, file):
    sheet = file(f"id,profile,network\na,{DATA / 'calm.tsv'},get:colectri\nb,{DATA / 'calm.tsv'},{NETWORK}\n")
    assert "Did you mean collectri?" in nextflow(tmp_path, "--input", sheet, "--outdir", "out", fails=True)
    assert tasks(tmp_path) == [("GET (colectri)", "FAILED")]


def test_sheets_pairs_and_directions_reach_the_tools(cli, tmp_path, file):
    title, book = "it's $(touch hacked)", openpyxl.Workbook()
    for name, source in ((title, NETWORK), ("other", DATA / "cells.sif"), ("signs", DATA / "treated.tsv")):
        own = book.create_sheet(name)
        for line in source.read_text().splitlines():
            own.append(line.split("\t"))
    book.save(tmp_path / "book.xlsx")
    pairs = "".join(f"{group}_{n},{group},d{n}\n" for group in ("ctrl", "drug") for n in (1, 2, 3))
    groups = file(f"sample,group,donor\n{pairs}", "groups $x.csv")
    sheet = file(
        "id,expression,sheet,reverse,samplesheet,control,treatment,pair_by\n"
        "book,book.xlsx,signs,TRUE,,,,\n"
        f"paired,{DATA / 'matrix.tsv'},,,{groups.name},ctrl,drug,donor\n"
    )
    network = "--network", "book.xlsx", "--network_sheet", title
    nextflow(tmp_path, "--input", sheet, *network, "--outdir", "out", "--batch-size", 2)
    paired = "--samplesheet", groups, "--control", "ctrl", "--treatment", "drug", "--pair-by", "donor"
    for name, flags in (("book", (DATA / "treated.tsv", "--reverse")), ("paired", (DATA / "matrix.tsv", *paired))):
        cli("run", NETWORK, *flags, "--name", name, "--outdir", "cli")
        for result in ("measured.tsv", "mics.tsv"):
            assert Path("out", name, result).read_text() == Path("cli", name, result).read_text()
    assert yaml.safe_load(Path("out/paired/summary.yaml").read_text())["settings"]["pair_by"] == "donor"
    assert not list(tmp_path.rglob("hacked"))


@pytest.mark.parametrize("saved", sorted(DATA.glob("released/*/params.yaml")), ids=lambda path: path.parent.name)
def test_parameters_saved_with_a_release_still_work(tmp_path, saved):
    files = "--input", DATA / "samplesheet.csv", "--network", NETWORK, "--outdir", "out"
    nextflow(tmp_path, "-params-file", saved, *files)
    assert [row["verdict"] for row in table(tmp_path / "out/comparison.tsv")].count("inconsistent") == 3


def test_a_search_that_sigterm_cuts_short_is_run_again(tmp_path, file):
    """In a task's first attempt, this stand-in sends itself SIGTERM as soon as the tool has a search to end."""
    file(TERMINATING.format(python=sys.executable), "signcore").chmod(0o755)
    exports = f"export ATTEMPT=${{task.attempt}} PATH={tmp_path}:\\$PATH"
    config = file(f"process {{ errorStrategy = 'retry'; beforeScript = {{ \"{exports}\" }} }}")
    nextflow(tmp_path, "-c", config, "--data", DATA, script=HERE / "searches.nf")
    attempts = sorted((row["name"].split()[0], row["status"], row["exit"]) for row in table(tmp_path / "trace.tsv"))
    searching = ["FIT", "MICS", "PREDICT", "REPAIR", "REPORT", "RUN"]
    assert attempts == [
        (f"SIGNCORE_{step}", *end) for step in searching for end in (("COMPLETED", "0"), ("FAILED", "143"))
    ]


def test_resume_reruns_only_a_changed_sample(tmp_path, file):
    for name in ("a", "b"):
        shutil.copy(DATA / "treated.tsv", tmp_path / name)
    arguments = "--input", file("id,profile\na,a\nb,b\n"), "--network", NETWORK, "--outdir", "out", "-resume"
    nextflow(tmp_path, *arguments)
    shutil.copy(DATA / "calm.tsv", tmp_path / "b")
    nextflow(tmp_path, *arguments)
    rerun = {name for name, status in tasks(tmp_path) if status != "CACHED"}
    assert rerun == {"COMPARE (all)", "AUDIT (all)", "EXTEND (all)", *(f"{step} (b)" for step in STEPS)}
    assert [row["mics"] for row in table(tmp_path / "out/comparison.tsv")] == ["5", "0"]
    assert {path.name for path in (tmp_path / "out/b/figures").iterdir()} == {"overview.png", "regulators.png"}


@pytest.mark.parametrize("batch", [1, 2])
def test_an_excel_samplesheet_with_awkward_ids_and_paths(tmp_path, file, batch):
    name = 'it\'s "my" $(touch hacked) `id` $HOME; *é'
    data = file((DATA / "deseq2.csv").read_text(), f"{name} [1].csv")
    cells = ['"' + text.replace('"', '""') + '"' for text in (name, data.name)]
    sheet = f"\ufeffID;Expression;min_lfc;\r\n{cells[0]};{cells[1]};1,25;\r\n-x;{cells[1]};1,25;\r\n;;;\r\n"
    nextflow(tmp_path, "--input", file(sheet), "--network", NETWORK, "--outdir", "out", "--batch-size", batch)
    assert [(row["profile"], row["mics"]) for row in table(tmp_path / "out/comparison.tsv")] == [
        ("'-x", "5"),
        (name, "5"),
    ]
    reports = sorted(path.parent.name for path in tmp_path.glob("out/*/report.html"))
    assert reports == ["_x", name.replace('"', "_").replace("*", "_")]
    assert 'href="_x/report.html"' in (tmp_path / "out/index.html").read_text()
    assert not list(tmp_path.rglob("hacked"))


@pytest.mark.parametrize(
    ("sheet", "flags", "message"),
    [
        ("id,profile\na,p\n\nA,p\n", [], "row 4: the id 'A' is repeated"),
        ("id,profile\na,p\nb,gone\n", [], "row 3: there is no file"),
        ("id,profile,colour\na,p,red\n", [], "row 1: the column 'colour' is unknown"),
        ("id,profile,max_padj\na,p,5\n", [], "row 2: max_padj must be a number from 0 to 1"),
        ("id,profile\na,get:$(id)\n", [], "row 2: there is nothing named 'get:$(id)'"),
        ("id,profile\na,p\n", ["--min-lfc", 2], "Write --min_lfc"),
        ("id,profile\na,p\n", ["--mode", "all; id"], "--mode must be one of"),
        ("id,profile\na,p\n", ["--figure_format", "png,gif"], "--figure_format must be png, pdf or svg"),
        ("id,expression,counts\na,p,maybe\n", [], "row 2: counts must be one of auto, yes, no"),
        ("id,profile\na,.\n", [], "row 2: there is no file"),
        ("id,profile\na,p\n", ["-profile", "docker"], "--container"),
    ],
)
def test_bad_input_fails_before_any_task(tmp_path, file, sheet, flags, message):
    shutil.copy(DATA / "treated.tsv", tmp_path / "p")
    output = nextflow(tmp_path, "--input", file(sheet), "--network", NETWORK, "--outdir", "out", *flags, fails=True)
    assert message in output
    assert "Submitted" not in output


def test_a_bad_profile_fails_with_our_message_and_no_retry(tmp_path, file):
    sheet = file(f"id,profile\nmouse,{DATA / 'mouse.tsv'}\n")
    output = nextflow(tmp_path, "--input", sheet, "--network", NETWORK, "--outdir", "out", fails=True)
    assert "none of the 2 observed genes is in the network" in output
    assert tasks(tmp_path) == [("PROFILE (mouse)", "FAILED")]


def test_a_killed_task_is_retried_with_more_memory(tmp_path, file):
    config = file(
        "process { withName: SIGNCORE_MICS { beforeScript = { task.attempt == 1 ? 'exit 137' : 'true' } } }\n"
        "trace.fields = 'name,status,memory,script'\n",
        "kill.config",
    )
    sheet = file(f"id,profile\na,{DATA / 'mouse.tsv'}\n")
    nextflow(tmp_path, "--input", sheet, "--network", NETWORK, "--outdir", "out", "--ignore_case", "-c", config)
    trace = (tmp_path / "trace.tsv").read_text()
    assert "MICS (a)\tFAILED\t4 GB" in trace
    assert "MICS (a)\tCOMPLETED\t8 GB" in trace
    assert "--jobs 2" in trace


def test_others_can_include_the_subworkflow_and_switch_steps_off(tmp_path, file):
    config = file("process { withName: SIGNCORE_REPAIR { ext.when = false } }", "own.config")
    output = nextflow(tmp_path, "-c", config, script=HERE / "includer.nf")
    assert all(words in output for words in ("my ume6:", "mics: 6", "predicted: 2"))
    assert "repair_by" not in output


def test_yeast(tmp_path, file, shared):
    sheet = file(f"id,profile\nsnf2,{shared / 'yeast/yeast_snf2.obs'}\n")
    nextflow(tmp_path, "--input", sheet, "--network", shared / "yeast/yeast_guelzim.net", "--outdir", "out")
    assert table(tmp_path / "out/snf2/mics.tsv")[-1]["mic"] == "19"


def test_the_105_ecoli_profiles_in_batches(tmp_path, file, shared):
    sheet = file("id,profile\n" + "".join(f"{path.stem},{path}\n" for path in (shared / "ecoli/profiles").iterdir()))
    network = shared / "ecoli/Ecoli_2013.cif"
    nextflow(tmp_path, "--input", sheet, "--network", network, "--outdir", "out", "--batch-size", 40)
    rows = table(tmp_path / "out/comparison.tsv")
    assert (len(rows), sum(int(row["mics"]) for row in rows), len(tasks(tmp_path))) == (105, 1562, 6)
    assert len(list(tmp_path.glob("out/*/report.html"))) == 105
