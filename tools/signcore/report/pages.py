"""What the pages share: their templates, with everything escaped unless it is marked as markup."""

from contextlib import suppress
from functools import cache
from importlib.metadata import PackageNotFoundError, version
from platform import python_version

import jinja2

from signcore import __version__
from signcore.notes import counted, worded_version
from signcore.report.advice import advice, command
from signcore.report.references import shortened
from signcore.report.style import EFFECTS, FILLS, SYMBOLS, WORDS, chance


def fill(template: str, **values: object) -> str:
    return _environment().get_template(template).render(**values)


@cache
def versions() -> dict[str, str]:
    libraries = {}
    for library in ("clingo", "pygraphviz", "matplotlib"):
        with suppress(PackageNotFoundError):
            libraries[library] = version(library)
    return {"signcore": __version__, **libraries, "Python": python_version()}


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("signcore.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(counted=counted, number="{:,}".format, odds="{:.2g}".format, percent="{:.0%}".format)
    environment.filters.update(chance=chance, worded_version=worded_version, shortened=shortened)
    environment.filters.update(advice=advice, command=command)
    environment.globals.update(effects=EFFECTS, fills=FILLS, symbols=SYMBOLS, words=WORDS, versions=versions())
    return environment
