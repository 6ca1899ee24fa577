"""The first-order method, made to take the small LPs that the simplex can check."""

from contextlib import contextmanager
from math import inf

import numpy as np
import pytest

from scfp_gui import solve
from scfp_gui.algorithms.lp import generation, relax, simplex_generation
from scfp_gui.algorithms.lp.relaxation import FINAL_GAP
from scfp_gui.analysis.check import check_run
from scfp_gui.engine.control import Control
from scfp_gui.engine.epochs import Epochs
from scfp_gui.engine.schedule import Schedule
from scfp_gui.model import OBJECTIVES
from tests.support import brute_force
from tests.support.magnitudes import GIANTS, rescaled, value_factor, with_giant
from tests.support.random_cases import SHAPES, crowded_scenario, embeddable_scenario

SLACK = 1e-6


@contextmanager
def first_order():
    """Yields a list that has an entry for each time that it stalled, and left the rest to the simplex."""
    stalls = []
    by_simplex = simplex_generation.generate_by_simplex

    def counted(*arguments):
        stalls.append(arguments)
        return by_simplex(*arguments)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(generation, "FEW_TIMED_REQUESTS", 0)
        patch.setattr(simplex_generation, "generate_by_simplex", counted)
        yield stalls


def timed_scenarios(count, shapes=SHAPES):
    scenarios = (embeddable_scenario(seed, 4 + seed % 5, shapes) for seed in range(1, 4 * count, 2))
    return [scenario for scenario in scenarios if Epochs(Schedule(scenario)).count > 1][:count]


def assert_holds(objective, optimum, bound, gap):
    """The optimum must lie between the bound and the point that is `gap` beyond it."""
    other_end = None
    if gap not in (None, inf):
        other_end = bound / (1 + gap) if objective == "profit" else bound * (1 + gap)
    low, high = (other_end, bound) if objective == "profit" else (bound, other_end)
    assert low is None or low <= optimum * (1 + SLACK)
    assert high is None or optimum <= high * (1 + SLACK)


def assert_agrees_with_the_simplex(scenario, objective):
    """Returns whether the LP is feasible, and whether the first-order method solved it alone."""
    expected = relax(scenario, objective)
    rounds = []
    with first_order() as stalls:
        found = relax(scenario, objective, Control(on_progress=rounds.append))
    assert found.converged
    assert (found.bound is None) == (expected.bound is None)
    if expected.bound is not None:
        for progress in rounds:
            assert_holds(objective, expected.bound, progress.bound, progress.bound_gap)
        assert_holds(objective, expected.bound, found.bound, found.gap)
        assert found.gap <= FINAL_GAP
    return expected.bound is not None, not stalls


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.thorough
def test_its_interval_holds_the_simplex_optimum_in_every_round(objective, shape):
    outcomes = [
        assert_agrees_with_the_simplex(scenario, objective) for scenario in timed_scenarios(16, [shape])
    ]
    feasible, alone = map(sum, zip(*outcomes, strict=True))
    assert feasible >= 3
    assert alone >= 0.9 * len(outcomes)


@pytest.mark.parametrize(
    ("objective", "capacity", "is_feasible"),
    [("profit", 12, True), ("congestion", 12, True), ("cost", 55, True), ("cost", 12, False)],
)
def test_it_needs_no_simplex_where_capacity_is_scarce(objective, capacity, is_feasible):
    scenario = crowded_scenario(3, count=100, capacity=capacity, lifetime=30)
    assert assert_agrees_with_the_simplex(scenario, objective) == (is_feasible, True)


@pytest.mark.parametrize("kind", GIANTS)
def test_a_giant_among_the_numbers_does_not_mislead_it(kind):
    for seed, scenario in enumerate(timed_scenarios(3)):
        for objective in OBJECTIVES:
            assert_agrees_with_the_simplex(with_giant(scenario, kind, seed), objective)


@pytest.mark.parametrize("power", [-9, 9])
@pytest.mark.parametrize(("objective", "capacity"), [("profit", 12), ("congestion", 12), ("cost", 55)])
def test_it_works_in_any_units(objective, capacity, power):
    scenario = crowded_scenario(3, capacity=capacity, lifetime=30)
    powers = {"profit": power, "cost": -power, "amount": 2 * power // 3}
    with first_order() as stalls:
        found = relax(rescaled(scenario, powers), objective)
    expected = relax(scenario, objective).bound * value_factor(objective, powers)
    assert found.bound == pytest.approx(expected, rel=FINAL_GAP, abs=0)
    assert not stalls


@pytest.mark.parametrize("rounds", [1, 5, 1000])
def test_whenever_it_is_stopped_its_mix_keeps_the_capacities_and_earns_its_value(rounds):
    scenario = crowded_scenario(2, capacity=12, lifetime=20)
    seen = []
    control = Control(
        on_progress=lambda progress: seen.append(progress) or len(seen) < rounds or control.cancel()
    )
    with first_order():
        lp = relax(scenario, "profit", control)
    capacity = np.array(list(brute_force.capacities(scenario.network).values()))
    for present in brute_force.moments(scenario):
        load = np.zeros(len(capacity))
        for embedding, weight in (entry for request in present for entry in lp.mixes[request]):
            load[embedding.footprint.resources] += weight * embedding.footprint.amounts
        assert (load <= capacity * (1 + 1e-9)).all()
    served = np.array([sum(weight for _, weight in mix) for mix in lp.mixes.values()])
    assert served.max() <= 1 + 1e-9
    assert lp.value == pytest.approx(served @ [request.profit for request in scenario.requests])
    assert lp.gap == pytest.approx(lp.bound / lp.value - 1)
    assert lp.converged == (rounds == 1000)


@pytest.mark.parametrize("algorithm", ["rounding", "pcfp", "dive"])
def test_the_offline_algorithms_build_on_it(algorithm):
    for scenario in timed_scenarios(6):
        with first_order():
            run = solve(scenario, algorithm, "profit")
        assert check_run(scenario, run) == []
        assert run.summary.profit <= run.summary.bound * (1 + SLACK)
