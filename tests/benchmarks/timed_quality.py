"""Algorithms against the LP bound where requests come and go, on seeds that nothing was tuned on.

python -m tests.benchmarks.timed_quality
"""

from scfp_gui import bound, solve
from tests.support.large_cases import crowded, from_the_library, planted


def print_profits(title, scenario, time_limit):
    best = bound(scenario, "profit")
    names = ("greedy", "learned-prices", "rounding", "dive")
    runs = [solve(scenario, name, "profit", time_limit=time_limit) for name in names]
    shares = ", ".join(f"{run.algorithm} {run.summary.profit / best:.3f}" for run in runs)
    print(f"{title}, {len(scenario.requests):,} requests, within {time_limit} s: {shares}", flush=True)


def main():
    print_profits("Waxman", crowded(600, 7001), time_limit=30)
    print_profits("Geant2012", crowded(600, 7002, from_the_library("topozoo/Geant2012")), time_limit=30)
    print_profits("Waxman", crowded(5000, 7001), time_limit=120)

    scenario = planted(7001)
    for name in ("ol-compcl", "dive"):
        summary = solve(scenario, name, "congestion", time_limit=60).summary
        print(
            f"{name} on {summary.accepted:,} planted demands: congestion {summary.congestion:.4f}", flush=True
        )


if __name__ == "__main__":
    main()
