import pytest
from PySide6.QtCore import QEvent, QMimeData, QPoint, Qt
from PySide6.QtGui import QContextMenuEvent, QKeyEvent
from PySide6.QtWidgets import QApplication

from scfp_gui.model import Scenario, replace
from scfp_gui.ui.features.drawing.clipboard import MIME_TYPE
from tests.ui import scenarios
from tests.ui.features.drawing.hand import CTRL, PLAIN, Hand
from tests.ui.pixels import pixels


@pytest.fixture(autouse=True)
def empty_clipboard(qapp):
    yield
    qapp.clipboard().clear()


def ends(hand):
    return [(link.source, link.target) for link in hand.scenario.network.links]


def test_nodes_appear_under_the_mouse_and_stay_there(hand):
    hand.press("Ctrl+N", "1")
    points = {"n1": QPoint(90, 80), "n2": QPoint(300, 90), "n3": QPoint(200, 200)}
    for node, point in points.items():
        points[node] = hand.on_window(point)
        hand.click(point)
        hand.press("3")  # A server makes the legend longer.
    hand.press("L")
    hand.drag("n1", "n2")
    hand.drag("n2", QPoint(400, 200))
    assert hand.spots() == points
    assert [bool(node.functions) for node in hand.scenario.network.nodes] == [False, True, True]
    assert ends(hand) == [("n1", "n2")]
    hand.press(*["Ctrl+Z"] * 4)
    assert hand.scenario == Scenario()
    hand.press(*["Ctrl+Y"] * 4)
    assert hand.spots() == points


@pytest.mark.parametrize("placed_by", ["map", "forces"])
def test_an_edit_moves_no_other_node(open_as_user, tmp_path, placed_by):
    hand = Hand(open_as_user(scenarios.ring_gml(tmp_path)))
    if placed_by == "forces":
        network = hand.scenario.network
        nodes = tuple(replace(node, lon=None, lat=None) for node in network.nodes)
        hand.window.document.reset(Scenario(replace(network, nodes=nodes, links=network.links[:-1])))
        hand.user.settle()
    before = hand.spots()
    first = hand.scenario
    moved, deleted = list(before)[:2]
    hand.drag(moved, hand.at(moved) + QPoint(-25, 14))
    hand.click(deleted)
    hand.press("Del")
    expected = {**before, moved: before[moved] + QPoint(-25, 14)}
    assert {**hand.spots(), deleted: before[deleted]} == expected
    hand.press("Ctrl+Z", "Ctrl+Z")
    assert hand.scenario is first
    assert hand.spots() == before


def test_selecting_by_click_ctrl_and_band(hand):
    plain = pixels(hand.canvas)
    hand.click("a")
    assert (pixels(hand.canvas) != plain).any()
    hand.click("b", CTRL)
    hand.click("a", CTRL)
    assert hand.selection.nodes == {"b"}
    hand.click((hand.at("b") + hand.at("c")) / 2)
    assert (hand.selection.nodes, hand.selection.links) == (set(), {"cb"})
    hand.drag(QPoint(2, 2), hand.at("b") + QPoint(30, 30))
    assert (hand.selection.nodes, hand.selection.links) == ({"a", "b"}, {"ab"})
    hand.press("Ctrl+A")
    assert len(hand.selection) == 5
    hand.press("Esc")
    assert (pixels(hand.canvas) == plain).all()


@pytest.mark.parametrize("tool", ["V", "L"])
def test_escape_abandons_a_gesture(hand, tool):
    hand.click("a")
    hand.press(tool)
    before = pixels(hand.canvas)
    hand.drag("a", "c", release=False)
    assert (pixels(hand.canvas) != before).any()
    hand.press("Esc")
    hand.release("c")
    assert hand.history.count() == 0
    assert (pixels(hand.canvas) == before).all()


def test_moving_and_renaming_keep_the_loads(hand):
    hand.user.run_to_end()
    hand.window.playback.seek(2)
    timeline = hand.window.runner.timeline
    hand.drag("b", hand.at("b") + QPoint(20, 30))
    hand.press("F2")
    hand.write("Long view")  # L, V and N are also the tools' keys.
    hand.press("Return")
    assert hand.scenario.network.node("b").label == "Long view"
    assert hand.window.runner.timeline is timeline
    assert "of 10" in hand.canvas._tooltip_at(complex(hand.at("b").x(), hand.at("b").y()))
    hand.press("F2", "X", "Esc")
    assert hand.history.count() == 2


