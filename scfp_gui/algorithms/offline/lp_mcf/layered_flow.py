"""Steps 13 to 15 of the placement paper: keep each server's layer, and join the layers anew at least cost."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from numpy.random import Generator

from scfp_gui.algorithms.offline.common.servers import Servers, Walk

_COST_STEPS = 10**9  # the network simplex is exact only with whole numbers

Arc = tuple[int, int, int, tuple[int, ...]]  # layer, from server, to server, route


def rejoin(servers: Servers, walks: Sequence[Walk], random: Generator) -> list[Walk]:
    """Return walks of the same lengths that cost no more. `servers` must count the old ones' room as free."""
    import networkx as nx

    layers = _layers(servers, walks, random)
    arcs = _arcs(servers, walks, layers)
    costs = [servers.route_cost(arc[3]) for arc in arcs] + [servers.node_cost(node) for node in servers.slots]
    scale = _COST_STEPS / (max(costs) or 1.0)

    graph = nx.MultiDiGraph()
    graph.add_node("start", demand=-len(walks))
    for length, count in Counter(len(walk.nodes) for walk in walks).items():
        graph.add_node(("end", length), demand=count)
        graph.add_edges_from((("out", length - 1, node), ("end", length)) for node in layers[length - 1])
    graph.add_edges_from(("start", ("in", 0, node)) for node in layers[0])
    for depth, layer in enumerate(layers):
        for node, slots in layer.items():
            weight = round(scale * servers.node_cost(node))
            graph.add_edge(("in", depth, node), ("out", depth, node), capacity=slots, weight=weight)
    for (depth, start, end, route), units in arcs.items():
        weight = round(scale * servers.route_cost(route))
        graph.add_edge(
            ("out", depth, start), ("in", depth + 1, end), key=route, capacity=units, weight=weight
        )
    _, flows = nx.network_simplex(graph)

    rejoined = []
    for _ in walks:
        here = "start"
        nodes = []
        routes = []
        while here[0] != "end":
            there, key = next(
                (head, key) for head, keyed in flows[here].items() for key in keyed if keyed[key]
            )
            flows[here][there][key] -= 1
            if there[0] == "in":
                nodes.append(there[2])
                routes.append(key)
            here = there
        rejoined.append(Walk(tuple(nodes), tuple(routes[1:])))
    return rejoined


def _layers(servers: Servers, walks: Sequence[Walk], random: Generator) -> list[Counter[int]]:
    """Return each server's slots in each layer: those that the walks use, and the spare ones at random."""
    layers: list[Counter[int]] = [Counter() for _ in range(max(len(walk.nodes) for walk in walks))]
    for walk in walks:
        for layer, node in zip(layers, walk.nodes, strict=False):
            layer[node] += 1
    for node, slots in servers.slots.items():
        spare = slots - sum(layer[node] for layer in layers)
        for layer, share in zip(
            layers, random.multinomial(spare, [1 / len(layers)] * len(layers)), strict=True
        ):
            if share:
                layer[node] += int(share)
    return layers


def _arcs(servers: Servers, walks: Sequence[Walk], layers: list[Counter[int]]) -> Counter[Arc]:
    """Share link capacity out among arcs: first to those of the walks, then to the cheapest others."""
    arcs: Counter[Arc] = Counter()
    free = servers.link_units.tolist()
    for walk in walks:
        for depth, ((start, end), route) in enumerate(zip(pairwise(walk.nodes), walk.routes, strict=True)):
            arcs[depth, start, end, route] += 1
            for link in route:
                free[link] -= 1
    others = [
        (depth, start, end, found)
        for depth, (layer, following) in enumerate(pairwise(layers))
        for start in layer
        for end in following
        if (found := servers.route(start, end)) is not None
    ]
    for arc in sorted(others, key=lambda arc: servers.route_cost(arc[3])):
        depth, start, end, route = arc
        wanted = min(layers[depth][start], layers[depth + 1][end]) - arcs[arc]
        if (units := min([wanted, *(free[link] for link in route)])) > 0:
            arcs[arc] += units
            for link in route:
                free[link] -= units
    return arcs
