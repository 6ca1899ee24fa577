"""How soon the window shows its example, beside a bare window, and whether compiling ever freezes it."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

ROUNDS = 5

BARE = """
import os
from PySide6.QtWidgets import QApplication, QMainWindow
import pyqtgraph

class Plot(pyqtgraph.PlotWidget):
    def paintEvent(self, event):
        super().paintEvent(event)
        print("painted", flush=True)
        os._exit(0)

application, window = QApplication([]), QMainWindow()
window.setCentralWidget(Plot())
window.show()
application.exec()
"""

# Both run the real command, and only watch it.
FIRST_FRAME = """
import os
from scfp_gui.ui.views.canvas import Canvas
from scfp_gui.ui.app.launch import main

def paint(canvas, event, paint=Canvas.paintEvent):
    paint(canvas, event)
    if len(canvas.picture.projection.points):
        print("painted", flush=True)
        os._exit(0)

Canvas.paintEvent = paint
main([])
"""

COMPILING = """
import time
from PySide6.QtCore import QTimer
from scfp_gui.ui.app.launch import main
from scfp_gui.ui.app.window import MainWindow

ticks = []

def start(window, start=MainWindow.start):
    def tick():
        if window.workers.is_busy("warm-up") or ticks:
            ticks.append(time.perf_counter())
        if ticks and not window.workers.is_busy("warm-up"):
            print(max(b - a for a, b in zip(ticks, ticks[1:])), ticks[-1] - ticks[0], flush=True)
            timer.stop()
            window.close()

    start(window)
    timer = QTimer(window, interval=5, timeout=tick)
    timer.start()

MainWindow.start = start
main([])
"""


def watch(program: str, environment: dict[str, str]) -> tuple[float, str]:
    """The seconds from the start of a process to its first line, and that line."""
    began = time.perf_counter()
    command = [sys.executable, "-c", program]
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as process:
        line = process.stdout.readline()
        seconds = time.perf_counter() - began
    if not line:
        raise SystemExit("The window did not open.")
    return seconds, line


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        environment = {**os.environ, "SCFP_DATA_DIR": folder, "XDG_CONFIG_HOME": folder}
        # Both programs start from bytecode, as an installed copy does.
        environment.pop("PYTHONDONTWRITEBYTECODE", None)
        environment["PYTHONPYCACHEPREFIX"] = str(Path(folder, "bytecode"))
        if sys.platform == "linux" and not {"DISPLAY", "WAYLAND_DISPLAY"} & set(environment):
            environment.setdefault("QT_QPA_PLATFORM", "offscreen")
            environment["QT_LOGGING_RULES"] = "default.warning=false"  # That platform remarks on docks.
        # In turns, so that other load falls on both. The first round only fills the disk's caches.
        rounds = [[watch(each, environment)[0] for each in (BARE, FIRST_FRAME)] for _ in range(ROUNDS + 1)]
        bare, ours = map(median, zip(*rounds[1:], strict=True))
        print(f"bare window {bare:.2f} s, with the example {ours:.2f} s: {ours / bare:.2f} × (at most 2)")
        environment["NUMBA_CACHE_DIR"] = str(Path(folder, "empty"))
        gap, seconds = map(float, watch(COMPILING, environment)[1].split())
        print(f"first compilation {seconds:.1f} s, longest gap in the event loop {gap:.3f} s (at most 0.2)")


if __name__ == "__main__":
    main()
