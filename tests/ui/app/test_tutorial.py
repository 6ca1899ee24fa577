"""The walks of docs/student.md, step by step."""

import re

from PySide6.QtCore import QPoint

from scfp_gui.model import ANY_FUNCTION
from tests.ui.features.drawing.hand import Hand
from tests.ui.features.explain.reading import wait_for
from tests.ui.features.explain.test_prices import rows
from tests.ui.features.inspector.test_inspector import enter, nodes, tick
from tests.ui.features.pictures.test_exports import export, texts
from tests.ui.waiting import wait_until

PLACES = [(60, 150), (150, 60), (150, 240), (250, 150), (380, 150), (470, 60), (470, 240), (560, 150)]
LINKS = [(1, 2), (1, 3), (2, 4), (3, 4), (4, 5), (5, 6), (5, 7), (6, 8), (7, 8)]


def draw(hand, kinds):
    hand.press("Ctrl+N")
    hand.user.settle()
    for kind, place in zip(kinds, PLACES, strict=False):
        hand.press(kind)
        hand.click(QPoint(*place))
        hand.user.settle()


def test_finding_out_why_a_request_was_rejected(open_as_user):
    user = open_as_user()
    user.press("Ctrl+]")
    text = wait_for(user, "50 Gbit/s of 60 Gbit/s held by")
    assert all(
        words in text for words in ("r10", "Rejected: no room", "2 Gbit/s more on link Harbour – Docks")
    )
    user.choose("algorithm_selector", "ace")
    user.press("Ctrl+]")
    wait_for(user, "Lighthouse – University lacks")
    user.press("Ctrl+]")
    text = wait_for(user, "Price 3.141 · Threshold 3")
    assert all(words in text for words in ("r34", "Rejected: expensive"))


def shown_bound(user):
    return float(re.search(r"The LP bound on profit is (\d+\.?\d*)", user.find("investment_note").text())[1])


def test_planning_an_upgrade(user):
    hand = Hand(user)
    draw(hand, "11133111")
    hand.press("L")
    for first, second in LINKS:
        hand.drag(f"n{first}", f"n{second}")
    hand.press("V")
    for node, function in (("n4", "firewall"), ("n5", "dpi")):
        hand.click(node)
        user.settle()
        enter(user, "new_function", function)
    assert [list(node.functions) for node in nodes(user)[3:5]] == [["firewall"], ["dpi"]]

    user.click("generate_requests")
    dialog = user.dialog()
    user.click("more_options", dialog)
    for name, value in {
        "count": 240,
        "acceptance": "",
        "arrival_rate": 10,
        "lifetime": 2,
        "max_length": 2,
    }.items():
        user.type(user.find(name, dialog), str(value))
    assert "Only 2 of the 8 nodes" in user.find("outlook").text()
    user.choose(user.find("endpoints", dialog), "any")
    assert user.find("outlook").text() == "They arrive over about 24 units of time, and about 20 overlap."
    user.generate()
    user.choose("algorithm_selector", "greedy")
    user.run_to_end()
    assert user.window.runner.run.summary.accepted == 128

    user.press("Alt+4")
    assert wait_until(lambda: rows(user))[0][:2] == ["Link n4 – n5", "100"]
    wait_until(lambda: "no plan gets above 176." in user.find("result_detail").text())
    assert 176.585 <= shown_bound(user) <= 176.586 * 1.001  # the simplex's optimum, and the promised gap
    assert "Profit by one step: 0" in texts(export(user, "export_picture", "gains.svg"))
    user.type(user.find("investment_amount"), "100")
    user.click("invest")
    wait_until(lambda: "The addition raised it" in user.find("investment_note").text())
    assert 222.123 <= shown_bound(user) <= 222.124 * 1.001
    user.run_to_end()
    assert user.window.runner.run.summary.accepted == 194
    user.press("Ctrl+B")
    assert user.window.status.currentMessage() == "The busiest moment has 23 active requests."


def test_a_function_narrows_a_new_server_once_and_a_switch_asks_for_room(user):
    hand = Hand(user)
    draw(hand, "31")
    hand.selection.select(["n1", "n2"])
    user.settle()
    assert not user.find("no_room")
    enter(user, "new_function", "nat")
    assert [list(node.functions) for node in nodes(user)] == [["nat"], ["nat"]]
    assert user.find("no_room")
    tick(user, f"offer_{ANY_FUNCTION}")
    enter(user, "new_function", "dpi")
    assert set(nodes(user)[0].functions) == {"nat", "dpi", ANY_FUNCTION}
    enter(user, "node_capacity", "5")
    assert not user.find("no_room")
