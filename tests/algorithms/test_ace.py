import random
from collections import Counter
from itertools import product

import networkx as nx
import pytest

from scfp_gui import solve
from scfp_gui.model import Link, Network, Node, Request, Scenario
from tests.support.random_cases import line, server


@pytest.mark.parametrize(("parameters", "accepted"), [({}, 5), ({"chain_length": 3}, 6)])
def test_one_server_is_priced_out_before_it_is_full(parameters, accepted):
    # 4^(4/8) − 1 = 1 ≤ ℓ = 1 < 4^(5/8) − 1, and 8^(5/8) − 1 ≤ ℓ = 3 < 8^(6/8) − 1.
    requests = [Request(f"r{i}", source="a", chain=["f"]) for i in range(8)]
    run = solve(Scenario(line(Node("a"), server("b", "f", capacity=8)), requests), "ace", **parameters)
    assert [decision.reason for decision in run.decisions] == [None] * accepted + ["price"] * (8 - accepted)


@pytest.mark.parametrize("seed", range(5))
def test_it_decides_as_the_papers_listing_of_all_chains_does(seed):
    rng, graph = random.Random(seed), nx.connected_watts_strogatz_graph(12, 4, 0.4, seed=seed)
    distance, capacity = dict(nx.shortest_path_length(graph)), {node: rng.randint(3, 9) for node in graph}
    network = Network(
        [server(str(node), "fgh"[node % 3], capacity=capacity[node]) for node in graph],
        [Link(f"{a}-{b}", str(a), str(b)) for a, b in graph.edges],
    )
    ends = [rng.sample(range(12), 2) for _ in range(40)]
    requests = [
        Request(f"r{i}", source=str(s), target=str(t), chain=list("fgh"), max_hops=5)
        for i, (s, t) in enumerate(ends)
    ]
    load, run = Counter(), solve(Scenario(network, requests), "ace")
    for (source, target), decision in zip(ends, run.decisions, strict=True):
        prices = {
            (f, g, h): sum(8 ** (load[node] / capacity[node]) - 1 for node in (f, g, h))
            for f, g, h in product(range(0, 12, 3), range(1, 12, 3), range(2, 12, 3))
            if distance[source][f] + distance[f][g] + distance[g][h] + distance[h][target] <= 5
        }
        assert decision.accepted == any(price <= 3 + 1e-9 for price in prices.values())
        if decision.accepted:
            chain = tuple(int(decision.hosts[stage]) for stage in "123")
            assert prices[chain] == pytest.approx(min(prices.values()))
            load.update(chain)
    assert 0 < run.summary.accepted < 40
