"""Adding, renaming and deleting nodes and links."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Set
from itertools import count

from scfp_gui.model import ANY_FUNCTION, Failure, Link, Network, Node, Offer, Request, Scenario, replace

FIRST_LINK_CAPACITY = 100.0


def _server(title: str, capacity: float) -> Node:
    return Node(title, capacity=capacity, cost=1.0, functions={ANY_FUNCTION: Offer()})


# Each preset's id is its title.
NODE_PRESETS = {
    "switch": Node("Switch", capacity=0.0),
    "edge": _server("Edge server", 25.0),
    "server": _server("Server", 100.0),
    "data_centre": _server("Data centre", 1000.0),
}


def free_ids(prefix: str, taken: Collection[str]) -> Iterator[str]:
    """Make numbered ids that are not taken, counting on from the number of those that are."""
    return (name for number in count(len(taken) + 1) if (name := f"{prefix}{number}") not in taken)


def extend(scenario: Scenario, nodes: Iterable[Node] = (), links: Iterable[Link] = ()) -> Scenario:
    """Return the scenario with more nodes and links."""
    network = scenario.network
    grown = replace(network, nodes=(*network.nodes, *nodes), links=(*network.links, *links))
    return replace(scenario, network=grown)


def add_node(scenario: Scenario, preset: Node, place: complex) -> Scenario:
    """Append a node like `preset`, with a new id, at x + iy."""
    name = next(free_ids("n", scenario.network.node_index))
    return extend(scenario, [replace(preset, id=name, x=place.real, y=place.imag)])


def add_links(scenario: Scenario, ends: Iterable[tuple[str, str]]) -> Scenario:
    """Append a link for each (source, target), with the capacity that most links have."""
    names = free_ids("l", scenario.network.link_index)
    capacity = _usual_capacity(scenario.network)
    return extend(scenario, links=[Link(next(names), source, target, capacity) for source, target in ends])


def relabel(scenario: Scenario, node_id: str, label: str) -> Scenario:
    """Return the scenario with a node's label changed.

    A blank one, or one that repeats the id, is no label.
    """
    label = label.strip()
    nodes = tuple(
        replace(node, label=None if label in ("", node_id) else label) if node.id == node_id else node
        for node in scenario.network.nodes
    )
    return replace(scenario, network=replace(scenario.network, nodes=nodes))


def delete(scenario: Scenario, nodes: Set[str], links: Set[str]) -> Scenario:
    """Remove these, the nodes' links, and the requests with an end or a stage that has no other node.

    The other requests' lists of hosts and links lose what is gone, and so do failures.
    """
    network = scenario.network
    links = {*links, *(link.id for link in network.links if link.source in nodes or link.target in nodes)}
    rest = replace(
        network,
        nodes=tuple(node for node in network.nodes if node.id not in nodes),
        links=tuple(link for link in network.links if link.id not in links),
    )
    requests = (_trimmed(each, nodes, links) for each in scenario.requests if not _is_pinned(each, nodes))
    failures = (_without_parts(failure, nodes, links) for failure in scenario.failures)
    return replace(scenario, network=rest, requests=tuple(requests), failures=tuple(filter(None, failures)))


def _without_parts(failure: Failure, nodes: Set[str], links: Set[str]) -> Failure | None:
    kept_links = _without(failure.links, links)
    kept_nodes = _without(failure.nodes, nodes)
    return replace(failure, links=kept_links, nodes=kept_nodes) if kept_links or kept_nodes else None


def _usual_capacity(network: Network) -> float | None:
    counts = Counter(link.capacity for link in network.links)
    return counts.most_common(1)[0][0] if counts else FIRST_LINK_CAPACITY


def _is_pinned(request: Request, nodes: Set[str]) -> bool:
    if request.source in nodes or request.target in nodes:
        return True
    return any(stage.hosts and set(stage.hosts) <= nodes for stage in request.stages)


def _trimmed(request: Request, nodes: Set[str], links: Set[str]) -> Request:
    if not request.stages:
        return request
    stages = tuple(replace(stage, hosts=_without(stage.hosts, nodes)) for stage in request.stages)
    flows = tuple(replace(flow, links=_without(flow.links, links)) for flow in request.flows)
    unchanged = (stages, flows) == (request.stages, request.flows)
    return request if unchanged else replace(request, stages=stages, flows=flows)


def _without(ids: tuple[str, ...] | None, gone: Set[str]) -> tuple[str, ...] | None:
    return None if ids is None else tuple(each for each in ids if each not in gone)
