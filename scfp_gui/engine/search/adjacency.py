"""A network's links as arcs grouped by node, forward and backward."""

import numpy as np

from scfp_gui.model import Network


class Adjacency:
    """The arcs that leave each node.

    `arcs[starts[side, node] : starts[side, node + 1]]` are rows of (neighbour, link).

    Side 0 follows the links and side 1 goes against them. A `dead_end` has one neighbour at most, so no
    loop-free path passes through it; most of a data centre's nodes are such.
    """

    def __init__(self, network: Network) -> None:
        index = network.node_index
        node_count = len(network.nodes)
        rows = [(index[link.source], index[link.target], at) for at, link in enumerate(network.links)]
        along = np.array([row for row in rows if row[0] != row[1]], dtype=np.int64).reshape(-1, 3)
        against = along[:, [1, 0, 2]]
        both = np.concatenate([along, against])

        starts = []
        arcs = []
        offset = 0
        for side in (along, against) if network.directed else (both,):
            ordered = side[np.lexsort((side[:, 2], side[:, 0]))]
            starts.append(offset + np.searchsorted(ordered[:, 0], np.arange(node_count + 1)))
            arcs.append(ordered[:, 1:])
            offset += len(side)
        self.starts = np.array([starts[0], starts[-1]], dtype=np.int32)
        self.arcs = np.ascontiguousarray(np.concatenate(arcs), dtype=np.int32)

        pairs = np.unique(both[:, 0] * node_count + both[:, 1])
        self.dead_end = np.bincount(pairs // max(node_count, 1), minlength=node_count) <= 1
