"""Run the real engine. Without one, the tests fail."""

import os
import subprocess
import sys
from pathlib import Path

from conftest import ROOT, rows_of

HERE = Path(__file__).parent
PIPELINE = ROOT / "nextflow"


def start(folder, *arguments, script=PIPELINE, **variables):
    command = [HERE / "nextflow", "run", script, "-ansi-log", "false", "-with-trace", "trace.tsv", *arguments]
    environment = {**os.environ, "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}", **variables}
    (folder / "trace.tsv").unlink(missing_ok=True)
    output = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    return subprocess.Popen(list(map(str, command)), cwd=folder, env=environment, stdin=subprocess.DEVNULL, **output)


def nextflow(folder, *arguments, fails=False, **options):
    with start(folder, *arguments, **options) as process:
        output = process.communicate()[0]
    assert bool(process.returncode) == fails, output
    return output


def table(path):
    return rows_of(Path(path).read_text())


def tasks(folder):
    """The name and status of each task of the last run, such as ("MICS (calm)", "CACHED")."""
    return [(row["name"].rpartition("SIGNCORE_")[2], row["status"]) for row in table(folder / "trace.tsv")]
