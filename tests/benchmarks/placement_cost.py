"""Cost ÷ optimum of the three placement schemes: 26 unit servers, 8 chains of 3.

python -m tests.benchmarks.placement_cost [INSTANCES]
"""

import sys
from math import isclose
from statistics import mean

from scfp_gui import solve
from tests.support.placement import least_cost, placement_instance


def main(instances=200):
    ratios = {"dive": [], "lp-mcf": [], "longest-first": [], "kariz": []}
    integral = []
    for seed in range(int(instances)):
        scenario = placement_instance(seed)
        optimum = least_cost(scenario)
        integral.append(isclose(least_cost(scenario, whole=False), optimum))
        for name, found in ratios.items():
            summary = solve(scenario, name, "cost", seed).summary
            assert summary.accepted == len(scenario.requests)
            found.append(summary.cost / optimum)
    print(f"The LP's value is the optimum in {mean(integral):.0%} of {instances} instances.")
    for name, found in ratios.items():
        print(f"{name}: {mean(found):.3f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
