"""`learned-prices` against the best other online algorithm, where it is told little or is misled.

python -m tests.benchmarks.online_quality [SEEDS]
"""

import sys

from scfp_gui import Scenario, solve
from scfp_gui.generators import Adversary, Provisioning, Waxman, Workload
from scfp_gui.model import replace

OTHERS = ("ace", "ol-compcl", "ol-comp", "ol-sptp", "fewest-hop", "greedy")


def steady(seed, **options):
    provisioning = Provisioning(link_capacity=50, node_capacity=70, spread=1 / 3, seed=seed)
    network = provisioning.apply(Waxman(nodes=30, links=55, seed=seed).build())
    usual = {"count": 600, "lifetime": None, "min_length": 1, "bandwidth": 3, "load": 2.5, "profit": "random"}
    return Scenario(network, Workload(seed=seed, **usual | options).generate(network))


def shifting(seed, factor):
    """Halfway, requests move to a third of the nodes, and their profits change by a factor."""
    scenario = steady(seed)
    ends = [node.id for node in scenario.network.nodes[:10]]
    late = [
        replace(r, source=ends[at % 10], target=ends[(at // 10 + at + 1) % 10], profit=r.profit * factor)
        for at, r in enumerate(scenario.requests[300:])
    ]
    return replace(scenario, requests=(*scenario.requests[:300], *late))


CASES = {
    "steady, told the horizon": (steady, True),
    "steady, no horizon": (steady, False),
    "half as long, no horizon": (lambda seed: steady(seed, count=300), False),
    "departures, no horizon": (lambda seed: steady(seed, lifetime=200), False),
    "departures, equal profits": (lambda seed: steady(seed, lifetime=200, profit="unit"), False),
    "light load, no horizon": (lambda seed: steady(seed, count=80), False),
    "shift to richer requests": (lambda seed: shifting(seed, 4), True),
    "shift to poorer requests": (lambda seed: shifting(seed, 0.25), True),
    "ACE's adversary": (lambda seed: Adversary().build(), False),
}


def main(seeds=2):
    for title, (make, is_told) in CASES.items():
        profits = dict.fromkeys(("learned-prices", *OTHERS), 0)
        for seed in range(int(seeds)):
            scenario = make(seed)
            told = {"expected_requests": len(scenario.requests)} if is_told else {}
            for name in profits:
                profits[name] += solve(
                    scenario, name, "profit", seed, **({} if name in OTHERS else told)
                ).summary.profit
        rival = max(OTHERS, key=profits.get)
        print(
            f"{title}: {profits['learned-prices'] / profits[rival]:.2f} × the profit of {rival}", flush=True
        )


if __name__ == "__main__":
    main(*sys.argv[1:])
