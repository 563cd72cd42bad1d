"""Read two groups of samples from a matrix: a plain table, GCT, or a file of GEO."""

import re
from collections.abc import Sequence
from itertools import chain

import numpy as np

from signcore.found import MatrixReading
from signcore.model import Matrix, Scale
from signcore.notes import sample
from signcore.read import geo
from signcore.read.expression.changes import SCALE_REMEDY
from signcore.read.expression.checks import Numbers, thinned
from signcore.read.expression.choices import Choices
from signcore.read.expression.count_files import NO_GENE
from signcore.read.expression.data_table import DataTable
from signcore.read.expression.decoys import without_decoys
from signcore.read.expression.gene_columns import gene_column, genes_of
from signcore.read.expression.geo_family import base_shown, warn_of_ids
from signcore.read.expression.matrix_checks import (
    are_read_counts,
    look_linear,
    refuse_dye_swaps,
    require_one_scale,
    stand_in_for_zero,
    unit_by_values,
)
from signcore.read.expression.measures import Measure, unit_of
from signcore.read.expression.sample_files import SampleFile, chosen_groups
from signcore.read.expression.scales import as_log2, scale_of
from signcore.read.platforms import GENE_IDS
from signcore.read.reading import shown
from signcore.read.symbols import Genes
from signcore.read.text.source import Source
from signcore.read.text.table import Table, key

_ROWS_TO_JUDGE = 200
_TRANSCRIPT = re.compile(r"ENS[A-Z]*T\d|[NX][MR]_\d|FBtr\d")


def parse_matrix(
    source: Source, table: Table | None, name: str, choices: Choices
) -> tuple[list[Matrix], MatrixReading]:
    """`table` is the whole file, unless that is GEO's or GCT."""
    file = SampleFile(source, table, choices)
    control, treatment, paired_by, blocks = chosen_groups(file, choices)
    data, columns = file.table([*control, *treatment])
    if (rest := data.layout.rest) or data.layout.titles:
        line = next(rest.content())[0] if rest else data.line(min(data.layout.titles)) - 1
        raise source.error("a second table begins here.", "Give each matrix a file of its own.", line)
    others = sorted(set(data.columns).difference(columns))
    genes = gene_column(data, others, choices, " ".join(map(key, GENE_IDS)) if file.is_family else "")
    if file.is_family:
        warn_of_ids(source, data.heading(genes), choices)
    data = without_decoys(data, others, genes)
    if (is_summary := np.array([bool(NO_GENE.fullmatch(name)) for name in data.texts(0)])).any():
        data = data.take(~is_summary)
    values = data.matrix(columns)
    values[np.isinf(values)] = np.nan
    headings, controls = [file.samples[one][0] for one in (*control, *treatment)], len(control)
    for group in (slice(controls), slice(controls, None)):
        if headings[group] and np.isnan(values[:, group]).all():
            raise source.error(f"the samples {sample(headings[group])} hold no values.", "Choose other samples.")
    names, scale, not_positive = genes_of(data, genes, choices), choices.scale, None
    if are_counts := _are_counts(values, headings[-1], controls, file, choices):
        _require_counts(data, values, headings)
        if any(_are_transcripts(data, column) for column in others if column not in data.numeric):
            names, values = _by_gene(names, values)
    else:
        for group in (slice(controls), slice(controls, None)):
            require_one_scale(thinned(values)[:, group], headings[group], choices.normalise != "none", source)
        scale = _scale(values, headings, controls, file) if scale == "auto" else scale
        not_positive = int((values <= 0).sum()) if scale == "linear" else None
        is_array = file.is_geo or geo.is_sample_heading(headings[-1]) or bool((values < 0).any())
        values = as_log2(values, scale, controls, is_array, source)
    if not control:
        refuse_dye_swaps(values, source)
    roles = {genes: "genes"} | {c: "control" if n < controls else "treatment" for n, c in enumerate(columns)}
    rows = (("///".join(own), *row[:8].tolist()) for own, row in zip(names, values, strict=True))
    header = "gene", *(heading if are_counts else f"log2 {heading}" for heading in headings[:8])
    of_columns = ((data.heading(column), roles.get(column)) for column in range(data.width))
    groups = ", ".join(choices.treatment or ["treatment"]), ", ".join(choices.control or ["control"])
    direction = " over ".join(groups) if control else None
    matrix = Matrix(name, names, values[:, :controls], values[:, controls:], direction, blocks, are_counts, headings)
    return [matrix], MatrixReading(
        format="read counts" if are_counts else "matrix",
        id_column=data.heading(genes),
        control=headings[:controls],
        treatment=headings[controls:],
        log2_taken=are_counts or scale == "linear",
        reading=shown(file.dialect, of_columns, "read counts" if are_counts else scale, chain([header], rows)),
        values_not_positive=not_positive,
        paired_by=paired_by,
    )


