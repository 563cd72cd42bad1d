import math
import random
from dataclasses import replace
from itertools import chain, islice

import pytest
from hypothesis import given, settings, strategies as st

from oracle import all_mics, cases, constrained, explained, hard_case, random_case
from signcore import Family, InputError, Network, Profile, check, find_mics, reduce
from signcore.exact import families
from signcore.solve.asp import facts, first_answer, ground, model_options
from signcore.solve.case import Case
from signcore.solve.deadline import Deadline
from signcore.solve.mics import search


def is_consistent(network, profile, members):
    """Asks the paper's program, which shares no code with the default search."""
    only_these = replace(profile, inputs=frozenset(network.nodes) - set(members))
    return check(network, only_these, guess_inputs="none", engine="asp").consistent


@settings(max_examples=600)
@given(cases(11))
def test_default_engine_agrees_with_the_definition(case):
    network, profile, guess = case
    result = find_mics(network, profile, guess_inputs=guess)
    assert list(result) == all_mics(*case)
    assert result.complete


@given(cases(), st.sampled_from(["static", "dynamic"]))
def test_asp_engine_agrees_with_the_definition(case, connectivity):
    network, profile, guess = case
    result = find_mics(network, profile, guess_inputs=guess, engine="asp", connectivity=connectivity, time_limit=0)
    assert list(result) == all_mics(*case)
    assert result.complete
    assert result.families == find_mics(network, profile, guess_inputs=guess).families


@given(cases(), st.sampled_from(["auto", "asp"]))
def test_verdict_and_witness(case, engine):
    network, profile, guess = case
    verdict = check(network, profile, guess_inputs=guess, engine=engine)
    assert verdict.consistent == (not all_mics(*case))
    if verdict.consistent:
        assert list(verdict.witness) == list(network.nodes)
        assert profile.signs.items() <= verdict.witness.items()
        assert all(explained(node, network, verdict.witness) for node in constrained(*case))


@settings(max_examples=400)
@given(cases(11), st.integers(1, 5), st.sampled_from(["auto", "auto", "size by size", "asp"]))
def test_max_size_gives_exactly_the_small_mics(case, max_size, engine):
    network, profile, guess = case
    expected = all_mics(*case)
    with pytest.MonkeyPatch.context() as patch:
        if engine == "size by size":
            engine = "auto"
            patch.setattr(search, "_QUICK_WORK", 0)
        result = find_mics(network, profile, guess_inputs=guess, max_size=max_size, engine=engine, time_limit=0)
    assert list(result) == [mic for mic in expected if len(mic) <= max_size]
    assert result.complete_up_to_size == max_size
    assert list(result) == expected or result.stopped_by == "max-size"


@given(cases(11))
def test_families_partition_the_mics(case):
    network, profile, guess = case
    result = find_mics(network, profile, guess_inputs=guess)
    assert sorted(chain.from_iterable(result.families)) == sorted(all_mics(*case))
    assert result.count == len(all_mics(*case))


@given(cases(10), st.sampled_from(["auto", "asp"]))
def test_mode_one_gives_the_first_mic(case, engine):
    network, profile, guess = case
    result, expected = find_mics(network, profile, guess_inputs=guess, mode="one", engine=engine), all_mics(*case)
    assert list(result) == expected[:1]
    assert not result.complete or len(expected) <= 1
    assert all(len(mic) > result.complete_up_to_size for mic in expected[1:])


@given(cases(10), st.sampled_from(["auto", "asp"]))
def test_approximate_mics_are_disjoint_and_leave_no_conflict(case, engine):
    network, profile, guess = case
    result = find_mics(network, profile, guess_inputs=guess, mode="approximate", engine=engine, time_limit=0)
    members, expected = list(chain.from_iterable(result)), all_mics(*case)
    assert set(result) <= set(expected)
    assert len(members) == len(set(members))
    assert all(set(mic) & set(members) for mic in expected)
    assert not result.complete or list(result) == expected
    assert {mic for mic in expected if len(mic) <= result.complete_up_to_size} <= set(result)


@settings(max_examples=300)
@given(cases(10))
def test_reduce_changes_no_mic(case):
    network, profile, guess = case
    smaller = reduce(network, profile, guess_inputs=guess)
    assert all_mics(smaller.network, smaller.profile, guess) == all_mics(*case)


@given(cases(10))
def test_reduce_frees_what_the_asp_program_frees(case):
    network, profile, guess = case
    stated = Case(network, profile, guess)
    answer = first_answer(ground(["inputs", "reduction"], facts(stated), model_options(stated)))
    freed = {(atom.arguments[0].string, atom.arguments[1].number) for atom in answer if atom.name == "freed"}
    ours = reduce(network, profile, guess_inputs=guess).freed
    assert set(ours) == {node for node, _ in freed} & set(constrained(*case))
    assert set(ours.items()) <= freed


@pytest.mark.parametrize("seed", range(8))
def test_mics_of_larger_cases_are_inconsistent_and_minimal(seed):
    rng = random.Random(seed)
    network, profile = random_case(rng, 150, most_regulators=2, observed=0.3)
    mics = list(find_mics(network, profile, max_size=12))
    assert max(map(len, mics)) > 2
    for mic in mics[-4:]:
        assert not is_consistent(network, profile, mic)
        assert all(is_consistent(network, profile, set(mic) - {member}) for member in mic)


@pytest.mark.parametrize("seed", range(25))
def test_engines_agree_beyond_the_reach_of_brute_force(seed):
    network, profile = random_case(random.Random(seed), 35, observed=0.4)
    assert list(find_mics(network, profile)) == list(find_mics(network, profile, engine="asp", time_limit=0))


