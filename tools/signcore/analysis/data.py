"""Turn whatever a user has, expression data or signs, into profiles."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple, TypeAlias

from signcore.analysis.settings import Settings
from signcore.errors import InputError
from signcore.model import Contrast, Matrix, Network, Profile, renamed
from signcore.notes import Notes, copied, note_versions, notes_on, sample
from signcore.read.expression.choices import Choices
from signcore.read.expression.gct import is_gct
from signcore.read.expression.matrices import is_matrix, parse_matrix
from signcore.read.expression.result_tables import parse_contrasts
from signcore.read.expression.sheets import read_comparisons
from signcore.read.geo import is_geo
from signcore.read.id_maps import IdMap, read_id_maps
from signcore.read.profiles import is_profile, parse_profiles
from signcore.read.symbols import Genes
from signcore.read.text.opening import Readable, read_source
from signcore.read.text.source import Source, display_name
from signcore.signs.reversal import reversed_contrast, reversed_profile
from signcore.signs.threshold import DEFAULT_MAX_PADJ, DEFAULT_MIN_LFC, MOST_GENES, signs_by_gene, threshold

DataLike: TypeAlias = "Readable | Profile | Contrast | Matrix"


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
        maps = read_id_maps(settings.id_map)
        self._choices = Choices(
            **{
                name: getattr(settings, name)
                for name in Choices.__annotations__.keys() - {"id_map", "gene_table", "samplesheet", "nodes"}
            },
            id_map=maps.ids,
            gene_table=maps.genes,
            samplesheet=None if settings.samplesheet is None else read_source(settings.samplesheet),
            nodes=network.regulators.keys() if network else frozenset(),
        )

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
            one.notes.found.contrast = ", ".join(wanted)
        return picked if len(picked) > 1 else [Comparison(replace(picked[0].data, name=name), picked[0].notes)]

    def _read(self, given: DataLike, name: str) -> Sequence[tuple[Profile | Contrast, Notes]]:
        notes = notes_on(display_name(given))
        if isinstance(given, Profile):
            return [(one, notes) for one in self._renamed([replace(given, name=name)], Source(name, [], notes))]
        if isinstance(given, Contrast | Matrix) and (renaming := self._choices.renaming):
            given = replace(given, genes=renaming.rows(given.genes, Source(name, [], notes)))
            if isinstance(given, Contrast):
                given = replace(given, treated={renaming.name(node): sign for node, sign in given.treated.items()})
        if isinstance(given, Contrast):
            return [(replace(given, name=name), notes)]
        if isinstance(given, Matrix):
            return [(self._compared(replace(given, name=name), notes), notes)]
        return read_comparisons(given, name, self.settings.sheet, notes, self._parse)

    def _parse(self, source: Source, name: str) -> Sequence[Profile | Contrast]:
        choices = self._choices
        if not (choices.lfc_column or is_geo(source) or is_gct(source)) and is_profile(source):
            return self._renamed(parse_profiles(source, name, choices), source)
        if not is_matrix(source, choices):
            return parse_contrasts(source, name, choices)
        matrix = parse_matrix(source, name, choices)
        source.lines.clear()
        return [self._compared(matrix, source.notes)]

    def _compared(self, matrix: Matrix, notes: Notes) -> Contrast:
        from signcore.signs.two_groups import compare_groups

        return compare_groups(matrix, normalise=self.settings.normalise, notes=notes)

    def _directed(self, data: Profile | Contrast, notes: Notes) -> Comparison:
        """Turn the comparison round if that is asked for, and note which way it then goes."""
        found = notes.found
        if self.settings.pair_by and found.blocks is None:
            notes.warnings.append(f"{found.file}: --pair-by is not used, as it is for a file of samples' values.")
        if self.settings.normalise != "none" and found.normalised is None:
            notes.warnings.append(f"{found.file}: --normalise is not used, as it is for a file of samples' values.")
        if self.settings.reverse:
            data = reversed_profile(data) if isinstance(data, Profile) else reversed_contrast(data)
            found.reversed = True
            if found.control:
                found.control, found.treatment = found.treatment, found.control
            if found.up is not None:
                found.up, found.down = found.down, found.up
        if isinstance(data, Contrast) and data.direction:
            found.direction = data.direction
        return Comparison(data, notes)

    def thresholded(self, data: Profile | Contrast, read: Notes) -> DataSet:
        min_lfc, max_padj, notes = self.settings.min_lfc, self.settings.max_padj, copied(read)
        if isinstance(data, Profile):
            if (min_lfc, max_padj) != (DEFAULT_MIN_LFC, DEFAULT_MAX_PADJ):
                notes.warnings.append(f"{data.name}: this is a profile already, so the thresholds do not apply.")
            return DataSet(data, notes)
        notes.found.min_lfc = min_lfc
        notes.found.max_padj = None if data.padj is None else max_padj
        if self.settings.unchanged is not None:
            notes.found.unchanged = self.settings.unchanged
        profile = self.signs(data, min_lfc, max_padj, notes)
        if not profile.observations(3):
            notes.warnings.append(f"{profile.name}: no gene passed. `signcore profile --sweep` tries other thresholds.")
        return DataSet(profile, notes)

    def signs(self, contrast: Contrast, min_lfc: float, max_padj: float, notes: Notes) -> Profile:
        rules = {name: getattr(self.settings, name) for name in ("multi_gene", "disagree", "unchanged", "weak")}
        return threshold(contrast, min_lfc=min_lfc, max_padj=max_padj, notes=notes, **rules)

    def _renamed(self, profiles: Sequence[Profile], source: Source) -> list[Profile]:
        id_map, renaming = self._choices.id_map, self._choices.renaming
        maps = [id_map if id_map and _applies(id_map, profile, source) else None for profile in profiles]
        if renaming:
            if not (any(maps) or self.settings.id_column or self.settings.symbol_column):
                given = chain.from_iterable(map(_names, profiles))
                renaming.require_entrez_ids(given, source, "--id-column with their column's number")
            names = (_mapped(name, ids) for one, ids in zip(profiles, maps, strict=True) for name in _names(one))
            renaming.note(chain.from_iterable(names), source)
        return [
            self._by_gene(profile, ids, source.notes) if ids or renaming else profile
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
    note_versions(source.notes, id_map.fetched)
    return True


def _mapped(name: str, id_map: IdMap | None) -> Genes:
    return id_map.genes(name) if id_map else (name,)


def _names(profile: Profile) -> list[str]:
    return sorted(profile.measured.union(profile.signs, profile.weak, profile.inputs, profile.at_min, profile.at_max))
