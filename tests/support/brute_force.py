"""Every embedding of a request, listed the slow way. It shares no code with the engine."""

from collections import Counter
from dataclasses import dataclass
from itertools import combinations, product
from math import inf


@dataclass
class Listed:
    hosts: dict
    routes: dict
    uses: list  # (resource, amount); a resource is ("link", id), ("node", id) or ("pool", id, key)
    cost: float
    hops: int

    @property
    def loads(self):
        totals = Counter()
        for resource, amount in self.uses:
            totals[resource] += amount
        return totals

    def fits(self, room):
        return all(load <= room[resource] for resource, load in self.loads.items())

    def fits_use_by_use(self, room):
        return all(amount <= room[resource] for resource, amount in self.uses)


def capacities(network):
    stated = {("link", link.id): link.capacity for link in network.links}
    stated |= {("node", node.id): node.capacity for node in network.nodes}
    stated |= {
        ("pool", n.id, key): offer.capacity for n in network.nodes for key, offer in n.functions.items()
    }
    return {resource: inf if capacity is None else capacity for resource, capacity in stated.items()}


def simple_paths(network, start, end, visited=()):
    if start == end:
        return [()]
    paths = []
    for link in network.links:
        for tail, head in [(link.source, link.target), (link.target, link.source)][
            : 1 if network.directed else 2
        ]:
            if tail == start and head not in (*visited, start):
                paths += [(link, *rest) for rest in simple_paths(network, head, end, (*visited, start))]
    return paths


def variants(request):
    """The (stages, flows) that could serve a request: one for each path of a choice."""
    stages, flows = request.parts()
    if request.kind != "choice":
        return [(stages, flows)]
    by_id = {stage.id: stage for stage in stages}

    def onward(stage):
        leaving = [flow for flow in flows if flow.source == stage]
        return [(flow, *rest) for flow in leaving for rest in onward(flow.target)] or [()]

    (first,) = set(by_id) - {flow.target for flow in flows}
    return [([by_id[first]] + [by_id[flow.target] for flow in path], path) for path in onward(first)]


def hosts_of(network, stage):
    return [
        node
        for node in network.nodes
        if (stage.hosts is None or node.id in stage.hosts)
        and (stage.function is None or {stage.function, "*"} & set(node.functions))
    ]


def embeddings(network, request):
    """All that keep the request's limits, whatever the capacities."""
    paths = {(a.id, b.id): simple_paths(network, a.id, b.id) for a, b in product(network.nodes, repeat=2)}
    for stages, flows in variants(request):
        functions = [stage.id for stage in stages if stage.function]
        apart = {
            None: [],
            "all": list(combinations(functions, 2)),
            "adjacent": [(f.source, f.target) for f in flows if {f.source, f.target} <= set(functions)],
        }[request.separate]
        for nodes in product(*(hosts_of(network, stage) for stage in stages)):
            hosts = {stage.id: node.id for stage, node in zip(stages, nodes, strict=True)}
            if any(hosts[a] == hosts[b] for a, b in apart):
                continue
            options = [
                [path for path in paths[hosts[f.source], hosts[f.target]] if _suits(request, f, path)]
                for f in flows
            ]
            direct = min(map(len, paths[nodes[0].id, nodes[-1].id]), default=inf)
            processing = sum(_delay(network, stage, node) for stage, node in zip(stages, nodes, strict=True))
            for chosen in product(*options):
                if _keeps_limits(request, [link for path in chosen for link in path], direct, processing):
                    yield _listed(stages, nodes, flows, chosen, hosts)


def _delay(network, stage, node):
    if not stage.function:
        return 0
    own = node.functions.get(stage.function, node.functions.get("*")).delay
    listed = network.functions.get(stage.function)
    return own if own is not None else listed.delay if listed else 0


def _suits(request, flow, path):
    if flow.max_delay is not None and sum(link.delay for link in path) > flow.max_delay:
        return False
    allowed = flow.links is None or all(link.id in flow.links for link in path)
    return allowed and (request.max_flow_hops is None or len(path) <= request.max_flow_hops)


def _keeps_limits(request, links, direct, processing):
    return (
        (request.max_hops is None or len(links) <= request.max_hops)
        and (request.max_delay is None or processing + sum(link.delay for link in links) <= request.max_delay)
        and (request.max_stretch is None or len(links) <= request.max_stretch * max(1, direct))
    )


def _listed(stages, nodes, flows, paths, hosts):
    uses = []
    cost = 0
    for stage, node in zip(stages, nodes, strict=True):
        if stage.function:
            key = stage.function if stage.function in node.functions else "*"
            uses += [(("node", node.id), stage.load), (("pool", node.id, key), stage.load)]
            cost += stage.load * (node.cost if node.functions[key].cost is None else node.functions[key].cost)
    for flow, path in zip(flows, paths, strict=True):
        uses += [(("link", link.id), flow.bandwidth) for link in path]
        cost += flow.bandwidth * sum(link.cost for link in path)
    routes = {
        (f.source, f.target): tuple(link.id for link in path) for f, path in zip(flows, paths, strict=True)
    }
    return Listed(hosts, routes, uses, cost, sum(map(len, paths)))


def listed_as(decision, listing):
    """The entry of a listing that a decision describes; it fails if the decision is not a valid embedding."""
    routes = {(route.source, route.target): route.links for route in decision.routes}
    (match,) = [entry for entry in listing if entry.hosts == decision.hosts and entry.routes == routes]
    return match


def moments(scenario):
    """For each arrival, the indices of the requests that would be present."""
    lifetimes = [scenario.lifetime(index) for index in range(len(scenario.requests))]
    return [[i for i, (start, end) in enumerate(lifetimes) if start <= time < end] for time, _ in lifetimes]


def optima(scenario):
    """The best profit, cost and congestion over every combination; None where not all can be served."""
    capacity = capacities(scenario.network)
    present = moments(scenario)
    usable = {resource: inf if limit else 0 for resource, limit in capacity.items()}
    options = []
    for request in scenario.requests:
        listing = [entry for entry in embeddings(scenario.network, request) if entry.fits(usable)]
        limited = {
            (frozenset((r, x) for r, x in e.loads.items() if x and capacity[r] < inf), e.cost)
            for e in listing
        }
        kept = []
        for loads, cost in sorted(limited, key=lambda option: (option[1], sum(x for _, x in option[0]))):
            if not any(all(dict(loads).get(r, 0) >= x for r, x in other.items()) for other, _ in kept):
                kept.append((Counter(dict(loads)), cost))
        options.append([*kept, None])

    best = {"profit": 0, "cost": inf, "congestion": inf}
    for chosen in product(*options):
        totals = [sum((chosen[i][0] for i in moment if chosen[i]), Counter()) for moment in present]
        peak = max((load / capacity[r] for total in totals for r, load in total.items()), default=0)
        if peak <= 1:
            profit = sum(
                request.profit for request, option in zip(scenario.requests, chosen, strict=True) if option
            )
            best["profit"] = max(best["profit"], profit)
        if all(chosen):
            best["congestion"] = min(best["congestion"], peak)
            if peak <= 1:
                best["cost"] = min(best["cost"], sum(cost for _, cost in chosen))
    return {objective: None if value == inf else value for objective, value in best.items()}
