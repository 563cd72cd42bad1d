"""Regulators that score only through the targets of a better one."""

import random
from dataclasses import replace

import pytest

from signcore.evidence.regulators import rank_regulators
from signcore.model import Network, Profile


def made_up(regulons, moved, kind):
    """Other regulators, drawn at random, keep the genes from being one module."""
    rng, genes = random.Random(0), [f"g{number}" for number in range(4000)]
    edges = [(f"other{number}", gene, 1) for gene in genes for number in rng.sample(range(300), rng.randint(2, 8))]
    edges += [(name, genes[number], sign) for name, (own, sign) in regulons.items() for number in own]
    signs = {genes[number]: 1 for number in moved}
    values = {gene: rng.gauss(0, 1) + 6 * (gene in signs) for gene in genes} if kind == "values" else {}
    return Network.from_edges(edges), Profile("made up", signs, measured=frozenset(genes), values=values)


@pytest.mark.parametrize("kind", ["values", "signs"])
@pytest.mark.parametrize("sign", [1, -1])
def test_an_echo_is_marked_and_a_second_cause_is_not(kind, sign):
    regulons = {"cause": (range(60), 1), "echo": (range(25, 62), sign), "second": (range(55, 85), 1)}
    ranking = rank_regulators(*made_up(regulons, range(85), kind))
    assert ranking.used == kind
    assert [one.name for one in ranking.supported] == ["cause", "echo", "second"]
    assert ranking.echo_of == {"echo": "cause"}
    cause, echo, second = ranking.supported
    assert ranking.causes == ((cause, (echo,)), (second, ()))


def test_an_echo_has_no_echoes():
    regulons = {"cause": (range(80), 1), "echo": (range(40, 95), 1), "beyond": (range(80, 95), 1)}
    ranking = rank_regulators(*made_up(regulons, range(95), "signs"))
    assert [one.name for one in ranking.supported] == ["cause", "echo", "beyond"]
    assert ranking.echo_of == {"echo": "cause"}


def test_none_is_singled_out_where_the_groups_hardly_differ():
    network, profile = made_up({"cause": (range(60), 1)}, range(60), "signs")
    usual, quiet = (rank_regulators(network, replace(profile, groups_hardly_differ=flag)) for flag in (False, True))
    assert usual.singled_out.name == "cause"
    assert quiet.groups_hardly_differ
    assert quiet.singled_out is None
    assert quiet.regulators == usual.regulators
