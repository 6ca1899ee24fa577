"""The compiled choice of the capacity rows that matter. Nothing here checks an index."""

import numpy as np

from scfp_gui.algorithms.lp.first_order.inputs import Matrix, Rows, Uses
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.compiling import compiled


@compiled
def full_rows(
    uses: Uses, weights: Floats, epoch_count: int, least: float, kept: Rows
) -> tuple[Rows, Floats, Matrix]:
    """Return the rows whose utilisation is at least `least` or that are `kept`, with it and their matrix.

    Only an epoch between an arrival on the resource and the next departure from it can be its fullest.
    """
    most_rows = len(uses.columns) + len(kept.duals)
    rows = Rows(np.empty(most_rows, np.int64), np.empty(most_rows, np.int64), np.zeros(most_rows))
    utilisations = np.empty(most_rows)
    first_row = np.empty(len(uses.columns), np.int64)
    end_row = np.empty(len(uses.columns), np.int64)
    # By epoch, for the resource in hand.
    changes = np.zeros(epoch_count + 1)
    arrived_on = np.full(epoch_count + 1, -1)
    departed_from = np.full(epoch_count + 1, -1)
    rows_before = np.empty(epoch_count + 1, np.int64)
    count = 0
    next_kept = 0
    for resource in range(len(uses.entry_starts) - 1):
        entries = range(uses.entry_starts[resource], uses.entry_starts[resource + 1])
        while next_kept < len(kept.duals) and kept.resources[next_kept] < resource:
            next_kept += 1
        if not len(entries):
            continue
        for entry in entries:
            column = uses.columns[entry]
            changes[uses.first[column]] += uses.shares[entry] * weights[column]
            changes[uses.end[column]] -= uses.shares[entry] * weights[column]
            arrived_on[uses.first[column]] = resource
            departed_from[uses.end[column]] = resource

        utilisation = 0.0
        has_risen = False
        for epoch in range(epoch_count):
            rows_before[epoch] = count
            utilisation += changes[epoch]
            changes[epoch] = 0.0
            has_risen |= arrived_on[epoch] == resource
            is_peak = has_risen and departed_from[epoch + 1] == resource
            has_risen &= not is_peak
            is_kept = (
                next_kept < len(kept.duals)
                and kept.epochs[next_kept] == epoch
                and kept.resources[next_kept] == resource
            )
            if is_kept:
                rows.duals[count] = kept.duals[next_kept]
                next_kept += 1
            if is_kept or (is_peak and utilisation >= least):
                rows.resources[count] = resource
                rows.epochs[count] = epoch
                utilisations[count] = utilisation
                count += 1
        rows_before[epoch_count] = count

        for entry in entries:
            first_row[entry] = rows_before[uses.first[uses.columns[entry]]]
            end_row[entry] = rows_before[uses.end[uses.columns[entry]]]
    found = Rows(rows.resources[:count], rows.epochs[:count], rows.duals[:count])
    return found, utilisations[:count], Matrix(uses.columns, uses.shares, first_row, end_row)


@compiled
def raise_to_worst(matrix: Matrix, utilisations: Floats, worst: Floats) -> None:
    """Raise each column's place in `worst` to the highest utilisation among its rows."""
    for entry in range(len(matrix.columns)):
        highest = worst[matrix.columns[entry]]
        for row in range(matrix.first_row[entry], matrix.end_row[entry]):
            highest = max(highest, utilisations[row])
        worst[matrix.columns[entry]] = highest
