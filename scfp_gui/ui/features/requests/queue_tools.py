"""The queue's buttons, context menu and keys."""

from PySide6.QtCore import QEvent, QObject, QPoint, QSize, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QMenu, QTableView, QToolBar
from typing_extensions import override

from scfp_gui.ui.widgets.actions import Actions
from scfp_gui.ui.widgets.labels import named

TOOLS = "add_request edit_request duplicate_request delete_request | move_request_up move_request_down"
_ACTION_KEYS = {
    "Ins": "add_request",
    "F2": "edit_request",
    "Ctrl+D": "duplicate_request",
    "Del": "delete_request",
    "Backspace": "delete_request",
    "Alt+Up": "move_request_up",
    "Alt+Down": "move_request_down",
}
# With the queue in focus these are the table's own, and must not reach the network.
_TABLE_KEYS = {
    *("Ctrl+A", "Ctrl+C", "Ctrl+X", "Ctrl+V"),
    *("Up", "Down", "Shift+Up", "Shift+Down", "Home", "End", "Return"),
}


class QueueTools(QToolBar):
    """The toolbar of the queue, which also gives its table a context menu and keys."""

    def __init__(self, table: QTableView, actions: Actions) -> None:
        super().__init__()
        named(self, "queue_tools")
        self._table = table
        self._actions = actions
        self.setIconSize(QSize(18, 18))
        self.setStyleSheet("QToolBar { border: none; background: none; padding: 0 }")
        actions.fill(self, TOOLS)
        self._menu = named(QMenu(table), "queue_menu")
        actions.fill(self._menu, TOOLS)
        table.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        table.customContextMenuRequested.connect(self._show_menu)
        table.installEventFilter(self)

    @override
    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent):
            return False
        keys = QKeySequence(event.keyCombination()).toString().replace("Num+", "")
        if event.type() == QEvent.Type.ShortcutOverride and (keys in _ACTION_KEYS or keys in _TABLE_KEYS):
            event.accept()
            return True
        if event.type() == QEvent.Type.KeyPress and keys in _ACTION_KEYS:
            self._actions[_ACTION_KEYS[keys]].trigger()
            return True
        return False

    def _show_menu(self, place: QPoint) -> None:
        self._menu.popup(self._table.viewport().mapToGlobal(place))
