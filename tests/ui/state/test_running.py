"""Stopping, closing and failing in the middle of a run."""

import threading
from time import sleep

import pytest

from scfp_gui.algorithms import OnlineAlgorithm, register, unregister
from tests.ui.scenarios import line, saved
from tests.ui.waiting import pause, wait_until


@pytest.fixture
def trial(open_as_user, tmp_path):
    """`trial(admits)`: a User who has chosen an algorithm with this method, on 2,000 requests."""

    def start(admits, **declarations):
        basics = {"name": "trial", "title": "Trial", "summary": "A test.", "objectives": ("profit",)}
        register(type("Trial", (OnlineAlgorithm,), {**basics, "admits": admits, **declarations}))
        user = open_as_user(saved(line(2000), tmp_path))
        user.find("algorithm_selector").setCurrentText("Trial")
        return user

    yield start
    unregister("trial")


def slowly(self, embedding):
    sleep(0.02)
    return True


def test_stop_keeps_what_was_decided_and_going_on_runs_again(trial):
    user = trial(slowly)
    user.click("run_to_end")
    wait_until(user.timeline.value)
    user.click("stop")
    stopped_at = user.timeline.value()
    run = wait_until(lambda: user.window.runner.run)
    assert run.status == "cancelled"
    assert run.decisions[-1].reason == "undecided"
    assert user.timeline.value() == stopped_at
    assert "Stopped after" in user.find("activity").text()
    ready = user.window.runner.ready
    user.click("run_to_end")
    wait_until(lambda: user.timeline.value() > ready)


def test_stop_shows_at_once_while_the_worker_cannot_be_interrupted(trial):
    entered = threading.Event()
    release = threading.Event()
    user = trial(lambda self, embedding: entered.set() or release.wait(20))
    user.click("play")
    wait_until(entered.is_set)
    user.click("stop")
    assert not user.action("stop").isEnabled()
    assert user.action("play").text() == "&Play"
    assert "Running" not in user.find("activity").text()
    release.set()
    user.settle()
    assert user.timeline.value() == 0


def test_closing_in_the_middle_of_a_run_leaves_no_thread(trial):
    user = trial(slowly)
    user.click("play")
    wait_until(user.timeline.value)
    assert user.window.close()
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("scfp-")]


def test_switching_algorithm_drops_the_run_under_way(trial):
    user = trial(slowly)
    user.click("run_to_end")
    wait_until(user.timeline.value)
    user.choose("algorithm_selector", "greedy")
    pause(0.2)
    assert (user.timeline.value(), user.window.runner.run) == (0, None)
    user.run_to_end()
    assert user.window.runner.run.algorithm == "greedy"


def test_an_exception_becomes_a_message_and_the_window_goes_on(trial):
    user = trial(lambda self, embedding: 1 / 0)
    user.click("play")
    message = user.read_message()
    assert "Running Trial failed" in message
    assert "ZeroDivisionError" in message
    assert user.action("play").text() == "&Play"
    user.choose("algorithm_selector", "greedy")
    user.run_to_end()


def test_an_algorithm_that_cannot_take_the_scenario_is_grey_and_says_why(trial):
    user = trial(slowly, obstacle=classmethod(lambda cls, scenario, objective: "It needs a tree."))
    selector = user.find("algorithm_selector")
    item = selector.model().item(selector.findData("trial"))
    assert not item.isEnabled()
    assert item.toolTip() == "It needs a tree."
    assert user.find("obstacle").text() == "Cannot take this scenario: It needs a tree."
    assert not user.action("play").isEnabled()
