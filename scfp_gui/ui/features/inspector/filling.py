"""The dialog for bulk fill."""

from PySide6.QtWidgets import QWidget

from scfp_gui.editing.fill import ConstantFill, DegreeFill, Fill, RangeFill
from scfp_gui.model import Scenario
from scfp_gui.ui.jobs.workers import Workers
from scfp_gui.ui.state.document import Document
from scfp_gui.ui.state.selection import Selection
from scfp_gui.ui.views.dialogs.generator import GeneratorDialog, Recipe

_WAYS = (
    ("Constant", "The same value everywhere.", ConstantFill),
    ("Random range", "Values drawn uniformly from a range, by a seed.", RangeFill),
    ("By degree", "Base + per degree × degree. A link has the lesser degree of its two ends.", DegreeFill),
)


class FillDialog(GeneratorDialog):
    """The dialog that fills one quantity of many nodes or links."""

    VERB = "Fill"

    def __init__(self, document: Document, workers: Workers, parent: QWidget) -> None:
        recipes = [Recipe(title, summary, kind, self._fill) for title, summary, kind in _WAYS]
        super().__init__("Fill values", recipes, document, workers, parent)
        self._selected: tuple[frozenset[str], frozenset[str]] = frozenset(), frozenset()

    def open_for(self, selection: Selection) -> None:
        """Open the dialog for the selection, or for everything if that is empty."""
        self._selected = selection.nodes, selection.links
        self.choose("where", "selected" if len(selection) else "all")
        if len(selection):
            self.choose("quantity", "node capacity" if selection.nodes else "link capacity")
        self.open()

    def _fill(self, fill: Fill, scenario: Scenario) -> Scenario:
        return fill.apply(scenario, *self._selected)
