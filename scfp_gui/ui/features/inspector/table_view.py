"""A table with a spreadsheet's keys."""

from collections.abc import Callable, Collection
from itertools import groupby
from typing import cast

from PySide6.QtCore import QEvent, QItemSelection, QItemSelectionModel, QRectF, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence, QPainter
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem, QTableView
from typing_extensions import override

from scfp_gui.model.fields import Field
from scfp_gui.ui.features.inspector.table_model import Index, ItemModel
from scfp_gui.ui.widgets.cell_editing import PromptEditing
from scfp_gui.ui.widgets.theme import LIGHT, Theme

_Key = Qt.Key
_MOVES = (_Key.Key_Left, _Key.Key_Right, _Key.Key_Up, _Key.Key_Down, _Key.Key_Home, _Key.Key_End)
_FIGURE_WIDTHS = (84, 84, 64)
_Command = QItemSelectionModel.SelectionFlag


def claims(event: QEvent, typing: bool = False) -> bool:
    """Accept the ShortcutOverride of a key that moves or types, which the window has actions on too."""
    if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.ShortcutOverride:
        return False
    plain = not event.modifiers() & (Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier)
    types = plain and (event.key() == _Key.Key_F2 or _Key.Key_Space < event.key() < _Key.Key_Escape)
    event.setAccepted(event.key() in _MOVES or (typing and types))
    return event.isAccepted()


def _width_of(field: Field) -> int:
    if field.name in ("id", "cost"):
        return 64
    if field.numeric:
        return 84
    return 150 if field.lists_names or field.kind in ("amounts", "upgrade") else 98


class _Meters(QStyledItemDelegate):
    """Underlines a utilisation with a bar in its colour."""

    theme = LIGHT

    @override
    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        share = cast(ItemModel, index.model()).share(index)
        box = QRectF(option.rect).adjusted(3, option.rect.height() - 4, -3, -1)
        box.setWidth(box.width() * min(share, 1))
        painter.fillRect(box, self.theme.load_colour(share))


class ItemView(QTableView):
    """The view of a table of nodes or links."""

    def __init__(self, model: ItemModel) -> None:
        super().__init__()
        self._model = model
        self.setModel(model)
        self.setItemDelegate(PromptEditing(self))
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        header = self.horizontalHeader()
        for column, field in enumerate(model.fields):
            header.resizeSection(column, _width_of(field))
        self._meters = _Meters(self)
        # Advanced fields and the figures go before the coordinates, which are seldom wanted.
        usual = sum(field.kind != "coordinate" and not field.is_advanced for field in model.fields)
        advanced = [column for column, field in enumerate(model.fields) if field.is_advanced]
        for rank, column in enumerate(advanced):
            header.moveSection(column, usual + rank)
        place = usual + len(advanced)
        for rank, width in enumerate(_FIGURE_WIDTHS):
            column = len(model.fields) + rank
            header.resizeSection(column, width)
            header.moveSection(column, place + rank)
            self.setItemDelegateForColumn(column, self._meters)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorClearable(True)
        # Or each repaint of the header would ask about every selected row.
        header.setSelectionModel(QItemSelectionModel(model, self))
        self.setSortingEnabled(True)

    def set_theme(self, theme: Theme) -> None:
        """Take the theme's colours."""
        self._meters.theme = theme
        self.viewport().update()

    def show_advanced(self, shown: bool) -> None:
        """Show or hide the columns of the advanced fields."""
        for column, field in enumerate(self._model.fields):
            self.setColumnHidden(column, field.is_advanced and not shown)

    def add_command(self, label: str, perform: Callable[[], None], *keys: str) -> None:
        """Add an entry to the context menu. Its keys beat the window's while the table has the focus."""
        action = QAction(label, self)
        action.setShortcuts([QKeySequence(key) for key in keys])
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.triggered.connect(perform)
        self.addAction(action)

    def blocks(self) -> list[tuple[range, range]]:
        """Return the rows and columns of each selected rectangle."""
        selection = self.selectionModel().selection()
        spans = (selection.at(place) for place in range(selection.count()))
        return [(range(s.top(), s.bottom() + 1), range(s.left(), s.right() + 1)) for s in spans]

    def selected_ids(self) -> set[str]:
        """Return the ids of the rows that have a selected cell."""
        return {self._model.ids[row] for rows, _ in self.blocks() for row in rows}

    def select_ids(self, ids: Collection[str]) -> None:
        """Select the rows with these ids."""
        model = self._model
        selection = QItemSelection()
        rows = [row for row, item in enumerate(model.ids) if item in ids]
        for _, pairs in groupby(enumerate(rows), lambda pair: pair[1] - pair[0]):
            run = [row for _, row in pairs]
            selection.select(model.index(run[0], 0), model.index(run[-1], model.columnCount() - 1))
        if rows:
            self.selectionModel().setCurrentIndex(model.index(rows[0], 0), _Command.NoUpdate)
        self.selectionModel().select(selection, _Command.ClearAndSelect)

    def select_column(self) -> None:
        """Select the whole of the current column."""
        self.selectColumn(max(self.currentIndex().column(), 0))

    @override
    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            editing = self.state() == QTableView.State.EditingState
            if (
                claims(event, typing=True)
                or self._command(event)
                or (editing and event.key() == _Key.Key_Escape)
            ):
                event.accept()
                return True
        return super().event(event)

    @override
    def keyPressEvent(self, event: QKeyEvent) -> None:
        if action := self._command(event):
            action.trigger()
        else:
            super().keyPressEvent(event)

    def _command(self, event: QKeyEvent) -> QAction | None:
        keys = QKeySequence(event.keyCombination())
        return next((action for action in self.actions() if keys in action.shortcuts()), None)
