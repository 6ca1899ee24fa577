"""The steps of Zhang, Wu and Lui's Algorithm 1 and of their baselines, against listings of every choice."""

import random
from collections import Counter
from itertools import combinations, pairwise, permutations, product

import numpy as np
import pytest
from scipy.optimize import linprog

from scfp_gui import solve
from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp.generation import solve_lp
from scfp_gui.algorithms.offline.common.servers import Servers, Walk
from scfp_gui.algorithms.offline.lp_mcf import algorithm as lp_mcf
from scfp_gui.algorithms.offline.lp_mcf.layered_flow import rejoin
from scfp_gui.engine.control import Control
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.search import Search
from scfp_gui.model import Link, Network, Node, Request, Scenario, replace
from tests.support.random_cases import line, server


def chains(*lengths):
    return [
        Request(f"r{i}", chain=["f"] * length, max_flow_hops=1, separate="adjacent")
        for i, length in enumerate(lengths)
    ]


class Instance:
    """A link of one unit runs each way between any two servers, and no two costs are the same.

    A path is a tuple of servers. A resource is a server, or a pair of them for a link.
    """

    def __init__(self, seed, capacities, lengths):
        rng = random.Random(seed)
        self.lengths = sorted(lengths, reverse=True)
        self.servers = range(len(capacities))
        pairs = list(permutations(self.servers, 2))
        self.capacity = Counter(dict(enumerate(capacities))) + Counter(pairs)
        self.price = {resource: rng.uniform(0, 1000) for resource in self.capacity}
        nodes = [server(str(n), "*", capacity=capacities[n], cost=self.price[n]) for n in self.servers]
        links = [Link(f"{a}-{b}", str(a), str(b), 1, self.price[a, b]) for a, b in pairs]
        self.scenario = Scenario(Network(nodes, links, directed=True), chains(*lengths))

    def cost(self, *paths):
        return sum(self.price[resource] * units for resource, units in uses(*paths).items())

    def paths(self, length, room):
        free = [node for node in self.servers if room[node]]
        return [path for path in product(free, repeat=length) if uses(path) <= room]

    def problem_b(self, lengths, room):
        """The LP's value, and its weights by path. Chains differ in length, so a path names its chain."""
        paths = [path for length in lengths for path in self.paths(length, room)]
        loads = [uses(path) for path in paths]
        costs = np.array([self.cost(path) for path in paths])
        constraints = (
            [[load.get(resource, 0) for load in loads] for resource in room],
            list(room.values()),
            [[len(path) == length for path in paths] for length in lengths],
            [1] * len(lengths),
        )
        # Two paths can swap their tails at no cost. Opposite nudges end at different optima if there are any.
        nudge = np.random.default_rng(0).uniform(0, 0.01, len(paths))
        solution = linprog(costs + nudge, *constraints).x
        assert np.allclose(solution, linprog(costs - nudge, *constraints).x), "the LP has several optima"
        weights = dict(zip(paths, solution.round(6), strict=True))
        return costs @ solution, {path: weight for path, weight in weights.items() if weight}

    def selections(self, chosen=()):
        """Steps 2 to 12: every selection that they can end in, however ties of weight are broken."""
        waiting = [length for length in self.lengths if length not in map(len, chosen)]
        if not waiting:
            return [chosen]
        _, weights = self.problem_b(waiting, self.capacity - uses(*chosen))
        branches = [chosen]
        for length in waiting:
            branches = [
                grown for branch in branches for grown in self._with_heaviest(branch, length, weights)
            ]
        return [selection for branch in branches for selection in self.selections(branch)]

    def _with_heaviest(self, chosen, length, weights):
        fitting = [path for path in weights if len(path) == length and uses(path, *chosen) <= self.capacity]
        heaviest = max((weights[path] for path in fitting), default=0)
        return [(*chosen, path) for path in fitting if weights[path] == heaviest] or [chosen]

    def least_cost_through(self, layers):
        """Step 15, for unit servers."""
        counts = [sum(length > depth for length in self.lengths) for depth in range(len(layers))]
        orders = [permutations(layer, count) for layer, count in zip(layers, counts, strict=True)]
        return min(self.cost(*transposed(order)) for order in product(*orders))


def uses(*paths):
    return Counter(resource for path in paths for resource in (*path, *pairwise(path)))


def transposed(rows):
    """Paths as layers, or layers as paths."""
    return [tuple(row[at] for row in rows if at < len(row)) for at in range(max(map(len, rows)))]


def paths_of(run):
    return [tuple(int(host) for _, host in sorted(decision.hosts.items())) for decision in run.decisions]


def sorted_layers(paths):
    return [sorted(layer) for layer in transposed(paths)]


# Few seeds give an LP with one optimum that is fractional, and only then do the order and the weights matter.
FULL = [
    ((1, 1, 1, 2, 2), (3, 4), 40),
    ((1, 1, 1, 2, 2, 2), (2, 3, 4), 29),
    ((1, 1, 1, 2, 2, 2), (2, 3, 4), 88),
    ((1, 1, 1, 1, 2, 2, 2), (1, 2, 3, 4), 277),
]


@pytest.mark.parametrize(("capacities", "lengths", "seed"), FULL)
def test_lp_mcf_fills_the_layers_as_algorithm_1_does(capacities, lengths, seed):
    # No server is spare, so the flow step leaves each in the layer that the selection gave it.
    instance = Instance(seed, capacities, lengths)
    value, weights = instance.problem_b(lengths, instance.capacity)
    assert min(weights.values()) < 1
    run = solve(instance.scenario, "lp-mcf")
    assert run.summary.bound == pytest.approx(value)
    assert sorted_layers(paths_of(run)) in [sorted_layers(paths) for paths in instance.selections()]


