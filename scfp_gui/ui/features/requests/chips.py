"""Functions as chips: the chain itself, and the palette that adds to it."""

from collections.abc import Iterable

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QFrame, QListWidget, QStyledItemDelegate, QStyleOptionViewItem
from typing_extensions import override

from scfp_gui.ui.widgets.theme import LIGHT, blend

Index = QModelIndex | QPersistentModelIndex
_HEIGHT = 28
_PADDING = 10
_CROSS = 18
_ARROW = 20


class Chips(QListWidget):
    """Chips that wrap like words. Those of a chain have an arrow between them and a cross each."""

    def __init__(self, chained: bool, lines: int) -> None:
        super().__init__()
        self.theme = LIGHT
        self.chained = chained
        self.setFlow(QListWidget.Flow.LeftToRight)
        self.setWrapping(True)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setItemDelegate(_Pill(self))
        self.setFixedHeight(lines * _HEIGHT + 6)

    def show_functions(self, functions: Iterable[str]) -> None:
        """Replace the chips, and keep the current one's place."""
        row = self.currentRow()
        self.clear()
        self.addItems(list(functions))
        self.setCurrentRow(max(0, min(row, self.count() - 1)))


class Palette(Chips):
    """The functions on offer. A click or a key on one emits `chosen`."""

    chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__(chained=False, lines=2)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.viewport().setAutoFillBackground(False)

    @override
    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        if event.button() == Qt.MouseButton.LeftButton and (item := self.itemAt(event.position().toPoint())):
            self.chosen.emit(item.text())

    @override
    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Space, Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.count():
            self.chosen.emit(self.currentItem().text())
        else:
            super().keyPressEvent(event)


class Chain(Chips):
    """The chain's functions, which can be moved and removed.

    `rearranged` gives the rows that are to remain, in their new order.
    """

    rearranged = Signal(list)

    def __init__(self) -> None:
        super().__init__(chained=True, lines=2)
        self._held: int | None = None

    @override
    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        index = self.indexAt(event.position().toPoint())
        self._held = None
        if index.isValid() and event.button() == Qt.MouseButton.LeftButton:
            if 0 <= self.visualRect(index).right() - _ARROW - event.position().x() <= _CROSS + 2:
                self._move(index.row(), None)
            else:
                self._held = index.row()

    @override
    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._held is not None:
            self.setCursor(Qt.CursorShape.ClosedHandCursor)
            super().mouseMoveEvent(event)  # The highlight shows where the chip would land.

    @override
    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        self.unsetCursor()
        held = self._held
        self._held = None
        row = self.indexAt(event.position().toPoint()).row()
        if held is not None and row != held:
            self._move(held, row if row >= 0 else self.count() - 1)

    @override
    def keyPressEvent(self, event: QKeyEvent) -> None:
        row = self.currentRow()
        key = Qt.Key(event.key())
        step = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}.get(key)
        if row >= 0 and key in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._move(row, None)
        elif row >= 0 and step and event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self._move(row, min(max(row + step, 0), self.count() - 1))
        else:
            super().keyPressEvent(event)

    @override
    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.count():
            with QPainter(self.viewport()) as painter:
                painter.setPen(self.theme.muted)
                advice = "No functions yet. Click one below, or choose a preset."
                painter.drawText(self.viewport().rect(), Qt.AlignmentFlag.AlignCenter, advice)

    def _move(self, row: int, place: int | None) -> None:
        rows = [other for other in range(self.count()) if other != row]
        if place is not None:
            rows.insert(place, row)
        self.rearranged.emit(rows)
        if place is not None:
            self.setCurrentRow(place)


class _Pill(QStyledItemDelegate):
    def __init__(self, chips: Chips) -> None:
        super().__init__(chips)
        self._chips = chips

    @override
    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        beside = _CROSS + _ARROW - _PADDING if self._chips.chained else 4
        return QSize(
            self._chips.fontMetrics().horizontalAdvance(self._text(index)) + 2 * _PADDING + beside, _HEIGHT
        )

    @override
    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        chips = self._chips
        theme = self._chips.theme
        centre = Qt.AlignmentFlag.AlignCenter
        pill = QRectF(chips.visualRect(index)).adjusted(2.5, 3.5, -_ARROW if chips.chained else -2.5, -1.5)
        focused = chips.hasFocus() and index.row() == chips.currentRow()
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(theme.accent if focused or chips.chained else theme.border, 2 if focused else 1))
        painter.setBrush(blend(theme.surface, theme.accent, 0.15) if chips.chained else theme.raised)
        painter.drawRoundedRect(pill, pill.height() / 2, pill.height() / 2)
        painter.setPen(theme.text)
        painter.drawText(
            pill.adjusted(4, 0, 2 - _CROSS, 0) if chips.chained else pill, centre, self._text(index)
        )
        if chips.chained:
            painter.setPen(theme.muted)
            painter.drawText(
                QRectF(pill.right() - _CROSS, pill.top(), _CROSS - 2, pill.height()), centre, "×"
            )
            if index.row() < chips.count() - 1:
                painter.drawText(QRectF(pill.right(), pill.top(), _ARROW + 2, pill.height()), centre, "→")
        painter.restore()

    def _text(self, index: Index) -> str:
        return f"{'' if self._chips.chained else '+ '}{index.data()}"
