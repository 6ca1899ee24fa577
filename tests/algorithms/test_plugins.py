import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from scfp_gui import InputError, load, load_run, solve
from scfp_gui.algorithms import algorithm_classes, find_algorithm, load_plugin
from scfp_gui.algorithms.plugins import loaded_plugins, unload_plugin
from scfp_gui.analysis.check import check_run
from scfp_gui.model import Failure, Node, Request, Scenario
from tests.support import deployments
from tests.support.random_cases import crowded_scenario, line, server

TUTORIAL = re.findall(
    r"```python\n(.*?)```", (Path(__file__).parents[2] / "docs" / "plugins.md").read_text("utf-8"), re.DOTALL
)
SCENARIO = Scenario(
    line(Node("a"), server("b", "f"), capacity=1),
    [Request(name, source="a", chain=["f"]) for name in ("r1", "r2")],
)


def with_body(body, name="mine"):
    return (
        "from scfp_gui.algorithms import *\n\nclass "
        f'Mine(OnlineAlgorithm):\n    name = "{name}"\n    {body}\n'
    )


@pytest.fixture
def plug(tmp_path):
    def plug(source):
        (tmp_path / "mine.py").write_text(source, encoding="utf-8")
        return load_plugin(tmp_path / "mine.py")

    yield plug
    for plugin in loaded_plugins():
        unload_plugin(plugin.path)


def test_the_tutorials_plugin_declines_on_price_and_beats_greedy(plug):
    (thrifty,) = plug(TUTORIAL[0])
    assert thrifty.summary == "Accepts a request if its profit covers exponential prices."
    scenario = crowded_scenario(count=200)
    run = solve(scenario, "thrifty")
    assert check_run(scenario, run) == []
    assert "price" in {decision.reason for decision in run.decisions}
    assert run.summary.profit > solve(scenario, "greedy").summary.profit


def test_the_tutorials_second_plugin_places_by_hand_and_gets_true_reasons(plug):
    plug(TUTORIAL[1])
    scenario = crowded_scenario()
    run = solve(scenario, "roomiest")
    assert check_run(scenario, run) == []
    assert {None, "not-found"} <= {decision.reason for decision in run.decisions}
    assert [decision.reason for decision in solve(SCENARIO, "roomiest").decisions] == [None, "capacity"]


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (
            'def embed(self, t): return self.place(t, {"1": "b"}, {("source", "1"): ["ab"]})',
            'broke a rule on request "r2": it overloads link "ab": 2 on a capacity of 1',
        ),
        (
            'def embed(self, t): return self.place(t, {"1": "b"}, {("source", "1"): []})',
            'the route source → 1 ends at "a"',
        ),
        ('def embed(self, t): return self.place(t, {"1": "a"})', 'stage "1" cannot go on "a"'),
        ("def embed(self, t): return {}", "embed returned dict"),
        ("def embed(self, t): e = super().embed(t); e.routes[0] = []; return e", 'ends at "a"'),
        (
            "def prices(self, t): return 1 / 0",
            r'failed on request "r1": ZeroDivisionError.* \(mine.py, line 5\)',
        ),
        ("def prices(self, t): return Prices(per_hop=-1)", "a price is negative"),
        ("def start(self): self.load[0] = 5", "failed at its start: ValueError"),
        ("def admits(self, e): raise SystemExit(3)", "SystemExit"),
    ],
)
def test_a_fault_is_named(plug, body, message):
    plug(with_body(body))
    with pytest.raises(InputError, match=f'plug-in "mine" .*{message}'):
        solve(SCENARIO, "mine")


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("def broken(:", r"SyntaxError.*mine.py, line 1"),
        ("import no_such_module", "ModuleNotFoundError"),
        ("x = 1", "no subclass of OnlineAlgorithm"),
        (with_body("", "ace"), 'already an algorithm named "ace"'),
        (with_body('objectives = "profit"'), "objectives must be a tuple"),
    ],
)
def test_a_failed_reload_keeps_what_was_loaded(plug, source, message):
    (first,) = plug(with_body(""))
    with pytest.raises(InputError, match=f"mine.py: .*{message}"):
        plug(source)
    assert find_algorithm("mine") is first


def test_a_reload_replaces_the_files_algorithms(plug):
    plug(with_body(""))
    plug(with_body("def admits(self, e): return False", "renamed"))
    assert "mine" not in [algorithm.name for algorithm in algorithm_classes()]
    assert solve(SCENARIO, "renamed").decisions[0].reason == "price"


def test_files_that_name_code_do_not_run_it(tmp_path):
    (tmp_path / "mine.py").write_text(f"open({str(tmp_path / 'ran')!r}, 'w')")
    solve(SCENARIO, "greedy").save(tmp_path / "run.json")
    document = json.loads((tmp_path / "run.json").read_bytes()) | {"algorithm": str(tmp_path / "mine.py")}
    (tmp_path / "run.json").write_text(json.dumps(document))
    Scenario(extra={"plugin": str(tmp_path / "mine.py")}).save(tmp_path / "scenario.json")
    with pytest.raises(InputError, match="unknown algorithm"):
        solve(load(tmp_path / "scenario.json"), load_run(tmp_path / "run.json").algorithm)
    assert not (tmp_path / "ran").exists()


def test_the_command_lists_entry_points_and_files_and_reports_a_broken_one(tmp_path):
    (tmp_path / "packaged.py").write_text(with_body("", "packaged"))
    (tmp_path / "loose.py").write_text(with_body("", "loose"))
    about = tmp_path / "packaged-1.0.dist-info"
    about.mkdir()
    (about / "METADATA").write_text("Name: packaged\nVersion: 1.0\n")
    (about / "entry_points.txt").write_text(
        "[scfp.algorithms]\ngood = packaged:Mine\nbad = packaged:Missing\n"
    )
    command = [sys.executable, "-m", "scfp_gui", "algorithms", "--plugin", "loose.py"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    assert [row.split()[0] for row in result.stdout.splitlines()[-2:]] == ["packaged", "loose"]
    assert 'plug-in "bad"' in result.stderr


@pytest.mark.parametrize("sample", [0, 1])
def test_the_tutorials_plugins_keep_to_instances_resources_and_delays_unawares(plug, sample):
    (plugin,) = plug(TUTORIAL[sample])
    accepted = 0
    for seed in range(20):
        scenario = deployments.deployed_scenario(seed, 6, ("chain",))
        run = solve(scenario, plugin.name)
        chosen = [uses for uses, _ in deployments.outcome(scenario, run)]
        moments = deployments.uses_at_each_moment(scenario, chosen)
        assert all(deployments.fits(scenario.network, uses) for uses in moments)
        accepted += run.summary.accepted
    assert accepted > 20


def test_a_plugin_that_routes_by_hand_runs_under_failures_that_it_knows_nothing_of(plug):
    plug(with_body('def embed(self, task): return self.place(task, {"1": "b"}, {("source", "1"): ["ab"]})'))
    requests = [Request(f"r{n}", source="a", chain=["f"], bandwidth=0) for n in range(4)]
    scenario = Scenario(SCENARIO.network, requests, failures=[Failure("f", 1, 2, ["ab"])])
    run = solve(scenario, "mine")
    assert [decision.reason for decision in run.decisions] == [None, "failure", "failure", None]
    assert (run.summary.dropped, check_run(scenario, run)) == (1, [])
