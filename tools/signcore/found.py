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
    default_activation_edges: int | None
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
    lfc_column: str | None
    """None if a test statistic stands in for the fold change."""
    padj_column: str | None
    reading: Shown
    stat_column: str | None = None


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
    genes_tested: int | None = None
    genes_filtered: int | None = None
    """Of read counts: those with too few to be tested."""


class Samples(NamedTuple):
    """How the samples of a matrix lie. Each but the last has an entry for each sample."""

    sample_names: Sequence[str]
    sample_groups: Sequence[str]
    sample_percentiles: Sequence[Sequence[float]]
    """The 5th, 25th, 50th, 75th and 95th of the log2 values."""
    sample_components: Sequence[Sequence[float]]
    sample_doubts: Sequence[str | None]
    component_shares: Sequence[float]
    """Of the variance, for the first two principal components."""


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
    groups_hardly_differ: bool | None = None


class Match(NamedTuple):
    observed: int
    in_network: int
    ambiguous_without_case: int | None = None
