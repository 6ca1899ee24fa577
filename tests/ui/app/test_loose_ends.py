"""What one step leaves behind must not mislead at the next."""

from PySide6.QtWidgets import QApplication, QLabel

from scfp_gui.model import Request, Scenario, replace
from scfp_gui.ui.features.pictures.scene import Scene
from tests.ui import scenarios
from tests.ui.waiting import pause, wait_until


def test_a_rejection_is_not_shown_over_the_loads_of_a_later_moment(open_as_user, tmp_path):
    user = open_as_user(scenarios.saved(scenarios.line(3), tmp_path))
    user.choose("algorithm_selector", "greedy")
    user.run_to_end()
    window = user.window
    timeline = user.window.runner.timeline
    last = timeline.event(5)
    assert last.departs and not last.decision.accepted
    assert window.canvas.journey is None
    assert Scene.at(window.canvas.picture.geometry, timeline, 6).journey is None
    user.click_row(2)
    assert window.canvas.journey.title == "r3 rejected: no room"


def test_another_file_starts_at_the_top_of_the_queue_with_the_keys_on_the_canvas(open_as_user, tmp_path):
    path = scenarios.saved(scenarios.line(200), tmp_path)
    user = open_as_user(path)
    user.run_to_end()
    user.click_row(150)
    user.find("algorithm_selector").setFocus()
    user.will_name(path)
    user.click("open")
    user.settle()
    assert user.table.rowAt(0) == 0
    assert user.window.focusWidget() is user.window.canvas


def one_thin_link():
    """On `line`, both links limit together, so the list is empty once the steps are tried."""
    scenario = scenarios.line()
    thin, other = scenario.network.links
    return replace(scenario, network=replace(scenario.network, links=(thin, replace(other, capacity=10))))


def test_a_button_that_goes_grey_leaves_the_keys_to_the_canvas(open_as_user, tmp_path):
    user = open_as_user(scenarios.saved(one_thin_link(), tmp_path))
    user.press("Alt+4")
    button = wait_until(lambda: user.find("invest"))
    user.settle()
    assert button.isEnabled()
    button.setFocus()
    user.click("invest")
    pause(0.01)
    assert QApplication.focusWidget() is user.window.canvas


def test_where_to_invest_does_not_call_a_network_ample_that_serves_nothing(user):
    unserved = Request("r1", source="a", target="c", chain=("dpi",))
    user.window.document.edit("replace", Scenario(scenarios.line().network, (unserved,)))
    user.press("Alt+4")
    note = wait_until(lambda: user.find("investment_note"))
    wait_until(lambda: "bound" in note.text())
    assert note.text().startswith("The LP bound on profit is 0. See Problems")


def test_the_guide_does_not_ask_for_play_during_a_run(open_as_user, tmp_path):
    user = open_as_user(scenarios.ring_gml(tmp_path))
    user.click("provision")
    user.generate()
    user.click("generate_requests")
    user.generate()
    user.run_to_end()
    assert user.find("guide").findChild(QLabel).text() == "Imported from towns.gml."


def test_run_to_end_shows_the_whole_network_though_no_request_leaves(open_as_user, tmp_path):
    line = scenarios.line()
    staying = replace(line, requests=[replace(request, duration=None) for request in line.requests])
    user = open_as_user(scenarios.saved(staying, tmp_path))
    user.run_to_end()
    assert user.window.canvas.journey is None
    user.click("step_back")
    assert user.window.canvas.journey.title == "r3 rejected: no room"


def test_the_seed_and_the_time_limit_show_only_where_they_matter(user):
    assert not user.find("seed")
    user.choose("algorithm_selector", "dive")
    user.type(user.find("seed"), "4")
    user.choose("algorithm_selector", "greedy")
    assert user.find("seed").value() == 4


def test_a_button_of_the_guide_leaves_the_keys_to_the_canvas(open_as_user, tmp_path):
    user = open_as_user(scenarios.saved(Scenario(scenarios.line().network), tmp_path))
    user.press("V")
    user.click("guide_generate_requests")
    user.generate(count=5)
    assert user.window.focusWidget() is user.window.canvas
