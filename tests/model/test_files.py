import errno
import os

import pytest

from scfp_gui.model import InputError, Scenario, files, load


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "old.json"
    path.write_text("old")
    return path


@pytest.mark.parametrize("failure", [OSError(errno.ENOSPC, "No space left on device"), KeyboardInterrupt()])
def test_a_failed_save_leaves_the_old_file_and_no_draft(old, monkeypatch, failure):
    def fail(_):
        raise failure

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(type(failure)):
        Scenario().save(old)
    assert old.read_text() == "old"
    assert list(old.parent.iterdir()) == [old]


def test_a_value_that_json_cannot_hold_leaves_the_old_file(old):
    with pytest.raises(InputError, match="cannot be written as JSON"):
        Scenario(extra=object()).save(old)
    assert old.read_text() == "old"


def test_an_error_names_the_users_file_not_the_draft(tmp_path):
    with pytest.raises(FileNotFoundError) as caught:
        Scenario().save(tmp_path / "nowhere" / "s.json")
    assert caught.value.filename == str(tmp_path / "nowhere" / "s.json")


@pytest.mark.skipif(os.name != "posix", reason="POSIX links and modes")
def test_a_save_goes_through_a_link_and_keeps_the_mode(old):
    old.chmod(0o600)
    link = old.with_name("link.json")
    link.symlink_to(old)
    Scenario(name="new").save(link)
    assert link.is_symlink()
    assert (load(old).name, old.stat().st_mode & 0o777) == ("new", 0o600)


@pytest.mark.skipif(os.name != "posix", reason="POSIX links")
def test_a_loop_of_links_is_an_os_error(tmp_path):
    (tmp_path / "loop").symlink_to("loop")
    with pytest.raises(OSError, match="symbolic links"):
        Scenario().save(tmp_path / "loop")


def test_a_missing_file_is_an_input_error(tmp_path):
    with pytest.raises(InputError, match="gone: cannot be read: no such file"):
        load(tmp_path / "gone")


def test_a_file_over_the_limit_is_refused(old, monkeypatch):
    monkeypatch.setattr(files, "MAX_FILE_BYTES", 2)
    with pytest.raises(InputError, match="larger than the limit"):
        load(old)
