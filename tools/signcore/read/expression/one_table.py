"""Turn one result table into its comparisons."""

from array import array
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, groupby, repeat

import numpy as np

from signcore.found import TableReading
from signcore.model import Contrast, Scale
from signcore.notes import counted, sample
from signcore.read import geo
from signcore.read.expression import numerators
from signcore.read.expression.changes import probabilities, signed_changes
from signcore.read.expression.checks import Numbers
from signcore.read.expression.choices import Choices
from signcore.read.expression.data_table import DataTable
from signcore.read.expression.decoys import without_decoys
from signcore.read.expression.gene_columns import genes_of
from signcore.read.expression.groups import group_columns, parts_of
from signcore.read.expression.headings import Heading
from signcore.read.expression.ratios import refuse_intensities, require_logarithms, require_ratios
from signcore.read.expression.roles import TEST_STATISTICS, Comparison, Roles
from signcore.read.expression.significance import Significance, benjamini_hochberg, check_statistic, p_of_z
from signcore.read.reading import shown

_P_ROLES = {"p": "raw p", "probability": "probability of a change"}
_SIGNIFICANT = 0.05


class ResultTable:
    """Its `contrasts`, and how it was read. A piece of a file may hold only the genes that went up."""

    def __init__(self, data: DataTable, choices: Choices, is_piece: bool, is_of_geo: bool) -> None:
        self._roles = roles = Roles(data, choices)
        self._data, self._choices, self._is_of_geo = roles.data, choices, is_of_geo
        self._comparisons = comparisons = roles.comparisons()
        self._is_block = len(comparisons[0].block.columns) < data.width
        self._significance = Significance(roles, comparisons, is_piece or self._is_block or bool(data.layout.titles))
        self._used: dict[int, str] = {}
        self._scales: list[Scale] = []
        if roles.is_guess and choices.scale == "auto":
            require_ratios(data, {one.change: data.numbers(one.change, self._is_block) for one in comparisons})
        blocks = (list(own) for _, own in groupby(comparisons, lambda one: one.block))
        self.contrasts = list(chain.from_iterable(map(self._of_block, blocks)))
        self._warn()

    def _of_block(self, comparisons: Sequence[Comparison]) -> Iterator[Contrast]:
        roles, choices, first = self._roles, self._choices, comparisons[0]
        data = without_decoys(self._data, first.block.columns, first.genes)
        genes = genes_of(data, first.genes, choices)
        has_content = np.array(list(map(bool, genes)), dtype=bool) | ~np.isnan(data.values(first.change))
        if self._is_block:  # It may be shorter than its neighbour.
            data, genes = data.take(has_content), [own for own, kept in zip(genes, has_content, strict=True) if kept]
            has_content = has_content[has_content]
        if choices.id_map is None and 2 * (nameless := genes.count(())) > len(genes):
            data.source.warn(
                f"{nameless:,} of its {len(genes):,} rows name no gene in {data.heading(first.genes)}, "
                "and are left out. --id-column chooses another column."
            )
        taken = {*roles.headings, *(c for one in comparisons for c in (one.genes, one.change, one.p, one.direction))}
        free = [column for column in first.block.columns if column not in taken]
        groups = group_columns(data, first.genes, free, roles.dialect.groups, choices)
        self._used |= dict.fromkeys(groups, "comparison")
        parts, means = parts_of(data, groups, has_content.tolist()), numerators.mean_columns(data, free)
        by_default = "the first condition over the second" if roles.dialect.first_is_on_top else None
        is_alone = len(self._comparisons) == 1
        for one in comparisons:
            lfc, p = self._numbers(data, one, free)
            label = "" if is_alone else one.label if one.label or self._is_block else data.heading(one.change)
            for names, cells, rows in parts:
                own, chosen = (data, slice(None)) if rows is None else (data.take(rows), np.array(rows))
                name, own_p = "_".join(filter(None, [label, *names])), None if p is None else p[chosen]
                said = numerators.stated(data, roles.dialect, cells, one.label, name)
                statistic, raw_p = self._significance.of(own, one, lfc[chosen], own_p, self._scales[-1])
                yield Contrast(
                    name,
                    genes if rows is None else [genes[row] for row in rows],
                    _plain(lfc[chosen], is_alone) or [],
                    _plain(own_p, is_alone),
                    statistic=_plain(statistic, is_alone),
                    p=_plain(raw_p, is_alone),
                    direction=numerators.borne_out(own, said, means, lfc[chosen]) or by_default,
                )

    def _numbers(self, data: DataTable, one: Comparison, free: Sequence[int]) -> tuple[Numbers, Numbers | None]:
        """The log2 fold changes and their p, if they bear the reading out."""
        roles, choices, dialect = self._roles, self._choices, self._roles.dialect
        values, title = data.numbers(one.change, self._is_block), data.heading(one.change)
        is_alone = len(self._comparisons) == 1
        if one.statistic == one.change:
            self._scales.append("auto")
            check_statistic(data, one.change, has_p=one.p is not None)
            if one.p is None:
                return values, None if choices.padj_column == "none" else benjamini_hochberg(p_of_z(values))
            return values, probabilities(data, one.p, roles.headings.get(one.p), data.numbers(one.p, self._is_block))
        if data.keys[one.change] in TEST_STATISTICS:
            data.source.warn(
                f"{title} is taken for a fold change. If it is a test statistic, name it with --stat-column instead."
            )
        if len(values) and is_alone and np.isnan(values).all():
            remedy = "If it holds formulas, open the workbook in Excel and save it again."
            raise data.source.error(f"the column {title} holds no values: its fold changes are missing.", remedy)
        heading = roles.headings.get(one.change)
        lfc, scale = signed_changes(data, one.change, heading, one.direction, free, choices, is_alone)
        self._scales.append(scale)
        if self._is_of_geo or geo.is_sample_heading(title):
            refuse_intensities(data, one.change, lfc)
        p = None
        if one.p is not None:
            p = probabilities(data, one.p, roles.headings.get(one.p), data.numbers(one.p, self._is_block))
            if roles.p_if_up is not None:
                p = np.where(lfc > 0, probabilities(data, roles.p_if_up, None, data.numbers(roles.p_if_up)), p)
            _require_changes(data, title, np.isnan(values), p, is_named=bool(choices.lfc_column))
            if dialect.not_tested and "status" in data.keys:
                p = np.where(np.isin(data.texts(data.keys.index("status")), dialect.not_tested), np.nan, p)
            if choices.padj_column is None and dialect.least_probability:
                _require_clear_probabilities(data, roles.name, p, dialect.least_probability)
            if dialect.marks_untested and (untested := int((np.isinf(lfc) & (p == 0)).sum())):
                data.source.warn(
                    f"{counted(untested, 'row')} with an infinite change and a p of 0: such proteins were seen in one "
                    "condition only, and not tested. They count as changed, unless you remove their rows."
                )
        if scale != "linear" and choices.scale == "auto":
            require_logarithms(data, one.change, values, p)
        return lfc, p

    def _warn(self) -> None:
        data, roles, headings, warn = self._data, self._roles, self._roles.headings, self._data.source.warn
        if roles.dialect.first_is_on_top:
            warn(f"{roles.name} puts its first condition on top. If that is the control, pass --reverse.")
        if self._choices.padj_column is None:
            uses = Counter(one.p for one in self._comparisons if one.p is not None)
            logs = [data.heading(c) for c in uses if c in headings and headings[c].scale == "log10"]
            if (bare := [name for name in logs if "10" not in name]) and not roles.dialect.columns:
                warn(f"{sample(bare)} names no base, so 10 is taken. For natural logarithms, head it `ln padj`.")
            untested = [one for one in self._comparisons if one.p is None and one.statistic != one.change]
            if without := [data.heading(one.change) for one in untested]:
                hint = " If it is a test statistic, pass --stat-column 2." if roles.is_guess and data.width == 2 else ""
                warn(f"there are no p-values for {sample(without)}, so the fold change alone decides.{hint}")
            if raw := [data.heading(c) for c in uses if c in headings and headings[c].kind == "p"]:
                warn(f"no adjusted p was found, so the raw {sample(raw)} is used.")
            if shared := [data.heading(column) for column, count in uses.items() if count > 1]:
                warn(f"{sample(shared)} serves several comparisons, so it may test them together.")
        if roles.dialect.doubt and self._choices.scale == "auto":
            warn(roles.dialect.doubt)

    def reading(self, first: Contrast) -> TableReading:
        data, roles, used = self._data, self._roles, self._significance.used | self._used
        for one, scale in zip(self._comparisons, self._scales, strict=True):
            used |= {one.genes: "genes", one.change: f"fold change, {scale}"}
            if one.statistic == one.change:
                used[one.change] = "test statistic" + ", whose p is that of a z" * (one.p is None)
            if (change := roles.headings.get(one.change)) and change.unit and scale == change.scale:
                used[one.change] += f", from {change.unit}"
            if one.direction is not None:
                used[one.direction] = "direction"
            if one.p is not None:
                heading = roles.headings.get(one.p, Heading("padj"))
                used[one.p] = _P_ROLES.get(heading.kind, "adjusted p")
                used[one.p] += "" if heading.scale in ("linear", "auto") else f", as {heading.scale}"
        if roles.p_if_up is not None:
            used[roles.p_if_up] = "adjusted p of the genes that went up"
        genes, changes, p, statistics = (
            ", ".join(data.heading(column) for column in dict.fromkeys(columns) if column is not None) or None
            for columns in zip(
                *((one.genes, one.change, one.p, one.statistic) for one in self._comparisons), strict=True
            )
        )
        is_of_statistics = changes == statistics
        rows = zip(map("///".join, first.genes), first.lfc, first.padj or repeat(None), strict=False)
        how = shown(
            "log ratios" if roles.is_guess else roles.name,
            ((data.heading(column), used.get(column)) for column in range(data.width)),
            None if is_of_statistics else ", ".join(dict.fromkeys(self._scales)),
            chain([("gene", "statistic" if is_of_statistics else "log2 fold change", "p")], rows),
        )
        kind = "test statistics" if is_of_statistics else "result table" if p else "log ratios"
        return TableReading(kind, str(genes), None if is_of_statistics else changes, p, how, statistics)


