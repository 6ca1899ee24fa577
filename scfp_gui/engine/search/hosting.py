"""The price of each stage on each host, where functions take more than a node and a pool.

The compiled search knows only those two. So for such a network it is given the links' terms alone, and each
site's whole price as a surcharge.
"""

from collections import Counter
from math import inf

import numpy as np

from scfp_gui.engine.arrays import Flags, Floats, Ints
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.footprint import Footprint
from scfp_gui.engine.instances import Occupancy
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.search.inputs import Terms
from scfp_gui.engine.task import Task
from scfp_gui.model import Stage

_MAX_EXPONENT = 300.0


class Hosting:
    """Prices and room for one request's stages.

    Several of its stages may share one step, such as a site. Each is charged the whole of it, or if it
    `shares_steps` so little that together they never pay too much.
    """

    def __init__(
        self,
        task: Task,
        terms: Terms,
        prices: Prices,
        occupancy: Occupancy | None,
        shares_steps: bool = False,
    ) -> None:
        resources = task.resources
        self._task = task
        self._resources = resources
        self._terms = terms
        self._prices = prices
        self._occupancy = occupancy or Occupancy(np.zeros((1, len(resources))), terms.room)
        self._highest = self._occupancy.loads.max(axis=0)
        self._paid_up_to = self._highest if prices.paid_up_to is None else prices.paid_up_to
        self._sharers = sharers_of_steps(task) if shares_steps else {}
        self._by_stage: dict[int, Floats] = {}
        self.link_terms = _for_links_alone(terms, resources.links.stop)

    def site_prices(self, task: Task) -> list[Floats]:
        """Return each site's price, by stage, for the task or a narrower one. It is infinite without room."""
        return [self._by_node(stage)[sites[:, 0]] for stage, sites in enumerate(task.sites)]

    def price_of(self, stage: int, node: int) -> float:
        """Return the price that the search is given for a stage on one of its sites."""
        return float(self._by_node(stage)[node])

    def overloaded(self, footprint: Footprint) -> Ints:
        """Return the resources that a footprint does not fit."""
        resources = self._resources
        used, amounts, *_ = footprint
        is_node = (resources.nodes.start <= used) & (used < resources.nodes.stop)
        short = used[~is_node & (amounts > self._terms.room[used])]
        return np.union1d(short, self._occupancy.overloads(resources, used, amounts))

    def new_steps(self, footprint: Footprint) -> Floats:
        """Return, for each resource of a footprint, how many steps it would have to pay for."""
        return self._new_steps(footprint.resources, footprint.amounts)

    def stage_prices(self, embedding: Embedding) -> dict[int, float]:
        """Return what each stage pays. A step that several share is charged to the first."""
        own = np.zeros(len(self._resources))
        prices = {}
        for index, (node, pool) in sorted(embedding.sites.items()):
            stage = self._task.stages[index]
            if stage.function is None:
                continue
            nodes = np.array([node])
            price = self._price_of_use(index, nodes, np.array([pool])).item()
            for by_node, amount in self._resources.further_uses(stage) if self._has_step_prices else ():
                used = by_node[nodes]
                new = self._new_steps(used, own[used] + amount) - self._new_steps(used, own[used])
                price += (self._per_step[used] * new).item()
                own[used] += amount
            prices[index] = price
        return prices

    @property
    def _has_step_prices(self) -> bool:
        return self._prices.per_step is not None

    @property
    def _per_step(self) -> Floats:
        assert self._prices.per_step is not None
        return self._prices.per_step

    def _by_node(self, index: int) -> Floats:
        if index not in self._by_stage:
            by_node = np.zeros(len(self._resources.network.nodes))
            stage = self._task.stages[index]
            nodes, pools = self._task.sites[index].T
            if stage.function is not None and len(nodes):
                prices = self._price_of_use(index, nodes, pools) + self._price_of_steps(index, nodes)
                by_node[nodes] = np.where(self._fits(stage, nodes, pools), prices, inf)
            self._by_stage[index] = by_node
        return self._by_stage[index]

    def _fits(self, stage: Stage, nodes: Ints, pools: Ints) -> Flags:
        room = self._terms.room
        loads, ceiling, _ = self._occupancy
        hosts = self._resources.nodes.start + nodes
        demand = self._demand_on_node(stage, nodes)
        fits: Flags = ((demand == 0) | (loads[:, hosts] + demand <= ceiling[hosts])).all(axis=0)
        fits &= stage.load <= room[pools]
        for by_node, amount in self._resources.further_uses(stage):
            fits &= amount <= room[by_node[nodes]]
        return fits

    def _demand_on_node(self, stage: Stage, nodes: Ints) -> Floats:
        """Return what a stage would add to each node's load, with a row for each moment."""
        instances = self._resources.instances_of(stage.function)
        if instances is None:
            return np.full((1, len(nodes)), stage.load)
        groups = instances[nodes]
        steps = self._resources.steps
        before = self._occupancy.loads[:, groups]
        return (steps.count(before + stage.load, groups) - steps.count(before, groups)) * steps.size[groups]

    def _price_of_use(self, index: int, nodes: Ints, pools: Ints) -> Floats:
        stage = self._task.stages[index]
        on_node = (
            self._demand_on_node(stage, nodes).max(axis=0) if self._prices.whole_instances else stage.load
        )
        price = self._price(self._resources.nodes.start + nodes, on_node) + self._price(pools, stage.load)
        for by_node, amount in self._resources.further_uses(stage):
            price += self._price(by_node[nodes], amount)
        return price if self._prices.per_host is None else price + self._prices.per_host[index, nodes]

    def _price(self, used: Ints, demand: Floats | float) -> Floats:
        terms = self._terms
        units = (
            np.expm1(np.minimum(terms.growth[used] * demand, _MAX_EXPONENT)) if len(terms.growth) else demand
        )
        price: Floats = (
            terms.per_use[used] + np.where(np.not_equal(units, 0), terms.per_unit[used], 0.0) * units
        )
        if not price.min() >= 0:
            raise ValueError("a price is negative or not a number")
        return price

    def _price_of_steps(self, index: int, nodes: Ints) -> Floats:
        resources = self._resources
        stage = self._task.stages[index]
        price = np.zeros(len(nodes))
        for by_node, amount in resources.further_uses(stage) if self._has_step_prices else ():
            used = by_node[nodes]
            is_site = used[0] >= resources.opened.start
            sharers = self._sharers.get(None if is_site else stage.function, 1)
            price += self._per_step[used] * self._new_steps(used, amount) / sharers
        return price

    def _new_steps(self, used: Ints, amounts: Floats | float) -> Floats:
        steps = self._resources.steps
        needed = steps.count(self._highest[used] + amounts, used)
        return np.maximum(needed - steps.count(self._paid_up_to[used], used), 0.0)


def sharers_of_steps(task: Task) -> dict[str | None, int]:
    """Count the stages that could share an instance, by function, and under None those that could a site."""
    if task.separate == "all":
        return {}
    counts: dict[str | None, int] = dict(Counter(stage.function for stage in task.stages if stage.function))
    counts[None] = task.most_along_a_path([int(stage.function is not None) for stage in task.stages])
    return counts


def _for_links_alone(terms: Terms, link_count: int) -> Terms:
    per_unit, per_use, room = np.array([terms.per_unit, terms.per_use, terms.room])
    per_unit[link_count:] = 0.0
    per_use[link_count:] = 0.0
    room[link_count:] = inf
    return Terms(per_unit, per_use, terms.per_hop, terms.growth, room)
