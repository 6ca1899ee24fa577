"""Which part of the manual is about each panel and window."""

from collections.abc import Mapping

from PySide6.QtWidgets import QDockWidget, QWidget

from scfp_gui.ui.features.help.manual import HOME

CANVAS = "reading#the-map"
# By the title of a panel, or by how that of a window begins.
TOPICS = {
    "Requests": "window#panels",
    "Algorithm": "algorithms",
    "Details": "reading#why-rejected",
    "Plots": "window#panels",
    "Results": "reading#results",
    "Inspector": "editing#the-inspector",
    "Nodes": "editing#tables",
    "Links": "editing#tables",
    "Problems": "editing#problems",
    "Where to invest": "what-if#where-to-invest",
    "Weak points": "what-if#weak-points",
    "Plan": "what-if#planning",
    "Add request": "editing#the-request-editor",
    "Edit request": "editing#the-request-editor",
    "Fill values": "editing#fill-values",
    "New from library": "importing#the-library",
    "Import": "importing#in-the-window",
    "Export": "exporting#tables-and-networks",
    "Export picture": "exporting#pictures",
    "Export playback": "exporting#pictures",
    "Export plots": "exporting#pictures",
    "Generate network": "generators#topologies",
    "Capacities and functions": "generators#capacities-and-functions",
    "Generate requests": "generators#requests",
    "Generate failures": "generators#failures",
    "Catalogue of functions": "deploying#in-the-window",
    "Services": "deploying#services",
    "Failures": "what-if#failures",
    "Risk groups": "what-if#failures",
    "Upgrades for sale": "what-if#planning",
    "Compare": "comparing",
    "Experiment": "experiments#in-the-window",
    "Keyboard shortcuts": "window#keyboard",
}


def topic_of(focus: QWidget | None, canvas: QWidget, docks: Mapping[str, QDockWidget]) -> str:
    """Return the topic for the widget that has the keyboard, or else the first page."""
    if focus is None:
        return HOME
    if focus.window() is not canvas.window():
        title = focus.window().windowTitle()
        fitting = [start for start in TOPICS if title.startswith(start)]
        return TOPICS[max(fitting, key=len)] if fitting else HOME
    for title, dock in docks.items():
        if dock.isAncestorOf(focus):
            return TOPICS.get(title, HOME)
    return CANVAS if focus is canvas else HOME
