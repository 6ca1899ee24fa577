"""The queue, details, timeline and plots, on a run that is known by hand: r1 r2 r3✕ −r1 r4 −r2 (−r3) −r4."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from scfp_gui.model import REASONS, Network, Node, Scenario, replace
from scfp_gui.ui.views.queue.columns import NAME, PROFIT, STATE
from scfp_gui.ui.widgets.theme import DARK, LIGHT
from tests.ui.pixels import pixels, where
from tests.ui.scenarios import line, saved
from tests.ui.user import LEFT
from tests.ui.waiting import wait_until


def seek(user, cursor):
    user.timeline.setValue(cursor)
    wait_until(lambda: user.timeline.value() == cursor)


def test_steps_pass_over_the_departure_of_a_rejected_request(user):
    visited = []
    for action in ["step"] * 7 + ["step_back"] * 7:
        before = user.timeline.value()
        user.click(action)
        wait_until(lambda before=before: user.timeline.value() != before)
        visited.append(user.timeline.value())
    assert visited == [1, 2, 3, 4, 5, 6, 8, 6, 5, 4, 3, 2, 1, 0]


def test_steps_asked_for_before_the_run_has_begun_are_all_taken(user):
    for _ in range(3):
        user.click("step")
    wait_until(lambda: user.timeline.value() == 3)


def test_playing_ends_at_the_last_event_and_can_begin_again(user):
    user.choose("speed", 1000)
    user.click("play")
    wait_until(lambda: not user.window.playback.playing)
    assert user.timeline.value() == 8
    user.click("play")
    assert user.timeline.value() == 0


def test_the_queue_follows_the_cursor(user):
    assert user.column(STATE) == ["waiting"] * 4
    seek(user, 4)
    assert user.column(STATE) == ["left", "active", "no room", "waiting"]
    assert user.table.currentIndex().row() == 0
    user.choose("state_filter", "Active")
    assert user.column(NAME) == ["r2"]
    user.click("step")
    assert user.column(NAME) == ["r2", "r4"]
    assert user.table.currentIndex().row() == 1
    assert user.find("totals").text().startswith("accepted 3/4   ·   profit 4 ")


def test_the_queue_sorts_and_filters(open_as_user, tmp_path):
    user = open_as_user(saved(line(12), tmp_path))
    user.click_header(NAME)
    assert user.column(NAME) == [f"r{n}" for n in range(1, 13)]
    user.click_header(PROFIT)
    user.click_header(PROFIT)
    assert user.column(PROFIT) == list("333322221111")
    user.type(user.find("request_filter"), "R1 ann")
    assert user.column(NAME) == ["r12", "r11", "r1", "r10"]
    user.type(user.find("request_filter"), "dpi")
    assert "None matches" in user.find("queue_hint").text()


def test_clicking_a_request_shows_its_route_or_its_reason(user):
    seek(user, 3)
    assert REASONS["capacity"] in user.find("details").toPlainText()
    before = pixels(user.window.canvas)
    user.click_row(1)
    text = user.find("details").toPlainText()
    assert all(part in text for part in ("r2", "Hops 2", "Delay 5.5 ms", "Cost 5", "Ann → Bob", "Bob → Cy"))
    assert (pixels(user.window.canvas) != before).any()
    assert user.timeline.value() == 3
    user.click_row(3, double=True)
    assert user.timeline.value() == 5


def test_names_are_shown_as_text_not_as_markup(open_as_user, tmp_path):
    scenario = replace(line(), requests=(replace(line().requests[0], id="<b>r"),))
    user = open_as_user(saved(scenario, tmp_path))
    user.click_row(0)
    assert "<b>r" in user.find("details").toPlainText()


def test_the_timeline_marks_the_rejection_where_a_click_finds_it(user):
    user.run_to_end()
    rows, columns = np.nonzero(where(user.timeline, LIGHT.rejected))
    assert np.ptp(columns) <= 2
    QTest.mouseClick(user.timeline, LEFT, pos=QPoint(int(columns[0]), int(rows[0])))
    assert user.timeline.value() == 3


@pytest.mark.parametrize("theme", [LIGHT, DARK], ids=lambda theme: theme.name)
def test_the_plots_are_drawn_up_to_the_cursor(user, theme):
    user.action(f"theme_{theme.name}").trigger()
    user.run_to_end()
    user.settle()
    for series, name in enumerate(("acceptance_plot", "total_plot", "congestion_plot")):
        plot = user.find(name)
        reach = []
        for cursor in (4, 8):
            seek(user, cursor)
            reach.append(np.nonzero(where(plot, theme.series[series]))[1].max())
        assert reach[1] - reach[0] > plot.width() / 4
        assert where(plot, theme.surface).mean() > 0.5
    QTest.mouseClick(plot.viewport(), LEFT, pos=QPoint(int(reach[0]), 30))
    assert user.timeline.value() == 4


def test_a_seed_is_passed_on_and_discards_the_run(user):
    user.run_to_end()
    user.set_run_option("seed", "7")
    assert user.timeline.value() == 0
    user.run_to_end()
    assert user.window.runner.run.seed == 7


def test_the_window_fits_a_small_screen(user):
    user.run_to_end()
    user.settle()
    assert user.window.size().toTuple() == (1280, 720)
    assert user.window.canvas.width() > 640
    assert user.window.canvas.height() > 360
    assert user.find("speed") is not None


def test_the_queue_can_be_read_at_any_point_of_a_change_of_scenario(user):
    # A progress bar repaints the window from inside setValue, before every view has caught up.
    seen = []
    user.window.workers.changed.connect(lambda: seen.append(user.column(STATE)))
    user.window.document.reset(Scenario(Network((Node("z"),))))
    assert seen[0] == ["waiting"] * 4
    assert seen[-1] == []


def test_the_queues_editing_keys_leave_the_network_alone(user):
    user.window.selection.select(["b"])
    user.action("copy").trigger()
    user.click_row(0)
    user.table.setFocus()
    user.window.selection.select(["b"])
    for keys in ("Ctrl+X", "Ctrl+V", "Ctrl+D", "Del"):
        user.press(keys)
        user.settle()
        assert user.window.document.scenario.network == line().network
    QApplication.clipboard().clear()
