"""Cost ÷ the LP bound, for 80 thin chains where instances and sites are expensive.

python -m tests.benchmarks.consolidation
"""

from scfp_gui import Scenario, bound, solve
from scfp_gui.generators import Provisioning, Waxman, Workload

SEEDS = (7001, 7002, 7003)


def thin_chains(seed):
    provisioning = Provisioning(
        node_capacity=32,
        functions="firewall, nat, dpi",
        function_share=1,
        instance_size=8,
        instance_cost=40,
        fixed_cost=100,
        seed=seed,
    )
    network = provisioning.apply(Waxman(nodes=20, links=35, seed=seed).build())
    workload = Workload(count=80, lifetime=None, max_length=3, bandwidth=1, load=0.5, seed=seed)
    return Scenario(network, workload.generate(network))


def main():
    cases = [(scenario, bound(scenario, "cost")) for scenario in map(thin_chains, SEEDS)]
    for name in ("greedy", "rounding", "dive"):
        ratios = []
        for scenario, least in cases:
            summary = solve(scenario, name, "cost", time_limit=30).summary
            assert summary.accepted == len(scenario.requests)
            ratios.append(f"{summary.cost / least:.3f}")
        print(f"{name}: {', '.join(ratios)}", flush=True)


if __name__ == "__main__":
    main()
