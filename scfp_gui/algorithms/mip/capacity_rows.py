"""The rows that hold resources to their capacities, for any program over a batch of requests."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.mip.limit_rows import add_limit_rows, row_unit
from scfp_gui.algorithms.mip.program import Program, Terms, stack
from scfp_gui.engine.arrays import Floats, Ints

Uses = Mapping[int, Sequence[Terms]]
Shared = Sequence[Terms]  # by epoch, what instances take of their nodes

_MOST_PEAK = 1e4  # in units of the peak variable; a use that reaches it is in no good plan


def add_capacity_rows(program: Program, batch: Batch, uses: Uses, peak: int | None = None) -> None:
    """Add the rows that limit each resource's load.

    `uses` has each request's terms by resource. The variable `peak`, if given, scales every capacity.
    """
    if peak is None:
        add_room_rows(program, batch, uses, batch.room)
    else:
        add_peak_rows(program, batch, uses, peak, 1.0)


def add_room_rows(program: Program, batch: Batch, uses: Uses, room: Floats, shared: Shared = ()) -> None:
    """Hold each resource's load within its `room` at every epoch."""
    for epoch, terms in by_epoch(batch, uses, batch.resources.limited, shared):
        add_limit_rows(program, f"capacity_t{epoch}_c", terms, room, batch.demand_steps)


def add_peak_rows(
    program: Program, batch: Batch, uses: Uses, peak: int, peak_unit: float, shared: Shared = ()
) -> None:
    """Hold every utilisation under the variable `peak`, which counts in `peak_unit`."""
    limited = batch.resources.limited
    full, unit = np.ones((2, len(batch.resources)))
    full[limited] = batch.resources.capacity[limited] * peak_unit
    unit[limited] = row_unit(full[limited])
    for epoch, terms in by_epoch(batch, uses, limited, shared):
        rows = [Terms(limited, peak, -full[limited] / unit[limited])]
        if terms:
            resources, variables, amounts = stack(terms)
            weights = np.minimum(amounts, _MOST_PEAK * full[resources]) / unit[resources]
            rows.append(Terms(resources, variables, weights))
        program.add_rows(f"peak_t{epoch}_c", rows, "<=")


def by_epoch(batch: Batch, uses: Uses, among: Ints, shared: Shared = ()) -> Iterator[tuple[int, list[Terms]]]:
    """Give each epoch the uses of the resources `among`, by the requests and the instances present in it."""
    is_wanted = np.zeros(len(batch.resources), dtype=bool)
    is_wanted[among] = True

    def wanted(terms: Sequence[Terms]) -> Terms:
        resources, variables, amounts = stack(terms)
        counted = is_wanted[resources] & (amounts > 0)
        return Terms(resources[counted], variables[counted], amounts[counted])

    present: list[list[Terms]] = [[] for _ in range(batch.epochs.count)]
    for request, terms in uses.items():
        batch.control.check()
        if not terms:
            continue
        kept = wanted(terms)
        for epoch_terms in present[batch.epochs.span(request)]:
            epoch_terms.append(kept)
    for epoch, terms in enumerate(present):
        batch.control.check()
        yield epoch, [*terms, wanted([shared[epoch]])] if shared else terms
