"""Plots of a run, by event or by time, on the playback's cursor."""

from collections.abc import Sequence
from html import escape
from math import ceil
from typing import Any

import numpy as np
import pyqtgraph as pg
from numpy.typing import NDArray
from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget
from typing_extensions import override

from scfp_gui.analysis.measure import Measure, Shown
from scfp_gui.analysis.measures import MEASURES, shown_in
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.model import Objective
from scfp_gui.model.run import parse_objective
from scfp_gui.ui.state.axis import AxisChoice
from scfp_gui.ui.state.playback import Playback
from scfp_gui.ui.state.runner import Runner
from scfp_gui.ui.views.axes import MARGINS, AxisSwitch, Frame
from scfp_gui.ui.widgets.labels import hint_label, named
from scfp_gui.ui.widgets.theme import Theme, blend

_MOST_POINTS = 400
_LOWEST_WITH_AXES = 100
_MARGINS_WITHOUT_AXES = (2, 2, 2, 2)

ACCEPTANCE = MEASURES["accepted_percent"]
CONGESTION = MEASURES["highest_load_percent"]
OF_FAILURES = MEASURES["moved"], MEASURES["dropped"]
# By objective. Congestion has its plot already, so its total is the hops that it pays for a lower load.
TOTALS = {"profit": MEASURES["profit"], "cost": MEASURES["cost"], "congestion": MEASURES["hops"]}


def plotted_measures(objective: Objective) -> list[Measure]:
    """Return the measures that get a plot each, from left to right. Every objective has as many."""
    return [ACCEPTANCE, TOTALS[objective], CONGESTION, *shown_in(Shown.PLOTS)]


class Axes(Frame):
    """The frame for one measure's curves, with its caption."""

    def __init__(self, name: str, measure: Measure) -> None:
        super().__init__(name)
        self.measure = measure
        self.caption = QLabel(textFormat=Qt.TextFormat.RichText)

    def points(self, timeline: Timeline | None, ready: int) -> tuple[NDArray[Any], NDArray[Any]]:
        """Return a curve's cursors and values.

        Each point is the highest of its stretch, so that no peak is lost in a long run.
        """
        if timeline is None or not ready:
            return np.zeros(0), np.zeros(0)
        starts = np.arange(0, ready, ceil(ready / _MOST_POINTS))
        values = self.measure.values(timeline, np.arange(1, ready + 1))
        return np.append(starts[1:], ready), np.maximum.reduceat(values, starts)

    def make_room(self, events: int, top: float) -> None:
        """Set the ranges, for so many events and values up to `top`."""
        self.show_range(events, max(top, self.measure.least_top))


class Plot(Axes):
    """One run: strong up to the cursor, and faint where the algorithm is ahead of it."""

    def __init__(self, name: str, measure: Measure) -> None:
        super().__init__(name, measure)
        self.setMinimumHeight(30)
        self._x = np.zeros(0)
        self._y = np.zeros(0)
        self._ahead = pg.PlotCurveItem(antialias=True)
        self._shown = pg.PlotCurveItem(antialias=True)
        for item in (self._ahead, self._shown):
            self.addItem(item)

    def set_colours(self, theme: Theme, series: int) -> None:
        """Take the theme's colours, with that of a series for the curve."""
        self.set_theme(theme)
        self._shown.setPen(pg.mkPen(theme.series[series], width=2))
        self._ahead.setPen(pg.mkPen(blend(theme.surface, theme.series[series], 0.4), width=1))

    def show_axes(self, shown: bool) -> None:
        """Show or hide the axes."""
        for side in ("left", "bottom"):
            self.plotItem.showAxis(side, shown)
        margins = MARGINS if shown else _MARGINS_WITHOUT_AXES
        self.plotItem.setContentsMargins(*margins)

    def show_run(self, timeline: Timeline | None, ready: int) -> None:
        """Draw the first `ready` events of a run, faintly."""
        self._x, self._y = self.points(timeline, ready)
        self._ahead.setData(self.x_of(self._x), self._y)
        self.make_room(len(timeline or ()), self._y.max(initial=0))

    def show_cursor(self, timeline: Timeline | None, cursor: int) -> None:
        """Draw the curve in full up to the cursor, and give its value there."""
        shown = np.searchsorted(self._x, cursor, "right")
        self._shown.setData(self.x_of(self._x[:shown]), self._y[:shown])
        self.place_cursor(cursor)
        value = self.measure.text_at(timeline, cursor) if timeline and cursor else ""
        self.caption.setText(f"{self.measure.title} &nbsp;<b>{escape(value)}</b>")


