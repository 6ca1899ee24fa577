import networkx as nx
import pytest

from scfp_gui.editing.fill import ConstantFill, DegreeFill, RangeFill
from scfp_gui.generators import Waxman
from scfp_gui.model import InputError, Scenario
from tests.ui.scenarios import line

SCENARIO = Scenario(Waxman().build())


def capacities(fill, **selected):
    return [link.capacity for link in fill.apply(SCENARIO, **selected).network.links]


def test_only_the_unlimited_are_filled():
    filled = ConstantFill(quantity="node capacity", where="unlimited", value=7).apply(line())
    assert [node.capacity for node in filled.network.nodes] == [7, 10, 7]


def test_a_range_follows_its_seed_whatever_is_selected():
    values = capacities(RangeFill(low=1, high=3))
    assert set(values) == {1, 2, 3}
    assert values != capacities(RangeFill(low=1, high=3, seed=1))
    some = capacities(RangeFill(low=1, high=3, where="selected"), links=[SCENARIO.network.links[5].id])
    assert some == [value if place == 5 else None for place, value in enumerate(values)]


def test_degrees_agree_with_networkx():
    links = SCENARIO.network.links
    degree = nx.MultiGraph([(link.source, link.target) for link in links]).degree
    nodes = DegreeFill(quantity="node cost", base=1, factor=2).apply(SCENARIO).network.nodes
    assert all(node.cost == 1 + 2 * degree[node.id] for node in nodes)
    assert capacities(DegreeFill()) == [10 * min(degree[link.source], degree[link.target]) for link in links]


def test_impossible_fills_are_refused():
    with pytest.raises(InputError, match="no selected links"):
        capacities(ConstantFill(where="selected"))
    with pytest.raises(InputError, match="empty"):
        RangeFill(low=2, high=1)
    with pytest.raises(InputError, match="needs a value"):
        ConstantFill(quantity="link cost", value=None)
