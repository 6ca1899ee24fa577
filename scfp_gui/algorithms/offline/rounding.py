"""Randomised rounding of the LP, for profit and for cost."""

import numpy as np

from scfp_gui.algorithms import papers
from scfp_gui.algorithms.algorithm import Job
from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp import Relaxation
from scfp_gui.algorithms.offline import modes
from scfp_gui.algorithms.offline.base import OfflineAlgorithm, Proposal, infeasible
from scfp_gui.algorithms.offline.draws import draw, without_dear_embeddings
from scfp_gui.algorithms.offline.tolerances import overload_tolerances
from scfp_gui.engine.control import Progress
from scfp_gui.engine.ledger import ROUNDING_SLACK


class Rounding(OfflineAlgorithm):
    """Solve the LP, then draw one embedding a request by its weight.

    In `mode=paper`, a draw has a third of the LP's profit or at most twice its cost, and loads within β and
    γ times the capacities; each draw passes with a constant chance on chains and cacti. The other modes
    never overload and have no guarantee. The LP takes most of the time.
    """

    name = "rounding"
    title = "Randomised rounding"
    summary = "Solves the LP over all requests at once, then draws an embedding for each by its weight."
    paper = papers.ROST_SCHMID
    objectives = ("profit", "cost")
    Parameters = modes.RoundingParameters
    all_or_nothing = True

    @classmethod
    def propose(cls, job: Job, batch: Batch, requests: list[int]) -> Proposal:
        lp = modes.lp_to_round(job.parameters, batch, requests)
        if lp.bound is None:
            return infeasible(batch, "The requests do not fit together, even in fractions.")
        if job.parameters.mode == "paper":
            return _as_in_the_paper(job, batch, requests, lp)
        return Proposal(modes.within_capacity(job, batch, lp, lp.bound), lp.bound, modes.shortfall_notes(lp))


def _as_in_the_paper(job: Job, batch: Batch, requests: list[int], lp: Relaxation) -> Proposal:
    job.control.check()
    beta, gamma = overload_tolerances(batch, requests)
    allowed = np.full(len(batch.resources), beta)
    allowed[batch.resources.links] = gamma
    mixes, goal = lp.mixes, f"a profit of {lp.value / 3:.4g}, a third of the LP's, and "
    if job.objective == "cost":
        mixes, goal = {request: without_dear_embeddings(mix) for request, mix in mixes.items()}, ""
    goal += f"loads within β = {beta:.3g} times the capacity of nodes and γ = {gamma:.3g} times that of links"

    random, rounds = np.random.default_rng(job.seed), job.parameters.rounds
    for done in range(1, rounds + 1):
        plan = batch.plan_of(draw(mixes, random))
        within = (batch.resources.utilisation(plan.peak_loads()) <= allowed + ROUNDING_SLACK).all()
        if within and (job.objective == "cost" or plan.profit >= lp.value / 3):
            notes = (f"Draw {done} passed the paper's test: {goal}.", *modes.overload_notes(batch, plan))
            return Proposal(plan, lp.bound, notes + modes.shortfall_notes(lp))
        job.control.check()
        job.control.report(Progress("Drawing", done / rounds, bound=lp.bound))
    return Proposal(
        batch.empty_plan(), lp.bound, (f"None of {rounds} draws passed the paper's test: {goal}.",)
    )
