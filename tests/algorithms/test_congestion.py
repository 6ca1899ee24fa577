import random
from collections import Counter
from math import inf, log

import pytest

from scfp_gui import InputError, solve
from scfp_gui.model import Link, Network, Node, Offer, Request, Scenario, replace
from tests.support import brute_force
from tests.support.random_cases import FUNCTIONS, line, random_network, server


def uneven_scenario(seed):
    """No two tours cost the same, so that the paper's steps allow one answer."""
    rng = random.Random(seed)
    plain = random_network(rng, 5, 8)
    network = Network(
        [
            replace(node, capacity=rng.uniform(5, 20), functions=dict.fromkeys(node.functions, Offer()))
            for node in plain.nodes
        ],
        [replace(link, capacity=rng.uniform(5, 20)) for link in plain.links],
    )
    names = [node.id for node in network.nodes]
    requests = [
        Request(
            f"r{i}",
            source=rng.choice(names),
            target=rng.choice(names),
            chain=[rng.choice(FUNCTIONS)],
            load=rng.uniform(1, 2),
            bandwidth=rng.uniform(1, 3),
        )
        for i in range(60)
    ]
    return Scenario(network, requests)


class Algorithm1:
    """The paper's steps, over a listing of every tour."""

    def __init__(self, network, alpha, gamma):
        self.gamma = gamma
        self.capacity = {r: c for r, c in brute_force.capacities(network).items() if c < inf}
        self.alpha = alpha
        self.load = Counter()
        self.estimate = None
        self.doublings = 0
        sigma = 1 / (1 - (1 + alpha) * gamma * (gamma - 1))
        self.headroom = log(sigma * len(self.capacity), gamma)

    def length(self, tour, per_hop=0):
        scale = {resource: capacity * self.estimate for resource, capacity in self.capacity.items()}
        terms = [
            self.gamma ** (self.load[r] / scale[r]) * (self.gamma ** (d / scale[r]) - 1)
            for r, d in tour.uses
            if r in scale
        ]
        return sum(terms) + per_hop * tour.hops

    def route(self, tours):
        """The chosen tour, and the charge for a hop that it was chosen under."""
        first = min(tours, key=self.length)
        per_hop = self.alpha * self.length(first) / first.hops if first.hops else 0
        second = min(tours, key=lambda tour: self.length(tour, per_hop))
        peak = max((self.load[r] + second.loads[r]) / c for r, c in self.capacity.items() if second.loads[r])
        if peak < self.estimate * self.headroom:
            return second, per_hop
        self.estimate, self.doublings = 2 * self.estimate, self.doublings + 1
        return self.route(tours)


def fan_scenario(seed):
    """Parallel links of very unlike sizes lead to a server, so that the choice turns on the value of λ."""
    rng = random.Random(seed)
    nodes = [Node("a"), server("b", "f", capacity=50), Node("idle"), Node("unused")]
    links = [Link(f"e{i}", "a", "b", capacity=rng.uniform(1, 2) * 2**i) for i in range(5)]
    # The first demand above zero sets λ: here a load, or a bandwidth beside a load of zero.
    first = Request("first", source="a", chain=["f"], load=0.3 * (seed % 2), bandwidth=1.7)
    others = [
        Request(f"r{i}", source="a", target="b", bandwidth=rng.uniform(0.1, 1) * 1.05**i) for i in range(120)
    ]
    return Scenario(Network(nodes, links), [first, *others])


@pytest.mark.parametrize(
    ("name", "parameters"),
    [
        ("ol-compcl", {}),
        ("ol-comp", {}),
        ("ol-compcl", {"alpha": 3, "gamma": 1.2}),
        ("ol-comp", {"gamma": 1.6}),
    ],
)
@pytest.mark.parametrize("make", [uneven_scenario, fan_scenario])
@pytest.mark.parametrize("seed", range(4))
def test_it_follows_algorithm_1_of_the_paper(name, parameters, make, seed):
    scenario = make(seed)
    alpha = parameters.get("alpha", 0.5 if name == "ol-compcl" else 0)
    paper = Algorithm1(scenario.network, alpha, parameters.get("gamma", 1.4))
    first = scenario.requests[0]
    paper.estimate = min(first.load or inf, first.bandwidth) / max(paper.capacity.values())
    for request, decision in zip(
        scenario.requests, solve(scenario, name, **parameters).decisions, strict=True
    ):
        tours = list(brute_force.embeddings(scenario.network, request))
        assert decision.accepted == bool(tours)
        if tours:
            expected, per_hop = paper.route(tours)
            chosen = brute_force.listed_as(decision, tours)
            assert paper.length(chosen, per_hop) == pytest.approx(paper.length(expected, per_hop))
            paper.load.update(chosen.loads)
    assert paper.doublings > 0


