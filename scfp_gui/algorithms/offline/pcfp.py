"""PCFP: randomised rounding with a margin, for requests with choices."""

from math import inf, log
from typing import Annotated

import numpy as np
from msgspec import Meta
from typing_extensions import override

from scfp_gui.algorithms import paper_models, papers
from scfp_gui.algorithms.algorithm import Job
from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.offline.base import OfflineAlgorithm, Proposal
from scfp_gui.algorithms.offline.common import modes
from scfp_gui.algorithms.offline.common.draws import draw
from scfp_gui.engine.task import Task
from scfp_gui.model.amounts import amount_text


class PcfpParameters(modes.RoundingParameters, frozen=True):
    """The parameters of `pcfp`."""

    epsilon: Annotated[
        float,
        Meta(gt=0, lt=1, title="Margin ε", description="The LP is given the capacities divided by 1 + ε."),
    ] = 0.1


class Pcfp(OfflineAlgorithm):
    """A draw of each request's path by its weight in the LP with capacities ÷ (1 + ε).

    For chains and choices, if capacities are large enough beside the demands (Theorem 1), one draw seldom
    overloads and most likely earns (1 − ε) ÷ (1 + ε) of the optimum. They seldom are, so the default mode
    repairs the draw and fills the true capacities.
    """

    name = "pcfp"
    title = "PCFP"
    summary = (
        "Rounds an LP that leaves a margin of capacity, picking one path through each request's choices."
    )
    paper = papers.EVEN_ROST_SCHMID
    objectives = ("profit",)
    Parameters = PcfpParameters
    repairs = True

    @classmethod
    @override
    def propose(cls, job: Job, batch: Batch, requests: list[int]) -> Proposal:
        epsilon = job.parameters.epsilon
        limited = batch.resources.limited
        capacity = batch.resources.capacity / (1 + epsilon)
        lp = modes.lp_to_round(job.parameters, batch, requests)
        assert lp.bound is not None, "accepting nothing is always feasible"
        # The same duals prove a bound for the true capacities, once the margin is paid for.
        bound = lp.bound + epsilon * float(lp.shadow_prices[limited] @ capacity[limited])
        bound = min(bound, sum(batch.tasks[request].request.profit for request in requests))
        notes = (_premise_note(batch, epsilon, job.parameters.mode), *modes.shortfall_notes(lp))
        if job.parameters.mode != "paper":
            return Proposal(modes.within_capacity(job, batch, lp, bound), bound, notes)
        plan = batch.plan_of(draw(lp.mixes, np.random.default_rng(job.seed)))
        return Proposal(plan, bound, notes + modes.overload_notes(batch, plan))


def premise(batch: Batch, epsilon: float) -> tuple[float, float]:
    """Return the two sides of Theorem 1's premise. A capacity of 0 is left out, since nothing can use it."""
    resources = batch.resources
    least_capacity = resources.capacity[resources.limited].min(initial=inf)
    demands = [flow.bandwidth for task in batch.tasks for flow in task.flows]
    demands += [stage.load for task in batch.tasks for stage in task.stages if stage.function]
    largest = max(demands, default=0.0) * max([1, *map(_most_flows, batch.tasks)])
    ratio = least_capacity / largest if largest else inf
    needed = (4.2 + epsilon) * (1 + epsilon) * log(max(1, resources.links.stop)) / epsilon**2
    return float(ratio), needed


def chance_of_overload(batch: Batch) -> float:
    """Bound the chance that a draw overloads, given the premise.

    Theorem 1 states 1 ÷ |E|. Its proof gives each resource 1 ÷ |E|² and adds up only the links, so where
    nodes and pools make the limited resources more than |E|, they are all added up.
    """
    links = max(1, batch.resources.links.stop)
    return max(links, len(batch.resources.limited)) / links**2


def _premise_note(batch: Batch, epsilon: float, mode: str) -> str:
    for condition in paper_models.EVEN_ROST_SCHMID:
        if outsider := next(filter(condition.breaks, batch.tasks), None):
            return f'Theorem 1 does not cover request "{outsider.request.id}": it needs {condition.needs}.'
    ratio, needed = premise(batch, epsilon)
    verdict = "holds" if ratio >= needed else "does not hold"
    figures = (
        f"c_min ÷ (Δ_max × d_max) is {amount_text(ratio, 4)}, and must be at least {amount_text(needed, 4)}"
    )
    note = f"Theorem 1's premise {verdict}: {figures}."
    if ratio >= needed and mode != "paper":
        return f"{note} The theorem is about the mode paper, not {mode}."
    if ratio >= needed and chance_of_overload(batch) >= 1:
        return f"{note} With so few links, it does not bound the chance of an overload."
    return note


def _most_flows(task: Task) -> int:
    """Return the paper's Δ: the most times that a request can use one resource."""
    if task.request.kind == "graph":
        return len(task.flows)
    # The paper's first and last stages take no load, so a function there stands for one flow more.
    missing_ends = bool(task.stages[0].function) + bool(task.stages[-1].function)
    return task.most_along_a_path([1] * len(task.stages)) - 1 + missing_ends
