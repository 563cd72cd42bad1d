"""Every search ends at its limit and on SIGTERM, wherever it runs, and keeps just what it has proved."""

import multiprocessing
import os
import random
import signal
import subprocess
import sys
import threading
import time
from functools import partial
from itertools import count, pairwise, product

import pytest

from oracle import hard_case, random_case
from signcore import Network, Profile, apply_repair, check, find_mics, find_repairs, fit_network, predict
from signcore.solve.deadline import Deadline, OutOfTime, stopping_on_sigterm
from signcore.solve.mics import search
from signcore.solve.repairs import by_program, fitting
from signcore.solve.repairs.listing import Listing
from signcore.solve.workers import Workers, until
from state_oracle import ADMITS, random_world

HANG_SECONDS, LIMIT, PARTS = 120, 0.3, 30
KINDS = ["observations", "edges", "inputs", "new-edges"]
MODELS = {"two states": {}, "three states": {"states": 3}, "founded": {"founded": True}}
ENGINES = ["auto", "asp"]
forking = pytest.mark.skipif(sys.platform != "linux", reason="the workers must inherit a patch")


@pytest.fixture(autouse=True)
def hang_guard():
    before = signal.signal(signal.SIGALRM, lambda *_: pytest.fail("the search did not end"))
    signal.alarm(HANG_SECONDS)
    yield
    signal.alarm(0)
    signal.signal(signal.SIGALRM, before)


def repeated(edges, signs):
    network = Network.from_edges((f"{a}{n}", f"{b}{n}", 1) for n in range(PARTS) for a, b in edges)
    return network, Profile("many", {f"{node}{n}": sign for n in range(PARTS) for node, sign in signs.items()})


def random_clauses():
    """Neither its least MIC nor its least repair is proved in a moment. Beside it is one plain edge."""
    rng, hidden = random.Random(0), [f"h{number}" for number in range(60)]
    edges = [(source, f"t{n}", rng.choice((1, -1))) for n in range(800) for source in rng.sample(hidden, 3)]
    signs = {target: 1 for _, target, _ in edges}
    return Network.from_edges([*edges, ("in", "sure", -1)]), Profile("hard", {**signs, "in": 1})


# In every model, each part of these can be mended in two ways.
MANY_REPAIRS = repeated(["ab", "ac"], {"b": 1, "c": -1})
MANY_FITS = repeated(["ac", "cx", "cy", "zx", "zy"], {"a": 1, "c": -1, "z": -1})
HARD = random_clauses()


def endless_searches():
    network, profile = MANY_REPAIRS
    for model, engine in product(MODELS, ENGINES):
        keywords = {**MODELS[model], "engine": engine}
        for mode in ("all", "one", "approximate"):
            yield ("mics", model, engine, mode), partial(find_mics, *HARD, mode=mode, **keywords)
        for by in KINDS:
            yield ("repair", model, engine, by), partial(find_repairs, network, profile, by=by, limit=0, **keywords)
        for by in KINDS[1:]:
            both = [profile, profile]
            yield ("joint", model, engine, by), partial(find_repairs, network, both, by=by, limit=0, **keywords)
        yield ("predict", model, engine), partial(predict, *HARD, **keywords)
    for model in MODELS:
        yield ("fit", model), partial(all_fits, **MODELS[model])


def all_fits(**keywords):
    return fit_network(MANY_FITS[0], [MANY_FITS[1]], by="reverse", limit=0, **keywords)


SEARCHES = dict(endless_searches())


def test_every_search_ends_in_a_pool():
    with multiprocessing.Pool(8) as pool:
        pending = {name: pool.apply_async(one, kwds={"time_limit": LIMIT}) for name, one in SEARCHES.items()}
        results = {name: result.get(HANG_SECONDS) for name, result in pending.items()}
    for name, result in results.items():
        tool, model, *_ = name
        assert (result.complete, result.stopped_by) == (False, "time-limit"), name
        if tool in ("repair", "joint") and result.repairs:
            assert check(*apply_repair(result.repairs[-1], *MANY_REPAIRS), **MODELS[model]).consistent, name


@pytest.mark.parametrize("name", [name for name in SEARCHES if name[0] in ("repair", "joint", "fit")], ids=" ".join)
def test_sigterm_ends_an_endless_list_and_keeps_it(name, monkeypatch):
    add = Listing.add

    def add_and_terminate(listing, changes):
        add(listing, changes)
        if len(listing) == 20:
            os.kill(os.getpid(), signal.SIGTERM)

    monkeypatch.setattr(Listing, "add", add_and_terminate)
    with stopping_on_sigterm():
        result = SEARCHES[name](time_limit=None)
    listed, is_proved = (result.fits, result.optimal) if name[0] == "fit" else (result.repairs, result.minimum)
    assert (result.stopped_by, is_proved, len(set(listed))) == ("signal", True, 20)
    assert result.cost == (2 * PARTS if {"three states", "observations"} <= set(name) else PARTS)


@pytest.mark.parametrize(("model", "engine"), list(product(MODELS, ENGINES)))
def test_after_sigterm_predict_and_mics_still_give_what_is_quickly_proved(model, engine):
    network = Network.from_edges([("in", "sure", -1), ("a", "b", 1), ("a", "c", 1)])
    case, keywords = (network, Profile("p", {"in": 1, "b": 1, "c": -1})), {**MODELS[model], "engine": engine}
    with stopping_on_sigterm():
        os.kill(os.getpid(), signal.SIGTERM)
        prediction, mics = predict(*case, **keywords), find_mics(*case, **keywords)
    assert (prediction.stopped_by, prediction.complete, prediction.signs["sure"]) == ("signal", False, -1)
    assert (mics.stopped_by, list(mics)) == ("signal", [("b", "c")])


