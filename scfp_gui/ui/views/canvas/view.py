"""The widget that holds what is on show, and paints it."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget
from typing_extensions import override

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.resources import Resources
from scfp_gui.model import Decision, Network, Request
from scfp_gui.model.units import PLAIN, Units
from scfp_gui.ui.views.canvas.camera import Camera
from scfp_gui.ui.views.canvas.dragging import DragRenderer
from scfp_gui.ui.views.canvas.foreground import FOCUSED, Foreground
from scfp_gui.ui.views.canvas.framing import view_of_request, view_revealing
from scfp_gui.ui.views.canvas.geometry import Geometry
from scfp_gui.ui.views.canvas.journey import Finding, Journey, plan_journey
from scfp_gui.ui.views.canvas.loads import Incident, Loads
from scfp_gui.ui.views.canvas.marks import Marked
from scfp_gui.ui.views.canvas.overlay import Overlay
from scfp_gui.ui.views.canvas.painting import sized, to_qt
from scfp_gui.ui.views.canvas.picture import Picture
from scfp_gui.ui.views.canvas.renderer import Renderer
from scfp_gui.ui.widgets.theme import LIGHT, Theme

ZOOM_STEP = 1.25
# As multiples of the fitted scale.
_LEAST_ZOOM = 0.2
_MOST_ZOOM = 2000.0


class NetworkView(QWidget):
    """A network with its loads and one request. Views given the same `camera` zoom and pan together."""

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
        self._overlay: Overlay | None = None
        self._journey: Journey | None = None
        self._planned_for: tuple[Request, Decision | None, bool, Finding | None] | None = None
        self._progress = 1.0
        self._cached_renderer: Renderer | None = None
        self.selected_nodes: frozenset[str] = frozenset()
        self._selected_links: frozenset[str] = frozenset()
        self._marked = Marked()
        self._grid = False
        self.shows_coast = True
        self.units = PLAIN
        self._dimming = FOCUSED
        self._carried_by: complex | None = None
        self._drag_renderer: DragRenderer | None = None

    def set_network(self, network: Network, positions: Floats, keep_view: bool = False) -> None:
        """Show a network, without loads or a request.

        The view stays if the nodes are where they were, or with `keep_view`, as after an edit.
        """
        before = self.picture if keep_view else None
        self._geometry = Geometry(network, positions)
        self._loads = None
        self._overlay = None
        self._journey = None
        self.set_selection(self.selected_nodes, self._selected_links)
        self._redraw()
        if before is not None:
            after = self.picture
            if (after.view, after.middle) != (before.view, before.middle):
                # The legend may have grown, which moves the middle of the drawing area.
                self.camera.hold(before.view.panned(before.middle - after.middle))
        elif network.nodes and not np.array_equal(self._last_points, self._geometry.points):
            self.fit()
        # An empty network, shown while the next is laid out, does not count as another picture.
        if network.nodes:
            self._last_points = self._geometry.points

    def set_selection(self, nodes: frozenset[str], links: frozenset[str]) -> None:
        """Mark these ids, as far as the network on show has them."""
        self.selected_nodes = nodes
        self._selected_links = links
        network = self._geometry.network
        self._marked = Marked(_indices(nodes, network.node_index), _indices(links, network.link_index))
        self._drag_renderer = None
        self.update()

    def carry_selection(self, offset: complex | None) -> None:
        """Draw the selected nodes `offset` scene units from their places; None puts them back."""
        self._carried_by = offset
        self.update()

    def reveal_selection(self) -> None:
        """Pan, and zoom out if need be, until all of the selection shows."""
        nodes = np.union1d(self._marked.nodes, self._geometry.ends[self._marked.links])
        if view := view_revealing(self.picture, nodes):
            self.camera.move_to(view)

    def zoom_to_request(self) -> None:
        """Fill the view with the request on show, if there is one."""
        if self._journey and (view := view_of_request(self.picture, self._journey)):
            self.camera.move_to(view)

    def show_coast(self, shown: bool) -> None:
        """Show or hide the land and sea under a network that has coordinates."""
        if shown != self.shows_coast:
            self.shows_coast = shown
            self._redraw()

    def set_units(self, units: Units) -> None:
        """Write amounts in these units."""
        if units != self.units:
            self.units = units
            self._redraw()

    def set_dimming(self, dimming: float) -> None:
        """Set how far all but the request on show fades, from 0 to 1."""
        self._dimming = dimming
        self.update()

    def show_grid(self, shown: bool) -> None:
        """Show or hide the grid that nodes snap to."""
        self._grid = shown
        self._redraw()

    def set_theme(self, theme: Theme) -> None:
        """Repaint in the theme's colours."""
        self._theme = theme
        self._redraw()

    def set_message(self, text: str) -> None:
        """Set what the canvas says while it has no nodes."""
        self._message = text
        self.update()

    def show_loads(
        self, resources: Resources, loads: Floats, are_peaks: bool = False, incident: Incident | None = None
    ) -> None:
        """Colour the network by `loads`, an array over the index of its `resources`. Peaks get a caption."""
        self._loads = Loads(resources, loads, are_peaks, incident)
        self.update()

    def clear_loads(self) -> None:
        """Show the network at rest."""
        self._loads = None
        self.update()

    def show_overlay(self, overlay: Overlay | None) -> None:
        """Colour the network by prices, or with None by its loads again."""
        before = self._overlay
        self._overlay = overlay
        if (before and before.title) != (overlay and overlay.title):
            self._redraw()
        self.update()

    def show_request(
        self,
        request: Request,
        decision: Decision | None,
        departing: bool = False,
        finding: Finding | None = None,
    ) -> None:
        """Show a request's route, its rejection or, with no decision, where it could go."""
        if self._journey is None or self._planned_for != (request, decision, departing, finding):
            self._journey = plan_journey(self._geometry, request, decision, departing, finding)
            self._planned_for = request, decision, departing, finding
            self.update()

    def clear_request(self) -> None:
        """Show no request."""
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

    def shows_every_node(self) -> bool:
        """Tell whether the view leaves no node out."""
        points = self.picture.projection.points
        area = self.picture.area
        inside = (area.left() <= points.real) & (points.real <= area.right())
        return bool((inside & (area.top() <= points.imag) & (points.imag <= area.bottom())).all())

    def zoom_in(self) -> None:
        """Zoom in one step, about the middle."""
        self.zoom(ZOOM_STEP, self.picture.middle)

    def zoom_out(self) -> None:
        """Zoom out one step, about the middle."""
        self.zoom(1 / ZOOM_STEP, self.picture.middle)

    def node_position(self, node_id: str) -> QPointF:
        """Return where a node is drawn, in the widget's coordinates."""
        return to_qt(self.picture.projection.points[self._geometry.network.node_index[node_id]])

    @property
    def picture(self) -> Picture:
        """The network as it is laid out now."""
        return self._renderer().picture

    @property
    def colouring(self) -> Loads | None:
        """What the colours stand for: the prices if any are on show, or else the loads."""
        return self._overlay or self._loads

    @property
    def journey(self) -> Journey | None:
        """The request on show, if any."""
        return self._journey

    @property
    def foreground(self) -> Foreground:
        """The words and marks of the moment on show."""
        return self._renderer().foreground(self.colouring, self._journey, self._dimming)

    @override
    def sizeHint(self) -> QSize:
        return QSize(800, 520)

    @override
    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            renderer = self._renderer()
            loads = self.colouring
            if self._carried_by is not None:
                kept = self._drag_renderer
                if kept is None or kept.renderer is not renderer or kept.loads is not loads:
                    kept = DragRenderer(renderer, loads, self._marked)
                    self._drag_renderer = kept
                kept.paint(painter, self._carried_by * renderer.picture.view.scale)
                return
            if self._geometry.network.nodes:
                renderer.paint(painter, loads, self._marked, self._journey, self._progress, self._dimming)
                return
            painter.drawPixmap(0, 0, renderer.ground())
            painter.setPen(self._theme.muted)
            painter.setFont(sized(self.font(), 15))
            flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
            painter.drawText(self.rect().adjusted(32, 0, -32, 0), flags, self._message)

    def zoom(self, factor: float, pixel: complex) -> None:
        """Multiply the scale by `factor`, within its limits, and keep what is at `pixel` still."""
        if not self._geometry.network.nodes:
            return
        picture = self.picture
        fitted = picture.fitted_view.scale
        # Edits change the fitted scale, and may leave the present one beyond the limits.
        now = picture.view.scale
        least = min(now, fitted * _LEAST_ZOOM)
        most = max(now, fitted * _MOST_ZOOM)
        scale = min(max(now * factor, least), most)
        self.camera.move_to(picture.view.zoomed(scale, pixel - picture.middle))

    def _redraw(self) -> None:
        self._cached_renderer = None
        self.update()

    def _renderer(self) -> Renderer:
        rect = QRectF(self.rect())
        ratio = self.devicePixelRatioF()
        font = self.font()
        kept = self._cached_renderer
        if kept is None or (kept.picture.rect, kept.pixel_ratio, kept.picture.font) != (rect, ratio, font):
            overlay = self._overlay.title if self._overlay else ""
            picture = Picture(
                self._geometry,
                rect,
                self.camera.view,
                self._theme,
                font,
                overlay,
                self.units,
                self.shows_coast,
            )
            kept = Renderer(picture, ratio, self._grid)
            self._cached_renderer = kept
        return kept


def _indices(ids: frozenset[str], index: dict[str, int]) -> Ints:
    return np.array([index[each] for each in ids if each in index], dtype=np.int64)
