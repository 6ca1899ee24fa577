from math import inf, nan

import pytest

from scfp_gui.model import Decision, Flow, InputError, Link, Network, Node, Offer, Request, Scenario, Stage

NETWORK = Network([Node("a"), Node("b")], [Link("ab", "a", "b")])


def listed(kind, stages, flows, **more):
    return Request(
        "r", kind, stages=[Stage(s) for s in stages], flows=[Flow(*f) for f in flows.split()], **more
    )


def scenario(*requests):
    return Scenario(NETWORK, requests)


BROKEN = [
    (lambda: Node(""), "id must be text"),
    (lambda: Node(1), "id must be text"),
    (lambda: Node("a", capacity=-1), "capacity must be a finite number, zero or more, not -1"),
    (lambda: Node("a", capacity=inf), "capacity must be a finite"),
    (lambda: Node("a", cost=nan), "cost must be a finite"),
    (lambda: Node("a", lat=inf), "lat must be a finite"),
    (lambda: Node("a", functions={"": Offer()}), "a function's name"),
    (lambda: Offer(capacity=-1), "capacity"),
    (lambda: Offer(cost=-1), "cost"),
    (lambda: Link("", "a", "b"), "id"),
    (lambda: Link("l", "a", "b", capacity=-1), "capacity"),
    (lambda: Link("l", "a", "b", cost=-1), "cost"),
    (lambda: Link("l", "a", "b", delay=-1), "delay"),
    (lambda: Network([Node("a"), Node("a")]), 'two nodes have the id "a"'),
    (lambda: Network(NETWORK.nodes, NETWORK.links * 2), 'two links have the id "ab"'),
    (lambda: Network([Node("b")], NETWORK.links), 'link "ab": its source "a" is not a node'),
    (lambda: Network([Node("a")], NETWORK.links), 'link "ab": its target "b" is not a node'),
    (lambda: Network([Node("a")] * 200_001), "200,001 nodes are more than the limit"),
    (lambda: Network(NETWORK.nodes, NETWORK.links * 1_000_001), "links are more than the limit"),
    (lambda: Stage("s", "f", load=-1), "load"),
    (lambda: Stage("s", ""), "function"),
    (lambda: Flow("a", "b", -1), "bandwidth"),
    (lambda: Request("r"), "a chain needs a source, a target or a function"),
    (lambda: Request("r", "tree"), "kind must be"),
    (lambda: Request("r", source="a", separate="some"), "separate must be"),
    (lambda: Request("r", source="a", duration=0), "duration must be above zero"),
    (lambda: Request("r", chain=[""]), "a function's name"),
    (lambda: Request("r", chain=["f"] * 65), "65 stages are more than the limit of 64"),
    (lambda: Request("r", chain=["f"], load=[1, 2]), r"one for each function \(1\), not 2"),
    (lambda: Request("r", chain=["f"], load=[-1]), "load must be"),
    (lambda: Request("r", source="a", chain=["f"], bandwidth=[1, 2]), r"one for each flow \(1\), not 2"),
    (lambda: Request("r", source="a", max_stretch=2), "needs both a source and a target"),
    (lambda: Request("r", stages=[Stage("s")]), 'stages and flows need "kind"'),
    (lambda: listed("graph", "", ""), "there are no stages"),
    (lambda: listed("graph", "a", "", source="a"), "source belongs to a chain"),
    (lambda: listed("graph", "aa", ""), 'two stages have the id "a"'),
    (lambda: listed("graph", "a", "ab"), '"b" is not a stage'),
    (lambda: listed("graph", "a", "aa"), "joins a stage to itself"),
    (lambda: listed("graph", "ab", "ab ab"), "appears twice"),
    (lambda: listed("graph", "abc", "ab"), "in pieces"),
    (lambda: listed("graph", "ab", "ab", max_hops=2), "a graph takes max_flow_hops"),
    (lambda: listed("choice", "ab", "ab ba"), "cannot have a cycle"),
    (lambda: listed("choice", "abc", "ac bc"), "one first stage, but has 2: a, b"),
    (lambda: listed("choice", "abc", "ab ac"), "one last stage, but has 2: b, c"),
    (lambda: listed("choice", "ab", "ab", max_stretch=2), "pinned to one node each"),
    (lambda: scenario(*[Request("r", source="a")] * 2), 'two requests have the id "r"'),
    (lambda: scenario(*[Request("r", source="a")] * 1_000_001), "requests are more than the limit"),
    (lambda: scenario(Request("r", source="z")), 'request "r": its source "z" is not a node'),
    (lambda: scenario(Request("r", target="z")), 'its target "z" is not a node'),
    (lambda: scenario(Request("r", "graph", stages=[Stage("s", hosts=["z"])])), 'the host "z" is not a node'),
    (
        lambda: scenario(
            Request("r", "graph", stages=[Stage("s"), Stage("t")], flows=[Flow("s", "t", 1, ["z"])])
        ),
        '"z" is not a link',
    ),
    (lambda: scenario(Request("r", source="a", arrival=1e20, duration=1)), "lost in rounding"),
    (lambda: Decision("r", True), "needs hosts and routes"),
    (lambda: Decision("r", False), "needs a reason"),
]


@pytest.mark.parametrize(("make", "message"), BROKEN, ids=[message for _, message in BROKEN])
def test_a_broken_rule_is_named(make, message):
    with pytest.raises(InputError, match=message):
        make()


@pytest.mark.parametrize(
    "name", ["arrival", "duration", "profit", "max_hops", "max_delay", "max_stretch", "max_flow_hops"]
)
def test_no_number_of_a_request_is_negative(name):
    with pytest.raises(InputError, match=f"{name} must be"):
        Request("r", source="a", target="b", **{name: -1})


def test_a_chain_is_written_out_as_stages_and_flows():
    stages, flows = Request(
        "r", source="a", target="b", chain=["f", "g"], load=2, bandwidth=[3, 4, 5]
    ).parts()
    assert stages == (
        Stage("source", hosts=("a",)),
        Stage("1", "f", 2),
        Stage("2", "g", 2),
        Stage("target", hosts=("b",)),
    )
    assert flows == (Flow("source", "1", 3), Flow("1", "2", 4), Flow("2", "target", 5))


def test_a_graph_may_have_a_cycle_of_two():
    assert len(listed("graph", "ab", "ab ba").parts()[1]) == 2


def test_a_request_without_times_arrives_at_its_index_and_stays():
    made = scenario(Request("r", source="a", arrival=5, duration=2), Request("s", source="a"))
    assert [made.lifetime(0), made.lifetime(1)] == [(5, 7), (1, inf)]


def test_a_named_pool_comes_before_the_wildcard():
    node = Node("a", functions={"*": Offer(), "dpi": Offer()})
    assert (node.pool_for("dpi"), node.pool_for("nat"), Node("b").pool_for("nat")) == ("dpi", "*", None)
    assert Network([node]).function_names == ("dpi",)


def test_connected_parts_ignore_direction():
    links = [Link("1", "a", "b"), Link("2", "c", "b")]
    a, b, c, d = Network([Node(name) for name in "abcd"], links, directed=True).connected_parts()
    assert a == b == c != d
