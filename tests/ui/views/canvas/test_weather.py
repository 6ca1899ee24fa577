"""The canvas as a weather map: what its widths, colours, figures and coasts show, and a request in focus."""

from itertools import combinations, pairwise, product

import numpy as np
import pytest
from PySide6.QtCore import QPointF

from scfp_gui import solve
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.engine.resources import Resources
from scfp_gui.generators import Waxman
from scfp_gui.model import Decision, Link, Network, Node, Offer, Request, Route
from scfp_gui.ui.views.canvas.coast import land_colour, sea_colour
from scfp_gui.ui.views.canvas.painting import from_qt, to_qt
from scfp_gui.ui.views.canvas.route import route_points
from scfp_gui.ui.widgets.theme import DARK, LIGHT
from tests.support.large_cases import crowded, from_the_library
from tests.ui.pixels import pixels
from tests.ui.views.canvas.looking import between, count, load, matches, patch

both_themes = pytest.mark.parametrize("theme", [LIGHT, DARK], ids=["light", "dark"])
ROW = [Node(name, x=500 * rank, y=0) for rank, name in enumerate("abc")]
THERE_AND_BACK = Request("r", source="a", target="a", chain=["firewall"])
TWICE = Decision(
    "r",
    True,
    {"source": "a", "1": "b", "target": "a"},
    [Route("source", "1", ["ab"]), Route("1", "target", ["ab"])],
)
# Machado, Oliveira and Fernandes (2009), on linear RGB.
SIGHT = {
    "usual": np.eye(3),
    "protanopia": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deuteranopia": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
}


def across(canvas, point, colour):
    """Which pixels of a vertical line through a point have a colour."""
    return matches(patch(canvas, point, 20)[:, 20], colour)


def show_link_loads(canvas, *amounts):
    resources = Resources(canvas.picture.geometry.network)
    canvas.show_loads(resources, np.append(amounts, np.zeros(len(resources) - len(amounts))))


@both_themes
def test_colour_shows_utilisation_and_width_does_not(canvas, theme):
    canvas.set_theme(theme)
    widths = set()
    for amount in (2, 7):
        load(canvas, ab=amount)
        widths.add(across(canvas, between(canvas, "a", "b", 0.2), theme.load_colour(amount / 10)).sum())
    assert len(widths) == 1
    assert widths.pop() >= 3
    for amount, colour in zip((8, 8.99, 9, 9.99, 10), np.repeat(theme.alarm_scale, (2, 2, 1)), strict=True):
        load(canvas, ab=amount)
        assert across(canvas, between(canvas, "a", "b", 0.2), colour).sum() >= 3
    load(canvas, ab=7.99)
    assert not any(
        across(canvas, between(canvas, "a", "b", 0.2), colour).any() for colour in theme.alarm_scale
    )


@both_themes
@pytest.mark.parametrize("sight", SIGHT)
def test_the_steps_are_clear_to_the_colour_blind(theme, sight):
    def seen(share):
        linear = np.array(theme.load_colour(share).getRgbF()[:3]) ** 2.2
        return 255 * (np.array(SIGHT[sight]) @ linear).clip(0, 1) ** (1 / 2.2)

    assert min(np.linalg.norm(seen(a) - seen(b)) for a, b in combinations((0.79, 0.8, 0.9, 1), 2)) > 40


def test_a_load_has_the_same_hue_in_both_themes_and_the_light_scale_darkens():
    for share in (0.1, 0.7, 0.8, 0.9, 1):
        assert abs(LIGHT.load_colour(share).hue() - DARK.load_colour(share).hue()) < 12
    lumas = [
        np.dot(LIGHT.load_colour(step / 10).getRgb()[:3], (0.2126, 0.7152, 0.0722)) for step in range(11)
    ]
    assert np.diff(lumas).max() < -5


def test_width_shows_a_links_capacity_and_size_a_servers(show):
    nodes = [
        Node(node.id, x=node.x, y=0, capacity=4**rank, functions={"f": Offer()})
        for rank, node in enumerate(ROW)
    ]
    canvas = show(Network(nodes, [Link("ab", "a", "b", 155), Link("bc", "b", "c", 10_000)]))
    thin, wide = ((~across(canvas, between(canvas, *ends), LIGHT.surface)).sum() for ends in ("ab", "bc"))
    assert wide >= 2.5 * thin > 0
    small, middle, large = (count(canvas, canvas.node_position(name), LIGHT.muted, 7) for name in "abc")
    assert 0 < small < middle < large


def test_opposite_links_share_a_stroke_each_from_its_source(show):
    canvas = show(Network(ROW[:2], [Link("ab", "a", "b", 10), Link("ba", "b", "a", 10)], directed=True))
    show_link_loads(canvas, 9, 2)
    near_a, near_b = (between(canvas, "a", "b", share) for share in (0.1, 0.9))
    assert across(canvas, near_a, LIGHT.load_colour(0.9))[20]
    assert across(canvas, near_b, LIGHT.load_colour(0.2))[20]
    assert not across(canvas, near_b, LIGHT.load_colour(0.9)).any()
    assert [canvas.link_at(from_qt(point)) for point in (near_a, near_b)] == ["ab", "ba"]


