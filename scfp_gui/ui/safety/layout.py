"""The window's size and the places of its panels, remembered between starts."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QSize
from PySide6.QtWidgets import QToolBar

from scfp_gui.ui.appearance import user_settings
from scfp_gui.ui.panels.sizes import share_room

if TYPE_CHECKING:
    from scfp_gui.ui.window import MainWindow


class Layout:
    """Made once the window has all its panels, in their first places."""

    def __init__(self, window: "MainWindow") -> None:
        self._window = window
        share_room(window, window.docks)
        self._first = window.saveState()

    def remember(self) -> None:
        window, settings = self._window, user_settings()
        settings.beginGroup("layout")
        settings.setValue("geometry", window.saveGeometry())
        settings.setValue("size", window.size())
        settings.setValue("screen", window.screen().size())
        settings.setValue("state", window.saveState())
        settings.setValue("parts", self._parts())
        settings.setValue("closed", "|".join(name for name, dock in window.docks.items() if dock.isHidden()))

    def restore(self) -> None:
        window, settings = self._window, user_settings()
        settings.beginGroup("layout")
        geometry, state, size, screen = map(settings.value, ("geometry", "state", "size", "screen"))
        if not (isinstance(size, QSize) and isinstance(screen, QSize)):
            return
        if isinstance(geometry, QByteArray) and self._fits(size):
            window.restoreGeometry(geometry)
        # Sizes from a larger screen would crowd out the canvas, and new panels would land anywhere.
        suits = (self._fits(size) or self._fits(screen)) and settings.value("parts") == self._parts()
        if not (suits and isinstance(state, QByteArray) and window.restoreState(state)):
            for name in window.docks.keys() & str(settings.value("closed", "")).split("|"):
                window.docks[name].hide()

    def reset(self) -> None:
        self._window.restoreState(self._first)
        share_room(self._window, self._window.docks)

    def _fits(self, size: QSize) -> bool:
        return any(size.boundedTo(each.size()) == size for each in self._window.screen().virtualSiblings())

    def _parts(self) -> str:
        toolbars = (toolbar.objectName() for toolbar in self._window.findChildren(QToolBar))
        return "|".join(sorted([*self._window.docks, *toolbars]))
