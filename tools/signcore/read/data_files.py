"""Give a file of data to its reader. Sure marks come first, then what the user said, then headings."""

import os
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, NamedTuple, TypeAlias, TypeGuard, cast

from signcore.errors import InputError
from signcore.found import Naming, Origin
from signcore.model import Contrast, Counts, Matrix, Network, Profile, Scale
from signcore.notes import Notes, copied
from signcore.read import geo
from signcore.read.expression.choices import Choices, choices_for
from signcore.read.expression.count_files import joined_folder
from signcore.read.expression.gct import is_gct
from signcore.read.expression.gene_columns import named
from signcore.read.expression.headings import names_a_change
from signcore.read.expression.matrices import parse_matrix
from signcore.read.expression.midas import is_midas, parse_midas
from signcore.read.expression.result_tables import parse_contrasts, rejoined
from signcore.read.id_maps import IdMapLike, IdMaps, platform_maps
from signcore.read.observations import is_obs
from signcore.read.profiles import is_profile, parse_profiles
from signcore.read.text.opening import EVERY_SHEET, Readable, read_sheets, read_source
from signcore.read.text.source import Source, StrPath, stem
from signcore.read.text.table import Table

Data: TypeAlias = Profile | Contrast | Matrix
Wanted: TypeAlias = Literal["anything", "contrasts", "matrix"]

_DATA_CELL = re.compile(r"(?i)(^|\t)(\S?\d*[.,]\d+(e[-+]?\d+)?|[-+]|-1|(up|down)\W?(regulated)?)\t")
"""A decimal number or a sign. A legend has none."""


def read_contrasts(
    path: Readable,
    *,
    name: str | None = None,
    id_column: str | None = None,
    symbol_column: str | None = None,
    lfc_columns: Sequence[str] = (),
    stat_column: Sequence[str] = (),
    padj_column: str | None = None,
    direction_column: str | None = None,
    contrast_columns: Sequence[str] = (),
    id_map: "IdMapLike | None" = None,
    network: Network | None = None,
    scale: Scale = "auto",
    sheet: str | None = None,
    cell_line: str | None = None,
    notes: Notes | None = None,
) -> list[Contrast]:
    """Read a result table or a table of log ratios, with a contrast for each comparison in it.

    Columns are found by their headings and values, or given by heading or number; `"none"` turns one off.
    With a `network`, the genes' names come from the column that matches it best.
    """
    choices = choices_for(
        network,
        id_map,
        id_column=id_column,
        symbol_column=symbol_column,
        scale=scale,
        lfc_column=lfc_columns,
        stat_column=stat_column,
        padj_column=padj_column,
        direction_column=direction_column,
        contrast_column=contrast_columns,
        cell_line=cell_line,
    )
    return cast(list[Contrast], _noted(read_data(path, name or stem(path), sheet, choices, "contrasts"), notes))


def read_matrix(
    path: Readable,
    *,
    control: Sequence[str] = (),
    treatment: Sequence[str] = (),
    samplesheet: "Readable | None" = None,
    group_column: str | None = None,
    pair_by: str | None = None,
    counts: Counts = "auto",
    name: str | None = None,
    id_column: str | None = None,
    symbol_column: str | None = None,
    id_map: "IdMapLike | None" = None,
    network: Network | None = None,
    scale: Scale = "auto",
    sheet: str | None = None,
    notes: Notes | None = None,
) -> Matrix:
    """Read the log2 intensities or the read counts of two groups of samples. With no control, the values are ratios.

    Each item of `control` and `treatment` is a sample's name or title, a subset, a pattern, or a group of the
    samplesheet. `pair_by` is a column of the samplesheet, a characteristic or subset type of the file, or `title`.
    """
    choices = choices_for(
        network,
        id_map,
        samplesheet,
        id_column=id_column,
        symbol_column=symbol_column,
        scale=scale,
        control=control,
        treatment=treatment,
        group_column=group_column,
        pair_by=pair_by,
        counts=counts,
    )
    source = joined_folder(path) if _is_folder(path) else read_source(path, sheet, "Choose one with sheet=NAME.")
    return cast(Matrix, _noted(_read(source, name or stem(path), choices, "matrix"), notes)[0])


def _is_folder(path: object) -> TypeGuard[StrPath]:
    return isinstance(path, str | os.PathLike) and os.path.isdir(path)


