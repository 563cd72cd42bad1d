"""Read groups of samples from a microarray matrix: a plain table, GCT, or a file of GEO."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from signcore.model import Matrix, Network, Scale
from signcore.notes import Notes, sample
from signcore.read import geo
from signcore.read.expression.changes import SCALE_REMEDY
from signcore.read.expression.choices import Choices
from signcore.read.expression.decoys import drop_decoys
from signcore.read.expression.gct import is_gct
from signcore.read.expression.gene_columns import gene_column, genes_of
from signcore.read.expression.geo_family import base_shown
from signcore.read.expression.measures import measure_of, unit_of
from signcore.read.expression.sample_files import SampleFile, chosen_groups
from signcore.read.id_maps import IdMapLike, IdMaps, platform_maps, read_id_maps
from signcore.read.platforms import GENE_IDS
from signcore.read.reading import record_reading
from signcore.read.species import species_of, table_to_add
from signcore.read.text.opening import Readable, read_source
from signcore.read.text.source import Source, stem
from signcore.read.text.table import key

if TYPE_CHECKING:
    from signcore.read.expression.checks import Numbers

_ROWS_TO_JUDGE = 200


def read_matrix(
    path: Readable,
    *,
    control: Sequence[str] = (),
    treatment: Sequence[str] = (),
    samplesheet: "Readable | None" = None,
    group_column: str | None = None,
    pair_by: str | None = None,
    name: str | None = None,
    id_column: str | None = None,
    symbol_column: str | None = None,
    id_map: "IdMapLike | None" = None,
    network: Network | None = None,
    scale: Scale = "auto",
    sheet: str | None = None,
    notes: Notes | None = None,
) -> Matrix:
    """Read the log2 intensities of two groups of samples. With no control, the values are ratios, as of two colours.

    Each item of `control` and `treatment` is a sample's name or title, a subset, a pattern, or a group of the
    samplesheet. `pair_by` is a column of the samplesheet, a characteristic or subset type of the file, or `title`.
    """
    maps = read_id_maps(id_map)
    choices = Choices(
        id_column=id_column,
        symbol_column=symbol_column,
        id_map=maps.ids,
        gene_table=maps.genes,
        nodes=frozenset(network.regulators if network else ()),
        scale=scale,
        control=[control] if isinstance(control, str) else control,
        treatment=[treatment] if isinstance(treatment, str) else treatment,
        samplesheet=None if samplesheet is None else read_source(samplesheet),
        group_column=group_column,
        pair_by=pair_by,
    )
    return parse_matrix(read_source(path, notes, sheet, "Choose one with sheet=NAME."), name or stem(path), choices)


def is_matrix(source: Source, choices: Choices) -> bool:
    if choices.control or choices.treatment or choices.samplesheet:
        return True
    return not choices.lfc_column and (geo.is_geo(source) or is_gct(source) or geo.is_lone_sample(source))


def parse_matrix(source: Source, name: str, choices: Choices) -> Matrix:
    import numpy as np

    from signcore.read.expression.matrix_checks import refuse_dye_swaps, require_one_scale

    file = SampleFile(source, choices)
    if not choices.symbol_column:
        maps = platform_maps(source, IdMaps(choices.id_map, choices.gene_table))
        choices = replace(choices, id_map=maps.ids, gene_table=maps.genes)
    control, treatment, blocks = chosen_groups(file, choices)
    data, columns = file.table([*control, *treatment])
    preferred = " ".join(map(key, GENE_IDS)) if file.is_family else ""
    genes = gene_column(data, (column for column in range(data.width) if column not in columns), choices, preferred)
    rows = data.read(columns, [genes])
    if data.rest is not None or rows.titles:
        line = next(data.rest.content())[0] if data.rest else rows.lines[min(rows.titles)] - 1
        raise source.error("a second table begins here.", "Give each matrix a file of its own.", line)
    drop_decoys(data, rows)
    values = np.column_stack([np.frombuffer(rows.numbers.pop(column)) for column in columns])
    values[~np.isfinite(values)] = np.nan
    headings = list(map(data.heading, columns))
    for group in (slice(len(control)), slice(len(control), None)):
        if headings[group] and np.isnan(values[:, group]).all():
            raise source.error(f"the samples {sample(headings[group])} hold no values.", "Choose other samples.")
        require_one_scale(values[:, group], headings[group], choices.normalise != "none", source)
    described = [file.described.get(heading, geo.Sample()) for heading in headings]
    values, scale = _log2(values, described, headings[-1], len(control), file, choices)
    if not control:
        refuse_dye_swaps(values, source)
    names = genes_of(data, genes, rows.texts[genes], choices)
    found = source.notes.found
    found.id_column = data.heading(genes)
    found.format = "matrix"
    found.control, found.treatment = headings[: len(control)], headings[len(control) :]
    roles = {genes: "genes"} | {c: "control" if n < len(control) else "treatment" for n, c in enumerate(columns)}
    first = (("///".join(own), *row[:8].tolist()) for own, row in zip(names, values, strict=True))
    header = "gene", *(f"log2 {heading}" for heading in headings[:8])
    record_reading(
        source.notes, file.dialect, ((data.heading(c), roles.get(c)) for c in range(data.width)), scale, header, first
    )
    if file.is_family and genes == 0 and not choices.id_map and not choices.id_column:
        source.warn("the probes' ids stand for genes. To name them, pass --symbol-column or --id-map.")
    elif file.is_family and data.heading(genes) in GENE_IDS and not choices.gene_table:
        source.warn(
            f"its platform has only {data.heading(genes)}. For symbols, add {table_to_add(species_of(source.lines))}."
        )
    groups = ", ".join(choices.treatment or ["treatment"]), ", ".join(choices.control or ["control"])
    direction = " over ".join(groups) if control else None
    return Matrix(name, names, values[:, : len(control)], values[:, len(control) :], direction, blocks)


def _log2(
    values: "Numbers", samples: Sequence[geo.Sample], heading: str, controls: int, file: SampleFile, choices: Choices
) -> "tuple[Numbers, Scale]":
    """The values as log2, and the scale that they had."""
    from signcore.read.expression.matrix_checks import look_linear, refuse_counts, unit_by_values
    from signcore.read.expression.scales import as_log2, scale_of

    source, scale, measure = file.source, choices.scale, measure_of(heading)
    unit = None if file.is_geo else unit_of(measure) or unit_by_values(values)
    seen = values[values == values]
    if scale == "auto":
        if controls and not file.is_geo:
            refuse_counts(values, unit_of(measure), source)
        shown = base_shown(source, heading) if file.is_family else None
        scale = shown or scale_of(values, samples, heading, source, has_control=bool(controls))
        may_be_linear = unit_of(measure) == "per million" and "log" not in measure and seen.min() >= 0
        if may_be_linear and scale != "linear" and not look_linear(seen) and len(values) < _ROWS_TO_JUDGE:
            raise source.error(f"it is unclear whether {heading} holds logarithms.", SCALE_REMEDY)
        if scale == "linear" and unit == "per million" and (values == 0).any():
            # A TPM of 0 was measured, and the ratios of those near it are noise.
            source.warn(
                "these are taken for TPM or FPKM, so 1 is added before log2. DESeq2 or edgeR on the counts is better."
            )
            values += 1
    source.notes.found.log2_taken = scale == "linear"
    if scale == "linear":
        source.notes.found.values_not_positive = int((values <= 0).sum())
    return as_log2(
        values, scale, controls, file.is_geo or geo.is_sample_heading(heading) or seen.min() < 0, source
    ), scale
