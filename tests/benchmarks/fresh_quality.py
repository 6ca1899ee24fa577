"""Algorithms against the LP bound on three generated families, whose seeds and maps nothing was tuned on.

python -m tests.benchmarks.fresh_quality [ALGORITHM]...
"""

import sys

from scfp_gui import Scenario, bound
from scfp_gui.formats.library import read_network
from scfp_gui.generators import Provisioning, Waxman, Workload
from tests.support.against_the_bound import print_quality

# By family: the objective, the requests, the mean capacity of a link, and the links of a Waxman network.
FAMILIES = {
    "profit": ("profit", 1000, 75, 88),
    "tight": ("profit", 200, 15, 88),
    "congestion": ("congestion", 200, 75, 65),
}
SEEDS = (7001, 7002, 7003, 7004)


def scenario_of(family, network, seed):
    """Chains of one to four functions that stay. Under congestion, only links fill up."""
    objective, count, capacity, _ = FAMILIES[family]
    admits = objective == "profit"
    network = Provisioning(
        link_capacity=capacity,
        node_capacity=1.6 * capacity,
        spread=1 / 3,
        functions="a,b,c,d,e,f",
        host_share=0.4 if admits else 0.7,
        function_share=0.4 if admits else 0.28,
        overwrite=True,
        seed=seed,
    ).apply(network)
    workload = Workload(
        count=count,
        lifetime=None,
        min_length=1,
        max_length=4,
        bandwidth=3,
        load=3 if admits else 0,
        spread=2 / 3,
        bandwidth_change=0 if admits else 0.25,
        profit="random",
        seed=seed,
    )
    return Scenario(network, workload.generate(network))


def waxman(family, seed):
    return Waxman(nodes=50, links=FAMILIES[family][3], reach=0.4, seed=seed).build()


def scenarios(family):
    """Three random networks of 50 nodes, and a real one."""
    networks = [waxman(family, seed) for seed in SEEDS[:-1]]
    networks.append(read_network("sndlib/germany50").scenario.network)
    return [scenario_of(family, network, seed) for network, seed in zip(networks, SEEDS, strict=True)]


def main(*names):
    for family, (objective, *_) in FAMILIES.items():
        cases = [(scenario, bound(scenario, objective)) for scenario in scenarios(family)]
        for name in names or ("greedy", "ace", "ol-compcl", "learned-prices", "rounding", "dive"):
            print_quality(name, family, objective, cases)


if __name__ == "__main__":
    main(*sys.argv[1:])
