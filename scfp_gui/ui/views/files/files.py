"""The File menu's work: opening and saving, with no change lost and no source overwritten."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QMessageBox, QWidget

from scfp_gui.algorithms.mip.export import MODEL_SUFFIXES, write_model
from scfp_gui.bundled import resource_path
from scfp_gui.engine.control import Control, Progress
from scfp_gui.formats import FORMATS, Imported, open_file
from scfp_gui.formats.format import OnlyDemandsError, UnclearTableError
from scfp_gui.model import InputError, Objective, Run, SavedSettings, Scenario, replace
from scfp_gui.ui.jobs.precompiling import searching
from scfp_gui.ui.jobs.workers import Failure, Workers, start_reading
from scfp_gui.ui.state.document import SUFFIX, Document
from scfp_gui.ui.views.files.dialogs import (
    ask_question,
    ask_where,
    ask_which,
    file_filters,
    is_bundled,
    patterns_of,
)

__all__ = [
    "FIRST_EXAMPLE",
    "OPEN_LANE",
    "Button",
    "Files",
    "ask_which",
    "file_filters",
    "is_bundled",
    "start_reading",
]

Button = QMessageBox.StandardButton

OPEN_LANE = "open"
FIRST_EXAMPLE = resource_path("examples", "first-steps.scfp.json")
_SCENARIOS = f"Scenarios (*{SUFFIX})"
_RUN_SUFFIX = ".run.json"
_MODELS = {f"{suffix[1:].upper()} model (*{suffix})": suffix for suffix in MODEL_SUFFIXES}
# Most saves end within this time, and so are done when the action returns. Longer ones go on behind.
_BRIEF_SECONDS = 0.1


class Files(QObject):
    """Opens and saves the document in workers, and asks the user whatever that needs.

    `settings` gives those to save a scenario with. Each of `guards` is asked before the document is replaced
    or closed, secures work that is not in it yet, and returns whether to go on.
    """

    saved = Signal(str)
    progressed = Signal(Progress)
    # Each with the path of a file that was to be opened, and needs the user's choices first.
    found_demands = Signal(Path)
    found_unclear_table = Signal(Path)

    def __init__(
        self,
        document: Document,
        workers: Workers,
        window: QWidget,
        settings: Callable[[], SavedSettings | None] | None = None,
    ) -> None:
        super().__init__(window)
        self.guards: list[Callable[[], bool]] = []
        self._settings = settings or (lambda: document.scenario.settings)
        self._document = document
        self._workers = workers
        self._window = window

    def new(self) -> None:
        """Start an empty scenario."""
        self.after_securing_changes(self._clear)

    def open(self) -> None:
        """Ask for a file, and load it."""
        everything = f"Scenarios and networks (*{SUFFIX} {patterns_of(FORMATS)})"
        if path := ask_which(self._window, "Open", [everything, _SCENARIOS]):
            self.load(path)

    def load(self, path: Path) -> None:
        """Read a file in a worker. The user is asked about changes only once it proves to replace them."""

        def read(control: Control) -> Imported | InputError:
            try:
                return open_file(path, control)
            except (OnlyDemandsError, UnclearTableError) as error:
                return error

        done = partial(self._loaded, path)
        start_reading(self._workers, OPEN_LANE, f"Opening {path.name}", read, self.progressed.emit, done)

    def adopt(self, path: Path, imported: Imported) -> None:
        """Show what was read from `path`. Only the user's own scenario files are saved back in place."""
        path = path.resolve()
        if imported.native and not is_bundled(path):
            self._document.reset(imported.scenario, path=path)
        else:
            self._document.reset(imported.scenario, source=path, notes=tuple(imported.notes))

    def save(self, then: Callable[[], object] | None = None) -> None:
        """Write the scenario to its file, or ask for one. `then` is called once it is written."""
        if self._document.path:
            self._write_scenario(self._document.path, then)
        else:
            self.save_as(then)

    def save_as(self, then: Callable[[], object] | None = None) -> None:
        """Ask for a file, and write the scenario to it. `then` is called once it is written."""
        if path := self.ask_where("Save scenario", "", {_SCENARIOS: SUFFIX}):
            self._write_scenario(path, then)

    def save_run(self, run: Run) -> None:
        """Ask for a file, and write a run to it."""
        if path := self.ask_where("Save run", run.algorithm, {"Runs (*.json)": _RUN_SUFFIX}):
            self._write(run.save, path, lambda _: self.saved.emit(f"Saved {path.name}"))

    def export_model(self, objective: Objective) -> None:
        """Ask for a file, and write the scenario's integer program to it."""
        scenario = self._document.scenario
        control = Control()
        if path := self.ask_where(f"Export the model for {objective}", objective, _MODELS):
            self._workers.start(
                "export",
                f"Exporting {path.name}",
                searching(lambda _: write_model(scenario, objective, path, control), control),
                lambda meaning: self.saved.emit(f"Exported {path.name}. {meaning}"),
                interrupt=control.cancel,
            )

    @property
    def exporting(self) -> bool:
        """Whether an export is being written."""
        return self._workers.is_busy("export")

    def stop_exporting(self) -> None:
        """Cancel the export that is under way."""
        self._workers.cancel("export")

    def secure_drafts(self) -> bool:
        """Ask about work that is not in the document yet, and return whether to go on."""
        return all(guard() for guard in self.guards)

    def after_securing_changes(self, proceed: Callable[[], object]) -> None:
        """Call `proceed` once unsaved changes are saved or given up; never, if the user cancels."""
        if not self.secure_drafts():
            return
        if not self._document.modified:
            proceed()
            return
        question = f"Save the changes to {self._document.title}?"
        self._workers.changed.emit()  # A job whose outcome is being asked about must not still look busy.
        choices = Button.Save | Button.Discard | Button.Cancel
        answer = ask_question(self._window, "Unsaved changes", question, choices, Button.Save)
        if answer == Button.Save:
            self.save(proceed)
        elif answer == Button.Discard:
            proceed()

    def _clear(self) -> None:
        self._workers.cancel(OPEN_LANE)
        self._document.reset(Scenario())

    def _loaded(self, path: Path, outcome: Imported | InputError) -> None:
        if isinstance(outcome, Imported):
            self.after_securing_changes(partial(self.adopt, path, outcome))
        elif isinstance(outcome, UnclearTableError):
            self.found_unclear_table.emit(path)
        elif self._document.scenario.network.nodes:
            self.found_demands.emit(path)
        else:
            reason = "It holds demands but no network. Open their network first, and then this file."
            self._workers.failed.emit(Failure(f"Opening {path.name}", reason))

    def ask_where(self, title: str, ending: str, kinds: dict[str, str]) -> Path | None:
        """Ask for a file to write, and tell the user if it must not be overwritten.

        `ending` follows the scenario's name. `kinds` gives each filter the suffix for a bare name.
        """
        try:
            return ask_where(self._window, self._document, title, ending, kinds)
        except InputError as error:
            self._workers.failed.emit(Failure("Saving", str(error)))
            return None

    def _write_scenario(self, path: Path, then: Callable[[], object] | None) -> None:
        scenario = self._document.scenario
        opening = self._document.openings
        settings = self._settings()

        def save(path: Path) -> None:
            replace(scenario, settings=settings).save(path)

        def written(_: None) -> None:
            if self._document.openings == opening:
                self._document.mark_saved(scenario, path)
            self.saved.emit(f"Saved {path.name}")
            if then:
                self.after_securing_changes(then)

        self._write(save, path, written)

    def _write(self, save: Callable[[Path], None], path: Path, done: Callable[[None], None]) -> None:
        self._workers.wait("save")  # Two writes of one file must not overtake each other.
        self._workers.start("save", f"Saving {path.name}", lambda _: save(path), done)
        self._workers.wait("save", _BRIEF_SECONDS)
