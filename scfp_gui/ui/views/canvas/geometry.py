"""What the canvas derives from a network and its positions, whatever the zoom.

Throughout the canvas a point is a complex number, x + iy, so that one array holds many.
"""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.layout.arrays import link_ends
from scfp_gui.model import ANY_FUNCTION, Network, Stage

Points = NDArray[np.complex128]

# Where a label may go, seen from its node, best first.
SIDES = (1j, -1j, 1 + 0j, -1 + 0j, 1 + 1j, -1 + 1j, 1 - 1j, -1 - 1j)


def unit(vectors: Points) -> Points:
    """Return the same directions with length 1; a zero vector stays zero."""
    scaled: Points = vectors / np.maximum(np.abs(vectors), 1e-12)
    return scaled


class Geometry:
    """A network as arrays in scene units, in the order of its nodes and links."""

    def __init__(self, network: Network, positions: Floats) -> None:
        if np.shape(positions) != (len(network.nodes), 2):
            raise ValueError(
                f"positions needs the shape ({len(network.nodes)}, 2), not {np.shape(positions)}"
            )
        self.network = network
        self.points: Points = np.asarray(positions, dtype=float) @ np.array([1, 1j])
        self.ends = link_ends(network)
        self.is_server = np.array([bool(node.functions) for node in network.nodes], dtype=bool)

    @cached_property
    def bounds(self) -> tuple[complex, complex]:
        """The centre and the size of the box around the nodes."""
        if not len(self.points):
            return 0j, 0j
        x = self.points.real
        y = self.points.imag
        low = complex(x.min(), y.min())
        high = complex(x.max(), y.max())
        return (low + high) / 2, high - low

    @cached_property
    def has_unlimited(self) -> bool:
        """Whether any link or server has no capacity."""
        servers = (node for node in self.network.nodes if node.functions)
        return any(link.capacity is None for link in self.network.links) or any(
            node.capacity is None for node in servers
        )

    @cached_property
    def has_map_places(self) -> bool:
        """Whether any node has a longitude and a latitude."""
        return any(node.lon is not None and node.lat is not None for node in self.network.nodes)

    @cached_property
    def lanes(self) -> Floats:
        """How far each link bows to its own right to clear others between the same nodes; 0 is straight."""
        source, target = self.ends.T
        pair = self.ends.min(axis=1) * len(self.points) + self.ends.max(axis=1)
        order = np.lexsort((source > target, pair))
        _, first, counts = np.unique(pair[order], return_index=True, return_counts=True)
        rank, middle = np.empty((2, len(pair)))
        rank[order] = np.arange(len(pair)) - np.repeat(first, counts)
        middle[order] = np.repeat(counts - 1, counts) / 2
        return np.where(source == target, rank + 1, (middle - rank) * np.sign(target - source))

    @cached_property
    def room(self) -> Floats:
        """About how far each node is from the nearest other, judged among those next to it in a strip."""
        nearest = np.full(len(self.points), np.inf)
        if len(self.points) < 2:
            return nearest
        strip = 3 * (abs(self.bounds[1]) or 1.0) / np.sqrt(len(self.points))
        x = self.points.real
        y = self.points.imag
        for keys in ((x, y), (y, x), (x, y // strip), (x, (y + strip / 2) // strip)):
            order = np.lexsort(keys)
            for step in range(1, 6):
                before = order[:-step]
                after = order[step:]
                gaps = np.abs(self.points[before] - self.points[after])
                nearest[before] = np.minimum(nearest[before], gaps)
                nearest[after] = np.minimum(nearest[after], gaps)
        # A close pair may touch rather than shrink to specks among large nodes.
        room: Floats = np.maximum(nearest, 0.4 * np.median(nearest))
        return room

    @cached_property
    def by_importance(self) -> Ints:
        """The nodes in the order that they get labels: servers first, then by degree."""
        degree = np.bincount(self.ends.ravel(), minlength=len(self.points))
        return np.lexsort((-degree, ~self.is_server))

    @cached_property
    def clearest_sides(self) -> Ints:
        """For each node, the indices of SIDES from the one with the fewest links to the most."""
        outward = unit(self.points[self.ends[:, ::-1]] - self.points[self.ends]).ravel()
        crowding = [
            np.bincount(
                self.ends.ravel(),
                np.maximum((outward * np.conj(side / abs(side))).real, 0) ** 2,
                minlength=len(self.points),
            )
            + 0.06 * rank
            for rank, side in enumerate(SIDES)
        ]
        return np.argsort(np.column_stack(crowding), axis=1)

    def possible_hosts(self, stage: Stage) -> list[int]:
        """Return the nodes that a stage may use and that offer its function."""
        nodes = self.network.nodes
        index = self.network.node_index
        if stage.hosts is not None:
            allowed = [index[host] for host in dict.fromkeys(stage.hosts) if host in index]
            return [n for n in allowed if stage.function is None or nodes[n].pool_for(stage.function)]
        if stage.function is None:
            return list(range(len(nodes)))
        return sorted({*self.offered_at.get(stage.function, ()), *self.offered_at.get(ANY_FUNCTION, ())})

    @cached_property
    def offered_at(self) -> dict[str, list[int]]:
        """The nodes that list each function, `*` included."""
        nodes: dict[str, list[int]] = {}
        for index, node in enumerate(self.network.nodes):
            for function in node.functions:
                nodes.setdefault(function, []).append(index)
        return nodes
