"""The experiment's window. It lays the parts out and connects them."""

from collections.abc import Callable, Collection
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QCloseEvent
from PySide6.QtWidgets import QFileDialog, QHBoxLayout, QMenu, QPushButton, QVBoxLayout, QWidget
from typing_extensions import override

from scfp_gui.algorithms import algorithm_classes
from scfp_gui.algorithms.plugins import plugin_of
from scfp_gui.engine.control import Control
from scfp_gui.experiments import Contender, Spec, load_spec, replay_row, reproduction_names, reproduction_spec
from scfp_gui.model import InputError, Run, Scenario, replace
from scfp_gui.ui.features.experiments.destination import Destination
from scfp_gui.ui.features.experiments.editor import SpecEditor, first_spec
from scfp_gui.ui.features.experiments.results import ResultsView
from scfp_gui.ui.features.experiments.session import Findings, Session
from scfp_gui.ui.features.experiments.storage import save_spec
from scfp_gui.ui.jobs.precompiling import searching
from scfp_gui.ui.jobs.workers import Failure, Workers
from scfp_gui.ui.state.workbench import WorkbenchState
from scfp_gui.ui.views.files.dialogs import ask_which
from scfp_gui.ui.views.files.runs import show_finished_run
from scfp_gui.ui.views.frame.places import Places
from scfp_gui.ui.views.main_views import Views
from scfp_gui.ui.widgets.labels import error_label, named

_SPECS = "Experiment specs (*.toml)"


