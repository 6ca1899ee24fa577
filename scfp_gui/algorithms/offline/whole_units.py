"""A scenario in units of its own, so that the units it was written in cannot change an answer.

Solvers and annealing turn on the last digit. Counted in their common step, 0.3 and 0.5 Gbit/s and 300 and
500 Mbit/s are both 3 and 5, so the same arithmetic gives the same plan.
"""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from functools import cache
from statistics import median_low
from typing import NamedTuple

from scfp_gui.algorithms.precision import Demands, needs_of
from scfp_gui.model import FunctionType, Link, Node, Objective, Offer, Request, Scenario, Stage, replace
from scfp_gui.model.decimals import as_written, common_step
from scfp_gui.model.request import Amounts

_MOST_STEPS = 10**6  # in a usual value; numbers with more digits keep some decimals
_LARGEST = Fraction(10**300)

Convert = Callable[[float], float]


class Rescaled(NamedTuple):
    """A scenario in whole units. One of its units of the objective is `value_unit` of the original's."""

    scenario: Scenario
    value_unit: float


def in_whole_units(scenario: Scenario, objective: Objective) -> Rescaled:
    """Count a scenario's bandwidths, loads, costs and profits each in their own common step."""
    units = _Units(scenario)
    nodes = tuple(map(units.node, scenario.network.nodes))
    links = tuple(map(units.link, scenario.network.links))
    catalogue = {name: units.function_type(kind) for name, kind in scenario.network.functions.items()}
    network = replace(scenario.network, nodes=nodes, links=links, functions=catalogue)
    requests = tuple(map(units.request, scenario.requests))
    value_unit = {"profit": units.of_profit, "cost": units.of_cost, "congestion": Fraction(1)}[objective]
    return Rescaled(Scenario(network, requests), float(value_unit))


class _Units:
    def __init__(self, scenario: Scenario) -> None:
        network = scenario.network
        demands = Demands.of(scenario)
        of_bandwidth = _unit(map(as_written, demands.bandwidths))
        of_load = _unit(map(as_written, demands.loads))
        link_costs = {link.cost for link in network.links}
        node_costs = {node.cost for node in network.nodes}
        node_costs |= {offer.cost or 0 for node in network.nodes for offer in node.functions.values()}
        unit_costs = [as_written(cost) * of_bandwidth for cost in link_costs if demands.bandwidths]
        unit_costs += [as_written(cost) * of_load for cost in node_costs if demands.loads]
        unit_costs += map(as_written, {node.fixed_cost for node in network.nodes})
        unit_costs += [as_written(kind.instance_cost) for kind in network.functions.values()]
        self.of_cost = _unit(unit_costs)
        self._cost = _counting_in(self.of_cost)
        needs = needs_of(scenario).items()
        self._further = {name: _counting_in(_unit(map(as_written, amounts))) for name, amounts in needs}
        self.of_profit = _unit(as_written(request.profit) for request in scenario.requests)
        self._bandwidth = _counting_in(of_bandwidth)
        self._load = _counting_in(of_load)
        self._link_cost = _counting_in(self.of_cost / of_bandwidth)
        self._node_cost = _counting_in(self.of_cost / of_load)
        self._profit = _counting_in(self.of_profit)

    def link(self, link: Link) -> Link:
        capacity = link.capacity and self._bandwidth(link.capacity)
        return replace(link, capacity=capacity, cost=self._link_cost(link.cost))

    def node(self, node: Node) -> Node:
        capacity = node.capacity and self._load(node.capacity)
        functions = {name: self._offer(offer) for name, offer in node.functions.items()}
        costs = {"cost": self._node_cost(node.cost), "fixed_cost": self._cost(node.fixed_cost)}
        return replace(
            node, capacity=capacity, functions=functions, resources=self._named(node.resources), **costs
        )

    def function_type(self, kind: FunctionType) -> FunctionType:
        size = kind.instance_size and self._load(kind.instance_size)
        return replace(kind, instance_size=size, instance_cost=self._cost(kind.instance_cost))

    def request(self, request: Request) -> Request:
        profit = self._profit(request.profit)
        if request.kind == "chain":
            load = _each(self._load, request.load)
            bandwidth = _each(self._bandwidth, request.bandwidth)
            return replace(
                request, profit=profit, load=load, bandwidth=bandwidth, needs=self._named(request.needs)
            )
        stages = tuple(map(self._stage, request.stages))
        flows = tuple(replace(flow, bandwidth=self._bandwidth(flow.bandwidth)) for flow in request.flows)
        return replace(request, profit=profit, stages=stages, flows=flows)

    def _stage(self, stage: Stage) -> Stage:
        load = self._load(stage.load) if stage.function else 0.0
        return replace(stage, load=load, needs=self._named(stage.needs))

    def _offer(self, offer: Offer) -> Offer:
        capacity = offer.capacity and self._load(offer.capacity)
        return replace(offer, capacity=capacity, cost=offer.cost and self._node_cost(offer.cost))

    def _named(self, amounts: Mapping[str, Amounts] | None) -> dict[str, Amounts] | None:
        if amounts is None:
            return None
        return {name: _each(self._further.get(name, float), each) for name, each in amounts.items()}


def _unit(values: Iterable[Fraction]) -> Fraction:
    distinct = set(values) - {Fraction(0)}
    if not distinct:
        return Fraction(1)
    unit = common_step(distinct)
    usual = median_low(distinct)
    while usual > _MOST_STEPS * unit:
        unit *= 10
    return unit


def _counting_in(unit: Fraction) -> Convert:
    return cache(lambda value: float(min(as_written(value) / unit, _LARGEST)))


def _each(convert: Convert, amounts: Amounts) -> Amounts:
    return tuple(map(convert, amounts)) if isinstance(amounts, tuple) else convert(amounts)
