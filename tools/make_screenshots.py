"""Draws the pictures in docs/images: `python tools/make_screenshots.py [Cogentco.gml]`. It needs no display.

Cogentco is not in the library, so its pictures are drawn only if its Topology Zoo file is given.
"""

import os
import sys
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image
from PySide6.QtCore import QEventLoop, QSettings, Qt, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QTableView, QTreeWidget, QWidget

from scfp_gui import import_file, load
from scfp_gui.analysis.calibration import CalibratedWorkload
from scfp_gui.examples import EXAMPLES
from scfp_gui.formats.library import read_network
from scfp_gui.generators import Provisioning, Waxman
from scfp_gui.model import Network, Scenario, Units, replace
from scfp_gui.ui.app.window import MainWindow
from scfp_gui.ui.jobs.workers import Workers

IMAGES = Path(__file__).parents[1] / "docs" / "images"
THEMES = ("light", "dark")


def let_it_draw() -> None:
    loop = QEventLoop()
    QTimer.singleShot(200, loop.quit)
    loop.exec()


def finish_work(window: QWidget) -> None:
    let_it_draw()
    while any(workers.activities() for workers in window.findChildren(Workers)):
        let_it_draw()


def under_load(name: str, network: Network) -> Scenario:
    """These networks have no capacities, so links between hubs get more than those at the edge."""
    degree = Counter(end for link in network.links for end in (link.source, link.target))
    rates = {1: 10, 2: 10, 3: 25, 4: 40}
    links = [
        replace(link, capacity=rates.get(min(degree[link.source], degree[link.target]), 100))
        for link in network.links
    ]
    network = Provisioning(host_share=0.3, spread=0.5).apply(replace(network, links=links))
    scenario = Scenario(network, name=name, units=Units("Gbit/s", "vCPU", "s"))
    return CalibratedWorkload(acceptance=92, max_length=3).apply(scenario).scenario


def open_and_run(scenario: Scenario | None, size: tuple[int, int]) -> MainWindow:
    window = MainWindow.showing(None)
    window.resize(*size)
    let_it_draw()
    window.action_set["reset_layout"].trigger()
    if scenario:
        window.document.reset(scenario)
    finish_work(window)
    window.playback.run_to_end()
    finish_work(window)
    return window


def photograph(window: MainWindow, part: QWidget, name: str, theme: str) -> None:
    window.appearance.choose(theme)
    finish_work(window)
    part.grab().save(str(IMAGES / f"{name}.png"))
    print(f"{name}.png")


def photograph_example() -> None:
    """The first rejection."""
    window = open_and_run(None, (1440, 880))
    window.playback.rewind()
    window.action_set["next_rejection"].trigger()
    photograph(window, window, "window", "light")
    window.close()


def photograph_network(name: str, network: Network) -> None:
    """The busiest moment and the next rejection, in both themes, on a screen of 1366 × 768."""
    window = open_and_run(under_load(name, network), (1366, 768))
    actions = window.action_set
    if name in ("Geant2012", "Cogentco"):
        actions["spread"].trigger()
    actions["busiest_moment"].trigger()
    for theme in THEMES:
        photograph(window, window.canvas, f"{name.lower()}-{theme}", theme)
    if name == "germany50":
        actions["edit_links"].trigger()
        table = window.findChild(QTableView, "link_table")
        table.sortByColumn(table.model().titles.index("Utilisation"), Qt.SortOrder.DescendingOrder)
        actions["show_results"].trigger()
        window.status.clearMessage()
        photograph(window, window, "results", "light")
        window.places.go_to("Plots")
    actions["next_rejection"].trigger()
    finish_work(window)
    actions["zoom_to_request"].trigger()
    for theme in THEMES:
        photograph(window, window.canvas, f"{name.lower()}-rejection-{theme}", theme)
    window.document.history.setClean()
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


def example_named(name: str) -> Scenario:
    return next(load(example.path) for example in EXAMPLES if example.name == name)


def photograph_deployment() -> None:
    """A server at the busiest moment."""
    window = open_and_run(example_named("edge-and-core"), (1366, 860))
    window.action_set["busiest_moment"].trigger()
    window.selection.select(["Edge north"])
    photograph(window, window, "deploying", "light")
    window.close()


def photograph_what_if() -> None:
    """The aftermath of the weakest link, and a plan to survive."""
    geant = under_load("Geant2012", read_network("topozoo/Geant2012").scenario.network)
    window = open_and_run(geant, (1366, 860))
    for action in ("spread", "weak_points"):
        window.action_set[action].trigger()
        finish_work(window)
    window.findChild(QComboBox, "weak_point_kind").setCurrentText("Links")
    ranked = window.findChild(QTreeWidget, "weak_points")
    ranked.setCurrentItem(ranked.topLevelItem(0))
    window.status.clearMessage()
    photograph(window, window, "weak-points", "light")
    window.document.reset(example_named("growth"))
    window.findChild(QAbstractButton, "survive_links").setChecked(True)
    window.action_set["plan_upgrades"].trigger()
    photograph(window, window, "planning", "light")
    window.close()


def film_playback() -> None:
    """Some arrivals one by one, a rejection, and then the loads as time passes."""
    geant = under_load("Geant2012", read_network("topozoo/Geant2012").scenario.network)
    window = open_and_run(geant, (1280, 720))
    window.appearance.choose("light")
    window.action_set["spread"].trigger()
    timeline = window.runner.timeline
    rejection = next(int(event) for event in timeline.rejections(timeline.ready) if event > 300)
    arrivals = [event for event in range(rejection) if not timeline.event(event).departs]
    shots = [(event + 1, 900) for event in arrivals[-5:]] + [(rejection + 1, 2800)]
    later = range(rejection + 12, rejection + 12 * 22, 12)
    frames = []
    for cursor, milliseconds in [*shots, *((cursor, 220) for cursor in later)]:
        window.playback.seek(cursor)
        if cursor in later:
            window.moment.select(None)
        window.status.clearMessage()
        finish_work(window)
        finish_work(window)
        frames.append((Image.fromqpixmap(window.grab()).convert("RGB"), milliseconds))
    pictures = [
        picture.quantize(255, Image.Quantize.MAXCOVERAGE, kmeans=3, dither=Image.Dither.NONE)
        for picture, _ in frames
    ]
    durations = [milliseconds for _, milliseconds in frames]
    pictures[0].save(
        IMAGES / "playback.gif", save_all=True, append_images=pictures[1:], duration=durations, loop=0
    )
    print("playback.gif")
    window.document.history.setClean()
    window.close()


def photograph_all() -> None:
    film_playback()
    photograph_example()
    photograph_deployment()
    photograph_what_if()
    photograph_comparison()
    # These are from the Internet Topology Zoo and SNDlib, by way of topohub.
    for key in ("topozoo/Geant2012", "sndlib/germany50"):
        photograph_network(key.split("/")[1], read_network(key).scenario.network)
    photograph_network("Waxman", Waxman(nodes=100).build())
    for path in sys.argv[1:]:
        photograph_network(Path(path).stem, import_file(path).network)


if __name__ == "__main__":
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QApplication([])
    with TemporaryDirectory() as folder:
        os.environ["SCFP_DATA_DIR"] = folder
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        photograph_all()
