"""A force-directed layout whose work grows about linearly with the network.

Each connected part starts from pivot MDS (Brandes and Pich, 2006). Springs then pull pairs of nodes
towards their distance in hops: all pairs in a small part; in a large one, links and pairs with a pivot.
"""

from typing import TYPE_CHECKING

import numpy as np

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.layout.arrays import sunflower, to_scene_size

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_ALL_PAIRS_UP_TO = 300
_PIVOTS = 40
_ROUNDS = 150
_SPRING_STEPS = 15_000_000
_GAP_BETWEEN_PARTS = 1.2


def force_directed(count: int, ends: Ints) -> Floats:
    """Lay out `count` nodes joined by the rows of `ends`, with disconnected parts side by side."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    points = np.zeros((count, 2))
    if not count:
        return points
    ends = ends[ends[:, 0] != ends[:, 1]]
    graph = coo_array((np.ones(len(ends)), ends.T.astype(np.int32)), shape=(count, count)).tocsr()
    _, labels = connected_components(graph, directed=False)
    parts = np.split(np.argsort(labels, kind="stable"), np.cumsum(np.bincount(labels))[:-1])
    random = np.random.default_rng(0)
    for part in parts:
        if len(part) <= 3:
            points[part] = sunflower(len(part))
        else:
            inner = graph[part][:, part]
            points[part] = _lay_out_part(inner + inner.T, _SPRING_STEPS * len(part) // count, random)
    _pack(points, parts)
    return to_scene_size(points)


def _lay_out_part(graph: "csr_array", steps: int, random: np.random.Generator) -> Floats:
    pivots, hops = _pivot_distances(graph)
    count = hops.shape[1]
    squared = hops.T**2
    centred = squared - squared.mean(axis=0) - squared.mean(axis=1, keepdims=True) + squared.mean()
    axes, weights, _ = np.linalg.svd(centred, full_matrices=False)
    start = (axes[:, :2] * np.sqrt(weights[:2])) @ (1, 1j)
    start *= hops.max() / (2 * np.abs(start).max())
    # Nodes with the same neighbours start on one spot, where no spring could part them.
    start += random.normal(scale=0.2, size=(count, 2)) @ (1, 1j)

    moved = np.tile(np.arange(count), len(pivots))
    anchor = np.repeat(pivots, count)
    length = hops.ravel()
    moved = moved[length > 0]
    anchor = anchor[length > 0]
    length = length[length > 0]
    stiffness = length**-2.0
    if len(pivots) < count:
        sources, targets = graph.nonzero()
        ones = np.ones(len(sources))
        moved = np.append(moved, sources)
        anchor = np.append(anchor, targets)
        length = np.append(length, ones)
        stiffness = np.append(stiffness * np.sqrt(count / _PIVOTS), ones)
    total = np.bincount(moved, stiffness)
    places = start
    for _ in range(min(_ROUNDS, max(5, steps // (len(moved) + 2000)))):
        apart = places[moved] - places[anchor]
        wish = stiffness * (places[anchor] + apart * (length / np.maximum(np.abs(apart), 1e-9)))
        places = (np.bincount(moved, wish.real) + 1j * np.bincount(moved, wish.imag)) / total
    # Screens are wide, so turn the long axis to the horizontal.
    places -= places.mean()
    places *= np.exp(-0.5j * np.angle((places**2).sum()))
    return np.column_stack([places.real, places.imag])


def _pivot_distances(graph: "csr_array") -> tuple[Ints, Floats]:
    """Return nodes far from each other, and the hops from each of them to every node."""
    from scipy.sparse.csgraph import dijkstra

    count = graph.shape[0]
    if count <= _ALL_PAIRS_UP_TO:
        return np.arange(count), dijkstra(graph, unweighted=True)
    pivots = []
    rows = []
    nearest = np.full(count, np.inf)
    for _ in range(_PIVOTS):
        pivots.append(int(nearest.argmax()))
        rows.append(dijkstra(graph, unweighted=True, indices=pivots[-1]))
        nearest = np.minimum(nearest, rows[-1])
    return np.array(pivots), np.array(rows)


def _pack(points: Floats, parts: list[Ints]) -> None:
    """Put the parts on shelves, tallest first."""
    sizes = np.array([np.ptp(points[part], axis=0) for part in parts]) + _GAP_BETWEEN_PARTS
    shelf_width = max(sizes[:, 0].max(), np.sqrt(1.6 * sizes.prod(axis=1).sum()))
    x = 0.0
    y = 0.0
    shelf_height = 0.0
    for index in np.argsort(-sizes[:, 1], kind="stable"):
        width, height = sizes[index]
        if x + width > shelf_width:
            x = 0.0
            y += shelf_height
            shelf_height = 0.0
        part = parts[index]
        points[part] += (x, y) - points[part].min(axis=0)
        x += width
        shelf_height = max(shelf_height, height)
