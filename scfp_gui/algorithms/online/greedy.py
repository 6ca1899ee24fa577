"""The cheapest embedding that fits."""

from functools import cached_property
from typing import ClassVar

from typing_extensions import override

from scfp_gui.algorithms.online.base import OnlineAlgorithm
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.task import Task
from scfp_gui.model import Objective


class Greedy(OnlineAlgorithm):
    """The cheapest embedding that fits. An instance or a site counts only if it has not been paid for yet.

    No guarantee: early requests can take the room that better ones need. One search a request.
    """

    name = "greedy"
    title = "Greedy"
    summary = "Accepts every request that fits, on its cheapest embedding at the network's own costs."
    remembers = False
    objectives: ClassVar[tuple[Objective, ...]] = ("profit", "cost")

    @override
    def prices(self, task: Task) -> Prices:
        return self._costs

    @cached_property
    def _costs(self) -> Prices:
        return Prices.at_cost(self.resources, self.peak)  # The peaks change in place.
