"""The row of buttons that ends a dialog."""

from PySide6.QtWidgets import QDialogButtonBox, QPushButton, QWidget

Button = QDialogButtonBox.StandardButton


def dialog_buttons(dialog: QWidget, confirm: Button = Button.Ok, *others: Button) -> QDialogButtonBox:
    """Make `confirm`, any `others` and Cancel. Enter means `confirm`, whichever was clicked last time."""
    box = QDialogButtonBox(dialog)
    for kind in (confirm, *others, Button.Cancel):
        button: QPushButton = box.addButton(kind)
        button.setAutoDefault(kind == confirm)
        button.setDefault(kind == confirm)
    return box
