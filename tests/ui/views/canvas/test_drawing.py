from itertools import combinations

import numpy as np
import pytest
from PySide6.QtCore import QPointF
from PySide6.QtGui import QImage, QPainter

from scfp_gui.engine.resources import Resources
from scfp_gui.generators import FatTree, Provisioning, Waxman
from scfp_gui.layout import display_positions
from scfp_gui.model import Link, Network, Node
from scfp_gui.ui.views.canvas.links import unlimited_colour
from scfp_gui.ui.views.canvas.marks import Marked
from scfp_gui.ui.views.canvas.renderer import Renderer
from scfp_gui.ui.widgets.theme import LIGHT
from tests.ui.pixels import pixels
from tests.ui.views.canvas.looking import between, count, load, matches, patch

PAIR = [Node("a", x=0, y=0), Node("b", x=1000, y=0)]


def test_overload_is_dashed_and_signed_but_full_is_not(canvas):
    for amount, overloaded in ((10, False), (12, True)):
        load(canvas, ab=amount)
        along = patch(canvas, between(canvas, "a", "b", 0.2), 30)[30]
        assert matches(along, LIGHT.load_colour(1)).all() != overloaded
        assert (count(canvas, between(canvas, "a", "b", 0.35), LIGHT.rejected) > 20) == overloaded


def test_an_unlimited_link_shows_its_traffic(canvas):
    assert count(canvas, between(canvas, "c", "d"), unlimited_colour(LIGHT)) == 0
    load(canvas, cd=3)
    assert count(canvas, between(canvas, "c", "d"), unlimited_colour(LIGHT)) > 20


def test_a_ring_fills_clockwise_with_the_fullest_of_node_and_pools(canvas):
    right, left = (canvas.node_position("b") + QPointF(x, -7) for x in (7, -7))
    load(canvas, b=5)
    assert count(canvas, right, LIGHT.load_colour(0.5), 2) > 0
    assert count(canvas, left, LIGHT.load_colour(0.5), 2) == 0
    load(canvas, b=4, firewall=4)
    assert count(canvas, left, LIGHT.load_colour(1), 2) > 0


def test_parallel_and_opposite_links_are_drawn_apart(show):
    canvas = show(Network(PAIR, [Link("1", "a", "b"), Link("2", "b", "a"), Link("3", "a", "b")]))
    across = ~matches(patch(canvas, between(canvas, "a", "b"), 40)[:, 40], LIGHT.surface)
    assert (np.diff(across.astype(int)) == 1).sum() == 3


@pytest.mark.parametrize(("directed", "ends"), [(True, "ab"), (True, "ba"), (False, "ab")])
def test_only_a_directed_link_has_an_arrow_towards_its_target(show, directed, ends):
    canvas = show(Network(PAIR, [Link("1", *ends)], directed))

    def ink(share):
        return (~matches(patch(canvas, between(canvas, *ends, share), 20), LIGHT.surface)).sum()

    assert (ink(0.68) > ink(0.32)) == directed


@pytest.mark.parametrize("topology", [Waxman(), Waxman(nodes=300, links=500), FatTree(k=8)], ids=str)
@pytest.mark.parametrize("zooms", [0, 4])
def test_labels_are_drawn_clear_of_each_other_and_of_nodes(show, topology, zooms):
    network = Provisioning().apply(topology.build())
    canvas = show(network)
    for _ in range(zooms):
        canvas.zoom_in()
    boxes = [label.box for label in canvas.picture.labels.by_node.values()]
    assert len(boxes) >= 5
    assert not any(a.intersects(b) for a, b in combinations(boxes, 2))
    centres = [canvas.node_position(node.id) for node in network.nodes]
    assert not any(box.contains(centre) for box in boxes for centre in centres)
    dark = pixels(canvas).max(axis=-1) < 160  # Lesser nodes have grey names.
    assert all(dark[int(b.top()) : int(b.bottom()), int(b.left()) : int(b.right())].any() for b in boxes)


def test_functions_with_one_initial_get_different_badges(show):
    canvas = show(Provisioning(functions="fw, firewall, f, f1, F1").apply(Waxman().build()))
    assert len({badge.letters for badge in canvas.picture.badges.by_function.values()}) == 5


@pytest.mark.parametrize("size", [(800, 600), (320, 400), (1200, 260)])
def test_the_legend_is_drawn_below_the_fitted_network(canvas, size):
    canvas.resize(*size)
    top = int(canvas.picture.legend.box.top())
    assert canvas.node_position("c").y() + 12 < top
    assert matches(pixels(canvas)[top:], LIGHT.load_colour(0.5)).any()


def test_an_empty_canvas_shows_its_message(show):
    canvas = show(Network())
    assert matches(pixels(canvas), LIGHT.surface).all()
    canvas.set_message("Open a file")
    canvas.zoom_in()
    assert matches(pixels(canvas), LIGHT.muted).any()


def test_a_lone_node_with_a_loop_is_in_the_middle(show):
    canvas = show(Network([Node("a")], [Link("loop", "a", "a")]))
    assert canvas.node_position("a").x() == 400
    assert count(canvas, canvas.node_position("a"), LIGHT.muted) > 5


def test_one_loaded_link_shows_among_the_24576_of_a_fat_tree(show):
    network = FatTree(k=32).build()
    canvas = show(network)
    resources = Resources(network)
    loads = np.zeros(len(resources.capacity))
    loads[500] = 1
    canvas.show_loads(resources, loads)
    link = network.links[500]
    assert count(canvas, between(canvas, link.source, link.target), unlimited_colour(LIGHT)) > 10


def test_a_dense_screen_gets_its_own_pixels_not_enlarged_ones(canvas):
    def painted(paint):
        image = QImage(1600, 1200, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(2)
        with QPainter(image) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            paint(painter)
        return np.array(image.constBits()).astype(int)

    def directly(painter):
        painter.fillRect(canvas.picture.rect, LIGHT.surface)
        canvas.picture.paint_idle_links(painter)
        canvas.picture.paint_switches(painter)
        canvas.picture.paint_servers(painter, None)
        canvas.picture.paint_annotations(painter)

    def differences(ratio):
        cached = painted(
            lambda painter: Renderer(canvas.picture, ratio).paint(painter, None, Marked(), None, 1)
        )
        return (np.abs(cached - painted(directly)) > 60).sum()

    assert differences(2) < differences(1) / 3


def test_a_carried_node_is_drawn_as_if_it_were_there(canvas):
    canvas.zoom_out()
    canvas.set_selection(frozenset("a"), frozenset())
    before = pixels(canvas)
    offset = 30 / canvas.picture.view.scale
    canvas.carry_selection(offset)
    carried = pixels(canvas)
    canvas.carry_selection(None)
    network = canvas.picture.geometry.network
    positions = display_positions(network)
    positions[network.node_index["a"], 0] += offset
    canvas.set_network(network, positions, keep_view=True)
    dropped = pixels(canvas)
    assert (abs(dropped - before) > 40).sum() > 500
    assert (abs(dropped - carried) > 40).sum() < 20
