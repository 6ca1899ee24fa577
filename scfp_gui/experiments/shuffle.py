"""Repeats that differ although their requests are given."""

from typing import Annotated

import numpy as np
from msgspec import Meta

from scfp_gui.model import Scenario, replace
from scfp_gui.model.parameters import Parameters


class Shuffle(Parameters, frozen=True):
    """Deals the same times of arrival out to the same requests, in a random order."""

    seed: Annotated[int, Meta(ge=0, description="The same seed gives the same order.")] = 0

    def apply(self, scenario: Scenario) -> Scenario:
        """Return the scenario with its requests dealt to the same arrival times in another order."""
        requests = scenario.requests
        order = np.random.default_rng(self.seed).permutation(len(requests))
        dealt = (
            replace(requests[at], arrival=slot.arrival) for at, slot in zip(order, requests, strict=True)
        )
        return replace(scenario, requests=tuple(dealt))
