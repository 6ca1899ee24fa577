"""Where a draft's stages and flows go in its diagram: left to right, in the order of the flows."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QPainterPath

from scfp_gui.ui.features.requests.draft import FlowDraft, StageDraft

_LEAST_CELL = QSizeF(96, 50)
_WIDEST_BOX = 104
_BOX_HEIGHT = 36
_GAP = 34


def columns_of(stages: Sequence[StageDraft], flows: Sequence[FlowDraft]) -> list[list[StageDraft]]:
    """Put each stage after all that lead to it. A cycle is broken at its oldest stage."""
    columns: list[list[StageDraft]] = []
    waiting = list(stages)
    while waiting:
        led_to = {flow.target for flow in flows if flow.source in waiting}
        columns.append([stage for stage in waiting if stage not in led_to] or waiting[:1])
        waiting = [stage for stage in waiting if stage not in columns[-1]]
    return columns


def least_size(columns: list[list[StageDraft]]) -> QSizeF:
    """Return the smallest area in which the columns can be read."""
    rows = max(map(len, columns), default=0)
    return QSizeF(len(columns) * _LEAST_CELL.width(), rows * _LEAST_CELL.height())


def place_boxes(columns: list[list[StageDraft]], room: QSizeF) -> dict[StageDraft, QRectF]:
    """Spread the columns evenly over the room, and return each stage's box."""
    boxes = {}
    for across, column in enumerate(columns):
        width = room.width() / len(columns)
        height = room.height() / len(column)
        for down, stage in enumerate(column):
            box = QRectF(0, 0, min(_WIDEST_BOX, width - _GAP), _BOX_HEIGHT)
            boxes[stage] = box
            box.moveCenter(QPointF((across + 0.5) * width, (down + 0.5) * height))
    return boxes


def route(start: QRectF, end: QRectF, boxes: Sequence[QRectF]) -> QPainterPath:
    """Return a flow's path: straight if it can be, or an arc, above going on and below going back."""
    tail = QPointF(start.right(), start.center().y())
    head = QPointF(end.left(), end.center().y())
    onward = tail.x() < head.x()
    samples = [tail + (head - tail) * (step / 24) for step in range(1, 24)]
    if onward and not any(box.contains(point) for box in boxes for point in samples):
        path = QPainterPath(tail)
        path.lineTo(head)
        return path
    side = -1 if onward else 1
    tail, head = (box.center() + QPointF(0, side * box.height() / 2) for box in (start, end))
    bulge = QPointF(0, side * min(50, 22 + abs(head.x() - tail.x()) / 14))
    path = QPainterPath(tail)
    path.cubicTo(tail + bulge, head + bulge, head)
    return path
