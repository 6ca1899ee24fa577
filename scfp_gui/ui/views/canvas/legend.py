"""The key along the bottom edge. It has a strip of its own, so it covers nothing."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFont, QLinearGradient, QPainter, QPen

from scfp_gui.model import ANY_FUNCTION
from scfp_gui.model.amounts import amount_text
from scfp_gui.model.units import PLAIN, Units
from scfp_gui.ui.views.canvas.badges import BADGE_HEIGHT, Badge, Badges
from scfp_gui.ui.views.canvas.geometry import Geometry
from scfp_gui.ui.views.canvas.instances import PIP_RADIUS
from scfp_gui.ui.views.canvas.links import idle_colour, link_width, overload_pen, unlimited_colour
from scfp_gui.ui.views.canvas.nodes import draw_server, draw_switch
from scfp_gui.ui.views.canvas.painting import (
    draw_disc,
    draw_lines,
    draw_text,
    draw_warning,
    from_qt,
    ink_on,
    one_line,
    pen,
    sized,
)
from scfp_gui.ui.widgets.theme import ALARMS, Theme

_ROW_HEIGHT = 20.0
_PADDING = 5.0
_INDENT = 12.0
_GAP = 14.0
_TIGHT_GAP = 8.0
_CALM_WIDTH = 52.0
_STEP_WIDTH = 30.0
_SYMBOL_GAP = 5.0
_MOST_ROWS = 3
_LOW_CANVAS = 700
_FEW_NODES = 30  # With more, badges show only on zooming in.


class _Need(IntEnum):
    """The lower an entry's need, the sooner it is left out to save a row of a low canvas."""

    ZOOMED_IN = 0
    OBVIOUS = 1
    USEFUL = 2
    ALWAYS = 3


@dataclass(frozen=True)
class _Entry:
    text: str
    symbol_width: float = 0.0
    draw_symbol: Callable[[QPainter, QRectF], None] | None = None
    gap_after: float = _GAP
    need: _Need = _Need.ALWAYS


_HIGHEST = _Entry("", 50, gap_after=0)


class _Placed(NamedTuple):
    entry: _Entry
    text: str  # As much of it as fits.
    text_width: float
    left: float
    row: int


