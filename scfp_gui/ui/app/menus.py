"""Where each action appears in the menus and the toolbar."""

from collections.abc import Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QMainWindow, QMenu, QToolButton

from scfp_gui.ui.features import Feature
from scfp_gui.ui.state.workbench import WorkbenchState
from scfp_gui.ui.views.frame.places import ITEM_MENU, Places
from scfp_gui.ui.views.main_views import Views
from scfp_gui.ui.views.speed import SpeedSelector
from scfp_gui.ui.widgets.actions import Actions, group
from scfp_gui.ui.widgets.labels import named

# Features add their own actions at each *, unless they are named here.
MENUS = {
    "&File": (
        "new open import import_again library | open_recent recover | open_run * | save save_as save_run | "
        "export_menu | close"
    ),
    "&Edit": "undo redo | *",
    "&View": ("zoom_in zoom_out fit zoom_to_request | coastlines plot_by_time | * | theme_menu panel_menu"),
    "&Network": "*",
    "Re&quests": "* | find_request",
    "&Run": "play stop | step step_back | rewind run_to_end | *",
    "&What if": "*",
    "&Help": "*",
}
_GROUPS = (
    group(
        "export_menu",
        "&Export",
        "export_report export_picture export_animation export_plots | export export_model",
    ),
    group("theme_menu", "T&heme", "theme_system theme_light theme_dark"),
    group("panel_menu", "P&anels", "next_panel previous_panel reset_layout |"),
)
TOOLBAR = (
    "new open save | undo redo | generate_network provision generate_requests | algorithm | "
    "rewind step_back play step run_to_end stop speed | busiest_moment"
)


def add_menus(window: QMainWindow, places: Places, features: Sequence[Feature]) -> None:
    """Fill the menu bar, and gather what the features offer for a node or link."""

    def added_to(menu: str) -> str:
        return " | ".join(feature.MENUS[menu] for feature in features if menu in feature.MENUS)

    places.actions.add(_GROUPS)
    for title, names in MENUS.items():
        places.menus[title] = window.menuBar().addMenu(title)
        places.actions.fill(places.menus[title], names.replace("*", added_to(title)))
    places.item_actions = added_to(ITEM_MENU)


def list_panels(places: Places) -> None:
    """End the menu of panels with a switch for each."""
    menu = places.actions["panel_menu"].menu()
    assert isinstance(menu, QMenu)
    for dock in places.docks.values():
        menu.addAction(dock.toggleViewAction())


def add_toolbar(window: QMainWindow, state: WorkbenchState, views: Views, actions: Actions) -> None:
    """Add the main toolbar."""
    toolbar = named(window.addToolBar("Toolbar"), "toolbar")
    toolbar.setMovable(False)
    toolbar.setIconSize(QSize(20, 20))
    toolbar.toggleViewAction().setVisible(False)
    widgets = {"algorithm": views.algorithm.chooser, "speed": SpeedSelector(state.playback)}
    actions.fill(toolbar, TOOLBAR, widgets)
    play = toolbar.widgetForAction(actions["play"])
    assert isinstance(play, QToolButton)
    play.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    play.setFixedWidth(play.fontMetrics().horizontalAdvance("Pause") + 48)
