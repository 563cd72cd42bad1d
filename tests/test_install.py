"""The package works from outside the checkout, however it was installed."""

import os
import shutil
import subprocess
import sys

import pytest

from conftest import ROOT


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize("route", ["wheel", "git"])
def test_installed_package_runs_the_example(tmp_path, route):
    source, site, pip = tmp_path / "source", tmp_path / "site", (sys.executable, "-m", "pip")
    for folder in ("tools", "encodings"):
        shutil.copytree(ROOT / folder, source / folder)
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, source)
    if route == "wheel":
        run(*pip, "wheel", "--no-deps", "--no-build-isolation", "--wheel-dir", tmp_path, source)
        (package,) = tmp_path.glob("*.whl")
    else:
        git = "git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.org"
        for step in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "test"]):
            run(*git, *step)
        package = f"git+{source.as_uri()}"
    run(*pip, "install", "--no-deps", "--no-build-isolation", "--target", site, package)
    shutil.rmtree(source)

    outside = {"cwd": tmp_path, "env": {**os.environ, "PYTHONPATH": str(site)}}
    where = "from signcore.solve.asp import ENCODINGS; print(ENCODINGS)"
    assert run(sys.executable, "-c", where, **outside).startswith(str(site.resolve()))
    run(site / "bin/signcore", "example", "ume6", "ume6", **outside)
    table = run(site / "bin/signcore-mics", "ume6/network.sif", "ume6/profile.tsv", "--engine", "asp", **outside)
    assert table.splitlines()[-1].startswith("profile\t6\t")
