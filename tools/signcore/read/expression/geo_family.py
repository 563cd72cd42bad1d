"""A family file of GEO, which has a table for each platform and for each sample."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from signcore.model import Scale
from signcore.notes import counted, sample
from signcore.read import geo
from signcore.read.expression.changes import LOG2_OF_BASE
from signcore.read.expression.choices import Choices
from signcore.read.platforms import GENE_IDS, SYMBOLS, platform_genes
from signcore.read.species import species_of, table_to_add
from signcore.read.text.numbers import to_number
from signcore.read.text.source import Source
from signcore.read.text.table import Header, cell, key

_NAMES_GENES = re.compile(r"(?i)gene(?!.?ontology)|sym|orf|name|locus|acc")
_ROWS_FOR_BASE = 500


def joined_table(source: Source, chosen: Mapping[str, geo.Sample], wanted: Sequence[str | None]) -> Source:
    """The platform's columns that may name genes, or that are `wanted`, and then the values of these samples."""
    tables = _by_accession(source)
    listed = (line.partition("=")[2].strip() for line in source.lines if line.startswith("!Series_sample_id"))
    if absent := [name for name in listed if name not in tables]:
        source.warn(f"it lacks {counted(len(absent), 'sample')} of its series ({sample(absent)}). Is it cut short?")
    values = {name: _values(source, name, tables.get(name, range(0))) for name in chosen}
    platforms = [lines for name, lines in tables.items() if name in (next(iter(chosen.values())).platform, "")]
    columns = (_annotations(source, platforms[-1], wanted) if platforms else {}) | values
    probes = dict.fromkeys(probe for own in values.values() for probe in own)
    if not probes:
        raise source.error(f"the samples {sample(values)} hold no values.", "Choose other samples.")
    if short := [name for name, own in values.items() if 2 * len(own) < len(probes)]:
        source.warn(f"{sample(short)} has values for {len(values[short[0]]):,} of the {len(probes):,} probes.")
    body = ([probe, *(own.get(probe, "") for own in columns.values())] for probe in probes)
    lines = ["\t".join(cells) for cells in (["ID_REF", *columns], *body)]
    return replace(
        source, name=f"{source.name}, with its samples side by side" if len(values) > 1 else source.name, lines=lines
    )


def warn_of_ids(source: Source, heading: str, choices: Choices) -> None:
    """For the column that the genes are taken from."""
    if heading == "ID_REF" and not (choices.id_map or choices.id_column):
        source.warn("the probes' ids stand for genes. To name them, pass --symbol-column or --id-map.")
    elif heading in GENE_IDS and not choices.gene_table:
        source.warn(f"its platform has only {heading}. For symbols, add {table_to_add(species_of(source.lines))}.")


def base_shown(source: Source, name: str) -> Scale | None:
    """Scanners put the plain ratio beside its logarithm. That tells the base, which the text may have wrong."""
    header, *rows = _rows(source, _by_accession(source)[name][:_ROWS_FOR_BASE]) or [[]]
    if not rows:
        return None
    with np.errstate(all="ignore"):
        numbers = np.array([[to_number(cell(row, c), False) for row in rows] for c in range(len(header))], dtype=float)
        values = numbers[Header(0, header).find("value")]
        for logs in np.log2(numbers):
            both = np.isfinite(logs + values)
            if both.sum() > 4 and abs(np.corrcoef(logs[both], values[both])[0, 1]) > 0.9999:
                factor = logs[both].std() / values[both].std()
                return next((base for base, own in LOG2_OF_BASE.items() if abs(factor / own - 1) < 0.02), None)
    return None


def _by_accession(source: Source) -> dict[str, range]:
    """The lines of each entity's table, which are none if it has none. A lone platform is also under ''."""
    starts = {table.lines.start: table for table in geo.marked_tables(source)}
    found, accession = {}, ""
    for index, line in enumerate(source.lines):
        if line[:1] == "^":
            accession = line.partition("=")[2].strip()
            found[accession] = range(0)
        elif index in starts:
            found[accession] = starts[index].lines
    platforms = [table.lines for table in starts.values() if table.kind == "platform"]
    return found | {"": platforms[0]} if len(platforms) == 1 else found


def _rows(source: Source, lines: range) -> list[list[str]]:
    return [line.replace('"', "").split("\t") for line in source.lines[lines.start : lines.stop] if line.strip()]


def _values(source: Source, name: str, lines: range) -> dict[str, str]:
    header, *rows = _rows(source, lines) or [[]]
    if not rows:
        return {}
    if (column := Header(0, header).find("value")) is None:
        raise source.error(f"the table of {name} has no column VALUE.", "Pass the series matrix.", lines.start + 1)
    return {row[0]: cell(row, column) for row in rows}


def _annotations(source: Source, lines: range, wanted: Sequence[str | None]) -> dict[str, dict[str, str]]:
    """The genes get a heading that says what they are."""
    header, *rows = _rows(source, lines) or [[]]
    if not rows:
        return {}
    columns = [[cell(row, column).strip() for row in rows] for column in range(len(header))]
    found = {name: cells for name, cells in zip(header[1:], columns[1:], strict=True) if _NAMES_GENES.search(name)}
    found |= {name: columns[header.index(name)] for name in wanted if name in header[1:] and name}
    if genes := platform_genes(header, columns):
        heading = "Gene symbol" if genes.kind == SYMBOLS else genes.kind
        if genes.is_guess:
            source.warn(f"the platform's column {header[genes.column]} is taken for {genes.kind}, by their look.")
        heading = next((name for name in found if key(name) == key(heading)), heading)
        found[heading] = ["///".join(own) for own in genes.genes]
    return {name: dict(zip(columns[0], cells, strict=True)) for name, cells in found.items() if any(cells)}
