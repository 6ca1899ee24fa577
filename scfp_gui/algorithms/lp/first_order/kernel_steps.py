"""The compiled steps of the primal-dual hybrid gradient method (PDHG). Nothing here checks an index.

Each step is reflected, and then drawn back toward the start by a falling share (Halpern's iteration).
"""

import numpy as np
from numpy import uint64

from scfp_gui.algorithms.lp.first_order.inputs import Matrix, Point, Saddle
from scfp_gui.engine.arrays import Flags, Floats
from scfp_gui.engine.compiling import compiled


@compiled
def take_steps(
    saddle: Saddle, matrix: Matrix, start: Point, step_sizes: Point, count: int, cancel: Flags
) -> Point:
    """Return the point after `count` steps, or after fewer once `cancel[0]` is set."""
    weights = start.weights.copy()
    duals = start.duals.copy()
    new = Point(weights.copy(), duals.copy())
    reflected = weights.copy()
    for step in range(count):
        prices = column_prices(matrix, duals, len(weights))
        for column in range(len(weights)):
            slope = saddle.costs[column] + prices[column]
            new.weights[column] = weights[column] - step_sizes.weights[column] * slope
        for request in range(len(saddle.column_starts) - 1):
            first = saddle.column_starts[request]
            end = saddle.column_starts[request + 1]
            _project(new.weights, step_sizes.weights, first, end, saddle.serves_all)
        for column in range(len(weights)):
            reflected[column] = 2 * new.weights[column] - weights[column]

        utilisations = row_utilisations(matrix, reflected, len(duals))
        for row in range(len(duals)):
            moved = duals[row] + step_sizes.duals[row] * (utilisations[row] - saddle.limit)
            new.duals[row] = moved if saddle.duals_add_to_one else max(moved, 0.0)
        if saddle.duals_add_to_one:
            # A literal 0 or True would have Numba compile the projection a second time.
            first_row: int = np.int64(0)  # type: ignore[assignment]
            _project(new.duals, step_sizes.duals, first_row, len(duals), saddle.duals_add_to_one)

        back = 1 / (step + 2)
        for column in range(len(weights)):
            weights[column] = (1 - back) * reflected[column] + back * start.weights[column]
        for row in range(len(duals)):
            duals[row] = (1 - back) * (2 * new.duals[row] - duals[row]) + back * start.duals[row]
        if cancel[0]:
            break
    return new


@compiled
def column_prices(matrix: Matrix, duals: Floats, column_count: int) -> Floats:
    """Return what each column pays at these duals."""
    before = np.zeros(len(duals) + 1)
    for row in range(len(duals)):
        before[row + 1] = before[row] + duals[row]
    prices = np.zeros(column_count)
    for entry in range(len(matrix.columns)):
        during = before[uint64(matrix.end_row[entry])] - before[uint64(matrix.first_row[entry])]
        prices[uint64(matrix.columns[entry])] += matrix.shares[entry] * during
    return prices


@compiled
def row_utilisations(matrix: Matrix, weights: Floats, row_count: int) -> Floats:
    """Return each row's utilisation under these weights."""
    changes = np.zeros(row_count + 1)
    for entry in range(len(matrix.columns)):
        share = matrix.shares[entry] * weights[uint64(matrix.columns[entry])]
        changes[uint64(matrix.first_row[entry])] += share
        changes[uint64(matrix.end_row[entry])] -= share
    for row in range(row_count):
        changes[row + 1] += changes[row]
    return changes[:row_count]


@compiled
def _project(values: Floats, step_sizes: Floats, first: int, end: int, adds_to_one: bool) -> None:
    """Move some values to the nearest that are not negative and add up to at most 1, or to just 1.

    Each falls by one shift times its step size. Michelot's method finds the shift: it is worked out again
    and again for the values that the last one left above zero.
    """
    shift = -np.inf if adds_to_one else 0.0
    while True:
        total = 0.0
        total_size = 0.0
        for at in range(uint64(first), uint64(end)):
            if values[at] > shift * step_sizes[at]:
                total += values[at]
                total_size += step_sizes[at]
        if total_size == 0 or not (total - 1) / total_size > shift:
            break
        shift = (total - 1) / total_size
    for at in range(uint64(first), uint64(end)):
        values[at] = max(values[at] - shift * step_sizes[at], 0.0)
