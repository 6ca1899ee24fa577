"""Sharing Space between playback and the widgets that need it."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractButton, QListWidget, QWidget


def keeps_space(event: QEvent, focus: QWidget | None) -> bool:
    """Whether `event` offers Space to a button or a list of ticks, where it must not play."""
    return (
        isinstance(event, QKeyEvent)
        and event.key() == Qt.Key.Key_Space
        and event.type() == QEvent.Type.ShortcutOverride
        and (isinstance(focus, QAbstractButton) or (isinstance(focus, QListWidget) and _has_ticks(focus)))
    )


def _has_ticks(entries: QListWidget) -> bool:
    return entries.currentIndex().data(Qt.ItemDataRole.CheckStateRole) is not None