def two_ways(count):
    """A direct link, and a detour of four roomy hops."""
    detour = line(*map(Node, "axyzb"), capacity=1000)
    network = Network(detour.nodes, [*detour.links, Link("direct", "a", "b", capacity=9)])
    return Scenario(network, [Request(f"r{i}", source="a", target="b") for i in range(count)])


def test_ol_sptp_leaves_a_link_when_its_step_is_longer_than_the_detour():
    # Lengths 1 and 3 beat four hops; from two thirds full, 10 does not.
    run = solve(two_ways(8), "ol-sptp")
    assert [len(decision.routes[0].links) for decision in run.decisions] == [1] * 6 + [4] * 2


@pytest.mark.parametrize(
    ("loads", "length"),
    [((100, 199), 3), ((200, 269), 10), ((270, 299), 70), ((300, 329), 500), ((330, 900), 5000)],
)
def test_ol_sptp_has_the_papers_lengths_from_end_to_end_of_each_step(loads, length):
    def hops_taken(load, detour_hops):
        detour = line(Node("a"), *(Node(str(i)) for i in range(detour_hops - 1)), Node("b"))
        network = Network(detour.nodes, [*detour.links, Link("direct", "a", "b", capacity=300)])
        requests = [
            Request("fill", source="a", target="b", bandwidth=load),
            Request("r", source="a", target="b"),
        ]
        return len(solve(Scenario(network, requests), "ol-sptp").decisions[1].routes[0].links)

    least, most = loads
    assert hops_taken(least - 1, length - 1) == 1
    assert hops_taken(least, length - 1) == length - 1
    # A tie goes to fewer hops.
    assert hops_taken(most, length) == 1


@pytest.mark.parametrize("name", ["ol-sptp", "fewest-hop"])
def test_the_baselines_weigh_neither_bandwidth_nor_cost(name):
    # By x it is 1 + 2 hops, and by y 3 + 1. The second flow is ten times as wide, and x's links cost more.
    by_x = line(Node("a"), server("x", "f"), Node("p"), Node("b"), cost=50)
    by_y = line(Node("a"), Node("q"), Node("r"), server("y", "f"), Node("b"))
    network = Network([*by_y.nodes, *by_x.nodes[1:-1]], by_y.links + by_x.links)
    request = Request("r", source="a", target="b", chain=["f"], bandwidth=[1, 10])
    assert solve(Scenario(network, [request]), name).summary.hops == 3


@pytest.mark.parametrize("name", ["ol-comp", "ol-compcl"])
def test_a_first_request_that_can_congest_nothing_does_not_set_the_estimate(name):
    # A λ of 10⁶ ÷ 11 would flatten the prices, and the larger server would get everything.
    network = line(server("x", "f", capacity=10), Node("a"), server("y", "f", capacity=11))
    wide = Request("wide", source="a", target="x", bandwidth=10**6)
    chains = [Request(f"r{i}", source="a", chain=["f"]) for i in range(20)]
    alone = solve(Scenario(network, chains), name)
    assert solve(Scenario(network, [wide, *chains]), name).decisions[1:] == alone.decisions
    assert alone.summary.congestion < 1.5


def test_fewest_hop_overloads_under_congestion_and_detours_under_profit():
    assert solve(two_ways(18), "fewest-hop").summary.congestion == 2
    summary = solve(two_ways(18), "fewest-hop", "profit").summary
    assert (summary.congestion, summary.hops) == (1, 9 + 9 * 4)


def test_demands_of_any_size_do_not_overflow():
    widths = [0, 1e-12, 1e15, 1, 1e15]
    requests = [Request(f"r{i}", source="a", target="b", bandwidth=width) for i, width in enumerate(widths)]
    assert solve(Scenario(two_ways(0).network, requests), "ol-compcl").summary.accepted == 5


@pytest.mark.parametrize(("name", "parameters"), [("ol-compcl", {"alpha": 0.8}), ("ol-comp", {"gamma": 1.7})])
def test_parameters_that_leave_no_sigma_are_refused(name, parameters):
    with pytest.raises(InputError, match="must be below 1"):
        solve(two_ways(1), name, **parameters)
