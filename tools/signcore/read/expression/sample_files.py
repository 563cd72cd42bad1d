"""The samples that a file has, and the two groups of them that were asked for."""

import re
from collections.abc import Sequence
from posixpath import dirname
from typing import NamedTuple

import numpy as np

from signcore.errors import InputError
from signcore.notes import sample
from signcore.read import geo
from signcore.read.expression.characteristics import Characteristics, example_flags, groups_needed
from signcore.read.expression.checks import are_probabilities
from signcore.read.expression.choices import Choices
from signcore.read.expression.count_files import without_shared_parts
from signcore.read.expression.data_table import DataTable, data_table
from signcore.read.expression.gct import gct_table
from signcore.read.expression.gene_columns import gene_column, measurement_columns
from signcore.read.expression.geo_family import joined_table
from signcore.read.expression.header_rows import Head, find_head, no_numbers
from signcore.read.expression.measures import Measure, are_of_one_each, measure_of, of_one_measure
from signcore.read.expression.pairing import Pairing
from signcore.read.expression.samples import ONE_SAMPLE_REMEDY, pick, replicate_stem
from signcore.read.expression.samplesheet import Samplesheet
from signcore.read.text.source import Source
from signcore.read.text.table import Header, Table

_OF_QUALITY = re.compile(
    r"(?i)pval|p[\W_]value|(?:(?<![a-z])|(?<=adj))p[\W_]val|std.?(err|dev)|n.?beads|narrays|(?<![a-z])(fdr|padj)s?$"
)
_OF_DETECTION = re.compile(r"(?i)detection|abs.?call|(?<![a-z])(flag|call)s?$")
_MOST_FLAGS = 10


class SampleFile:
    """A plain matrix, GCT, or GEO's series matrix, DataSet or family file. Its samples are numbered."""

    def __init__(self, source: Source, table: Table | None, choices: Choices) -> None:
        self.source, self._choices, self.is_geo = source, choices, table is None and geo.is_geo(source)
        if table and geo.is_lone_sample(source):
            raise source.error("it holds the intensities of one sample, which show no change.", ONE_SAMPLE_REMEDY)
        self.dialect, self.described = "matrix", geo.described(source) if self.is_geo else {}
        sheet = choices.samplesheet
        self.is_described_apart = sheet is not None and geo.is_geo(sheet)
        if sheet and self.is_described_apart:
            self.described = geo.described(sheet)
        kinds = [marked.kind for marked in geo.marked_tables(source)] if self.is_geo else []
        self.is_family = "sample" in kinds
        self._whole: DataTable | None = None
        if self.is_family and not self.described:
            raise source.error("this family file names no sample.", "Fetch it again, with its lines `^SAMPLE = `.")
        if self.is_family:
            self.dialect, names = "GEO family file", dict(enumerate(self.described))
        elif "platform" in kinds and not self.described:
            raise source.error("this is the annotation of a GEO platform, with no samples.", "Use it as an id map.")
        elif self.is_geo and kinds[:1] in ([], ["platform"]):
            raise geo.no_values(source, self.described.values())
        else:
            if self.is_geo:
                self.dialect, part = (
                    "GEO DataSet" if "dataset" in kinds else "GEO series matrix",
                    geo.table_part(source),
                )
            elif table is None:
                self.dialect, (part, self.described) = "GCT", gct_table(source)
            self._table = table or Table(part)
            self._head = find_head(table) if table else Head(Header(*self._table.sample[0]))
            names = self._sample_columns()
        # NCBI leaves samples out of its counts. They can be asked for, so that the answer can say so.
        absent = [name for name, own in self.described.items() if own.is_sequenced or self.is_described_apart]
        names |= {-n: name for n, name in enumerate(sorted(set(absent).difference(names.values())), 1)}
        self.about = {number: self.described.get(name) or geo.Sample() for number, name in names.items()}
        self.samples = {
            number: [short, self.about[number].title, *self.about[number].labels, *{name} - {short}]
            for (number, name), short in zip(names.items(), without_shared_parts(list(names.values())), strict=True)
        }

    def _sample_columns(self) -> dict[int, str]:
        """Those that the file describes, which need not be read to be known. Else its columns of numbers."""
        if declared := {c: name for c, name in enumerate(self._head.header.names) if c and name in self.described}:
            return declared
        if self.is_described_apart:
            cause = f"none of its columns is a sample of the series, such as {sample(self.described)}."
            raise self.source.error(cause, "Pass the counts of that series, or a --samplesheet of column and group.")
        data = self._whole = self._read(None)
        genes = gene_column(data, data.columns, self._choices)
        found = [c for c in measurement_columns(data, genes) if not _is_beside_a_sample(data, c)]
        if not found:
            raise no_numbers(self.source)
        wanted = [item.casefold() for item in (*self._choices.control, *self._choices.treatment)]
        if not any(item in heading.casefold() for item in wanted for heading in data.header.names):
            labels = {text.casefold() for c in data.columns if c not in data.numeric for text in data.texts(c)}
            if wanted and all(any(label.startswith(item) for label in labels) for item in wanted):
                raise data.error("its rows are samples, and its genes are in columns.", "Transpose it.")
        return {column: data.heading(column) for column in found}

    def _read(self, columns: Sequence[int] | None) -> DataTable:
        if not len(data := data_table(self._table, self._head, columns)):
            raise data.error("this table has a header, but no rows.", "Check the step that wrote it.")
        return data

    def table(self, chosen: Sequence[int]) -> tuple[DataTable, list[int]]:
        """A table that has these samples and what may name the genes, and the samples' columns in it."""
        if not self.is_family:
            others = [column for column in range(len(self._head.header.names)) if column not in self.samples]
            return self._whole or self._read([*others, *chosen]), list(chosen)
        wanted = self._choices.id_column, self._choices.symbol_column
        table = Table(joined_table(self.source, {self.samples[one][0]: self.about[one] for one in chosen}, wanted))
        data = data_table(table, Head(Header(*table.sample[0])))
        return data, list(range(data.width - len(chosen), data.width))

    def measure(self, heading: str) -> Measure:
        return measure_of(heading) if self.source.measure is None else self.source.measure

    def are_ratios(self, chosen: Sequence[int]) -> bool:
        if (declared := self.about[chosen[0]].has_two_colours) is not None:
            return declared
        data, columns = self.table(chosen[:1] if self.is_family else chosen[:20])
        values = np.concatenate(list(map(data.seen, columns)))
        return bool(len(values) and values.min() < 0 and abs(np.quantile(values, 0.5, method="higher")) < 2)


