"""The placement paper's model: interchangeable chains, on servers joined pair by pair."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.prices import Prices
from scfp_gui.model import ANY_FUNCTION, Request, Scenario

_MOST_SERVERS = 1000  # every pair is considered


class Walk(NamedTuple):
    """A chain's hosts in order, and the links from each to the next. It suits any chain of its length."""

    nodes: tuple[int, ...]
    routes: tuple[tuple[int, ...], ...]

    def then(self, node: int, route: tuple[int, ...]) -> "Walk":
        """Return the walk with one more server, reached by `route`."""
        return Walk((*self.nodes, node), (*self.routes, route))


def interchangeable_obstacle(scenario: Scenario) -> str | None:
    """Say why chains of one length could not swap their places, or return None."""
    servers = [node for node in scenario.network.nodes if node.functions]
    for request in scenario.requests:
        if fault := _difference(request):
            return f'it needs interchangeable chains, but request "{request.id}" {fault}'
    for node in servers:
        if set(node.functions) != {ANY_FUNCTION}:
            return (
                f'it needs servers that offer every function alike ("*"), but node "{node.id}" names its own'
            )
    if costly := next((node for node in servers if node.fixed_cost), None):
        return f'it cannot count fixed costs, but node "{costly.id}" has a fixed_cost'
    asked = {function for request in scenario.requests for function in request.chain}
    if sized := sorted(name for name in asked if scenario.network.function_type(name).instance_size):
        return f'it cannot count instances, but the function "{sized[0]}" has an instance_size'
    if len(servers) > _MOST_SERVERS:
        return f"it weighs every pair of servers, so it takes {_MOST_SERVERS:,} at most"
    return None


def _difference(request: Request) -> str | None:
    if request.kind != "chain":
        return f"is a {request.kind}"
    if request.source is not None or request.target is not None:
        return "has a source or a target"
    if request.duration is not None:
        return "departs"
    if request.max_hops is not None or request.max_delay is not None:
        return "limits its whole route"
    if request.needs:
        return "has needs for further resources"
    if request.separate == "all" and len(request.chain) > 2:
        return "separates all its functions"
    stages, flows = request.parts()
    if any(stage.load != 1 for stage in stages) or any(flow.bandwidth != 1 for flow in flows):
        return "has a load or bandwidth other than 1"
    return None


def alike(batch: Batch, requests: Iterable[int]) -> list[list[int]]:
    """Group the requests that share their rules for a flow, longest first."""
    groups: dict[object, list[int]] = {}
    for request in sorted(requests, key=lambda request: -len(batch.tasks[request].stages)):
        task = batch.tasks[request]
        groups.setdefault((task.limits.flow_hops, task.separate), []).append(request)
    return list(groups.values())


class Servers:
    """The servers as a group of alike requests sees them, given the `room` that others leave."""

    def __init__(self, batch: Batch, group: Sequence[int], room: Floats) -> None:
        self._batch = batch
        self._room = room
        resources = batch.resources
        sample = batch.tasks[group[0]].request
        self._pools = dict(resources.sites(ANY_FUNCTION).tolist())
        self._pair = batch.search.prepare(
            Request(
                "pair",
                chain=(ANY_FUNCTION,) * 2,
                load=0,
                max_flow_hops=sample.max_flow_hops,
                separate=sample.separate,
            )
        )
        self._routes: dict[tuple[int, int], tuple[int, ...] | None] = {}
        most = sum(len(batch.tasks[request].stages) for request in group)
        # Whole units that are free, capped at what the group could ever use.
        units = np.floor(np.minimum(room, most)).astype(np.int64)
        self.link_units = units[resources.links]
        self.slots = {
            node: int(min(units[resources.nodes.start + node], units[pool]))
            for node, pool in self._pools.items()
        }

    def route(self, start: int, end: int) -> tuple[int, ...] | None:
        """Return the paper's link between two servers: the cheapest path that a flow may take, or None."""
        if (start, end) not in self._routes:
            pinned = self._pair.with_sites(
                {at: np.array([[node, self._pools[node]]]) for at, node in enumerate((start, end))}
            )
            found = self._batch.search.relaxed(pinned, Prices(self._batch.resources.cost), self._room)
            self._routes[start, end] = tuple(found.routes[0]) if found else None
        return self._routes[start, end]

    def node_cost(self, node: int) -> float:
        """Return the cost of a unit of load on a server."""
        return float(self._batch.resources.cost[self._pools[node]])

    def route_cost(self, route: tuple[int, ...]) -> float:
        """Return the cost of a unit of bandwidth on a route."""
        return float(self._batch.resources.cost[list(route)].sum())

    def assign(self, walks: Iterable[Walk], requests: Iterable[int]) -> dict[int, Embedding]:
        """Give each request, longest first, the shortest walk that is long enough, cut to its length."""
        left = sorted(walks, key=lambda walk: len(walk.nodes))
        assigned = {}
        for request in requests:
            task = self._batch.tasks[request]
            at = bisect_left(left, len(task.stages), key=lambda walk: len(walk.nodes))
            if at < len(left):
                nodes, routes = left.pop(at)
                sites = {
                    stage: (nodes[stage], self._pools[nodes[stage]]) for stage in range(len(task.stages))
                }
                assigned[request] = Embedding(
                    task, sites, {f: list(routes[f]) for f in range(len(task.flows))}, 0.0
                )
        return assigned


def walk_of(embedding: Embedding) -> Walk:
    """Return a chain's embedding as its servers and routes."""
    nodes = tuple(site[0] for _, site in sorted(embedding.sites.items()))
    return Walk(nodes, tuple(tuple(route) for _, route in sorted(embedding.routes.items())))
