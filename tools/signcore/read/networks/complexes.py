"""Nodes that stand for several proteins. No expression data name them, so they are never observed."""

import re
from collections.abc import Collection, Container, Mapping
from dataclasses import replace
from itertools import product

from signcore.model import Network
from signcore.read.networks.listing import Listing
from signcore.read.networks.references import joined

# CollecTRI's two. The names are those of single genes elsewhere, so they count only beside their parts.
_NAMED = {
    "AP1": ("FOS", "FOSB", "FOSL1", "FOSL2", "JUN", "JUNB", "JUND"),
    "NFKB": ("NFKB1", "NFKB2", "REL", "RELA", "RELB"),
}
_JOINED = re.compile(r"(?:COMPLEX:)?((?:[A-Z][A-Za-z\d-]*[_/])+[A-Z][A-Za-z\d-]*)")


def complexes_in(network: Network, listing: Listing) -> dict[str, tuple[str, ...]]:
    """With their parts, or with none where the name does not tell."""
    nodes = network.regulators
    found: dict[str, tuple[str, ...]] = dict.fromkeys(listing.complexes & nodes.keys(), ())
    found |= joined_names(nodes, listing.complexes)
    for name, parts in _NAMED.items():
        for spelt in (str, str.capitalize):
            if spelt(name) in nodes and any(spelt(part) in nodes for part in parts):
                found[spelt(name)] = tuple(map(spelt, parts))
    return found


def joined_names(nodes: Collection[str], declared: Container[str]) -> dict[str, tuple[str, ...]]:
    """Names such as FOS_JUN, with their parts. Unless it is declared a complex, most of those must be nodes."""
    found = {}
    for name in [name for name in nodes if "_" in name or "/" in name]:
        if match := _JOINED.fullmatch(name):
            parts = tuple(re.split("[_/]", match[1]))
            if name in declared or 2 * sum(part in nodes for part in parts) > len(parts):
                found[name] = parts
    return found


def with_parts_renamed(name: str, new: Mapping[str, str]) -> str:
    return re.sub("[^_/:]+", lambda part: new.get(part[0], part[0]), name)


def expanded(network: Network, complexes: dict[str, tuple[str, ...]]) -> Network:
    """Give each part the edges of its complex. A part's own edge wins, and those that assemble a complex go."""

    def parts(node: str) -> tuple[str, ...]:
        return complexes.get(node) or (node,)

    edges, cited = [], []
    for source, target, sign in network.edges:
        if not (complexes.get(source) or complexes.get(target)):
            pairs = [(source, target)]
        elif source in parts(target):
            continue
        else:
            pairs = [(a, b) for a, b in product(parts(source), parts(target)) if a not in network.regulators.get(b, ())]
        edges += [(a, b, sign) for a, b in pairs]
        if network.references:
            cited += [(a, b, network.references.get((source, target), "").split(";")) for a, b in pairs]
    nodes, inputs = ([part for node in own for part in parts(node)] for own in (network.nodes, network.inputs))
    return replace(Network.from_edges(edges, nodes=nodes, inputs=inputs, gates=network.gates), references=joined(cited))
