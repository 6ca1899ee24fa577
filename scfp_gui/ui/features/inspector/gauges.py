"""A server's further resources and instances, as bars."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget
from typing_extensions import override

from scfp_gui.analysis.servers import Gauge
from scfp_gui.ui.views.canvas.painting import draw_plate, one_line
from scfp_gui.ui.widgets.theme import LIGHT

_BAR_HEIGHT = 3
_GAP = 3
_MIDDLE = Qt.AlignmentFlag.AlignVCenter


class Gauges(QWidget):
    """A line for each gauge: its title and figure over a bar."""

    def __init__(self) -> None:
        super().__init__()
        self.theme = LIGHT
        self.gauges: list[Gauge] = []

    def show_gauges(self, gauges: list[Gauge]) -> None:
        """Show these in place of the last."""
        self.gauges = gauges
        self.setAccessibleName("; ".join(f"{gauge.title}: {gauge.text}" for gauge in gauges))
        self.setFixedHeight(self.height_for(len(gauges)))
        self.update()

    def height_for(self, count: int) -> int:
        """Return the pixels that so many gauges take."""
        return count * (self.fontMetrics().height() + _BAR_HEIGHT + _GAP)

    @override
    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for row, gauge in enumerate(self.gauges):
                line = QRectF(0, self.height_for(row), self.width(), self.fontMetrics().height())
                self._paint_gauge(painter, line, gauge)

    def _paint_gauge(self, painter: QPainter, line: QRectF, gauge: Gauge) -> None:
        track = QRectF(0, line.bottom(), line.width(), _BAR_HEIGHT)
        draw_plate(painter, track, self.theme.grid, 1.5)
        track.setWidth(track.width() * min(gauge.share, 1))
        draw_plate(painter, track, self.theme.load_colour(min(gauge.share, 2)), 1.5)
        figure, width = one_line(gauge.text, self.font(), line.width())
        painter.setPen(self.theme.text)
        painter.drawText(line, _MIDDLE | Qt.AlignmentFlag.AlignRight, figure)
        painter.drawText(line, _MIDDLE, one_line(gauge.title, self.font(), line.width() - width - 8)[0])
