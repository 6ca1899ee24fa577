import pytest

from scfp_gui import solve
from scfp_gui.algorithms import Settings, run_algorithm
from scfp_gui.analysis.check import check_run
from scfp_gui.engine.control import Control
from scfp_gui.model import OBJECTIVES
from tests.support import brute_force
from tests.support.random_cases import crowded_scenario, embeddable_scenario


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_on_every_shape_it_is_sound_and_nearly_always_finds_the_optimum(objective):
    found = []
    for seed in range(20):
        scenario = embeddable_scenario(seed, 3)
        optimum, run = brute_force.optima(scenario)[objective], solve(scenario, "dive", objective, rounds=3)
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
def test_annealing_improves_on_the_dive_and_repeats_itself(objective, capacity, lifetime):
    scenario = crowded_scenario(1, capacity=capacity, lifetime=lifetime)
    dived, annealed, again = (solve(scenario, "dive", objective, rounds=rounds) for rounds in (0, 4, 4))
    assert check_run(scenario, annealed) == []
    assert annealed.decisions == again.decisions
    gains = getattr(annealed.summary, objective) - getattr(dived.summary, objective)
    assert gains > 0 if objective == "profit" else gains <= 0


@pytest.mark.parametrize("activity", ["Fixing embeddings", "Annealing"])
def test_stopped_at_any_stage_it_has_a_plan_and_the_bound(activity):
    control, scenario = (
        Control(on_progress=lambda progress: progress.activity == activity and control.cancel()),
        crowded_scenario(),
    )
    run = run_algorithm(scenario, Settings("dive"), control)
    assert run.status == "cancelled"
    assert 0 < run.summary.profit < run.summary.bound
    assert check_run(scenario, run) == []
