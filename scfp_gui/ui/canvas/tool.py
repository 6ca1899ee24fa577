"""What the left button and the keys do on a canvas."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QPainter

from scfp_gui.ui.canvas.marks import paint_prompt, paint_target

if TYPE_CHECKING:
    from scfp_gui.ui.canvas.widget import Canvas

Modifiers = Qt.KeyboardModifier


class Tool:
    """Does nothing. `move` comes with the button up as well; `abandon` must leave no gesture behind."""

    cursor = Qt.CursorShape.ArrowCursor

    def press(self, pixel: complex, modifiers: Modifiers) -> None: ...

    def move(self, pixel: complex) -> None: ...

    def release(self, pixel: complex) -> None: ...

    def double_click(self, pixel: complex, modifiers: Modifiers) -> None:
        self.press(pixel, modifiers)

    def abandon(self) -> None: ...

    def key_action(self, event: QKeyEvent) -> Callable[[], None] | None:
        """What a key does now, or None to leave it to the window's shortcuts."""
        return None

    def paint(self, painter: QPainter) -> None: ...


class Picker(Tool):
    """Asks for one node. It stands in for the canvas's tool, to which it leaves the other keys."""

    cursor = Qt.CursorShape.PointingHandCursor

    def __init__(self, canvas: "Canvas", prompt: str, done: Callable[[str | None], None]) -> None:
        self.done = done
        self._canvas, self._prompt = canvas, prompt
        self._hovered: str | None = None

    def press(self, pixel: complex, modifiers: Modifiers) -> None:
        if node := self._canvas.node_at(pixel):
            self._canvas.end_pick(node)

    def move(self, pixel: complex) -> None:
        self._hovered = self._canvas.node_at(pixel)
        self._canvas.update()

    def abandon(self) -> None:
        self._hovered = None

    def key_action(self, event: QKeyEvent) -> Callable[[], None] | None:
        canvas = self._canvas
        if event.key() == Qt.Key.Key_Escape:
            return canvas.end_pick
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and len(canvas.selected_nodes) == 1:
            return lambda: canvas.end_pick(*canvas.selected_nodes)
        return canvas.tool.key_action(event) if canvas.tool else None

    def paint(self, painter: QPainter) -> None:
        paint_target(painter, self._canvas.picture, self._hovered)
        paint_prompt(painter, self._canvas.picture, self._prompt)
