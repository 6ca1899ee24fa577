"""The list of algorithms, in two groups, each with a line on what it does or why it cannot be used."""

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, Qt
from PySide6.QtGui import QFont, QPainter, QPaintEvent, QPalette, QStandardItemModel
from PySide6.QtWidgets import (
    QComboBox,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionComboBox,
    QStyleOptionViewItem,
    QStylePainter,
)
from typing_extensions import override

from scfp_gui.algorithms import Algorithm
from scfp_gui.ui.widgets.labels import plain_tip
from scfp_gui.ui.widgets.theme import blend

Index = QModelIndex | QPersistentModelIndex
_HEADING = Qt.ItemDataRole.UserRole + 1
_REMARK = Qt.ItemDataRole.AccessibleDescriptionRole
_HEADINGS = {True: "Online: one request at a time", False: "Offline: all requests at once"}
_LIST_WIDTH = 640
_MARGIN = 3


class AlgorithmSelector(QComboBox):
    """Lists the algorithms. Headings are painted, not rows, so that every item's data is a name."""

    def __init__(self) -> None:
        super().__init__()
        self.setMaxVisibleItems(30)
        self.setItemDelegate(_Entry(self))
        self.view().setMinimumWidth(_LIST_WIDTH)

    def offer(self, classes: Sequence[type[Algorithm]]) -> None:
        """List these algorithms, with no signal. The chosen one stays chosen if it is still there."""
        chosen = self.currentData()
        self.blockSignals(True)
        self.clear()
        for row, kind in enumerate(classes):
            self.addItem(kind.title, kind.name)
            if row == 0 or kind.online != classes[row - 1].online:
                self.setItemData(row, _HEADINGS[kind.online], _HEADING)
        self.setCurrentIndex(max(0, self.findData(chosen)))
        self.blockSignals(False)

    def describe(self, row: int, text: str, usable: bool) -> None:
        """Set the line under an algorithm's name, and whether it can be chosen."""
        model = self.model()
        assert isinstance(model, QStandardItemModel)
        model.item(row).setEnabled(usable)
        model.item(row).setToolTip(plain_tip(text))
        model.item(row).setData(text, _REMARK)
        self.update()

    @override
    def paintEvent(self, event: QPaintEvent) -> None:
        """Paint as Qt does, but grey the chosen item too when it cannot be used."""
        painter = QStylePainter(self)
        option = QStyleOptionComboBox()
        self.initStyleOption(option)
        painter.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option)
        if not self.model().index(self.currentIndex(), 0).flags() & Qt.ItemFlag.ItemIsEnabled:
            option.state &= ~QStyle.StateFlag.State_Enabled
            option.palette.setCurrentColorGroup(QPalette.ColorGroup.Disabled)
        painter.setPen(option.palette.buttonText().color())
        painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)
        painter.end()


class _Entry(QStyledItemDelegate):
    @override
    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        line = option.fontMetrics.height()
        heading = line + 4 * _MARGIN if index.data(_HEADING) else 0
        return QSize(_LIST_WIDTH // 2, 2 * (line + _MARGIN) + heading)

    @override
    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        palette = QPalette(option.palette)
        line = option.fontMetrics.height()
        area = QRect(option.rect)
        palette.setCurrentColorGroup(QPalette.ColorGroup.Active)
        ink = palette.text().color()
        paper = palette.base().color()
        painter.save()

        def write(text: str, top: int) -> None:
            place = QRect(area.left() + 10, top, area.width() - 20, line)
            painter.drawText(
                place, option.fontMetrics.elidedText(text, Qt.TextElideMode.ElideRight, place.width())
            )

        if heading := index.data(_HEADING):
            bold = QFont(option.font)
            bold.setBold(True)
            painter.fillRect(area, blend(paper, ink, 0.08))
            painter.setFont(bold)
            painter.setPen(ink)
            write(heading, area.top() + 2 * _MARGIN)
            area.setTop(area.top() + line + 4 * _MARGIN)
        usable = bool(index.flags() & Qt.ItemFlag.ItemIsEnabled)
        if usable and option.state & QStyle.StateFlag.State_Selected:
            ink = palette.highlightedText().color()
            paper = palette.highlight().color()
        remark = index.data(_REMARK)
        painter.fillRect(area, paper)
        painter.setFont(option.font)
        painter.setPen(blend(ink, paper, 0 if usable else 0.55))
        write(index.data(), area.top() + _MARGIN)
        painter.setPen(blend(ink, paper, 0.3 if usable else 0.45))
        write(remark if usable else f"Unavailable: {remark}", area.top() + _MARGIN + line)
        painter.restore()
