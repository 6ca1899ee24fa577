"""The shape of an offline algorithm: make a plan for the batch, which is then played like any run."""

from abc import abstractmethod
from contextlib import suppress
from dataclasses import dataclass
from typing import ClassVar

from scfp_gui.algorithms.algorithm import Algorithm, Job, Outcome
from scfp_gui.algorithms.batch import Batch
from scfp_gui.engine.control import Progress, Stopped
from scfp_gui.engine.event_loop import Verdict, play
from scfp_gui.engine.ledger import Ledger
from scfp_gui.engine.plan import Plan
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.search import GaveUp
from scfp_gui.model import Objective, Reason, Scenario, Status

_MOST_PLAN_CELLS = 10**8  # a plan keeps 8 bytes for each resource at each epoch


@dataclass(frozen=True)
class Proposal:
    """Without a `status`, the run is `complete` unless it was stopped."""

    plan: Plan
    bound: float | None = None
    notes: tuple[str, ...] = ()
    status: Status | None = None


class OfflineAlgorithm(Algorithm):
    online = False
    # Whether it has nothing to offer under `cost` or `congestion` unless every request can be served.
    all_or_nothing: ClassVar[bool] = False

    @classmethod
    def obstacle(cls, scenario: Scenario, objective: Objective) -> str | None:
        network = scenario.network
        resources = len(network.links) + sum(1 + len(node.functions) for node in network.nodes)
        departures = sum(request.duration is not None for request in scenario.requests)
        if resources * departures > _MOST_PLAN_CELLS:
            return (
                f"{departures:,} departures on {resources:,} resources are too many to plan at once; "
                "use an online algorithm"
            )
        return None

    @classmethod
    @abstractmethod
    def propose(cls, job: Job, batch: Batch, requests: list[int]) -> Proposal:
        """Plan `requests`, those that may fit the empty network. If stopped with no plan, raise Stopped."""

    @classmethod
    def solve(cls, job: Job) -> Outcome:
        verdicts: dict[int, Verdict] = {}
        proposal = None
        with suppress(Stopped):
            batch = Batch(job.scenario, job.objective, job.search, job.control)
            hopeless = hopeless_requests(batch)
            verdicts.update(hopeless)
            if hopeless and cls.all_or_nothing and job.objective != "profit":
                name = job.scenario.requests[next(iter(hopeless))].id
                proposal = infeasible(batch, f'Request "{name}" cannot be embedded even alone.')
            else:
                proposal = cls.propose(job, batch, [r for r in range(len(batch.tasks)) if r not in hopeless])
        status = (proposal and proposal.status) or (
            job.control.stop_status if job.control.stopped else "complete"
        )
        reason: Reason = "undecided"
        if proposal and (proposal.plan.chosen or status != job.control.stop_status):
            reason = "not-selected"
            verdicts.update(proposal.plan.chosen)
        ledger = Ledger(job.resources, job.objective)
        played = play(
            job.scenario, job.resources, ledger, job.control, lambda index: verdicts.get(index, reason)
        )
        return (
            Outcome(played, status, proposal.bound, proposal.notes) if proposal else Outcome(played, status)
        )


def infeasible(batch: Batch, why: str) -> Proposal:
    advice = "Add capacity, or choose the objective profit to serve as many as possible."
    return Proposal(batch.empty_plan(), notes=(f"{why} {advice}",), status="infeasible")


def hopeless_requests(batch: Batch) -> dict[int, Reason]:
    """The requests that provably do not fit the empty network, and why."""
    reasons = {}
    for request, task in enumerate(batch.tasks):
        if request % 1000 == 0:
            batch.control.report(Progress("Trying each request alone", request / len(batch.tasks)))
        with suppress(GaveUp):
            if not batch.search.cheapest(task, Prices(), batch.room, tries_to_improve=0):
                reasons[request] = batch.search.why_rejected(task)
    return reasons
