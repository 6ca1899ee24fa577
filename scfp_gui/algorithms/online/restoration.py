"""Placing a request in what is left, where a plan cannot be followed."""

import numpy as np
from typing_extensions import override

from scfp_gui.algorithms.online.base import OnlineAlgorithm
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.task import Task

_STEEPNESS = 8.0  # the exponent of a price at the present peak


class Restoration(OnlineAlgorithm):
    """The cheapest embedding that fits or, under `congestion`, one that keeps off the fullest resources."""

    name = "restoration"
    remembers = False

    @override
    def prices(self, task: Task) -> Prices:
        resources = self.resources
        if self.objective != "congestion":
            return Prices.at_cost(resources, self.peak)
        utilisation = resources.utilisation(self.load)
        steepness = _STEEPNESS / (utilisation.max(initial=0.0) or 1.0)
        growth = steepness * resources.utilisation(np.ones(len(resources)))
        return Prices(np.exp(steepness * utilisation), growth=growth, whole_instances=True)
