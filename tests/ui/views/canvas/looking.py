"""A small network, and ways to read a canvas's pixels."""

import numpy as np

from scfp_gui.engine.resources import Resources
from scfp_gui.model import Link, Network, Node, Offer
from tests.ui.pixels import pixels

SQUARE = Network(
    [
        Node("a", "<b>Aachen</b>", x=0, y=0),
        Node("b", x=1000, y=0, capacity=10, functions={"firewall": Offer(capacity=4), "nat": Offer()}),
        Node("c", x=1000, y=600, capacity=10, functions={"*": Offer()}),
        Node("d", x=0, y=600),
    ],
    [Link("ab", "a", "b", 10), Link("cb", "c", "b", 10), Link("cd", "c", "d"), Link("da", "d", "a", 10)],
)


def load(canvas, **amounts):
    """Show loads on SQUARE, by the name of a link, node or pool."""
    resources = Resources(SQUARE)
    names = [item.id for item in SQUARE.links + SQUARE.nodes] + [name for _, name in resources.pool_keys]
    canvas.show_loads(resources, np.array([amounts.get(name, 0.0) for name in names]))


def between(canvas, first, second, share=0.5):
    return canvas.node_position(first) * (1 - share) + canvas.node_position(second) * share


def patch(canvas, point, reach):
    x = round(point.x())
    y = round(point.y())
    return pixels(canvas)[max(y - reach, 0) : y + reach + 1, max(x - reach, 0) : x + reach + 1]


def matches(area, colour):
    return np.abs(area - colour.getRgb()[:3]).max(axis=-1) <= 12


def count(canvas, point, colour, reach=8):
    """How many pixels of a colour are around a point."""
    return int(matches(patch(canvas, point, reach), colour).sum())
