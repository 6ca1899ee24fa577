"""The rows of results.csv."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QPushButton, QTableView, QVBoxLayout, QWidget

from scfp_gui.experiments.results import Record, is_loose
from scfp_gui.experiments.spec import RELATIVE_METRICS
from scfp_gui.model.amounts import brief_text, metric_text
from scfp_gui.ui.widgets.labels import error_label, named, plain_tip
from scfp_gui.ui.widgets.theme import LIGHT, Theme

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_ROOT = QModelIndex()
_WIDEST_COLUMN = 320
_FROM_THE_REFERENCE = ("reference", *RELATIVE_METRICS)


def _cell_text(record: Record, column: str) -> str:
    value = record[column]
    if value is None:
        return ""
    if not isinstance(value, float):
        return str(value)
    text = brief_text(value)
    if text == "1":
        text = metric_text(value)
    # The column of the reference's status may be scrolled out of sight.
    if column in _FROM_THE_REFERENCE and is_loose(record):
        return f"{text} (loose)"
    return text


class _Model(QAbstractTableModel):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.records: list[Record] = []
        self.columns: list[str] = []
        self.theme = LIGHT

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.records)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        is_title = role == Role.DisplayRole and orientation == Qt.Orientation.Horizontal
        return self.columns[section] if is_title and section < len(self.columns) else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        record = self.records[index.row()]
        column = self.columns[index.column()]
        value = record[column]
        if role == Role.DisplayRole:
            return _cell_text(record, column)
        if role == Role.TextAlignmentRole and isinstance(value, int | float):
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == Role.ToolTipRole and record["error"]:
            return plain_tip(record["error"])
        return self.theme.rejected if role == Role.ForegroundRole and record["error"] else None


class RowTable(QWidget):
    """The selected row stays selected as others arrive."""

    replay_wanted = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self._records: list[Record] = []
        self._model = _Model(self)
        self._view = named(QTableView(wordWrap=False, showGrid=False), "experiment_rows")
        self._view.setModel(self._model)
        self._view.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self._view.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self._view.setAlternatingRowColors(True)
        self._view.setTabKeyNavigation(False)
        self._view.verticalHeader().hide()
        self._view.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        header = self._view.horizontalHeader()
        header.setMaximumSectionSize(_WIDEST_COLUMN)
        header.setResizeContentsPrecision(20)
        header.setSortIndicatorShown(True)
        header.setSortIndicator(0, Qt.SortOrder.AscendingOrder)
        self._only_errors = named(QCheckBox("Only rows with &errors"), "only_errors")
        self._error = named(error_label(), "row_error")
        self._replay = named(QPushButton("Rep&lay in the main window"), "replay_row", "Or double-click a row")
        under = QHBoxLayout()
        column = QVBoxLayout(self)
        under.addWidget(self._only_errors, stretch=1)
        under.addWidget(self._replay)
        column.addWidget(self._view, stretch=1)
        column.addWidget(self._error)
        column.addLayout(under)
        header.sortIndicatorChanged.connect(self._fill)
        self._only_errors.toggled.connect(self._fill)
        self._view.selectionModel().currentChanged.connect(self._show_current)
        self._view.doubleClicked.connect(self._ask_for_replay)
        self._replay.clicked.connect(self._ask_for_replay)

    def show_records(self, records: list[Record]) -> None:
        """Show these rows."""
        self._records = records
        self._fill()

    def set_theme(self, theme: Theme) -> None:
        """Take the theme's colours."""
        self._model.theme = theme
        self._view.viewport().update()

    def _current(self) -> Record | None:
        index = self._view.currentIndex()
        return self._model.records[index.row()] if index.isValid() else None

    def _fill(self) -> None:
        model = self._model
        header = self._view.horizontalHeader()
        current = self._current()
        records = [r for r in self._records if r["error"] or not self._only_errors.isChecked()]
        columns = [name for name in (self._records[0] if self._records else ()) if name != "error"]
        if any(record["error"] for record in records):
            columns.insert(columns.index("status") + 1, "error")
        if 0 <= header.sortIndicatorSection() < len(columns):
            by = columns[header.sortIndicatorSection()]
            is_falling = header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
            records.sort(key=lambda r: (r[by] is None, isinstance(r[by], str), r[by]), reverse=is_falling)
        bars = self._view.horizontalScrollBar(), self._view.verticalScrollBar()
        places = [bar.value() for bar in bars]
        are_new = columns != model.columns
        model.beginResetModel()
        model.records = records
        model.columns = columns
        model.endResetModel()
        if are_new:
            self._view.resizeColumnsToContents()
        if current:
            self._view.selectRow(next((n for n, r in enumerate(records) if r["row"] == current["row"]), -1))
        for bar, place in zip(bars, places, strict=True):
            bar.setValue(place)
        self._show_current()

    def _show_current(self) -> None:
        record = self._current()
        error = record["error"] if record else None
        self._error.setText(error or "")
        self._error.setVisible(bool(self._error.text()))
        self._replay.setEnabled(record is not None)

    def _ask_for_replay(self) -> None:
        if record := self._current():
            self.replay_wanted.emit(record["row"])
