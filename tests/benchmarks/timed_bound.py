"""How soon the profit bound nears the LP's optimum, with about 200 requests present at a time.

python -m tests.benchmarks.timed_bound [SEED]
"""

import sys
from time import perf_counter

from scfp_gui import bound
from scfp_gui.algorithms.lp import relax
from scfp_gui.engine.control import Control
from tests.support.large_cases import crowded
from tests.support.memory import peak_megabytes

SECONDS = {500: 5, 600: 5, 5000: 30}  # at which to read the bound, by the number of requests


def solve_and_trace(scenario):
    """Return (seconds, bound ÷ LP) pairs. The LP counts as its best solution, so each is an upper limit."""
    trace = []
    started = perf_counter()
    control = Control(on_progress=lambda progress: trace.append((perf_counter() - started, progress.bound)))
    relaxation = relax(scenario, "profit", control)
    assert relaxation.converged
    return [(seconds, value / relaxation.value) for seconds, value in trace if value]


def main(seed=7001):
    bound(crowded(200), "profit")  # imports and compilation
    to_one_percent = {}
    for count, limit in SECONDS.items():
        trace = solve_and_trace(crowded(count, int(seed)))
        to_one_percent[count] = min(seconds for seconds, ratio in trace if ratio <= 1.01)
        in_time = min(ratio for seconds, ratio in trace if seconds <= limit)
        print(
            f"{count:,} requests: {in_time:.4f} × the LP after {limit} s; within 1% after "
            f"{to_one_percent[count]:.1f} s; proved within 0.1% after {trace[-1][0]:.0f} s; "
            f"{peak_megabytes():.0f} MB",
            flush=True,
        )
    print(f"Ten times the requests take {to_one_percent[5000] / to_one_percent[500]:.1f} × the time to 1%")


if __name__ == "__main__":
    main(*sys.argv[1:])
