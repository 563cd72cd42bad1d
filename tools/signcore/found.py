"""What each step finds on the way from a file to a network or a profile: a frozen value of its own kind.

The fields' names are the keys of the summaries. A field that has its default is left out of them.
"""

from collections.abc import Sequence
from typing import Literal, NamedTuple, TypedDict

GET = "get:"
"""What a name to fetch begins with, where a file could stand."""
RECORD_ENDING = ".signcore.json"
"""Of the record beside each file of the cache."""


class Version(TypedDict):
    """Exactly which file a name stood for."""

    name: str
    address: str
    release: str | None
    date: str
    origin: str
    sha256: str
    licence: str
    citation: str


class Origin(NamedTuple):
    """Where a text came from."""

    fetched: Sequence[Version] = ()
    encoding: str | None = None
    sheet: str | None = None


class Naming(NamedTuple):
    """What became of the names. Each counts once."""

    names_renamed: int | None = None
    """By a table of genes, like the next."""
    names_ambiguous: int | None = None
    date_like_names: int | None = None
    fetched: Sequence[Version] = ()
    """The maps that gave them."""


class Shown(NamedTuple):
    """What `--explain-input` shows. Nothing is steered by it."""

    dialect: str
    columns: Sequence[str]
    scale: str | None
    first_rows: Sequence[str]


class NetworkReading(NamedTuple):
    format: str
    nodes: int
    edges: int
    edges_of_unknown_sign: int
    declared_inputs: int
    repeated_edges_joined: int
    relations_dropped: int
    undirected_edges: int
    undirected_edges_dropped: int
    default_activation_edges: int
    unsigned_rows_overruled: int
    complexes: int
    gates: int
    reading: Shown
    columns: Sequence[str | int] | None = None
    nodes_not_renamed: int | None = None
    nodes_merged_by_case: int | None = None
    naming: Naming = Naming()


class ListedInputs(NamedTuple):
    declared_inputs: int
    listed_inputs_not_in_network: int


class ProfileReading(NamedTuple):
    format: str
    unchanged_or_weak: int
    reading: Shown
    title: str | None = None
    footer: str | None = None
    naming: Naming = Naming()


class TableReading(NamedTuple):
    format: str
    id_column: str
    lfc_column: str
    padj_column: str | None
    reading: Shown


class MidasReading(NamedTuple):
    format: str
    reading: Shown
    cell_line: str | None = None


class MatrixReading(NamedTuple):
    format: str
    id_column: str
    control: Sequence[str]
    treatment: Sequence[str]
    log2_taken: bool
    reading: Shown
    values_not_positive: int | None = None
    paired_by: str | None = None


class GroupTest(NamedTuple):
    test: str
    normalised: str | None = None
    paired_by: str | None = None
    blocks: int | None = None
    """The pairs or batches that have samples of both groups."""
    prior_degrees_of_freedom: float | None = None


class Direction(NamedTuple):
    """Which comparison was taken, and which way round."""

    contrast: str | None = None
    direction: str | None = None
    """Which group is the numerator, as in "KO over WT". If it was reversed, then after that."""
    reversed: bool | None = None


class Thresholds(NamedTuple):
    min_lfc: float
    max_padj: float | None
    unchanged: float | None = None


class PassingRows(NamedTuple):
    rows: int
    rows_with_missing_values: int
    rows_passing: int
    passing_rows_without_gene: int
    passing_rows_of_several_genes: int
    genes_with_disagreeing_rows: int


class SignCounts(NamedTuple):
    up: int
    down: int
    unchanged_or_weak: int | None = None


class Wholeness(NamedTuple):
    table: Literal["whole", "cut"]
    """Whether it has the unchanged genes too."""
    values_from: str | None = None


class Match(NamedTuple):
    observed: int
    in_network: int
    ambiguous_without_case: int | None = None


class Reading(TypedDict):
    dialect: str
    columns: Sequence[str]
    scale: str | None
    first_rows: Sequence[str]


class Found:
    """Each step sets what it learns. None is what no step has said. Nothing here says how a search ended."""

    file: str | None = None
    fetched: Sequence[Version] = ()
    encoding: str | None = None
    sheet: str | None = None
    format: str | None = None
    reading: Reading | None = None
    date_like_names: int | None = None
    names_renamed: int | None = None
    """By a table of genes, like the next. Each name counts once."""
    names_ambiguous: int | None = None

    # A network
    columns: Sequence[str | int] | None = None
    nodes: int | None = None
    edges: int | None = None
    edges_of_unknown_sign: int | None = None
    declared_inputs: int | None = None
    listed_inputs_not_in_network: int | None = None
    repeated_edges_joined: int | None = None
    relations_dropped: int | None = None
    undirected_edges: int | None = None
    undirected_edges_dropped: int | None = None
    default_activation_edges: int | None = None
    unsigned_rows_overruled: int | None = None
    complexes: int | None = None
    gates: int | None = None
    nodes_not_renamed: int | None = None
    nodes_merged_by_case: int | None = None

    # Expression data
    title: str | None = None
    footer: str | None = None
    id_column: str | None = None
    lfc_column: str | None = None
    padj_column: str | None = None
    contrast: str | None = None
    cell_line: str | None = None
    direction: str | None = None
    """Which group is the numerator, as in "KO over WT". If it was reversed, then after that."""
    reversed: bool | None = None
    control: Sequence[str] | None = None
    treatment: Sequence[str] | None = None
    log2_taken: bool | None = None
    values_not_positive: int | None = None
    normalised: str | None = None
    test: str | None = None
    paired_by: str | None = None
    blocks: int | None = None
    """The pairs or batches that have samples of both groups."""
    prior_degrees_of_freedom: float | None = None

    # The thresholds, and what passed them
    min_lfc: float | None = None
    max_padj: float | None = None
    unchanged: float | None = None
    unchanged_or_weak: int | None = None
    rows: int | None = None
    rows_with_missing_values: int | None = None
    rows_passing: int | None = None
    passing_rows_without_gene: int | None = None
    passing_rows_of_several_genes: int | None = None
    genes_with_disagreeing_rows: int | None = None
    up: int | None = None
    down: int | None = None
    table: Literal["whole", "cut"] | None = None
    """Whether it has the unchanged genes too."""
    values_from: str | None = None

    # The match to the network
    ambiguous_without_case: int | None = None
    observed: int | None = None
    in_network: int | None = None

    def __init__(self, store: dict[str, object]) -> None:
        self.__dict__ = store
