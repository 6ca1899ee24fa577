"""The list of a run's results."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent, QPainter
from PySide6.QtWidgets import (
    QFrame,
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)
from typing_extensions import override

from scfp_gui.ui.views.canvas.painting import draw_plate, one_line
from scfp_gui.ui.views.result_sections import Bar, Section
from scfp_gui.ui.widgets.labels import named, plain_tip
from scfp_gui.ui.widgets.theme import LIGHT, blend

Index = QModelIndex | QPersistentModelIndex
_MARGIN = 8
_MIDDLE = Qt.AlignmentFlag.AlignVCenter


class ResultList(QListWidget):
    """Sections of bars. `followed` has the bar that was clicked, or that Enter was pressed on."""

    followed = Signal(Bar)

    def __init__(self) -> None:
        super().__init__()
        self.setWordWrap(True)
        named(self, "results")
        self.theme = LIGHT
        self.bars: dict[int, tuple[Section, Bar]] = {}  # by row
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setItemDelegate(_Rows(self))
        self.itemClicked.connect(self._follow)

    def show_sections(self, sections: list[Section]) -> None:
        """List the sections, in place of all that is there."""
        self.clear()
        self.bars = {}
        for section in sections:
            self._add_words(section.title, bold=True)
            if section.remark:
                self._add_words(section.remark)
            for bar in section.bars:
                self.bars[self.count()] = section, bar
                item = QListWidgetItem(f"{bar.title}: {bar.figure}", self)
                item.setToolTip(plain_tip(bar.tip))

    def show_message(self, text: str) -> None:
        """Show a sentence in place of any results."""
        self.show_sections([])
        self._add_words(text)

    @override
    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.currentItem():
            self._follow(self.currentItem())
        else:
            super().keyPressEvent(event)

    def _add_words(self, text: str, bold: bool = False) -> None:
        item = QListWidgetItem(text, self)
        font = self.font()
        font.setBold(bold)
        item.setFont(font)
        item.setFlags(Qt.ItemFlag.NoItemFlags)

    def _follow(self, item: QListWidgetItem) -> None:
        if self.row(item) in self.bars:
            self.followed.emit(self.bars[self.row(item)][1])


class _Rows(QStyledItemDelegate):
    def __init__(self, view: ResultList) -> None:
        super().__init__(view)
        self._view = view

    @override
    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        view = self._view
        line = option.fontMetrics.height()
        if index.row() in view.bars:
            return QSize(0, line + 8)
        if view.item(index.row()).font().bold():
            return QSize(0, line + 14)
        width = view.viewport().width() - 2 * _MARGIN
        words = option.fontMetrics.boundingRect(0, 0, width, 0, Qt.TextFlag.TextWordWrap, index.data())
        return QSize(0, words.height() + (3 if index.row() else 10))

    @override
    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        theme = self._view.theme
        box = QRectF(option.rect).adjusted(_MARGIN, 0, -_MARGIN, -2)
        font = self._view.item(index.row()).font()
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(option.rect, blend(theme.surface, theme.accent, 0.15))
        if index.row() in self._view.bars:
            self._paint_bar(painter, box, *self._view.bars[index.row()])
        else:
            painter.setFont(font)
            painter.setPen(theme.text if font.bold() else theme.muted)
            painter.drawText(box, Qt.AlignmentFlag.AlignBottom | Qt.TextFlag.TextWordWrap, index.data())
        painter.restore()

    def _paint_bar(self, painter: QPainter, box: QRectF, section: Section, bar: Bar) -> None:
        theme = self._view.theme
        font = self._view.font()
        track = QRectF(box.left(), box.bottom() - 3, box.width(), 3)
        draw_plate(painter, track, theme.grid, 1.5)
        track.setWidth(track.width() * min(bar.length, 1))
        draw_plate(painter, track, section.colour_of(bar, theme), 1.5)
        line = box.adjusted(0, 0, 0, -3)
        figure, width = one_line(bar.figure, font, box.width())
        painter.setFont(font)
        painter.setPen(theme.text)
        painter.drawText(line, _MIDDLE | Qt.AlignmentFlag.AlignRight, figure)
        painter.drawText(line, _MIDDLE, one_line(bar.title, font, box.width() - width - _MARGIN)[0])