@forking
def test_workers_that_die_after_their_results_were_given_up_end_quietly(monkeypatch):
    monkeypatch.setattr(threading, "excepthook", (crashes := []).append)
    with Workers(time.sleep, 2) as workers:
        results = workers.map([0] + [HANG_SECONDS] * 50)
        next(results)
        results.close()
        for process in multiprocessing.active_children():
            process.kill()
        time.sleep(0.2)
    assert crashes == []


@forking
def test_an_interrupt_does_not_wait_for_the_rest_of_a_result():
    for delay in range(5):
        with pytest.raises(KeyboardInterrupt), Workers(bytes, 2) as workers:
            next(workers.map([3_000_000] * 100))
            time.sleep(0.001 * delay)
            raise KeyboardInterrupt
    assert multiprocessing.active_children() == []


def test_a_busy_pipe_does_not_hide_the_deadline():
    with pytest.raises(OutOfTime):
        for _ in until(Deadline(LIMIT), partial(iter, range(10**12))):
            time.sleep(0.001)


@forking
def test_in_a_pool_grounding_is_cut_short_and_jobs_can_start(monkeypatch):
    monkeypatch.setattr(fitting, "load", lambda *_: signal.pause())
    monkeypatch.setattr(search, "_WORK_WORTH_SHARING", 0)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        fits = pool.apply_async(all_fits, kwds={"time_limit": LIMIT})
        mics = pool.apply_async(find_mics, hard_case(20), {"max_size": 5, "jobs": 2})
        assert (fits.get(HANG_SECONDS).fits, fits.get().stopped_by) == ((), "time-limit")
        assert mics.get(HANG_SECONDS) == find_mics(*hard_case(20), max_size=5)


def test_spawning_does_not_run_a_script_again(file):
    script = """
import multiprocessing, signcore
print("started")
multiprocessing.set_start_method("spawn", force=True)
network, profile = signcore.Network.from_edges([("a", "b", 1)]), signcore.Profile("p", {"a": 1, "b": -1})
print(list(signcore.find_mics(network, profile, engine="asp")))
"""
    done = subprocess.run([sys.executable, file(script, "script.py")], capture_output=True, timeout=HANG_SECONDS)
    assert (done.stdout.splitlines(), done.stderr) == ([b"started", b"[('b',)]"], b"")


@pytest.mark.parametrize("by", KINDS)
def test_wherever_predict_is_stopped_its_states_are_those_of_the_oracle(by, monkeypatch):
    rng, kept = random.Random(by), 0
    for _ in range(80):
        world = random_world(rng, 4)
        if rng.random() < 0.25:
            world = world._replace(states=2, founded=False)
        labellings = [state for states in world.repairs(by)[1].values() for state in states]
        for engine, last_step in product(ENGINES, (0, rng.randint(1, 8))):
            steps = count()
            with monkeypatch.context() as patch:
                # The last try is stopped too, or not, by the same count.
                stops = range(last_step, last_step + rng.choice((1, 1, 3, 1000)))
                patch.setattr(
                    Deadline, "has_passed", property(lambda _, steps=steps, stops=stops: next(steps) in stops)
                )
                result = predict(*world[:2], by=by, engine=engine, **world.keywords)
            assert result.complete == (result.stopped_by is None)
            for node, word in result.states.items():
                assert ADMITS[word] == {state[node] for state in labellings}, (world, engine, node)
            if not result.complete and world.states == 3:
                kept += len(result.states.keys() - world.seen.keys())
    assert kept


@pytest.mark.parametrize("by", KINDS)
def test_a_stopped_three_state_predict_keeps_what_is_apart_from_the_conflict(by, monkeypatch):
    def stop(*_):
        raise OutOfTime

    monkeypatch.setattr(by_program, "consequences", stop)
    network = Network.from_edges([("off", "still", 1), ("on", "down", -1), ("a", "b", 1), ("a", "c", 1)])
    result = predict(network, Profile("p", {"on": 1, "b": 1, "c": -1}, weak={"off": 0}), by=by, states=3)
    assert result.states.items() >= {"on": 1, "off": 0, "still": 0}.items() and "a" not in result.states
    assert by == "edges" or result.states["down"] == -1


@pytest.mark.parametrize("by", KINDS)
def test_long_paths_are_predicted_as_by_the_programs(by):
    rng = random.Random(by)
    for _ in range(40):
        small, profile, *_ = random_case(rng, 7, unknown=0)
        edges = []
        for source, target, _ in small.edges:
            path = [source, *(f"{source}_{target}_{step}" for step in range(rng.randint(0, 4))), target]
            edges += [(a, b, rng.choice((1, -1))) for a, b in pairwise(path)]
        network = Network.from_edges(edges)
        assert predict(network, profile, by=by) == predict(network, profile, by=by, engine="asp"), (edges, profile)


def test_a_long_forked_chain_is_predicted():
    stem, left, right = ([f"{name}{index}" for index in range(2000)] for name in "slr")
    network = Network.from_edges((a, b, 1) for path in (stem + left, stem[-1:] + right) for a, b in pairwise(path))
    result = predict(network, Profile("p", {stem[0]: 1, left[-1]: -1, right[-1]: -1}))
    assert (result.repair_size, result.signs) == (1, {stem[0]: 1, **dict.fromkeys([stem[-1], *left, *right], -1)})
