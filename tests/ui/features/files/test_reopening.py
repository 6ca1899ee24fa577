import pytest

from scfp_gui.algorithms import Settings, run_algorithm
from scfp_gui.model import replace
from scfp_gui.ui import show_run
from tests.ui.scenarios import line
from tests.ui.state.test_edited_runs import change_bob


def greedy(scenario=None, **changes):
    return replace(run_algorithm(scenario or line(), Settings("greedy", seed=7)), **changes)


def reopen(user, run):
    run.save("kept.run.json")
    user.will_name("kept.run.json")
    user.action("open_run").trigger()
    user.settle()


def test_the_plots_follow_the_objective_of_a_run_of_an_unknown_algorithm(user):
    reopen(user, replace(run_algorithm(line(), Settings("greedy", "cost")), algorithm="mine"))
    assert user.find("total_plot").caption.text().startswith("Cost")


def test_a_run_of_an_unknown_algorithm_plays_back_and_says_how_it_was_made(user):
    run = greedy(algorithm="<b>mine</b>", parameters={"depth": 3})
    reopen(user, run)
    said = "Opened run of <b>mine</b> (not installed here) · objective profit · seed 7 · depth = 3"
    assert user.find("reopened_text").text() == said
    assert user.find("totals").text().startswith("accepted 3/4")
    user.click("rewind")
    user.click("step")
    assert user.find("totals").text().startswith("accepted 1/1")
    user.click_row(2, double=True)
    user.settle()
    assert user.window.runner.run == run
    user.click("close_run")
    assert user.find("reopened") is None
    user.run_to_end()
    assert user.window.runner.run.algorithm == "greedy"


@pytest.mark.parametrize("algorithm", ["greedy", "mine"])
def test_it_survives_a_relabelling_and_returns_when_an_edit_is_undone(user, algorithm):
    run = greedy(algorithm=algorithm)
    runner = user.window.runner
    reopen(user, run)
    user.timeline.setValue(3)
    change_bob(user.window, label="Robert")
    assert runner.run == run
    change_bob(user.window, capacity=1)
    assert (runner.run, user.find("reopened"), runner.settings.seed) == (None, None, 0)
    user.run_to_end()
    user.press("Ctrl+Z")
    user.settle()
    assert (runner.run, user.window.playback.cursor) == (run, 3)
    user.choose("algorithm_selector", "ace")
    assert (runner.run, user.find("reopened"), runner.settings.algorithm) == (None, None, "ace")


def test_a_run_of_another_scenario_is_refused_and_the_results_stay(user):
    user.run_to_end()
    mine = user.window.runner.run
    for run, cause in ((greedy(line(5)), "differ"), (greedy(line(5), fingerprint=None), '"r5"')):
        reopen(user, run)
        assert cause in user.read_message()
        assert user.window.runner.run is mine


def test_a_run_with_no_fingerprint_proves_nothing(user):
    run = greedy(fingerprint=None, status="optimal")
    reopen(user, run)
    assert user.window.runner.run == run
    assert "ptim" not in user.find("result_headline").text()


def test_showing_a_run_of_another_scenario_asks_about_changes_first(user):
    window = user.window
    other = line(6)
    change_bob(window, label="Robert")
    for answer, requests in (("Cancel", 4), ("Discard", 6)):
        user.will_answer(answer)
        show_run(window, other, greedy(other))
        user.settle()
        assert len(window.document.scenario.requests) == requests
    assert (window.runner.run.seed, window.playback.cursor, window.document.path) == (7, 12, None)
