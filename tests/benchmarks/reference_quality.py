"""Algorithms against the LP bounds of the reference cases, by family.

python -m tests.benchmarks.reference_quality [ALGORITHM]...
"""

import sys
from statistics import mean

from scfp_gui import load, solve
from scfp_gui.algorithms import find_algorithm
from tests.conftest import SHARED
from tests.support.judge import expected_values

FAMILIES = {"profit": "profit", "tight": "profit", "congestion": "congestion"}


def main(*names):
    if not SHARED.is_dir():
        print("Skipped: the reference cases are not beside the checkout.")
        return
    summary = solve(load(SHARED / "cases" / "bench" / "virne-paths.scfp.json"), "greedy").summary
    print(f"greedy on Virne's 1,000 requests: {summary.accepted:,} accepted, in {summary.seconds:.1f} s")
    for name in names or ("greedy", "ol-compcl", "learned-prices", "rounding", "dive"):
        for family, objective in FAMILIES.items():
            if objective not in find_algorithm(name).objectives:
                continue
            ratios, seconds = [], []
            for case, known in expected_values(SHARED).items():
                if case.startswith(f"bench/{family}"):
                    scenario = load(SHARED / "cases" / case)
                    told = {"expected_requests": len(scenario.requests)} if name == "learned-prices" else {}
                    summary = solve(scenario, name, objective, time_limit=30, **told).summary
                    ratios.append(getattr(summary, objective) / known["lp"][objective])
                    seconds.append(summary.seconds)
            print(
                f"{name} on {family}-*: {mean(ratios):.4f} × the bound, in at most {max(seconds):.1f} s",
                flush=True,
            )


if __name__ == "__main__":
    main(*sys.argv[1:])
