"""The placement paper's greedy scheme."""

from contextlib import suppress

from typing_extensions import override

from scfp_gui.algorithms import papers
from scfp_gui.algorithms.algorithm import Job
from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.offline.base import OfflineAlgorithm, Proposal
from scfp_gui.engine.control import Progress, Stopped
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.search import GaveUp

_TRIES_TO_IMPROVE = 200  # the scheme is defined by the very cheapest embedding


class LongestFirst(OfflineAlgorithm):
    """The cheapest embedding for each chain in turn, the longest first.

    It has no guarantee: the first requests take the cheap links, and the last get the rest. One search each.
    """

    name = "longest-first"
    title = "Longest first"
    summary = "Gives each request its cheapest embedding in turn, starting with those of the most functions."
    paper = papers.ZHANG_WU_LUI
    objectives = ("cost",)

    @classmethod
    @override
    def propose(cls, job: Job, batch: Batch, requests: list[int]) -> Proposal:
        plan = batch.empty_plan()
        prices = Prices(batch.resources.cost)
        order = sorted(
            requests, key=lambda request: -sum(bool(s.function) for s in batch.tasks[request].stages)
        )
        with suppress(Stopped):
            for done, request in enumerate(order):
                if done % 100 == 0:
                    job.control.report(Progress("Placing requests", done / len(order)))
                with suppress(GaveUp):
                    task = batch.tasks[request]
                    room = plan.room(request)
                    if embedding := batch.search.cheapest(
                        task, prices, room, tries_to_improve=_TRIES_TO_IMPROVE
                    ):
                        plan.add(request, embedding)
        return Proposal(plan)
