"""Column generation: solve over the known embeddings, search at the duals for better ones, and repeat."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from math import inf
from time import monotonic

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp.first_mix import first_mix
from scfp_gui.algorithms.lp.interval import Interval
from scfp_gui.algorithms.lp.pricing import NO_DUALS, Pricer
from scfp_gui.algorithms.lp.relaxation import FINAL_GAP, Relaxation
from scfp_gui.algorithms.lp.steps.generation import with_steps
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.control import Stopped
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.task import Task
from scfp_gui.model import Scenario

# The most requests that are left to the simplex alone, with departures and without.
FEW_TIMED_REQUESTS = 150
_FEW_STATIC_REQUESTS = 1000
_MOST_UTILISATION = 1e7  # times a known plan's congestion; an embedding above it is of no use to the LP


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
    With many requests that come and go it ends within `FINAL_GAP` of the optimum, and otherwise at it.
    """
    interval = Interval(batch, requests, batch.resources.capacity if capacity is None else capacity)
    room = batch.room if room is None else room
    deadline = monotonic() + seconds
    converged = False
    pricer = None
    with suppress(Stopped):
        converged = _narrow(interval, room, must_be_valid, seconds)
        if batch.pays_for_steps and not _is_large(batch, requests):
            pricer = Pricer(batch, requests, room, must_be_valid)
    linear = interval.relaxation(converged)
    return with_steps(batch, requests, linear, pricer, deadline) if batch.pays_for_steps else linear


def may_need_first_order(scenario: Scenario) -> bool:
    """Tell at a glance whether a scenario's LP may be too large for the simplex alone."""
    requests = scenario.requests
    if len(requests) > _FEW_STATIC_REQUESTS:
        return True
    return len(requests) > FEW_TIMED_REQUESTS and any(request.duration is not None for request in requests)


def _narrow(interval: Interval, room: Floats, must_be_valid: Callable[[Task], bool], seconds: float) -> bool:
    batch = interval.batch
    requests = interval.requests
    is_timed = batch.epochs.count > 1
    is_large = _is_large(batch, requests)
    _load_solvers(batch, is_large)
    from scfp_gui.algorithms.lp.simplex_generation import generate_by_simplex

    deadline = monotonic() + seconds
    pricer = Pricer(batch, requests, room, must_be_valid)
    cheapest = interval.price(pricer, NO_DUALS, np.full(len(requests), inf if is_large else 0.0))
    if not requests or (interval.is_infeasible and (is_large or batch.objective == "congestion")):
        return True
    start = first_mix(batch, requests, room, hasty=is_large)
    scale = _value_of(batch, requests, start)
    if batch.objective == "congestion" and len(start) == len(requests) and scale:
        pricer = Pricer(batch, requests, _room_under(interval, scale, room), must_be_valid)
    if not is_large:
        return generate_by_simplex(interval, pricer, list(start.items()), scale, deadline)

    from scfp_gui.algorithms.lp.first_order.generation import FirstOrderGeneration

    if batch.objective != "profit":
        start = dict(cheapest) | start
    is_near = FirstOrderGeneration(interval, pricer, start).run(cheapest, deadline)
    if is_near and (is_timed or interval.is_infeasible):
        return True
    final_gap = FINAL_GAP if is_timed else 0.0
    return generate_by_simplex(interval, pricer, interval.in_use(), interval.value, deadline, final_gap)


def _is_large(batch: Batch, requests: Sequence[int]) -> bool:
    return len(requests) > (FEW_TIMED_REQUESTS if batch.epochs.count > 1 else _FEW_STATIC_REQUESTS)


def _load_solvers(batch: Batch, is_large: bool) -> None:
    batch.control.load("scfp_gui.algorithms.lp.simplex_generation")
    if is_large:
        with batch.control.off_the_clock():
            from scfp_gui.algorithms.lp.first_order.master import compile_first_order

            compile_first_order()


def _value_of(batch: Batch, requests: Sequence[int], chosen: dict[int, Embedding]) -> float:
    if batch.objective == "profit":
        return sum(embedding.task.request.profit for embedding in chosen.values())
    if batch.objective == "cost":
        return sum(embedding.footprint.cost for embedding in chosen.values())
    from scfp_gui.algorithms.lp.columns import Columns

    epochs = batch.epochs
    columns = Columns(batch.resources.capacity, epochs.first[list(requests)], epochs.end[list(requests)])
    columns.add(list(chosen.items()))
    return float(columns.peaks(np.ones(len(columns)))[2].max(initial=0.0))


def _room_under(interval: Interval, congestion: float, room: Floats) -> Floats:
    limited = interval.batch.resources.limited
    room = room.copy()
    room[limited] = np.minimum(room[limited], _MOST_UTILISATION * congestion * interval.capacity[limited])
    return room
