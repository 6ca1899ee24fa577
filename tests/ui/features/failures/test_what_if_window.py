"""Failing now, the weak points and planning, in the window."""

import re

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox

from scfp_gui import load
from scfp_gui.examples import EXAMPLES
from scfp_gui.model import Link, Network, Node, Request, Scenario, UpgradeStep, replace
from scfp_gui.ui.views.canvas.overlay import Overlay
from scfp_gui.ui.views.queue.columns import STATE
from tests.ui.features.definitions.test_deploying import press_ok, scenario_of

PATHS = {example.name: example.path for example in EXAMPLES}
LINKS = [Link("ab", "a", "b", 9), Link("ac", "a", "c", 1), Link("cb", "c", "b", 1)]
REQUESTS = [Request(f"r{n}", source="a", target="b", duration=20) for n in range(3)]


@pytest.fixture
def triangle(open_as_user, tmp_path):
    Scenario(Network([Node(name) for name in "abc"], LINKS), REQUESTS).save(tmp_path / "s.scfp.json")
    user = open_as_user(tmp_path / "s.scfp.json")
    user.run_to_end()
    user.window.playback.seek(2)
    return user


def rows_of(user, name):
    rows = user.find(name)
    items = (rows.topLevelItem(row) for row in range(rows.topLevelItemCount()))
    return [[item.text(column) for column in range(rows.columnCount())] for item in items]


def test_none_of_it_shows_until_it_is_asked_for(triangle):
    assert [triangle.find(name) for name in ("weak_points", "plan", "moved_plot")] == [None] * 3


def test_fail_now_shows_the_aftermath_can_be_repaired_and_is_undone(triangle, wait_until):
    user, window = triangle, triangle.window
    window.selection.select(links=["ab"])
    user.action("fail_now").trigger()
    wait_until(lambda: window.runner.run and window.playback.cursor == 3)
    assert user.column(STATE) == ["active", "dropped", "waiting"]
    assert window.canvas.foreground.caption[0] == "Failed: link a – b"
    assert window.canvas.colouring.incident.detours == (1, 2)
    assert user.find("dropped_plot")
    assert user.timeline.outages.tolist() == [[3, 5]]
    window.state.moment.select(0)
    assert "link a – b failed and it moved to 2 hops" in user.find("details").toPlainText()
    assert window.canvas.journey.links == [1, 2]
    window.playback.step_back()
    assert (user.column(STATE)[1], window.canvas.colouring.incident.outage) == ("active", None)

    window.playback.seek(3)
    window.selection.select(links=["ab"])
    user.action("repair_now").trigger()
    wait_until(lambda: window.runner.run and window.playback.cursor == 4)
    assert window.canvas.foreground.caption[0] == "Repaired: link a – b"
    for _ in range(2):
        user.action("undo").trigger()
    assert not scenario_of(user).failures


def test_the_list_adds_a_failure_of_the_selection(triangle):
    triangle.window.selection.select(["c"])
    triangle.action("edit_failures").trigger()
    dialog = triangle.dialog()
    triangle.find("add_failure", dialog).click()
    press_ok(dialog)
    assert [failure.nodes for failure in scenario_of(triangle).failures] == [("c",)]


def test_weak_points_are_ranked_painted_and_played_out(triangle, wait_until):
    user, canvas = triangle, triangle.window.canvas
    user.action("weak_points").trigger()
    assert wait_until(lambda: rows_of(user, "weak_points"))[2] == ["Link a – b", "2", "1", "1", "1"]
    assert isinstance(canvas.colouring, Overlay)
    ranked = user.find("weak_points")
    ranked.setCurrentItem(ranked.topLevelItem(2))
    wait_until(lambda: canvas.colouring.incident)
    assert canvas.colouring.amounts[:3].tolist() == [0, 1, 1]
    user.window.playback.seek(1)
    assert canvas.colouring.amounts[:3].tolist() == [1, 0, 0]


def test_a_plan_is_shown_exported_and_applied_as_one_step(open_as_user, wait_until, tmp_path):
    user = open_as_user(PATHS["growth"])
    user.action("plan_upgrades").trigger()
    bill = wait_until(lambda: rows_of(user, "plan"), 180)
    assert "proved" in user.find("plan_note").text()
    assert len(user.window.canvas.colouring.tags) == len(bill)
    user.will_name(tmp_path / "bill.csv")
    user.find("export_bill").click()
    assert len((tmp_path / "bill.csv").read_text(encoding="utf-8").splitlines()) == len(bill) + 1
    user.find("apply_plan").click()
    assert not isinstance(user.window.canvas.colouring, Overlay)
    user.find("start_plan").click()
    wait_until(lambda: "Nothing needs" in user.find("plan_note").text())
    user.action("undo").trigger()
    assert scenario_of(user) == load(PATHS["growth"])


def test_an_impossible_plan_lists_the_requests(triangle, wait_until):
    triangle.action("plan_upgrades").trigger()
    triangle.find("survive_links").click()
    assert "While link a – b is down" in wait_until(lambda: rows_of(triangle, "plan"), 180)[0][1]
    assert not triangle.find("apply_plan").isEnabled()


def test_weak_points_keep_to_one_kind_and_focus_alone_chooses_none(triangle, wait_until):
    user = triangle
    user.action("weak_points").trigger()
    wait_until(lambda: rows_of(user, "weak_points"))
    assert "starts or ends there" in user.find("weak_points_note").text()
    user.choose("weak_point_kind", "Links")
    assert [row[0] for row in rows_of(user, "weak_points")] == ["Link a – b"]
    user.window.activateWindow()
    user.find("weak_points").setFocus(Qt.FocusReason.PopupFocusReason)
    user.settle()
    assert isinstance(user.window.canvas.colouring, Overlay)


def test_a_surviving_plan_is_seen_to_cure_and_the_report_tells_the_story(open_as_user, wait_until, tmp_path):
    offer = UpgradeStep(1, 7)
    links = [replace(link, upgrade=offer) for link in LINKS]
    Scenario(Network([Node(name) for name in "abc"], links), REQUESTS).save(tmp_path / "s.scfp.json")
    user = open_as_user(tmp_path / "s.scfp.json")

    def worst_loss():
        user.window.findChild(QCheckBox, "others_move").setChecked(True)
        user.action("weak_points").trigger()
        user.choose("weak_point_kind", "Links")
        user.settle()
        return wait_until(lambda: rows_of(user, "weak_points"))[0][3]

    def report():
        user.will_name(tmp_path / "report.html")
        user.action("export_report").trigger()
        user.settle()
        page = (tmp_path / "report.html").read_text(encoding="utf-8")
        (tmp_path / "report.html").unlink()
        return re.findall(r"<h2>(.*?)</h2>", page), page

    user.run_to_end()
    assert worst_loss() == "2"
    user.window.findChild(QCheckBox, "survive_links").setChecked(True)
    user.action("plan_upgrades").trigger()
    bill = wait_until(lambda: rows_of(user, "plan"), 180)
    user.click("apply_plan")
    assert rows_of(user, "plan") == bill
    assert user.find("export_bill").isEnabled()
    user.run_to_end()
    assert worst_loss() == "0"
    headings, page = report()
    assert headings[:3] == ["Weakest links, before the upgrades", "Upgrades bought", "Weakest links"]
    assert "<td>Total</td><td></td><td>4</td><td></td><td>28</td>" in page

    user.action("undo").trigger()
    user.run_to_end()
    assert "Upgrades bought" not in report()[0]
