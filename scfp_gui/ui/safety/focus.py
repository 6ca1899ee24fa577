"""Moving the keyboard's focus from panel to panel."""

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

if TYPE_CHECKING:
    from scfp_gui.ui.window import MainWindow


def focus_panel(window: "MainWindow", step: int) -> None:
    """Go `step` places round the canvas and the open panels, raising one that is behind a tab."""
    panels = [window.canvas, *(dock for dock in window.docks.values() if not dock.isHidden())]
    focused = window.focusWidget()
    here = next((n for n, panel in enumerate(panels) if focused and panel.isAncestorOf(focused)), 0)
    for distance in range(1, len(panels) + 1):
        panel = panels[(here + step * distance) % len(panels)]
        if panel is window.canvas:
            panel.setFocus(Qt.FocusReason.TabFocusReason)
            return
        if target := next((each for each in panel.findChildren(QWidget) if _takes_focus(each, panel)), None):
            panel.raise_()
            target.setFocus(Qt.FocusReason.TabFocusReason)
            return


def _takes_focus(widget: QWidget, panel: QWidget) -> bool:
    by_tab = bool(widget.focusPolicy() & Qt.FocusPolicy.TabFocus)
    return by_tab and widget.isEnabled() and widget.isVisibleTo(panel) and not widget.isWindow()
