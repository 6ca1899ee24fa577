"""The desktop window. Qt is imported only when one opens, so `scfp-gui` can explain a missing library."""

from typing import TYPE_CHECKING

from scfp_gui.model.files import FilePath

if TYPE_CHECKING:
    from PySide6.QtWidgets import QMainWindow

__all__ = ["open_window"]


def open_window(path: FilePath | None = None) -> "QMainWindow":
    """Show a window with a scenario or any importable file already loaded; without a path, the example.

    It needs a QApplication. Raises InputError if the file cannot be read.
    """
    from scfp_gui.ui.window import MainWindow

    return MainWindow.showing(path)
