"""Draws the pictures in docs/images: `python docs/make_screenshots.py`. It needs no display."""

import os
from itertools import combinations
from pathlib import Path
from tempfile import TemporaryDirectory

from PySide6.QtCore import QEventLoop, QSettings, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QAbstractButton, QApplication, QWidget

from scfp_gui.formats.library import read_network
from scfp_gui.generators import FatTree, Provisioning, Workload
from scfp_gui.model import Network, Scenario
from scfp_gui.ui.app.window import MainWindow
from scfp_gui.ui.jobs.workers import Workers

IMAGES = Path(__file__).parent / "images"


def let_it_draw() -> None:
    loop = QEventLoop()
    QTimer.singleShot(200, loop.quit)
    loop.exec()


def finish_work(window: QWidget) -> None:
    let_it_draw()
    while any(workers.activities() for workers in window.findChildren(Workers)):
        let_it_draw()


def with_requests(name: str, network: Network) -> Scenario:
    network = Provisioning().apply(network)
    return Scenario(network, Workload(count=24).generate(network), name)


def photograph(scenario: Scenario | None, size: tuple[int, int], files: dict[str, str]) -> None:
    """Late in a run of the scenario, or at a rejection in the example. `files` has a name for each theme."""
    window = MainWindow.showing(None)
    window.resize(*size)
    let_it_draw()
    window.action_set["reset_layout"].trigger()
    if scenario:
        window.document.reset(scenario)
        for dock in window.docks.values():
            dock.hide()
    finish_work(window)
    window.playback.run_to_end()
    finish_work(window)
    timeline = window.runner.timeline
    arrivals = timeline.schedule.arrival_event
    accepted = [arrivals[index] for index, decision in enumerate(timeline.decisions) if decision.accepted]
    window.playback.seek(int(accepted[len(accepted) * 3 // 4]) + 1 if scenario else 0)
    if not scenario:
        window.action_set["next_rejection"].trigger()
    finish_work(window)
    for theme, name in files.items():
        window.appearance.choose(theme)
        let_it_draw()
        boxes = [label.box for label in window.canvas.picture.labels.by_node.values()]
        if any(first.intersects(second) for first, second in combinations(boxes, 2)):
            raise SystemExit(f"{name}: one label covers another")
        window.grab().save(str(IMAGES / f"{name}.png"))
        print(f"{name}.png: {len(boxes)} of {len(window.document.scenario.network.nodes)} nodes labelled")
    window.close()


def photograph_comparison() -> None:
    """The example's algorithms, at their first difference."""
    window = MainWindow.showing(None)
    window.appearance.choose("light")
    window.findChild(QAbstractButton, "compare_example").click()
    comparison = window.findChild(QWidget, "comparison")
    comparison.resize(1280, 760)
    finish_work(window)
    comparison.findChild(QAction, "next_difference").trigger()
    finish_work(window)
    comparison.grab().save(str(IMAGES / "comparing.png"))
    window.close()


def photograph_all() -> None:
    photograph(None, (1440, 880), {"light": "window"})
    photograph_comparison()
    # Geant2012 is from the Internet Topology Zoo, by way of topohub.
    geant = read_network("topozoo/Geant2012").scenario.network
    for name, network in {"Geant2012": geant, "Fat-tree": FatTree(k=8).build()}.items():
        files = {theme: f"{name.lower()}-{theme}" for theme in ("light", "dark")}
        photograph(with_requests(name, network), (1280, 900), files)


if __name__ == "__main__":
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QApplication([])
    with TemporaryDirectory() as folder:
        os.environ["SCFP_DATA_DIR"] = folder
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        photograph_all()
