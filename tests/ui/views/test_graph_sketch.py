from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QApplication

from scfp_gui import Scenario
from scfp_gui.model import Flow, Request, Stage
from scfp_gui.ui.views.details.graph import GraphSketch
from tests.support.random_cases import line, server

NETWORK = line(*(server(name, "vm") for name in "pqr"))
STAGES = [Stage(name, "vm", hosts=[host]) for name, host in zip("abc", "pqr", strict=True)]
GRAPH = Request("graph", "graph", stages=STAGES, flows=[Flow("a", "b"), Flow("b", "c"), Flow("a", "c")])


def point(widget, place):
    at = QPointF(place.real, place.imag)
    buttons = Qt.MouseButton.NoButton, Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier
    QApplication.sendEvent(widget, QMouseEvent(QEvent.Type.MouseMove, at, at, *buttons))


def test_pointing_at_a_stage_or_a_flow_shows_it_alone_on_the_map(open_as_user, tmp_path):
    Scenario(NETWORK, [Request("chain", source="p", target="r"), GRAPH]).save(tmp_path / "graph.scfp.json")
    user = open_as_user(tmp_path / "graph.scfp.json")
    user.choose("algorithm_selector", "greedy")
    sketch, canvas = user.window.findChild(GraphSketch), user.find("canvas")
    user.run_to_end()
    user.window.moment.select(0)
    assert not sketch.isVisible()
    user.window.moment.select(1)
    user.settle()
    assert sketch.isVisible()

    def shown():
        return sorted(stop.name for stop in canvas.journey.stops), sorted(canvas.journey.links)

    places = sketch.places()
    point(sketch, (places["a"] + places["b"]) / 2)
    assert shown() == (["a", "b"], [0])
    assert canvas.journey.detail == "a on p – b on q · 1 flow · 1 hop"
    point(sketch, places["c"])
    assert shown() == (["a", "b", "c"], [0, 1, 1])
    QApplication.sendEvent(sketch, QEvent(QEvent.Type.Leave))
    assert shown() == (["a", "b", "c"], [0, 0, 1, 1])
