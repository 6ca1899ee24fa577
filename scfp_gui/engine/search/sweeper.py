"""The door to the compiled sweep: it checks what goes in and owns the working memory."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.control import Control, Stopped
from scfp_gui.engine.embedding import Site
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.search import columns
from scfp_gui.engine.search.adjacency import Adjacency
from scfp_gui.engine.search.course import Course
from scfp_gui.engine.task import Limits

_FIRST_LABELS = 2**12
_MOST_LABELS = 2**22  # 250 MB. Trading price against delay can need exponentially many.
_EMPTY = np.zeros(0)
_NO_END_VALUES = np.zeros((0, 2))


class GaveUp(Exception):
    """The search reached the bound on its effort with no embedding, and no proof that there is none."""


class Terms(NamedTuple):
    """Prices and room, checked and in the order that the sweep takes them."""

    per_unit: Floats
    per_use: Floats
    per_hop: float
    growth: Floats
    room: Floats


class Swept(NamedTuple):
    sites: dict[int, Site]
    routes: dict[int, list[int]]
    price: float


class Sweeper:
    """For one thread at a time."""

    def __init__(self, resources: Resources, control: Control) -> None:
        from scfp_gui.engine.search.kernel import sweep

        adjacency = Adjacency(resources.network)
        self._sweep: Callable[..., tuple[int, float, Ints]] = sweep
        self._control = control
        self._graph = (adjacency.starts, adjacency.arcs, adjacency.dead_end, resources.delay)
        self._zeros = np.zeros(len(resources))
        self._most_labels = max(_MOST_LABELS, 16 * len(resources))
        self._allocate(_FIRST_LABELS)

    def terms(self, prices: Prices, room: Floats) -> Terms:
        return Terms(
            self._zeros if prices.per_unit is None else self._checked("per_unit", prices.per_unit),
            self._zeros if prices.per_use is None else self._checked("per_use", prices.per_use),
            float(prices.per_hop),
            _EMPTY if prices.growth is None else self._checked("growth", prices.growth),
            self._checked("room", room),
        )

    def cheapest(self, course: Course, terms: Terms, limits: Limits) -> Swept | None:
        status, price, trace = self._run(course, terms, limits, _NO_END_VALUES)
        return Swept(*course.read(trace), price) if status == columns.FOUND else None

    def cheapest_by_end(self, course: Course, terms: Terms, limits: Limits) -> Floats:
        """Rows of (price, hops) for each site of the course's last stage; the price is infinite if none."""
        values = np.zeros((course.end_count, 2))
        values[:, 0] = np.inf
        self._run(course, terms, limits, values)
        return values

    def _run(
        self, course: Course, terms: Terms, limits: Limits, end_values: Floats
    ) -> tuple[int, float, list[int]]:
        hops, delay, flow_hops = float(limits.hops), float(limits.delay), float(limits.flow_hops)
        while True:
            self._control.check()
            status, price, trace = self._sweep(
                *self._graph, *course.arrays, *terms, hops, delay, flow_hops, end_values,
                *self._memory, self._control.cancel_flag,
            )  # fmt: skip
            if status == columns.CANCELLED:
                raise Stopped
            if status == columns.BAD_PRICE:
                raise ValueError("a price is negative or not a number")
            if status != columns.OUT_OF_LABELS:
                return status, price, trace.tolist()
            if len(self._memory[0]) >= self._most_labels:
                raise GaveUp
            self._allocate(4 * len(self._memory[0]))

    def _allocate(self, count: int) -> None:
        labels = np.empty((count, columns.LABEL_COLUMNS), dtype=np.int32)
        self._memory = (labels, np.empty((count, 2)), np.empty(count), np.empty(count, dtype=np.int64))

    def _checked(self, name: str, values: Floats) -> Floats:
        """Another length would be read out of bounds, and another layout would compile the sweep again."""
        array = np.asarray(values, dtype=np.float64)
        if array.shape != self._zeros.shape:
            raise ValueError(
                f"{name} needs one number for each of {len(self._zeros)} resources, not shape {array.shape}"
            )
        return array if array.flags.carray else array.copy()
