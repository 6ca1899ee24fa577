"""The layer under the labels that moves: a request on its route, or the marks of one that has none."""

import numpy as np
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPolygonF

from scfp_gui.ui.views.canvas.geometry import Points, unit
from scfp_gui.ui.views.canvas.journey import Journey, Leg, Stop
from scfp_gui.ui.views.canvas.painting import (
    arrowheads,
    draw_cross,
    draw_disc,
    draw_dots,
    draw_lines,
    pen,
    to_qt,
    translucent,
)
from scfp_gui.ui.views.canvas.projection import Projection
from scfp_gui.ui.widgets.theme import Theme, blend

HALO = 4.0
_STEPS_A_LINK = 12
_FLASH_TIME = 1.2
_MOST_RINGED = 200


def outcome_colour(journey: Journey, theme: Theme) -> QColor:
    """Return the colour of a request's marks, which says what became of it."""
    return {"rejected": theme.rejected, "departing": theme.muted}.get(journey.outcome, theme.accent)


def is_reached(journey: Journey, stop: Stop, progress: float) -> bool:
    """Tell whether traffic has come to a stop by this point of the animation."""
    return journey.outcome == "departing" or stop.time <= progress * journey.duration


def paint_travel(
    painter: QPainter, projection: Projection, theme: Theme, journey: Journey, progress: float
) -> None:
    """Paint a journey, `progress` of the way from its start (0) to its end (1)."""
    colour = outcome_colour(journey, theme)
    now = progress * journey.duration
    _paint_candidates(painter, projection, journey, colour)
    _paint_blockers(painter, projection, theme, journey)
    if journey.ghost:
        _paint_ghost(painter, projection, theme, journey)
        return
    if journey.outcome in ("waiting", "rejected"):
        _paint_wish(painter, projection, theme, journey)
    heads = []
    if journey.outcome == "departing":
        for leg in journey.legs:
            _paint_released(painter, _trail(projection, leg, len(leg.links)), theme, progress)
    else:
        trails = [(leg, _trail(projection, leg, now - leg.start)) for leg in journey.legs if now > leg.start]
        _paint_trails(painter, [trail for _, trail in trails], theme)
        heads = [complex(trail[-1]) for leg, trail in trails if now < leg.start + len(leg.links)]
    for stop in journey.stops:
        if is_reached(journey, stop, progress):
            age = (now - stop.time) / min(_FLASH_TIME, journey.duration - stop.time)
            _paint_stop(painter, projection, theme, journey, stop, age)
    for head in heads:
        draw_disc(painter, head, 12, translucent(colour, 0.25))
        draw_disc(painter, head, 6, colour, pen(theme.surface, 2))


def _trail(projection: Projection, leg: Leg, hops: float) -> Points:
    """Return the points of a leg's first `hops` links, the last perhaps in part."""
    curves = projection.along(np.array(leg.links), np.linspace(0, 1, _STEPS_A_LINK + 1))
    curves = np.where(np.array(leg.forward)[:, None], curves, curves[:, ::-1])
    points = np.append(curves[:, :-1], curves[-1, -1])
    whole, part = divmod(hops * _STEPS_A_LINK, 1)
    last = int(whole)
    if last >= len(points) - 1:
        return points
    return np.append(points[: last + 1], points[last] + part * (points[last + 1] - points[last]))


def _path(points: Points) -> QPainterPath:
    path = QPainterPath()
    path.addPolygon(QPolygonF([to_qt(point) for point in points.tolist()]))
    return path


def _paint_trails(painter: QPainter, trails: list[Points], theme: Theme) -> None:
    paths = [_path(trail) for trail in trails]
    for stroke in pen(translucent(blend(theme.surface, theme.accent, 0.22), 0.8), 11), pen(theme.accent, 3.5):
        for path in paths:
            painter.strokePath(path, stroke)
    for trail in trails:
        # Past the middle, so that the arrows of a link used both ways do not meet.
        spans = np.column_stack([trail[8:-1:_STEPS_A_LINK], trail[9::_STEPS_A_LINK]])
        long = np.abs(spans[:, 1] - spans[:, 0]) * _STEPS_A_LINK > 50
        draw_lines(painter, arrowheads(spans[long], 9), pen(theme.accent, 2.6))
        for node in trail[::_STEPS_A_LINK].tolist():
            draw_disc(painter, node, 4, theme.surface, pen(theme.accent, 2))


