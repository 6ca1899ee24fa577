"""The annealing of dense graphs against brute force, on cases with too many placements to branch on.

python -m tests.benchmarks.dense_quality [CASES]
"""

import sys
from math import inf
from statistics import mean

from scfp_gui import Scenario, solve
from tests.support.dense_cases import least_cost, tiny_dense_case


def main(count=100):
    ratios = []
    feasible = 0
    for seed in range(int(count)):
        network, request = tiny_dense_case(seed)
        best = least_cost(network, request)
        feasible += best < inf
        summary = solve(Scenario(network, [request]), "greedy").summary
        if summary.accepted:
            ratios.append(summary.cost / best)
    print(f"It embeds {len(ratios)} of the {feasible} that fit, {ratios.count(1)} of them at the least cost.")
    print(f"Cost ÷ least cost: mean {mean(ratios):.3f}, worst {max(ratios):.3f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
