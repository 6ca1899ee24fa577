"""What is known of the LP's optimum while it is solved: a bound on one side, and a mix on the other."""

from collections.abc import Sequence
from math import inf
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp.pricing import NO_DUALS, Duals, Pricer
from scfp_gui.algorithms.lp.relaxation import Relaxation, Weighted
from scfp_gui.algorithms.precision import NOISE
from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.control import Progress
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.tolerance import CAPACITY_TOLERANCE

if TYPE_CHECKING:
    from scfp_gui.algorithms.lp.columns import Columns

SOLVING_THE_LP = "Solving the LP"  # the activity
TOLERANCE = 1e-7  # of a share of a request, or of a capacity
_ROUNDING = 1e-15  # of each term of a bound


class Mix(NamedTuple):
    """Embeddings, with the position of each one's request and its weight."""

    positions: Ints
    embeddings: list[Embedding]
    weights: Floats


class Interval:
    """The best bound so far, and a mix of embeddings with its `value`.

    Any prices on capacity prove a bound (Lagrange's), so the best is kept after each pass of pricing.
    `prices` are what the requests paid in that pass. All is by position in `requests`.
    """

    def __init__(self, batch: Batch, requests: Sequence[int], capacity: Floats) -> None:
        self.batch = batch
        self.requests = requests
        self.capacity = capacity
        self.profits = np.array([batch.tasks[request].request.profit for request in requests], dtype=float)
        self.bound = float(self.profits.sum()) if batch.objective == "profit" else 0.0
        self.prices = np.zeros(len(requests))
        self.is_infeasible = False
        self.mix: Mix | None = None
        self.value = 0.0
        self.mix_is_solution = batch.objective == "profit" or not requests
        self._objective = batch.objective
        self._duals = NO_DUALS

    @property
    def gap(self) -> float | None:
        """How far apart the bound and the value are, as a share of the lower. None without a solution."""
        if not self.mix_is_solution or self.is_infeasible:
            return None
        low, high = sorted((self.bound, self.value))
        if low <= 0:
            return 0.0 if high <= 0 else inf
        return (high - low) / low

    def in_use(self) -> list[tuple[int, Embedding]]:
        """Return the mix's embeddings that have weight, with their positions."""
        return [(position, embedding) for position, embedding, weight in self._entries() if weight > 0]

    def keep_mix(self, columns: "Columns", weights: Floats, peak: float) -> None:
        """Keep the weights of these columns as the mix. They keep the capacities, and reach this `peak`."""
        self.mix = Mix(columns.owners, columns.embeddings.copy(), weights)
        self.value = self._value_of(columns, weights, peak)
        self.mix_is_solution = self._serves_enough(columns, weights)

    def offer_mix(self, columns: "Columns", weights: Floats, peak: float) -> None:
        """Keep a mix, which may overload, unless the present one is a solution and this is no better one."""
        fits = self._objective == "congestion" or peak <= 1 + CAPACITY_TOLERANCE
        value = self._value_of(columns, weights, peak)
        is_better = value >= self.value if self._objective == "profit" else value <= self.value
        if not self.mix_is_solution or (fits and is_better):
            self.keep_mix(columns, weights, peak)
            self.mix_is_solution &= fits

    def price(self, pricer: Pricer, duals: Duals, useful_below: Floats) -> list[tuple[int, Embedding]]:
        """Make one pass over the requests. Tighten the bound, and return the embeddings worth adding."""
        base = self.batch.resources.cost if self._objective == "cost" else np.zeros(len(self.capacity))
        prices = np.zeros(len(self.requests))
        offered = []
        for position, price, column in pricer.quotes(base, duals, useful_below):
            prices[position] = price
            if column:
                offered.append((position, column))
        bound = self.bound_at(duals, prices)
        if self._objective != "profit" and np.isinf(prices).any():
            self.is_infeasible = True
        elif self.tighter(self.bound, bound) == bound:
            self.bound = bound
            self.prices = prices
            self._duals = duals
        return offered

    def bound_at(self, duals: Duals, prices: Floats) -> float:
        """Return the bound that duals prove, if no request's embedding costs less than its price."""
        worth = self.worth(duals)
        if self._objective == "profit":
            return float(worth + np.maximum(self.profits - prices, 0).sum())
        if self._objective == "congestion":
            return float(prices.sum() / worth) if worth else 0.0
        bound = float(prices.sum() - worth)
        if worth * _ROUNDING > NOISE / 10 * abs(bound):  # two large sums cancel, and their errors do not
            bound -= worth * _ROUNDING
        return bound

    def tighter(self, bound: float, other: float) -> float:
        """Return the tighter of two bounds."""
        return min(bound, other) if self._objective == "profit" else max(bound, other)

    def worth(self, duals: Duals) -> float:
        """Return what all the capacity is worth at these duals."""
        return float(duals.price @ self.capacity[duals.resource])

    def try_to_prove_infeasible(self, pricer: Pricer, duals: Duals) -> None:
        """Set `is_infeasible` if the requests need more than all the capacity is worth (Farkas's lemma)."""
        quotes = pricer.quotes(np.zeros(len(self.capacity)), duals, np.full(len(self.requests), inf))
        needed = sum(quote.price for quote in quotes)
        self.is_infeasible |= needed > self.worth(duals) * (1 + 10 * CAPACITY_TOLERANCE)

    def report(self) -> None:
        """Tell the caller the bound and its gap."""
        # With other capacities, the bound is not one on the scenario.
        is_whole = self.capacity is self.batch.resources.capacity
        bound = self.bound if is_whole else None
        self.batch.control.report(Progress(SOLVING_THE_LP, bound=bound, bound_gap=self.gap))

    def relaxation(self, converged: bool) -> Relaxation:
        """Return what is known by now."""
        mixes: dict[int, list[Weighted]] = {request: [] for request in self.requests}
        for position, embedding, weight in sorted(self._entries(), key=lambda entry: -entry[2]):
            mixes[self.requests[position]].append(Weighted(embedding, weight))
        duals = self._duals
        if self._objective == "congestion" and len(duals.price):
            duals = duals._replace(price=duals.price * (self.bound / self.worth(duals)))
        shadow_prices = np.bincount(duals.resource, duals.price, len(self.capacity)).astype(float)
        prices = dict(zip(self.requests, self.prices.tolist(), strict=True))
        bound = None if self.is_infeasible else self.bound
        return Relaxation(bound, self.value, converged, mixes, shadow_prices, prices, duals, self.gap)

    def _entries(self) -> list[tuple[int, Embedding, float]]:
        if self.mix is None:
            return []
        return list(
            zip(self.mix.positions.tolist(), self.mix.embeddings, self.mix.weights.tolist(), strict=True)
        )

    def _serves_enough(self, columns: "Columns", weights: Floats) -> bool:
        served = np.bincount(columns.owners, weights, len(self.requests))
        return self._objective == "profit" or bool(1 - served.min() <= TOLERANCE)

    def _value_of(self, columns: "Columns", weights: Floats, peak: float) -> float:
        if self._objective == "profit":
            return float(self.profits[columns.owners] @ weights)
        if self._objective == "congestion":
            return float(peak)
        pairs = zip(columns.embeddings, weights.tolist(), strict=True)
        return sum(embedding.footprint.cost * weight for embedding, weight in pairs)
