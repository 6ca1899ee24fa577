"""The canvas widget: it holds what is on show, and turns the mouse into zoom, pan and tooltips."""

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QHelpEvent, QMouseEvent, QNativeGestureEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QSizePolicy, QToolTip, QWidget

from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.resources import Resources
from scfp_gui.model import Decision, Network, Request
from scfp_gui.ui.canvas.camera import Camera
from scfp_gui.ui.canvas.geometry import Geometry
from scfp_gui.ui.canvas.journey import Journey, plan_journey
from scfp_gui.ui.canvas.loads import Loads
from scfp_gui.ui.canvas.painting import from_qt, sized, to_qt
from scfp_gui.ui.canvas.picture import Picture
from scfp_gui.ui.canvas.renderer import Renderer
from scfp_gui.ui.canvas.tooltips import link_tooltip, node_tooltip
from scfp_gui.ui.theme import LIGHT, Theme

_ZOOM_STEP = 1.25
_WHEEL_NOTCH = 120
# As multiples of the fitted scale.
_LEAST_ZOOM, _MOST_ZOOM = 0.2, 2000.0


class Canvas(QWidget):
    """A network with its loads and one request. Canvases given the same `camera` zoom and pan together."""

    def __init__(self, parent: QWidget | None = None, camera: Camera | None = None) -> None:
        super().__init__(parent)
        self.setObjectName("canvas")
        self.setAccessibleName("Network canvas")
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(240, 160)
        self.camera = camera or Camera(self)
        self.camera.moved.connect(self._redraw)
        self._geometry = Geometry(Network(), np.empty((0, 2)))
        self._last_points = self._geometry.points
        self._theme = LIGHT
        self._message = ""
        self._loads: Loads | None = None
        self._journey: Journey | None = None
        self._planned_for: tuple[Request, Decision | None, bool] | None = None
        self._progress = 1.0
        self._cached_renderer: Renderer | None = None
        self._dragged_from: complex | None = None

    def set_network(self, network: Network, positions: Floats) -> None:
        """Show a network, without loads or a request. The view stays if the nodes are where they were."""
        self._geometry = Geometry(network, positions)
        self._loads = self._journey = None
        # An empty network, shown while the next is laid out, does not count as another picture.
        if network.nodes and not np.array_equal(self._last_points, self._geometry.points):
            self._last_points = self._geometry.points
            self.fit()
        self._redraw()

    def set_theme(self, theme: Theme) -> None:
        self._theme = theme
        self._redraw()

    def set_message(self, text: str) -> None:
        """Set what the canvas says while it has no nodes."""
        self._message = text
        self.update()

    def show_loads(self, resources: Resources, loads: Floats) -> None:
        """Colour the network by a copy of `loads`, an array over the index of its `resources`."""
        self._loads = Loads(resources, loads)
        self.update()

    def clear_loads(self) -> None:
        self._loads = None
        self.update()

    def show_request(self, request: Request, decision: Decision | None, departing: bool = False) -> None:
        """Show a request's route, its rejection or, with no decision, where it could go."""
        if self._journey is None or self._planned_for != (request, decision, departing):
            self._journey = plan_journey(self._geometry, request, decision, departing)
            self._planned_for = request, decision, departing
            self.update()

    def clear_request(self) -> None:
        self._journey = None
        self.update()

    def set_progress(self, progress: float) -> None:
        """Set how far requests have travelled, from 0 to 1. It holds until it is set again."""
        self._progress = min(max(progress, 0.0), 1.0)
        if self._journey is not None:
            self.update()

    def fit(self) -> None:
        """Show the whole network, and go on doing so through resizes until the user moves the view."""
        self.camera.move_to(None)

    def zoom_in(self) -> None:
        self._zoom(_ZOOM_STEP, self.picture.middle)

    def zoom_out(self) -> None:
        self._zoom(1 / _ZOOM_STEP, self.picture.middle)

    def node_position(self, node_id: str) -> QPointF:
        """Where a node is drawn, in the widget's coordinates."""
        return to_qt(self.picture.projection.points[self._geometry.network.node_index[node_id]])

    @property
    def picture(self) -> Picture:
        """The network as it is laid out now."""
        return self._renderer().picture

    def sizeHint(self) -> QSize:
        return QSize(800, 520)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            if self._geometry.network.nodes:
                self._renderer().paint(painter, self._loads, self._journey, self._progress)
                return
            painter.fillRect(self.rect(), self._theme.surface)
            painter.setPen(self._theme.muted)
            painter.setFont(sized(self.font(), 15))
            flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
            painter.drawText(self.rect().adjusted(32, 0, -32, 0), flags, self._message)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if notches := event.angleDelta().y() / _WHEEL_NOTCH:
            self._zoom(_ZOOM_STEP**notches, from_qt(event.position()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        pans = event.button() in (Qt.MouseButton.LeftButton, Qt.MouseButton.MiddleButton)
        if pans and self._geometry.network.nodes:
            self._dragged_from = from_qt(event.position())
            self.setCursor(Qt.CursorShape.ClosedHandCursor)
        else:
            event.ignore()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        pixel = from_qt(event.position())
        if self._dragged_from is not None and pixel != self._dragged_from:
            view = self.camera.view or self.picture.view
            self.camera.move_to(view.panned(pixel - self._dragged_from))
            self._dragged_from = pixel

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._dragged_from = None
        self.unsetCursor()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            # The tip goes away when the mouse leaves this box.
            near = QRect(event.pos(), QSize(1, 1)).adjusted(-6, -6, 6, 6)
            QToolTip.showText(event.globalPos(), self._tooltip_at(from_qt(event.pos())), self, near)
            return True
        if (
            isinstance(event, QNativeGestureEvent)
            and event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture
        ):
            self._zoom(1 + event.value(), from_qt(event.position()))
            return True
        return super().event(event)

    def _tooltip_at(self, pixel: complex) -> str:
        picture, network = self.picture, self._geometry.network
        if picture.legend.box.contains(to_qt(pixel)):
            return ""
        node = picture.projection.node_at(pixel)
        if node is None:
            labels = picture.labels.by_node.items()
            node = next((index for index, label in labels if label.box.contains(to_qt(pixel))), None)
        if node is not None:
            return node_tooltip(network, node, self._loads)
        link = picture.projection.link_at(pixel)
        return "" if link is None else link_tooltip(network, link, self._loads)

    def _zoom(self, factor: float, pixel: complex) -> None:
        if not self._geometry.network.nodes:
            return
        picture = self.picture
        fitted = picture.fitted_view.scale
        scale = min(max(picture.view.scale * factor, fitted * _LEAST_ZOOM), fitted * _MOST_ZOOM)
        self.camera.move_to(picture.view.zoomed(scale, pixel - picture.middle))

    def _redraw(self) -> None:
        self._cached_renderer = None
        self.update()

    def _renderer(self) -> Renderer:
        rect, ratio, font = QRectF(self.rect()), self.devicePixelRatioF(), self.font()
        kept = self._cached_renderer
        if kept is None or (kept.picture.rect, kept.pixel_ratio, kept.picture.font) != (rect, ratio, font):
            kept = Renderer(Picture(self._geometry, rect, self.camera.view, self._theme, font), ratio)
            self._cached_renderer = kept
        return kept
