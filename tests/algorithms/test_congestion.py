import random
from collections import Counter
from math import log

import pytest

from scfp_gui import InputError, solve
from scfp_gui.model import Link, Network, Node, Offer, Request, Scenario, replace
from tests.support import brute_force
from tests.support.random_cases import FUNCTIONS, line, random_network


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

    GAMMA = 1.4

    def __init__(self, network, alpha):
        self.capacity = {r: c for r, c in brute_force.capacities(network).items() if r[0] != "pool"}
        self.alpha, self.load, self.estimate, self.doublings = alpha, Counter(), None, 0
        sigma = 1 / (1 - (1 + alpha) * self.GAMMA * (self.GAMMA - 1))
        self.headroom = log(sigma * len(self.capacity), self.GAMMA)

    def length(self, tour, per_hop=0):
        scale = {resource: capacity * self.estimate for resource, capacity in self.capacity.items()}
        terms = [
            self.GAMMA ** (self.load[r] / scale[r]) * (self.GAMMA ** (d / scale[r]) - 1)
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


@pytest.mark.parametrize(("name", "alpha"), [("ol-compcl", 0.5), ("ol-comp", 0)])
@pytest.mark.parametrize("seed", range(4))
def test_it_follows_algorithm_1_of_the_paper(name, alpha, seed):
    scenario = uneven_scenario(seed)
    paper, first = Algorithm1(scenario.network, alpha), scenario.requests[0]
    paper.estimate = min(first.load, first.bandwidth) / max(paper.capacity.values())
    for request, decision in zip(scenario.requests, solve(scenario, name).decisions, strict=True):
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
