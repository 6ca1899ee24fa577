"""Use an installed copy from outside the checkout: its commands, its example, its window and its manual."""

import subprocess
import sys
from pathlib import Path

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QTableView

import scfp_gui
from scfp_gui.bundled import manual_folder, resource_path
from scfp_gui.ui import open_window

example = resource_path("examples", "first-steps.scfp.json")
assert example.is_relative_to(sys.prefix), f"{example} is not part of the installation"

commands = Path(sys.executable).parent
subprocess.run([commands / "scfp", "run", example, "-a", "ace", "-o", "run.json"], check=True)
subprocess.run([commands / "scfp", "check", example, "run.json"], check=True)
subprocess.run([commands / "scfp-gui", "--help"], check=True, capture_output=True)

application = QApplication([])
window = open_window(example)
application.processEvents()
assert window.findChild(QTableView, "request_table").model().rowCount() == len(
    scfp_gui.load(example).requests
)
window.findChild(QAction, "manual").trigger()
(page,) = (widget for widget in application.allWidgets() if widget.objectName() == "manual_page")
assert "service function chains" in page.toPlainText()
assert (manual_folder() / "images" / "window.png").is_relative_to(sys.prefix)
assert (manual_folder() / "images" / "window.png").is_file()
assert window.close()
print("The installed copy works.")
