"""The right side of the experiment's window: progress, plots and rows."""

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QPushButton, QTabWidget, QVBoxLayout, QWidget

from scfp_gui.model.wording import counted
from scfp_gui.ui.features.experiments.plots import ChartGrid
from scfp_gui.ui.features.experiments.rows import RowTable
from scfp_gui.ui.features.experiments.session import Session
from scfp_gui.ui.widgets.labels import hint_label, named
from scfp_gui.ui.widgets.theme import Theme

_INVITATION = "Describe a sweep on the left, or start from a reproduction, and press Run."
_ALL_FIT = "Every run accepted every request. Less capacity or more requests would tell the algorithms apart."
_STEPS = 1000


class ResultsView(QWidget):
    """The progress, the plots and the rows of the experiment on show."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._charts = ChartGrid()
        self.rows = RowTable()
        self._tabs = named(QTabWidget(), "experiment_results")
        self._tabs.addTab(self._charts, "Plots")
        self._tabs.addTab(self.rows, "Rows")
        self._invitation = hint_label(_INVITATION)
        self._invitation.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._state = named(hint_label(), "experiment_state")
        self._advice = named(hint_label(_ALL_FIT), "experiment_advice")
        self._bar = named(QProgressBar(textVisible=False), "experiment_progress")
        self._folder = named(QPushButton("Show &folder"), "show_folder", "The tables, and figures for print")
        under = QHBoxLayout()
        column = QVBoxLayout(self)
        under.addWidget(self._state, stretch=2)
        under.addWidget(self._bar, stretch=1)
        under.addWidget(self._folder)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self._invitation, stretch=1)
        column.addWidget(self._tabs, stretch=1)
        column.addWidget(self._advice)
        column.addLayout(under)
        self._folder.clicked.connect(self._show_folder)
        session.found.connect(self._show_findings)
        session.changed.connect(self._show_state)
        self._show_findings()
        self._show_state()

    def set_theme(self, theme: Theme) -> None:
        """Take the theme's colours."""
        self._charts.set_theme(theme)
        self.rows.set_theme(theme)

    def _show_findings(self) -> None:
        findings = self._session.findings
        self._invitation.setVisible(findings is None)
        self._tabs.setVisible(findings is not None)
        self._advice.setVisible(findings is not None and findings.nothing_was_scarce)
        self._folder.setEnabled(findings is not None)
        self._charts.show_charts(findings.charts if findings else [])
        self.rows.show_records(findings.records if findings else [])
        errors = f" ({counted(findings.errors, 'error')})" if findings and findings.errors else ""
        self._tabs.setTabText(1, f"Rows{errors}")

    def _show_state(self) -> None:
        session = self._session
        fraction = self._session.progress.fraction
        self._bar.setVisible(session.running)
        self._bar.setMaximum(0 if fraction is None else _STEPS)
        self._bar.setValue(round((fraction or 0) * _STEPS))
        text = ""
        if session.running:
            text = "Stopping…" if session.stopping else session.progress.activity
        elif found := session.findings:
            done = len(found.records)
            planned = counted(found.planned, "row")
            text = f"Finished: {planned}" if done == found.planned else f"Stopped at {done:,} of {planned}"
            text += f" in {found.folder.name}"
            if found.errors:
                text += f", {found.errors:,} with errors"
        self._state.setText(text)

    def _show_folder(self) -> None:
        findings = self._session.findings
        if findings and not QDesktopServices.openUrl(QUrl.fromLocalFile(findings.folder)):
            self._state.setText(f"No file manager could open {findings.folder}")
