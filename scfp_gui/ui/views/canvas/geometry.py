"""What the canvas derives from a network and its positions, whatever the zoom.

Throughout the canvas a point is a complex number, x + iy, so that one array holds many.
"""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from scfp_gui.engine.arrays import Flags, Floats, Ints
from scfp_gui.layout.arrays import link_ends
from scfp_gui.layout.map_frame import MapFrame
from scfp_gui.model import ANY_FUNCTION, Network, Stage

Points = NDArray[np.complex128]

# Where a label may go, seen from its node, best first.
SIDES = (1j, -1j, 1 + 0j, -1 + 0j, 1 + 1j, -1 + 1j, 1 - 1j, -1 - 1j)

LARGEST_SIZE = 6
MIDDLE_SIZE = LARGEST_SIZE // 2
_LEAST_SPAN = np.log(4)  # Capacities that differ little must not look far apart.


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
    def map_frame(self) -> MapFrame | None:
        """The map on which the nodes lie, if they lie on one."""
        positions = np.column_stack([self.points.real, self.points.imag])
        return MapFrame.of(self.network, positions) if self.has_map_places else None

    @cached_property
    def link_sizes(self) -> Ints:
        """The size of each link's capacity, from 0 to LARGEST_SIZE."""
        return _sizes([link.capacity for link in self.network.links])

    @cached_property
    def server_sizes(self) -> Ints:
        """The size of each node's capacity among the servers', from 0 to LARGEST_SIZE."""
        return _sizes([node.capacity if node.functions else None for node in self.network.nodes])

    @cached_property
    def strokes(self) -> Ints:
        """The stroke of each link. Two opposite directed links share one, and any other has its own."""
        source, target = self.ends.T
        backward = source > target
        way = 2 * self._pairs + backward if self.network.directed else self._pairs
        order = np.lexsort((backward, way))
        ranks = np.empty(len(way), dtype=np.int64)
        ranks[order] = np.arange(len(way)) - np.searchsorted(way[order], way[order])
        strokes: Ints = np.unique(self._pairs * len(way) + ranks, return_inverse=True)[1]
        return strokes

    @cached_property
    def is_half(self) -> Flags:
        """Whether each link shares its stroke, and so is drawn from its source to the middle."""
        is_half: Flags = np.bincount(self.strokes)[self.strokes] > 1
        return is_half

    @cached_property
    def lanes(self) -> Floats:
        """How far each link bows to its own right to clear others between the same nodes; 0 is straight."""
        source, target = self.ends.T
        # A pair's strokes have consecutive numbers.
        first = np.full(len(source), len(source))
        last = np.zeros(len(source), dtype=np.int64)
        np.minimum.at(first, self._pairs, self.strokes)
        np.maximum.at(last, self._pairs, self.strokes)
        rank = self.strokes - first[self._pairs]
        middle = (last - first)[self._pairs] / 2
        lanes: Floats = np.where(source == target, rank + 1, (middle - rank) * np.sign(target - source))
        return lanes

    @cached_property
    def _pairs(self) -> Ints:
        """A number that the links between the same two nodes share."""
        ends = self.ends.min(axis=1) * len(self.points) + self.ends.max(axis=1)
        pairs: Ints = np.unique(ends, return_inverse=True)[1]
        return pairs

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
    def degrees(self) -> Ints:
        """The number of links at each node."""
        return np.bincount(self.ends.ravel(), minlength=len(self.points))

    @cached_property
    def is_landmark(self) -> Flags:
        """Whether each node is a server, or a hub: one with half as many links again as most."""
        usual = np.median(self.degrees) if len(self.degrees) else 0
        is_landmark: Flags = self.is_server | (self.degrees > 1.5 * usual)
        return is_landmark

    @cached_property
    def by_importance(self) -> Ints:
        """The nodes in the order that they get labels: hubs and servers first, and each by degree."""
        return np.lexsort((~self.is_server, -self.degrees, ~self.is_landmark))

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


def _sizes(capacities: list[float | None]) -> Ints:
    """Rank capacities on a logarithmic scale. Equal or unlimited ones have the middle size."""
    values = np.array(capacities, dtype=float)
    sizes = np.where(values == 0, 0, MIDDLE_SIZE)
    is_limited = values > 0
    if is_limited.any():
        logs = np.log(values[is_limited])
        offsets = (logs - (logs.min() + logs.max()) / 2) / max(np.ptp(logs), _LEAST_SPAN)
        sizes[is_limited] = np.round(MIDDLE_SIZE + LARGEST_SIZE * offsets)
    return sizes
