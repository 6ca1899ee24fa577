"""The table of requests, with its filters. Its selected row follows the cursor."""

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QLineEdit, QTableView, QVBoxLayout, QWidget

from scfp_gui.model import Scenario
from scfp_gui.ui.labels import counted, hint_label, named
from scfp_gui.ui.moment import Moment, State
from scfp_gui.ui.panels.request_columns import ARRIVAL, RequestColumns
from scfp_gui.ui.panels.request_model import RequestModel
from scfp_gui.ui.playback import Playback
from scfp_gui.ui.theme import Theme
from scfp_gui.ui.workers import Workers

_FILTERS = {
    "All": (),
    "Waiting": (State.WAITING,),
    "Accepted": (State.ACTIVE, State.LEFT),
    "Active": (State.ACTIVE,),
    "Rejected": (State.REJECTED,),
}
_COLUMN_LETTERS = (9, 16, 16, 22, 10, 11, 9)


class RequestQueue(QWidget):
    def __init__(self, moment: Moment, playback: Playback, workers: Workers) -> None:
        super().__init__()
        self._moment, self._playback, self._workers = moment, playback, workers
        self._scenario: Scenario | None = None
        self._following = False
        self._model = RequestModel(moment, self)
        self.search = named(QLineEdit(placeholderText="Name, node or function"), "request_filter")
        self.search.setClearButtonEnabled(True)
        self._state = named(QComboBox(), "state_filter", "Show the requests in this state")
        self._state.addItems(list(_FILTERS))
        self._table = self._make_table()
        self._hint = named(hint_label(), "queue_hint")
        filters = QHBoxLayout()
        filters.addWidget(self.search)
        filters.addWidget(self._state)
        column = QVBoxLayout(self)
        column.setContentsMargins(8, 0, 2, 6)
        column.addLayout(filters)
        column.addWidget(self._table)
        column.addWidget(self._hint)
        self.search.textChanged.connect(self._filter)
        self._state.currentIndexChanged.connect(self._filter)
        self._model.modelReset.connect(self._follow)
        self._table.selectionModel().selectionChanged.connect(self._pick)
        self._table.activated.connect(self._go_to_arrival)
        moment.moved.connect(self._refresh)
        moment.selected.connect(self._follow)

    def set_theme(self, theme: Theme) -> None:
        self._model.set_theme(theme)

    def _make_table(self) -> QTableView:
        table = named(QTableView(showGrid=False, wordWrap=False), "request_table")
        table.setTabKeyNavigation(False)
        table.setModel(self._model)
        table.setAlternatingRowColors(True)
        table.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        table.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        table.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        table.verticalHeader().hide()
        table.verticalHeader().setDefaultSectionSize(table.fontMetrics().height() + 8)
        header = table.horizontalHeader()
        # Highlighting makes Qt ask every row whether it is selected.
        header.setHighlightSections(False)
        header.setSortIndicator(ARRIVAL, Qt.SortOrder.AscendingOrder)
        table.setSortingEnabled(True)
        for column, letters in enumerate(_COLUMN_LETTERS):
            table.setColumnWidth(column, letters * table.fontMetrics().horizontalAdvance("x"))
        return table

    def _refresh(self) -> None:
        scenario = self._moment.scenario
        if scenario is self._scenario:
            self._model.refresh_states()
            return
        self._scenario = scenario
        self._model.set_columns(RequestColumns(Scenario()))
        self._workers.start("queue", "Listing requests", lambda _: RequestColumns(scenario), self._fill)
        self._follow()

    def _fill(self, columns: RequestColumns) -> None:
        self._model.set_columns(columns)
        self._follow()

    def _filter(self) -> None:
        self._model.set_filter(self.search.text(), _FILTERS[self._state.currentText()])

    def _follow(self) -> None:
        request = self._moment.selection
        row = None if request is None else self._model.row_of(request)
        self._following = True
        if row is None:
            self._table.selectionModel().clear()
        else:
            if not 0 <= self._table.rowViewportPosition(row) < self._table.viewport().height():
                column = max(0, self._table.columnAt(0))
                self._table.scrollTo(self._model.index(row, column), QTableView.ScrollHint.PositionAtCenter)
            self._table.selectRow(row)
        self._following = False
        self._hint.setText(self._describe())

    def _describe(self) -> str:
        shown, total = self._model.rowCount(), len(self._moment.scenario.requests)
        if not total:
            return "No requests yet. Choose Requests ▸ Generate requests."
        if shown == total or self._workers.is_busy("queue"):
            return counted(total, "request")
        return f"{shown:,} of {counted(total, 'request')}" if shown else "None matches. Try another filter."

    def _pick(self) -> None:
        if not self._following and (chosen := self._table.selectionModel().selectedIndexes()):
            self._playback.pause()
            self._moment.select(self._model.request_at(chosen[0].row()))

    def _go_to_arrival(self, index: QModelIndex) -> None:
        if (cursor := self._moment.arrival_cursor(self._model.request_at(index.row()))) is not None:
            self._playback.seek(cursor)
