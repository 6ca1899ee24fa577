"""How opening and saving join the window."""

from functools import cached_property

from typing_extensions import override

from scfp_gui.formats import Imported
from scfp_gui.ui.features import Feature
from scfp_gui.ui.features.files.library import LibraryDialog
from scfp_gui.ui.features.files.recent import RecentFiles
from scfp_gui.ui.features.files.reopened import ReopenedStrip
from scfp_gui.ui.views.files.dialogs import ask_which
from scfp_gui.ui.views.files.files import OPEN_LANE
from scfp_gui.ui.views.files.runs import open_run
from scfp_gui.ui.widgets.actions import ActionSpec


class FileMenu(Feature):
    """Opens and saves scenarios and runs, and exports the integer program."""

    @override
    def declare_actions(self) -> list[ActionSpec]:
        files = self.views.files
        recent = RecentFiles(self.state.document, files)
        return [
            ActionSpec("new", "&New", files.new, ("Ctrl+N",), "file-outline"),
            ActionSpec("open", "&Open…", files.open, ("Ctrl+O",), "folder-open-outline"),
            ActionSpec("library", "New from &library…", self._open_library, ("Ctrl+Shift+L",), "earth"),
            ActionSpec("open_recent", "Open recen&t", lambda: None, submenu=recent.fill),
            ActionSpec("open_run", "O&pen run…", self._open_run, enabled=self.state.has_requests),
            ActionSpec("save", "&Save", files.save, ("Ctrl+S",), "content-save-outline", self._can_save),
            ActionSpec("save_as", "Save &as…", files.save_as, ("Ctrl+Shift+S",), enabled=self._can_save),
            ActionSpec("save_run", "Save &run…", self._save_run, enabled=self._can_save_run),
            ActionSpec(
                "export_model", "&Integer program…", self._export_model, enabled=self._can_export_model
            ),
        ]

    @override
    def attach(self) -> None:
        self.places.add_notice(ReopenedStrip(self.state.runner))

    def _can_save(self) -> bool:
        return not self.state.workers.is_busy("save")

    def _can_save_run(self) -> bool:
        return self._can_save() and self.state.runner.run is not None

    def _can_export_model(self) -> bool:
        return self.state.has_requests() and not self.views.files.exporting

    def _save_run(self) -> None:
        if run := self.state.runner.run:
            self.views.files.save_run(run)

    def _open_run(self) -> None:
        if path := ask_which(self.places.parent, "Open run", ["Runs (*.json)"]):
            open_run(self.state, path)

    def _export_model(self) -> None:
        self.views.files.export_model(self.views.algorithm.objective)

    @cached_property
    def _library(self) -> LibraryDialog:
        dialog = LibraryDialog(self.state.workers, self.places.parent)
        dialog.chosen.connect(self._start_from)
        return dialog

    def _open_library(self) -> None:
        self._library.open()

    def _start_from(self, imported: Imported) -> None:
        def start() -> None:
            self.state.workers.cancel(OPEN_LANE)
            self.state.document.reset(imported.scenario, notes=imported.notes)

        self.views.files.after_securing_changes(start)
