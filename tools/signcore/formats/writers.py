"""Write tables, networks and profiles in signcore's own formats."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TextIO

from signcore.formats.names import to_cell
from signcore.model import Network, Profile, Sign

SIGN_TEXT: dict[Sign | None, str] = {1: "+", -1: "-", None: ""}
RELATION_TEXT: dict[Sign | None, str] = {1: "1", -1: "-1", None: "?"}


def write_table(header: Sequence[str], rows: Iterable[Sequence[object]], stream: TextIO) -> None:
    """Write TSV. Names in the rows must have been through `to_cell`."""
    stream.write("\t".join(header) + "\n")
    stream.writelines("\t".join(map(str, row)) + "\n" for row in rows)


def write_network(network: Network, stream: TextIO) -> None:
    """Write SIF, which has no place for declared inputs. A node without edges stands alone on a line."""
    connected: set[str] = set()
    for source, target, sign in network.edges:
        connected.update((source, target))
        stream.write(f"{to_cell(source)}\t{RELATION_TEXT[sign]}\t{to_cell(target)}\n")
    for node in network.nodes:
        if node not in connected:
            # The tab tells a reader that the spaces and commas before it belong to one name.
            stream.write(to_cell(node) + ("\n" if connected and node.isalnum() else "\t\n"))


def write_profile(profile: Profile, stream: TextIO) -> None:
    """Write profile TSV, with the `input` column if the profile declares any input."""
    width = 3 if profile.inputs else 2
    rows = (
        (to_cell(node), SIGN_TEXT[profile.signs.get(node)], "1" if node in profile.inputs else "")[:width]
        for node in sorted(profile.inputs.union(profile.signs))
    )
    write_table(("node", "sign", "input")[:width], rows, stream)


def write_yaml(content: Mapping[str, object], stream: TextIO) -> None:
    import yaml

    yaml.safe_dump(_plain(content), stream, sort_keys=False, allow_unicode=True, width=1000)


def _plain(value: object) -> object:
    """Copy with built-in types only. A copy also keeps YAML from writing anchors for shared values."""
    if isinstance(value, Mapping):
        return {_plain(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_plain, value))
    return value.encode(errors="replace").decode() if isinstance(value, str) else value
