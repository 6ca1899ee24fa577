"""The records that the compiled search is given. `columns` names the columns of their arrays.

Each enters compiled code as a plain tuple, `record[:]`, and gets its names back there. Numba takes a
microsecond to recognise a named tuple, which is felt on a small network.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from scfp_gui.engine.arrays import Flags, Floats, Ints

Indices = NDArray[np.int32]
NO_DELAYS: Floats = np.zeros(0)


class Substrate(NamedTuple):
    """The network: the arrays of its `Adjacency`, and each link's delay."""

    arc_starts: Indices
    arcs: Indices
    dead_end: Flags
    link_delay: Floats


class Layers(NamedTuple):
    """The arrays of a `LayeredGraph`."""

    stage_starts: Ints  # where each stage's rows begin in `sites`, and where the last one's end
    loads: Floats  # by stage
    sites: Ints
    surcharges: Floats  # a (price, hops) for each site, or no rows
    steps: Ints
    bandwidths: Floats  # by step
    listed_links: Ints  # those of the steps' link rules, end to end
    site_delays: Floats = NO_DELAYS  # of processing, by site
    step_delays: Floats = NO_DELAYS  # the most that each step's own links may take


class Terms(NamedTuple):
    """Prices and room, checked and with every array filled in but `growth`, which may be empty."""

    per_unit: Floats
    per_use: Floats
    per_hop: float
    growth: Floats
    room: Floats


class Memory(NamedTuple):
    """Space for labels and their heap, which is kept from one search to the next, and the flag to stop."""

    labels: Indices
    values: Floats  # each label's price, delay and delay within its flow
    heap_prices: Floats
    heap_ties: Ints  # hops in the high bits, and the label in the low ones
    cancel: Flags
