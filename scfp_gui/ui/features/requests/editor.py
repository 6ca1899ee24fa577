"""The request editor: a window beside the canvas, which stays usable while it is open."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QPoint
from PySide6.QtGui import QCloseEvent, QIcon
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QMessageBox, QVBoxLayout
from typing_extensions import override

from scfp_gui.editing import requests
from scfp_gui.model import InputError, Network, Request
from scfp_gui.ui.features.requests import arrivals
from scfp_gui.ui.features.requests.draft import Draft
from scfp_gui.ui.features.requests.request_form import RequestForm
from scfp_gui.ui.features.requests.spelling import Names
from scfp_gui.ui.state.workbench import WorkbenchState
from scfp_gui.ui.views.files.dialogs import ask_question
from scfp_gui.ui.views.frame.places import Places
from scfp_gui.ui.views.main_views import Views
from scfp_gui.ui.widgets.buttons import dialog_buttons
from scfp_gui.ui.widgets.labels import error_label, hint_label, named
from scfp_gui.ui.widgets.theme import Theme

Button = QDialogButtonBox.StandardButton


class RequestEditor(QDialog):
    """Edits or adds one request. The scenario changes only on OK or Apply, by one undo step."""

    def __init__(self, state: WorkbenchState, views: Views, places: Places) -> None:
        super().__init__(places.parent)
        named(self, "request_editor")
        self._state = state
        self._views = views
        self._document = state.document
        self._names = Names(Network())
        self._original: Request | None = None  # None for a new request.
        self._open = False  # It is open but hidden while a node is being picked.
        self._touched = False
        self._form = RequestForm(self._pick_node, state.selection)
        self._problem = named(error_label(), "request_problem")
        self._note = named(hint_label(), "request_note")
        self._buttons = dialog_buttons(self, Button.Ok, Button.Apply)
        self._apply = named(self._buttons.button(Button.Apply), "apply_request")
        for button in self._buttons.buttons():
            button.setIcon(QIcon())
        column = QVBoxLayout(self)
        column.addWidget(self._form, stretch=1)
        for label in (self._problem, self._note):
            label.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
            column.addWidget(label)
        column.addWidget(self._buttons)
        self.resize(520, 580)
        area = places.window_area()
        self.move(area.topLeft() + QPoint(max(0, area.width() - self.width() - 12), 60))
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)
        self._apply.clicked.connect(self._commit)
        self._form.edited.connect(self._touch)
        self._document.changed.connect(self._follow_scenario)
        self._document.opened.connect(self.reject)
        state.moment.moved.connect(self._describe_arrival)
        state.closing.connect(self._close_with_window)
        views.files.guards.append(self._secure_draft)

    def set_theme(self, theme: Theme) -> None:
        """Give both pages the theme's colours."""
        self._form.chain_page.set_theme(theme)
        self._form.graph_page.set_theme(theme)

    def start(self, request: Request | None) -> None:
        """Edit a request of the scenario, or a new one. Work that is not yet applied is never replaced."""
        self._views.canvas.end_pick()
        if self._open and self._touched:
            self._say("", "Apply or cancel these changes first.")
        else:
            self._open = True
            self._load(request)
            self._form.focus_first()
        self._come_forward()

    @override
    def accept(self) -> None:
        if self._commit():
            super().accept()

    @override
    def done(self, result: int) -> None:
        self._open = False
        self._views.canvas.end_pick()
        super().done(result)

    @override
    def closeEvent(self, event: QCloseEvent) -> None:
        if self._secure_draft():
            super().closeEvent(event)
        else:
            event.ignore()

    def _secure_draft(self) -> bool:
        """Ask what is to become of changes that are not applied, and return whether that is settled."""
        if not (self._open and self._touched):
            return True
        self._views.canvas.end_pick()
        answers = QMessageBox.StandardButton
        choices = answers.Apply | answers.Discard | answers.Cancel
        question = f"Apply the changes to request {self._form.draft.id}?"
        answer = ask_question(self, "Request not applied", question, choices, answers.Apply)
        if answer == answers.Discard:
            self.reject()
            return True
        is_applied = answer == answers.Apply and self._commit()
        if not is_applied:
            self._come_forward()
        return is_applied

    def _close_with_window(self) -> None:
        if self._open:
            self.reject()  # Qt would leave it on screen after the main window has closed.

    def _load(self, request: Request | None) -> None:
        scenario = self._document.scenario
        self._take_names()
        self._original = request
        self._touched = False
        if request is None:
            draft = Draft(Request(requests.next_id(scenario), chain=("any",)), self._names)
            draft.chain.clear()  # A Request cannot be empty, but a draft can.
        else:
            draft = Draft(request, self._names)
        self.setWindowTitle(f"Edit request {request.id}" if request else "Add request")
        self._form.show_draft(draft)
        self._describe_arrival()
        self._check()

    def _take_names(self) -> bool:
        """Take the scenario's network, units and services, and tell whether any is new."""
        scenario = self._document.scenario
        names = self._names
        has_same_words = (names.units, names.services) == (scenario.units, scenario.services)
        is_new = names.network is not scenario.network or not has_same_words
        if is_new:
            self._names = Names(scenario.network, scenario.units, scenario.services)
        return is_new

    def _describe_arrival(self) -> None:
        default = "its place in the list" if self._original else arrivals.describe_default(self._state)
        self._form.arrival.setPlaceholderText(default)

    def _index(self) -> int | None:
        return requests.index_of(self._document.scenario, self._original.id) if self._original else None

    def _follow_scenario(self) -> None:
        if not self._open:
            return
        scenario = self._document.scenario
        index = self._index()
        if index is not None and not self._touched and scenario.requests[index] is not self._original:
            self._load(scenario.requests[index])
            return
        if self._take_names():
            self._form.draft.follow_network(self._names)
            self._form.show_draft(self._form.draft)
        self._check()

    def _touch(self) -> None:
        self._touched = True
        self._check()

    def _check(self) -> Request | None:
        request: Request | None
        try:
            request = self._form.draft.build()
            if requests.index_of(self._document.scenario, request.id) not in (None, self._index()):
                raise InputError(f'another request is called "{request.id}"')
            self._say("", self._remark(request))
        except InputError as error:
            request = None
            if self._original or self._touched:
                self._say(str(error), "")
            else:
                self._say("", "Give it a source, a target or a function to begin.")
        for button in (self._buttons.button(Button.Ok), self._apply):
            button.setEnabled(request is not None)
        return request

    def _remark(self, request: Request) -> str:
        scenario = self._document.scenario
        index = self._index()
        if self._original and index is None:
            return "This request is no longer in the queue. OK adds it again."
        if index is not None and scenario.requests[index] is not self._original:
            return "This request has changed since you began. OK replaces it with what is here."
        network = scenario.network
        for stage in request.parts()[0]:
            hosts = network.nodes if stage.hosts is None else map(network.node, stage.hosts)
            if stage.function and not any(node.pool_for(stage.function) for node in hosts):
                return f'No {"" if stage.hosts is None else "allowed "}node offers "{stage.function}" yet.'
        return ""

    def _say(self, problem: str, note: str) -> None:
        self._problem.setText(problem)
        self._note.setText(note)
        self._problem.setVisible(bool(problem))
        self._note.setVisible(not problem)

    def _commit(self) -> bool:
        self._form.chain_page.take_typed()
        request = self._check()
        index = self._index()
        scenario = self._document.scenario
        if request is None:
            return False
        try:
            if index is None:
                arrivals.add_and_go_on(self._state, self._views.queue, request)
            elif self._would_change(scenario.requests[index], request):
                self._document.edit("Edit request", requests.change_request(scenario, index, request))
                self._views.queue.choose([request.id])
        except InputError as error:
            self._say(str(error), "")
            return False
        self._load(next(each for each in self._document.scenario.requests if each.id == request.id))
        return True

    def _would_change(self, queued: Request, edited: Request) -> bool:
        is_as_loaded = not self._touched and queued is self._original
        return not is_as_loaded and edited != queued

    def _pick_node(self, prompt: str, receive: Callable[[str], None]) -> None:
        """Ask for a node on the canvas. The editor steps aside, as it may cover the node."""
        self.move(self.pos())  # Without this, a window manager would place it afresh.
        self.hide()
        self._views.canvas.pick_node(prompt, partial(self._picked, self._form.draft, receive))

    def _picked(self, draft: Draft, receive: Callable[[str], None], node: str | None) -> None:
        if self._open:
            if draft is self._form.draft and node is not None and node in draft.names.network.node_index:
                receive(node)
            self._come_forward()

    def _come_forward(self) -> None:
        self.show()
        self.raise_()
        self.activateWindow()
