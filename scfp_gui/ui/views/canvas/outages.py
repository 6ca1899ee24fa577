"""What is down goes dark and is crossed out, and the links that requests moved to glow."""

import numpy as np
from PySide6.QtGui import QPainter

from scfp_gui.engine.outage import Outage
from scfp_gui.ui.views.canvas.links import link_width, width_scale
from scfp_gui.ui.views.canvas.loads import Incident
from scfp_gui.ui.views.canvas.painting import draw_disc, draw_lines, pen, translucent
from scfp_gui.ui.views.canvas.projection import Projection
from scfp_gui.ui.widgets.theme import Theme

_GLOW = 13.0
_MARK_RADIUS = 7.0
_MOST_MARKS = 200


def paint_detours(painter: QPainter, projection: Projection, theme: Theme, incident: Incident) -> None:
    """Paint a glow, to lie under the loads."""
    if incident.detours:
        lines = projection.segments(np.array(incident.detours))[0]
        draw_lines(painter, lines, pen(translucent(theme.accepted, 0.6), _GLOW))


def paint_down_links(painter: QPainter, projection: Projection, theme: Theme, outage: Outage) -> None:
    """Paint the links that can carry nothing as dark dashes."""
    closed = outage.closed_array
    links = closed[closed < len(projection.geometry.ends)]
    if len(links):
        lines = projection.segments(links)[0]
        widest = link_width(projection.geometry.link_sizes[links].max(), width_scale(projection))
        draw_lines(painter, lines, pen(theme.surface, widest + 1))
        draw_lines(painter, lines, pen(theme.text, 1.6, dash=3))


def paint_down_marks(painter: QPainter, projection: Projection, theme: Theme, outage: Outage) -> None:
    """Cross out each link and node that has itself failed."""
    network = projection.geometry.network
    links = np.array(sorted(network.link_index[link] for link in outage.links)[:_MOST_MARKS], dtype=np.int64)
    for place in projection.along_stroke(links, np.array([0.5])).ravel().tolist():
        draw_down_mark(painter, place, _MARK_RADIUS, theme)
    for node in sorted(network.node_index[node] for node in outage.nodes)[:_MOST_MARKS]:
        radius = max(float(projection.radii[node]) + 1, _MARK_RADIUS)
        draw_down_mark(painter, complex(projection.points[node]), radius, theme)


def draw_down_mark(painter: QPainter, centre: complex, radius: float, theme: Theme) -> None:
    """Draw a dark disc with a cross."""
    draw_disc(painter, centre, radius, theme.text, pen(theme.surface, 1.5))
    arms = 0.38 * radius * np.array([[-1 - 1j, 1 + 1j], [-1 + 1j, 1 - 1j]])
    draw_lines(painter, centre + arms, pen(theme.surface, 1.7))
