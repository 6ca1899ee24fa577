"""The table of requests, with its filters. Its selected row follows the cursor."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import QItemSelectionModel, QModelIndex, Qt, Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QLineEdit, QTableView, QVBoxLayout, QWidget

from scfp_gui.model import Scenario
from scfp_gui.model.wording import counted
from scfp_gui.ui.jobs.workers import Workers
from scfp_gui.ui.state.moment import Moment, State
from scfp_gui.ui.state.playback import Playback
from scfp_gui.ui.views.queue.columns import ARRIVAL, ENDS, SERVICE, STATE, TITLES, RequestColumns, lists_alike
from scfp_gui.ui.views.queue.model import RequestModel
from scfp_gui.ui.views.queue.whole_columns import WholeColumns
from scfp_gui.ui.views.reasons import REASON_WORDS
from scfp_gui.ui.widgets.labels import hint_label, named
from scfp_gui.ui.widgets.theme import Theme

_FILTERS = {
    "All": (),
    "Waiting": (State.WAITING,),
    "Accepted": (State.ACTIVE, State.LEFT, State.DROPPED),
    "Active": (State.ACTIVE,),
    "Rejected": (State.REJECTED,),
    "Dropped": (State.DROPPED,),
}
_CELL_PADDING = 8
_HEADING_PADDING = 13
_ICON_ROOM = 22
_MOST_LETTERS = 26
_MOST_LISTED_AT_ONCE = 1000


class RequestQueue(QWidget):
    """The panel that lists the requests."""

    chosen_changed = Signal()

    def __init__(self, moment: Moment, playback: Playback, workers: Workers) -> None:
        super().__init__()
        self._moment = moment
        self._playback = playback
        self._workers = workers
        self._scenario = moment.scenario
        self._cursor = 0
        self._wanted: list[int] = []  # The requests to select, though a filter may hide some.
        self._following = False
        self._model = RequestModel(moment, self)
        self.search = named(
            QLineEdit(placeholderText="Filter"), "request_filter", "By name, node or function"
        )
        self.search.setClearButtonEnabled(True)
        self._state = named(QComboBox(), "state_filter", "Show the requests in this state")
        self._state.addItems(list(_FILTERS))
        self._service = named(QComboBox(), "service_filter", "Show the requests of this service")
        self._service.hide()
        self.table = self._make_table()
        self._hint = named(hint_label(), "queue_hint")
        filters = QHBoxLayout()
        filters.addWidget(self.search)
        filters.addWidget(self._state)
        column = QVBoxLayout(self)
        self._column = column
        column.setContentsMargins(8, 0, 2, 6)
        column.addLayout(filters)
        column.addWidget(self._service)
        column.addWidget(self.table)
        column.addWidget(self._hint)
        self.search.textChanged.connect(self._filter)
        self._state.currentIndexChanged.connect(self._filter)
        self._service.activated.connect(self._filter)
        self._model.modelReset.connect(self._follow)
        self.table.selectionModel().selectionChanged.connect(self._pick)
        self.table.clicked.connect(self._pick_again)
        self.table.activated.connect(self._go_to_arrival)
        moment.moved.connect(self._refresh)
        moment.selected.connect(self._follow)

    def set_theme(self, theme: Theme) -> None:
        """Take the theme's colours."""
        self._model.set_theme(theme)

    def add_tools(self, tools: QWidget) -> None:
        """Put a feature's buttons above the table."""
        self._column.insertWidget(0, tools)

    def chosen(self) -> list[int]:
        """Return the indices of the requests whose rows are selected, or will be once they are listed."""
        is_filtered = self.search.text() or self._state.currentIndex() or self._service.currentData()
        if self._workers.is_busy("queue") and not is_filtered:
            return self._wanted
        return [self._model.request_at(row) for row in self._chosen_rows()]

    def has_chosen(self) -> bool:
        """Return whether any row is selected, or will be."""
        return self.table.selectionModel().hasSelection() or bool(self.chosen())

    def beside_chosen(self) -> int | None:
        """Return the request in the first unchosen row after a chosen one, or else before them."""
        rows = self._chosen_rows()
        free = {row + 1 for row in rows} - {*rows, self._model.rowCount()}
        row = min(free, default=min(rows, default=0) - 1)
        return self._model.request_at(row) if row >= 0 else None

    def choose(self, ids: Iterable[str]) -> None:
        """Select the rows of the requests with these ids."""
        wanted = set(ids)
        self._wanted = [
            index for index, request in enumerate(self._scenario.requests) if request.id in wanted
        ]
        self._moment.select(next(iter(self._wanted), None))

    def sort_by_arrival(self) -> None:
        """Put the rows in order of arrival."""
        self.table.sortByColumn(ARRIVAL, Qt.SortOrder.AscendingOrder)

    def _make_table(self) -> WholeColumns:
        table = named(WholeColumns(), "request_table")
        table.setTabKeyNavigation(False)
        table.setModel(self._model)
        table.setAlternatingRowColors(True)
        table.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        table.setSelectionMode(QTableView.SelectionMode.ExtendedSelection)
        table.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        table.verticalHeader().hide()
        table.verticalHeader().setDefaultSectionSize(table.fontMetrics().height() + 8)
        header = table.horizontalHeader()
        # A header that shares the table's selection asks every row whether it is selected, at each painting.
        header.setSelectionModel(QItemSelectionModel(self._model, header))
        header.moveSection(SERVICE, ENDS)
        table.hideColumn(SERVICE)
        header.setSortIndicator(ARRIVAL, Qt.SortOrder.AscendingOrder)
        table.setSortingEnabled(True)
        return table

    def _refresh(self) -> None:
        moment = self._moment
        old = self._scenario
        scenario = moment.scenario
        self._scenario = scenario
        if moment.cursor != self._cursor or scenario.requests is not old.requests:
            self._cursor = moment.cursor
            self._wanted = []
        if lists_alike(scenario, old):
            self._model.refresh_states()
        elif len(scenario.requests) <= _MOST_LISTED_AT_ONCE:
            self._workers.cancel("queue")
            self._fill(RequestColumns(scenario))
        else:
            self._model.set_columns(RequestColumns(Scenario()))
            self._workers.start("queue", "Listing requests", lambda _: RequestColumns(scenario), self._fill)
            self._follow()

    def _fill(self, columns: RequestColumns) -> None:
        self._model.set_columns(columns)
        self._offer_services(columns.services)
        self.table.set_needs([self._width_for(columns, column) for column in range(len(TITLES))])
        self._follow()

    def _offer_services(self, services: Sequence[str]) -> None:
        chosen = self._service.currentData()
        self._service.clear()
        self._service.addItem("All services")
        for service in services:
            self._service.addItem(service, service)
        self._service.setCurrentIndex(max(self._service.findData(chosen), 0))
        self._service.setVisible(bool(services))
        self.table.setColumnHidden(SERVICE, not services)
        if self._service.currentData() != chosen:
            self._filter()

    def _width_for(self, columns: RequestColumns, column: int) -> int:
        width = self.table.fontMetrics().horizontalAdvance
        if column == STATE:
            return max(map(width, REASON_WORDS.values())) + _ICON_ROOM + _CELL_PADDING
        widest = min(max(map(width, columns.widest(column)), default=0), width("x") * _MOST_LETTERS)
        return max(widest + _CELL_PADDING, width(TITLES[column]) + _HEADING_PADDING)

    def _filter(self) -> None:
        states = _FILTERS[self._state.currentText()]
        self._model.set_filter(self.search.text(), states, self._service.currentData())

    def _follow(self) -> None:
        if self._following:
            return
        request = self._moment.selection
        if request not in self._wanted:
            self._wanted = [] if request is None else [request]
        row = None if request is None else self._model.row_of(request)
        table = self.table
        selection = self.table.selectionModel()
        self._following = True
        if row is None:
            selection.clearCurrentIndex()
        else:
            index = self._model.index(row, max(0, table.columnAt(0)))
            if not 0 <= table.rowViewportPosition(row) < table.viewport().height():
                table.scrollTo(index, QTableView.ScrollHint.PositionAtCenter)
            selection.setCurrentIndex(index, QItemSelectionModel.SelectionFlag.NoUpdate)
        selection.select(self._model.rows_of(self._wanted), QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self._following = False
        self._hint.setText(self._describe())
        self.chosen_changed.emit()

    def _describe(self) -> str:
        shown = self._model.rowCount()
        total = len(self._moment.scenario.requests)
        if not total:
            return "No requests yet. Press + to add one, or choose Requests ▸ Generate requests."
        if shown == total or self._workers.is_busy("queue"):
            return counted(total, "request")
        return f"{shown:,} of {counted(total, 'request')}" if shown else "None matches. Try another filter."

    def _pick(self) -> None:
        if self._following:
            return
        self._wanted = self.chosen()
        row = self.table.currentIndex().row()
        current = self._model.request_at(row) if row >= 0 else None
        self._following = True
        self._playback.pause()
        if len(wanted := self._wanted) == 1:
            self._moment.pick(wanted[0])
        else:
            self._moment.select(current if current in wanted else next(iter(wanted), None))
        self._following = False
        if self._wanted is wanted:
            self.chosen_changed.emit()
        else:  # The cursor moved, which may have changed the rows.
            self._follow()

    def _pick_again(self) -> None:
        # A click on the selected row changes no selection, but may still go to its arrival.
        moment = self._moment
        request = self._moment.selection
        if request is None or self._wanted != [request] or moment.cursor == moment.arrival_cursor(request):
            return
        if moment.states()[request] == State.REJECTED:
            self._pick()

    def _chosen_rows(self) -> list[int]:
        selection = self.table.selectionModel().selection()
        spans = map(selection.at, range(selection.count()))
        return sorted({row for span in spans for row in range(span.top(), span.bottom() + 1)})

    def _go_to_arrival(self, index: QModelIndex) -> None:
        if (cursor := self._moment.arrival_cursor(self._model.request_at(index.row()))) is not None:
            self._playback.seek(cursor)
