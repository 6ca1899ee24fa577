"""The loads of one moment, as the layers need them."""

from functools import cached_property

import numpy as np

from scfp_gui.analysis.servers import instances_by_node
from scfp_gui.engine.arrays import Flags, Floats, Ints
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.tolerance import CAPACITY_TOLERANCE

DUST = 1e-9  # of the largest among some prices: less than this comes of rounding


class Loads:
    """Holds `amounts` and `utilisation` (load ÷ capacity; 0 if unlimited) by resource.

    If they `are_peaks`, each is the highest of a run, and they need not be of one moment.
    """

    are_peaks = False

    def __init__(self, resources: Resources, amounts: Floats, are_peaks: bool = False) -> None:
        self.are_peaks = are_peaks
        self.resources = resources
        self.amounts: Floats = amounts
        with np.errstate(divide="ignore", invalid="ignore"):
            self.utilisation: Floats = np.where(self.amounts > 0, self.amounts / resources.capacity, 0.0)

    @cached_property
    def node_utilisation(self) -> Floats:
        """For each node, the fullest of all that it has, since any of that can turn a request away."""
        return self.resources.node_utilisation(self.utilisation)

    @cached_property
    def instances(self) -> Ints | None:
        """For each node, how many instances it runs; None if no function has any."""
        return instances_by_node(self.resources, self.amounts) if self.resources.instance_keys else None


def is_overloaded(utilisation: Floats) -> Flags:
    """Tell which utilisations are above 1 by more than rounding."""
    return utilisation > 1 + CAPACITY_TOLERANCE
