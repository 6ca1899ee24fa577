"""Rounds of first-order steps and of pricing, until the mix is proved near enough to the bound."""

from collections import deque
from math import inf
from time import monotonic

import numpy as np

from scfp_gui.algorithms.lp.first_order.master import FirstOrderMaster
from scfp_gui.algorithms.lp.interval import Interval
from scfp_gui.algorithms.lp.pricing import Duals, Pricer
from scfp_gui.algorithms.lp.relaxation import FINAL_GAP
from scfp_gui.algorithms.precision import usual_size
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.embedding import Embedding

# Steps in a round. While most columns are still to be found, more of them only make the duals swing.
_FIRST_STEPS = 30
_GROWTH = 1.07  # a round
_USUAL_STEPS = 200
_MOST_STEPS = 1600
_PATIENCE = 12  # rounds, in which the gap must shrink to this share, or the steps are doubled
_SHRINKING = 0.85
_WORTH_ADDING = 1e-6  # the share by which a new column must be cheaper
_MARGIN = 0.4 * FINAL_GAP  # of the cost, paid to keep clear of the capacities, which the steps only approach
_ROUNDS_A_PROOF = 4  # under cost, between tries to prove that the requests do not fit


class FirstOrderGeneration:
    """One column generation, which narrows an `Interval`. `start` is by position, and may overload."""

    def __init__(self, interval: Interval, pricer: Pricer, start: dict[int, Embedding]) -> None:
        self._interval = interval
        self._pricer = pricer
        self._objective = interval.batch.objective
        self._master = FirstOrderMaster(
            interval.batch, interval.requests, interval.capacity, [*start.items()]
        )
        self._limit = 1 - _MARGIN if self._objective == "cost" else 1.0
        self._overload = inf
        # The bound if no embedding were cheaper than those found. The search cannot always prove that.
        self._within_reach = interval.bound

    def run(self, offered: list[tuple[int, Embedding]], deadline: float) -> bool:
        """Return True once the gap is small or there is no solution, and False if it stalls or is late.

        Raises Stopped.
        """
        interval = self._interval
        steps = _USUAL_STEPS
        warming_up = float(_FIRST_STEPS)
        shortfalls: deque[float] = deque(maxlen=_PATIENCE)
        rounds = 0
        while steps <= _MOST_STEPS and (not rounds or monotonic() < deadline):
            offered, duals = self._round(offered, int(min(warming_up, steps)))
            warming_up = min(warming_up * _GROWTH, _MOST_STEPS)
            rounds += 1
            if self._objective == "cost" and interval.gap is None and rounds % _ROUNDS_A_PROOF == 0:
                interval.try_to_prove_infeasible(self._pricer, duals)
            interval.report()
            shortfalls.append(self._shortfall())
            is_slow = len(shortfalls) == _PATIENCE and shortfalls[-1] > _SHRINKING * shortfalls[0]
            if interval.is_infeasible or (self._is_near() and (is_slow or not self._giants_hide_a_gap())):
                return True
            if is_slow:
                steps *= 2
                shortfalls.clear()
        return False

    def _round(
        self, offered: list[tuple[int, Embedding]], steps: int
    ) -> tuple[list[tuple[int, Embedding]], Duals]:
        interval = self._interval
        self._master.add(offered)
        if self._objective == "congestion":
            self._limit = interval.bound or self._master.peak() / 2
        duals, least_known = self._master.advance(steps, self._limit)
        self._offer_mix()
        offered = interval.price(self._pricer, duals, least_known * (1 - _WORTH_ADDING))
        for position, embedding in offered:
            least_known[position] = embedding.price
        self._within_reach = interval.tighter(self._within_reach, interval.bound_at(duals, least_known))
        if self._objective == "cost" and (worth := interval.worth(duals)):
            self._limit = 1 - _MARGIN * min(1.0, interval.bound / worth)
        return offered, duals

    def _offer_mix(self) -> None:
        master = self._master
        columns = master.columns
        if self._objective == "profit":
            self._interval.offer_mix(columns, master.weights_that_fit(), 1.0)
            return
        peak = master.peak()
        self._overload = min(self._overload, peak - self._limit)
        self._interval.offer_mix(columns, master.weights, peak)

    def _shortfall(self) -> float:
        """Return what must shrink: the gap or, while no mix fits, the overload."""
        return (
            self._overload if self._interval.gap is None else abs(self._interval.bound - self._interval.value)
        )

    def _is_near(self) -> bool:
        interval = self._interval
        if interval.gap is None:
            return False
        left_to_gain = abs(self._within_reach - interval.value)
        return interval.gap <= FINAL_GAP or left_to_gain <= FINAL_GAP / 2 * interval.value

    def _giants_hide_a_gap(self) -> bool:
        """Return whether the gap is small only beside a few giants, and so says little of the others."""
        worths: Floats = np.abs(
            self._interval.profits if self._objective == "profit" else self._interval.prices
        )
        if self._objective == "congestion" or not worths.any():
            return False
        return abs(self._within_reach - self._interval.value) > FINAL_GAP * usual_size(worths) * len(worths)
