"""The compiled arithmetic of the ledger. On a dozen numbers, NumPy's calls take ten times as long."""

from math import exp

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.compiling import guarded

# The rows of a ledger's table.
LOAD, ROOM, CEILING, DIVISOR, HOLDERS = range(5)

_MAX_EXPONENT = 300.0


@guarded
def book(table: Floats, used: Ints, amounts: Floats, sign: int) -> float:
    """Add or take away a footprint. Returns the highest utilisation among its resources."""
    peak = 0.0
    for place, resource in enumerate(used):
        table[HOLDERS, resource] += sign
        load = max(table[LOAD, resource] + sign * amounts[place], 0.0)
        # Subtraction leaves rounding dust, so a resource that nobody holds is set to exactly zero.
        load = table[LOAD, resource] = load if table[HOLDERS, resource] > 0 else 0.0
        table[ROOM, resource] = max(table[CEILING, resource] - load, 0.0)
        peak = max(peak, load / table[DIVISOR, resource])
    return peak


@guarded
def peak_with(table: Floats, used: Ints, amounts: Floats) -> float:
    peak = 0.0
    for place, resource in enumerate(used):
        peak = max(peak, (table[LOAD, resource] + amounts[place]) / table[DIVISOR, resource])
    return peak


@guarded
def exponentiate(table: Floats, among: Ints, growth: Floats, into: Floats) -> None:
    for resource in among:
        into[resource] = exp(min(growth[resource] * table[LOAD, resource], _MAX_EXPONENT))
