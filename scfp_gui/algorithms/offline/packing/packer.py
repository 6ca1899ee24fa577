"""Rounds of searching for embeddings and annealing over them."""

from functools import cache

import numpy as np
from numpy.random import Generator

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp import Relaxation
from scfp_gui.algorithms.offline.packing.inputs import Bins, Options
from scfp_gui.algorithms.offline.packing.proposals import Proposals
from scfp_gui.algorithms.offline.packing.table import Table
from scfp_gui.algorithms.precision import usual_size
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.plan import Plan

_SEARCHES_A_ROUND = 1000
_MOST_SEARCHES_A_REQUEST = 10
_WORK_A_PAIR = 20_000  # of requests, in a round
_MOST_WORK = 90_000_000
_NEARLY_BEST = 0.01  # of the bound: so near it, little is left to gain
_LESS_WORK_NEAR_THE_BEST = 30
_STAGES = 20
_HOTTEST = 0.4  # of a usual step's cost, or of a usual profit
_COLDEST = 0.01
_GUIDE = 0.01  # of a usual profit: what a usual embedding weighs, to choose between those that fit
_AMBITION = 0.5  # under congestion, the share of the gap to the bound that a round sets out to close


class Packer:
    """Improves plans for a batch, one round at a time, and keeps the embeddings that it finds.

    Under `cost` it minimises just that. Otherwise it serves all that it can under a ceiling, and costs of its
    own only guide it toward embeddings that take little.
    """

    def __init__(self, batch: Batch, lp: Relaxation, random: Generator) -> None:
        with batch.control.off_the_clock():
            compile_packing()
        self._batch = batch
        self._random = random
        self._requests = list(lp.mixes)
        resources = batch.resources
        if batch.objective == "cost":
            unit_costs = resources.cost
            step_costs = resources.steps.cost
        else:
            unit_costs, step_costs = _guiding_costs(batch, lp)
        self._step_costs = step_costs
        self._table = Table(batch, unit_costs, step_costs)
        self._proposals = Proposals(batch, unit_costs, step_costs, random)
        for request, mix in lp.mixes.items():
            for embedding, _ in reversed(mix):
                self._proposals.keep(request, embedding)

    def improve(self, plan: Plan, bound: float | None) -> Plan:
        """Return a plan that is no worse. Raises Stopped only before the annealing starts."""
        batch = self._batch
        ceiling = self._ceiling(plan, bound)
        passes = min(max(_SEARCHES_A_ROUND // len(self._requests), 1), _MOST_SEARCHES_A_REQUEST)
        is_near = bool(bound and abs((batch.solution_value(plan) or 0.0) - bound) <= _NEARLY_BEST * bound)
        for _ in range(1 if is_near else passes):
            self._proposals.search_around(plan, self._requests, ceiling)
        start = _within(batch, plan, ceiling)
        self._proposals.fill_gaps(start, self._requests, ceiling)
        chosen = {request: self._proposals.keep(request, each) for request, each in start.chosen.items()}
        offered = self._proposals.by_request()
        if not any(offered.values()):
            return plan
        scale = self._scale(plan)
        options = self._table.options(offered, self._penalties(scale))
        choice = self._table.choice(chosen)
        temperatures = scale * np.geomspace(_HOTTEST * self._random.uniform(0.3, 1), _COLDEST, _STAGES)
        work = min(_WORK_A_PAIR * len(choice) ** 2, _MOST_WORK) // _STAGES
        if is_near:
            work //= _LESS_WORK_NEAR_THE_BEST
        from scfp_gui.algorithms.offline.packing.kernel import anneal

        bins = self._table.bins(ceiling)
        for stage in range(_STAGES):
            if batch.control.stopped:
                break
            seed = int(self._random.integers(2**31))
            best = anneal(
                bins, options, choice, temperatures[stage : stage + 1], work, seed, batch.control.cancel_flag
            )
            found = batch.plan_of(self._table.embeddings(best))
            if (found.peak_loads() <= batch.room).all():
                plan = min(plan, found, key=batch.rank)
        return plan

    def _ceiling(self, plan: Plan, bound: float | None) -> Floats:
        batch = self._batch
        value = batch.solution_value(plan)
        if batch.objective != "congestion" or not value:
            return batch.room
        target = value - _AMBITION * self._random.random() ** 2 * (value - (bound or 0))
        return batch.resources.capacity * (target * (1 - batch.precision.share))

    def _scale(self, plan: Plan) -> float:
        """Return the size of the losses that the annealing should be able to climb."""
        if self._batch.objective != "cost":
            return _usual_profit(self._batch)
        is_bought = self._batch.resources.steps.count(plan.peak_loads()) > 0
        costs = self._step_costs[is_bought & (self._step_costs > 0)]
        return float(np.median(costs)) if len(costs) else plan.cost / len(self._requests) or 1.0

    def _penalties(self, scale: float) -> Floats:
        batch = self._batch
        if batch.objective == "profit":
            return np.array([task.request.profit for task in batch.tasks])
        if batch.objective == "congestion":
            return np.ones(len(batch.tasks))
        offered = self._proposals.by_request().values()
        most = max(embedding.footprint.cost for listed in offered for embedding in listed)
        return np.full(len(batch.tasks), 100 * (most + scale + self._step_costs.max(initial=0.0)))


def _usual_profit(batch: Batch) -> float:
    if batch.objective != "profit":
        return 1.0
    return usual_size(np.array([task.request.profit for task in batch.tasks])) or 1.0


def _guiding_costs(batch: Batch, lp: Relaxation) -> tuple[Floats, Floats]:
    """Return small costs for a unit and for a step, in proportion to how scarce each resource is."""
    resources = batch.resources
    shares = resources.utilisation(np.ones(len(resources)))
    unit_costs = _relative(batch, shares) + 2 * _relative(batch, lp.shadow_prices)
    unit_costs *= _GUIDE * _usual_profit(batch)
    step_costs = np.zeros(len(resources))
    on_node = unit_costs[resources.nodes][resources.owners[resources.instances]]
    step_costs[resources.instances] = on_node * resources.steps.size[resources.instances]
    return unit_costs, step_costs


def _relative(batch: Batch, prices: Floats) -> Floats:
    """Scale prices so that a usual demand costs 1 on a usual resource that has a price."""
    worth = prices * batch.usual_demands
    return prices / (usual_size(worth[worth > 0]) or 1.0)


def _within(batch: Batch, plan: Plan, ceiling: Floats) -> Plan:
    """Return as much of a plan as fits under a ceiling."""
    if (plan.peak_loads() <= ceiling).all():
        return plan
    part = Plan(batch.epochs, ceiling)
    for request, embedding in plan.chosen.items():
        if part.fits(request, embedding):
            part.add(request, embedding)
    return part


@cache
def compile_packing() -> None:
    """Compile the packing, or load it from the disk cache. The first time takes seconds."""
    from scfp_gui.algorithms.offline.packing.kernel import anneal

    # No moves, for one request with one option that takes nothing.
    nothing = np.zeros(0)
    no_ints = np.zeros(0, dtype=np.int64)
    zero = np.zeros(1, dtype=np.int64)
    bins = Bins(nothing, nothing, nothing, nothing, no_ints)
    options = Options(
        np.arange(2), np.zeros(2, np.int64), np.zeros(1), no_ints, nothing, zero, zero + 1, np.zeros(1)
    )
    anneal(bins, options, zero.copy(), nothing, 0, 0, np.zeros(1, dtype=bool))
