"""Keeps a copy of the document for as long as it has unsaved changes."""

from PySide6.QtCore import QObject, QTimer, Signal

from scfp_gui.model import Scenario
from scfp_gui.ui.features.autosave.store import Origin, Slot, autosave_folder
from scfp_gui.ui.jobs.workers import Failure, Workers
from scfp_gui.ui.state.document import Document

DELAY_MILLISECONDS = 3000
_LANE = "autosave"


class Autosave(QObject):
    """Writes the document to a slot a few seconds after an edit, and deletes the copy once it is saved."""

    failed = Signal(str)

    def __init__(self, document: Document, workers: Workers) -> None:
        super().__init__(workers)
        self._document = document
        self._workers = workers
        self._slot = Slot(autosave_folder())
        self._attempted: tuple[Scenario, Origin] | None = None
        self._timer = QTimer(self, singleShot=True, interval=DELAY_MILLISECONDS)
        self._timer.timeout.connect(self._write)
        document.file_changed.connect(self._follow)

    def take_over(self, slot: Slot) -> None:
        """Go on in the slot that the document was recovered from, so that there is always a copy."""
        self._workers.wait(_LANE)
        self._slot.delete()
        self._slot = slot

    def end(self) -> None:
        """Delete the copy, as at a clean close. The workers must have stopped."""
        self._timer.stop()
        self._slot.delete()

    def _follow(self) -> None:
        if self._workers.is_busy(_LANE):
            return  # The write would bring back a deleted file. Its end comes here again.
        if not self._document.modified:
            self._attempted = None
            self.end()
        elif not self._timer.isActive() and not self._is_current():
            self._timer.start()  # Later edits do not put it off, or steady work would never be kept.

    def _is_current(self) -> bool:
        if self._attempted is None:
            return False
        scenario, origin = self._attempted
        return scenario is self._document.scenario and origin == self._origin()

    def _origin(self) -> Origin:
        document = self._document
        path, source = (str(file) if file else None for file in (document.path, document.source))
        return Origin(document.title, path, source, document.notes)

    def _write(self) -> None:
        slot = self._slot
        scenario = self._document.scenario
        origin = self._origin()
        self._attempted = scenario, origin
        if slot.claim():
            self._workers.start(
                _LANE, "Autosaving", lambda _: slot.write(scenario, origin), self._written, self._not_written
            )
        else:
            self.failed.emit(f"Autosave failed: {slot.file.parent} cannot be written.")

    def _written(self, _: None) -> None:
        self._follow()

    def _not_written(self, failure: Failure) -> None:
        self.failed.emit(f"Autosave failed: {failure.message}")
        self._follow()
