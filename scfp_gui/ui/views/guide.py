"""A strip above the canvas that offers the next step and holds the importer's notes."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPlainTextEdit, QPushButton, QToolButton, QVBoxLayout

from scfp_gui.generators.provisioning import asked_functions
from scfp_gui.model import Request, Scenario
from scfp_gui.model.wording import counted, some_of
from scfp_gui.ui.state.document import Document
from scfp_gui.ui.widgets.actions import Actions
from scfp_gui.ui.widgets.import_notes import WarningsLabel, listed_notes
from scfp_gui.ui.widgets.labels import hint_label, named
from scfp_gui.ui.widgets.theme import Theme, blend

_OFFERS = (
    "import_again tool_node open generate_network provision generate_requests import_requests fill_and_play"
)
_LABELS = {
    "provision": "Capacities…",
    "generate_requests": "Generate…",
    "tool_node": "Draw one",
    "import_again": "Options…",
    "import_requests": "Import…",
}


def next_step(scenario: Scenario, asked: tuple[str, ...]) -> tuple[str, tuple[str, ...]]:
    """Return what a scenario still lacks before it can be played, and the actions that supply it.

    `asked` are the functions that its requests need.
    """
    nodes = scenario.network.nodes
    if not nodes:
        return "Start with a network.", ("tool_node", "open", "generate_network")
    if len(nodes) > 1 and not scenario.network.links and not scenario.requests:
        return "Next, join the nodes: press L, and drag from one to another.", ()
    if lacking := [name for name in asked if not any(node.pool_for(name) for node in nodes)]:
        return f"Next, place {some_of(lacking, 3)}, which no node offers.", ("provision", "fill_and_play")
    if scenario.requests:
        return "", ()
    if not any(node.functions for node in nodes):
        return "Next, give this network capacities and functions.", ("provision", "fill_and_play")
    return "Next, add requests for the network to serve.", (
        "generate_requests",
        "import_requests",
        "fill_and_play",
    )


class Guide(QFrame):
    """Says what the scenario lacks, with buttons that supply it, and shows the importer's notes."""

    def __init__(self, document: Document, actions: Actions) -> None:
        super().__init__()
        named(self, "guide")
        self._document = document
        self._dismissed = False
        # Kept with the requests that they are of, since most edits leave those alone.
        self._requests: tuple[Request, ...] = ()
        self._asked: tuple[str, ...] = ()
        self._advice = hint_label()
        self._advice.setProperty("tone", None)
        self._show_notes = named(QPushButton(flat=True), "show_notes", "What was read, and what is missing")
        self._show_notes.setCheckable(True)
        self._warnings = WarningsLabel("warnings")
        self._notes = named(QPlainTextEdit(readOnly=True), "notes")
        self._notes.hide()
        self._notes.setFixedHeight(84)
        self._show_notes.toggled.connect(self._notes.setVisible)
        dismiss = named(QToolButton(autoRaise=True), "hide_guide", "Hide")
        dismiss.setText("×")
        dismiss.clicked.connect(self._dismiss)
        row = QHBoxLayout()
        row.addWidget(self._advice, stretch=1)
        row.addWidget(self._show_notes)
        self._buttons: dict[str, QPushButton] = {}
        declared = {action.objectName() for action in actions}  # Some come from features.
        for name in filter(declared.__contains__, _OFFERS.split()):
            button = named(QPushButton(), f"guide_{name}")
            # Clicked, it would hold the focus and then vanish, and the keys would go to some field.
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            self._buttons[name] = button
            button.clicked.connect(actions[name].trigger)
            row.addWidget(button)
        row.addWidget(dismiss)
        column = QVBoxLayout(self)
        column.setContentsMargins(12, 6, 6, 6)
        column.addLayout(row)
        column.addWidget(self._warnings)
        column.addWidget(self._notes)
        self._actions = actions
        document.changed.connect(self._refresh)
        document.opened.connect(self._start_over)

    def set_theme(self, theme: Theme) -> None:
        """Tint the strip in the theme's accent."""
        self.setStyleSheet(f"#guide {{ background: {blend(theme.surface, theme.accent, 0.13).name()}; }}")
        self._refresh()

    def _start_over(self) -> None:
        self._dismissed = False
        self._show_notes.setChecked(False)
        self._refresh()

    def _dismiss(self) -> None:
        self._dismissed = True
        self.hide()

    def _refresh(self) -> None:
        document = self._document
        if document.scenario.requests is not self._requests:
            self._requests = document.scenario.requests
            self._asked = asked_functions(self._requests)
        links = document.scenario.network.links
        advice, offered = next_step(document.scenario, self._asked)
        if document.notes and document.source:
            offered += ("import_again",)
        if document.notes and not advice and links and all(link.capacity is None for link in links):
            advice = "No link has a capacity, so everything will fit."
            offered += ("provision", "fill_and_play")
        origin = f"Imported from {document.source.name}." if document.source else "Imported."
        self._advice.setText(advice or origin)
        for name, button in self._buttons.items():
            button.setText(_LABELS.get(name) or self._actions[name].text().replace("&", ""))
            button.setToolTip(self._actions[name].toolTip())
            button.setVisible(name in offered)
        self._notes.setPlainText(listed_notes(document.notes))
        self._warnings.show_notes(document.notes)
        self._show_notes.setText(counted(len(document.notes), "import note"))
        self._show_notes.setVisible(bool(document.notes))
        self.setVisible(not self._dismissed and bool(advice or document.notes))
