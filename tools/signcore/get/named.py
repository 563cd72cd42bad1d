"""From a name to a file on this machine."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from pathlib import Path

from signcore.errors import InputError
from signcore.found import GET
from signcore.get import geo, sources
from signcore.get.cache import Fetched, cached, place_of, record_of
from signcore.get.orthologs import fetch_collectri_mouse
from signcore.notes import Notes

_ACCESSION = re.compile(rf"GSE{geo.NUMBER}(-GPL{geo.NUMBER})?|(GDS|GPL){geo.NUMBER}", re.ASCII | re.IGNORECASE)


def get(name: str, *, refresh: bool = False, notes: Notes | None = None) -> Path:
    """Return the path of a named network, gene list or GEO accession in the cache. It is fetched if it is not there.

    `refresh` fetches it in any case. `notes` get its version, as the fact `fetched`.
    """
    known = _known(name)
    with _about(known):
        path, versions = _fetch(known, refresh)
    if notes is not None:
        notes.add_versions(versions)
    return path


def platform_of(name: str) -> str | None:
    """The name of what names a series' rows: its platform, or a table of genes. Nothing else has one."""
    if not (known := _known(name)).startswith("GSE"):
        return None
    with _about(known):
        return geo.platform_of(known)


def catalogue() -> Iterator[tuple[str, ...]]:
    """Name, kind, source, version, licence and citation of all that there is. Nothing is fetched."""
    for remote in (*sources.NAMED.values(), *sources.ACCESSIONS):
        version = remote.release or "the latest, when first fetched"
        if not remote.release and (path := place_of(remote)).is_file() and (record := record_of(path)):
            version = f"{record.date}, SHA-256 {record.sha256}"
        yield remote.name, remote.kind, remote.address, version, *remote.terms


def _known(given: str) -> str:
    """No other text of a user's gets into a path or an address."""
    name = given.removeprefix(GET)
    if _ACCESSION.fullmatch(name):
        return name.upper()
    if name.isascii() and name.lower() in sources.NAMED:
        return name.lower()
    close = get_close_matches(name.lower(), sources.NAMED, 1)
    remedy = f"Did you mean {close[0]}?" if close else "Give a GEO accession, such as GSE20986, GDS507 or GPL570."
    raise InputError(
        f"there is nothing named {name!r} to get.",
        f"{remedy} `signcore get --list` has all names. Give a file of your own as ./{GET}NAME.",
    )


def _fetch(name: str, refresh: bool) -> Fetched:
    if name.startswith("GSE"):
        return geo.fetch_series(name, refresh)
    if name.startswith("GPL"):
        return geo.fetch_platform(name, refresh)
    if name.startswith("GDS"):
        return cached(sources.data_set(name), refresh)
    if name == sources.COLLECTRI_MOUSE.name:
        return fetch_collectri_mouse(refresh)
    return cached(sources.NAMED[name], refresh)


@contextmanager
def _about(name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        error.file = GET + name
        raise
