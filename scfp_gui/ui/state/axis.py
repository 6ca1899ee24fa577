"""What runs along the bottom of the plots."""

from PySide6.QtCore import QObject, Signal


class AxisChoice(QObject):
    """Whether plots run `by_time`, or by event."""

    changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.by_time = False

    def toggle(self) -> None:
        """Switch to the other."""
        self.by_time = not self.by_time
        self.changed.emit()
