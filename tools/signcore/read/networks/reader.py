"""Read a network, whatever its format."""

import sys
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from importlib import import_module
from itertools import chain
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, cast, get_args

from signcore.errors import InputError, require_choice
from signcore.found import Naming, NetworkReading
from signcore.model import SIGN_TEXT, Network, Sign, edge_count
from signcore.notes import Notes, counted, sample
from signcore.read.networks.complexes import complexes_in, expanded, joined_names, with_parts_renamed
from signcore.read.networks.detection import detect, document_format
from signcore.read.networks.gates import with_gates
from signcore.read.networks.listing import Complexes, DefaultSigns, Layout, Listing, Undirected
from signcore.read.networks.references import joined
from signcore.read.networks.relations import Relations
from signcore.read.reading import shown
from signcore.read.text.names import check_names, from_cell, unquoted
from signcore.read.text.opening import Readable, read_source
from signcore.read.text.source import Source, StrPath, display_name
from signcore.read.text.table import key

if TYPE_CHECKING:
    import networkx as nx

    from signcore.read.id_maps import IdMapLike

NetworkLike: TypeAlias = "Readable | nx.Graph[Any]"
NetworkFormat: TypeAlias = Literal[
    "auto", "sif", "table", "bioquali", "cif", "kgml", "graphml", "xgmml", "json", "sbml-qual", "boolnet"
]

# Loaded when needed, since some bring large libraries.
_READERS = {
    "table": ("edge_tables", "read_edge_table"),
    "sif": ("edge_tables", "read_as_sif"),
    "bioquali": ("arrow_lists", "read_bioquali"),
    "cif": ("arrow_lists", "read_cif"),
    "kgml": ("kgml", "read_kgml"),
    "graphml": ("graphs", "read_graphml"),
    "xgmml": ("graphs", "read_xgmml"),
    "json": ("graphs", "read_json"),
    "sbml-qual": ("rules", "read_sbml_qual"),
    "boolnet": ("rules", "read_boolnet"),
}


def read_network(
    path: NetworkLike,
    *,
    format: NetworkFormat = "auto",
    columns: Sequence[str] | None = None,
    relations: Mapping[str, str] | None = None,
    undirected: Undirected = "drop",
    complexes: Complexes = "keep",
    default_signs: DefaultSigns = "keep",
    id_map: "IdMapLike | None" = None,
    merge_case: bool = False,
    sheet: str | None = None,
    notes: Notes | None = None,
    references: bool = True,
) -> Network:
    """Read a file in any format of docs/formats.md, told apart by content; or a DataFrame or a networkx graph.

    `columns` are those of source, sign and target. `relations` gives words a sign: `+`, `-`, `?` or `drop`.
    `merge_case` makes one node of names that differ only in letter case. `references=False` saves reading those.
    """
    require_choice("format", format, get_args(NetworkFormat))
    require_choice("undirected", undirected, get_args(Undirected))
    require_choice("complexes", complexes, get_args(Complexes))
    require_choice("default_signs", default_signs, get_args(DefaultSigns))
    if columns and len(columns) != 3:
        raise InputError("the network's columns must be three.", "Give SOURCE,SIGN,TARGET, as in 1,3,2.")
    # Whoever has a graph has imported networkx, so nobody else need wait for it.
    is_graph = "networkx" in sys.modules and isinstance(path, sys.modules["networkx"].Graph)
    if is_graph:
        source = Source(display_name(path), [])
    else:
        remedy = "Choose the network's with --sheet NAME or, if the data are a workbook too, with --network-sheet NAME."
        source = read_source(cast(Readable, path), sheet, remedy)
    listing = Listing(source, Relations(relations or {}), undirected, default_signs, columns, references)
    layout = _reader("graphs", "read_graph")(listing, path) if is_graph else _read_text(listing, format)
    network, reading = _assemble(listing, layout, complexes, id_map, merge_case)
    source.tell(notes, reading)
    return network


def from_networkx(graph: "nx.Graph[Any]", *, relations: Mapping[str, str] | None = None) -> Network:
    """Read a directed graph. Signs come from the edges' `sign`, or an attribute such as `weight` or `interaction`."""
    return read_network(graph, relations=relations)


def read_node_list(path: StrPath, notes: Notes | None = None) -> frozenset[str]:
    """Read one name a line."""
    source = read_source(path)
    source.tell(notes)
    return frozenset(from_cell(unquoted(line)) for _, line in source.content())


def _reader(module: str, function: str) -> Callable[..., Layout]:
    return cast(Callable[..., Layout], getattr(import_module(f"signcore.read.networks.{module}"), function))


def _read_text(listing: Listing, format: str) -> Layout:
    if format == "auto":
        format = (document_format(listing.source) or "table") if listing.chosen else detect(listing)
    if listing.chosen and format in ("kgml", "sbml-qual", "boolnet", "bioquali", "cif"):
        listing.source.warn(f"{format} has no columns, so --network-columns is not used.")
    return _reader(*_READERS[format])(listing)


