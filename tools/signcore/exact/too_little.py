"""Does "consistent" say anything? Not if the observations hardly touch the network, or could not have failed."""

from dataclasses import replace

from signcore.model import NO_PROFILE, observed_in_network
from signcore.notes import counted
from signcore.solve.case import Case
from signcore.solve.clauses.any_signs import holds_whatever_is_observed
from signcore.solve.clauses.groups import constraints

_FEW_GENES = 5
_SMALL_SHARE = 0.05


def too_little_to_tell(case: Case) -> str | None:
    """For a consistent case, the reason why that verdict means little, if there is one."""
    observed, nodes = len(case.observations), len(case.network.regulators)
    matched = observed_in_network(case.network, case.profile, case.states)
    if not matched:
        return "no gene of the network is observed"
    if _are_hardly_any(matched, observed, nodes):
        return f"the observations fall on just {matched:,} of the network's {counted(nodes, 'node')}"
    if cannot_conflict(case):
        return f"no signs of the {counted(matched, 'observed gene')} in the network could have given a conflict"
    return None


def _are_hardly_any(matched: int, observed: int, nodes: int) -> bool:
    """A small share of the profile is not enough: a whole transcriptome may cover a small network well."""
    few_of_the_profile, few_of_the_network = matched < _SMALL_SHARE * observed, matched < _SMALL_SHARE * nodes
    if matched < _FEW_GENES:
        return few_of_the_network or (few_of_the_profile and matched < nodes / 2)
    return few_of_the_profile and few_of_the_network


def cannot_conflict(case: Case) -> bool:
    """Is it proved that the observed nodes are consistent, whatever they did?"""
    if _plainly_could_conflict(case):
        return False
    nodes = case.observations.keys() & case.network.regulators.keys()
    if case.is_classic:
        groups, variables = constraints(case.network, NO_PROFILE, case.inputs)
        return holds_whatever_is_observed(groups, {variables[node] for node in nodes}, ())
    encoder = replace(case, profile=replace(case.profile, signs={}, weak={})).encoder
    own, exclusions = encoder.variables(nodes)
    return holds_whatever_is_observed(encoder.groups(whole=True), own, exclusions)


def _plainly_could_conflict(case: Case) -> bool:
    """A shortcut: a node has only observed regulators, or two have the same one and no other."""
    observed, profile, sole_regulators = case.observations, case.profile, set()
    if case.states == 3 and (profile.at_min or profile.at_max):
        return False
    for node in observed.keys() - case.inputs:
        incoming = case.network.regulators.get(node)
        if incoming is None or node in incoming or None in incoming.values():
            continue
        if incoming.keys() <= observed.keys():
            return True
        if len(incoming) == 1:
            (source,) = incoming
            if source in sole_regulators:
                return True
            sole_regulators.add(source)
    return False
