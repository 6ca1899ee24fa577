"""Column generation with the simplex, which ends on a vertex at the LP's very optimum."""

from collections.abc import Sequence
from math import inf
from time import monotonic
from typing import Any

import numpy as np

from scfp_gui.algorithms.lp.interval import TOLERANCE, Interval
from scfp_gui.algorithms.lp.master import Master
from scfp_gui.algorithms.lp.pricing import Pricer
from scfp_gui.algorithms.precision import NOISE
from scfp_gui.engine.embedding import Embedding

_PENALTY_FACTOR = 100
_PENALTY_RAISES = 10
_SHARE_OF_LEAST_TERM = 1e-4
_COLLAPSE = 1e-3  # a value that has fallen to this share is near the master's tolerances


def generate_by_simplex(
    interval: Interval,
    pricer: Pricer,
    start: Sequence[tuple[int, Embedding]],
    scale: float,
    deadline: float,
    final_gap: float = 0.0,
) -> bool:
    """Narrow an interval from some embeddings, whose value is about `scale`. Raises Stopped.

    Returns whether it got to the optimum, or within `final_gap` of it, before the clock passed `deadline`.
    """
    batch = interval.batch
    master = Master(batch, interval.requests, interval.capacity, start)
    raises = 0
    while monotonic() < deadline:
        weights, duals, request_duals = master.solve(
            deadline if interval.mix and interval.mix.embeddings else inf
        )
        interval.keep_mix(master.columns, weights, master.columns.peaks(weights)[2].max(initial=0.0))
        serves_enough = interval.mix_is_solution
        if batch.objective != "profit" and serves_enough and 0 < interval.value < _COLLAPSE * scale:
            # The start paid for a giant that the LP has since left out, so its units are far too large.
            master = Master(batch, interval.requests, interval.capacity, interval.in_use())
            scale = interval.value
            continue
        offered = interval.price(pricer, duals, request_duals - _tolerance(interval, request_duals))
        interval.report()
        allowed = max(_tolerance(interval, interval.value), final_gap * min(interval.value, interval.bound))
        gap_closed = serves_enough and abs(interval.bound - interval.value) <= allowed
        if not gap_closed and master.add(offered):
            continue
        if not serves_enough and not interval.is_infeasible and batch.objective == "cost":
            interval.try_to_prove_infeasible(pricer, duals)
        if serves_enough or interval.is_infeasible or raises == _PENALTY_RAISES:
            return True
        # Leaving a request out was cheaper than serving it, so the penalty was too low.
        master.raise_penalties(_PENALTY_FACTOR)
        raises += 1
    return False


def _tolerance(interval: Interval, size: Any) -> Any:
    """Return the differences that do not count among values of a size: never a whole profit or cost."""
    least_term = interval.batch.precision.least_term
    return np.maximum(np.minimum(TOLERANCE * size, _SHARE_OF_LEAST_TERM * least_term), NOISE / 10 * size)