def _is_beside_a_sample(data: DataTable, column: int) -> bool:
    """As array software adds them. A sample may be named `WT_FLAG`, so there the values decide."""
    if _OF_QUALITY.search(heading := data.heading(column)):
        return True
    if not _OF_DETECTION.search(heading):
        return False
    return are_probabilities(seen := data.seen(column)) or len(np.unique(seen)) <= _MOST_FLAGS


class Groups(NamedTuple):
    control: list[int]
    treatment: list[int]
    paired_by: str | None = None
    blocks: list[str] | None = None


def chosen_groups(file: SampleFile, choices: Choices) -> Groups:
    source, samples = file.source, file.samples
    if len(samples) == 1 and not file.are_ratios(list(samples)):
        cause = f"this {file.dialect} holds the intensities of one sample, which show no change."
        raise source.error(cause, ONE_SAMPLE_REMEDY)
    sheet = (
        None if choices.samplesheet is None or file.is_described_apart else Samplesheet(choices.samplesheet, samples)
    )
    known = _characteristics(file, sheet)
    if sheet and not sheet.has_only(choices.pair_by):
        groups = sheet.groups(choices.group_column, choices.control or ["control"], choices.treatment or ["treatment"])
    else:
        try:
            groups = _named_groups(file, choices)
        except InputError as error:
            flags = example_flags(samples, known, source, choices.control, choices.treatment)
            raise groups_needed(error, samples, known, flags) from None
    if both := sorted(set(groups[0]) & set(groups[1])):
        cause = f"both groups hold {sample(samples[one][0] for one in both)}."
        raise source.error(cause, "Name the groups so that no sample is in both.")
    if absent := [samples[one][0] for group in groups for one in group if one < 0]:
        cause = f"the counts lack {sample(absent, 12)}. NCBI leaves out samples that fail its checks."
        lack = source.error(cause, "Leave them out of the groups, or use the submitters' counts from the series' page.")
        raise _for_fewer(lack, file, groups, [[one for one in group if one >= 0] for group in groups], known, sheet)
    _require_one_platform(file, groups, known, sheet)
    headings = {number: own[0] for number, own in samples.items()}
    typed = sheet.names if sheet else ",".join([*choices.control, *choices.treatment]).split(",")
    chosen = [headings[one] for group in groups for one in group]
    are_meant = source.measure is not None or (set(chosen) <= set(map(str.strip, typed)) and are_of_one_each(chosen))
    control, treatment = groups if are_meant else of_one_measure(groups, headings, source)
    pairing = Pairing(control, treatment, samples, known, source)
    if choices.pair_by:
        wanted = sheet.heading(choices.pair_by) if sheet else choices.pair_by
        return Groups(control, treatment, *pairing.blocks(wanted))
    pairing.warn_if_paired()
    return Groups(control, treatment)


