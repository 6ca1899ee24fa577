"""The small widgets that the editor's pages share."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QStringListModel, Qt, Signal
from PySide6.QtWidgets import QCompleter, QGridLayout, QLabel, QLineEdit, QListWidget, QPushButton, QWidget

from scfp_gui.ui.widgets.labels import named

# Asks the user for a node with this prompt, and passes on its id if they pick one.
PickNode = Callable[[str, Callable[[str], None]], None]


class Field(QLineEdit):
    """Edits one text attribute of a draft, or of one of its parts."""

    edited = Signal()

    def __init__(self, prefix: str, attribute: str, placeholder: str = "", tip: str = "") -> None:
        super().__init__(placeholderText=placeholder, maxLength=2**24)
        named(self, f"{prefix}_{attribute}", tip)
        self._attribute = attribute
        self._holder: object = None
        self.textChanged.connect(self._store)

    def bind(self, holder: object) -> None:
        """Show `holder`'s attribute, and write later edits to it."""
        self._holder = holder
        text = getattr(holder, self._attribute)
        if text != self.text():
            self.setText(text)

    def _store(self, text: str) -> None:
        if self._holder is not None and text != getattr(self._holder, self._attribute):
            setattr(self._holder, self._attribute, text)
            self.edited.emit()


def show_field(field: Field, shown: bool) -> None:
    """Show or hide a field of a `form`, with its label."""
    page = field.parentWidget()
    labels = page.findChildren(QLabel) if page else []
    for widget in (field, *(label for label in labels if label.buddy() is field)):
        widget.setVisible(shown)


def suggest(field: QLineEdit, words: QStringListModel) -> None:
    """Make a field offer the words that contain what is typed."""
    completer = QCompleter(words, field)
    completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
    completer.setFilterMode(Qt.MatchFlag.MatchContains)
    field.setCompleter(completer)


def button(text: str, name: str, tip: str, clicked: Callable[[], None]) -> QPushButton:
    """Make a named button that Enter does not press."""
    made = named(QPushButton(text, autoDefault=False), name, tip)
    made.clicked.connect(clicked)
    return made


def form(*rows: Sequence[str | QWidget]) -> QWidget:
    """Make a grid in tab order. Text labels the widget after it, and a short row's last widget fills it."""
    page = QWidget()
    grid = QGridLayout(page)
    grid.setContentsMargins(0, 0, 0, 0)
    width = max(map(len, rows))
    for row, cells in enumerate(rows):
        label = None
        for column, cell in enumerate(cells):
            if isinstance(cell, str):
                label = QLabel(cell)
                grid.addWidget(label, row, column)
                continue
            is_last = column == len(cells) - 1
            grid.addWidget(cell, row, column, 1, width - column if is_last else 1)
            if label:
                label.setBuddy(cell)
                if isinstance(cell, QListWidget):
                    label.setAlignment(Qt.AlignmentFlag.AlignTop)
                    label.setContentsMargins(0, 7, 0, 0)
                grid.setColumnStretch(column, 1)
                label = None
    return page
