"""Print the tables of docs/performance.md. Name sections to run only those: python benchmarks/run.py mics scale"""

import argparse
import compileall
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import generate
import paper
from measure import measure, print_table, signcore

Rows = Iterator[tuple[object, ...]]
_ASP_CAP = 120


def found(entries: list[dict[str, Any]]) -> str:
    count = f"{sum(entry['mics'] for entry in entries):,}"
    cut = [entry["complete_up_to_size"] for entry in entries if not entry["complete"]]
    return f"{count}, up to size {min(cut)}" if cut else f"{count}, complete"


def mics(data: Path, _: Path) -> Rows:
    yield '`python -c "import clingo"`', "", *measure(sys.executable, "-c", "import clingo", repeats=9).cells
    ecoli, human = data / "ecoli", data / "human"
    airway, collectri = human / "airway_lfc0.tsv", human / "collectri.csv"
    cases = {
        "yeast": [data / "yeast/yeast_guelzim.net", data / "yeast/yeast_snf2.obs"],
        "E. coli, 105 profiles in one call": [ecoli / "Ecoli_2013.cif", *sorted((ecoli / "profiles").iterdir())],
        "CollecTRI, airway_lfc1": [collectri, human / "airway_lfc1.tsv"],
        "CollecTRI, gse15852_lfc0": [collectri, human / "gse15852_lfc0.tsv"],
        **{f"CollecTRI, airway_lfc0, `--max-size {k}`": [collectri, airway, "--max-size", k] for k in (6, 8)},
        "the same, to the default row cap": [collectri, airway],
        **{
            f"the same, `--families-only --max-rows 0 --jobs {jobs}`": [
                *(collectri, airway, "--families-only", "--max-rows", 0, "--jobs", jobs)
            ]
            for jobs in (1, 2)
        },
    }
    for name, file in (("CARNIVAL", "carnival_generic.sif"), ("OmniPath", "omnipath_carnival.tsv")):
        cases[f"{name}, airway_lfc0, `--max-size 8`"] = [human / file, airway, "--max-size", 8]
        cases[f"{name}, airway_lfc0"] = [human / file, airway]
    for name, arguments in cases.items():
        taken, entries = signcore("mics", *arguments, repeats=9 if name == "yeast" else 3)
        yield name, found(entries), *taken.cells


def engines(data: Path, _: Path) -> Rows:
    for name in ("exp113", "exp139", "exp168"):
        files = data / "ecoli/Ecoli_2013.cif", data / f"ecoli/profiles/{name}.obs"
        fast, ours = signcore("mics", *files, repeats=9)
        slow, theirs = signcore("mics", *files, "--engine", "asp", "--time-limit", _ASP_CAP)
        ratio = f"{'' if theirs[0]['complete'] else 'over '}{slow.seconds / fast.seconds:,.0f}"
        yield name, found(ours), fast.cells[0], found(theirs), slow.cells[0], ratio


def _write_random(nodes: int, degree: float, folder: Path) -> tuple[Path, Path]:
    return generate.write_instance(*generate.random_instance(nodes, 0.1, seed=1, degree=degree), folder)


def scale(_: Path, scratch: Path) -> Rows:
    for degree in (2.5, 5):
        for nodes in (40_000, 400_000):
            # In another process, because a child's peak memory starts from its parent's.
            with ProcessPoolExecutor(1) as pool:
                files = pool.submit(_write_random, nodes, degree, scratch).result()
            taken, entries = signcore("mics", *files)
            yield f"{nodes:,}", f"{int(nodes * degree / 2):,}", found(entries), *taken.cells


def matrices(_: Path, scratch: Path) -> Rows:
    for probes in (55_000, 550_000):
        matrix = generate.write_matrix(probes, scratch / "matrix.tsv")
        yield f"{probes:,}", *signcore("profile", matrix, "--control", "control", "--treatment", "treated")[0].cells


def repairs(data: Path, _: Path) -> Rows:
    files = data / "human/collectri.csv", data / "human/airway_lfc0.tsv"
    for by in ("observations", "edges", "inputs", "new-edges"):
        repairing, (repair,) = signcore("repair", *files, "--by", by, "--limit", 1)
        predicting, (prediction,) = signcore("predict", *files, "--by", by)
        assert repair["repair_is_minimum"] and prediction["predictions_complete"]
        yield by, repair["repair_size"], repairing.cells[0], f"{prediction['predicted']:,}", predicting.cells[0]


def reports(data: Path, scratch: Path) -> Rows:
    files, page = (data / "human/collectri.csv", data / "human/airway_lfc0.tsv"), scratch / "report.html"
    signcore("mics", *files, "--max-size", 6, "-o", scratch / "mics.tsv", repeats=1)
    taken, entries = signcore("report", *files, scratch / "mics.tsv", "-o", page)
    yield (
        f"`report`, CollecTRI, airway_lfc0: a page of {page.stat().st_size / 1e6:.1f} MB",
        found(entries),
        *taken.cells,
    )
    ecoli = data / "ecoli/Ecoli_2013.cif", *sorted((data / "ecoli/profiles").iterdir())
    for jobs in (1, 2):
        taken, entries = signcore("run", *ecoli, "--outdir", scratch / "ecoli", "--jobs", jobs)
        yield f"`run --jobs {jobs}`, 105 E. coli profiles", found(entries), *taken.cells


SECTIONS = {
    "mics": (mics, ["case", "MICs", "time", "memory"]),
    "engines": (engines, ["E. coli profile", "MICs", "default engine", "MICs", "`--engine asp`", "ratio"]),
    "scale": (scale, ["nodes", "edges", "MICs", "time", "memory"]),
    "matrices": (matrices, ["probes", "time", "memory"]),
    "repairs": (repairs, ["by", "minimum size", "`repair --limit 1`", "unobserved nodes predicted", "`predict`"]),
    "reports": (reports, ["case", "MICs", "time", "memory"]),
    "checking": (lambda *_: paper.checking(), ["nodes", "inconsistent of 50", "default engine", "`asp`"]),
    "one-mic": (lambda *_: paper.one_mic(), ["nodes", "default engine", "`asp`"]),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(SECTIONS))
    parser.add_argument("--data", type=Path, default=Path(__file__).resolve().parents[2] / "shared/data")
    args = parser.parse_args()
    if unknown := set(args.sections) - SECTIONS.keys():
        parser.error(f"there is no section {unknown.pop()}")
    if not args.data.is_dir():
        parser.error("the public data sets were not found: pass --data")
    compileall.compile_dir(Path(find_spec("signcore").origin).parent, quiet=1)  # As pip does on installing.
    with tempfile.TemporaryDirectory() as scratch:
        for name in args.sections or SECTIONS:
            rows, header = SECTIONS[name]
            print_table(name, header, rows(args.data, Path(scratch)))


if __name__ == "__main__":
    main()
