"""A seek to anywhere in a long run, against replaying it from the start.

python -m tests.benchmarks.seek_speed [REQUESTS]
"""

import random
import sys
from time import perf_counter

from scfp_gui import solve
from scfp_gui.analysis.timeline import Timeline
from tests.support.memory import peak_megabytes
from tests.support.random_cases import crowded_scenario


def main(count=100_000):
    scenario = crowded_scenario(count=int(count), nodes=50, capacity=100, lifetime=200)
    run = solve(scenario, "greedy")
    timeline = Timeline(scenario)
    started = perf_counter()
    timeline.extend(run.decisions)
    replay = perf_counter() - started
    seeks = []
    for cursor in random.Random(0).choices(range(len(timeline) + 1), k=1000):
        started = perf_counter()
        timeline.loads_at(cursor)
        seeks.append(perf_counter() - started)
    print(
        f"{len(timeline):,} events: replay {replay:.2f} s, slowest of 1,000 seeks {max(seeks) * 1e3:.2f} ms"
    )
    print(f"{max(seeks) / replay:.4%} of a replay, peak memory {peak_megabytes():.0f} MB")


if __name__ == "__main__":
    main(*sys.argv[1:])
