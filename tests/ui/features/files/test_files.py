import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel, QMessageBox

from scfp_gui import InputError, load
from scfp_gui.ui import open_window
from scfp_gui.ui.views.files.files import FIRST_EXAMPLE, OPEN_LANE
from tests.ui.scenarios import line, ring_gml, saved
from tests.ui.waiting import wait_until


def edit(user):
    user.click("generate_requests")
    user.generate(count=7)


def test_a_malformed_file_is_explained_and_changes_nothing(user, tmp_path):
    bad = tmp_path / "bad.scfp.json"
    bad.write_text(user.window.document.path.read_text().replace('"capacity"', '"capacty"', 1))
    user.run_to_end()
    user.will_name(bad)
    user.click("open")
    message = user.read_message()
    assert all(word in message for word in ("bad.scfp.json", "capacty", '"capacity"'))
    assert user.window.document.scenario == line()
    assert user.timeline.value() == 8
    with pytest.raises(InputError, match="capacty"):
        open_window(bad)


def test_ones_own_file_is_saved_in_place(user):
    edit(user)
    user.press("Ctrl+S")
    user.settle()
    assert len(load(user.window.document.path).requests) == 7
    assert not user.window.isWindowModified()


def test_an_example_is_saved_under_a_new_name(open_as_user, tmp_path):
    user = open_as_user()
    original = FIRST_EXAMPLE.read_bytes()
    edit(user)
    user.will_name(tmp_path / "mine.scfp.json")
    user.click("save")
    user.settle()
    assert len(load(tmp_path / "mine.scfp.json").requests) == 7
    assert FIRST_EXAMPLE.read_bytes() == original


def test_an_imported_file_is_not_overwritten_even_when_named(open_as_user, tmp_path):
    source = ring_gml(tmp_path).rename(tmp_path / "towns.json")
    user = open_as_user(source)
    original = source.read_bytes()
    user.will_name(source)
    user.will_answer("Yes")
    user.click("save")
    assert "Choose another name" in user.read_message()
    assert source.read_bytes() == original


@pytest.mark.parametrize(
    ("answer", "closes", "on_disk"), [("Cancel", False, 4), ("Discard", True, 4), ("Save", True, 7)]
)
def test_closing_asks_before_losing_changes(user, answer, closes, on_disk):
    edit(user)
    user.will_answer(answer)
    user.press("Ctrl+W")
    wait_until(lambda: user.window.isVisible() != closes, 5)
    assert len(load(user.window.document.path).requests) == on_disk


def test_a_failed_save_keeps_the_changes(open_as_user, tmp_path):
    folder = tmp_path / "gone"
    folder.mkdir()
    path = saved(line(), folder)
    user = open_as_user(path)
    edit(user)
    path.unlink()
    folder.rmdir()
    user.will_answer("Save")
    user.click("new")
    assert "Saving line.scfp.json failed" in user.read_message()
    assert user.window.isWindowModified()
    assert len(user.window.document.scenario.requests) == 7


def test_a_generator_that_refuses_says_why_and_stays_open(open_as_user, tmp_path):
    user = open_as_user(ring_gml(tmp_path))
    user.click("generate_requests")
    dialog = user.dialog()
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    user.settle()
    shown = [label.text() for label in dialog.findChildren(QLabel) if label.isVisible()]
    assert any("no node offers a function" in text for text in shown)
    assert not user.window.isWindowModified()
    dialog.reject()


def test_a_file_that_has_been_read_does_not_look_busy_during_the_question(user, tmp_path, monkeypatch):
    edit(user)
    workers = user.window.workers
    shown = []
    when_asked = []
    workers.changed.connect(lambda: shown.append(workers.is_busy(OPEN_LANE)))
    monkeypatch.setattr(QMessageBox, "exec", lambda _: when_asked.append(shown[-1]))
    user.window.files.load(ring_gml(tmp_path))
    assert wait_until(lambda: when_asked) == [False]
