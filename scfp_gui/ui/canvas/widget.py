"""The canvas widget."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QWidget

from scfp_gui.ui.theme import LIGHT


class Canvas(QWidget):
    def __init__(self, parent=None):
        super().__init__(parent)
        self.setObjectName("canvas")
        self._theme, self._message, self._positions = LIGHT, "", ()

    def set_network(self, network, positions):
        self._positions = positions
        self.update()

    def set_theme(self, theme):
        self._theme = theme
        self.update()

    def set_message(self, text):
        self._message = text
        self.update()

    def show_loads(self, resources, loads): ...
    def clear_loads(self): ...
    def show_request(self, request, decision, departing=False): ...
    def clear_request(self): ...
    def set_progress(self, progress): ...
    def fit(self): ...
    def zoom_in(self): ...
    def zoom_out(self): ...

    def paintEvent(self, event):
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self._theme.surface)
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, self._message)
            for x, y in self._positions:
                painter.drawEllipse(QPointF(x / 2, y / 2), 4, 4)
