import errno
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest

from scfp_gui.model import Scenario, load
from scfp_gui.model.files import write_atomically

pytestmark = pytest.mark.skipif(os.name != "posix", reason="POSIX locks and limits on names")

PAUSED_WRITER = """
import os, sys
from scfp_gui.model import Scenario
rename = os.replace
def wait_then_rename(*paths):
    print("written", flush=True)
    sys.stdin.readline()
    rename(*paths)
os.replace = wait_then_rename
Scenario(name="theirs").save(sys.argv[1])
"""


@contextmanager
def paused_writer(path):
    """Another process, which has written its draft of `path` and goes on when its input is closed."""
    command = [sys.executable, "-c", PAUSED_WRITER, path]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as writer:
        assert writer.stdout.readline() == b"written\n"
        yield writer


def left_by_a_kill(path):
    with paused_writer(path) as writer:
        writer.kill()
    (draft,) = path.parent.iterdir()
    return draft


def make_old(path):
    last_week = time.time() - 7 * 24 * 3600
    os.utime(path, (last_week, last_week), follow_symlinks=False)


@pytest.mark.parametrize(
    "stem", ["網" * 79, "網" * 83, "🌐" * 62, "é" * 125, "a" * 250, "a" + "網" * 83], ids=len
)
def test_any_name_that_the_file_system_takes_can_be_saved(tmp_path, stem):
    path = tmp_path / f"{stem}.json"
    Scenario(name="long").save(path)
    assert load(path).name == "long"
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("next_name", ["s.json", "other.json"])
def test_the_next_save_in_the_folder_removes_what_a_kill_left(tmp_path, next_name):
    left_by_a_kill(tmp_path / "s.json")
    Scenario().save(tmp_path / next_name)
    assert list(tmp_path.iterdir()) == [tmp_path / next_name]


def test_a_live_writer_keeps_its_draft_however_old(tmp_path):
    path = tmp_path / "s.json"
    with paused_writer(path) as writer:
        (draft,) = tmp_path.iterdir()
        make_old(draft)
        Scenario(name="ours").save(path)
    assert writer.returncode == 0
    assert load(path).name == "theirs"


def test_threads_that_save_at_once_leave_each_others_drafts(tmp_path):
    paths = [tmp_path / f"{number}.json" for number in range(200)]
    with ThreadPoolExecutor(4) as threads:
        list(threads.map(lambda path: write_atomically(path, b"{}"), paths))
    assert set(tmp_path.iterdir()) == set(paths)


def test_a_users_files_stay(tmp_path):
    names = ["s.json.tmp", ".s.json.tmp", ".s.json.swp", ".s.json.my-notes.tmp", ".t.json.0123abcd.tmp"]
    names += ["s.scfp-draft", ".s.json.scfp-draft"]
    for name in names:
        (tmp_path / name).write_text("mine")
    link = tmp_path / ".s.json.0123abcd-0123abcd.scfp-draft"
    link.symlink_to(names[0])
    before = set(tmp_path.iterdir())
    for path in before:
        make_old(path)
    Scenario().save(tmp_path / "s.json")
    assert set(tmp_path.iterdir()) == before | {tmp_path / "s.json"}


@pytest.mark.parametrize("doubt", ["another machine", "an early release", "empty", "no locks"])
def test_a_draft_whose_writer_may_live_is_removed_only_when_old(tmp_path, monkeypatch, doubt):
    def refuse(*_):
        raise OSError(errno.ENOLCK, "No locks available")

    path = tmp_path / "s.json"
    draft = left_by_a_kill(path)
    if doubt == "another machine":
        draft = draft.rename(tmp_path / ".s.json.00000000-0123abcd.scfp-draft")
    elif doubt == "an early release":
        draft = draft.rename(tmp_path / ".s.json.0123abcd.tmp")
    elif doubt == "empty":
        draft.write_bytes(b"")
    else:
        monkeypatch.setattr("fcntl.flock", refuse)
    Scenario().save(path)
    assert draft.exists()
    make_old(draft)
    Scenario().save(path)
    assert not draft.exists()


def test_a_large_folder_is_listed_once(tmp_path, monkeypatch):
    for number in range(1100):
        (tmp_path / str(number)).touch()
    listed = []
    scandir = os.scandir
    monkeypatch.setattr(os, "scandir", lambda folder: listed.append(folder) or scandir(folder))
    for number in range(3):
        write_atomically(tmp_path / f"{number}.json", b"{}")
    assert len(listed) == 1
