"""Adding capacity."""

from collections.abc import Mapping
from typing import TypeVar

from scfp_gui.engine.resources import Resources
from scfp_gui.model import Link, Network, Node, Scenario, UpgradeStep, replace
from scfp_gui.model.decimals import to_digits


def add_capacity(scenario: Scenario, additions: Mapping[int, float]) -> Scenario:
    """Return the scenario with more capacity.

    `additions` is by resource, indexed like `Resources`. An unlimited resource stays so.
    """
    network = scenario.network
    resources = Resources.of(scenario)
    links = list(network.links)
    nodes = list(network.nodes)
    for resource, amount in additions.items():
        if resources.capacity[resource] == float("inf"):
            continue
        ids = resources.identify(resource)
        capacity = to_digits(resources.capacity[resource] + amount, 14)
        if "link" in ids:
            links[resource] = replace(links[resource], capacity=capacity)
            continue
        index = network.node_index[ids["node"]]
        if "function" in ids:
            functions = nodes[index].functions
            name = ids["function"]
            nodes[index] = replace(
                nodes[index], functions=functions | {name: replace(functions[name], capacity=capacity)}
            )
        elif "resource" in ids:
            amounts = (nodes[index].resources or {}) | {ids["resource"]: capacity}
            nodes[index] = replace(nodes[index], resources=amounts)
        else:
            nodes[index] = replace(nodes[index], capacity=capacity)
    return replace(scenario, network=replace(network, nodes=tuple(nodes), links=tuple(links)))


Item = TypeVar("Item", Link, Node)


def offers_of(network: Network) -> list[UpgradeStep | None]:
    """Return what is for sale on each link, and then on each node."""
    return [link.upgrade for link in network.links] + [node.upgrade for node in network.nodes]


def buy_steps(scenario: Scenario, links: Mapping[str, int], nodes: Mapping[str, int]) -> Scenario:
    """Return the scenario with so many upgrade steps bought, by id. They are no longer for sale."""
    network = scenario.network
    bought_links = tuple(_with_steps(link, links.get(link.id, 0)) for link in network.links)
    bought_nodes = tuple(_with_steps(node, nodes.get(node.id, 0)) for node in network.nodes)
    return replace(scenario, network=replace(network, links=bought_links, nodes=bought_nodes))


def _with_steps(item: Item, count: int) -> Item:
    step = item.upgrade
    if not count or step is None or item.capacity is None:
        return item
    rest = step if step.max is None else replace(step, max=step.max - count)
    capacity = to_digits(item.capacity + count * step.capacity, 15)
    return replace(item, capacity=capacity, upgrade=None if rest.max == 0 else rest)
