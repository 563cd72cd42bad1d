"""GEO's series and platforms, which are not always where their accession says."""

import re
from collections import defaultdict
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from signcore.errors import InputError
from signcore.get import sources
from signcore.get.cache import Fetched, NotOnHost, cached, place_of
from signcore.get.checks import unpacked
from signcore.get.counts import SPECIES, with_counts
from signcore.get.transfer import listing

NUMBER = "[1-9][0-9]{0,8}"
_TAXA = {"Homo sapiens": "9606", "Mus musculus": "10090"}


class Series(NamedTuple):
    platforms: set[str]
    has_values: bool
    taxa: set[str]
    is_sequenced: bool


def fetch_series(name: str, refresh: bool) -> Fetched:
    fetched = _matrix(name, refresh)
    series = _look_into(fetched.path)
    if series.has_values:
        return fetched
    if series.is_sequenced:
        return with_counts(name, fetched, series.taxa, refresh)
    page = sources.download_page(name.partition("-")[0])
    raise InputError("this series' matrix holds no values.", f"Look for them in its supplementary files, at {page}")


def _matrix(name: str, refresh: bool) -> Fetched:
    try:
        return cached(sources.series_matrix(name), refresh)
    except NotOnHost as error:
        raise _with_choices(error, name, name.partition("-")[0]) from None


def fetch_platform(name: str, refresh: bool) -> Fetched:
    """NCBI's annotation, else the submitter's table. A mere time-out must not change which of them names the genes."""
    annotation, submitted = sources.annotation(name), sources.submitted_platform(name)
    if not refresh and place_of(submitted).exists() and not place_of(annotation).exists():
        return cached(submitted)
    try:
        return cached(annotation, refresh)
    except NotOnHost as first:
        try:
            return cached(submitted, refresh)
        except InputError as second:
            raise InputError(f"{first.cause}\n  In its place, {second.cause}", second.remedy) from None


def platform_of(name: str) -> str:
    """What names its rows: its platform or, for NCBI's counts, the species' table of genes."""
    platforms, has_values, taxa, _ = _look_into(_matrix(name, refresh=False).path)
    if not has_values and (species := SPECIES.get(min(taxa, default=""))):
        return species[0]
    if len(platforms) != 1:
        raise InputError("this series' matrix does not name one platform.", "Pass its annotation as --id-map.")
    return platforms.pop()


def _with_choices(error: NotOnHost, name: str, accession: str) -> InputError:
    names = listing(sources.matrix_folder(accession))
    found = set(re.findall(rf"\b({accession}(?:-GPL{NUMBER})?)_series_matrix\.txt\.gz", names)) - {name}
    if not found:
        hint = f"Check the accession. A series on several platforms is named like get:{accession}-GPL570."
        return InputError(error.cause, f"{hint}\n  {error.remedy}")
    cause = "this series has a matrix for each platform." if name == accession else "this series has no such matrix."
    return InputError(cause, f"Choose from {', '.join(f'get:{one}' for one in sorted(found))}.")


def _look_into(matrix: Path) -> Series:
    """The samples' platform counts: the lines about the series name those of its other matrices too."""
    said: dict[str, str] = defaultdict(str)
    with unpacked(matrix) as lines:
        for line in lines:
            if line.lower().startswith(b"!series_matrix_table_begin"):
                break
            field, _, text = line.decode(errors="replace").partition("\t")
            said[field.lower()] += text
        rows = [line for line in islice(filter(bytes.strip, lines), 2) if not line.startswith(b"!")]
    platforms = re.findall(rf"\bGPL{NUMBER}\b", said["!sample_platform_id"] or said["!series_platform_id"])
    taxa = set(re.findall(NUMBER, said["!sample_taxid_ch1"] or said["!series_sample_taxid"]))
    taxa = taxa or {taxon for name, taxon in _TAXA.items() if name in said["!sample_organism_ch1"]}
    is_sequenced = (
        "SRA" in said["!sample_type"] or bool(said["!sample_library_strategy"]) or "sequencing" in said["!series_type"]
    )
    return Series(set(platforms), len(rows) == 2, taxa, is_sequenced)
