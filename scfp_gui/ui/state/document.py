"""The open scenario, its file and its undo history."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack
from typing_extensions import override

from scfp_gui.model import Scenario

SUFFIX = ".scfp.json"


class Document(QObject):
    """Holds the open scenario and its history.

    `path` is where Save writes, or None. `source` is an imported file or an example, never written.
    """

    changed = Signal()
    opened = Signal()
    file_changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.scenario = Scenario()
        self.source: Path | None = None
        self.path: Path | None = None
        self.notes: tuple[str, ...] = ()
        self.openings = 0  # Tells a slow save whether its document is still the open one.
        self.history = QUndoStack(self)
        self.history.indexChanged.connect(self.file_changed)

    @property
    def modified(self) -> bool:
        """Whether there are changes that are not saved."""
        return not self.history.isClean()

    @property
    def title(self) -> str:
        """What to call the document in the window's title."""
        if self.path:
            return self.path.name
        if self.scenario.name:
            return self.scenario.name
        return self.source.name if self.source else "Untitled"

    def reset(
        self,
        scenario: Scenario,
        source: Path | None = None,
        path: Path | None = None,
        notes: tuple[str, ...] = (),
    ) -> None:
        """Start afresh, with no history. `notes` are the importer's."""
        self.source = source
        self.path = path
        self.notes = notes
        self.openings += 1
        self.history.clear()
        self._adopt(scenario)
        self.opened.emit()
        self.file_changed.emit()

    def edit(self, name: str, scenario: Scenario) -> None:
        """Change the scenario, as one undo step called `name`."""
        self.history.push(_Edit(self, name, scenario))

    def mark_saved(self, scenario: Scenario, path: Path) -> None:
        """Record that a snapshot was written. The user may have edited on since it was taken."""
        self.path = path
        if scenario is self.scenario:
            self.history.setClean()
        else:
            self.history.resetClean()
        self.file_changed.emit()

    def mark_modified(self) -> None:
        """Record that no state in the history is the one on disk."""
        self.history.resetClean()
        self.file_changed.emit()

    def _adopt(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.changed.emit()


class _Edit(QUndoCommand):
    """One undo step.

    Scenarios are immutable and share their unchanged parts, so keeping both sides is cheap and exact.
    """

    def __init__(self, document: Document, name: str, after: Scenario) -> None:
        super().__init__(name)
        self._document = document
        self._before = document.scenario
        self._after = after

    @override
    def redo(self) -> None:
        self._document._adopt(self._after)

    @override
    def undo(self) -> None:
        self._document._adopt(self._before)
