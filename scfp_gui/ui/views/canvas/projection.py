"""A network in pixels: what every layer draws from, and what the mouse is tested against."""

from copy import copy
from functools import cached_property

import numpy as np
from PySide6.QtCore import QRectF

from scfp_gui.engine.arrays import Flags, Floats, Ints
from scfp_gui.ui.views.canvas.camera import View
from scfp_gui.ui.views.canvas.geometry import Geometry, Points, unit
from scfp_gui.ui.views.canvas.painting import from_qt

_SERVER_RADIUS = 12.0
_SWITCH_RADIUS = 7.0
_SMALLEST_RADIUS = 1.0
_LANE_WIDTH = 15.0
_REACH = 5.0
_SMOOTH_CURVES_UP_TO = 2000


class Projection:
    """Holds the nodes' `points` and `radii`, and the links' shapes, on a surface the size of `rect`."""

    def __init__(self, geometry: Geometry, view: View, rect: QRectF, middle: complex) -> None:
        self.geometry = geometry
        self.rect = rect
        self._whole: Projection | None = None
        self.points: Points = (geometry.points - view.centre) * view.scale + middle
        largest = np.where(geometry.is_server, _SERVER_RADIUS, _SWITCH_RADIUS)
        self.radii: Floats = np.clip(0.44 * geometry.room * view.scale, _SMALLEST_RADIUS, largest)

    @cached_property
    def visible_nodes(self) -> Ints:
        """The nodes that lie on the surface, or near enough to show."""
        return np.flatnonzero(self._may_show(self.points, self.points, _SERVER_RADIUS))

    @cached_property
    def visible_links(self) -> Ints:
        """The links that may cross the surface."""
        start, end = self.points[self.geometry.ends.T]
        return np.flatnonzero(self._may_show(start, end, 40 + _LANE_WIDTH * np.abs(self.geometry.lanes)))

    @cached_property
    def lengths(self) -> Floats:
        """The distance between each link's ends."""
        start, end = self.points[self.geometry.ends.T]
        lengths: Floats = np.abs(end - start)
        return lengths

    @property
    def whole(self) -> "Projection":
        """What a part was cut from. Its density sets the level of detail, so that all parts look alike."""
        return self._whole or self

    def part(self, nodes: Ints, links: Ints, offset: complex = 0j) -> "Projection":
        """Return a projection that shows only these, with the nodes moved by `offset` pixels."""
        part = copy(self)
        part._whole = self
        part.visible_nodes = nodes
        part.visible_links = links
        if offset:
            part.points = self.points.copy()
            part.lengths = self.lengths.copy()
            part.points[nodes] += offset
            start, end = part.points[self.geometry.ends[links].T]
            part.lengths[links] = np.abs(end - start)
        return part

    @cached_property
    def pixel_tracks(self) -> Ints:
        """A number that links share if they have the same shape and their ends are on the same pixels."""
        _, pixels = np.unique(self.points.round(), return_inverse=True)
        start, end = pixels[self.geometry.ends.T]
        tracks: Ints = np.unique(start * len(pixels) + end + 1j * self.geometry.lanes, return_inverse=True)[1]
        return tracks

    def along(self, links: Ints, shares: Floats) -> Points:
        """Return the points at each of `shares` of the way along each link, of shape (links, shares)."""
        start, end = self.points[self.geometry.ends[links].T][:, :, None]
        lanes = self.geometry.lanes[links, None]
        length = self.lengths[links, None]
        bow = 1j * unit(end - start) * lanes * np.minimum(_LANE_WIDTH, length / 4)
        loop = (length == 0) * (10 + 6 * np.abs(lanes)) * 1j * (np.exp(2j * np.pi * shares) - 1)
        points: Points = start + (end - start) * shares + bow * 4 * shares * (1 - shares) + loop
        return points

    def segments(self, links: Ints) -> tuple[Points, Ints]:
        """Return the links as straight pieces, of shape (pieces, 2), and the link that each belongs to."""
        is_curved = self.geometry.lanes[links] != 0
        straight = links[~is_curved]
        curved = links[is_curved]
        if not len(curved):
            return self.points.take(self.geometry.ends.take(straight, axis=0)), straight
        steps = 12 if len(curved) <= _SMOOTH_CURVES_UP_TO else 2
        curves = self.along(curved, np.linspace(0, 1, steps + 1))
        pieces = np.stack([curves[:, :-1], curves[:, 1:]], axis=-1).reshape(-1, 2)
        return (
            np.concatenate([self.points.take(self.geometry.ends.take(straight, axis=0)), pieces]),
            np.concatenate([straight, np.repeat(curved, steps)]),
        )

    def node_at(self, pixel: complex) -> int | None:
        """Return the node under a pixel, or the nearest within a few pixels."""
        return _nearest(np.abs(self.points - pixel) - self.radii, np.arange(len(self.points)))

    def link_at(self, pixel: complex) -> int | None:
        """Return the link under a pixel, or the nearest within a few pixels."""
        pieces, links = self.segments(self.visible_links)
        start = pieces[:, 0]
        span = pieces[:, 1] - pieces[:, 0]
        share = ((pixel - start) * span.conj()).real / np.maximum(np.abs(span) ** 2, 1e-12)
        return _nearest(np.abs(start + span * share.clip(0, 1) - pixel), links)

    def _may_show(self, start: Points, end: Points, margin: float | Floats) -> Flags:
        low = from_qt(self.rect.topLeft())
        high = from_qt(self.rect.bottomRight())
        return (
            (np.maximum(start.real, end.real) >= low.real - margin)
            & (np.minimum(start.real, end.real) <= high.real + margin)
            & (np.maximum(start.imag, end.imag) >= low.imag - margin)
            & (np.minimum(start.imag, end.imag) <= high.imag + margin)
        )


def _nearest(distances: Floats, items: Ints) -> int | None:
    return int(items[distances.argmin()]) if distances.min(initial=np.inf) <= _REACH else None
