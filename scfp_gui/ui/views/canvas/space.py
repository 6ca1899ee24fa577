"""Finding room for labels."""

from collections.abc import Iterable, Iterator
from copy import copy

import numpy as np
from PySide6.QtCore import QRectF

from scfp_gui.ui.views.canvas.geometry import SIDES, Points
from scfp_gui.ui.views.canvas.projection import Projection

_CELL = 2
_MOST_SAMPLES = 20_000  # of a line that zooming has made very long


class Space:
    """Which parts of a rectangle are taken, on a fine grid."""

    def __init__(self, area: QRectF) -> None:
        self._area = area
        self._taken = np.zeros((int(area.bottom()) // _CELL + 2, int(area.right()) // _CELL + 2), dtype=bool)

    def copy(self) -> "Space":
        """Return a space with the same parts taken, which can be changed apart from this one."""
        twin = copy(self)
        twin._taken = self._taken.copy()
        return twin

    def take(self, box: QRectF) -> None:
        """Mark a box as taken."""
        self._taken[_cells(box)] = True

    def take_line(self, points: Points, reach: float) -> None:
        """Mark all within `reach` of a line through these points as taken."""
        height, width = self._taken.shape
        distances = np.append(0, np.cumsum(np.abs(np.diff(points))))
        steps = np.linspace(0, distances[-1], min(int(distances[-1] / _CELL) + 2, _MOST_SAMPLES))
        cells = np.interp(steps, distances, points) / _CELL
        for offset in {0, reach, -reach, 1j * reach, -1j * reach}:
            rows = (cells + offset / _CELL).imag.astype(int).clip(0, height - 1)
            columns = (cells + offset / _CELL).real.astype(int).clip(0, width - 1)
            self._taken[rows, columns] = True

    def is_free(self, box: QRectF) -> bool:
        """Tell whether a box lies in the area, and nothing in it is taken."""
        return self._area.contains(box) and not self._taken[_cells(box)].any()

    def take_nodes(self, projection: Projection) -> None:
        """Mark the disc of every visible node as taken."""
        nodes = projection.visible_nodes
        centres = projection.points[nodes] / _CELL
        reaches = np.round(projection.radii[nodes] / _CELL - 0.5).astype(int)
        height, width = self._taken.shape
        for reach in np.unique(reaches).tolist():
            square = np.mgrid[-reach : reach + 1, -reach : reach + 1]
            down, right = square[:, np.hypot(*square) <= reach + 0.3]
            chosen = centres[reaches == reach, None]
            rows = (chosen.imag.astype(int) + down).clip(0, height - 1)
            columns = (chosen.real.astype(int) + right).clip(0, width - 1)
            self._taken[rows, columns] = True

    def free_boxes(
        self, centre: complex, clearance: float, size: complex, sides: Iterable[int]
    ) -> Iterator[QRectF]:
        """Yield a box of `size` beside a point, on each of `sides` that has room."""
        for index in sides:
            side = SIDES[index]
            corner = centre + side * clearance * (0.72 if side.real and side.imag else 1)
            left = corner.real + (side.real - 1) * size.real / 2
            top = corner.imag + (side.imag - 1) * size.imag / 2
            box = QRectF(round(left), round(top), size.real, size.imag)
            if self.is_free(box):
                yield box


def _cells(box: QRectF) -> tuple[slice, slice]:
    return (
        slice(max(int(box.top()) // _CELL, 0), max(int(box.bottom()) // _CELL + 1, 0)),
        slice(max(int(box.left()) // _CELL, 0), max(int(box.right()) // _CELL + 1, 0)),
    )


def centred(place: complex, size: complex) -> QRectF:
    """Return a box of a size around a point, on whole pixels."""
    corner = place - size / 2
    return QRectF(round(corner.real), round(corner.imag), size.real, size.imag)
