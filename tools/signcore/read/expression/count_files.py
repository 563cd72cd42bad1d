"""Read counts as the counting tools write them: with rows of totals, paths as headings, or a file for each sample."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

import numpy as np

from signcore.errors import InputError
from signcore.notes import sample
from signcore.read.expression.data_table import DataTable, data_table
from signcore.read.expression.header_rows import find_head
from signcore.read.expression.measures import are_of_one_each, measure_of, unit_of
from signcore.read.text.names import to_cell
from signcore.read.text.opening import read_source
from signcore.read.text.source import Source, StrPath, display_name
from signcore.read.text.table import Table

NO_GENE = re.compile(
    r"_+[a-z]\w*|no_feature|ambiguous|too_low_aQual|not_aligned|alignment_not_unique"
    r"|N_(unmapped|multimapping|noFeature|ambiguous)"
)
"""The rows in which HTSeq, DEXSeq and STAR count the other reads."""
_ESTIMATES = ("numreads", "expectedcount", "estcounts")
"""Of Salmon, RSEM and kallisto. They are counts, however few of them are whole."""
_HEADINGS = (*_ESTIMATES, "rawcount", "readcount", "counts", "count")
_ALIGNMENTS = re.compile(r"(?i).*\.(bam|sam|cram)")
_ENDING = re.compile(
    r"(?i)([._]?(ReadsPerGene\.out|(feature|htseq)?[._-]?counts?|genes\.results))?(\.(txt|tsv|csv|tab|tabular|sf|dat))?(\.gz)?$"
)
_OF_A_TOOL = re.compile(r"(quant\.sf|abundance\.tsv|.*ReadsPerGene\.out\.tab|.*\.genes\.results)(\.gz)?")
"""Salmon, kallisto, STAR and RSEM leave other files beside these."""
_STRANDED = 0.8


class _Sample(NamedTuple):
    data: DataTable
    columns: list[int]
    """That of the counts. STAR has three: of both strands, of the first, and of the second."""


def without_shared_parts(paths: Sequence[str]) -> list[str]:
    """featureCounts heads each sample with its file. A word in the folder's name is no part of the sample's."""
    if len(paths) < 2 or not all(map(_ALIGNMENTS.fullmatch, paths)):
        return list(paths)
    start, end = _shared_start(paths), _shared_start([path[::-1] for path in paths])
    return [path[start : len(path) - end] or path for path in paths]


def _shared_start(paths: Sequence[str]) -> int:
    """The length of the whole folders, or parts between dots, with which all begin."""
    parts = zip(*(re.findall(r"[^/\\.]*[/\\.]", path) for path in paths), strict=False)
    return sum(len(same[0]) for same in takewhile(lambda own: len(set(own)) == 1, parts))


def joined_folder(folder: StrPath) -> Source:
    """A matrix of the files below a folder. Each sample is named by its path in it, such as `control/rep1`."""
    whole = Source(display_name(folder), [])
    files = list(_files_below(Path(folder)))
    files = [path for path in files if _OF_A_TOOL.fullmatch(path.name)] or files
    if len(files) < 2:
        raise whole.error("this folder has no files of counts to compare.", "Put a file for each sample into it.")
    samples = [_sample(path, whole) for path in files]
    first, genes = samples[0].data, samples[0].data.texts(0)
    strand = _strand(samples, whole)
    columns = []
    for data, own in samples:
        if sorted(data.texts(0)) != sorted(genes):
            odd = sample(sorted(set(genes).symmetric_difference(data.texts(0))))
            cause = f"its genes are not those of {first.source.name} ({odd or 'some are repeated'})."
            raise data.source.error(cause, "Count all samples with one annotation, and check that the file is whole.")
        column = own[strand % len(own)]
        data.numbers(column)
        texts = data.texts(column)
        columns.append(
            texts if data.texts(0) == genes else list(map(dict(zip(data.texts(0), texts, strict=True)).get, genes))
        )
    # Where all files have one name, as Salmon's do, their folders are the samples.
    places = [path.parent for path in files] if len({path.name for path in files}) == 1 else files
    names = [_ENDING.sub("", path.relative_to(folder).as_posix(), count=1) or path.name for path in places]
    _require_each_once(files, names, whole)
    whole.lines.append("\t".join([first.header.names[0] or "gene", *map(to_cell, names)]))
    whole.lines.extend("\t".join(map(str, cells)) for cells in zip(map(to_cell, genes), *columns, strict=True))
    if all(data.keys[own[0]] in _ESTIMATES for data, own in samples):
        return replace(whole, measure=("count",))
    names_say_the_measure = all(map(measure_of, names)) or not are_of_one_each(names)
    return replace(whole, measure=None if names_say_the_measure else ())


def _require_each_once(files: Sequence[Path], names: Sequence[str], whole: Source) -> None:
    """A link or a packed copy would pass for a replicate."""
    first_of: dict[str | Path, Path] = {}
    for path, name in zip(files, names, strict=True):
        for mark in (path.resolve(), name):
            if (first := first_of.setdefault(mark, path)) != path:
                raise whole.error(f"{first} and {path} seem to be one sample.", "Keep one, or name them apart.")


def _files_below(folder: Path, above: Sequence[Path] = ()) -> Iterator[Path]:
    """Samples are often gathered by links, so those are followed, and one that leads nowhere fails when it is read."""
    try:
        paths = [] if folder.resolve() in above else sorted(folder.iterdir())
    except OSError as error:
        raise InputError(f"cannot be read ({error.strerror}).", "Check the path.", file=str(folder)) from None
    for path in paths:
        if not (path.name.startswith(".") or path.name.endswith((".summary", ".log", ".json"))):
            yield from _files_below(path, [*above, folder.resolve()]) if path.is_dir() else [path]


def _sample(path: Path, whole: Source) -> _Sample:
    table = Table(read_source(path))
    data = data_table(table, find_head(table))
    whole.warnings.extend(data.source.warnings)
    if (headed := data.header.find(*_HEADINGS)) is not None:
        return _Sample(data, [headed])
    if data.width == 4 and "N_unmapped" in data.texts(0):
        return _Sample(data, [1, 2, 3])
    # featureCounts and HTSeq may put more of the annotation before the counts.
    after_annotation = range(6 if data.keys[5:6] == ["length"] else 1, data.width)
    if data.width == 2 and unit_of(measure_of(data.heading(1))) == "per million":
        raise data.source.error(f"{data.heading(1)} are no read counts.", "Pass the raw counts.")
    if data.width == 2 or data.numeric.intersection(after_annotation) == {data.width - 1}:
        return _Sample(data, [data.width - 1])
    remedy = (
        "Keep only such files in the folder: of featureCounts, HTSeq, STAR, Salmon or RSEM, or of gene and count. "
        "For other measures, pass one table of genes by samples."
    )
    raise InputError("it does not hold the read counts of one sample.", remedy, file=data.source.name)


def _strand(samples: Sequence[_Sample], whole: Source) -> int:
    """Which of STAR's columns fits the library. In a stranded one, nearly all reads lie on one strand."""
    strands = set()
    for data, columns in samples:
        if len(columns) == 3:
            of_genes = data.take(np.array([not NO_GENE.fullmatch(name) for name in data.texts(0)]))
            first, second = (of_genes.numbers(column).sum() for column in columns[1:])
            strands.add(
                1 if first > _STRANDED * (first + second) else 2 if second > _STRANDED * (first + second) else 0
            )
    if strands:
        used = ("both strands", "the first strand", "the second strand")[min(strands) if len(strands) == 1 else 0]
        whole.warn(f"of STAR's three columns, that of {used} is used, by where the reads lie.")
    return strands.pop() if len(strands) == 1 else 0
