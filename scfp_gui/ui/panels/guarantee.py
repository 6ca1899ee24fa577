"""The chosen algorithm's guarantee, with the scenario's numbers, and whether its assumptions hold."""

from html import escape

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QLabel, QToolButton, QVBoxLayout, QWidget

from scfp_gui.algorithms import Settings
from scfp_gui.analysis.guarantees import Guarantee, guarantee
from scfp_gui.engine.control import Control
from scfp_gui.model import Scenario
from scfp_gui.model.fingerprint import same_problem
from scfp_gui.ui.labels import hint_label, named
from scfp_gui.ui.theme import LIGHT, Theme
from scfp_gui.ui.warming import searching
from scfp_gui.ui.workers import Failure, Workers

_LANE = "guarantee"
_STATES = {False: "✗ Fails.", None: "? Unsettled.", True: "✓ Holds."}  # In the order of the list.


class GuaranteeView(QWidget):
    """The statement, and a count of its assumptions that unfolds into their list."""

    def __init__(self) -> None:
        super().__init__()
        self._workers = Workers(self)  # Not the window's: this is no news for the status line.
        self._scenario = Scenario()
        self._settings: Settings | None = None
        self._found: Guarantee | None = None
        self._theme = LIGHT
        self._pause = QTimer(self, singleShot=True, interval=150)  # Typing must not start a job a key.
        self._pause.timeout.connect(self._work_out)
        self._statement = named(hint_label(), "guarantee")
        self._tally = named(QToolButton(autoRaise=True), "guarantee_tally", "Show or hide the assumptions")
        self._tally.setCheckable(True)
        self._tally.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self._tally.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self._tally.toggled.connect(self._refresh)
        self._list = named(QLabel(wordWrap=True, textFormat=Qt.TextFormat.RichText), "assumptions")
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        for part in (self._statement, self._tally, self._list):
            column.addWidget(part)
        self._tally.hide()
        self.hide()

    def follow(self, scenario: Scenario, settings: Settings | None) -> None:
        unchanged = settings == self._settings and same_problem(scenario, self._scenario)
        self._scenario, self._settings = scenario, settings
        if unchanged:
            return
        self._workers.cancel(_LANE)
        self._pause.stop()
        # Its room stays, so that the form below does not move under the typist.
        self._statement.setMinimumHeight(self._statement.height() if self.isVisible() else 0)
        self._statement.setText("Working out the guarantee…" if settings else "No guarantee to state.")
        self._list.hide()
        self._tally.setText("Assumptions")
        self._tally.setEnabled(False)
        self._found = None
        self.setVisible(bool(scenario.requests))
        if settings and scenario.requests:
            self._pause.start()

    def set_theme(self, theme: Theme) -> None:
        self._theme = theme
        self._refresh()

    def shut_down(self) -> None:
        self._pause.stop()
        self._workers.shut_down()

    def _work_out(self) -> None:
        scenario, settings, control = self._scenario, self._settings, Control()
        assert settings is not None
        self._workers.start(
            _LANE,
            "Working out the guarantee",
            searching(lambda _: guarantee(scenario, settings, control), control),
            self._adopt,
            self._fail,
            control.cancel,
        )

    def _fail(self, failure: Failure) -> None:
        self._adopt(Guarantee(f"{failure.activity} failed: {failure.message}"))

    def _adopt(self, found: Guarantee) -> None:
        self._found = found
        self._refresh()
        self._tally.setEnabled(True)
        self._statement.setMinimumHeight(0)

    def _refresh(self) -> None:
        found, theme, unfolded = self._found, self._theme, self._tally.isChecked()
        if found is None:
            return
        colours = {False: theme.rejected, None: theme.warning, True: theme.accepted}
        lines = [
            f'<p style="margin: 0 0 3px 0"><b style="color: {colours[state].name()}">{words}</b> '
            f"{escape(assumption.text)}</p>"
            for state, words in _STATES.items()
            for assumption in found.assumptions
            if assumption.holds is state
        ]
        self._statement.setText(f"Guarantee: {found.statement}" if lines else found.statement)
        self._tally.setText(_tally(found))
        self._tally.setArrowType(Qt.ArrowType.DownArrow if unfolded else Qt.ArrowType.RightArrow)
        self._tally.setVisible(bool(lines))
        self._list.setText("".join(lines))
        self._list.setVisible(unfolded and bool(lines))


def _tally(found: Guarantee) -> str:
    states = [assumption.holds for assumption in found.assumptions]
    if failing := states.count(False):
        return f"✗ Assumptions: {failing} of {len(states)} fail{'s' * (failing == 1)}"
    if unsettled := states.count(None):
        return f"? Assumptions: {unsettled} of {len(states)} unsettled"
    return "✓ Every assumption holds"
