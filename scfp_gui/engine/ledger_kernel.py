"""The compiled arithmetic of the ledger. On a dozen numbers, NumPy's calls take ten times as long."""

from math import exp

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.compiling import guarded, inlined
from scfp_gui.engine.sums import add_exactly

# The rows of a ledger's table. RESIDUE is what rounding has left out of LOAD.
LOAD, ROOM, CEILING, DIVISOR, RESIDUE, HOLDERS = range(6)

_MAX_EXPONENT = 300.0

# Without the residue, the errors of a million arrivals and departures would pass the tolerance.
_add_exactly = inlined(add_exactly)


@guarded
def book(table: Floats, used: Ints, amounts: Floats, sign: int) -> float:
    """Add or take away a footprint. Returns the highest utilisation among its resources."""
    peak = 0.0
    for place, resource in enumerate(used):
        table[HOLDERS, resource] += sign
        load, residue = _add_exactly(table[LOAD, resource], table[RESIDUE, resource], sign * amounts[place])
        if table[HOLDERS, resource] == 0 or load < 0:
            load = 0.0
            residue = 0.0
        table[LOAD, resource] = load
        table[RESIDUE, resource] = residue
        table[ROOM, resource] = max(table[CEILING, resource] - load, 0.0)
        peak = max(peak, load / table[DIVISOR, resource])
    return peak


@guarded
def peak_with(table: Floats, used: Ints, amounts: Floats) -> float:
    """Return the highest utilisation that the `used` resources would have with these amounts added."""
    peak = 0.0
    for place, resource in enumerate(used):
        peak = max(peak, (table[LOAD, resource] + amounts[place]) / table[DIVISOR, resource])
    return peak


@guarded
def exponentiate(table: Floats, among: Ints, growth: Floats, into: Floats) -> None:
    """Write exp(growth × load) of some resources into `into`."""
    for resource in among:
        into[resource] = exp(min(growth[resource] * table[LOAD, resource], _MAX_EXPONENT))
