"""The GCT format of the Broad Institute: a line with its version, one with its size, and a matrix."""

import re
from dataclasses import replace

from signcore.read.geo import Sample, typed
from signcore.read.text.source import Source


def is_gct(source: Source) -> bool:
    return re.fullmatch(r"#1\.[23][\s,;]*", source.lines[0]) is not None


def gct_table(source: Source) -> tuple[Source, dict[str, Sample]]:
    """The matrix, and its samples. Version 1.3 has annotations between the headings and the numbers."""
    sizes = source.lines[1].split() if len(source.lines) > 3 else []
    if len(sizes) not in (2, 4) or not all(size.isdecimal() and len(size) < 10 for size in sizes):
        raise source.error("this GCT file does not state its size.", "Export it again.", 2)
    if len(sizes) == 2:  # Version 1.2 has one column that describes the genes, and no row about the samples.
        sizes += ["1", "0"]
    genes, samples, about_genes, about_samples = map(int, sizes)
    header, *rows = (line.rstrip("\t").split("\t") for line in source.lines[2:] if line.strip())
    if len(rows) != genes + about_samples or len(header) != 1 + about_genes + samples:
        cause = f"this GCT file states {genes:,} rows and {samples:,} samples, but has others."
        raise source.error(cause, "Check that the file is whole.", 2)
    labels: dict[str, list[str]] = {name: [] for name in header[-samples:]}
    for kind, *values in rows[:about_samples]:
        for name, value in zip(header[-samples:], values[about_genes:], strict=False):
            labels[name] += [value, f"{kind}: {value}"]
    lines = ["", "", source.lines[2], *[""] * about_samples, *source.lines[3 + about_samples :]]
    return replace(source, lines=lines), {name: Sample("", own, typed(own[1::2])) for name, own in labels.items()}
