"""Draws docs/images/window.png: `python docs/make_screenshots.py`. It needs no display."""

import os
from pathlib import Path
from tempfile import TemporaryDirectory

from PySide6.QtCore import QEventLoop, QSettings, QTimer
from PySide6.QtWidgets import QApplication

from scfp_gui.ui.window import MainWindow

IMAGES = Path(__file__).parent / "images"


def let_it_draw() -> None:
    loop = QEventLoop()
    QTimer.singleShot(200, loop.quit)
    loop.exec()


def photograph_example() -> None:
    window = MainWindow.showing(None)
    window.appearance.choose("light")
    window.resize(1360, 800)
    window.playback.run_to_end()
    while activities := window.workers.activities():  # The bound starts when the run ends.
        window.workers.wait(next(iter(activities)))
    timeline = window.runner.timeline
    arrivals = timeline.schedule.arrival_event
    accepted = [arrivals[index] for index, decision in enumerate(timeline.decisions) if decision.accepted]
    window.playback.seek(int(accepted[len(accepted) * 3 // 4]) + 1)
    let_it_draw()
    window.grab().save(str(IMAGES / "window.png"))
    window.close()


if __name__ == "__main__":
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QApplication([])
    with TemporaryDirectory() as folder:
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        photograph_example()
