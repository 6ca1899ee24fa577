"""A run's figures in the window: peaks, tables, a link's own story, results and plots by time."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWidget

from scfp_gui.model import Units, replace
from scfp_gui.ui.widgets.theme import LIGHT
from tests.support.large_cases import by_default, from_the_library
from tests.ui.features.explain.reading import on_link, wait_for
from tests.ui.features.explain.test_reasons import narrow
from tests.ui.scenarios import saved
from tests.ui.user import LEFT
from tests.ui.views.canvas.looking import between
from tests.ui.waiting import wait_until

FULL = LIGHT.load_colour(1)


@pytest.fixture
def user(open_as_user, tmp_path):
    """Ann – Bob has room for two requests of 1 Gbit/s, and Cy – Bob for nine. r3 is rejected."""
    user = open_as_user(saved(replace(narrow(), units=Units("Gbit/s", "cores", "s")), tmp_path))
    user.run_to_end()
    user.settle()
    return user


def cells(table, *titles):
    model = table.model()
    columns = [model.titles.index(title) for title in titles]
    return [[model.index(row, column).data() for column in columns] for row in range(model.rowCount())]


def click_bar(user, words):
    results = user.find("results")
    (item,) = wait_until(lambda: results.findItems(words, Qt.MatchFlag.MatchStartsWith))
    results.scrollToItem(item)
    QTest.mouseClick(results.viewport(), LEFT, pos=results.visualItemRect(item).center())


def test_the_end_of_a_run_shows_its_peaks_and_says_so(user):
    canvas = user.window.canvas
    assert on_link(user, "a", "b", FULL) > 30
    assert canvas.foreground.caption == ("Peak loads", "Each at its fullest in the run: Ann – Bob 100%")
    assert canvas.journey is None
    user.click("step_back")
    assert not canvas.colouring.are_peaks


def test_the_tables_follow_the_cursor_and_can_be_sorted_and_filtered(user):
    user.press("Alt+2")
    user.settle()
    table = user.find("link_table")
    user.timeline.setValue(1)
    titles = "Source", "Capacity", "Load", "Utilisation", "Peak"
    assert cells(table, *titles) == [
        ["Ann", "2 Gbit/s", "1 Gbit/s", "50.0%", "50.0%"],
        ["Cy", "9 Gbit/s", "1 Gbit/s", "11.1%", "11.1%"],
    ]
    user.timeline.setValue(4)
    table.sortByColumn(table.model().titles.index("Utilisation"), Qt.SortOrder.AscendingOrder)
    assert cells(table, "Source", "Utilisation", "Peak") == [
        ["Cy", "11.1%", "22.2%"],
        ["Ann", "50.0%", "100%"],
    ]
    user.window.selection.select(links=["ab"])
    user.timeline.setValue(0)
    assert cells(table, "Source") == [["Ann"], ["Cy"]]
    assert table.selected_ids() == user.window.selection.links == {"ab"}
    user.type(user.find("link_filter"), "cy bob")
    assert cells(table, "Id") == [["cb"]]
    user.press("Alt+1")
    user.timeline.setValue(2)
    user.settle()
    assert cells(user.find("node_table"), "Label", "Load", "Utilisation")[1] == ["Bob", "2 cores", "20.0%"]


@pytest.mark.parametrize("keys", ["Ctrl+C", "Ctrl+Shift+C"])
def test_a_table_copied_with_its_figures_can_be_pasted_back(user, keys):
    user.press("Alt+2")
    user.settle()
    user.press("Ctrl+A")
    user.press(keys)
    text = QGuiApplication.clipboard().text()
    assert "ab\ta\tb\t2\t1\t4\t0\t0%\t100%" in text
    QGuiApplication.clipboard().setText(text.replace("\t9\t", "\t500M\t"))
    user.press("Ctrl+V")
    assert [link.capacity for link in user.window.document.scenario.network.links] == [2, 0.5]


def test_a_click_on_a_link_shows_its_load_over_time_and_its_requests(user):
    canvas = user.window.canvas
    QTest.mouseClick(canvas, LEFT, pos=between(canvas, "a", "b", 0.3).toPoint())
    user.settle()
    assert user.find("usage_summary").text() == "Peak load 2 Gbit/s of 2 Gbit/s (100%)"
    curve = user.find("usage_plot").plotItem.listDataItems()[0]
    assert curve.getData()[1].tolist() == [0, 1, 2, 1, 2, 1, 0]
    user.timeline.setValue(5)
    holders = user.find("usage_requests")
    assert [holders.topLevelItem(row).text(0) for row in range(holders.topLevelItemCount())] == ["r2", "r4"]
    QTest.mouseClick(holders.viewport(), LEFT, pos=holders.visualItemRect(holders.topLevelItem(0)).center())
    assert canvas.journey.title == "r2 accepted"


def test_a_load_curve_is_drawn_anew_for_another_link_or_axis_but_not_for_the_cursor(user):
    canvas = user.window.canvas
    QTest.mouseClick(canvas, LEFT, pos=between(canvas, "a", "b", 0.3).toPoint())
    user.settle()
    plot = user.find("usage_plot").plotItem
    curve = plot.listDataItems()[0]
    by_event, loads = curve.getData()
    user.timeline.setValue(5)
    assert curve.getData()[1] is loads
    user.click("plot_axis")
    assert curve.getData()[0].tolist() != by_event.tolist()
    assert round(plot.viewRange()[1][1]) == 2  # The plot reaches up to the link's capacity.
    user.window.selection.select(links=["cb"])
    user.settle()
    assert round(plot.viewRange()[1][1]) == 9


def test_each_result_leads_to_its_place(user):
    window = user.window
    user.press("Alt+5")
    click_bar(user, "no room: 1")
    assert window.canvas.journey.title == "r3 rejected: no room"
    click_bar(user, "Cy – Bob: 22.2%")
    assert (user.timeline.value(), window.selection.links, window.canvas.journey) == (2, {"cb"}, None)
    click_bar(user, "Ann – Bob: 100%")
    assert window.selection.links == {"ab"}
    titles = []
    for _ in range(4):
        click_bar(user, "5.5: 3")
        titles.append(window.canvas.journey.title.split()[0])
    assert sorted(titles[:3]) == ["r1", "r2", "r4"]
    assert titles[3] == titles[0]
    assert not user.find("results").viewport().visibleRegion().isEmpty()
    window.document.edit("empty", replace(window.document.scenario, requests=()))
    assert "Run to the end" in user.find("results").item(0).text()


def test_plots_can_run_by_time(user):
    plot = user.find("total_plot")
    curve = plot.plotItem.listDataItems()[0]
    assert curve.getData()[0].tolist() == list(range(1, 9))
    user.click("plot_axis")
    assert curve.getData()[0].tolist() == [0, 1, 2, 2.5, 3, 3.5, 4.5, 5.5]
    assert user.action("plot_by_time").isChecked()
    place = plot.mapFromScene(plot.plotItem.vb.mapViewToScene(QPoint(4, 1).toPointF()))
    QTest.mouseClick(plot.viewport(), LEFT, pos=place)
    assert user.timeline.value() == 6


def test_compare_opens_on_the_peaks_and_hands_a_run_to_the_main_window(user):
    user.window.comparison_wanted.emit(("ace", "greedy"), "profit")
    comparison = user.window.findChild(QWidget, "comparison")
    wait_until(lambda: len(comparison.comparison.entrants) == 2 and not comparison.comparison.busy)
    canvas = user.find("right_canvas", comparison)
    assert wait_until(lambda: canvas.foreground.caption)[0] == "Peak loads"
    assert canvas.colouring.utilisation.max() == 1
    user.find("comparison_table", comparison).selectRow(0)
    user.click("open_compared_run")
    wait_until(lambda: user.window.runner.reopened)
    assert user.window.runner.run is comparison.comparison.entrants[0].runner.run
    assert "ACE" in user.find("reopened_text").text()


def test_focus_zoom_spreading_and_coasts_on_a_real_network(open_as_user, tmp_path):
    scenario = by_default(from_the_library("sndlib/germany50"), 5, min_length=1, max_length=1)
    user = open_as_user(saved(scenario, tmp_path))
    canvas = user.window.canvas
    canvas.setFocus()
    user.press("Right")
    wait_for(user, "Accepted")
    scale = canvas.picture.view.scale
    user.press("Z")
    assert canvas.picture.view.scale != scale
    assert all(canvas.picture.area.contains(callout.box) for callout in canvas.foreground.callouts.placed)
    assert len(canvas.foreground.callouts.placed) == len(canvas.journey.stops_by_node())
    user.press("Esc")
    assert canvas.journey is None

    user.press("Ctrl+0")
    room = np.median(canvas.picture.projection.room)
    user.press("S")
    user.settle()
    assert np.median(canvas.picture.projection.room) > 1.15 * room
    assert canvas.picture.geometry.map_frame is not None
    assert user.window.runner.run is not None

    user.action("coastlines").trigger()
    assert not open_as_user().window.canvas.shows_coast


def test_fast_playback_shows_only_the_loads_until_it_pauses(open_as_user):
    user = open_as_user()
    canvas = user.window.canvas
    user.choose("speed", 20)
    user.click("play")
    wait_until(lambda: user.timeline.value() > 2)
    assert canvas.journey is None
    user.click("play")
    assert canvas.journey is not None
    passing = canvas.foreground.dimming
    user.click("step")
    assert canvas.foreground.dimming > passing > 0
