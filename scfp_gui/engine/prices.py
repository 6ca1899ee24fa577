"""What the search minimises."""

from typing import NamedTuple

import numpy as np

from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.resources import Resources


class Prices(NamedTuple):
    """The prices of resources, whose sum the search minimises.

    Putting a demand d on resource r costs `per_use[r] + per_unit[r] × d`, plus `per_hop` on a link.

    With `growth`, d is replaced by `exp(growth[r] × d) − 1`. Arrays are indexed like `Resources`, and one
    that is left out is all zero. No price may be negative or NaN; an infinite one closes the resource.
    Among embeddings of one price, the search takes one with the fewest hops.
    """

    per_unit: Floats | None = None
    per_use: Floats | None = None
    per_hop: float = 0.0
    growth: Floats | None = None

    def of_demand(self, demand: float, resources: Resources) -> Floats:
        """Return what a demand would cost on each resource.

        Args:
            demand: A bandwidth or a load.
            resources: The resources that the prices are for.
        """
        price = np.zeros(len(resources))
        price[resources.links] = self.per_hop
        if self.per_use is not None:
            price += self.per_use
        if self.per_unit is not None and demand:
            units = demand if self.growth is None else np.expm1(np.minimum(self.growth * demand, 300))
            price += self.per_unit * units
        return price
