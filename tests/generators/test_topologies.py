from collections import Counter
from itertools import combinations
from math import dist
from statistics import mean

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from scfp_gui.generators import TOPOLOGIES, FatTree, FullMesh, Grid, Ring, Waxman
from scfp_gui.model import InputError


def graph_of(network):
    graph = nx.Graph((link.source, link.target) for link in network.links)
    graph.add_nodes_from(node.id for node in network.nodes)
    return graph


@pytest.mark.parametrize("kind", TOPOLOGIES.values())
def test_each_topology_knows_its_size_and_gives_each_node_its_own_place(kind):
    network = kind().build()
    assert kind().size() == (len(network.nodes), len(network.links))
    assert len({(node.x, node.y) for node in network.nodes}) == len(network.nodes)
    assert all(parameter.description for parameter in kind.describe())


@pytest.mark.parametrize(
    ("topology", "expected"),
    [
        (Ring(7), nx.cycle_graph(7)),
        (FullMesh(5), nx.complete_graph(5)),
        (Grid(3, 4), nx.grid_2d_graph(3, 4)),
        (Grid(3, 1), nx.path_graph(3)),
        (Grid(1, 1), nx.path_graph(1)),
    ],
)
def test_regular_topologies_match_networkx(topology, expected):
    assert nx.is_isomorphic(graph_of(topology.build()), expected)


@pytest.mark.parametrize("k", [2, 4, 6])
def test_a_fat_tree_has_k_ports_a_switch_and_every_core_between_pods(k):
    network = FatTree(k).build()
    graph = graph_of(network)
    hosts = [node.id for node in network.nodes if node.capacity != 0]
    assert len(hosts) == k**3 // 4
    assert all(degree == (1 if name in hosts else k) for name, degree in graph.degree)
    paths = list(nx.all_shortest_paths(graph, hosts[0], hosts[-1]))
    assert (len({path[3] for path in paths}), len(paths[0])) == (k * k // 4, 7)
    assert all(network.node(link.source).y < network.node(link.target).y for link in network.links)


@given(st.integers(2, 25), st.floats(0, 1), st.integers(0, 99), st.sampled_from([0.001, 0.1, 100]))
def test_waxman_is_connected_with_exactly_the_links_asked_for(nodes, density, seed, reach):
    links = nodes - 1 + round(density * (nodes - 1) * (nodes - 2) / 2)
    network = Waxman(nodes, links, seed, reach).build()
    graph = graph_of(network)
    assert (len(graph), graph.size(), len(network.links)) == (nodes, links, links)
    assert nx.is_connected(graph)
    assert not nx.number_of_selfloops(graph)


def test_waxman_prefers_near_pairs_as_far_as_its_reach_says():
    def length_over_that_of_all_pairs(reach):
        network = Waxman(100, 400, reach=reach).build()
        at = {node.id: (node.x, node.y) for node in network.nodes}
        linked = mean(dist(at[link.source], at[link.target]) for link in network.links)
        return linked / mean(dist(a, b) for a, b in combinations(at.values(), 2))

    assert length_over_that_of_all_pairs(0.1) < 0.6
    assert length_over_that_of_all_pairs(100) == pytest.approx(1, abs=0.08)


def test_waxman_with_a_long_reach_favours_no_pair():
    seen = Counter(link.id for seed in range(400) for link in Waxman(5, 6, seed, 100).build().links)
    assert len(seen) == 10
    assert all(count == pytest.approx(240, abs=35) for count in seen.values())


def test_waxman_follows_its_seed():
    assert Waxman(seed=1).build() == Waxman(seed=1).build() != Waxman(seed=2).build()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: FatTree(5), "k must be even"),
        (lambda: FatTree(92), "nodes are more than the limit"),
        (lambda: FullMesh(2000), "links are more than the limit"),
        (lambda: Grid(1000, 1000), "nodes are more than the limit"),
        (lambda: Ring(2), "at least 3"),
        (lambda: Waxman(10, 8), "from 9 to 45"),
        (lambda: Waxman(10, 46), "from 9 to 45"),
    ],
)
def test_an_impossible_size_is_refused_before_any_work(make, message):
    with pytest.raises(InputError, match=message):
        make()
