"""Frame times of the canvas against a QGraphicsScene with an item for each node and link.

Both are widgets of 1400 × 1000, antialiased, and each frame lasts until the widget has painted.
A drag frame moves one aggregation switch. A playback frame gives every link and server a new load.
Coastlines are timed on real networks, against the same canvas without them.
"""

import os
from itertools import product
from time import perf_counter

import numpy as np
from PySide6.QtCore import QLineF, Qt
from PySide6.QtGui import QPainter, QPen
from PySide6.QtWidgets import QApplication, QGraphicsScene, QGraphicsView

from scfp_gui.engine.resources import Resources
from scfp_gui.formats.library import read_network
from scfp_gui.generators import FatTree, Provisioning
from scfp_gui.layout import display_positions
from scfp_gui.ui.views.canvas import Canvas
from scfp_gui.ui.widgets.theme import LIGHT

SIZE = 1400, 1000
GOALS = {16: 1 / 3, 32: 1 / 10}
DRAG_FRAMES = 60
PLAYBACK_FRAMES = 10
COAST_FRAMES = 200


class Batched(Canvas):
    def __init__(self, network, resources):
        super().__init__()
        self.resources = resources
        self.painted = 0
        self.resize(*SIZE)
        self.set_network(network, display_positions(network))

    def paintEvent(self, event):
        super().paintEvent(event)
        self.painted += 1

    def take(self, node):
        self.set_selection(frozenset([node]), frozenset())

    def drag(self, pixels):
        self.carry_selection(pixels / self.picture.view.scale)

    def play(self, loads):
        self.show_loads(self.resources, loads)

    def pan(self, pixels):
        self.camera.move_to(self.picture.fitted_view.panned(pixels))


class Plain(QGraphicsView):
    """The same places and sizes as the canvas's, without the scene's index, which slows changing items."""

    def __init__(self, canvas):
        super().__init__()
        self.resources = canvas.resources
        self.painted = 0
        projection = canvas.picture.projection
        self.points = projection.points.tolist()
        self.ends = projection.geometry.ends.tolist()
        self.index = projection.geometry.network.node_index
        self.colours = [LIGHT.load_colour(step / 16) for step in range(17)]
        self.pens = [QPen(colour, 1.3) for colour in self.colours]
        self.setScene(QGraphicsScene(0, 0, SIZE[0] - 4, SIZE[1] - 4, self))
        self.scene().setItemIndexMethod(QGraphicsScene.ItemIndexMethod.NoIndex)
        self.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.resize(*SIZE)
        self.lines = [self.scene().addLine(self.line(*ends)) for ends in self.ends]
        self.discs = []
        for point, radius in zip(self.points, projection.radii.tolist(), strict=True):
            box = -radius, -radius, 2 * radius, 2 * radius
            self.discs.append(self.scene().addEllipse(*box, QPen(Qt.PenStyle.NoPen), LIGHT.muted))
            self.discs[-1].setPos(point.real, point.imag)
        self.servers = np.flatnonzero(projection.geometry.is_server).tolist()

    def paintEvent(self, event):
        super().paintEvent(event)
        self.painted += 1

    def line(self, source, target):
        start = self.points[source]
        end = self.points[target]
        return QLineF(start.real, start.imag, end.real, end.imag)

    def take(self, node):
        self.held = self.index[node]
        self.home = self.points[self.held]
        self.stretched = [link for link, ends in enumerate(self.ends) if self.held in ends]

    def drag(self, pixels):
        point = self.points[self.held] = self.home + pixels
        self.discs[self.held].setPos(point.real, point.imag)
        for link in self.stretched:
            self.lines[link].setLine(self.line(*self.ends[link]))

    def play(self, loads):
        steps = np.round(16 * loads / np.maximum(self.resources.capacity, 1e-9)).astype(int)
        for line, step in zip(self.lines, steps[self.resources.links].tolist(), strict=True):
            line.setPen(self.pens[step])
        node_steps = steps[self.resources.nodes].tolist()
        for server in self.servers:
            self.discs[server].setBrush(self.colours[node_steps[server]])


def frame_times(widgets, work, values):
    """Each widget's mean, so that the layers built for a drag's first frame count.

    The widgets take turns frame by frame, so that other work on the machine slows both alike.
    """
    times = []
    for value, widget in product(values, widgets):
        painted = widget.painted
        start = perf_counter()
        getattr(widget, work)(value)
        while widget.painted == painted:
            QApplication.processEvents()
        times.append(perf_counter() - start)
    return np.reshape(times, (-1, len(widgets))).mean(axis=0)


def measure(widgets, node, loads):
    for widget in widgets:
        widget.show()
    frame_times(widgets, "play", loads[:2])
    playback = frame_times(widgets, "play", loads)
    for widget in widgets:
        widget.take(node)
    drag = frame_times(widgets, "drag", [(2 + 1j) * step for step in range(1, DRAG_FRAMES + 1)])
    for widget in widgets:
        widget.hide()
    return {"drag": drag, "playback": playback}


def random_loads(resources, frames):
    limits = np.where(np.isfinite(resources.capacity), resources.capacity, 0)
    return np.random.default_rng(0).random((frames, len(limits))) * limits


def measure_coastlines(key):
    network = Provisioning().apply(read_network(key).scenario.network)
    resources = Resources(network)
    canvases = [Batched(network, resources), Batched(network, resources)]
    canvases[1].show_coast(False)
    for canvas in canvases:
        canvas.show()
    loads = random_loads(resources, COAST_FRAMES)
    frame_times(canvases, "play", loads[:2])
    for work, values in {"play": loads, "pan": range(1, DRAG_FRAMES)}.items():
        with_coast, without = frame_times(canvases, work, values)
        goal = " (goal 1.100)" if work == "play" else ""
        print(
            f"{key}, {work} with coastlines: {1000 * with_coast:.1f} ms against {1000 * without:.1f} ms, "
            f"ratio {with_coast / without:.3f}{goal}"
        )
    for canvas in canvases:
        canvas.hide()


def main():
    for key in ("topozoo/Geant2012", "sndlib/germany50", "backbone/europe"):
        measure_coastlines(key)
    for k, goal in GOALS.items():
        network = Provisioning().apply(FatTree(k=k).build())
        resources = Resources(network)
        loads = random_loads(resources, PLAYBACK_FRAMES)
        canvas = Batched(network, resources)
        node = f"agg{k * k // 4}"
        for work, (ours, plain) in measure([canvas, Plain(canvas)], node, loads).items():
            print(
                f"{k}-ary fat-tree, {work}: {1000 * ours:.1f} ms against {1000 * plain:.1f} ms, "
                f"ratio {ours / plain:.3f} (goal {goal:.3f})"
            )


if __name__ == "__main__":
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QApplication([])
    main()
