"""What a user has said about expression data."""

from collections.abc import Sequence, Set
from dataclasses import dataclass
from functools import cached_property
from typing import Any, get_args

from signcore.errors import require_choice
from signcore.model import Counts, Network, Normalise, Scale
from signcore.read.gene_tables import GeneTable
from signcore.read.id_maps import IdMap, IdMapLike, read_id_maps
from signcore.read.renaming import Renaming
from signcore.read.text.opening import Readable, read_source
from signcore.read.text.source import Source


@dataclass(frozen=True, kw_only=True)
class Choices:
    id_column: str | None = None
    symbol_column: str | None = None
    id_map: IdMap | None = None
    gene_table: GeneTable | None = None
    ignore_case: bool = False
    nodes: Set[str] = frozenset()
    """Those of the network, if one is at hand."""
    scale: Scale = "auto"

    lfc_column: Sequence[str] = ()
    stat_column: Sequence[str] = ()
    padj_column: str | None = None
    direction_column: str | None = None
    contrast_column: Sequence[str] = ()
    cell_line: str | None = None

    control: Sequence[str] = ()
    treatment: Sequence[str] = ()
    samplesheet: Source | None = None
    group_column: str | None = None
    pair_by: str | None = None
    counts: Counts = "auto"
    normalise: Normalise = "none"

    def __post_init__(self) -> None:
        require_choice("scale", self.scale, get_args(Scale))
        require_choice("counts", self.counts, get_args(Counts))

    @cached_property
    def renaming(self) -> Renaming | None:
        return Renaming(self.gene_table, self.nodes, self.ignore_case) if self.gene_table else None


def choices_for(
    network: Network | None, id_map: "IdMapLike | None", samplesheet: "Readable | None" = None, **said: Any
) -> Choices:
    """Read the files that are named. A lone text may stand for a list."""
    maps = read_id_maps(id_map)
    lists: dict[str, Any] = {
        name: [one] for name, one in said.items() if isinstance(one, str) and getattr(Choices, name) == ()
    }
    return Choices(
        id_map=maps.ids,
        gene_table=maps.genes,
        samplesheet=None if samplesheet is None else read_source(samplesheet),
        nodes=network.regulators.keys() if network else frozenset(),
        **said | lists,
    )
