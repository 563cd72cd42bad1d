"""Count the genes that pass, over a grid of thresholds."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import product

from signcore.analysis.data import DataReader
from signcore.analysis.loading import matched
from signcore.errors import InputError
from signcore.found import Match
from signcore.model import Contrast, Network
from signcore.notes import Notes, notes_on
from signcore.signs.threshold import counts_of

_LFC = (0, 0.25, 0.585, 1, 1.5, 2)
_PADJ = (0.001, 0.01, 0.05, 0.1)


def sweep(contrast: Contrast, reader: DataReader, network: Network | None, file: str) -> Iterator[tuple[object, ...]]:
    """The rows of the table `sweep`."""
    settings = reader.settings
    cuts = [None] if contrast.padj is None else sorted({*_PADJ, settings.max_padj})
    if network is not None:
        matched(reader.signs(contrast, 0, 1, Notes()), network, settings, notes_on(file))
    for lfc, padj in product(sorted({*_LFC, settings.min_lfc}), cuts):
        notes = notes_on(file)
        profile = reader.signs(contrast, lfc, 1 if padj is None else padj, notes)
        if network is not None:
            with suppress(InputError):  # A strict threshold may leave no gene in the network.
                matched(profile, network, settings, notes)
        (up, down, _), match = counts_of(profile.signs), notes.of(Match)
        yield contrast.name, lfc, padj, up, down, match.in_network if match else None
