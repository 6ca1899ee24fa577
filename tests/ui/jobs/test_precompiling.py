import subprocess
import sys
import threading
from pathlib import Path

import pytest

from scfp_gui.ui.jobs import precompiling
from tests.support.large_cases import crowded

LOADED = """
from scfp_gui.ui.jobs.precompiling import prepare_search
prepare_search()
from scfp_gui.engine.search.kernel import search_layers
print(len(search_layers.stats.cache_hits), len(search_layers.stats.cache_misses))
"""
NEWLY_COMPILED = """
import gc
from scfp_gui import solve
from scfp_gui.algorithms.offline.dive.annealing_kernel import make_moves
from scfp_gui.bundled import resource_path
from scfp_gui.model import load, replace
from tests.support.large_cases import crowded

def compiled():
    return {(f.__name__, s) for f in gc.get_objects() if type(f) is type(make_moves) for s in f.signatures}

before, scenario = compiled(), load(resource_path("examples", "first-steps.scfp.json"))
for objective in ("profit", "cost", "congestion"):
    solve(replace(scenario, requests=scenario.requests[:40]), "dive", objective=objective, rounds=1)
for algorithm in ("ace", "ol-compcl", "greedy", "learned-prices"):
    solve(scenario, algorithm)
for objective in ("profit", "cost", "congestion"):
    solve(crowded(160, capacity=60), "dive", objective=objective, rounds=1)
print(len(make_moves.signatures), *(name for name, _ in compiled() - before))
"""


@pytest.fixture
def loads(monkeypatch):
    loads = []
    monkeypatch.setattr(precompiling, "_ready", threading.Event())
    monkeypatch.setattr(precompiling, "_annealing_ready", threading.Event())
    monkeypatch.setattr(precompiling, "warm_up", lambda: loads.append(True))
    return loads


def test_the_windows_process_only_loads_the_search():
    result = subprocess.run([sys.executable, "-c", LOADED], capture_output=True, text=True, check=True)
    assert result.stdout.split() == ["1", "0"]


def test_a_stop_ends_the_child_and_loads_nothing(loads, monkeypatch):
    monkeypatch.setattr(precompiling, "_COMPILE_SEARCH", "import time; time.sleep(600)")
    answers = iter([False, False])
    precompiling.prepare_search(lambda: next(answers, True))
    assert not loads


def test_without_a_child_the_search_is_prepared_here_and_once(loads, monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "absent"))
    precompiling.prepare_search()
    precompiling.prepare_search()
    assert loads == [True]


@pytest.mark.thorough
def test_the_childrens_programs_compile_all_that_the_algorithms_use():
    parts = precompiling._COMPILE_SEARCH, precompiling._COMPILE_ANNEALING, precompiling._COMPILE_LP
    program = "\n".join((*parts, NEWLY_COMPILED))
    checkout = Path(__file__).parents[3]
    assert subprocess.check_output([sys.executable, "-c", program], text=True, cwd=checkout).split() == ["1"]


def test_only_an_offline_run_on_many_requests_waits_for_the_lps_solver(loads, monkeypatch):
    monkeypatch.setattr(precompiling, "_lp_ready", threading.Event())
    precompiling._ready.set()
    assert precompiling.is_prepared("rounding", crowded(100))
    assert precompiling.is_prepared("greedy", crowded(200))
    assert not precompiling.is_prepared("rounding", crowded(200))
    monkeypatch.setattr(precompiling, "_COMPILE_LP", "")
    assert precompiling.prepare_algorithm("rounding", lambda: False, crowded(200))


def test_runs_do_not_wait_for_the_annealing(loads, monkeypatch, open_as_user, wait_until):
    monkeypatch.setattr(precompiling, "_COMPILE_SEARCH", "")
    monkeypatch.setattr(precompiling, "_COMPILE_ANNEALING", "import time; time.sleep(600)")
    monkeypatch.setattr(precompiling, "_rest_begun", threading.Event())
    user = open_as_user()
    activities = user.window.workers.activities
    wait_until(lambda: activities().get("warm-up") == "Preparing the offline algorithms")
    user.run_to_end()
    assert "warm-up" in activities()


@pytest.mark.parametrize(
    ("program", "algorithm"), [("_COMPILE_SEARCH", "greedy"), ("_COMPILE_ANNEALING", "dive")]
)
def test_a_run_that_waits_for_a_compilation_can_be_stopped(
    loads, monkeypatch, open_as_user, wait_until, program, algorithm
):
    monkeypatch.setattr(precompiling, "_COMPILE_SEARCH", "")
    monkeypatch.setattr(precompiling, program, "import time; time.sleep(600)")
    user = open_as_user()
    runner = user.window.runner
    user.choose("algorithm_selector", algorithm)
    user.click("run_to_end")
    wait_until(lambda: runner.running)
    user.click("stop")
    wait_until(lambda: not runner.stopping)
    assert (runner.run, runner.can_start) == (None, True)
