"""Read differential expression results, and tables of log ratios."""

import math
import re
from collections.abc import Sequence
from statistics import median
from typing import Literal, TypeAlias, get_args

from signcore.errors import InputError, require_choice
from signcore.formats.matrices import Scale, groups_needed
from signcore.formats.measurements import COUNTS_REMEDY, DataTable, GeneColumns
from signcore.formats.source import Source, StrPath, read_source, stem
from signcore.formats.table import key
from signcore.model import Contrast
from signcore.notes import Notes, sample

_Pair: TypeAlias = tuple[int, int | None]
"""A column of fold changes, and its column of p-values."""
_Kind: TypeAlias = Literal["lfc", "fold", "padj", "p"]

_PATTERNS: dict[_Kind, re.Pattern[str]] = {
    "lfc": re.compile(r"(avg)?log2?(foldchanges?|fc|ratio)|^l2?fc|l2?fc$"),
    "fold": re.compile(r"^(foldchange|fc|ratio)$"),
    "padj": re.compile(
        r"(fdr|bh)?adj(usted)?p(val(ue)?s?)?|p(val(ue)?s?)?adj(ust(ed)?)?|(fdr|bh|corrected)p(val(ue)?)?"
        r"|p(val(ue)?)?(fdr|bh|corrected|bonferroni|holm)|fdr|qval(ue)?s?|^(q|bh|bonferroni|fwer)$"
    ),
    "p": re.compile(r"pval(ue)?s?|^p$"),
}
# Standard errors and log-transformed p-values have names that resemble the real thing.
_DERIVED = re.compile(r"(lfc|logfc|log2fc|log2foldchange)(se|sd|stderr|error|unshrunk)$|^unshrunk|log10")
_STATISTICS = {"t", "b", "f", "z", "lr", "stat", "basemean", "aveexpr", "logcpm", "lfcse", "se", "score"}


def read_contrasts(
    path: StrPath,
    *,
    name: str | None = None,
    id_column: str | None = None,
    symbol_column: str | None = None,
    lfc_columns: Sequence[str] = (),
    padj_column: str | None = None,
    id_map: StrPath | None = None,
    scale: Scale = "auto",
    sheet: str | None = None,
    notes: Notes | None = None,
) -> list[Contrast]:
    """Read a result table, or a table of log ratios with a contrast in each column.

    Columns are found by their headings, or given by heading or number. `padj_column="none"` ignores p-values.
    """
    source, genes = read_source(path, notes, sheet), GeneColumns(id_column, symbol_column, id_map)
    return parse_contrasts(source, name or stem(path), genes, lfc_columns, padj_column, scale)


def parse_contrasts(
    source: Source,
    name: str,
    genes: GeneColumns,
    lfc_columns: Sequence[str],
    padj_column: str | None,
    scale: Scale,
) -> list[Contrast]:
    require_choice("scale", scale, get_args(Scale))
    data = DataTable(source, genes)
    changes = [data.column(wanted) for wanted in lfc_columns] or _named_changes(data, scale)
    is_guess = not changes
    pairs = [(column, _p_column(data, column, changes)) for column in changes] or _unnamed_pairs(data)
    if padj_column is not None:
        pairs = [(column, None if padj_column == "none" else data.column(padj_column)) for column, _ in pairs]
    columns = list(dict.fromkeys(column for pair in pairs for column in pair if column is not None))
    lines, gene_names, flat = data.read(columns)
    values = {column: flat[index :: len(columns)] for index, column in enumerate(columns)}
    if is_guess and pairs[0][1] is None and scale == "auto":
        _require_ratios(data, flat)
    contrasts = []
    for column, p in pairs:
        if p is not None:
            _require_probabilities(data, p, values[p], lines)
        own_name = name if len(pairs) == 1 else _contrast_name(data.heading(column))
        lfc = _log2(data, values[column], lines) if scale == "linear" else values[column]
        contrasts.append(Contrast(own_name, gene_names, lfc, None if p is None else values[p]))
    _describe(data, pairs, padj_column)
    if len({contrast.name for contrast in contrasts}) < len(contrasts):
        cause = "two columns of fold changes have the same heading."
        raise source.error(cause, "Rename one, or choose by number with --lfc-column.", data.header.line)
    return contrasts


def _of_kind(data: DataTable, kind: _Kind) -> list[int]:
    keys = {column: key(data.header.names[column]) for column in range(len(data.header.names))}
    found = [c for c, own in keys.items() if _PATTERNS[kind].search(own) and not _DERIVED.search(own)]
    return [column for column in found if column != data.id]


def _named_changes(data: DataTable, scale: Scale) -> list[int]:
    if found := _of_kind(data, "lfc"):
        plain = [column for column in found if _PATTERNS["lfc"].fullmatch(key(data.heading(column)))]
        return plain if len(plain) == 1 and len(_of_kind(data, "padj")) <= 1 else found
    found = _of_kind(data, "fold")
    if found and scale == "auto":
        cause = f"the column {data.heading(found[0])!r} does not say whether it is a logarithm."
        raise data.source.error(cause, "Pass --scale linear or --scale log2.", data.header.line)
    return found


