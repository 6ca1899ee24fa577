import pytest

from scfp_gui.editing import arrange, clipboard, structure
from scfp_gui.generators import Waxman
from scfp_gui.model import Flow, Link, Network, Node, Request, Scenario, Stage

TRIANGLE = Network(
    (Node("a", x=0, y=0), Node("b", x=10, y=4), Node("c", x=40, y=-2)),
    (Link("ab", "a", "b", 7), Link("bc", "b", "c", 7), Link("ca", "c", "a", 9)),
)
PLACES = {node.id: complex(node.x, node.y) for node in TRIANGLE.nodes}


def pair(name, hosts, links=None):
    stages = Stage("s", hosts=hosts), Stage("t", "nat")
    return Request(name, "graph", stages=stages, flows=(Flow("s", "t", links=links),))


def test_delete_takes_pinned_requests_and_trims_the_others():
    free = Request("free", source="b", target="c")
    requests = (
        Request("end", target="a"),
        pair("pinned", ("a",)),
        pair("wide", ("a", "c"), ("ab", "bc")),
        free,
    )
    after = structure.delete(Scenario(TRIANGLE, requests), {"a"}, set())
    assert after.network == Network(TRIANGLE.nodes[1:], TRIANGLE.links[1:2])
    assert after.requests == (pair("wide", ("c",), ("bc",)), free)


def test_new_ids_are_free_and_new_links_have_the_usual_capacity():
    scenario = structure.extend(Scenario(TRIANGLE), [Node("n5")])
    scenario = structure.add_node(scenario, structure.NODE_PRESETS["server"], 3 + 4j)
    network = structure.add_links(scenario, [("n6", "a")]).network
    assert (network.node("n6").x, network.node("n6").y) == (3, 4)
    assert network.links[-1] == Link("l4", "n6", "a", 7)


def test_pasting_twice_makes_separate_copies():
    network = Waxman().build()
    part = clipboard.decode(clipboard.encode(clipboard.excerpt(network, set(network.node_index), set())))
    after = clipboard.paste(clipboard.paste(Scenario(network), part, 5j), part, 9j).network
    assert (len(after.nodes), len(after.links)) == (3 * len(network.nodes), 3 * len(network.links))
    assert len(set(after.connected_parts())) == 3 * len(set(network.connected_parts()))


@pytest.mark.parametrize(
    "data",
    [b"", b"{}", b"\xff", b'{"nodes":[{"id":"a"}]}', b'{"nodes":[{"id":""}]}', b'{"extra":' + b"[" * 9999],
    ids=range(6),
)
def test_only_an_excerpt_decodes(data):
    assert clipboard.decode(data) is None


def test_align_and_distribute():
    assert arrange.aligned(PLACES, "right") == {"a": 40, "b": 40 + 4j, "c": 40 - 2j}
    assert arrange.aligned(PLACES, "middle") == {"a": 1j, "b": 10 + 1j, "c": 40 + 1j}
    assert arrange.distributed(PLACES, horizontally=True) == {**PLACES, "b": 20 + 4j}
    assert arrange.distributed(PLACES, horizontally=False) == {**PLACES, "a": 1j}


def test_a_move_to_the_same_places_is_no_edit():
    scenario = Scenario(TRIANGLE)
    assert arrange.move(scenario, PLACES) is scenario
