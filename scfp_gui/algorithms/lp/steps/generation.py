"""Column generation with steps, starting from the LP that ignores them."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from math import inf

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp.interval import SOLVING_THE_LP, TOLERANCE
from scfp_gui.algorithms.lp.pricing import Pricer
from scfp_gui.algorithms.lp.relaxation import Relaxation
from scfp_gui.algorithms.lp.steps.covers import Cover, find_covers, least_cost
from scfp_gui.engine.control import Progress, Stopped

_FINAL_GAP = 1e-6
_ROUNDING = 1e-11  # of a bound whose terms cancel


def with_steps(
    batch: Batch, requests: Sequence[int], linear: Relaxation, pricer: Pricer | None, deadline: float
) -> Relaxation:
    """Add the cost of steps to an LP that was solved without it. Its dual prices stay as they are.

    Without a `pricer`, only the fewest steps that any plan needs are added, which takes no time.
    """
    if linear.bound is None or not requests:
        return linear
    covers = find_covers(batch, requests)
    least = least_cost(batch, covers)
    rough = replace(linear, bound=linear.bound + least, value=linear.value + least)
    if pricer is None or not linear.converged:
        return rough
    return _generate(batch, requests, covers, rough, pricer, deadline)


def _generate(
    batch: Batch,
    requests: Sequence[int],
    covers: list[Cover],
    rough: Relaxation,
    pricer: Pricer,
    deadline: float,
) -> Relaxation:
    from scfp_gui.algorithms.lp.steps.master import StepMaster

    master = StepMaster(batch, requests, covers, rough.value / len(requests))
    for position, request in enumerate(requests):
        for embedding, _ in rough.mixes[request]:
            master.add(position, embedding)
    bound = rough.bound or 0.0
    result = replace(rough, converged=False, gap=None)
    with suppress(Stopped):
        while not result.converged:
            value = master.solve(deadline)
            useful_below = master.request_duals() * (1 - TOLERANCE)
            prices = np.zeros(len(requests))
            mixes = dict(zip(requests, master.mixes(), strict=True))
            has_grown = False
            for position, own_prices in enumerate(master.rows.prices(master.row_duals())):
                _, prices[position], column = pricer.quote(position, own_prices, useful_below.item(position))
                has_grown |= column is not None and master.add(position, column)
            if prices.max() < inf:
                bound = max(bound, float(master.bound(prices)) * (1 - _ROUNDING))
            gap = max(value / bound - 1, 0.0) if bound and master.serves_all else None
            is_done = not has_grown or (gap is not None and gap <= _FINAL_GAP)
            result = replace(result, bound=bound, converged=is_done, gap=gap)
            if master.serves_all:
                result = replace(result, value=value, mixes=mixes)
            batch.control.report(Progress(SOLVING_THE_LP, bound=bound, bound_gap=gap))
    return result