def _p_column(data: DataTable, change: int, changes: Sequence[int]) -> int | None:
    """Adjusted p if there is any, else raw p. With several contrasts, the rest of the heading must agree."""
    kind: _Kind = "padj" if _of_kind(data, "padj") else "p"
    found = _of_kind(data, kind)
    contrast = _PATTERNS["lfc"].sub("", key(data.heading(change)), count=1)
    own = [c for c in found if _PATTERNS[kind].sub("", key(data.heading(c)), count=1) == contrast]
    if own or not found:
        return own[0] if own else None
    if len(found) == 1:
        return found[0]
    cause = f"it is unclear which p-values belong to {data.heading(change)}: {sample(map(data.heading, found), 6)}."
    raise data.source.error(cause, "Choose with --lfc-column and --padj-column.", data.header.line)


def _unnamed_pairs(data: DataTable) -> list[_Pair]:
    """No heading says fold change: this is Galaxy's DESeq2 result, or a table of log ratios."""
    numeric, headings = data.numeric_columns(), data.header.names
    if data.is_geo:
        raise groups_needed(data)
    if data.header.line == data.table.sample[-1][0]:
        raise data.no_numbers()
    if not any(headings):
        if numeric[:6] == [1, 2, 3, 4, 5, 6] and _is_deseq2(data):
            return [(2, 6)]
        if numeric == [1]:
            return [(1, None)]
        if numeric == [1, 2] and all(not p < 0 and not p > 1 for p in data.read([2]).values):
            return [(1, 2)]
    elif numeric and not (_of_kind(data, "padj") or _of_kind(data, "p") or _STATISTICS & set(map(key, headings))):
        return [(column, None) for column in numeric]
    seen = f"there are {sample(filter(None, headings), 12)}" if any(headings) else "the table has no header"
    remedy = "Name the columns with --lfc-column and --padj-column, by heading or by number."
    raise data.source.error(f"no column of log2 fold changes was found ({seen}).", remedy, data.header.line or 1)


def _is_deseq2(data: DataTable) -> bool:
    """Base mean, log2 fold change, its standard error, the statistic, p and adjusted p."""
    values = data.read([1, 3, 5, 6]).values
    return not any(value < 0 for value in values) and not any(p > 1 for p in (*values[2::4], *values[3::4]))


def _require_ratios(data: DataTable, values: Sequence[float]) -> None:
    """Intensities read as log ratios would make every gene go up."""
    seen = [value for value in values[:: max(1, len(values) // 100_003)] if math.isfinite(value)]
    if not seen:
        return
    is_one_column = len(data.numeric_columns()) == 1
    if (min(seen) < 0 or is_one_column) and abs(median(seen)) < 3 and max(seen) < 50:
        return
    if min(seen) >= 0 and all(value.is_integer() for value in seen):
        raise data.source.error("these look like raw read counts.", COUNTS_REMEDY, data.header.line or None)
    raise groups_needed(data)


def _require_probabilities(data: DataTable, column: int, values: Sequence[float], lines: Sequence[int]) -> None:
    for line, p in zip(lines, values, strict=True):
        if p < 0 or p > 1:
            cause = f"{p:g} in {data.heading(column)} is not a p-value."
            raise data.source.error(cause, "Choose the right column with --padj-column.", line)


def _log2(data: DataTable, ratios: Sequence[float], lines: Sequence[int]) -> list[float]:
    """Take ratios, or signed fold changes in which -2 means half."""
    if any(ratio < 0 for ratio in ratios):
        for line, ratio in zip(lines, ratios, strict=True):
            if abs(ratio) < 1:
                raise _not_linear(data, ratio, line)
    return [math.copysign(1, ratio) * math.log2(abs(ratio)) if ratio else -math.inf for ratio in ratios]


def _not_linear(data: DataTable, ratio: float, line: int) -> InputError:
    cause = f"{ratio:g} cannot be a linear fold change in a column with negative values."
    return data.source.error(cause, "Pass --scale log2 if these are logarithms.", line)


def _contrast_name(heading: str) -> str:
    marker = r"log2?[\W_]?(fold[\W_]?change|fc|ratio)"
    return re.sub(rf"^{marker}[\W_]+|[\W_]+{marker}$", "", heading, flags=re.IGNORECASE) or heading


def _describe(data: DataTable, pairs: list[_Pair], padj_column: str | None) -> None:
    p_columns = list(dict.fromkeys(p for _, p in pairs if p is not None))
    data.source.notes.facts.update(
        format="result table" if p_columns else "log ratios",
        lfc_column=", ".join(data.heading(column) for column, _ in pairs),
        padj_column=", ".join(map(data.heading, p_columns)) or None,
    )
    if padj_column is None and not p_columns:
        data.source.warn("there are no p-values, so the fold change alone decides.")
    elif padj_column is None and any(data.header.names) and not _of_kind(data, "padj"):
        data.source.warn(f"there is no adjusted p, so the raw {data.heading(p_columns[0])} is used.")
