"""Drawing whole arrays in one call, and the marks that several layers share."""

import numpy as np
from pyqtgraph.functions import create_qpolygonf, ndarray_from_qpolygonf
from PySide6.QtCore import QLineF, QPoint, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPolygonF
from shiboken6 import Shiboken

from scfp_gui.engine.arrays import Floats
from scfp_gui.ui.views.canvas.geometry import Points, unit
from scfp_gui.ui.widgets.theme import Theme

_ROUND_DOTS_UP_TO = 1500
_WIDEST_SPECK = 2.0


def to_qt(point: complex) -> QPointF:
    """Return a point as Qt takes it."""
    return QPointF(point.real, point.imag)


def from_qt(point: QPointF | QPoint) -> complex:
    """Return one of Qt's points as x + iy."""
    return complex(point.x(), point.y())


def polygon(points: Points) -> QPolygonF:
    """Return points as Qt takes a line or an outline, with no Python loop."""
    made: QPolygonF = create_qpolygonf(len(points))
    if len(points):
        ndarray_from_qpolygonf(made)[:] = np.column_stack([points.real, points.imag])
    return made


def pen(colour: QColor, width: float, dash: float = 0.0) -> QPen:
    """Make a pen with round ends or, given their length in pixels, square dashes.

    Width 0 is a fast hairline.
    """
    made = QPen(colour, width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin)
    if dash:
        made.setCapStyle(Qt.PenCapStyle.FlatCap)
        made.setDashPattern([dash / (width or 1), 0.6 * dash / (width or 1)])
    return made


def translucent(colour: QColor, opacity: float) -> QColor:
    """Return the colour with an opacity from 0 to 1."""
    return QColor(colour.red(), colour.green(), colour.blue(), round(255 * opacity))


def ink_on(fill: QColor) -> QColor:
    """Return the colour of text on a fill: nearly black or white, whichever reads better."""
    luma = 0.2126 * fill.redF() + 0.7152 * fill.greenF() + 0.0722 * fill.blueF()
    return QColor("#10151c" if luma > 0.5 else "#ffffff")


def sized(font: QFont, pixels: int, bold: bool = False) -> QFont:
    """Return the font at a size in pixels, unhinted, so that text is as wide on any screen or in any file."""
    made = QFont(font)
    made.setPixelSize(pixels)
    made.setBold(bold)
    made.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
    return made


def one_line(text: str, font: QFont, widest: float) -> tuple[str, float]:
    """Return a user's text cut to one line of at most `widest` pixels, and its width."""
    metrics = QFontMetricsF(font)
    line = metrics.elidedText(" ".join(text[:400].split()), Qt.TextElideMode.ElideRight, widest)
    return line, metrics.horizontalAdvance(line)


def two_lines(text: str, font: QFont, widest: float) -> list[tuple[str, float]]:
    """Return the text as `one_line` does, but with what does not fit on a second line."""
    words = text[:400].split()
    width = QFontMetricsF(font).horizontalAdvance
    count = len(words)
    while count > 1 and width(" ".join(words[:count])) > widest:
        count -= 1
    return [one_line(" ".join(part), font, widest) for part in (words[:count], words[count:]) if part]


def draw_text(painter: QPainter, box: QRectF, text: str, font: QFont, colour: QColor) -> None:
    """Draw text in the middle of a box."""
    painter.setFont(font)
    painter.setPen(colour)
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)


def draw_plate(painter: QPainter, box: QRectF, fill: QColor, radius: float) -> None:
    """Fill a box with rounded corners."""
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(fill)
    painter.drawRoundedRect(box, radius, radius)


def draw_disc(
    painter: QPainter, centre: complex, radius: float, fill: QColor, edge: QPen | None = None
) -> None:
    """Draw a filled circle, with an `edge` if one is given."""
    painter.setPen(edge or Qt.PenStyle.NoPen)
    painter.setBrush(fill)
    painter.drawEllipse(to_qt(centre), radius, radius)


def draw_lines(painter: QPainter, lines: Points, stroke: QPen) -> None:
    """Draw rows of (start, end)."""
    if not len(lines):
        return
    # Two complex numbers lie in memory as a QLineF does, so Qt reads the array with no Python loop.
    packed = np.ascontiguousarray(lines, dtype=np.complex128)
    painter.setPen(stroke)
    painter.drawLines(Shiboken.wrapInstance(packed.ctypes.data, QLineF), len(packed))  # type: ignore[call-overload]


def draw_lead(painter: QPainter, centre: complex, radius: float, box: QRectF, colour: QColor) -> None:
    """Draw a line from the edge of a disc to a box that tells of it."""
    inner = box.adjusted(5, 5, -5, -5)
    x = min(max(centre.real, inner.left()), inner.right())
    y = min(max(centre.imag, inner.top()), inner.bottom())
    outward = complex(x, y) - centre
    if abs(outward) > radius:
        foot = centre + outward / abs(outward) * radius
        draw_lines(painter, np.array([[foot, centre + outward]]), pen(colour, 1))


def draw_dots(painter: QPainter, centres: Points, radii: Floats, colour: QColor, crowd: int) -> None:
    """Draw discs, in one call for each size. Specks, and a large `crowd`, are squares, which cost less."""
    widths = np.round(radii * 4) / 2
    painter.save()
    for width in np.unique(widths).tolist():
        chosen = centres[widths == width]
        square = crowd > _ROUND_DOTS_UP_TO or width <= _WIDEST_SPECK
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, not square)
        if square:
            # A rectangle lies in memory as its corner and its size.
            corners = (chosen - width / 2 * (1 + 1j)).round()
            squares = np.column_stack([corners, np.full(len(corners), width * (1 + 1j))])
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(colour)
            painter.drawRects(Shiboken.wrapInstance(squares.ctypes.data, QRectF), len(squares))  # type: ignore[call-overload]
        else:
            painter.setPen(pen(colour, width))
            painter.drawPointsNp(chosen.real.copy(), chosen.imag.copy())
    painter.restore()


def arrowheads(spans: Points, size: float) -> Points:
    """Return two lines for each row of (from, to), which meet at `to`."""
    tips = spans[:, 1]
    back = -size * unit(tips - spans[:, 0])
    return np.concatenate([np.column_stack([tips + back * np.exp(turn), tips]) for turn in (0.55j, -0.55j)])


def draw_warning(painter: QPainter, centre: complex, theme: Theme) -> None:
    """Draw the sign for more load than capacity."""
    painter.setPen(pen(theme.surface, 1.2))
    painter.setBrush(theme.rejected)
    painter.drawPolygon([to_qt(centre + corner) for corner in (-9j, 8.5 + 6j, -8.5 + 6j)])
    draw_lines(painter, centre + np.array([[-3.5j, 0.4j], [3.3j, 3.4j]]), pen(theme.surface, 1.7))


def draw_cross(painter: QPainter, centre: complex, radius: float, theme: Theme) -> None:
    """Draw the sign for a rejection."""
    draw_disc(painter, centre, radius, theme.rejected, pen(theme.surface, 1.5))
    arms = 0.36 * radius * np.array([[-1 - 1j, 1 + 1j], [-1 + 1j, 1 - 1j]])
    draw_lines(painter, centre + arms, pen(theme.surface, 2))
