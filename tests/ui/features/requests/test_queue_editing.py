"""Editing the queue with its keys and buttons."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMenu

from scfp_gui.ui.state import large_edits
from tests.ui.scenarios import line, saved


def selected(user):
    return sorted(index.data() for index in user.table.selectionModel().selectedRows())


def test_keys_act_on_the_queue_and_leave_the_network_alone(user):
    document = user.window.document
    first = document.scenario
    user.window.selection.select(["b"])
    user.table.setFocus()
    user.click_row(1)
    user.press("Shift+Down")
    user.press("Alt+Up")
    user.settle()
    assert (user.column(0), selected(user)) == (["r2", "r3", "r1", "r4"], ["r2", "r3"])
    user.press("Alt+Up")  # There is no room, so this is no step.
    user.press("Ctrl+D")
    assert user.column(0) == ["r2", "r2-copy", "r3", "r3-copy", "r1", "r4"]
    user.press("Del")
    assert (user.column(0), selected(user)) == (["r2", "r3", "r1", "r4"], ["r3"])
    user.press("Ctrl+A")
    user.press("Del")
    assert document.scenario.requests == ()
    assert document.scenario.network is first.network
    for _ in range(4):
        user.click("undo")
    assert document.scenario is first
    assert not user.action("undo").isEnabled()


def test_reordering_changes_who_is_rejected(user):
    user.click_row(2)
    button = user.find("queue_tools").widgetForAction(user.action("move_request_up"))
    QTest.mouseClick(button, Qt.MouseButton.LeftButton)
    user.run_to_end()
    assert [each.request for each in user.window.runner.run.decisions if not each.accepted] == ["r2"]


def test_only_rows_that_the_filter_shows_are_deleted(user):
    user.table.selectAll()
    user.type(user.find("request_filter"), "r2")
    user.table.customContextMenuRequested.emit(user.table.rect().center())
    menu = user.window.findChild(QMenu, "queue_menu")
    place = menu.actionGeometry(user.action("delete_request")).center()
    QTest.mouseClick(menu, Qt.MouseButton.LeftButton, pos=place)
    assert [request.id for request in user.window.document.scenario.requests] == ["r1", "r3", "r4"]


def test_a_long_queue_keeps_its_selection_through_a_move(open_as_user, tmp_path):
    user = open_as_user(saved(line(1500), tmp_path))
    assert not user.action("move_request_down").isEnabled()
    user.click_row(1200)
    for _ in range(3):
        user.action("move_request_down").trigger()
    user.settle()
    assert (user.column(0)[1203], selected(user)) == ("r1201", ["r1201"])


def test_a_large_edit_is_made_in_a_worker_and_never_over_another(user, monkeypatch):
    monkeypatch.setattr(large_edits, "_MOST_PARTS_AT_ONCE", 3)
    document = user.window.document
    first = document.scenario
    for action in ("duplicate_request", "move_request_down", "delete_request"):
        user.window.queue.choose(["r2"])
        before = document.scenario
        user.action(action).trigger()
        assert document.scenario is before
        user.settle()
        assert document.scenario is not before
    assert user.column(0) == ["r1", "r2-copy", "r3", "r4"]
    user.action("delete_request").trigger()
    document.history.setIndex(0)
    user.settle()
    assert document.scenario is first
    assert document.history.canRedo()
