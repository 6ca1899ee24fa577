"""The nodes and links that the user has selected."""

from collections.abc import Iterable

from PySide6.QtCore import QObject, Signal

from scfp_gui.ui.state.document import Document


class Selection(QObject):
    """Holds ids, which are always in the document's network. `revealed` asks to bring them into view."""

    changed = Signal()
    revealed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.nodes: frozenset[str] = frozenset()
        self.links: frozenset[str] = frozenset()
        self._document = document
        document.changed.connect(self._drop_missing)
        document.opened.connect(self.clear)

    def __len__(self) -> int:
        return len(self.nodes) + len(self.links)

    def select(self, nodes: Iterable[str] = (), links: Iterable[str] = (), reveal: bool = False) -> None:
        """Replace the selection, leaving out ids that the network lacks."""
        network = self._document.scenario.network
        chosen_nodes = frozenset(node for node in nodes if node in network.node_index)
        chosen_links = frozenset(link for link in links if link in network.link_index)
        if (chosen_nodes, chosen_links) != (self.nodes, self.links):
            self.nodes = chosen_nodes
            self.links = chosen_links
            self.changed.emit()
        if reveal:
            self.revealed.emit()

    def reveal_resource(self, ids: dict[str, str]) -> None:
        """Select the link or node that `Resources.identify` named, and bring it into view."""
        if "link" in ids:
            self.select(links=[ids["link"]], reveal=True)
        else:
            self.select([ids["node"]], reveal=True)

    def clear(self) -> None:
        """Select nothing."""
        self.select()

    def _drop_missing(self) -> None:
        self.select(self.nodes, self.links)
