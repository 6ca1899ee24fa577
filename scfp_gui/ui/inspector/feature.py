"""Editing the values of nodes and links, and listing problems."""

from functools import cached_property, partial
from typing import ClassVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDockWidget

from scfp_gui.analysis.problems import Problem
from scfp_gui.editing.values import FIELDS
from scfp_gui.formats import Imported
from scfp_gui.ui.actions import ActionSpec
from scfp_gui.ui.dialogs.library import LibraryDialog
from scfp_gui.ui.feature import Feature
from scfp_gui.ui.inspector.filling import FillDialog
from scfp_gui.ui.inspector.panel import Inspector
from scfp_gui.ui.inspector.problem_list import ProblemList
from scfp_gui.ui.inspector.table import ItemTable
from scfp_gui.ui.inspector.tabs import Tabs
from scfp_gui.ui.theme import Theme

_Area = Qt.DockWidgetArea


class Inspection(Feature):
    MENUS: ClassVar[dict[str, str]] = {
        "&File": "library",
        "&Network": "inspect edit_nodes edit_links fill_values show_problems",
    }

    def declare_actions(self) -> list[ActionSpec]:
        return [
            ActionSpec("library", "New from &library…", self._open_library, ("Ctrl+Shift+L",), "earth"),
            ActionSpec("inspect", "&Inspect", self._inspect, ("Alt+Return",), "tune-variant"),
            ActionSpec("edit_nodes", "Node table", partial(self._go_to, "Nodes"), ("Alt+1",), "table"),
            ActionSpec("edit_links", "Link table", partial(self._go_to, "Links"), ("Alt+2",), "table"),
            ActionSpec("show_problems", "&Problems", partial(self._go_to, "Problems"), ("Alt+3",)),
            ActionSpec(
                "fill_values",
                "Fill &values…",
                self._open_fill,
                ("Ctrl+Shift+K",),
                "format-color-fill",
                lambda: bool(self.window.document.scenario.network.nodes),
            ),
        ]

    def attach(self) -> None:
        window, tabs = self.window, Tabs(self.window)
        self._inspector = Inspector(window.document, window.selection)
        self._inspector.refused.connect(window.status.announce)
        inspector = window.add_dock("Inspector", self._inspector, _Area.RightDockWidgetArea)
        tabs.group(window.docks["Details"], inspector)
        below = []
        for part in FIELDS:
            table = ItemTable(part, window.document, window.selection)
            table.announced.connect(window.status.announce)
            table.view.add_command("Fill values…", self._open_fill)
            below.append(window.add_dock(part.capitalize(), table, _Area.BottomDockWidgetArea))
            below[-1].visibilityChanged.connect(table.set_active)
        self._problems = ProblemList(window.document, window.workers)
        self._problems.counted.connect(self._show_count)
        self._problems.chosen.connect(self._select_cause)
        below.append(window.add_dock("Problems", self._problems, _Area.BottomDockWidgetArea))
        tabs.group(window.docks["Plots"], *below)
        for dock in below:
            window.drawer.add(dock)
        self._cursor_moved = False
        window.selection.changed.connect(self._follow_selection)
        window.moment.moved.connect(self._note_move)
        window.moment.selected.connect(self._follow_request)

    def set_theme(self, theme: Theme) -> None:
        self._problems.set_theme(theme)

    @cached_property
    def _library(self) -> LibraryDialog:
        dialog = LibraryDialog(self.window.workers, self.window)
        dialog.chosen.connect(self._start_from)
        return dialog

    @cached_property
    def _fill(self) -> FillDialog:
        return FillDialog(self.window.document, self.window.workers, self.window)

    def _open_library(self) -> None:
        self._library.open()

    def _open_fill(self) -> None:
        self._fill.open_for(self.window.selection)

    def _start_from(self, imported: Imported) -> None:
        def start() -> None:
            self.window.workers.cancel("open")
            self.window.document.reset(imported.scenario, notes=imported.notes)

        self.window.files.after_securing_changes(start)

    def _inspect(self) -> None:
        self._go_to("Inspector")
        self._inspector.focus_first()

    def _go_to(self, title: str) -> None:
        dock = self.window.docks[title]
        dock.show()
        dock.raise_()
        if panel := dock.widget():
            panel.setFocus()

    def _follow_selection(self) -> None:
        if len(self.window.selection):
            _bring_forward(self.window.docks["Inspector"])

    def _note_move(self) -> None:
        self._cursor_moved = True

    def _follow_request(self) -> None:
        # An edit or a running playback must not take the inspector from under the user's hands.
        picked, self._cursor_moved = not self._cursor_moved, False
        if self.window.moment.selection is not None and (picked or self._inspector_is_idle()):
            _bring_forward(self.window.docks["Details"])

    def _inspector_is_idle(self) -> bool:
        focus = self.window.focusWidget()
        return not len(self.window.selection) and not (focus and self._inspector.isAncestorOf(focus))

    def _show_count(self, count: int) -> None:
        self.window.docks["Problems"].setWindowTitle(f"Problems ({count:,})" if count else "Problems")

    def _select_cause(self, problem: Problem) -> None:
        window = self.window
        # While the list is being worked out again, its indexes may be those of an older scenario.
        if problem.requests and problem.requests[0] < len(window.moment.scenario.requests):
            window.moment.select(problem.requests[0])
        window.selection.select(problem.nodes, problem.links, reveal=bool(problem.nodes or problem.links))


def _bring_forward(dock: QDockWidget) -> None:
    if dock.geometry().right() < 0 and not dock.isHidden():  # Qt parks the tabs behind off the window.
        dock.raise_()
