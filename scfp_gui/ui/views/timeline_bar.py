"""The slider that scrubs through a run's events, with a mark at each rejection."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QAbstractSlider, QHBoxLayout, QWidget
from typing_extensions import override

from scfp_gui.engine.arrays import Ints
from scfp_gui.ui.state.playback import Playback
from scfp_gui.ui.state.runner import Runner
from scfp_gui.ui.widgets.labels import hint_label, named
from scfp_gui.ui.widgets.theme import LIGHT, Theme

_MARGIN = 9
_GROOVE_Y = 21
_TICK_SPACING = 3
_TALLEST_TICK = 10


class EventSlider(QAbstractSlider):
    """The slider over a run's events.

    Its value is the number of events shown. The groove is darker as far as the run is decided.
    """

    def __init__(self) -> None:
        super().__init__(maximum=0)
        self.setOrientation(Qt.Orientation.Horizontal)
        named(
            self,
            "timeline",
            "Drag to move through the run. Red ticks are rejections, and dark bars are failures.",
        )
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setFixedHeight(34)
        self.theme = LIGHT
        self.ready = 0
        self.marks = np.zeros(0, np.int64)
        self.outages = np.zeros((0, 2), np.int64)  # the cursors of each failure and of its repair

    @override
    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    @override
    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons() & Qt.MouseButton.LeftButton:
            self.setValue(round((event.position().x() - _MARGIN) / self._pixels_per_event()))

    @override
    def paintEvent(self, event: QPaintEvent) -> None:
        theme = self.theme
        scale = self._pixels_per_event()
        with QPainter(self) as painter:
            self._paint_marks(painter, scale)
            self._paint_outages(painter, scale)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            layers = (
                (max(1, self.maximum()), theme.border),
                (self.ready, theme.idle),
                (self.value(), theme.accent),
            )
            for events, colour in layers:
                painter.setBrush(colour)
                painter.drawRoundedRect(QRectF(_MARGIN, _GROOVE_Y - 2.5, events * scale, 5), 2.5, 2.5)
            if self.maximum():
                painter.setPen(QPen(theme.text if self.hasFocus() else theme.window, 1.5))
                painter.drawEllipse(QPointF(_MARGIN + self.value() * scale, _GROOVE_Y), 7, 7)

    def _paint_marks(self, painter: QPainter, scale: float) -> None:
        """Paint a tick for each mark. Where they would run together, its height shows how many there are."""
        counts = np.bincount((self.marks * scale / _TICK_SPACING).astype(int))
        columns = np.flatnonzero(counts)
        heights = np.ceil(_TALLEST_TICK * counts[columns] / counts.max(initial=1)).clip(2)
        foot = _GROOVE_Y - 7
        places = columns * _TICK_SPACING + _MARGIN + 1
        painter.setPen(QPen(self.theme.rejected, 2, c=Qt.PenCapStyle.FlatCap))
        painter.drawLines(
            [
                QLineF(x, foot - height, x, foot)
                for x, height in zip(places.tolist(), heights.tolist(), strict=True)
            ]
        )

    def _paint_outages(self, painter: QPainter, scale: float) -> None:
        """Paint a bar under the groove from each failure to its repair, with a tick at either end."""
        top = _GROOVE_Y + 6
        for start, end in np.unique((_MARGIN + self.outages * scale).astype(int), axis=0).tolist():
            painter.fillRect(start, top + 3, end - start, 2, self.theme.muted)
            painter.fillRect(end - 1, top + 1, 1, 4, self.theme.muted)
            painter.fillRect(start - 1, top - 1, 2, 6, self.theme.text)

    def _pixels_per_event(self) -> float:
        return max(1, self.width() - 2 * _MARGIN) / max(1, self.maximum())


class TimelineBar(QWidget):
    """The slider with its caption.

    `marks` gives the cursors that get a tick, if those are not the rejections.
    """

    def __init__(self, runner: Runner, playback: Playback, marks: Callable[[], Ints] | None = None) -> None:
        super().__init__()
        self._marks = marks or self._rejections
        self._runner = runner
        self._playback = playback
        self.slider = EventSlider()
        self._place = hint_label()
        self._place.setWordWrap(False)
        self._place.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._place.setContentsMargins(0, 7, 0, 0)
        self._following = False
        row = QHBoxLayout(self)
        row.setContentsMargins(4, 0, 8, 0)
        row.addWidget(self.slider, stretch=1)
        row.addWidget(self._place)
        self.slider.valueChanged.connect(self._seek)
        playback.changed.connect(self._show_cursor)
        runner.replaced.connect(self._show_run)
        runner.grew.connect(self._show_run)
        runner.relabelled.connect(self._show_run)
        runner.changed.connect(self._show_cursor)

    def set_theme(self, theme: Theme) -> None:
        """Take the theme's colours."""
        self.slider.theme = theme
        self.slider.update()

    def _seek(self, cursor: int) -> None:
        if not self._following:
            self._playback.seek(cursor)
            self._show_cursor()

    def _rejections(self) -> Ints:
        timeline = self._runner.timeline
        if timeline is None:
            return np.zeros(0, np.int64)
        return timeline.rejections(self._runner.ready) + 1

    def _show_run(self) -> None:
        timeline = self._runner.timeline
        ready = self._runner.ready
        self.slider.ready = ready
        self.slider.marks = self._marks()
        self.slider.outages = self.slider.outages[:0] if timeline is None else timeline.schedule.outages + 1
        if timeline is not None:
            # Wide enough for the longest text, so that the slider keeps its length while playing.
            time = self._runner.scenario.units.text("time", 888_888)
            longest = f"event {len(timeline):,} of {len(timeline):,} · time {time}"
            self._place.setFixedWidth(self.fontMetrics().horizontalAdvance(longest))
        self.slider.update()
        self._show_cursor()

    def _show_cursor(self) -> None:
        timeline = self._runner.timeline
        cursor = self._playback.cursor
        events = 0 if timeline is None else len(timeline)
        self._following = True
        self.slider.setMaximum(events)
        self.slider.setPageStep(max(1, events // 20))
        self.slider.setValue(cursor)
        self._following = False
        units = self._runner.scenario.units
        time = f" · time {units.text('time', timeline.event(cursor - 1).time)}" if timeline and cursor else ""
        self._place.setText(f"event {cursor:,} of {events:,}{time}" if events else "no events")
