"""Docks as tabs."""

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QDockWidget, QMainWindow, QTabWidget, QVBoxLayout, QWidget

from scfp_gui.ui.widgets.labels import heading_label


class Tabs(QObject):
    """Groups docks as tabs. A dock in a group has no heading, which would repeat its tab."""

    def __init__(self, window: QMainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._headings: dict[QDockWidget, QWidget] = {}
        self._settled = QTimer(self, singleShot=True, interval=0)
        self._settled.timeout.connect(self._show_headings)
        window.setTabPosition(Qt.DockWidgetArea.AllDockWidgetAreas, QTabWidget.TabPosition.North)
        window.setDocumentMode(True)

    def group(self, first: QDockWidget, *others: QDockWidget) -> None:
        """Put docks behind `first`, as further tabs."""
        for dock in others:
            self._window.tabifyDockWidget(first, dock)
        for dock in (first, *others):
            if dock not in self._headings:
                self._give_heading(dock)
        first.raise_()

    def _give_heading(self, dock: QDockWidget) -> None:
        heading = heading_label(dock.windowTitle())
        bar = QWidget()
        column = QVBoxLayout(bar)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(heading)
        heading.hide()
        self._headings[dock] = heading
        dock.setTitleBarWidget(bar)
        dock.visibilityChanged.connect(self._rearranged)
        dock.dockLocationChanged.connect(self._rearranged)

    def _rearranged(self) -> None:
        self._settled.start()

    def _show_headings(self) -> None:
        for dock, heading in self._headings.items():
            heading.setVisible(all(other.isHidden() for other in self._window.tabifiedDockWidgets(dock)))
