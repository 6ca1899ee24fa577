"""Where an online run's time goes, how it grows with the requests, and what a second thread gains.

python -m tests.benchmarks.engine_scaling [REQUESTS]
"""

import sys
from concurrent.futures import ThreadPoolExecutor
from time import perf_counter, process_time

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


def share_in_the_search(scenario):
    compiled, inside = kernel.sweep, []

    def clocked(*arguments):
        started = perf_counter()
        result = compiled(*arguments)
        inside.append(perf_counter() - started)
        return result

    kernel.sweep = clocked
    try:
        seconds = solve(scenario, "ol-compcl").summary.seconds
    finally:
        kernel.sweep = compiled
    return sum(inside) / seconds


def main(count=100_000):
    solve(Scenario(), "greedy")
    few, many = on_50_nodes(int(count) // 10), on_50_nodes(int(count))
    print(f"ol-compcl on 50 nodes spends {share_in_the_search(few):.0%} of its time in the compiled search")
    short, long = (timed(lambda scenario=scenario: solve(scenario, "greedy")) for scenario in (few, many))
    print(
        f"{int(count):,} requests: {long:.1f} s, {long / short:.1f} "
        f"× a tenth of them, {peak_megabytes():.0f} MB"
    )

    fat_tree, names = paper_setting(32), ("ol-compcl", "ol-compcl")
    with ThreadPoolExecutor(2) as threads:
        together = timed(lambda: list(threads.map(solve, [fat_tree] * 2, names)), perf_counter)
    in_turn = timed(lambda: [solve(fat_tree, name) for name in names], perf_counter)
    print(f"two runs on the fat-tree in two threads: {together / in_turn:.2f} of the time in turn")


if __name__ == "__main__":
    main(*sys.argv[1:])
