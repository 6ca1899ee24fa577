"""Editing the values of nodes and links, and listing problems."""

from functools import cached_property, partial
from typing import ClassVar

from PySide6.QtWidgets import QVBoxLayout, QWidget
from typing_extensions import override

from scfp_gui.analysis.problems import Problem
from scfp_gui.editing.values import FIELDS
from scfp_gui.ui.features import Feature
from scfp_gui.ui.features.inspector.filling import FillDialog
from scfp_gui.ui.features.inspector.panel import Inspector
from scfp_gui.ui.features.inspector.problem_list import ProblemList
from scfp_gui.ui.features.inspector.table import ItemTable
from scfp_gui.ui.features.inspector.usage import Usage
from scfp_gui.ui.views.frame.places import ITEM_MENU
from scfp_gui.ui.widgets.actions import ActionSpec
from scfp_gui.ui.widgets.theme import Theme


class Inspection(Feature):
    """The feature that adds the inspector, the tables and the list of problems."""

    MENUS: ClassVar[dict[str, str]] = {
        ITEM_MENU: "inspect",
        "&Network": "inspect edit_nodes edit_links fill_values show_problems",
    }

    @override
    def declare_actions(self) -> list[ActionSpec]:
        return [
            ActionSpec("inspect", "&Inspect", self._inspect, ("Alt+Return",), "tune-variant"),
            ActionSpec("edit_nodes", "Node table", partial(self.places.go_to, "Nodes"), ("Alt+1",), "table"),
            ActionSpec("edit_links", "Link table", partial(self.places.go_to, "Links"), ("Alt+2",), "table"),
            ActionSpec("show_problems", "&Problems", partial(self.places.go_to, "Problems"), ("Alt+3",)),
            ActionSpec(
                "fill_values",
                "Fill &values…",
                self._open_fill,
                ("Ctrl+Shift+K",),
                "format-color-fill",
                self.state.has_nodes,
            ),
        ]

    @override
    def attach(self) -> None:
        state = self.state
        self._usage = Usage(state)
        self._inspector = Inspector(state.document, state.selection)
        self._inspector.refused.connect(state.announce)
        page = QWidget()
        page.setFocusProxy(self._inspector)
        column = QVBoxLayout(page)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self._inspector, stretch=1)
        column.addWidget(self._usage, stretch=2)
        self.places.add_side_tab("Inspector", page).visibilityChanged.connect(self._usage.set_active)
        self._tables = [ItemTable(part, state.document, state.selection, state.moment) for part in FIELDS]
        for part, table in zip(FIELDS, self._tables, strict=True):
            table.announced.connect(state.announce)
            table.view.add_command("Fill values…", self._open_fill)
            dock = self.places.add_bottom_tab(part.capitalize(), table)
            dock.visibilityChanged.connect(table.set_active)
        self._problems = ProblemList(state.document, state.workers)
        self._problems.counted.connect(self._show_count)
        self._problems.chosen.connect(self._select_cause)
        self._problems_dock = self.places.add_bottom_tab("Problems", self._problems)
        self._cursor_moved = False
        state.selection.changed.connect(self._follow_selection)
        state.moment.moved.connect(self._note_move)
        state.moment.selected.connect(self._follow_request)

    @override
    def set_theme(self, theme: Theme) -> None:
        self._problems.set_theme(theme)
        self._usage.set_theme(theme)
        for table in self._tables:
            table.set_theme(theme)

    @cached_property
    def _fill(self) -> FillDialog:
        return FillDialog(self.state.document, self.state.workers, self.places.parent)

    def _open_fill(self) -> None:
        self._fill.open_for(self.state.selection)

    def _inspect(self) -> None:
        self.places.go_to("Inspector")
        self._inspector.focus_first()

    def _follow_selection(self) -> None:
        if len(self.state.selection):
            self.places.bring_forward("Inspector")

    def _note_move(self) -> None:
        self._cursor_moved = True

    def _follow_request(self) -> None:
        # An edit or a running playback must not take the inspector from under the user's hands.
        picked = not self._cursor_moved
        self._cursor_moved = False
        if self.state.moment.selection is not None and (picked or self._inspector_is_idle()):
            self.places.bring_forward("Details")

    def _inspector_is_idle(self) -> bool:
        focus = self.places.focused_widget()
        return not len(self.state.selection) and not (focus and self._inspector.isAncestorOf(focus))

    def _show_count(self, count: int) -> None:
        self._problems_dock.setWindowTitle(f"Problems ({count:,})" if count else "Problems")

    def _select_cause(self, problem: Problem) -> None:
        # While the list is being worked out again, its indexes may be those of an older scenario.
        if problem.requests and problem.requests[0] < len(self.state.moment.scenario.requests):
            self.state.moment.select(problem.requests[0])
        self.state.selection.select(problem.nodes, problem.links, reveal=bool(problem.nodes or problem.links))
