"""What the left button and the keys do on a canvas."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QPainter

Modifiers = Qt.KeyboardModifier


class Tool:
    """The base of the canvas's tools, which itself does nothing."""

    cursor = Qt.CursorShape.ArrowCursor

    def press(self, pixel: complex, modifiers: Modifiers) -> None:
        """Begin a gesture with the left button."""

    def move(self, pixel: complex) -> None:
        """Follow the pointer, whether or not the button is down."""

    def release(self, pixel: complex) -> None:
        """End the gesture."""

    def double_click(self, pixel: complex, modifiers: Modifiers) -> None:
        """Take a double click, by default as another press."""
        self.press(pixel, modifiers)

    def abandon(self) -> None:
        """Give up the gesture, and leave no trace of it."""

    def key_action(self, event: QKeyEvent) -> Callable[[], None] | None:
        """Return what a key does now, or None to leave it to the window's shortcuts."""
        return None

    def paint(self, painter: QPainter) -> None:
        """Paint the gesture over the canvas."""
