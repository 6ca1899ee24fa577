"""Importing networks and requests with options, and exporting."""

from functools import partial
from pathlib import Path
from typing import ClassVar

from typing_extensions import override

from scfp_gui.analysis.peaks import peak_loads
from scfp_gui.formats.export.writing import NETWORK_SUFFIXES, write_decisions, write_loads, write_network
from scfp_gui.formats.output_names import check_not_an_input
from scfp_gui.model.wording import counted
from scfp_gui.ui.features import Feature
from scfp_gui.ui.features.exchange.export_dialog import ExportDialog
from scfp_gui.ui.features.exchange.import_dialog import ImportDialog
from scfp_gui.ui.features.exchange.progress import OpeningStrip
from scfp_gui.ui.jobs.workers import Job
from scfp_gui.ui.state.workbench import WorkbenchState
from scfp_gui.ui.views.files.dialogs import ask_which, file_filters, is_bundled
from scfp_gui.ui.views.files.files import OPEN_LANE
from scfp_gui.ui.views.frame.places import Places
from scfp_gui.ui.views.main_views import Views
from scfp_gui.ui.widgets.actions import ActionSpec

_TITLES = {".graphml": "GraphML", ".gml": "GML", ".json": "Node-link JSON"}
_NETWORKS = {f"{_TITLES[suffix]} (*{suffix})": suffix for suffix in NETWORK_SUFFIXES}
_SHEETS = {"CSV (*.csv)": ".csv", "Tab-separated text (*.tsv)": ".tsv", "Excel workbook (*.xlsx)": ".xlsx"}


class Exchange(Feature):
    """The feature that imports and exports other tools' files."""

    MENUS: ClassVar[dict[str, str]] = {"Re&quests": "import_requests"}

    def __init__(self, state: WorkbenchState, views: Views, places: Places) -> None:
        super().__init__(state, views, places)
        self._last: ImportDialog | None = None  # Kept, so that importing again starts from its options.
        # Each imported file, with the document's count of openings when it was read.
        self._imported_files: dict[Path, int] = {}

    @override
    def declare_actions(self) -> list[ActionSpec]:
        document = self.state.document
        files = self.views.files

        def was_imported() -> bool:
            return bool(document.notes and document.source and not is_bundled(document.source))

        def can_export() -> bool:
            return self.state.has_nodes() and not files.exporting

        return [
            ActionSpec("import", "&Import…", self._choose_network, ("Ctrl+I",), "import"),
            ActionSpec("import_again", "Import a&gain with options…", self._again, enabled=was_imported),
            ActionSpec(
                "import_requests", "I&mport requests…", self._choose_requests, enabled=self.state.has_nodes
            ),
            ActionSpec(
                "export", "&Network, decisions or loads…", self._ask_what, icon="export", enabled=can_export
            ),
        ]

    @override
    def attach(self) -> None:
        files = self.views.files
        self.places.add_notice(OpeningStrip(files, self.state.workers))
        files.found_unclear_table.connect(lambda path: self._import_network(path).options.show_columns())
        files.found_demands.connect(self._import_requests)

    def _choose_network(self) -> None:
        if path := ask_which(self.places.parent, "Import", file_filters("Networks")):
            self._import_network(path)

    def _again(self) -> None:
        if source := self.state.document.source:
            self._import_network(source)

    def _import_network(self, path: Path) -> ImportDialog:
        self.state.workers.cancel(OPEN_LANE)
        if self._last is None or self._last.path.resolve() != path.resolve():
            if self._last:
                self._last.reject()
                self._last.deleteLater()
            self._last = ImportDialog(path, None, self.state.workers, self.places.parent)
            self._last.accepted.connect(partial(self._take_network, self._last))
        self._last.open()
        return self._last

    def _take_network(self, dialog: ImportDialog) -> None:
        imported = dialog.imported
        if imported is None:
            return
        sources = dialog.files_read()

        def adopt() -> None:
            self.views.files.adopt(dialog.path, imported)
            self._remember(sources)

        self.views.files.after_securing_changes(adopt)

    def _remember(self, sources: list[Path]) -> None:
        for source in sources:
            self._imported_files[source] = self.state.document.openings

    def _inputs(self) -> list[Path | None]:
        """List the files that the open scenario was made from, which an export must not replace."""
        document = self.state.document
        imported = [path for path, opening in self._imported_files.items() if opening == document.openings]
        return [document.path, document.source, *imported]

    def _choose_requests(self) -> None:
        if path := ask_which(self.places.parent, "Import requests", file_filters("Demands", of_demands=True)):
            self._import_requests(path)

    def _import_requests(self, path: Path) -> None:
        self.state.workers.cancel(OPEN_LANE)  # Or the requests would land on whatever file arrives meanwhile.
        dialog = ImportDialog(path, self.state.document.scenario, self.state.workers, self.places.parent)
        dialog.accepted.connect(partial(self._take_requests, dialog))
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _take_requests(self, dialog: ImportDialog) -> None:
        if dialog.imported:
            scenario = dialog.imported.scenario
            self.state.document.edit("import requests", scenario)
            self._remember(dialog.files_read())
            self.state.announce(f"Imported {counted(len(scenario.requests), 'request')}")

    def _ask_what(self) -> None:
        self.state.playback.pause()  # So that the cursor stays where the dialog says that it is.
        runner = self.state.runner
        has_results = runner.timeline is not None and runner.ready > 0
        dialog = ExportDialog(
            self.state.playback.cursor if has_results else None, runner.run is not None, self.places.parent
        )
        if dialog.exec():
            self._export(dialog)
        dialog.deleteLater()

    def _export(self, dialog: ExportDialog) -> None:
        scenario = self.state.document.scenario
        run = self.state.runner.run
        timeline = self.state.runner.timeline
        cursor = self.state.playback.cursor
        peaks = dialog.wants("peaks")
        shown = timeline.loads_at(cursor) if timeline is not None and dialog.wants("cursor") else None
        what = next(filter(dialog.wants, ("network", "decisions", "loads")))
        at_cursor = "" if shown is None else f"loads after event {cursor}"
        which = "peak loads" if peaks else at_cursor
        content = {"network": f"network with {which}" if which else what, "loads": which}.get(what, what)
        path = self.views.files.ask_where(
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
            self.state.announce(f"Exported the {content} to {path.name}")

        self.state.workers.start("export", f"Exporting {path.name}", write, written)
