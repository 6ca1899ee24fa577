"""A network's links, nodes, function pools and all else that takes load, under one array index."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from math import inf
from typing import Self

import numpy as np

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.steps import SITE_SIZE, Steps
from scfp_gui.model import Network, Scenario, Stage
from scfp_gui.model.units import FurtherResource, Measured

NO_POOL = -1


class Resources:
    """All that takes load, as arrays.

    Index order: links, then nodes, then pools. So a link's resource is its position in the network.
    Every offer of a function is a pool, unlimited unless it says otherwise. A placed function loads both
    its node and its pool; the pool carries the cost, so `cost` is zero for nodes.

    Three more slices follow, which are empty unless the network needs them. `further` has each server's
    further resources. `instances` has, for each server and function with instances, the load that they carry.
    `opened` has each server's number of functions, if any has a fixed cost. The last two have `steps`.

    Args:
        network: The network.
        needed: Further resources that requests name. A server has none of one that it does not list.
    """

    def __init__(self, network: Network, needed: Iterable[str] = ()) -> None:
        self.network = network
        servers = [index for index, node in enumerate(network.nodes) if node.functions]
        further = sorted({*network.resource_names, *needed})
        sized = sorted(name for name, kind in network.functions.items() if kind.instance_size)
        self.pool_keys = [(index, name) for index in servers for name in network.nodes[index].functions]
        self.further_keys = [(index, name) for index in servers for name in further]
        self.instance_keys = [
            (at, name) for at in servers for name in sized if network.nodes[at].pool_for(name)
        ]
        self.opened_nodes = servers if any(network.nodes[index].fixed_cost for index in servers) else []
        self.links = slice(0, len(network.links))
        self.nodes = _after(self.links, network.nodes)
        self.pools = _after(self.nodes, self.pool_keys)
        self.further = _after(self.pools, self.further_keys)
        self.instances = _after(self.further, self.instance_keys)
        self.opened = _after(self.instances, self.opened_nodes)
        self.is_plain = self.opened.stop == self.pools.stop
        self._pool_index = {key: self.pools.start + index for index, key in enumerate(self.pool_keys)}
        self._sites: dict[str | None, Ints] = {}
        self._by_node: dict[tuple[str, str], Ints] = {}
        self._processing: dict[str | None, Floats] = {}

        offers = [(node, offer) for node in network.nodes for offer in node.functions.values()]
        stated = [link.capacity for link in network.links] + [node.capacity for node in network.nodes]
        stated += [offer.capacity for _, offer in offers]
        stated += [(network.nodes[index].resources or {}).get(name, 0.0) for index, name in self.further_keys]
        stated += [None] * (self.opened.stop - self.instances.start)
        costs = [link.cost for link in network.links] + [0.0] * len(network.nodes)
        costs += [node.cost if offer.cost is None else offer.cost for node, offer in offers]
        costs += [0.0] * (self.opened.stop - self.pools.stop)
        self.capacity: Floats = np.array([inf if value is None else value for value in stated], dtype=float)
        self.cost: Floats = np.array(costs, dtype=float)
        self.delay: Floats = np.array([link.delay for link in network.links], dtype=float)
        # Those that can be congested: nothing may use a capacity of zero, and an unlimited one never fills.
        self.limited: Ints = np.flatnonzero((self.capacity > 0) & (self.capacity < inf))
        self._divisor = np.where(self.capacity > 0, self.capacity, inf)

    @classmethod
    def of(cls, scenario: Scenario) -> Self:
        """Return the resources of a scenario's network, with all those that its requests name."""
        return cls(scenario.network, scenario.needed_resources)

    def __len__(self) -> int:
        return len(self.capacity)

    def utilisation(self, loads: Floats, among: Ints | slice = slice(None)) -> Floats:
        """Load ÷ capacity of the resources `among`, given all loads; 0 for a capacity of 0 or none."""
        return loads[among] / self._divisor[among]

    def node_utilisation(self, utilisation: Floats) -> Floats:
        """For each node, the fullest of all that it has, given every resource's utilisation."""
        fullest = utilisation[self.nodes].copy()
        np.maximum.at(fullest, self.owners[self.pools.start :], utilisation[self.pools.start :])
        return fullest

    @cached_property
    def pool_owners(self) -> Ints:
        """The node of each pool."""
        return np.array([node for node, _ in self.pool_keys], dtype=np.int64)

    @cached_property
    def owners(self) -> Ints:
        """By resource, the position of the node that has it; −1 for a link."""
        named = [node for node, _ in (*self.pool_keys, *self.further_keys, *self.instance_keys)]
        nodes = range(len(self.network.nodes))
        return np.array([*[-1] * self.links.stop, *nodes, *named, *self.opened_nodes], dtype=np.int64)

    @cached_property
    def link_ends(self) -> Ints:
        """By link, the positions of its source and its target."""
        index = self.network.node_index
        ends = [(index[link.source], index[link.target]) for link in self.network.links]
        return np.array(ends, dtype=np.int64).reshape(-1, 2)

    @cached_property
    def links_at(self) -> list[list[int]]:
        """By node, the links that start or end there."""
        links: list[list[int]] = [[] for _ in self.network.nodes]
        for index, link in enumerate(self.network.links):
            for end in {link.source, link.target}:
                links[self.network.node_index[end]].append(index)
        return links

    @cached_property
    def steps(self) -> Steps:
        """The sizes and costs of instances and sites."""
        steps = Steps.none(len(self))
        kinds = [self.network.functions[name] for _, name in self.instance_keys]
        steps.size[self.instances] = [kind.instance_size for kind in kinds]
        steps.cost[self.instances] = [kind.instance_cost for kind in kinds]
        steps.size[self.opened] = SITE_SIZE
        steps.cost[self.opened] = [self.network.nodes[index].fixed_cost for index in self.opened_nodes]
        return steps

    @cached_property
    def has_step_costs(self) -> bool:
        """Whether any step costs anything."""
        return bool(self.steps.cost.any())

    def instances_of(self, function: str | None) -> Ints | None:
        """Return, by node, the resource of a function's instances or NO_POOL; None if it has no instances."""
        if function is None or not self.network.function_type(function).instance_size:
            return None
        return self._row("instances", function, self.instance_keys)

    def further_uses(self, stage: Stage) -> list[tuple[Ints, float]]:
        """List what a function takes besides its node and its pool: the resource by node, and the amount."""
        if self.is_plain or stage.function is None:
            return []
        needs = (stage.needs or {}).items()
        uses = [(self._row("further", name, self.further_keys), amount) for name, amount in needs if amount]
        if stage.load and (instances := self.instances_of(stage.function)) is not None:
            uses.append((instances, stage.load))
        if self.opened_nodes:
            uses.append((self._opened_by_node, 1.0))
        return uses

    def can_provide(self, stage: Stage) -> bool:
        """Tell whether every further resource that a stage needs has a place in the index."""
        return all(name in self._further_names for name, amount in (stage.needs or {}).items() if amount)

    def processing_delays(self, function: str | None) -> Floats:
        """Return, by node, the delay that a function adds there."""
        if function not in self._processing:
            delays = [self.network.processing_delay(node, function) for node in self.network.nodes]
            self._processing[function] = np.array(delays, dtype=float)
        return self._processing[function]

    def pool(self, node: int, function: str) -> int:
        """Return the resource of the pool that serves a function on a node, or NO_POOL."""
        key = self.network.nodes[node].pool_for(function)
        return NO_POOL if key is None else self._pool_index[node, key]

    def sites(self, function: str | None) -> Ints:
        """Return rows of (node, pool) where a function can go.

        An endpoint, which is None, can go anywhere.
        """
        if function not in self._sites:
            nodes = range(len(self.network.nodes))
            if function is None:
                rows = [(node, NO_POOL) for node in nodes]
            else:
                hosts = dict.fromkeys(node for node, _ in self.pool_keys)
                rows = [(node, pool) for node in hosts if (pool := self.pool(node, function)) != NO_POOL]
            self._sites[function] = np.array(rows, dtype=np.int64).reshape(-1, 2)
        return self._sites[function]

    def endpoint(self, node_id: str) -> Ints:
        """Return the one site of an endpoint that is pinned to a node."""
        node = self.network.node_index[node_id]
        return self.sites(None)[node : node + 1]

    @cached_property
    def ids(self) -> list[str]:
        """The ids of the links and the nodes, by resource."""
        return [link.id for link in self.network.links] + [node.id for node in self.network.nodes]

    def identify(self, resource: int) -> dict[str, str]:
        """Name a resource by ids: `link` or `node`, with `function` for a pool, `resource` or `instances`."""
        if resource < self.links.stop:
            return {"link": self.network.links[resource].id}
        ids = {"node": self.network.nodes[self.owners.item(resource)].id}
        for word, part, keys in (
            ("function", self.pools, self.pool_keys),
            ("resource", self.further, self.further_keys),
            ("instances", self.instances, self.instance_keys),
        ):
            if part.start <= resource < part.stop:
                ids[word] = keys[resource - part.start][1]
        return ids

    def dimension(self, resource: int) -> Measured:
        """Return what a resource's load and capacity measure."""
        if self.further.start <= resource < self.further.stop:
            return FurtherResource(self.further_keys[resource - self.further.start][1])
        return "bandwidth" if resource < self.links.stop else "load"

    def title(self, resource: int) -> str:
        """Name a resource as the canvas shows it, by its nodes' labels."""
        network = self.network
        ids = self.identify(resource)
        if "link" in ids:
            return f"link {network.link_name(resource)}"
        name = network.node(ids["node"]).name
        part = _part_of_node(ids, "{}")
        return f"{part} of {name}" if part else f"node {name}"

    def describe(self, resource: int) -> str:
        """Name a resource as the files know it, by id."""
        ids = self.identify(resource)
        if "link" in ids:
            return f'link "{ids["link"]}"'
        node = f'node "{ids["node"]}"'
        part = _part_of_node(ids, '"{}"')
        return f"{part} of {node}" if part else node

    @cached_property
    def _further_names(self) -> set[str]:
        return {name for _, name in self.further_keys}

    @cached_property
    def _opened_by_node(self) -> Ints:
        row = np.full(len(self.network.nodes), NO_POOL, dtype=np.int64)
        row[self.opened_nodes] = range(self.opened.start, self.opened.stop)
        return row

    def _row(self, part: str, name: str, keys: list[tuple[int, str]]) -> Ints:
        if (part, name) not in self._by_node:
            row = np.full(len(self.network.nodes), NO_POOL, dtype=np.int64)
            for resource, (node, own_name) in enumerate(keys, getattr(self, part).start):
                if own_name == name:
                    row[node] = resource
            self._by_node[part, name] = row
        return self._by_node[part, name]


def _after(before: slice, items: Sequence[object]) -> "slice[int, int, None]":
    return slice(before.stop, before.stop + len(items))


def _part_of_node(ids: dict[str, str], form: str) -> str:
    for word, phrase in (
        ("function", "the {} pool"),
        ("resource", "the {}"),
        ("instances", "the {} instances"),
    ):
        if word in ids:
            return phrase.format(form.format(ids[word]))
    return ""
