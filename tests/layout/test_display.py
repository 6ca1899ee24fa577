import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.spatial.distance import cdist, pdist

from scfp_gui.formats import open_file
from scfp_gui.layout import display_positions
from scfp_gui.model import Link, Network, Node


def network_of(graph):
    links = [Link(f"l{index}", str(a), str(b)) for index, (a, b) in enumerate(graph.edges())]
    return Network([Node(str(name), **fields) for name, fields in graph.nodes(data=True)], links)


def on_map(*places):
    return display_positions(Network([Node(str(n), lon=lon, lat=lat) for n, (lon, lat) in enumerate(places)]))


def test_given_positions_are_kept():
    nodes = [Node("a", x=-3, y=7, lon=50, lat=1), Node("b", x=900, y=7.5)]
    assert display_positions(Network(nodes)).tolist() == [[-3, 7], [900, 7.5]]


def test_a_map_has_north_up_and_true_proportions():
    west, east, north, south = on_map((0, 60), (10, 60), (5, 62.5), (5, 57.5))
    # At 60° north, ten degrees of longitude are as long as five of latitude.
    assert east[0] - west[0] == pytest.approx(1000)
    assert south[1] - north[1] == pytest.approx(1000)


def test_a_pacific_network_stays_in_one_piece():
    tokyo, honolulu, seattle = on_map((140, 36), (-158, 21), (-122, 48))
    assert tokyo[0] < honolulu[0] < seattle[0]


def test_a_worldwide_network_keeps_the_familiar_map():
    seattle, boston, london, tokyo = on_map((-122, 48), (-71, 42), (0, 51), (140, 36))
    assert seattle[0] < boston[0] < london[0] < tokyo[0]


def test_a_node_without_coordinates_goes_near_its_neighbours():
    graph = nx.path_graph(4)
    graph.add_node(0, x=0, y=0)
    graph.add_node(1, x=1000, y=0)
    points = display_positions(network_of(graph))
    assert 10 < np.linalg.norm(points[2] - points[1]) < 100
    assert 10 < np.linalg.norm(points[3] - points[2]) < 100


def test_nodes_on_one_spot_are_spread_around_it():
    nodes = [Node(str(n), x=0, y=0) for n in range(9)] + [Node("far", x=1000, y=0)]
    points = display_positions(Network(nodes))
    assert pdist(points).min() > 20
    assert np.abs(points[:9]).max() < 150


@pytest.mark.parametrize("side", [6, 40])
def test_forces_unfold_a_grid(side):
    graph = nx.grid_2d_graph(side, side)
    points = display_positions(network_of(graph))
    assert np.corrcoef(pdist(points), pdist(list(graph)))[0, 1] > 0.95
    assert np.ptp(points, axis=0).max() == pytest.approx(1000)


def test_disconnected_parts_are_packed_apart():
    points = display_positions(network_of(nx.disjoint_union_all([nx.cycle_graph(8)] * 6)))
    rings = points.reshape(6, 8, 2)
    centres = rings.mean(axis=1)
    assert pdist(centres).min() > 2 * cdist(rings[0], centres[:1]).max()
    assert np.ptp(points, axis=0).min() > 300


@settings(max_examples=60)
@given(st.data())
def test_every_node_gets_its_own_place_and_always_the_same(data):
    graph = nx.gnm_random_graph(data.draw(st.integers(0, 12)), data.draw(st.integers(0, 20)), seed=1)
    spots = [
        {},
        {},
        {"x": 0, "y": 0},
        {"x": 5, "y": 0},
        {"x": 1},
        {"lon": 8, "lat": 47},
        {"lon": 9, "lat": 400},
    ]
    for name in graph:
        graph.add_node(name, **data.draw(st.sampled_from(spots)))
    points = display_positions(network_of(graph))
    assert points.shape == (len(graph), 2)
    assert np.isfinite(points).all()
    assert len(np.unique(points, axis=0)) == len(graph)
    assert np.array_equal(points, display_positions(network_of(graph)))


def test_every_zoo_network_is_laid_out(shared):
    paths = sorted((shared / "topologies" / "zoo-gml").glob("*.gml"))
    assert paths
    for path in paths:
        points = display_positions(open_file(path).scenario.network)
        assert pdist(points).min() > 0, path.name
