"""Adding, changing and ordering requests."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, ClassVar

from typing_extensions import override

from scfp_gui.editing import requests
from scfp_gui.model import Request, Scenario
from scfp_gui.model.wording import counted
from scfp_gui.ui.features import Feature
from scfp_gui.ui.features.requests.queue_tools import TOOLS, QueueTools
from scfp_gui.ui.state.large_edits import work_out
from scfp_gui.ui.state.workbench import WorkbenchState
from scfp_gui.ui.views.frame.places import Places
from scfp_gui.ui.views.main_views import Views
from scfp_gui.ui.widgets.actions import ActionSpec
from scfp_gui.ui.widgets.theme import LIGHT, Theme

if TYPE_CHECKING:
    from scfp_gui.ui.features.requests.editor import RequestEditor

_MOST_COPIES_CHOSEN = 1000  # Copies are never neighbours, and Qt is slow with a selection in many pieces.


class RequestEditing(Feature):
    """Opens the request editor, and duplicates, deletes and moves the queue's chosen requests."""

    MENUS: ClassVar[dict[str, str]] = {"Re&quests": TOOLS}

    def __init__(self, state: WorkbenchState, views: Views, places: Places) -> None:
        super().__init__(state, views, places)
        self._editor: RequestEditor | None = None
        self._theme = LIGHT

    @override
    def declare_actions(self) -> list[ActionSpec]:
        def on_chosen(name: str, label: str, icon: str, edit: Callable[[list[int]], None]) -> ActionSpec:
            return ActionSpec(name, label, partial(self._perform, edit), (), icon, self._has_chosen)

        earlier = partial(self._move, earlier=True)
        later = partial(self._move, earlier=False)
        # After a tab comes a key that works in the queue alone, as the canvas has its own use for it.
        return [
            ActionSpec(
                "add_request",
                "&Add request…",
                partial(self._open, None),
                ("Ctrl+R",),
                "plus",
                self.state.has_nodes,
            ),
            ActionSpec(
                "edit_request", "&Edit request…", self._edit, ("Ctrl+E",), "pencil-outline", self._has_chosen
            ),
            on_chosen("duplicate_request", "D&uplicate\tCtrl+D", "content-duplicate", self._duplicate),
            on_chosen("delete_request", "&Delete\tDel", "trash-can-outline", self._delete),
            on_chosen("move_request_up", "Arrive ea&rlier\tAlt+Up", "arrow-up", earlier),
            on_chosen("move_request_down", "Arrive &later\tAlt+Down", "arrow-down", later),
        ]

    @override
    def attach(self) -> None:
        self.views.queue.add_tools(QueueTools(self.views.queue.table, self.places.actions))
        self.views.queue.chosen_changed.connect(self.places.actions.refresh)

    @override
    def set_theme(self, theme: Theme) -> None:
        self._theme = theme
        if self._editor:
            self._editor.set_theme(theme)

    def _has_chosen(self) -> bool:
        return self.views.queue.has_chosen()

    def _open(self, request: Request | None) -> None:
        self.state.playback.pause()
        if self._editor is None:
            from scfp_gui.ui.features.requests.editor import RequestEditor

            self._editor = RequestEditor(self.state, self.views, self.places)
            self._editor.set_theme(self._theme)
        self._editor.start(request)

    def _edit(self) -> None:
        if (index := self.state.moment.selection) is not None:
            self._open(self.state.document.scenario.requests[index])

    def _perform(self, edit: Callable[[list[int]], None]) -> None:
        if chosen := self.views.queue.chosen():
            edit(chosen)

    def _duplicate(self, chosen: list[int]) -> None:
        what = counted(len(chosen), "request")

        def commit(made: tuple[Scenario, list[str]]) -> None:
            scenario, copies = made
            self.state.document.edit(f"Duplicate {what}", scenario)
            self.views.queue.choose(copies if len(copies) <= _MOST_COPIES_CHOSEN else copies[:1])
            self.state.announce(f"Duplicated {what}.")

        work_out(self.state, "duplicate", partial(requests.duplicate_requests, indices=chosen), commit)

    def _delete(self, chosen: list[int]) -> None:
        what = counted(len(chosen), "request")
        before = self.state.document.scenario
        heir = self.views.queue.beside_chosen()

        def commit(after: Scenario) -> None:
            self.state.document.edit(f"Delete {what}", after)
            self.views.queue.choose([] if heir is None else [before.requests[heir].id])
            self.state.announce(f"Deleted {what}.")

        work_out(self.state, "delete", partial(requests.delete_requests, indices=chosen), commit)

    def _move(self, chosen: list[int], earlier: bool) -> None:
        before = self.state.document.scenario

        def commit(after: Scenario) -> None:
            if after is before:
                self.state.announce(f"Already {'first' if earlier else 'last'} to arrive.")
                return
            self.state.document.edit(f"Move {counted(len(chosen), 'request')}", after)
            self.views.queue.sort_by_arrival()
            self.views.queue.choose(before.requests[index].id for index in chosen)

        work_out(self.state, "move", partial(requests.move_requests, indices=chosen, earlier=earlier), commit)
