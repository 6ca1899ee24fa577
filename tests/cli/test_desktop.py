import configparser
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="menu entries are for Linux")
needs_the_desktops_tools = pytest.mark.skipif(
    not (shutil.which("desktop-file-validate") and shutil.which("update-mime-database")),
    reason="desktop-file-utils or shared-mime-info is not installed",
)


@pytest.fixture
def data(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    return tmp_path / "data"


def launch_command(entry):
    """Undo both layers of escapes, as the Desktop Entry Specification describes them."""
    parser = configparser.ConfigParser(interpolation=None)
    parser.read(entry, encoding="utf-8")
    line = parser["Desktop Entry"]["Exec"].replace("\\\\", "\\")
    quoted, rest = re.fullmatch(r'"((?:\\.|[^"\\])*)" (.*)', line).groups()
    return [re.sub(r"\\(.)", r"\1", quoted).replace("%%", "%"), *rest.split()]


@needs_the_desktops_tools
def test_the_desktop_learns_the_program_and_the_file_type_and_forgets_them(scfp, data):
    for _ in range(2):
        assert scfp("desktop").status == 0
    entry = data / "applications" / "scfp-gui.desktop"
    checked = subprocess.run(["desktop-file-validate", entry], capture_output=True, text=True)
    assert (checked.returncode, checked.stdout) == (0, "")
    assert "60:application/x-scfp-scenario:*.scfp.json" in (data / "mime" / "globs2").read_text()
    assert "x-scfp-scenario=scfp-gui.desktop" in (data / "applications" / "mimeinfo.cache").read_text()

    assert scfp("desktop --remove").status == 0
    assert not list(data.rglob("*scfp*"))
    assert "scfp" not in (data / "mime" / "globs2").read_text()


def test_the_entry_starts_this_installation_with_no_path(scfp, data):
    scfp("desktop")
    *command, file = launch_command(data / "applications" / "scfp-gui.desktop")
    assert file == "%f"
    assert "usage: scfp-gui" in subprocess.check_output([*command, "--help"], env={}, text=True)


@needs_the_desktops_tools
def test_a_folder_with_odd_characters_is_quoted(scfp, data, monkeypatch):
    python = '/opt/my "tools"/$5 100%/a\\b/python'
    monkeypatch.setattr(sys, "executable", python)
    scfp("desktop")
    entry = data / "applications" / "scfp-gui.desktop"
    assert launch_command(entry)[0] == python
    assert subprocess.run(["desktop-file-validate", entry]).returncode == 0


def test_a_missing_tool_is_named_with_its_package(scfp, data, monkeypatch):
    monkeypatch.setenv("PATH", "")
    result = scfp("desktop")
    assert "shared-mime-info" in result.err
    assert "does not yet open" in result.out


def test_a_folder_that_cannot_be_made_is_named(scfp, data):
    Path(data).touch()
    result = scfp("desktop")
    assert result.status == 2
    assert str(data) in result.err
