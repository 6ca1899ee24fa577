"""The File menu's work: opening, importing and saving, with no change lost and no source overwritten."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from scfp_gui.algorithms.mip.export import MODEL_SUFFIXES, write_model
from scfp_gui.bundled import resource_path
from scfp_gui.engine.control import Control
from scfp_gui.formats import FORMATS, Imported, open_file
from scfp_gui.model import Objective, Run, Scenario
from scfp_gui.ui.appearance import user_settings
from scfp_gui.ui.document import SUFFIX, Document
from scfp_gui.ui.workers import Failure, Workers

FIRST_EXAMPLE = resource_path("examples", "first-steps.scfp.json")
_SCENARIOS = f"Scenarios (*{SUFFIX})"
_RUN_SUFFIX = ".run.json"
_MODELS = {f"{suffix[1:].upper()} model (*{suffix})": suffix for suffix in MODEL_SUFFIXES}
# Most saves end within this time, and so are done when the action returns. Longer ones go on behind.
_BRIEF_SECONDS = 0.1


class Files(QObject):
    saved = Signal(str)

    def __init__(self, document: Document, workers: Workers, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._workers, self._window = document, workers, window

    def new(self) -> None:
        self.after_securing_changes(self._clear)

    def open(self) -> None:
        everything = f"Scenarios and networks (*{SUFFIX} {_importable_patterns()})"
        self._choose_and_load("Open", [everything, _SCENARIOS])

    def import_file(self) -> None:
        each = [f"{kind.title} ({_patterns(kind.extensions)})" for kind in FORMATS]
        self._choose_and_load("Import", [f"Networks ({_importable_patterns()})", *each])

    def open_example(self) -> None:
        self.open_path(FIRST_EXAMPLE)

    def open_path(self, path: Path) -> None:
        self.after_securing_changes(partial(self.load, path))

    def load(self, path: Path) -> None:
        """Read a file in a worker. If it is bad, the open scenario stays."""
        done = partial(self._loaded, path, self._document.scenario)
        self._workers.start("open", f"Opening {path.name}", lambda _: open_file(path), done)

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
        if path := self._ask_where("Save scenario", self._stem(), {_SCENARIOS: SUFFIX}):
            self._write_scenario(path, then)

    def save_run(self, run: Run) -> None:
        stem = f"{self._stem()}-{run.algorithm}"
        if path := self._ask_where("Save run", stem, {"Runs (*.json)": _RUN_SUFFIX}):
            self._write(run, path, lambda _: self.saved.emit(f"Saved {path.name}"))

    def export_model(self, objective: Objective) -> None:
        scenario, control = self._document.scenario, Control()
        if path := self._ask_where(
            f"Export the model for {objective}", f"{self._stem()}-{objective}", _MODELS
        ):
            self._workers.start(
                "export",
                f"Exporting {path.name}",
                lambda _: write_model(scenario, objective, path, control),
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
        button = QMessageBox.StandardButton
        question = f"Save the changes to {self._document.title}?"
        choices = button.Save | button.Discard | button.Cancel
        answer = QMessageBox.warning(self._window, "Unsaved changes", question, choices, button.Save)
        if answer == button.Save:
            self.save(proceed)
        elif answer == button.Discard:
            proceed()

    def _clear(self) -> None:
        self._workers.cancel("open")
        self._document.reset(Scenario())

    def _choose_and_load(self, title: str, filters: list[str]) -> None:
        kinds = ";;".join([*filters, "All files (*)"])
        name, _ = QFileDialog.getOpenFileName(self._window, title, str(_last_folder()), kinds)
        if name:
            user_settings().setValue("folder", str(Path(name).parent))
            self.open_path(Path(name))

    def _loaded(self, path: Path, replaced: Scenario, imported: Imported) -> None:
        if self._document.scenario is replaced:
            self.adopt(path, imported)
        else:  # Edited while the file was being read.
            self.after_securing_changes(partial(self.adopt, path, imported))

    def _stem(self) -> str:
        file = self._document.path or self._document.source
        name = file.name if file else re.sub(r"\W+", "-", self._document.title.lower()).strip("-")
        return name.removesuffix(SUFFIX) if name.endswith(SUFFIX) else Path(name).stem

    def _ask_where(self, title: str, stem: str, kinds: dict[str, str]) -> Path | None:
        """`kinds` gives each of the dialog's filters the suffix that a bare name gets."""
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
            answer = QMessageBox.question(self._window, title, f"{path.name} already exists. Replace it?")
            if answer != QMessageBox.StandardButton.Yes:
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


def is_bundled(path: Path) -> bool:
    return path.is_relative_to(resource_path().resolve())


def _last_folder() -> Path:
    return Path(str(user_settings().value("folder", str(Path.cwd()))))


def _patterns(extensions: tuple[str, ...]) -> str:
    return " ".join(f"*{extension}" for extension in extensions)


def _importable_patterns() -> str:
    return " ".join(_patterns(kind.extensions) for kind in FORMATS)
