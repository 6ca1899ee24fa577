"""What is down at one moment, and what that closes to the search."""

from collections.abc import Iterable
from functools import cached_property
from math import inf

import numpy as np

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.task import Task
from scfp_gui.model import Decision, Failure, Network


class Outage:
    """The `links` and `nodes` that are down, by id.

    `closed` has their resources, and the nodes' links. Taking their room away would not do: a flow of no
    bandwidth needs none, and may still not pass.
    """

    def __init__(self, resources: Resources, failures: Iterable[Failure]) -> None:
        network = resources.network
        self.failures = tuple(failures)
        self.links = {link for failure in self.failures for link in failure.links}
        self.nodes = {node for failure in self.failures for node in failure.nodes}
        self._resources = resources
        self._positions = [network.node_index[node] for node in self.nodes]
        self.closed = {network.link_index[link] for link in self.links}
        for node in self._positions:
            self.closed.update([resources.nodes.start + node], resources.links_at[node])

    @property
    def closed_array(self) -> Ints:
        """`closed`, to index arrays with."""
        return np.fromiter(self.closed, np.int64, len(self.closed))

    @cached_property
    def barrier(self) -> Floats:
        """A price for each resource: infinite if it is closed, and otherwise 0."""
        prices = np.zeros(len(self._resources))
        prices[self.closed_array] = inf
        return prices

    def hits(self, decision: Decision) -> bool:
        """Tell whether an embedding uses anything that is down."""
        return not self.closed.isdisjoint(touched_by(self._resources.network, decision))

    def narrowed(self, task: Task) -> Task | None:
        """Keep a task's endpoints, which pay no price, off the nodes that are down. None if a chain's is."""
        request = task.request
        if not self.nodes:
            return task
        if request.kind == "chain":
            return None if request.source in self.nodes or request.target in self.nodes else task
        kept = [sites[~np.isin(sites[:, 0], self._positions)] for sites in task.sites]
        return task.with_sites(dict(enumerate(kept)))


def touched_by(network: Network, decision: Decision) -> frozenset[int]:
    """Return the resources of an embedding's links and hosts, whether it loads them or not."""
    links = (network.link_index[link] for route in decision.routes or () for link in route.links)
    hosts = (len(network.links) + network.node_index[node] for node in (decision.hosts or {}).values())
    return frozenset((*links, *hosts))
