"""A choice or graph, drawn. Drag from stage to stage to add a flow."""

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF, Qt, Signal
from PySide6.QtGui import (
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPainterPath,
    QPainterPathStroker,
    QPaintEvent,
    QPen,
)
from PySide6.QtWidgets import QWidget
from typing_extensions import override

from scfp_gui.ui.features.requests import arrangement
from scfp_gui.ui.features.requests.draft import Draft, Part, StageDraft
from scfp_gui.ui.widgets.theme import LIGHT, blend

_CENTRE = Qt.AlignmentFlag.AlignCenter


class Diagram(QWidget):
    """Draws a draft and reports gestures on it, but changes nothing itself.

    `joined` gives two stages, the second None for a drag to empty space.
    """

    picked = Signal(object)
    joined = Signal(object, object)
    stage_wanted = Signal()
    removal_wanted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.theme = LIGHT
        self._draft: Draft
        self._columns: list[list[StageDraft]] = []
        self._current: Part | None = None
        self._held: StageDraft | None = None
        self._pointer: QPointF | None = None

    def show_draft(self, draft: Draft, current: Part | None) -> None:
        """Lay the draft out, with its `current` part highlighted."""
        self._draft = draft
        self._current = current
        self._columns = arrangement.columns_of(draft.stages, draft.flows)
        self.setMinimumSize(arrangement.least_size(self._columns).toSize())
        self.update()

    def boxes(self) -> dict[StageDraft, QRectF]:
        """Return where each stage is drawn."""
        return arrangement.place_boxes(self._columns, QSizeF(self.size()))

    @override
    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (part := self._part_at(event.position())):
            self._held = part if isinstance(part, StageDraft) else None
            self.picked.emit(part)

    @override
    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._held:
            self._pointer = event.position()
            self.update()

    @override
    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        held = self._held
        part = self._part_at(event.position())
        self._let_go()
        if held and part is not held and self.rect().contains(event.position().toPoint()):
            self.joined.emit(held, part if isinstance(part, StageDraft) else None)

    @override
    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self._part_at(event.position()) is None:
            self.stage_wanted.emit()

    @override
    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        parts: list[Part] = [*self._draft.stages, *self._draft.flows]
        steps = {Qt.Key.Key_Left: -1, Qt.Key.Key_Up: -1, Qt.Key.Key_Right: 1, Qt.Key.Key_Down: 1}
        if key == Qt.Key.Key_Escape and self._held:
            self._let_go()
        elif key in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._let_go()
            self.removal_wanted.emit()
        elif key in steps and self._current:
            self.picked.emit(parts[(parts.index(self._current) + steps[key]) % len(parts)])
        else:
            super().keyPressEvent(event)

    @override
    def paintEvent(self, event: QPaintEvent) -> None:
        boxes = self.boxes()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.fillRect(self.rect(), self.theme.surface)
            if not boxes:
                painter.setPen(self.theme.muted)
                painter.drawText(self.rect(), _CENTRE, "Double-click to add the first stage.")
            for flow in self._draft.flows:
                path = arrangement.route(boxes[flow.source], boxes[flow.target], list(boxes.values()))
                label = f"{flow.bandwidth}*" if flow.links else flow.bandwidth
                self._draw_arrow(painter, path, flow is self._current, label)
            if self._held and self._pointer is not None:
                path = QPainterPath(boxes[self._held].center())
                path.lineTo(self._pointer)
                self._draw_arrow(painter, path, True, "")
            for stage, box in boxes.items():
                self._draw_stage(painter, stage, box)

    def _draw_arrow(self, painter: QPainter, path: QPainterPath, strong: bool, text: str) -> None:
        colour = self.theme.accent if strong else self.theme.muted
        painter.strokePath(path, QPen(colour, 2.5 if strong else 1.3))
        tip = path.pointAtPercent(1)
        head = QPainterPath(tip)
        for turn in (155, 205):
            head.lineTo(tip + QLineF.fromPolar(9, path.angleAtPercent(0.97) + turn).p2())
        painter.fillPath(head, colour)
        painter.setPen(colour)
        middle = path.pointAtPercent(0.42)
        painter.drawText(QRectF(middle.x() - 40, middle.y() - 19, 80, 18), _CENTRE, text)

    def _draw_stage(self, painter: QPainter, stage: StageDraft, box: QRectF) -> None:
        theme = self.theme
        current = stage is self._current
        painter.setPen(QPen(theme.accent if current else theme.idle, 2.5 if current else 1))
        painter.setBrush(blend(theme.surface, theme.accent, 0.15) if stage.function else theme.raised)
        radius = 6 if stage.function else box.height() / 2
        painter.drawRoundedRect(box, radius, radius)
        function = f"load {stage.load or 1}" if stage.function == stage.id else stage.function
        detail = " ".join(filter(None, [function, stage.hosts and f"@{stage.hosts}"])) or "endpoint"
        for text, colour, line in (
            (stage.id, theme.text, box.adjusted(0, 2, 0, -box.height() / 2)),
            (detail, theme.muted, box.adjusted(0, box.height() / 2 - 1, 0, -3)),
        ):
            painter.setPen(colour)
            shown = self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, int(box.width()) - 6)
            painter.drawText(line, _CENTRE | Qt.TextFlag.TextDontClip, shown)

    def _part_at(self, point: QPointF) -> Part | None:
        boxes = self.boxes()
        reach = QPainterPathStroker(QPen(self.theme.text, 14))
        if stage := next((stage for stage, box in boxes.items() if box.contains(point)), None):
            return stage
        for flow in self._draft.flows:
            path = arrangement.route(boxes[flow.source], boxes[flow.target], list(boxes.values()))
            if reach.createStroke(path).contains(point):
                return flow
        return None

    def _let_go(self) -> None:
        self._held = None
        self._pointer = None
        self.update()
