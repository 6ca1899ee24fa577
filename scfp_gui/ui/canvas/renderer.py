"""Frames of a picture from cached layers, so that each change repaints only what lies above it."""

from functools import cached_property
from math import ceil

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPixmap, QRegion

from scfp_gui.ui.canvas.callouts import Callouts
from scfp_gui.ui.canvas.journey import Journey
from scfp_gui.ui.canvas.loads import Loads
from scfp_gui.ui.canvas.picture import Picture
from scfp_gui.ui.canvas.travel import paint_travel


class Renderer:
    """Paints `picture` on a screen with `pixel_ratio` device pixels to a logical one."""

    def __init__(self, picture: Picture, pixel_ratio: float) -> None:
        self.picture, self.pixel_ratio = picture, pixel_ratio
        self._loaded: tuple[Loads | None, QPixmap] | None = None
        self._callouts: tuple[Journey, Callouts] | None = None

    def paint(self, painter: QPainter, loads: Loads | None, journey: Journey | None, progress: float) -> None:
        painter.drawPixmap(0, 0, self._with_loads(loads))
        if journey is None:
            painter.drawPixmap(0, 0, self._annotations)
            return
        if self._callouts is None or self._callouts[0] is not journey:
            self._callouts = journey, Callouts(self.picture, journey)
        callouts = self._callouts[1]
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        paint_travel(painter, self.picture.projection, self.picture.theme, journey, progress)
        uncovered = QRegion(self.picture.rect.toAlignedRect())
        for box in callouts.hidden_labels(progress):
            uncovered = uncovered.subtracted(QRegion(box.toAlignedRect()))
        painter.setClipRegion(uncovered)
        painter.drawPixmap(0, 0, self._annotations)
        painter.setClipping(False)
        callouts.paint(painter, progress)
        painter.restore()

    @cached_property
    def _backdrop(self) -> QPixmap:
        layer = self._blank()
        layer.fill(self.picture.theme.surface)
        with _smooth_painter(layer) as painter:
            self.picture.paint_backdrop(painter)
        return layer

    @cached_property
    def _annotations(self) -> QPixmap:
        layer = self._blank()
        layer.fill(Qt.GlobalColor.transparent)
        with _smooth_painter(layer) as painter:
            self.picture.paint_annotations(painter)
        return layer

    def _with_loads(self, loads: Loads | None) -> QPixmap:
        if self._loaded is None or self._loaded[0] is not loads:
            layer = self._backdrop.copy()
            with _smooth_painter(layer) as painter:
                self.picture.paint_loads(painter, loads)
            self._loaded = loads, layer
        return self._loaded[1]

    def _blank(self) -> QPixmap:
        size = self.picture.rect.size() * self.pixel_ratio
        layer = QPixmap(max(1, ceil(size.width())), max(1, ceil(size.height())))
        layer.setDevicePixelRatio(self.pixel_ratio)
        return layer


def _smooth_painter(layer: QPixmap) -> QPainter:
    painter = QPainter(layer)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    return painter
