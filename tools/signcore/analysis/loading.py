"""Read networks and profiles as the settings say."""

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, cast

from signcore.analysis.settings import Settings
from signcore.errors import InputError
from signcore.found import ListedInputs
from signcore.model import Network, Profile
from signcore.notes import Notes, counted, notes_on, sample
from signcore.read.networks.reader import NetworkLike, read_network, read_node_list
from signcore.read.text.opening import EVERY_SHEET, may_be_workbook
from signcore.read.text.source import display_name, stem
from signcore.signs.matching import match_profile

if TYPE_CHECKING:
    from signcore.read.id_maps import IdMapLike


def load_network(
    given: "NetworkLike | Network",
    settings: Settings,
    data: Iterable[object] = (),
    id_map: "IdMapLike | None" = None,
    merge_case: bool = False,
    references: bool = True,
) -> tuple[Network, Notes]:
    """The setting `sheet` is for the `data`. If none of them is a workbook, it is for the network."""
    sheet = settings.network_sheet
    if sheet is None and settings.sheet not in (None, EVERY_SHEET) and not any(map(may_be_workbook, data)):
        sheet = settings.sheet
    notes, columns = notes_on(display_name(given)), cast(str | None, settings.network_columns)
    network = (
        given
        if isinstance(given, Network)
        else read_network(
            given,
            format=settings.network_format,
            columns=[column.strip() for column in columns.split(",")] if columns else None,
            relations=dict(text.rsplit("=", 1) for text in settings.relation),
            undirected=settings.undirected,
            complexes=settings.complexes,
            default_signs=settings.default_signs,
            id_map=id_map,
            merge_case=merge_case,
            sheet=sheet,
            notes=notes,
            references=references,
        )
    )
    return network if settings.inputs is None else _with_listed_inputs(network, settings, notes), notes


def matched(profile: Profile, network: Network, settings: Settings, notes: Notes) -> Profile:
    with about_file(str(notes.file)):
        profile.used(settings.use)  # Fails before any result is written.
        return match_profile(profile, network, ignore_case=settings.ignore_case, states=settings.states, notes=notes)


@contextmanager
def about_file(path: str) -> Iterator[None]:
    """Name the file in errors from an analysis, which knows of no files."""
    try:
        yield
    except InputError as error:
        error.file = error.file or display_name(path)
        raise


def profile_names(paths: Sequence[object], given: Sequence[str] | None) -> list[str]:
    if given and len(given) != len(paths):
        cause = f"there are {counted(len(given), 'name')} for {counted(len(paths), 'file')}."
        raise InputError(cause, "Give --name once for each file, in their order.")
    names = list(given or (path.name if isinstance(path, Profile) else stem(path) or "profile" for path in paths))
    seen = set()
    for path, name in zip(paths, names, strict=True):
        if name in seen:
            raise InputError(f"another profile is also named {name}.", "Give each a --name.", file=display_name(path))
        seen.add(name)
    return names


def _with_listed_inputs(network: Network, settings: Settings, notes: Notes) -> Network:
    given = settings.inputs
    assert given is not None
    if isinstance(given, str | os.PathLike):
        own = Notes()
        listed, place = read_node_list(given, own), display_name(given)
        notes.add_versions(own.origin.fetched)
    else:
        listed, place = frozenset(map(str, given)), "inputs"
    if settings.ignore_case:
        listed = match_profile(Profile(inputs=listed), network, ignore_case=True).inputs
    absent = sorted(listed - network.regulators.keys())
    if listed and len(absent) == len(listed):
        cause = f"none of these inputs is in the network ({sample(absent)})."
        raise InputError(cause, "List one node a line, spelt as in the network.", file=place)
    if absent:
        notes.warnings.append(f"{place}: not in the network: {sample(absent, 10)}.")
    network = network.with_inputs(listed)
    notes.add(ListedInputs(len(network.inputs), len(absent)))
    return network
