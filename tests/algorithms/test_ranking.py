import networkx as nx
import numpy as np
import pytest

from scfp_gui import Scenario, load, solve
from scfp_gui.algorithms.online.ranking.ranks import global_resource_capacity, node_resource_metric
from scfp_gui.model import Flow, Link, Network, Node, Request, Stage
from tests.support.random_cases import line, server


def test_grc_is_pagerank_from_the_shares_of_capacity():
    graph = nx.petersen_graph()
    random = np.random.default_rng(0)
    amounts, bandwidths = random.uniform(1, 9, 10), random.uniform(1, 9, 15)
    nx.set_edge_attributes(graph, dict(zip(graph.edges, bandwidths, strict=True)), "weight")
    expected = nx.pagerank(graph, 0.85, dict(enumerate(amounts)))
    ranks = global_resource_capacity(amounts, np.array(graph.edges), bandwidths)
    assert ranks == pytest.approx([expected[node] for node in range(10)], abs=1e-4)


def test_ranks_of_nodes_with_no_bandwidth_left():
    arguments = np.array([1.0, 1.0, 2.0]), np.array([[0, 1], [1, 2]]), np.array([3.0, 0.0])
    assert node_resource_metric(*arguments).tolist() == [3, 3, 0]
    assert global_resource_capacity(*arguments) == pytest.approx([0.25, 0.25, 0.075], abs=1e-4)


def test_the_largest_stage_goes_on_the_best_node_however_far_that_is():
    network = line(
        *(server(f"n{at}", "f", capacity=size) for at, size in enumerate([50, 5, 5, 90])), capacity=9
    )
    stages = [Stage("small", "f", 1), Stage("large", "f", 2)]
    request = Request("r", "graph", stages=stages, flows=[Flow("small", "large")], separate="all")
    assert solve(Scenario(network, [request]), "nrm-rank").decisions[0].hosts == {
        "small": "n0",
        "large": "n3",
    }


@pytest.mark.parametrize(("paths", "reason"), [(1, "not-found"), (2, None)])
def test_a_full_path_counts_among_those_tried(paths, reason):
    links = [Link("ab", "a", "b", 1), Link("ac", "a", "c", 9), Link("cb", "c", "b", 9)]
    request = Request("r", source="a", target="b", bandwidth=2)
    scenario = Scenario(Network([Node(name) for name in "abc"], links), [request])
    assert solve(scenario, "grc-rank", paths=paths).decisions[0].reason == reason


@pytest.mark.parametrize(("name", "virnes_own"), [("grc-rank", 402), ("nrm-rank", 387)])
def test_it_accepts_within_four_points_of_virnes_own(name, virnes_own, shared):
    run = solve(load(shared / "suites" / "dense" / "geant.scfp.json"), name)
    assert run.summary.accepted == pytest.approx(virnes_own, abs=40)
