"""Names and labels, written the same way in every panel."""

from html import escape
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QWidget

Widget = TypeVar("Widget", bound=QWidget)


def named(widget: Widget, name: str, tip: str = "") -> Widget:
    """Give a widget a name for programs and a tip for people and screen readers, and return it."""
    widget.setObjectName(name)
    widget.setToolTip(plain_tip(tip))
    widget.setAccessibleDescription(tip)
    return widget


def plain_tip(text: str) -> str:
    """Make a tooltip that shows the text as it is. Qt has no plain mode for them: it guesses from < and &."""
    return f'<p style="white-space: pre-wrap">{escape(text)}</p>' if "<" in text or "&" in text else text


def hint_label(text: str = "") -> QLabel:
    """Quiet text that explains, or says what to do next."""
    return _wrapping_label(text, "hint")


def heading_label(text: str) -> QLabel:
    """Make a bold label to head a panel."""
    label = QLabel(f"<b>{text}</b>")
    label.setContentsMargins(8, 4, 8, 5)
    return label


def error_label() -> QLabel:
    """Make a label for error messages."""
    return _wrapping_label("", "error")


def _wrapping_label(text: str, tone: str) -> QLabel:
    label = QLabel(text, wordWrap=True, textFormat=Qt.TextFormat.PlainText)
    label.setProperty("tone", tone)
    return label
