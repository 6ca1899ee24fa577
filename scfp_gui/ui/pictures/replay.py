"""Showing a run that is already finished, from a file or from an experiment."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLabel, QPushButton

from scfp_gui.algorithms import algorithm_classes
from scfp_gui.analysis.check import require_match
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.model import Run, Scenario, load_run
from scfp_gui.model.fingerprint import same_problem
from scfp_gui.ui.labels import named
from scfp_gui.ui.runner import Runner
from scfp_gui.ui.workers import Failure, Job

if TYPE_CHECKING:
    from scfp_gui.ui.window import MainWindow

_LANE = "open-run"
_LONGEST_DESCRIPTION = 300


def show_run(window: "MainWindow", scenario: Scenario, run: Run) -> None:
    """Lay `run` over `scenario` in a worker, and then show it at its end. One that does not fit is refused.

    If another problem is open it is closed first, with the usual question about unsaved changes.
    """
    _prepare(window, "Opening the run", scenario, lambda: run, partial(_open_and_show, window))


def open_run(window: "MainWindow", path: Path) -> None:
    """Show a run file over the open scenario."""
    activity = f"Opening {path.name}"

    def show(run: Run, timeline: Timeline) -> None:
        if same_problem(timeline.scenario, window.document.scenario):
            _show(window, run, timeline)
        else:
            window.workers.failed.emit(Failure(activity, "The scenario changed while the run was read."))

    _prepare(window, activity, window.document.scenario, partial(load_run, path), show)


def algorithm_title(name: str) -> str:
    return next((kind.title for kind in algorithm_classes() if kind.name == name), name)


class ReopenedStrip(QFrame):
    """Says how the run on show was made, since the toolbar goes on showing what would be run next."""

    def __init__(self, runner: Runner) -> None:
        super().__init__()
        named(self, "reopened")
        self._runner = runner
        self._text = named(QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText), "reopened_text")
        close = named(QPushButton("Close run"), "close_run", "Go back to the algorithm in the toolbar")
        close.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        close.clicked.connect(runner.close_reopened)
        row = QHBoxLayout(self)
        row.setContentsMargins(10, 4, 8, 4)
        row.addWidget(self._text, stretch=1)
        row.addWidget(close)
        runner.changed.connect(self._refresh)
        self.hide()

    def _refresh(self) -> None:
        run = self._runner.run if self._runner.reopened else None
        self._text.setText(_describe(run) if run else "")
        self.setVisible(run is not None)


def _describe(run: Run) -> str:
    installed = any(kind.name == run.algorithm for kind in algorithm_classes())
    parts = [
        f"Saved run of {algorithm_title(run.algorithm)}{'' if installed else ' (not installed here)'}",
        f"objective {run.objective}",
        f"seed {run.seed}",
        *(f"{name} = {value}" for name, value in run.parameters.items() if value is not None),
    ]
    text = " ".join(" · ".join(parts).split())
    return text if len(text) <= _LONGEST_DESCRIPTION else f"{text[:_LONGEST_DESCRIPTION]}…"


def _prepare(
    window: "MainWindow",
    activity: str,
    scenario: Scenario,
    read: Callable[[], Run],
    done: Callable[[Run, Timeline], None],
) -> None:
    def work(_: Job) -> tuple[Run, Timeline]:
        run = read()
        require_match(scenario, run)
        return run, Timeline.of_run(scenario, run)

    window.workers.start(_LANE, activity, work, lambda made: done(*made))


def _open_and_show(window: "MainWindow", run: Run, timeline: Timeline) -> None:
    def replace_scenario() -> None:
        window.document.reset(timeline.scenario)
        _show(window, run, timeline)

    if same_problem(timeline.scenario, window.document.scenario):
        _show(window, run, timeline)
    else:
        window.files.after_securing_changes(replace_scenario)


def _show(window: "MainWindow", run: Run, timeline: Timeline) -> None:
    window.runner.show(run, timeline)
    window.playback.run_to_end()
