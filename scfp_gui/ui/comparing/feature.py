"""How comparing joins the main window."""

from typing import TYPE_CHECKING, ClassVar

from PySide6.QtCore import Qt

from scfp_gui.model import Objective
from scfp_gui.ui.actions import ActionSpec
from scfp_gui.ui.feature import Feature
from scfp_gui.ui.theme import LIGHT, Theme

if TYPE_CHECKING:
    from scfp_gui.ui.comparing.window import ComparisonWindow
    from scfp_gui.ui.window import MainWindow


class Comparing(Feature):
    MENUS: ClassVar[dict[str, str]] = {"&Run": "compare"}

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._view: ComparisonWindow | None = None
        self._theme = LIGHT

    def declare_actions(self) -> list[ActionSpec]:
        def has_requests() -> bool:
            return bool(self.window.document.scenario.requests)

        return [ActionSpec("compare", "&Compare…", self._show, ("Ctrl+Shift+M",), "compare", has_requests)]

    def attach(self) -> None:
        self.window.comparison_wanted.connect(self._compare)

    def set_theme(self, theme: Theme) -> None:
        self._theme = theme
        if self._view:
            self._view.set_theme(theme)

    def _show(self) -> "ComparisonWindow":
        from scfp_gui.ui.comparing.window import ComparisonWindow

        window = self.window
        if self._view is None:
            self._view = ComparisonWindow(window)
            self._view.set_theme(self._theme)
            settings = window.runner.settings
            self._view.chooser.tick([settings.algorithm] if settings else [], window.algorithm.objective)
            window.closing.connect(self._view.close)
            window.workers.ending.connect(self._view.shut_down)
        self._view.chooser.take_options()
        self._view.setWindowState(self._view.windowState() & ~Qt.WindowState.WindowMinimized)
        self._view.show()
        self._view.raise_()
        self._view.activateWindow()
        return self._view

    def _compare(self, algorithms: tuple[str, ...], objective: Objective) -> None:
        view = self._show()
        view.chooser.tick(algorithms, objective)
        view.start()
