"""Editing from end to end: drawing by hand, and undoing anything."""

import random
from copy import deepcopy

import pytest
from PySide6.QtCore import QPoint

from scfp_gui.editing import arrange, clipboard, requests, structure, values
from scfp_gui.model import Node, Request, load, replace
from tests.ui.features.drawing.hand import Hand
from tests.ui.features.requests.test_request_editor import open_editor, press, write


def test_five_nodes_and_a_request_by_hand_are_run_saved_and_reloaded(user, tmp_path):
    hand = Hand(user)
    window = user.window
    hand.press("Ctrl+N")
    for step, preset in enumerate("11311"):
        hand.press(preset)
        hand.click(QPoint(70 + 90 * step, 70 + 60 * (step % 2)))
    hand.press("L")
    for number in range(1, 5):
        hand.drag(f"n{number}", f"n{number + 1}")
    open_editor(user)
    write("n1")
    press("Tab", "Tab")
    write("n5")
    press("Alt+F")
    write("nat")
    press("Return", "Return")
    user.run_to_end()
    drawn = hand.scenario
    (decision,) = window.runner.run.decisions
    assert (len(drawn.network.nodes), drawn.requests[0].chain) == (5, ("nat",))
    assert list(decision.hosts.values()).count("n3") == 1
    assert [link for route in decision.routes for link in route.links] == [x.id for x in drawn.network.links]

    path = tmp_path / "drawn.scfp.json"
    user.will_name(path)
    hand.press("Ctrl+S")
    user.settle()
    hand.press("Ctrl+N")
    assert not hand.scenario.network.nodes
    user.will_name(path)
    hand.press("Ctrl+O")
    user.settle()
    assert hand.scenario == drawn == load(path)
    user.run_to_end()
    assert window.runner.run.decisions == (decision,)


def possible_edits(scenario, draw):
    network = scenario.network
    nodes = list(network.node_index)
    links = list(network.link_index)
    spot = complex(draw.randrange(500), draw.randrange(500))
    edits = [lambda: structure.add_node(scenario, Node("new"), spot)]
    if len(nodes) >= 2:
        pair = one, other = draw.sample(nodes, 2)
        places = {node.id: complex(node.x, node.y) for node in network.nodes}
        copied = clipboard.decode(clipboard.encode(clipboard.excerpt(network, set(pair), set())))
        request = Request(requests.next_id(scenario), arrival=draw.randrange(9), source=one, target=other)
        edits += [
            lambda: structure.add_links(scenario, [(one, other)]),
            lambda: structure.relabel(scenario, one, f"At {spot}"),
            lambda: structure.delete(scenario, {one}, set(links[-1:])),
            lambda: values.set_value(scenario, "nodes", pair, "capacity", draw.randrange(1, 50)),
            lambda: values.set_value(scenario, "links", links[::2], "delay", draw.random()),
            lambda: values.set_offered(scenario, pair, "nat", draw.random() < 0.5),
            lambda: clipboard.paste(scenario, copied, spot),
            lambda: arrange.move(scenario, arrange.shifted({one: places[one]}, spot)),
            lambda: arrange.move(scenario, arrange.aligned({n: places[n] for n in pair}, "top")),
            lambda: arrange.move(scenario, arrange.distributed(places, True)),
            lambda: requests.add_request(scenario, request),
        ]
    if scenario.requests:
        index = draw.randrange(len(scenario.requests))
        changed = replace(scenario.requests[index], profit=draw.randrange(1, 9))
        edits += [
            lambda: requests.change_request(scenario, index, changed),
            lambda: requests.duplicate_requests(scenario, [index])[0],
            lambda: requests.delete_requests(scenario, [index]),
            lambda: requests.move_requests(scenario, [index], draw.random() < 0.5),
        ]
    return edits


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.thorough
def test_any_edits_all_undone_give_the_first_scenario_and_all_redone_the_last(user, seed):
    document = user.window.document
    draw = random.Random(seed)
    # Copies, so that an edit which changed an earlier scenario in place would show.
    states = [deepcopy(document.scenario)]
    for _ in range(40):
        document.edit("Edit", draw.choice(possible_edits(document.scenario, draw))())
        states.append(deepcopy(document.scenario))
    assert states[0] != states[-1]
    for action, expected in (("undo", states[-2::-1]), ("redo", states[1:])):
        for state in expected:
            user.action(action).trigger()
            assert document.scenario == state
        assert not user.action(action).isEnabled()
        assert document.modified == (action == "redo")
        user.settle()
        assert user.window.canvas.picture.geometry.network == expected[-1].network
