"""A sweep over the open scenario's own requests, with no parameter swept."""

import shutil
from pathlib import Path

import pytest
from PySide6.QtWidgets import QWidget

from tests.ui.features.experiments.conftest import Researcher
from tests.ui.scenarios import line
from tests.ui.waiting import wait_until


def test_the_page_warns_until_the_repeats_differ(researcher):
    find = researcher.user.find
    find("experiment_workload").setChecked(False)
    assert "same instance, so" in find("experiment_instances_hint").text()
    find("experiment_shuffle").setChecked(True)
    assert "same instance, so" not in find("experiment_instances_hint").text()
    spec = researcher.view.editor.spec()
    assert (spec.workload, spec.shuffle) == (None, {})


def test_plots_name_the_algorithms_and_keep_a_share_below_one(researcher):
    researcher.user.find("experiment_workload").setChecked(False)
    researcher.add("ace")
    researcher.run()
    assert not researcher.user.find("experiment_advice")
    plots = {plot.accessibleName(): plot for plot in researcher.view.findChildren(QWidget, "experiment_plot")}
    share = plots["Share of requests accepted"]
    assert [name for _, name in share.getAxis("bottom")._tickLevels[0]] == ["greedy", "ace"]
    assert share.getViewBox().state["limits"]["yLimits"] == [-0.02, 1.02]


def test_it_starts_from_the_main_windows_requests_and_parameters(user):
    user.choose("algorithm_selector", "dive")
    user.type(user.find("rounds"), "3")
    spec = Researcher(user).view.editor.spec()
    assert (spec.workload, spec.shuffle) == (None, {})
    assert [(each.name, each.parameters) for each in spec.algorithm] == [("dive", {"rounds": 3})]


def test_a_scenario_without_requests_is_given_a_workload(user):
    user.window.document.reset(line(0))
    assert Researcher(user).view.editor.spec().workload == {}


@pytest.mark.thorough
def test_it_says_when_nothing_was_scarce(user):
    user.window.document.reset(line(2))
    researcher = Researcher(user)
    user.find("experiment_jobs").setValue(1)
    researcher.run()
    assert user.find("experiment_advice")


@pytest.mark.thorough
def test_it_says_when_another_release_began_the_sweep(researcher, tmp_path, wait_until):
    released = Path(__file__).parents[3] / "released" / "0.1.0" / "experiment"
    researcher.user.will_name(shutil.copytree(released, tmp_path / "old"))
    researcher.user.click("open_results")
    wait_until(lambda: researcher.session.findings)
    researcher.run()
    assert "SCFP 0.1.0" in researcher.fault


def test_a_new_line_of_a_sweep_does_not_propose_a_seed(user):
    researcher = Researcher(user)
    researcher.add("ace")
    researcher.turn_to("Sweeps")
    user.click("add_swept")
    proposed = wait_until(lambda: user.find("swept_parameter")).currentText()
    assert proposed.startswith("ace.")
