"""The first requests that an import would make."""

from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from scfp_gui.model import Scenario
from scfp_gui.model.amounts import brief_text
from scfp_gui.model.wording import counted
from scfp_gui.ui.widgets.labels import named

_MOST_LISTED = 200


class RequestPreview(QTreeWidget):
    """A short list of requests."""

    def __init__(self) -> None:
        super().__init__()
        named(self, "request_preview")
        self.setRootIsDecorated(False)
        self.setHeaderLabels(["Request", "From", "To", "Bandwidth", "Chain", "Profit", "Arrival", "Duration"])
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)

    def show_requests(self, scenario: Scenario) -> None:
        """List a scenario's first requests."""
        self.clear()
        nodes = scenario.network.nodes
        index = scenario.network.node_index
        for request in scenario.requests[:_MOST_LISTED]:
            ends = [nodes[index[end]].name if end else "any" for end in (request.source, request.target)]
            amounts = request.bandwidth if isinstance(request.bandwidth, tuple) else (request.bandwidth,)
            bandwidths = "; ".join(scenario.units.text("bandwidth", amount) for amount in amounts)
            cells = [*ends, bandwidths, " > ".join(request.chain) or "none"]
            if request.stages:
                cells = ["", "", "", f"a graph of {counted(len(request.stages), 'stage')}"]
            terms = request.profit, request.arrival, request.duration
            cells += ["" if amount is None else brief_text(amount) for amount in terms]
            self.addTopLevelItem(QTreeWidgetItem([request.id, *cells]))
        if (more := len(scenario.requests) - _MOST_LISTED) > 0:
            self.addTopLevelItem(QTreeWidgetItem([f"and {more:,} more"]))
