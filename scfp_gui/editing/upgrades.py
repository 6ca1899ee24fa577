"""Adding capacity."""

from collections.abc import Mapping

from scfp_gui.engine.resources import Resources
from scfp_gui.model import Scenario, replace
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
