"""Finding a place for the words of one moment, among the labels that are always there."""

from collections.abc import Sequence
from itertools import product

from PySide6.QtCore import QRectF

from scfp_gui.ui.views.canvas.geometry import Points
from scfp_gui.ui.views.canvas.picture import Picture
from scfp_gui.ui.views.canvas.space import Space

_LEAD_LENGTHS = (2, 14, 30)
_LONG_LEADS = (50, 75, 110, 150)
_BESIDE_A_ROUTE = 4.0


class Room:
    """Hands out boxes that cover neither each other nor, if it can be helped, a node or the route.

    A node's label may have to give way. It is then left out whole, so that nothing ever covers one.
    """

    def __init__(self, picture: Picture) -> None:
        self._labels = picture.labels
        self._clear_of_labels = picture.labels.space.copy()
        self._clear_of_nodes = picture.labels.node_space.copy()
        self._clear_of_route = Space(picture.area)
        self._clear_of_boxes = Space(picture.area)
        self._route = Space(picture.area)
        self._boxes: list[QRectF] = []

    def take_route(self, points: Points) -> None:
        """Keep a line through these points clear."""
        if not len(points):
            return
        self._route.take_line(points, 0)
        for space in (self._clear_of_labels, self._clear_of_nodes, self._clear_of_route):
            space.take_line(points, _BESIDE_A_ROUTE)

    def take(self, box: QRectF) -> None:
        """Keep a box clear."""
        self._boxes.append(box)
        for space in (
            self._clear_of_labels,
            self._clear_of_nodes,
            self._clear_of_route,
            self._clear_of_boxes,
        ):
            space.take(box.adjusted(-1, -1, 1, 1))

    def claim(self, box: QRectF) -> bool:
        """Take a box if nothing has to give way to it, and tell whether it was taken."""
        is_free = self._clear_of_labels.is_free(box)
        if is_free:
            self.take(box)
        return is_free

    def claim_beside(
        self, centre: complex, clearance: float, size: complex, sides: Sequence[int], insist: bool = True
    ) -> QRectF | None:
        """Take the nearest box beside a point. One that does not `insist` stays close, or has no place."""
        leads = _LEAD_LENGTHS if insist else _LEAD_LENGTHS[:1]
        tries: list[tuple[int, Space]] = list(product(leads, (self._clear_of_labels, self._clear_of_nodes)))
        if insist:
            tries += product((*leads, *_LONG_LEADS), [self._clear_of_route])
            tries += product(leads, [self._clear_of_boxes])
        for lead, space in tries:
            for box in space.free_boxes(centre, clearance + lead, size, sides):
                self.take(box)
                return box
        return None

    def displaced(self) -> set[int]:
        """Return the nodes whose labels a box or the route would cover."""
        return {
            node
            for node, label in self._labels.by_node.items()
            if any(map(label.box.intersects, self._boxes)) or not self._route.is_free(label.box)
        }
