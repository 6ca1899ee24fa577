"""A dialog that edits named definitions as a table of text."""

from collections.abc import Mapping, Sequence
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import (
    QDialog,
    QHBoxLayout,
    QHeaderView,
    QMenu,
    QPushButton,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)
from typing_extensions import override

from scfp_gui.editing.definitions import Row
from scfp_gui.model import InputError, Scenario
from scfp_gui.model.fields import Field
from scfp_gui.ui.state.large_edits import work_out
from scfp_gui.ui.state.workbench import WorkbenchState
from scfp_gui.ui.widgets.buttons import Button, dialog_buttons
from scfp_gui.ui.widgets.cell_editing import PromptEditing
from scfp_gui.ui.widgets.labels import error_label, hint_label, named, plain_tip

_WAS = Qt.ItemDataRole.UserRole
_SIZE = 620, 380


class TableDialog(QDialog):
    """A row for each definition. It is checked as it is typed, and OK makes one undo step of it all."""

    TITLE: str
    SUMMARY: str
    NOUN: str
    FIELDS: Sequence[Field]

    def __init__(self, state: WorkbenchState, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.TITLE)
        self.resize(*_SIZE)
        self._state = state
        self._table = named(QTableWidget(0, 1 + len(self.FIELDS)), f"{self.NOUN}_table")
        self._table.setAccessibleName(self.TITLE)
        self._table.setItemDelegate(PromptEditing(self._table))
        self._table.setWordWrap(False)
        self._table.verticalHeader().hide()
        self._label_columns()
        header = self._table.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setMinimumSectionSize(64)
        header.setMaximumSectionSize(280)
        header.setResizeContentsPrecision(30)
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setStretchLastSection(True)
        self._note = named(hint_label(), f"{self.NOUN}_note")
        self._error = named(error_label(), f"{self.NOUN}_error")
        self._presets = QMenu(self)
        buttons = dialog_buttons(self)
        self._ok = buttons.button(Button.Ok)
        column = QVBoxLayout(self)
        column.addWidget(hint_label(self.SUMMARY))
        column.addWidget(self._table, stretch=1)
        column.addLayout(self._row_buttons())
        for widget in (self._note, self._error, buttons):
            column.addWidget(widget)
        self._table.itemChanged.connect(self._check)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        state.document.opened.connect(self.reject)

    def rows_of(self, scenario: Scenario) -> list[Row]:
        """Return the rows to start from."""
        raise NotImplementedError

    def new_row(self, scenario: Scenario, rows: Sequence[Row]) -> Row:
        """Return the row that Add puts after these."""
        return Row("", [field.show(field.default) for field in self.FIELDS])

    def presets_for(self, scenario: Scenario) -> Mapping[str, Sequence[str]]:
        """Return each preset's cells."""
        return {}

    def remark_on(self, scenario: Scenario, rows: Sequence[Row]) -> str:
        """Say what the user should know of these rows. Raises InputError if they are not valid."""
        raise NotImplementedError

    def edited(self, scenario: Scenario, rows: Sequence[Row]) -> Scenario:
        """Return the scenario with these rows. It may be called in a worker."""
        raise NotImplementedError

    @override
    def open(self) -> None:
        scenario = self._state.document.scenario
        self._table.setRowCount(0)
        for row in self.rows_of(scenario):
            self._put(self._table.rowCount(), row)
        presets = self.presets_for(scenario)
        self._presets_button.setVisible(bool(presets))
        self._presets.clear()
        self._presets.addAction("All of them").triggered.connect(partial(self._use_presets, presets))
        self._presets.addSeparator()
        for name, cells in presets.items():
            self._presets.addAction(name).triggered.connect(partial(self._use_presets, {name: cells}))
        self._check()
        super().open()

    @override
    def accept(self) -> None:
        self._ok.setFocus()  # This ends the editing of a cell.
        if self._check():
            edit = partial(self.edited, rows=self._rows())
            work_out(self._state, f"change the {self.NOUN}s", edit, self._commit)
            super().accept()

    def _commit(self, scenario: Scenario) -> None:
        if scenario != self._state.document.scenario:
            self._state.document.edit(f"edit {self.NOUN}s", scenario)

    def _row_buttons(self) -> QHBoxLayout:
        add = named(QPushButton("&Add", autoDefault=False), f"add_{self.NOUN}")
        remove = named(QPushButton("&Remove", autoDefault=False), f"remove_{self.NOUN}")
        presets = named(QPushButton("&Presets", autoDefault=False), f"{self.NOUN}_presets")
        presets.setToolTip("Figures of a plausible order to start from. They replace a row of the same name.")
        presets.setMenu(self._presets)
        self._presets_button = presets
        add.clicked.connect(self._add)
        remove.clicked.connect(self._remove)
        row = QHBoxLayout()
        for button in (add, remove, presets):
            row.addWidget(button)
        row.addStretch()
        return row

    def _label_columns(self) -> None:
        self._table.setHorizontalHeaderItem(0, QTableWidgetItem(self.NOUN.capitalize()))
        for column, field in enumerate(self.FIELDS, 1):
            heading = QTableWidgetItem(field.title)
            blank = f". Blank: {field.blank}" if field.blank else ""
            heading.setToolTip(plain_tip(field.tip + blank))
            self._table.setHorizontalHeaderItem(column, heading)

    def _put(self, place: int, row: Row) -> None:
        table = self._table
        table.setRowCount(max(table.rowCount(), place + 1))
        with QSignalBlocker(table):
            for column, text in enumerate((row.name, *row.cells)):
                item = QTableWidgetItem(text)
                item.setData(_WAS, row.was)
                table.setItem(place, column, item)

    def _rows(self) -> list[Row]:
        rows = []
        for place in range(self._table.rowCount()):
            cells = (self._table.item(place, column) for column in range(self._table.columnCount()))
            name, *others = (cell for cell in cells if cell is not None)
            rows.append(Row(name.text(), [cell.text() for cell in others], name.data(_WAS)))
        return rows

    def _add(self) -> None:
        place = self._table.rowCount()
        self._put(place, self.new_row(self._state.document.scenario, self._rows()))
        self._table.setCurrentCell(place, 0)
        self._table.edit(self._table.currentIndex())

    def _remove(self) -> None:
        for place in sorted({index.row() for index in self._table.selectedIndexes()}, reverse=True):
            self._table.removeRow(place)
        self._check()

    def _use_presets(self, presets: Mapping[str, Sequence[str]], checked: bool = False) -> None:
        for name, cells in presets.items():
            rows = self._rows()
            place = next((place for place, row in enumerate(rows) if row.name.strip() == name), len(rows))
            self._put(place, Row(name, cells, rows[place].was if place < len(rows) else None))
        self._check()

    def _check(self) -> bool:
        note = fault = ""
        try:
            note = self.remark_on(self._state.document.scenario, self._rows())
        except InputError as error:
            fault = f"{error}."
        for label, text in ((self._note, note), (self._error, fault)):
            label.setText(text)
            label.setVisible(bool(text))
        return not fault
