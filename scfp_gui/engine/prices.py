"""What the search minimises."""

from typing import NamedTuple

from scfp_gui.engine.arrays import Floats


class Prices(NamedTuple):
    """Putting a demand d on resource r costs `per_use[r] + per_unit[r] × d`, plus `per_hop` on a link.

    With `growth`, d is replaced by `exp(growth[r] × d) − 1`. Arrays are indexed like `Resources`, and one
    that is left out is all zero. No price may be negative or NaN; an infinite one closes the resource.
    Among embeddings of one price, the search takes one with the fewest hops.
    """

    per_unit: Floats | None = None
    per_use: Floats | None = None
    per_hop: float = 0.0
    growth: Floats | None = None
