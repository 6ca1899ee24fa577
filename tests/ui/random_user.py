"""Someone who presses whatever is in reach, in whichever window is in front."""

from collections import Counter, deque
from functools import partial
from time import monotonic, sleep

from PySide6.QtCore import QEventLoop, QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QContextMenuEvent, QKeySequence, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSlider,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QDialog,
    QLineEdit,
    QMenu,
    QTabBar,
    QWidget,
)
from shiboken6 import isValid

LEFT = Qt.MouseButton.LeftButton
CONTROLS = (
    QAbstractButton | QAbstractItemView | QAbstractSlider | QAbstractSpinBox | QComboBox | QTabBar | QLineEdit
)
KEYS = ("Up", "Down", "Left", "Right", "Return", "Esc", "Del", "Tab", "F2", "Space", "End", "Ctrl+A")
KEYS += ("Shift+Down", "Alt+Up", "Alt+Down", "Ctrl+C", "Ctrl+V", "Ctrl+D", "Backspace", "Home", "PgDown")
# The numbers are small, so that whatever is generated from them is too.
TEXTS = ("", "0", "1", "2", "3", "7", "-1", "0.5", "nan", "inf", "nat", "nat > dpi", "<b>x", "1, 2", "a")
KINDS = ("action", "control", "canvas", "confirm", "close")
ACTIONS_A_FRAME = 20  # Painting after each would take most of the time.
SLOW = ("theme_system", "theme_light", "theme_dark")
PLAYBACK = ("play", "step", "step", "step_back", "run_to_end", "run_to_end", "stop", "undo", "redo")


