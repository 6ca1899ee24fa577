"""The table of nodes or of links: editing, the clipboard, and the shared selection."""

import sys
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QVBoxLayout, QWidget

from scfp_gui.editing.cells import format_block, parse_block, paste, set_cells
from scfp_gui.editing.values import Part
from scfp_gui.model import InputError, Scenario
from scfp_gui.model.fields import Field
from scfp_gui.model.wording import counted
from scfp_gui.ui.features.inspector.steps import commit
from scfp_gui.ui.features.inspector.table_model import ItemModel
from scfp_gui.ui.features.inspector.table_view import ItemView
from scfp_gui.ui.state.document import Document
from scfp_gui.ui.state.selection import Selection
from scfp_gui.ui.widgets.labels import error_label, hint_label, named


def _column_key() -> str:
    """Return the key that selects a column."""
    # On macOS, Qt's Ctrl is Command. With Space, that opens Spotlight, and Control changes the input source.
    return "Alt+Space" if sys.platform == "darwin" else "Ctrl+Space"


class ItemTable(QWidget):
    """The table of nodes or of links.

    It follows the document only while its tab is in front, so that it costs the canvas nothing.
    """

    announced = Signal(str)

    def __init__(self, part: Part, document: Document, selection: Selection) -> None:
        super().__init__()
        self._part = part
        self._document = document
        self._selection = selection
        self._active = False
        self._following = False
        self._model = ItemModel(part)
        self.view = named(ItemView(self._model), f"{part[:-1]}_table")
        self._error = named(error_label(), f"{part[:-1]}_table_error")
        self._empty = hint_label(f"No {part} yet. Draw some, or paste rows from a spreadsheet here.")
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        for widget in (self._error, self._empty, self.view):
            column.addWidget(widget)
        self.setFocusProxy(self.view)
        self.view.add_command("Cut", self._cut, "Ctrl+X")
        self.view.add_command("Copy", self._copy, "Ctrl+C")
        self.view.add_command("Copy with header", self._copy_with_header, "Ctrl+Shift+C")
        self.view.add_command("Paste", self._paste, "Ctrl+V")
        self.view.add_command("Paste as new rows", self._append, "Ctrl+Shift+V")
        self.view.add_command("Clear", self._clear, "Del", "Backspace")
        self.view.add_command("Select column", self.view.select_column, _column_key())
        self.view.add_command("Select all", self.view.selectAll, "Ctrl+A")
        self._model.typed.connect(self._take_typed)
        self._model.modelReset.connect(self._follow_selection)
        self.view.selectionModel().selectionChanged.connect(self._share_selection)
        document.changed.connect(self._refresh)
        selection.changed.connect(self._follow_selection)

    def set_active(self, active: bool) -> None:
        """Set whether the table is in sight, and so has to follow the scenario."""
        self._active = active
        self._refresh()

    def _refresh(self) -> None:
        self._error.hide()
        if self._active:
            self._model.set_network(self._document.scenario.network)
            self._empty.setVisible(not self._model.ids)
            self._follow_selection()

    def _follow_selection(self) -> None:
        ids = getattr(self._selection, self._part)
        if self._active and ids != self.view.selected_ids():
            self._following = True
            self.view.select_ids(ids)
            self._following = False

    def _share_selection(self) -> None:
        if not self._following:
            ids = self.view.selected_ids()
            self._selection.select(*((ids, ()) if self._part == "nodes" else ((), ids)))

    def _cut(self) -> None:
        self._copy()
        self._clear()

    def _copy(self) -> None:
        self._put_on_clipboard(header=False)

    def _copy_with_header(self) -> None:
        self._put_on_clipboard(header=True)

    def _put_on_clipboard(self, header: bool) -> None:
        blocks = self.view.blocks()
        model = self._model
        rows = sorted({row for rows, _ in blocks for row in rows})
        columns = sorted({column for _, columns in blocks for column in columns})
        if rows:
            titles = [[model.fields[column].title for column in columns]] if header else []
            cells = [[model.text(row, column) for column in columns] for row in rows]
            QGuiApplication.clipboard().setText(format_block(titles + cells))
            self.announced.emit(f"Copied {counted(len(rows), 'row')}")

    def _paste(self) -> None:
        self._try("paste", partial(self._pasted, appending=False))

    def _append(self) -> None:
        self._try("paste", partial(self._pasted, appending=True))

    def _pasted(self, scenario: Scenario, appending: bool) -> Scenario:
        block = parse_block(QGuiApplication.clipboard().text())
        if not block:
            raise InputError("the clipboard holds no text")
        blocks = self.view.blocks()
        left = min((columns[0] for _, columns in blocks), default=0)
        if appending:
            return paste(scenario, self._part, block, (), left)
        if left and len(block) == len(block[0]) == 1:
            return set_cells(scenario, self._part, self._cells(), block[0][0])
        top = min((rows[0] for rows, _ in blocks), default=0)
        return paste(scenario, self._part, block, self._model.ids[top:], left)

    def _clear(self) -> None:
        cells = [(item, field) for item, field in self._cells() if field.kind != "id"]
        self._try("clear cells", lambda scenario: set_cells(scenario, self._part, cells, ""))

    def _take_typed(self, row: int, column: int, text: str) -> None:
        cell = self._model.ids[row], self._model.fields[column]
        self._try(f"set {cell[1].name}", lambda scenario: set_cells(scenario, self._part, [cell], text))

    def _cells(self) -> list[tuple[str, Field]]:
        ids = self._model.ids
        fields = self._model.fields
        return [(ids[r], fields[c]) for rows, columns in self.view.blocks() for r in rows for c in columns]

    def _try(self, name: str, change: Callable[[Scenario], Scenario]) -> None:
        before = len(self._model.ids)
        try:
            scenario = change(self._document.scenario)
        except InputError as error:
            self._error.setText(f"Nothing was changed: {error}")
            self._error.show()
            return
        self._error.hide()
        commit(self._document, name, scenario)
        if added := len(self._model.ids) - before:
            self.announced.emit(f"Added {counted(added, self._part[:-1])}")
