"""Algorithms against the LP bounds of the reference cases, by family.

python -m tests.benchmarks.reference_quality [ALGORITHM]...
"""

import sys

from scfp_gui import load, solve
from tests.conftest import SHARED
from tests.support.against_the_bound import print_quality
from tests.support.judge import expected_values

FAMILIES = {"profit": "profit", "tight": "profit", "congestion": "congestion"}


def main(*names):
    if not SHARED.is_dir():
        print("Skipped: the reference cases are not beside the checkout.")
        return
    summary = solve(load(SHARED / "cases" / "bench" / "virne-paths.scfp.json"), "greedy").summary
    print(f"greedy on Virne's 1,000 requests: {summary.accepted:,} accepted, in {summary.seconds:.1f} s")
    for family, objective in FAMILIES.items():
        cases = [
            (load(SHARED / "cases" / case), known["lp"][objective])
            for case, known in expected_values(SHARED).items()
            if case.startswith(f"bench/{family}")
        ]
        for name in names or ("greedy", "ace", "ol-compcl", "learned-prices", "rounding", "dive"):
            print_quality(name, family, objective, cases)


if __name__ == "__main__":
    main(*sys.argv[1:])
