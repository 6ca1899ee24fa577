"""The layer under a network that has coordinates: land, sea and borders, all barely there."""

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from scfp_gui.engine.arrays import Floats
from scfp_gui.layout.coastlines import borders, coasts, detail_for
from scfp_gui.layout.map_frame import MapFrame
from scfp_gui.ui.views.canvas.camera import View
from scfp_gui.ui.views.canvas.geometry import Points
from scfp_gui.ui.views.canvas.painting import from_qt, pen, polygon
from scfp_gui.ui.widgets.theme import Theme, blend

_SMALLEST_ISLAND = 7  # pixels, and so for a lake
_GRAIN = 1.5  # points nearer than this many pixels are drawn as one
_MARGIN = 60 + 60j
_FINEST = 0.0004  # degrees a pixel; closer in, the data would put towns in the sea


def land_colour(theme: Theme) -> QColor:
    """Return the colour of land, which is the lighter of the two in either theme."""
    return blend(max(theme.surface, theme.window, key=QColor.lightness), theme.raised, 0.5)


def sea_colour(theme: Theme) -> QColor:
    """Return the colour of water."""
    return blend(min(theme.surface, theme.window, key=QColor.lightness), theme.accent, 0.03)


class Coast:
    """The part of a map that a `view` shows in `rect`, whose `middle` is at the view's centre."""

    def __init__(self, frame: MapFrame, view: View, rect: QRectF, middle: complex) -> None:
        self._frame = frame
        self._view = view
        self._rect = rect
        self._middle = middle
        self._corners = np.array([from_qt(rect.topLeft()) - _MARGIN, from_qt(rect.bottomRight()) + _MARGIN])
        in_scene = (self._corners - middle) / view.scale + view.centre
        degrees = np.column_stack(frame.to_degrees(in_scene.real, in_scene.imag))
        self._low = degrees.min(axis=0)
        self._high = degrees.max(axis=0)
        self._degrees_a_pixel = float(np.ptp(degrees[:, 1]) / np.ptp(self._corners.imag))

    def paint(self, painter: QPainter, theme: Theme) -> None:
        """Paint the sea, the land and the borders."""
        land = land_colour(theme)
        sea = sea_colour(theme)
        if self._degrees_a_pixel < _FINEST:
            painter.fillRect(self._rect, land)
            return
        detail = detail_for(self._degrees_a_pixel)
        box = self._low, self._high
        painter.fillRect(self._rect, sea)
        painter.setPen(Qt.PenStyle.NoPen)
        shores = list(coasts(detail).within(*box, _SMALLEST_ISLAND * self._degrees_a_pixel))
        outlines = self._to_pixels([outline for outline, _ in shores])
        for outline, (_, is_water) in zip(outlines, shores, strict=True):
            painter.setBrush(sea if is_water else land)
            painter.drawPolygon(polygon(outline))
        frontiers = self._to_pixels([line for line, _ in borders(detail).within(*box, self._degrees_a_pixel)])
        painter.setPen(pen(blend(land, theme.idle, 0.36), 0))
        for frontier in frontiers:
            painter.drawPolyline(polygon(frontier))

    def _to_pixels(self, lines: list[Floats]) -> list[Points]:
        """Return lines with what is out of sight pressed against the margin, and no needless points."""
        if not lines:
            return []
        x, y = self._frame.to_scene(*np.concatenate(lines).T)
        pixels = (x + 1j * y - self._view.centre) * self._view.scale + self._middle
        pixels = pixels.real.clip(*self._corners.real) + 1j * pixels.imag.clip(*self._corners.imag)
        cells = (pixels / _GRAIN).round()
        starts = np.cumsum([len(line) for line in lines[:-1]], dtype=np.int64)
        is_kept = np.append(True, cells[1:] != cells[:-1])
        is_kept[starts] = True
        return np.split(pixels[is_kept], np.cumsum(is_kept)[starts] - 1)
