"""An algorithm that repairs is never worse than Greedy, or under congestion than OL-CompCL."""

from itertools import count

import pytest

from scfp_gui import solve
from scfp_gui.algorithms import Settings, run_algorithm
from scfp_gui.analysis.check import check_run
from scfp_gui.engine.control import Control
from scfp_gui.model import Link, Network, Node, Request, Scenario
from tests.support.random_cases import crowded_scenario, embeddable_scenario

CASES = [
    ("rounding", "profit", {"rounds": 2}),
    ("rounding", "profit", {"rounds": 2, "mode": "knapsack"}),
    ("rounding", "cost", {"rounds": 2}),
    ("pcfp", "profit", {"rounds": 2}),
    ("dive", "profit", {"rounds": 1}),
    ("dive", "cost", {"rounds": 1}),
    ("dive", "congestion", {"rounds": 1}),
    ("exact", "profit", {}),
    ("exact", "congestion", {"warm_start": False}),
]


def obvious(scenario, objective):
    return solve(scenario, "ol-compcl" if objective == "congestion" else "greedy", objective)


def assert_no_worse(run, other):
    ours, theirs = (getattr(each.summary, run.objective) for each in (run, other))
    if run.objective == "profit":
        assert ours >= theirs * (1 - 1e-9)
    else:
        assert (-run.summary.accepted, ours) <= (-other.summary.accepted, theirs * (1 + 1e-9))


def stopped_at_report(scenario, settings, last):
    """The first report comes before the baseline, and the next after it."""
    reports = count()
    control = Control(on_progress=lambda progress: next(reports) == last and control.cancel())
    return run_algorithm(scenario, settings, control)


@pytest.mark.parametrize("lifetime", [None, 10])
@pytest.mark.parametrize(("algorithm", "objective", "parameters"), CASES)
@pytest.mark.thorough
def test_stopped_at_any_moment_after_the_baseline_it_is_no_worse(algorithm, objective, parameters, lifetime):
    scenario = crowded_scenario(4, count=24, capacity=60 if objective == "cost" else 14, lifetime=lifetime)
    other = obvious(scenario, objective)
    for last in (1, 2, 3, 5, 8):
        run = stopped_at_report(scenario, Settings(algorithm, objective, parameters=parameters), last)
        assert check_run(scenario, run) == []
        assert_no_worse(run, other)


@pytest.mark.parametrize(("algorithm", "objective", "parameters"), CASES[:7])
@pytest.mark.thorough
def test_left_to_end_it_is_no_worse_on_any_shape(algorithm, objective, parameters):
    for seed in range(8):
        scenario = embeddable_scenario(seed, 5)
        run = solve(scenario, algorithm, objective, **parameters)
        if run.status != "infeasible":
            assert_no_worse(run, obvious(scenario, objective))


def test_a_run_says_when_its_plan_is_the_baselines():
    scenario = crowded_scenario()
    stopped = stopped_at_report(scenario, Settings("dive"), 1)
    assert stopped.notes == ("It found no plan as good as Greedy's, so this is Greedy's plan.",)
    assert [d for d in stopped.decisions if d.accepted] == [
        d for d in obvious(scenario, "profit").decisions if d.accepted
    ]
    assert solve(scenario, "dive", rounds=0).notes == ()


@pytest.mark.parametrize("algorithm", ["rounding", "pcfp"])
def test_the_mode_paper_keeps_its_draw_though_greedy_earns_more(algorithm):
    # The LP gives the link to the wide request in part, and a draw then often leaves it out.
    network = Network((Node("a"), Node("b")), (Link("ab", "a", "b", capacity=10),))
    requests = (
        Request("wide", source="a", target="b", bandwidth=10, profit=10),
        Request("dense", source="a", target="b", bandwidth=6, profit=7),
    )
    scenario = Scenario(network, requests)
    assert obvious(scenario, "profit").summary.profit == 10
    assert min(solve(scenario, algorithm, seed=seed, mode="paper").summary.profit for seed in range(8)) == 7
    assert {solve(scenario, algorithm, seed=seed).summary.profit for seed in range(8)} == {10}
