"""The desktop window. Qt is imported only when one opens, so `scfp-gui` can explain a missing library."""

from typing import TYPE_CHECKING

from scfp_gui.model import Run, Scenario
from scfp_gui.model.files import FilePath

if TYPE_CHECKING:
    from PySide6.QtWidgets import QMainWindow

__all__ = ["open_window", "show_run"]


def open_window(path: FilePath | None = None) -> "QMainWindow":
    """Show a window with a file already loaded. It needs a QApplication.

    Args:
        path: A scenario or any importable file. Without one, the first example opens.

    Returns:
        The main window. Close it before the program ends.

    Raises:
        InputError: If the file cannot be read.
    """
    from scfp_gui.ui.app.window import MainWindow

    return MainWindow.showing(path)


def show_run(window: "QMainWindow", scenario: Scenario, run: Run) -> None:
    """Show a finished run at its end.

    The run is laid out in a worker, and one that does not fit the scenario is refused with a message. If
    another problem is open it is closed first, with the usual question about unsaved changes.

    Args:
        window: A window from `open_window`.
        scenario: The scenario that was run.
        run: The run to show.
    """
    from scfp_gui.ui.app.window import MainWindow
    from scfp_gui.ui.views.files.runs import show_finished_run

    assert isinstance(window, MainWindow)
    show_finished_run(window.state, window.files, scenario, run)
