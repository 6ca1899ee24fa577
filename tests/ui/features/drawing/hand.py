"""A user's mouse and keys on the canvas. A place is a node's id or a point."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.ui.user import LEFT
from tests.ui.waiting import pause

PLAIN = Qt.KeyboardModifier.NoModifier
CTRL = Qt.KeyboardModifier.ControlModifier


class Hand:
    def __init__(self, user):
        self.user = user
        self.window = user.window
        self.canvas = user.window.canvas
        self.selection = user.window.selection
        self.history = user.window.document.history
        user.settle()
        self.canvas.setFocus()

    @property
    def scenario(self):
        return self.window.document.scenario

    def at(self, place):
        return self.canvas.node_position(place).toPoint() if isinstance(place, str) else QPoint(place)

    def spots(self):
        """In the window, since the canvas moves when the guide above it comes and goes."""
        return {node.id: self.on_window(node.id) for node in self.scenario.network.nodes}

    def on_window(self, place):
        pause(0.005)
        return self.canvas.mapTo(self.window, self.at(place))

    def press(self, *keys):
        for key in keys:
            self.user.press(key)

    def write(self, text):
        QTest.keyClicks(QApplication.focusWidget(), text)

    def click(self, place, modifier=PLAIN):
        QTest.mouseClick(self.canvas, LEFT, modifier, self.at(place))

    def drag(self, start, end, release=True):
        start = self.at(start)
        end = self.at(end)
        QTest.mousePress(self.canvas, LEFT, PLAIN, start)
        QTest.mouseMove(self.canvas, (start + end) / 2)
        QTest.mouseMove(self.canvas, end)
        self.canvas.repaint()
        if release:
            self.release(end)

    def release(self, place):
        QTest.mouseRelease(self.canvas, LEFT, PLAIN, self.at(place))
