import sys
import threading

import pytest

from scfp_gui.algorithms import algorithm_classes, find_algorithm, load_plugin
from scfp_gui.algorithms.plugins import loaded_plugins, plugin_of
from scfp_gui.model import replace
from scfp_gui.ui.app import launch
from scfp_gui.ui.features.plugins import feature as plugins


@pytest.fixture
def idea(user, tmp_path):
    user.will_name(path := tmp_path / "idea.py")
    user.action("new_plugin").trigger()
    user.settle()
    return path


def reload(user, path, old, new):
    path.write_text(path.read_text().replace(old, new))
    user.press("F5")
    user.settle()


def test_the_template_runs_and_a_reload_discards_its_results(user, idea):
    runner = user.window.runner
    user.run_to_end()
    assert runner.run.algorithm == "idea"
    assert runner.run.summary.accepted > 0
    reload(user, idea, "embedding.price <= self.parameters.limit", "False")
    assert runner.run is None
    user.run_to_end()
    assert runner.run.summary.accepted == 0


def test_undo_does_not_bring_back_the_old_codes_results(user, idea):
    document = user.window.document
    user.run_to_end()
    document.edit("Fewer", replace(document.scenario, requests=document.scenario.requests[:1]))
    reload(user, idea, "8.0", "8.00")
    document.history.undo()
    user.settle()
    assert user.window.runner.run is None


def test_other_results_survive_a_reload_and_a_renaming(user, idea, wait_until):
    user.choose("algorithm_selector", "greedy")
    user.run_to_end()
    run = user.window.runner.run
    user.window.comparison_wanted.emit(("greedy", "idea"), "profit")
    view = user.find("comparison")
    wait_until(lambda: not view.comparison.busy)
    reload(user, idea, '"idea"', '"better"')
    assert user.window.runner.run is run
    assert [entrant.runner.run.algorithm for entrant in view.comparison.entrants] == ["greedy"]
    selector = user.find("algorithm_selector")
    assert selector.findData("idea") < 0 < selector.findData("better")
    user.window.comparison_wanted.emit(("better",), "profit")
    wait_until(lambda: not view.comparison.busy)
    reload(user, idea, '"better"', '"best"')
    assert not view.comparison.entrants


def test_a_failed_reload_names_the_line_and_keeps_the_algorithm(user, idea):
    reload(user, idea, "import numpy as np", "import numpy as")
    assert "idea.py, line 1" in user.read_message()
    user.run_to_end()
    assert user.window.runner.run.algorithm == "idea"


def test_a_broken_rule_is_a_message(user, idea):
    reload(user, idea, "per_use=", "per_use=-")
    user.click("run_to_end")
    message = user.read_message()
    assert "idea" in message
    assert "Traceback" not in message


def test_faults_of_installed_plugins_are_shown(open_as_user, monkeypatch):
    monkeypatch.setattr(plugins, "installed_plugin_faults", lambda: ("x was not loaded",))
    assert "x was not loaded" in open_as_user().read_message()


def test_the_command_loads_each_plugin_and_stops_at_a_bad_one(idea, tmp_path, capsys):
    (good := tmp_path / "good.py").write_text(idea.read_text().replace('"idea"', '"good"'))
    (bad := tmp_path / "bad.py").write_text("1 / 0")
    with pytest.raises(SystemExit):
        launch.main(["--plugin", str(good), "--plugin", str(bad)])
    assert str(good) in [plugin.path for plugin in loaded_plugins()]
    assert "ZeroDivisionError" in capsys.readouterr().err


def test_an_edit_may_come_between_a_renaming_and_the_windows_hearing_of_it(user, idea):
    document = user.window.document
    idea.write_text(idea.read_text().replace('"idea"', '"better"'))
    user.action("reload_plugins").trigger()
    for thread in threading.enumerate():
        if thread.name == "scfp-plug-in":
            thread.join()
    document.edit("Fewer", replace(document.scenario, requests=document.scenario.requests[:1]))
    user.settle()
    user.run_to_end()
    assert len(user.window.runner.run.decisions) == 1


def test_the_registry_changes_only_once_the_gui_thread_takes_the_reload(user, idea):
    before = algorithm_classes()
    idea.write_text(idea.read_text().replace('"idea"', '"better"'))
    user.action("reload_plugins").trigger()
    for thread in threading.enumerate():
        if thread.name == "scfp-plug-in":
            thread.join()
    assert algorithm_classes() == before
    user.settle()
    assert algorithm_classes()[-1].name == "better"


def test_other_threads_never_miss_an_algorithm_that_is_being_reloaded(idea):
    reloading = threading.Thread(target=lambda: [load_plugin(idea) for _ in range(100)])
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    reloading.start()
    try:
        while reloading.is_alive():
            assert find_algorithm("idea").name == "idea"
            assert plugin_of("idea")
    finally:
        reloading.join()
        sys.setswitchinterval(interval)
