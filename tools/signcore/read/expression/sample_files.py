"""The samples that a file has, and the two groups of them that were asked for."""

import math
from collections.abc import Sequence

from signcore.errors import InputError
from signcore.notes import sample
from signcore.read import geo
from signcore.read.expression.characteristics import Characteristics, example_flags, groups_needed
from signcore.read.expression.choices import Choices
from signcore.read.expression.gct import gct_table, is_gct
from signcore.read.expression.gene_columns import gene_column, measurement_columns
from signcore.read.expression.geo_family import joined_table
from signcore.read.expression.layout import DataTable
from signcore.read.expression.measures import of_one_measure
from signcore.read.expression.pairing import Pairing
from signcore.read.expression.samples import NO_SAMPLE, ONE_SAMPLE_REMEDY, pick, replicate_stem
from signcore.read.expression.samplesheet import Samplesheet
from signcore.read.text.source import Source

_DIALECTS = {"sample": "GEO family file", "dataset": "GEO DataSet"}


class SampleFile:
    """A plain matrix, GCT, or GEO's series matrix, DataSet or family file. Its samples are numbered."""

    def __init__(self, source: Source, choices: Choices) -> None:
        self.source, self._choices, self.is_geo = source, choices, geo.is_geo(source)
        if geo.is_lone_sample(source):
            raise source.error("it holds the intensities of one sample, which show no change.", ONE_SAMPLE_REMEDY)
        self.described = geo.described(source) if self.is_geo else {}
        kinds = [table.kind for table in geo.marked_tables(source)] if self.is_geo else []
        self.is_family = "sample" in kinds
        if self.is_family:
            self.dialect, names = _DIALECTS["sample"], dict(enumerate(self.described))
        elif "platform" in kinds and not self.described:
            raise source.error("this is the annotation of a GEO platform, with no samples.", "Use it as an id map.")
        elif self.is_geo and kinds[:1] in ([], ["platform"]):
            raise geo.no_values(source, self.described.values())
        else:
            self.dialect, part = "matrix", source
            if self.is_geo:
                self.dialect, part = _DIALECTS.get(kinds[0], "GEO series matrix"), geo.table_part(source)
            elif is_gct(source):
                self.dialect, (part, self.described) = "GCT", gct_table(source)
            self._data = DataTable(part, has_header=part is not source)
            names = {column: self._data.heading(column) for column in self._sample_columns()}
        self.about = {number: self.described.get(name) or geo.Sample() for number, name in names.items()}
        self.samples = {
            number: [name, self.about[number].title, *self.about[number].labels] for number, name in names.items()
        }

    def _sample_columns(self) -> list[int]:
        data = self._data
        if not data.sample:
            raise data.error("this table has a header, but no rows.", "Check the step that wrote it.")
        if declared := [column for column in range(1, data.width) if data.heading(column) in self.described]:
            return declared
        genes = gene_column(data, range(data.width), self._choices)
        if found := [c for c in measurement_columns(data, genes) if not NO_SAMPLE.search(data.heading(c))]:
            return found
        raise data.no_numbers()

    def table(self, chosen: Sequence[int]) -> tuple[DataTable, list[int]]:
        """A table that has these samples, and their columns in it."""
        if not self.is_family:
            return self._data, list(chosen)
        wanted = self._choices.id_column, self._choices.symbol_column
        joined = joined_table(self.source, {self.samples[one][0]: self.about[one] for one in chosen}, wanted)
        data = DataTable(joined, has_header=True)
        return data, list(range(data.width - len(chosen), data.width))

    def are_ratios(self, chosen: Sequence[int]) -> bool:
        if (declared := self.about[chosen[0]].has_two_colours) is not None:
            return declared
        data, columns = self.table(chosen[:1] if self.is_family else chosen)
        values = [value for column in columns for value in data.first_values(column) if math.isfinite(value)]
        return bool(values) and min(values) < 0 and abs(sorted(values)[len(values) // 2]) < 2


def chosen_groups(file: SampleFile, choices: Choices) -> tuple[list[int], list[int], list[str] | None]:
    """The controls, the treated samples, and for a paired test the block of each."""
    source, samples = file.source, file.samples
    if len(samples) == 1 and not file.are_ratios(list(samples)):
        cause = f"this {file.dialect} holds the intensities of one sample, which show no change."
        raise source.error(cause, ONE_SAMPLE_REMEDY)
    sheet = None if choices.samplesheet is None else Samplesheet(choices.samplesheet, samples)
    known = _characteristics(file, sheet)
    if sheet is not None:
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
    _require_one_platform(file, groups, known, can_name=sheet is None)
    control, treatment = of_one_measure(groups, {number: own[0] for number, own in samples.items()}, source)
    pairing = Pairing(control, treatment, samples, known, source)
    if choices.pair_by:
        return control, treatment, pairing.blocks(sheet.heading(choices.pair_by) if sheet else choices.pair_by)
    pairing.warn_if_paired()
    return control, treatment, None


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
    control, treatment = (
        sorted({number for item in items for number in pick(item, samples, file.source)})
        for items in (choices.control, choices.treatment)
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


def _require_one_platform(file: SampleFile, groups: list[list[int]], known: Characteristics, can_name: bool) -> None:
    platforms = {number: about.platform for number, about in file.about.items()}
    used = list(dict.fromkeys(platforms[number] for group in groups for number in group))
    if len(used) == 1 or not file.is_family:
        return
    parts = ([[one for one in group if platforms[one] == platform] for group in groups] for platform in used)
    largest = max(parts, key=lambda part: (all(part), sum(map(len, part))))
    flags = [
        f"{flag}={','.join(file.samples[one][0] for one in group)}"
        for flag, group in zip(("--control", "--treatment"), largest, strict=True)
        if group
    ]
    cause = f"the chosen samples are of several platforms: {sample(used, 6)}."
    error = file.source.error(cause, "Choose samples that share one.")
    is_whole = can_name and list(map(bool, largest)) == list(map(bool, groups))
    raise groups_needed(error, file.samples, {"platform": platforms, **known}, flags if is_whole else [])
