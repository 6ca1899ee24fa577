from itertools import pairwise
from statistics import mean

import pytest
from scipy import stats

from scfp_gui.generators import FatTree, Grid, Provisioning, Workload
from scfp_gui.model import InputError, Link, Network, Node, Offer, Scenario, replace

NETWORK = Provisioning().apply(Grid().build())


@pytest.mark.parametrize("rate", [0.01, 4, 1e6])
def test_gaps_and_lifetimes_are_exponential(rate):
    requests = Workload(count=2000, arrival_rate=rate, lifetime=30).generate(NETWORK)
    gaps = [b.arrival - a.arrival for a, b in pairwise(requests)]
    assert stats.kstest(gaps, "expon", (0, 1 / rate)).pvalue > 0.01
    assert stats.kstest([request.duration for request in requests], "expon", (0, 30)).pvalue > 0.01


@pytest.mark.parametrize("capacity", [0.5, 1e10])
def test_default_demands_follow_the_capacities(capacity):
    network = Provisioning(link_capacity=capacity, node_capacity=capacity).apply(Grid().build())
    parts = [request.parts() for request in Workload().generate(network)]
    assert mean(flows[0].bandwidth for _, flows in parts) == pytest.approx(0.05 * capacity, rel=0.05)
    assert mean(stages[1].load for stages, _ in parts) == pytest.approx(0.02 * capacity, rel=0.05)


def test_chains_have_the_lengths_asked_for_and_traffic_changes_along_them():
    requests = Workload(min_length=1, max_length=5, bandwidth_change=0.3).generate(NETWORK)
    assert {len(request.chain) for request in requests} == {1, 2, 3, 4, 5}
    assert all(len(set(request.chain)) == len(request.chain) for request in requests)
    ratios = [b.bandwidth / a.bandwidth for request in requests for a, b in pairwise(request.parts()[1])]
    assert 0.69 < min(ratios) < 0.75 < 1.25 < max(ratios) < 1.31


def test_without_spread_demands_are_exact():
    options = Workload(bandwidth=1.2345, load=3, spread=0, bandwidth_change=0, lifetime=None)
    assert {(r.bandwidth, r.load, r.duration, r.profit) for r in options.generate(NETWORK)} == {
        (1.2345, 3, None, 1)
    }


def test_a_sweep_changes_only_what_it_sweeps():
    base = Workload(count=50).generate(NETWORK)
    assert Workload(count=80).generate(NETWORK)[:50] == base != Workload(count=50, seed=1).generate(NETWORK)
    longer = Workload(count=50, max_length=9).generate(NETWORK)
    assert [(r.arrival, r.source, r.target) for r in longer] == [
        (r.arrival, r.source, r.target) for r in base
    ]


def test_profits():
    by_demand = Workload(profit="demand", spread=0, bandwidth_change=0).generate(NETWORK)
    assert all(request.profit == 2 * len(request.chain) + 1 for request in by_demand)
    profits = [request.profit for request in Workload(profit="random").generate(NETWORK)]
    assert 1 <= min(profits) < 2 < 9 < max(profits) <= 10


def test_limits_reach_every_request():
    limits = {"max_hops": 9, "max_delay": 8, "max_stretch": 2, "max_flow_hops": 3, "separate": "all"}
    plain = Workload(count=5).generate(NETWORK)
    assert Workload(count=5, **limits).generate(NETWORK) == tuple(replace(r, **limits) for r in plain)


def test_endpoints():
    network = Provisioning().apply(FatTree(4).build())
    assert all(
        r.source != r.target and r.source[0] == r.target[0] == "h" for r in Workload().generate(network)
    )
    assert any(r.source.startswith("core") for r in Workload(endpoints="any").generate(network))
    free = Workload(endpoints="free", min_length=1).generate(network)
    assert {(r.source, r.target) for r in free} == {(None, None)}


def test_both_ends_are_in_one_part_of_the_network():
    network = Network([Node(name) for name in "abcde"], [Link("1", "a", "b"), Link("2", "c", "d")])
    requests = Workload(min_length=0, max_length=0).generate(network)
    assert {r.source + r.target for r in requests} == {"ab", "ba", "cd", "dc"}


def test_extremes_still_give_a_valid_scenario():
    network = Network([Node("a", functions={"*": Offer()})])
    requests = Workload(count=20, max_length=62, arrival_rate=1e-6, lifetime=1e-30).generate(network)
    assert len(Scenario(network, requests).requests) == 20


@pytest.mark.parametrize(
    ("options", "network", "message"),
    [
        ({}, Network(), "no nodes"),
        ({}, Grid().build(), "no node offers a function"),
        ({"functions": "firewal"}, NETWORK, 'did you mean "firewall"'),
        ({"functions": ","}, NETWORK, "names with commas"),
        ({"min_length": 5}, NETWORK, "above max_length"),
        ({"max_length": 63}, NETWORK, "at most 62"),
        ({"count": 1_000_001}, NETWORK, "at most 1000000"),
        ({"endpoints": "free", "min_length": 0}, NETWORK, "at least 1"),
        ({"endpoints": "free", "max_stretch": 2}, NETWORK, "needs a source and a target"),
    ],
)
def test_refusals(options, network, message):
    with pytest.raises(InputError, match=message):
        Workload(**options).generate(network)


@pytest.mark.parametrize(("shape", "kind", "more_stages"), [("choice", "choice", 1), ("cactus", "graph", 0)])
def test_other_shapes_add_one_way_round_the_same_chain(shape, kind, more_stages):
    chains, shaped = (Workload(count=30, shape=name).generate(NETWORK) for name in ("chain", shape))
    for chain, request in zip(chains, shaped, strict=True):
        stages, flows = chain.parts()
        assert (request.kind, request.stages[: len(stages)], request.flows[: len(flows)]) == (
            kind,
            stages,
            flows,
        )
        assert len(request.stages) == len(request.flows) == len(stages) + more_stages
