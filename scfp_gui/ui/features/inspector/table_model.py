"""Nodes or links as rows."""

import re
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QGuiApplication
from typing_extensions import override

from scfp_gui.editing.values import FIELDS, Part
from scfp_gui.model import Network

Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_Role = Qt.ItemDataRole
_DIGITS = re.compile(r"\d+")
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_FIXED = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _FIXED | Qt.ItemFlag.ItemIsEditable


class ItemModel(QAbstractTableModel):
    """The nodes or the links as rows.

    `ids` is the order of the rows. Changing a value does not re-sort them under the user's hands.
    """

    typed = Signal(int, int, str)

    def __init__(self, part: Part) -> None:
        super().__init__()
        self.fields = FIELDS[part]
        self.ids: list[str] = []
        self._part = part
        self._items: dict[str, Any] = {}
        self._order = -1, Qt.SortOrder.AscendingOrder

    def set_network(self, network: Network) -> None:
        """Show a network's nodes or links, in the present order."""
        before = self._items
        self._items = {item.id: item for item in getattr(network, self._part)}
        if list(before) != list(self._items):
            self.sort(*self._order)
        elif self.ids:
            self.dataChanged.emit(self.index(0, 0), self.index(len(self.ids) - 1, len(self.fields) - 1))

    def text(self, row: int, column: int) -> str:
        """Return a cell's exact text."""
        field = self.fields[column]
        return field.show(getattr(self._items[self.ids[row]], field.name))

    @override
    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._order = column, order
        ids = list(self._items)
        field = self.fields[column]

        def key(item: str) -> tuple[bool, Any]:
            value = getattr(self._items[item], field.name)
            return value is None, (value or 0) if field.numeric else _natural(field.show(value))

        if column >= 0:
            ids.sort(key=key, reverse=order == Qt.SortOrder.DescendingOrder)
        self.beginResetModel()
        self.ids = ids
        self.endResetModel()

    @override
    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.ids)

    @override
    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.fields)

    @override
    def flags(self, index: Index) -> Qt.ItemFlag:
        return _EDITABLE if index.column() else _FIXED

    @override
    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return None
        field = self.fields[section]
        answers: dict[int, Any] = {
            _Role.DisplayRole: field.title,
            _Role.ToolTipRole: field.tip,
            _Role.TextAlignmentRole: _RIGHT if field.numeric else _LEFT,
        }
        return answers.get(role)

    @override
    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        row = index.row()
        column = index.column()
        if role == _Role.DisplayRole:
            return self.text(row, column) or self.fields[column].blank
        if role == _Role.EditRole:
            return self.text(row, column)
        if role == _Role.TextAlignmentRole:
            return _RIGHT if self.fields[column].numeric else _LEFT
        if role == _Role.ForegroundRole and not (column and self.text(row, column)):
            return QGuiApplication.palette().placeholderText()
        return None

    @override
    def setData(self, index: Index, value: Any, role: int = _Role.EditRole) -> bool:
        self.typed.emit(index.row(), index.column(), str(value))
        return True


def _natural(text: str) -> str:
    """Return a key by which n2 comes before n10."""
    return _DIGITS.sub(lambda digits: digits[0].zfill(12), text.casefold())
