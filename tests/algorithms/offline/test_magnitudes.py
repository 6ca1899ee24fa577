"""Answers in any units, and with numbers far apart, against brute force."""

import random
from functools import cache

import pytest

from scfp_gui import bound, solve
from scfp_gui.algorithms.mip.answer import Answer
from scfp_gui.algorithms.offline.exact import proving
from scfp_gui.algorithms.precision import BEYOND_THE_ARITHMETIC
from scfp_gui.analysis.check import check_run
from scfp_gui.model import OBJECTIVES, Link, Network, Node, Request, Scenario
from tests.support import brute_force
from tests.support.magnitudes import GIANTS, near, rescaled, value_factor, with_giant
from tests.support.random_cases import crowded_scenario, embeddable_scenario, line

POWERS = range(-9, 10)
KINDS = ("profit", "cost", "amount", "delay")


@cache
def case(seed):
    scenario = embeddable_scenario(seed, 3)
    return scenario, brute_force.optima(scenario)


def on_one_link(capacity, *requests):
    """Each request is (bandwidth, profit)."""
    return Scenario(
        line(Node("a"), Node("b"), capacity=capacity),
        [
            Request(f"r{index}", source="a", target="b", bandwidth=bandwidth, profit=profit)
            for index, (bandwidth, profit) in enumerate(requests)
        ],
    )


def assert_answers(scenario, objective, optimum):
    """Only a congestion is allowed the tolerance of capacities."""
    same = near(optimum, 3e-11 if objective == "congestion" else 1e-13)
    for warm_start in (True, False):
        run = solve(scenario, "exact", objective, warm_start=warm_start)
        assert check_run(scenario, run) == []
        if optimum is None:
            assert run.status == "infeasible"
        else:
            assert (run.status, getattr(run.summary, objective)) == ("optimal", same)
    if optimum is None:
        return
    relaxed = bound(scenario, objective)
    assert relaxed == same or (relaxed > optimum) == (objective == "profit")
    dived = solve(scenario, "dive", objective, rounds=0)
    assert check_run(scenario, dived) == []
    assert dived.status != "optimal" or getattr(dived.summary, objective) == same


@pytest.mark.parametrize(("kind", "objective"), [("profit", "profit"), ("cost", "cost"), ("delay", "cost")])
def test_one_kind_of_number_at_every_power_of_ten(kind, objective):
    for seed, power in enumerate(POWERS):
        scenario, optima = case(seed)
        optimum = optima[objective] and optima[objective] * value_factor(objective, {kind: power})
        assert_answers(rescaled(scenario, {kind: power}), objective, optimum)


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.thorough
def test_amounts_at_every_power_of_ten_with_the_rest_at_any(objective):
    for seed, power in enumerate(POWERS):
        rng = random.Random(seed)
        powers = {kind: rng.choice(POWERS) for kind in KINDS} | {"amount": power}
        scenario, optima = case(seed)
        factor = value_factor(objective, powers)
        other = rescaled(scenario, powers)
        assert_answers(other, objective, optima[objective] and optima[objective] * factor)
        relaxed = bound(scenario, objective)
        assert bound(other, objective) == near(relaxed and relaxed * factor, 1e-6)


@pytest.mark.parametrize("kind", GIANTS)
@pytest.mark.thorough
def test_numbers_far_apart_share_a_problem(kind):
    for seed in range(3):
        seed += 3 * list(GIANTS).index(kind)
        scenario = with_giant(embeddable_scenario(seed, 3), kind, seed)
        for objective, optimum in brute_force.optima(scenario).items():
            assert_answers(scenario, objective, optimum)


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_dive_makes_the_same_plan_in_any_units(objective):
    scenario = crowded_scenario(3, count=14, nodes=6, capacity=60 if objective == "cost" else 20)
    other = rescaled(scenario, {"profit": -8, "cost": 7, "amount": -5})
    plans = [solve(each, "dive", objective, rounds=1).decisions for each in (scenario, other)]
    assert plans[0] == plans[1]
    assert any(decision.accepted for decision in plans[0])


def test_a_load_that_no_function_uses_does_not_sway_dive():
    scenario = embeddable_scenario(32, 3)
    plans = [solve(each, "dive", "cost", rounds=1) for each in (scenario, rescaled(scenario, {"amount": -9}))]
    assert plans[0].decisions == plans[1].decisions


def test_a_priority_request_does_not_blind_dive_to_the_others():
    scenario = on_one_link(11, (1, 10**9), (6, 8), (5, 6), (5, 5))
    assert solve(scenario, "dive").summary.profit == 10**9 + 11


@pytest.mark.parametrize("name", ["exact", "dive", "rounding", "greedy"])
def test_a_slight_overload_is_an_overload_for_every_algorithm(name):
    scenario = on_one_link(10**9, *[(333_333_334, 1)] * 3)
    assert solve(scenario, name, "profit").summary.accepted == 2


@pytest.mark.parametrize("name", ["exact", "dive", "rounding", "greedy"])
def test_a_sum_that_fits_on_paper_fits_for_every_algorithm(name):
    assert solve(on_one_link(0.3, *[(0.1, 1)] * 3), name, "profit").summary.accepted == 3


def test_a_delay_too_large_for_a_solver_is_still_a_limit():
    links = [Link("slow", "a", "b", cost=1, delay=1e15), Link("fast", "a", "b", cost=5, delay=1)]
    request = Request("r", source="a", target="b", bandwidth=1, max_delay=10)
    run = solve(
        Scenario(Network([Node("a"), Node("b")], links), [request]), "exact", "cost", warm_start=False
    )
    assert (run.status, run.summary.cost) == ("optimal", 5)


@pytest.mark.parametrize("name", ["exact", "dive"])
def test_no_optimum_is_claimed_where_small_profits_are_lost_in_a_large_one(name):
    run = solve(on_one_link(11, (1, 1e20), (6, 8), (5, 6), (5, 5)), name)
    assert (run.status, run.notes) == ("complete", (BEYOND_THE_ARITHMETIC,))


def test_a_solvers_plan_that_breaks_a_rule_is_never_shown(monkeypatch):
    def accept_everything(question, control, watch):
        values = question.program.costs * 0 + 1
        return Answer(values, question.program.costs.sum(), proved=True)

    monkeypatch.setattr(proving, "solve_program", accept_everything)
    scenario = on_one_link(10, (6, 8), (5, 6), (5, 5))
    run = solve(scenario, "exact", warm_start=False)
    assert check_run(scenario, run) == []
    assert run.status == "complete"
    assert "failed our check" in run.notes[0]
