"""Every shell command and Python sample in docs/, run as written, in a folder with the files that they name.

The README's two commands make a virtual environment, so `.ci/run` tries those.
"""

import json
import os
import shlex
import shutil
import subprocess
import sys
import sysconfig
import time
import tomllib

import networkx as nx
import openpyxl
import pytest

from scfp_gui import load, load_run, solve
from scfp_gui.algorithms.registry import ENTRY_POINT_GROUP
from scfp_gui.analysis.check import check_run
from tests.docs.manual import DOCS, samples
from tests.support.random_cases import crowded_scenario

# A window is closed once it has had time to start what the sample asked of it.
CLOSE_WINDOWS = """
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
run_until_closed = QApplication.exec
def run_briefly(application):
    assert any(widget.isVisible() for widget in application.topLevelWidgets())
    QTimer.singleShot(300, application.closeAllWindows)
    return run_until_closed()
QApplication.exec = run_briefly
"""
SCFP_GUI = CLOSE_WINDOWS + "from scfp_gui.ui.app.launch import main\nraise SystemExit(main())"
ON_THIS_MACHINE_ONLY = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


def cases(language, keep=lambda sample: True):
    return [
        pytest.param(sample, id=f"{page.stem}-{number}")
        for page in sorted(DOCS.glob("*.md"))
        for number, sample in enumerate(samples(page, language), 1)
        if keep(sample)
    ]


@pytest.fixture(scope="module")
def readers_files(tmp_path_factory):
    """Stand-ins of our own for the files that a reader brings, and those that other pages have them make."""
    folder = tmp_path_factory.mktemp("reader")
    nx.write_gml(nx.petersen_graph(), folder / "Geant2012.gml")
    (folder / "links.csv").write_text("from,to,capacity\na,b,10\nb,c,20\n")
    (folder / "sites.csv").write_text("site,capacity\na,4\nb,4\nc,4\n")
    workbook = openpyxl.Workbook()
    for row in ([None, "a", "b", "c"], ["a", 0, 1, 2], ["b", 3, 0, 1], ["c", 2, 2, 0]):
        workbook.active.append(row)
    workbook.save(folder / "matrix.xlsx")
    scenario = crowded_scenario()
    scenario.save(folder / "plan.scfp.json")
    scenario.save(folder / "geant.scfp.json")
    solve(scenario, "ace").save(folder / "ace.json")
    (folder / "thrifty.py").write_text(samples(DOCS / "plugins.md", "python")[0], encoding="utf-8")
    (folder / "sweep.toml").write_text(samples(DOCS / "experiments.md", "toml")[0], encoding="utf-8")
    return folder


@pytest.fixture
def folder(readers_files, tmp_path, monkeypatch):
    monkeypatch.setenv("SCFP_DATA_DIR", str(tmp_path / "data"))
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "settings"))
    monkeypatch.setenv("PATH", sysconfig.get_path("scripts"), prepend=os.pathsep)
    monkeypatch.chdir(shutil.copytree(readers_files, tmp_path / "work"))
    return tmp_path / "work"


def commands(sample):
    return [shlex.split(line, comments=True) for line in sample.splitlines()]


def succeed(command):
    result = subprocess.run(command, capture_output=True, text=True, timeout=600)
    assert result.returncode == 0, result.stderr
    assert "Traceback" not in result.stderr


@pytest.mark.parametrize("sample", cases("sh", lambda sample: "dask" not in sample))
@pytest.mark.thorough
def test_shell_commands_succeed_and_write_their_outputs(sample, folder):
    for command in commands(sample):
        succeed([sys.executable, "-c", SCFP_GUI, *command[1:]] if command[0] == "scfp-gui" else command)
        if "-o" in command:
            assert (folder / command[command.index("-o") + 1]).exists()


@pytest.mark.parametrize("sample", cases("sh", lambda sample: "dask" in sample))
@pytest.mark.thorough
def test_the_cluster_commands_run_a_sweep(sample, folder):
    scheduler, worker, sweep = commands(sample)
    card = folder / "scheduler.json"
    servers = [subprocess.Popen([*scheduler, *ON_THIS_MACHINE_ONLY, "--port", "0", "--scheduler-file", card])]
    try:
        while not (card.exists() and card.read_text().rstrip().endswith("}")):
            assert servers[0].poll() is None
            time.sleep(0.05)
        address = json.loads(card.read_text())["address"]
        # One worker, since `auto` would start one for each core of whatever machine this is.
        filled = {"ADDRESS": address, "auto": "1"}
        servers.append(subprocess.Popen([filled.get(word, word) for word in worker] + ON_THIS_MACHINE_ONLY))
        succeed([filled.get(word, word) for word in sweep])
    finally:
        for server in reversed(servers):
            server.terminate()
            server.wait()
    rows = (folder / "results" / "results.csv").read_text(encoding="utf-8-sig").splitlines()[1:]
    assert len(rows) == 3 * 3 * 10
    assert all(",complete," in row for row in rows)


@pytest.mark.parametrize("sample", cases("python"))
@pytest.mark.thorough
def test_python_samples_run(sample, folder):
    succeed([sys.executable, "-c", (CLOSE_WINDOWS if "QApplication" in sample else "") + sample])


def test_the_sample_files_are_a_scenario_and_its_run(tmp_path):
    for name, text in zip(("scenario", "run"), samples(DOCS / "model.md", "json"), strict=True):
        (tmp_path / name).write_text(text, encoding="utf-8")
    assert check_run(load(tmp_path / "scenario"), load_run(tmp_path / "run")) == []


def test_the_sample_entry_point_is_in_the_group_that_is_searched():
    (sample,) = samples(DOCS / "plugins.md", "toml")
    assert list(tomllib.loads(sample)["project"]["entry-points"]) == [ENTRY_POINT_GROUP]
