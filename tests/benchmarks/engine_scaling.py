"""Where an online run's time goes, how it grows with the requests, and what a second thread gains.

python -m tests.benchmarks.engine_scaling [REQUESTS]
"""

import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import cache, partial
from multiprocessing import get_context
from statistics import median
from time import perf_counter, process_time
from unittest.mock import patch

import numba

from scfp_gui import Scenario, solve
from scfp_gui.engine.search import kernel
from tests.benchmarks.search_speed import paper_setting
from tests.support.memory import peak_megabytes
from tests.support.random_cases import crowded_scenario


def on_50_nodes(count):
    return crowded_scenario(count=count, nodes=50, capacity=100, lifetime=200)


def timed(work, clock=process_time):
    started = clock()
    work()
    return clock() - started


def clocked(function, seconds, calls):
    def call(*arguments):
        started = perf_counter()
        result = function(*arguments)
        seconds.append(perf_counter() - started)
        calls[:] = [arguments]
        return result

    return call


@numba.njit(nogil=True)
def idle(*arguments):
    return 0


def share_in_the_search(scenario, algorithm):
    """Of the whole of `solve`. Neither entering compiled code nor reading the clock counts as searching."""
    inside = []
    last_call = []
    with patch.object(kernel, "search_layers", clocked(kernel.search_layers, inside, last_call)):
        seconds = timed(lambda: solve(scenario, algorithm), perf_counter)
    entering = []
    enter = clocked(idle, entering, [])
    for _ in range(1000):
        enter(*last_call[0])
    return (sum(inside) - median(entering) * len(inside)) / seconds


@cache
def fat_tree():
    scenario = paper_setting(32)
    solve(scenario, "ol-comp")
    return scenario


def run_on_the_fat_tree(names):
    for name in names:
        solve(fat_tree(), name)


def two_against_one(pair, names=("ol-compcl", "ol-comp")):
    """Each of the pair runs both algorithms, in opposite orders, so that neither is left idle."""
    together = timed(lambda: list(pair.map(run_on_the_fat_tree, [names, names[::-1]])), perf_counter)
    return together / timed(partial(run_on_the_fat_tree, names * 2), perf_counter)


def spread(values):
    """Other load on the machine moves single rounds a long way."""
    return f"{median(values):.2f} ({min(values):.2f} to {max(values):.2f})"


def main(count=1_000_000):
    solve(Scenario(), "greedy")
    scenario = on_50_nodes(5000)
    for algorithm in ("ol-compcl", "greedy"):
        share = spread([share_in_the_search(scenario, algorithm) for _ in range(31)])
        print(f"{algorithm} on 50 nodes spends {share} of its time in the compiled search")

    # Processes share no GIL, so they show what the machine's second core is worth.
    with ThreadPoolExecutor(2) as threads, ProcessPoolExecutor(2, get_context("spawn")) as processes:
        _, *rounds = [(two_against_one(threads), two_against_one(processes)) for _ in range(8)]
    for kind, ratios in zip(("threads", "processes"), zip(*rounds, strict=True), strict=True):
        print(f"two {kind} on the fat-tree take {spread(ratios)} of the time in turn", flush=True)

    short, long = (
        timed(partial(solve, on_50_nodes(size), "greedy")) for size in (int(count) // 10, int(count))
    )
    print(
        f"{int(count):,} requests: {long:.1f} s, {long / short:.1f} "
        f"× a tenth of them, {peak_megabytes():.0f} MB"
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
