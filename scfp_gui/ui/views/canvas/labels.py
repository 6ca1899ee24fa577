"""The layer of node names and function badges. What has no room is left out, the least important first."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QFont, QPainter

from scfp_gui.ui.views.canvas.badges import BADGE_HEIGHT, Badge, Badges
from scfp_gui.ui.views.canvas.painting import draw_plate, draw_text, from_qt, one_line, sized, translucent
from scfp_gui.ui.views.canvas.projection import Projection
from scfp_gui.ui.views.canvas.space import Space
from scfp_gui.ui.widgets.theme import Theme

_NAME_HEIGHT = 15.0
_WIDEST_NAME = 130.0
_BADGE_GAP = 1.5
_CLEARANCE = 4.0
# Beside a smaller node, a label could belong to any of its neighbours.
_SMALLEST_LABELLED = 4.5
_MOST_LABELS = 250


@dataclass(frozen=True)
class Label:
    """A name over a row of badges, which may be empty."""

    box: QRectF
    name: str
    name_width: float
    badges: list[Badge]

    def badge_boxes(self) -> list[tuple[Badge, QRectF]]:
        """Return each badge with its place, in a row centred under the name."""
        left = self.box.center().x() - _row_width(self.badges) / 2
        boxes = []
        for badge in self.badges:
            boxes.append((badge, QRectF(left, self.box.bottom() - BADGE_HEIGHT, badge.width, BADGE_HEIGHT)))
            left += badge.width + _BADGE_GAP
        return boxes


class Labels:
    """The labels that fit in `area`, by node index. None covers a node or another label."""

    def __init__(self, projection: Projection, area: QRectF, badges: Badges, font: QFont) -> None:
        self._badges = badges
        self._font = sized(font, 12)
        self._projection = projection
        self._centres = projection.points[projection.visible_nodes]
        self.by_node: dict[int, Label] = {}
        self.space = Space(area)
        self.space.take_nodes(projection)
        wanted = np.zeros(len(projection.points), dtype=bool)
        wanted[projection.visible_nodes] = projection.radii[projection.visible_nodes] >= _SMALLEST_LABELLED
        order = projection.geometry.by_importance
        for node in order[wanted[order]][:_MOST_LABELS].tolist():
            if label := self._place(node):
                self.space.take(label.box.adjusted(-3, 0, 3, 0))
                self.by_node[node] = label

    def paint(self, painter: QPainter, theme: Theme, nodes: Iterable[int]) -> None:
        """Paint the labels of these nodes, which must all have one."""
        backing = translucent(theme.surface, 0.8)
        for label in map(self.by_node.__getitem__, nodes):
            left = label.box.center().x() - label.name_width / 2
            line = QRectF(left, label.box.top(), label.name_width, _NAME_HEIGHT)
            draw_plate(painter, line, backing, 4)
            draw_text(painter, line, label.name, self._font, theme.text)
            for badge, box in label.badge_boxes():
                self._badges.draw(painter, box, badge)

    def _place(self, index: int) -> Label | None:
        projection = self._projection
        node = projection.geometry.network.nodes[index]
        name, width = one_line(node.name, self._font, _WIDEST_NAME)
        width += 4
        centre = complex(projection.points[index])
        clearance = float(projection.radii[index]) + _CLEARANCE
        sides = projection.geometry.clearest_sides[index].tolist()
        # With no room for its badges, a server still gets its name.
        rows: list[list[Badge]] = [self._badges.row(node.functions), []] if node.functions else [[]]
        for badges in rows:
            height = _NAME_HEIGHT + BADGE_HEIGHT if badges else _NAME_HEIGHT
            size = complex(max(width, _row_width(badges)), height)
            for box in self.space.free_boxes(centre, clearance, size, sides):
                if self._is_clearly_of(centre, box):
                    return Label(box, name, width, badges)
        return None

    def _is_clearly_of(self, node: complex, box: QRectF) -> bool:
        """Tell whether no other node is much nearer, since a reader gives a label to the nearest."""
        middle = from_qt(box.center())
        return bool(np.abs(self._centres - middle).min() >= 0.85 * abs(node - middle))


def _row_width(badges: list[Badge]) -> float:
    return sum(badge.width + _BADGE_GAP for badge in badges) - _BADGE_GAP
