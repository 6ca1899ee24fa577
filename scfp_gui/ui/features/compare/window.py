"""The comparison's window. It lays the parts out, and says when the results no longer apply."""

from functools import partial

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QCloseEvent, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QTabWidget, QVBoxLayout, QWidget
from typing_extensions import override

from scfp_gui.analysis.comparison import sheet
from scfp_gui.formats.export.sheets import csv_bytes
from scfp_gui.model import Run
from scfp_gui.model.files import write_atomically
from scfp_gui.model.fingerprint import same_problem
from scfp_gui.ui.features.compare.chooser import Chooser
from scfp_gui.ui.features.compare.comparison import Comparison
from scfp_gui.ui.features.compare.overlay import Overlay
from scfp_gui.ui.features.compare.pair import Pair, PairPlayback
from scfp_gui.ui.features.compare.sides import Sides
from scfp_gui.ui.features.compare.table import ResultTable
from scfp_gui.ui.features.compare.transport import Transport
from scfp_gui.ui.jobs.workers import Workers
from scfp_gui.ui.state.workbench import WorkbenchState
from scfp_gui.ui.views.files.runs import show_finished_run
from scfp_gui.ui.views.frame.places import Places
from scfp_gui.ui.views.main_views import Views
from scfp_gui.ui.widgets.keys import keeps_space
from scfp_gui.ui.widgets.labels import error_label, hint_label, named
from scfp_gui.ui.widgets.theme import Theme

_OUTDATED = "Out of date: the scenario has changed since these runs. Press Compare to run them again."


