"""Thousands of random actions. The fixtures fail the test on an exception, a Qt warning or a leaked thread.

The seed fixes the choices, but not how far the workers have got at each. SCFP_SEEDS="4 5 6" tries others, and
SCFP_ACTIONS=5000 goes on for longer with each.
"""

import os
import re
import threading
from functools import partial
from itertools import combinations
from pathlib import Path
from random import Random

import pytest
from PySide6.QtGui import QDesktopServices, QImage
from PySide6.QtWidgets import QFileDialog

from scfp_gui import load
from scfp_gui.algorithms import Settings
from scfp_gui.engine.control import Stopped
from scfp_gui.engine.ledger import Ledger
from scfp_gui.engine.search import Search
from scfp_gui.experiments import run_experiment
from scfp_gui.model import Flow, Request, Stage, replace
from scfp_gui.ui.features.experiments import session
from scfp_gui.ui.jobs.precompiling import prepare_search, prepare_search_of
from scfp_gui.ui.jobs.workers import Failure
from scfp_gui.ui.state import large_edits
from scfp_gui.ui.views.files.files import FIRST_EXAMPLE
from tests.ui import scenarios
from tests.ui.random_user import KINDS, RandomUser

ACTIONS = int(os.environ.get("SCFP_ACTIONS", "800"))
SEEDS = os.environ.get("SCFP_SEEDS", "").split()
THOROUGH = pytest.mark.thorough


def files_to_open(folder):
    photo = QImage(64, 48, QImage.Format.Format_RGB32)
    photo.fill(0x336699)
    photo.save(str(folder / "photo.jpg"))
    (folder / "empty.json").touch()
    (folder / "demands.csv").write_text("from,to,demand,chain\na,c,1,nat\nc,a,2,nat\n")
    (folder / "unclear.csv").write_text("here,there,size\nx,y,big\ny,z,3\n")
    named = [folder / name for name in ("photo.jpg", "empty.json", "demands.csv", "unclear.csv", "absent")]
    return [*named, FIRST_EXAMPLE, scenarios.ring_gml(folder), scenarios.saved(scenarios.line(), folder)]


@pytest.fixture
def confine(monkeypatch, tmp_path):
    """`confine(random)`: file dialogs are answered at once, and nothing leaves the test's folder."""

    def confine_(random, files=None):
        files = files or files_to_open(tmp_path)

        def to_open(_parent, _title, _folder, kinds):
            # Mostly what was asked for, or else runs, specs and plug-ins would seldom be opened.
            patterns = re.findall(r"\*\.\w+", kinds.split(";;")[0])
            fitting = [path for pattern in patterns for path in sorted(tmp_path.glob(pattern))]
            if fitting and random.random() < 0.5:
                return str(random.choice(fitting)), ""
            return str(random.choice([*files, *files, "", *sorted(tmp_path.glob("saved-*"))[:8]])), ""

        def to_save(_parent, _title, offered, _kinds):
            folder = random.choice([tmp_path] * 4 + [tmp_path / "absent"])
            return random.choice([str(folder / f"saved-{Path(offered).name[-30:]}")] * 4 + [""]), ""

        def sweep_here(design, _folder, _jobs, _scheduler, *rest):
            return run_experiment(design, tmp_path / "sweep", 1, None, *rest)

        monkeypatch.setattr(QFileDialog, "getOpenFileName", to_open)
        monkeypatch.setattr(QFileDialog, "getSaveFileName", to_save)
        monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(tmp_path / "sweep"))
        monkeypatch.setattr(QDesktopServices, "openUrl", lambda _: True)
        monkeypatch.setattr(session, "run_experiment", sweep_here)

    return confine_


@pytest.fixture
def tracebacks(monkeypatch):
    """Of the exceptions in workers, which the window would only show as a message."""
    found = []
    of = Failure.of

    def record(activity, error):
        failure = of(activity, error)
        if failure.details and not isinstance(error, Stopped):  # That is how a cancelled job ends.
            found.append(failure.details)
        return failure

    monkeypatch.setattr(Failure, "of", record)
    return found