def _plain(values: Numbers | None, as_list: bool) -> Sequence[float] | None:
    """Hundreds of comparisons would take four times the memory as lists."""
    if values is None:
        return None
    return values.tolist() if as_list else array("d", values.tobytes())


def _require_changes(data: DataTable, title: str, is_blank: Numbers, p: Numbers, is_named: bool) -> None:
    """Scanpy, for one, leaves the fold change blank where scaled values make a mean negative."""
    significant = int((p <= _SIGNIFICANT).sum())
    if blank := int((is_blank * (p <= _SIGNIFICANT)).sum()):
        fact = f"{blank:,} of the {counted(significant, 'significant row')} have no fold change: {title} is blank."
        if 2 * blank > significant and not is_named:
            remedy = "Work them out again, or pass --lfc-column none, and a signed statistic as --stat-column."
            raise data.error(fact, remedy)
        data.source.warn(f"{fact} They get no sign.")


def _require_clear_probabilities(data: DataTable, tool: str, p: Numbers, least: float) -> None:
    """Stop if the tool's own threshold would pass genes that the usual one for p does not."""
    fact = f"{tool}'s prob is not 1 - p"
    remedy = f"For its usual prob >= {least:g}, pass --padj-column prob --max-padj {1 - least:.2g}."
    if ((p > _SIGNIFICANT) & (p <= 1 - least)).any():
        raise data.error(f"{fact}, so it needs a threshold of its own.", remedy)
    data.source.warn(f"{fact}, though --max-padj applies to 1 - prob. {remedy}")