def _assemble(
    listing: Listing, layout: Layout, complexes: Complexes, id_map: "IdMapLike | None", merge_case: bool
) -> tuple[Network, NetworkReading]:
    source, naming, not_renamed, merged = listing.source, Naming(), None, None
    listing.relations.require_all_known(source, bool(listing.chosen) or layout.format not in ("sif", "table"))
    if listing.labels or id_map is not None:
        symbols, naming = (listing.labels, naming) if id_map is None else _symbols(listing, id_map)
        kept = sorted(listing.names - listing.gates - symbols.keys())
        if not_renamed := len(kept):
            hint = " `signcore network --id-map` can name them." if id_map is None else ""
            source.warn(f"no one symbol is known for {counted(len(kept), 'node')} ({sample(kept)}).{hint}")
        listing.rename(symbols)
    if merge_case:
        spellings = _one_spelling(listing)
        merged = len(spellings) - len(set(spellings.values()))
        listing.rename(spellings)
    edges = listing.settled(is_database=layout.format not in ("sif", "cif", "bioquali"))
    network = Network.from_edges(edges, nodes=listing.nodes, inputs=listing.inputs, gates=listing.gates)
    dates, found = check_names(network.regulators, source), complexes_in(network, listing)
    listed, distinct = len(listing.edges) + len(listing.unstated), edge_count(network)
    if layout.format in ("sif", "table", "graph"):
        network = with_gates(network, source)
    network = replace(network, references=joined(listing.references))
    if complexes == "expand":
        network = expanded(network, found)
        if whole := sorted(name for name, parts in found.items() if not parts):
            source.warn(f"the parts of {counted(len(whole), 'complex')} are not known ({sample(whole)}), so they stay.")
    signs = Counter(chain.from_iterable(regulators.values() for regulators in network.regulators.values()))
    _check(network, listing, layout, signs)
    rows = chain([("source", "sign", "target")], ((a, SIGN_TEXT[sign] or "?", b) for a, b, sign in edges))
    return network, NetworkReading(
        format=layout.format,
        nodes=len(network.regulators),
        edges=signs.total(),
        edges_of_unknown_sign=signs[None],
        declared_inputs=len(network.inputs),
        repeated_edges_joined=listed - distinct,
        relations_dropped=listing.dropped,
        undirected_edges=listing.undirected_rows,
        undirected_edges_dropped=listing.undirected_rows if listing.undirected == "drop" else 0,
        default_activation_edges=layout.default_edges,
        unsigned_rows_overruled=listed - len(edges),
        complexes=len(found),
        gates=len(network.gates),
        reading=shown(layout.dialect, layout.roles, None, rows),
        columns=layout.columns,
        nodes_not_renamed=not_renamed,
        nodes_merged_by_case=merged,
        naming=naming._replace(date_like_names=dates),
    )


def _symbols(listing: Listing, given: "IdMapLike") -> tuple[dict[str, str], Naming]:
    """New names from the id map, else from the file's own labels. Other nodes keep theirs."""
    from signcore.read.id_maps import read_id_maps
    from signcore.read.renaming import Renaming

    id_map, table = read_id_maps(given)
    names, symbols, naming = listing.names - listing.gates, dict(listing.labels), Naming()
    complexes = joined_names(names, listing.complexes)
    nodes = sorted(names.union(*complexes.values()))
    if id_map:
        if not (mapped := {node: genes[0] for node in nodes if len(genes := id_map.genes(node)) == 1}):
            raise id_map.mismatch(sorted(names), listing.source)
        symbols |= mapped
    if table:
        renaming, known_as = Renaming(table), {node: symbols.get(node, node) for node in nodes}
        if id_map is None:  # An id such as hsa:7157 says more than its label. A bare number may be the file's own.
            known_as |= {node: node for node in nodes if ":" in node and renaming.gene(node) is not None}
        renaming.keep_apart(set(known_as.values()))
        naming = renaming.note(known_as.values(), listing.source)
        symbols |= {node: renaming.name(name) for node, name in known_as.items() if renaming.is_settled(name)}
    for name, parts in complexes.items():
        if any(part in symbols for part in parts):
            symbols.setdefault(name, with_parts_renamed(name, symbols))
    return symbols, naming._replace(fetched=[*(id_map.fetched if id_map else ()), *naming.fetched])


def _one_spelling(listing: Listing) -> dict[str, str]:
    """Prefer a target's spelling: RegulonDB writes the protein AcrR, and the gene acrR that is measured."""
    names = sorted(listing.names)
    spellings = {name.casefold(): name for name in (*names, *sorted({target for _, target in listing.pairs}))}
    return {name: spellings[name.casefold()] for name in names}


def _check(network: Network, listing: Listing, layout: Layout, signs: Counter[Sign | None]) -> None:
    source = listing.source
    if not network.regulators:
        raise source.error("it lists no edge.", "Check the step that wrote it.")
    is_bare = layout.format == "sif" and not listing.undirected_rows
    if not signs and len(network.regulators) > 1 and is_bare and not any("\t" in line for line in source.lines):
        remedy = "Write each edge as source, relation (1, -1 or ?) and target, separated by tabs."
        raise source.error("it lists names, but no edge.", remedy, next(source.content())[0])
    if listing.default_signs != "keep" and layout.default_edges is None:
        source.warn("it has no column sign_decision, so it does not say which edges activate only by default.")
    if signs[None] == signs.total():
        source.warn("no edge has a known sign, so the network says next to nothing about any profile.")
    if len(set(map(str.casefold, network.regulators))) < len(network.regulators):
        folded = Counter(map(str.casefold, network.regulators))
        twins = sorted((name for name in network.regulators if folded[name.casefold()] > 1), key=key)
        source.warn(
            f"{len(twins):,} names differ from another only in letter case ({sample(twins, 4)}). They stay "
            "separate nodes; `signcore network --merge-case` joins them."
        )