def test_arrows_nudge_a_selection_and_step_without_one(hand):
    start = hand.canvas.node_position("b")
    hand.click("b")
    hand.press("Shift+Down", "Right")
    for _ in range(3):
        held = QKeyEvent(QEvent.Type.KeyPress, Qt.Key.Key_Right, PLAIN, "", True)
        QApplication.sendEvent(hand.canvas, held)
    assert (hand.canvas.node_position("b") - start).toTuple() == pytest.approx((8, 20), abs=0.01)
    assert (hand.history.count(), hand.window.playback.cursor) == (2, 0)
    hand.press("Esc", "Right")
    hand.user.settle()
    assert hand.window.playback.cursor == 1


def test_snapping_lands_on_the_grid(hand):
    hand.press("G")
    hand.drag("b", hand.at("b") + QPoint(37, 29))
    node = hand.scenario.network.node("b")
    assert (node.x, node.y) != (200, 80)
    assert node.x % 10 == node.y % 10 == 0


def test_drawing_with_keys_alone(hand):
    hand.press("Ctrl+N", "Shift+N", "Shift+N", "Shift+N", ".", "/")
    hand.write("n3")
    hand.press("Shift+Return", "Shift+L")
    assert ends(hand) == [("n1", "n3")]
    hand.selection.select([min(hand.spots(), key=lambda node: hand.at(node).x())])
    hand.press("Alt+Shift+Right", "Shift+L")
    source, target = ends(hand)[1]
    assert hand.at(source).x() < hand.at(target).x()


def test_delete_says_what_went(hand, monkeypatch):
    said = []
    first = hand.scenario
    monkeypatch.setattr(hand.window.status, "announce", said.append)
    hand.click("a")
    hand.press("Del")
    assert said[-1].startswith("Deleted 1 node, 1 link and 4 requests.")
    hand.press("Ctrl+Z")
    assert hand.scenario is first


def test_paste_into_another_window_and_duplicate(hand, open_as_user):
    hand.press("Ctrl+A", "Ctrl+C")
    other = Hand(open_as_user())
    other.press("Ctrl+N", "Ctrl+V")
    assert ends(other) == ends(hand)
    other.press("Ctrl+D", "Ctrl+V")
    assert len({point.toTuple() for point in other.spots().values()}) == 9


@pytest.mark.parametrize("kind", ["text/plain", MIME_TYPE])
def test_foreign_content_is_not_pasted(hand, kind):
    data = QMimeData()
    data.setData(kind, b'{"nodes": [{"id": 3}]}')
    QApplication.clipboard().setMimeData(data)
    hand.press("Ctrl+V")
    assert hand.history.count() == 0


def test_find_brings_a_node_into_view(hand):
    for _ in range(10):
        hand.canvas.zoom_in()
    assert not hand.canvas.rect().contains(hand.at("c"))
    hand.press("Ctrl+Shift+F")
    hand.write("cY")
    hand.press("Return")
    assert hand.selection.nodes == {"c"}
    assert hand.canvas.rect().contains(hand.at("c"))


def test_picking_a_node(hand):
    picked = []
    hand.canvas.pick_node("Click the source", picked.append)
    hand.click(QPoint(5, 60))
    hand.click("c")
    hand.canvas.pick_node("Click the target", picked.append)
    hand.press("Esc")
    hand.canvas.pick_node("Click the target", picked.append)
    hand.press(".", "Return")
    assert picked == ["c", None, "a"]


@pytest.mark.parametrize("name", ["layout_force", "layout_circular", "layout_layered", "align_top"])
def test_arranging_is_one_step(hand, name):
    before = hand.scenario
    hand.press("Ctrl+A")
    hand.user.action(name).trigger()
    hand.user.settle()
    assert hand.scenario != before
    assert hand.history.count() == 1
    assert not hand.user.action("layout_geographic").isEnabled()


@pytest.mark.parametrize(
    ("place", "entry", "nodes"), [("b", "&Delete", 2), (QPoint(9, 50), "Add server here", 4)]
)
def test_context_menus(hand, place, entry, nodes):
    point = hand.at(place)
    event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, hand.canvas.mapToGlobal(point))
    QApplication.sendEvent(hand.canvas, event)
    menu = hand.user.find("canvas_menu")
    next(action for action in menu.actions() if action.text() == entry).trigger()
    menu.close()
    assert len(hand.scenario.network.nodes) == nodes
