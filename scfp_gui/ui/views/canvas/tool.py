"""What the left button and the keys do on a canvas."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QPainter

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
