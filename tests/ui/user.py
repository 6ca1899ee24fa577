"""Drives a window as a person would: by clicks and keys, finding things by their object names."""

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QComboBox, QDialog, QLineEdit, QMessageBox, QToolBar, QWidget

from tests.ui.waiting import pause, wait_until

LEFT = Qt.MouseButton.LeftButton


class User:
    def __init__(self, window):
        self.window = window
        self.table = self.find("request_table")
        self.timeline = self.find("timeline")

    def find(self, name, inside=None):
        widgets = (inside or self.window).findChildren(QWidget, name)
        return next((widget for widget in widgets if widget.isVisible()), None)

    def action(self, name):
        return self.window.findChild(QAction, name)

    def click(self, name, inside=None):
        """Click a toolbar button, or any visible widget."""
        action = self.action(name)
        widget = (
            self.window.findChild(QToolBar).widgetForAction(action) if action else self.find(name, inside)
        )
        assert widget.isVisible()
        assert widget.isEnabled()
        QTest.mouseClick(widget, LEFT)

    def press(self, keys):
        self.window.activateWindow()
        wait_until(self.window.isActiveWindow)
        QTest.keySequence(QApplication.focusWidget() or self.window, QKeySequence(keys))

    def set_run_option(self, name, text):
        """Type the seed or the time limit in the Algorithm panel, which may have folded them away."""
        panel = self.window.algorithm
        if not self.find(name, panel):
            QTest.mouseClick(self.find("more_options", panel), LEFT)
        self.type(self.find(name, panel), text)

    def type(self, widget, text):
        widget.setFocus()
        QTest.keySequence(widget, QKeySequence("Ctrl+A"))
        QTest.keyClick(widget, Qt.Key.Key_Backspace)
        QTest.keyClicks(widget, text)

    def choose(self, combo, value):
        """Move through a combo box with the arrow keys, to the item with this data or text."""
        combo = combo if isinstance(combo, QComboBox) else self.find(combo)
        wanted = max(combo.findData(value), combo.findText(str(value)))
        for _ in range(combo.count()):
            if combo.currentIndex() != wanted:
                QTest.keyClick(combo, Qt.Key.Key_Down if combo.currentIndex() < wanted else Qt.Key.Key_Up)
        assert combo.currentIndex() == wanted

    def click_row(self, row, double=False):
        index = self.table.model().index(row, 0)
        self.table.scrollTo(index)
        place = self.table.visualRect(index).center()
        QTest.mouseClick(self.table.viewport(), LEFT, pos=place)
        if double:
            QTest.mouseDClick(self.table.viewport(), LEFT, pos=place)

    def click_header(self, column):
        header = self.table.horizontalHeader()
        self.table.scrollTo(self.table.model().index(0, column))
        QTest.mouseClick(header.viewport(), LEFT, pos=QPoint(header.sectionViewportPosition(column) + 15, 8))

    def column(self, column):
        model = self.table.model()
        return [model.index(row, column).data() for row in range(model.rowCount())]

    def dialog(self, kind=QDialog):
        return wait_until(lambda: next((d for d in self.window.findChildren(kind) if d.isVisible()), None))

    def generate(self, **options):
        """Fill in the open generator dialog and press Enter."""
        dialog = self.dialog()
        for name, value in options.items():
            if not self.find(name, dialog):
                QTest.mouseClick(self.find("more_options", dialog), LEFT)
            self.type(self.find(name, dialog), str(value))
        QTest.keyClick(dialog, Qt.Key.Key_Return)
        wait_until(lambda: not dialog.isVisible(), 10)
        self.settle()

    def will_name(self, path):
        """Paste a path into the next file dialog."""

        def answer(dialog):
            # In one piece: key by key, the dialog's completion rewrites it.
            dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
            QTest.keyClick(dialog, Qt.Key.Key_Return)

        self._on_next_modal("QFileDialog", answer)

    def will_answer(self, button):
        """Click a button, such as "Discard", in the next message box."""
        standard = getattr(QMessageBox.StandardButton, button)
        self._on_next_modal("QMessageBox", lambda box: QTest.mouseClick(box.button(standard), LEFT))

    def read_message(self):
        box = self.dialog(QMessageBox)
        text = box.text() + box.detailedText()
        QTest.mouseClick(box.button(QMessageBox.StandardButton.Ok), LEFT)
        return text

    def run_to_end(self):
        self.click("run_to_end")
        wait_until(lambda: self.window.runner.run and self.timeline.value() == self.timeline.maximum())

    def settle(self):
        wait_until(lambda: not set(self.window.workers.activities()) - {"warm-up"})
        pause(0.01)

    def _on_next_modal(self, kind, answer):
        # Static dialogs block their caller, so the answer has to come from a timer.
        timer = QTimer(self.window, interval=10)

        def look():
            dialog = QApplication.activeModalWidget()
            if dialog is not None and dialog.inherits(kind):
                timer.stop()
                QTimer.singleShot(10_000, dialog, dialog.reject)  # Fail rather than hang.
                answer(dialog)

        timer.timeout.connect(look)
        timer.start()
