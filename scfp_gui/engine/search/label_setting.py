"""The door to the compiled search: it checks what goes in and owns the working memory."""

from typing import NamedTuple

import numpy as np

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.control import Control, Stopped
from scfp_gui.engine.embedding import Site
from scfp_gui.engine.footprint import Footprint
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.search import columns
from scfp_gui.engine.search.adjacency import Adjacency
from scfp_gui.engine.search.inputs import Memory, Substrate, Terms
from scfp_gui.engine.search.layered_graph import LayeredGraph
from scfp_gui.engine.search.traced import Traced
from scfp_gui.engine.task import Limits, Task
from scfp_gui.old_names.arguments import renamed_arguments

_FIRST_LABELS = 2**12
_MOST_LABELS = 2**22  # 250 MB. Trading price against delay can need exponentially many.
_EMPTY = np.zeros(0)
_NO_END_VALUES = np.zeros((0, 2))


class GaveUp(Exception):
    """The search reached the bound on its effort with no embedding, and no proof that there is none."""


class Cheapest(NamedTuple):
    """The cheapest way through a layered graph: sites by stage, routes by flow, and the price."""

    sites: dict[int, Site]
    routes: dict[int, list[int]]
    price: float


class LabelSetting:
    """The label-setting search on one network, with its memory. It is for one thread at a time."""

    def __init__(self, resources: Resources, control: Control) -> None:
        from scfp_gui.engine.search.kernel import search_layers
        from scfp_gui.engine.search.tally import tally

        adjacency = Adjacency(resources.network)
        self._search_layers = search_layers
        self._tally = tally
        self._resources = resources
        self._control = control
        self._totals = np.zeros(len(resources))
        self._substrate = Substrate(adjacency.starts, adjacency.arcs, adjacency.dead_end, resources.delay)[:]
        self._zeros = np.zeros(len(resources))
        self._last_terms = Terms(self._zeros, self._zeros, 0.0, _EMPTY, self._zeros)
        self._most_labels = max(_MOST_LABELS, 16 * len(resources))
        self._allocate(_FIRST_LABELS)

    def terms(self, prices: Prices, room: Floats) -> Terms:
        """Check prices and room, and fill in the arrays that were left out. Raises ValueError."""
        per_unit = prices.per_unit
        per_use = prices.per_use
        growth = prices.growth
        last = self._last_terms
        per_unit = self._zeros if per_unit is None else per_unit
        per_use = self._zeros if per_use is None else per_use
        growth = _EMPTY if growth is None else growth
        # Algorithms update their arrays in place, so most have been checked before.
        self._last_terms = Terms(
            per_unit if per_unit is last.per_unit else self._checked("per_unit", per_unit),
            per_use if per_use is last.per_use else self._checked("per_use", per_use),
            float(prices.per_hop),
            growth if growth is last.growth or growth is _EMPTY else self._checked("growth", growth),
            room if room is last.room else self._checked("room", room),
        )
        return self._last_terms

    @renamed_arguments(course="graph")
    def cheapest(self, graph: LayeredGraph, terms: Terms, limits: Limits) -> Cheapest | None:
        """Return the cheapest way through a layered graph, or None. Raises GaveUp and Stopped."""
        status, price, trace = self._run(graph, terms, limits, _NO_END_VALUES)
        return Cheapest(*graph.read(trace.tolist()), price) if status == columns.FOUND else None

    @renamed_arguments(course="graph")
    def embed(self, task: Task, graph: LayeredGraph, terms: Terms, limits: Limits) -> Traced | None:
        """Return the cheapest embedding, or None, for a layered graph that is all of its task."""
        status, price, trace = self._run(graph, terms, limits, _NO_END_VALUES)
        if status != columns.FOUND:
            return None
        resources = self._resources
        layers = graph.layers
        parts = (layers.loads, layers.sites, layers.steps, layers.bandwidths)
        used, amounts, cost, hops, fits = self._tally(
            trace, *parts, resources.nodes.start, resources.cost, terms.room, self._totals
        )
        return Traced(task, graph, trace, price, Footprint(used, amounts, cost, hops), fits)

    @renamed_arguments(course="graph")
    def cheapest_by_end(self, graph: LayeredGraph, terms: Terms, limits: Limits) -> Floats:
        """Return the least (price, hops) for each site of the last stage; infinite if none is reached."""
        values = np.zeros((graph.end_count, 2))
        values[:, 0] = np.inf
        self._run(graph, terms, limits, values)
        return values

    def _run(
        self, graph: LayeredGraph, terms: Terms, limits: Limits, end_values: Floats
    ) -> tuple[int, float, Ints]:
        bounds = (float(limits.hops), float(limits.delay), float(limits.flow_hops))
        while True:
            self._control.check()
            status, price, trace = self._search_layers(
                self._substrate, graph.layers[:], terms[:], bounds, self._memory[:], end_values
            )
            if status == columns.CANCELLED:
                raise Stopped
            if status == columns.BAD_PRICE:
                raise ValueError("a price is negative or not a number")
            if status != columns.OUT_OF_LABELS:
                return status, price, trace
            if len(self._memory.labels) >= self._most_labels:
                raise GaveUp
            self._allocate(4 * len(self._memory.labels))

    def _allocate(self, count: int) -> None:
        self._memory = Memory(
            labels=np.empty((count, columns.LABEL_COLUMNS), dtype=np.int32),
            values=np.empty((count, columns.VALUE_COLUMNS)),
            heap_prices=np.empty(count),
            heap_ties=np.empty(count, dtype=np.int64),
            cancel=self._control.cancel_flag,
        )

    def _checked(self, name: str, values: Floats) -> Floats:
        # Another length would be read out of bounds, and another layout would compile the search again.
        array = np.asarray(values, dtype=np.float64)
        if name != "room" and array.shape == (self._resources.pools.stop,) and not self._resources.is_plain:
            # A plug-in may know only of links, nodes and pools.
            array = np.append(array, self._zeros[len(array) :])
        if array.shape != self._zeros.shape:
            raise ValueError(
                f"{name} needs one number for each of {len(self._zeros)} resources, not shape {array.shape}"
            )
        return array if array.flags.carray else array.copy()
