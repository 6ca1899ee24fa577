import json
import signal
import sys
import time
from pathlib import Path

import highspy
import pytest

from scfp_gui import load_run
from scfp_gui.analysis import share
from scfp_gui.cli import watching
from scfp_gui.engine.control import Progress
from scfp_gui.model import Link, Network, Node, Request, Scenario
from scfp_gui.model.errors import SolverError


@pytest.fixture(autouse=True)
def knapsack(scfp):
    """One link of capacity 3. Greedy earns 2, the optimum is 4, and the LP adds half of the other for 5."""
    requests = [Request(f"r{n}", profit=n, source="a", target="b", bandwidth=2) for n in (2, 4)]
    network = Network((Node("a"), Node("b")), (Link("ab", "a", "b", capacity=3),))
    Scenario(network, tuple(requests)).save("k.json")


@pytest.mark.parametrize(("objective", "bound"), [("profit", 5), ("cost", None), ("congestion", 4 / 3)])
def test_bound_prints_json(scfp, objective, bound):
    result = scfp(f"bound k.json --objective {objective}")
    assert result.status == 0
    assert json.loads(result.out) == {"objective": objective, "bound": pytest.approx(bound)}


def test_a_bound_cut_short_holds_and_says_so(scfp):
    result = scfp("bound k.json --objective profit --time-limit 1e-9")
    assert (result.status, "cut short" in result.err) == (0, True)
    assert json.loads(result.out)["bound"] >= 5
    assert json.loads(result.out)["cut_short"]
    scfp("run k.json -a greedy --bound --time-limit 1e-9 -o r.json")
    assert "cut short" in load_run("r.json").notes[-1]


@pytest.mark.parametrize("line", ["bound k.json --objective profit", "run k.json -a greedy --bound"])
def test_ctrl_c_during_the_bound_still_prints_it(scfp, monkeypatch, line):
    relax = share.relax

    def interrupted(scenario, objective, control):
        signal.raise_signal(signal.SIGINT)
        deadline = time.monotonic() + 10
        while not control.cancelled and time.monotonic() < deadline:
            time.sleep(0.01)
        return relax(scenario, objective, control)

    monkeypatch.setattr(share, "relax", interrupted)
    result = scfp(line)
    assert (result.status, "bound" in result.out) == (130, True)
    assert "loose" in result.out + result.err


def test_run_with_bound(scfp):
    """The profits are even, so a bound of 5 leaves at most 4."""
    assert "At least 50% of the best possible" in scfp("run k.json -a greedy --bound -o r.json").out
    assert load_run("r.json").summary.bound == pytest.approx(5)
    assert "The best possible" in scfp("run k.json -a exact --bound -o r.json").out
    assert load_run("r.json").summary.bound == 4


@pytest.mark.parametrize("name", ["m.lp", "m.mps"])
def test_an_exported_model_solves_to_the_optimum(scfp, name):
    assert scfp(f"export-model k.json --objective profit -o {name}").status == 0
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(name)
    highs.run()
    assert abs(highs.getObjectiveValue()) == pytest.approx(4)


def test_algorithms_says_which_cannot_take_a_scenario(scfp):
    rows = dict(line.split(maxsplit=1) for line in scfp("algorithms s.json").out.splitlines())
    assert rows["greedy"] == "yes: profit, cost"
    assert rows["kariz"].startswith("no: it needs")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("bound k.json --objective proft", 'did you mean "profit"'),
        ("bound k.json --objective cost --time-limit nan", "above zero"),
        ("export-model k.json --objective cost -o m.txt", ".lp or .mps"),
        ("export-model k.json --objective cost -o no/m.lp", "folder does not exist"),
        ("run k.json -a exact -p solver=none-such", "finds no solver"),
        ("algorithms gone.json", "cannot be read"),
    ],
)
def test_bad_input(scfp, line, message):
    result = scfp(line)
    assert (result.status, message in result.err) == (2, True)


@pytest.mark.parametrize(
    ("error", "message"), [(MemoryError(), "memory"), (SolverError("odd"), "failed: odd")]
)
def test_a_solvers_failure_is_a_message_and_keeps_the_run(scfp, monkeypatch, error, message):
    def fail(*_):
        raise error

    monkeypatch.setattr(share, "relax", fail)
    result = scfp("run k.json -a greedy --bound -o r.json")
    assert (result.status, message in result.err, Path("r.json").exists()) == (3, True, True)


def test_a_terminal_sees_the_best_and_the_gap(monkeypatch, capsys):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    watching.watch("exact", lambda control: control.report(Progress("Solving", best=3, bound=4)))
    assert "Solving: best 3, bound 4, gap 25.00%" in capsys.readouterr().err
