"""The window's size and the places of its panels, remembered between starts."""

from collections.abc import Mapping

from PySide6.QtCore import QByteArray, QSize
from PySide6.QtWidgets import QDockWidget, QMainWindow, QToolBar

from scfp_gui.ui.views.frame.sizes import share_room
from scfp_gui.ui.widgets.appearance import user_settings


class Layout:
    """Remembers and restores the window's size and the places of its `docks`."""

    def __init__(self, window: QMainWindow, docks: Mapping[str, QDockWidget]) -> None:
        self._window = window
        self._docks = docks
        self._first = QByteArray()

    def remember(self) -> None:
        """Write the present layout to the user's settings."""
        window = self._window
        settings = user_settings()
        settings.beginGroup("layout")
        settings.setValue("geometry", window.saveGeometry())
        settings.setValue("size", window.size())
        settings.setValue("screen", window.screen().size())
        settings.setValue("state", window.saveState())
        settings.setValue("parts", self._parts())
        settings.setValue("closed", "|".join(name for name, dock in self._docks.items() if dock.isHidden()))

    def restore(self) -> None:
        """Go back to the last layout. Call it once the window has all its panels, in their first places."""
        share_room(self._window, self._docks)
        self._first = self._window.saveState()
        window = self._window
        settings = user_settings()
        settings.beginGroup("layout")
        geometry, state, size, screen = map(settings.value, ("geometry", "state", "size", "screen"))
        if not (isinstance(size, QSize) and isinstance(screen, QSize)):
            return
        if isinstance(geometry, QByteArray) and self._fits(size):
            window.restoreGeometry(geometry)
        # Sizes from a larger screen would crowd out the canvas, and new panels would land anywhere.
        has_room = self._fits(size) or self._fits(screen)
        has_same_parts = settings.value("parts") == self._parts()
        if has_room and has_same_parts and isinstance(state, QByteArray) and window.restoreState(state):
            return
        closed = str(settings.value("closed", "")).split("|")
        for name in self._docks.keys() & closed:
            self._docks[name].hide()

    def reset(self) -> None:
        """Put every panel back in its first place."""
        self._window.restoreState(self._first)
        share_room(self._window, self._docks)

    def _fits(self, size: QSize) -> bool:
        return any(size.boundedTo(each.size()) == size for each in self._window.screen().virtualSiblings())

    def _parts(self) -> str:
        toolbars = (toolbar.objectName() for toolbar in self._window.findChildren(QToolBar))
        return "|".join(sorted([*self._docks, *toolbars]))
