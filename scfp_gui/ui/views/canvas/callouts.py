"""The words of the request on show: a caption along the top, and a callout at each of its nodes."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from scfp_gui.ui.views.canvas.geometry import Points
from scfp_gui.ui.views.canvas.journey import Journey, Stop
from scfp_gui.ui.views.canvas.painting import (
    draw_lines,
    draw_plate,
    draw_text,
    one_line,
    pen,
    sized,
    two_lines,
)
from scfp_gui.ui.views.canvas.picture import CAPTION_HEIGHT, Picture
from scfp_gui.ui.views.canvas.space import Space
from scfp_gui.ui.views.canvas.travel import HALO, is_reached, outcome_colour
from scfp_gui.ui.widgets.theme import blend

_LINE_HEIGHT = 17.0
_WIDEST = 140.0
_PADDING = 7.0
_MOST_LINES = 5
_CAPTION_LINE = 14.0
_LEAD_LENGTHS = (3, 18, 36)


@dataclass(frozen=True)
class Callout:
    """The stages on one node, a line each, in the order that they are reached."""

    box: QRectF
    lines: list[tuple[Stop, str]]
    lead: Points


class Callouts:
    """Places and paints a journey's callouts and its caption.

    Callouts never cover each other. They avoid labels too; a label that they cannot avoid is hidden.
    """

    def __init__(self, picture: Picture, journey: Journey, taken: Iterable[QRectF] = ()) -> None:
        self._picture = picture
        self._journey = journey
        self._font = sized(picture.font, 11, bold=True)
        stops: dict[int, list[Stop]] = {}
        for stop in journey.stops:
            stops.setdefault(stop.node, []).append(stop)
        clear_of_nodes = Space(picture.area)
        clear_of_nodes.take_nodes(picture.projection)
        spaces = [picture.labels.space.copy(), clear_of_nodes, Space(picture.area)]
        for space, box in product(spaces, taken):
            space.take(box)
        callouts = (self._place(here, spaces) for here in stops.values())
        self.placed = [callout for callout in callouts if callout]

    def hidden_labels(self, progress: float) -> list[QRectF]:
        """Return the boxes of the labels that callouts cover at this point of the animation."""
        shown = [callout.box for callout in self._shown(progress)]
        labels = self._picture.labels.by_node.values()
        return [label.box for label in labels if any(label.box.intersects(box) for box in shown)]

    def paint(self, painter: QPainter, progress: float) -> None:
        """Paint the caption, and the callouts of the stops that traffic has reached."""
        theme = self._picture.theme
        journey = self._journey
        colour = theme.accent if journey.ghost else outcome_colour(journey, theme)
        fill = blend(theme.surface, colour, 0.18) if journey.ghost else colour
        ink = colour if journey.ghost else theme.on_accent
        if journey.outcome == "accepted" and not journey.ghost:
            self._light_badges(painter, progress)
        shown = self._shown(progress)
        for callout in shown:
            draw_lines(painter, callout.lead, pen(colour, 1.5, dash=2.5))
        for callout in shown:
            lines = [text for stop, text in callout.lines if is_reached(journey, stop, progress)]
            box = callout.box
            draw_plate(painter, QRectF(box.x(), box.y(), box.width(), len(lines) * _LINE_HEIGHT + 2), fill, 6)
            for row, text in enumerate(lines):
                line = QRectF(box.x(), box.y() + 1 + row * _LINE_HEIGHT, box.width(), _LINE_HEIGHT)
                draw_text(painter, line, text, self._font, ink)
        self._paint_caption(painter)

    def _shown(self, progress: float) -> list[Callout]:
        return [each for each in self.placed if is_reached(self._journey, each.lines[0][0], progress)]

    def _place(self, stops: list[Stop], spaces: list[Space]) -> Callout | None:
        names = [stop.name for stop in stops]
        if len(names) > _MOST_LINES:
            names[_MOST_LINES - 1 :] = [f"{len(names) - _MOST_LINES + 1} more"]
        texts, widths = zip(*(one_line(name, self._font, _WIDEST) for name in names), strict=True)
        size = complex(max(widths) + 2 * _PADDING, len(texts) * _LINE_HEIGHT + 2)
        projection = self._picture.projection
        node = stops[0].node
        centre = complex(projection.points[node])
        clearance = max(projection.radii[node], 4) + HALO + 3
        sides = projection.geometry.clearest_sides[node].tolist()
        for space, lead in product(spaces, _LEAD_LENGTHS):
            if box := next(space.free_boxes(centre, clearance + lead, size, sides), None):
                for each in spaces:
                    each.take(box)
                head = complex(
                    min(max(centre.real, box.left() + 6), box.right() - 6), box.top() + _LINE_HEIGHT / 2
                )
                foot = centre + (head - centre) / abs(head - centre) * (clearance - 4)
                return Callout(box, list(zip(stops, texts, strict=False)), np.array([[foot, head]]))
        return None

    def _light_badges(self, painter: QPainter, progress: float) -> None:
        picture = self._picture
        hidden = self.hidden_labels(progress)
        for stop in self._journey.stops:
            label = picture.labels.by_node.get(stop.node)
            if label is None or label.box in hidden:
                continue
            if not stop.function or not is_reached(self._journey, stop, progress):
                continue
            pool = picture.geometry.network.nodes[stop.node].pool_for(stop.function)
            for badge, box in label.badge_boxes():
                if pool and badge is picture.badges.by_function[pool]:
                    picture.badges.draw(painter, box, badge, lit=True)

    def _paint_caption(self, painter: QPainter) -> None:
        picture = self._picture
        theme = self._picture.theme
        colour = outcome_colour(self._journey, theme)
        bold = sized(picture.font, 12, bold=True)
        plain = sized(picture.font, 12)
        room = picture.rect.width() - 56
        title, title_width = one_line(self._journey.title, bold, room)
        lines = two_lines(self._journey.detail, plain, room - title_width)
        detail_width = max((width for _, width in lines), default=0)
        box = QRectF(10.5, 8.5, title_width + detail_width + 34, CAPTION_HEIGHT - 10)
        if len(lines) > 1:
            box.adjust(0, -6, 0, 1)
        painter.setPen(pen(blend(theme.surface, colour, 0.4), 1))
        painter.setBrush(blend(theme.surface, colour, 0.09))
        painter.drawRoundedRect(box, 7, 7)
        first = QRectF(box.x() + 10, box.y(), title_width + 2, box.height())
        draw_text(painter, first, title, bold, colour)
        top = box.center().y() - len(lines) * _CAPTION_LINE / 2
        for row, (text, width) in enumerate(lines):
            line = QRectF(first.right() + 9, top + row * _CAPTION_LINE, width + 2, _CAPTION_LINE)
            draw_text(painter, line, text, plain, theme.text)
