"""A network in pixels: what every layer draws from, and what the mouse is tested against."""

from copy import copy
from functools import cached_property

import numpy as np
from PySide6.QtCore import QRectF

from scfp_gui.engine.arrays import Flags, Floats, Ints
from scfp_gui.ui.views.canvas.camera import View
from scfp_gui.ui.views.canvas.geometry import MIDDLE_SIZE, Geometry, Points, unit
from scfp_gui.ui.views.canvas.painting import from_qt

_SERVER_RADIUS = 11.0
_GROWTH_A_SIZE = 1.11
_SMALLEST_SERVER = 3.8
_FEW_NODES = 300
_SWITCH_RADIUS = 5.5
_HALF_GAP = 3.0  # between the middle of a stroke and the end of each of its halves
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
        self.room: Floats = geometry.room * view.scale
        self.radii: Floats = np.clip(0.3 * self.room, _SMALLEST_RADIUS, _SWITCH_RADIUS)
        servers = geometry.is_server
        if servers.any():
            # One scale for all, so that their sizes can be compared.
            least = _SMALLEST_SERVER if len(self.points) <= _FEW_NODES else _SMALLEST_RADIUS
            usual = np.clip(0.36 * np.median(self.room[servers]), least, _SERVER_RADIUS)
            self.radii[servers] = usual * _GROWTH_A_SIZE ** (geometry.server_sizes[servers] - MIDDLE_SIZE)

    @cached_property
    def visible_nodes(self) -> Ints:
        """The nodes that lie on the surface, or near enough to show."""
        return np.flatnonzero(self._may_show(self.points, self.points, 2 * _SERVER_RADIUS))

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

    @cached_property
    def stroke_lengths(self) -> Floats:
        """The length of what is drawn of each link."""
        return np.where(self.geometry.is_half, self.lengths / 2, self.lengths)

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
        shapes = self.geometry.lanes + self.geometry.is_half / 4
        tracks: Ints = np.unique(start * len(pixels) + end + 1j * shapes, return_inverse=True)[1]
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

    def along_stroke(self, links: Ints, shares: Floats) -> Points:
        """Return points as `along` does, but of the part that is drawn, which may be half of the way."""
        return self.along(links, self._drawn_shares(links)[:, None] * shares)

    def segments(self, links: Ints) -> tuple[Points, Ints]:
        """Return the links as straight pieces, of shape (pieces, 2), and the link that each belongs to."""
        is_curved = self.geometry.lanes[links] != 0
        straight = links[~is_curved]
        curved = links[is_curved]
        lines = self.points.take(self.geometry.ends.take(straight, axis=0))
        if self.geometry.network.directed:
            lines[:, 1] = lines[:, 0] + (lines[:, 1] - lines[:, 0]) * self._drawn_shares(straight)
        if not len(curved):
            return lines, straight
        steps = 12 if len(curved) <= _SMOOTH_CURVES_UP_TO else 2
        curves = self.along_stroke(curved, np.linspace(0, 1, steps + 1))
        pieces = np.stack([curves[:, :-1], curves[:, 1:]], axis=-1).reshape(-1, 2)
        return np.concatenate([lines, pieces]), np.concatenate([straight, np.repeat(curved, steps)])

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

    def _drawn_shares(self, links: Ints) -> Floats:
        gaps = _HALF_GAP / np.maximum(self.lengths[links], 10 * _HALF_GAP)
        return np.where(self.geometry.is_half[links], 0.5 - gaps, 1.0)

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
