"""The overlays, Where to invest, and a rounding run's fractions."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from scfp_gui.bundled import resource_path
from scfp_gui.model import Link, Network, Node, Request, Scenario
from scfp_gui.ui.views.canvas.overlay import Overlay, price_theme
from scfp_gui.ui.widgets.theme import LIGHT
from tests.ui.features.explain.reading import click_link, on_link, wait_for
from tests.ui.scenarios import saved
from tests.ui.views.canvas.looking import count
from tests.ui.waiting import wait_until

HIGHEST_PRICE = price_theme(LIGHT).load_colour(1)


def two_ways(capacity, requests, bandwidth=1):
    """From Ann to Dee by Bob or by Cy. Only the first link of each way is narrow."""
    nodes = (
        Node("a", "Ann", 0, 0),
        Node("b", "Bob", 200, -90),
        Node("c", "Cy", 200, 90),
        Node("d", "Dee", 400, 0),
    )
    links = [Link("ab", "a", "b", capacity[0]), Link("ac", "a", "c", capacity[1], cost=4)]
    links += [Link("bd", "b", "d", 99), Link("cd", "c", "d", 99)]
    asked = [
        Request(f"r{n}", source="a", target="d", chain=(), bandwidth=bandwidth, profit=profit)
        for n, profit in enumerate(requests)
    ]
    return Scenario(Network(nodes, links), asked)


def rows(user):
    ranked = user.find("investments")
    items = [ranked.topLevelItem(row) for row in range(ranked.topLevelItemCount())]
    is_busy = {"shadow-prices", "steps"} & set(user.window.workers.activities())
    return [] if is_busy else [[item.text(column) for column in range(4)] for item in items]


def test_the_list_ranks_reveals_and_adds_capacity(open_as_user, tmp_path):
    user = open_as_user(saved(two_ways((1.5, 10), [9, 9, 9]), tmp_path))
    user.choose("algorithm_selector", "greedy")
    user.choose("objective_selector", "cost")
    user.action("where_to_invest").trigger()
    # A unit that moves from the way by Cy, at 5, to that by Bob, at 2, saves 3. Only 1.5 are left to move.
    assert wait_until(lambda: rows(user)) == [["Link Ann – Bob", "1.5", "+5", "4.5"]]
    ranked = user.find("investments")
    assert ranked.headerItem().text(3) == "It saves"
    assert "is 10.5." in user.find("investment_note").text()
    assert on_link(user, "a", "b", HIGHEST_PRICE) > 20
    assert not on_link(user, "a", "c", HIGHEST_PRICE)

    place = ranked.visualItemRect(ranked.topLevelItem(0)).center()
    QTest.mouseClick(ranked.viewport(), Qt.MouseButton.LeftButton, pos=place)
    assert user.window.selection.links == {"ab"}
    assert user.find("investment_amount").text() == "5"
    user.type(user.find("investment_amount"), "1")
    user.click("invest")
    assert wait_until(lambda: rows(user)) == [["Link Ann – Bob", "2.5", "+5", "1.5"]]
    assert "is 7.5. The addition lowered it by 3." in user.find("investment_note").text()
    assert user.find("investment_amount").text() == "1"
    user.action("undo").trigger()
    wait_until(lambda: "is 10.5. Each" in user.find("investment_note").text())
    user.choose("objective_selector", "profit")
    wait_until(lambda: "would not improve" in user.find("investment_note").text())
    assert not rows(user)
    assert not user.find("invest").isEnabled()
    assert not on_link(user, "a", "b", HIGHEST_PRICE)


def test_the_panel_borrows_the_colours_and_gives_them_back(open_as_user, tmp_path):
    user = open_as_user(saved(two_ways((1, 1), [9, 9, 9]), tmp_path))
    user.choose("algorithm_selector", "greedy")
    for leave in (user.window.docks["Plots"].raise_, user.run_to_end):
        user.window.docks["Where to invest"].raise_()
        wait_until(lambda: isinstance(user.window.canvas.colouring, Overlay))
        assert not user.action("show_loads").isChecked()
        leave()
        wait_until(user.action("show_loads").isChecked)
        assert not isinstance(user.window.canvas.colouring, Overlay)


def test_an_infeasible_lp_ranks_nothing(open_as_user, tmp_path):
    user = open_as_user(saved(two_ways((1, 1), [9, 9, 9]), tmp_path))
    user.choose("algorithm_selector", "greedy")
    user.choose("objective_selector", "cost")
    user.action("where_to_invest").trigger()
    wait_until(lambda: "No plan serves" in user.find("investment_note").text())
    assert not rows(user)


def test_the_price_overlay_follows_the_cursor(open_as_user):
    user = open_as_user(resource_path("examples/adversary.scfp.json"))
    canvas = user.window.canvas

    def ring():
        return count(canvas, canvas.node_position("v4"), HIGHEST_PRICE, 12)

    user.choose("algorithm_selector", "ace")
    user.run_to_end()
    user.window.moment.select(None)
    assert not ring()
    user.action("show_prices").trigger()
    wait_until(lambda: user.window.canvas._overlay)
    user.window.playback.seek(2)
    user.window.moment.select(None)
    user.settle()
    assert ring() > 100
    assert f"{18**0.25 - 1:.4g}" in canvas._tooltip_at(complex(*canvas.node_position("v4").toTuple()))
    user.click("rewind")
    wait_until(lambda: not ring(), 10)
    user.choose("algorithm_selector", "exact")
    assert user.action("show_loads").isChecked()
    assert not user.action("show_prices").isEnabled()


def test_each_fraction_can_be_seen(open_as_user, tmp_path):
    # Three requests of 2 fill the cheap way's 5 with two and a half, so one is split evenly.
    user = open_as_user(saved(two_ways((5, 10), [9, 9, 9], bandwidth=2), tmp_path))
    user.choose("algorithm_selector", "rounding")
    user.choose("objective_selector", "cost")
    user.run_to_end()
    for row in range(3):
        user.click_row(row)
        if "2. Weight 0.5" in (text := wait_for(user, "Embeddings in the LP")):
            break
    assert "1. Weight 0.5" in text
    assert text.count("drawn") == 1
    ways = set()
    for name in ("1. Weight", "2. Weight"):
        click_link(user, name)
        ways.add(tuple(node for node in "bc" if on_link(user, node, "d", LIGHT.accent)))
    assert ways == {("b",), ("c",)}


def test_a_typed_amount_is_not_carried_into_another_scenario(open_as_user, tmp_path):
    user = open_as_user(saved(two_ways((1, 1), [9, 9, 9]), tmp_path))
    user.action("where_to_invest").trigger()
    wait_until(lambda: rows(user))
    user.type(user.find("investment_amount"), "500")
    user.window.document.reset(two_ways((2, 2), [9] * 6))
    wait_until(lambda: rows(user) and rows(user)[0][1] == "2")
    assert user.find("investment_amount").text() == "5"


def test_a_bar_leaves_room_for_a_long_price(open_as_user, tmp_path):
    user = open_as_user(saved(two_ways((1, 1), [0.00001234] * 3), tmp_path))
    user.action("where_to_invest").trigger()
    price = wait_until(lambda: rows(user))[0][3]
    ranked = user.find("investments")
    cell = ranked.visualRect(ranked.model().index(0, 3))
    row = ranked.viewport().grab(cell).toImage()
    bar_end = max(x for x in range(row.width()) if row.pixelColor(x, row.height() // 2) == LIGHT.accepted)
    assert row.width() - bar_end > ranked.fontMetrics().horizontalAdvance(price)
