import csv
import threading

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import scfp_gui.ui.state.live_run
from scfp_gui.algorithms import Settings, run_algorithm
from scfp_gui.analysis.comparison import COLUMNS
from scfp_gui.model import InputError, replace
from scfp_gui.ui.widgets.theme import LIGHT
from tests.ui.pixels import pixels, where
from tests.ui.user import LEFT
from tests.ui.waiting import wait_until

NAMES = "ace", "ol-compcl", "greedy"


def cells(user, column):
    model = user.find("comparison_table").model()
    return [model.index(row, column).data() for row in range(model.rowCount())]


def entry(user, name):
    entries = user.find("compare_algorithms")
    items = map(entries.item, range(entries.count()))
    return next(item for item in items if item.data(Qt.ItemDataRole.UserRole) == name)


def finish(user):
    result = len(COLUMNS) + 1
    wait_until(
        lambda: not user.find("stop_comparison").isEnabled() and "…" not in "".join(cells(user, result))
    )


@pytest.fixture
def beginner(open_as_user):
    user = open_as_user()
    user.window.appearance.choose("light")
    return user


@pytest.fixture
def compared(beginner):
    beginner.window.comparison_wanted.emit(("greedy", "ol-compcl", "ace"), "profit")
    finish(beginner)
    wait_until(beginner.action("next_difference").isEnabled)
    return beginner


def test_the_forms_follow_the_main_panel_until_they_are_changed(user):
    user.set_run_option("time_limit", "2.5")
    user.set_run_option("seed", "7")
    user.action("compare").trigger()
    chooser = user.find("compare_algorithms").parent()
    assert chooser.settings() == [user.window.algorithm.settings()]
    user.type(user.find("seed", user.window.algorithm), "8")
    user.action("compare").trigger()
    assert (chooser.settings()[0].seed, chooser.settings()[0].time_limit) == (8, 2.5)
    user.type(user.find("seed", chooser), "3")
    user.action("compare").trigger()
    assert chooser.settings()[0].seed == 3


def test_an_algorithm_is_compared_with_its_parameters_from_the_main_panel(user):
    user.choose("algorithm_selector", "exact")
    user.find("warm_start").setChecked(False)
    user.action("compare").trigger()
    assert user.find("compare_algorithms").parent().settings()[0].parameters["warm_start"] is False


def runs_of(user):
    return [run_algorithm(user.window.document.scenario, Settings(name, "profit")) for name in NAMES]


def test_the_table_shows_sorts_copies_and_exports_the_runs(compared, tmp_path):
    profits = [run.summary.profit for run in runs_of(compared)]
    assert cells(compared, 2) == [f"{'★ ' * (each == max(profits))}{each:g}" for each in profits]
    assert all(text.endswith("%") for text in cells(compared, 7))
    table = compared.find("comparison_table")
    table.sortByColumn(2, Qt.SortOrder.DescendingOrder)
    assert cells(compared, 0)[-1] == "ACE"
    compared.click("copy_comparison")
    copied = list(csv.DictReader(QApplication.clipboard().text().splitlines(), delimiter="\t"))
    assert [float(row["Profit"]) for row in copied] == sorted(profits, reverse=True)
    compared.will_name(tmp_path / "runs")
    compared.click("export_comparison")
    compared.settle()
    rows = csv.DictReader((tmp_path / "runs.csv").read_text("utf-8-sig").splitlines())
    assert {row["algorithm"]: float(row["profit"]) for row in rows} == dict(zip(NAMES, profits, strict=True))


def test_a_jump_draws_the_rejection_on_one_side_and_the_route_on_the_other(compared):
    ace, spread, _ = runs_of(compared)
    differing = [a for a, b in zip(ace.decisions, spread.decisions, strict=True) if a.accepted != b.accepted]
    assert not differing[0].accepted
    left = compared.find("left_canvas")
    right = compared.find("right_canvas")
    compared.action("next_difference").trigger()
    assert compared.find("differences").text() == f"Difference 1 of {len(differing)}"
    assert not compared.action("previous_difference").isEnabled()
    assert where(left, LIGHT.rejected).sum() > where(right, LIGHT.rejected).sum() + 500
    assert where(right, LIGHT.accent).sum() > where(left, LIGHT.accent).sum() + 500
    cursor = compared.find("pair_timeline").value()
    compared.choose("left_run", "OL-CompCL")
    assert compared.find("pair_timeline").value() == cursor
    assert abs(where(left, LIGHT.accent).sum() - where(right, LIGHT.accent).sum()) < 100
    wait_until(lambda: compared.find("differences").text() == "They accept the same requests")
    compared.choose("left_run", "ACE")
    compared.click("by_placement")
    wait_until(compared.action("previous_difference").isEnabled)


