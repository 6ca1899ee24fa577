"""Icons from the Material Design font that QtAwesome ships.

Importing QtAwesome itself sets up every Qt class and loads twelve fonts, a fifth of the window's start.
"""

import json
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from PySide6.QtCore import QPoint, QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QIcon, QIconEngine, QPainter, QPixmap
from typing_extensions import override

_STEM = "materialdesignicons6-webfont"
_GLYPH_SHARE = 0.875


def make_icon(
    name: str, colour: QColor, disabled: QColor | None = None, selected: QColor | None = None
) -> QIcon:
    """Make the named icon. It is drawn afresh for each size, so it is sharp at any scaling."""
    colours = dict.fromkeys(QIcon.Mode, colour)
    colours |= {QIcon.Mode.Disabled: disabled or colour, QIcon.Mode.Selected: selected or colour}
    family, codes = _font()
    return QIcon(_Glyph(family, chr(int(codes[name], 16)), colours))


@cache
def _font() -> tuple[str, dict[str, str]]:
    """Return the font's family, and the code of each icon in hexadecimal."""
    package = find_spec("qtawesome")
    assert package is not None
    folder = Path(str(package.origin)).with_name("fonts")
    font = QFontDatabase.addApplicationFontFromData(max(folder.glob(f"{_STEM}*.ttf")).read_bytes())
    codes = json.loads(max(folder.glob(f"{_STEM}-charmap*.json")).read_bytes())
    return QFontDatabase.applicationFontFamilies(font)[0], codes


class _Glyph(QIconEngine):
    def __init__(self, family: str, character: str, colours: dict[QIcon.Mode, QColor]) -> None:
        super().__init__()
        self._family = family
        self._character = character
        self._colours = colours

    @override
    def paint(self, painter: QPainter, area: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        font = QFont(self._family)
        font.setPixelSize(max(1, round(_GLYPH_SHARE * min(area.width(), area.height()))))
        font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
        painter.save()
        painter.setFont(font)
        painter.setPen(self._colours[mode])
        painter.drawText(area, Qt.AlignmentFlag.AlignCenter, self._character)
        painter.restore()

    @override
    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        pixmap = QPixmap(size)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            self.paint(painter, QRect(QPoint(), size), mode, state)
        return pixmap

    @override
    def clone(self) -> "_Glyph":
        return _Glyph(self._family, self._character, self._colours)
