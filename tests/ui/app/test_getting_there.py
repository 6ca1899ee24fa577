"""From a file to a lively run: saved settings, units, the generators' dialogs, and nothing typed lost."""

import json

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QDialogButtonBox, QLabel, QLineEdit

from scfp_gui import load
from scfp_gui.model import SavedSettings, Units, replace
from tests.ui.features.inspector.test_inspector import enter
from tests.ui.scenarios import line, ring_gml, saved
from tests.ui.user import LEFT
from tests.ui.waiting import wait_until


def capacities(user):
    return [link.capacity for link in user.window.document.scenario.network.links]


def words(dialog):
    return " ".join(label.text() for label in dialog.findChildren(QLabel) if label.isVisible())


def test_a_scenario_reopens_on_its_settings_and_one_without_on_greedy(open_as_user, tmp_path):
    path = saved(line(), tmp_path)
    user = open_as_user(path)
    assert user.find("algorithm_selector").currentData() == "greedy"
    user.click("save")
    user.settle()
    assert json.loads(path.read_text())["version"] == 1
    user.choose("algorithm_selector", "ol-comp")
    user.type(user.find("gamma"), "1.2")
    user.set_run_option("seed", "7")
    chosen = user.window.runner.settings
    user.click("save")
    user.settle()
    other = open_as_user(path)
    assert other.window.runner.settings == chosen
    assert (chosen.seed, chosen.parameters["gamma"]) == (7, 1.2)
    assert not other.window.document.modified
    other.click("new")
    assert other.find("algorithm_selector").currentData() == "greedy"


@pytest.mark.parametrize(
    "settings",
    [
        SavedSettings("mine.py"),
        SavedSettings("ace", parameters={"nope": 1}),
        SavedSettings("kariz", "profit"),
    ],
    ids=["missing algorithm", "unknown parameter", "wrong objective"],
)
def test_settings_that_cannot_be_used_are_explained_and_kept(open_as_user, tmp_path, settings):
    path = saved(replace(line(), settings=settings), tmp_path)
    user = open_as_user(path)
    assert user.window.runner.settings.algorithm == "greedy"
    assert "cannot be used" in user.window.status.currentMessage()
    user.click("save")
    user.settle()
    assert load(path).settings == settings


def test_a_rate_can_be_typed_anywhere_and_is_shown_with_its_unit(user):
    document = user.window.document
    user.window.selection.select(links=["ab"])
    enter(user, "link_capacity", "10G")
    assert (capacities(user), document.scenario.units) == ([10_000, 2], Units("Mbit/s"))
    assert user.find("link_capacity").text() == "10 Gbit/s"
    user.window.selection.clear()
    enter(user, "bandwidth_unit", "Gbit/s")
    user.click("provision")
    user.generate(link_capacity="155 Mbit/s")
    assert capacities(user) == [0.155, 0.155]
    user.click_row(0)
    user.action("edit_request").trigger()
    assert user.find("request_bandwidth").text() == "1 Gbit/s"
    user.type(user.find("request_bandwidth"), "50M, 0.1")
    user.click("apply_request")
    assert document.scenario.requests[0].bandwidth == (0.05, 0.1)


def test_a_typed_capacity_is_applied_and_no_undo_step_is_empty(user):
    before = user.window.document.scenario
    user.click("provision")
    user.generate(link_capacity=300)
    assert capacities(user) == [300, 300]
    assert user.window.document.scenario.network.node("b") == before.network.node("b")
    user.click("provision")
    dialog = user.dialog()
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    wait_until(lambda: "Nothing would change" in words(dialog))
    dialog.reject()
    assert user.window.document.history.count() == 1


def test_a_capacity_that_only_fills_gaps_says_so(open_as_user, tmp_path):
    scenario = line()
    first, second = scenario.network.links
    network = replace(scenario.network, links=(first, replace(second, capacity=None)))
    user = open_as_user(saved(replace(scenario, network=network), tmp_path))
    user.click("provision")
    user.type(user.find("link_capacity", user.dialog()), "300")
    assert user.find("outlook").text() == "Link capacity fills 1 of 2 links; for all, tick Overwrite."
    user.generate()
    assert capacities(user) == [2, 300]


def test_enter_generates_even_after_cancel_was_clicked(user):
    user.click("generate_requests")
    dialog = user.dialog()
    cancel = dialog.findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Cancel)
    cancel.setFocus()
    QTest.mouseClick(cancel, LEFT)
    user.click("generate_requests")
    cancel.setFocus()
    QTest.keyClick(cancel, Qt.Key.Key_Return)
    wait_until(lambda: len(user.window.document.scenario.requests) == 500)


def test_a_whole_number_out_of_range_is_refused_not_replaced(user):
    user.click("generate_requests")
    dialog = user.dialog()
    count = user.find("count", dialog)
    user.type(count, "99999999")
    QTest.keyClick(count, Qt.Key.Key_Return)
    QTest.keyClick(count, Qt.Key.Key_Tab)
    user.settle()
    assert count.text() == "99999999"
    assert "Requests must be at most" in words(dialog)
    assert not user.window.document.modified
    dialog.reject()


def test_the_request_dialog_leads_with_a_few_options_and_can_append(user):
    user.click("generate_requests")
    dialog = user.dialog()
    assert sum(box.isVisible() for box in dialog.findChildren(QLineEdit)) == 2
    user.find("append", dialog).click()
    user.generate(count=200, acceptance=70)
    assert user.window.document.scenario.requests[:4] == line().requests
    user.run_to_end()
    assert user.window.runner.run.summary.accepted == pytest.approx(3 + 140, abs=5)


def test_an_imported_network_gets_to_a_lively_run_in_one_click(open_as_user, tmp_path):
    user = open_as_user(ring_gml(tmp_path))
    user.click("guide_fill_and_play")
    wait_until(lambda: user.timeline.value() > 5 and user.window.runner.run)
    assert user.window.playback.playing
    assert user.find("speed").currentData() == 20
    assert user.window.runner.run.summary.accepted == pytest.approx(425, abs=12)
    assert user.window.document.history.count() == 1


@pytest.mark.parametrize("closed", ["window", "editor"])
def test_closing_asks_about_a_request_that_is_not_applied(user, closed):
    user.click_row(0)
    user.action("edit_request").trigger()
    editor = user.find("request_editor")
    target = user.window if closed == "window" else editor
    user.type(user.find("request_profit"), "9")
    user.will_answer("Cancel")
    target.close()
    assert editor.isVisible()
    assert user.window.isVisible()
    user.will_answer("Discard")
    target.close()
    assert not target.isVisible()
    assert not user.window.document.modified


def test_a_request_can_be_applied_on_closing(user):
    user.click_row(0)
    user.action("edit_request").trigger()
    user.type(user.find("request_profit"), "9")
    user.will_answer("Apply")
    user.find("request_editor").close()
    assert user.window.document.scenario.requests[0].profit == 9
