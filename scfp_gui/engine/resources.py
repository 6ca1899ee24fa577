"""A network's links, nodes and function pools under one array index."""

from functools import cached_property
from math import inf

import numpy as np

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.model import Network
from scfp_gui.model.units import Dimension

NO_POOL = -1


class Resources:
    """All that has a capacity, as arrays.

    Index order: links, then nodes, then pools. So a link's resource is its position in the network.

    Every offer of a function is a pool, unlimited unless it says otherwise. A placed function loads both
    its node and its pool; the pool carries the cost, so `cost` is zero for nodes.
    """

    def __init__(self, network: Network) -> None:
        self.network = network
        self.pool_keys = [
            (index, name) for index, node in enumerate(network.nodes) for name in node.functions
        ]
        self.links = slice(0, len(network.links))
        self.nodes = slice(self.links.stop, self.links.stop + len(network.nodes))
        self.pools = slice(self.nodes.stop, self.nodes.stop + len(self.pool_keys))
        self._pool_index = {key: self.pools.start + index for index, key in enumerate(self.pool_keys)}
        self._sites: dict[str | None, Ints] = {}

        offers = [(node, offer) for node in network.nodes for offer in node.functions.values()]
        stated = [link.capacity for link in network.links] + [node.capacity for node in network.nodes]
        stated += [offer.capacity for _, offer in offers]
        costs = [link.cost for link in network.links] + [0.0] * len(network.nodes)
        costs += [node.cost if offer.cost is None else offer.cost for node, offer in offers]
        self.capacity: Floats = np.array([inf if value is None else value for value in stated], dtype=float)
        self.cost: Floats = np.array(costs, dtype=float)
        self.delay: Floats = np.array([link.delay for link in network.links], dtype=float)
        # Those that can be congested: nothing may use a capacity of zero, and an unlimited one never fills.
        self.limited: Ints = np.flatnonzero((self.capacity > 0) & (self.capacity < inf))
        self._divisor = np.where(self.capacity > 0, self.capacity, inf)

    def __len__(self) -> int:
        return len(self.capacity)

    def utilisation(self, loads: Floats, among: Ints | slice = slice(None)) -> Floats:
        """Load ÷ capacity of the resources `among`, given all loads; 0 for a capacity of 0 or none."""
        return loads[among] / self._divisor[among]

    def node_utilisation(self, utilisation: Floats) -> Floats:
        """For each node, the fullest of itself and its pools, given every resource's utilisation."""
        fullest = utilisation[self.nodes].copy()
        np.maximum.at(fullest, self.pool_owners, utilisation[self.pools])
        return fullest

    @cached_property
    def pool_owners(self) -> Ints:
        """The node of each pool."""
        return np.array([node for node, _ in self.pool_keys], dtype=np.int64)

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
        """Name a resource by ids: `link`, or `node`, or `node` and `function` for a pool."""
        if resource < self.links.stop:
            return {"link": self.network.links[resource].id}
        if resource < self.nodes.stop:
            return {"node": self.network.nodes[resource - self.nodes.start].id}
        node, function = self.pool_keys[resource - self.pools.start]
        return {"node": self.network.nodes[node].id, "function": function}

    def dimension(self, resource: int) -> Dimension:
        """Return what a resource's load and capacity measure."""
        return "bandwidth" if resource < self.links.stop else "load"

    def title(self, resource: int) -> str:
        """Name a resource as the canvas shows it, by its nodes' labels."""
        network = self.network
        ids = self.identify(resource)
        if "link" in ids:
            return f"link {network.link_name(resource)}"
        name = network.node(ids["node"]).name
        return f"the {ids['function']} pool of {name}" if "function" in ids else f"node {name}"

    def describe(self, resource: int) -> str:
        """Name a resource as the files know it, by id."""
        if resource < self.links.stop:
            return f'link "{self.network.links[resource].id}"'
        if resource < self.nodes.stop:
            return f'node "{self.network.nodes[resource - self.nodes.start].id}"'
        node, function = self.pool_keys[resource - self.pools.start]
        return f'the "{function}" pool of node "{self.network.nodes[node].id}"'
