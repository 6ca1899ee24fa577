"""What an edit does to a run."""

import threading

from scfp_gui.algorithms import OnlineAlgorithm, register, unregister
from scfp_gui.model import replace
from tests.ui.scenarios import line, saved
from tests.ui.waiting import wait_until


def change_bob(window, **fields):
    scenario = window.document.scenario
    ann, bob, cy = scenario.network.nodes
    network = replace(scenario.network, nodes=(ann, replace(bob, **fields), cy))
    window.document.edit("Change Bob", replace(scenario, network=network))


def results(window):
    return window.runner.run, window.moment.timeline, window.moment.cursor, window.bounds.share


def run_and_go_to(user, cursor):
    user.run_to_end()
    user.settle()
    user.timeline.setValue(cursor)
    return results(user.window)


def test_moving_and_relabelling_keep_the_results(user):
    before = run_and_go_to(user, 2)
    change_bob(user.window, label="Robert", x=10)
    user.settle()
    assert results(user.window) == before
    assert user.window.moment.scenario is user.window.document.scenario
    assert "Robert" in user.find("details").toPlainText()


def test_a_new_problem_outdates_the_results_and_undo_brings_them_back(user):
    before = run_and_go_to(user, 3)
    change_bob(user.window, capacity=1)
    change_bob(user.window, capacity=0)
    user.settle()
    assert "out of date" in user.find("result_headline").text()
    assert "accepted 3/4" in user.find("result_detail").text()
    assert user.column(1) == ["waiting"] * 4
    user.click("run_again")
    assert wait_until(lambda: user.window.runner.run).summary.accepted == 0
    user.click("undo")
    user.click("undo")
    assert results(user.window) == before
    assert "out of date" not in user.find("result_headline").text()


def test_opening_a_file_forgets_the_results(user):
    run_and_go_to(user, 3)
    user.window.document.reset(line(5))
    assert user.find("result_headline").text() == "No run yet"


def test_a_run_goes_on_through_a_relabelling(open_as_user, tmp_path):
    release = threading.Event()
    asked = []

    def admits(self, embedding):
        asked.append(embedding.task.request.id)
        return release.wait(20)

    basics = {"name": "held", "title": "Held", "summary": "A test.", "objectives": ("profit",)}
    register(type("Held", (OnlineAlgorithm,), {**basics, "admits": admits}))
    try:
        user = open_as_user(saved(line(), tmp_path))
        user.find("algorithm_selector").setCurrentText("Held")
        user.click("run_to_end")
        wait_until(lambda: asked)
        change_bob(user.window, label="Robert")
        release.set()
        wait_until(lambda: user.timeline.value() == 8)
        assert asked == ["r1", "r2", "r4"]
    finally:
        release.set()
        unregister("held")
