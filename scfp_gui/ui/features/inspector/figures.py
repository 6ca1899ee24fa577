"""The columns that a run adds to the tables of nodes and links."""

from math import inf

import numpy as np

from scfp_gui.analysis.timeline import Timeline
from scfp_gui.editing.values import Part
from scfp_gui.engine.arrays import Floats
from scfp_gui.model import Units
from scfp_gui.model.amounts import exact_text
from scfp_gui.model.decimals import to_digits
from scfp_gui.model.units import Dimension
from scfp_gui.model.wording import utilisation_text

LOAD, UTILISATION, PEAK = range(3)
FIGURES = {
    "Load": "What it carries at the cursor",
    "Utilisation": "Load ÷ capacity at the cursor. For a node, that of its fullest pool if that is higher.",
    "Peak": "The highest utilisation up to the cursor. Without a capacity, the highest load.",
}


class Figures:
    """The load, utilisation and peak of each node or link at a cursor. `values` has a column for each."""

    def __init__(self, part: Part, timeline: Timeline, cursor: int, units: Units) -> None:
        resources = timeline.resources
        network = resources.network
        among = resources.links if part == "links" else resources.nodes
        self.index = network.link_index if part == "links" else network.node_index
        self._units = units
        self._dimension: Dimension = "bandwidth" if part == "links" else "load"
        loads = timeline.loads_at(cursor)
        peaks = timeline.peaks_at(cursor)
        shares = [resources.utilisation(amounts) for amounts in (loads, peaks)]
        shares = [each[among] if part == "links" else resources.node_utilisation(each) for each in shares]
        self.values: Floats = np.column_stack([loads[among], *shares])
        self._peak_loads = peaks[among]
        self._is_unlimited = (resources.capacity[among] == inf) & (shares[1] == 0)

    def text(self, item: str, figure: int) -> str:
        """Write a figure to be read."""
        row = self.index[item]
        if figure == LOAD:
            return self._units.text(self._dimension, self.values.item(row, LOAD))
        if not self._is_unlimited[row]:
            return utilisation_text(self.values.item(row, figure), 1)
        return "–" if figure == UTILISATION else self._units.text(self._dimension, self._peak_loads.item(row))

    def exact_text(self, item: str, figure: int) -> str:
        """Write a figure for a spreadsheet: a plain number, or a percentage."""
        row = self.index[item]
        value = self.values.item(row, figure)
        if figure == LOAD:
            return exact_text(to_digits(value, 12))
        return "" if self._is_unlimited[row] else f"{exact_text(to_digits(100 * value, 12))}%"

    def share(self, item: str, figure: int) -> float:
        """Return the utilisation that a figure gives, or 0 if it gives none."""
        return 0.0 if figure == LOAD else float(self.values[self.index[item], figure])
