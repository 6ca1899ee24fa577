"""An experiment's means with their 95% intervals."""

from collections.abc import Sequence
from html import escape

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QPen
from PySide6.QtWidgets import QComboBox, QGridLayout, QLabel, QVBoxLayout, QWidget

from scfp_gui.experiments.charts import Chart
from scfp_gui.experiments.results import looseness_remark
from scfp_gui.ui.widgets.labels import named
from scfp_gui.ui.widgets.line_styles import pen_of
from scfp_gui.ui.widgets.theme import LIGHT, Theme

_SYMBOLS = {"o": "●", "s": "■", "t1": "▲", "d": "◆", "t": "▼", "star": "★", "+": "✚"}
_MOST_TICKS = 8


class _Plot(pg.PlotWidget):
    def __init__(self) -> None:
        super().__init__(enableMenu=False)
        self.setObjectName("experiment_plot")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.hideButtons()
        self.setMouseEnabled(False, False)
        self.plotItem.setContentsMargins(4, 8, 12, 4)
        for side in ("left", "bottom"):
            # Only before it has a title: later, this call itself fixes a scale of 1000 on small values.
            self.getAxis(side).enableAutoSIPrefix(False)

    def draw(self, chart: Chart, theme: Theme) -> None:
        self.plotItem.clear()
        self.setBackground(theme.surface)
        self.setAccessibleName(chart.y_title)
        for side, title in (("left", chart.y_title), ("bottom", chart.x_title)):
            axis = self.getAxis(side)
            axis.setPen(theme.border)
            axis.setTextPen(theme.muted)
            axis.setStyle(maxTickLevel=1, tickLength=3)
            axis.setLabel(escape(title), color=theme.text.name())
        places = np.array(chart.ticks if chart.is_numeric else range(len(chart.ticks)), float)
        order = places.argsort()
        span = np.ptp(places)
        ticks = [(place, str(tick)) for place, tick in zip(places, chart.ticks, strict=True)]
        # Categories stand side by side, so that equal means do not hide one another.
        offsets = 0.7 * ((np.arange(len(chart.series)) + 0.5) / len(chart.series) - 0.5)
        if not chart.x_title:
            ticks = list(zip(offsets, chart.series, strict=True))
        self.getAxis("bottom").setTicks(None if chart.is_numeric and len(ticks) > _MOST_TICKS else [ticks])
        is_curve = chart.is_numeric and span > 0
        category_margin = 0.5 if chart.x_title else 0.4
        margin = 0.05 * span if is_curve else category_margin
        self.setLimits(yMin=-0.02 if chart.is_share else None, yMax=1.02 if chart.is_share else None)
        self.setXRange(places.min() - margin, places.max() + margin, padding=0)
        for number, estimates in enumerate(chart.series.values()):
            mean, low, high = np.array(estimates, float)[order].T
            x = places[order] + (0 if is_curve else offsets[number])
            pen = pen_of(number, theme)
            known = np.isfinite(mean)
            spread = np.isfinite(low)
            if spread.any():
                middle = mean[spread]
                height = (high - low)[spread]
                beam = margin * (0.4 if is_curve else 0.12)
                self.addItem(
                    pg.ErrorBarItem(
                        x=x[spread], y=middle, height=height, beam=beam, pen=pg.mkPen(pen.color())
                    )
                )
            if known.any():
                marks = {"symbol": _symbol(number), "symbolBrush": pen.color(), "symbolPen": None}
                self.plot(x[known], mean[known], pen=pen if is_curve else None, antialias=True, **marks)
        proven = np.array(chart.proven, float)[order]
        known = np.isfinite(proven)
        if known.any():
            dotted = QPen(theme.muted, 0, Qt.PenStyle.DotLine)
            self.plot(places[order][known], proven[known], pen=dotted, symbol="x", symbolBrush=theme.muted)


class ChartGrid(QWidget):
    """The charts of all the metrics, for one sweep and panel at a time."""

    def __init__(self) -> None:
        super().__init__()
        self._groups: dict[str, list[Chart]] = {}
        self._plots: list[_Plot] = []
        self._theme = LIGHT
        self._choice = named(QComboBox(), "experiment_panel", "The sweep, and the other swept values")
        self._choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self._legend = named(QLabel(wordWrap=True, textFormat=Qt.TextFormat.RichText), "experiment_legend")
        self._grid = QGridLayout()
        column = QVBoxLayout(self)
        column.addWidget(self._choice)
        column.addLayout(self._grid, stretch=1)
        column.addWidget(self._legend)
        self._choice.currentIndexChanged.connect(self._draw)

    def show_charts(self, charts: Sequence[Chart]) -> None:
        """Take these charts, grouped by sweep and panel, and draw the chosen group."""
        before = list(self._groups)
        self._groups = {}
        for chart in charts:
            title = ", ".join(filter(None, (chart.x_title, chart.panel)))
            self._groups.setdefault(f"Sweep {chart.sweep}: {title}", []).append(chart)
        if list(self._groups) != before:
            self._choice.clear()
            self._choice.addItems(list(self._groups))
        self._choice.setVisible(len(self._groups) > 1)
        self._draw()

    def set_theme(self, theme: Theme) -> None:
        """Take the theme's colours."""
        self._theme = theme
        self._draw()

    def _draw(self) -> None:
        charts = self._groups.get(self._choice.currentText(), [])
        theme = self._theme
        self._plots += [_Plot() for _ in range(len(charts) - len(self._plots))]
        columns = _columns_for(len(charts))
        for place, plot in enumerate(self._plots):
            self._grid.addWidget(plot, *divmod(place, columns))
            plot.setVisible(place < len(charts))
        for plot, chart in zip(self._plots, charts, strict=False):
            plot.draw(chart, theme)
        entries = [
            f'<span style="color: {pen_of(number, theme).color().name()}">{_SYMBOLS[_symbol(number)]}</span>'
            f"&nbsp;{escape(title)}"
            for number, title in enumerate(charts[0].series if charts else ())
        ]
        if any(any(chart.proven) for chart in charts):
            entries.append("✕&nbsp;proven bound")
        words = "Means with 95% intervals"
        if loose_runs := max((chart.loose_runs for chart in charts), default=0):
            words += f". {looseness_remark(loose_runs)}."
        remark = f'<span style="color: {theme.muted.name()}">{words}</span>'
        self._legend.setText(" &nbsp; &nbsp; ".join([*entries, remark]))


def _columns_for(charts: int) -> int:
    if charts < 3:
        return 1
    return 2 if charts < 7 else 3


def _symbol(number: int) -> str:
    return list(_SYMBOLS)[number % len(_SYMBOLS)]