class RandomUser:
    """Acts from a timer, and so goes on inside dialogs that block their caller."""

    def __init__(self, window, random):
        self.window = window
        self.random = random
        self.done = Counter()
        self.latest = deque(maxlen=25)
        self._left = 0
        self._depth = 0
        self._spell = None
        self._loop = QEventLoop()

    def act(self, count):
        """That many moves, and more if timing has left one of the KINDS untried."""
        for moves in (count, *[100] * 30):
            self._move(moves)
            if all(self.done[kind] for kind in KINDS):
                break

    def wait_until(self, condition):
        """Only close whatever dialogs the workers' results open meanwhile."""
        deadline = monotonic() + 60
        while not condition():
            assert monotonic() < deadline, "still false after 60 s"
            sleep(0.005)
            self._move(0)

    def _move(self, moves):
        self._left = moves
        self._spell = object()
        QTimer.singleShot(0, partial(self._step, self._spell))
        self._loop.exec()
        self._spell = None

    def _step(self, spell):
        if spell is not self._spell:
            return
        # Even after the last: a worker's result may still open a dialog before the loop has ended.
        QTimer.singleShot(0, partial(self._step, spell))
        front = QApplication.activePopupWidget() or QApplication.activeModalWidget()
        if self._left <= 0 and not front and not self._depth:
            self._loop.quit()
            return
        if self._depth and not front:  # A dialog has ended, and its caller has yet to return.
            return
        self.window.setUpdatesEnabled((self._left - 1) % ACTIONS_A_FRAME == 0)
        self._depth += 1
        try:
            self._choose(front)
        finally:
            self._depth -= 1

    def _choose(self, front):
        others = [w for w in QApplication.topLevelWidgets() if w.isVisible() and w is not self.window]
        others = sorted((w for w in others if w.windowTitle()), key=QWidget.windowTitle)
        chance = self.random.random()
        if not front and others and chance < 0.6:
            front = self.random.choice(others)
        if not front:
            moves = self._menu, self._playback, self._canvas, lambda: self._use_part_of(self.window)
            self.random.choices((*moves, self._hurry_workers), (3, 2, 3, 4, 1))[0]()
        elif self._left <= 0 or self.random.random() < 0.07 or front is QApplication.activePopupWidget():
            self._note("close", front)
            front.close()
        elif isinstance(front, QDialog) and self.random.random() < 0.15:
            self._note("confirm", front)
            QTest.keyClick(front, Qt.Key.Key_Return)
        else:
            self._use_part_of(front)

    def _note(self, kind, target, detail=""):
        self._left -= 1
        self.done[kind] += 1
        self.latest.append(f"{kind} {type(target).__name__} {target.objectName()} {detail}")

    def _trigger(self, actions):
        if actions := [a for a in actions if a.isEnabled() and not a.isSeparator()]:
            action = self.random.choice(actions)
            self._note("action", action, action.text())
            if menu := action.menu():
                menu.aboutToShow.emit()
                self._trigger(menu.actions())
            else:
                action.trigger()

    def _menu(self):
        avoided = SLOW if self.random.random() < 0.8 else ()
        docks = [dock.toggleViewAction() for dock in self.window.docks.values() if not dock.isVisible()]
        self._trigger(
            [a for a in self.window.action_set if a.objectName() not in ("close", *avoided)] + docks
        )

    def _playback(self):
        self._trigger([self.window.action_set[name] for name in PLAYBACK])

    def _hurry_workers(self):
        """Without a pause now and then, few jobs would end before they are cancelled."""
        sleep(0.02)

    def _canvas(self):
        canvas = self.window.canvas
        self._note("canvas", canvas)
        self.random.choice(
            (self._click, self._drag, self._drag, self._press, self._scroll, self._ask_for_menu)
        )(canvas)

    def _use_part_of(self, window):
        parts = window.findChildren(QWidget)
        usable = (
            part
            for part in self.random.choices(parts, k=len(parts))
            if part.isVisible()
            and isinstance(part, CONTROLS)
            and part.isEnabled()
            and part.window() is window
        )
        part = next(usable, window)
        self._note("control", part, part.text() if isinstance(part, QAbstractButton) else "")
        if isinstance(part, QLineEdit):
            self._type(part)
        elif isinstance(part, QComboBox | QAbstractSpinBox):
            key = self.random.choice((Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_Down))
            QTest.keyClick(part, key)
        elif isinstance(part, QAbstractButton):
            menu = getattr(part, "menu", lambda: None)()
            self._trigger(menu.actions()) if isinstance(menu, QMenu) else part.click()
        elif isinstance(part, QAbstractItemView) and self.random.random() < 0.6:
            self._click(part.viewport())
        else:
            self.random.choice((self._click, self._press))(part)

    def _spot(self, widget):
        return QPoint(self.random.randint(1, widget.width() + 1), self.random.randint(1, widget.height() + 1))

    def _click(self, widget):
        spot = self._spot(widget)
        QTest.mouseClick(widget, LEFT, pos=spot)
        if self.random.random() < 0.3 and self._in_reach(widget):
            QTest.mouseDClick(widget, LEFT, pos=spot)
            if isValid(widget):
                QTest.mouseRelease(widget, LEFT, pos=spot)

    def _drag(self, widget):
        start = self._spot(widget)
        end = self._spot(widget)
        QTest.mousePress(widget, LEFT, pos=start)
        QTest.mouseMove(widget, end)
        QTest.mouseRelease(widget, LEFT, pos=end)

    def _scroll(self, widget):
        spot = QPointF(self._spot(widget))
        turn = QPoint(0, self.random.choice((-600, -120, 120, 600)))
        buttons = Qt.MouseButton.NoButton
        keys = Qt.KeyboardModifier.NoModifier
        event = QWheelEvent(spot, spot, QPoint(), turn, buttons, keys, Qt.ScrollPhase.NoScrollPhase, False)
        QApplication.sendEvent(widget, event)

    def _ask_for_menu(self, widget):
        spot = self._spot(widget)
        QApplication.sendEvent(
            widget, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, spot, widget.mapToGlobal(spot))
        )
        if isinstance(menu := QApplication.activePopupWidget(), QMenu):
            actions = menu.actions()
            menu.hide()
            self._trigger(actions)

    def _press(self, widget):
        widget.setFocus()
        QTest.keySequence(widget, QKeySequence(self.random.choice(KEYS)))

    def _type(self, field):
        field.setFocus()
        field.selectAll()
        QTest.keyClick(field, Qt.Key.Key_Backspace)
        QTest.keyClicks(field, self.random.choice(TEXTS))
        QTest.keyClick(field, self.random.choice((Qt.Key.Key_Return, Qt.Key.Key_Tab)))

    def _in_reach(self, widget):
        return isValid(widget) and QApplication.activeModalWidget() in (None, widget.window())
