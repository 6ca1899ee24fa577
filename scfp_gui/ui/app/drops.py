"""Opens a file that is dropped on the window."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QWidget
from typing_extensions import override

from scfp_gui.ui.views.files.files import Files


class FileDrops(QObject):
    """Opens a single local file that is dropped anywhere on the window."""

    def __init__(self, window: QWidget, files: Files) -> None:
        super().__init__(window)
        self._files = files
        window.setAcceptDrops(True)
        window.installEventFilter(self)

    @override
    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QDropEvent):  # Entering and moving are kinds of it.
            return False
        urls = event.mimeData().urls()
        if len(urls) != 1 or not urls[0].isLocalFile():
            return False
        event.setDropAction(Qt.DropAction.CopyAction)  # After a move, a file manager deletes the file.
        event.accept()
        if event.type() == QEvent.Type.Drop:
            # Later, or the program that it came from would hang on our question about unsaved changes.
            QTimer.singleShot(0, self, partial(self._files.load, Path(urls[0].toLocalFile())))
        return True
