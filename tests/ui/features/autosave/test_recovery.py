import os
import subprocess
import sys
import threading

import pytest
from msgspec.structs import replace

from scfp_gui import load
from scfp_gui.ui.features.autosave.store import Origin, Slot, autosave_folder
from tests.ui.scenarios import line, saved
from tests.ui.waiting import pause, wait_until

# A real process, with the real delay, that makes two edits and never saves them.
EDITOR = """
import sys
from msgspec.structs import replace
from PySide6.QtWidgets import QApplication
from scfp_gui.ui import open_window

application = QApplication([])
window = open_window(sys.argv[1])
document = window.document
document.edit("Delete", replace(document.scenario, requests=document.scenario.requests[:2]))
document.edit("Rename", replace(document.scenario, name="Zürich", extra={"mine": [1]}))
application.exec()
"""


def autosaves():
    return list(autosave_folder().glob("*.scfp.json"))


def edit(user, count=2):
    user.window.document.edit("Delete", line(count))
    wait_until(lambda: any(len(load(file).requests) == count for file in autosaves()), 5)


def abandon(scenario, path=None, age=0):
    slot = Slot(autosave_folder())
    assert slot.claim()
    slot.write(scenario, Origin("lost", path and str(path), None, ()))
    os.utime(slot.file, (slot.file.stat().st_mtime - age,) * 2)
    slot.release()
    return slot.file


def offer(user):
    return wait_until(lambda: "Reading" not in (text := user.find("recovery_text").text()) and text, 5)


@pytest.mark.thorough
def test_edits_are_recovered_after_the_process_is_killed(open_as_user, tmp_path):
    file = saved(line(), tmp_path)
    before = file.read_bytes()
    with subprocess.Popen([sys.executable, "-c", EDITOR, file]) as process:
        try:
            wait_until(lambda: autosaves() or process.poll() is not None, 120)
            assert process.poll() is None
            assert open_as_user(file).find("recovery") is None, "it offered the work of a live process"
        finally:
            process.kill()

    user = open_as_user()
    assert "line.scfp.json" in offer(user)
    user.click("recover_work")
    edited = replace(line(2), name="Zürich", extra={"mine": [1]})
    assert (user.window.document.scenario, user.window.document.path) == (edited, file)
    assert user.window.isWindowModified()
    assert file.read_bytes() == before
    assert len(autosaves()) == 1, "a second crash would lose it"

    user.press("Ctrl+S")
    wait_until(lambda: not list(autosave_folder().iterdir()), 5)
    assert load(file) == edited


def test_a_live_window_of_the_same_process_is_not_offered(user, open_as_user):
    edit(user)
    other = open_as_user()
    assert other.find("recovery") is None
    edit(other, 3)
    assert len(autosaves()) == 2


@pytest.mark.parametrize("keys", ["Ctrl+S", "Ctrl+Z", "Ctrl+N", "Ctrl+W"])
def test_the_autosave_goes_with_the_unsaved_changes(user, keys):
    edit(user)
    user.will_answer("Discard")
    user.press(keys)
    wait_until(lambda: not list(autosave_folder().iterdir()), 5)


def test_a_cancelled_close_keeps_it_up_to_date(user):
    edit(user)
    user.will_answer("Cancel")
    user.press("Ctrl+W")
    edit(user, 3)
    assert len(autosaves()) == 1


def test_a_slow_write_blocks_nothing_and_does_not_outlast_a_save(user, monkeypatch):
    started = threading.Event()
    go_on = threading.Event()
    ended = threading.Event()
    write = Slot.write

    def slow(*arguments):
        started.set()
        assert go_on.wait(10)
        write(*arguments)
        ended.set()

    monkeypatch.setattr(Slot, "write", slow)
    user.window.document.edit("Delete", line(2))
    wait_until(started.is_set, 5)
    user.press("Ctrl+S")
    wait_until(lambda: not user.window.isWindowModified(), 5)
    go_on.set()
    wait_until(lambda: ended.is_set() and not autosaves(), 5)


def test_a_folder_that_cannot_be_written_is_reported(user, tmp_path):
    (tmp_path / "data").write_text("in the way")
    user.window.document.edit("Delete", line(2))
    wait_until(lambda: "Autosave failed" in user.window.status.currentMessage(), 5)


def test_offers_come_newest_first_and_can_be_put_off_or_discarded(open_as_user, tmp_path):
    older = abandon(line(1), saved(line(), tmp_path), age=60)
    abandon(line(3))
    user = open_as_user()
    assert "3 requests" in offer(user)
    user.click("recover_later")
    pause(0.01)
    assert (user.find("recovery"), len(autosaves())) == (None, 2)
    user.action("recover").trigger()
    user.will_answer("Discard")
    user.click("discard_work")
    assert "saved since" in offer(user)
    user.window.close()
    assert autosaves() == [older]


def test_recovering_asks_before_it_replaces_other_changes(user):
    abandon(line(3))
    edit(user)
    user.action("recover").trigger()
    user.will_answer("Cancel")
    user.click("recover_work")
    assert (user.window.document.scenario, len(autosaves())) == (line(2), 2)


def test_a_damaged_autosave_is_explained_and_kept(open_as_user):
    file = abandon(line())
    file.write_text("{")
    user = open_as_user()
    assert file.name in offer(user)
    assert not user.find("recover_work").isEnabled()
    assert file.exists()
