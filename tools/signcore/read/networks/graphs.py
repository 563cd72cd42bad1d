"""Networks whose nodes and edges have attributes: networkx graphs, GraphML, XGMML, Cytoscape JSON and CX."""

from collections.abc import Iterable, Mapping, Sized
from typing import Any, TypeAlias
from xml.etree.ElementTree import Element

from signcore.errors import InputError
from signcore.notes import one_line
from signcore.read.networks.documents import json_content, xml_root
from signcore.read.networks.edge_rows import Ends, read_rows
from signcore.read.networks.listing import Layout, Listing
from signcore.read.text import limits
from signcore.read.text.names import escaped
from signcore.read.text.table import Header

Attributes: TypeAlias = Mapping[str, Any]
Edge: TypeAlias = tuple[Any, Any, Attributes]

_NAMES = ("name", "shared_name", "shared name", "label", "n")


def read_graph(listing: Listing, graph: Any) -> Layout:
    if not graph.is_directed():
        raise listing.source.error("this graph is undirected.", "Build a DiGraph, with edges from regulator to target.")
    listing.inputs += (str(node) for node, is_input in graph.nodes(data="input") if is_input)
    listing.gates.update(str(node) for node, is_gate in graph.nodes(data="gate") if is_gate)
    return _read(listing, "networkx", {node: str(node) for node in graph}, graph.edges(data=True))


def read_graphml(listing: Listing) -> Layout:
    """The nodes and edges of nested graphs count like all others. networkx would leave them out."""
    root = xml_root(listing.source)
    if root.find(".//hyperedge") is not None:
        raise listing.source.error("this GraphML has hyperedges.", "Export it with plain edges.")
    keys = {one.get("id"): one.get("attr.name") for one in root.findall("key")}
    for_edges = (one for one in root.findall("key[@attr.name][default]") if one.get("for", "all") in ("edge", "all"))
    defaults = {one.attrib["attr.name"]: one.findtext("default", "").strip() for one in for_edges}
    _require_few(listing, defaults)

    def attributes(element: Element) -> dict[str, str]:
        own = {name: (one.text or "").strip() for one in element.findall("data") if (name := keys.get(one.get("key")))}
        drawn = element.findtext(f"data/*/{element.tag.title()}Label", "").strip()  # As yEd writes it.
        return {"label": drawn} | own if drawn else own

    nodes = {node.get("id"): _name(attributes(node), node.get("id")) for node in root.iter("node")}
    edges, is_any_directed = [], False
    for graph in root.iter("graph"):
        for edge in graph.findall("edge"):
            own = defaults | attributes(edge)
            if edge.get("directed", "true" if graph.get("edgedefault") == "directed" else "false") in ("true", "1"):
                is_any_directed = True
            else:
                own["directed"] = "false"
            edges.append((edge.get("source"), edge.get("target"), own))
    if edges and not is_any_directed:
        raise listing.source.error("this GraphML is undirected.", "Export it with directed edges.")
    return _read(listing, "GraphML", {end: end for a, b, _ in edges for end in (a, b) if end} | nodes, edges)


def read_xgmml(listing: Listing) -> Layout:
    root = xml_root(listing.source)

    def attributes(element: Any) -> Attributes:
        own = {att.get("name", ""): att.get("value") for att in element.findall("att")}
        return {name: element.get(name) for name in ("label", "weight", "directed") if element.get(name)} | own

    nodes = {node.get("id"): _name(attributes(node), node.get("id")) for node in root.iter("node") if node.get("id")}
    overall = {"directed": root.get("directed", "1")}
    edges = [(one.get("source"), one.get("target"), {**overall, **attributes(one)}) for one in root.iter("edge")]
    return _read(listing, "XGMML", nodes, edges)


def read_json(listing: Listing) -> Layout:
    content = json_content(listing.source)
    try:
        if isinstance(content, dict) and "elements" in content:
            return _read_cytoscape_json(listing, content["elements"])
        if isinstance(content, list) and any("edges" in aspect for aspect in content):
            return _read_cx(listing, content)
    except InputError:
        raise
    except (KeyError, TypeError, AttributeError, ValueError) as error:
        cause = f"this JSON lacks a part, or has one of the wrong kind ({error})."
        raise listing.source.error(cause, "Export it again, or as SIF.") from None
    raise listing.source.error("this JSON is neither Cytoscape's nor CX.", "Export the network as SIF.")


