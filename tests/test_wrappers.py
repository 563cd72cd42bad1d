"""The Galaxy tools and Nextflow modules must not drift from the command line."""

import ast
import json
import re
import tomllib
from xml.etree import ElementTree

import pytest
import yaml

from conftest import DATA, ROOT
from signcore import __version__
from signcore.analysis.analysis import DEFAULT_WORK
from signcore.cli.main import TOOLS, build_parser
from signcore.get.sources import NAMED
from signcore.pipeline.batch import OVERALL_FILES
from signcore.report.advice import advice, command
from signcore.write.file_names import file_names

GALAXY, NEXTFLOW = ROOT / "galaxy", ROOT / "nextflow"
MACROS = ElementTree.parse(GALAXY / "macros.xml").getroot()
FLAG = r"(?<![\w-])--[a-z][a-z-]+"
# Flags that a Galaxy form does not offer. A new flag must be wrapped, or be added here.
NOT_IN_GALAXY = {
    "--help",
    "--version",
    "--quiet",
    "--network-format",
    "--engine",
    "--connectivity",
}
NOT_IN_GALAXY_TOOL = {
    "get": {"--list", "--refresh"},  # Each job fetches afresh.
    "profile": {"--measured-dir"},
    "network": {"--sheet"},  # The same as --network-sheet there.
    "run": {"--config", "--mode", "--limit"},
    "reduce": {"--states", "--founded"},
    "fit": {"--apply-fit"},
    "check": {"--fail-if-inconsistent", "--facts"},
    "mics": {"--families-only"},
    "repair": {"--apply-repair", "--max-rows"},
    "compare": {"--sort", "--link-reports", "--multiqc", "--summary", "--network-name"},
    "example": {"--summary"},
}


def flags_of(tool):
    return {flag: action for action in build_parser(tool)._actions for flag in action.option_strings if flag[1] == "-"}


def elements(parent):
    """Every element below, with macros expanded."""
    for element in parent.iter():
        yield element
        if element.tag == "expand":
            yield from elements(MACROS.find(f"xml[@name='{element.get('macro')}']"))


def wrapper(tool):
    return ElementTree.parse(GALAXY / f"signcore_{tool}.xml").getroot()


def command_of(tool):
    command = wrapper(tool).findtext("command")
    for token in 3 * list(MACROS.iter("token")):  # Some hold others.
        command = command.replace(token.get("name"), token.text)
    return command


def params_of(tool):
    """The fields that stand for flags. The macro `text` makes one from its own attributes."""
    return [one for one in elements(wrapper(tool).find("inputs")) if one.get("argument", "").startswith("--")]


@pytest.mark.parametrize("tool", TOOLS)
def test_galaxy_commands_use_exactly_the_tools_flags(tool):
    command = command_of(tool)
    params = params_of(tool)
    names = {param.get("argument"): param.get("argument")[2:].replace("-", "_") for param in params}
    assert all(re.search(rf"[$.]{name}\b", command) for name in names.values())
    used = {*re.findall(FLAG, command), *filter(None, (param.get("truevalue") for param in params))}
    assert names.keys() <= used
    assert used - NOT_IN_GALAXY == flags_of(tool).keys() - NOT_IN_GALAXY - NOT_IN_GALAXY_TOOL.get(tool, set())


@pytest.mark.parametrize("tool", [tool for tool in TOOLS if tool != "example"])
def test_galaxy_defaults_and_choices_are_the_tools(tool):
    for param in params_of(tool):
        action = flags_of(tool)[param.get("argument")]
        if param.get("argument") == "--figure-format":
            assert {"png", *(option.get("value") for option in param)} == set(action.choices)
        elif param.get("type") == "select":
            assert {option.get("value") for option in param} == set(map(str, action.choices))
            assert [option.get("value") for option in param if option.get("selected")] == [str(action.default)]
        elif param.get("type") in ("integer", "float"):
            assert (param.get("value") and float(param.get("value"))) == action.default
        else:
            assert not action.default
            assert (param.get("checked", "false"), param.get("value", "")) == ("false", "")


