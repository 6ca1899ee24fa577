"""A small lettered badge for each function."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import count

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter

from scfp_gui.model import ANY_FUNCTION
from scfp_gui.ui.views.canvas.painting import draw_plate, draw_text, sized
from scfp_gui.ui.widgets.theme import Theme, blend

BADGE_HEIGHT = 13.0
_MOST_IN_A_ROW = 5


@dataclass(frozen=True)
class Badge:
    """The letters and colour that stand for a function, and their width in pixels."""

    letters: str
    colour: QColor
    width: float


class Badges:
    """The badges of a network's functions. Letters tell them apart; colour only helps."""

    def __init__(self, functions: Iterable[str], theme: Theme, font: QFont) -> None:
        self._theme = theme
        self._font = sized(font, 9, bold=True)
        self.by_function: dict[str, Badge] = {}
        taken: set[str] = set()
        for rank, function in enumerate(sorted(functions, key=lambda name: (name == ANY_FUNCTION, name))):
            letters = next(option for option in _abbreviations(function) if option not in taken)
            taken.add(letters)
            colour = theme.muted if function == ANY_FUNCTION else theme.series[rank % len(theme.series)]
            self.by_function[function] = self._badge(letters, colour)

    def row(self, functions: Iterable[str]) -> list[Badge]:
        """Return a node's badges; a long row ends in a count of the rest."""
        row = [self.by_function[function] for function in sorted(functions)]
        if len(row) <= _MOST_IN_A_ROW:
            return row
        shown = _MOST_IN_A_ROW - 1
        return [*row[:shown], self._badge(f"+{len(row) - shown}", self._theme.muted)]

    def draw(self, painter: QPainter, box: QRectF, badge: Badge, lit: bool = False) -> None:
        """Draw a badge in a box. It is `lit` while the request on show uses it."""
        surface = self._theme.surface
        draw_plate(painter, box, badge.colour if lit else blend(surface, badge.colour, 0.18), 3.5)
        draw_text(painter, box, badge.letters, self._font, surface if lit else badge.colour)

    def _badge(self, letters: str, colour: QColor) -> Badge:
        return Badge(
            letters, colour, max(BADGE_HEIGHT, QFontMetricsF(self._font).horizontalAdvance(letters) + 5)
        )


def _abbreviations(function: str) -> Iterator[str]:
    if function == ANY_FUNCTION:
        yield "any"
    name = "".join(function.split()) or "?"
    initial = name[0].upper()
    stem = name.rstrip("0123456789")
    number = name.removeprefix(stem)[-3:]
    yield number if name.isdigit() else initial + number
    yield from (initial + letter.lower() for letter in name[1:] if letter.isalnum())
    yield from (f"{initial}{serial}" for serial in count(2))
