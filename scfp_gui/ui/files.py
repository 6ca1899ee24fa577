"""The File menu's work: opening and saving, with no change lost and no source overwritten."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from scfp_gui.algorithms.mip.export import MODEL_SUFFIXES, write_model
from scfp_gui.bundled import resource_path
from scfp_gui.engine.control import Control, Progress
from scfp_gui.formats import FORMATS, Format, Imported, open_file
from scfp_gui.formats.format import OnlyDemandsError, UnclearTableError
from scfp_gui.model import InputError, Objective, Run, Scenario
from scfp_gui.ui.appearance import user_settings
from scfp_gui.ui.document import SUFFIX, Document
from scfp_gui.ui.warming import searching
from scfp_gui.ui.workers import Failure, Job, Workers

Result = TypeVar("Result")
Button = QMessageBox.StandardButton

OPEN_LANE = "open"
FIRST_EXAMPLE = resource_path("examples", "first-steps.scfp.json")
_SCENARIOS = f"Scenarios (*{SUFFIX})"
_RUN_SUFFIX = ".run.json"
_MODELS = {f"{suffix[1:].upper()} model (*{suffix})": suffix for suffix in MODEL_SUFFIXES}
# Most saves end within this time, and so are done when the action returns. Longer ones go on behind.
_BRIEF_SECONDS = 0.1


class Files(QObject):
    saved = Signal(str)
    progressed = Signal(Progress)
    # Each with the path of a file that was to be opened, and needs the user's choices first.
    found_demands = Signal(Path)
    found_unclear_table = Signal(Path)

    def __init__(self, document: Document, workers: Workers, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._workers, self._window = document, workers, window

    def new(self) -> None:
        self.after_securing_changes(self._clear)

    def open(self) -> None:
        everything = f"Scenarios and networks (*{SUFFIX} {_patterns(FORMATS)})"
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
        if self._document.path:
            self._write_scenario(self._document.path, then)
        else:
            self.save_as(then)

    def save_as(self, then: Callable[[], object] | None = None) -> None:
        if path := self.ask_where("Save scenario", "", {_SCENARIOS: SUFFIX}):
            self._write_scenario(path, then)

    def save_run(self, run: Run) -> None:
        if path := self.ask_where("Save run", run.algorithm, {"Runs (*.json)": _RUN_SUFFIX}):
            self._write(run, path, lambda _: self.saved.emit(f"Saved {path.name}"))

    def export_model(self, objective: Objective) -> None:
        scenario, control = self._document.scenario, Control()
        if path := self.ask_where(f"Export the model for {objective}", objective, _MODELS):
            self._workers.start(
                "export",
                f"Exporting {path.name}",
                searching(lambda _: write_model(scenario, objective, path, control), control),
                lambda _: self.saved.emit(f"Exported {path.name}"),
                interrupt=control.cancel,
            )

    @property
    def exporting(self) -> bool:
        return self._workers.is_busy("export")

    def stop_exporting(self) -> None:
        self._workers.cancel("export")

    def after_securing_changes(self, proceed: Callable[[], object]) -> None:
        """Call `proceed` once unsaved changes are saved or given up; never, if the user cancels."""
        if not self._document.modified:
            proceed()
            return
        question = f"Save the changes to {self._document.title}?"
        answer = self._ask(
            "Unsaved changes", question, Button.Save | Button.Discard | Button.Cancel, Button.Save
        )
        if answer == Button.Save:
            self.save(proceed)
        elif answer == Button.Discard:
            proceed()

    def _clear(self) -> None:
        self._workers.cancel(OPEN_LANE)
        self._document.reset(Scenario())

    def _ask(self, title: str, question: str, choices: Button, default: Button) -> int:
        self._workers.changed.emit()  # A job whose outcome is being asked about must not still look busy.
        box = QMessageBox(QMessageBox.Icon.Warning, title, question, choices, self._window)
        box.setTextFormat(Qt.TextFormat.PlainText)  # The question has a name in it.
        box.setDefaultButton(default)
        answer = box.exec()
        box.deleteLater()
        return answer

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

    def _stem(self) -> str:
        file = self._document.path or self._document.source
        name = file.name if file else re.sub(r"\W+", "-", self._document.title.lower()).strip("-")
        return name.removesuffix(SUFFIX) if name.endswith(SUFFIX) else Path(name).stem

    def ask_where(self, title: str, ending: str, kinds: dict[str, str]) -> Path | None:
        """`ending` follows the scenario's name. `kinds` gives each filter the suffix for a bare name."""
        stem = "-".join(filter(None, (self._stem(), ending)))
        document, suffix = self._document, next(iter(kinds.values()))
        folder = document.path.parent if document.path else _last_folder()
        offered = str(folder / f"{stem}{suffix}")
        name, kind = QFileDialog.getSaveFileName(self._window, title, offered, ";;".join(kinds))
        if not name:
            return None
        is_bare = not name.endswith(tuple(Path(f"x{each}").suffix for each in kinds.values()))
        path = Path(name + kinds.get(kind, suffix) if is_bare else name).resolve()
        rewrites_itself = suffix == SUFFIX and path == document.path
        if not rewrites_itself and (path in (document.source, document.path) or is_bundled(path)):
            reason = "That would overwrite the scenario's source or an example. Choose another name."
            self._workers.failed.emit(Failure(f"Saving {path.name}", reason))
            return None
        # The dialog asked about the name as typed, not the one with the suffix added.
        if is_bare and path.exists():
            question = f"{path.name} already exists. Replace it?"
            if self._ask(title, question, Button.Yes | Button.No, Button.No) != Button.Yes:
                return None
        user_settings().setValue("folder", str(path.parent))
        return path

    def _write_scenario(self, path: Path, then: Callable[[], object] | None) -> None:
        scenario, opening = self._document.scenario, self._document.openings

        def written(_: None) -> None:
            if self._document.openings == opening:
                self._document.mark_saved(scenario, path)
            self.saved.emit(f"Saved {path.name}")
            if then:
                self.after_securing_changes(then)

        self._write(scenario, path, written)

    def _write(self, content: Scenario | Run, path: Path, done: Callable[[None], None]) -> None:
        self._workers.wait("save")  # Two writes of one file must not overtake each other.
        self._workers.start("save", f"Saving {path.name}", lambda _: content.save(path), done)
        self._workers.wait("save", _BRIEF_SECONDS)