@pytest.mark.parametrize("tool", TOOLS)
def test_galaxy_quotes_every_value(tool):
    lines = [line for line in command_of(tool).splitlines() if not line.lstrip().startswith("#")]
    bare = re.sub(r"\$(text|link)\(.*\)|'[^']*'|\"\\\$\{GALAXY_SLOTS:-1\}\"", "", "\n".join(lines))
    bare = re.sub(r"\\\$", "", bare)  # The shell's own.
    flags = {"$reading.ignore_case", "$more.ignore_case", "$merge_case"}
    quoted_when_set = {"$network_file", "$genes_file", "$entry_file"}
    assert set(re.findall(r"\$\S+", bare)) <= flags | quoted_when_set


# These are named only in errors about a call or a network, and in warnings about a file to write. No page shows them.
ON_NO_PAGE = {"--help", "--name", "--summary", "--outdir", "--network-format", "--out-inputs", "--details"}
ON_NO_PAGE |= {"--method", "--suspects", "--out-references", "--keep-measured"}


def texts_for_users():
    """The templates' lines, and the strings of all layers that can speak to a page, without their docstrings."""
    package = ROOT / "tools/signcore"
    for path in package.glob("report/templates/*.html"):
        yield from (f"`{own}`" for own in re.findall(r'"([^"]+)"\|command', path.read_text()))
    for path in package.rglob("*.py"):
        if path.relative_to(package).parts[0] not in ("cli", "solve", "get") and path.name != "advice.py":
            nodes = list(ast.walk(ast.parse(path.read_text())))
            docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
            constants = (node.value for node in nodes if isinstance(node, ast.Constant) and node not in docstrings)
            yield from (text for text in constants if isinstance(text, str))


def test_all_advice_names_what_galaxy_offers(monkeypatch):
    monkeypatch.setenv("SIGNCORE_GALAXY_FORM", str(GALAXY / "macros.xml"))
    texts = list(texts_for_users())
    assert {flag for text in texts for flag in re.findall(FLAG, advice(text))} <= ON_NO_PAGE
    calls = [call for text in texts for call in re.findall(r"`signcore (\w+)([^`]*)`", text)]
    assert ("profile", " --sweep") in calls
    for tool, flags in calls:
        offered = {"--network", *(param.get("argument") for param in params_of(tool))}
        assert set(re.findall(FLAG, flags)) - ON_NO_PAGE <= offered, tool
    for path in ROOT.glob("tools/signcore/report/templates/*.html"):
        assert not re.search(rf"{FLAG}|get:|<code>signcore", re.sub(r'"[^"]+"\|command', "", path.read_text())), path
    assert all("SIGNCORE_GALAXY_FORM" in command_of(tool) for tool in ("run", "report", "compare"))


@pytest.mark.parametrize(
    ("text", "in_galaxy"),
    [
        ("pass --normalise quantile.", "pass “Normalise the arrays: by quantiles”."),
        ("pass --contrast-column none", "pass “The column that names each row's comparison” none"),
        ("No. `signcore check` can.", "No. The tool “signcore check” can."),
        ("get:collectri: target:MYC is odd.", "get:collectri: target:MYC is odd."),
        ("as in get:GPL570.", "as in GPL570 from the tool “signcore get”."),
        (
            "add --id-map get:genes-rat",
            "add “Gene names from this server's list” (rat; or fetch them with the tool “signcore get”)",
        ),
    ],
)
def test_advice_is_reworded_only_in_galaxy(monkeypatch, text, in_galaxy):
    assert (advice(text), command("signcore audit")) == (text, "<code>signcore audit</code>")
    monkeypatch.setenv("SIGNCORE_GALAXY_FORM", str(GALAXY / "macros.xml"))
    assert (advice(text), command("signcore audit")) == (in_galaxy, "the tool “signcore audit”")


