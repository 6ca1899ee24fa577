"""The chosen algorithm's guarantee, with the scenario's numbers, and whether its assumptions hold."""

import re
from html import escape

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QLabel, QToolButton, QVBoxLayout, QWidget

from scfp_gui.algorithms import Settings
from scfp_gui.analysis.guarantees import Guarantee, guarantee
from scfp_gui.engine.control import Control
from scfp_gui.model import Scenario
from scfp_gui.model.fingerprint import same_problem
from scfp_gui.ui.jobs.precompiling import searching
from scfp_gui.ui.jobs.workers import Failure, Workers
from scfp_gui.ui.widgets.labels import hint_label, named
from scfp_gui.ui.widgets.theme import LIGHT, Theme

_LANE = "guarantee"
_STATES = {False: "✗ Not met.", None: "? Unsettled.", True: "✓ Met."}  # In the order of the list.
_OURS = "Ours."
_OPERATOR = re.compile(r" ([=≥≤÷×+−]) ")
_SUBSCRIPT = re.compile(r"\b(c|d|Δ|log)_(min|max|γ)\b")
_LOGARITHM = re.compile(r"\b(log₂?) ")


class GuaranteeView(QWidget):
    """One line that says whether it applies, and unfolds into the statement and its assumptions."""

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
        self._statement.setTextFormat(Qt.TextFormat.RichText)
        self._tally = named(QToolButton(autoRaise=True), "guarantee_tally", "Show or hide the guarantee")
        self._tally.setCheckable(True)
        self._tally.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self._tally.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self._tally.toggled.connect(self._refresh)
        self._list = named(QLabel(wordWrap=True, textFormat=Qt.TextFormat.RichText), "assumptions")
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(5)
        for part in (self._tally, self._statement, self._list):
            column.addWidget(part)
        self._refresh()
        self.hide()

    def follow(self, scenario: Scenario, settings: Settings | None) -> None:
        """Work the guarantee out again after a pause, unless the problem and the settings are the same."""
        unchanged = settings == self._settings and same_problem(scenario, self._scenario)
        self._scenario = scenario
        self._settings = settings
        if unchanged:
            return
        self._workers.cancel(_LANE)
        self._pause.stop()
        self._found = None
        self._refresh()
        self.setVisible(bool(settings and scenario.requests))
        if settings and scenario.requests:
            self._pause.start()

    def set_theme(self, theme: Theme) -> None:
        """Write the marks in the theme's colours."""
        self._theme = theme
        self._refresh()

    def shut_down(self) -> None:
        """Cancel any work, and wait for its thread."""
        self._pause.stop()
        self._workers.shut_down()

    def _work_out(self) -> None:
        scenario = self._scenario
        settings = self._settings
        control = Control()
        assert settings is not None
        self._workers.start(
            _LANE,
            "Working out the guarantee",
            searching(lambda _: guarantee(scenario, settings, control), control, lp_of=scenario),
            self._adopt,
            self._fail,
            control.cancel,
        )

    def _fail(self, failure: Failure) -> None:
        self._adopt(Guarantee(f"{failure.activity} failed: {failure.message}"))

    def _adopt(self, found: Guarantee) -> None:
        self._found = found
        self._refresh()

    def _refresh(self) -> None:
        found = self._found or Guarantee("Working it out…")
        theme = self._theme
        unfolded = self._tally.isChecked()
        colours = {False: theme.warning, None: theme.muted, True: theme.accepted}
        # What is ours qualifies the statement's figures, so it comes straight after them.
        lines = [_line(_OURS, theme.muted, remark) for remark in found.ours]
        lines += [
            _line(words, colours[state], assumption.text)
            for state, words in _STATES.items()
            for assumption in found.assumptions
            if assumption.holds is state
        ]
        self._statement.setText(_typeset(found.statement))
        self._statement.setVisible(unfolded)
        self._tally.setText(_tally(found))
        self._tally.setArrowType(Qt.ArrowType.DownArrow if unfolded else Qt.ArrowType.RightArrow)
        self._list.setText("".join(lines))
        self._list.setVisible(unfolded and bool(lines))


def _line(mark: str, colour: QColor, text: str) -> str:
    return f'<p style="margin: 0 0 5px 0"><b style="color: {colour.name()}">{mark}</b> {_typeset(text)}</p>'


def _typeset(text: str) -> str:
    """Return the text as HTML, with real subscripts and no line break inside a formula."""
    html = _OPERATOR.sub(r"&nbsp;\1&nbsp;", escape(text))
    html = _LOGARITHM.sub(r"\1&nbsp;", html)
    return _SUBSCRIPT.sub(r"\1<sub>\2</sub>", html)


def _tally(found: Guarantee) -> str:
    states = [assumption.holds for assumption in found.assumptions]
    if not states:
        return "Guarantee"
    if False in states:
        return "Guarantee: does not apply here"
    return "Guarantee: may apply here" if None in states else "Guarantee: applies here"
