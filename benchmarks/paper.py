"""The paper's two tables, with both engines. These time the library call, since start-up would hide them."""

import time
from collections.abc import Iterator
from itertools import count, islice, product
from statistics import mean

from generate import random_instance
from signcore import Network, Profile, check, find_mics

_OBSERVED = (0.01, 0.02, 0.033, 0.05, 0.1)
_ASP_LIMIT = 20


def checking() -> Iterator[tuple[object, ...]]:
    """Fifty instances of each size: ten for each share of observed nodes."""
    for nodes in range(500, 4001, 500):
        instances = [
            random_instance(nodes, share, seed) for seed, (share, _) in enumerate(product(_OBSERVED, range(10)))
        ]
        times, verdicts = [], []
        for engine in ("auto", "asp"):
            start = time.perf_counter()
            verdicts.append([check(*instance, engine=engine).consistent for instance in instances])
            times.append(f"{1000 * (time.perf_counter() - start) / len(instances):.1f} ms")
        assert verdicts[0] == verdicts[1]
        yield f"{nodes:,}", verdicts[0].count(False), *times


def one_mic() -> Iterator[tuple[object, ...]]:
    """Ten inconsistent instances of each size."""
    for nodes in range(50, 301, 25):
        instances = list(islice(_inconsistent(nodes), 10))
        cells = []
        for engine in ("auto", "asp"):
            seconds, stopped = [], 0
            for instance in instances:
                start = time.perf_counter()
                result = find_mics(*instance, mode="one", engine=engine, time_limit=_ASP_LIMIT)
                seconds.append(time.perf_counter() - start)
                stopped += result.stopped_by == "time-limit"
            cells.append(f"{1000 * mean(seconds):,.1f} ms" + (f" ({stopped} stopped)" if stopped else ""))
        yield nodes, *cells


def _inconsistent(nodes: int) -> Iterator[tuple[Network, Profile]]:
    instances = (random_instance(nodes, _OBSERVED[seed % 5], seed) for seed in count())
    return (instance for instance in instances if not check(*instance).consistent)
