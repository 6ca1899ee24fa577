"""Importing networks and requests with options, and exporting."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar

from scfp_gui.analysis.peaks import peak_loads
from scfp_gui.formats.export.writing import NETWORK_SUFFIXES, write_decisions, write_loads, write_network
from scfp_gui.formats.output_names import check_not_an_input
from scfp_gui.ui.actions import ActionSpec
from scfp_gui.ui.exchange.export_dialog import ExportDialog
from scfp_gui.ui.exchange.import_dialog import ImportDialog
from scfp_gui.ui.exchange.progress import OpeningStrip
from scfp_gui.ui.feature import Feature
from scfp_gui.ui.file_dialogs import ask_which, file_filters, is_bundled
from scfp_gui.ui.files import OPEN_LANE
from scfp_gui.ui.labels import counted
from scfp_gui.ui.workers import Job

if TYPE_CHECKING:
    from scfp_gui.ui.window import MainWindow

_TITLES = {".graphml": "GraphML", ".gml": "GML", ".json": "Node-link JSON"}
_NETWORKS = {f"{_TITLES[suffix]} (*{suffix})": suffix for suffix in NETWORK_SUFFIXES}
_SHEETS = {"CSV (*.csv)": ".csv", "Tab-separated text (*.tsv)": ".tsv", "Excel workbook (*.xlsx)": ".xlsx"}


class Exchange(Feature):
    MENUS: ClassVar[dict[str, str]] = {"Re&quests": "import_requests"}

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._last: ImportDialog | None = None  # Kept, so that importing again starts from its options.
        # Each imported file, with the document's count of openings when it was read.
        self._imported_files: dict[Path, int] = {}

    def declare_actions(self) -> list[ActionSpec]:
        document, files = self.window.document, self.window.files

        def has_nodes() -> bool:
            return bool(document.scenario.network.nodes)

        def was_imported() -> bool:
            return bool(document.notes and document.source and not is_bundled(document.source))

        def can_export() -> bool:
            return has_nodes() and not files.exporting

        return [
            ActionSpec("import", "&Import…", self._choose_network, ("Ctrl+I",), "import"),
            ActionSpec("import_again", "Import a&gain with options…", self._again, enabled=was_imported),
            ActionSpec("import_requests", "I&mport requests…", self._choose_requests, enabled=has_nodes),
            ActionSpec("export", "&Export…", self._ask_what, icon="export", enabled=can_export),
        ]

    def attach(self) -> None:
        files = self.window.files
        self.window.add_strip(OpeningStrip(files, self.window.workers))
        files.found_unclear_table.connect(lambda path: self._import_network(path).options.show_columns())
        files.found_demands.connect(self._import_requests)

    def _choose_network(self) -> None:
        if path := ask_which(self.window, "Import", file_filters("Networks")):
            self._import_network(path)

    def _again(self) -> None:
        if source := self.window.document.source:
            self._import_network(source)

    def _import_network(self, path: Path) -> ImportDialog:
        window = self.window
        window.workers.cancel(OPEN_LANE)
        if self._last is None or self._last.path.resolve() != path.resolve():
            if self._last:
                self._last.reject()
                self._last.deleteLater()
            self._last = ImportDialog(path, None, window.workers, window)
            self._last.accepted.connect(partial(self._take_network, self._last))
        self._last.open()
        return self._last

    def _take_network(self, dialog: ImportDialog) -> None:
        imported = dialog.imported
        if imported is None:
            return
        sources = dialog.files_read()

        def adopt() -> None:
            self.window.files.adopt(dialog.path, imported)
            self._remember(sources)

        self.window.files.after_securing_changes(adopt)

    def _remember(self, sources: list[Path]) -> None:
        for source in sources:
            self._imported_files[source] = self.window.document.openings

    def _inputs(self) -> list[Path | None]:
        """List the files that the open scenario was made from, which an export must not replace."""
        document = self.window.document
        imported = [path for path, opening in self._imported_files.items() if opening == document.openings]
        return [document.path, document.source, *imported]

    def _choose_requests(self) -> None:
        if path := ask_which(self.window, "Import requests", file_filters("Demands", of_demands=True)):
            self._import_requests(path)

    def _import_requests(self, path: Path) -> None:
        window = self.window
        window.workers.cancel(OPEN_LANE)  # Or the requests would land on whatever file arrives meanwhile.
        dialog = ImportDialog(path, window.document.scenario, window.workers, window)
        dialog.accepted.connect(partial(self._take_requests, dialog))
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _take_requests(self, dialog: ImportDialog) -> None:
        if dialog.imported:
            scenario = dialog.imported.scenario
            self.window.document.edit("import requests", scenario)
            self._remember(dialog.files_read())
            self.window.status.announce(f"Imported {counted(len(scenario.requests), 'request')}")

    def _ask_what(self) -> None:
        window = self.window
        window.playback.pause()  # So that the cursor stays where the dialog says that it is.
        runner = window.runner
        has_results = runner.timeline is not None and runner.ready > 0
        dialog = ExportDialog(window.playback.cursor if has_results else None, runner.run is not None, window)
        if dialog.exec():
            self._export(dialog)
        dialog.deleteLater()

    def _export(self, dialog: ExportDialog) -> None:
        window = self.window
        scenario, run, timeline = window.document.scenario, window.runner.run, window.runner.timeline
        cursor, peaks = window.playback.cursor, dialog.wants("peaks")
        shown = timeline.loads_at(cursor) if timeline is not None and dialog.wants("cursor") else None
        what = next(filter(dialog.wants, ("network", "decisions", "loads")))
        which = "peak loads" if peaks else "" if shown is None else f"loads after event {cursor}"
        content = {"network": f"network with {which}" if which else what, "loads": which}.get(what, what)
        path = window.files.ask_where(
            f"Export the {content}", content.replace(" ", "-"), _NETWORKS if what == "network" else _SHEETS
        )
        if path is None:
            return
        inputs = self._inputs()

        def write(_: Job) -> None:
            check_not_an_input(path, inputs)
            loads = peak_loads(scenario, run) if run and peaks else shown
            if what == "network":
                write_network(scenario, path, loads)
            elif loads is not None:
                write_loads(scenario, loads, path)
            elif run:
                write_decisions(scenario, run, path)

        def written(_: None) -> None:
            window.status.announce(f"Exported the {content} to {path.name}")

        window.workers.start("export", f"Exporting {path.name}", write, written)
