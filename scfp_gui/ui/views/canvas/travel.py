"""The layer that moves: a request on its route, or the marks of one that has none."""

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter, QPainterPath

from scfp_gui.ui.views.canvas.geometry import Points, unit
from scfp_gui.ui.views.canvas.journey import Journey, Stop
from scfp_gui.ui.views.canvas.painting import (
    draw_cross,
    draw_disc,
    draw_dots,
    draw_text,
    one_line,
    pen,
    polygon,
    sized,
    translucent,
)
from scfp_gui.ui.views.canvas.projection import Projection
from scfp_gui.ui.views.canvas.route import STEPS_A_LINK, route_points
from scfp_gui.ui.widgets.theme import Theme

HALO = 4.0
_FLASH_TIME = 1.2
_MOST_RINGED = 200
_LEAST_STOP_RADIUS = 9.0
_NEAR = 16.0
_SHORTEST_WITH_ARROW = 26.0
_ARROW = np.array([6, -5 + 5.2j, -2.5, -5 - 5.2j])
_BLOCKER_WIDTH = 15.0


def outcome_colour(journey: Journey, theme: Theme) -> QColor:
    """Return the colour of a request's marks, which says what became of it."""
    return {"rejected": theme.rejected, "departing": theme.muted}.get(journey.outcome, theme.accent)


def route_colour(journey: Journey, theme: Theme) -> QColor:
    """Return the colour of a request's stops. An embedding that was not taken leaves red to its blockers."""
    return theme.accent if journey.ghost else outcome_colour(journey, theme)


def is_reached(journey: Journey, stop: Stop, progress: float) -> bool:
    """Tell whether traffic has come to a stop by this point of the animation."""
    return journey.outcome == "departing" or journey.ghost or stop.time <= progress * journey.duration


def stop_radius(projection: Projection, node: int) -> float:
    """Return the radius of the mark on a node where a request stops."""
    return max(float(projection.radii[node]), _LEAST_STOP_RADIUS)


def paint_travel(
    painter: QPainter, projection: Projection, theme: Theme, journey: Journey, progress: float
) -> None:
    """Paint a journey, `progress` of the way from its start (0) to its end (1)."""
    colour = route_colour(journey, theme)
    now = journey.duration if journey.ghost else progress * journey.duration
    lines = route_points(projection, journey)
    _paint_candidates(painter, projection, journey, colour)
    _paint_blockers(painter, projection, theme, journey)
    heads = []
    if not journey.has_route:
        _paint_wish(painter, projection, theme, journey)
    elif journey.outcome == "departing":
        for line in lines:
            _paint_released(painter, line, theme, progress)
    else:
        started = [(leg, line) for leg, line in zip(journey.legs, lines, strict=True) if now > leg.start]
        trails = [(leg, _travelled(line, now - leg.start)) for leg, line in started]
        _paint_trails(painter, [trail for _, trail in trails], theme, dashed=journey.ghost)
        heads = [complex(trail[-1]) for leg, trail in trails if now < leg.start + len(leg.links)]
    for node, numbered in _stops_by_place(projection, journey).items():
        reached = {number: stop for number, stop in numbered.items() if is_reached(journey, stop, progress)}
        if reached:
            _paint_stop(painter, projection, theme, journey, node, reached, now)
    for head in heads:
        draw_disc(painter, head, 12, translucent(colour, 0.25))
        draw_disc(painter, head, 6, colour, pen(theme.surface, 2))


def _stops_by_place(projection: Projection, journey: Journey) -> dict[int, dict[int, Stop]]:
    """Return the numbered stops by node. Those whose marks would cover each other share the first one's."""
    by_place: dict[int, dict[int, Stop]] = {}
    for node, numbered in journey.stops_by_node().items():
        near = (
            other for other in by_place if abs(projection.points[other] - projection.points[node]) < _NEAR
        )
        by_place.setdefault(next(near, node), {}).update(numbered)
    return by_place


