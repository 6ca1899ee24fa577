"""Finding room for tags in a picture, and painting them."""

from collections.abc import Iterable
from itertools import product

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from scfp_gui.ui.views.canvas.geometry import SIDES
from scfp_gui.ui.views.canvas.painting import draw_lines, draw_plate, draw_text, from_qt, one_line, pen, sized
from scfp_gui.ui.views.canvas.picture import Picture
from scfp_gui.ui.views.canvas.space import Space
from scfp_gui.ui.views.canvas.tags import Tag

_HEIGHT = 18.0
_WIDEST = 150.0
_PADDING = 6.0
_LEAD_LENGTHS = (8, 20, 38)
_MOST_PLACED = 40


class Tags:
    """Places tags so that none covers another, or a label unless there is no other room."""

    def __init__(self, picture: Picture, tags: Iterable[Tag]) -> None:
        self._theme = picture.theme
        self._font = sized(picture.font, 11, bold=True)
        self.placed: list[tuple[Tag, str, QRectF, complex]] = []
        projection = picture.projection
        spaces = list[Space]()
        for tag in list(tags)[:_MOST_PLACED]:
            spaces = spaces or [picture.labels.space.copy(), Space(picture.area)]
            text, width = one_line(tag.text, self._font, _WIDEST)
            size = complex(width + 2 * _PADDING, _HEIGHT)
            if tag.on_link:
                before, centre = projection.along(np.array([tag.index]), np.array([0.45, 0.5]))[0].tolist()
                across = [abs((side / abs(side) * (centre - before).conjugate()).real) for side in SIDES]
                radius = 0.0
                sides = np.argsort(across).tolist()
            else:
                centre = complex(projection.points[tag.index])
                radius = float(projection.radii[tag.index]) + 3
                sides = picture.geometry.clearest_sides[tag.index].tolist()
            for space, lead in product(spaces, _LEAD_LENGTHS):
                if box := next(space.free_boxes(centre, radius + lead, size, sides), None):
                    for each in spaces:
                        each.take(box)
                    outward = from_qt(box.center()) - centre
                    self.placed.append((tag, text, box, centre + outward / abs(outward) * radius))
                    break

    def paint(self, painter: QPainter) -> None:
        """Paint each tag that found room, with a line to what it is about."""
        theme = self._theme
        for tag, text, box, foot in self.placed:
            colour = theme.rejected if tag.blocks else theme.accepted
            draw_lines(painter, np.array([[foot, from_qt(box.center())]]), pen(colour, 1.5))
            draw_plate(painter, box, colour, _HEIGHT / 2)
            draw_text(painter, box, text, self._font, theme.on_accent)