@both_themes
def test_coasts_lie_under_a_real_network_until_switched_off(show, theme):
    canvas = show(from_the_library("topozoo/Geant2012"))
    canvas.set_theme(theme)

    def colour_at(lon, lat):
        x, y = canvas.picture.geometry.map_frame.to_scene(np.array([lon]), np.array([lat]))
        return tuple(patch(canvas, to_qt(canvas.picture.to_pixel(complex(x[0], y[0]))), 0)[0, 0])

    assert colour_at(-18.0, 45.0) == sea_colour(theme).getRgb()[:3]
    assert colour_at(2.0, 34.0) == land_colour(theme).getRgb()[:3]
    canvas.show_coast(False)
    assert colour_at(-18.0, 45.0) == theme.surface.getRgb()[:3]


@pytest.fixture(scope="module", params=["sndlib/germany50", "waxman"])
def timeline(request):
    network = (
        Waxman(nodes=100, links=200).build() if request.param == "waxman" else from_the_library(request.param)
    )
    scenario = crowded(200, network=network, capacity=15)
    return Timeline.of_run(scenario, solve(scenario, "greedy"))


def loaded(show, timeline, cursor=200):
    canvas = show(timeline.scenario.network)
    canvas.show_loads(timeline.resources, timeline.loads_at(cursor))
    return canvas


def labels_on_show(canvas):
    foreground = canvas.foreground
    standing = [
        label for node, label in canvas.picture.labels.by_node.items() if node not in foreground.hidden
    ]
    return [label.box for label in (*standing, *foreground.names.values())]


def test_the_three_fullest_links_are_tagged_and_named(show, timeline):
    canvas = loaded(show, timeline)
    utilisation = timeline.resources.utilisation(timeline.loads_at(200), timeline.resources.links)
    tags = [(tag, box) for tag, _, box, _ in canvas.foreground.tags.placed if tag.on_link]
    assert [utilisation[tag.index] for tag, _ in tags] == sorted(utilisation, reverse=True)[:3]
    for tag, box in tags:
        assert count(canvas, box.center(), LIGHT.load_colour(tag.utilisation)) > 60
        assert timeline.scenario.network.link_name(tag.index) in canvas.foreground.caption[1]


def test_figures_and_badges_come_with_zooming_in(show, timeline):
    canvas = loaded(show, timeline)

    def detail():
        badges = any(label.badges for label in canvas.picture.labels.by_node.values())
        return bool(canvas.foreground.percentages.placed), badges

    assert detail() == (False, False)
    for _ in range(8):
        canvas.zoom_in()
    assert detail() == (True, True)


def test_hubs_and_servers_are_labelled_first(show, timeline):
    canvas = loaded(show, timeline)
    is_landmark = canvas.picture.geometry.is_landmark[list(canvas.picture.labels.by_node)].tolist()
    assert is_landmark[0]
    assert is_landmark == sorted(is_landmark, reverse=True)


@pytest.mark.parametrize("dimming", [0.35, 0.7])
def test_nothing_covers_a_label_whatever_the_request(show, timeline, dimming):
    canvas = loaded(show, timeline)
    canvas.set_dimming(dimming)
    for request, decision in list(zip(timeline.scenario.requests, timeline.decisions, strict=True))[::8]:
        canvas.show_request(request, decision)
        foreground = canvas.foreground
        boxes = labels_on_show(canvas) + [callout.box for callout in foreground.callouts.placed]
        boxes += [box for _, _, box, _ in foreground.tags.placed]
        assert not any(a.intersects(b) for a, b in combinations(boxes, 2))
        points = [
            to_qt(point) for line in route_points(canvas.picture.projection, canvas.journey) for point in line
        ]
        assert not any(box.contains(point) for box, point in product(boxes, points))


def test_all_but_the_request_in_focus_dims(canvas):
    load(canvas, da=7)
    place = between(canvas, "a", "d", 0.3)
    before = patch(canvas, place, 0)[0, 0]
    canvas.show_request(THERE_AND_BACK, TWICE)
    assert (255 - patch(canvas, place, 0)[0, 0]).sum() < 0.35 * (255 - before).sum()
    assert matches(pixels(canvas)[int(canvas.picture.legend.box.top()) :], LIGHT.load_colour(1)).any()


def test_a_link_used_twice_is_seen_twice_with_an_arrow_each_way_and_stops_are_numbered(canvas):
    canvas.show_request(THERE_AND_BACK, TWICE)
    route = across(canvas, between(canvas, "a", "b", 0.3), LIGHT.accent)
    assert sum(after > before for before, after in pairwise(route)) == 2
    middle = between(canvas, "a", "b")
    for track, heading in ((4.5, 1), (-4.5, -1)):  # Traffic keeps right, and y grows downward.
        tail, tip = (middle + QPointF(heading * step, 2 * track - heading) for step in (-4, 6))
        assert count(canvas, tail, LIGHT.accent, 1) > count(canvas, tip, LIGHT.accent, 1)
    texts = {
        callout.name: [text for _, text in callout.lines] for callout in canvas.foreground.callouts.placed
    }
    assert texts == {"<b>Aachen</b>": ["1 source", "3 target"], "b": ["2 firewall"]}
    assert count(canvas, canvas.node_position("b"), LIGHT.on_accent, 4) > 3
