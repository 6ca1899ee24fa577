"""Nodes or links as rows."""

import re
from functools import cache
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QGuiApplication
from typing_extensions import override

from scfp_gui.editing.values import FIELDS, Part
from scfp_gui.model import Network
from scfp_gui.model.units import PLAIN, Units
from scfp_gui.ui.features.inspector.figures import FIGURES, Figures

Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_Role = Qt.ItemDataRole
_DIGITS = re.compile(r"\d+")
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_FIXED = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _FIXED | Qt.ItemFlag.ItemIsEditable


class ItemModel(QAbstractTableModel):
    """The nodes or the links as rows: a column for each of `fields`, and then the run's FIGURES.

    `ids` are the rows that pass the filter, in their order. Changing a value does not sort or filter them
    again under the user's hands, but a figure that they are sorted by does.
    """

    typed = Signal(int, int, str)

    def __init__(self, part: Part) -> None:
        super().__init__()
        self.fields = FIELDS[part]
        self.titles = [*(field.title for field in self.fields), *FIGURES]
        self.ids: list[str] = []
        self.figures: Figures | None = None
        self._part = part
        self._network = Network()
        self._units = PLAIN
        self._items: dict[str, Any] = {}
        self._passing: list[str] = []  # in the network's order
        self._query = ""
        self._order = -1, Qt.SortOrder.AscendingOrder

    def set_network(self, network: Network, units: Units = PLAIN) -> None:
        """Show a network's nodes or links, in the present order."""
        before = self._items
        self._network = network
        self._units = units
        self._items = {item.id: item for item in getattr(network, self._part)}
        if list(before) != list(self._items):
            self.figures = None
            self.set_filter(self._query)
        else:
            self._announce_values(0)

    def set_figures(self, figures: Figures | None) -> None:
        """Show a run's figures, or none."""
        self.figures = figures if figures and figures.index.keys() == self._items.keys() else None
        if self._order[0] >= len(self.fields):
            self._reorder()
        self._announce_values(len(self.fields))

    def set_filter(self, query: str) -> None:
        """Keep the rows that have each word of a query in their id, names or functions."""
        self._query = query
        words = query.casefold().split()
        self._passing = [item for item in self._items if not words or self._matches(item, words)]
        self.sort(*self._order)

    def text(self, row: int, column: int) -> str:
        """Return a cell's exact text."""
        if column >= len(self.fields):
            return self.figures.exact_text(self.ids[row], column - len(self.fields)) if self.figures else ""
        field = self.fields[column]
        return field.show(getattr(self._items[self.ids[row]], field.name))

    def share(self, index: Index) -> float:
        """Return the utilisation that a cell gives, or 0."""
        figure = index.column() - len(self.fields)
        return self.figures.share(self.ids[index.row()], figure) if self.figures and figure >= 0 else 0.0

    @override
    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._order = column, order
        self.beginResetModel()
        self.ids = self._sorted()
        self.endResetModel()

    @override
    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.ids)

    @override
    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.titles)

    @override
    def flags(self, index: Index) -> Qt.ItemFlag:
        return _EDITABLE if 0 < index.column() < len(self.fields) else _FIXED

    @override
    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return None
        tips = [*(field.tip for field in self.fields), *FIGURES.values()]
        answers: dict[int, Any] = {
            _Role.DisplayRole: self.titles[section],
            _Role.ToolTipRole: tips[section],
            _Role.TextAlignmentRole: self._alignment(section),
        }
        return answers.get(role)

    @override
    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        row = index.row()
        column = index.column()
        if role == _Role.DisplayRole:
            return self._shown(self.ids[row], column)
        if role == _Role.EditRole:
            return self._editable(row, column)
        if role == _Role.TextAlignmentRole:
            return self._alignment(column)
        if role == _Role.ForegroundRole and not (column and self.text(row, column)):
            return QGuiApplication.palette().placeholderText()
        return None

    @override
    def setData(self, index: Index, value: Any, role: int = _Role.EditRole) -> bool:
        self.typed.emit(index.row(), index.column(), str(value))
        return True

    def _alignment(self, column: int) -> Qt.AlignmentFlag:
        return _RIGHT if column >= len(self.fields) or self.fields[column].numeric else _LEFT

    def _shown(self, item: str, column: int) -> str:
        if column >= len(self.fields):
            return self.figures.text(item, column - len(self.fields)) if self.figures else ""
        field = self.fields[column]
        value = getattr(self._items[item], field.name)
        if column and field.kind == "id":
            return self._network.node(str(value)).name
        if field.kind != "amount" or value is None:
            return (
                field.show(value, self._units if field.kind in ("amounts", "upgrade") else None)
                or field.blank
            )
        return self._units.text(None if field.dimension == "delay" else field.dimension, value, 6)

    def _editable(self, row: int, column: int) -> str:
        if column >= len(self.fields):
            return self.text(row, column)
        field = self.fields[column]
        return field.show(getattr(self._items[self.ids[row]], field.name), self._units)

    def _matches(self, item: str, words: list[str]) -> bool:
        columns = (column for column, field in enumerate(self.fields) if not field.numeric)
        text = " ".join(self._shown(item, column) for column in columns).casefold()
        return all(word in text for word in words)

    def _sorted(self) -> list[str]:
        column, order = self._order
        descending = order == Qt.SortOrder.DescendingOrder
        if 0 <= column < len(self.fields):
            keys = self._keys(column)
            return sorted(self._passing, key=keys.__getitem__, reverse=descending)
        if column < 0 or self.figures is None:
            return list(self._passing)
        values = self.figures.values[:, column - len(self.fields)].tolist()
        index = self.figures.index
        return sorted(self._passing, key=lambda item: values[index[item]], reverse=descending)

    def _keys(self, column: int) -> dict[str, tuple[bool, Any]]:
        """Return what each row sorts by. Blanks go last."""
        field = self.fields[column]
        values = {item: getattr(self._items[item], field.name) for item in self._passing}
        if field.numeric:
            return {item: (value is None, value or 0) for item, value in values.items()}
        natural = cache(_natural)  # Many links share an end.
        return {item: (value is None, natural(self._shown(item, column))) for item, value in values.items()}

    def _reorder(self) -> None:
        """Sort again without a reset, so that the selection, the scrolling and any editor stay."""
        ids = self._sorted()
        if ids == self.ids:
            return
        self.layoutAboutToBeChanged.emit()
        rows = {item: row for row, item in enumerate(ids)}
        before = self.persistentIndexList()
        after = [self.index(rows[self.ids[index.row()]], index.column()) for index in before]
        self.ids = ids
        self.changePersistentIndexList(before, after)
        self.layoutChanged.emit()

    def _announce_values(self, first_column: int) -> None:
        if self.ids:
            self.dataChanged.emit(
                self.index(0, first_column), self.index(len(self.ids) - 1, len(self.titles) - 1)
            )


def _natural(text: str) -> str:
    """Return a key by which n2 comes before n10."""
    return _DIGITS.sub(lambda digits: digits[0].zfill(12), text.casefold())
