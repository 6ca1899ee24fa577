"""The request queue's model. It sorts and filters with arrays: a proxy would call Python for each row."""

from collections.abc import Collection
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import (
    QAbstractTableModel,
    QItemSelection,
    QModelIndex,
    QObject,
    QPersistentModelIndex,
    Qt,
)
from PySide6.QtGui import QIcon
from typing_extensions import override

from scfp_gui.model import REASONS, Scenario
from scfp_gui.ui.state.moment import Moment, State
from scfp_gui.ui.views.queue.columns import ARRIVAL, PROFIT, STATE, TITLES, RequestColumns
from scfp_gui.ui.views.reasons import REASON_WORDS
from scfp_gui.ui.widgets.icons import make_icon
from scfp_gui.ui.widgets.labels import plain_tip
from scfp_gui.ui.widgets.theme import Theme

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_ROOT = QModelIndex()


class RequestModel(QAbstractTableModel):
    """The requests as rows, with their state at the cursor."""

    def __init__(self, moment: Moment, parent: QObject) -> None:
        super().__init__(parent)
        self._moment = moment
        self._columns = RequestColumns(Scenario())
        self._query = ""
        self._service: str | None = None
        self._wanted: Collection[State] = ()
        self._sorted_by = ARRIVAL
        self._descending = False
        self._icons: dict[State, QIcon] = {}
        self._candidates = np.zeros(0, np.int64)
        self._rows = np.zeros(0, np.int64)
        # Kept here, since Qt may paint between the moment's moving on and this model's hearing of it.
        self._states = moment.states()
        self._timeline = moment.timeline

    def set_theme(self, theme: Theme) -> None:
        """Take the theme's colours."""
        looks = {
            State.WAITING: ("circle-small", theme.muted),
            State.ACTIVE: ("check-circle", theme.accepted),
            State.LEFT: ("check", theme.muted),
            State.DROPPED: ("lan-disconnect", theme.rejected),
            State.REJECTED: ("close-thick", theme.rejected),
        }
        self._icons = {
            state: make_icon(name, colour, selected=theme.on_accent)
            for state, (name, colour) in looks.items()
        }

    def set_columns(self, columns: RequestColumns) -> None:
        """List another scenario's requests."""
        self.beginResetModel()
        self._columns = columns
        self._rows = self._rows[:0]
        self.endResetModel()
        self._arrange()

    def set_filter(self, query: str, states: Collection[State], service: str | None = None) -> None:
        """Keep the requests that match the query, and any states and service that are given."""
        self._service = service
        self._query = query
        self._wanted = states
        self._arrange()

    @override
    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._sorted_by = column if column >= 0 else ARRIVAL
        self._descending = order == Qt.SortOrder.DescendingOrder
        self._arrange()

    def refresh_states(self) -> None:
        """Read each request's state at the cursor, and filter and sort by it if asked to."""
        self._states = self._moment.states()
        self._timeline = self._moment.timeline
        rows = self._candidates
        if self._wanted:
            rows = rows[np.isin(self._states[rows], list(self._wanted))]
        if self._sorted_by == STATE:
            rows = self._in_order(rows, self._states)
        if not np.array_equal(rows, self._rows):
            self.beginResetModel()
            self._rows = rows
            self.endResetModel()
        elif len(rows):
            self.dataChanged.emit(self.index(0, 0), self.index(len(rows) - 1, len(TITLES) - 1))

    def request_at(self, row: int) -> int:
        """Return the index of a row's request."""
        return int(self._rows[row])

    def row_of(self, request: int) -> int | None:
        """Return a request's row, or None if it is filtered out."""
        rows = np.flatnonzero(self._rows == request)
        return int(rows[0]) if len(rows) else None

    def rows_of(self, requests: Collection[int]) -> QItemSelection:
        """Return these requests' rows, in as few ranges as possible."""
        edges = np.flatnonzero(np.diff(np.isin(self._rows, list(requests)), prepend=False, append=False))
        selection = QItemSelection()
        for first, end in edges.reshape(-1, 2).tolist():
            selection.select(self.index(first, 0), self.index(end - 1, len(TITLES) - 1))
        return selection

    @override
    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._rows)

    @override
    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(TITLES)

    @override
    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        if role == Role.TextAlignmentRole:
            return _alignment(section)
        return TITLES[section] if role == Role.DisplayRole else None

    @override
    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role not in _ROLES or not index.isValid():
            return None
        request = self.request_at(index.row())
        column = index.column()
        if role == Role.TextAlignmentRole:
            return _alignment(column)
        if column != STATE:
            if role == Role.DecorationRole:
                return None
            text = self._columns.text(request, column)
            return plain_tip(text) if role == Role.ToolTipRole else text
        state = State(self._states[request])
        if role == Role.DecorationRole:
            return self._icons.get(state)
        decision = self._timeline.decisions[request] if self._timeline and state == State.REJECTED else None
        if decision and decision.reason:
            reason = decision.reason
            return REASON_WORDS[reason] if role == Role.DisplayRole else f"Rejected. {REASONS[reason]}"
        return state.name.lower()

    def _arrange(self) -> None:
        passes = self._columns.matching(self._query)
        if self._service is not None:
            passes &= self._columns.of_service(self._service)
        found = np.flatnonzero(passes)
        by_state = self._sorted_by == STATE
        self._candidates = (
            found if by_state else self._in_order(found, self._columns.sort_key(self._sorted_by))
        )
        self.refresh_states()

    def _in_order(self, rows: NDArray[np.int64], key: NDArray[Any]) -> NDArray[np.int64]:
        return rows[np.argsort(-key[rows] if self._descending else key[rows], kind="stable")]


_ROLES = frozenset(
    map(int, (Role.DisplayRole, Role.ToolTipRole, Role.DecorationRole, Role.TextAlignmentRole))
)


def _alignment(column: int) -> Qt.AlignmentFlag:
    side = Qt.AlignmentFlag.AlignRight if ARRIVAL <= column <= PROFIT else Qt.AlignmentFlag.AlignLeft
    return side | Qt.AlignmentFlag.AlignVCenter
