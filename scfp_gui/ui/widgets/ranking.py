"""A low panel with a list of figures, and beside it a note over some buttons."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QFocusEvent
from PySide6.QtWidgets import (
    QHBoxLayout,
    QHeaderView,
    QPushButton,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)
from typing_extensions import override

from scfp_gui.ui.widgets.labels import hint_label, named, plain_tip

_SIDE_WIDTH = 260
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class _Rows(QTreeWidget):
    @override
    def focusInEvent(self, event: QFocusEvent) -> None:
        """Choose no row. Qt would take the first whenever a menu closes, and the canvas would follow."""
        with QSignalBlocker(self):
            super().focusInEvent(event)


class Ranking(QWidget):
    """`rows` has a name and then figures. `side` is the column that has the `note` and the buttons."""

    def __init__(self, name: str, titles: Sequence[str]) -> None:
        super().__init__()
        self.rows = named(_Rows(), name)
        self.rows.setRootIsDecorated(False)
        self.rows.setUniformRowHeights(True)
        self.rows.setMinimumHeight(60)
        self.set_titles(titles)
        self.note = named(hint_label(), f"{name}_note")
        self.note.setAlignment(Qt.AlignmentFlag.AlignTop)
        holder = QWidget()
        holder.setFixedWidth(_SIDE_WIDTH)
        self._buttons = QHBoxLayout()
        self.side = QVBoxLayout(holder)
        self.side.setContentsMargins(2, 0, 0, 0)
        self.side.setSpacing(4)
        self.side.addWidget(self.note, stretch=1)
        self.side.addLayout(self._buttons)
        row = QHBoxLayout(self)
        row.setContentsMargins(4, 4, 4, 4)
        row.addWidget(self.rows)
        row.addWidget(holder)
        self.setFocusProxy(self.rows)

    def set_titles(self, titles: Sequence[str], widest: int = 0) -> None:
        """Set the columns. The one that is `widest` takes the spare room."""
        self.rows.setColumnCount(len(titles))
        self.rows.setHeaderLabels(list(titles))
        header = self.rows.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(widest, QHeaderView.ResizeMode.Stretch)
        self._widest = widest

    def add_row(self, texts: Sequence[str]) -> QTreeWidgetItem:
        """Add a row, whose columns after the widest are figures."""
        item = QTreeWidgetItem(self.rows, list(texts))
        item.setToolTip(self._widest, plain_tip(texts[self._widest]))
        for column in range(self._widest + 1, len(texts)):
            item.setTextAlignment(column, _RIGHT)
        return item

    def add_button(self, text: str, name: str, clicked: Callable[[], None]) -> QPushButton:
        """Add a button under the note."""
        button = named(QPushButton(text), name)
        button.clicked.connect(clicked)
        self._buttons.addWidget(button)
        return button
