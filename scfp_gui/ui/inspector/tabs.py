"""Docks as tabs."""

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QDockWidget, QMainWindow, QTabWidget, QVBoxLayout, QWidget

from scfp_gui.ui.labels import heading_label


class Tabs(QObject):
    """A dock in a group of tabs has no heading, which would repeat its tab. Left alone, it gets it back."""

    def __init__(self, window: QMainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._headings: dict[QDockWidget, QWidget] = {}
        self._settled = QTimer(self, singleShot=True, interval=0)
        self._settled.timeout.connect(self._show_headings)
        window.setTabPosition(Qt.DockWidgetArea.AllDockWidgetAreas, QTabWidget.TabPosition.North)
        window.setDocumentMode(True)

    def group(self, first: QDockWidget, *others: QDockWidget) -> None:
        for dock in others:
            self._window.tabifyDockWidget(first, dock)
        for dock in (first, *others):
            bar, self._headings[dock] = QWidget(), heading_label(dock.windowTitle())
            column = QVBoxLayout(bar)
            column.setContentsMargins(0, 0, 0, 0)
            column.addWidget(self._headings[dock])
            self._headings[dock].hide()
            dock.setTitleBarWidget(bar)
            dock.visibilityChanged.connect(self._rearranged)
            dock.dockLocationChanged.connect(self._rearranged)
        first.raise_()

    def _rearranged(self) -> None:
        self._settled.start()

    def _show_headings(self) -> None:
        for dock, heading in self._headings.items():
            heading.setVisible(all(other.isHidden() for other in self._window.tabifiedDockWidgets(dock)))
