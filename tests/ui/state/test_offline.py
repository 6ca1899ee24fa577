"""Offline runs, and setting a run against the bound."""

import threading
from queue import SimpleQueue
from time import sleep

import pytest

from scfp_gui.algorithms import find_algorithm
from scfp_gui.algorithms.offline.base import Proposal
from scfp_gui.analysis import share
from scfp_gui.engine.control import Progress
from scfp_gui.ui.jobs import solving
from tests.ui.scenarios import line
from tests.ui.waiting import wait_until


def headline(user):
    return user.find("result_headline").text()


def until_stopped(control):
    while not control.stopped:
        sleep(0.005)


@pytest.fixture
def endless(user, monkeypatch):
    """A User who has chosen `exact`, which finds its plan and then goes on until it is stopped."""
    exact = find_algorithm("exact")
    propose = exact.propose

    def linger(job, batch, requests):
        plan = propose(job, batch, requests).plan
        job.control.report(Progress("Searching", best=5, bound=8))
        until_stopped(job.control)
        return Proposal(plan, 8, ("A remark.",))

    monkeypatch.setattr(exact, "propose", linger)
    user.choose("algorithm_selector", "exact")
    return user


def test_runs_are_set_against_the_bound_and_then_the_optimum(user, monkeypatch):
    calls = []
    relax = share.relax
    monkeypatch.setattr(share, "relax", lambda *given: calls.append(given) or relax(*given))
    user.run_to_end()
    user.settle()
    assert (
        headline(user) == "At least 80% of the best possible"
    )  # r1, r2 and r4 earn 4; r2 and r3 would earn 5
    user.choose("algorithm_selector", "exact")
    user.click("play")
    wait_until(user.timeline.value)
    assert headline(user) == "The best possible"
    assert "Proved optimal" in user.find("activity").text()
    user.choose("algorithm_selector", "greedy")
    user.run_to_end()
    assert (headline(user), len(calls)) == ("80% of the best possible", 1)
    user.window.document.edit("Fewer requests", line(2))
    user.run_to_end()
    user.settle()
    assert (headline(user), len(calls)) == ("The best possible", 2)


def test_an_infeasible_run_says_so(user):
    user.choose("algorithm_selector", "exact")
    user.choose("objective_selector", "cost")
    user.run_to_end()
    assert headline(user) == "Infeasible"
    assert "Add capacity" in user.find("result_warnings").text()


def test_stop_shows_the_best_plan_and_play_keeps_it(endless):
    user = endless
    user.click("play")
    wait_until(lambda: user.find("result_detail").text() == "best 5, bound 8, gap 37.50%")
    user.click("stop")
    run = wait_until(lambda: user.window.runner.run)
    assert user.timeline.value() == user.timeline.maximum()
    assert headline(user) == "Stopped · At least 62.5% of the best possible"
    assert user.find("result_warnings").text() == "A remark."
    user.click("play")
    assert user.window.runner.run is run
    user.click("run_again")
    assert user.window.runner.running


def test_the_time_limit_ends_a_run(endless):
    endless.type(endless.find("time_limit"), "0")
    assert not endless.action("play").isEnabled()
    endless.type(endless.find("time_limit"), "0.5")
    endless.click("run_to_end")
    assert wait_until(lambda: endless.window.runner.run).status == "time-limit"
    assert headline(endless).startswith("Out of time")


def test_a_slow_bound_holds_up_no_run_and_can_be_stopped_and_finished(user, monkeypatch):
    relax = share.relax
    monkeypatch.setattr(share, "relax", lambda *given: until_stopped(given[2]) or relax(*given))
    user.run_to_end()
    user.set_run_option("seed", "1")
    user.run_to_end()
    assert headline(user) == "Working out the bound…"
    user.click("stop_bound")
    user.settle()
    assert "may be loose" in user.find("result_detail").text()
    monkeypatch.setattr(share, "relax", relax)
    user.click("tighten_bound")
    user.settle()
    assert user.find("result_detail").text() == "The whole run has profit 4; no plan gets above 5."
    assert user.find("tighten_bound") is None


def test_the_share_follows_the_bound_as_it_tightens(user, monkeypatch):
    relax = share.relax
    reports = SimpleQueue()

    def slowly(scenario, objective, control):
        while progress := reports.get(timeout=20):
            control.report(progress)
        return relax(scenario, objective, control)

    monkeypatch.setattr(share, "relax", slowly)
    monkeypatch.setattr(solving, "_SECONDS_A_REPORT", 0)
    user.run_to_end()
    reports.put(Progress("Solving the LP", bound=8.0))
    wait_until(lambda: headline(user) == "At least 50% of the best possible")
    assert user.find("result_detail").text().endswith("above 8. Tightening.")
    reports.put(Progress("Solving the LP", bound=6.0, bound_gap=0.25))
    wait_until(lambda: headline(user) == "At least 66.6% of the best possible")
    assert user.find("result_detail").text().endswith("Tightening: LP gap 25%.")
    reports.put(None)
    user.settle()
    assert user.find("result_detail").text() == "The whole run has profit 4; no plan gets above 5."


def test_a_large_scenario_is_checked_off_the_gui_thread(user, monkeypatch):
    threads = set()

    def obstacle(scenario, objective):
        threads.add(threading.current_thread())
        return "it is too large"

    monkeypatch.setattr(find_algorithm("greedy"), "obstacle", obstacle)
    user.window.document.edit("More requests", line(4000))
    user.settle()
    assert "it is too large" in user.find("obstacle").text()
    assert threading.main_thread() not in threads
    assert (user.action("play").isEnabled(), headline(user)) == (False, "Cannot run")


@pytest.mark.parametrize(
    ("typed", "written", "word"), [("m", "m.lp", "Maximize"), ("m.mps", "m.mps", "ROWS")]
)
def test_export_model(user, tmp_path, typed, written, word):
    user.will_name(tmp_path / typed)
    user.action("export_model").trigger()
    user.settle()
    assert word in (tmp_path / written).read_text()
