"""The `scfp-gui` command."""

import argparse
import signal
import sys
from collections.abc import Sequence
from pathlib import Path

from scfp_gui.ui.app.system_check import find_obstacle


def main(arguments: Sequence[str] | None = None) -> int:
    """Open the window and return the exit status once it is closed."""
    parser = argparse.ArgumentParser(
        prog="scfp-gui", description="A desktop workbench for service chain and function placement."
    )
    parser.add_argument(
        "file",
        nargs="?",
        type=Path,
        metavar="FILE",
        help="a scenario, or any importable file; without one, an example opens",
    )
    parser.add_argument(
        "--plugin",
        action="append",
        default=[],
        type=Path,
        metavar="FILE.py",
        help="run this file and offer its algorithms; may be repeated",
    )
    given = parser.parse_args(arguments)
    file = given.file
    if file is not None and not file.is_file():
        parser.error(f"{file}: {'this is not a file' if file.exists() else 'there is no such file'}")
    for plugin in given.plugin:
        from scfp_gui.algorithms import load_plugin
        from scfp_gui.model import InputError

        try:
            load_plugin(plugin)
        except InputError as error:
            parser.error(str(error))
    if obstacle := find_obstacle():
        print(f"scfp-gui: {obstacle}", file=sys.stderr)
        return 1

    from PySide6.QtWidgets import QApplication

    from scfp_gui.ui.app.window import MainWindow
    from scfp_gui.ui.jobs.shutdown import leave_soon
    from scfp_gui.ui.views.files.files import FIRST_EXAMPLE, OPEN_LANE

    # Python sees Ctrl+C only while it runs code, which an idle event loop does not.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    application = QApplication(["scfp-gui"])
    application.setApplicationName("SCFP")
    application.setDesktopFileName("scfp-gui")  # which Wayland matches with the entry of `scfp desktop`
    window = MainWindow()
    window.workers.ending.connect(leave_soon)
    window.files.load(file or FIRST_EXAMPLE)
    if file is None:
        window.workers.wait(OPEN_LANE)  # It is small, and the first frame then needs no second.
    window.start()
    return application.exec()


if __name__ == "__main__":
    sys.exit(main())
