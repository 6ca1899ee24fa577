"""The window that shows the manual: contents and search at the left, a page at the right."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from scfp_gui.ui.features.help.manual import contents, search
from scfp_gui.ui.features.help.page_view import PageView
from scfp_gui.ui.widgets.labels import named

_SIZE = QSize(1060, 760)
_SIDE_WIDTH = 250
_TOPIC = Qt.ItemDataRole.UserRole


class ManualWindow(QWidget):
    """Shows the manual in `page`. It needs no network and no browser."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        named(self, "manual_window")
        self.setWindowTitle("Manual – SCFP")
        self.page = named(PageView(), "manual_page")
        self._query = named(QLineEdit(placeholderText="Search", clearButtonEnabled=True), "manual_search")
        self._list = named(QTreeWidget(), "manual_contents")
        self._list.setAccessibleName("Contents")
        self._list.setHeaderHidden(True)
        self._list.setRootIsDecorated(False)
        self._list.setItemsExpandable(False)
        self._list.setIndentation(12)
        back = named(QPushButton("Back"), "manual_back", "The page before (Alt+Left)")
        back.setEnabled(False)
        self._lay_out(back)
        self.resize(_SIZE.boundedTo(parent.screen().availableSize() * 0.92))
        back.clicked.connect(self.page.backward)
        self.page.backwardAvailable.connect(back.setEnabled)
        self.page.sourceChanged.connect(self._mark_page)
        self._query.textChanged.connect(self._fill_list)
        self._query.returnPressed.connect(self._go_to_first)
        self._list.currentItemChanged.connect(self._go_to)
        QShortcut(QKeySequence("Ctrl+F"), self).activated.connect(self._query.setFocus)
        QShortcut(QKeySequence("Esc"), self).activated.connect(self.close)
        self._fill_list()

    def open_at(self, topic: str) -> None:
        """Come to the front, at a page or at `page#heading`."""
        self.show()
        self.raise_()
        self.activateWindow()
        self._query.clear()
        self.page.show_topic(topic)
        self.page.setFocus()

    def _lay_out(self, back: QPushButton) -> None:
        side = QWidget()
        side.setFixedWidth(_SIDE_WIDTH)
        top = QHBoxLayout()
        top.addWidget(self._query)
        top.addWidget(back)
        column = QVBoxLayout(side)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(top)
        column.addWidget(self._list)
        row = QHBoxLayout(self)
        row.addWidget(side)
        row.addWidget(self.page)

    def _fill_list(self) -> None:
        query = self._query.text().strip()
        groups = search(query) if query else contents()
        self._list.clear()
        bold = self._list.font()
        bold.setBold(True)
        for title, entries in (groups or {"Nothing was found": []}).items():
            group = QTreeWidgetItem(self._list, [title])
            group.setFont(0, bold)
            group.setFlags(Qt.ItemFlag.ItemIsEnabled)
            for entry in entries:
                QTreeWidgetItem(group, [entry.title]).setData(0, _TOPIC, entry.topic)
        self._list.expandAll()
        self._mark_page()

    def _entries(self) -> list[QTreeWidgetItem]:
        everything = self._list.findItems("", Qt.MatchFlag.MatchContains | Qt.MatchFlag.MatchRecursive)
        return [item for item in everything if item.data(0, _TOPIC)]

    def _mark_page(self) -> None:
        topics = self.page.topic, self.page.topic.partition("#")[0]
        self._list.blockSignals(True)
        self._list.setCurrentIndex(self._list.rootIndex())
        for item in self._entries():
            if item.data(0, _TOPIC) in topics:
                self._list.setCurrentItem(item)
        self._list.blockSignals(False)

    def _go_to(self, item: QTreeWidgetItem | None) -> None:
        if item is not None and (topic := item.data(0, _TOPIC)):
            self.page.show_topic(topic)

    def _go_to_first(self) -> None:
        self._go_to(next(iter(self._entries()), None))
