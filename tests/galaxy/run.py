"""Lint and test the Galaxy tools and workflows on a fresh server, or leave that server up to try them."""

import argparse
import json
import os
import signal
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path
from xml.etree import ElementTree

import yaml
from history import History, expect
from lists import test_lists, test_own_entry, test_proposals, write_mirror
from server import DATA_MANAGER, RELEASED_WORKFLOWS, TOOLS, WORKFLOWS, running_galaxy

MANAGER_TOOL = DATA_MANAGER / "data_manager/signcore_fetch.xml"
_SHARED_FILES = "macros.xml", "pictures.xml", "*.xml.sample", "tool-data/*", "test-data/**/*"


def planemo(cache, folder, *arguments):
    command = [cache / "planemo/bin/planemo", "--directory", folder / "planemo", *arguments]
    return subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL).returncode


def lint(cache, folder):
    tools = [*sorted(TOOLS.glob("signcore_*.xml")), MANAGER_TOOL]
    if planemo(cache, folder, "lint", "--report_level", "warn", "--fail_level", "warn", *tools):
        sys.exit("planemo lint has warnings")


def _files(root, *patterns):
    paths = (path for pattern in patterns for path in root.glob(pattern) if path.is_file())
    return {str(path.relative_to(root)): path.read_bytes() for path in paths}


def _packed(cache, folder, root):
    """Each archive's files. shed_build packs the same, but writes them all to one file, each over the last."""
    (folder := folder / f"shed_{root.name}").mkdir()
    if planemo(cache, folder, "shed_upload", "--tar_only", "--shed_target", "local", root):
        sys.exit(f"planemo could not pack {root}")
    archives = {}
    for path in folder.glob("*.tar.gz"):
        with tarfile.open(path) as archive:
            files = {one.name: archive.extractfile(one).read() for one in archive if one.isfile()}
        archives[path.name.removesuffix(".tar.gz").removeprefix("shed_upload_")] = files
    return archives


def check_archives(cache, folder):
    """Each archive for the Tool Shed holds what it needs and no more, and the suite names just the tools."""
    packed = _packed(cache, folder, TOOLS) | _packed(cache, folder, DATA_MANAGER)
    wanted = {tool.stem: _files(TOOLS, tool.name, *_SHARED_FILES) for tool in TOOLS.glob("signcore_*.xml")}
    suite = packed.pop("suite_signcore")
    named = {one.get("name") for one in ElementTree.fromstring(suite.pop("repository_dependencies.xml"))}
    if suite or named != wanted.keys():
        sys.exit(f"the suite is wrong about {sorted(named ^ wanted.keys() | suite.keys())}")
    # A folder of one repository, as the data manager's is, gives an archive without its name.
    wanted["shed_upload"] = _files(DATA_MANAGER, "**/*.xml", "*/*.py", "**/*.sample", "test-data/**/*")
    for name in packed | wanted:
        if odd := packed.get(name, {}).items() ^ wanted.get(name, {}).items():
            sys.exit(f"the archive of {name} is wrong about {sorted(dict(odd))}")


def test(cache, folder, server, paths):
    """planemo reports success for tests that it never ran, so they are counted."""
    results = folder / f"results{paths[0].suffix}.json"
    galaxy = "--galaxy_url", server.url, "--galaxy_admin_key", server.key, "--galaxy_user_key", server.key
    options = "--engine", "external_galaxy", "--no_shed_install", "--test_output_json", results
    status = planemo(cache, folder, "test", *options, *galaxy, *paths)
    tests = json.loads(results.read_text())["tests"]
    failed = [one for one in tests if one["data"]["status"] != "success"]
    for one in failed:
        data = one["data"]
        print(
            one["id"], data.get("execution_problem"), data.get("output_problems"), (data.get("job") or {}).get("stderr")
        )
    expected = sum(map(_tests_in, paths))
    print(f"galaxy: {len(tests) - len(failed)} passed, {len(failed)} failed")
    if status or failed or len(tests) != expected:
        sys.exit(f"{len(tests) - len(failed)} of {expected} Galaxy tests passed")


