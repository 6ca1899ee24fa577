from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from scfp_gui.model import Offer, Request, replace
from tests.ui.scenarios import line


def enter(user, name, text):
    user.type(user.find(name), text)
    user.press("Return")


def tick(user, name):
    user.find(name).setFocus()
    user.press("Space")


def nodes(user):
    return user.window.document.scenario.network.nodes


def in_front(user, title):
    return user.window.rect().contains(user.window.docks[title].geometry())


def test_many_nodes_change_in_the_edited_field_alone(user):
    user.window.selection.select("ab")
    user.settle()
    assert in_front(user, "Inspector")
    assert user.find("node_capacity").placeholderText() == "mixed"
    user.find("node_cost").setFocus()
    user.press("Return")
    assert not user.window.document.modified
    enter(user, "node_capacity", "2,5")
    assert [(node.capacity, node.cost) for node in nodes(user)] == [(2.5, 0), (2.5, 3), (None, 0)]
    user.press("Ctrl+Z")
    assert user.window.document.scenario == line()
    enter(user, "node_capacity", "")
    assert nodes(user)[1].capacity is None
    user.click_row(1)
    assert in_front(user, "Details")


def test_a_bad_value_stays_and_is_explained(user):
    user.window.selection.select(links=["ab"])
    enter(user, "link_delay", "-3")
    assert "below zero" in user.find("link_delay_error").text()
    assert user.find("link_delay").text() == "-3"
    assert not user.window.document.modified
    user.press("Esc")
    assert user.find("link_delay").text() == "4"


def test_typed_text_goes_to_the_selection_it_was_typed_for(user):
    user.window.selection.select("a")
    user.type(user.find("node_cost"), "8")
    user.window.selection.select("c")
    assert [node.cost for node in nodes(user)] == [8, 3, 0]


def test_functions_and_pools(user):
    user.window.selection.select("ab")
    user.settle()
    assert user.find("offer_nat").checkState() == Qt.CheckState.PartiallyChecked
    enter(user, "nat_capacity", "4")
    tick(user, "offer_nat")
    assert [node.functions for node in nodes(user)] == [{"nat": Offer()}, {"nat": Offer(4)}, {}]
    enter(user, "new_function", "ids")
    tick(user, "offer_nat")
    assert [list(node.functions) for node in nodes(user)] == [["ids"], ["ids"], []]


def test_with_nothing_selected_it_edits_the_scenario(user):
    user.press("Alt+Return")
    enter(user, "scenario_name", "Trial")
    tick(user, "directed")
    scenario = user.window.document.scenario
    assert (scenario.name, scenario.network.directed) == ("Trial", True)


def test_a_problem_is_counted_and_a_click_selects_its_cause(user):
    window = user.window
    heavy = Request("heavy", chain=("nat",), load=11)
    window.document.edit("add", replace(line(), requests=(*line().requests, heavy)))
    user.settle()
    assert window.docks["Problems"].windowTitle() == "Problems (1)"
    user.press("Alt+3")
    problems = user.find("problems")
    place = problems.visualItemRect(problems.item(0)).center()
    QTest.mouseClick(problems.viewport(), Qt.MouseButton.LeftButton, pos=place)
    assert (window.selection.nodes, window.moment.selection) == ({"b"}, 4)
    user.press("Ctrl+Z")
    user.settle()
    assert window.docks["Problems"].windowTitle() == "Problems"
