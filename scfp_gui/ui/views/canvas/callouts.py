"""A callout at each stop of the request on show: the node's name, and the stages on it."""

from collections.abc import Iterable
from dataclasses import dataclass

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from scfp_gui.ui.views.canvas.journey import Journey, Stop
from scfp_gui.ui.views.canvas.painting import draw_lead, draw_text, one_line, pen, sized
from scfp_gui.ui.views.canvas.picture import Picture
from scfp_gui.ui.views.canvas.room import Room
from scfp_gui.ui.views.canvas.travel import is_reached, route_colour, stop_radius
from scfp_gui.ui.widgets.theme import blend

_LINE_HEIGHT = 14.0
_WIDEST = 140.0
_PADDING = 6.0
_MOST_LINES = 5


@dataclass(frozen=True)
class Callout:
    """A node's name over its stages, a line each, in the order that they are reached."""

    box: QRectF
    lines: list[tuple[Stop, str]]
    node: int
    name: str


class Callouts:
    """Places and paints a journey's callouts, clear of the boxes `taken` and of all else in the `room`."""

    def __init__(
        self, picture: Picture, journey: Journey, taken: Iterable[QRectF] = (), room: Room | None = None
    ) -> None:
        self._picture = picture
        self._journey = journey
        self._room = room or Room(picture)
        self._bold = sized(picture.font, 11, bold=True)
        self._plain = sized(picture.font, 11)
        for box in taken:
            self._room.take(box)
        callouts = (self._place(node, stops) for node, stops in journey.stops_by_node().items())
        self.placed = [callout for callout in callouts if callout]

    def hidden_labels(self, progress: float) -> list[QRectF]:
        """Return the boxes of the labels that the callouts replace or displace, at any `progress`."""
        hidden = self._room.displaced() | {callout.node for callout in self.placed}
        return [label.box for node, label in self._picture.labels.by_node.items() if node in hidden]

    def paint(self, painter: QPainter, progress: float) -> None:
        """Paint the callouts. A stage is faint until traffic reaches it."""
        theme = self._picture.theme
        projection = self._picture.projection
        colour = route_colour(self._journey, theme)
        for callout in self.placed:
            centre = complex(projection.points[callout.node])
            draw_lead(painter, centre, stop_radius(projection, callout.node), callout.box, theme.muted)
        for callout in self.placed:
            box = callout.box
            painter.setPen(pen(blend(theme.surface, colour, 0.6), 1))
            painter.setBrush(theme.surface)
            painter.drawRoundedRect(box.adjusted(0.5, 0.5, -0.5, -0.5), 5, 5)
            line = QRectF(box.x(), box.y() + 2, box.width(), _LINE_HEIGHT)
            draw_text(painter, line, callout.name, self._bold, theme.text)
            for stop, text in callout.lines:
                line.translate(0, _LINE_HEIGHT)
                ink = colour if is_reached(self._journey, stop, progress) else theme.idle
                draw_text(painter, line, text, self._plain, ink)

    def _place(self, node: int, numbered: dict[int, Stop]) -> Callout | None:
        projection = self._picture.projection
        centre = complex(projection.points[node])
        if node not in projection.visible_nodes:
            return None
        has_numbers = self._journey.has_route
        names = [f"{number} {stop.name}" if has_numbers else stop.name for number, stop in numbered.items()]
        if len(names) > _MOST_LINES:
            names[_MOST_LINES - 1 :] = [f"{len(names) - _MOST_LINES + 1} more"]
        texts, widths = zip(*(one_line(name, self._plain, _WIDEST) for name in names), strict=True)
        name, name_width = one_line(projection.geometry.network.nodes[node].name, self._bold, _WIDEST)
        size = complex(round(max(name_width, *widths)) + 2 * _PADDING, (len(texts) + 1) * _LINE_HEIGHT + 4)
        sides = projection.geometry.clearest_sides[node].tolist()
        box = self._room.claim_beside(centre, stop_radius(projection, node) + 4, size, sides)
        if box is None:
            return None
        return Callout(box, list(zip(numbered.values(), texts, strict=False)), node, name)
