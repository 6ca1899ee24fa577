"""The table of nodes or of links: editing, the clipboard, and the shared selection."""

import sys
from collections.abc import Callable, Iterable
from functools import partial
from itertools import product

from PySide6.QtCore import Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QLineEdit, QVBoxLayout, QWidget

from scfp_gui.editing.cells import format_block, parse_block, paste, set_cells
from scfp_gui.editing.values import FIELDS, Part, uses_advanced_fields
from scfp_gui.model import InputError, Scenario
from scfp_gui.model.fields import Field
from scfp_gui.model.wording import counted
from scfp_gui.ui.features.inspector.figures import FIGURES, Figures
from scfp_gui.ui.features.inspector.steps import commit
from scfp_gui.ui.features.inspector.table_model import ItemModel
from scfp_gui.ui.features.inspector.table_view import ItemView
from scfp_gui.ui.state.document import Document
from scfp_gui.ui.state.moment import Moment
from scfp_gui.ui.state.selection import Selection
from scfp_gui.ui.widgets.labels import error_label, hint_label, named
from scfp_gui.ui.widgets.theme import Theme


def _column_key() -> str:
    """Return the key that selects a column."""
    # On macOS, Qt's Ctrl is Command. With Space, that opens Spotlight, and Control changes the input source.
    return "Alt+Space" if sys.platform == "darwin" else "Ctrl+Space"


def _without_figures(block: list[list[str]], width: int) -> list[list[str]]:
    """Drop a run's figures from copied cells: by title, or as rows of the full `width`."""
    figures = {column for column, title in enumerate(block[0]) if title.strip() in FIGURES}
    if not figures and all(len(row) == width for row in block):
        figures = set(range(width - len(FIGURES), width))
    return [[cell for column, cell in enumerate(row) if column not in figures] for row in block]


class ItemTable(QWidget):
    """The table of nodes or of links.

    It follows the document only while its tab is in front, so that it costs the canvas nothing.
    """

    announced = Signal(str)

    def __init__(
        self, part: Part, document: Document, selection: Selection, moment: Moment | None = None
    ) -> None:
        super().__init__()
        self._moment = moment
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
        column.setSpacing(2)
        self._filter = named(QLineEdit(placeholderText=f"Filter {part} by name"), f"{part[:-1]}_filter")
        self._filter.setClearButtonEnabled(True)
        self._filter.textChanged.connect(self._model.set_filter)
        for widget in (self._error, self._empty, self._filter, self.view):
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
        self._wants_all = False
        if any(field.is_advanced for field in FIELDS[part]):
            self.view.add_command("Show all columns", self._show_all_columns)
        self._model.typed.connect(self._take_typed)
        self._model.modelReset.connect(self._follow_selection)
        self.view.selectionModel().selectionChanged.connect(self._share_selection)
        document.changed.connect(self._refresh)
        document.opened.connect(self._filter.clear)
        selection.changed.connect(self._follow_selection)
        if moment:
            moment.moved.connect(self._show_figures)

    def set_theme(self, theme: Theme) -> None:
        """Take the theme's colours."""
        self.view.set_theme(theme)

    def set_active(self, active: bool) -> None:
        """Set whether the table is in sight, and so has to follow the scenario."""
        self._active = active
        self._refresh()

    def _refresh(self) -> None:
        self._error.hide()
        if self._active:
            scenario = self._document.scenario
            items = getattr(scenario.network, self._part)
            is_empty = not items
            self.view.show_advanced(self._wants_all or uses_advanced_fields(items, self._model.fields))
            self._model.set_network(scenario.network, scenario.units)
            self._empty.setVisible(is_empty)
            self._filter.setVisible(not is_empty)
            self._show_figures()
            self._follow_selection()

    def _show_all_columns(self) -> None:
        self._wants_all = True
        self._refresh()

    def _shown_columns(self, columns: Iterable[int]) -> list[int]:
        return [column for column in columns if not self.view.isColumnHidden(column)]

    def _show_figures(self) -> None:
        moment = self._moment
        if self._active and moment:
            timeline = moment.timeline
            figures = None
            if timeline is not None and timeline.ready:
                figures = Figures(self._part, timeline, moment.cursor, moment.scenario.units)
            self._following = True
            self._model.set_figures(figures)
            self._following = False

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
        columns = self._shown_columns(sorted({column for _, columns in blocks for column in columns}))
        if model.figures is None:
            columns = [column for column in columns if column < len(model.fields)]
        if rows and columns:
            titles = [[model.titles[column] for column in columns]] if header else []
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
        if left >= len(self._model.fields):
            raise InputError(f"{self._model.titles[left]} comes from the run")
        block = _without_figures(block, len(self._shown_columns(range(left, len(self._model.titles)))))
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
        places = (place for rows, columns in self.view.blocks() for place in product(rows, columns))
        return [(ids[row], fields[column]) for row, column in places if column < len(fields)]

    def _try(self, name: str, change: Callable[[Scenario], Scenario]) -> None:
        before = len(getattr(self._document.scenario.network, self._part))
        try:
            scenario = change(self._document.scenario)
        except InputError as error:
            self._error.setText(f"Nothing was changed: {error}")
            self._error.show()
            return
        self._error.hide()
        commit(self._document, name, scenario)
        if added := len(getattr(scenario.network, self._part)) - before:
            self.announced.emit(f"Added {counted(added, self._part[:-1])}")
