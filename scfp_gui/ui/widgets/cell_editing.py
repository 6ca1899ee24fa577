"""Editing a table's cells without losing what was typed."""

from typing import cast

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QStyledItemDelegate, QWidget
from typing_extensions import override


class PromptEditing(QStyledItemDelegate):
    """Takes a value as Enter is pressed. Qt would wait a turn, and lose it if the rows changed meanwhile."""

    @override
    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        is_press = isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress
        if not is_press or cast(QKeyEvent, event).key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            return super().eventFilter(editor, event)
        self.commitData.emit(editor)
        if cast(QWidget, editor).isVisible():  # The edit itself may have changed the rows, and closed it.
            self.closeEditor.emit(editor, self.EndEditHint.SubmitModelCache)
        return True
