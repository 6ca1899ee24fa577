"""How the window's room is shared. The canvas comes first, and the panels give way on a small screen."""

from collections.abc import Mapping

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QDockWidget, QMainWindow, QWidget

from scfp_gui.ui.views.canvas import Canvas

_ROOM_FOR_ENDS = 1340  # The narrowest window whose queue shows each request's ends.
_ROOM_FOR_AXES = 800  # The lowest whose plots have axes.
_TABLE_HEIGHT = 166
_ALGORITHM_HEIGHT = 220
_BARS_HEIGHT = 120


def share_room(window: QMainWindow, docks: Mapping[str, QDockWidget]) -> None:
    """Give the panels their first sizes, for the window's present size."""
    queue, algorithm, details, plots = (docks[name] for name in ("Requests", "Algorithm", "Details", "Plots"))
    width = window.width()
    height = window.height()
    letter = window.fontMetrics().horizontalAdvance("x")
    sides = [letter * (49 if width >= _ROOM_FOR_ENDS else 34), max(260, width // 5 - 10)]
    window.resizeDocks([queue, algorithm], sides, Qt.Orientation.Horizontal)
    heights = [
        _ALGORITHM_HEIGHT,
        height - _ALGORITHM_HEIGHT - _BARS_HEIGHT,
        height // 6 if height >= _ROOM_FOR_AXES else 82,
    ]
    window.resizeDocks([algorithm, details, plots], heights, Qt.Orientation.Vertical)


class Drawer(QObject):
    """Makes the tabs beside the plots tall enough for a table while one is on show."""

    def __init__(self, window: QMainWindow, plots: QDockWidget, canvas: Canvas) -> None:
        super().__init__(window)
        self._window = window
        self._plots = plots
        self._canvas = canvas
        self._tables: list[QDockWidget] = []
        self._shut_height: int | None = None
        self._settled = QTimer(self, singleShot=True, interval=0)
        self._settled.timeout.connect(self._adjust)

    def add(self, dock: QDockWidget) -> None:
        """Take a tab that holds a table."""
        self._tables.append(dock)
        _ask_for(dock, 1)
        dock.visibilityChanged.connect(self._rearranged)

    def _rearranged(self) -> None:
        self._settled.start()

    def _adjust(self) -> None:
        # Qt parks the tabs behind off the window.
        shown = [dock for dock in self._tables if dock.isVisible() and dock.geometry().right() >= 0]
        beside = any(dock in shown for dock in self._window.tabifiedDockWidgets(self._plots))
        if beside and self._shut_height is None:
            self._shut_height = min(dock.height() for dock in shown)
        was_whole = self._canvas.shows_every_node()
        for dock in self._tables:
            _ask_for(dock, _TABLE_HEIGHT if dock in shown else 1)
        _lay_out(self._window)
        if was_whole and not self._canvas.shows_every_node():
            self._canvas.fit()
        if not beside and self._shut_height is not None:
            if self._shut_height < _TABLE_HEIGHT:
                self._resize_plots(_TABLE_HEIGHT)
                tabs = _TABLE_HEIGHT - self._plots.height()  # Qt counts them in the height that it is given.
                self._resize_plots(self._shut_height + tabs)
            self._shut_height = None

    def _resize_plots(self, height: int) -> None:
        self._window.resizeDocks([self._plots], [height], Qt.Orientation.Vertical)
        _lay_out(self._window)


def _ask_for(dock: QDockWidget, height: int) -> None:
    if panel := dock.widget():
        panel.setMinimumHeight(height)
        _lay_out(dock)


def _lay_out(widget: QWidget) -> None:
    if layout := widget.layout():
        layout.activate()
