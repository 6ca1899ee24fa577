"""How a self-contained part of the workbench joins the main window."""

from typing import TYPE_CHECKING, ClassVar

from PySide6.QtCore import QObject

from scfp_gui.ui.actions import ActionSpec
from scfp_gui.ui.theme import Theme

if TYPE_CHECKING:
    from scfp_gui.ui.window import MainWindow


class Feature(QObject):
    """Made once the window has its document, selection, runner, playback, files and canvas.

    `MENUS` gives the action names to put in each menu, at the place that `action_table` marks with `*`.
    """

    MENUS: ClassVar[dict[str, str]] = {}

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self.window = window

    def declare_actions(self) -> list[ActionSpec]:
        return []

    def attach(self) -> None:
        """Add docks, toolbars and connections. The window is laid out, and has all its actions."""

    def set_theme(self, theme: Theme) -> None:
        """Called after `attach`, and at every change."""
