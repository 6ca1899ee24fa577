"""The select, node and link tools."""

from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QKeyEvent, QPainter
from PySide6.QtWidgets import QApplication
from typing_extensions import override

from scfp_gui.ui.features.drawing.editor import Editor
from scfp_gui.ui.features.drawing.keys import Keys
from scfp_gui.ui.views.canvas.marks import paint_target
from scfp_gui.ui.views.canvas.painting import arrowheads, draw_lines, pen, to_qt, translucent
from scfp_gui.ui.views.canvas.tool import Modifiers, Tool

_ADDING = Modifiers.ControlModifier | Modifiers.ShiftModifier


class _DrawingTool(Tool):
    """Keeps a gesture's two ends in scene units, so that the wheel may zoom in the middle of it."""

    def __init__(self, editor: Editor, keys: Keys) -> None:
        self._editor = editor
        self._canvas = editor.canvas
        self._selection = editor.selection
        self._keys = keys
        self._start: complex | None = None
        self._end = 0j
        self._dragging = False

    @override
    def press(self, pixel: complex, modifiers: Modifiers) -> None:
        picture = self._canvas.picture
        if self._editor.ready and not picture.legend.box.contains(to_qt(pixel)):
            self._start = picture.to_scene(pixel)
            self._end = self._start
            self._begin(pixel, modifiers)

    @override
    def move(self, pixel: complex) -> None:
        picture = self._canvas.picture
        self._end = picture.to_scene(pixel)
        if self._start is not None:
            self._dragging |= (
                abs(pixel - picture.to_pixel(self._start)) >= QApplication.startDragDistance() / 2
            )

    @override
    def abandon(self) -> None:
        self._start = None
        self._dragging = False
        self._canvas.carry_selection(None)

    @override
    def key_action(self, event: QKeyEvent) -> Callable[[], None] | None:
        if self._start is not None and event.key() == Qt.Key.Key_Escape:
            return self.abandon
        return self._keys.action(event)

    def _begin(self, pixel: complex, modifiers: Modifiers) -> None:
        raise NotImplementedError


class SelectTool(_DrawingTool):
    """Selects on a click, moves the selection on a drag from a node, and otherwise drags a rubber band."""

    def __init__(self, editor: Editor, keys: Keys, rename: Callable[[], None]) -> None:
        super().__init__(editor, keys)
        self._rename = rename
        self._held: str | None = None
        self._click: Callable[[], None] | None = None
        self._adding = False

    @override
    def double_click(self, pixel: complex, modifiers: Modifiers) -> None:
        if not modifiers and {self._canvas.node_at(pixel)} == self._selection.nodes:
            self._rename()
        else:
            self.press(pixel, modifiers)

    @override
    def move(self, pixel: complex) -> None:
        super().move(pixel)
        if self._dragging:
            self._canvas.carry_selection(self._offset() if self._held else None)

    @override
    def release(self, pixel: complex) -> None:
        if self._start is None:
            return
        self.move(pixel)
        if not self._dragging:
            if self._click:
                self._click()
        elif self._held:
            self._editor.move_selection(self._offset())
        else:
            self._select_band()
        self.abandon()

    @override
    def paint(self, painter: QPainter) -> None:
        if self._dragging and not self._held:
            accent = self._canvas.picture.theme.accent
            painter.setPen(pen(accent, 1))
            painter.setBrush(translucent(accent, 0.1))
            painter.drawRect(self._band())

    def _begin(self, pixel: complex, modifiers: Modifiers) -> None:
        selection = self._selection
        self._adding = bool(modifiers & _ADDING)
        self._held = self._canvas.node_at(pixel)
        link = None if self._held else self._canvas.link_at(pixel)
        nodes = {self._held} if self._held else set()
        links = {link} if link else set()
        if self._adding:
            self._click = partial(selection.select, selection.nodes ^ nodes, selection.links ^ links)
            selection.select(selection.nodes | nodes, selection.links)
        else:
            # Only a click narrows the selection: a drag carries all of it.
            self._click = partial(selection.select, nodes, links)
            if not nodes and not links:
                self._click = self._let_go
            if not nodes <= selection.nodes:
                selection.select(nodes)

    def _let_go(self) -> None:
        """Select nothing: no node, no link and no request."""
        self._selection.clear()
        self._editor.state.moment.select(None)

    def _offset(self) -> complex:
        """Return how far the selection has been dragged.

        With snapping, the node in hand lands on the grid and the others keep their distance from it.
        """
        assert self._start is not None
        assert self._held
        geometry = self._canvas.picture.geometry
        place = complex(geometry.points[geometry.network.node_index[self._held]])
        return self._editor.snap(place + self._end - self._start) - place

    def _band(self) -> QRectF:
        assert self._start is not None
        corners = (to_qt(self._canvas.picture.to_pixel(point)) for point in (self._start, self._end))
        return QRectF(*corners).normalized()

    def _select_band(self) -> None:
        band = self._band()
        picture = self._canvas.picture
        x = picture.projection.points.real
        y = picture.projection.points.imag
        network = picture.geometry.network
        inside = (x >= band.left()) & (x <= band.right()) & (y >= band.top()) & (y <= band.bottom())
        nodes = {network.nodes[index].id for index in np.flatnonzero(inside)}
        links = {
            network.links[index].id for index in np.flatnonzero(inside[picture.geometry.ends].all(axis=1))
        }
        if self._adding:
            nodes = nodes | self._selection.nodes
            links = links | self._selection.links
        self._selection.select(nodes, links)