class ExperimentWindow(QWidget):
    """The window for experiments. Closing it stops the sweep, and keeps the spec and the rows so far."""

    def __init__(self, state: WorkbenchState, views: Views, places: Places) -> None:
        super().__init__(places.parent, Qt.WindowType.Window)
        named(self, "experiments")
        self.setWindowTitle("Experiment – SCFP")
        self._state = state
        self._files = views.files
        self._places = places
        self._workers = Workers(self)
        self.session = Session(self._workers, self)
        self.results = ResultsView(self.session)
        self.editor = SpecEditor(
            first_spec(state.document.scenario, state.runner.settings, views.algorithm.objective)
        )
        self._destination = Destination(state.document.path.parent if state.document.path else Path.cwd())
        self._fault = named(error_label(), "experiment_fault")
        self._fault.hide()
        self._run = _button("&Run", "run_experiment", self._start)
        self._stop = _button("&Stop", "stop_experiment", self.session.stop)
        self._open_results = _button("Open results…", "open_results", self._choose_results)
        self._lay_out()
        self._workers.failed.connect(self._show_failure)
        self.session.changed.connect(self._refresh)
        self.session.noted.connect(self._say)
        self._destination.path.textChanged.connect(self._refresh)
        self.results.rows.replay_wanted.connect(self._replay)
        state.algorithms_changed.connect(self._take_algorithms)
        state.closing.connect(self.close)
        state.workers.ending.connect(self._shut_down)
        self._refresh()

    def _shut_down(self) -> None:
        self._workers.wait("save")
        self._workers.shut_down()

    @override
    def closeEvent(self, event: QCloseEvent) -> None:
        self.session.stop()
        self._workers.cancel("replay")

    def _lay_out(self) -> None:
        reproductions = named(QPushButton("Reproduce"), "reproduce", "Start from a paper's experiment")
        menu = QMenu(reproductions)
        for name in reproduction_names():
            menu.addAction(reproduction_spec(name).name).setData(name)
        menu.triggered.connect(self._reproduce)
        reproductions.setMenu(menu)
        files = QHBoxLayout()
        buttons = QHBoxLayout()
        files.addWidget(_button("&Open spec…", "open_spec", self._choose_spec))
        files.addWidget(_button("Sa&ve spec…", "save_spec", self._save_spec))
        files.addWidget(reproductions)
        files.addWidget(self._open_results)
        buttons.addWidget(self._run, stretch=2)
        buttons.addWidget(self._stop, stretch=1)
        side = QWidget()
        side.setFixedWidth(max(files.sizeHint().width(), 30 * self.fontMetrics().height()))
        self._side = QVBoxLayout(side)
        self._side.setContentsMargins(0, 0, 0, 0)
        self._side.addLayout(files)
        self._side.addWidget(self.editor, stretch=1)
        self._side.addWidget(self._destination)
        self._side.addWidget(self._fault)
        self._side.addLayout(buttons)
        row = QHBoxLayout(self)
        row.addWidget(side)
        row.addWidget(self.results, stretch=1)
        self.resize(self._places.window_area().size().boundedTo(QSize(1400, 860)))

    def _refresh(self) -> None:
        session = self.session
        found = self.session.findings
        resumes = found and found.unfinished and found.folder == self._destination.folder
        self._run.setText("&Resume" if resumes and not session.running else "&Run")
        for part in (self._run, self._open_results, self._destination):
            part.setEnabled(not session.running)
        self._stop.setEnabled(session.running and not session.stopping)

    def _say(self, fault: str) -> None:
        self._fault.setText(fault)
        self._fault.setVisible(bool(fault))

    def _show_failure(self, failure: Failure) -> None:
        self._say(f"{failure.activity} failed: {failure.message}")
        if failure.details:
            self._state.workers.failed.emit(failure)

    def _start(self) -> None:
        self._say("")
        try:
            folder = self._destination.folder
            if folder is None:
                raise InputError("Choose a folder for the results.")
            scenario = self._state.document.scenario
            self.session.run(self.editor.spec(), scenario, folder, *self._destination.workers())
            self.results.setFocus()  # Run turns grey, and the focus would fall into some field of the spec.
        except InputError as error:
            self._say(str(error))

    def _edit(self, spec: Spec) -> None:
        try:
            editor = SpecEditor(spec)
        except InputError as error:
            self._say(f"The spec was not opened: {error}")
            return
        self._say("")
        editor.setCurrentIndex(self.editor.currentIndex())
        self._side.replaceWidget(self.editor, editor)
        self.editor.hide()
        self.editor.deleteLater()
        self.editor = editor
        if self.session.findings and self.session.findings.folder == self._destination.folder:
            self._destination.choose_new_folder()

    def _choose_spec(self) -> None:
        if path := ask_which(self, "Open a spec", [_SPECS]):
            self._workers.start("spec", f"Opening {path.name}", lambda _: load_spec(path), self._edit)

    def _reproduce(self, action: QAction) -> None:
        """Start from a paper's experiment, with the user's own algorithms for its objective."""
        spec = reproduction_spec(action.data())
        own = [
            Contender(kind.name)
            for kind in algorithm_classes()
            if plugin_of(kind.name) and spec.objective in kind.objectives
        ]
        self._edit(replace(spec, algorithm=(*own, *spec.algorithm)))

    def _save_spec(self) -> None:
        try:
            spec = self.editor.spec()
        except InputError as error:
            self._say(str(error))
            return
        self._say("")
        if path := self._files.ask_where("Save the spec", "experiment", {_SPECS: ".toml"}):
            write = partial(save_spec, spec, self._state.document.scenario, path)
            done = partial(self._state.announce, f"Saved {path.name}")
            self._workers.wait("save")
            self._workers.start("save", f"Saving {path.name}", lambda _: write(), lambda _: done())
        self.activateWindow()

    def _choose_results(self) -> None:
        start = str(self._destination.parent_folder)
        if name := QFileDialog.getExistingDirectory(self, "Open an experiment's folder", start):
            self.session.read(Path(name), self._take_up)

    def _take_up(self, findings: Findings) -> None:
        self._edit(findings.spec)
        self._destination.path.setText(str(findings.folder))

    def _take_algorithms(self, replaced: Collection[str]) -> None:
        self.editor.contenders.take_algorithms()
        self.session.forget_runs_of(replaced)

    def _replay(self, row: int) -> None:
        if findings := self.session.findings:
            self._say("")
            control = Control()
            replay = partial(replay_row, findings.folder, row, control)
            self._workers.start(
                "replay",
                f"Replaying row {row}",
                searching(lambda _: replay(), control),
                self._show_run,
                interrupt=control.cancel,
            )

    def _show_run(self, replayed: tuple[Scenario, Run]) -> None:
        self._places.raise_window()
        show_finished_run(self._state, self._files, *replayed)


def _button(text: str, name: str, perform: Callable[[], None]) -> QPushButton:
    button = named(QPushButton(text), name)
    button.clicked.connect(perform)
    return button
