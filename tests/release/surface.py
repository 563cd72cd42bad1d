"""What programs can rely on, as JSON. With a release on the path: python tests/release/surface.py > surface.json"""

import dataclasses
import inspect
import json
import tempfile
from contextlib import chdir
from pathlib import Path

import yaml

import signcore
from signcore.cli.main import TOOLS, build_parser, main

DATA = Path(__file__).resolve().parents[2] / "test-data"
CALLS = [
    "profile @deseq2.csv --network @network.sif --name treated -o profile.tsv",
    "profile @matrix.tsv --control ctrl --treatment drug -o array.tsv",
    "profile @deseq2.csv --sweep -o sweep.tsv",
    "network @network.csv -o network.sif",
    "reduce @network.sif @treated.tsv --out-network small.sif --out-profile small.tsv --reasons reasons.tsv",
    "check @network.sif @treated.tsv @calm.tsv -o check.tsv --witness witness.tsv",
    "mics @network.sif @treated.tsv -o mics.tsv --families families.tsv",
    "merge @network.sif @treated.tsv mics.tsv -o regions.tsv --suspects suspects.tsv --explanations why.tsv "
    "--node-table nodes.tsv",
    "repair @network.sif @treated.tsv -o repairs.tsv",
    "predict @network.sif @treated.tsv -o predictions.tsv",
    "report @network.sif @treated.tsv mics.tsv --repairs repairs.tsv --predictions predictions.tsv -o report.html",
    "compare 10.yaml --suspects suspects.tsv -o comparison.tsv --recurring recurring.tsv",
    "run @network.sif @deseq2.csv --outdir run",
    "example lac lac",
    # A summary is named by the place of its call, so new calls go at the end.
    "profile @deseq2.csv --keep-measured -o measured.tsv",
    "agreement @cells.sif @cells.tsv -o agreement.tsv",
    "regulators @cells.sif @cells.tsv -o regulators.tsv",
    "audit @cells.sif @cells.tsv -o audit.tsv --apply audited.sif",
    "predict @cells.sif @cells_profile.tsv --method evidence -o likely.tsv",
    "fit @kinases.cif @kinases_both.tsv @kinases_inhibited.tsv --states 3 -o fits.tsv",
    "mics @network.sif @treated.tsv --containing G5 --families-only -o some.tsv",
    "repair @network.sif @treated.tsv @calm.tsv --joint -o joint.tsv",
    "extend @cells.sif @conditions.tsv --top 5 -o proposed.tsv --apply extended.sif --details details.json",
    "profile @matrix.tsv --samplesheet @paired_samples.tsv --pair-by 3 --id-map @gene_info.tsv -o paired.tsv",
    "get --list -o names.tsv",
]
ATTRIBUTES = (
    "verdict mics suspects repairs prediction reduction agreement regulators likely_signs audit "
    "network profile settings"
).split()
"""Those of an Analysis that docs/python.md lists. Its others are internal."""


def parameters(function):
    if inspect.isclass(function) and issubclass(function, Exception) and "__init__" not in vars(function):
        return []
    return [
        [one.name, one.kind.name, None if one.default is one.empty else shown(one.default)]
        for one in inspect.signature(function).parameters.values()
    ]


def shown(default):
    """A default value that gains a field is still the same default."""
    return type(default).__name__ if dataclasses.is_dataclass(default) else repr(default)


def signatures():
    """Each public function, class and method with its parameters, and each attribute with none."""
    found = {}
    for name in signcore.__all__:
        thing = getattr(signcore, name)
        if not (inspect.isclass(thing) or inspect.isfunction(thing)):
            found[name] = []
            continue
        found[name] = parameters(thing)
        for member in members(thing):
            value = getattr(thing, member)
            found[f"{name}.{member}"] = parameters(value) if inspect.isroutine(value) and callable(value) else []
    analysis = signcore.analyse(DATA / "network.sif")
    return found | {f"Analysis.{name}": [] for name in ATTRIBUTES if name in dir(analysis)}


def members(thing):
    if thing is signcore.Analysis:
        return ["table", "write"]
    if thing is signcore.Notes:
        return ["found"]
    names = vars(thing) if inspect.isclass(thing) else ()
    return [name for name in names if not name.startswith("_") or name == "__iter__"]


def flags():
    return {
        f"{tool} {flag}": {
            "default": action.default,
            "nargs": action.nargs,
            "required": action.required and bool(action.option_strings),
            "choices": sorted(action.choices or ()),
        }
        for tool in TOOLS
        for action in build_parser(tool)._actions
        for flag in action.option_strings or [action.dest.upper()]
    }


def keys(content, above=""):
    for key, value in content.items() if isinstance(content, dict) else ():
        yield f"{above}{key}"
        yield from keys(value, f"{above}{key}.")


def outputs():
    """The columns of each table that the calls write, and the keys of each summary."""
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        for number, call in enumerate(CALLS):
            arguments = [word.replace("@", f"{DATA}/") for word in call.split()]
            assert main([*arguments, "-q", "--summary", f"{number}.yaml"]) == 0
        tables = sorted(Path().rglob("*.tsv"))
        columns = {str(path): path.read_text().splitlines()[0].split("\t") for path in tables}
        summaries = {str(path): list(keys(yaml.safe_load(path.read_text()))) for path in sorted(Path().rglob("*.yaml"))}
    return columns, summaries


if __name__ == "__main__":
    parts = dict(zip(("signatures", "flags", "columns", "summaries"), (signatures(), flags(), *outputs()), strict=True))
    blocks = (
        f'"{title}": {{\n' + ",\n".join(f" {json.dumps(k)}: {json.dumps(v)}" for k, v in part.items()) + "\n}"
        for title, part in parts.items()
    )
    print("{" + ",\n".join(blocks) + "}")
