"""The rows that hold resources to their capacities, for any program over a batch of requests."""

from collections.abc import Mapping, Sequence

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.mip.program import Program, Terms


def add_capacity_rows(
    program: Program, batch: Batch, uses: Mapping[int, Sequence[Terms]], peak: int | None = None
) -> None:
    """`uses` has each request's terms by resource. The variable `peak`, if given, scales every capacity."""
    capacity, limited = batch.resources.capacity, batch.resources.limited
    # Solvers' tolerances are absolute, so each row is in a unit that puts its capacity between 1 and 1000.
    unit = np.zeros(len(capacity))
    unit[limited] = 1000.0 ** -np.floor(np.log10(capacity[limited]) / 3)
    limits = np.zeros(len(capacity))
    limits[limited] = capacity[limited] * unit[limited]

    by_epoch: list[list[Terms]] = [[] for _ in range(batch.epochs.count)]
    for request, terms in uses.items():
        batch.control.check()
        if not terms:
            continue
        columns = zip(*(np.broadcast_arrays(*part) for part in terms), strict=True)
        resources, variables, amounts = (np.concatenate(column) for column in columns)
        weights = amounts * unit[resources]
        kept = Terms(resources[weights > 0], variables[weights > 0], weights[weights > 0])
        for epoch_terms in by_epoch[batch.epochs.span(request)]:
            epoch_terms.append(kept)
    for epoch, terms in enumerate(by_epoch):
        batch.control.check()
        if peak is None:
            program.add_rows(f"capacity_t{epoch}_c", terms, "<=", limits)
        else:
            program.add_rows(f"capacity_t{epoch}_c", [*terms, Terms(limited, peak, -limits[limited])], "<=")