def test_the_canvases_zoom_and_play_together(compared):
    left = compared.find("left_canvas")
    right = compared.find("right_canvas")
    before = pixels(right)
    left.zoom_in()
    assert (pixels(right) != before).any()
    assert left.picture.view == right.picture.view
    compared.choose("pair_speed", 1000)
    compared.action("pair_play").trigger()
    timeline = compared.find("pair_timeline")
    wait_until(lambda: timeline.value() == timeline.maximum())
    assert f"accepted {runs_of(compared)[0].summary.accepted}/" in compared.find("left_totals").text()
    assert compared.timeline.value() == 0


def test_steps_show_every_event_that_matters_to_either_run(compared):
    timelines = [entrant.runner.timeline for entrant in compared.find("comparison").comparison.entrants[:2]]
    events = [[timeline.event(n) for timeline in timelines] for n in range(len(timelines[0]))]
    wanted = [
        n for n, both in enumerate(events, 1) if any(not e.departs or e.decision.accepted for e in both)
    ]
    seen = []
    while compared.action("pair_step").isEnabled():
        compared.action("pair_step").trigger()
        seen.append(compared.find("pair_timeline").value())
    assert seen[: len(wanted)] == wanted


def test_every_run_is_in_the_plots_and_the_legend(compared):
    compared.find("comparison_tabs").setCurrentIndex(1)
    for name in ("compared_load", "comparison_legend"):
        wait_until(
            lambda name=name: all(where(compared.find(name), c).sum() > 10 for c in LIGHT.series[:3]), 5
        )


def test_one_algorithm_runs_twice_and_unfit_ones_say_why(beginner):
    beginner.choose("algorithm_selector", "ace")
    beginner.action("compare").trigger()
    kariz = entry(beginner, "kariz")
    assert kariz.text() == "Kariz: only for cost"
    assert not kariz.flags() & Qt.ItemFlag.ItemIsEnabled
    beginner.click("compare_again")
    length = beginner.find("chain_length", beginner.find("comparison"))
    beginner.type(length, "x")
    assert not beginner.find("start_comparison").isEnabled()
    assert beginner.find("comparison_fault").text() == "An option of ACE is not valid."
    beginner.type(length, "40")
    for _ in range(2):
        beginner.click("start_comparison")
        finish(beginner)
        assert cells(beginner, 0) == ["ACE", "ACE (chain length 40)"]
    other = run_algorithm(beginner.window.document.scenario, Settings("ace", parameters={"chain_length": 40}))
    assert cells(beginner, 2)[1].removeprefix("★ ") == f"{other.summary.profit:g}"


def test_results_are_out_of_date_while_the_problem_is_another(compared):
    document = compared.window.document
    document.edit("Rename", replace(document.scenario, name="Other"))
    assert compared.find("comparison_warning") is None
    document.edit("Remove", replace(document.scenario, requests=document.scenario.requests[:5]))
    assert compared.find("comparison_warning").text().startswith("Out of date")
    document.history.undo()
    assert compared.find("comparison_warning") is None
    document.history.redo()
    compared.click("start_comparison")
    finish(compared)
    assert compared.find("comparison_warning") is None
    assert compared.find("pair_timeline").maximum() == 10


@pytest.mark.parametrize("ending", ["stop", "close", "quit"])
def test_runs_go_at_once_and_end_cleanly(beginner, monkeypatch, ending):
    waiting = []

    def slow(scenario, settings, control):
        if settings.algorithm == "greedy":
            raise InputError("no luck")
        waiting.append(threading.current_thread())
        while not control.cancelled:
            threading.Event().wait(0.005)
        return run_algorithm(scenario, settings, control)

    monkeypatch.setattr(scfp_gui.ui.state.live_run, "run_algorithm", slow)
    beginner.window.comparison_wanted.emit(("greedy", "ol-compcl", "ace"), "profit")
    wait_until(lambda: len(waiting) == 2 and cells(beginner, len(COLUMNS) + 1)[2] == "Failed: no luck")
    if ending == "stop":
        QTest.mouseClick(beginner.find("stop_comparison"), LEFT)
        finish(beginner)
        assert all(text.startswith("Stopped") for text in cells(beginner, len(COLUMNS) + 1)[:2])
    else:
        (beginner.window if ending == "quit" else beginner.find("comparison")).close()
        assert beginner.find("comparison") is None
    wait_until(lambda: not any(thread.is_alive() for thread in waiting))


def test_selected_rows_are_removed_wherever_sorting_has_put_them(compared):
    table = compared.find("comparison_table")
    assert not compared.find("remove_comparison").isEnabled()
    table.sortByColumn(0, Qt.SortOrder.DescendingOrder)
    first, *rest = cells(compared, 0)
    table.selectRow(0)
    compared.click("remove_comparison")
    assert cells(compared, 0) == rest
    assert compared.find("left_run").findText(first) < 0
    table.selectRow(1)
    QTest.keyClick(table, Qt.Key.Key_Delete)
    assert cells(compared, 0) == rest[:1]
    table.selectAll()
    compared.click("remove_comparison")
    assert compared.find("comparison_table") is None
    compared.click("start_comparison")
    finish(compared)
    assert len(cells(compared, 0)) == 3
