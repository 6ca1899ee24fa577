"""How autosave joins the window."""

from typing_extensions import override

from scfp_gui.ui.features import Feature
from scfp_gui.ui.features.autosave.autosave import Autosave
from scfp_gui.ui.features.autosave.recovery import RecoveryStrip
from scfp_gui.ui.jobs.workers import Workers
from scfp_gui.ui.state.workbench import WorkbenchState
from scfp_gui.ui.views.frame.places import Places
from scfp_gui.ui.views.main_views import Views
from scfp_gui.ui.widgets.actions import ActionSpec
from scfp_gui.ui.widgets.theme import Theme


class Autosaving(Feature):
    """Keeps a copy of unsaved changes, and offers those of windows that did not close."""

    def __init__(self, state: WorkbenchState, views: Views, places: Places) -> None:
        super().__init__(state, views, places)
        self._workers = Workers(self)  # Not the state's, whose jobs show in the status line.
        self._autosave = Autosave(state.document, self._workers)
        self._recovery = RecoveryStrip(state, views, self._autosave, self._workers)

    @override
    def declare_actions(self) -> list[ActionSpec]:
        return [ActionSpec("recover", "Recover &unsaved work", self._recovery.look_and_focus)]

    @override
    def attach(self) -> None:
        self.places.add_notice(self._recovery)
        self._autosave.failed.connect(self.state.warned)
        self.state.closing.connect(self._close)
        self._recovery.look()

    @override
    def set_theme(self, theme: Theme) -> None:
        self._recovery.set_theme(theme)

    def _close(self) -> None:
        self._workers.shut_down()
        self._autosave.end()
        self._recovery.put_off()