def _noted(found: Sequence[tuple[Data, Notes]], notes: Notes | None) -> list[Data]:
    """For a whole file: the facts of its first data set, and the warnings of all, each once."""
    if notes is not None:
        notes.include(found[0][1])
        notes.include(Notes({}, [warning for _, own in found for warning in own.warnings]))
    return [data for data, _ in found]


def read_data(
    path: Readable, name: str, sheet: str | None, choices: Choices, wanted: Wanted = "anything"
) -> list[tuple[Data, Notes]]:
    """Each data set with the notes on its sheet. A lone one takes `name`, and others that of their sheet."""
    if _is_folder(path):
        return _read(joined_folder(path), name, choices, "matrix")
    remedy = f"Choose one with --sheet NAME, or make each a comparison with --sheet '{EVERY_SHEET}'."
    sources = read_sheets(path) if sheet == EVERY_SHEET else [read_source(path, sheet, remedy)]
    if len(sources) == 1:
        return _read(sources[0], name, choices, wanted)
    found: list[tuple[Data, Notes]] = []
    legends = []
    for source in sources:
        title = str(source.origin.sheet)
        try:
            own = _read(source, title, choices, wanted)
        except InputError as error:
            if any(map(_DATA_CELL.search, source.lines)):
                raise
            legends.append(error)
            continue
        for one, notes in own:
            _add(found, replace(one, name=f"{title}.{one.name}") if len(own) > 1 else one, copied(notes), source)
    if not found:
        raise legends[0]
    for _, notes in found:
        notes.warnings += [f"{error.file}: skipped, since {error.cause}" for error in legends]
    return found if len(found) > 1 else [(replace(found[0][0], name=name), found[0][1])]


def _add(found: list[tuple[Data, Notes]], one: Data, notes: Notes, source: Source) -> None:
    """A sheet of the genes that went up, and the next of those that went down, are one comparison."""
    if found and isinstance(last := found[-1][0], Contrast) and isinstance(one, Contrast):
        both, *apart = rejoined([last, one], source, is_stacked=False)
        if not apart:
            earlier, sheets = found[-1][1], f"{found[-1][1].origin.sheet}, {source.origin.sheet}"
            earlier.warnings += notes.warnings
            earlier.add(Origin(sheet=sheets))
            found[-1] = replace(both, name=both.name or sheets), earlier
            return
    found.append((one, notes))


def _read(source: Source, name: str, choices: Choices, wanted: Wanted) -> list[tuple[Data, Notes]]:
    if geo.is_geo(source) and not choices.symbol_column:
        maps = platform_maps(source, IdMaps(choices.id_map, choices.gene_table))
        choices = replace(choices, id_map=maps.ids, gene_table=maps.genes)
    found, reading = _parse(source, name, choices, wanted)
    notes, naming = Notes(), Naming()
    if not isinstance(found[0], Profile):
        found, naming = named(cast(Sequence[Contrast | Matrix], found), source, choices)
    source.tell(notes, reading, naming)
    return [(one if len(found) > 1 else replace(one, name=name), notes) for one in found]


def _parse(source: Source, name: str, choices: Choices, wanted: Wanted) -> tuple[Sequence[Data], NamedTuple]:
    has_groups = wanted == "matrix" or bool(choices.control or choices.treatment or choices.samplesheet)
    if geo.is_geo(source) or is_gct(source):
        if has_groups or (wanted == "anything" and not choices.lfc_column):
            return parse_matrix(source, None, name, choices)
        if geo.is_geo(source):
            if not choices.lfc_column:
                remedy = "Read it as a matrix, with the samples of its control and its treatment."
                raise source.error("this GEO file holds samples, not comparisons.", remedy)
            return parse_contrasts(Table(geo.table_part(source)), name, choices, is_of_geo=True)
    if next(source.content())[1].startswith("<?xml"):
        raise source.error(
            "this is XML, which may be a network but is no table.", "Give the network first, then the data."
        )
    may_be_signs = wanted == "anything" and not (choices.lfc_column or choices.stat_column)
    if may_be_signs and is_obs(source):
        return parse_profiles(source, name, choices)
    table = Table(source)
    if may_be_signs and is_profile(table):
        return parse_profiles(source, name, choices, table)
    is_of_counts = choices.counts == "yes" and not table.header(lambda row: names_a_change(row.names))
    if has_groups or is_of_counts or (may_be_signs and geo.is_lone_sample(source)):
        return parse_matrix(source, table, name, choices)
    if is_midas(source):
        return parse_midas(table, choices)
    return parse_contrasts(table, name, choices, is_of_geo=False)
