"""Names, labels and numbers, written the same way in every panel."""

from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QWidget

from scfp_gui.ui.theme import Theme

Widget = TypeVar("Widget", bound=QWidget)


def named(widget: Widget, name: str, tip: str = "") -> Widget:
    """The widget, with an object name for programs and a tip for people and screen readers."""
    widget.setObjectName(name)
    widget.setToolTip(tip)
    widget.setAccessibleDescription(tip)
    return widget


def hint_label(text: str = "") -> QLabel:
    """Quiet text that explains, or says what to do next."""
    return _wrapping_label(text, "hint")


def heading_label(text: str) -> QLabel:
    label = QLabel(f"<b>{text}</b>")
    label.setContentsMargins(8, 4, 8, 5)
    return label


def error_label() -> QLabel:
    return _wrapping_label("", "error")


def label_style(theme: Theme) -> str:
    """The style sheet that colours these labels, and keeps the style's dated icons off buttons."""
    return f"""
        QLabel[tone="hint"] {{ color: {theme.muted.name()}; }}
        QLabel[tone="error"] {{ color: {theme.rejected.name()}; }}
        QDialogButtonBox {{ dialogbuttonbox-buttons-have-icons: 0; }}
    """


def number(value: float) -> str:
    """A number to read at a glance: 0.125, 12.35, 12,346."""
    return f"{value:,.0f}" if 1000 <= abs(value) < 1e15 else f"{value:.4g}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _wrapping_label(text: str, tone: str) -> QLabel:
    label = QLabel(text, wordWrap=True, textFormat=Qt.TextFormat.PlainText)
    label.setProperty("tone", tone)
    return label
