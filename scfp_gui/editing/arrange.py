"""Moving nodes. A place is a complex number, x + iy, with y downward."""

from collections.abc import Mapping
from typing import Literal

from scfp_gui.model import Node, Scenario, replace
from scfp_gui.model.decimals import to_digits

Places = Mapping[str, complex]
Edge = Literal["left", "centre", "right", "top", "middle", "bottom"]


def move(scenario: Scenario, places: Places) -> Scenario:
    """Give nodes these places. If none changes, the result is `scenario` itself."""
    network = scenario.network
    nodes = tuple(_at(node, places[node.id]) if node.id in places else node for node in network.nodes)
    return scenario if nodes == network.nodes else replace(scenario, network=replace(network, nodes=nodes))


def shifted(places: Places, offset: complex) -> Places:
    """Return the places, each moved by `offset`."""
    return {node: place + offset for node, place in places.items()}


def snapped(place: complex, step: float) -> complex:
    """Return the nearest point of a grid with lines `step` apart."""
    return complex(round(place.real / step), round(place.imag / step)) * step


def centre_of(places: Places) -> complex:
    """Return the middle of the box around the places."""
    x = [place.real for place in places.values()]
    y = [place.imag for place in places.values()]
    return complex(min(x) + max(x), min(y) + max(y)) / 2


def aligned(places: Places, edge: Edge) -> Places:
    """Return the places on one line: an edge or a middle of the box around them."""
    x = [place.real for place in places.values()]
    y = [place.imag for place in places.values()]
    if edge in ("left", "centre", "right"):
        line = {"left": min(x), "centre": centre_of(places).real, "right": max(x)}[edge]
        return {node: complex(line, place.imag) for node, place in places.items()}
    line = {"top": min(y), "middle": centre_of(places).imag, "bottom": max(y)}[edge]
    return {node: complex(place.real, line) for node, place in places.items()}


def distributed(places: Places, horizontally: bool) -> Places:
    """Return the places evenly spaced along one axis, in their order, between the outermost two."""
    axis = 1 if horizontally else 1j
    along = {node: (place / axis).real for node, place in places.items()}
    order = sorted(along, key=lambda node: (along[node], node))
    first = along[order[0]]
    gap = (along[order[-1]] - along[order[0]]) / max(len(order) - 1, 1)
    return {node: places[node] + (first + rank * gap - along[node]) * axis for rank, node in enumerate(order)}


def tidy(place: complex) -> complex:
    """Round away the digits that would only clutter the file."""
    return complex(to_digits(round(place.real, 9), 8), to_digits(round(place.imag, 9), 8))


def _at(node: Node, place: complex) -> Node:
    if (node.x, node.y) == (place.real, place.imag):
        return node
    place = tidy(place)
    return replace(node, x=place.real, y=place.imag)
