"""The canvas: a view of the network that turns the mouse and keys into zoom, pan, tooltips and tool calls."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QRect, QSize, Qt
from PySide6.QtGui import (
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QNativeGestureEvent,
    QPainter,
    QPaintEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QToolTip, QWidget
from typing_extensions import override

from scfp_gui.ui.views.canvas.camera import Camera
from scfp_gui.ui.views.canvas.marks import paint_prompt, paint_target
from scfp_gui.ui.views.canvas.painting import from_qt, to_qt
from scfp_gui.ui.views.canvas.tool import Modifiers, Tool
from scfp_gui.ui.views.canvas.tooltips import link_tooltip, node_tooltip
from scfp_gui.ui.views.canvas.view import ZOOM_STEP, NetworkView

_WHEEL_NOTCH = 120
_LEFT = Qt.MouseButton.LeftButton


class Canvas(NetworkView):
    """A view of the network that the user can zoom, pan and work on with a tool.

    The middle button pans. So does the left, with Alt or while there is no `tool`.
    """

    def __init__(self, parent: QWidget | None = None, camera: Camera | None = None) -> None:
        super().__init__(parent, camera)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        self.tool: Tool | None = None
        self._picker: Picker | None = None
        self._panned_from: complex | None = None

    def set_tool(self, tool: Tool | None) -> None:
        """Give the left button and the keys to a tool, ending any gesture of the last one."""
        self.abandon_gesture()
        self.tool = tool
        self._show_cursor()

    def abandon_gesture(self) -> None:
        """End any drag without effect."""
        if self._active:
            self._active.abandon()
        self.update()

    def pick_node(self, prompt: str, done: Callable[[str | None], None]) -> None:
        """Show `prompt`, and call `done` with the id of the next node clicked, or with None after Esc.

        Enter picks the selected node. A pick that is still open ends first, with None.
        """
        self.end_pick()
        self.abandon_gesture()
        self._picker = Picker(self, prompt, done)
        self._show_cursor()
        self.activateWindow()
        self.setFocus()

    def end_pick(self, node_id: str | None = None) -> None:
        """Answer the open pick, if there is one."""
        if picker := self._picker:
            self._picker = None
            self._show_cursor()
            picker.done(node_id)

    def node_at(self, pixel: complex, or_label: bool = True) -> str | None:
        """Return the id of the node under a pixel, or of the one whose label is."""
        picture = self.picture
        if picture.legend.box.contains(to_qt(pixel)):
            return None
        node = picture.projection.node_at(pixel)
        if node is None and or_label:
            labels = picture.labels.by_node.items()
            node = next((index for index, label in labels if label.box.contains(to_qt(pixel))), None)
        return None if node is None else picture.geometry.network.nodes[node].id

    def link_at(self, pixel: complex) -> str | None:
        """Return the id of the link under a pixel."""
        picture = self.picture
        link = None if picture.legend.box.contains(to_qt(pixel)) else picture.projection.link_at(pixel)
        return None if link is None else picture.geometry.network.links[link].id

    @override
    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._active:
            with QPainter(self) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                self._active.paint(painter)

    @override
    def wheelEvent(self, event: QWheelEvent) -> None:
        if notches := event.angleDelta().y() / _WHEEL_NOTCH:
            self.zoom(ZOOM_STEP**notches, from_qt(event.position()))

    @override
    def mousePressEvent(self, event: QMouseEvent) -> None:
        if tool := self._tool_for(event):
            tool.press(from_qt(event.position()), event.modifiers())
        elif event.button() in (_LEFT, Qt.MouseButton.MiddleButton) and self._geometry.network.nodes:
            self._panned_from = from_qt(event.position())
            self._show_cursor()
        else:
            event.ignore()

    @override
    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if tool := self._tool_for(event):
            tool.double_click(from_qt(event.position()), event.modifiers())
        else:
            self.mousePressEvent(event)

    @override
    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        pixel = from_qt(event.position())
        if self._panned_from is None:
            if self._active:
                self._active.move(pixel)
        elif pixel != self._panned_from:
            view = self.camera.view or self.picture.view
            self.camera.move_to(view.panned(pixel - self._panned_from))
            self._panned_from = pixel

    @override
    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._panned_from = None
        self._show_cursor()
        if self._active and event.button() == _LEFT:
            self._active.release(from_qt(event.position()))

    @override
    def keyPressEvent(self, event: QKeyEvent) -> None:
        if action := self._key_action(event):
            action()
        else:
            super().keyPressEvent(event)

    @override
    def event(self, event: QEvent) -> bool:
        kind = event.type()
        if isinstance(event, QKeyEvent) and kind == QEvent.Type.ShortcutOverride and self._key_action(event):
            event.accept()
            return True
        if isinstance(event, QHelpEvent) and kind == QEvent.Type.ToolTip:
            # The tip goes away when the mouse leaves this box.
            near = QRect(event.pos(), QSize(1, 1)).adjusted(-6, -6, 6, 6)
            QToolTip.showText(event.globalPos(), self._tooltip_at(from_qt(event.pos())), self, near)
            return True
        if (
            isinstance(event, QNativeGestureEvent)
            and event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture
        ):
            self.zoom(1 + event.value(), from_qt(event.position()))
            return True
        return super().event(event)

    @property
    def _active(self) -> Tool | None:
        return self._picker or self.tool

    def _tool_for(self, event: QMouseEvent) -> Tool | None:
        plain = event.button() == _LEFT and not event.modifiers() & Qt.KeyboardModifier.AltModifier
        return self._active if plain else None

    def _key_action(self, event: QKeyEvent) -> Callable[[], None] | None:
        return self._active.key_action(event) if self._active else None

    def _show_cursor(self) -> None:
        resting = (self._active or Tool).cursor
        self.setCursor(resting if self._panned_from is None else Qt.CursorShape.ClosedHandCursor)
        self.update()

    def _tooltip_at(self, pixel: complex) -> str:
        network = self._geometry.network
        if node := self.node_at(pixel):
            return node_tooltip(network, network.node_index[node], self._loads, self._overlay, self.units)
        link = self.link_at(pixel)
        if link is None:
            return ""
        return link_tooltip(network, network.link_index[link], self._loads, self._overlay, self.units)


class Picker(Tool):
    """Asks for one node. It stands in for the canvas's tool, to which it leaves the other keys."""

    cursor = Qt.CursorShape.PointingHandCursor

    def __init__(self, canvas: Canvas, prompt: str, done: Callable[[str | None], None]) -> None:
        self.done = done
        self._canvas = canvas
        self._prompt = prompt
        self._hovered: str | None = None

    @override
    def press(self, pixel: complex, modifiers: Modifiers) -> None:
        if node := self._canvas.node_at(pixel):
            self._canvas.end_pick(node)

    @override
    def move(self, pixel: complex) -> None:
        self._hovered = self._canvas.node_at(pixel)
        self._canvas.update()

    @override
    def abandon(self) -> None:
        self._hovered = None

    @override
    def key_action(self, event: QKeyEvent) -> Callable[[], None] | None:
        canvas = self._canvas
        if event.key() == Qt.Key.Key_Escape:
            return canvas.end_pick
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and len(canvas.selected_nodes) == 1:
            return lambda: canvas.end_pick(*canvas.selected_nodes)
        return canvas.tool.key_action(event) if canvas.tool else None

    @override
    def paint(self, painter: QPainter) -> None:
        paint_target(painter, self._canvas.picture, self._hovered)
        paint_prompt(painter, self._canvas.picture, self._prompt)
