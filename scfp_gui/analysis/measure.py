"""What a measure declares. `measures.py` has the table of them."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Flag, auto
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from scfp_gui.analysis.timeline import Timeline
from scfp_gui.model import Run, Scenario
from scfp_gui.model.amounts import brief_text
from scfp_gui.model.units import Dimension, Units


class Shown(Flag):
    """The places that list measures. The last three follow a cursor, so they need a measure's `along`."""

    NOWHERE = 0
    COMPARE = auto()  # the table, and its CSV file
    SWEEPS = auto()  # results.csv, summary.csv, and the `metrics` that a spec can plot
    TERMINAL = auto()  # what `scfp run` prints
    STATUS = auto()  # the status line
    PLOTS = auto()  # a plot of its own, after the usual three
    PLOT_DATA = auto()  # the plots' CSV file
    RESULTS = COMPARE | SWEEPS | TERMINAL


class Formula(NamedTuple):
    """A function of other figures of the same run, which `inputs` names."""

    function: Callable[..., float | None]
    inputs: tuple[str, ...]


@dataclass(frozen=True)
class Measure:
    """One figure by which runs are judged.

    Its value for a whole run is the field of the run's `Summary` that has its name, unless it has
    `of_run`, `formula` or `needs_bound`.

    Attributes:
        name: Its column in CSV files, and its name in specs and journals.
        title: Its heading in the window.
        description: What it means, for a tooltip.
        shown: The places that list it.
        of_run: Works it out from the scenario and the run. A sweep keeps the result in its journal, and
            leaves the cell empty in rows that were recorded before the measure existed.
        formula: Works it out from figures that are recorded, or that stand above it in the table.
        needs_bound: It is worked out by whoever holds the bound, with `share.Ratio`.
        along: Reads it from a timeline, at each of an array of cursors.
        text: Writes a value for the window.
        best: Which value Compare marks, if any.
        rivals: The runs that can be marked: "all" that were not stopped, those of them that are
            "comparable" with the bound, or those of these that accept the most ("fullest").
        is_share: Every run's value is from 0 to 1.
        axis_title: Its title in a sweep's figures, where that is not `title`.
        unit: "%" if `along` gives percentages.
        dimension: Which of the scenario's units it is in, if any.
        is_occasional: Only some scenarios have it, and for the others it is left out of every list.
    """

    name: str
    title: str
    description: str
    shown: Shown = Shown.RESULTS
    of_run: Callable[[Scenario, Run], float | None] | None = None
    formula: Formula | None = None
    needs_bound: bool = False
    along: Callable[[Timeline, NDArray[Any]], NDArray[Any]] | None = None
    text: Callable[[float], str] = brief_text
    best: Literal["highest", "lowest"] | None = None
    rivals: Literal["all", "comparable", "fullest"] = "comparable"
    is_share: bool = False
    axis_title: str = ""
    unit: Literal["", "%"] = ""
    dimension: Dimension | None = None
    is_occasional: bool = False

    @property
    def least_top(self) -> float:
        """The height that a plot's axis reaches however low the values are."""
        return 100 if self.unit == "%" else 1

    def values(self, timeline: Timeline, cursors: NDArray[Any]) -> NDArray[Any]:
        """Return its value at each of the cursors."""
        if self.along is None:
            raise TypeError(f"{self.name} is a measure of whole runs only")
        return self.along(timeline, cursors)

    def text_at(self, timeline: Timeline, cursor: int, units: Units | None = None) -> str:
        """Write its value at one cursor, in `units` if they are no longer the timeline's."""
        return self.text_in(units or timeline.scenario.units, self.values(timeline, np.array([cursor]))[0])

    def text_in(self, units: Units, value: float) -> str:
        """Write a value with its unit."""
        return f"{self.text(value)} {units.name_of(self.dimension)}".rstrip()
