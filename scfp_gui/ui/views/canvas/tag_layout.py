"""Finding room for tags in a picture, and painting them."""

from collections.abc import Iterable

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from scfp_gui.ui.views.canvas.geometry import SIDES
from scfp_gui.ui.views.canvas.painting import draw_lead, draw_plate, draw_text, ink_on, one_line, sized
from scfp_gui.ui.views.canvas.picture import Picture
from scfp_gui.ui.views.canvas.room import Room
from scfp_gui.ui.views.canvas.tags import Tag

_HEIGHT = 18.0
_WIDEST = 190.0
_PADDING = 6.0
_MOST_PLACED = 40


class Tags:
    """Places each tag beside what it is about, so that none covers another, a label or the route."""

    def __init__(self, picture: Picture, tags: Iterable[Tag], room: Room | None = None) -> None:
        self._theme = picture.theme
        self._projection = picture.projection
        self._room = room or Room(picture)
        self._font = sized(picture.font, 11, bold=True)
        self.placed: list[tuple[Tag, str, QRectF, complex]] = []
        for tag in list(tags)[:_MOST_PLACED]:
            text, width = one_line(tag.text, self._font, _WIDEST)
            size = complex(round(width) + 2 * _PADDING, _HEIGHT)
            place = self._on_link if tag.on_link else self._on_node
            centre, box = place(tag, size)
            if box:
                self.placed.append((tag, text, box, centre))

    def paint(self, painter: QPainter) -> None:
        """Paint each tag that found room, with a line to what it is about."""
        for tag, _, box, centre in self.placed:
            draw_lead(painter, centre, self._radius(tag), box, self._theme.text)
        for tag, text, box, _ in self.placed:
            draw_plate(painter, box.adjusted(-1, -1, 1, 1), self._theme.surface, _HEIGHT / 2 + 1)
            draw_plate(painter, box, self._colour(tag), _HEIGHT / 2)
            draw_text(painter, box, text, self._font, ink_on(self._colour(tag)))

    def _colour(self, tag: Tag) -> QColor:
        if tag.utilisation is not None:
            return self._theme.load_colour(tag.utilisation)
        return self._theme.rejected if tag.blocks else self._theme.accepted

    def _radius(self, tag: Tag) -> float:
        return 0.0 if tag.on_link else float(self._projection.radii[tag.index])

    def _on_link(self, tag: Tag, size: complex) -> tuple[complex, QRectF | None]:
        before, centre = self._projection.along_stroke(np.array([tag.index]), np.array([0.45, 0.5]))[
            0
        ].tolist()
        along = [abs((side / abs(side) * (centre - before).conjugate()).real) for side in SIDES]
        return centre, self._room.claim_beside(centre, 9, size, np.argsort(along).tolist())

    def _on_node(self, tag: Tag, size: complex) -> tuple[complex, QRectF | None]:
        centre = complex(self._projection.points[tag.index])
        sides = self._projection.geometry.clearest_sides[tag.index].tolist()
        return centre, self._room.claim_beside(centre, max(self._radius(tag), 9) + 6, size, sides)