def _travelled(points: Points, hops: float) -> Points:
    """Return the points of a leg's first `hops` links, the last perhaps in part."""
    whole, part = divmod(hops * STEPS_A_LINK, 1)
    last = int(whole)
    if last >= len(points) - 1:
        return points
    return np.append(points[: last + 1], points[last] + part * (points[last + 1] - points[last]))


def _path(points: Points) -> QPainterPath:
    path = QPainterPath()
    path.addPolygon(polygon(points))
    return path


def _paint_trails(painter: QPainter, trails: list[Points], theme: Theme, dashed: bool) -> None:
    paths = [_path(trail) for trail in trails]
    strokes = [pen(theme.surface, 6.5), pen(theme.accent, 3.2, dash=7 if dashed else 0)]
    if dashed:
        strokes.insert(1, pen(translucent(theme.accent, 0.3), 3.2))  # so that the eye can follow it
    for stroke in strokes:
        for path in paths:
            painter.strokePath(path, stroke)
    middle = STEPS_A_LINK // 2
    for trail in trails:
        for node in trail[::STEPS_A_LINK].tolist():
            draw_disc(painter, node, 3.5, theme.surface, pen(theme.accent, 2))
        painter.setPen(pen(theme.surface, 1))
        painter.setBrush(theme.accent)
        places = trail[middle:-1:STEPS_A_LINK]
        steps = trail[middle + 1 :: STEPS_A_LINK] - places
        for place, step in zip(places.tolist(), steps.tolist(), strict=True):
            if abs(step) * STEPS_A_LINK >= _SHORTEST_WITH_ARROW:
                painter.drawPolygon(polygon(place + 1.2 * _ARROW * step / abs(step)))


def _paint_blockers(painter: QPainter, projection: Projection, theme: Theme, journey: Journey) -> None:
    """Paint what lacks room in red, wider than the route and under it."""
    for tag in (tag for tag in journey.tags if tag.blocks):
        if tag.on_link:
            uses = journey.links.count(tag.index)
            path = _path(projection.along(np.array([tag.index]), np.linspace(0, 1, STEPS_A_LINK + 1))[0])
            painter.strokePath(path, pen(theme.rejected, _BLOCKER_WIDTH + 8 * max(uses - 1, 0)))
        else:
            centre = complex(projection.points[tag.index])
            draw_disc(painter, centre, stop_radius(projection, tag.index) + HALO + 2, theme.rejected)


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
    painter: QPainter,
    projection: Projection,
    theme: Theme,
    journey: Journey,
    node: int,
    reached: dict[int, Stop],
    now: float,
) -> None:
    """Paint a node with the numbers of the stops `reached` on it. It flashes as traffic arrives."""
    colour = route_colour(journey, theme)
    centre = complex(projection.points[node])
    radius = stop_radius(projection, node)
    arrival = reached[max(reached)].time
    age = (now - arrival) / min(_FLASH_TIME, journey.duration - arrival)
    if age < 1 and journey.outcome in ("accepted", "rejected"):
        draw_disc(painter, centre, radius + HALO + 18 * age, translucent(colour, 0.45 * (1 - age)))
    if journey.has_route:
        font = sized(painter.font(), 11, bold=True)
        text, width = one_line(_numbers_text(sorted(reached)), font, 80)
        reach = max(radius, width / 2 + 5)
        box = QRectF(centre.real - reach, centre.imag - radius, 2 * reach, 2 * radius)
        painter.setPen(pen(theme.surface, 1.5))
        painter.setBrush(colour)
        painter.drawRoundedRect(box, radius, radius)
        draw_text(painter, box, text, font, theme.on_accent)
    elif journey.outcome == "rejected":
        draw_cross(painter, centre, radius, theme)
    else:
        draw_disc(painter, centre, radius + 1, translucent(colour, 0.12), pen(colour, 2))


def _numbers_text(numbers: list[int]) -> str:
    is_a_run = len(numbers) > 2 and numbers[-1] - numbers[0] == len(numbers) - 1
    return f"{numbers[0]}–{numbers[-1]}" if is_a_run else ",".join(map(str, numbers))
