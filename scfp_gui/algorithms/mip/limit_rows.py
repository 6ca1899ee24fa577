"""Rows that hold a sum of amounts to a limit, such as a capacity or a delay, more finely than a solver can.

A solver keeps a row to about a millionth, so three demands of 333,333,334 seem to fit 10^9. Each row is first
written plainly, and never tighter than it is. If a solution then breaks it, it is written again digit by
digit with carries, as in a sum done by hand. Those rows have only small whole numbers, which solvers keep.
"""

from collections.abc import Iterable, Sequence
from math import floor

import numpy as np
from numpy.typing import ArrayLike

from scfp_gui.algorithms.mip.program import Program, SumLimits, Terms, stack
from scfp_gui.engine.arrays import Flags, Floats
from scfp_gui.engine.tolerance import CAPACITY_TOLERANCE

_MOST_PLAIN_STEPS = 1e5  # up to which a solver tells a full row from one that is a step over
_NEGLIGIBLE = 1e-8  # of a limit
_DIGIT = 2**15
_MOST_UNITS = _DIGIT**3 - 1

RowOf = tuple[SumLimits, int]  # a block, and a label in it


def add_limit_rows(
    program: Program,
    prefix: str,
    terms: Sequence[Terms],
    limits: Floats,
    steps: ArrayLike,
    soft: bool = False,
) -> None:
    """Hold sums of amounts on integer variables to `limits`, by label. Amounts are multiples of `steps`.

    A `soft` limit may be passed, at a cost of the excess; none of its amounts may pass it alone.
    """
    if not terms:
        return
    labels, variables, amounts = stack(terms)
    counted = (amounts > 0) & np.isfinite(limits[labels])
    labels = labels[counted]
    variables = variables[counted]
    amounts = amounts[counted]
    block = SumLimits(prefix, labels, variables, amounts, limits, np.broadcast_to(steps, limits.shape))
    program.limits.append(block)

    used = np.unique(labels)
    limit = block.limits[used]
    step = block.steps[used]
    size, unit, plain_limit = np.zeros((3, len(limits)))
    size[used] = np.maximum(limit, step)
    unit[used] = row_unit(size[used])
    if soft:
        plain_limit[used] = limit
    else:
        is_plain = _within_steps(limit, step, _MOST_PLAIN_STEPS)
        plain_limit[used] = np.where(is_plain, limit // step * step, limit * (1 + program.leeway))

    shown = amounts > _NEGLIGIBLE * size[labels]
    # Any amount above the limit is ruled out alike, and solvers refuse a very large one.
    weights = np.minimum(amounts, 2 * size[labels]) / unit[labels]
    rows = [Terms(labels[shown], variables[shown], weights[shown])]
    if soft:
        excess = program.add_variables(f"excess_{prefix}", used, unit[used], upper=np.inf, integer=False)
        rows.append(Terms(used, excess, -1))
        block.excess.update(zip(used.tolist(), excess.tolist(), strict=True))
    plain_limit[used] /= unit[used]
    program.add_rows(prefix, rows, "<=", plain_limit)


def row_unit(sizes: Floats) -> Floats:
    """Return the units that put sizes between 1 and 1000, since solvers' tolerances are absolute."""
    units: Floats = 1000.0 ** np.floor(np.log10(sizes) / 3)
    return units


def broken_rows(program: Program, values: Floats) -> list[RowOf]:
    """Return the rows whose limit a solution passes; of soft ones, those where it pays for too little."""
    broken = []
    for block in program.limits:
        sums = np.bincount(block.labels, block.amounts * np.rint(values[block.variables]), len(block.limits))
        if block.excess:
            labels = [label for label in block.excess if _pays_too_little(block, label, sums[label], values)]
        else:
            labels = np.flatnonzero(sums > block.limits).tolist()
        broken += [(block, label) for label in labels]
    return broken


def rows_too_fine(program: Program) -> list[RowOf]:
    """Return the rows whose amounts are written with more digits than a solver keeps, but not in full."""
    found = []
    for block in program.limits:
        used = np.unique(block.labels)
        limit = block.limits[used]
        step = block.steps[used]
        is_fine = _within_steps(limit, step, _MOST_UNITS) & ~_within_steps(limit, step, _MOST_PLAIN_STEPS)
        found += [(block, label) for label in used[is_fine].tolist()]
    return found


def write_in_digits(program: Program, rows: Iterable[RowOf]) -> bool:
    """Add the exact form of some rows. Return whether any had not been written so before."""
    is_new = False
    for block, label in rows:
        if label not in block.in_digits:
            block.in_digits.add(label)
            _add_digit_rows(program, block, label)
            is_new = True
    return is_new


def _within_steps(limit: Floats, step: Floats, count: float) -> Flags:
    return limit <= count * step


def _pays_too_little(block: SumLimits, label: int, total: float, values: Floats) -> bool:
    if label in block.in_digits:
        return False
    limit = block.limits[label]
    paid = values[block.excess[label]] * row_unit(np.maximum(limit, block.steps[label]))
    owed = max(total - limit, 0.0)
    return bool(paid < owed * (1 - CAPACITY_TOLERANCE))


def _add_digit_rows(program: Program, block: SumLimits, label: int) -> None:
    own = block.labels == label
    limit = block.limits.item(label)
    step = block.steps.item(label)
    is_soft = label in block.excess
    if limit <= _MOST_UNITS * step and not is_soft:
        unit = step
        amounts = np.rint(block.amounts[own] / unit)
    else:
        unit = limit / _MOST_UNITS
        amounts = np.floor(block.amounts[own] / unit)
    limit_units = min(floor(limit / unit), _MOST_UNITS)
    whole_amounts = np.minimum(amounts, limit_units + 1).astype(np.int64)
    places = [place for place in (1, _DIGIT, _DIGIT**2) if place <= max(1, limit_units)]
    levels = np.arange(len(places))

    prefix = f"{block.prefix}{label}_digit"
    # A soft row borrows, since its excess is a difference.
    carries = program.add_variables(f"carry_{prefix}", levels[:-1], lower=-is_soft, upper=np.inf)
    terms = [Terms(levels[:-1], carries, -_DIGIT), Terms(levels[1:], carries)]
    for level, digits in enumerate(_digits(whole_amounts, places)):
        terms.append(Terms(level, block.variables[own][digits > 0], digits[digits > 0]))
    if is_soft:
        program.waive_cost(block.excess[label])
        costs = np.multiply(places, unit)
        excess = program.add_variables(f"excess_{prefix}", levels, costs, upper=np.inf, integer=False)
        terms.append(Terms(levels, excess, -1))
    program.add_rows(prefix, terms, "<=", _digits(np.array(limit_units), places))


def _digits(numbers: np.ndarray, places: list[int]) -> list[np.ndarray]:
    """Split whole numbers into digits, lowest first. The highest takes all that is left."""
    return [numbers // place % _DIGIT for place in places[:-1]] + [numbers // places[-1]]
