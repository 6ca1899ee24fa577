"""Copying part of a network, and pasting it into any scenario."""

from collections.abc import Collection, Iterable, Set
from itertools import count

import msgspec

from scfp_gui.editing.arrange import centre_of, tidy
from scfp_gui.editing.structure import extend
from scfp_gui.model import InputError, Network, Scenario, replace


def excerpt(network: Network, nodes: Set[str], links: Set[str]) -> Network:
    """Return these nodes and the ends of these links, with all the links between them."""
    kept = {*nodes, *(end for link in map(network.link, links) for end in (link.source, link.target))}
    return Network(
        tuple(node for node in network.nodes if node.id in kept),
        tuple(link for link in network.links if link.source in kept and link.target in kept),
        network.directed,
        functions=network.functions,
    )


def encode(part: Network) -> bytes:
    """Write part of a network as it goes on the clipboard."""
    return msgspec.json.encode(part)


def decode(data: bytes) -> Network | None:
    """Read what `encode` wrote. Return None unless it is an excerpt whose nodes all have places."""
    try:
        part = msgspec.json.decode(data, type=Network)
    except (msgspec.DecodeError, InputError, RecursionError, UnicodeDecodeError):
        return None
    return part if part.nodes and all(None not in (node.x, node.y) for node in part.nodes) else None


def middle(part: Network) -> complex:
    """Return the middle of the box around a part's nodes."""
    return centre_of({node.id: complex(node.x or 0, node.y or 0) for node in part.nodes})


def paste(scenario: Scenario, part: Network, offset: complex) -> Scenario:
    """Append `part`, moved by `offset`. An id that is taken gets a number."""
    network = scenario.network
    node_ids = _new_ids(part.node_index, network.node_index)
    link_ids = _new_ids(part.link_index, network.link_index)
    nodes = []
    for node in part.nodes:
        place = tidy(complex(node.x or 0, node.y or 0) + offset)
        nodes.append(replace(node, id=node_ids[node.id], x=place.real, y=place.imag))
    links = [
        replace(link, id=link_ids[link.id], source=node_ids[link.source], target=node_ids[link.target])
        for link in part.links
    ]
    if not network.nodes:
        scenario = replace(
            scenario,
            network=replace(network, directed=part.directed, functions=part.functions | network.functions),
        )
    return extend(scenario, nodes, links)


def _new_ids(wanted: Collection[str], taken: Iterable[str]) -> dict[str, str]:
    used = set(taken)
    names = {name: name for name in wanted if name not in used}
    used.update(names)
    for name in wanted:
        if name not in names:
            stem, _, number = name.rpartition("_")
            stem = stem if stem and number.isdigit() else name
            names[name] = next(new for serial in count(2) if (new := f"{stem}_{serial}") not in used)
            used.add(names[name])
    return names
