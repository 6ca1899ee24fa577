"""How experiments join the main window."""

from typing import TYPE_CHECKING, ClassVar

from PySide6.QtCore import Qt

from scfp_gui.ui.actions import ActionSpec
from scfp_gui.ui.feature import Feature
from scfp_gui.ui.theme import LIGHT, Theme

if TYPE_CHECKING:
    from scfp_gui.ui.experiments.window import ExperimentWindow
    from scfp_gui.ui.window import MainWindow


class Experiments(Feature):
    MENUS: ClassVar[dict[str, str]] = {"&Run": "experiment"}

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._view: ExperimentWindow | None = None
        self._theme = LIGHT

    def declare_actions(self) -> list[ActionSpec]:
        return [ActionSpec("experiment", "E&xperiment…", self._show, ("Ctrl+Shift+X",), "flask-outline")]

    def set_theme(self, theme: Theme) -> None:
        self._theme = theme
        if self._view:
            self._view.results.set_theme(theme)

    def _show(self) -> None:
        from scfp_gui.ui.experiments.window import ExperimentWindow

        view = self._view = self._view or ExperimentWindow(self.window)
        view.results.set_theme(self._theme)
        view.setWindowState(view.windowState() & ~Qt.WindowState.WindowMinimized)
        view.show()
        view.raise_()
        view.activateWindow()
