"""The shape of an offline algorithm: make a plan for the batch, which is then played like any run."""

from abc import abstractmethod
from collections.abc import Container
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, ClassVar

from msgspec import structs
from typing_extensions import override

from scfp_gui.algorithms.algorithm import Algorithm, Job, Outcome
from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.offline.baseline import NO_BASELINE, Baseline, run_baseline
from scfp_gui.algorithms.offline.following import follow
from scfp_gui.algorithms.offline.whole_units import in_whole_units
from scfp_gui.engine.control import Progress, Stopped
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.plan import Plan
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.search import GaveUp, Search
from scfp_gui.model import Objective, Reason, Scenario, Status

_MOST_PLAN_CELLS = 10**8  # a plan keeps 8 bytes for each resource at each epoch
_UNFORESEEN = "It planned without the failures, and searched again where they were in its way."
_HEAVY_MODULES = ("networkx", "scfp_gui.algorithms.lp.master", "scfp_gui.algorithms.mip.solvers")


@dataclass(frozen=True)
class Proposal:
    """An offline algorithm's plan. Without a `status`, the run is `complete` unless it was stopped."""

    plan: Plan
    bound: float | None = None
    notes: tuple[str, ...] = ()
    status: Status | None = None


class OfflineAlgorithm(Algorithm):
    """An algorithm that sees all requests at once. A subclass makes the plan, in `propose`."""

    online = False
    # Whether it has nothing to offer under `cost` or `congestion` unless every request can be served.
    all_or_nothing: ClassVar[bool] = False
    # Whether `propose` is given the scenario in whole units, which makes its plan the same in any units.
    plans_in_whole_units: ClassVar[bool] = False
    # Whether it runs a `Baseline` first and returns no worse a plan, unless it may overload.
    repairs: ClassVar[bool] = False

    @classmethod
    def may_overload(cls, parameters: Any) -> bool:
        """Tell whether a plan may pass capacities by design. An overload is always shown as one."""
        return not cls.is_built_in() or getattr(parameters, "mode", None) == "paper"

    @classmethod
    @override
    def obstacle(cls, scenario: Scenario, objective: Objective) -> str | None:
        network = scenario.network
        resources = len(network.links) + sum(1 + len(node.functions) for node in network.nodes)
        per_server = len({*network.resource_names, *scenario.needed_resources}) + len(network.functions)
        resources += per_server * sum(bool(node.functions) for node in network.nodes)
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
    @override
    def solve(cls, job: Job) -> Outcome:
        if not job.scenario.failures:
            return cls._plan_and_play(job, job)
        foreseen = replace(job, scenario=structs.replace(job.scenario, failures=()))
        outcome = cls._plan_and_play(foreseen, job)
        status = "complete" if outcome.status == "optimal" else outcome.status
        return Outcome(outcome.played, status, None, (*outcome.notes, _UNFORESEEN))

    @classmethod
    def _plan_and_play(cls, job: Job, real: Job) -> Outcome:
        """Plan for one job, and play the plan in the `real` one, which may have failures besides."""
        may_overload = cls.may_overload(job.parameters)
        has_baseline = cls.repairs and not may_overload
        baseline = run_baseline(job) if has_baseline else NO_BASELINE
        hopeless: dict[int, Reason] = {}
        proposal = None
        for module in _HEAVY_MODULES:
            job.control.load(module)
        with suppress(Stopped):
            batch = Batch(job.scenario, job.objective, job.search, job.control)
            hopeless = hopeless_requests(batch, known_to_fit=baseline.chosen)
            proposal = cls._propose(job, batch, hopeless, baseline)
            proposal = _checked(batch, proposal, may_overload)
            if _loses_to(baseline, batch, proposal):
                notes = (*proposal.notes, baseline.note)
                proposal = replace(proposal, plan=batch.plan_of(baseline.chosen), notes=notes)
        if proposal is None:
            notes = (baseline.note,) if baseline.chosen else ()
            reason: Reason = "not-selected" if baseline.chosen else "undecided"
            played = follow(real, {**hopeless, **baseline.chosen}, reason)
            return Outcome(played, job.control.stop_status, notes=notes)
        status = proposal.status or (job.control.stop_status if job.control.stopped else "complete")
        has_decided = proposal.plan.chosen or status != job.control.stop_status
        otherwise: Reason = "not-selected" if has_decided else "undecided"
        played = follow(real, {**hopeless, **proposal.plan.chosen}, otherwise, may_overload)
        # The summary adds up in another order, and an optimum must equal its bound to the last digit.
        bound = getattr(played.summary, job.objective) if status == "optimal" else proposal.bound
        return Outcome(played, status, bound, proposal.notes)

    @classmethod
    def _propose(cls, job: Job, batch: Batch, hopeless: dict[int, Reason], baseline: Baseline) -> Proposal:
        if hopeless and cls.all_or_nothing and job.objective != "profit":
            name = job.scenario.requests[next(iter(hopeless))].id
            return infeasible(batch, f'Request "{name}" cannot be embedded even alone.')
        requests = [request for request in range(len(batch.tasks)) if request not in hopeless]
        if cls.plans_in_whole_units:
            return cls._propose_in_whole_units(job, batch, requests, baseline)
        return cls.propose(job, batch, requests)

    @classmethod
    def _propose_in_whole_units(
        cls, job: Job, batch: Batch, requests: list[int], baseline: Baseline
    ) -> Proposal:
        scenario, value_unit = in_whole_units(job.scenario, job.objective)
        resources = Resources.of(scenario)
        search = Search(resources, job.control)
        whole_job = replace(job, scenario=scenario, resources=resources, search=search)
        whole_batch = Batch(scenario, job.objective, search, job.control)
        _write_out_tasks(batch)
        with job.control.values_in(value_unit):
            proposal = cls.propose(whole_job, whole_batch, requests)
        plan = batch.empty_plan()
        whole_baseline = baseline._replace(value=baseline.value / (value_unit or 1.0))
        # A user may be waiting for a stop, so a plan that will be dropped is not converted.
        if not _loses_to(whole_baseline, whole_batch, proposal):
            for request, found in proposal.plan.chosen.items():
                plan.add(request, Embedding(batch.tasks[request], found.sites, found.routes, found.price))
        return replace(proposal, plan=plan, bound=proposal.bound and proposal.bound * value_unit)


