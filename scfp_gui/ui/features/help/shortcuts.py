"""The searchable list of every action and its keys, read from the menus."""

from collections.abc import Iterable, Iterator

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QDialog,
    QHeaderView,
    QLineEdit,
    QMenu,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)
from typing_extensions import override

from scfp_gui.ui.widgets.labels import hint_label, named


def menu_entries(menus: Iterable[QMenu], above: str = "") -> Iterator[tuple[str, QAction]]:
    """Yield every named action or panel switch, with the way to it, such as "Network ▸ Align"."""
    for menu in menus:
        place = above + menu.menuAction().iconText()
        for action in menu.actions():
            if isinstance(submenu := action.menu(), QMenu):
                yield from menu_entries([submenu], f"{place} ▸ ")
            elif not action.isSeparator() and (action.objectName() or action.isCheckable()):
                yield place, action


class ShortcutList(QDialog):
    """Lists the menus' actions with their keys, and runs the one that the user picks."""

    def __init__(self, window: QWidget, menus: Iterable[QMenu]) -> None:
        super().__init__(window)
        named(self, "shortcut_list")
        self.setWindowTitle("Keyboard shortcuts")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._search = named(QLineEdit(placeholderText="Search by action, key or menu"), "shortcut_search")
        self._table = named(QTreeWidget(), "shortcut_table")
        self._table.setHeaderLabels(["Action", "Keys", "Menu"])
        self._table.setRootIsDecorated(False)
        self._table.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self._hint = hint_label()
        self._rows = [(self._add_row(place, action), action) for place, action in menu_entries(menus)]
        column = QVBoxLayout(self)
        for part in (self._search, self._table, self._hint):
            column.addWidget(part)
        self.resize(600, 540)
        self._search.textChanged.connect(self._filter)
        self._table.itemDoubleClicked.connect(self._perform)
        self._filter("")

    @override
    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._perform()
        elif event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down) and not self._table.hasFocus():
            self._table.keyPressEvent(event)
        else:
            super().keyPressEvent(event)

    def _add_row(self, place: str, action: QAction) -> QTreeWidgetItem:
        keys = ",  ".join(key.toString(QKeySequence.SequenceFormat.NativeText) for key in action.shortcuts())
        row = QTreeWidgetItem(self._table, [action.iconText().removesuffix("…"), keys, place])
        row.setDisabled(not action.isEnabled())
        return row

    def _filter(self, text: str) -> None:
        words = text.casefold().split()
        for row, _ in self._rows:
            content = " ".join(row.text(column) for column in range(row.columnCount())).casefold()
            row.setHidden(not all(word in content for word in words))
        shown = [row for row, _ in self._rows if not row.isHidden()]
        if first := next((row for row in shown if not row.isDisabled()), None):
            self._table.setCurrentItem(first)
        self._hint.setText(
            "Enter runs the marked action. Grey ones do not apply now." if shown else "No action matches."
        )

    def _perform(self) -> None:
        for row, action in self._rows:
            if row is self._table.currentItem() and not row.isHidden() and action.isEnabled():
                self.accept()
                action.trigger()
                return
