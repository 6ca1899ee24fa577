import pytest
from hypothesis import given
from hypothesis import strategies as st

from scfp_gui.generators import FatTree, Grid, Provisioning, Ring
from scfp_gui.model import InputError, Link, Network, Node, Offer, Request, Stage

PARTLY_KNOWN = Network(
    [Node("a", capacity=7, cost=3, functions={"own": Offer(2)}), Node("b"), Node("switch", capacity=0)],
    [Link(str(index), "a", "b", capacity) for index, capacity in enumerate([10, 40, 900, 0, None])],
)


def test_only_what_is_missing_is_filled_and_in_the_networks_own_scale():
    network = Provisioning().apply(PARTLY_KNOWN)
    assert [link.capacity for link in network.links] == [10, 40, 900, 0, 40]
    assert network.nodes == (PARTLY_KNOWN.nodes[0], Node("b", capacity=7), PARTLY_KNOWN.nodes[2])


def test_overwriting_replaces_all_but_switches():
    options = Provisioning(link_capacity=5, node_capacity=6, node_cost=1, functions="x, y", overwrite=True)
    network = options.apply(PARTLY_KNOWN)
    assert {link.capacity for link in network.links} == {5}
    assert [(node.capacity, node.cost) for node in network.nodes] == [(6, 1), (6, 1), (0, 0)]
    assert network.function_names == ("x", "y")


def test_a_new_function_joins_the_existing_hosts():
    network = Provisioning(functions="new", pool_capacity=4).apply(PARTLY_KNOWN)
    assert network.node("a").functions == {"own": Offer(2), "new": Offer(4)}
    assert PARTLY_KNOWN.node("a").functions == {"own": Offer(2)}


@given(st.integers(3, 20), st.floats(0.01, 1), st.floats(0.01, 1), st.integers(0, 99))
def test_every_function_is_offered_and_a_second_pass_changes_nothing(nodes, hosts, share, seed):
    options = Provisioning(host_share=hosts, function_share=share, spread=0.5, seed=seed)
    network = options.apply(Ring(nodes).build())
    assert len(network.function_names) == 5
    assert sum(bool(node.functions) for node in network.nodes) == max(1, round(hosts * nodes))
    assert options.apply(network) == network


def test_functions_go_on_a_fat_trees_hosts():
    network = Provisioning(host_share=1).apply(FatTree(4).build())
    assert {node.id for node in network.nodes if node.functions} == {f"h{n}" for n in range(1, 17)}


def test_values_spread_around_their_means():
    network = Provisioning(link_capacity=100, link_cost=10, link_delay=1, spread=0.2).apply(Grid().build())
    for name, mean in (("capacity", 100), ("cost", 10), ("delay", 1)):
        values = [getattr(link, name) / mean for link in network.links]
        assert 0.8 <= min(values) < 0.9 < 1.1 < max(values) <= 1.2


def test_placement_follows_its_seed():
    first, again, other = (Provisioning(seed=seed).apply(Grid().build()) for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize("nodes", [[], [Node("a", capacity=0)]])
def test_a_network_without_servers_is_refused(nodes):
    with pytest.raises(InputError, match="nowhere to place functions"):
        Provisioning().apply(Network(nodes))


def test_the_functions_that_requests_ask_for_are_placed_unless_others_are_named():
    requests = [Request("c", chain=("nat",)), Request("g", "graph", stages=[Stage("s", "scrub")])]
    ring = Ring().build()
    assert set(Provisioning().apply(ring, requests).function_names) == {"nat", "scrub"}
    assert set(Provisioning().apply(PARTLY_KNOWN, requests).function_names) == {"own", "nat", "scrub"}
    assert Provisioning(functions="x").apply(ring, requests).function_names == ("x",)