def test_galaxy_offers_every_name_that_get_has():
    manager = ElementTree.parse(GALAXY / "data_manager/data_manager/signcore_fetch.xml")
    to_list = {name for name, remote in NAMED.items() if remote.kind in ("network", "id map")}
    assert {option.get("value") for option in manager.iter("option")} == to_list
    assert {option.get("value") for option in wrapper("get").iter("option")} == NAMED.keys()


def test_the_data_manager_has_the_tools_tables():
    """Each is packed for the Tool Shed with copies of its own."""
    for path in (GALAXY / "tool_data_table_conf.xml.sample", *GALAXY.glob("tool-data/*")):
        assert (GALAXY / "data_manager" / path.relative_to(GALAXY)).read_bytes() == path.read_bytes()


def columns_of(tool):
    return {one.get("columns") for one in elements(wrapper(tool).find("outputs")) if one.get("macro") == "table"}


def test_galaxy_test_data_are_the_files_that_the_tests_name():
    """They are copies: planemo packs no linked folder, and Galaxy follows no link out of one."""
    tests = [one for tool in TOOLS for one in elements(wrapper(tool).find("tests"))]
    named = {
        name for one in tests for name in one.get("value", one.get("file", "")).split(",") if (DATA / name).is_file()
    }
    copies = {
        str(path.relative_to(GALAXY / "test-data")): path.read_bytes() for path in GALAXY.glob("test-data/**/*.*")
    }
    assert copies == {name: (DATA / name).read_bytes() for name in named}


def test_galaxy_column_names_are_the_headers(cli):
    network, treated, mics = DATA / "network.sif", DATA / "treated.tsv", DATA / "expected/mics.tsv"
    calls = [
        ("profile", DATA / "deseq2.csv", "--sweep"),
        ("reduce", network, treated, "--out-network", "n", "--out-profile", "-", "--reasons", "-"),
        ("check", network, treated, "--witness", "-"),
        ("mics", network, treated, "--families", "-"),
        ("merge", network, treated, mics, "--suspects", "-", "--explanations", "-", "--node-table", "-"),
        ("repair", network, treated),
        ("fit", network, treated),
        ("agreement", network, treated),
        ("regulators", network, treated),
        ("audit", network, treated),
        ("extend", network, treated),
        ("compare", DATA / "expected/report.yaml", "--suspects", DATA / "expected/suspects.tsv", "--recurring", "-"),
    ]
    for call in calls:
        assert set() < columns_of(call[0]) <= set(cli(*call).out.replace("\t", ",").splitlines())
    methods = (cli("predict", network, treated, "--method", method).out for method in ("logic", "evidence"))
    assert columns_of("predict") == {out.splitlines()[0].replace("\t", ",") for out in methods}


@pytest.mark.parametrize("tool", TOOLS)
def test_nextflow_modules_use_only_the_tools_flags(tool):
    module = NEXTFLOW / "modules/signcore" / tool
    text = (module / "main.nf").read_text()
    used = set(re.findall(FLAG, text))
    flags = flags_of(tool)
    assert f"    signcore {tool} " in text
    assert {flag for flag, action in flags.items() if action.required or flag == "--jobs"} <= used <= flags.keys()
    assert set(re.findall(r"emit: (\w+)", text)) == set(yaml.safe_load((module / "meta.yml").read_text())["output"])


@pytest.mark.parametrize("tool", TOOLS)
def test_each_meta_yml_has_what_nf_core_requires(tool):
    """The rules of meta-schema.json in nf-core/modules that apply to these files."""
    meta = yaml.safe_load((NEXTFLOW / "modules/signcore" / tool / "meta.yml").read_text())
    assert all(meta[key] for key in ("name", "description", "keywords", "authors", "output", "tools"))
    assert len(set(meta["keywords"]) - {"example"}) == len(meta["keywords"]) >= 3
    assert {"description", "doi"} <= meta["tools"][0]["signcore"].keys()
    assert meta["topics"] == {"versions": meta["output"]["versions_signcore"]}
    channels = [*meta["input"], *(channel for output in meta["output"].values() for channel in output)]
    for item in (item for channel in channels for named in channel for item in named.values()):
        assert item["description"] and item["type"] in {"map", "file", "directory", "string", "list", "eval"}


