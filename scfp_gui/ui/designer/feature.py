"""Adding, changing and ordering requests."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, ClassVar

from scfp_gui.editing import requests
from scfp_gui.model import Request, Scenario
from scfp_gui.ui.actions import ActionSpec
from scfp_gui.ui.designer.queue_tools import TOOLS, QueueTools
from scfp_gui.ui.feature import Feature
from scfp_gui.ui.labels import counted
from scfp_gui.ui.large_edits import work_out
from scfp_gui.ui.theme import LIGHT, Theme

if TYPE_CHECKING:
    from scfp_gui.ui.designer.editor import RequestEditor
    from scfp_gui.ui.window import MainWindow

_MOST_COPIES_CHOSEN = 1000  # Copies are never neighbours, and Qt is slow with a selection in many pieces.


class RequestEditing(Feature):
    MENUS: ClassVar[dict[str, str]] = {"Re&quests": TOOLS}

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._editor: RequestEditor | None = None
        self._theme = LIGHT

    def declare_actions(self) -> list[ActionSpec]:
        def on_chosen(name: str, label: str, icon: str, edit: Callable[[list[int]], None]) -> ActionSpec:
            return ActionSpec(name, label, partial(self._perform, edit), (), icon, self._has_chosen)

        earlier, later = partial(self._move, earlier=True), partial(self._move, earlier=False)
        # After a tab comes a key that works in the queue alone, as the canvas has its own use for it.
        return [
            ActionSpec(
                "add_request",
                "&Add request…",
                partial(self._open, None),
                ("Ctrl+R",),
                "plus",
                self._has_nodes,
            ),
            ActionSpec(
                "edit_request", "&Edit request…", self._edit, ("Ctrl+E",), "pencil-outline", self._has_chosen
            ),
            on_chosen("duplicate_request", "D&uplicate\tCtrl+D", "content-duplicate", self._duplicate),
            on_chosen("delete_request", "&Delete\tDel", "trash-can-outline", self._delete),
            on_chosen("move_request_up", "Arrive ea&rlier\tAlt+Up", "arrow-up", earlier),
            on_chosen("move_request_down", "Arrive &later\tAlt+Down", "arrow-down", later),
        ]

    def attach(self) -> None:
        window = self.window
        window.queue.add_tools(QueueTools(window.queue.table, window.action_set))
        window.queue.chosen_changed.connect(window.action_set.refresh)
        window.document.opened.connect(window.runner.forget)

    def set_theme(self, theme: Theme) -> None:
        self._theme = theme
        if self._editor:
            self._editor.set_theme(theme)

    def _has_nodes(self) -> bool:
        return bool(self.window.document.scenario.network.nodes)

    def _has_chosen(self) -> bool:
        return self.window.queue.has_chosen()

    def _open(self, request: Request | None) -> None:
        self.window.playback.pause()
        if self._editor is None:
            from scfp_gui.ui.designer.editor import RequestEditor

            self._editor = RequestEditor(self.window)
            self._editor.set_theme(self._theme)
        self._editor.start(request)

    def _edit(self) -> None:
        if (index := self.window.moment.selection) is not None:
            self._open(self.window.document.scenario.requests[index])

    def _perform(self, edit: Callable[[list[int]], None]) -> None:
        if chosen := self.window.queue.chosen():
            edit(chosen)

    def _duplicate(self, chosen: list[int]) -> None:
        window, what = self.window, counted(len(chosen), "request")

        def commit(made: tuple[Scenario, list[str]]) -> None:
            scenario, copies = made
            window.document.edit(f"Duplicate {what}", scenario)
            window.queue.choose(copies if len(copies) <= _MOST_COPIES_CHOSEN else copies[:1])
            window.status.announce(f"Duplicated {what}.")

        work_out(window, "duplicate", partial(requests.duplicate_requests, indices=chosen), commit)

    def _delete(self, chosen: list[int]) -> None:
        window, what = self.window, counted(len(chosen), "request")
        before, heir = window.document.scenario, window.queue.beside_chosen()

        def commit(after: Scenario) -> None:
            window.document.edit(f"Delete {what}", after)
            window.queue.choose([] if heir is None else [before.requests[heir].id])
            window.status.announce(f"Deleted {what}.")

        work_out(window, "delete", partial(requests.delete_requests, indices=chosen), commit)

    def _move(self, chosen: list[int], earlier: bool) -> None:
        window, before = self.window, self.window.document.scenario

        def commit(after: Scenario) -> None:
            if after is before:
                window.status.announce(f"Already {'first' if earlier else 'last'} to arrive.")
                return
            window.document.edit(f"Move {counted(len(chosen), 'request')}", after)
            window.queue.sort_by_arrival()
            window.queue.choose(before.requests[index].id for index in chosen)

        work_out(window, "move", partial(requests.move_requests, indices=chosen, earlier=earlier), commit)
