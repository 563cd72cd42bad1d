"""The examples and the case study of Gebser et al. (2011)."""

import pytest

from conftest import rows_of
from signcore import Network, Profile, check, find_mics, merge_overlapping, reduce

ENGINES = pytest.mark.parametrize("engine", ["auto", "asp"])


@ENGINES
@pytest.mark.parametrize(
    ("number", "mics"), [(1, []), (2, [("LacY",), ("cAMP-CRP",)]), (3, []), (4, [("A", "LacI", "LacY")])]
)
def test_lac(lac, engine, number, mics):
    network, profiles = lac
    assert profiles[number].inputs == {"Le", "G"}
    assert check(network, profiles[number], engine=engine).consistent == (not mics)
    assert list(find_mics(network, profiles[number], engine=engine)) == mics


@ENGINES
def test_five_node_figure(engine):
    activating, inhibiting = ["AB", "BA", "DE", "BC", "DB", "DC"], ["AD", "AE", "CE"]
    network = Network.from_edges([(*pair, 1) for pair in activating] + [(*pair, -1) for pair in inhibiting])
    profile = Profile("figure", {"B": 1, "D": 1})
    assert list(find_mics(network, profile, engine=engine)) == [("A", "D")]
    assert set(reduce(network, profile).freed) == {"B", "C", "E"}


@ENGINES
def test_ume6_has_six_mics_in_one_region(ume6, engine):
    mics = list(find_mics(*ume6, engine=engine))
    (region,) = merge_overlapping(mics, ume6[0])
    assert len(mics) == len(region.mics) == 6
    assert {*region.members, *region.regulators} == set(ume6[0].nodes)


@ENGINES
@pytest.mark.parametrize("reduced", [False, True])
def test_yeast_has_the_19_mics(yeast, shared, engine, reduced):
    network, profile = yeast
    if reduced:
        reduction = reduce(network, profile)
        network, profile = reduction.network, reduction.profile
        assert len(network.nodes) < 100
    expected = {frozenset(row["members"].split()) for row in rows_of((shared / "expected/yeast.tsv").read_text())}
    result = find_mics(network, profile, engine=engine)
    assert result.complete
    assert result.count == len(expected) == 19
    assert set(map(frozenset, result)) == expected


@ENGINES
def test_yeast_gains_the_autorepressor_with_stricter_guessing(yeast, engine):
    strict = list(find_mics(*yeast, guess_inputs="no-regulator", engine=engine))
    assert len(strict) == 20
    assert set(strict) - set(find_mics(*yeast)) == {("YLR176C",)}


@pytest.mark.parametrize(("overlap", "sizes"), [("context", [7, 6, 2, 1, 1, 1, 1]), ("members", [7, 3, 2] + [1] * 7)])
def test_yeast_regions(yeast, overlap, sizes):
    assert [len(region.mics) for region in merge_overlapping(find_mics(*yeast), yeast[0], overlap)] == sizes
