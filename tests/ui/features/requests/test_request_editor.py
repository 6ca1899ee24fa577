"""The request editor, used with keys and mouse."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from scfp_gui.model import Flow, Network, Node, Request, Stage, replace
from scfp_gui.ui.features.requests.draft import Draft
from scfp_gui.ui.features.requests.spelling import Names
from tests.ui.scenarios import line
from tests.ui.user import LEFT
from tests.ui.waiting import wait_until


def open_editor(user, keys="Ctrl+R"):
    user.press(keys)
    editor = wait_until(lambda: user.find("request_editor"), 5)
    wait_until(editor.isActiveWindow, 5)
    return editor


def press(*keys):
    for key in keys:
        QTest.keySequence(QApplication.focusWidget(), QKeySequence(key))


def write(text):
    QTest.keyClicks(QApplication.focusWidget(), text)
    if popup := QApplication.activePopupWidget():
        QTest.keyClick(popup, Qt.Key.Key_Escape)


def fill(user, **fields):
    for name, text in fields.items():
        user.find(f"request_{name}").setText(text)


def requests(user):
    return user.window.document.scenario.requests


def test_a_chain_from_the_keyboard_alone_is_one_undo_step(user):
    editor = open_editor(user)
    write("ann")
    press("Tab", "Tab")
    write("c")
    press("Alt+F")
    write("dpi, cache")
    press("Return", "Shift+Tab", "Space", "Alt+L", "Ctrl+A")
    write("1, 2, 3")
    press("Alt+C", "Ctrl+Right", "Left", "Del", "Alt+D")
    assert '"dpi"' in user.find("request_note").text()
    write("2")
    press("Return")
    assert not editor.isVisible()
    wanted = Request("r5", arrival=4, duration=2, source="a", target="c", chain=("dpi", "nat"), load=(1, 3))
    assert requests(user)[-1] == wanted
    assert user.window.document.history.count() == 1


def test_chips_by_mouse_and_from_a_preset(user):
    open_editor(user)
    user.find("chain_presets").menu().actions()[0].trigger()
    chain = user.find("request_chain")
    palette = user.find("function_palette")

    def chip(chips, row):
        return chips.visualItemRect(chips.item(row))

    QTest.mouseClick(palette.viewport(), LEFT, pos=chip(palette, 0).center())
    QTest.mousePress(chain.viewport(), LEFT, pos=chip(chain, 0).center())
    QTest.mouseRelease(chain.viewport(), LEFT, pos=chip(chain, 2).center())
    QTest.mouseClick(chain.viewport(), LEFT, pos=chip(chain, 0).topRight() + QPoint(-28, 14))
    user.click("apply_request")
    assert requests(user)[-1].chain == ("nat", "firewall")


def test_a_node_is_picked_on_the_canvas(user):
    user.settle()
    editor = open_editor(user)
    user.click("pick_target")
    canvas = user.window.canvas
    pixels = (QPoint(x, y) for x in range(0, canvas.width(), 8) for y in range(0, canvas.height(), 8))
    place = next(at for at in pixels if canvas.node_at(complex(at.x(), at.y())) == "c")
    QTest.mouseClick(canvas, LEFT, pos=place)
    assert editor.isVisible()
    assert user.find("request_target").text() == "Cy"
    user.click("pick_target")
    user.press("Esc")
    assert user.find("request_target").text() == "Cy"
    user.will_answer("Discard")
    user.window.close()
    assert not editor.isVisible()


def test_the_designer_says_at_once_what_is_wrong(user):
    user.click_row(0)
    open_editor(user, "Ctrl+E")
    user.choose("request_kind", "choice")
    diagram = user.find("request_diagram")

    def drag(start, end):
        places = {stage.id: box.center().toPoint() for stage, box in diagram.boxes().items()}
        QTest.mousePress(diagram, LEFT, pos=places[start])
        QTest.mouseRelease(diagram, LEFT, pos=places.get(end, QPoint(5, 5)))

    drag("target", "source")
    assert "cycle" in user.find("request_problem").text()
    assert not user.find("apply_request").isEnabled()
    QTest.keyClick(diagram, Qt.Key.Key_Delete)
    drag("source", None)
    write("dpi")
    assert "one last stage" in user.find("request_problem").text()
    user.type(user.find("stage_hosts"), "bob, Cy")
    user.choose("flow_target", "target")
    user.click("add_flow")
    user.window.selection.select(links=["cb"])
    user.click("use_links")
    user.click("apply_request")
    request = requests(user)[0]
    assert (request.kind, request.stages[-1]) == ("choice", Stage("s1", "dpi", hosts=("b", "c")))
    assert request.flows[-2:] == (Flow("source", "s1"), Flow("s1", "target", links=("cb",)))
    user.choose("request_kind", "graph")
    QTest.mouseDClick(diagram, LEFT, pos=QPoint(5, 5))
    assert "in pieces" in user.find("request_problem").text()


@pytest.mark.parametrize(
    ("field", "text", "message"),
    [
        ("id", "r2", 'another request is called "r2"'),
        ("source", "Zed", 'source: "Zed" is not a node'),
        ("profit", "lots", 'profit must be a number, not "lots"'),
        ("max_hops", "1.5", "max_hops must be a whole number"),
        ("arrival", "nan", "arrival must be a finite number"),
        ("bandwidth", "1, 2, 3", "one for each flow (2)"),
    ],
)
def test_bad_input_is_named_and_not_applied(user, field, text, message):
    user.click_row(0)
    editor = open_editor(user, "Ctrl+E")
    fill(user, **{field: text})
    press("Return")
    assert message in user.find("request_problem").text()
    assert editor.isVisible()
    assert not user.window.document.modified


def test_every_field_and_awkward_names_survive_a_draft():
    names = Names(Network([Node("a", "b"), Node("b", "Twin"), Node("c", "twin"), Node("d", 'Rome, "IT"')]))
    shared = {
        "arrival": 0.1,
        "duration": 1e-7,
        "profit": 0,
        "max_flow_hops": 0,
        "separate": "all",
        "extra": [1],
    }
    limits = {"max_hops": 3, "max_delay": 1 / 3, "max_stretch": 2}
    stages = Stage("x", "f", 2, ("a", "b", "c", "d"), {"k": 1}), Stage("y", hosts=()), Stage("z")
    flows = Flow("x", "y", 0, (), "kept"), Flow("y", "z")
    for request in (
        Request("r", source="a", target="d", chain=("f", "g"), load=(1, 2), bandwidth=3, **shared, **limits),
        Request("g", "graph", stages=stages, flows=flows, **shared),
    ):
        assert Draft(request, names).build() == request


def test_it_copes_with_the_scenario_changing(user):
    document = user.window.document
    user.click_row(0)
    editor = open_editor(user, "Ctrl+E")
    fill(user, profit="7")
    user.click("apply_request")
    document.history.undo()
    assert user.find("request_profit").text() == "1"
    fill(user, profit="9")
    user.action("add_request").trigger()
    ann, *others = document.scenario.network.nodes
    network = replace(document.scenario.network, nodes=(replace(ann, label="Anna"), *others))
    document.edit("Change", replace(document.scenario, network=network, requests=requests(user)[1:]))
    assert user.find("request_source").text() == "Anna"
    assert "no longer" in user.find("request_note").text()
    user.click("apply_request")
    assert requests(user)[-1] == replace(line().requests[0], profit=9)
    document.reset(line(2))
    assert not editor.isVisible()


@pytest.mark.parametrize("times", [(0, 1, 2, 3), (None,) * 4, (0, 0, 0, 0), (None, 1, 1, None)], ids=str)
def test_a_request_added_to_a_paused_run_comes_next(user, times):
    window = user.window
    moment = user.window.moment
    timed = [replace(request, arrival=time) for request, time in zip(line().requests, times, strict=True)]
    window.document.reset(replace(line(), requests=timed))
    user.run_to_end()
    user.timeline.setValue(2)
    past = [moment.timeline.event(n) for n in range(2)]
    starts = sorted(moment.timeline.schedule.start)
    open_editor(user)
    fill(user, source="Bob")
    press("Return")
    user.settle()
    assert user.timeline.value() == 2
    assert [moment.timeline.event(n) for n in range(2)] == past
    assert sorted(moment.timeline.schedule.start) == sorted([*starts, past[-1].time])
    user.click("step")
    assert moment.decision(moment.selection).request == "r5"
    user.click("undo")
    assert (user.timeline.value(), user.timeline.maximum()) == (2, 8)