def _write_out_tasks(batch: Batch) -> None:
    """Do beforehand the half of converting a plan that would otherwise follow a stop."""
    for task in batch.tasks:
        batch.control.check()
        _ = task.stages


def _loses_to(baseline: Baseline, batch: Batch, proposal: Proposal) -> bool:
    return proposal.status not in ("optimal", "infeasible") and baseline.beats(batch, proposal.plan)


def _checked(batch: Batch, proposal: Proposal, may_overload: bool) -> Proposal:
    """Return the proposal, less any embeddings that break a rule. Then it says so, and claims no optimum."""
    if batch.is_sound(proposal.plan):
        return proposal
    sound = batch.empty_plan()
    for request, embedding in proposal.plan.chosen.items():
        if batch.keeps_rules(request, embedding) and (may_overload or sound.fits(request, embedding)):
            sound.add(request, embedding)
    if not (dropped := len(proposal.plan.chosen) - len(sound.chosen)):
        return proposal
    note = f"The plan broke a rule, so {dropped:,} of its embeddings had to be left out."
    status = None if proposal.status == "optimal" else proposal.status
    return Proposal(sound, proposal.bound, (*proposal.notes, note), status)


def infeasible(batch: Batch, why: str) -> Proposal:
    """Return the proposal that says why no plan can serve all requests, and what to do."""
    advice = "Add capacity, or choose the objective profit to serve as many as possible."
    return Proposal(batch.empty_plan(), notes=(f"{why} {advice}",), status="infeasible")


def hopeless_requests(batch: Batch, known_to_fit: Container[int] = ()) -> dict[int, Reason]:
    """Return the requests that provably do not fit the empty network, and why."""
    reasons = {}
    for request, task in enumerate(batch.tasks):
        if request % 1000 == 0:
            batch.control.report(Progress("Trying each request alone", request / len(batch.tasks)))
        if request in known_to_fit:
            continue
        with suppress(GaveUp):
            if not batch.search.cheapest(task, Prices(), batch.room, tries_to_improve=0):
                reasons[request] = batch.search.why_rejected(task)
    return reasons