def line_up(plots: Sequence[Axes], grid: QGridLayout, playback: Playback) -> None:
    """Put plots side by side in a grid's first two rows, each able to move the cursor."""
    for column, plot in enumerate(plots):
        grid.addWidget(plot.caption, 0, column)
        grid.addWidget(plot, 1, column)
        grid.setColumnStretch(column, 1)
        plot.scrubbed.connect(playback.seek)


class Plots(QWidget):
    """Where it is low, the curves do without axes: their captions have the figures."""

    def __init__(self, runner: Runner, playback: Playback, axis: AxisChoice | None = None) -> None:
        super().__init__()
        self._axis = axis or AxisChoice(self)
        named(self, "plots")
        self._runner = runner
        self._playback = playback
        names = ["acceptance", "total", "congestion", *(measure.name for measure in shown_in(Shown.PLOTS))]
        measures = zip(names, plotted_measures("profit"), strict=True)
        self._plots = [Plot(f"{name}_plot", measure) for name, measure in measures]
        self._of_failures = [Plot(f"{measure.name}_plot", measure) for measure in OF_FAILURES]
        self._usual = list(self._plots)
        self._plots[2:2] = self._of_failures  # The last column has the switch.
        self._hint = hint_label()
        self._hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        grid = self._grid = QGridLayout(self)
        grid.setContentsMargins(8, 2, 4, 4)
        grid.setVerticalSpacing(2)
        grid.addWidget(self._hint, 1, 0, 1, len(self._plots))
        grid.setRowStretch(1, 1)
        line_up(self._plots, grid, playback)
        self._switch = AxisSwitch(self._axis)
        grid.addWidget(self._switch, 0, len(self._plots) - 1, Qt.AlignmentFlag.AlignRight)
        self._axis.changed.connect(self._show_run)
        runner.grew.connect(self._show_run)
        runner.changed.connect(self._show_run)
        playback.moved.connect(self._show_cursor)

    def set_theme(self, theme: Theme) -> None:
        """Take the theme's colours."""
        for series, plot in enumerate([*self._usual, *self._of_failures]):
            plot.set_colours(theme, series)

    @override
    def resizeEvent(self, event: QResizeEvent) -> None:
        for plot in self._plots:
            plot.show_axes(self.height() >= _LOWEST_WITH_AXES)

    def _show_run(self) -> None:
        runner = self._runner
        shown = runner.run or runner.settings  # A reopened run of a missing algorithm has no settings.
        objective = parse_objective(shown.objective) if shown and shown.objective else "profit"
        for plot, measure in zip(self._usual, plotted_measures(objective), strict=True):
            plot.measure = measure
        advice = "Press Play" if runner.scenario.requests else "Add requests and press Play"
        waiting = "The plots appear with the first decisions."
        if runner.outdated and runner.scenario.requests:
            advice = "The scenario has changed. Press Play"
        self._hint.setText(waiting if runner.running else f"{advice} to plot acceptance, profit and load.")
        self._hint.setVisible(not runner.ready)
        self._switch.setVisible(bool(runner.ready))
        for column, plot in enumerate(self._plots):
            is_wanted = plot in self._usual or bool(runner.scenario.failures)
            if is_wanted:
                plot.set_axis(runner.timeline, self._axis.by_time)
                plot.show_run(runner.timeline, runner.ready)
            plot.setVisible(is_wanted and bool(runner.ready))
            plot.caption.setVisible(is_wanted and bool(runner.ready))
            self._grid.setColumnStretch(column, int(is_wanted))
        if runner.scenario.failures:  # Its caption needs room beside the switch.
            self._grid.setColumnStretch(len(self._plots) - 1, 2)
        self._show_cursor()

    def _show_cursor(self) -> None:
        for plot in self._plots if self._runner.scenario.failures else self._usual:
            plot.show_cursor(self._runner.timeline, self._playback.cursor)
