from collections import Counter
from math import inf

import numpy as np
import pytest
from scipy.optimize import linprog

from scfp_gui import InputError, bound
from scfp_gui.algorithms.lp import relax
from scfp_gui.engine.control import Control
from scfp_gui.model import OBJECTIVES, Flow, Link, Network, Node, Request, Scenario, Stage, replace
from tests.support import brute_force
from tests.support.arc_lp import arc_lp_value
from tests.support.random_cases import crowded_scenario, embeddable_scenario, line, server


def lp_over_all_embeddings(scenario, objective):
    capacity = brute_force.capacities(scenario.network)
    room = {r: inf if c else 0 for r, c in capacity.items()} if objective == "congestion" else capacity
    columns = [
        (index, entry.cost, entry.loads)
        for index, request in enumerate(scenario.requests)
        for entry in brute_force.embeddings(scenario.network, request)
        if entry.fits_use_by_use(room)
    ]
    served = [[owner == index for owner, _, _ in columns] + [0] for index in range(len(scenario.requests))]
    limits = [
        [loads[resource] * (owner in present) for owner, _, loads in columns] + [-limit]
        for present in brute_force.moments(scenario)
        for resource, limit in capacity.items()
        if limit < inf
    ]
    zeros = [0] * len(limits)
    ones = [1] * len(served)
    bounds = [(0, None)] * len(columns) + [(0, None) if objective == "congestion" else (1, 1)]
    if objective == "profit":
        costs = [-scenario.requests[owner].profit for owner, _, _ in columns] + [0]
        return -linprog(costs, limits + served, zeros + ones, bounds=bounds).fun
    costs = [cost * (objective == "cost") for _, cost, _ in columns] + [objective == "congestion"]
    return linprog(costs, limits, zeros, served, ones, bounds).fun


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_it_equals_the_lp_over_every_embedding(objective):
    feasible = Counter()
    for seed in range(40):
        scenario = embeddable_scenario(
            seed, 4, ("chain", "choice", "tree", "cactus"), separations=["adjacent"]
        )
        expected = lp_over_all_embeddings(scenario, objective)
        assert bound(scenario, objective) == (expected and pytest.approx(expected, rel=1e-6)), seed
        feasible[expected is not None] += 1
    assert feasible[True] >= 10
    assert objective != "cost" or feasible[False] >= 5


@pytest.mark.parametrize("objective", ["profit", "congestion"])
def test_it_equals_the_arc_by_arc_lp_on_chains(objective):
    scenario = crowded_scenario(count=30)
    assert bound(scenario, objective) == pytest.approx(arc_lp_value(scenario, objective), rel=1e-6)


def test_the_triangle_that_the_flow_lp_accepts_has_no_embedding():
    ring = Network(
        [server(str(n), "*") for n in range(1, 7)],
        [Link(f"e{n}", str(n), str(n % 6 + 1)) for n in range(1, 7)],
        True,
    )
    stages = [Stage(name, "f", hosts=[str(n), str(n + 3)]) for n, name in enumerate("ijk", 1)]
    flows = [Flow(*ends, links=[f"e{n}", f"e{n + 3}"]) for n, ends in enumerate(["ij", "jk", "ki"], 1)]
    scenario = Scenario(ring, [Request("triangle", "graph", stages=stages, flows=flows)])
    assert [bound(scenario, objective) for objective in OBJECTIVES] == [0, None, None]


@pytest.mark.parametrize(("objective", "capacity"), [("profit", 20), ("cost", 70), ("congestion", 20)])
def test_stopped_after_any_pass_the_bound_still_holds(objective, capacity):
    scenario = crowded_scenario(capacity=capacity, lifetime=40)
    passes = []
    final = relax(scenario, objective, Control(on_progress=passes.append))
    assert final.converged
    assert len(passes) > 1
    for allowed in range(len(passes)):
        seen = []

        def count(progress, seen=seen, allowed=allowed):
            seen.append(progress)
            if len(seen) >= allowed:
                control.cancel()  # noqa: B023

        control = Control(on_progress=count)
        if not allowed:
            control.cancel()
        early = relax(scenario, objective, control)
        assert not early.converged
        assert (
            early.bound >= final.value - 1e-6 if objective == "profit" else early.bound <= final.value + 1e-6
        )


def test_the_weighted_embeddings_keep_the_capacities_and_earn_the_bound():
    scenario = crowded_scenario()
    lp = relax(scenario, "profit")
    capacity = np.array(list(brute_force.capacities(scenario.network).values()))
    load = np.zeros(len(capacity))
    profit = 0
    for request, mix in lp.mixes.items():
        assert sum(weight for _, weight in mix) <= 1 + 1e-9
        for embedding, weight in mix:
            load[embedding.footprint.resources] += weight * embedding.footprint.amounts
            profit += weight * scenario.requests[request].profit
    assert (load <= capacity * (1 + 1e-6)).all()
    assert profit == pytest.approx(lp.bound)


@pytest.mark.parametrize(("objective", "capacity"), [("profit", 20), ("cost", 70), ("congestion", 20)])
def test_a_shadow_price_is_what_more_capacity_gains(objective, capacity):
    scenario = crowded_scenario(capacity=capacity, load=0.1, count=90)
    lp = relax(scenario, objective)
    links = list(scenario.network.links)
    best = int(lp.shadow_prices[: len(links)].argmax())
    links[best] = replace(links[best], capacity=links[best].capacity + 0.01)
    gained = abs(
        bound(replace(scenario, network=replace(scenario.network, links=links)), objective) - lp.bound
    )
    assert gained > 0
    assert gained == pytest.approx(0.01 * lp.shadow_prices[best], rel=0.02)


@pytest.mark.parametrize("unit", [1e-9, 1e9])
def test_units_do_not_matter(unit):
    requests = [
        Request(f"r{i}", source="a", target="b", bandwidth=2 * unit, profit=i * unit) for i in range(1, 4)
    ]
    network = Network([Node("a"), Node("b")], [Link("ab", "a", "b", 3 * unit, unit)])
    assert bound(Scenario(network, requests), "profit") == pytest.approx(4 * unit, rel=1e-6, abs=0)
    assert bound(Scenario(network, requests), "congestion") == pytest.approx(2)
    assert bound(Scenario(network, requests), "cost") is None
    assert bound(Scenario(network, requests[:1]), "cost") == pytest.approx(2 * unit**2, rel=1e-6, abs=0)


def test_a_very_expensive_detour_is_not_taken_for_infeasibility():
    network = Network([Node("a"), Node("b")], [Link("near", "a", "b", 1), Link("far", "a", "b", 1, 1e6)])
    assert bound(
        Scenario(network, [Request(n, source="a", target="b") for n in "xy"]), "cost"
    ) == pytest.approx(1e6 + 1)


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_nothing_to_bound(objective):
    assert bound(Scenario(), objective) == 0
    free = Scenario(line(Node("a"), Node("b"), cost=0), [Request("r", source="a", target="b", profit=0)])
    assert bound(free, objective) == 0


def test_bad_options_are_named():
    with pytest.raises(InputError, match='did you mean "profit"'):
        bound(Scenario(), "proft")
    with pytest.raises(InputError, match="time limit"):
        bound(Scenario(), "profit", time_limit=-1)
