"""Randomised rounding of the LP, for profit and for cost."""

from typing import Annotated

import numpy as np
from msgspec import Meta
from typing_extensions import override

from scfp_gui.algorithms import papers
from scfp_gui.algorithms.algorithm import Job
from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp import Relaxation
from scfp_gui.algorithms.offline.base import OfflineAlgorithm, Proposal, infeasible
from scfp_gui.algorithms.offline.common import modes
from scfp_gui.algorithms.offline.common.draws import draw, rescaled, without_expensive
from scfp_gui.algorithms.offline.rounding.tolerances import overload_tolerances
from scfp_gui.engine.control import Progress
from scfp_gui.engine.tolerance import CAPACITY_TOLERANCE
from scfp_gui.model.amounts import amount_text

PROVEN_SHARE = 1 / 3  # of the LP's profit, which a draw earns with a constant chance


class RostSchmidParameters(modes.RoundingParameters, frozen=True):
    """The parameters of `rounding`, with α, β and γ for the mode `paper` to test a draw by."""

    alpha: Annotated[
        Annotated[float, Meta(ge=0, le=1)] | None,
        Meta(
            title="Profit share α",
            description="In the mode paper, the least share of the LP's profit that a draw must earn. "
            "If not set, a third.",
        ),
    ] = None
    beta: Annotated[
        Annotated[float, Meta(ge=1)] | None,
        Meta(
            title="Node load β",
            description="In the mode paper, the most load ÷ capacity that a draw may put on a node or pool. "
            "If not set, as proven.",
        ),
    ] = None
    gamma: Annotated[
        Annotated[float, Meta(ge=1)] | None,
        Meta(
            title="Link load γ",
            description="In the mode paper, the most load ÷ capacity that a draw may put on a link. "
            "If not set, as proven.",
        ),
    ] = None
    keep_expensive: Annotated[
        bool,
        Meta(
            title="Keep expensive",
            description="In the mode paper under cost, also draw embeddings that cost over twice their "
            "request's mean. That is plain rounding, with no guarantee on cost.",
        ),
    ] = False


class Rounding(OfflineAlgorithm):
    """A draw of one embedding a request, by its weight in the LP.

    In `mode=paper`, a draw has a third of the LP's profit or at most twice its cost, and loads within β and
    γ times the capacities; each draw passes with a constant chance on chains and cacti, unless `alpha`,
    `beta` or `gamma` asks for more. The other modes never overload and have no guarantee. The LP takes most
    of the time.
    """

    name = "rounding"
    title = "Randomised rounding"
    summary = "Solves the LP over all requests at once, then draws an embedding for each by its weight."
    paper = papers.ROST_SCHMID
    objectives = ("profit", "cost")
    Parameters = RostSchmidParameters
    repairs = True
    all_or_nothing = True

    @classmethod
    @override
    def propose(cls, job: Job, batch: Batch, requests: list[int]) -> Proposal:
        lp = modes.lp_to_round(job.parameters, batch, requests)
        if lp.bound is None:
            return infeasible(batch, "The requests do not fit together, even in fractions.")
        if job.parameters.mode == "paper":
            return _as_in_the_paper(job, batch, requests, lp)
        return Proposal(modes.within_capacity(job, batch, lp, lp.bound), lp.bound, modes.shortfall_notes(lp))


def _as_in_the_paper(job: Job, batch: Batch, requests: list[int], lp: Relaxation) -> Proposal:
    job.control.check()
    parameters = job.parameters
    proven = overload_tolerances(batch, requests)
    beta = parameters.beta or proven.nodes
    gamma = parameters.gamma or proven.links
    allowed = np.full(len(batch.resources), beta)
    allowed[batch.resources.links] = gamma
    goal = (
        f"loads within β = {amount_text(beta, 3)} times the capacity of nodes "
        f"and γ = {amount_text(gamma, 3)} times that of links"
    )
    mixes = lp.mixes
    if job.objective == "cost":
        prepare = rescaled if parameters.keep_expensive else without_expensive
        mixes = {request: prepare(mix) for request, mix in mixes.items()}
        least_profit = 0.0
    else:
        least_profit = lp.value * (PROVEN_SHARE if parameters.alpha is None else parameters.alpha)
        share = share_in_words(parameters.alpha)
        goal = f"a profit of {amount_text(least_profit, 4)}, {share} of the LP's, and {goal}"

    random = np.random.default_rng(job.seed)
    rounds = parameters.rounds
    for done in range(1, rounds + 1):
        plan = batch.plan_of(draw(mixes, random))
        within = (batch.resources.utilisation(plan.peak_loads()) <= allowed + CAPACITY_TOLERANCE).all()
        earns_enough = plan.profit >= least_profit * (1 - CAPACITY_TOLERANCE)
        if within and earns_enough:
            notes = (f"Draw {done} passed the paper's test: {goal}.", *modes.overload_notes(batch, plan))
            return Proposal(plan, lp.bound, notes + modes.shortfall_notes(lp))
        job.control.check()
        job.control.report(Progress("Drawing", done / rounds, bound=lp.bound))
    return Proposal(
        batch.empty_plan(), lp.bound, (f"None of {rounds} draws passed the paper's test: {goal}.",)
    )


def share_in_words(alpha: float | None) -> str:
    """Word the parameter `alpha` for a sentence that goes on with "of"."""
    return "a third" if alpha is None else f"{amount_text(100 * alpha, 3)}%"
