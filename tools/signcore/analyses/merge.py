"""Join overlapping MICs into regions."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

from signcore.errors import require_choice
from signcore.model import Mic, Network, sorted_mics
from signcore.solve.components import connected

Overlap: TypeAlias = Literal["context", "members"]


@dataclass(frozen=True)
class Region:
    """MICs that overlap, directly or through one another."""

    mics: tuple[Mic, ...]
    members: tuple[str, ...]
    regulators: tuple[str, ...]
    """The members' regulators that are not members themselves."""


def merge_overlapping(mics: Iterable[Mic], network: Network, overlap: Overlap = "context") -> list[Region]:
    """Join MICs that share a node into regions, those with most MICs first.

    With `context` the shared node may be a member or a regulator; with `members` it is a member of both.
    """
    require_choice("overlap", overlap, get_args(Overlap))
    ordered = sorted_mics(mics)
    links = list(ordered)
    if overlap == "context":
        links += [(node, *network.regulators[node]) for node in set().union(*ordered)]
    regions = [
        _region([ordered[index] for index in part if index < len(ordered)], network) for part in connected(links)
    ]
    return sorted(regions, key=lambda region: (-len(region.mics), region.members))


def _region(mics: list[Mic], network: Network) -> Region:
    members = set[str]().union(*mics)
    regulators = {edge.source for edge in network.edges_into(members)} - members
    return Region(tuple(mics), tuple(sorted(members)), tuple(sorted(regulators)))


def subnetwork(regions: Iterable[Region], network: Network) -> Network:
    """The regions' members, their regulators, and the edges into the members."""
    members = [node for region in regions for node in region.members]
    return Network.from_edges(network.edges_into(members), nodes=members)
