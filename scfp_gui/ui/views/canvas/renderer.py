"""Frames of a picture from cached layers, so that each change repaints only what lies above it."""

from collections.abc import Callable
from functools import cached_property
from math import ceil
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPixmap, QRegion

from scfp_gui.ui.views.canvas.callouts import Callouts
from scfp_gui.ui.views.canvas.journey import Journey
from scfp_gui.ui.views.canvas.loads import Loads
from scfp_gui.ui.views.canvas.marks import Marked, paint_grid, paint_marked_links, paint_marked_nodes
from scfp_gui.ui.views.canvas.overlay import Overlay
from scfp_gui.ui.views.canvas.picture import Picture
from scfp_gui.ui.views.canvas.tag_layout import Tags
from scfp_gui.ui.views.canvas.tags import Tag
from scfp_gui.ui.views.canvas.travel import paint_travel


class _LoadedLayer(NamedTuple):
    loads: Loads | None
    marked: Marked
    layer: QPixmap


class _PlacedCallouts(NamedTuple):
    journey: Journey
    tags: Tags
    callouts: Callouts


class Renderer:
    """Paints `picture` on a screen with `pixel_ratio` device pixels to a logical one."""

    def __init__(self, picture: Picture, pixel_ratio: float, grid: bool = False) -> None:
        self.picture = picture
        self.pixel_ratio = pixel_ratio
        self._grid = grid
        self._loaded: _LoadedLayer | None = None
        self._callouts: _PlacedCallouts | None = None
        self._tags: Tags | None = None
        self._tags_wanted: tuple[Tag, ...] = ()

    def paint(
        self, painter: QPainter, loads: Loads | None, marked: Marked, journey: Journey | None, progress: float
    ) -> None:
        """Paint one frame, with the journey `progress` of the way through."""
        painter.drawPixmap(0, 0, self._with_loads(loads, marked))
        wanted = tags_of(loads, journey)
        if self._tags is None or self._tags_wanted != wanted:
            self._tags_wanted = wanted
            self._tags = Tags(self.picture, wanted)
        tags = self._tags
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if journey is None:
            painter.drawPixmap(0, 0, self._annotations)
        else:
            self._paint_journey(painter, journey, progress, tags)
        tags.paint(painter)
        if isinstance(loads, Overlay):
            self.picture.legend.paint_highest(painter, loads.highest)
        painter.restore()

    def _paint_journey(self, painter: QPainter, journey: Journey, progress: float, tags: Tags) -> None:
        if self._callouts is None or self._callouts.journey is not journey or self._callouts.tags is not tags:
            taken = [box for _, _, box, _ in tags.placed]
            self._callouts = _PlacedCallouts(journey, tags, Callouts(self.picture, journey, taken))
        callouts = self._callouts.callouts
        paint_travel(painter, self.picture.projection, self.picture.theme, journey, progress)
        uncovered = QRegion(self.picture.rect.toAlignedRect())
        for box in callouts.hidden_labels(progress):
            uncovered = uncovered.subtracted(QRegion(box.toAlignedRect()))
        painter.setClipRegion(uncovered)
        painter.drawPixmap(0, 0, self._annotations)
        painter.setClipping(False)
        callouts.paint(painter, progress)

    def ground(self) -> QPixmap:
        """Return a new layer with nothing on it but the grid."""
        layer = self._blank()
        layer.fill(self.picture.theme.surface)
        if self._grid:
            with smooth_painter(layer) as painter:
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


def tags_of(loads: Loads | None, journey: Journey | None) -> tuple[Tag, ...]:
    """Return the tags of the request on show, and then those of any prices."""
    return (journey.tags if journey else ()) + (loads.tags if isinstance(loads, Overlay) else ())


def smooth_painter(layer: QPixmap) -> QPainter:
    """Return an antialiasing painter on a layer."""
    painter = QPainter(layer)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    return painter


def _painted(layer: QPixmap, paint: Callable[[QPainter], None]) -> QPixmap:
    with smooth_painter(layer) as painter:
        paint(painter)
    return layer
