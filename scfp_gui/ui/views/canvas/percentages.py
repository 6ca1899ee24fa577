"""Utilisation in figures: always on the fullest links and servers, and on the others as there is room."""

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.model.wording import utilisation_text
from scfp_gui.ui.views.canvas.geometry import Points
from scfp_gui.ui.views.canvas.links import LEAST_HOT_WIDTH, link_width, width_scale
from scfp_gui.ui.views.canvas.loads import Loads, is_overloaded
from scfp_gui.ui.views.canvas.painting import draw_text, one_line, pen, polygon, sized
from scfp_gui.ui.views.canvas.picture import Picture
from scfp_gui.ui.views.canvas.projection import Projection
from scfp_gui.ui.views.canvas.room import Room
from scfp_gui.ui.views.canvas.space import centred
from scfp_gui.ui.views.canvas.tags import Tag
from scfp_gui.ui.widgets.theme import ALARMS

_FULLEST = 3
_WIDEST_NAME = 100.0
_OUTLINE_STEPS = 100
_HEIGHT = 14.0
_PLACES = np.array([0.5, 0.36, 0.64])
_SHORTEST_STROKE = 58.0
# Square pixels for each link in view, from which the hot links have their figures, and from which all do.
_ROOM_FOR_HOT = 8_000
_ROOM_FOR_ALL = 13_000


def fullest_tags(picture: Picture, loads: Loads) -> tuple[Tag, ...]:
    """Return a tag for each of the three fullest links in view and the fullest server, if nearly full."""
    tags = []
    for link in _fullest_first(picture.links_in_view, loads.utilisation, ALARMS[0], _FULLEST):
        share = float(loads.utilisation[link])
        tags.append(Tag(True, link, utilisation_text(share, 1), utilisation=share))
    for node in _fullest_first(picture.projection.visible_nodes, loads.node_utilisation, ALARMS[0], 1):
        share = float(loads.node_utilisation[node])
        name, _ = one_line(picture.geometry.network.nodes[node].name, sized(picture.font, 11), _WIDEST_NAME)
        tags.append(Tag(False, node, f"{name} {utilisation_text(share, 1)}", utilisation=share))
    return tuple(tags)


def outline_of(projection: Projection, link: int) -> Points:
    """Return the points of a link that lie outside its two nodes."""
    points = projection.along_stroke(np.array([link]), np.linspace(0, 1, _OUTLINE_STEPS))[0]
    ends = projection.geometry.ends[link]
    is_outside = (np.abs(points[:, None] - projection.points[ends]) > projection.radii[ends] + 1).all(axis=1)
    outside: Points = points[is_outside]
    return outside


def paint_outlined(painter: QPainter, picture: Picture, tag: Tag, points: Points) -> None:
    """Paint a tagged link again with a dark edge, so that it stands out from others of its colour."""
    assert tag.utilisation is not None
    if is_overloaded(np.array(tag.utilisation)):
        return  # Its dashes and its warning sign stand out already.
    size = picture.geometry.link_sizes.item(tag.index)
    width = max(link_width(size, width_scale(picture.projection)), LEAST_HOT_WIDTH)
    for stroke in (
        pen(picture.theme.text, width + 2),
        pen(picture.theme.load_colour(tag.utilisation), width),
    ):
        painter.setPen(stroke)
        painter.drawPolyline(polygon(points))


class Percentages:
    """The quiet figures on links that have no tag. They take only free places."""

    def __init__(self, picture: Picture, loads: Loads, tagged: set[int], room: Room) -> None:
        self._picture = picture
        self._font = sized(picture.font, 10)
        self.placed: dict[int, tuple[str, QRectF, float]] = {}
        projection = picture.projection
        links = picture.links_in_view
        area = picture.area.width() * picture.area.height() / max(len(links), 1)
        if area < _ROOM_FOR_HOT:
            return
        long = links[projection.stroke_lengths[links] >= _SHORTEST_STROKE]
        least = 0.0 if area >= _ROOM_FOR_ALL else ALARMS[0]
        wanted = [
            link for link in _fullest_first(long, loads.utilisation, least, len(long)) if link not in tagged
        ]
        places = projection.along_stroke(np.array(wanted, dtype=np.int64), _PLACES).tolist()
        for link, its_places in zip(wanted, places, strict=True):
            self._place(link, float(loads.utilisation[link]), its_places, room)

    def paint(self, painter: QPainter) -> None:
        """Paint each figure on a small plate, edged in its link's colour."""
        theme = self._picture.theme
        for text, box, share in self.placed.values():
            painter.setPen(pen(theme.load_colour(share), 1))
            painter.setBrush(theme.surface)
            painter.drawRoundedRect(box.adjusted(0.5, 0.5, -0.5, -0.5), 5, 5)
            draw_text(painter, box, text, self._font, theme.text if share >= ALARMS[0] else theme.muted)

    def _place(self, link: int, share: float, places: list[complex], room: Room) -> None:
        text, width = one_line(utilisation_text(share), self._font, 80)
        for place in places:
            box = centred(place, complex(round(width) + 8, _HEIGHT))
            if room.claim(box):
                self.placed[link] = text, box, share
                return


def _fullest_first(items: Ints, utilisation: Floats, least: float, most: int) -> list[int]:
    shares = utilisation[items]
    chosen = items[(shares > 0) & (shares >= least)]
    if len(chosen) > most:
        chosen = chosen[np.argpartition(-utilisation[chosen], most)[:most]]
    fullest: list[int] = chosen[np.lexsort((chosen, -utilisation[chosen]))].tolist()
    return fullest
