"""What a user has said about expression data."""

from collections.abc import Sequence, Set
from dataclasses import dataclass
from functools import cached_property
from typing import get_args

from signcore.errors import require_choice
from signcore.model import Normalise, Scale
from signcore.read.gene_tables import GeneTable
from signcore.read.id_maps import IdMap
from signcore.read.renaming import Renaming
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
    padj_column: str | None = None
    direction_column: str | None = None
    contrast_column: Sequence[str] = ()
    cell_line: str | None = None

    control: Sequence[str] = ()
    treatment: Sequence[str] = ()
    samplesheet: Source | None = None
    group_column: str | None = None
    pair_by: str | None = None
    normalise: Normalise = "none"

    def __post_init__(self) -> None:
        require_choice("scale", self.scale, get_args(Scale))

    @cached_property
    def renaming(self) -> Renaming | None:
        return Renaming(self.gene_table, self.nodes, self.ignore_case) if self.gene_table else None
