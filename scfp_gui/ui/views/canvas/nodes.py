"""The layer of nodes. A server has a solid core inside its load ring; a switch is hollow."""

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter

from scfp_gui.engine.arrays import Flags, Floats, Ints
from scfp_gui.ui.views.canvas.instances import draw_pips
from scfp_gui.ui.views.canvas.links import LOAD_STEPS, idle_colour, load_steps, unlimited_colour
from scfp_gui.ui.views.canvas.loads import Loads, is_overloaded
from scfp_gui.ui.views.canvas.painting import draw_disc, draw_dots, draw_warning, pen
from scfp_gui.ui.views.canvas.projection import Projection
from scfp_gui.ui.widgets.theme import Theme, blend

_SMALLEST_RING = 3.2
_SMALLEST_HOLLOW = 2.8
_MOST_DETAILED = 500
_MOST_WARNINGS = 60


def paint_switches(painter: QPainter, projection: Projection, theme: Theme) -> None:
    """Paint the nodes that offer no function. No load changes them, so they have their own layer."""
    nodes = projection.visible_nodes[~projection.geometry.is_server[projection.visible_nodes]]
    detailed = _has_detail(projection, nodes)
    dots = nodes[~detailed]
    colour = blend(theme.muted, theme.idle, 0.5)
    draw_dots(painter, projection.points[dots], projection.radii[dots], colour, _crowd(projection))
    for node in nodes[detailed].tolist():
        draw_switch(painter, complex(projection.points[node]), float(projection.radii[node]), theme)


def paint_servers(painter: QPainter, projection: Projection, theme: Theme, loads: Loads | None) -> None:
    """Paint the nodes that offer functions, each with its load, and flag the worst overloads."""
    utilisation = np.zeros(len(projection.points)) if loads is None else loads.node_utilisation
    busy = utilisation > 0 if loads is None else loads.amounts[loads.resources.nodes] > 0
    nodes = projection.visible_nodes[projection.geometry.is_server[projection.visible_nodes]]
    detailed = _has_detail(projection, nodes)
    _paint_dots(painter, projection, theme, nodes[~detailed], utilisation, busy)
    for node in nodes[detailed].tolist():
        centre = complex(projection.points[node])
        radius = float(projection.radii[node])
        draw_server(painter, centre, radius, theme, float(utilisation[node]), bool(busy[node]))
        if loads is not None and loads.instances is not None and loads.instances[node]:
            draw_pips(painter, centre, radius, loads.instances.item(node), theme)
    overloaded = nodes[is_overloaded(utilisation[nodes])]
    for node in overloaded[np.argsort(-utilisation[overloaded])][:_MOST_WARNINGS].tolist():
        draw_warning(painter, complex(projection.points[node]), theme)


def draw_switch(painter: QPainter, centre: complex, radius: float, theme: Theme) -> None:
    """Draw one switch, as a hollow disc."""
    draw_disc(painter, centre, 0.86 * radius, theme.surface, pen(theme.muted, min(1.3, radius / 3)))


def draw_server(
    painter: QPainter, centre: complex, radius: float, theme: Theme, utilisation: float, busy: bool
) -> None:
    """Draw one server, whose ring fills clockwise from the top."""
    width = 0.36 * radius
    ring = radius - width / 2
    track = unlimited_colour(theme) if busy and not utilisation else idle_colour(theme)
    draw_disc(painter, centre, ring, theme.surface, pen(track, width))
    draw_disc(painter, centre, 0.4 * radius, theme.muted)
    if utilisation:
        stroke = pen(theme.load_colour(utilisation), width)
        stroke.setCapStyle(Qt.PenCapStyle.FlatCap)
        painter.setPen(stroke)
        box = QRectF(centre.real - ring, centre.imag - ring, 2 * ring, 2 * ring)
        painter.drawArc(box, 90 * 16, -round(360 * 16 * min(max(utilisation, 0.03), 1)))


def _has_detail(projection: Projection, nodes: Ints) -> Flags:
    large = projection.radii >= np.where(projection.geometry.is_server, _SMALLEST_RING, _SMALLEST_HOLLOW)
    detailed: Flags = large[nodes] & (large[projection.whole.visible_nodes].sum() <= _MOST_DETAILED)
    return detailed


def _crowd(projection: Projection) -> int:
    return len(projection.whole.visible_nodes)


def _paint_dots(
    painter: QPainter,
    projection: Projection,
    theme: Theme,
    nodes: Ints,
    utilisation: Floats,
    busy: Flags,
) -> None:
    """Paint servers that are too small for a ring in the colour of their load."""
    busy = busy[nodes]
    shares = utilisation[nodes]
    steps = load_steps(shares)
    groups = [
        (~busy, blend(theme.muted, theme.idle, 0.3)),
        (busy & (shares == 0), unlimited_colour(theme)),
    ]
    for step in np.unique(steps[shares > 0]).tolist():
        groups.append(((shares > 0) & (steps == step), theme.load_colour(step / LOAD_STEPS)))
    for group, colour in groups:
        draw_dots(
            painter,
            projection.points[nodes[group]],
            projection.radii[nodes[group]],
            colour,
            _crowd(projection),
        )
