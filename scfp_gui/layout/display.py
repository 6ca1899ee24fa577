"""Positions from whatever coordinates a network has."""

import numpy as np

from scfp_gui.engine.arrays import Flags, Floats, Ints
from scfp_gui.layout.arrays import SCENE_SIZE, link_ends, sunflower, to_scene_size
from scfp_gui.layout.force import force_directed
from scfp_gui.layout.geographic import project
from scfp_gui.model import Network


def display_positions(network: Network) -> Floats:
    """Work out where to draw each node, from whatever coordinates the network has.

    `x` and `y` are kept as they are. Otherwise `lon` and `lat` are projected to about 1000 units across.
    Nodes with neither go near their neighbours, and nodes on one spot are spread around it. A network
    with no coordinates at all is laid out by forces. The same network always gives the same positions.

    Args:
        network: The network to draw.

    Returns:
        An array of shape (nodes, 2), in scene units with y downward.
    """
    ends = link_ends(network)
    points = _given_positions(network)
    given = _known(points)
    if not given.any():
        return force_directed(len(points), ends)
    extent = float(np.ptp(points[given], axis=0).max()) or SCENE_SIZE
    gap = extent * min(0.03, 0.3 / np.sqrt(len(points)))
    lengths = np.linalg.norm(points[ends[:, 0]] - points[ends[:, 1]], axis=1)
    if (lengths > 0).any():
        # A network of clusters is denser than its extent suggests.
        gap = float(np.clip(0.4 * np.median(lengths[lengths > 0]), gap / 4, gap))
    _spread_coincident(points, gap)
    _place_near_neighbours(points, ends, 1.5 * gap)
    _place_unreached(points, ends, extent)
    return points


def _known(points: Floats) -> Flags:
    return ~np.isnan(points[:, 0] + points[:, 1])


def _given_positions(network: Network) -> Floats:
    """Return the nodes' own positions, with NaN where a node has no coordinates."""
    points = np.array([(node.x, node.y) for node in network.nodes], dtype=float).reshape(-1, 2)
    degrees = np.array([(node.lon, node.lat) for node in network.nodes], dtype=float).reshape(-1, 2)
    drawn = _known(points)
    mapped = _known(degrees)
    points[~drawn] = np.nan
    if mapped.any():
        # Projecting all of them keeps the others still when one is given an x and y.
        projected = to_scene_size(project(degrees[mapped]))
        points[mapped & ~drawn] = projected[~drawn[mapped]]
    return points


def _spread_coincident(points: Floats, gap: float) -> None:
    """Leave the first node of each spot where it is, and move the others to free places around it."""
    known = np.flatnonzero(_known(points))
    _, first = np.unique(points[known], axis=0, return_index=True)
    repeated = np.setdiff1d(known, known[first])
    if len(repeated):
        wanted = points[repeated]
        points[repeated] = np.nan
        points[repeated] = _FreePlaces(points, gap).claim(wanted)


def _place_near_neighbours(points: Floats, ends: Ints, gap: float) -> None:
    """Work outward from the placed nodes, putting each next one amid its placed neighbours."""
    placed = _known(points)
    if placed.all():
        return
    places = _FreePlaces(points, gap)
    neighbours: list[set[int]] = [set() for _ in points]
    for source, target in ends.tolist():
        neighbours[source].add(target)
        neighbours[target].add(source)
    wave = np.flatnonzero(placed).tolist()
    while True:
        wave = sorted({other for node in wave for other in neighbours[node] if not placed[other]})
        if not wave:
            return
        wanted = [points[[n for n in neighbours[node] if placed[n]]].mean(axis=0) for node in wave]
        points[wave] = places.claim(np.array(wanted))
        placed[wave] = True


def _place_unreached(points: Floats, ends: Ints, extent: float) -> None:
    """Lay out the parts that have no coordinates at all, below the rest."""
    missing = ~_known(points)
    count = int(missing.sum())
    if not count:
        return
    renumbered = np.cumsum(missing) - 1
    sources = ends[:, 0]
    their_links = ends[missing[sources]]
    part = force_directed(count, renumbered[their_links])
    size = 0.6 * extent * np.sqrt(count / len(points))
    corner = np.nanmin(points[:, 0]), np.nanmax(points[:, 1]) + 0.08 * extent
    points[missing] = part * (size / SCENE_SIZE) + corner


class _FreePlaces:
    """Hands out places that are at least `gap` from every node so far."""

    def __init__(self, points: Floats, gap: float) -> None:
        self._gap = gap
        self._cells: dict[tuple[int, int], list[complex]] = {}
        self._tried: dict[tuple[int, int], int] = {}
        # A node blocks at most four of these, so they cannot run out.
        self._spiral = (sunflower(4 * len(points) + 8) @ (1, 1j) * gap * 1.01).tolist()
        for x, y in points[_known(points)].tolist():
            self._take(complex(x, y))

    def claim(self, wanted: Floats) -> Floats:
        places = np.array([self._claim_near(complex(x, y)) for x, y in wanted.tolist()])
        return np.column_stack([places.real, places.imag])

    def _claim_near(self, spot: complex) -> complex:
        # Going on from the last search here keeps a crowd on one spot from taking quadratic time.
        cell = self._cell(spot)
        rank = self._tried.get(cell, 0)
        while rank < len(self._spiral) - 1 and not self._is_free(spot + self._spiral[rank]):
            rank += 1
        self._tried[cell] = rank
        place: complex = spot + self._spiral[rank]
        self._take(place)
        return place

    def _cell(self, place: complex) -> tuple[int, int]:
        return int(place.real // self._gap), int(place.imag // self._gap)

    def _take(self, place: complex) -> None:
        self._cells.setdefault(self._cell(place), []).append(place)

    def _is_free(self, place: complex) -> bool:
        column, row = self._cell(place)
        return not any(
            abs(other - place) < self._gap
            for right in (0, -1, 1)
            for down in (0, -1, 1)
            for other in self._cells.get((column + right, row + down), ())
        )
