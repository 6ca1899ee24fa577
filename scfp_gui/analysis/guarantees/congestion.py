"""Gao and Rouskas's guarantee for OL-Comp and OL-CompCL."""

from math import log
from typing import Any

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp.generation import solve_lp
from scfp_gui.analysis.guarantees.assumptions import Assumption, Guarantee, all_chains, all_permanent
from scfp_gui.engine.task import Task

_SECONDS_FOR_THE_LP = 5.0


def of_ol_comp(batch: Batch, parameters: Any) -> Guarantee:
    count, sigma = max(1, len(batch.resources.limited)), 1 / (1 - parameters.excess())
    factor = log(sigma * count) / log(parameters.gamma)
    statement = (
        f"With m = {count:,} limited resources and σ = {sigma:.3g}, "
        f"congestion is at most log_γ(σm) = {factor:.3g} times "
        "the estimate λ. The paper shows that this is within a constant factor of the best possible."
    )
    if batch.objective != "congestion":
        return Guarantee(
            statement, (Assumption(f"Needs the objective congestion, not {batch.objective}.", False),)
        )
    alone = max((_most_congestion_alone(task) for task in batch.tasks), default=0.0)
    bound = solve_lp(batch, range(len(batch.tasks)), seconds=_SECONDS_FOR_THE_LP).bound
    batch.control.check()
    if bound is None:
        small = Assumption("Needs every request to have an embedding; some has none.", False)
    else:
        text = (
            "Needs no request to be able to cause the best congestion alone; one could "
            f"reach {alone:.3g}, and the best is at least {bound:.3g}."
        )
        small = Assumption(text, True if alone <= bound else None)
    return Guarantee(statement, (small, all_permanent(batch), all_chains(batch)))


def _most_congestion_alone(task: Task) -> float:
    resources = task.resources
    loads = np.zeros(len(resources))
    loads[resources.links] = sum(flow.bandwidth for flow in task.flows)
    for stage, sites in zip(task.stages, task.sites, strict=True):
        if stage.function:
            loads[resources.nodes.start + sites[:, 0]] += stage.load
            loads[sites[:, 1]] += stage.load
    return float(resources.utilisation(loads).max(initial=0.0))
