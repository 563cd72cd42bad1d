"""Read two groups of samples from a matrix: a plain table, GCT, or a file of GEO."""

from itertools import chain

import numpy as np

from signcore.found import MatrixReading
from signcore.model import Matrix, Scale
from signcore.notes import sample
from signcore.read import geo
from signcore.read.expression.changes import SCALE_REMEDY
from signcore.read.expression.checks import Numbers, thinned
from signcore.read.expression.choices import Choices
from signcore.read.expression.decoys import without_decoys
from signcore.read.expression.gene_columns import gene_column, genes_of
from signcore.read.expression.geo_family import base_shown, warn_of_ids
from signcore.read.expression.matrix_checks import (
    look_linear,
    refuse_counts,
    refuse_dye_swaps,
    require_one_scale,
    unit_by_values,
)
from signcore.read.expression.measures import measure_of, unit_of
from signcore.read.expression.sample_files import SampleFile, chosen_groups
from signcore.read.expression.scales import as_log2, scale_of
from signcore.read.platforms import GENE_IDS
from signcore.read.reading import shown
from signcore.read.text.source import Source
from signcore.read.text.table import Table, key

_ROWS_TO_JUDGE = 200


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
    values = data.matrix(columns)
    values[np.isinf(values)] = np.nan
    headings, controls = list(map(data.heading, columns)), len(control)
    for group in (slice(controls), slice(controls, None)):
        if headings[group] and np.isnan(values[:, group]).all():
            raise source.error(f"the samples {sample(headings[group])} hold no values.", "Choose other samples.")
        require_one_scale(thinned(values)[:, group], headings[group], choices.normalise != "none", source)
    scale = _scale(values, headings, controls, file) if choices.scale == "auto" else choices.scale
    not_positive = int((values <= 0).sum()) if scale == "linear" else None
    is_array = file.is_geo or geo.is_sample_heading(headings[-1]) or bool((values < 0).any())
    values = as_log2(values, scale, controls, is_array, source)
    if not control:
        refuse_dye_swaps(values, source)
    names = genes_of(data, genes, choices)
    roles = {genes: "genes"} | {c: "control" if n < controls else "treatment" for n, c in enumerate(columns)}
    rows = (("///".join(own), *row[:8].tolist()) for own, row in zip(names, values, strict=True))
    header = "gene", *(f"log2 {heading}" for heading in headings[:8])
    how = shown(
        file.dialect, ((data.heading(c), roles.get(c)) for c in range(data.width)), scale, chain([header], rows)
    )
    groups = ", ".join(choices.treatment or ["treatment"]), ", ".join(choices.control or ["control"])
    direction = " over ".join(groups) if control else None
    return [Matrix(name, names, values[:, :controls], values[:, controls:], direction, blocks)], MatrixReading(
        format="matrix",
        id_column=data.heading(genes),
        control=headings[:controls],
        treatment=headings[controls:],
        log2_taken=scale == "linear",
        reading=how,
        values_not_positive=not_positive,
        paired_by=paired_by,
    )


def _scale(values: Numbers, headings: list[str], controls: int, file: SampleFile) -> Scale:
    """TPM and FPKM get 1 added here, in place."""
    source, heading, measure = file.source, headings[-1], measure_of(headings[-1])
    if controls and not file.is_geo:
        refuse_counts(values, unit_of(measure), source)
    samples = [file.described.get(name, geo.Sample()) for name in headings]
    scale = (file.is_family and base_shown(source, heading)) or scale_of(values, samples, heading, source, controls > 0)
    may_be_linear = unit_of(measure) == "per million" and "log" not in measure and np.nanmin(values) >= 0
    if may_be_linear and len(values) < _ROWS_TO_JUDGE and scale != "linear" and not look_linear(values):
        raise source.error(f"it is unclear whether {heading} holds logarithms.", SCALE_REMEDY)
    has_zeros = scale == "linear" and not file.is_geo and (values == 0).any()
    if has_zeros and (unit_of(measure) or unit_by_values(values)) == "per million":
        # A TPM of 0 was measured, and the ratios of those near it are noise.
        source.warn(
            "these are taken for TPM or FPKM, so 1 is added before log2. DESeq2 or edgeR on the counts is better."
        )
        values += 1
    return scale
