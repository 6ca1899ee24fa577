"""The desktop window. Qt is imported only when one opens, so `scfp-gui` can explain a missing library."""

from typing import TYPE_CHECKING

from scfp_gui.model import Run, Scenario
from scfp_gui.model.files import FilePath

if TYPE_CHECKING:
    from PySide6.QtWidgets import QMainWindow

__all__ = ["open_window", "show_run"]


def open_window(path: FilePath | None = None) -> "QMainWindow":
    """Show a window with a scenario or any importable file already loaded; without a path, the example.

    It needs a QApplication. Raises InputError if the file cannot be read.
    """
    from scfp_gui.ui.app.window import MainWindow

    return MainWindow.showing(path)


def show_run(window: "QMainWindow", scenario: Scenario, run: Run) -> None:
    """Show a finished run at its end, in a window from `open_window`.

    The run is laid out in a worker, and one that does not fit the scenario is refused with a message. If
    another problem is open it is closed first, with the usual question about unsaved changes.
    """
    from scfp_gui.ui.app.window import MainWindow
    from scfp_gui.ui.views.files.runs import show_finished_run

    assert isinstance(window, MainWindow)
    show_finished_run(window.state, window.files, scenario, run)
