"""Scenarios in other units, and with numbers that lie many orders of magnitude apart."""

import random

import pytest

from scfp_gui.model import Link, Offer, Request, Scenario, replace

GIANT = 10**9


def near(value, share):
    """Equals what is within a share of `value`, however small that is. None equals only None."""
    return None if value is None else pytest.approx(value, rel=share, abs=0)


def _same(value):
    return value


def converted(scenario, profit=_same, cost=_same, amount=_same, capacity=None, delay=_same):
    """Every number of a kind passed through a function. Capacities are amounts unless they have their own."""
    capacity = capacity or amount

    def optional(convert, value):
        return None if value is None else convert(value)

    def each(amounts):
        return tuple(map(amount, amounts)) if isinstance(amounts, tuple) else amount(amounts)

    def node(old):
        offers = {
            name: Offer(optional(capacity, offer.capacity), optional(cost, offer.cost))
            for name, offer in old.functions.items()
        }
        return replace(old, capacity=optional(capacity, old.capacity), cost=cost(old.cost), functions=offers)

    def link(old):
        return replace(
            old, capacity=optional(capacity, old.capacity), cost=cost(old.cost), delay=delay(old.delay)
        )

    def request(old):
        new = replace(old, profit=profit(old.profit), max_delay=optional(delay, old.max_delay))
        if old.kind == "chain":
            return replace(new, load=each(old.load), bandwidth=each(old.bandwidth))
        stages = [replace(s, load=amount(s.load)) if s.function else s for s in old.stages]
        flows = [replace(flow, bandwidth=amount(flow.bandwidth)) for flow in old.flows]
        return replace(new, stages=tuple(stages), flows=tuple(flows))

    network = scenario.network
    network = replace(network, nodes=tuple(map(node, network.nodes)), links=tuple(map(link, network.links)))
    return Scenario(network, tuple(map(request, scenario.requests)))


def rescaled(scenario, powers):
    """`powers` has a power of ten for any of profit, cost, amount and delay."""
    return converted(
        scenario, **{kind: lambda value, power=power: value * 10.0**power for kind, power in powers.items()}
    )


def value_factor(objective, powers):
    """What `rescaled` multiplies the optimum by."""
    kinds = {"profit": ["profit"], "cost": ["cost", "amount"], "congestion": []}[objective]
    return 10.0 ** sum(powers.get(kind, 0) for kind in kinds)


def _with_one_changed(rng, items, **fields):
    items = list(items)
    at = rng.randrange(len(items))
    items[at] = replace(items[at], **fields)
    return tuple(items)


def _with_a_link(rng, scenario, **fields):
    links = _with_one_changed(rng, scenario.network.links, **fields)
    return replace(scenario, network=replace(scenario.network, links=links))


def _with_another_link(rng, scenario, **fields):
    ends = rng.sample([node.id for node in scenario.network.nodes], 2)
    links = (*scenario.network.links, Link("giant", *ends, **fields))
    return replace(scenario, network=replace(scenario.network, links=links))


def _priority_request(rng, scenario):
    return replace(scenario, requests=_with_one_changed(rng, scenario.requests, profit=GIANT))


def _idle_priority_request(rng, scenario):
    node = scenario.network.nodes[0].id
    request = Request("giant", source=node, target=node, profit=GIANT, arrival=scenario.requests[0].arrival)
    return replace(scenario, requests=(*scenario.requests, request))


def _expensive_node(rng, scenario):
    nodes = _with_one_changed(rng, scenario.network.nodes, cost=10 * GIANT)
    return replace(scenario, network=replace(scenario.network, nodes=nodes))


def _nearly_equal(rng):
    return lambda value: value and value * GIANT + rng.randint(-1, 1)


GIANTS = {
    "priority request": _priority_request,
    "idle priority request": _idle_priority_request,
    "expensive link": lambda rng, scenario: _with_a_link(rng, scenario, cost=10 * GIANT),
    "barred link": lambda rng, scenario: _with_another_link(rng, scenario, capacity=4, cost=10 * GIANT),
    "expensive node": _expensive_node,
    "slow link": lambda rng, scenario: _with_a_link(rng, scenario, delay=10**15),
    "wide link": lambda rng, scenario: _with_a_link(rng, scenario, capacity=10 * GIANT),
    "thin link": lambda rng, scenario: _with_another_link(rng, scenario, capacity=1 / GIANT),
    "wide network": lambda rng, scenario: converted(scenario, capacity=lambda value: value * GIANT),
    "close profits": lambda rng, scenario: converted(scenario, profit=lambda value: value + GIANT),
    "close costs": lambda rng, scenario: converted(scenario, cost=_nearly_equal(rng)),
    "close amounts": lambda rng, scenario: converted(scenario, amount=_nearly_equal(rng)),
    "close delays": lambda rng, scenario: converted(scenario, delay=_nearly_equal(rng)),
}


def with_giant(scenario, kind, seed):
    """Its numbers stay whole where they are added up, so brute force is still exact."""
    return GIANTS[kind](random.Random(seed), scenario)
