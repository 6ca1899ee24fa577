"""Small seeded scenarios with instances, sites, further resources and delays, and their brute force.

Like `brute_force`, it shares no code with the engine.
"""

import random
from collections import Counter
from itertools import islice, product
from math import ceil, inf

from scfp_gui.model import FunctionType, Scenario, replace
from tests.support import brute_force
from tests.support.random_cases import FUNCTIONS, SHAPES, maybe, random_network, random_request


def deployed_network(rng):
    network = random_network(rng, 3, 3, capacities=(0, 4, 4, 5, 6, 6, 8, None))
    catalogue = {
        name: FunctionType(rng.randint(0, 2), maybe(rng, 0.7, rng.randint(2, 4)), rng.randint(0, 9))
        for name in FUNCTIONS
        if rng.random() < 0.8
    }
    nodes = [
        replace(
            node,
            resources=maybe(rng, 0.85, {"ram": rng.randint(2, 6)}),
            fixed_cost=rng.choice([0, 3, 10]),
            functions={
                name: replace(offer, delay=maybe(rng, 0.2, rng.randint(0, 3)))
                for name, offer in node.functions.items()
            },
        )
        for node in network.nodes
    ]
    return replace(network, nodes=nodes, functions=catalogue)


def deployed_request(rng, network, shape, name, lifetimes):
    request = random_request(rng, network, shape, name, lifetimes)
    if shape == "chain":
        needs = maybe(rng, 0.6, {"ram": [rng.randint(0, 2) for _ in request.chain]})
        return replace(request, needs=needs if request.chain else None)
    stages = [
        replace(stage, needs=maybe(rng, 0.4, {"ram": rng.randint(0, 2)})) if stage.function else stage
        for stage in request.stages
    ]
    flows = [replace(flow, max_delay=maybe(rng, 0.2, rng.randint(0, 5))) for flow in request.flows]
    return replace(request, stages=stages, flows=flows)


def deployed_scenario(seed, count=3, shapes=SHAPES):
    """Requests that each fit the empty network."""
    rng = random.Random(seed)
    requests = []
    while len(requests) < count:
        network = deployed_network(rng)
        drawn = (deployed_request(rng, network, rng.choice(shapes), f"r{i}", seed % 2) for i in range(20))
        fitting = (r for r in drawn if any(fits(network, uses) for uses, _ in options(network, r)))
        requests = list(islice(fitting, count))
    return Scenario(network, requests)


def uses_of(network, request, entry):
    """What a listed embedding takes. A function with instances loads them, and not its node."""
    uses = Counter({resource: load for resource, load in entry.loads.items() if resource[0] != "node"})
    for stage in request.parts()[0]:
        if stage.function and stage.id in entry.hosts:
            node = entry.hosts[stage.id]
            kind = network.functions.get(stage.function)
            uses[("instances", node, stage.function) if kind and kind.instance_size else ("node", node)] += (
                stage.load
            )
            uses["site", node] += 1
            uses.update({("resource", node, name): amount for name, amount in (stage.needs or {}).items()})
    return +uses


def options(network, request):
    """The least cost of load and bandwidth for each different set of uses."""
    cheapest = {}
    for entry in brute_force.embeddings(network, request):
        key = frozenset(uses_of(network, request, entry).items())
        cheapest[key] = min(entry.cost, cheapest.get(key, inf))
    return [(Counter(dict(key)), cost) for key, cost in cheapest.items()]


def instances(network, uses):
    return Counter(
        {
            (key[1], key[2]): ceil(load / network.functions[key[2]].instance_size)
            for key, load in uses.items()
            if key[0] == "instances"
        }
    )


def loads_and_capacities(network, uses):
    """By resource, its load in whole instances and its capacity."""
    loads = Counter({key: load for key, load in uses.items() if key[0] not in ("instances", "site")})
    for (node, function), count in instances(network, uses).items():
        loads["node", node] += count * network.functions[function].instance_size
    capacity = brute_force.capacities(network)
    for node in network.nodes:
        capacity |= {("resource", node.id, name): amount for name, amount in (node.resources or {}).items()}
    return {key: (load, capacity.get(key, 0)) for key, load in loads.items()}


def congestion(network, uses):
    pairs = loads_and_capacities(network, uses).values()
    return max((load / capacity if capacity else inf for load, capacity in pairs), default=0)


def fits(network, uses):
    return congestion(network, uses) <= 1


def step_cost(network, moments):
    """What the instances and sites cost, given the uses at each moment."""
    most = Counter()
    for uses in moments:
        most |= instances(network, uses)
    sites = {key[1] for uses in moments for key in uses if key[0] == "site"}
    licences = sum(count * network.functions[function].instance_cost for (_, function), count in most.items())
    return licences + sum(network.node(site).fixed_cost for site in sites)


def uses_at_each_moment(scenario, chosen):
    """`chosen` has each request's uses, or None."""
    return [
        sum((chosen[i] for i in present if chosen[i]), Counter()) for present in brute_force.moments(scenario)
    ]


def outcome(scenario, run):
    """A run's uses and plain cost by request. It fails if a decision is no valid embedding."""
    network = scenario.network
    taken = []
    for request, decision in zip(scenario.requests, run.decisions, strict=True):
        if decision.accepted:
            entry = brute_force.listed_as(decision, brute_force.embeddings(network, request))
            taken.append((uses_of(network, request, entry), entry.cost))
        else:
            taken.append((None, 0))
    return taken


def optima(scenario):
    """The best profit, cost and congestion; None where not all can be served."""
    network = scenario.network
    each = [[*_undominated(network, options(network, request)), (None, 0)] for request in scenario.requests]
    best = {"profit": 0, "cost": inf, "congestion": inf}
    for chosen in product(*each):
        moments = uses_at_each_moment(scenario, [uses for uses, _ in chosen])
        peak = max(congestion(network, uses) for uses in moments)
        served = [r for r, (uses, _) in zip(scenario.requests, chosen, strict=True) if uses is not None]
        if peak <= 1:
            best["profit"] = max(best["profit"], sum(request.profit for request in served))
        if len(served) == len(chosen):
            best["congestion"] = min(best["congestion"], peak)
            if peak <= 1:
                cost = sum(cost for _, cost in chosen) + step_cost(network, moments)
                best["cost"] = min(best["cost"], cost)
    return {objective: None if value == inf else value for objective, value in best.items()}


def _undominated(network, listed):
    kept = []
    for uses, cost in sorted(listed, key=lambda option: (option[1], option[0].total())):
        if congestion(network, uses) < inf and not any(other <= uses for other, _ in kept):
            kept.append((uses, cost))
    return kept
