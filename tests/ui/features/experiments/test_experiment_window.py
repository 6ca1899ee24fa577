import csv

import psutil
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from scfp_gui.algorithms import load_plugin
from scfp_gui.algorithms.plugins import loaded_plugins
from scfp_gui.experiments import load_spec, reproduction_names, reproduction_spec
from scfp_gui.model import load, replace
from tests.ui.pixels import where

UNUSUAL = """
repeats = 2
seed = 9000000000
time_limit = 0.125
metrics = ["seconds", "accepted"]
scenario = "nets/a.scfp.json"
algorithm = [{ name = "absent", parameters = { x = 1 } }, { name = "greedy", label = "<b>g" }]
workload = { seed = 0, lifetime = "none", count = -3, typo = 1, shape = "wrong" }
sweep = [{}, { "workload.functions" = ["a, b", "7"], "workload.spread" = [0, 1e-7] }]
"""
GATED = """
import os, time
from scfp_gui.algorithms import OnlineAlgorithm, Parameters

class Gated(OnlineAlgorithm):
    name = "gated"
    class Parameters(Parameters, frozen=True):
        step: int = 0
    def start(self):
        if self.parameters.step == 1:
            raise ValueError("no good")
        while self.parameters.step == 2 and not os.path.exists(__file__ + ".open"):
            time.sleep(0.05)
"""


def worker_processes():
    """The sweep's workers and their watchdogs."""
    return [child for child in psutil.Process().children() if "experiments" in " ".join(child.cmdline())]


def sweep(researcher, parameter, values):
    researcher.turn_to("Sweeps")
    researcher.user.click("add_swept")
    researcher.turn_to("Sweeps")
    researcher.user.choose("swept_parameter", parameter)
    researcher.type("swept_values", values)
    researcher.turn_to("Options")
    researcher.type("repeats", 2)
    researcher.user.find("experiment_jobs").setValue(1)


def test_a_sweep_is_made_plotted_replayed_and_opened_again(user, researcher, wait_until, tmp_path):
    researcher.add("fewest-hop")
    sweep(researcher, "workload.count", "4..8 step 4")
    researcher.run()
    assert not researcher.fault
    folder = tmp_path / "experiment"
    rows = list(csv.DictReader((folder / "results.csv").read_text("utf-8-sig").splitlines()))
    assert [row["requests"] for row in rows] == ["4"] * 4 + ["8"] * 4
    assert list((folder / "figures").glob("*.pdf"))
    assert where(user.find("experiment_plot"), researcher.view.results._charts._theme.series[1]).sum() > 50

    window = user.window
    window.document.edit("Rename", replace(window.document.scenario, name="edited"))
    user.will_answer("Discard")
    researcher.double_click_row(7)
    run = wait_until(lambda: window.runner.run)
    assert (run.algorithm, len(run.decisions), run.summary.hops) == ("fewest-hop", 8, int(rows[7]["hops"]))

    earlier = researcher.session.findings
    researcher.type("seed", 5)
    researcher.run()
    assert "another experiment" in researcher.fault
    assert researcher.session.findings is earlier
    user.will_name(folder)
    user.click("open_results")
    wait_until(lambda: researcher.session.findings is not earlier)
    assert researcher.session.findings.records == earlier.records
    assert researcher.view.editor.spec() == load_spec(folder / "spec.toml")


@pytest.mark.thorough
def test_live_rows_errors_closing_and_resuming(user, researcher, wait_until, tmp_path):
    (plugin := tmp_path / "gated.py").write_text(GATED)
    user.will_name(plugin)
    user.action("load_plugin").trigger()
    user.settle()
    researcher.type("count", 3)
    researcher.add("gated")
    sweep(researcher, "gated.step", "0..2")
    user.click("run_experiment")
    wait_until(lambda: researcher.session.findings and researcher.session.findings.records)
    wait_until(lambda: researcher.session.progress.activity.startswith("6 of 8"))
    assert worker_processes()
    researcher.view.close()
    wait_until(lambda: not researcher.session.running)
    assert not worker_processes()

    user.action("experiment").trigger()
    assert user.find("experiment_state").text() == "Stopped at 10 of 12 rows in experiment, 2 with errors"
    researcher.turn_to("Rows")
    QTest.keyClick(user.find("only_errors"), Qt.Key.Key_Space)
    table = user.find("experiment_rows")
    assert table.model().rowCount() == 2
    table.selectRow(0)
    assert "no good" in user.find("row_error").text()
    assert user.find("run_experiment").text() == "&Resume"
    (tmp_path / "gated.py.open").touch()
    researcher.run()
    assert len(researcher.session.findings.records) == 12

    plugin.write_text(GATED + "# edited\n")
    user.action("reload_plugins").trigger()
    wait_until(lambda: researcher.session.findings and len(researcher.session.findings.records) == 6)
    assert {record["algorithm"] for record in researcher.session.findings.records} == {"greedy"}


def test_quitting_mid_sweep_leaves_no_process(user, researcher, wait_until, tmp_path):
    (plugin := tmp_path / "gated.py").write_text(GATED)
    load_plugin(plugin)
    user.window.algorithms_changed.emit(())
    researcher.add("gated")
    sweep(researcher, "gated.step", "2")
    user.click("run_experiment")
    wait_until(worker_processes)
    user.window.close()
    assert not worker_processes()
    assert not researcher.view.isVisible()


def test_reproductions_are_shown_without_loss(user, researcher):
    actions = user.find("reproduce").menu().actions()
    assert [action.data() for action in actions] == reproduction_names()
    for action in actions:
        action.trigger()
        assert researcher.view.editor.spec() == reproduction_spec(action.data())


def test_an_unusual_spec_is_saved_without_loss_and_loads_no_code(researcher, tmp_path):
    (tmp_path / "absent.py").write_text(GATED.replace("gated", "absent"))
    (first := tmp_path / "first.toml").write_text(UNUSUAL)
    researcher.open_spec(first)
    for page in ("Algorithms", "Sweeps", "Options"):
        researcher.turn_to(page)
    researcher.save_spec(second := tmp_path / "second.toml")
    assert load_spec(second) == load_spec(first)
    researcher.run()
    assert 'unknown algorithm "absent"' in researcher.fault
    assert not loaded_plugins()


def test_the_open_scenario_is_saved_beside_its_spec(user, researcher, tmp_path):
    (other := tmp_path / "mine.scfp.json").write_text("someone else's")
    researcher.save_spec(path := tmp_path / "mine.toml")
    assert load(load_spec(path).scenario) == user.window.document.scenario
    assert other.read_text() == "someone else's"


@pytest.mark.parametrize(
    ("values", "words"), [("9..1", "must rise"), ("many", "whole number"), ("", "a list")]
)
def test_a_bad_spec_is_refused_in_place(researcher, tmp_path, values, words):
    sweep(researcher, "workload.count", values)
    researcher.run()
    assert words in researcher.fault
    assert not (tmp_path / "experiment").exists()


@pytest.mark.parametrize(
    ("key", "values", "words"), [("workload.count", "", "values"), ("", "5", "parameter")]
)
def test_half_a_line_of_a_sweep_is_asked_for_and_no_failure(researcher, key, values, words):
    sweep(researcher, "workload.count", values)
    researcher.turn_to("Sweeps")
    researcher.user.find("swept_parameter").setEditText(key)
    researcher.run()
    assert researcher.fault.startswith("Sweep 1 needs") and words in researcher.fault
