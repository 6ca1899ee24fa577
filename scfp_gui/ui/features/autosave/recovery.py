"""A strip above the canvas that offers the work of windows that did not close."""

from pathlib import Path

from PySide6.QtWidgets import QFrame, QHBoxLayout, QMessageBox, QPushButton

from scfp_gui.model.wording import counted
from scfp_gui.ui.features.autosave.autosave import Autosave
from scfp_gui.ui.features.autosave.store import Autosaved, Slot, autosave_folder, claim_abandoned
from scfp_gui.ui.jobs.workers import Failure, Workers
from scfp_gui.ui.state.workbench import WorkbenchState
from scfp_gui.ui.views.files.files import OPEN_LANE
from scfp_gui.ui.views.main_views import Views
from scfp_gui.ui.widgets.labels import hint_label, named
from scfp_gui.ui.widgets.theme import Theme, blend

_LANE = "recovery"


class RecoveryStrip(QFrame):
    """Offers one autosave at a time. It holds their locks meanwhile, so no other window offers them."""

    def __init__(self, state: WorkbenchState, views: Views, autosave: Autosave, workers: Workers) -> None:
        super().__init__()
        named(self, "recovery")
        self._state = state
        self._views = views
        self._autosave = autosave
        self._workers = workers
        self._slots: list[Slot] = []
        self._offered: Autosaved | None = None
        self._text = named(hint_label(), "recovery_text")
        self._text.setProperty("tone", None)
        self._recover = named(QPushButton("Recover"), "recover_work", "Open it; no file is changed")
        discard = named(QPushButton("Discard"), "discard_work", "Delete the autosave")
        later = named(QPushButton("Later"), "recover_later", "Keep it for File ▸ Recover unsaved work")
        self._recover.clicked.connect(self._ask_to_recover)
        discard.clicked.connect(self._discard)
        later.clicked.connect(self.put_off)
        row = QHBoxLayout(self)
        row.setContentsMargins(12, 6, 6, 6)
        row.addWidget(self._text, stretch=1)
        for button in (self._recover, discard, later):
            row.addWidget(button)
        self.hide()

    def set_theme(self, theme: Theme) -> None:
        """Tint the strip in the theme's warning colour."""
        self.setStyleSheet(f"#recovery {{ background: {blend(theme.surface, theme.warning, 0.2).name()}; }}")

    def look(self) -> None:
        """Claim the autosaves that no window holds, and offer the newest."""
        self._slots += claim_abandoned(autosave_folder())
        self._offer_next()

    def look_and_focus(self) -> None:
        """Look for autosaves because the user asked, and so say if there are none."""
        self.look()
        if self._slots:
            self._recover.setFocus()
        else:
            self._state.announce("There is no unsaved work to recover.")

    def put_off(self) -> None:
        """Hide the strip, and release the autosaves for another time or window."""
        self._workers.cancel(_LANE)
        while self._slots:
            self._slots.pop().release()
        self.hide()

    def _offer_next(self) -> None:
        self._offered = None
        self._recover.setEnabled(True)
        self.setVisible(bool(self._slots))
        if self._slots:
            slot = self._slots[0]
            self._text.setText("Reading unsaved work…")
            self._workers.start(_LANE, "Reading", lambda _: slot.read(), self._offer, self._explain)

    def _offer(self, work: Autosaved) -> None:
        self._offered = work
        network = work.scenario.network
        size = f"{counted(len(network.nodes), 'node')}, {counted(len(work.scenario.requests), 'request')}"
        parts = [f"Unsaved changes to {work.origin.title} were kept on {work.time:%d %b at %H:%M} ({size})."]
        if work.overtaken:
            parts.append("The file has been saved since, so it may be newer.")
        if len(self._slots) > 1:
            parts.append(f"{len(self._slots) - 1} more to follow.")
        self._text.setText(" ".join(parts))

    def _explain(self, failure: Failure) -> None:
        self._text.setText(f"An autosave cannot be read. {failure.message}")
        self._recover.setEnabled(False)

    def _ask_to_recover(self) -> None:
        self._workers.wait(_LANE)
        if self._offered:
            self._views.files.after_securing_changes(self._restore)

    def _restore(self) -> None:
        if self._offered is None or not self._slots:  # Put off during a slow save.
            return
        origin = self._offered.origin
        document = self._state.document
        source, path = (Path(name) if name else None for name in (origin.source, origin.path))
        self._state.workers.cancel(OPEN_LANE)
        document.reset(self._offered.scenario, source, path, origin.notes)
        document.mark_modified()
        self._autosave.take_over(self._slots.pop(0))
        self._state.announce(f"Recovered {origin.title}. It is not saved yet.")
        self._views.canvas.setFocus()
        self._offer_next()

    def _discard(self) -> None:
        button = QMessageBox.StandardButton
        question = "Delete this unsaved work? That cannot be undone."
        answer = QMessageBox.warning(self, "Discard", question, button.Discard | button.Cancel, button.Cancel)
        if answer == button.Discard:
            self._workers.cancel(_LANE)
            self._slots.pop(0).delete()
            self._offer_next()
