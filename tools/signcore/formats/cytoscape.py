"""The regions for Cytoscape: a table of node attributes to go with their SIF, and Cytoscape JSON."""

import json
from collections.abc import Iterator
from typing import TYPE_CHECKING, TextIO

from signcore.formats.names import to_cell
from signcore.formats.writers import RELATION_TEXT, SIGN_TEXT, write_table
from signcore.model import Network

if TYPE_CHECKING:
    from signcore.analyses.diagnosis import Diagnosis

NODE_COLUMNS = ("node", "sign", "role", "region", "mics", "score")


def write_node_table(diagnosis: "Diagnosis", stream: TextIO) -> None:
    write_table(NODE_COLUMNS, ((to_cell(node), *rest) for node, *rest in _nodes(diagnosis)), stream)


def write_json(diagnosis: "Diagnosis", subnetwork: Network, stream: TextIO) -> None:
    nodes = [dict(zip(("name", *NODE_COLUMNS[1:]), row, strict=True)) for row in _nodes(diagnosis)]
    ids = {node["name"]: f"n{number}" for number, node in enumerate(nodes)}
    edges = [
        {"id": f"e{number}", "source": ids[source], "target": ids[target], "interaction": RELATION_TEXT[sign]}
        for number, (source, target, sign) in enumerate(subnetwork.edges)
    ]
    elements = {
        "nodes": [{"data": {"id": ids[node["name"]], **node}} for node in nodes],
        "edges": [{"data": edge} for edge in edges],
    }
    json.dump({"data": {"name": diagnosis.profile.name}, "elements": elements}, stream, ensure_ascii=False, indent=1)
    stream.write("\n")


def _nodes(diagnosis: "Diagnosis") -> Iterator[tuple[str, str, str, int, int, float]]:
    """A regulator of several regions is listed with the first."""
    places: dict[str, tuple[str, int]] = {}
    for number, region in enumerate(diagnosis.regions, 1):
        places |= dict.fromkeys(region.members, ("member", number))
        for node in region.regulators:
            places.setdefault(node, ("regulator", number))
    counts = {one.node: (one.mics, round(one.score, 3)) for one in diagnosis.suspects if one.kind == "node"}
    for node, place in sorted(places.items()):
        yield node, SIGN_TEXT[diagnosis.profile.signs.get(node)], *place, *counts.get(node, (0, 0.0))
