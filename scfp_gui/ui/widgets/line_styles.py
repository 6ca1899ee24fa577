"""Each run's line, which tells it from the others by its dashes as well as its colour."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon, QPainter, QPen, QPixmap

from scfp_gui.ui.widgets.theme import Theme

SWATCH_WIDTH = 28
_DASHES: tuple[list[float], ...] = ([], [4.0, 2.0], [1.0, 1.5], [5.0, 1.5, 1.0, 1.5], [2.5, 3.0])


def pen_of(run: int, theme: Theme) -> QPen:
    """Return the pen of the run in this place."""
    pen = QPen(theme.series[run % len(theme.series)], 2)
    pen.setCosmetic(True)
    pen.setCapStyle(Qt.PenCapStyle.FlatCap)
    if dashes := _DASHES[run % len(_DASHES)]:
        pen.setDashPattern(dashes)
    return pen


def swatch_of(run: int, theme: Theme) -> QIcon:
    """Return a sample of that run's line, for a legend."""
    picture = QPixmap(SWATCH_WIDTH, 12)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        painter.setPen(pen_of(run, theme))
        painter.drawLine(0, 6, SWATCH_WIDTH, 6)
    return QIcon(picture)
