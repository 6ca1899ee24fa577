"""What is had, and paid for, only in whole steps: instances of functions, and sites."""

from dataclasses import dataclass

import numpy as np

from scfp_gui.engine.arrays import Floats, Ints

STEP_TOLERANCE = 1e-9  # of a step, so that the rounding in a sum of loads starts none
# A site's load is the number of its functions. One step holds more than any scenario can have.
SITE_SIZE = 1e8


@dataclass(frozen=True)
class Steps:
    """Arrays by resource. Its load above `base` takes steps of `size`, and each step ever taken costs `cost`.

    A resource that has no steps has an infinite size.
    """

    size: Floats
    cost: Floats
    base: Floats

    @staticmethod
    def none(resource_count: int) -> "Steps":
        """Return the steps of resources that have none, to be filled in."""
        return Steps(np.full(resource_count, np.inf), np.zeros(resource_count), np.zeros(resource_count))

    def count(self, loads: Floats, among: Ints | slice | int = slice(None)) -> Floats:
        """Return how many steps these loads of the resources `among` take."""
        counts: Floats = np.ceil((loads - self.base[among]) / self.size[among] - STEP_TOLERANCE)
        return np.maximum(counts, 0.0)

    def cost_of(self, peaks: Floats, among: Ints | slice = slice(None)) -> float:
        """Return what the steps of the resources `among` cost, given each resource's highest load."""
        return float(self.count(peaks[among], among) @ self.cost[among])