@pytest.mark.parametrize("seed", range(30))
def test_dense_conflicts_agree_with_the_definition(seed):
    """Few hidden regulators under many observed targets give large, overlapping MICs."""
    rng = random.Random(seed)
    edges = [(s, f"t{n}", rng.choice((1, -1))) for n in range(13) for s in rng.sample("abcd", rng.choice((2, 2, 3)))]
    network, profile = Network.from_edges(edges), Profile("dense", {target: 1 for _, target, _ in edges})
    assert list(find_mics(network, profile)) == all_mics(network, profile)


def test_time_limit_keeps_exactly_the_finished_sizes():
    stopped = find_mics(*hard_case(), time_limit=1)
    assert (stopped.complete, stopped.stopped_by) == (False, "time-limit")
    if stopped.families[-1].size <= stopped.complete_up_to_size:
        assert stopped.families == find_mics(*hard_case(), max_size=stopped.complete_up_to_size).families
    else:
        assert stopped.count == 1


@pytest.mark.parametrize("engine", ["auto", "asp"])
@pytest.mark.parametrize("mode", ["all", "one", "approximate"])
def test_a_search_with_no_time_still_gives_one_true_mic(engine, mode):
    network, profile = hard_case(20)
    result = find_mics(network, profile, time_limit=1e-9, engine=engine, mode=mode)
    (mic,) = result
    assert result.stopped_by == "time-limit"
    assert result.complete_up_to_size < len(mic)
    assert not is_consistent(network, profile, mic)
    assert all(is_consistent(network, profile, set(mic) - {member}) for member in mic)


def test_row_cap_stops_at_a_whole_size():
    capped = find_mics(*hard_case(20), max_rows=3000)
    size = capped.complete_up_to_size
    assert capped.stopped_by == "max-rows"
    assert capped.families == find_mics(*hard_case(20), max_size=size).families
    assert sum(map(len, capped)) <= 3000 < sum(map(len, find_mics(*hard_case(20), max_size=size + 1)))


def test_jobs_change_nothing(monkeypatch):
    monkeypatch.setattr(search, "_WORK_WORTH_SHARING", 0)
    alone = find_mics(*hard_case(20), max_size=6)
    assert alone.count > 100
    assert find_mics(*hard_case(20), max_size=6, jobs=2) == alone


def test_an_astronomical_family_is_counted_and_streamed():
    links = [(f"h{n}", f"h{n + 1}") for n in range(9)]
    edges = [(a, f"t{a}_{copy:02}", -1) for a, _ in links for copy in range(40)]
    edges += [(b, f"t{a}_{copy:02}", 1) for a, b in links for copy in range(40)] + [("h0", "a", 1), ("h9", "z", -1)]
    result = find_mics(Network.from_edges(edges), Profile("chain", {target: 1 for _, target, _ in edges}))
    assert (len(result.families), result.count, result.complete) == (1, 40**9, True)
    first = list(islice(result, 2000))
    assert first == sorted(set(first))
    assert first[0] == ("a", *(f"th{n}_00" for n in range(9)), "z")


@given(st.randoms(use_true_random=False))
def test_streamed_expansion_is_in_order(rng):
    names = rng.sample("abcdefghijklmnop", 16)
    slots = [tuple(sorted(names[start : start + 2])) for start in range(0, 16, 2)]
    some = {Family(tuple(sorted(rng.sample(slots, rng.randint(1, 4))))) for _ in range(5)}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(families, "_MOST_SORTED_AT_ONCE", 2)
        assert list(families.expand(some)) == sorted(chain.from_iterable(some), key=lambda mic: (len(mic), mic))


@pytest.mark.parametrize(
    "setting", [{"mode": "al"}, {"engine": "sat"}, {"max_size": 0}, {"time_limit": math.nan}, {"guess_inputs": "x"}]
)
def test_a_wrong_setting_is_refused(ume6, setting):
    with pytest.raises(InputError, match=next(iter(setting))):
        find_mics(*ume6, **setting)


@given(cases(14))
def test_the_fallback_is_a_true_mic(case):
    network, profile, guess = case
    mic = Case(*case).problem.any_mic(Deadline())
    assert mic in (list(find_mics(network, profile, guess_inputs=guess)) or [None])


@pytest.mark.parametrize("seed", range(20))
def test_the_fallback_is_minimal_in_dense_conflicts(seed):
    rng = random.Random(seed)
    edges = [(s, f"t{n}", rng.choice((1, -1))) for n in range(70) for s in rng.sample("abcdefg", 3)]
    network, profile = Network.from_edges(edges), Profile("dense", {target: 1 for _, target, _ in edges})
    (mic,) = find_mics(network, profile, time_limit=1e-9)
    assert not is_consistent(network, profile, mic)
    assert all(is_consistent(network, profile, set(mic) - {member}) for member in mic)


def test_a_family_of_very_long_mics_is_spelt_out(monkeypatch):
    monkeypatch.setattr(families, "_MOST_SORTED_AT_ONCE", 2)
    path = [f"g{number:04}" for number in range(1100)]
    family = Family((*((node,) for node in path), ("x1", "x2", "x3")))
    assert list(families.expand([family])) == [(*path, last) for last in ("x1", "x2", "x3")]


def test_the_row_cap_holds_for_approximate_mics(ume6):
    result = find_mics(*ume6, mode="approximate", max_rows=2)
    assert (list(result), result.stopped_by, result.complete_up_to_size) == ([("hsf1",), ("ino2",)], "max-rows", 0)
