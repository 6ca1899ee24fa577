import random
from collections import Counter
from itertools import product

import networkx as nx
import pytest

from scfp_gui import solve
from scfp_gui.model import Flow, Link, Network, Node, Offer, Request, Scenario, Stage
from tests.support.random_cases import line, server


@pytest.mark.parametrize(("parameters", "accepted"), [({}, 5), ({"chain_length": 3}, 6)])
def test_one_server_is_priced_out_before_it_is_full(parameters, accepted):
    # 4^(4/8) − 1 = 1 ≤ ℓ = 1 < 4^(5/8) − 1, and 8^(5/8) − 1 ≤ ℓ = 3 < 8^(6/8) − 1.
    requests = [Request(f"r{i}", source="a", chain=["f"]) for i in range(8)]
    run = solve(Scenario(line(Node("a"), server("b", "f", capacity=8)), requests), "ace", **parameters)
    assert [decision.reason for decision in run.decisions] == [None] * accepted + ["price"] * (8 - accepted)


@pytest.mark.parametrize("seed", range(5))
def test_it_decides_as_the_papers_listing_of_all_chains_does(seed):
    rng = random.Random(seed)
    graph = nx.connected_watts_strogatz_graph(12, 4, 0.4, seed=seed)
    distance = dict(nx.shortest_path_length(graph))
    capacity = {node: rng.randint(3, 9) for node in graph}
    network = Network(
        [server(str(node), "fgh"[node % 3], capacity=capacity[node]) for node in graph],
        [Link(f"{a}-{b}", str(a), str(b)) for a, b in graph.edges],
    )
    ends = [rng.sample(range(12), 2) for _ in range(40)]
    requests = [
        Request(f"r{i}", source=str(s), target=str(t), chain=list("fgh"), max_hops=5)
        for i, (s, t) in enumerate(ends)
    ]
    load = Counter()
    run = solve(Scenario(network, requests), "ace")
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


def accepted_of(count, network, **fields):
    requests = [Request(f"r{i}", **fields) for i in range(count)]
    return solve(Scenario(network, requests), "ace").summary.accepted


@pytest.mark.parametrize("profit", [0.1, 10])
def test_neither_a_requests_own_load_nor_its_profit_changes_the_test(profit):
    # It accepts while 4^(load ÷ 80) − 1 ≤ 1, so at loads of 0, 10, 20, 30 and 40.
    network = line(Node("a"), server("b", "f", capacity=80))
    assert accepted_of(8, network, source="a", chain=["f"], load=10, profit=profit) == 5


def test_links_and_pools_fill_up_without_a_price():
    network = line(Node("a"), Node("b", functions={"f": Offer(capacity=8)}), capacity=8)
    assert accepted_of(9, network, source="a", chain=["f"]) == 8


def test_the_length_of_a_choice_is_that_of_its_longest_path():
    # 4^(load ÷ 80) − 1 ≤ 1 up to a load of 40. Counting both options, 6^(load ÷ 80) − 1 ≤ 2 up to 49.
    stages = [Stage("in", hosts=["a"]), Stage("one", "f"), Stage("other", "f"), Stage("out", hosts=["a"])]
    flows = [Flow("in", "one"), Flow("in", "other"), Flow("one", "out"), Flow("other", "out")]
    network = line(Node("a"), server("b", "f", capacity=80))
    assert accepted_of(60, network, kind="choice", stages=stages, flows=flows) == 41


def test_hops_only_break_ties():
    network = line(Node("a"), server("near", "f", capacity=10**6), server("far", "f", capacity=10**6))
    requests = [Request(f"r{i}", source="a", chain=["f"]) for i in range(4)]
    run = solve(Scenario(network, requests), "ace")
    assert [decision.hosts["1"] for decision in run.decisions] == ["near", "far", "near", "far"]
