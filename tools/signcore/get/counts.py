"""NCBI's read counts for a series of RNA-seq, whose own matrix describes the samples but holds no values."""

import gzip
import hashlib
import re
import shutil
from functools import partial
from pathlib import Path

from signcore.errors import InputError
from signcore.get import sources
from signcore.get.cache import Fetched, cached
from signcore.get.checks import unpacked
from signcore.get.transfer import listing

SPECIES = {"9606": ("genes-human", "GRCh38.p13"), "10090": ("genes-mouse", "GRCm39")}
"""By taxon: the table that names the genes, and the genome on which NCBI counts."""


def with_counts(name: str, matrix: Fetched, taxa: set[str], refresh: bool) -> Fetched:
    """The series matrix, with the counts as its table."""
    accession = name.partition("-")[0]
    remedy = (
        f"Look for the submitters' counts at {sources.download_page(accession)}, and pass that file instead. "
        "Its columns are the samples for --control and --treatment."
    )
    if len(taxa) != 1 or not taxa <= SPECIES.keys():
        raise InputError("this series' matrix holds no values, and NCBI counts reads only for humans and mice.", remedy)
    try:
        counts = _counts(accession, SPECIES[min(taxa)][1], refresh)
    except InputError as error:
        cause = f"this series' matrix holds no values, and NCBI seems to have no counts for it.\n  {error}"
        raise InputError(cause, remedy) from None
    parts = [*matrix.versions, *counts.versions]
    # Named for its parts, so that it never outlasts them.
    mark = hashlib.sha256("".join(part["sha256"] for part in parts).encode()).hexdigest()[:12]
    remote = sources.series_matrix(name)._replace(saved_as=f"{name}_with_counts.{mark}.txt.gz")
    return Fetched(cached(remote, refresh, partial(_join, matrix.path, counts.path)).path, parts)


def _counts(accession: str, genome: str, refresh: bool) -> Fetched:
    try:
        return cached(sources.read_counts(accession, genome), refresh)
    except InputError:
        # NCBI may have moved on to another genome. Its page of downloads says so.
        listed = re.search(
            rf"{accession}_raw_counts_([\w.]{{1,30}})_NCBI\.tsv\.gz", listing(sources.download_page(accession))
        )
        if listed is None or listed[1] == genome:
            raise
        return cached(sources.read_counts(accession, listed[1]), refresh)


def _join(matrix: Path, counts: Path, target: Path) -> None:
    with open(target, "wb") as packed, gzip.GzipFile("", "wb", 1, packed, mtime=0) as joined:
        with unpacked(matrix) as lines:
            joined.writelines(line for line in lines if line.startswith(b"!") and b"_table_" not in line[:30])
        joined.write(b"!series_matrix_table_begin\n")
        with unpacked(counts) as table:
            shutil.copyfileobj(table, joined)
        joined.write(b"\n!series_matrix_table_end\n")