@pytest.mark.parametrize("tool", TOOLS)
def test_each_module_includes_only_its_own_copy_of_the_helpers(tool):
    module = NEXTFLOW / "modules/signcore" / tool
    assert re.findall(r"^include .* from (.*)", (module / "main.nf").read_text(), flags=re.M) == ["'./text'"]
    assert not (module / "text.nf").is_symlink()
    assert (module / "text.nf").read_bytes() == (module.parent / "text.nf").read_bytes(), "copy text.nf to each module"


def test_the_pipeline_passes_each_step_only_its_own_flags():
    shared, *blocks = (NEXTFLOW / "conf/modules.config").read_text().split("withName: ")[1:]
    parts = dict(re.findall(r"ext\.(\w+) += (.*?)(?=\n +ext\.|\Z)", shared, flags=re.S))

    def flags_in(text):
        return set(re.findall(FLAG, text)).union(*(flags_in(parts[n]) for n in re.findall(r"task\.ext\.(\w+)", text)))

    for block in (block for block in blocks if "ext.args" in block):
        tools = [tool for tool in TOOLS if re.fullmatch(block.split()[0].strip("'"), f"SIGNCORE_{tool.upper()}")]
        assert tools
        assert all(set() < flags_in(block) <= flags_of(tool).keys() for tool in tools)


def test_the_pipeline_names_folders_as_run_does():
    rule = re.search(r"replaceAll\('(\^.*)', '_'\)", (NEXTFLOW / "modules/signcore/text.nf").read_text())[1]
    for name in (f"{a}x{b}y{a}" for a in map(chr, range(128)) for b in (a, "é")):
        assert [re.sub(rule.replace("\\\\", "\\").replace("$", r"\Z"), "_", name)] == file_names([name])
    overall = re.search(r"def overall = (.*)", (NEXTFLOW / "pipeline/samplesheet.nf").read_text())[1]
    assert set(yaml.safe_load(overall)) == {*OVERALL_FILES, "versions.yml"}


def test_the_pipelines_defaults_are_the_tools():
    groups = json.loads((NEXTFLOW / "nextflow_schema.json").read_text())["$defs"]
    rules = {name: rule for group in groups.values() for name, rule in group["properties"].items()}
    settings = (NEXTFLOW / "nextflow.config").read_text().split("params {")[1].split("}")[0]
    configured = {name: yaml.safe_load(value) for name, value in re.findall(r"(\w+) += (.+)", settings)}
    assert {name: None if value is False else value for name, value in configured.items()} == {
        n: r.get("default") for n, r in rules.items()
    }
    for name, rule in groups["analysis"]["properties"].items():
        action = flags_of("extend" if name == "top" else "run")["--" + name.replace("_", "-")]
        default = DEFAULT_WORK if name == "max_work" else action.default
        assert (configured[name], set(rule.get("enum", ()))) == (default, set(action.choices or ()))


def test_every_file_states_the_same_version():
    files = [
        *(GALAXY / "macros.xml", *GALAXY.glob("workflows/*.gxwf.yml"), ROOT / "conda/meta.yaml"),
        GALAXY / "data_manager/data_manager/signcore_fetch.xml",
        *(NEXTFLOW / "nextflow.config", *NEXTFLOW.rglob("environment.yml")),
    ]
    for path in files:
        assert set(re.findall(r"(?<![\d.])(?<!>=)\d\.\d+\.\d+(?![\d.])", path.read_text())) == {__version__}, path


def test_the_conda_recipe_has_every_dependency():
    wanted = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    recipe = yaml.safe_load((ROOT / "conda/meta.yaml").read_text())["requirements"]["run"]
    assert {one.lower() for one in wanted} <= {one.replace(" ", "").replace("-base", "") for one in recipe}
