from dataclasses import replace

import pytest

from scfp_gui import solve
from scfp_gui.algorithms import Settings, run_algorithm
from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp.generation import solve_lp
from scfp_gui.algorithms.offline.dive.algorithm import dive
from scfp_gui.algorithms.offline.dive.diving import Diver
from scfp_gui.analysis.check import check_run
from scfp_gui.engine.control import Control, Stopped
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.search import Search
from scfp_gui.model import OBJECTIVES, Link, Network, Node, Request, Scenario
from tests.support import brute_force
from tests.support.placement import least_cost, placement_instance
from tests.support.random_cases import crowded_scenario, embeddable_scenario


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_on_every_shape_it_is_sound_and_nearly_always_finds_the_optimum(objective):
    found = []
    for seed in range(20):
        scenario = embeddable_scenario(seed, 3)
        optimum = brute_force.optima(scenario)[objective]
        run = solve(scenario, "dive", objective, rounds=3)
        assert check_run(scenario, run) == [], seed
        if optimum is not None:
            is_best = getattr(run.summary, objective) == pytest.approx(optimum)
            found.append(is_best and (objective == "profit" or run.summary.accepted == 3))
            assert found[-1] or run.status != "optimal"
    assert sum(found) >= 0.8 * len(found) > 4


@pytest.mark.parametrize(
    ("objective", "capacity", "lifetime"),
    [("profit", 20, None), ("profit", 12, 20), ("congestion", 20, None), ("cost", 45, None)],
)
@pytest.mark.thorough
def test_annealing_improves_on_the_dive_and_repeats_itself(objective, capacity, lifetime):
    scenario = crowded_scenario(1, capacity=capacity, lifetime=lifetime)
    dived, annealed, again = (solve(scenario, "dive", objective, rounds=rounds) for rounds in (0, 4, 4))
    assert check_run(scenario, annealed) == []
    assert annealed.decisions == again.decisions
    gains = getattr(annealed.summary, objective) - getattr(dived.summary, objective)
    assert gains > 0 if objective == "profit" else gains <= 0


@pytest.mark.parametrize("activity", ["Fixing embeddings", "Annealing"])
def test_stopped_at_any_stage_it_has_a_plan_and_the_bound(activity):
    control = Control(on_progress=lambda progress: progress.activity == activity and control.cancel())
    scenario = crowded_scenario()
    run = run_algorithm(scenario, Settings("dive"), control)
    assert run.status == "cancelled"
    assert 0 < run.summary.profit < run.summary.bound
    assert check_run(scenario, run) == []


def solved_lp(scenario):
    control = Control()
    batch = Batch(scenario, "profit", Search(Resources(scenario.network), control), control)
    return batch, solve_lp(batch, range(len(batch.tasks)), lambda task: True)


@pytest.mark.parametrize("unit", [1e-7, 0.1, 1e9 / 3])
def test_it_packs_a_link_exactly_full_in_any_unit(unit):
    # The LP prefers the largest, which leaves room for no other. Only the other three fill the link.
    network = Network((Node("a"), Node("b")), (Link("ab", "a", "b", capacity=21 * unit),))
    requests = tuple(
        Request(f"r{size}", source="a", target="b", bandwidth=size * unit, profit=profit)
        for size, profit in [(17, 19), (6, 6), (7, 7), (8, 8)]
    )
    assert solve(Scenario(network, requests), "dive").summary.profit == 21


def test_after_an_lp_that_was_cut_short_annealing_alone_rivals_the_dive():
    batch, lp = solved_lp(crowded_scenario(2, capacity=12, lifetime=20))
    annealed = dive(batch, replace(lp, converged=False), lp.bound, 2, 0)
    assert (annealed.peak_loads() <= batch.room).all()
    assert annealed.profit >= Diver(batch, lp).dive().profit


def test_a_dive_keeps_to_its_share_of_the_time():
    batch, lp = solved_lp(crowded_scenario())
    with pytest.raises(Stopped):
        Diver(batch, lp).dive(seconds=0)
    assert not batch.control.stopped


@pytest.mark.thorough
def test_it_packs_unit_servers_at_the_least_cost_where_the_lp_is_fractional():
    fractional = 0
    for seed in range(12):
        scenario = placement_instance(1000 + seed)
        optimum = least_cost(scenario)
        run = solve(scenario, "dive", "cost", rounds=1)
        assert check_run(scenario, run) == []
        assert (run.summary.accepted, run.summary.cost) == (8, pytest.approx(optimum))
        fractional += least_cost(scenario, whole=False) < optimum * 0.999
    assert fractional >= 2
