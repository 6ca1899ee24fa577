"""The loads on a network as requests come and go."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.footprint import Footprint
from scfp_gui.engine.instances import Occupancy, taken
from scfp_gui.engine.outage import Outage
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.tolerance import most_load
from scfp_gui.model import Objective


def empty_room(resources: Resources, objective: Objective) -> Floats:
    """Return how much each resource of an empty network can take.

    Under `congestion`, only capacity 0 limits.
    """
    if objective == "congestion":
        return np.where(resources.capacity > 0, np.inf, 0.0)
    return most_load(resources.capacity)


class Ledger:
    """The `load` and `room` of each resource. Both arrays are updated in place. Making one loads Numba.

    A node's load counts whole instances. `peak` has the highest loads so far, unless the network is plain.
    """

    def __init__(self, resources: Resources, objective: Objective) -> None:
        from scfp_gui.engine import ledger_kernel as kernel

        self._kernel = kernel
        self._table = np.zeros((kernel.HOLDERS + 1, len(resources)))
        self._table[kernel.CEILING] = empty_room(resources, objective)
        self._table[kernel.ROOM] = self._table[kernel.CEILING]
        self._table[kernel.DIVISOR] = np.where(resources.capacity > 0, resources.capacity, np.inf)
        self.load: Floats = self._table[kernel.LOAD]
        self.room: Floats = self._table[kernel.ROOM]
        self.peak = np.zeros(len(resources))
        self.occupancy = Occupancy(self.load[np.newaxis], self._table[kernel.CEILING])
        self._resources = resources
        self._is_plain = resources.is_plain
        self._full_ceiling = self._table[kernel.CEILING].copy()

    @property
    def outage(self) -> Outage | None:
        """What is down, if anything."""
        return self.occupancy.outage

    def set_outage(self, outage: Outage | None) -> None:
        """Leave no room on what is down, and give it back to what is not."""
        ceiling = self._table[self._kernel.CEILING]
        ceiling[:] = self._full_ceiling
        if outage is not None:
            ceiling[outage.closed_array] = 0.0
        self.room[:] = np.maximum(ceiling - self.load, 0.0)
        self.occupancy = self.occupancy._replace(outage=outage)

    def if_repaired(self) -> tuple[Floats, Occupancy]:
        """Return the room and the occupancy that the present loads would leave if nothing were down."""
        ceiling = self._full_ceiling
        return np.maximum(ceiling - self.load, 0.0), Occupancy(self.occupancy.loads, ceiling)

    @contextmanager
    def on_trial(self) -> Iterator[None]:
        """Undo all that is done to the ledger inside."""
        before = self._table.copy(), self.peak.copy(), self.occupancy
        try:
            yield
        finally:
            self._table[:], self.peak[:], self.occupancy = before

    def restore(self, load: Floats, peak: Floats | None = None) -> None:
        """Start from given loads, whose holders are unknown and so never leave, and from their peaks."""
        self.peak[:] = load if peak is None else peak
        self._table[self._kernel.HOLDERS] = load > 0
        self._table[self._kernel.RESIDUE] = 0.0
        self.load[:] = load
        self.room[:] = np.maximum(self._table[self._kernel.CEILING] - load, 0.0)

    def add(self, footprint: Footprint) -> float:
        """Add a footprint, and return the highest utilisation that its resources now have."""
        used = footprint.resources
        if self._is_plain:
            return self._kernel.book(self._table, used, footprint.amounts, 1)
        highest = self._kernel.book(self._table, used, self.taken_by(footprint), 1)
        self.peak[used] = np.maximum(self.peak[used], self.load[used])
        return highest

    def remove(self, footprint: Footprint) -> None:
        """Take away a footprint that was added."""
        amounts = footprint.amounts if self._is_plain else self.taken_by(footprint, -1)
        self._kernel.book(self._table, footprint.resources, amounts, -1)

    def taken_by(self, footprint: Footprint, sign: int = 1) -> Floats:
        """Return what a footprint would add to its resources' loads now, or with −1 take from them."""
        if self._is_plain:
            return footprint.amounts
        return taken(self._resources, footprint.resources, footprint.amounts, self.load, sign)

    def peak_with(self, footprint: Footprint) -> float:
        """Return what `add` would return."""
        return self._kernel.peak_with(self._table, footprint.resources, self.taken_by(footprint))

    def exponentiate(self, among: Ints, growth: Floats, into: Floats) -> None:
        """Set `into` to exp(`growth` × load) for some resources, short of overflow."""
        self._kernel.exponentiate(self._table, among, growth, into)
