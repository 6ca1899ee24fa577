import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.ui.scenarios import line, ring_gml
from tests.ui.waiting import wait_until


def recent(user):
    menu = user.action("open_recent").menu()
    menu.aboutToShow.emit()
    return menu.actions()[:-2]


def drop(user, *urls):
    """The action with which the drop on the canvas was accepted, or None."""
    data = QMimeData()
    window = user.window
    data.setUrls(list(urls))
    place = window.canvas.mapTo(window, QPointF(50, 50))
    actions = Qt.DropAction.MoveAction | Qt.DropAction.CopyAction
    for kind in (QDragEnterEvent, QDropEvent):
        event = kind(place, actions, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ShiftModifier)
        QApplication.sendEvent(window.windowHandle(), event)
        if not event.isAccepted():
            return None
    return event.dropAction()


def test_a_recent_file_is_opened_by_keys_in_a_later_window(user, open_as_user):
    later = open_as_user()
    assert len(recent(later)) == 1, "the example is not listed"
    later.press("Alt+F")
    for key in "t1":
        QTest.keyClick(wait_until(QApplication.activePopupWidget, 5), key)
    wait_until(lambda: later.window.document.path == user.window.document.path, 5)


def test_the_list_is_short_newest_first_and_without_repeats(user, tmp_path):
    for number in [*range(11), 5]:
        line().save(path := tmp_path / f"R&D, {number}.scfp.json")
        user.window.files.load(path)
        user.window.workers.wait("open")
    names = [action.text().split("  ")[1] for action in recent(user)]
    assert names == [f"R&&D, {number}.scfp.json" for number in (5, 10, 9, 8, 7, 6, 4, 3, 2)]


def test_a_file_that_is_gone_is_explained_and_forgotten(user):
    user.window.document.path.unlink()
    recent(user)[0].trigger()
    assert "line.scfp.json" in user.read_message()
    assert not recent(user)


def test_a_dropped_file_opens_after_the_question_about_changes(user, tmp_path):
    user.window.document.edit("Delete", line(2))
    user.will_answer("Discard")
    assert drop(user, QUrl.fromLocalFile(ring_gml(tmp_path))) == Qt.DropAction.CopyAction
    wait_until(lambda: len(user.window.document.scenario.network.nodes) == 8, 10)


@pytest.mark.parametrize("urls", [["about:blank"], ["file:///a.gml", "file:///b.gml"]])
def test_only_one_local_file_is_taken(user, urls):
    assert drop(user, *map(QUrl, urls)) is None
