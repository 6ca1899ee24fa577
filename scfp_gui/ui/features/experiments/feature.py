"""How experiments join the main window."""

from typing import TYPE_CHECKING, ClassVar

from PySide6.QtCore import Qt
from typing_extensions import override

from scfp_gui.ui.features import Feature
from scfp_gui.ui.state.workbench import WorkbenchState
from scfp_gui.ui.views.frame.places import Places
from scfp_gui.ui.views.main_views import Views
from scfp_gui.ui.widgets.actions import ActionSpec
from scfp_gui.ui.widgets.theme import LIGHT, Theme

if TYPE_CHECKING:
    from scfp_gui.ui.features.experiments.window import ExperimentWindow


class Experiments(Feature):
    """The feature that opens the experiment's window."""

    MENUS: ClassVar[dict[str, str]] = {"&Run": "experiment"}

    def __init__(self, state: WorkbenchState, views: Views, places: Places) -> None:
        super().__init__(state, views, places)
        self._view: ExperimentWindow | None = None
        self._theme = LIGHT

    @override
    def declare_actions(self) -> list[ActionSpec]:
        return [ActionSpec("experiment", "E&xperiment…", self._show, ("Ctrl+Shift+X",), "flask-outline")]

    @override
    def set_theme(self, theme: Theme) -> None:
        self._theme = theme
        if self._view:
            self._view.results.set_theme(theme)

    def _show(self) -> None:
        from scfp_gui.ui.features.experiments.window import ExperimentWindow

        if self._view is None:
            self._view = ExperimentWindow(self.state, self.views, self.places)
        view = self._view
        view.results.set_theme(self._theme)
        view.setWindowState(view.windowState() & ~Qt.WindowState.WindowMinimized)
        view.show()
        view.raise_()
        view.activateWindow()
