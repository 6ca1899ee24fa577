"""A searchable list of real networks, with a preview."""

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent, QShowEvent
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QHeaderView,
    QLineEdit,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)
from typing_extensions import override

from scfp_gui.formats import Imported
from scfp_gui.formats.library import CREDIT, LIMITS, Entry, catalogue, read_network
from scfp_gui.ui.jobs.workers import Failure, Workers
from scfp_gui.ui.views.dialogs.preview import Preview
from scfp_gui.ui.widgets.buttons import dialog_buttons
from scfp_gui.ui.widgets.labels import hint_label, named

_LANE = "library"
_ENTRY = Qt.ItemDataRole.UserRole
_LIST_KEYS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)


class LibraryDialog(QDialog):
    """Lets the user pick a network from the library. `chosen` gives it once it is read."""

    chosen = Signal(Imported)

    def __init__(self, workers: Workers, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("New from library")
        self._workers = workers
        self._entries: dict[str, Entry] = {}
        self._search = named(QLineEdit(clearButtonEnabled=True), "library_search")
        self._search.setPlaceholderText("Search by network, collection or city")
        self._search.installEventFilter(self)
        self._list = named(QTreeWidget(), "library_list")
        self._list.setRootIsDecorated(False)
        self._list.setHeaderLabels(["Network", "Collection", "Nodes", "Links"])
        self._list.setFixedWidth(400)
        self._list.sortByColumn(-1, Qt.SortOrder.AscendingOrder)
        self._list.setSortingEnabled(True)
        self._list.header().setStretchLastSection(False)
        self._list.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        for column, width in ((1, 105), (2, 65), (3, 60)):
            self._list.setColumnWidth(column, width)
        self._preview = Preview(workers)
        standard = QDialogButtonBox.StandardButton
        buttons = dialog_buttons(self, standard.Open)
        self._open = buttons.button(standard.Open)
        self._open.setEnabled(False)
        grid = QGridLayout(self)
        grid.addWidget(self._search, 0, 0)
        grid.addWidget(self._list, 1, 0)
        grid.addWidget(self._preview, 0, 1, 2, 1)
        grid.addWidget(hint_label(f"{LIMITS}\n{CREDIT}"), 2, 0, 1, 2)
        grid.addWidget(buttons, 3, 0, 1, 2)
        self.resize(1000, 580)
        self._search.textChanged.connect(self._filter)
        self._list.currentItemChanged.connect(self._show_current)
        self._list.itemDoubleClicked.connect(self._choose)
        buttons.accepted.connect(self._choose)
        buttons.rejected.connect(self.reject)

    @override
    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._search.setFocus()
        self._search.selectAll()
        if not self._entries:
            self._preview.show_message("Reading the library…")
            self._workers.start(_LANE, "Reading the library", lambda _: catalogue(), self._fill, self._failed)

    @override
    def reject(self) -> None:
        self._workers.cancel(_LANE)
        super().reject()

    @override
    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if (
            isinstance(event, QKeyEvent)
            and event.type() == QEvent.Type.KeyPress
            and event.key() in _LIST_KEYS
        ):
            QApplication.sendEvent(self._list, event)
            return True
        return False

    def _fill(self, entries: tuple[Entry, ...]) -> None:
        self._entries = {entry.key: entry for entry in entries}
        for entry in entries:
            item = QTreeWidgetItem(self._list)
            item.setData(0, _ENTRY, entry.key)
            for column, value in enumerate((entry.name, entry.collection, entry.nodes, entry.links)):
                item.setData(column, Qt.ItemDataRole.DisplayRole, value)
        self._filter()

    def _filter(self) -> None:
        if not self._entries:
            return
        query = self._search.text().strip().casefold()
        shown = []
        for item in self._list.findItems("", Qt.MatchFlag.MatchContains):
            item.setHidden(not self._entries[item.data(0, _ENTRY)].matches(query))
            if not item.isHidden():
                shown.append(item)
        if shown:  # A match in the network's own name beats one in a city's.
            self._list.setCurrentItem(min(shown, key=lambda item: query not in item.text(0).casefold()))
        self._show_current()

    def _key(self) -> str | None:
        item = self._list.currentItem()
        return None if item is None or item.isHidden() else str(item.data(0, _ENTRY))

    def _show_current(self) -> None:
        key = self._key()
        self._open.setEnabled(key is not None)
        if key is None:
            self._preview.show_message("No network matches. Try fewer words.")
        else:
            self._preview.show_network(lambda: read_network(key).scenario.network)

    def _choose(self) -> None:
        if key := self._key():
            self._workers.start(_LANE, "Opening", lambda _: read_network(key), self._done, self._failed)

    def _done(self, imported: Imported) -> None:
        self.accept()
        self.chosen.emit(imported)

    def _failed(self, failure: Failure) -> None:
        self._preview.show_message(failure.message)