def _read_cytoscape_json(listing: Listing, elements: Any) -> Layout:
    everything = elements if isinstance(elements, list) else [*elements.get("nodes", ()), *elements.get("edges", ())]
    data = [element["data"] for element in everything]
    edges = [(one["source"], one["target"], one) for one in data if "source" in one and "target" in one]
    nodes = {one["id"]: _name(one, one["id"]) for one in data if not ("source" in one and "target" in one)}
    return _read(listing, "Cytoscape JSON", nodes, edges)


def _read_cx(listing: Listing, aspects: list[Any]) -> Layout:
    """CX 1 has the attributes in aspects of their own. CX 2 has them in place, perhaps under an alias."""

    def items(aspect: str) -> list[Any]:
        return [item for part in aspects for item in part.get(aspect, ())]

    def attributes(kind: str) -> dict[Any, dict[str, Any]]:
        declared = {name: one for part in items("attributeDeclarations") for name, one in part.get(kind, {}).items()}
        aliases = {one["a"]: name for name, one in declared.items() if "a" in one}
        found = {}
        for item in items(kind):
            own = {name: one["v"] for name, one in declared.items() if "v" in one}
            own |= {name: item[short] for name, short in (("name", "n"), ("interaction", "i")) if short in item}
            found[item.get("@id", item.get("id"))] = own | {aliases.get(n, n): v for n, v in item.get("v", {}).items()}
        for item in items(f"{kind[:-1]}Attributes"):
            for owner in item["po"] if isinstance(item["po"], list) else [item["po"]]:
                found[owner][item["n"]] = item["v"]
        return found

    edges = [
        (edge["s"], edge["t"], own) for edge, own in zip(items("edges"), attributes("edges").values(), strict=True)
    ]
    return _read(listing, "CX", {node: _name(own, node) for node, own in attributes("nodes").items()}, edges)


def _read(listing: Listing, dialect: str, names: Mapping[Any, str], edges: Iterable[Edge]) -> Layout:
    """The edges' attributes are the columns of a table."""
    listed = list(edges)
    if missing := [end for edge in listed for end in edge[:2] if end not in names]:
        raise listing.source.error(
            f"this {dialect} lacks a part: the node {missing[0]!r}.", "Export it again, or as SIF."
        )
    if len(set(names.values())) < len(names):
        listing.source.warn("some nodes have the same name, and are read as one.")
    headings = list(dict.fromkeys(name for _, _, own in listed for name in own if name not in ("source", "target")))
    _require_few(listing, headings)
    rows = [
        (None, [escaped(names[a]), escaped(names[b]), *(_text(own.get(name)) for name in headings)])
        for a, b, own in listed
    ]
    if rows and not headings:
        raise listing.source.error("its edges carry no sign.", "Give each edge a `sign` or an `interaction`.")
    header, ends = Header(0, ["source", "target", *map(str, headings)]), Ends(0, 1)
    if listing.chosen:
        source, sign, target = (header.column(wanted, listing.source) for wanted in listing.chosen)
        ends = Ends(source, target, sign)
    listing.nodes += names.values()
    if not rows:
        return Layout("graph", dialect)
    return read_rows(listing, header, rows, ends)._replace(format="graph", dialect=dialect)


def _require_few(listing: Listing, attributes: Sized) -> None:
    if len(attributes) > limits.MOST_EDGE_ATTRIBUTES:
        cause = f"its edges have more than {limits.MOST_EDGE_ATTRIBUTES} attributes."
        raise listing.source.error(cause, "Export it with fewer, or as SIF.")


def _name(attributes: Attributes, id: object) -> str:
    return one_line(str(next((attributes[name] for name in _NAMES if attributes.get(name)), id)))


def _text(value: object) -> str:
    return "" if value is None else str(value)
