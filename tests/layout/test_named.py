from random import Random

import numpy as np
import pytest

from scfp_gui.generators import FatTree, Grid, Ring
from scfp_gui.layout import lay_out
from scfp_gui.layout.arrays import link_ends
from scfp_gui.model import Link, Network, Node, replace


def shuffled(network):
    return replace(network, nodes=tuple(Random(1).sample(network.nodes, len(network.nodes))))


def test_a_shuffled_fat_tree_gets_its_rows_and_pods_back():
    network = shuffled(FatTree(k=6).build())
    points = lay_out(network, "layered")
    rows = np.unique([node.y for node in network.nodes], return_inverse=True)[1]
    assert (np.unique(points[:, 1], return_inverse=True)[1] == rows).all()
    ends = link_ends(network)
    within_pods = ends[rows[ends].min(axis=1) > 0]
    assert np.ptp(points[within_pods, 0], axis=1).max() < 1000 / 6


def test_a_shuffled_ring_goes_round_the_circle():
    network = shuffled(Ring().build())
    points = lay_out(network, "circular") @ (1, 1j)
    ends = link_ends(network)
    side = 2 * abs(points[0] - points.mean()) * np.sin(np.pi / len(points))
    assert abs(points[ends[:, 0]] - points[ends[:, 1]]) == pytest.approx(side)


def test_geographic_ignores_where_nodes_were_dragged():
    west = Node("w", x=9, y=0, lon=0, lat=50)
    east = Node("e", x=0, y=9, lon=10, lat=55)
    (west_x, west_y), (east_x, east_y) = lay_out(Network((west, east)), "geographic")
    assert west_x < east_x
    assert east_y < west_y


@pytest.mark.parametrize("layout", ["force", "circular", "layered", "geographic"])
@pytest.mark.parametrize(
    "network",
    [Network((Node("a"),)), Network(tuple(map(Node, "abc")), (Link("l", "a", "a"),)), Grid().build()],
)
def test_every_node_gets_a_place_of_its_own(network, layout):
    points = lay_out(network, layout)
    assert np.isfinite(points).all()
    assert len(np.unique(points, axis=0)) == len(network.nodes)
