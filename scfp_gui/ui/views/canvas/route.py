"""The line that a request's route is drawn along. Each use of a link has a track of its own."""

from collections import defaultdict

import numpy as np

from scfp_gui.ui.views.canvas.geometry import Points, unit
from scfp_gui.ui.views.canvas.journey import Journey
from scfp_gui.ui.views.canvas.projection import Projection

STEPS_A_LINK = 12
_TRACK_WIDTH = 9.0


def route_points(projection: Projection, journey: Journey) -> list[Points]:
    """Return the points of each leg, in the direction of travel. Each link has STEPS_A_LINK steps."""
    shares = np.linspace(0, 1, STEPS_A_LINK + 1)
    lines = []
    for leg, tracks in zip(journey.legs, _tracks(projection, journey), strict=True):
        curves = projection.along(np.array(leg.links), shares)
        curves = np.where(np.array(leg.forward)[:, None], curves, curves[:, ::-1])
        to_the_right = 1j * unit(curves[:, -1] - curves[:, 0])
        # The tracks meet at the nodes.
        curves[:, 1:-1] += (_TRACK_WIDTH * np.array(tracks) * to_the_right)[:, None]
        lines.append(np.append(curves[:, :-1], curves[-1, -1]))
    return lines


def _tracks(projection: Projection, journey: Journey) -> list[list[float]]:
    """Return, by leg and hop, how many tracks to its right it runs. Opposite traffic keeps right."""
    geometry = projection.geometry
    uses: dict[int, list[tuple[int, int, int]]] = defaultdict(list)
    for row, leg in enumerate(journey.legs):
        for hop, (link, forward) in enumerate(zip(leg.links, leg.forward, strict=True)):
            source, target = geometry.ends[link].tolist()
            direction = 1 if (source < target) == forward else -1
            uses[geometry.strokes.item(link)].append((direction, row, hop))
    tracks = [[0.0] * len(leg.links) for leg in journey.legs]
    for sharing in uses.values():
        for rank, (direction, row, hop) in enumerate(sorted(sharing)):
            tracks[row][hop] = direction * (rank - (len(sharing) - 1) / 2)
    return tracks
