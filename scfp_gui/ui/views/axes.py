"""The frame of a plot along a run, and the switch between events and time."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from numpy.typing import NDArray
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QToolButton
from typing_extensions import override

from scfp_gui.analysis.timeline import Timeline
from scfp_gui.engine.arrays import Floats
from scfp_gui.model.amounts import amount_text
from scfp_gui.ui.state.axis import AxisChoice
from scfp_gui.ui.widgets.labels import named
from scfp_gui.ui.widgets.theme import Theme

MARGINS = (0, 6, 18, 0)  # On the right, half of the last figure.


class _Numbers(pg.AxisItem):
    """An axis that writes numbers as the rest of the window does."""

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        return [amount_text(value * scale, 10) for value in values]


class Frame(pg.PlotWidget):
    """Events or time along the bottom, and a cursor that can be dragged."""

    scrubbed = Signal(int)

    def __init__(self, name: str) -> None:
        super().__init__(enableMenu=False, axisItems={side: _Numbers(side) for side in ("left", "bottom")})
        named(self, name)
        self._times: Floats | None = None  # of the events, while it runs by time
        self.setMinimumSize(120, 70)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.cursor_line = pg.InfiniteLine()
        self.addItem(self.cursor_line)
        self.hideButtons()
        self.setMouseEnabled(False, False)
        self.plotItem.setContentsMargins(*MARGINS)
        font = self.font()
        font.setPointSizeF(font.pointSizeF() * 0.85)
        for side in ("left", "bottom"):
            self.getAxis(side).setStyle(
                tickFont=font, maxTickLevel=0, tickLength=3, hideOverlappingLabels=False
            )

    def set_theme(self, theme: Theme) -> None:
        """Take the theme's colours."""
        self.setBackground(theme.surface)
        self.cursor_line.setPen(pg.mkPen(theme.muted, style=Qt.PenStyle.DashLine))
        for side in ("left", "bottom"):
            self.getAxis(side).setPen(theme.border)
            self.getAxis(side).setTextPen(theme.muted)

    def set_axis(self, timeline: Timeline | None, by_time: bool) -> None:
        """Run by a timeline's time, or by event. Curves must then be placed anew."""
        self._times = timeline.schedule.time if by_time and timeline else None

    def x_of(self, cursors: NDArray[Any]) -> NDArray[Any]:
        """Return where cursors lie along the bottom."""
        if self._times is None:
            return cursors
        return self._times.take(cursors.astype(np.int64) - 1, mode="clip")

    def show_range(self, events: int, top: float) -> None:
        """Set the ranges, for so many events and values up to `top`."""
        first, last = self.x_of(np.array([0, events])).tolist()
        self.setXRange(first, last if last > first else first + 1, padding=0.01)
        self.setYRange(0, top, padding=0.04)

    def place_cursor(self, cursor: int) -> None:
        """Move the cursor's line."""
        self.cursor_line.setValue(self.x_of(np.array([cursor])).item())

    @override
    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    @override
    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons() & Qt.MouseButton.LeftButton:
            x = self.plotItem.vb.mapSceneToView(self.mapToScene(event.position().toPoint())).x()
            cursor = round(x) if self._times is None else int(np.searchsorted(self._times, x, "right"))
            self.scrubbed.emit(max(0, cursor))


class AxisSwitch(QToolButton):
    """Says what the plots run by, and switches it."""

    def __init__(self, choice: AxisChoice) -> None:
        super().__init__(autoRaise=True)
        named(self, "plot_axis", "Plot by event or by time")
        self._choice = choice
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # After a click, Space must still play.
        self.setFixedHeight(self.fontMetrics().height() + 2)
        self.clicked.connect(choice.toggle)
        choice.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        self.setText("by time ⇄" if self._choice.by_time else "by event ⇄")
