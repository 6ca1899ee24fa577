"""Keeps the drawing still on the screen when a notice or a panel opens beside the canvas."""

from PySide6.QtCore import QEvent, QObject, QPoint, QSize
from typing_extensions import override

from scfp_gui.ui.views.canvas import Canvas
from scfp_gui.ui.views.canvas.painting import from_qt


class Steady(QObject):
    """Pans against each move of the canvas's middle.

    It leaves alone a view that fits the network, and a resize of the window itself.
    """

    def __init__(self, canvas: Canvas) -> None:
        super().__init__(canvas)
        self._window_size = QSize()
        self._middle = 0j
        canvas.installEventFilter(self)

    @override
    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize and isinstance(watched, Canvas):
            window = watched.window()
            view = watched.camera.view
            corner = from_qt(watched.mapTo(window, QPoint()))
            middle = corner + complex(watched.width(), watched.height()) / 2
            if view is not None and window.size() == self._window_size:
                watched.camera.hold(view.panned(self._middle - middle))
            self._window_size = window.size()
            self._middle = middle
        return False
