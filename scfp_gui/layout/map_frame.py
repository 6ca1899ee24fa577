"""Where a longitude and latitude lie in a drawing, worked out from the nodes that have both."""

from bisect import bisect_left
from dataclasses import dataclass

import numpy as np

from scfp_gui.engine.arrays import Floats
from scfp_gui.layout.geographic import are_degrees, unwrap
from scfp_gui.model import Network

_ON_THE_LINE = 0.002  # of the drawing's extent
_LEAST_SHARE = 0.75  # of the nodes; the others may have been moved by hand


@dataclass(frozen=True)
class _Axis:
    """Rising degrees, and the rising scene coordinates that they have."""

    degrees: Floats
    scene: Floats


@dataclass(frozen=True)
class MapFrame:
    """A map that fits a drawing, even one that was scaled or spread out."""

    _east: _Axis
    _south: _Axis

    @classmethod
    def of(cls, network: Network, positions: Floats) -> "MapFrame | None":
        """Return the map on which the nodes lie, or None if they are not in their geographic order."""
        degrees = np.array([(node.lon, node.lat) for node in network.nodes], dtype=float).reshape(-1, 2)
        mapped = np.flatnonzero(~np.isnan(degrees).any(axis=1))
        if len(mapped) < 2 or not are_degrees(degrees[mapped]):
            return None
        # Of the nodes on one spot, only the first is drawn there.
        places, first = np.unique(degrees[mapped], axis=0, return_index=True)
        drawn = positions[mapped[first]]
        east = _fit(unwrap(places[:, 0]), drawn[:, 0])
        south = _fit(-places[:, 1], drawn[:, 1])
        return cls(east, south) if east and south else None

    def to_scene(self, lon: Floats, lat: Floats) -> tuple[Floats, Floats]:
        """Return the x and y of places."""
        x = _interpolate(lon, self._east.degrees, self._east.scene)
        return x, _interpolate(-lat, self._south.degrees, self._south.scene)

    def to_degrees(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        """Return the longitude and latitude of points. Longitudes go on past 180."""
        lon = _interpolate(x, self._east.scene, self._east.degrees)
        return lon, -_interpolate(y, self._south.scene, self._south.degrees)


def _fit(degrees: Floats, scene: Floats) -> _Axis | None:
    order = np.lexsort((scene, degrees))
    distinct, first = np.unique(degrees[order], return_index=True)
    if len(distinct) < 2:
        return None
    last = np.append(first[1:], len(order)) - 1
    medians = scene[order][(first + last) // 2]
    return _straight_fit(distinct, medians) or _rising_fit(distinct, medians)


def _straight_fit(degrees: Floats, scene: Floats) -> _Axis | None:
    """Fit a line by medians, so that a few moved nodes do not bend the map."""
    half = len(degrees) // 2
    slope = np.median((scene[half:] - scene[:-half]) / (degrees[half:] - degrees[:-half]))
    offsets = scene - slope * degrees
    offset = np.median(offsets)
    is_on_line = np.abs(offsets - offset) <= _ON_THE_LINE * np.ptp(scene)
    if slope <= 0 or is_on_line.mean() < _LEAST_SHARE:
        return None
    ends = degrees[[0, -1]]
    return _Axis(ends, slope * ends + offset)


def _rising_fit(degrees: Floats, scene: Floats) -> _Axis | None:
    kept = _longest_rise(scene.tolist())
    if len(kept) < max(2, _LEAST_SHARE * len(scene)):
        return None
    return _Axis(degrees[kept], scene[kept])


def _longest_rise(values: list[float]) -> list[int]:
    """Return the indices of a longest increasing subsequence."""
    tails: list[float] = []  # by length, the least value that a subsequence ends in
    ranks = []
    for value in values:
        rank = bisect_left(tails, value)
        tails[rank : rank + 1] = [value]
        ranks.append(rank)
    kept: list[int] = []
    for index in reversed(range(len(values))):
        if ranks[index] == len(tails) - 1 - len(kept):
            kept.append(index)
    return kept[::-1]


def _interpolate(values: Floats, knots: Floats, images: Floats) -> Floats:
    """Interpolate between the knots, and go on beyond them at the mean slope."""
    beyond = values - np.clip(values, knots[0], knots[-1])
    result: Floats = np.interp(values, knots, images) + beyond * np.ptp(images) / np.ptp(knots)
    return result
