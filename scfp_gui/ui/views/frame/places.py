"""The named places in the main window to which a feature can add."""

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtWidgets import QBoxLayout, QDockWidget, QMainWindow, QMenu, QToolBar, QWidget

from scfp_gui.ui.views.frame.sizes import Drawer
from scfp_gui.ui.views.frame.tabs import Tabs
from scfp_gui.ui.views.main_views import Views
from scfp_gui.ui.widgets.actions import Actions
from scfp_gui.ui.widgets.labels import heading_label, named

ITEM_MENU = "item"  # The key in a feature's `MENUS` for the menu of a node or link on the canvas.
STAYS_IN_FRONT = "stays_in_front"  # Set on a widget whose tab must not be covered while it is used.

_Area = Qt.DockWidgetArea
_Direction = QBoxLayout.Direction


class Places:
    """Lays the views out in a window, and lets features add to it without seeing it.

    `actions` has every action by name, `menus` the menu bar's menus and `docks` the panels, both by title.
    `item_actions` names the actions that features offer for a node or link. Dialogs take `parent`.
    """

    def __init__(self, window: QMainWindow, views: Views, actions: Actions) -> None:
        self._window = window
        self.actions = actions
        self.menus: dict[str, QMenu] = {}
        self.docks: dict[str, QDockWidget] = {}
        self.item_actions = ""

        canvas_area, self._canvas_row = _box(_Direction.LeftToRight, views.canvas)
        self.parent, self._centre = _box(_Direction.TopToBottom, canvas_area, views.result, views.timeline)
        details_area, self._details_column = _box(_Direction.TopToBottom, views.details, views.graph_sketch)
        window.setCentralWidget(self.parent)
        window.setStatusBar(views.status)
        window.setCorner(Qt.Corner.BottomLeftCorner, _Area.LeftDockWidgetArea)
        window.setCorner(Qt.Corner.BottomRightCorner, _Area.RightDockWidgetArea)
        self.add_dock("Requests", views.queue, _Area.LeftDockWidgetArea)
        self.add_dock("Algorithm", views.algorithm, _Area.RightDockWidgetArea)
        self.add_dock("Details", details_area, _Area.RightDockWidgetArea)
        plots = self.add_dock("Plots", views.plots, _Area.BottomDockWidgetArea)
        self._tabs = Tabs(window)
        self._drawer = Drawer(window, plots, views.canvas)

    def add_notice(self, strip: QWidget) -> None:
        """Put a strip above the canvas, and above the strips that are there."""
        self._centre.insertWidget(0, strip)

    def add_canvas_toolbar(self, toolbar: QToolBar) -> None:
        """Put a toolbar down the canvas's left side, where there is more room to spare than above it."""
        self._canvas_row.insertWidget(0, toolbar)

    def add_under_details(self, widget: QWidget) -> None:
        """Put a widget under the selected request's details, where it needs no scrolling."""
        self._details_column.addWidget(widget)

    def add_side_tab(self, title: str, panel: QWidget) -> QDockWidget:
        """Add a panel as a tab beside Details."""
        dock = self.add_dock(title, panel, _Area.RightDockWidgetArea)
        self._tabs.group(self.docks["Details"], dock)
        return dock

    def add_bottom_tab(self, title: str, panel: QWidget) -> QDockWidget:
        """Add a panel as a tab beside Plots. While it is on show, the tabs grow to a table's height."""
        dock = self.add_dock(title, panel, _Area.BottomDockWidgetArea)
        self._tabs.group(self.docks["Plots"], dock)
        self._drawer.add(dock)
        return dock

    def add_hidden_tab(self, title: str, panel: QWidget) -> QDockWidget:
        """Add a tab beside Plots that stays out of sight until `go_to` opens it."""
        dock = self.add_bottom_tab(title, panel)
        dock.hide()
        return dock

    def add_dock(self, title: str, panel: QWidget, area: Qt.DockWidgetArea) -> QDockWidget:
        """Add a panel of its own at one side of the window."""
        dock = named(QDockWidget(title, self._window), f"{title.lower()}_dock")
        abilities = QDockWidget.DockWidgetFeature
        dock.setFeatures(abilities.DockWidgetClosable | abilities.DockWidgetMovable)
        dock.setTitleBarWidget(heading_label(title))
        dock.setWidget(panel)
        self._window.addDockWidget(area, dock)
        self.docks[title] = dock
        return dock

    def go_to(self, title: str) -> None:
        """Open a panel, bring it to the front and give it the focus."""
        dock = self.docks[title]
        dock.show()
        dock.raise_()
        if panel := dock.widget():
            panel.setFocus()

    def bring_forward(self, title: str) -> None:
        """Bring a panel out from behind another tab, unless the user has closed it, or is using that."""
        dock = self.docks[title]
        focus = self.focused_widget()
        if focus is not None and focus.property(STAYS_IN_FRONT):
            return
        is_behind = dock.geometry().right() < 0  # Qt parks those off the window.
        if is_behind and not dock.isHidden():
            dock.raise_()

    def focused_widget(self) -> QWidget | None:
        """Return the widget that has the keyboard, or will have once the window is active."""
        return self._window.focusWidget()

    def window_area(self) -> QRect:
        """Return where the main window is on the screen, for placing and sizing other windows."""
        return QRect(self._window.mapToGlobal(QPoint()), self._window.size())

    def raise_window(self) -> None:
        """Put the main window in front of the others."""
        self._window.raise_()
        self._window.activateWindow()


def _box(direction: QBoxLayout.Direction, main: QWidget, *others: QWidget) -> tuple[QWidget, QBoxLayout]:
    """Pack widgets with no gaps. `main` takes the spare room."""
    holder = QWidget()
    layout = QBoxLayout(direction, holder)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(0)
    layout.addWidget(main, stretch=1)
    for widget in others:
        layout.addWidget(widget)
    return holder, layout