class Legend:
    """Explains only the marks that this network can show. `box` is the strip that it takes from `rect`.

    `overlay` is the title of the prices that the colours stand for, if they are not loads.
    """

    def __init__(
        self,
        geometry: Geometry,
        rect: QRectF,
        badges: Badges,
        theme: Theme,
        font: QFont,
        overlay: str = "",
        units: Units = PLAIN,
    ) -> None:
        self._theme = theme
        self._units = units
        self._badges = badges
        self._font = sized(font, 11)
        entries = self._entries(geometry, overlay) if len(geometry.points) else []
        self._placed = self._place(entries, rect)
        if rect.height() < _LOW_CANVAS:
            for least_need in (_Need.OBVIOUS, _Need.USEFUL, _Need.ALWAYS):
                short = self._place([entry for entry in entries if entry.need >= least_need], rect)
                if _rows(short) < _rows(self._placed):
                    self._placed = short
        height = _rows(self._placed) * _ROW_HEIGHT + 2 * _PADDING if self._placed else 0.0
        self.box = QRectF(rect.left(), rect.bottom() - height, rect.width(), height)

    def _place(self, entries: list[_Entry], rect: QRectF) -> list[_Placed]:
        placed = []
        most_rows = min(_MOST_ROWS, int(rect.height() / 5 // _ROW_HEIGHT))
        left = _INDENT
        row = 0
        for entry in entries:
            text, text_width = one_line(entry.text, self._font, 120 if entry.draw_symbol else 240)
            width = entry.symbol_width + _SYMBOL_GAP + text_width
            if left + width > rect.width() - _INDENT:
                left = _INDENT
                row += 1
            if row >= most_rows:
                break
            placed.append(_Placed(entry, text, text_width, left, row))
            left += width + entry.gap_after
        return placed

    def paint(self, painter: QPainter) -> None:
        """Paint the strip and its entries."""
        painter.fillRect(self.box, self._theme.surface)
        painter.fillRect(QRectF(0, self.box.top(), self.box.width(), 1), self._theme.grid)
        for entry, text, text_width, left, row in self._placed:
            symbol = QRectF(
                left, self.box.top() + _PADDING + row * _ROW_HEIGHT, entry.symbol_width, _ROW_HEIGHT
            )
            if entry.draw_symbol:
                entry.draw_symbol(painter, symbol)
            line = QRectF(symbol.right() + _SYMBOL_GAP - 1, symbol.top(), text_width + 2, _ROW_HEIGHT)
            draw_text(painter, line, text, self._font, self._theme.muted)

    def paint_highest(self, painter: QPainter, price: float) -> None:
        """Paint the top of an overlay's scale. It changes with the cursor, so it is in no still layer."""
        for entry, _, _, left, row in self._placed:
            if entry is _HIGHEST:
                top = self.box.top() + _PADDING + row * _ROW_HEIGHT
                painter.setFont(self._font)
                painter.setPen(self._theme.text)
                box = QRectF(left, top, entry.symbol_width, _ROW_HEIGHT)
                painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, amount_text(price, 3))

    def _entries(self, geometry: Geometry, overlay: str) -> list[_Entry]:
        idle = partial(_draw_sample, pen(idle_colour(self._theme), 4))
        if overlay:
            entries = [
                _Entry(f"{overlay}: 0", gap_after=_SYMBOL_GAP),
                _Entry("", 72, self._draw_scale, gap_after=0),
                _HIGHEST,
                _Entry("zero", 16, idle, need=_Need.OBVIOUS),
            ]
        else:
            entries = [*self._load_entries(), _Entry("idle", 14, idle, need=_Need.OBVIOUS)]
        entries += self._capacity_entries(geometry)
        if geometry.has_unlimited and not overlay:
            entries.append(
                _Entry("unlimited, in use", 16, partial(_draw_sample, pen(unlimited_colour(self._theme), 3)))
            )
        if geometry.is_server.any():
            entries.append(_Entry("server", 16, self._draw_server, need=_Need.OBVIOUS))
        if geometry.network.has_instances and not overlay:
            entries.append(_Entry("instance", 6, self._draw_instance))
        if not geometry.is_server.all():
            entries.append(_Entry("switch", 12, self._draw_switch, need=_Need.OBVIOUS))
        need = _Need.ZOOMED_IN if len(geometry.points) > _FEW_NODES else _Need.ALWAYS
        for function, badge in self._badges.by_function.items():
            text = "function" if function == ANY_FUNCTION else function
            entries.append(_Entry(text, badge.width, partial(self._draw_badge, badge), 10, need=need))
        return entries

    def _load_entries(self) -> list[_Entry]:
        return [
            _Entry("Load %", gap_after=_SYMBOL_GAP + 2),
            _Entry("", _CALM_WIDTH + len(ALARMS) * _STEP_WIDTH, self._draw_steps, _SYMBOL_GAP),
            _Entry("over", 36, self._draw_overload),
        ]

    def _capacity_entries(self, geometry: Geometry) -> list[_Entry]:
        """Return the thinnest and the widest link, if they differ."""
        capacities = {
            link.capacity: index for index, link in enumerate(geometry.network.links) if link.capacity
        }
        if not capacities or np.ptp(geometry.link_sizes[list(capacities.values())]) == 0:
            return []
        entries = []
        for capacity, gap in ((min(capacities), _TIGHT_GAP), (max(capacities), _GAP)):
            stroke = pen(self._theme.idle, link_width(geometry.link_sizes.item(capacities[capacity])))
            entries.append(
                _Entry(
                    self._units.text("bandwidth", capacity),
                    14,
                    partial(_draw_sample, stroke),
                    gap,
                    _Need.USEFUL,
                )
            )
        return entries

    def _draw_steps(self, painter: QPainter, box: QRectF) -> None:
        """Draw the scale of load, with the figure at which each colour starts written on it."""
        font = sized(self._font, 10, bold=True)
        band = QRectF(box.left(), box.center().y() - 7, _CALM_WIDTH, 14)
        self._draw_scale(painter, band, ALARMS[0] - 0.01, band.height())
        draw_text(painter, band, f"0–{100 * ALARMS[0]:.0f}", font, ink_on(self._theme.load_colour(0.4)))
        for alarm in ALARMS:
            band = QRectF(band.right(), band.top(), _STEP_WIDTH, band.height())
            colour = self._theme.load_colour(alarm)
            painter.fillRect(band, colour)
            draw_text(painter, band, f"{100 * alarm:.0f}", font, ink_on(colour))

    def _draw_scale(self, painter: QPainter, box: QRectF, top: float = 1.0, height: float = 6.0) -> None:
        blend = QLinearGradient(box.topLeft(), box.topRight())
        for share in (0.0, 0.5, 1.0):
            blend.setColorAt(share, self._theme.load_colour(top * share))
        painter.fillRect(QRectF(box.left(), box.center().y() - height / 2, box.width(), height), blend)

    def _draw_overload(self, painter: QPainter, box: QRectF) -> None:
        _draw_sample(overload_pen(self._theme, 4), painter, box.adjusted(0, 0, -16, 0))
        draw_warning(painter, complex(box.right() - 7, box.center().y() + 1), self._theme)

    def _draw_server(self, painter: QPainter, box: QRectF) -> None:
        draw_server(painter, from_qt(box.center()), 8, self._theme, 0.6, True)

    def _draw_instance(self, painter: QPainter, box: QRectF) -> None:
        draw_disc(painter, from_qt(box.center()), PIP_RADIUS, self._theme.text)

    def _draw_switch(self, painter: QPainter, box: QRectF) -> None:
        draw_switch(painter, from_qt(box.center()), 6, self._theme)

    def _draw_badge(self, badge: Badge, painter: QPainter, box: QRectF) -> None:
        inset = (box.height() - BADGE_HEIGHT) / 2
        self._badges.draw(painter, box.adjusted(0, inset, 0, -inset), badge)


def _rows(placed: list[_Placed]) -> int:
    return placed[-1].row + 1 if placed else 0


def _draw_sample(stroke: QPen, painter: QPainter, box: QRectF) -> None:
    start = complex(box.left() + 1, box.center().y())
    draw_lines(painter, np.array([[start, start + box.width() - 3]]), stroke)
