"""OL-SPTP: shortest tours under Fortz and Thorup's steps of link weight."""

import numpy as np
from typing_extensions import override

from scfp_gui.algorithms import papers
from scfp_gui.algorithms.online.base import OnlineAlgorithm
from scfp_gui.engine.arrays import Ints
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.task import Task

_UTILISATION_STEPS = np.array([1 / 3, 2 / 3, 9 / 10, 1, 11 / 10])
_LENGTHS = np.array([1.0, 3, 10, 70, 500, 5000])


class OlSptp(OnlineAlgorithm):
    """A resource's length rises in six steps with its utilisation, whatever the demand.

    A baseline with no guarantee: it sees no difference between loads on one step. One search a request.
    """

    name = "ol-sptp"
    title = "OL-SPTP"
    summary = "Takes the shortest tour, where a link or node gets longer in steps as it fills."
    paper = papers.GAO_ROUSKAS
    remembers = False
    objectives = ("congestion", "profit")

    @override
    def start(self) -> None:
        self._lengths = np.full(len(self.resources), _LENGTHS[0])

    @override
    def loads_changed(self, resources: Ints) -> None:
        utilisation = self.resources.utilisation(self.load, resources)
        self._lengths[resources] = _LENGTHS[_UTILISATION_STEPS.searchsorted(utilisation, side="right")]

    @override
    def prices(self, task: Task) -> Prices:
        return Prices(per_use=self._lengths)