class ComparisonWindow(QWidget):
    """The window that compares algorithms. Closing it stops the runs and keeps what they found."""

    def __init__(self, state: WorkbenchState, views: Views, places: Places) -> None:
        super().__init__(places.parent, Qt.WindowType.Window)
        named(self, "comparison")
        self._state = state
        self._files = views.files
        self._main_canvas = views.canvas
        self._places = places
        self._outdated = False
        self._workers = Workers(self)
        self._workers.failed.connect(state.workers.failed)
        self.chooser = Chooser(self._workers, views.algorithm)
        self.comparison = Comparison(self._workers, self)
        pair = Pair(self._workers, self)
        self._playback = PairPlayback(pair, self)
        self._table = ResultTable(self.comparison)
        self._sides = Sides(self.comparison, pair, self._playback, self._workers)
        self._overlay = Overlay(self.comparison, self._playback, state.axis)
        self._transport = Transport(pair, self._playback, self._sides, self)
        self._start = named(QPushButton("&Compare"), "start_comparison", "Run the ticked algorithms at once")
        self._stop = named(QPushButton("&Stop"), "stop_comparison", "Keep what has been found so far")
        self._open = named(QPushButton("&Open run"), "open_compared_run", "In the main window (double-click)")
        self._copy = named(QPushButton("Cop&y"), "copy_comparison", "The selected rows, or all")
        self._remove = named(QPushButton("Re&move"), "remove_comparison", "Take the selected rows out (Del)")
        self._export = named(QPushButton("&Export CSV…"), "export_comparison", "With unrounded figures")
        self._fault = named(hint_label(), "comparison_fault")
        self._warning = named(error_label(), "comparison_warning")
        self._remark = named(hint_label(), "comparison_remark")
        self._invitation = hint_label("Tick two algorithms or more on the left, and press Compare.")
        self._results = QWidget()
        self._lay_out()
        self._start.clicked.connect(self.start)
        self._stop.clicked.connect(self.comparison.stop)
        self._open.clicked.connect(self._open_run)
        self._table.activated.connect(self._open_run)
        self._copy.clicked.connect(self._table.copy)
        self._remove.clicked.connect(self._table.remove_selected)
        self._table.selectionModel().selectionChanged.connect(self._refresh)
        self._export.clicked.connect(self._export_table)
        self.chooser.changed.connect(self._refresh)
        self.comparison.changed.connect(self._refresh)
        state.document.changed.connect(self._take_scenario)
        state.algorithms_changed.connect(self.comparison.forget_runs_of)
        state.algorithms_changed.connect(self.chooser.take_algorithms)

    def start(self) -> None:
        """Run the ticked algorithms on the open scenario, if their options are valid."""
        if not self.chooser.fault:
            self._outdated = False
            self._playback.rewind()
            self.comparison.start(
                self._state.document.scenario, self.chooser.objective, self.chooser.settings()
            )
            self._take_scenario()

    def set_theme(self, theme: Theme) -> None:
        """Take the theme's colours."""
        for part in (self._table, self._sides, self._overlay, self._transport):
            part.set_theme(theme)

    def shut_down(self) -> None:
        """Close the window, and end its workers."""
        self.close()
        self.comparison.shut_down()
        self._workers.shut_down()

    @override
    def event(self, event: QEvent) -> bool:
        if keeps_space(event, self.focusWidget()):
            event.accept()
            return True
        return super().event(event)

    @override
    def showEvent(self, event: QShowEvent) -> None:
        self._take_scenario()

    @override
    def closeEvent(self, event: QCloseEvent) -> None:
        self._playback.pause()
        self.comparison.stop()

    def _lay_out(self) -> None:
        buttons = QHBoxLayout()
        left = QVBoxLayout()
        buttons.addWidget(self._start, stretch=2)
        buttons.addWidget(self._stop, stretch=1)
        self.chooser.setFixedWidth(17 * self.fontMetrics().height())
        left.addWidget(self.chooser, stretch=1)
        left.addWidget(self._fault)
        left.addLayout(buttons)
        under = QHBoxLayout()
        under.addWidget(self._remark, stretch=1)
        for button in (self._open, self._remove, self._copy, self._export):
            under.addWidget(button)
        tabs = named(QTabWidget(), "comparison_tabs")
        tabs.addTab(self._sides, "Side &by side")
        tabs.addTab(self._overlay, "&Plots")
        right = QVBoxLayout(self._results)
        right.setContentsMargins(0, 0, 0, 0)
        right.setSpacing(4)
        right.addWidget(self._warning)
        right.addWidget(self._table)
        right.addLayout(under)
        right.addWidget(tabs, stretch=1)
        right.addWidget(self._transport)
        self._invitation.setAlignment(Qt.AlignmentFlag.AlignCenter)
        row = QHBoxLayout(self)
        row.addLayout(left)
        row.addWidget(self._invitation, stretch=1)
        row.addWidget(self._results, stretch=1)
        self.resize(self._places.window_area().size().boundedTo(QSize(1400, 860)))

    def _take_scenario(self) -> None:
        if not self.isVisible():
            return
        scenario = self._state.document.scenario
        comparison = self.comparison
        for canvas in self._sides.canvases:
            canvas.show_coast(self._main_canvas.shows_coast)
        self._outdated = bool(comparison.entrants) and not same_problem(scenario, comparison.scenario)
        if self._outdated:
            comparison.stop()
        else:
            self.setWindowTitle(f"Compare – {self._state.document.title}")
            if comparison.entrants:
                self._sides.show_network(scenario.network)
                for canvas in self._sides.canvases:
                    canvas.set_units(scenario.units)
        self.chooser.set_scenario(scenario)

    def _refresh(self) -> None:
        comparison = self.comparison
        fault = self.chooser.fault
        warning = _OUTDATED if self._outdated else comparison.bound_failure
        for label, text in ((self._fault, fault), (self._warning, warning)):
            label.setText(text)
            label.setVisible(bool(text))
        waiting = " Working out the bound…" if comparison.bounding else ""
        self._remark.setText(f"Objective: {comparison.objective}. ★ marks the best.{waiting}")
        self._start.setEnabled(not fault)
        self._stop.setEnabled(comparison.busy)
        self._remove.setEnabled(self._table.selectionModel().hasSelection())
        self._open.setEnabled(self._chosen_run() is not None)
        self._export.setEnabled(any(entrant.row for entrant in comparison.entrants))
        self._invitation.setVisible(not comparison.entrants)
        self._results.setVisible(bool(comparison.entrants))

    def _chosen_run(self) -> Run | None:
        """Return the run of the one selected row, once it has ended."""
        rows = self._table.selectionModel().selectedRows()
        is_listed = self._table.model().rowCount() == len(self.comparison.entrants)
        return self._table.entrants()[rows[0].row()].runner.run if is_listed and len(rows) == 1 else None

    def _open_run(self) -> None:
        if run := self._chosen_run():
            self._playback.pause()
            self._places.raise_window()
            show_finished_run(self._state, self._files, self.comparison.scenario, run)

    def _export_table(self) -> None:
        if path := self._files.ask_where("Export the comparison", "comparison", {"CSV (*.csv)": ".csv"}):
            rows = {entrant.label: entrant.row for entrant in self._table.entrants() if entrant.row}
            write = partial(write_atomically, path, csv_bytes(sheet(list(rows), list(rows.values()))))
            done = partial(self._state.announce, f"Exported {path.name}")
            self._state.workers.start(
                "comparison", f"Exporting {path.name}", lambda _: write(), lambda _: done()
            )
        self.activateWindow()
