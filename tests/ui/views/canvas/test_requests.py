from itertools import combinations

import numpy as np
import pytest

from scfp_gui.model import Decision, Flow, Request, Route, Stage
from scfp_gui.ui.views.canvas.callouts import Callouts
from scfp_gui.ui.views.canvas.journey import plan_journey
from scfp_gui.ui.widgets.theme import LIGHT
from tests.ui.pixels import pixels
from tests.ui.views.canvas.looking import between, count

CHAIN = Request("r", source="a", target="c", chain=["firewall"])
PLACED = Decision(
    "r",
    True,
    {"source": "a", "1": "b", "target": "c"},
    [Route("source", "1", ["ab"]), Route("1", "target", ["cb"])],
)
STAGES = [Stage("in", hosts=["a"]), Stage("fw", "firewall"), Stage("out", hosts=["d"])]


def on_route(canvas, first, second, share=0.5):
    return count(canvas, between(canvas, first, second, share), LIGHT.accent) > 20


def is_lit(canvas, node):
    return count(canvas, canvas.node_position(node), LIGHT.accent, 7) > 120


def test_a_chain_travels_in_order_and_lights_its_function(canvas):
    canvas.show_request(CHAIN, PLACED)
    seen = []
    for progress in np.linspace(0, 1, 21):
        canvas.set_progress(progress)
        # The link from b to c is stored the other way round.
        seen.append(
            [
                on_route(canvas, "a", "b"),
                is_lit(canvas, "b"),
                on_route(canvas, "b", "c", 0.25),
                on_route(canvas, "b", "c", 0.75),
            ]
        )
    assert not any(seen[0])
    assert all(seen[-1])
    assert (np.diff(np.argmax(seen, axis=0)) > 0).all()
    assert not on_route(canvas, "c", "d")


def test_clearing_a_request_leaves_no_trace(canvas):
    before = pixels(canvas)
    canvas.show_request(CHAIN, PLACED)
    assert (pixels(canvas) != before).any()
    canvas.clear_request()
    assert (pixels(canvas) == before).all()


def test_a_choice_shows_only_the_path_taken(canvas):
    flows = [Flow("in", "fw"), Flow("fw", "out"), Flow("in", "out")]
    decision = Decision("r", True, {"in": "a", "out": "d"}, [Route("in", "out", ["da"])])
    canvas.show_request(Request("r", "choice", stages=STAGES, flows=flows), decision)
    assert on_route(canvas, "a", "d")
    assert not on_route(canvas, "a", "b")
    assert not is_lit(canvas, "b")


def test_the_branches_of_a_graph_with_a_cycle_travel_together(canvas):
    routes = [Route("in", "fw", ["ab"]), Route("fw", "in", ["ab"]), Route("in", "out", ["da"])]
    request = Request("r", "graph", stages=STAGES, flows=[Flow(each.source, each.target) for each in routes])
    canvas.show_request(request, Decision("r", True, {"in": "a", "fw": "b", "out": "d"}, routes))
    canvas.set_progress(0.22)
    assert on_route(canvas, "a", "b")
    assert on_route(canvas, "a", "d")
    assert not is_lit(canvas, "b")


def test_a_rejection_marks_the_ends_and_gives_its_reason(canvas):
    captions = []
    for reason in ("capacity", "price"):
        canvas.show_request(CHAIN, Decision("r", False, reason=reason))
        assert [count(canvas, canvas.node_position(n), LIGHT.rejected) > 30 for n in "abcd"] == [1, 0, 1, 0]
        captions.append(pixels(canvas)[:36])
    assert (captions[0] != captions[1]).any()


def test_an_undecided_request_rings_the_nodes_that_offer_its_function(canvas):
    canvas.show_request(Request("r", source="a", chain=["dpi"]), None)
    assert [count(canvas, canvas.node_position(n), LIGHT.accent, 18) > 0 for n in "abcd"] == [1, 0, 1, 0]


def test_a_departure_is_not_drawn_as_an_arrival(canvas):
    canvas.show_request(CHAIN, PLACED)
    canvas.set_progress(0)
    canvas.show_request(CHAIN, PLACED, departing=True)
    assert not on_route(canvas, "a", "b")
    assert count(canvas, between(canvas, "a", "b"), LIGHT.text) > 0


@pytest.mark.parametrize("zooms", range(0, 9, 2))
def test_callouts_cover_neither_each_other_nor_a_label_on_show(canvas, zooms):
    for _ in range(zooms):
        canvas.zoom_out()
    picture = canvas.picture
    callouts = Callouts(picture, plan_journey(picture.geometry, CHAIN, PLACED, departing=False))
    labels = [
        each.box for each in picture.labels.by_node.values() if each.box not in callouts.hidden_labels(1)
    ]
    assert len(callouts.placed) == 3
    assert not any(a.intersects(b) for a, b in combinations([c.box for c in callouts.placed] + labels, 2))
