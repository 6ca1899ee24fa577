"""How far a sum may pass its limit through rounding. Every algorithm and every check uses these.

They are shares of the limit, so that no answer depends on the unit.
"""

import numpy as np

from scfp_gui.engine.arrays import Floats

# Ten demands of 0.1 must fit a capacity of 1, but a demand of 1 must not fit a full link of 10^10.
CAPACITY_TOLERANCE = 1e-11
# A route has far fewer links than a link has requests, so its delay gathers less rounding.
DELAY_TOLERANCE = 1e-13


def most_load(capacity: Floats) -> Floats:
    """Return the highest loads that count as within these capacities."""
    with np.errstate(over="ignore"):
        return capacity * (1 + CAPACITY_TOLERANCE)


def is_overload(utilisation: float) -> bool:
    """Tell whether a load ÷ capacity is above 1 by more than rounding."""
    return utilisation > 1 + CAPACITY_TOLERANCE


def most_delay(limit: float) -> float:
    """Return the highest delay that counts as within a limit."""
    return limit * (1 + DELAY_TOLERANCE)