def start_reading(
    workers: Workers,
    lane: str,
    activity: str,
    read: Callable[[Control], Result],
    progressed: Callable[[Progress], None],
    done: Callable[[Result], None],
    failed: Callable[[Failure], None] | None = None,
) -> None:
    """Start a job whose progress reaches the GUI thread, and which stops when its lane is cancelled."""
    jobs: list[Job] = []
    control = Control(on_progress=lambda progress: jobs[0].post(progressed, progress))

    def work(job: Job) -> Result:
        jobs.append(job)
        return read(control)

    workers.start(lane, activity, work, done, failed, control.cancel)


def ask_which(parent: QWidget, title: str, filters: Sequence[str] = ()) -> Path | None:
    """Ask for a file to read."""
    kinds = ";;".join([*filters, "All files (*)"])
    name, _ = QFileDialog.getOpenFileName(parent, title, str(_last_folder()), kinds)
    if not name:
        return None
    user_settings().setValue("folder", str(Path(name).parent))
    return Path(name)


def file_filters(title: str, of_demands: bool = False) -> list[str]:
    """A filter called `title` for all the importable formats, and then one for each."""
    kinds = [kind for kind in FORMATS if kind.extensions and (kind.read_demands or not of_demands)]
    return [f"{title} ({_patterns(kinds)})", *(f"{kind.title} ({_patterns([kind])})" for kind in kinds)]


def is_bundled(path: Path) -> bool:
    return path.is_relative_to(resource_path().resolve())


def _last_folder() -> Path:
    return Path(str(user_settings().value("folder", str(Path.cwd()))))


def _patterns(kinds: Sequence[Format]) -> str:
    return " ".join(dict.fromkeys(f"*{extension}" for kind in kinds for extension in kind.extensions))
