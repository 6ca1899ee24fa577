"""Instances on the canvas: a pip for each around its server, and tags where they start and stop."""

from math import tau

import numpy as np
from PySide6.QtGui import QPainter

from scfp_gui.analysis.servers import instance_changes
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.ui.views.canvas.journey import Finding
from scfp_gui.ui.views.canvas.painting import draw_dots
from scfp_gui.ui.views.canvas.tags import Tag
from scfp_gui.ui.widgets.theme import Theme

PIP_ROOM = 5.0  # the pixels that pips add to a server's radius
PIP_RADIUS = 1.9

_ORBIT = 3.2
_SPACING = 5.0
_MOST_PIPS = 100  # They have long since merged into a ring.
_MOST_NAMED = 3


def draw_pips(painter: QPainter, centre: complex, radius: float, count: int, theme: Theme) -> None:
    """Draw a server's instances clockwise from the top. Too many for one turn close up."""
    orbit = radius + _ORBIT
    count = min(count, _MOST_PIPS)
    angles = min(_SPACING / orbit, tau / count) * np.arange(count)
    centres = centre - 1j * orbit * np.exp(1j * angles)
    draw_dots(painter, centres, np.full(count, PIP_RADIUS + 0.6), theme.surface, 0)
    draw_dots(painter, centres, np.full(count, PIP_RADIUS), theme.text, 0)


def instance_finding(timeline: Timeline, cursor: int) -> Finding | None:
    """Return a tag for each node on which the last event started or stopped instances, if there is any."""
    tags = []
    for node, changes in instance_changes(timeline, cursor).items():
        verb = "starts" if max(changes.values()) > 0 else "stops"
        counts = {function: abs(change) for function, change in changes.items()}
        listed = ", ".join(name if count == 1 else f"{count} × {name}" for name, count in counts.items())
        text = listed if len(counts) <= _MOST_NAMED else f"{sum(counts.values())} instances"
        tags.append(Tag(False, node, f"{verb} {text}"))
    return Finding("", tags=tuple(tags)) if tags else None
