"""Turn whatever a user has, expression data or signs, into profiles."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, groupby
from typing import NamedTuple, TypeAlias

from signcore.analysis.settings import Settings
from signcore.errors import InputError
from signcore.found import Direction, GroupTest, MatrixReading, Samples, SignCounts, TableReading, Thresholds
from signcore.model import Contrast, Matrix, Network, Profile, renamed
from signcore.notes import NONE_PASSED, Notes, copied, notes_on, sample
from signcore.read.data_files import Data, read_data
from signcore.read.expression.choices import Choices, choices_for
from signcore.read.expression.gene_columns import named
from signcore.read.id_maps import IdMap
from signcore.read.symbols import Genes
from signcore.read.text.opening import Readable
from signcore.read.text.source import Source, display_name
from signcore.signs.reversal import reversed_contrast, reversed_profile
from signcore.signs.threshold import DEFAULT_MAX_PADJ, DEFAULT_MIN_LFC, MOST_GENES, signs_by_gene, threshold

DataLike: TypeAlias = "Readable | Profile | Contrast | Matrix"
_OTHER_ROLE = {"control": "treatment", "treatment": "control"}


class DataSet(NamedTuple):
    profile: Profile
    notes: Notes


class Comparison(NamedTuple):
    """As read, before any threshold."""

    data: Profile | Contrast
    notes: Notes


class DataReader:
    """Reads any number of data files with one id map and one samplesheet, which may come from standard input."""

    def __init__(self, settings: Settings, network: Network | None) -> None:
        self.settings = settings
        said = {name: getattr(settings, name) for name in Choices.__annotations__.keys() - {"gene_table", "nodes"}}
        self._choices = choices_for(network, **said)

    def data_sets(self, given: DataLike, name: str) -> list[DataSet]:
        return [self.thresholded(*one) for one in self.read(given, name)]

    def read(self, given: DataLike, name: str) -> list[Comparison]:
        """Read fold changes, or profiles if the data are signs already. A lone one takes `name`."""
        found = [self._directed(data, copied(notes)) for data, notes in self._read(given, name)]
        if not (wanted := self.settings.contrast):
            return found
        by_name = {one.data.name: one for one in found}
        if missing := [own for own in wanted if own not in by_name]:
            cause = f"it holds no comparison named {missing[0]!r}."
            remedy = f"Choose from {sample(by_name, 30)}." if len(found) > 1 else "It holds just one, so name none."
            raise InputError(cause, remedy, file=display_name(given))
        picked = [by_name[own] for own in dict.fromkeys(wanted)]
        for one in picked:
            one.notes.add(Direction(contrast=", ".join(wanted)))
        return picked if len(picked) > 1 else [Comparison(replace(picked[0].data, name=name), picked[0].notes)]

    def _read(self, given: DataLike, name: str) -> Iterator[tuple[Profile | Contrast, Notes]]:
        if isinstance(given, Profile | Contrast | Matrix):
            place, found = name, [self._as_if_read(replace(given, name=name))]
        else:
            place, found = display_name(given), read_data(given, name, self.settings.sheet, self._choices)
        for _, of_one_table in groupby(found, lambda one: id(one[1])):
            data, (read, *_) = zip(*of_one_table, strict=True)
            notes = notes_on(display_name(given))
            notes.include(read)
            if isinstance(data[0], Profile):
                data = tuple(self._renamed(data, Source(place, [], warnings=notes.warnings), notes))
            for one in data:
                yield self._compared(one, notes) if isinstance(one, Matrix) else one, notes

    def _as_if_read(self, given: Data) -> tuple[Data, Notes]:
        source, notes = Source(given.name, []), Notes()
        if self._choices.renaming and not isinstance(given, Profile):
            (given,), naming = named([given], source, self._choices)
            source.tell(notes, naming)
        return given, notes

    def _compared(self, matrix: Matrix, notes: Notes) -> Contrast:
        from signcore.signs.two_groups import compare_groups

        return compare_groups(matrix, normalise=self.settings.normalise, notes=notes)

    def _directed(self, data: Profile | Contrast, notes: Notes) -> Comparison:
        """Turn the comparison round if that is asked for, and note which way it then goes."""
        settings, test = self.settings, notes.of(GroupTest) or GroupTest("none")
        for flag, is_unused, what in (
            ("--pair-by", settings.pair_by and not test.blocks, "samples' values"),
            ("--normalise", settings.normalise not in ("none", test.normalised), "arrays' values"),
            ("--counts", settings.counts == "yes" and not test.genes_tested, "samples' values"),
            ("--stat-column", settings.stat_column and not notes.of(TableReading), "results"),
        ):
            if is_unused:
                notes.warnings.append(f"{notes.file}: {flag} is not used, as it is for a file of {what}.")
        if settings.reverse:
            data = reversed_profile(data) if isinstance(data, Profile) else reversed_contrast(data)
            if (reading := notes.of(MatrixReading)) and reading.control:
                notes.add(reading._replace(control=reading.treatment, treatment=reading.control))
            if (samples := notes.of(Samples)) and set(samples.sample_groups) == _OTHER_ROLE.keys():
                notes.add(samples._replace(sample_groups=[_OTHER_ROLE[group] for group in samples.sample_groups]))
            if counts := notes.of(SignCounts):
                notes.add(SignCounts(counts.down, counts.up))
        direction = data.direction if isinstance(data, Contrast) else None
        notes.add(Direction(direction=direction or None, reversed=settings.reverse or None))
        return Comparison(data, notes)

    def thresholded(self, data: Profile | Contrast, read: Notes) -> DataSet:
        min_lfc, max_padj, notes = self.settings.min_lfc, self.settings.max_padj, copied(read)
        if isinstance(data, Profile):
            if (min_lfc, max_padj) != (DEFAULT_MIN_LFC, DEFAULT_MAX_PADJ):
                notes.warnings.append(f"{data.name}: this is a profile already, so the thresholds do not apply.")
            return DataSet(data, notes)
        if (reading := notes.of(TableReading)) and reading.lfc_column is None and data.padj is not None:
            if min_lfc != DEFAULT_MIN_LFC:
                notes.warnings.append(f"{data.name}: there are no fold changes, so --min-lfc does not apply.")
            min_lfc = 0.0
        notes.add(Thresholds(min_lfc, None if data.padj is None else max_padj, self.settings.unchanged))
        profile = self.signs(data, min_lfc, max_padj, notes)
        if not profile.observations(3):
            notes.warnings.append(f"{profile.name}: {NONE_PASSED}")
        return DataSet(profile, notes)

    def signs(self, contrast: Contrast, min_lfc: float, max_padj: float, notes: Notes) -> Profile:
        rules = {name: getattr(self.settings, name) for name in ("multi_gene", "disagree", "unchanged", "weak")}
        return threshold(contrast, min_lfc=min_lfc, max_padj=max_padj, notes=notes, **rules)

    def _renamed(self, profiles: Sequence[Profile], source: Source, notes: Notes) -> list[Profile]:
        id_map, renaming = self._choices.id_map, self._choices.renaming
        maps = [id_map if id_map and _applies(id_map, profile, source) else None for profile in profiles]
        if id_map and any(maps):
            notes.add_versions(id_map.fetched)
        if renaming:
            if not (any(maps) or self.settings.id_column or self.settings.symbol_column):
                given = chain.from_iterable(map(_names, profiles))
                renaming.require_entrez_ids(given, source, "--id-column with their column's number")
            names = (_mapped(name, ids) for one, ids in zip(profiles, maps, strict=True) for name in _names(one))
            notes.add(renaming.note(chain.from_iterable(names), source))
        return [
            self._by_gene(profile, ids, notes) if ids or renaming else profile
            for profile, ids in zip(profiles, maps, strict=True)
        ]

    def _by_gene(self, profile: Profile, id_map: IdMap | None, notes: Notes) -> Profile:
        renaming = self._choices.renaming

        def genes_of(name: str) -> Genes:
            genes = _mapped(name, id_map)
            return renaming.names(genes) if renaming else genes

        contrast = Contrast(profile.name, list(map(genes_of, profile.signs)), list(profile.signs.values()))
        signs = signs_by_gene(contrast, self.settings.multi_gene, self.settings.disagree, notes)
        mapped = renamed(profile, lambda name: genes_of(name) or (name,), signs)
        if not profile.values:
            return mapped
        from signcore.signs.values import values_by_gene

        values = values_by_gene(profile, genes_of, MOST_GENES[self.settings.multi_gene], signs)
        return replace(mapped, values=values, measured=frozenset(values))


def _applies(id_map: IdMap, profile: Profile, source: Source) -> bool:
    if not (names := [*profile.observations(3), *profile.values]):
        return False
    if not any(map(id_map.genes, names)):
        source.warn("none of its names is in the id map, so they are kept.")
        return False
    return True


def _mapped(name: str, id_map: IdMap | None) -> Genes:
    return id_map.genes(name) if id_map else (name,)


def _names(profile: Profile) -> list[str]:
    return sorted(profile.measured.union(profile.signs, profile.weak, profile.inputs, profile.at_min, profile.at_max))
