from statistics import mean

import pytest

from scfp_gui import Scenario, bound, load, solve
from scfp_gui.algorithms import Settings, algorithm_classes, run_algorithm
from scfp_gui.engine.control import Control
from scfp_gui.model import OBJECTIVES
from tests.support.judge import expected_values, judge
from tests.support.placement import placement_instance

OFFLINE = [algorithm for algorithm in algorithm_classes() if not algorithm.online]
every_algorithm = pytest.mark.parametrize("algorithm", OFFLINE, ids=lambda algorithm: algorithm.name)


@every_algorithm
def test_an_empty_scenario_gives_an_empty_run(algorithm):
    for objective in algorithm.objectives:
        assert solve(Scenario(), algorithm.name, objective).decisions == ()


@every_algorithm
def test_stopped_before_it_has_a_plan_all_is_undecided(algorithm):
    control = Control(on_progress=lambda progress: control.cancel())
    run = run_algorithm(placement_instance(0, 7, 2), Settings(algorithm.name), control)
    assert (run.status, {decision.reason for decision in run.decisions}) == ("cancelled", {"undecided"})


@every_algorithm
def test_decisions_are_delivered_for_playback(algorithm):
    delivered = []
    run = run_algorithm(placement_instance(0, 7, 2), Settings(algorithm.name), Control(delivered.extend))
    assert tuple(delivered) == run.decisions
    assert run.summary.accepted == 2


@every_algorithm
def test_the_judge_passes_every_run_on_the_tiny_cases(algorithm, shared, tmp_path):
    paths = sorted(shared.glob("cases/tiny/*.scfp.json"))
    for seed in range(3):
        paths.append(tmp_path / f"{seed}.scfp.json")
        placement_instance(seed, 10, 3).save(paths[-1])
    has_modes = "mode" in algorithm.Parameters.__struct_fields__
    judged = 0
    for path in paths:
        for objective in algorithm.objectives:
            if not algorithm.obstacle(load(path), objective):
                for options in (
                    [{"mode": mode} for mode in ("repair", "knapsack", "paper")] if has_modes else [{}]
                ):
                    run = solve(load(path), algorithm.name, objective, **options)
                    judge(shared, path, run, tmp_path, allow_overload=options.get("mode") == "paper")
                    judged += 1
    assert judged > 3


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_exact_finds_the_known_optima_and_the_bound_holds(objective, shared):
    known = {
        name: entry["optimum"][objective]
        for name, entry in expected_values(shared).items()
        if "optimum" in entry
    }
    assert len(known) == 33
    for name, optimum in known.items():
        scenario = load(shared / "cases" / name)
        run = solve(scenario, "exact", objective)
        assert run.status == ("infeasible" if optimum is None else "optimal"), name
        if optimum is not None:
            assert getattr(run.summary, objective) == pytest.approx(optimum, abs=1e-5), name
            assert (optimum - bound(scenario, objective)) * (1 if objective == "profit" else -1) <= 1e-5, name


def test_the_bound_matches_the_known_lp_values(shared):
    known = {name: entry["lp"] for name, entry in expected_values(shared).items() if "lp" in entry}
    assert known
    for name, values in known.items():
        for objective, value in values.items():
            assert bound(load(shared / "cases" / name), objective) == pytest.approx(value, rel=1e-5), name


def test_rounding_is_near_the_bound_with_no_overload(shared, tmp_path):
    shares = [
        judge(shared, shared / "cases" / name, solve(load(shared / "cases" / name), "rounding"), tmp_path)[
            "profit"
        ]
        / entry["lp"]["profit"]
        for name, entry in expected_values(shared).items()
        if name.startswith("bench/profit")
    ]
    assert mean(shares) >= 0.93
