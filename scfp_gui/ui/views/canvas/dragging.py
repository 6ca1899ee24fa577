"""Frames of a drag: what stays is drawn once, and only the carried nodes and their links anew."""

import numpy as np
from PySide6.QtGui import QPainter

from scfp_gui.ui.views.canvas.links import paint_idle_links, paint_link_loads
from scfp_gui.ui.views.canvas.loads import Loads
from scfp_gui.ui.views.canvas.marks import Marked, paint_marked_links, paint_marked_nodes
from scfp_gui.ui.views.canvas.nodes import paint_servers, paint_switches
from scfp_gui.ui.views.canvas.painting import to_qt
from scfp_gui.ui.views.canvas.projection import Projection
from scfp_gui.ui.views.canvas.renderer import Renderer, smooth_painter


class DragRenderer:
    """Carries the marked nodes over the picture of `renderer`."""

    def __init__(self, renderer: Renderer, loads: Loads | None, marked: Marked) -> None:
        self.renderer = renderer
        self.loads = loads
        self._marked = marked
        picture = renderer.picture
        projection = picture.projection
        carried = np.zeros(len(projection.points), dtype=bool)
        carried[marked.nodes] = True
        stretched = carried[picture.geometry.ends[:, 0]] | carried[picture.geometry.ends[:, 1]]
        self._links = np.flatnonzero(stretched)
        self._labelled = [node for node in picture.labels.by_node if carried[node]]
        nodes = projection.visible_nodes
        links = projection.visible_links
        still = projection.part(nodes[~carried[nodes]], links[~stretched[links]])
        self._below = renderer.ground()
        self._above = renderer.transparent_layer()
        with smooth_painter(self._below) as painter:
            self._paint_links(painter, still)
        with smooth_painter(self._above) as painter:
            self._paint_nodes(painter, still)
            others = [node for node in picture.labels.by_node if not carried[node]]
            picture.labels.paint(painter, picture.theme, others)
            picture.legend.paint(painter)

    def paint(self, painter: QPainter, offset: complex) -> None:
        """Paint a frame with the marked nodes moved by `offset` pixels."""
        picture = self.renderer.picture
        moving = picture.projection.part(self._marked.nodes, self._links, offset)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.drawPixmap(0, 0, self._below)
        self._paint_links(painter, moving)
        painter.drawPixmap(0, 0, self._above)
        painter.setClipRect(picture.rect.adjusted(0, 0, 0, -picture.legend.box.height()))
        self._paint_nodes(painter, moving)
        paint_marked_nodes(painter, moving, picture.theme, self._marked)
        painter.translate(to_qt(offset))
        picture.labels.paint(painter, picture.theme, self._labelled)
        painter.restore()

    def _paint_nodes(self, painter: QPainter, part: Projection) -> None:
        paint_switches(painter, part, self.renderer.picture.theme)
        paint_servers(painter, part, self.renderer.picture.theme, self.loads)

    def _paint_links(self, painter: QPainter, part: Projection) -> None:
        theme = self.renderer.picture.theme
        paint_idle_links(painter, part, theme)
        paint_marked_links(painter, part, theme, self._marked)
        if self.loads is not None:
            paint_link_loads(painter, part, theme, self.loads)
