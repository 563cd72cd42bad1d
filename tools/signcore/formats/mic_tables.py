"""The tables of MICs and of families."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache

from signcore.formats.names import to_cell
from signcore.formats.relations import plain_minus
from signcore.formats.source import Source, StrPath, read_source
from signcore.formats.stored import stored_rows
from signcore.formats.writers import SIGN_TEXT
from signcore.model import Family, Mic, Network, Profile

MIC_COLUMNS = ("profile", "mic", "size", "node", "sign")
FAMILY_COLUMNS = ("profile", "family", "size", "mics", "slot", "node", "sign")
_REMEDY = "Pass the whole table that `signcore mics` wrote."


def mic_lines(mics: Iterable[Mic], profile: Profile) -> Iterator[str]:
    """One row per member, joined MIC by MIC since there may be millions. MICs are numbered within a profile."""
    name, ending = to_cell(profile.name), cache(_row_ending(profile))
    for number, mic in enumerate(mics, 1):
        start = f"{name}\t{number}\t{len(mic)}\t"
        yield start + start.join(map(ending, mic))


def family_lines(families: Iterable[Family], profile: Profile) -> Iterator[str]:
    """One row per node of each slot."""
    name, endings = to_cell(profile.name), cache(lambda slot: list(map(_row_ending(profile), slot)))
    for number, family in enumerate(families, 1):
        head = f"{name}\t{number}\t{family.size}\t{family.count}\t"
        for position, slot in enumerate(family.slots, 1):
            start = f"{head}{position}\t"
            yield start + start.join(endings(slot))


def _row_ending(profile: Profile) -> Callable[[str], str]:
    return lambda node: f"{to_cell(node)}\t{SIGN_TEXT[profile.signs.get(node)]}\n"


@dataclass(frozen=True)
class MicTable:
    """A table of MICs as read from a file."""

    source: Source
    mics: dict[str, list[Mic]]
    """By profile name."""
    members: dict[str, dict[tuple[str, str], int]]
    """By profile name: each (node, sign) and the line that it first stands on."""

    def mics_for(self, name: str, network: Network, profile: Profile) -> list[Mic]:
        """The MICs listed under `name`, which must fit the network and the profile's signs."""
        for (node, sign), line in self.members[name].items():
            if node not in network.regulators:
                cause = f"{node} is not in the network."
            elif plain_minus(sign) != SIGN_TEXT[profile.signs.get(node)]:
                cause = f"the sign of {node} is not the one in profile {profile.name}."
            else:
                continue
            raise self.source.error(cause, "Pass the network and profile that gave these MICs.", line)
        return self.mics[name]


def read_mic_table(path: StrPath) -> MicTable:
    """Read what `signcore mics` wrote."""
    source = read_source(path)
    listed: dict[tuple[str, str], tuple[int, str, set[str]]] = {}
    members: dict[str, dict[tuple[str, str], int]] = {}
    for number, (name, mic, size, node, sign) in stored_rows(source, MIC_COLUMNS, "mics"):
        if not (mic and size and node):
            raise source.error("this row lacks its mic, size or node.", _REMEDY, number)
        listed.setdefault((name, mic), (number, size, set()))[2].add(node)
        members.setdefault(name, {}).setdefault((node, sign), number)
    mics: dict[str, list[Mic]] = {}
    for (name, mic), (number, size, nodes) in listed.items():
        if size != str(len(nodes)):
            raise source.error(f"MIC {mic} has size {size}, but {len(nodes)} listed.", _REMEDY, number)
        mics.setdefault(name, []).append(tuple(sorted(nodes)))
    return MicTable(source, mics, members)