@pytest.fixture
def compiled_code_only_in_workers(monkeypatch):
    """On the GUI thread, it would freeze the window for the first compilation."""
    prepare_search()
    for kind in (Ledger, Search):

        def make(self, *arguments, _make=kind.__init__, **options):
            assert threading.current_thread() is not threading.main_thread()
            _make(self, *arguments, **options)

        monkeypatch.setattr(kind, "__init__", make)


@pytest.mark.usefixtures("compiled_code_only_in_workers")
@pytest.mark.parametrize(
    "seed", SEEDS or ["1", pytest.param("2", marks=THOROUGH), pytest.param("3", marks=THOROUGH)]
)
def test_random_actions_break_nothing(seed, open_as_user, confine, tracebacks, monkeypatch):
    random = Random(seed)
    if random.random() < 0.5:  # Half the seeds take the path of edits to large scenarios.
        monkeypatch.setattr(large_edits, "_MOST_PARTS_AT_ONCE", 0)
    confine(random)
    user = RandomUser(open_as_user().window, random)
    user.window.workers.failed.connect(lambda shown: shown.details and tracebacks.append(shown.details))
    user.act(ACTIONS)
    print("The last actions:", *user.latest, sep="\n")
    assert not tracebacks, tracebacks[0]
    assert user.done.total() >= ACTIONS
    assert all(user.done[kind] for kind in KINDS)


OF_OPERATORS = (
    *("fail_now", "edit_failures", "generate_failures", "edit_risks", "weak_points"),
    *(
        "price_upgrades",
        "plan_upgrades",
        "where_to_invest",
        "edit_services",
        "edit_catalogue",
        "split_demands",
    ),
    *("show_results", "export_report", "spread", "zoom_to_request", "busiest_moment", "manual", "help_here"),
)


def operators_network(folder):
    """Every field of version 2, with a plain demand and a dense graph."""
    scenario = load(Path(__file__).parents[2] / "released" / "0.3.0" / "version-2" / "operator.scfp.json")
    stages = [Stage(name, "nat", 0.5) for name in "wxyz"]
    flows = [Flow(first, second, 0.1) for first, second in combinations("wxyz", 2)]
    dense = Request("dense", "graph", arrival=2.5, stages=stages, flows=flows)
    demand = Request("demand", arrival=6, source="a", target="d", bandwidth=0.5)
    return scenarios.saved(replace(scenario, requests=(*scenario.requests, dense, demand)), folder)


@pytest.mark.usefixtures("compiled_code_only_in_workers")
@pytest.mark.parametrize("seed", SEEDS or ["3"])
def test_random_use_of_failures_plans_services_and_help(seed, open_as_user, confine, tracebacks, tmp_path):
    random = Random(seed)
    path = operators_network(tmp_path)
    confine(random, [path])
    scenario = load(path)
    prepare_search_of(scenario, lambda: False)
    window = open_as_user(path).window
    user = RandomUser(window, random)
    window.workers.failed.connect(lambda shown: shown.details and tracebacks.append(shown.details))

    def is_ready_for(name):
        """Left to chance, most of these would be grey in their turn. A late result may undo this, too."""
        window.document.reset(scenario)
        window.algorithm.enter(Settings("greedy"))
        window.playback.run_to_end()
        user.wait_until(lambda: not window.runner.running)
        if window.runner.run is None:
            return False
        window.playback.seek(4)
        window.selection.select(links=["bd"])
        return window.action_set[name].isEnabled()

    for name in random.sample(OF_OPERATORS, len(OF_OPERATORS)):
        user.wait_until(partial(is_ready_for, name))
        window.action_set[name].trigger()
        user.act(ACTIONS // len(OF_OPERATORS))
    print("The last actions:", *user.latest, sep="\n")
    assert not tracebacks, tracebacks[0]