def _are_counts(values: Numbers, heading: str, controls: int, file: SampleFile, choices: Choices) -> bool:
    if choices.counts == "yes" and choices.scale not in ("auto", "linear"):
        raise file.source.error(f"read counts are not on the scale {choices.scale}.", "Leave out --scale or --counts.")
    if choices.counts != "auto" or choices.scale != "auto" or not controls:
        return choices.counts == "yes"
    if file.source.measure == ("count",):
        return True
    is_of_arrays = file.is_geo and not any(one.is_sequenced for one in file.described.values())
    return not is_of_arrays and are_read_counts(values, file.measure(heading), file.source)


def _require_counts(data: DataTable, values: Numbers, headings: Sequence[str]) -> None:
    for row, column in np.argwhere(~(values >= 0))[:1].tolist():
        fault = "missing" if np.isnan(values[row, column]) else f"negative ({values[row, column]:g})"
        remedy = "Give raw counts, with 0 for no read. If these are no read counts, pass --counts no."
        raise data.error(f"the count of {headings[column]} is {fault}.", remedy, row)


def _are_transcripts(data: DataTable, column: int) -> bool:
    is_named_so = data.keys[column] in ("tx", "txid", "txname", "transcript", "transcriptid")
    return is_named_so or 2 * sum(map(bool, map(_TRANSCRIPT.match, data.texts(column)))) > len(data)


def _by_gene(genes: Sequence[Genes], counts: Numbers) -> tuple[list[Genes], Numbers]:
    """The reads of a gene are those of all its transcripts."""
    places = {own: place for place, own in enumerate(dict.fromkeys(genes))}
    sums = np.zeros((len(places), counts.shape[1]))
    np.add.at(sums, [places[own] for own in genes], counts)
    return list(places), sums


def _scale(values: Numbers, headings: list[str], controls: int, file: SampleFile) -> Scale:
    """TPM and FPKM get 1 added here, in place."""
    source, heading, measure = file.source, headings[-1], file.measure(headings[-1])
    samples = [file.described.get(name, geo.Sample()) for name in headings]
    scale = (file.is_family and base_shown(source, heading)) or scale_of(values, samples, heading, source, controls > 0)
    may_be_linear = unit_of(measure) == "per million" and "log" not in measure and np.nanmin(values) >= 0
    if may_be_linear and len(values) < _ROWS_TO_JUDGE and scale != "linear" and not look_linear(values):
        raise source.error(f"it is unclear whether {heading} holds logarithms.", SCALE_REMEDY)
    if scale == "linear" and not file.is_geo:
        floor = stand_in_for_zero(values)
        if _needs_one_added(np.where(values == floor, 0, values) if floor else values, measure):
            zeros = f", and {floor:g} for 0" if floor else ""
            source.warn(
                f"these are taken for TPM, FPKM or the like{zeros}, so 1 is added before log2. Raw counts are better."
            )
            values += 1
    return scale


def _needs_one_added(values: Numbers, measure: Measure) -> bool:
    """A TPM of 0 was measured, and the ratios of those near it are noise."""
    if not (values == 0).any():
        return False
    unit = unit_of(measure) or unit_by_values(values)
    return unit == "per million" or (unit == "count" and (values == 0).mean() > 0.1)
