"""The window that shows the manual: its contents, a search and a page."""

from PySide6.QtCore import QRect, Qt, QUrl
from PySide6.QtGui import QIcon, QKeySequence, QResizeEvent, QShortcut
from PySide6.QtWidgets import (
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)
from typing_extensions import override

from scfp_gui.bundled import resource_path
from scfp_gui.ui.features.help.manual import HOME, contents, search, search_patterns
from scfp_gui.ui.features.help.page_view import PageView, topic_in
from scfp_gui.ui.widgets.labels import named

_NARROWEST = 420
_BARS_HEIGHT = 90
_ROOM_FOR_BOTH = 860
_TOPIC = Qt.ItemDataRole.UserRole


class ManualWindow(QWidget):
    """Shows the manual in `page`. It needs no network and no browser.

    It has no parent, so that no dialog blocks it. When it is narrow, the contents take turns with the page.
    """

    def __init__(self, beside: QRect) -> None:
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        self.setWindowIcon(QIcon(str(resource_path("icon.svg"))))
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
        self._show_list = named(QPushButton("Contents"), "manual_show_contents")
        self._show_list.setCheckable(True)
        self._lay_out(back)
        # Over the queue, which leaves the toolbar, the canvas and Details in sight.
        width = max(_NARROWEST, beside.width() // 4)
        self.setGeometry(beside.left(), beside.top() + _BARS_HEIGHT, width, beside.height() - _BARS_HEIGHT)
        self._show_list.toggled.connect(self._share_room)
        back.clicked.connect(self.page.backward)
        self.page.backwardAvailable.connect(back.setEnabled)
        self.page.sourceChanged.connect(self._mark_page)
        self._query.textChanged.connect(self._fill_list)
        self._query.returnPressed.connect(self._go_to_first)
        self._list.itemClicked.connect(self._go_to)
        self._list.itemActivated.connect(self._go_to)
        QShortcut(QKeySequence("Ctrl+F"), self).activated.connect(self._query.setFocus)
        QShortcut(QKeySequence("Esc"), self).activated.connect(self.close)
        self._fill_list()

    def open_at(self, topic: str) -> None:
        """Come to the front, at a page or at `page#heading`. With no topic, the reader keeps the place."""
        self.show()
        self.raise_()
        self.activateWindow()
        if topic or not self.page.topic:
            self._query.clear()
            self._show_list.setChecked(False)
            self.page.show_topic(topic or HOME)
        self.page.setFocus()

    @override
    def resizeEvent(self, event: QResizeEvent) -> None:
        self._share_room()

    def _lay_out(self, back: QPushButton) -> None:
        top = QHBoxLayout()
        for widget in (back, self._show_list, self._query):
            top.addWidget(widget)
        row = QHBoxLayout()
        row.addWidget(self._list, stretch=1)
        row.addWidget(self.page, stretch=3)
        column = QVBoxLayout(self)
        column.addLayout(top)
        column.addLayout(row)

    def _share_room(self) -> None:
        is_wide = self.width() >= _ROOM_FOR_BOTH
        self._show_list.setVisible(not is_wide)
        self._list.setVisible(is_wide or self._show_list.isChecked())
        self.page.setVisible(is_wide or not self._show_list.isChecked())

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
        self._show_list.setChecked(bool(query))
        self._mark_page(self.page.source())

    def _entries(self) -> list[QTreeWidgetItem]:
        everything = self._list.findItems("", Qt.MatchFlag.MatchContains | Qt.MatchFlag.MatchRecursive)
        return [item for item in everything if item.data(0, _TOPIC)]

    def _mark_page(self, source: QUrl) -> None:
        topics = topic_in(source), topic_in(source).partition("#")[0]
        self._list.setCurrentIndex(self._list.rootIndex())
        for item in self._entries():
            if item.data(0, _TOPIC) in topics:
                self._list.setCurrentItem(item)

    def _go_to(self, item: QTreeWidgetItem | None) -> None:
        if item is not None and (topic := item.data(0, _TOPIC)):
            self._show_list.setChecked(False)
            self.page.show_topic(topic)
            self.page.highlight(search_patterns(self._query.text()))

    def _go_to_first(self) -> None:
        self._go_to(next(iter(self._entries()), None))
