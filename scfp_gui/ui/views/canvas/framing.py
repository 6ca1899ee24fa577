"""Views that bring some of the nodes into sight."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF

from scfp_gui.engine.arrays import Ints
from scfp_gui.ui.views.canvas.camera import View
from scfp_gui.ui.views.canvas.journey import Journey
from scfp_gui.ui.views.canvas.painting import from_qt
from scfp_gui.ui.views.canvas.picture import Picture

_MARGIN = 15
_FRAMED_SHARE = 0.76  # of the canvas; the rest is for labels and callouts
_MOST_ZOOM_ON_A_REQUEST = 12.0  # times the fitted scale


def view_revealing(picture: Picture, nodes: Ints) -> View | None:
    """Return a view, panned and if need be zoomed out, that shows the nodes. None if they show already."""
    inside = picture.area.adjusted(_MARGIN, _MARGIN, -_MARGIN, -_MARGIN)
    if not len(nodes) or inside.contains(_box_around(picture, nodes)):
        return None
    return _centred_on(picture, nodes, picture.view.scale)


def view_of_request(picture: Picture, journey: Journey) -> View | None:
    """Return a view filled by a request's route or, without one, by where it could go. None if nowhere."""
    stops = [stop.node for stop in journey.stops] or list(journey.candidates)
    nodes = np.union1d(np.array(stops, dtype=np.int64), picture.geometry.ends[journey.links])
    if not len(nodes):
        return None
    return _centred_on(picture, nodes, _MOST_ZOOM_ON_A_REQUEST * picture.fitted_view.scale)


def _box_around(picture: Picture, nodes: Ints) -> QRectF:
    x = picture.projection.points[nodes].real
    y = picture.projection.points[nodes].imag
    return QRectF(QPointF(x.min(), y.min()), QPointF(x.max(), y.max())).adjusted(-1, -1, 1, 1)


def _centred_on(picture: Picture, nodes: Ints, largest_scale: float) -> View:
    box = _box_around(picture, nodes)
    room = picture.area.size() * _FRAMED_SHARE
    zoom = min(room.width() / box.width(), room.height() / box.height())
    return View(picture.to_scene(from_qt(box.center())), min(picture.view.scale * zoom, largest_scale))
