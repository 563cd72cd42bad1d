"""Read back a table of MICs, or of families."""

from collections.abc import Mapping
from dataclasses import dataclass

from signcore.model import SIGN_TEXT, Family, Network, State
from signcore.read.stored import all_complete, stored_rows
from signcore.read.text.names import plain_minus
from signcore.read.text.opening import read_source
from signcore.read.text.source import Source, StrPath
from signcore.read.text.table import key

_COLUMNS = ("profile", "mic", "size", "node", "sign")
_OF_FAMILIES = ("profile", "family", "size", "node", "sign", "slot", "mics")
_REMEDY = "Pass the whole table that `signcore mics` wrote."


@dataclass(frozen=True)
class MicTable:
    """A table of MICs as read from a file."""

    source: Source
    families: dict[str, list[Family]]
    """By profile name. A table of MICs gives a family for each."""
    members: dict[str, dict[tuple[str, str], int]]
    """By profile name: each (node, sign) and the line that it first stands on."""
    complete: dict[str, bool | None]
    """By profile name. None if the table does not say."""

    def mics_for(self, name: str, network: Network, observed: Mapping[str, State]) -> list[Family]:
        """What is listed under `name`, which must fit the network and the profile's signs."""
        for (node, sign), line in self.members[name].items():
            if node not in network.regulators:
                cause = f"{node} is not in the network."
            elif plain_minus(sign) != SIGN_TEXT[observed.get(node)]:
                cause = f"the sign of {node} is not the one in profile {name}."
            else:
                continue
            raise self.source.error(cause, "Pass the network, profile and --states that gave these MICs.", line)
        return self.families[name]


def read_mic_table(path: StrPath) -> MicTable:
    """Read what `signcore mics` wrote."""
    source = read_source(path)
    are_families = "slot" in map(key, next(source.content())[1].replace(",", "\t").replace(";", "\t").split("\t"))
    listed: dict[tuple[str, str], tuple[int, str, str, dict[str, set[str]]]] = {}
    members: dict[str, dict[tuple[str, str], int]] = {}
    marks: dict[str, set[bool | None]] = {}
    rows = stored_rows(source, _OF_FAMILIES if are_families else _COLUMNS, "mics")
    for line, (name, id, size, node, sign, *more), mark in rows:
        marks.setdefault(name, set()).add(mark)
        if mark is False and not (id or size or node):  # The search was stopped before any MIC.
            continue
        if not (id and size and node):
            raise source.error("this row lacks its number, size or node.", _REMEDY, line)
        slot, count = more or (node, "1")
        listed.setdefault((name, id), (line, size, count, {}))[3].setdefault(slot, set()).add(node)
        members.setdefault(name, {}).setdefault((node, sign), line)
    families: dict[str, list[Family]] = {}
    for (name, id), (line, size, count, slots) in listed.items():
        family = Family(tuple(sorted(tuple(sorted(slot)) for slot in slots.values())))
        kind = "family" if are_families else "MIC"
        if size != str(family.size):
            raise source.error(f"{kind} {id} has size {size}, but {family.size} listed.", _REMEDY, line)
        if count != str(family.count):
            raise source.error(f"family {id} stands for {count} MICs, but {family.count} are listed.", _REMEDY, line)
        families.setdefault(name, []).append(family)
    return MicTable(source, families, members, {name: all_complete(own) for name, own in marks.items()})
