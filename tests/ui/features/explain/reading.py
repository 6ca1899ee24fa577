"""Reading Details and the canvas as a person would."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QTextCursor
from PySide6.QtTest import QTest

from tests.ui.views.canvas.looking import between, count
from tests.ui.waiting import wait_until


def wait_for(user, words):
    """The text of Details, once it has these words."""
    details = user.find("details")

    def text():
        return details.toPlainText().replace("\xa0", " ")

    wait_until(lambda: words in text(), 30)
    return text()


def click_link(user, words):
    details = user.find("details")
    block = details.document().begin()
    while block.isValid():
        for span in block.textFormats():
            if span.format.isAnchor() and words in block.text()[span.start : span.start + span.length]:
                cursor = QTextCursor(block)
                cursor.setPosition(block.position() + span.start + 1)
                details.setTextCursor(cursor)
                place = details.cursorRect().center() + QPoint(1, 0)
                QTest.mouseClick(details.viewport(), Qt.MouseButton.LeftButton, pos=place)
                return
        block = block.next()
    raise AssertionError(f"no link says {words}")


def on_link(user, first, second, colour):
    """How many pixels of a colour lie on a link, away from its ends and from any tag."""
    canvas = user.window.canvas
    return sum(count(canvas, between(canvas, first, second, share), colour, 7) for share in (0.28, 0.3, 0.32))