def _paint_blockers(painter: QPainter, projection: Projection, theme: Theme, journey: Journey) -> None:
    glow = translucent(theme.rejected, 0.3)
    for tag in journey.tags:
        if tag.on_link:
            path = _path(projection.along(np.array([tag.index]), np.linspace(0, 1, _STEPS_A_LINK + 1))[0])
            painter.strokePath(path, pen(glow, 16))
        else:
            centre = complex(projection.points[tag.index])
            radius = float(projection.radii[tag.index])
            draw_disc(painter, centre, radius + HALO + 2, translucent(glow, 0), pen(glow, 12))
            draw_disc(painter, centre, radius + HALO, translucent(glow, 0), pen(theme.rejected, 2.5))


def _paint_ghost(painter: QPainter, projection: Projection, theme: Theme, journey: Journey) -> None:
    """Paint an embedding that was not taken: dashed, and red on the links that block it."""
    blocked = {tag.index for tag in journey.tags if tag.on_link}
    # Each link once: dashes laid both ways would fill each other's gaps.
    for link in sorted({link for leg in journey.legs for link in leg.links}):
        path = _path(projection.along(np.array([link]), np.linspace(0, 1, _STEPS_A_LINK + 1))[0])
        if link in blocked:
            painter.strokePath(path, pen(theme.rejected, 5))
        else:
            painter.strokePath(path, pen(translucent(theme.surface, 0.75), 8))
            painter.strokePath(path, pen(theme.accent, 3, dash=7))
    full = {tag.index for tag in journey.tags if not tag.on_link}
    for node in {stop.node for stop in journey.stops} - full:
        centre = complex(projection.points[node])
        radius = max(float(projection.radii[node]), 4)
        draw_disc(
            painter, centre, radius + HALO, translucent(theme.accent, 0.1), pen(theme.accent, 2, dash=4)
        )


def _paint_released(painter: QPainter, trail: Points, theme: Theme, progress: float) -> None:
    path = _path(trail)
    painter.strokePath(path, pen(translucent(theme.muted, 0.35 - 0.2 * progress), 12))
    painter.strokePath(path, pen(translucent(theme.text, 1 - 0.4 * progress), 2, dash=5))


def _paint_wish(painter: QPainter, projection: Projection, theme: Theme, journey: Journey) -> None:
    """Paint an arc from the first end to each other, curved and dashed so as not to look like a route."""
    colour = outcome_colour(journey, theme)
    shares = np.linspace(0, 1, 25)
    ends = projection.points[list(dict.fromkeys(stop.node for stop in journey.stops))]
    for end in ends[1:]:
        span = end - ends[0]
        arc = ends[0] + span * shares - 1j * unit(span) * (10 + 0.12 * abs(span)) * 4 * shares * (1 - shares)
        painter.strokePath(_path(arc), pen(translucent(theme.surface, 0.85), 8))
        painter.strokePath(_path(arc), pen(colour, 2.4, dash=6))


def _paint_candidates(painter: QPainter, projection: Projection, journey: Journey, colour: QColor) -> None:
    nodes = np.intersect1d(np.array(journey.candidates, dtype=np.int64), projection.visible_nodes)
    centres = projection.points[nodes]
    radii = projection.radii[nodes]
    if len(nodes) > _MOST_RINGED:
        draw_dots(painter, centres, radii + 1, translucent(colour, 0.6), len(nodes))
        return
    for centre, radius in zip(centres.tolist(), radii.tolist(), strict=True):
        reach = radius + min(HALO, radius / 2)
        draw_disc(painter, centre, reach, translucent(colour, 0.12), pen(colour, 1.4, dash=3.5))


def _paint_stop(
    painter: QPainter, projection: Projection, theme: Theme, journey: Journey, stop: Stop, age: float
) -> None:
    """Paint a stage's node. `age` runs from 0, when traffic arrives, to 1, when the flash is over."""
    colour = outcome_colour(journey, theme)
    centre = complex(projection.points[stop.node])
    radius = max(float(projection.radii[stop.node]), 4)
    if age < 1 and journey.outcome in ("accepted", "rejected"):
        draw_disc(painter, centre, radius + HALO + 18 * age, translucent(colour, 0.45 * (1 - age)))
    draw_disc(painter, centre, radius + HALO - 1, translucent(colour, 0.12), pen(colour, 2))
    if journey.outcome == "rejected":
        draw_cross(painter, centre, max(7, 0.66 * radius), theme)
    elif stop.function:
        draw_disc(painter, centre, 0.55 * radius, colour)
