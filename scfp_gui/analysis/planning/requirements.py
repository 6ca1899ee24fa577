"""Inequalities that the steps of every plan keep, and the cheapest steps that keep those known."""

from math import ceil, inf
from typing import NamedTuple

import highspy
import numpy as np

from scfp_gui.analysis.planning.market import Market
from scfp_gui.engine.arrays import Flags, Floats
from scfp_gui.engine.control import Control

_SLACK = 1e-7  # of a demand: more than the rounding in it, and than a load may pass a capacity by
_VIOLATION = 1e-4
_MOST_DIVISORS = 4
_SOLVER_ERROR = 1e-7  # of a bound


class Cheapest(NamedTuple):
    """A bound on the price, which is infinite if no steps will do, and the best counts of steps found."""

    bound: float
    counts: Floats | None


class Requirements:
    """Rows of `weights` · counts ≥ `needs`, each scaled so that its largest weight is 1."""

    def __init__(self, market: Market, control: Control) -> None:
        self.weights: Floats = np.zeros((0, len(market.for_sale)))
        self.needs: Floats = np.zeros(0)
        self.is_impossible = False
        self._market = market
        self._control = control
        self._seen: set[bytes] = set()

    def require(self, prices: Floats, demand: float, unless_kept_by: Floats | None = None) -> bool:
        """Note that the capacities, at prices by resource, must be worth a demand. True if that is news.

        Steps are whole, so it is also rounded up, by mixed-integer rounding.
        """
        market = self._market
        priced = np.flatnonzero(prices)
        need = demand * (1 - _SLACK) - float(prices[priced] @ market.built[priced])
        weights = prices[market.for_sale] * market.size
        if not need > 0:
            return False
        if not weights.any():
            self.is_impossible = True
            return True
        divisors = np.unique(weights[weights > 0])
        rows = [_rounded(weights / each, need / each) for each in divisors if len(divisors) <= _MOST_DIVISORS]
        if len(divisors) > 1:
            rows.append((weights, need))
        return any([self._add(*row, unless_kept_by) for row in rows])  # noqa: C419  (each must be added)

    def are_kept_by(self, counts: Floats) -> bool:
        """Tell whether so many steps keep them all."""
        return bool((self.weights @ counts >= self.needs - _VIOLATION).all())

    def mended_by(self, counts: Floats) -> Flags:
        """Tell, for each resource for sale, whether the counts keep them all with one more of it."""
        shortfalls = self.needs - _VIOLATION - self.weights @ counts
        is_short = shortfalls > 0
        return np.asarray((self.weights[is_short] >= shortfalls[is_short, np.newaxis]).all(axis=0))

    def cheapest(self, seconds: float, whole: bool, start: Floats | None = None, seed: int = 0) -> Cheapest:
        """Solve for the cheapest counts, which may be fractions unless `whole`, within some seconds."""
        market = self._market
        if self.is_impossible or (len(self.needs) and not self.are_kept_by(np.minimum(market.most, 1e15))):
            return Cheapest(inf, None)
        if not len(self.needs):
            return Cheapest(0.0, np.zeros(len(market.price)))
        unit = market.price.max() or 1.0
        highs = self.as_model(unit)
        highs.setOptionValue("time_limit", max(min(seconds, self._control.seconds_left), 0.01))
        if whole:
            self._make_whole(highs, start, seed)
        highs.run()
        info = highs.getInfo()
        is_solved = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
        bound = info.mip_dual_bound if whole else info.objective_function_value * is_solved
        has_counts = info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible
        counts = np.array(highs.getSolution().col_value).clip(min=0) if has_counts else None
        bound = max(bound * unit * (1 - _SOLVER_ERROR), 0.0) if bound < inf else 0.0
        return Cheapest(bound, counts.round() if whole and counts is not None else counts)

    def as_model(self, unit: float) -> highspy.Highs:
        """Return them as an LP with a column for each count, whose prices are in a unit."""
        market = self._market
        highs = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        count = len(market.price)
        highs.addVars(count, np.zeros(count), market.most)
        highs.changeColsCost(count, np.arange(count, dtype=np.int32), market.price / unit)
        rows, columns = np.nonzero(self.weights)
        starts = np.searchsorted(rows, np.arange(len(self.needs))).astype(np.int32)
        entries = len(rows), starts, columns.astype(np.int32), self.weights[rows, columns]
        highs.addRows(len(self.needs), self.needs, np.full(len(self.needs), inf), *entries)
        return highs

    def _make_whole(self, highs: highspy.Highs, start: Floats | None, seed: int) -> None:
        count = len(self._market.price)
        columns = np.arange(count, dtype=np.int32)
        highs.changeColsIntegrality(count, columns, np.ones(count, dtype=np.uint8))
        highs.setOptionValue("random_seed", seed)
        highs.setOptionValue("mip_rel_gap", 0.0)
        highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(self._control.cancelled))
        if start is not None:
            highs.setSolution(count, columns, start)

    def _add(self, weights: Floats, need: float, unless_kept_by: Floats | None) -> bool:
        scale = weights.max()
        # A solver drops the least weights, which would make the row too strict.
        weights = np.where(weights > 0, np.maximum(weights / scale, 1e-6), 0.0)
        need /= scale
        key = np.append(weights, need).round(7).tobytes()
        if key in self._seen or (
            unless_kept_by is not None and weights @ unless_kept_by >= need - _VIOLATION
        ):
            return False
        self._seen.add(key)
        self.weights = np.vstack([self.weights, weights])
        self.needs = np.append(self.needs, need)
        return True


def _rounded(weights: Floats, need: float) -> tuple[Floats, float]:
    fraction = need - ceil(need) + 1
    return np.floor(weights) + np.minimum(weights % 1 / fraction, 1.0), float(ceil(need))