class NodeTool(SelectTool):
    """Adds a node on a click in free space, and otherwise selects and moves."""

    cursor = Qt.CursorShape.CrossCursor

    @override
    def double_click(self, pixel: complex, modifiers: Modifiers) -> None:
        self.press(pixel, modifiers)

    def _begin(self, pixel: complex, modifiers: Modifiers) -> None:
        super()._begin(pixel, modifiers)
        place = self._editor.snap(self._end)
        spots = pixel, self._canvas.picture.to_pixel(place)
        if not self._adding and not any(self._canvas.node_at(spot, or_label=False) for spot in spots):
            self._click = partial(self._add, place)

    def _add(self, place: complex) -> None:
        self._editor.add_node(place)


class LinkTool(_DrawingTool):
    """Adds a link on a drag from one node to another."""

    cursor = Qt.CursorShape.CrossCursor

    def __init__(self, editor: Editor, keys: Keys) -> None:
        super().__init__(editor, keys)
        self._source: str | None = None
        self._target: str | None = None

    @override
    def move(self, pixel: complex) -> None:
        super().move(pixel)
        target = self._canvas.node_at(pixel)
        if self._source or target != self._target:
            self._target = target
            self._canvas.update()

    @override
    def release(self, pixel: complex) -> None:
        source = self._source
        target = self._canvas.node_at(pixel)
        started = self._start is not None
        self.abandon()
        if source and target and source != target:
            self._editor.add_links([(source, target)])
        elif started:
            self._editor.state.announce("To add a link, drag from one node to another.")

    @override
    def abandon(self) -> None:
        super().abandon()
        self._source = None
        self._target = None

    @override
    def paint(self, painter: QPainter) -> None:
        picture = self._canvas.picture
        for node in {self._source, self._target}:
            paint_target(painter, picture, node)
        if self._source and self._dragging:
            points = picture.projection.points
            index = picture.geometry.network.node_index
            end = points[index[self._target]] if self._target else picture.to_pixel(self._end)
            line = np.array([[points[index[self._source]], end]])
            draw_lines(painter, line, pen(picture.theme.accent, 2, dash=0 if self._target else 6))
            if picture.geometry.network.directed:
                draw_lines(painter, arrowheads(line, 11), pen(picture.theme.accent, 2))

    def _begin(self, pixel: complex, modifiers: Modifiers) -> None:
        self._source = self._canvas.node_at(pixel)
