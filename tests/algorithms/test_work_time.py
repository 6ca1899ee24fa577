"""A run's time is its own work, and compiling counts toward nothing. The clocks here are set by hand."""

import pytest

from scfp_gui import solve
from scfp_gui.algorithms.offline.dive import annealing
from scfp_gui.engine import control
from scfp_gui.engine.search import search
from tests.support.random_cases import crowded_scenario


class Clocks:
    wall = 0.0
    processor = 0.0

    def compile(self):
        self.wall += 100
        self.processor += 100


@pytest.fixture
def clocks(monkeypatch):
    clocks = Clocks()
    monkeypatch.setattr(control, "monotonic", lambda: clocks.wall)
    monkeypatch.setattr(control, "thread_time", lambda: clocks.processor)
    return clocks


def test_waiting_for_the_processor_is_not_a_runs_time(clocks, monkeypatch):
    cheapest = search.Search.cheapest

    def on_a_busy_machine(*arguments, **options):
        clocks.wall += 20
        clocks.processor += 1
        return cheapest(*arguments, **options)

    monkeypatch.setattr(search.Search, "cheapest", on_a_busy_machine)
    run = solve(crowded_scenario(count=3, capacity=1000), "greedy")
    assert run.summary.seconds == clocks.processor > 0


@pytest.mark.parametrize("name", ["dive", "exact"])
def test_compiling_counts_toward_neither_the_limit_nor_the_time(name, clocks, monkeypatch):
    monkeypatch.setattr(search, "warm_up", clocks.compile)
    monkeypatch.setattr(annealing, "compile_annealing", lambda: setattr(clocks, "wall", clocks.wall + 10**4))
    run = solve(crowded_scenario(2, count=8, nodes=6), name, "congestion", time_limit=90)
    assert clocks.wall > 10**4
    assert run.status in ("complete", "optimal")
    assert run.summary.seconds == 0
