"""One network at one size and view, laid out for any QPainter."""

from functools import cached_property

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QFont, QPainter

from scfp_gui.engine.arrays import Ints
from scfp_gui.model.units import PLAIN, Units
from scfp_gui.ui.views.canvas.badges import Badges
from scfp_gui.ui.views.canvas.camera import View
from scfp_gui.ui.views.canvas.coast import Coast, land_colour
from scfp_gui.ui.views.canvas.geometry import Geometry
from scfp_gui.ui.views.canvas.labels import Labels
from scfp_gui.ui.views.canvas.legend import Legend
from scfp_gui.ui.views.canvas.links import paint_idle_links, paint_link_loads
from scfp_gui.ui.views.canvas.loads import Loads
from scfp_gui.ui.views.canvas.nodes import paint_servers, paint_switches
from scfp_gui.ui.views.canvas.outages import paint_detours, paint_down_links, paint_down_marks
from scfp_gui.ui.views.canvas.overlay import price_theme
from scfp_gui.ui.views.canvas.painting import from_qt
from scfp_gui.ui.views.canvas.projection import Projection
from scfp_gui.ui.widgets.theme import Theme

CAPTION_HEIGHT = 36.0


class Picture:
    """The still layers, bottom first: coast, idle links, link loads, switches, servers, annotations.

    A view of None fits the network. `area` is the part of `rect` between the caption and the legend.
    `overlay` is the title of the Overlay that will be painted in place of loads, if any.
    """

    def __init__(
        self,
        geometry: Geometry,
        rect: QRectF,
        view: View | None,
        theme: Theme,
        font: QFont,
        overlay: str = "",
        units: Units = PLAIN,
        coast: bool = True,
    ) -> None:
        theme = price_theme(theme) if overlay else theme
        self.geometry = geometry
        self.rect = rect
        self.theme = theme
        self.font = font
        self.badges = Badges(geometry.offered_at, theme, font)
        self.legend = Legend(geometry, rect, self.badges, theme, font, overlay, units)
        self.area = rect.adjusted(0, CAPTION_HEIGHT, 0, -self.legend.box.height())
        self.fitted_view = View.fitting(geometry, self.area)
        self.view = view or self.fitted_view
        self.middle = from_qt(self.area.center())
        self.projection = Projection(geometry, self.view, rect, self.middle)
        self._map_frame = geometry.map_frame if coast else None

    @cached_property
    def labels(self) -> Labels:
        """The nodes' labels, which are placed only when first needed."""
        paper = land_colour(self.theme) if self._map_frame else None
        return Labels(self.projection, self.area, self.badges, self.font, paper)

    @cached_property
    def links_in_view(self) -> Ints:
        """The links whose middles are in the area."""
        links = self.projection.visible_links
        middles = self.projection.along_stroke(links, np.array([0.5])).ravel()
        offsets = middles - self.middle
        is_inside = (abs(offsets.real) <= self.area.width() / 2) & (
            abs(offsets.imag) <= self.area.height() / 2
        )
        in_view: Ints = links[is_inside]
        return in_view

    def to_scene(self, pixel: complex) -> complex:
        """Return the point of the scene that a pixel shows."""
        return (pixel - self.middle) / self.view.scale + self.view.centre

    def to_pixel(self, point: complex) -> complex:
        """Return the pixel at which a point of the scene is drawn."""
        return (point - self.view.centre) * self.view.scale + self.middle

    def paint_coast(self, painter: QPainter) -> None:
        """Paint land and sea, if the network lies on a map."""
        if self._map_frame:
            Coast(self._map_frame, self.view, self.rect, self.middle).paint(painter, self.theme)

    def paint_idle_links(self, painter: QPainter) -> None:
        """Paint every link at rest."""
        paint_idle_links(painter, self.projection, self.theme)

    def paint_link_loads(self, painter: QPainter, loads: Loads | None) -> None:
        """Paint the links' loads, if there are any."""
        if loads is None:
            return
        if loads.incident:
            paint_detours(painter, self.projection, self.theme, loads.incident)
            if loads.incident.outage:
                paint_down_links(painter, self.projection, self.theme, loads.incident.outage)
        paint_link_loads(painter, self.projection, self.theme, loads)

    def paint_switches(self, painter: QPainter) -> None:
        """Paint the nodes that only forward."""
        paint_switches(painter, self.projection, self.theme)

    def paint_servers(self, painter: QPainter, loads: Loads | None) -> None:
        """Paint the nodes that offer functions, with any loads, and mark what is down."""
        paint_servers(painter, self.projection, self.theme, loads)
        if loads is not None and loads.incident and loads.incident.outage:
            paint_down_marks(painter, self.projection, self.theme, loads.incident.outage)

    def paint_annotations(self, painter: QPainter) -> None:
        """Paint the labels and the legend."""
        self.labels.paint(painter, self.theme, self.labels.by_node)
        self.legend.paint(painter)
