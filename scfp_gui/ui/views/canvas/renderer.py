"""Frames of a picture from cached layers, so that each change repaints only what lies above it."""

from collections.abc import Callable
from functools import cached_property
from math import ceil
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPixmap, QRegion

from scfp_gui.ui.views.canvas.foreground import FOCUSED, Foreground
from scfp_gui.ui.views.canvas.journey import Journey
from scfp_gui.ui.views.canvas.loads import Loads
from scfp_gui.ui.views.canvas.marks import Marked, paint_grid, paint_marked_links, paint_marked_nodes
from scfp_gui.ui.views.canvas.picture import Picture


class _LoadedLayer(NamedTuple):
    loads: Loads | None
    marked: Marked
    layer: QPixmap


class Renderer:
    """Paints `picture` on a screen with `pixel_ratio` device pixels to a logical one."""

    def __init__(self, picture: Picture, pixel_ratio: float, grid: bool = False) -> None:
        self.picture = picture
        self.pixel_ratio = pixel_ratio
        self._grid = grid
        self._loaded: _LoadedLayer | None = None
        self._foreground: Foreground | None = None

    def paint(
        self,
        painter: QPainter,
        loads: Loads | None,
        marked: Marked,
        journey: Journey | None,
        progress: float,
        dimming: float = FOCUSED,
    ) -> None:
        """Paint one frame, with the journey `progress` of the way through and all else dimmed."""
        foreground = self.foreground(loads, journey, dimming)
        labels = self.picture.labels.by_node
        uncovered = QRegion(self.picture.rect.toAlignedRect())
        for node in foreground.hidden & labels.keys():
            uncovered = uncovered.subtracted(QRegion(labels[node].box.toAlignedRect()))
        painter.drawPixmap(0, 0, self._with_loads(loads, marked))
        painter.save()
        painter.setClipRegion(uncovered)
        painter.drawPixmap(0, 0, self._annotations)
        painter.setClipping(False)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        foreground.paint(painter, progress)
        painter.restore()

    def foreground(self, loads: Loads | None, journey: Journey | None, dimming: float) -> Foreground:
        """Return the layout of a moment, which is kept through the frames of its animation."""
        kept = self._foreground
        if kept is None or kept.loads is not loads or kept.journey is not journey or kept.dimming != dimming:
            kept = Foreground(self.picture, loads, journey, dimming)
            self._foreground = kept
        return kept

    def ground(self) -> QPixmap:
        """Return a new layer with nothing on it but the coast and the grid."""
        layer = self._blank()
        layer.fill(self.picture.theme.surface)
        with smooth_painter(layer) as painter:
            self.picture.paint_coast(painter)
            if self._grid:
                paint_grid(painter, self.picture)
        return layer

    def transparent_layer(self) -> QPixmap:
        """Return a new, empty layer of the picture's size."""
        layer = self._blank()
        layer.fill(Qt.GlobalColor.transparent)
        return layer

    @cached_property
    def _backdrop(self) -> QPixmap:
        return _painted(self.ground(), self.picture.paint_idle_links)

    @cached_property
    def _switches(self) -> QPixmap:
        return _painted(self.transparent_layer(), self.picture.paint_switches)

    @cached_property
    def _annotations(self) -> QPixmap:
        return _painted(self.transparent_layer(), self.picture.paint_annotations)

    def _with_loads(self, loads: Loads | None, marked: Marked) -> QPixmap:
        if self._loaded is None or self._loaded.loads is not loads or self._loaded.marked is not marked:
            layer = self._backdrop.copy()
            picture = self.picture
            with smooth_painter(layer) as painter:
                paint_marked_links(painter, picture.projection, picture.theme, marked)
                picture.paint_link_loads(painter, loads)
                painter.drawPixmap(0, 0, self._switches)
                picture.paint_servers(painter, loads)
                paint_marked_nodes(painter, picture.projection, picture.theme, marked)
            self._loaded = _LoadedLayer(loads, marked, layer)
        return self._loaded.layer

    def _blank(self) -> QPixmap:
        size = self.picture.rect.size() * self.pixel_ratio
        layer = QPixmap(max(1, ceil(size.width())), max(1, ceil(size.height())))
        layer.setDevicePixelRatio(self.pixel_ratio)
        return layer


def smooth_painter(layer: QPixmap) -> QPainter:
    """Return an antialiasing painter on a layer."""
    painter = QPainter(layer)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    return painter


def _painted(layer: QPixmap, paint: Callable[[QPainter], None]) -> QPixmap:
    with smooth_painter(layer) as painter:
        paint(painter)
    return layer
