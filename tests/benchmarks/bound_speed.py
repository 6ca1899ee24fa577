"""The bound by column generation, against the same LP written arc by arc in PuLP.

python -m tests.benchmarks.bound_speed [REQUESTS]
"""

import sys
from math import isclose
from time import perf_counter

from scfp_gui import Scenario, bound
from scfp_gui.generators import Provisioning, Waxman, Workload
from tests.support.arc_lp import arc_lp_value


def scenario_of(count):
    """Gao and Rouskas's setting: six functions on ten of 50 nodes each, and only links are limited."""
    provisioning = Provisioning(
        link_capacity=75, spread=1 / 3, functions="a,b,c,d,e,f", host_share=1, function_share=0.2
    )
    network = provisioning.apply(Waxman(nodes=50, links=88).build())
    workload = Workload(
        count=count, lifetime=None, min_length=1, max_length=4, bandwidth=3, spread=2 / 3, load=0
    )
    return Scenario(network, workload.generate(network))


def timed(solver, scenario):
    solver(scenario_of(2), "congestion")  # imports and compilation
    started = perf_counter()
    return solver(scenario, "congestion"), perf_counter() - started


def main(count=100):
    scenario = scenario_of(int(count))
    (ours, our_seconds) = timed(bound, scenario)
    (theirs, their_seconds) = timed(arc_lp_value, scenario)
    assert isclose(ours, theirs, rel_tol=1e-5), (ours, theirs)
    print(f"congestion ≥ {ours:.6f}: column generation {our_seconds:.2f} s, arc by arc {their_seconds:.1f} s")
    print(f"{their_seconds / our_seconds:.0f} × faster")


if __name__ == "__main__":
    main(*sys.argv[1:])
