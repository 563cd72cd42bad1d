"""The comparisons in a file of differential expression results, or of log ratios."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from signcore.found import TableReading
from signcore.model import Contrast
from signcore.read.expression.choices import Choices
from signcore.read.expression.data_table import stacked_tables
from signcore.read.expression.one_table import ResultTable
from signcore.read.text.source import Source
from signcore.read.text.table import Table

_WAY = re.compile(r"(?i)(?<![a-z])(?:(?P<up>up|increased)|down|decreased)(?:[\W_]?regulated)?(?![a-z])")


def parse_contrasts(table: Table, name: str, choices: Choices, is_of_geo: bool) -> tuple[list[Contrast], TableReading]:
    """Several comparisons take the names that the file gives them. The reading is that of its first table."""
    tables = list(stacked_tables(table, has_header=is_of_geo))
    is_stacked = len(tables) > 1
    results = [ResultTable(data, choices, is_stacked, is_of_geo) for data in tables]
    parts = [
        replace(one, name=one.name or data.title) if is_stacked else one
        for data, result in zip(tables, results, strict=True)
        for one in result.contrasts
    ]
    contrasts = _sharing_genes(rejoined(_without_excerpts(parts, table.source), table.source, is_stacked))
    if not any(one.genes for one in contrasts):
        raise tables[-1].error("the table has a header, but no rows.", "Check the step that wrote or filtered it.")
    counts = Counter(one.name for one in contrasts)
    named = [
        one if one.name and counts[one.name] == 1 else replace(one, name=f"{one.name or name}_{number}")
        for number, one in enumerate(contrasts, 1)
    ]
    return named, results[0].reading(parts[0])


def _without_excerpts(parts: list[Contrast], source: Source) -> list[Contrast]:
    """A list of the genes that went one way may only repeat rows of a longer one."""

    def is_excerpt(part: Contrast) -> bool:
        rows = set(zip(part.genes, part.lfc, strict=True))
        return any(rows < set(zip(other.genes, other.lfc, strict=True)) for other in parts if not _way_of(other))

    excerpts = [part for part in parts if _way_of(part) and part.genes and is_excerpt(part)]
    for part in excerpts:
        source.warn(f"{part.name} is left out, as it only repeats rows of another comparison.")
    return [part for part in parts if not any(part is excerpt for excerpt in excerpts)]


def rejoined(parts: list[Contrast], source: Source, is_stacked: bool) -> list[Contrast]:
    """The pages of one table are one comparison, and so are its lists of genes that went up and down."""
    joined: list[Contrast] = []
    last_way = 0
    for part in parts:
        way = _way_of(part)
        is_page = is_stacked and (not part.name or "continued" in part.name.lower())
        if way == -1 and not any(value < 0 for value in part.lfc) and any(_way_of(other) == 1 for other in parts):
            cause = f"the fold changes under {part.name!r} are not negative."
            raise source.error(cause, "Give them their sign, or put up and down into a column `direction`.")
        is_half = way * last_way < 0 and _rest_of(part.name) == _rest_of(joined[-1].name)
        last = joined[-1] if joined and (is_page or is_half) else None
        if last and (last.padj is None) == (part.padj is None) and not set(filter(None, last.genes)) & set(part.genes):
            both = replace(
                last,
                name=_rest_of(last.name) if is_half else last.name,
                genes=[*last.genes, *part.genes],
                lfc=[*last.lfc, *part.lfc],
                padj=_chained(last.padj, part.padj),
                statistic=_chained(last.statistic, part.statistic),
                p=_chained(last.p, part.p),
            )
            joined[-1], last_way = both, 0
        else:
            joined.append(part)
            last_way = way
    return joined


def _sharing_genes(parts: Sequence[Contrast]) -> list[Contrast]:
    """Neighbours with the same genes get one list of them, so that what follows from it is worked out once."""
    shared: list[Contrast] = []
    for part in parts:
        is_copy = shared and part.genes is not shared[-1].genes and part.genes == shared[-1].genes
        shared.append(replace(part, genes=shared[-1].genes) if is_copy else part)
    return shared


def _chained(first: Sequence[float] | None, second: Sequence[float] | None) -> list[float] | None:
    return None if first is None or second is None else [*first, *second]


def _way_of(part: Contrast) -> int:
    """1 or -1 for a list whose title and values say that its genes all went one way."""
    found = _WAY.search(part.name)
    if not found or (any(value > 0 for value in part.lfc) and any(value < 0 for value in part.lfc)):
        return 0
    return 1 if found["up"] else -1


def _rest_of(title: str) -> str:
    return _WAY.sub("", title).strip(" _-")
