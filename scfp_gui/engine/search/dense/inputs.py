"""The records that the compiled embedding of dense graphs is given, and works in."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from scfp_gui.engine.arrays import Flags, Floats, Ints

NONE = -1


class Ground(NamedTuple):
    """The network: the arrays of its `Adjacency`, and its links' delays and room."""

    arc_starts: NDArray[np.int32]
    arcs: NDArray[np.int32]
    is_directed: bool
    link_delay: Floats
    link_room: Floats
    node_room: Floats


class Graph(NamedTuple):
    """One request. A price is infinite where a stage or a flow may not go."""

    site_prices: Floats  # by stage and node
    loads: Floats  # by stage
    apart: Flags  # by two stages, whether they need different nodes
    ends: Ints  # by flow
    bandwidths: Floats  # by flow
    link_prices: Floats  # by flow and link
    most_hops: float  # of a flow
    most_delays: Floats  # by flow
    classes: Ints  # by flow: flows of like bandwidth share their distances
    weights: Floats  # by flow, what its class's distances are multiplied by
    class_prices: Floats  # by class and link


class Paths(NamedTuple):
    """Dijkstra's arrays by node, and its heap."""

    distances: Floats
    hops: Ints
    via_link: Ints
    via_node: Ints
    heap_keys: Floats
    heap_nodes: Ints


class Distances(NamedTuple):
    """Rows of distances from a node, which are worked out when first needed."""

    slots: Ints  # by side, class and node: its row, or NONE
    rows: Floats
    used: Ints  # one number: how many rows are taken
    unreachable: float  # stands for infinity, so that a bad placement can still be bettered
