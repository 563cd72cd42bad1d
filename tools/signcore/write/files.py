"""Write networks, profiles and YAML."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import TextIO

from signcore.model import SIGN_TEXT, Network, Profile, Sign, gate_name
from signcore.read.networks.gates import parts_of
from signcore.read.text.names import to_cell
from signcore.write.table import COUNT, FLAG, NAME, WORD, Row, Table, decimal

RELATION_TEXT: dict[Sign | None, str] = {1: "1", -1: "-1", None: "?"}


def write_network(network: Network, stream: TextIO) -> None:
    """Write SIF, which has no place for declared inputs. A node without edges stands alone on a line."""
    connected: set[str] = set()
    # A reader knows a gate by its name.
    nameless = (gate for gate in network.gates if not (parts_of(gate)[1:] or re.fullmatch(r"(?i)and\d+", gate)))
    names = {
        gate: gate_name(network.regulators[gate].items()) for gate in nameless if len(network.regulators[gate]) > 1
    }
    for source, target, sign in network.edges:
        connected.update((source, target))
        if names:
            source, target = names.get(source, source), names.get(target, target)
        stream.write(f"{to_cell(source)}\t{RELATION_TEXT[sign]}\t{to_cell(target)}\n")
    for node in network.nodes:
        if node not in connected:
            # The tab tells a reader that the spaces and commas before it belong to one name.
            stream.write(to_cell(node) + ("\n" if connected and node.isalnum() else "\t\n"))


def write_node_list(nodes: Iterable[str], stream: TextIO) -> None:
    stream.writelines(f"{to_cell(node)}\n" for node in sorted(nodes))


def profile_table(profile: Profile, measured: bool = False) -> Table[Profile]:
    """It has the `input` column if the profile declares any. `measured` adds the genes with no sign, and the values."""
    columns = {"node": NAME, "sign": WORD}
    if profile.inputs:
        columns["input"] = COUNT
    if measured:
        columns["value"] = decimal("")
    has_points = measured and bool(profile.volcano)
    if has_points:
        columns |= {"volcano_x": decimal(""), "volcano_y": decimal("")}
    is_faint = measured and profile.groups_hardly_differ
    if is_faint:
        columns["groups_hardly_differ"] = FLAG

    def rows(profile: Profile) -> Iterator[Row]:
        seen, limits = profile.observations(3), {"MIN": profile.at_min, "MAX": profile.at_max}
        values = dict(profile.values) if measured else {}
        for node in sorted(profile.inputs.union(seen, values, *limits.values(), profile.measured if measured else ())):
            words = [SIGN_TEXT[seen[node]]] if node in seen else []
            words += [limit for limit, nodes in limits.items() if node in nodes]
            more: Row = (1 if node in profile.inputs else None,) if profile.inputs else ()
            if measured:
                is_no_background = node in profile.weak and node not in profile.measured  # As in a cut table.
                more += (values.get(node, float("nan") if is_no_background else None),)
            if has_points:
                more += tuple(profile.volcano.get(node, (None, None)))
            if is_faint:
                more += (True,)
            for word in words or [""]:
                yield node, word or None, *more

    return Table(columns, lambda profile: [((), rows(profile))])


def write_profile(profile: Profile, stream: TextIO) -> None:
    """Write profile TSV, with the `input` column if the profile declares any input."""
    profile_table(profile).write([profile], stream)


def write_yaml(content: Mapping[str, object], stream: TextIO) -> None:
    import yaml

    dumper = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
    yaml.dump(_plain(content), stream, dumper, sort_keys=False, allow_unicode=True, width=1000)


def _plain(value: object) -> object:
    """Copy with built-in types only. A copy also keeps YAML from writing anchors for shared values."""
    if isinstance(value, Mapping):
        return {_plain(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_plain, value))
    return value.encode(errors="replace").decode() if isinstance(value, str) else value
