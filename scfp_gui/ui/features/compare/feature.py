"""How comparing joins the main window."""

from typing import TYPE_CHECKING, ClassVar

from PySide6.QtCore import Qt
from typing_extensions import override

from scfp_gui.model import Objective
from scfp_gui.ui.features import Feature
from scfp_gui.ui.state.workbench import WorkbenchState
from scfp_gui.ui.views.frame.places import Places
from scfp_gui.ui.views.main_views import Views
from scfp_gui.ui.widgets.actions import ActionSpec
from scfp_gui.ui.widgets.theme import LIGHT, Theme

if TYPE_CHECKING:
    from scfp_gui.ui.features.compare.window import ComparisonWindow


class Comparing(Feature):
    """The feature that opens the comparison's window."""

    MENUS: ClassVar[dict[str, str]] = {"&Run": "compare"}

    def __init__(self, state: WorkbenchState, views: Views, places: Places) -> None:
        super().__init__(state, views, places)
        self._view: ComparisonWindow | None = None
        self._theme = LIGHT

    @override
    def declare_actions(self) -> list[ActionSpec]:
        return [
            ActionSpec(
                "compare", "&Compare…", self._show, ("Ctrl+Shift+M",), "compare", self.state.has_requests
            )
        ]

    @override
    def attach(self) -> None:
        self.state.comparison_wanted.connect(self._compare)

    @override
    def set_theme(self, theme: Theme) -> None:
        self._theme = theme
        if self._view:
            self._view.set_theme(theme)

    def _show(self) -> "ComparisonWindow":
        from scfp_gui.ui.features.compare.window import ComparisonWindow

        if self._view is None:
            self._view = ComparisonWindow(self.state, self.views, self.places)
            self._view.set_theme(self._theme)
            settings = self.state.runner.settings
            self._view.chooser.tick([settings.algorithm] if settings else [], self.views.algorithm.objective)
            self.state.closing.connect(self._view.close)
            self.state.workers.ending.connect(self._view.shut_down)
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
