"""The three ways from the LP to whole decisions, which `rounding` and `pcfp` share."""

from typing import Annotated, Any, Literal

import numpy as np
from msgspec import Meta

from scfp_gui.algorithms.algorithm import Job
from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp import Relaxation
from scfp_gui.algorithms.lp.generation import solve_lp
from scfp_gui.algorithms.lp.relaxation import gap_words
from scfp_gui.algorithms.offline.common.knapsack import best_selection
from scfp_gui.algorithms.offline.common.repair import best_repaired
from scfp_gui.engine.plan import Plan
from scfp_gui.engine.search.blocks import spanning_cactus
from scfp_gui.engine.task import Task
from scfp_gui.model.parameters import Parameters
from scfp_gui.model.wording import percent

_LP_SHARE_OF_TIME = 0.6


class RoundingParameters(Parameters, frozen=True):
    """The parameters of an algorithm that rounds the LP."""

    mode: Annotated[
        Literal["repair", "knapsack", "paper"],
        Meta(
            title="Mode",
            description="repair skips draws that do not fit and retries; knapsack picks among the LP's "
            "embeddings with an integer program; paper keeps a draw as it falls, and may overload.",
        ),
    ] = "repair"
    rounds: Annotated[int, Meta(ge=1, title="Rounds", description="The most draws to make.")] = 50
    fit_alone: Annotated[
        bool,
        Meta(
            title="Fit alone",
            description="In the mode paper too, draw only embeddings that fit the empty network.",
        ),
    ] = False


def lp_to_round(parameters: Any, batch: Batch, requests: list[int]) -> Relaxation:
    """Solve the LP. Only the mode `paper` lets a request's own uses add up past a capacity."""
    must_be_valid = (
        relaxing_breaks_a_rule
        if parameters.mode == "paper" and not parameters.fit_alone
        else lambda task: True
    )
    margin = getattr(parameters, "epsilon", None)
    capacity = batch.resources.capacity / (1 + margin) if margin else None
    return solve_lp(
        batch, requests, must_be_valid, capacity, seconds=_LP_SHARE_OF_TIME * batch.control.seconds_left
    )


def within_capacity(job: Job, batch: Batch, lp: Relaxation, bound: float | None) -> Plan:
    """Return the plan of the mode `repair` or `knapsack`."""
    plan = best_repaired(batch, lp, bound, job.parameters.rounds, np.random.default_rng(job.seed))
    return best_selection(batch, lp, plan, bound, job.seed) if job.parameters.mode == "knapsack" else plan


def overload_notes(batch: Batch, plan: Plan) -> tuple[str, ...]:
    """Return a note on the resources that a plan overloads, if it does."""
    loads = plan.peak_loads()
    count = int((loads > batch.room).sum())
    if not count:
        return ()
    utilisation = batch.resources.utilisation(loads)
    worst = int(utilisation.argmax())
    where = f"{batch.resources.describe(worst)} at {percent(utilisation[worst])} of its capacity"
    return (
        f"This draw overloads {where}."
        if count == 1
        else f"This draw overloads {count} resources; the worst is {where}.",
    )


def shortfall_notes(lp: Relaxation) -> tuple[str, ...]:
    """Return a note that the LP was cut short, if it was."""
    if lp.converged:
        return ()
    if within := gap_words(lp.gap):
        return (f"The LP was cut short. Its bound is {within}.",)
    return ("The LP was cut short, so its mix is not the best and its bound is loose.",)


def relaxing_breaks_a_rule(task: Task) -> bool:
    """Return whether `Search.relaxed` may break a rule of this task other than a capacity."""
    return task.separate == "all" or (task.request.kind == "graph" and bool(spanning_cactus(task).loose))
