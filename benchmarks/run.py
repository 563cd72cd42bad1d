"""Print the tables of docs/performance.md. Name sections to run only those: python benchmarks/run.py mics scale"""

import argparse
import compileall
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from importlib.util import find_spec
from pathlib import Path

import generate
import paper
from measure import Rows, found, measure, print_table, signcore
from three_states import fits, three_states

_ASP_CAP = 30


def mics(data: Path, scratch: Path) -> Rows:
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
            f"the same, `--families-only --max-size 18 --jobs {jobs}`": [
                *(collectri, airway, "--families-only", "--max-size", 18, "--jobs", jobs)
            ]
            for jobs in (1, 2)
        },
        "a chain of 20,000 nodes": generate.write_chain(20_000, scratch),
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
    groups = "--control", "control", "--treatment", "treated"
    series = generate.write_series(54_675, 1_000, scratch / "series.txt")
    cases = {
        "55,000 probes, 12 samples": (generate.write_matrix(55_000, scratch / "small.tsv"), groups),
        "550,000 probes, 12 samples": (generate.write_matrix(550_000, scratch / "long.tsv"), groups),
        "a series of 54,675 probes, 1,000 samples": (series, groups),
        "the same, 6 of them chosen": (series, ("--control", "GSM1,GSM3,GSM5", "--treatment", "GSM2,GSM4,GSM6")),
        **{
            f"read counts of 60,000 genes, {n} samples": (
                generate.write_counts(60_000, n, scratch / f"{n}.tsv"),
                groups,
            )
            for n in (12, 120, 500)
        },
    }
    for name, (path, flags) in cases.items():
        peer = measure(sys.executable, "-c", f"import pandas; pandas.read_csv({str(path)!r}, sep='\\t', comment='!')")
        ours = signcore("profile", path, *flags, repeats=1)[0]
        yield (
            name,
            *ours.cells,
            *peer.cells,
            f"{ours.seconds / peer.seconds:.1f}",
            f"{ours.megabytes / peer.megabytes:.1f}",
        )


def repairs(data: Path, _: Path) -> Rows:
    files = data / "human/collectri.csv", data / "human/airway_lfc0.tsv"
    for by in ("observations", "edges", "inputs", "new-edges"):
        repairing, (repair,) = signcore("repair", *files, "--by", by, "--limit", 1)
        predicting, (prediction,) = signcore("predict", *files, "--by", by)
        assert repair["repair_is_minimum"] and prediction["predictions_complete"]
        yield by, repair["repair_size"], repairing.cells[0], f"{prediction['predicted']:,}", predicting.cells[0]


def chains(_: Path, scratch: Path) -> Rows:
    for nodes in (2_000, 20_000, 200_000):
        cells = []
        for last, by in (("-", "inputs"), ("-", "observations"), ("+", "inputs")):
            taken, (entry,) = signcore("predict", *generate.write_chain(nodes, scratch, last), "--by", by)
            assert entry["predictions_complete"]
            cells.append(taken.cells[0])
        yield f"{nodes:,}", *cells


def reports(data: Path, scratch: Path) -> Rows:
    files, page = (data / "human/collectri.csv", data / "human/airway_lfc0.tsv"), scratch / "report.html"
    signcore("mics", *files, "--max-size", 6, "-o", scratch / "mics.tsv", repeats=1)
    taken, entries = signcore("report", *files, scratch / "mics.tsv", "-o", page)
    yield (
        f"`report`, CollecTRI, airway_lfc0: a page of {page.stat().st_size / 1e6:.1f} MB",
        found(entries),
        *taken.cells,
    )
    taken, (entry,) = signcore("run", files[0], data / "human/atf6_lfc0.tsv", "--outdir", scratch / "atf6", repeats=1)
    reach = f"{entry['mics_in_families']:,}, up to size {entry['families_complete_up_to_size']}"
    yield "`run`, CollecTRI, atf6_lfc0", reach, *taken.cells


def _ecoli(data: Path) -> list[Path]:
    return [data / "ecoli/Ecoli_2013.cif", *sorted((data / "ecoli/profiles").iterdir())]


def whole(data: Path, scratch: Path) -> Rows:
    unit = 0.0
    for command in ("mics", "repair", "predict", "run --jobs 1", "run --jobs 2"):
        folder = ["--outdir", scratch / command.replace(" ", "")] if command.startswith("run") else []
        taken, _ = signcore(*command.split(), *_ecoli(data), *folder)
        unit = unit or taken.seconds
        yield f"`{command}`", *taken.cells, f"{taken.seconds / unit:.1f}"


def repair_engines(data: Path, _: Path) -> Rows:
    cases = {
        "`--by observations`, CollecTRI, atf6_lfc0": [
            *(data / "human/collectri.csv", data / "human/atf6_lfc0.tsv", "--by", "observations")
        ],
        "`--joint`, 105 E. coli profiles": [*_ecoli(data), "--joint"],
    }
    for name, arguments in cases.items():
        (fast, ours), (slow, theirs) = (
            signcore("repair", *arguments, "--engine", engine) for engine in ("auto", "asp")
        )
        (size,) = {entry["repair_size"] for entry in (*ours, *theirs) if "repair_size" in entry}
        yield name, size, *fast.cells, *slow.cells, f"{slow.seconds / fast.seconds:.1f}"


SECTIONS = {
    "mics": (mics, ["case", "MICs", "time", "memory"]),
    "engines": (engines, ["E. coli profile", "MICs", "default engine", "MICs", "`--engine asp`", "ratio"]),
    "scale": (scale, ["nodes", "edges", "MICs", "time", "memory"]),
    "matrices": (matrices, ["matrix", "`profile`", "memory", "`pandas.read_csv`", "memory", "times", "times"]),
    "repairs": (repairs, ["by", "minimum size", "`repair --limit 1`", "unobserved nodes predicted", "`predict`"]),
    "chains": (chains, ["nodes", "ends disagree", "the same, `--by observations`", "ends agree"]),
    "whole": (whole, ["105 E. coli profiles", "time", "memory", "times `mics`"]),
    "repair-engines": (
        repair_engines,
        ["repair", "size", "default engine", "memory", "`--engine asp`", "memory", "ratio"],
    ),
    "three-states": (three_states, ["`--states 3`", "result", "time", "memory"]),
    "fits": (fits, ["`fit --by`, 64 liver profiles", "misfit", "cost", "time", "memory"]),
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
