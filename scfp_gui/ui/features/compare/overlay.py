"""The runs' plots, one over another."""

import pyqtgraph as pg
from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QListWidget, QListWidgetItem, QWidget

from scfp_gui.analysis.measure import Shown
from scfp_gui.analysis.measures import shown_in
from scfp_gui.ui.features.compare.comparison import Comparison
from scfp_gui.ui.state.axis import AxisChoice
from scfp_gui.ui.state.playback import Playback
from scfp_gui.ui.views.axes import AxisSwitch
from scfp_gui.ui.views.plots import Axes, line_up, plotted_measures
from scfp_gui.ui.widgets.labels import named
from scfp_gui.ui.widgets.line_styles import SWATCH_WIDTH, pen_of, swatch_of
from scfp_gui.ui.widgets.theme import LIGHT, Theme


class Overlay(QWidget):
    """A plot for each measure, with a curve for each run."""

    def __init__(self, comparison: Comparison, playback: Playback, axis: AxisChoice | None = None) -> None:
        super().__init__()
        self._axis = axis or AxisChoice(self)
        self._comparison = comparison
        self._playback = playback
        self._theme = LIGHT
        names = ["acceptance", "total", "load", *(measure.name for measure in shown_in(Shown.PLOTS))]
        measures = zip(names, plotted_measures("profit"), strict=True)
        plots = [Axes(f"compared_{name}", measure) for name, measure in measures]
        self._curves: dict[Axes, list[pg.PlotCurveItem]] = {plot: [] for plot in plots}
        self._legend = named(QListWidget(), "comparison_legend")
        self._legend.setFlow(QListWidget.Flow.LeftToRight)
        self._legend.setWrapping(True)
        self._legend.setResizeMode(QListWidget.ResizeMode.Adjust)
        self._legend.setSpacing(3)
        self._legend.setFrameShape(QFrame.Shape.NoFrame)
        self._legend.setIconSize(QSize(SWATCH_WIDTH, 12))
        self._legend.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        self._legend.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._legend.viewport().setAutoFillBackground(False)
        grid = QGridLayout(self)
        grid.addWidget(self._legend, 2, 0, 1, len(plots))
        line_up(plots, grid, playback)
        grid.addWidget(AxisSwitch(self._axis), 0, len(plots) - 1, Qt.AlignmentFlag.AlignRight)
        self._axis.changed.connect(self._draw)
        comparison.began.connect(self._make_curves)
        comparison.grew.connect(self._draw)
        playback.moved.connect(self._show_cursor)

    def set_theme(self, theme: Theme) -> None:
        """Take the theme's colours."""
        self._theme = theme
        self._make_curves()

    def _make_curves(self) -> None:
        entrants = self._comparison.entrants
        theme = self._theme
        for plot, measure in zip(self._curves, plotted_measures(self._comparison.objective), strict=True):
            plot.measure = measure
        self._legend.clear()
        self._legend.setFixedHeight((self.fontMetrics().height() + 10) * (1 + len(entrants) // 5))
        for place, entrant in enumerate(entrants):
            self._legend.addItem(QListWidgetItem(swatch_of(place, theme), entrant.label))
        for plot, curves in self._curves.items():
            plot.set_theme(theme)
            unit = f" in {plot.measure.unit}" if plot.measure.unit else ""
            plot.caption.setText(f"<b>{plot.measure.title}</b>{unit}")
            for curve in curves:
                plot.removeItem(curve)
            curves[:] = [pg.PlotCurveItem(antialias=True, pen=pen_of(n, theme)) for n in range(len(entrants))]
            for curve in curves:
                plot.addItem(curve)
        self._draw()

    def _draw(self) -> None:
        runners = [entrant.runner for entrant in self._comparison.entrants]
        any_timeline = next((runner.timeline for runner in runners if runner.timeline), None)
        for plot, curves in self._curves.items():
            plot.set_axis(any_timeline, self._axis.by_time)
            top = 0.0
            for runner, curve in zip(runners, curves, strict=False):
                x, y = plot.points(runner.timeline, runner.ready)
                curve.setData(plot.x_of(x), y)
                top = y.max(initial=top)
            plot.make_room(len(any_timeline or ()), top)
        self._show_cursor()

    def _show_cursor(self) -> None:
        for plot in self._curves:
            plot.place_cursor(self._playback.cursor)
