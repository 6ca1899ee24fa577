"""The window's features, a folder each, and the class that they derive from. None imports another."""

from typing import ClassVar

from PySide6.QtCore import QObject

from scfp_gui.ui.state.workbench import WorkbenchState
from scfp_gui.ui.views.frame.places import Places
from scfp_gui.ui.views.main_views import Views
from scfp_gui.ui.widgets.actions import ActionSpec
from scfp_gui.ui.widgets.theme import Theme


class Feature(QObject):
    """A self-contained part of the workbench. It has the state, the views and the places to add to.

    `MENUS` gives the action names to put in each menu, at the place that `app.menus` marks with `*`.
    """

    MENUS: ClassVar[dict[str, str]] = {}

    def __init__(self, state: WorkbenchState, views: Views, places: Places) -> None:
        super().__init__(state)
        self.state = state
        self.views = views
        self.places = places

    def declare_actions(self) -> list[ActionSpec]:
        """Return the feature's actions."""
        return []

    def attach(self) -> None:
        """Add panels, notices and connections. By now the window has all its actions."""

    def set_theme(self, theme: Theme) -> None:
        """Take the theme's colours. It is called after `attach`, and at every change."""
