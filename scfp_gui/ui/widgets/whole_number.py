"""A box for a whole number that never swaps what was typed for another value."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QValidator
from PySide6.QtWidgets import QSpinBox, QWidget
from typing_extensions import override


class WholeNumberBox(QSpinBox):
    """Keeps wrong text for its form to explain. Qt's own box drops digits, or goes back to its last value."""

    edited = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.valueChanged.connect(self.edited)
        self.lineEdit().textEdited.connect(self.edited)

    def enter(self, value: int) -> None:
        """Show a value, which may be out of range."""
        if self.minimum() <= value <= self.maximum():
            self.setValue(value)
        else:
            self.lineEdit().setText(str(value))
            self.edited.emit()

    def entered(self) -> int | str:
        """Return the value, or the text if that is not one in range."""
        return self.value() if self.hasAcceptableInput() else self.text()

    @override
    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        is_in_range = text.removeprefix("-").isdecimal() and self.minimum() <= int(text) <= self.maximum()
        is_special = bool(text) and text == self.specialValueText()
        state = QValidator.State.Acceptable if is_in_range or is_special else QValidator.State.Intermediate
        return state, text, position

    @override
    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.hasAcceptableInput() or event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)

    @override
    def focusOutEvent(self, event: QFocusEvent) -> None:
        if self.hasAcceptableInput():
            super().focusOutEvent(event)
        else:
            self.lineEdit().event(event)
            QWidget.focusOutEvent(self, event)
