"""KEGG pathways in KGML. The parser underneath never fetches the DTD."""

import warnings
from functools import cache
from typing import Any

from Bio.KEGG.KGML.KGML_parser import KGMLParser

from signcore.read.networks.documents import xml_root
from signcore.read.networks.listing import Layout, Listing
from signcore.read.networks.relations import KEGG_SUBTYPES, Meaning, NoSign, joined
from signcore.read.text.source import Source


def read_kgml(listing: Listing) -> Layout:
    """A box of several genes, or a group of boxes, stands for each of its genes."""
    listing.relations.own = KEGG_SUBTYPES
    pathway = _parse(listing.source)
    for entry in pathway.entries.values():
        label = entry.graphics[0].name if entry.type == "gene" and entry.graphics else None
        symbol = (label or "").split(",")[0].removesuffix("...").strip()
        if symbol and entry.name.split():  # KGML names only the first gene of a box.
            listing.labels.setdefault(entry.name.split()[0], symbol)
    genes = cache(lambda id: _genes(id, pathway, listing.source))
    for relation in sorted(pathway.relations, key=lambda relation: (relation._entry1, relation._entry2)):
        try:
            sources, targets = genes(relation._entry1), genes(relation._entry2)
        except KeyError:
            cause = f"the relation from {relation._entry1} to {relation._entry2} names a missing entry."
            raise listing.source.error(cause, "Fetch the pathway again.") from None
        if sources and targets and (meaning := _meaning(relation, listing)) is not NoSign.NO_REGULATION:
            listing.add_pairs(sources, targets, meaning)
        else:
            listing.dropped += 1
    return Layout("kgml", "KGML")


def _parse(source: Source) -> Any:
    root = xml_root(source)
    try:
        with warnings.catch_warnings(action="ignore"):
            return KGMLParser(root).parse()  # type: ignore[no-untyped-call]
    except (ValueError, KeyError, AttributeError, TypeError, AssertionError) as error:
        cause = f"this XML is not one KGML pathway ({error})."
        raise source.error(cause, "Pass KEGG's KGML, or export the network as SIF.") from None


def _genes(id: int, pathway: Any, source: Source) -> list[str]:
    """Groups may hold groups. Each entry is visited once."""
    names: set[str] = set()
    seen, level, depth = {id}, {id}, 0
    while level:
        depth += 1
        source.require_shallow(depth)
        entries = [pathway.entries[one] for one in level]
        names.update(name for one in entries if one.type not in ("group", "map", "brite") for name in one.name.split())
        level = {part.id for one in entries if one.type == "group" for part in one.components} - seen
        seen |= level
    return sorted(name for name in names if not name.endswith(":"))  # Old files have a few blank ids.


def _meaning(relation: Any, listing: Listing) -> Meaning:
    """An ECrel joins the enzymes of successive reactions, and is a regulation only if it states a sign."""
    if relation.type == "maplink":
        return NoSign.NO_REGULATION
    meaning = joined(listing.relations.meaning(name or "", None) for name, _ in relation.subtypes)
    if relation.type == "ECrel" and meaning is NoSign.UNSTATED:
        return NoSign.NO_REGULATION
    return meaning
