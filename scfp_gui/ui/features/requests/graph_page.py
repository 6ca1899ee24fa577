"""The editor's page for a choice or a graph: the diagram, and a form for its current part."""

from PySide6.QtCore import QStringListModel, Signal
from PySide6.QtWidgets import QComboBox, QScrollArea, QStackedWidget, QVBoxLayout, QWidget

from scfp_gui.ui.features.requests import spelling
from scfp_gui.ui.features.requests.diagram import Diagram
from scfp_gui.ui.features.requests.draft import Draft, FlowDraft, Part, StageDraft
from scfp_gui.ui.features.requests.fields import Field, PickNode, button, form, show_field, suggest
from scfp_gui.ui.state.selection import Selection
from scfp_gui.ui.widgets.labels import hint_label, named
from scfp_gui.ui.widgets.theme import Theme


class GraphPage(QWidget):
    """Edits a draft's stages and flows, one at a time."""

    edited = Signal()

    def __init__(self, functions: QStringListModel, pick_node: PickNode, selection: Selection) -> None:
        super().__init__()
        self._draft: Draft
        self._current: Part | None = None
        self._pick_node = pick_node
        self._selection = selection
        self._diagram = named(Diagram(), "request_diagram")
        self._view = QScrollArea(widgetResizable=True)
        self._view.setMinimumHeight(150)
        self._view.setWidget(self._diagram)
        self._view.setFocusProxy(self._diagram)
        self._parts = named(QComboBox(), "request_parts", "The stage or flow to edit")
        self._onward = named(QComboBox(), "flow_target")
        for combo in (self._parts, self._onward):
            combo.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        name = Field("stage", "id")
        load = Field("stage", "load", "1")
        self._function = Field("stage", "function", "none: an endpoint")
        self._hosts = Field("stage", "hosts", "any node", "Labels or ids, with commas between")
        bandwidth = Field("flow", "bandwidth", "1")
        self._links = Field("flow", "links", "any link", "Ids, with commas between")
        self._needs = Field("stage", "needs", "nothing", "Further resources, such as ram=2")
        max_delay = Field("flow", "max_delay", "any", "In milliseconds, on this flow's own links")
        self._stage_fields = name, self._function, load, self._hosts, self._needs
        self._flow_fields = bandwidth, self._links, max_delay
        suggest(self._function, functions)
        self._join = button("Add flo&w", "add_flow", "", self._join_onward)
        pick = button("Pick", "pick_host", "Click a node on the canvas to allow it", self._pick_host)
        self._use = button("&Use selected", "use_links", "The links selected on the canvas", self._use_links)
        self._forms = QStackedWidget()
        self._forms.addWidget(
            form(
                ["&Function", self._function],
                ["Sta&ge name", name, form(["&Load", load])],
                ["Needs", self._needs],
                ["H&osts", self._hosts, pick],
                ["Flow &to", self._onward, self._join],
            )
        )
        self._forms.addWidget(
            form(
                ["&Bandwidth", bandwidth], ["&Links", self._links, self._use], ["Flow delay", max_delay], [""]
            )
        )
        load.setMaximumWidth(70)
        add = button("Add &stage", "add_stage", "After the current stage", self._add_next_stage)
        self._remove = button("Remo&ve", "remove_part", "", self._remove_current)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self._view, stretch=1)
        column.addWidget(
            hint_label("Drag from a stage to another for a flow, or to empty space for a new stage.")
        )
        column.addWidget(form(["&Current", self._parts, add, self._remove]))
        column.addWidget(self._forms)
        for field in (*self._stage_fields, *self._flow_fields):
            field.edited.connect(self._change)
        self._parts.activated.connect(self._choose_row)
        self._diagram.picked.connect(self._choose)
        self._diagram.joined.connect(self._join_stages)
        self._diagram.stage_wanted.connect(self._add_stage)
        self._diagram.removal_wanted.connect(self._remove_current)
        selection.changed.connect(self._follow_selection)
        self._follow_selection()

    def show_draft(self, draft: Draft) -> None:
        """Fill the page from a draft, and stay on the current part if it is still there."""
        self._draft = draft
        show_field(self._needs, draft.has_needs)
        self._choose(self._current)

    def set_theme(self, theme: Theme) -> None:
        """Paint the diagram in the theme's colours."""
        self._diagram.theme = theme

    def _all_parts(self) -> list[Part]:
        return [*self._draft.stages, *self._draft.flows]

    def _others(self) -> list[StageDraft]:
        return [stage for stage in self._draft.stages if stage is not self._current]

    def _choose_row(self, row: int) -> None:
        self._choose(self._all_parts()[row])

    def _choose(self, part: Part | None) -> None:
        parts = self._all_parts()
        part = part if part in parts else next(iter(parts), None)
        self._current = part
        self._diagram.show_draft(self._draft, part)
        self._parts.clear()
        self._parts.addItems([each.title for each in parts])
        self._onward.clear()
        self._onward.addItems([stage.id for stage in self._others()])
        self._join.setEnabled(bool(self._others()))
        for widget in (self._forms, self._remove):
            widget.setEnabled(part is not None)
        if part is None:
            return
        self._parts.setCurrentIndex(parts.index(part))
        self._forms.setCurrentIndex(int(isinstance(part, FlowDraft)))
        for field in self._flow_fields if isinstance(part, FlowDraft) else self._stage_fields:
            field.bind(part)
        if not self._diagram.underMouse():
            centre = self._diagram.boxes()[part.target if isinstance(part, FlowDraft) else part].center()
            self._view.ensureVisible(round(centre.x()), round(centre.y()))

    def _change(self, part: Part | None = None) -> None:
        self._choose(part or self._current)
        self.edited.emit()

    def _add_next_stage(self) -> None:
        self._add_stage(self._current if isinstance(self._current, StageDraft) else None)

    def _add_stage(self, after: StageDraft | None = None) -> None:
        self._change(self._draft.add_stage(after))
        self._function.setFocus()

    def _join_onward(self) -> None:
        if isinstance(self._current, StageDraft):
            self._join_stages(self._current, self._others()[self._onward.currentIndex()])

    def _join_stages(self, source: StageDraft, target: StageDraft | None) -> None:
        if target is None:
            self._add_stage(source)
        else:
            self._change(self._draft.add_flow(source, target))

    def _remove_current(self) -> None:
        if self._current:
            self._draft.remove(self._current)
            self._change()

    def _pick_host(self) -> None:
        self._pick_node("Click a node that may host this stage", self._allow_host)

    def _allow_host(self, node: str) -> None:
        hosts = [host for host in spelling.split(self._hosts.text()) if host != spelling.NOTHING]
        self._hosts.setText(spelling.join(dict.fromkeys([*hosts, self._draft.names.spell_node(node)])))

    def _use_links(self) -> None:
        self._links.setText(spelling.join(sorted(self._selection.links)))

    def _follow_selection(self) -> None:
        self._use.setEnabled(bool(self._selection.links))
