"""Zoom and pan. Canvases that share a camera move together."""

from dataclasses import dataclass
from math import ceil, log2

from PySide6.QtCore import QObject, QRectF, Signal

from scfp_gui.ui.views.canvas.geometry import Geometry

# Pixels kept free around a fitted network, for the outermost nodes' labels.
_MARGIN_X = 48.0
_MARGIN_Y = 36.0
_FINEST_GRID = 16.0


@dataclass(frozen=True)
class View:
    """The scene point in the middle of the drawing area, and the pixels to a scene unit."""

    centre: complex
    scale: float

    @staticmethod
    def fitting(geometry: Geometry, area: QRectF) -> "View":
        """Return the view that shows the whole network in an area."""
        centre, size = geometry.bounds
        spans = (area.width() - 2 * _MARGIN_X, size.real), (area.height() - 2 * _MARGIN_Y, size.imag)
        scales = [max(pixels, 20.0) / units for pixels, units in spans if units > 1e-9]
        return View(centre, min(scales, default=1.0))

    @property
    def grid_step(self) -> float:
        """The grid's spacing in scene units. It halves on zooming in, so what was on the grid stays on it."""
        return 10 * 2.0 ** ceil(log2(_FINEST_GRID / (10 * self.scale)))

    def panned(self, pixels: complex) -> "View":
        """Return the view with the drawing moved by so many pixels."""
        return View(self.centre - pixels / self.scale, self.scale)

    def zoomed(self, scale: float, anchor: complex) -> "View":
        """Return the view at another scale that keeps still what is `anchor` pixels from the middle."""
        return View(self.centre + anchor / self.scale - anchor / scale, scale)


class Camera(QObject):
    """The view, or None while the canvas fits the network. `chosen` says that the user zoomed or panned."""

    moved = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.view: View | None = None
        self.chosen = False

    def move_to(self, view: View | None) -> None:
        """Take a view that the user chose. None fits the network."""
        self.chosen = view is not None
        self.hold(view)

    def hold(self, view: View | None) -> None:
        """Take the view that keeps the drawing still through an edit or a resize."""
        self.view = view
        self.moved.emit()
