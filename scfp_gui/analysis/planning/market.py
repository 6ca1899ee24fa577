"""A network in which nothing costs but its upgrades, and the cases that a plan must serve."""

from collections.abc import Iterable
from math import inf
from typing import NamedTuple

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.analysis.planning.bill import Purchase
from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.instances import Occupancy
from scfp_gui.engine.outage import Outage
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.task import Task
from scfp_gui.engine.tolerance import most_load
from scfp_gui.model import Failure, Link, Network, Node
from scfp_gui.model.decimals import to_digits


class Market(Resources):
    """Resources whose `steps` are the upgrades, and whose `capacity` has all of those bought.

    `for_sale` lists the resources that have any. The arrays `size`, `price` and `most` are in its order, and
    so are counts of steps. `built` is each resource's capacity with nothing bought.
    """

    def __init__(self, network: Network, needed: Iterable[str] = ()) -> None:
        super().__init__(network, needed)
        items: list[Link | Node] = [*network.links, *network.nodes]
        offers = {
            resource: item.upgrade
            for resource, item in enumerate(items)
            if item.upgrade and item.upgrade.max != 0 and item.capacity is not None
        }
        self.for_sale: Ints = np.array(list(offers), dtype=np.int64)
        self.size: Floats = np.array([step.capacity for step in offers.values()], dtype=float)
        self.price: Floats = np.array([step.cost for step in offers.values()], dtype=float)
        self.most: Floats = np.array([step.max or inf for step in offers.values()], dtype=float)
        self.built = self.capacity.copy()
        self.capacity = self.capacity_with(self.most)
        self.limited = np.flatnonzero((self.capacity > 0) & (self.capacity < inf))
        self.cost[:] = 0.0
        self.steps.cost[:] = 0.0
        self.steps.cost[self.for_sale] = self.price
        self.steps.size[self.for_sale] = self.size
        self.steps.base[self.for_sale] = self.built[self.for_sale]

    def capacity_with(self, counts: Floats) -> Floats:
        """Return each resource's capacity once so many steps are bought."""
        capacity = self.built.copy()
        capacity[self.for_sale] += counts * self.size
        return capacity

    def counts_for(self, peaks: Floats) -> Floats:
        """Return the fewest steps that hold each resource's highest load."""
        counts = self.steps.count(peaks[self.for_sale], self.for_sale)
        # Steps are counted with a looser tolerance than capacities are kept with.
        is_short = (peaks > most_load(self.capacity_with(counts)))[self.for_sale]
        needed: Floats = counts + is_short
        return needed

    def unit_prices(self) -> Floats:
        """Return, by resource, the price of a unit of capacity. Where none is for sale, it is a usual one."""
        own = np.zeros(len(self))
        own[self.for_sale] = self.price / self.size
        prices = np.where(self.built < inf, own, 0.0)
        for kind in (self.links, slice(self.links.stop, self.instances.start)):
            known = prices[kind][prices[kind] > 0]
            usual = float(np.median(known)) if len(known) else own.max(initial=0.0) or 1.0
            prices[kind] = np.where((prices[kind] == 0) & (self.built[kind] < inf), usual, prices[kind])
        return prices

    def purchases(self, counts: Floats) -> tuple[Purchase, ...]:
        """List counts of steps by id."""
        return tuple(self._purchase(place, int(counts[place])) for place in np.flatnonzero(counts).tolist())

    def _purchase(self, place: int, steps: int) -> Purchase:
        resource = self.for_sale.item(place)
        added, price = (to_digits(steps * each.item(place), 15) for each in (self.size, self.price))
        figures = steps, self.built.item(resource), added, price
        return Purchase("link" if resource < self.links.stop else "node", self.ids[resource], *figures)


class Case(NamedTuple):
    """All requests on the network, whole or without one `link`. `occupancy` tells the search which."""

    link: int | None
    occupancy: Occupancy

    def narrowed(self, task: Task) -> Task:
        """Return a task that may not use the link, for what knows nothing of outages."""
        if self.link is not None:
            for flow in range(len(task.flows)):
                task = task.without_link(flow, self.link)
        return task


def cases_of(batch: Batch, survives_links: bool) -> list[Case]:
    """List the whole network, and then, if it is to survive them, the failure of each link."""
    market = batch.resources
    empty = Occupancy(np.zeros((1, len(market))), batch.room)
    cases = [Case(None, empty)]
    for index, link in enumerate(market.network.links if survives_links else ()):
        outage = Outage(market, [Failure(link.id, 0.0, links=(link.id,))])
        cases.append(Case(index, empty._replace(outage=outage)))
    return cases