def _characteristics(file: SampleFile, sheet: Samplesheet | None) -> Characteristics:
    """The samplesheet's columns, then what the file says under other names."""
    of_file: dict[str, dict[int, str]] = {}
    for number, about in file.about.items():
        for name, value in about.characteristics.items():
            of_file.setdefault(name, {})[number] = value
    of_sheet = sheet.characteristics() if sheet else {}
    return of_sheet | {name: values for name, values in of_file.items() if name not in of_sheet}


def _named_groups(file: SampleFile, choices: Choices) -> list[list[int]]:
    samples = file.samples
    kind = f"{choices.group_column}: " if file.is_described_apart and choices.group_column else ""
    wanted = choices.control, choices.treatment
    if not any(wanted) and {dirname(own[0]) for own in samples.values()} == {"control", "treatment"}:
        wanted = ["control/*"], ["treatment/*"]
    control, treatment = (
        sorted({number for item in items for number in pick(kind + item, samples, file.source)}) for items in wanted
    )
    if control and treatment:
        return [control, treatment]
    are_ratios = not control and file.are_ratios(treatment or list(samples))
    are_replicates = len({replicate_stem(own[1] or own[0]) for own in samples.values()}) == 1
    if are_ratios and (treatment or are_replicates):
        return [[], treatment or list(samples)]
    lacking = " and ".join(flag for flag, given in (("--control", control), ("--treatment", treatment)) if not given)
    alone = " For ratios against a control, --treatment alone names the replicates." if are_ratios else ""
    cause = f"this {file.dialect} holds samples, so two groups of them must be compared."
    raise file.source.error(cause, f"Pass {lacking}.{alone}")


def _require_one_platform(
    file: SampleFile, groups: list[list[int]], known: Characteristics, sheet: Samplesheet | None
) -> None:
    platforms = {number: about.platform for number, about in file.about.items()}
    used = list(dict.fromkeys(platforms[number] for group in groups for number in group))
    if len(used) > 1 and file.is_family:
        parts = ([[one for one in group if platforms[one] == platform] for group in groups] for platform in used)
        largest = max(parts, key=lambda part: (all(part), sum(map(len, part))))
        cause = f"the chosen samples are of several platforms: {sample(used, 6)}."
        error = file.source.error(cause, "Choose samples that share one.")
        raise _for_fewer(error, file, groups, largest, {"platform": platforms, **known}, sheet)


def _for_fewer(
    error: InputError,
    file: SampleFile,
    groups: list[list[int]],
    kept: list[list[int]],
    known: Characteristics,
    sheet: Samplesheet | None,
) -> InputError:
    """With a command for the samples that are `kept`, if each group still has some."""
    names = (",".join(file.samples[one][0] for one in group) for group in kept)
    flags = [f"{flag}={own}" for flag, own in zip(("--control", "--treatment"), names, strict=True) if own]
    is_whole = sheet is None and list(map(bool, kept)) == list(map(bool, groups))
    return groups_needed(error, file.samples, known, flags if is_whole else [])