def _tests_in(path):
    if path.suffix == ".xml":
        return path.read_text().count("</test>")
    return len(yaml.safe_load(path.with_name(f"{path.stem}-tests.yml").read_text()))


def _import(server, workflow):
    """Return its id, and what the editor gets."""
    imported = server.call("workflows", {"workflow": {"yaml_content": workflow.read_text()}})["id"]
    return imported, server.call(f"workflows/{imported}/download?style=editor")


def import_workflows(server):
    """planemo runs a workflow that lacks a setting, but a person would get a warning and no form."""
    ids = {}
    for workflow in WORKFLOWS:
        ids[workflow.name], opened = _import(server, workflow)
        if problems := opened["upgrade_messages"]:
            sys.exit(f"{workflow.name}: {problems}")
    return ids


def test_released_connections(server):
    """Galaxy drops a connection to a field that has moved, and the job may still end well."""
    for workflow in RELEASED_WORKFLOWS:
        steps = {step["label"]: step for step in _import(server, workflow)[1]["steps"].values()}
        for label, saved in yaml.safe_load(workflow.read_text())["steps"].items():
            fields = {field["name"] for field in steps[label]["inputs"]} & steps[label]["input_connections"].keys()
            if lost := saved["in"].keys() - fields:
                sys.exit(f"{workflow}: the step {label} has lost {lost}")


def test_awkward_name(server):
    """A tool test cannot name a dataset, and a lone dataset's name takes another path than an element's."""
    name, history = 'it\'s "my" $(echo β) `id` #1', History(server)
    network, profile = (history.upload(text, name) for text in ("a\t1\tb\n", "a = +\nb = -\n"))
    verdicts = history.run("signcore_check", network=network, **{"against|profiles": profile})["verdicts"]
    expect(history.text(verdicts), f"\n{name}\tinconsistent\t2\t2\n")


def test_all(cache, folder, server, workflows):
    """The tools are tested with empty lists, and the workflows with filled ones, from which they must take nothing."""
    test_awkward_name(server)
    test_released_connections(server)
    test(cache, folder, server, sorted(TOOLS.glob("signcore_*.xml")))
    test_proposals(server)
    test_lists(server, workflows["report.gxwf.yml"])
    test_own_entry(server, folder)
    test(cache, folder, server, [MANAGER_TOOL])
    test(cache, folder, server, [*WORKFLOWS, *RELEASED_WORKFLOWS])


def serve(server):
    print(f"Galaxy is at {server.url}. Ctrl-C stops it and deletes its histories.", flush=True)
    signal.pause()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cache", type=Path, help="where install.sh put Galaxy and planemo")
    parser.add_argument("--serve", type=int, metavar="PORT", help="do not test, but stay up")
    args = parser.parse_args()
    for number in (signal.SIGTERM, signal.SIGHUP, signal.SIGINT):
        signal.signal(number, lambda number, _: sys.exit(128 + number))
    cache = args.cache.resolve()
    # Outside the checkout, where the folder `galaxy` would hide the Python package of that name.
    with tempfile.TemporaryDirectory(prefix="signcore-galaxy-", ignore_cleanup_errors=True) as scratch:
        folder = Path(scratch)
        if args.serve is None:
            lint(cache, folder)
            check_archives(cache, folder)
            os.environ["SIGNCORE_MIRROR"] = str(write_mirror(folder / "mirror"))
        print("Starting Galaxy, which takes a minute or two", flush=True)
        with running_galaxy(cache / "galaxy", folder, args.serve or 0) as server:
            workflows = import_workflows(server)
            if args.serve is None:
                test_all(cache, folder, server, workflows)
            else:
                serve(server)


if __name__ == "__main__":
    main()
