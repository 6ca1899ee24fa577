"""Dense service graphs on 500 nodes against 100, and an `admit` episode against Greedy.

python -m tests.benchmarks.dense_speed
"""

from time import process_time

from scfp_gui import Scenario, solve
from scfp_gui.experiments.virne import VirneBenchmark
from scfp_gui.generators import Provisioning, Waxman
from scfp_gui.learning import make_env
from tests.support.random_cases import crowded_scenario


def on_waxman(nodes, requests):
    provisioning = Provisioning(
        link_capacity=75, node_capacity=75, spread=1 / 3, functions="vm", host_share=1, function_share=1
    )
    return Scenario(provisioning.apply(Waxman(nodes=nodes, links=5 * nodes, reach=0.5).build()), requests)


def seconds(work):
    started = process_time()
    work()
    return process_time() - started


def admit_all(scenario):
    env = make_env(scenario, "admit")
    env.reset()
    while not env.step(1)[2]:
        pass


def main():
    requests = VirneBenchmark(count=200).build().requests
    for name in ("greedy", "learned-prices"):
        small, large = (solve(on_waxman(nodes, requests), name).summary.seconds for nodes in (100, 500))
        each = 1000 * large / len(requests)
        print(f"{name}: {large / small:.1f} × the time on 500 nodes as on 100 ({each:.0f} ms a request)")
    cases = {"dense graphs": on_waxman(100, requests), "chains": crowded_scenario(0, 3000, 50, lifetime=60)}
    for title, scenario in cases.items():
        greedy = min(seconds(lambda s=scenario: solve(s, "greedy")) for _ in range(3))
        episode = min(seconds(lambda s=scenario: admit_all(s)) for _ in range(3))
        print(f"{title}: an admit episode takes {episode / greedy:.1f} × Greedy's time")


if __name__ == "__main__":
    main()
