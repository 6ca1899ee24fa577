"""LP, then min-cost flow: Algorithm 1 of the placement paper."""

from contextlib import suppress

import numpy as np
from typing_extensions import override

from scfp_gui.algorithms.algorithm import Job
from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp.generation import solve_lp
from scfp_gui.algorithms.offline.base import Proposal
from scfp_gui.algorithms.offline.common.interchangeable import InterchangeableAlgorithm
from scfp_gui.algorithms.offline.common.servers import Servers, alike, walk_of
from scfp_gui.algorithms.offline.lp_mcf.layered_flow import rejoin
from scfp_gui.engine.control import Progress, Stopped
from scfp_gui.engine.plan import Plan

_LEAST_WEIGHT = 1e-9


class LpMcf(InterchangeableAlgorithm):
    """Placement by the LP, followed by a min-cost flow.

    It takes the LP's heaviest embeddings that fit together, and solves it again for the chains left over.
    Then a min-cost flow joins the chosen servers anew, layer by layer.

    It never overloads and has no guarantee on cost. At worst one LP a request, usually one or two in all.
    """

    name = "lp-mcf"
    title = "LP and min-cost flow"
    summary = (
        "Places interchangeable chains by the LP's heaviest embeddings, then rejoins them by min-cost flow."
    )

    @classmethod
    @override
    def propose(cls, job: Job, batch: Batch, requests: list[int]) -> Proposal:
        plan, bound = _select(batch, requests)
        random = np.random.default_rng(job.seed)
        with suppress(Stopped):
            for group in alike(batch, plan.chosen):
                job.control.report(Progress("Joining the layers", None, batch.solution_value(plan), bound))
                plan = min(plan, _rejoined(batch, plan, group, random), key=batch.rank)
        return Proposal(plan, bound if len(requests) == len(batch.tasks) else None)


def _select(batch: Batch, requests: list[int]) -> tuple[Plan, float | None]:
    """Take steps 2 to 12. Return the plan, and the bound from the first LP."""
    plan = batch.empty_plan()
    bounds = []
    waiting = sorted(requests, key=lambda request: -len(batch.tasks[request].stages))
    while waiting and not batch.control.stopped:
        left = np.maximum(batch.resources.capacity - plan.peak_loads(), 0.0)
        lp = solve_lp(batch, waiting, lambda task: True, left, plan.room(waiting[0]))
        bounds.append(lp.bound)
        for request in waiting:
            for embedding, weight in lp.mixes[request]:
                if weight > _LEAST_WEIGHT and plan.fits(request, embedding):
                    plan.add(request, embedding)
                    break
        if not any(request in plan.chosen for request in waiting):
            break
        waiting = [request for request in waiting if request not in plan.chosen]
    return plan, next(iter(bounds), None)


def _rejoined(batch: Batch, plan: Plan, group: list[int], random: np.random.Generator) -> Plan:
    result = batch.plan_of({r: plan.chosen[r] for r in sorted(plan.chosen.keys() - set(group))})
    servers = Servers(batch, group, result.room(group[0]))
    walks = rejoin(servers, [walk_of(plan.chosen[request]) for request in group], random)
    for request, embedding in servers.assign(walks, group).items():
        result.add(request, embedding)
    return result