def test_lp_mcf_solves_each_lp_on_the_capacity_that_is_left(monkeypatch):
    # No server is spare, so the units that are left are as many as the functions that wait.
    functions = []
    units = []

    def watched(batch, waiting, must_be_valid, capacity, room):
        functions.append(sum(len(batch.tasks[request].stages) for request in waiting))
        units.append(capacity[batch.resources.nodes].sum())
        return solve_lp(batch, waiting, must_be_valid, capacity, room)

    monkeypatch.setattr(lp_mcf, "solve_lp", watched)
    solve(Instance(40, (1, 1, 1, 2, 2), (3, 4)).scenario, "lp-mcf")
    assert units == functions == [7, 3]


@pytest.mark.parametrize("seed", [165, 194, 290])
def test_lp_mcf_puts_a_spare_server_in_a_random_layer_and_joins_the_layers_at_least_cost(seed):
    instance = Instance(seed, [1] * 6, (2, 3))
    possible = []
    for paths in instance.selections():
        (spare,) = set(instance.servers) - set(uses(*paths))
        costs = set()
        for depth in range(3):
            layers = transposed(paths)
            layers[depth] += (spare,)
            costs.add(round(instance.least_cost_through(layers), 3))
        possible.append(costs)
    found = {round(solve(instance.scenario, "lp-mcf", seed=draw).summary.cost, 3) for draw in range(12)}
    assert len(found) > 1
    assert found in possible


def test_lp_mcf_gives_no_bound_if_a_chain_cannot_be_served():
    network = line(*(server(name, "*", capacity=1) for name in "ab"))
    summary = solve(Scenario(network, chains(2, 3)), "lp-mcf").summary
    assert (summary.accepted, summary.bound) == (1, None)


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ([["ac"], ["bd"]], [["ah", "hk", "kc"], ["bd"]]),
        ([["ac"], ["bh", "hk", "kd"]], [["ac"], ["bh", "hk", "kd"]]),
    ],
)
def test_a_links_last_unit_goes_to_the_walk_that_has_it_or_else_to_the_cheapest_arc(given, expected):
    # Either chain would save by going through hk, which has room for one. From a to c is cheapest.
    costs = {"ac": 100, "bd": 100, "ah": 1, "bh": 2, "hk": 1, "kc": 1, "kd": 2}
    links = [Link(ends, *ends, 1 if ends == "hk" else None, cost) for ends, cost in costs.items()]
    network = Network([*(server(name, "*", capacity=1) for name in "abcd"), Node("h"), Node("k")], links)
    scenario = Scenario(network, [Request(name, chain=["f", "g"]) for name in "xy"])
    control = Control()
    batch = Batch(scenario, "cost", Search(Resources(network), control), control)
    walks = [
        Walk(ends, (tuple(network.link_index[link] for link in route),))
        for ends, route in zip([(0, 2), (1, 3)], given, strict=True)
    ]
    rejoined = rejoin(Servers(batch, [0, 1], batch.room), walks, np.random.default_rng(0))
    assert [[links[link].id for link in walk.routes[0]] for walk in sorted(rejoined)] == expected


@pytest.mark.parametrize("seed", range(6))
def test_kariz_extends_each_layer_by_its_cheapest_matching(seed):
    instance = Instance(seed, [1] * 10, (1, 2, 4))

    def cheapest(options):
        return min(options, key=lambda paths: instance.cost(*paths))

    def free(paths):
        return set(instance.servers) - set(uses(*paths))

    pairs = combinations(permutations(instance.servers, 2), 2)
    one, other = cheapest(paths for paths in pairs if len({*paths[0], *paths[1]}) == 4)
    paths = cheapest(
        (short, (*long, node)) for short, long in [(one, other), (other, one)] for node in free([one, other])
    )
    short, long = paths
    paths = cheapest((short, (*long, node)) for node in free(paths))
    paths = cheapest(((node,), *paths) for node in free(paths))
    assert paths_of(solve(instance.scenario, "kariz")) == list(paths)


def test_kariz_matches_as_many_as_it_can_before_it_saves():
    # The free pair in the middle would leave the other chain no link.
    row = line(*(server(name, "*", capacity=1) for name in "abcd"), cost=9)
    links = [replace(link, cost=0) if link.id == "bc" else link for link in row.links]
    summary = solve(Scenario(Network(row.nodes, links), chains(2, 2)), "kariz").summary
    assert (summary.accepted, summary.cost) == (2, 18)


@pytest.mark.parametrize("seed", range(6))
def test_longest_first_gives_each_chain_the_cheapest_path_that_is_left(seed):
    instance = Instance(seed, (1, 1, 1, 2, 2, 2, 2), (2, 4, 3))
    chosen = {}
    for length in (4, 3, 2):
        room = instance.capacity - uses(*chosen.values())
        chosen[length] = min(instance.paths(length, room), key=instance.cost)
    assert paths_of(solve(instance.scenario, "longest-first")) == [chosen[2], chosen[4], chosen[3]]


def test_longest_first_counts_functions_and_not_endpoints():
    network = line(Node("a"), server("b", "*", capacity=2))
    requests = [Request("one", source="a", target="a", chain=["f"]), Request("two", chain=["f", "g"])]
    run = solve(Scenario(network, requests), "longest-first")
    assert [decision.accepted for decision in run.decisions] == [False, True]
