"""One moment of the canvas, painted with no widget and no cached layer, so that it can stay vectors."""

from dataclasses import dataclass

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QFont, QImage, QPaintDevice, QPainter

from scfp_gui.analysis.timeline import Timeline
from scfp_gui.model.units import PLAIN, Units
from scfp_gui.ui.features.pictures.options import Look
from scfp_gui.ui.state.playback import event_on_show
from scfp_gui.ui.views.canvas.camera import View
from scfp_gui.ui.views.canvas.foreground import FOCUSED, Foreground
from scfp_gui.ui.views.canvas.geometry import Geometry
from scfp_gui.ui.views.canvas.instances import instance_finding
from scfp_gui.ui.views.canvas.journey import Journey, plan_journey
from scfp_gui.ui.views.canvas.loads import Incident, Loads
from scfp_gui.ui.views.canvas.overlay import Overlay
from scfp_gui.ui.views.canvas.picture import Picture


@dataclass(frozen=True)
class Backdrop:
    """A network and the way that it is seen: all of it, or the `view` that it had in an area of `seen_in`."""

    geometry: Geometry
    font_family: str
    view: View | None = None
    seen_in: QSizeF | None = None
    units: Units = PLAIN
    coast: bool = True

    def lay_out(self, look: Look, overlay: str = "") -> Picture:
        """Call this on the thread that paints: Qt keeps its fonts apart for each."""
        rect = QRectF(0, 0, look.width, look.height)
        font = QFont(self.font_family)
        whole = Picture(self.geometry, rect, None, look.theme, font, overlay, self.units, self.coast)
        if self.view is None or self.seen_in is None:
            return whole
        growth = min(whole.area.width() / self.seen_in.width(), whole.area.height() / self.seen_in.height())
        view = View(self.view.centre, self.view.scale * growth)
        return Picture(self.geometry, rect, view, look.theme, font, overlay, self.units, self.coast)


@dataclass(frozen=True)
class Scene:
    """What lies over the network."""

    loads: Loads | None = None
    journey: Journey | None = None
    dimming: float = FOCUSED

    @property
    def overlay(self) -> str:
        """The title of the prices that the colours stand for, if they are not loads."""
        return self.loads.title if isinstance(self.loads, Overlay) else ""

    @classmethod
    def at(cls, geometry: Geometry, timeline: Timeline, cursor: int) -> "Scene":
        """Return the loads after `cursor` events, and the request of the last."""
        loads = Loads(timeline.resources, timeline.loads_at(cursor), incident=Incident.at(timeline, cursor))
        event = event_on_show(timeline, cursor)
        if event is None:
            return cls(loads)
        finding = None if timeline.is_idle[cursor] else instance_finding(timeline, cursor)
        embedding = timeline.embedding_at(event.index, cursor)
        return cls(loads, plan_journey(geometry, event.request, embedding, event.departs, finding))

    def paint(self, device: QPaintDevice, picture: Picture, progress: float = 1.0) -> None:
        """Paint the scene, with its request `progress` of the way along."""
        with QPainter(device) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.fillRect(picture.rect, picture.theme.surface)
            picture.paint_coast(painter)
            picture.paint_idle_links(painter)
            picture.paint_link_loads(painter, self.loads)
            picture.paint_switches(painter)
            picture.paint_servers(painter, self.loads)
            foreground = Foreground(picture, self.loads, self.journey, self.dimming)
            # Left out, not clipped, or they would still be in the file's text.
            shown = [node for node in picture.labels.by_node if node not in foreground.hidden]
            picture.labels.paint(painter, picture.theme, shown)
            picture.legend.paint(painter)
            painter.setFont(picture.font)
            foreground.paint(painter, progress)

    def image(self, picture: Picture, scale: int = 1, progress: float = 1.0) -> QImage:
        """Paint the scene on a new image. Raises MemoryError if that is too large."""
        image = QImage(picture.rect.size().toSize() * scale, QImage.Format.Format_RGB32)
        if image.isNull():
            raise MemoryError("There is not enough memory for a picture of this size.")
        image.setDevicePixelRatio(scale)
        self.paint(image, picture, progress)
        return image
