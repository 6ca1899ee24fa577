"""From the LP to a plan by fixing embeddings a few at a time, and pricing again on the room that is left."""

from contextlib import suppress
from math import ceil, inf
from time import monotonic

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp import Relaxation
from scfp_gui.algorithms.lp.pricing import Duals
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.control import Progress
from scfp_gui.engine.footprint import Footprint
from scfp_gui.engine.plan import Plan
from scfp_gui.engine.search import GaveUp

_DUST = 1e-6
_SHARE_A_STEP = 0.15
_SIZE_EXPONENT = 0.3
_HOPELESS = 1.6  # times its profit, at the first LP's prices
_PENALTY_FACTOR = 1000  # under cost, so that no request is left out for being expensive


class Diver:
    """One dive from a solved LP, whose embeddings must be valid."""

    def __init__(self, batch: Batch, lp: Relaxation) -> None:
        from scfp_gui.algorithms.lp.master import Master

        self._batch = batch
        self._requests = list(lp.mixes)
        self._plan = batch.empty_plan()
        mix = [
            (at, entry.embedding)
            for at, entries in enumerate(lp.mixes.values())
            for entry in entries
            if entry.weight > 0
        ]
        self._master = Master(batch, self._requests, batch.resources.capacity, mix)
        if batch.objective == "cost":
            self._master.raise_penalties(_PENALTY_FACTOR)
        self._base = batch.resources.cost * (batch.objective == "cost")
        self._waiting = [
            position
            for position, request in enumerate(self._requests)
            if batch.objective != "profit"
            or lp.request_prices[request] <= _HOPELESS * batch.tasks[request].request.profit
        ]
        self._fixed: list[int] = []

    def dive(self, seconds: float = inf) -> Plan:
        """Fix embeddings until none is left, and return the plan. Raises Stopped, also after `seconds`."""
        deadline = monotonic() + seconds
        while True:
            weights, duals, request_duals = self._solve(deadline)
            if self._price(duals, request_duals):
                weights = self._solve(deadline)[0]
            candidates = self._unfixed(weights)
            if not candidates:
                return self._plan
            done = len(self._fixed) / (len(self._fixed) + len(candidates))
            self._batch.control.report(Progress("Fixing embeddings", done))
            self._fix(candidates, weights)

    def _owner(self, column: int) -> int:
        return self._requests[self._master.columns.owners.item(column)]

    def _unfixed(self, weights: Floats) -> list[int]:
        in_use = np.flatnonzero(weights > _DUST).tolist()
        return [column for column in in_use if self._owner(column) not in self._plan.chosen]

    def _fits(self, column: int) -> bool:
        return self._plan.fits(self._owner(column), self._master.columns.embeddings[column])

    def _solve(self, deadline: float) -> tuple[Floats, Duals, Floats]:
        # The LP would take a fraction of an embedding that no longer fits whole, so those are closed.
        if self._batch.epochs.count == 1:  # the quick way to close them all
            too_large = self._master.columns.larger_than(self._plan.room(0))
            self._master.pin(np.setdiff1d(too_large, self._fixed).tolist(), 0)
        while True:
            weights, duals, request_duals = self._master.solve(deadline)
            misfits = [column for column in self._unfixed(weights) if not self._fits(column)]
            if not misfits:
                return weights, duals, request_duals
            self._master.pin(misfits, 0)

    def _price(self, duals: Duals, request_duals: Floats) -> bool:
        """Look for new embeddings, and return whether there were any.

        A request with no room left is not priced again.
        """
        batch = self._batch
        offered = []
        still = []
        priced_span = None
        for position in self._waiting:
            request = self._requests[position]
            if request in self._plan.chosen:
                continue
            span = batch.epochs.span(request)
            if span != priced_span:
                priced_span = span
                prices = duals.during(span.start, span.stop, self._base)
                room = self._plan.room(request)
            with suppress(GaveUp):
                task = batch.tasks[request]
                below = request_duals[position] * (1 - _DUST)
                relaxed = batch.search.relaxed(task, prices, room)
                if relaxed is None:
                    continue
                if relaxed.price < below and (found := batch.search.cheapest(task, prices, room, below, 2)):
                    offered.append((position, found))
            still.append(position)
        self._waiting = still
        return self._master.add(offered)

    def _size(self, footprint: Footprint) -> float:
        """Return the largest use, counted in usual demands."""
        return float((footprint.amounts / self._batch.usual_demands[footprint.resources]).max(initial=0.0))

    def _fix(self, candidates: list[int], weights: Floats) -> None:
        # Heavy and large embeddings go first, and leave the small ones free to fill the gaps.
        embeddings = self._master.columns.embeddings
        count = len(candidates)
        if weights[candidates].min() < 1 - _DUST:
            count = ceil(_SHARE_A_STEP * len({self._owner(column) for column in candidates}))
        sizes = np.array([self._size(embeddings[column].footprint) for column in candidates])
        order = np.argsort(-weights[candidates] * sizes**_SIZE_EXPONENT, kind="stable")
        for column in [candidates[at] for at in order[:count].tolist()]:
            if self._owner(column) not in self._plan.chosen and self._fits(column):
                self._plan.add(self._owner(column), embeddings[column])
                self._fixed.append(column)
        self._master.pin(self._fixed, 1)
