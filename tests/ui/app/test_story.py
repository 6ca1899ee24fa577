"""From a bare network to two runs and a saved scenario, by clicks and keys alone."""

import pytest

from scfp_gui import load, load_run
from scfp_gui.algorithms import Settings, run_algorithm
from scfp_gui.analysis.check import check_run
from scfp_gui.generators import TOPOLOGIES
from scfp_gui.model import replace
from scfp_gui.ui.widgets.theme import LIGHT
from tests.ui.pixels import pixels, where
from tests.ui.scenarios import ring_gml
from tests.ui.waiting import pause, wait_until


def go_through_the_story(user, network_file, folder):
    window = user.window
    original = network_file.read_bytes()
    user.will_name(network_file)
    user.press("Ctrl+O")
    user.settle()
    assert not user.action("play").isEnabled()
    user.click("show_notes")
    assert user.find("notes").toPlainText()

    user.click("guide_provision")
    user.generate(node_capacity=40)
    user.click("guide_generate_requests")
    user.generate(count=500)
    assert user.table.model().rowCount() == 500
    assert window.isWindowModified()

    user.choose("algorithm_selector", "ace")
    user.choose("speed", 100)
    idle = pixels(window.canvas)
    user.click("play")
    wait_until(lambda: user.timeline.value() > 40)
    user.click("play")
    paused_at = user.timeline.value()
    pause(0.1)
    assert user.timeline.value() == paused_at
    assert (pixels(window.canvas) != idle).any(axis=2).sum() > 1000
    window.canvas.setFocus()
    user.press("Left")
    assert 0 < user.timeline.value() < paused_at
    user.run_to_end()
    assert where(user.timeline, LIGHT.rejected).any()

    user.choose("algorithm_selector", "ol-compcl")
    assert user.timeline.value() == 0
    user.run_to_end()
    window.status.clearMessage()
    totals = user.find("totals").text()
    user.will_name(folder / "story")
    user.click("save")
    user.settle()
    user.will_name(folder / "story")
    user.action("save_run").trigger()
    user.settle()
    assert not window.isWindowModified()
    assert network_file.read_bytes() == original

    scenario = replace(window.document.scenario, settings=load(folder / "story.scfp.json").settings)
    assert scenario.settings.algorithm == "ol-compcl"
    run = load_run(folder / "story.run.json")
    assert load(folder / "story.scfp.json") == scenario
    assert check_run(scenario, run) == []
    assert run.decisions == run_algorithm(scenario, Settings("ol-compcl")).decisions
    assert f"accepted {run.summary.accepted}/500" in totals

    user.click("new")
    assert user.table.model().rowCount() == 0
    user.will_name(folder / "story.scfp.json")
    user.click("open")
    user.settle()
    assert window.document.scenario == scenario
    assert user.table.model().rowCount() == 500


def test_the_story_on_a_small_network(open_as_user, tmp_path):
    go_through_the_story(open_as_user(), ring_gml(tmp_path), tmp_path)


def test_the_story_on_geant(open_as_user, shared, tmp_path):
    go_through_the_story(open_as_user(), shared / "topologies" / "zoo-gml" / "Geant2012.gml", tmp_path)


def test_the_first_start_is_ready_to_play(open_as_user):
    user = open_as_user()
    assert user.table.model().rowCount() > 0
    user.press("Space")
    wait_until(user.timeline.value)


@pytest.mark.parametrize("generator", ["waxman", "fat-tree"])
@pytest.mark.thorough
def test_from_nothing_with_generators_and_back_with_undo(open_as_user, generator):
    user = open_as_user()
    user.click("new")
    steps = [user.window.document.scenario]
    for action in ("generate_network", "provision", "generate_requests"):
        user.click(f"guide_{action}")
        if action == "generate_network":
            user.choose("generator", TOPOLOGIES[generator].title)
        user.generate()
        steps.append(user.window.document.scenario)
    assert steps[1].network == TOPOLOGIES[generator]().build()
    user.run_to_end()
    for earlier in reversed(steps[:-1]):
        user.click("undo")
        assert user.window.document.scenario == earlier
    assert not user.window.isWindowModified()
    for later in steps[1:]:
        user.click("redo")
        assert user.window.document.scenario == later
