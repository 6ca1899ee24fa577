"""The line along the top that says what the canvas shows."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from scfp_gui.ui.views.canvas.painting import draw_text, one_line, pen, sized, two_lines
from scfp_gui.ui.views.canvas.picture import CAPTION_HEIGHT, Picture
from scfp_gui.ui.widgets.theme import blend

_LINE_HEIGHT = 14.0


def paint_caption(painter: QPainter, picture: Picture, title: str, detail: str, colour: QColor) -> None:
    """Paint a bold title and its detail, which may take two lines."""
    theme = picture.theme
    bold = sized(picture.font, 12, bold=True)
    plain = sized(picture.font, 12)
    room = picture.rect.width() - 56
    title, title_width = one_line(title, bold, room)
    lines = two_lines(detail, plain, room - title_width)
    detail_width = max((width for _, width in lines), default=0)
    box = QRectF(10.5, 8.5, title_width + detail_width + 34, CAPTION_HEIGHT - 10)
    if len(lines) > 1:
        box.adjust(0, -6, 0, 1)
    painter.setPen(pen(blend(theme.surface, colour, 0.4), 1))
    painter.setBrush(blend(theme.surface, colour, 0.09))
    painter.drawRoundedRect(box, 7, 7)
    first = QRectF(box.x() + 10, box.y(), title_width + 2, box.height())
    draw_text(painter, first, title, bold, colour)
    top = box.center().y() - len(lines) * _LINE_HEIGHT / 2
    for row, (text, width) in enumerate(lines):
        line = QRectF(first.right() + 9, top + row * _LINE_HEIGHT, width + 2, _LINE_HEIGHT)
        draw_text(painter, line, text, plain, theme.text)
