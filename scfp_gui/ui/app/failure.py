"""How a failure reaches the user."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

from scfp_gui.ui.jobs.workers import Failure


def show_failure(parent: QWidget, failure: Failure) -> None:
    """Open a message box and return at once, so that other jobs' results keep coming."""
    text = f"{failure.activity} failed.\n\n{failure.message}"
    box = QMessageBox(QMessageBox.Icon.Warning, "SCFP", text, QMessageBox.StandardButton.Ok, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setDetailedText(failure.details)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()
