from random import Random
from statistics import mean

import networkx as nx
import pytest

from scfp_gui.experiments.virne import VirneBenchmark
from scfp_gui.generators import Provisioning, Ring, Workload
from scfp_gui.generators.random_graphs import connected_pairs
from scfp_gui.model import InputError, Scenario

NETWORK = Provisioning().apply(Ring(nodes=8).build())


@pytest.mark.parametrize("chance", [1e-9, 0.2, 1])
def test_graphs_are_connected_at_any_chance(chance):
    graph = nx.Graph(connected_pairs(12, chance, Random(0)))
    assert (len(graph), nx.is_connected(graph)) == (12, True)


@pytest.mark.parametrize("endpoints", ["free", "any"])
def test_a_workload_of_graphs_has_the_density_asked_for(endpoints):
    options = {
        "shape": "graph",
        "min_length": 10,
        "max_length": 10,
        "flow_chance": 0.7,
        "endpoints": endpoints,
    }
    requests = Scenario(NETWORK, Workload(count=60, **options).generate(NETWORK)).requests
    ends = 0 if endpoints == "free" else 2
    assert {len(request.stages) for request in requests} == {10 + ends}
    assert mean(len(request.flows) - ends for request in requests) == pytest.approx(0.7 * 45, rel=0.05)
    assert Workload(count=5, **options).generate(NETWORK) == requests[:5]


def test_options_that_do_not_suit_the_shape_are_refused():
    with pytest.raises(InputError, match="flow_chance is for the shape graph"):
        Workload(flow_chance=0.5)
    with pytest.raises(InputError, match="a graph has no single route"):
        Workload(shape="graph", max_hops=3)


@pytest.mark.parametrize(
    ("name", "nodes", "rate"), [("wx100", 100, 0.16), ("geant", 37, 0.016), ("brain", 161, 0.004)]
)
def test_virnes_settings_follow_its_recipe(name, nodes, rate):
    scenario = VirneBenchmark(name, count=400).build()
    network, requests = scenario.network, scenario.requests
    assert len(network.nodes) == nodes
    assert {each.capacity for each in (*network.nodes, *network.links)} <= set(range(50, 101))
    assert {len(request.stages) for request in requests} == set(range(2, 11))
    assert {stage.load for request in requests for stage in request.stages} == set(range(21))
    assert {flow.bandwidth for request in requests for flow in request.flows} == set(range(51))
    assert len(requests) / requests[-1].arrival == pytest.approx(rate, rel=0.1)
    assert mean(request.duration for request in requests) == pytest.approx(500, rel=0.15)
