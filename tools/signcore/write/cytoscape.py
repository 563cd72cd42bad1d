"""The regions as Cytoscape JSON."""

import json
from collections.abc import Mapping

from signcore.analysis.analysis import Analysis
from signcore.model import SIGN_TEXT, Network
from signcore.write.files import RELATION_TEXT
from signcore.write.tables import region_node_rows, region_nodes


def as_json(analysis: Analysis, part: Network, positions: Mapping[str, tuple[float, float]]) -> str:
    """Cytoscape runs no layout on this format, so each node needs a position."""
    places = {node: {"x": x, "y": y} for node, (x, y) in positions.items()}
    attributes = "name", *list(region_nodes.columns)[1:]
    rows = ((node, SIGN_TEXT[sign], *rest) for node, sign, *rest in region_node_rows(analysis))
    nodes = [dict(zip(attributes, row, strict=True)) for row in rows]
    ids = {node["name"]: f"n{number}" for number, node in enumerate(nodes)}
    edges = [
        {"id": f"e{number}", "source": ids[source], "target": ids[target], "interaction": RELATION_TEXT[sign]}
        for number, (source, target, sign) in enumerate(part.edges)
    ]
    elements = {
        "nodes": [{"data": {"id": ids[node["name"]], **node}, "position": places[str(node["name"])]} for node in nodes],
        "edges": [{"data": edge} for edge in edges],
    }
    return (
        json.dumps({"data": {"name": analysis.profile.name}, "elements": elements}, ensure_ascii=False, indent=1) + "\n"
    )
