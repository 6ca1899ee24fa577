import subprocess
import sys

import pytest

from scfp_gui import InputError, Scenario, load_run, solve
from scfp_gui.algorithms import find_algorithm, register, unregister
from tests.support.random_cases import random_scenario


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("acd", {}, 'unknown algorithm "acd"; did you mean "ace"'),
        ("ace", {"objective": "cost"}, 'ace takes the objective profit, not "cost"'),
        ("ol-compcl", {"gama": 1.2}, 'ol-compcl: unknown parameter "gama"; did you mean "gamma"'),
        ("ol-compcl", {"gamma": 1}, "gamma must be above 1"),
        ("greedy", {"seed": -1}, "seed must be a whole number"),
        ("greedy", {"time_limit": float("nan")}, "time limit must be"),
    ],
)
def test_bad_settings_are_named(name, options, message):
    with pytest.raises(InputError, match=message):
        solve(Scenario(), name, **options)


def test_a_run_records_its_settings_and_reopens(tmp_path):
    run = solve(random_scenario(1), "ol-compcl", seed=4, alpha="0.25")
    assert (run.objective, run.seed, run.parameters) == ("congestion", 4, {"gamma": 1.4, "alpha": 0.25})
    run.save(tmp_path / "run.json")
    assert load_run(tmp_path / "run.json") == run


def test_an_algorithm_that_cannot_take_a_scenario_says_why_before_it_starts():
    class Choosy(find_algorithm("greedy")):
        name = "choosy"

        @classmethod
        def obstacle(cls, scenario, objective):
            return "it is too small"

    register(Choosy)
    try:
        with pytest.raises(InputError, match="choosy cannot take this scenario: it is too small"):
            solve(Scenario(), "choosy")
        with pytest.raises(InputError, match="already an algorithm"):
            register(Choosy)
    finally:
        unregister("choosy")


def test_listing_the_algorithms_loads_nothing_heavy():
    heavy = {"PySide6", "numba", "networkx", "scipy", "pulp", "highspy"}
    script = f"import sys, scfp_gui.algorithms; print(sorted({heavy} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
