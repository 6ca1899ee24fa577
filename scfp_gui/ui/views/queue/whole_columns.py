"""A table whose right edge never cuts through a column."""

from collections.abc import Sequence

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QTableView
from typing_extensions import override

_LEAST_LETTERS = 13  # A longer text may end in an ellipsis, rather than leave the room empty.


class WholeColumns(QTableView):
    """The columns that fit share the spare room, and the rest are a scroll away.

    Once the user has dragged a column's edge, the widths are theirs.
    """

    def __init__(self) -> None:
        super().__init__(showGrid=False, wordWrap=False)
        self._needs: Sequence[int] = ()
        self._fitting = False
        self._dragged = False
        self.horizontalHeader().sectionResized.connect(self._note_drag)

    def set_needs(self, widths: Sequence[int]) -> None:
        """Set how wide each column must be."""
        self._needs = widths
        self._fit()

    @override
    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        if self._dragged or self._fitting:
            return
        in_order = sorted(range(len(self._needs)), key=self.horizontalHeader().visualIndex)
        columns = [column for column in in_order if not self.isColumnHidden(column)]
        widths = [self._needs[column] for column in columns]
        spare = self.viewport().width()
        whole = 0
        while whole < len(widths) and widths[whole] <= spare:
            spare -= widths[whole]
            whole += 1
        if whole < len(widths) and spare >= _LEAST_LETTERS * self.fontMetrics().horizontalAdvance("x"):
            widths[whole] = spare
            spare = 0
        for column in range(whole):
            widths[column] += (spare + column) // whole
        self._fitting = True
        for column, width in zip(columns, widths, strict=True):
            self.setColumnWidth(column, width)
        self._fitting = False

    def _note_drag(self) -> None:
        self._dragged |= not self._fitting and self.horizontalHeader().underMouse()
