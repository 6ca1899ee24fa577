"""Column generation: solve over the known embeddings, search at the duals for better ones, and repeat."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from math import inf
from time import monotonic
from typing import Any

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp.first_mix import first_mix
from scfp_gui.algorithms.lp.pricing import NO_DUALS, Duals, Pricer
from scfp_gui.algorithms.lp.relaxation import Relaxation, Weighted
from scfp_gui.algorithms.precision import NOISE
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.control import Progress, Stopped
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.task import Task
from scfp_gui.engine.tolerance import CAPACITY_TOLERANCE

_TOLERANCE = 1e-7
_PENALTY_FACTOR = 100
_PENALTY_RAISES = 10
_SHARE_OF_LEAST_TERM = 1e-4
_COLLAPSE = 1e-3  # a value that has fallen to this share is near the master's tolerances
_MOST_UTILISATION = 1e7  # times a known plan's congestion; an embedding above it is of no use to the LP
_ROUNDING = 1e-15  # of each term of a bound


def solve_lp(
    batch: Batch,
    requests: Sequence[int],
    must_be_valid: Callable[[Task], bool] = lambda task: False,
    capacity: Floats | None = None,
    room: Floats | None = None,
    seconds: float = inf,
) -> Relaxation:
    """Solve the LP over some of a batch's requests. If stopped or out of `seconds`, return what it has.

    Requests that `must_be_valid` get only embeddings that keep every rule and fit `room` alone. The bound
    is valid either way, and often tighter for it. `capacity` and `room` default to the empty network's.
    """
    generation = _Generation(batch, requests, batch.resources.capacity if capacity is None else capacity)
    with suppress(Stopped):
        generation.run(batch.room if room is None else room, must_be_valid, seconds)
    return generation.result()


class _Generation:
    """One column generation.

    Any prices on capacity prove a bound (Lagrange's), so the best so far is kept after each pass.
    """

    def __init__(self, batch: Batch, requests: Sequence[int], capacity: Floats) -> None:
        self._batch = batch
        self._requests = requests
        self._capacity = capacity
        self._objective = batch.objective
        self._profits = np.array([batch.tasks[request].request.profit for request in requests], dtype=float)
        self._free = np.zeros(len(capacity))
        self._base = batch.resources.cost if self._objective == "cost" else self._free
        self._bound = float(self._profits.sum()) if self._objective == "profit" else 0.0
        self._duals = NO_DUALS
        self._prices = np.zeros(len(requests))
        self._mix: list[tuple[int, Embedding, float]] = []
        self._value = 0.0
        self._unserved = float(len(requests))
        self._infeasible = False
        self._converged = False

    def run(self, room: Floats, must_be_valid: Callable[[Task], bool], seconds: float) -> None:
        self._batch.control.load("scfp_gui.algorithms.lp.master")
        from scfp_gui.algorithms.lp.master import Master

        deadline = monotonic() + seconds
        pricer = Pricer(self._batch, self._requests, room, must_be_valid)
        self._price(pricer, NO_DUALS, np.zeros(len(self._requests)))
        if not self._requests or (self._infeasible and self._objective == "congestion"):
            self._converged = True
            return
        start = first_mix(self._batch, self._requests, room)
        master = Master(self._batch, self._requests, self._capacity, list(start.items()))
        raises = 0
        scale = self._value_of(start)
        if self._objective == "congestion" and len(start) == len(self._requests) and scale:
            pricer = Pricer(self._batch, self._requests, self._room_under(scale, room), must_be_valid)
        while not self._converged and monotonic() < deadline:
            weights, duals, request_duals = master.solve(deadline if self._mix else inf)
            peak = master.columns.peaks(weights)[2].max(initial=0.0)
            self._keep_mix(master.columns.owners.tolist(), master.columns.embeddings, weights, peak)
            serves_enough = self._objective == "profit" or self._unserved <= _TOLERANCE
            if self._objective != "profit" and serves_enough and 0 < self._value < _COLLAPSE * scale:
                # The start paid for a giant that the LP has since left out, so its units are far too large.
                in_use = [(position, embedding) for position, embedding, weight in self._mix if weight > 0]
                master = Master(self._batch, self._requests, self._capacity, in_use)
                scale = self._value
                continue
            offered = self._price(pricer, duals, request_duals - self._tolerance(request_duals))
            # With other capacities, the bound is not one on the scenario.
            is_whole = self._capacity is self._batch.resources.capacity
            self._batch.control.report(Progress("Solving the LP", bound=self._bound if is_whole else None))
            gap_closed = serves_enough and abs(self._bound - self._value) <= self._tolerance(self._value)
            if not gap_closed and master.add(offered):
                continue
            if not serves_enough and not self._infeasible and self._objective == "cost":
                self._infeasible = self._proves_infeasible(pricer, duals)
            if serves_enough or self._infeasible or raises == _PENALTY_RAISES:
                self._converged = True
            else:
                # Leaving a request out was cheaper than serving it, so the penalty was too low.
                master.raise_penalties(_PENALTY_FACTOR)
                raises += 1

    def result(self) -> Relaxation:
        mixes: dict[int, list[Weighted]] = {request: [] for request in self._requests}
        for position, embedding, weight in sorted(self._mix, key=lambda entry: -entry[2]):
            mixes[self._requests[position]].append(Weighted(embedding, weight))
        duals = self._duals
        if self._objective == "congestion" and len(duals.price):
            duals = duals._replace(price=duals.price * (self._bound / self._worth(duals)))
        shadow_prices = np.bincount(duals.resource, duals.price, len(self._capacity)).astype(float)
        prices = dict(zip(self._requests, self._prices.tolist(), strict=True))
        bound = None if self._infeasible else self._bound
        return Relaxation(bound, self._value, self._converged, mixes, shadow_prices, prices, duals)

    def _tolerance(self, size: Any) -> Any:
        """Return the differences that do not count among values of a size: never a whole profit or cost."""
        least_term = self._batch.precision.least_term
        return np.maximum(np.minimum(_TOLERANCE * size, _SHARE_OF_LEAST_TERM * least_term), NOISE / 10 * size)

    def _value_of(self, chosen: dict[int, Embedding]) -> float:
        plan = self._batch.plan_of({self._requests[at]: embedding for at, embedding in chosen.items()})
        return self._batch.value(plan)

    def _room_under(self, congestion: float, room: Floats) -> Floats:
        limited = self._batch.resources.limited
        room = room.copy()
        room[limited] = np.minimum(room[limited], _MOST_UTILISATION * congestion * self._capacity[limited])
        return room

    def _keep_mix(self, owners: list[int], embeddings: list[Embedding], weights: Floats, peak: float) -> None:
        self._mix = list(zip(owners, embeddings, weights.tolist(), strict=True))
        self._unserved = float(1 - np.bincount(owners, weights, len(self._requests)).min())
        if self._objective == "profit":
            self._value = float(self._profits[owners] @ weights)
        elif self._objective == "cost":
            self._value = sum(embedding.footprint.cost * weight for _, embedding, weight in self._mix)
        else:
            self._value = float(peak)

    def _price(self, pricer: Pricer, duals: Duals, useful_below: Floats) -> list[tuple[int, Embedding]]:
        """Make one pass over the requests. Tighten the bound, and return the embeddings worth adding."""
        prices = np.zeros(len(self._requests))
        offered = []
        for position, price, column in pricer.quotes(self._base, duals, useful_below):
            prices[position] = price
            if column:
                offered.append((position, column))
        worth = self._worth(duals)
        if self._objective == "profit":
            bound = worth + np.maximum(self._profits - prices, 0).sum()
        elif self._objective == "cost":
            bound = prices.sum() - worth
            if worth * _ROUNDING > NOISE / 10 * abs(bound):  # two large sums cancel, and their errors do not
                bound -= worth * _ROUNDING
        else:
            bound = prices.sum() / worth if worth else 0.0
        is_tighter = bound <= self._bound if self._objective == "profit" else bound >= self._bound
        if self._objective != "profit" and np.isinf(prices).any():
            self._infeasible = True
        elif is_tighter:
            self._bound = float(bound)
            self._duals = duals
            self._prices = prices
        return offered

    def _worth(self, duals: Duals) -> float:
        return float(duals.price @ self._capacity[duals.resource])

    def _proves_infeasible(self, pricer: Pricer, duals: Duals) -> bool:
        """Return whether the requests need more than all the capacity is worth (Farkas's lemma)."""
        needed = sum(
            quote.price for quote in pricer.quotes(self._free, duals, np.full(len(self._requests), inf))
        )
        return needed > self._worth(duals) * (1 + 10 * CAPACITY_TOLERANCE)
