"""The layer of node names and function badges. What has no room is left out, the least important first."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QFont, QPainter

from scfp_gui.ui.views.canvas.badges import BADGE_HEIGHT, Badge, Badges
from scfp_gui.ui.views.canvas.instances import PIP_ROOM
from scfp_gui.ui.views.canvas.painting import draw_plate, draw_text, from_qt, one_line, sized, translucent
from scfp_gui.ui.views.canvas.projection import Projection
from scfp_gui.ui.views.canvas.space import Space
from scfp_gui.ui.widgets.theme import Theme

_NAME_HEIGHT = 14.0
_WIDEST_NAME = 130.0
_BADGE_GAP = 1.5
_CLEARANCE = 2.5
_MOST_LABELS = 250
# Pixels to the nearest node. With less, a label could belong to any of them.
_ROOM_FOR_A_LANDMARK = 7.0
_ROOM_FOR_A_NAME = 20.0
_ROOM_FOR_BADGES = 48.0
# Square pixels of canvas.
_AREA_A_LABEL = 6_500
_AREA_FOR_BADGES = 13_000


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
    """The labels that fit in `area`, by node index. None covers a node or another label.

    `node_space` has the nodes taken, and `space` the labels too. `paper` is the colour behind them.
    """

    def __init__(
        self, projection: Projection, area: QRectF, badges: Badges, font: QFont, paper: QColor | None = None
    ) -> None:
        self._badges = badges
        self._paper = paper
        self._projection = projection
        geometry = projection.geometry
        visible = projection.visible_nodes
        size = area.width() * area.height()
        self._is_roomy = size >= _AREA_FOR_BADGES * len(visible)
        self._font = sized(font, 12 if self._is_roomy else 11)
        self._centres = projection.points[visible]
        self.by_node: dict[int, Label] = {}
        self.node_space = Space(area)
        self.node_space.take_nodes(projection)
        self.space = self.node_space.copy()
        least_room = np.where(geometry.is_landmark, _ROOM_FOR_A_LANDMARK, _ROOM_FOR_A_NAME)
        wanted = np.zeros(len(projection.points), dtype=bool)
        wanted[visible] = (projection.room >= least_room)[visible] | self._is_roomy
        order = geometry.by_importance
        for node in order[wanted[order]][:_MOST_LABELS].tolist():
            if len(self.by_node) > size / _AREA_A_LABEL:
                break
            if label := self._place(node):
                self.space.take(label.box.adjusted(-4, -1, 4, 1))
                self.by_node[node] = label

    def measure(self, node: int) -> tuple[str, complex]:
        """Return a node's name as far as it fits, and the size of its box."""
        name, width = one_line(self._projection.geometry.network.nodes[node].name, self._font, _WIDEST_NAME)
        return name, complex(width + 4, _NAME_HEIGHT)

    def paint(self, painter: QPainter, theme: Theme, nodes: Iterable[int]) -> None:
        """Paint the labels of these nodes, which must all have one. Those of lesser nodes are quieter."""
        for node in nodes:
            is_strong = self._is_roomy or self._projection.geometry.is_landmark[node]
            self.paint_label(painter, theme, self.by_node[node], theme.text if is_strong else theme.muted)

    def paint_label(self, painter: QPainter, theme: Theme, label: Label, ink: QColor) -> None:
        """Paint one label."""
        left = label.box.center().x() - label.name_width / 2
        line = QRectF(left, label.box.top(), label.name_width, _NAME_HEIGHT)
        draw_plate(painter, line.adjusted(0, 1, 0, -1), translucent(self._paper or theme.surface, 0.75), 4)
        draw_text(painter, line, label.name, self._font, ink)
        for badge, box in label.badge_boxes():
            self._badges.draw(painter, box, badge)

    def _place(self, index: int) -> Label | None:
        projection = self._projection
        functions = projection.geometry.network.nodes[index].functions
        name, plain_size = self.measure(index)
        centre = complex(projection.points[index])
        clearance = float(projection.radii[index]) + _CLEARANCE
        if functions and projection.geometry.network.has_instances:
            clearance += PIP_ROOM
        sides = projection.geometry.clearest_sides[index].tolist()
        # With no room for its badges, a server still gets its name.
        rows: list[list[Badge]] = [[]]
        if functions and self._is_roomy and projection.room[index] >= _ROOM_FOR_BADGES:
            rows.insert(0, self._badges.row(functions))
        for badges in rows:
            height = _NAME_HEIGHT + BADGE_HEIGHT if badges else _NAME_HEIGHT
            size = complex(max(plain_size.real, _row_width(badges)), height)
            for box in self.space.free_boxes(centre, clearance, size, sides):
                if self._is_clearly_of(centre, box):
                    return Label(box, name, plain_size.real, badges)
        return None

    def _is_clearly_of(self, node: complex, box: QRectF) -> bool:
        """Tell whether no other node is much nearer, since a reader gives a label to the nearest."""
        middle = from_qt(box.center())
        return bool(np.abs(self._centres - middle).min() >= 0.75 * abs(node - middle))


def _row_width(badges: list[Badge]) -> float:
    return sum(badge.width + _BADGE_GAP for badge in badges) - _BADGE_GAP
