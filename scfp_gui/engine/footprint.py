"""What one accepted request takes from the network."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.resources import NO_POOL, Resources
from scfp_gui.model import Decision, Request, Stage
from scfp_gui.model.named_amounts import Amounts


class Footprint(NamedTuple):
    """What one request takes. Each resource appears once, with its total, which is above zero.

    Instances and sites are shared, so neither the amounts nor the cost count their whole steps.
    """

    resources: Ints
    amounts: Floats
    cost: float
    hops: int

    def key(self) -> bytes:
        """Return a key that footprints share if they load the network alike, in whatever order."""
        order = self.resources.argsort()
        return self.resources[order].tobytes() + self.amounts[order].tobytes()


def add_up(
    resources: Resources,
    placed: Iterable[tuple[int, int, float]],
    routed: Iterable[tuple[Sequence[int], float]],
    hosted: Iterable[tuple[int, Stage]] = (),
) -> Footprint:
    """Return the footprint of stages as (node, pool, load) and flows as (links, bandwidth).

    `hosted` has the same stages as (node, stage), for what they take besides. A plain network needs none.
    """
    totals: dict[int, float] = {}
    first_node = resources.nodes.start
    hops = 0
    for node, pool, load in placed:
        if pool != NO_POOL and load > 0:
            totals[first_node + node] = totals.get(first_node + node, 0.0) + load
            totals[pool] = totals.get(pool, 0.0) + load
    for node, stage in hosted:
        for by_node, amount in resources.further_uses(stage):
            resource = by_node.item(node)
            totals[resource] = totals.get(resource, 0.0) + amount
    for links, bandwidth in routed:
        hops += len(links)
        if bandwidth > 0:
            for link in links:
                totals[link] = totals.get(link, 0.0) + bandwidth
    used = np.fromiter(totals, np.int64, len(totals))
    amounts = np.fromiter(totals.values(), np.float64, len(totals))
    return Footprint(used, amounts, float(resources.cost[used].dot(amounts)), hops)


def footprint_of(resources: Resources, request: Request, decision: Decision) -> Footprint:
    """Return the footprint of a valid decision; empty for a rejection."""
    if request.kind == "chain" and resources.is_plain and decision.accepted:
        return _of_a_chain(resources, request, decision)
    stages, flows = request.parts()
    network = resources.network
    hosts = decision.hosts or {}
    placed = []
    hosted = []
    for stage in stages:
        if stage.function is not None and stage.id in hosts:
            node = network.node_index[hosts[stage.id]]
            placed.append((node, resources.pool(node, stage.function), stage.load))
            if not resources.is_plain:
                hosted.append((node, stage))
    bandwidth = {(flow.source, flow.target): flow.bandwidth for flow in flows}
    routed = [
        ([network.link_index[link] for link in route.links], bandwidth[route.source, route.target])
        for route in decision.routes or ()
    ]
    return add_up(resources, placed, routed, hosted)


def _of_a_chain(resources: Resources, request: Request, decision: Decision) -> Footprint:
    """Do without the chain's stages and flows, which take longer to write out than all the rest."""
    network = resources.network
    hosts = decision.hosts or {}
    placed = []
    for place, function in enumerate(request.chain):
        node = network.node_index[hosts[str(place + 1)]]
        placed.append((node, resources.pool(node, function), _at(request.load, place)))
    routed = []
    for route in decision.routes or ():
        place = 0 if route.source == "source" else int(route.source) - (request.source is None)
        routed.append(([network.link_index[link] for link in route.links], _at(request.bandwidth, place)))
    return add_up(resources, placed, routed)


def _at(amounts: Amounts, place: int) -> float:
    return amounts[place] if isinstance(amounts, tuple) else amounts
