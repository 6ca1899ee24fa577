"""Every field of a request, bound to a draft."""

from PySide6.QtCore import QStringListModel, Signal
from PySide6.QtWidgets import QComboBox, QFrame, QStackedWidget, QVBoxLayout, QWidget

from scfp_gui.generators.resources import USUAL_FUNCTIONS
from scfp_gui.ui.features.requests.chain_page import ChainPage
from scfp_gui.ui.features.requests.draft import Draft
from scfp_gui.ui.features.requests.fields import Field, PickNode, form, show_field, suggest
from scfp_gui.ui.features.requests.graph_page import GraphPage
from scfp_gui.ui.features.requests.spelling import Names
from scfp_gui.ui.state.selection import Selection
from scfp_gui.ui.widgets.labels import named

_KINDS = {"chain": "Chain", "choice": "Choice: any one path", "graph": "Graph: every part"}
_SEPARATIONS = {None: "no", "adjacent": "adjacent", "all": "all"}


class RequestForm(QWidget):
    """The fields that all shapes share, around the page for the draft's own shape."""

    edited = Signal()

    def __init__(self, pick_node: PickNode, selection: Selection) -> None:
        super().__init__()
        self.draft: Draft
        self._names: Names | None = None
        self._nodes = QStringListModel(self)
        self._functions = QStringListModel(self)
        self.chain_page = ChainPage(self._nodes, self._functions, pick_node)
        self.graph_page = GraphPage(self._functions, pick_node, selection)
        self._pages = QStackedWidget()
        self._kind = named(QComboBox(), "request_kind")
        self._separate = named(QComboBox(), "request_separate", "Which functions must sit on different nodes")
        for combo, choices in ((self._kind, _KINDS), (self._separate, _SEPARATIONS)):
            for value, title in choices.items():
                combo.addItem(title, value)
        name = Field("request", "id")
        profit = Field("request", "profit", "1", "Earned if it is accepted")
        self.arrival = Field("request", "arrival")
        duration = Field("request", "duration", "for ever")
        hops = Field("request", "max_hops", "any", "On the whole route of a chain or choice")
        delay = Field(
            "request", "max_delay", "any", "In milliseconds, on the whole route of a chain or choice"
        )
        stretch = Field("request", "max_stretch", "any", "Hops ÷ the fewest hops between its pinned ends")
        self._route_limits = hops, delay, stretch
        flow_hops = Field("request", "max_flow_hops", "any", "On each flow; 1 is a direct link at most")
        self._service = Field("request", "service", "none", "A label by which results are grouped")
        self._services = QStringListModel(self)
        suggest(self._service, self._services)
        self._fields = name, self._service, self.arrival, duration, profit, flow_hops, *self._route_limits
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(form(["&Name", name, "S&hape", self._kind]))
        column.addWidget(self._pages, stretch=1)
        for page in (self.chain_page, self.graph_page):
            self._pages.addWidget(page)
            page.edited.connect(self.edited)
        column.addWidget(QFrame(frameShape=QFrame.Shape.HLine, frameShadow=QFrame.Shadow.Sunken))
        column.addWidget(
            form(
                ["A&rrival", self.arrival, "&Duration", duration],
                ["&Profit", profit, "S&eparate", self._separate],
                ["&Max hops", hops, "Max flow hops", flow_hops],
                ["Max dela&y", delay, "Ma&x stretch", stretch],
                ["Service", self._service],
            )
        )
        for field in self._fields:
            field.edited.connect(self.edited)
        self.chain_page.service_chosen.connect(lambda: self.show_draft(self.draft))
        self._kind.activated.connect(self._choose_kind)
        self._separate.activated.connect(self._choose_separation)

    def show_draft(self, draft: Draft) -> None:
        """Fill the form from a draft, which later edits then change."""
        self.draft = draft
        if draft.names is not self._names:
            self._names = draft.names
            network = draft.names.network
            self._nodes.setStringList([draft.names.spell_node(node.id) for node in network.nodes])
            functions = sorted({*network.function_names, *network.functions})
            self._functions.setStringList(functions or list(USUAL_FUNCTIONS))
            self._services.setStringList(list(draft.names.services))
        show_field(self._service, bool(draft.service or draft.names.services))
        for field in self._fields:
            field.bind(draft)
        for field in self._route_limits:
            field.setEnabled(draft.kind != "graph")
        self._kind.setCurrentIndex(list(_KINDS).index(draft.kind))
        self._separate.setCurrentIndex(list(_SEPARATIONS).index(draft.separate))
        self.chain_page.show_draft(draft)
        self.graph_page.show_draft(draft)
        self._pages.setCurrentWidget(self.chain_page if draft.kind == "chain" else self.graph_page)

    def focus_first(self) -> None:
        """Put the focus where the user is likeliest to start."""
        first = self.chain_page.source if self.draft.kind == "chain" else self._kind
        first.setFocus()

    def _choose_kind(self) -> None:
        self.chain_page.take_typed()
        self.draft.set_kind(self._kind.currentData())
        self.show_draft(self.draft)
        self.edited.emit()

    def _choose_separation(self) -> None:
        self.draft.separate = self._separate.currentData()
        self.edited.emit()
