"""The rules that one accepted request must keep, checked from its ids with no help from the search."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from scfp_gui.engine.task import most_hops
from scfp_gui.engine.tolerance import most_delay
from scfp_gui.model import Decision, Flow, Network, Request, Route, Stage
from scfp_gui.model.amounts import amount_text
from scfp_gui.model.delays import total_delay

TOLERANCE = 1e-6  # for figures that another program or release wrote


class DecisionRules:
    """Checks decisions on one network. A route may pass its `max_delay` by `extra_delay` milliseconds."""

    def __init__(self, network: Network, extra_delay: float = 0.0) -> None:
        self._network = network
        self._extra_delay = extra_delay

    def first_fault(self, request: Request, decision: Decision) -> str | None:
        """Say which rule an accepted request breaks first, or return None."""
        return next(self._faults(request, decision.hosts or {}, decision.routes or ()), None)

    def _faults(self, request: Request, hosts: dict[str, str], routes: tuple[Route, ...]) -> Iterator[str]:
        # Each check relies on those before it having passed.
        stage_list, flow_list = request.parts()
        stages = {stage.id: stage for stage in stage_list}
        flows = {(flow.source, flow.target): flow for flow in flow_list}
        yield from _shape_faults(request, stages, flows, hosts, routes)
        for name, node in hosts.items():
            yield from self._host_faults(stages[name], node)
        for route in routes:
            yield from self._route_faults(request, flows[route.source, route.target], route, hosts)
        yield from self._limit_faults(request, hosts, routes)
        yield from _separation_faults(request, stages, hosts, routes)

    def _host_faults(self, stage: Stage, node: str) -> Iterator[str]:
        if node not in self._network.node_index:
            yield f'stage "{stage.id}" is on "{node}", which is not a node'
        if stage.hosts is not None and node not in stage.hosts:
            yield f'stage "{stage.id}" is not allowed on "{node}"'
        if stage.function is not None and self._network.node(node).pool_for(stage.function) is None:
            yield f'stage "{stage.id}" is on "{node}", which does not offer {stage.function}'

    def _route_faults(
        self, request: Request, flow: Flow, route: Route, hosts: dict[str, str]
    ) -> Iterator[str]:
        name = f"the route {flow.source} → {flow.target}"
        visited = [hosts[flow.source]]
        for link_id in route.links:
            if link_id not in self._network.link_index:
                yield f'{name} uses "{link_id}", which is not a link'
            if flow.links is not None and link_id not in flow.links:
                yield f'{name} is not allowed on link "{link_id}"'
            link = self._network.link(link_id)
            if link.source == visited[-1]:
                visited.append(link.target)
            elif link.target == visited[-1] and not self._network.directed:
                visited.append(link.source)
            else:
                yield f'{name} is at "{visited[-1]}", but link "{link_id}" does not leave from there'
        if visited[-1] != hosts[flow.target]:
            yield f'{name} ends at "{visited[-1]}", not at "{hosts[flow.target]}"'
        if len(set(visited)) < len(visited):
            yield f"{name} has a loop"
        if request.max_flow_hops is not None and len(route.links) > request.max_flow_hops:
            yield f"{name} has {len(route.links)} hops, more than max_flow_hops {request.max_flow_hops}"
        if flow.max_delay is not None:
            delay = sum(self._network.link(link).delay for link in route.links)
            yield from self._delay_faults(name, delay, flow.max_delay)

    def _delay_faults(self, subject: str, delay: float, limit: float) -> Iterator[str]:
        if delay > most_delay(limit) + self._extra_delay:
            yield f"{subject} takes {amount_text(delay, 15)} ms, more than max_delay {amount_text(limit, 15)}"

    def _limit_faults(
        self, request: Request, hosts: dict[str, str], routes: tuple[Route, ...]
    ) -> Iterator[str]:
        links = [link for route in routes for link in route.links]
        if request.max_hops is not None and len(links) > request.max_hops:
            yield f"it takes {len(links)} hops, more than max_hops {request.max_hops}"
        if request.max_delay is not None:
            delay = total_delay(self._network, request, Decision(request.id, True, hosts, routes))
            yield from self._delay_faults("it", delay, request.max_delay)
        if request.max_stretch is not None:
            from networkx import shortest_path_length

            (first,) = hosts.keys() - {route.target for route in routes}
            (last,) = hosts.keys() - {route.source for route in routes}
            direct = max(1, shortest_path_length(self._graph, hosts[first], hosts[last]))
            if len(links) > most_hops(request.max_stretch, direct):
                stretch = amount_text(request.max_stretch)
                yield f"it takes {len(links)} hops, more than max_stretch {stretch} × {direct}"

    @cached_property
    def _graph(self) -> Any:
        import networkx as nx

        graph = nx.DiGraph() if self._network.directed else nx.Graph()
        graph.add_nodes_from(self._network.node_index)
        graph.add_edges_from((link.source, link.target) for link in self._network.links)
        return graph


def _shape_faults(
    request: Request,
    stages: dict[str, Stage],
    flows: dict[tuple[str, str], Flow],
    hosts: dict[str, str],
    routes: tuple[Route, ...],
) -> Iterator[str]:
    routed = [(route.source, route.target) for route in routes]
    for source, target in routed:
        if (source, target) not in flows:
            yield f"it has no flow {source} → {target}"
        if routed.count((source, target)) > 1:
            yield f"the flow {source} → {target} is routed twice"
    in_use = list(stages)
    if request.kind == "choice":
        following = dict(routed)
        in_use = list(stages.keys() - {target for _, target in flows})
        while in_use[-1] in following:
            in_use.append(following[in_use[-1]])
        if len(in_use) != len(routed) + 1 or any(source == in_use[-1] for source, _ in flows):
            yield "its routes are not one path from the first stage to the last"
    else:
        for source, target in flows:
            if (source, target) not in routed:
                yield f"the flow {source} → {target} has no route"
    for stage in in_use:
        if stage not in hosts:
            yield f'stage "{stage}" has no host'
    for stage in hosts:
        if stage not in in_use:
            yield f'"{stage}" has a host, but is not a stage in use'


def _separation_faults(
    request: Request, stages: dict[str, Stage], hosts: dict[str, str], routes: tuple[Route, ...]
) -> Iterator[str]:
    if request.separate is None:
        return
    functions = [stage for stage in hosts if stages[stage].function is not None]
    if request.separate == "all":
        pairs = [(one, other) for at, one in enumerate(functions) for other in functions[:at]]
    else:
        pairs = [(r.source, r.target) for r in routes if r.source in functions and r.target in functions]
    for one, other in pairs:
        if hosts[one] == hosts[other]:
            yield f'stages "{one}" and "{other}" must be separate, but share "{hosts[one]}"'
