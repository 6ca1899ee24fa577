"""The marks of editing: the selection, the node aimed at, the grid and a prompt."""

from dataclasses import dataclass, field

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from scfp_gui.engine.arrays import Ints
from scfp_gui.ui.views.canvas.painting import (
    draw_disc,
    draw_dots,
    draw_lines,
    draw_plate,
    draw_text,
    one_line,
    pen,
    sized,
    translucent,
)
from scfp_gui.ui.views.canvas.picture import CAPTION_HEIGHT, Picture
from scfp_gui.ui.views.canvas.projection import Projection
from scfp_gui.ui.widgets.theme import Theme

_MOST_RINGED = 300
_MOST_WIDE_LINKS = 600


@dataclass(frozen=True, eq=False)
class Marked:
    """The indices of the selected nodes and links."""

    nodes: Ints = field(default_factory=lambda: np.empty(0, np.int64))
    links: Ints = field(default_factory=lambda: np.empty(0, np.int64))


def paint_marked_links(painter: QPainter, projection: Projection, theme: Theme, marked: Marked) -> None:
    """Mark the selected links with a wide band, which leaves the colour of the load readable."""
    if not len(marked.links):
        return
    links = np.intersect1d(marked.links, projection.visible_links)
    few = len(links) <= _MOST_WIDE_LINKS
    stroke = pen(translucent(theme.accent, 0.35), 9) if few else pen(theme.accent, 0)
    draw_lines(painter, projection.segments(links)[0], stroke)


def paint_marked_nodes(painter: QPainter, projection: Projection, theme: Theme, marked: Marked) -> None:
    """Mark the selected nodes with a rounded square, as circles around a node belong to requests."""
    if not len(marked.nodes):
        return
    nodes = np.intersect1d(marked.nodes, projection.visible_nodes)
    centres = projection.points[nodes]
    radii = projection.radii[nodes]
    if len(nodes) > _MOST_RINGED:
        draw_dots(painter, centres, radii + 1, translucent(theme.accent, 0.7), len(nodes))
        return
    painter.setPen(pen(theme.accent, 1.6))
    painter.setBrush(translucent(theme.accent, 0.16))
    for centre, reach in zip(centres.tolist(), (radii + 3).tolist(), strict=True):
        painter.drawRoundedRect(QRectF(centre.real - reach, centre.imag - reach, 2 * reach, 2 * reach), 4, 4)


def paint_target(painter: QPainter, picture: Picture, node_id: str | None) -> None:
    """Ring the node that the pointer is aiming at, if there is one."""
    index = picture.geometry.network.node_index.get(node_id or "")
    if index is not None:
        accent = picture.theme.accent
        projection = picture.projection
        centre = complex(projection.points[index])
        radius = float(projection.radii[index])
        draw_disc(painter, centre, radius + 5, translucent(accent, 0.2), pen(accent, 2))


def paint_grid(painter: QPainter, picture: Picture) -> None:
    """Paint a dot at each point that nodes snap to."""
    step = picture.view.grid_step * picture.view.scale
    origin = picture.to_pixel(0j)
    x = np.arange(origin.real % step, picture.rect.width(), step)
    y = np.arange(origin.imag % step, picture.rect.height(), step)
    dots = (x + 1j * y[:, None]).ravel()
    draw_dots(painter, dots, np.full(len(dots), 0.75), picture.theme.idle, crowd=0)


def paint_prompt(painter: QPainter, picture: Picture, prompt: str) -> None:
    """Paint an instruction to the user in place of the request's caption."""
    theme = picture.theme
    font = sized(picture.font, 12, bold=True)
    painter.fillRect(QRectF(0, 0, picture.rect.width(), CAPTION_HEIGHT), theme.surface)
    text, width = one_line(prompt, font, picture.rect.width() - 48)
    box = QRectF(10, 8, width + 24, CAPTION_HEIGHT - 10)
    draw_plate(painter, box, theme.accent, 7)
    draw_text(painter, box, text, font, theme.on_accent)
