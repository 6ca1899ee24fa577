"""The tour with the fewest hops."""

from typing_extensions import override

from scfp_gui.algorithms import papers
from scfp_gui.algorithms.online.base import OnlineAlgorithm
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.task import Task


class FewestHop(OnlineAlgorithm):
    """The embedding with the fewest hops.

    Under `congestion`, its hops are the least that any algorithm can have. One search a request.
    """

    name = "fewest-hop"
    title = "Fewest hops"
    summary = "Takes the tour with the fewest hops, however loaded it is."
    paper = papers.GAO_ROUSKAS
    remembers = False
    objectives = ("congestion", "profit")

    @override
    def prices(self, task: Task) -> Prices:
        return Prices(per_hop=1.0)
