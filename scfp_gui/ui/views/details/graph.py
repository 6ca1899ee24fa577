"""A drawing of the selected service graph. Pointing at a stage or a flow picks it out on the map."""

from cmath import rect
from math import pi, tau

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget
from typing_extensions import override

from scfp_gui.model import Request
from scfp_gui.ui.state.moment import Moment, Part
from scfp_gui.ui.views.stage_names import stage_names
from scfp_gui.ui.widgets.labels import named
from scfp_gui.ui.widgets.theme import Theme, blend

_HEIGHT = 150
_RADIUS = 11.0
_MOST_WIDTH = 5.0  # of the widest flow
_REACH = 5.0  # how near to a flow the pointer must be
_MOST_NAME = 70.0


class GraphSketch(QWidget):
    """Stages on an ellipse, and flows as wide as their bandwidth. It is hidden for chains and choices."""

    def __init__(self, moment: Moment) -> None:
        super().__init__()
        named(self, "graph_sketch", "Point at a stage or a flow to pick it out on the map")
        self.setMouseTracking(True)
        self.setFixedHeight(_HEIGHT)
        self.hide()
        self._moment = moment
        self._request: Request | None = None
        self._theme: Theme | None = None
        moment.selected.connect(self._follow_selection)
        moment.pointed.connect(self.update)

    def set_theme(self, theme: Theme) -> None:
        """Take the theme's colours."""
        self._theme = theme
        self.update()

    def places(self) -> dict[str, complex]:
        """Return where each stage is drawn, as x + iy."""
        stages = self._request.stages if self._request else ()
        half_height = self.height() / 2 - _RADIUS - 4
        half_width = max(min(self.width() / 2 - _MOST_NAME / 2 - 4, 2 * half_height), 1.0)
        places = {}
        for index, stage in enumerate(stages):
            way = rect(1, pi + tau * index / len(stages))
            places[stage.id] = complex(
                self.width() / 2 + half_width * way.real, self.height() / 2 + half_height * way.imag
            )
        return places

    @override
    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._moment.point_at(self._part_at(complex(event.position().x(), event.position().y())))

    @override
    def leaveEvent(self, event: QEvent) -> None:
        self._moment.point_at(())

    @override
    def paintEvent(self, event: QPaintEvent) -> None:
        if self._request is None or self._theme is None:
            return
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.fillRect(self.rect(), self._theme.surface)
            self._paint_flows(painter, self._request, self._theme)
            self._paint_stages(painter, self._request, self._theme)

    def _follow_selection(self) -> None:
        moment = self._moment
        requests = moment.scenario.requests
        request = None if moment.selection is None else requests[moment.selection]
        self._request = request if request and request.kind == "graph" else None
        self.setVisible(self._request is not None)
        self.update()

    def _paint_flows(self, painter: QPainter, request: Request, theme: Theme) -> None:
        places = self.places()
        pointed = set(self._moment.part)
        widest = max((flow.bandwidth for flow in request.flows), default=0.0) or 1.0
        plain = blend(theme.surface, theme.muted, 0.25 if pointed else 0.7)
        for is_picked in (False, True):
            for flow in request.flows:
                if is_picked == (bool(pointed) and pointed <= {flow.source, flow.target}):
                    width = 1 + (_MOST_WIDTH - 1) * flow.bandwidth / widest
                    painter.setPen(QPen(theme.accent if is_picked else plain, width))
                    painter.drawLine(_point(places[flow.source]), _point(places[flow.target]))

    def _paint_stages(self, painter: QPainter, request: Request, theme: Theme) -> None:
        names = stage_names(request)
        metrics = painter.fontMetrics()
        for stage, place in self.places().items():
            is_picked = stage in self._moment.part
            name = metrics.elidedText(names[stage], Qt.TextElideMode.ElideMiddle, int(_MOST_NAME) - 8)
            box = QRectF(0, 0, max(2 * _RADIUS, metrics.horizontalAdvance(name) + 8), 2 * _RADIUS)
            box.moveCenter(_point(place))
            painter.setPen(QPen(theme.accent if is_picked else theme.muted, 1))
            painter.setBrush(theme.accent if is_picked else theme.raised)
            painter.drawRoundedRect(box, _RADIUS, _RADIUS)
            painter.setPen(theme.on_accent if is_picked else theme.text)
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, name)

    def _part_at(self, pixel: complex) -> Part:
        if self._request is None:
            return ()
        places = self.places()
        stage = min(places, key=lambda stage: abs(places[stage] - pixel))
        if abs(places[stage] - pixel) <= _RADIUS + 2:
            return (stage,)
        distances: dict[Part, float] = {
            (flow.source, flow.target): _distance(pixel, places[flow.source], places[flow.target])
            for flow in self._request.flows
        }
        nearest = min(distances, key=distances.__getitem__, default=())
        return nearest if nearest and distances[nearest] <= _REACH else ()


def _distance(pixel: complex, start: complex, end: complex) -> float:
    share = ((pixel - start) / (end - start)).real if end != start else 0.0
    return abs(start + min(max(share, 0.0), 1.0) * (end - start) - pixel)


def _point(place: complex) -> QPointF:
    return QPointF(place.real, place.imag)
