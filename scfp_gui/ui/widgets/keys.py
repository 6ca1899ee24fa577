"""Sharing Space between playback and the widgets that need it."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractButton, QListWidget, QWidget


def keeps_space(event: QEvent, focus: QWidget | None) -> bool:
    """Tell whether `event` offers Space to a button or a list of ticks, where it must not play."""
    if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.ShortcutOverride:
        return False
    if event.key() != Qt.Key.Key_Space:
        return False
    if isinstance(focus, QListWidget):
        return _has_ticks(focus)
    return isinstance(focus, QAbstractButton)


def _has_ticks(entries: QListWidget) -> bool:
    return entries.currentIndex().data(Qt.ItemDataRole.CheckStateRole) is not None
