"""Check that a profile speaks of the network's nodes. If it does not, "consistent" means nothing."""

from collections import Counter
from collections.abc import Collection
from dataclasses import replace
from functools import lru_cache

from signcore.errors import InputError
from signcore.found import Match, Naming
from signcore.model import Network, Profile, Sign, States, observed_in_network, per_network, renamed
from signcore.notes import NO_OBSERVATION, NO_SIGN, NONE_PASSED, OTHER_THRESHOLDS, Notes, counted, sample
from signcore.signs.naming import PROBES, SYMBOLS, kind_of, map_for, named_apart

_FEW = 0.05


def match_profile(
    profile: Profile, network: Network, *, ignore_case: bool = False, states: States = 2, notes: Notes | None = None
) -> Profile:
    """Return the profile in the network's spelling. Raise InputError if it has signs, but no gene is a node."""
    notes = notes or Notes()
    profile, unclear = _respelled(profile, network, notes) if ignore_case else (profile, None)
    seen = profile.observations(states)
    observed, matched = len(seen), observed_in_network(network, profile, states)
    notes.add(Match(observed, matched, unclear))
    if not observed and not any(warning.endswith(NONE_PASSED) for warning in notes.warnings):
        notes.warnings.append(f"{profile.name}: {NO_SIGN if profile.values else NO_OBSERVATION}")
    # Whether the names fit is better told from all measured genes than from the few that may have passed.
    known = profile.measured if profile.measured.issuperset(seen) else profile.measured.union(seen)
    is_renamed = (notes.of(Naming) or Naming()).names_renamed is not None
    if not is_renamed and (apart := named_apart(known, network.regulators)):
        pairs = sample(f"{gene} is {node}" for gene, node in apart.items())
        notes.warnings.append(
            f"{profile.name}: genes are lost because the network has older or newer symbols for them ({pairs}). "
            + _remedy(known, network)
        )
    if matched and matched >= observed / 2:
        return profile
    fitting = _count_shared(frozenset(known), _nodes(network))
    kind = "measured" if len(known) > observed else "observed"
    if observed and not fitting:
        genes = f"the one {kind} gene is not" if len(known) == 1 else f"none of the {len(known):,} {kind} genes is"
        samples = f"profile: {sample(seen)}    network: {sample(network.regulators)}"
        raise InputError(f"{genes} in the network.\n  {samples}", _likely_cause(known, network, fitting, is_renamed))
    could_double = 2 * fitting < min(len(known), len(network.regulators) + 1)
    if fitting < _FEW * len(known) or (could_double and _are_spelt_apart(known, network, fitting)):
        cause = _likely_cause(known, network, fitting, is_renamed) if fitting < len(network.regulators) / 2 else ""
        notes.warnings.append(
            f"{profile.name}: only {fitting:,} of {len(known):,} {kind} genes are in the network. {cause}".strip()
        )
    elif matched < _FEW * observed:
        notes.warnings.append(
            f"{profile.name}: {counted(observed, 'gene')} passed, and {matched or 'none'} of them in the network, "
            f"though {fitting:,} measured genes are. {OTHER_THRESHOLDS}"
        )
    return profile


@lru_cache(1)  # The comparisons of a table often measure the same genes.
def _count_shared(genes: frozenset[str], nodes: frozenset[str]) -> int:
    return len(genes & nodes)


@per_network
def _nodes(network: Network) -> frozenset[str]:
    return frozenset(network.regulators)


def _respelled(profile: Profile, network: Network, notes: Notes) -> tuple[Profile, int]:
    """An exact match wins. A name that fits several nodes, or a node that gets both signs, stays out and is counted."""
    spelling = _spellings(network)

    def respell(name: str) -> str:
        return name if name in network.regulators else spelling.get(name.casefold()) or name

    given: dict[str, set[Sign]] = {}
    for name, sign in profile.signs.items():
        given.setdefault(respell(name), set()).add(sign)
    signs = {node: min(own) for node, own in given.items() if len(own) == 1}
    unclear = [name for name in signs if name not in network.regulators and name.casefold() in spelling]
    unclear += sorted(given.keys() - signs.keys())
    if unclear:
        notes.warnings.append(
            f"{profile.name}: left out {counted(len(unclear), 'name')} that letter case alone tells apart "
            f"({sample(unclear)})."
        )
    if not isinstance(profile.values, dict):  # Only tables bring numpy in.
        from signcore.signs.values import GeneValues

        if isinstance(profile.values, GeneValues) and len(profile.measured) == len(profile.values):
            values = profile.values.respelled(respell)
            rest = renamed(replace(profile, measured=frozenset(), values={}), lambda name: [respell(name)], signs)
            return replace(rest, measured=values.measured, values=values), len(unclear)
    return renamed(profile, lambda name: [respell(name)], signs), len(unclear)


def _are_spelt_apart(known: Collection[str], network: Network, fitting: int) -> bool:
    return _caseless(known, network) > 2 * fitting or kind_of(known) != _kind_of_nodes(network)


@per_network
def _kind_of_nodes(network: Network) -> str:
    return kind_of(network.regulators)


def _caseless(seen: Collection[str], network: Network) -> int:
    return sum(map(_spellings(network).__contains__, map(str.casefold, seen)))


@per_network
def _spellings(network: Network) -> dict[str, str | None]:
    """The node for each name without its letter case. None where there are several."""
    folded = Counter(map(str.casefold, network.regulators))
    return {node.casefold(): node if folded[node.casefold()] == 1 else None for node in network.regulators}


def _likely_cause(seen: Collection[str], network: Network, matched: int, is_renamed: bool) -> str:
    if (caseless := _caseless(seen, network)) > 2 * matched:
        return f"{caseless:,} match when letter case is ignored: pass --ignore-case, or check the species."
    own, theirs = kind_of(seen), _kind_of_nodes(network)
    if own == theirs:
        check = "Check that both are of the same species and use the same kind of names."
        return check if is_renamed or own == PROBES else f"{check} {_remedy(seen, network)}"
    kinds = f"The profile has {own} and the network {theirs}"
    if PROBES in (own, theirs):
        tools = "`signcore network`" if own == SYMBOLS else "`signcore run` or `signcore profile`"
        return f"{kinds}: give {tools} the platform's annotation as --id-map, as in get:GPL570."
    if is_renamed:
        return f"{kinds}, though there is a table of genes. Check that all three are of one species."
    probes = " Numbers of probes need their platform's annotation instead." if own == "numeric ids" else ""
    return f"{kinds}. {_remedy(seen, network)}{probes}"


def _remedy(seen: Collection[str], network: Network) -> str:
    flag = map_for(seen, network.regulators)
    return f"For the network's names, add {flag} to `signcore run` or `signcore profile --network`."
