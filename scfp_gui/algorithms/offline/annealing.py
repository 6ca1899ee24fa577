"""Improving a plan by simulated annealing over a pool of embeddings.

A plan falls short of the bound by the reduced costs of its embeddings and by the capacity that it leaves
unused. So moves are proposed by reduced cost, and every scale follows the gap for each served request.
"""

from math import sqrt

import numpy as np
from numpy.random import Generator

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp import Relaxation
from scfp_gui.algorithms.offline.pool import Pool
from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.plan import Plan

_FIRST_VARIATIONS, _GAP_FILLINGS = 15, 3
_TEMPERATURES = np.geomspace(1.2, 0.2, 100)  # in gaps
_REACH = 0.5  # in gaps: the reduced cost at which an option is proposed e times less often
_SHADOW_WEIGHT, _SIZE_WEIGHT = 1.2, 1.3
_MOVES_AN_OPTION, _MOST_MOVES = 10, 100_000  # at each temperature, with one epoch
_LEAST_GAP = 1e-3  # of a request's mean value


class Annealer:
    def __init__(self, batch: Batch, lp: Relaxation, random: Generator) -> None:
        self._batch, self._random, self._shadow = batch, random, lp.shadow_prices
        if batch.objective == "congestion" and lp.bound:
            self._shadow = lp.shadow_prices / lp.bound  # so that the requests' prices add up to the bound
        self._pool = Pool(batch, lp, random)
        for _ in range(_FIRST_VARIATIONS):
            self._pool.vary()

    def improve(self, plan: Plan, bound: float | None) -> Plan:
        """A plan that is no worse. Raises Stopped only before the annealing starts."""
        batch, value, served = self._batch, self._batch.value(plan), max(1, len(plan.chosen))
        ceiling = batch.room
        if batch.objective == "congestion":
            ceiling = batch.resources.capacity * (
                value - self._random.uniform(0.1, 0.6) * (value - (bound or 0)) or 1.0
            )
        for _ in range(_GAP_FILLINGS):
            self._pool.fill_gaps(plan, ceiling)
        places = {request: self._pool.keep(request, embedding) for request, embedding in plan.chosen.items()}
        if not any(self._pool.options.values()):
            return plan
        scale = value / served or 1.0
        gap = scale if bound is None else min(max(abs(bound - value) / served, _LEAST_GAP * scale), scale)
        table = _Table(batch, self._pool.options, scale)
        found = table.plan_of(self._anneal(table, table.choice(places), ceiling, scale, gap))
        # The annealing's running sums can drift, so its plan is held to the true room.
        return min(plan, found, key=batch.rank) if (found.peak_loads() <= batch.room).all() else plan

    def _anneal(self, table: "_Table", chosen: Ints, ceiling: Floats, scale: float, gap: float) -> Ints:
        from scfp_gui.algorithms.offline.annealing_kernel import anneal

        shadow, spare = self._shadow[table.used], table.spare(chosen, ceiling)
        size = table.amounts.sum() / len(table.costs) or 1.0
        least = _SHADOW_WEIGHT * shadow + _SIZE_WEIGHT * sqrt(gap * scale) / size
        weights, best = np.tile(2 * least, (len(spare), 1)), chosen.copy()
        # Under congestion the start is over the ceiling, so any plan that is under it is better.
        best_cost = table.costs[chosen].sum() + scale * (self._batch.objective == "congestion")
        proposals = self._proposals(table, shadow, gap)
        moves = int(
            min(_MOVES_AN_OPTION * len(table.costs), _MOST_MOVES / np.diff(table.spans).mean() ** 0.5)
        )
        period = max(1, len(table.costs) // 3, spare.size // 10)
        for temperature in gap * _TEMPERATURES:
            if not self._batch.control.stopped:
                best_cost = anneal(
                    table.owners, table.costs, table.entry_starts, table.resources, table.amounts,
                    table.spans, proposals, spare, weights, least, chosen, best, best_cost, temperature,
                    moves, period, int(self._random.integers(2**31)),
                )  # fmt: skip
        return best

    def _proposals(self, table: "_Table", shadow: Floats, gap: float) -> Ints:
        count, owners = len(table.costs), table.owners
        option_of_entry = np.repeat(range(count), np.diff(table.entry_starts))
        reduced = table.costs + np.bincount(option_of_entry, table.amounts * shadow[table.resources], count)
        reduced -= np.minimum.reduceat(reduced, table.starts[:-1])[owners]
        appeal = np.exp(-reduced / (_REACH * gap))
        # A request whose best option has no rival is seldom worth a move.
        appeal *= np.minimum(1, 3 * (np.bincount(owners, appeal)[owners] - appeal) + 0.01)
        return self._random.choice(count, 8 * count, p=appeal / appeal.sum())


class _Table:
    """The pool as flat arrays. Each request's first option is to go without."""

    def __init__(self, batch: Batch, pool: dict[int, list[Embedding]], scale: float) -> None:
        self._batch, self._requests = batch, list(pool)
        self._options = [option for options in pool.values() for option in (None, *options)]
        counts = [1 + len(options) for options in pool.values()]
        self.starts, self.owners = np.cumsum([0, *counts]), np.repeat(range(len(pool)), counts)
        self.spans = np.column_stack([batch.epochs.first[self._requests], batch.epochs.end[self._requests]])
        footprints = [option.footprint for option in self._options if option]
        self.entry_starts = np.cumsum([0] + [len(o.footprint.resources) if o else 0 for o in self._options])
        self.used, self.resources = np.unique(
            np.concatenate([f.resources for f in footprints]), return_inverse=True
        )
        self.amounts = np.concatenate([footprint.amounts for footprint in footprints])
        if batch.objective == "profit":
            self.costs = np.array([-float(o.task.request.profit) if o else 0.0 for o in self._options])
        else:
            self.costs = np.array(
                [o.footprint.cost if o and batch.objective == "cost" else 0.0 for o in self._options]
            )
            self.costs[self.starts[:-1]] = 100 * max(scale, self.costs.max())

    def choice(self, places: dict[int, int]) -> Ints:
        chosen: Ints = self.starts[:-1] + np.array(
            [1 + places.get(request, -1) for request in self._requests]
        )
        return chosen

    def plan_of(self, chosen: Ints) -> Plan:
        pairs = zip(self._requests, chosen.tolist(), strict=True)
        return self._batch.plan_of(
            {request: option for request, at in pairs if (option := self._options[at])}
        )

    def spare(self, chosen: Ints, ceiling: Floats) -> Floats:
        spare = np.tile(ceiling[self.used], (self._batch.epochs.count, 1))
        for (first, end), option in zip(self.spans.tolist(), chosen.tolist(), strict=True):
            entries = slice(self.entry_starts[option], self.entry_starts[option + 1])
            spare[first:end, self.resources[entries]] -= self.amounts[entries]
        return spare
