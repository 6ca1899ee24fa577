"""A box for one value that several items may or may not share."""

from collections.abc import Callable, Iterable
from typing import Any

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit
from typing_extensions import override

from scfp_gui.model import InputError
from scfp_gui.model.fields import Field
from scfp_gui.model.units import PLAIN, Units
from scfp_gui.ui.widgets.labels import error_label, named

_Standard = QKeySequence.StandardKey


class ValueEdit(QLineEdit):
    """Calls `apply` with what was typed, on Enter or on leaving. Bad text stays, explained in `error`."""

    def __init__(self, name: str, field: Field, apply: Callable[[Any], None]) -> None:
        super().__init__()
        named(self, name, field.tip)
        self.setAccessibleName(field.title)
        self.error = named(error_label(), f"{name}_error")
        self.error.hide()
        self._field = field
        self._units = PLAIN
        self._apply = apply
        self._shown = ""
        self._mixed = False
        self._typed = False
        self.textEdited.connect(self._note_typing)
        self.editingFinished.connect(self.commit)

    def show_values(self, values: Iterable[Any], units: Units = PLAIN) -> None:
        """Show the items' value, or that they differ. Text that is being typed is left alone."""
        self._units = units
        listed = list(values)
        self._mixed = any(value != listed[0] for value in listed)
        self._shown = self._field.show(listed[0], units) if listed and not self._mixed else ""
        if not self._typed:
            self.revert()

    def revert(self) -> None:
        """Drop what was typed, and show the value again."""
        self._typed = False
        self.setText(self._shown)
        self.setCursorPosition(len(self._shown) if self.hasFocus() else 0)
        self.setPlaceholderText("mixed" if self._mixed else self._field.blank)
        self.error.hide()

    def commit(self) -> str | None:
        """Apply any typed text. Gives the reason if it is refused."""
        if not self._typed:
            return None
        try:
            self._apply(self._field.parse(self.text(), units=self._units))
        except InputError as error:
            self.error.setText(f"{self._field.title}: {error}.")
            self.error.show()
            return self.error.text()
        self.revert()
        return None

    @override
    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            if event.matches(_Standard.Save):
                self.commit()
            elif not self._typed and (event.matches(_Standard.Undo) or event.matches(_Standard.Redo)):
                event.ignore()  # With nothing typed, it is the document that the user means.
                return True
            elif event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down) or self._abandons(event):
                event.accept()
                return True
        return super().event(event)

    @override
    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._abandons(event):
            self.revert()
            return
        if self._mixed and event.key() in (Qt.Key.Key_Backspace, Qt.Key.Key_Delete):
            self._note_typing()  # The box is empty already, but this asks for blank everywhere.
        super().keyPressEvent(event)

    def _abandons(self, event: QKeyEvent) -> bool:
        return self._typed and event.key() == Qt.Key.Key_Escape

    def _note_typing(self) -> None:
        self._typed = True
        self.setPlaceholderText(self._field.blank)
